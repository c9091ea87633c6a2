//! A whole door or window, as it is described.

use super::cell::Cell;
use super::choice::{Choice, Choices, Opens};
use super::error::SpecError;
use super::glazing::Glazing;
use super::joinery::Joinery;
use super::member::Member;
use super::operation::{DoorOperation, Kind, Operation, Partitioning};
use super::outline::Outline;
use super::panel::Panel;
use super::parameter::Parameter;
use super::values::Values;
use glam::{DVec2, dvec2};
use jamb_profiles::{Contour, Section};
use std::sync::Arc;

/// A door or window as it is described: any value may be missing. [`layout`](Self::layout) fills
/// the gaps and validates the whole.
///
/// ```
/// use jamb_kernel::{Panel, Parameter::*, Partitioning, Spec, WindowPanelOperation::*};
///
/// let window = Spec::window(Partitioning::DoublePanelVertical)
///     .with_size(2.0, 1.2)
///     .with(LiningThickness, 0.07)
///     .with_panel(Panel::sash(TiltAndTurnLeftHand))
///     .with_panel(Panel::sash(FixedCasement));
/// assert!(window.layout().is_ok());
///
/// let error = window.with(LiningThickness, 0.7).layout().unwrap_err();
/// assert_eq!(error.to_string(), "LiningThickness 700 mm leaves no opening in a height of 1200 mm");
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Spec {
    pub(crate) operation: Operation,
    pub(crate) outline: Outline,
    pub(crate) unit: f64,
    pub(crate) panels: Vec<Panel>,
    pub(crate) contour: Option<Box<Contour>>,
    pub(crate) grid: Option<Box<Cell>>,
    pub(crate) joinery: Option<Arc<Joinery>>,
    pub(crate) values: Values<{ Parameter::PLAIN }>,
}

impl Spec {
    /// A door or window with no values set.
    pub const fn new(operation: Operation) -> Self {
        let outline = Outline::Rectangle;
        let values = Values::UNSET;
        Self {
            operation,
            outline,
            unit: 1.0,
            panels: Vec::new(),
            contour: None,
            grid: None,
            joinery: None,
            values,
        }
    }

    /// A door with no values set.
    pub const fn door(operation: DoorOperation) -> Self {
        Self::new(Operation::Door(operation))
    }

    /// A window with no values set.
    pub const fn window(partitioning: Partitioning) -> Self {
        Self::new(Operation::Window(partitioning))
    }

    /// With a value, in metres if it is a length.
    pub fn with(mut self, parameter: Parameter, value: f64) -> Self {
        self.set(parameter, Some(value));
        self
    }

    /// With an overall width and height.
    pub fn with_size(self, width: f64, height: f64) -> Self {
        self.with(Parameter::OverallWidth, width).with(Parameter::OverallHeight, height)
    }

    /// With another operation or partitioning.
    pub fn with_operation(self, operation: Operation) -> Self {
        Self { operation, ..self }
    }

    /// With one more panel.
    pub fn with_panel(mut self, panel: Panel) -> Self {
        self.panels.push(panel);
        self
    }

    /// With a preset outline that fills the overall size.
    pub fn with_outline(self, outline: Outline) -> Self {
        Self { outline, contour: None, ..self }
    }

    /// With any simple outline in the xz plane, in either winding. It is moved so that its bounds
    /// start at the origin, and sets the overall size.
    pub fn with_contour(self, contour: Contour) -> Self {
        /// Four sides that lack less than this share of their bounds are a rectangle.
        const LACKING: f64 = 1e-5;
        let bounds = contour.bounds();
        let size = bounds.size();
        let shift = glam::DAffine2::from_translation(-bounds.min);
        let contour = contour.transformed(&shift).counter_clockwise();
        let plain = contour.segments().len() == 4
            && (contour.area() - size.x * size.y).abs() < LACKING * size.x * size.y;
        Self { outline: Outline::Rectangle, contour: (!plain).then(|| contour.into()), ..self }
            .with_size(size.x, size.y)
    }

    /// Divided by `grid`, which takes the place of the operation's own leaves, bars and panels.
    pub fn with_grid(self, grid: Cell) -> Self {
        Self { grid: Some(grid.into()), ..self }
    }

    /// Says that the values come from a file whose length unit is `metres` long. They are still
    /// given in metres: the unit only tells shares written as lengths from true lengths.
    pub fn with_source_unit(self, metres: f64) -> Self {
        Self { unit: metres, ..self }
    }

    /// Sets or clears a value.
    #[inline]
    pub fn set(&mut self, parameter: Parameter, value: Option<f64>) {
        if (parameter as usize) < Parameter::PLAIN {
            self.values.set(parameter, value);
        } else if value.is_some() || self.joinery.is_some() {
            self.change_joinery(|joinery| joinery.values.set(parameter, value));
        }
    }

    /// Becomes a copy of `other`, reusing the memory of its panels.
    pub fn reset_to(&mut self, other: &Self) {
        self.panels.clone_from(&other.panels);
        self.contour.clone_from(&other.contour);
        self.grid.clone_from(&other.grid);
        if self.joinery.as_ref().map(Arc::as_ptr) != other.joinery.as_ref().map(Arc::as_ptr) {
            self.joinery.clone_from(&other.joinery);
        }
        self.operation = other.operation;
        self.outline = other.outline;
        self.unit = other.unit;
        self.values = other.values;
    }

    /// A value, if it is set.
    #[inline(always)]
    pub fn get(&self, parameter: Parameter) -> Option<f64> {
        match (parameter as usize) < Parameter::PLAIN {
            true => self.values.get(parameter),
            false => self.joinery.as_ref()?.values.get(parameter),
        }
    }

    /// The values that are set on the element itself.
    pub fn values(&self) -> impl Iterator<Item = (Parameter, f64)> + use<> {
        self.values
            .iter()
            .chain(self.joinery.as_ref().map(|joinery| joinery.values.iter()).into_iter().flatten())
    }

    /// The operation or partitioning.
    pub const fn operation(&self) -> Operation {
        self.operation
    }

    /// Door or window.
    pub const fn kind(&self) -> Kind {
        self.operation.kind()
    }

    /// The panels.
    pub fn panels(&self) -> &[Panel] {
        &self.panels
    }

    /// The panels, to change their values.
    pub fn panels_mut(&mut self) -> &mut [Panel] {
        &mut self.panels
    }

    /// The grid, if one divides it.
    pub fn grid(&self) -> Option<&Cell> {
        self.grid.as_deref()
    }

    /// The preset outline. It is a rectangle if a [`contour`](Self::contour) takes its place.
    pub const fn outline(&self) -> Outline {
        self.outline
    }

    /// The free outline, if it has one: counter-clockwise, with bounds that start at the origin.
    pub fn contour(&self) -> Option<&Contour> {
        self.contour.as_deref()
    }

    /// Whether it has a grid or an outline other than a rectangle.
    pub fn is_free_form(&self) -> bool {
        self.grid.is_some() || self.contour.is_some() || self.outline != Outline::Rectangle
    }

    /// Whether it has a section, a make-up of glass, or another parameter of joinery that shapes it.
    pub fn has_joinery(&self) -> bool {
        self.joinery.as_ref().is_some_and(|joinery| joinery.is_shaping)
    }

    /// Whether a grid divides it.
    pub fn has_grid(&self) -> bool {
        self.grid.is_some()
    }

    /// Whether some lining or panel dimension is above zero.
    pub fn has_dimensions(&self) -> bool {
        use Parameter::*;
        let of_panels = [PanelDepth, FrameDepth, FrameThickness];
        let of_lining = [
            LiningDepth,
            LiningThickness,
            ThresholdDepth,
            ThresholdThickness,
            TransomThickness,
            MullionThickness,
            CasingThickness,
            CasingDepth,
        ];
        of_lining.iter().chain(&of_panels).any(|&parameter| self.values.raw(parameter) > 0.0)
            || self
                .panels
                .iter()
                .any(|panel| of_panels.iter().any(|&parameter| panel.values.raw(parameter) > 0.0))
    }

    /// The overall size, or the usual one.
    #[inline]
    pub(crate) fn size(&self) -> DVec2 {
        let usual = if self.kind() == Kind::Door { dvec2(0.9, 2.1) } else { dvec2(1.2, 1.2) };
        let width = self.get(Parameter::OverallWidth).unwrap_or(usual.x);
        dvec2(width, self.get(Parameter::OverallHeight).unwrap_or(usual.y))
    }

    /// With a section for one kind of member.
    ///
    /// A lining of the [library](Member::from_library) brings the other sections of its system, its glazing
    /// and its fittings, wherever the spec gives neither a section nor a size for them.
    ///
    /// ```
    /// use jamb_kernel::{Member, Partitioning, Role, Spec};
    ///
    /// let frame = Member::Lining.from_library("timber-68").unwrap();
    /// let window = Spec::window(Partitioning::SinglePanel).with_size(1.23, 1.48).with_section(Member::Lining, frame);
    /// let layout = window.with_glazing("4-12-4-12-4".parse()?).layout()?;
    /// assert_eq!(layout.parts().filter(|part| part.role() == Role::Glazing).count(), 3);
    /// assert_eq!(layout.panes().len(), 1);
    /// # Ok::<(), jamb_kernel::SpecError>(())
    /// ```
    pub fn with_section(mut self, member: Member, section: Section) -> Self {
        self.change_joinery(|joinery| joinery.sections[member as usize] = Some(section));
        self
    }

    /// With this make-up for all its glass.
    pub fn with_glazing(mut self, glazing: Glazing) -> Self {
        self.change_joinery(|joinery| joinery.glazing = Some(glazing));
        self
    }

    /// The section that is set for a kind of member.
    pub fn section(&self, member: Member) -> Option<&Section> {
        self.joinery.as_ref()?.section(member)
    }

    /// The make-up of its glass, if that is set.
    pub fn glazing(&self) -> Option<Glazing> {
        self.joinery.as_ref()?.glazing
    }

    /// With a value that is a word or a pattern. The error lists what it can be.
    ///
    /// ```
    /// use jamb_kernel::{Choice, DoorOperation, Spec};
    ///
    /// let door = Spec::door(DoorOperation::DoubleDoorFolding).with_size(4.0, 2.1).with_choice(Choice::Folds, "3+2")?;
    /// assert_eq!(door.layout()?.quantities().leaf_widths.len(), 5);
    /// assert_eq!(door.flip_hand().choice(Choice::Folds).unwrap(), "2+3");
    /// # Ok::<(), jamb_kernel::SpecError>(())
    /// ```
    pub fn with_choice(mut self, choice: Choice, text: &str) -> Result<Self, SpecError> {
        let choices = self.chosen().with(choice, text)?;
        self.change_joinery(|joinery| joinery.choices = choices);
        Ok(self)
    }

    /// A choice in its usual spelling, if it is made.
    pub fn choice(&self, choice: Choice) -> Option<String> {
        self.chosen().get(choice)
    }

    /// The choices that are made.
    pub fn choices(&self) -> impl Iterator<Item = (Choice, String)> {
        Choice::ALL.iter().filter_map(|&choice| Some((choice, self.choice(choice)?)))
    }

    pub(crate) fn chosen(&self) -> &Choices {
        self.joinery.as_ref().map_or(&Choices::NONE, |joinery| &joinery.choices)
    }

    /// Whether it lies in a roof or a floor.
    pub(crate) fn is_pitched(&self) -> bool {
        self.get(Parameter::Pitch).is_some_and(|pitch| pitch < 90.0)
    }

    /// Whether the outside is at +y, where its panels open to.
    pub fn opens_out(&self) -> bool {
        self.chosen().opens.map_or(self.is_pitched(), |opens| opens == Opens::Out)
    }

    #[cold]
    pub(crate) fn change_joinery(&mut self, change: impl FnOnce(&mut Joinery)) {
        let joinery = Arc::make_mut(self.joinery.get_or_insert_with(|| Arc::new(Joinery::NONE)));
        change(joinery);
        joinery.settle();
        if *joinery == Joinery::NONE {
            self.joinery = None;
        }
    }
}
