//! As much of a spec as IFC's lining and panel properties can say.

use super::Schema;
use super::sets::has_unlike_panels;
use crate::schema::Class;
use jamb_kernel::Parameter::{self, *};
use jamb_kernel::{
    Covering, DoorOperation, DoorPanelOperation, Kind, Layout, Measure, Operation, Panel, PanelOperation,
    Partitioning, Position, Role, Spec, WindowPanelOperation,
};

pub(super) fn lining_class(kind: Kind) -> Class {
    if kind == Kind::Door { Class::DoorLiningProperties } else { Class::WindowLiningProperties }
}

pub(super) fn panel_class(operation: PanelOperation) -> Class {
    match operation {
        PanelOperation::Leaf(_) => Class::DoorPanelProperties,
        PanelOperation::Sash(_) => Class::WindowPanelProperties,
        _ => Class::PermeableCoveringProperties,
    }
}

fn user_defined(kind: Kind) -> Operation {
    match kind {
        Kind::Door => Operation::Door(DoorOperation::UserDefined),
        _ => Operation::Window(Partitioning::UserDefined),
    }
}

impl Schema {
    /// The attributes of a parameter entity after its name and description.
    pub(super) fn attributes(self, class: Class) -> impl Iterator<Item = &'static str> {
        let all: Vec<_> = class.attributes().skip(4).collect();
        let old = all.iter().position(|&name| name == "ShapeAspectStyle").map_or(all.len(), |last| last + 1);
        all.into_iter().take(if self == Self::Ifc2x3 { old } else { usize::MAX })
    }

    /// Whether this value of this parameter can be written.
    fn allows(self, class: Class, parameter: Parameter, value: f64) -> bool {
        let may_be_zero = self != Self::Ifc2x3
            && matches!(
                parameter,
                LiningThickness | ThresholdThickness | TransomThickness | MullionThickness
            );
        let in_range = match parameter.measure() {
            Measure::Ratio => value <= 1.0,
            Measure::Length => value > 0.0 || may_be_zero,
            _ => true,
        };
        in_range && self.attributes(class).any(|name| name == parameter.name())
    }

    fn has(self, operation: Operation) -> bool {
        let is = |word: &str| operation.name().contains(word);
        match self {
            Self::Ifc2x3 if is("SWING_FIXED") => false,
            Self::Ifc2x3 | Self::Ifc4 => !is("LIFTING") && !is("REVOLVING_VERTICAL"),
            _ => true,
        }
    }

    /// The operation itself, or `USERDEFINED` if this schema lacks it.
    pub(super) fn nearest(self, operation: Operation) -> Operation {
        if self.has(operation) { operation } else { user_defined(operation.kind()) }
    }

    /// What this schema can say of a panel of a door or a window.
    fn nearest_panel(self, operation: PanelOperation, kind: Kind) -> PanelOperation {
        use PanelOperation::{Covering as Permeable, Leaf, Sash};
        let operation = match (operation, kind) {
            (Sash(_), Kind::Door) => Leaf(DoorPanelOperation::FixedPanel),
            (Leaf(_), Kind::Window) => Sash(WindowPanelOperation::NotDefined),
            _ => operation,
        };
        match (operation, self) {
            (Leaf(DoorPanelOperation::FixedPanel), Self::Ifc2x3) => Leaf(DoorPanelOperation::UserDefined),
            // The enumerations of the property sets have no such value.
            (Leaf(DoorPanelOperation::UserDefined), Self::Ifc4x3) => Leaf(DoorPanelOperation::NotDefined),
            (Permeable(Covering::UserDefined), Self::Ifc4x3) => Permeable(Covering::NotDefined),
            _ => operation,
        }
    }

    /// As much of `spec` as IFC can say, with its defaults spelled out and its panels listed, and
    /// whether that is all there is to say.
    pub(super) fn express(self, spec: &Spec, layout: &Layout) -> (Spec, bool) {
        let operation =
            if spec.is_free_form() { user_defined(spec.kind()) } else { self.nearest(spec.operation()) };
        let mut plain =
            Spec::new(operation).with_size(layout.width(), layout.height()).with_source_unit(0.001);
        let defaults = layout.defaults();
        // The value that a parameter has in the layout: implied by another, a default, or as it was given.
        let settled = |parameter: Parameter| {
            let default = defaults.iter().find(|default| default.0 == parameter).map(|default| default.1);
            let default = default.filter(|_| !(spec.get(parameter) > Some(0.0)));
            layout.implied(parameter).or(default).or(spec.get(parameter))
        };
        for &parameter in Parameter::ALL {
            let across = matches!(parameter, FirstMullionOffset | SecondMullionOffset);
            let as_share = |value: f64| {
                if parameter.measure() == Measure::Ratio && value > 1.0 {
                    value * 0.001 / if across { layout.width() } else { layout.height() }
                } else {
                    value
                }
            };
            plain.set(
                parameter,
                settled(parameter)
                    .map(as_share)
                    .filter(|&value| self.allows(lining_class(spec.kind()), parameter, value))
                    .or(plain.get(parameter)),
            );
        }
        self.obey_rules(&mut plain, layout);
        plain = self.expressed_panels(spec, layout, settled).into_iter().fold(plain, Spec::with_panel);
        if self == Self::Ifc4x3 {
            // One property set lists the leaves or sashes, and the next the coverings.
            plain.panels_mut().sort_by_key(|panel| matches!(panel.operation(), PanelOperation::Covering(_)));
        }
        let is_standard = self != Self::Ifc4x3 || !has_unlike_panels(&plain);
        let same = |other: Layout| {
            (other.is_built_like(layout) || have_one_mesh(layout, &other))
                && layout.joints().len() == other.joints().len()
        };
        let is_complete = is_standard
            && !operation.is_user_defined()
            && plain.has_dimensions()
            && plain.layout().is_ok_and(same);
        (plain, is_complete)
    }

    /// Takes away or adds values of a lining, so that it keeps the schema's rules.
    fn obey_rules(self, plain: &mut Spec, layout: &Layout) {
        // Each of these may stand only with the other.
        let door = [
            (ThresholdDepth, ThresholdThickness),
            (TransomThickness, TransomOffset),
            (TransomOffset, TransomThickness),
            (CasingDepth, CasingThickness),
            (CasingThickness, CasingDepth),
        ];
        let window = [(SecondMullionOffset, FirstMullionOffset), (SecondTransomOffset, FirstTransomOffset)];
        for &(parameter, needed) in [(LiningDepth, LiningThickness)]
            .iter()
            .chain(if plain.kind() == Kind::Door { &door[..] } else { &window })
        {
            plain.set(parameter, plain.get(parameter).filter(|_| plain.get(needed).is_some()));
        }
        // IFC2X3 has the first of those rules the other way round.
        for (depth, thickness, role) in [
            (LiningDepth, LiningThickness, Role::Lining),
            (ThresholdDepth, ThresholdThickness, Role::Threshold),
        ] {
            if self == Self::Ifc2x3 && plain.get(thickness).is_some() && plain.get(depth).is_none() {
                plain.set(
                    depth,
                    layout
                        .parts()
                        .find(|part| part.role() == role)
                        .map(|part| part.bounds()[1].y - part.bounds()[0].y),
                );
                plain.set(thickness, plain.get(depth).and(plain.get(thickness)));
            }
        }
    }

    /// The panels of `spec` as the schema can say them.
    fn expressed_panels(
        self,
        spec: &Spec,
        layout: &Layout,
        settled: impl Fn(Parameter) -> Option<f64>,
    ) -> Vec<Panel> {
        let has_sashes = layout.parts().any(|part| part.role() == Role::Sash);
        let panels = listed_panels(spec);
        let shares = leaf_shares(spec, &panels, layout);
        let mut expressed = Vec::new();
        for (index, given) in panels.iter().enumerate() {
            let operation = self.nearest_panel(given.operation(), spec.kind());
            let is_level = matches!(given.position(), Position::Top | Position::Bottom)
                && matches!(operation, PanelOperation::Leaf(_));
            let mut panel =
                Panel::new(operation).at(if is_level { Position::NotDefined } else { given.position() });
            let is_bare_glass = operation == PanelOperation::Sash(WindowPanelOperation::FixedCasement)
                && [FrameDepth, FrameThickness]
                    .iter()
                    .all(|&frame| given.get(frame).or(spec.get(frame)).is_none());
            for parameter in [PanelDepth, PanelWidth, FrameDepth, FrameThickness] {
                let inherits = if parameter == PanelWidth {
                    index == 0
                } else {
                    parameter == PanelDepth || has_sashes && !is_bare_glass
                };
                panel.set(
                    parameter,
                    given
                        .get(parameter)
                        .or(settled(parameter).filter(|_| inherits))
                        .filter(|&value| self.allows(panel_class(operation), parameter, value)),
                );
            }
            // The schema's default is 1, so each of several leaves must have its share.
            if matches!(operation, PanelOperation::Leaf(_)) {
                panel.set(PanelWidth, panel.get(PanelWidth).or(shares.get(index).copied()));
            }
            expressed.push(panel);
        }
        expressed
    }
}

fn have_one_mesh(a: &Layout, b: &Layout) -> bool {
    /// Points that are nearer are the same, in metres.
    const ROUNDING: f64 = 1e-6;
    let mut batch = jamb_kernel::Batch::new();
    let [a, b] = [a, b].map(|layout| batch.mesh(layout));
    a.triangles() == b.triangles() && a.points().zip(b.points()).all(|(a, b)| a.abs_diff_eq(b, ROUNDING))
}

/// For each of `panels`, the share of the width that its leaf is built with. Empty unless there are several leaves.
fn leaf_shares(spec: &Spec, panels: &[Panel], layout: &Layout) -> Vec<f64> {
    if panels.len() < 2 {
        return Vec::new();
    }
    let widths = layout.quantities().leaf_widths;
    let is_leaf = |panel: &Panel| matches!(panel.operation(), PanelOperation::Leaf(_));
    if spec.has_grid()
        || widths.len() < 2
        || panels.iter().filter(|panel| is_leaf(panel)).count() != widths.len()
    {
        return Vec::new();
    }
    let mut order: Vec<usize> = (0..panels.len()).filter(|&at| is_leaf(&panels[at])).collect();
    order.sort_by_key(|&at| {
        (panels[at].position() != Position::Left, panels[at].position() == Position::Right)
    });
    let share = |at: usize| {
        order
            .iter()
            .position(|&own| own == at)
            .map_or(1.0, |place| widths[place] / widths.iter().sum::<f64>())
    };
    (0..panels.len()).map(share).collect()
}

/// The spec's panels, and one more for each place of its operation that they leave.
fn listed_panels(spec: &Spec) -> Vec<Panel> {
    let mut panels = spec.panels().to_vec();
    let is_placed =
        |panel: &&Panel| spec.kind() == Kind::Window || matches!(panel.operation(), PanelOperation::Leaf(_));
    let (given, first) = (panels.iter().filter(is_placed).count(), panels.iter().find(is_placed).copied());
    let operations: Vec<PanelOperation> = match spec.operation() {
        _ if spec.has_grid() => Vec::new(),
        Operation::Door(operation) => operation.panel_operations().map(PanelOperation::Leaf).collect(),
        _ => {
            vec![PanelOperation::Sash(WindowPanelOperation::NotDefined); spec.arrangement().positions().len()]
        }
    };
    for (&operation, &position) in operations.iter().zip(spec.arrangement().positions()).skip(given) {
        let is_free = !spec.operation().positions().is_empty()
            && panels.iter().all(|panel| panel.position() != position);
        let values = first.iter().flat_map(Panel::values).filter(|value| value.0 != PanelWidth);
        let panel = Panel::new(operation).at(if is_free { position } else { Position::NotDefined });
        panels.push(values.fold(panel, |panel, (parameter, value)| panel.with(parameter, value)));
    }
    panels
}
