//! Restating a spec in the plainest terms that give its layout, for those who write it to a file.

use super::grid::lengths;
use super::piece::Way;
use super::resolved::Layout;
use crate::shape::{Placement, Span};
use crate::spec::Parameter::*;
use crate::spec::{
    Cell, CellContent, DoorOperation, Kind, Operation, Panel, PanelValues, Parameter, Partitioning, Position,
    Repair, Spec, SpecError, WindowPanelOperation,
};
use glam::{DAffine3, DQuat, dvec3};

/// Each partitioning as the [`Survey::pattern`] of a grid, with the positions of that grid's fills.
const PARTITIONINGS: [(&str, Partitioning, &[Position]); 9] = {
    use {Partitioning::*, Position::*};
    [
        (".", SinglePanel, &[Middle]),
        ("[..]", DoublePanelVertical, &[Left, Right]),
        ("(..)", DoublePanelHorizontal, &[Bottom, Top]),
        ("[...]", TriplePanelVertical, &[Left, Middle, Right]),
        ("(...)", TriplePanelHorizontal, &[Bottom, Middle, Top]),
        ("(.[..])", TriplePanelBottom, &[Bottom, Left, Right]),
        ("([..].)", TriplePanelTop, &[Left, Right, Top]),
        ("[.(..)]", TriplePanelLeft, &[Left, Bottom, Top]),
        ("[(..).]", TriplePanelRight, &[Bottom, Top, Right]),
    ]
};

/// What a grid holds, from the left and from the bottom.
#[derive(Default)]
struct Survey<'a> {
    /// A dot for each fill, with cells across in square brackets and cells up in round ones.
    pattern: String,
    /// Each with the values that it inherits.
    fills: Vec<(&'a CellContent, PanelValues)>,
    /// For each [`Way`].
    bars: [Vec<Span>; 2],
}

impl Spec {
    /// The same element with each value meaning what IFC says, whatever the
    /// [source unit](Self::with_source_unit): bar offsets are shares, and a door's transom offset is a length.
    pub fn literal(&self) -> Self {
        let mut literal = self.clone();
        let Ok(layout) = self.layout() else { return literal };
        for (offsets, length) in
            [Way::Across, Way::Up].map(Way::offsets).into_iter().zip(layout.insets.size.to_array())
        {
            for offset in offsets.into_iter().filter(|&offset| self.values.raw(offset) > 1.0) {
                literal.set(offset, Some(self.values.raw(offset) * self.unit / length));
            }
        }
        for repair in layout.repairs() {
            if let Repair::TransomShare(share) = repair {
                let half_bar = self.in_use(TransomThickness, &layout) / 2.0;
                literal.set(TransomOffset, Some(share * layout.height() - half_bar));
            }
        }
        // In millimetres no real transom is low enough to be taken for a share.
        literal.with_source_unit(0.001)
    }

    /// The same element as an IFC operation or partitioning with its panels, if one has the pattern of
    /// its grid. If none has, it is `USERDEFINED`, and its panels only list the grid's leaves and sashes.
    pub fn without_grid(&self) -> Self {
        let (Some(grid), Ok(layout)) = (self.grid(), self.layout()) else { return self.clone() };
        let lining = self.in_use(LiningThickness, &layout);
        let threshold = if layout.is_door() { self.in_use(ThresholdThickness, &layout) } else { lining };
        let mut inherited = PanelValues::UNSET;
        let mut plain = Self { grid: None, panels: Vec::new(), ..self.clone() }.with(LiningThickness, lining);
        // Bare glass must not inherit a frame from the element, so each panel gets its own values.
        for (parameter, value) in self.values().filter(|(parameter, _)| parameter.is_of_panels()) {
            inherited.set(parameter, Some(value));
            plain.set(parameter, None);
        }
        for offset in [Way::Across, Way::Up].map(Way::offsets).into_iter().flatten().chain([TransomOffset]) {
            plain.set(offset, None);
        }
        let bars = [MullionThickness, TransomThickness].map(|bar| self.get(bar).unwrap_or(lining));
        let mut survey = Survey::default();
        survey.add(
            grid,
            [[lining, layout.width() - lining], [threshold, layout.height() - lining]],
            inherited,
            bars,
        );
        let (preset, user_defined) = match self.kind() {
            Kind::Door => (survey.door(&plain), Operation::Door(DoorOperation::UserDefined)),
            Kind::Window => (survey.window(&plain), Operation::Window(Partitioning::UserDefined)),
        };
        if let Some(preset) = preset {
            return preset;
        }
        let panels = survey.fills.iter().flat_map(|(fill, values)| panels_of(fill, values, self.kind()));
        let panels = panels.map(|panel| panel.at(Position::NotDefined)).collect();
        Self { operation: user_defined, panels, ..plain }
    }

    /// The default that `layout` took for a length, else the value given, else zero.
    fn in_use(&self, parameter: Parameter, layout: &Layout) -> f64 {
        layout.default_of(parameter).or(self.get(parameter)).unwrap_or(0.0)
    }
}

/// The panels that stand for a fill. There are none if an element of this kind has no such panel.
fn panels_of(fill: &CellContent, values: &PanelValues, kind: Kind) -> Vec<Panel> {
    let mut values = *values;
    let panels = match (fill, kind) {
        (CellContent::Leaves(operation), Kind::Door) => {
            let leaves = operation.panel_operations().zip(Operation::Door(*operation).positions());
            leaves.map(|(leaf, &position)| Panel::leaf(leaf).at(position)).collect()
        }
        (CellContent::Sash(operation), Kind::Window) => vec![Panel::sash(*operation)],
        (CellContent::Glazing, Kind::Window) => {
            for frame in Parameter::MEMBERS.into_iter().chain([FrameDepth, FrameThickness]) {
                values.set(frame, None);
            }
            vec![Panel::sash(WindowPanelOperation::FixedCasement)]
        }
        (CellContent::Covering(covering), _) => vec![Panel::covering(*covering)],
        _ => Vec::new(),
    };
    let dressed = |panel: Panel| {
        let panel = Panel { values, ..panel };
        // A cell's share is its left leaf's.
        values.set(PanelWidth, values.get(PanelWidth).map(|share| (1.0 - share).max(0.0)));
        panel
    };
    panels.into_iter().map(dressed).collect()
}

impl<'a> Survey<'a> {
    /// Adds a cell that fills `light`. `bars` are the thicknesses of those that give none.
    fn add(&mut self, cell: &'a Cell, mut light: [Span; 2], mut values: PanelValues, bars: [f64; 2]) {
        cell.values().for_each(|(parameter, value)| values.set(parameter, Some(value)));
        let (cells, way, [open, close]) = match &cell.content {
            CellContent::Across(cells) => (cells, Way::Across as usize, ['[', ']']),
            CellContent::Up(cells) => (cells, Way::Up as usize, ['(', ')']),
            fill => {
                self.pattern.push('.');
                return self.fills.push((fill, values));
            }
        };
        if let [only] = &cells[..] {
            return self.add(only, light, values, bars);
        }
        let [mut start, end] = light[way];
        let bar = cell.bar.unwrap_or(bars[way]);
        self.pattern.push(open);
        let Ok(length) = lengths(cells, end - start - bar * (cells.len() as f64 - 1.0)) else { return };
        for (index, inner) in cells.iter().enumerate() {
            self.bars[way].extend((index > 0).then_some([start - bar, start]));
            light[way] = [start, start + length(inner.size)];
            self.add(inner, light, values, bars);
            start = light[way][1] + bar;
        }
        self.pattern.push(close);
    }

    /// `plain` with the leaves of one operation, perhaps under a top light.
    fn door(&self, plain: &Spec) -> Option<Spec> {
        let mut door = plain.clone();
        let operation = match (&self.fills[..], &self.bars[Way::Up as usize][..]) {
            ([(CellContent::Leaves(operation), _)], []) => operation,
            (
                [(CellContent::Leaves(operation), _), (CellContent::Glazing | CellContent::Covering(_), _)],
                [[low, high]],
            ) => {
                door =
                    door.with(TransomOffset, *low).with(TransomThickness, high - low).with_source_unit(0.001);
                operation
            }
            _ => return None,
        };
        door.panels =
            self.fills.iter().flat_map(|(fill, values)| panels_of(fill, values, Kind::Door)).collect();
        (!operation.leaves().is_empty()).then(|| door.with_operation(Operation::Door(*operation)))
    }

    /// `plain` with the partitioning of this pattern.
    fn window(&self, plain: &Spec) -> Option<Spec> {
        let &(_, partitioning, positions) =
            PARTITIONINGS.iter().find(|(pattern, ..)| *pattern == self.pattern)?;
        let mut window = plain.clone().with_operation(Operation::Window(partitioning));
        for ((fill, values), &position) in self.fills.iter().zip(positions) {
            window.panels.push(panels_of(fill, values, Kind::Window).first()?.at(position));
        }
        for (way, thickness) in [MullionThickness, TransomThickness].into_iter().enumerate() {
            for ([low, high], offset) in self.bars[way].iter().zip([Way::Across, Way::Up][way].offsets()) {
                window =
                    window.with(thickness, high - low).with(offset, low.midpoint(*high) / plain.size()[way]);
            }
        }
        Some(window)
    }
}

impl Spec {
    /// The same door in the same opening, on the same jamb, but opening to the wall's other side.
    /// It is turned half round about the middle of the wall (of the lining, if there is no wall),
    /// and so its operation names the other hand.
    pub fn flip_facing(&self, placement: Placement) -> Result<(Self, Placement), SpecError> {
        let layout = self.layout()?;
        let [low, high] = layout.wall_span();
        let half_turn = DQuat::from_xyzw(0.0, 0.0, 1.0, 0.0);
        let turn = DAffine3::from_rotation_translation(half_turn, dvec3(layout.width(), low + high, 0.0));
        Ok((self.flip_hand(), Placement(placement.0 * turn)))
    }
}
