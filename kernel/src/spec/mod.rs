//! Parameters as given, with gaps.

mod cell;
mod flip;
mod operation;
mod outline;
mod parameter;

pub use cell::{Cell, CellContent, CellSize};
pub(crate) use operation::Action;
pub use operation::{
    Covering, DoorOperation, DoorPanelOperation, Hand, Kind, Operation, PanelOperation, Partitioning,
    Position, WindowPanelOperation,
};
pub use outline::Outline;
pub(crate) use parameter::Values;
pub use parameter::{Measure, Parameter};

use crate::joinery::Joinery;
use crate::{Contour, Layout, SpecError};
use std::sync::Arc;

pub(crate) type PanelValues = Values<{ Parameter::OF_PANELS }>;

/// One leaf, sash or permeable covering. Values that it lacks are taken from its [`Spec`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "IfcDoorPanelProperties", alias = "IfcWindowPanelProperties")]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
pub struct Panel {
    pub(crate) operation: PanelOperation,
    #[cfg_attr(feature = "serde", serde(default = "Panel::anywhere"))]
    pub(crate) position: Position,
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) values: PanelValues,
}

impl Panel {
    /// A panel of any kind.
    pub const fn new(operation: PanelOperation) -> Self {
        Self { operation, position: Position::NotDefined, values: Values::UNSET }
    }

    /// A door leaf.
    pub const fn leaf(operation: DoorPanelOperation) -> Self {
        Self::new(PanelOperation::Leaf(operation))
    }

    /// A sash.
    pub const fn sash(operation: WindowPanelOperation) -> Self {
        Self::new(PanelOperation::Sash(operation))
    }

    /// A permeable covering.
    #[doc(alias = "IfcPermeableCoveringProperties")]
    pub const fn covering(covering: Covering) -> Self {
        Self::new(PanelOperation::Covering(covering))
    }

    /// At `position`. Panels with none take the free places in order.
    pub const fn at(mut self, position: Position) -> Self {
        self.position = position;
        self
    }

    /// With a value.
    pub fn with(mut self, parameter: Parameter, value: f64) -> Self {
        self.set(parameter, Some(value));
        self
    }

    /// Sets or clears a value.
    pub fn set(&mut self, parameter: Parameter, value: Option<f64>) {
        self.values.set(parameter, value);
    }

    /// A value, if it is set.
    pub fn get(&self, parameter: Parameter) -> Option<f64> {
        self.values.get(parameter)
    }

    /// The values that are set.
    pub fn values(&self) -> impl Iterator<Item = (Parameter, f64)> + use<> {
        self.values.iter()
    }

    /// What it is and how it moves.
    pub const fn operation(&self) -> PanelOperation {
        self.operation
    }

    /// Its position.
    pub const fn position(&self) -> Position {
        self.position
    }
}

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
        let (outline, values) = (Outline::Rectangle, Values::UNSET);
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
        let bounds = contour.bounds();
        let size = bounds.size();
        let shift = glam::DAffine2::from_translation(-bounds.min);
        let contour = contour.transformed(&shift).counter_clockwise();
        let plain = contour.segments().len() == 4
            && (contour.area() - size.x * size.y).abs() < 1e-5 * size.x * size.y;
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
        (self.operation, self.outline, self.unit, self.values) =
            (other.operation, other.outline, other.unit, other.values);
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

    /// Resolves and validates it.
    pub fn layout(&self) -> Result<Layout, SpecError> {
        let mut layout = Layout::default();
        layout.resolve(self)?;
        Ok(layout)
    }
}
