//! What lining and panel properties can truly say of one fitted element, in its own coordinates.

use super::Schema;
use glam::{DAffine3, DVec3};
use jamb_kernel::Parameter::{self, *};
use jamb_kernel::{
    DoorPanelOperation, Kind, Layout, Measure, Motion, Operation, Outline, Panel, PanelOperation, Position,
    Role, Spec, WindowPanelOperation,
};

/// Lengths that differ by less are the same, in metres. No joiner works finer.
const SAME_LENGTH: f64 = 5e-4;
/// Shares that differ by less are the same: half a millimetre of a wide window.
const SAME_SHARE: f64 = 2e-4;
/// Unit vectors that differ by less are parallel: a millimetre across a leaf.
const PARALLEL: f64 = 1e-3;

/// How a layout's y axis runs in its element's own coordinates, in which IFC opens panels to +y.
#[derive(Clone, Copy, PartialEq)]
enum Facing {
    Forth,
    Back,
    /// It is turned or tilted, so that no offset and no side can be named.
    Askew,
}

/// The properties of `spec`, which `frame` places in an element whose file names the operation `stated`.
/// Its operation is `stated`, or else the one to write. `None` if there is no layout.
pub(super) fn statement(
    schema: Schema,
    spec: &Spec,
    frame: &DAffine3,
    stated: Option<Operation>,
) -> Option<Spec> {
    let runs = |axis: DVec3, along: DVec3| axis.abs_diff_eq(along, PARALLEL);
    let facing = match runs(frame.z_axis, DVec3::Z) {
        true if runs(frame.y_axis, DVec3::Y) => Facing::Forth,
        true if runs(frame.y_axis, DVec3::NEG_Y) => Facing::Back,
        _ => Facing::Askew,
    };
    let spec = if frame.x_axis.x < 0.0 { spec.literal().flip_hand() } else { spec.literal() };
    let (layout, has_grid) = (spec.layout().ok()?, spec.has_grid());
    // The outline is the element's and not its type's.
    let spec = spec.without_grid().with_outline(Outline::Rectangle);
    let is_listed = has_grid && spec.operation().is_user_defined();
    let spec = spec.clone().with_operation(if is_listed { spec.operation() } else { spec.arrangement() });
    let (plain, _) =
        schema.express(&placed(with_even_frames(&spec), &layout, facing, frame.translation.y), &layout);
    let fitted = spec.operation();
    let is_arranged =
        facing != Facing::Askew && !is_listed && stated.is_none_or(|stated| admits(stated, fitted));
    let is_true = is_arranged
        && !plain.operation().is_user_defined()
        && (facing == Facing::Forth || !swings_one_way(fitted));
    let operation =
        stated.or(is_true.then_some(plain.operation())).unwrap_or(Operation::not_defined(spec.kind()));
    let mut statement = lining_of(&plain).with_operation(operation);
    let panels = if is_arranged {
        with_both_shares(plain.panels().to_vec())
    } else {
        let of_bars = [FirstMullionOffset, SecondMullionOffset, FirstTransomOffset, SecondTransomOffset];
        // The bars of a grid need not be as thick as its element says.
        let of_grid = [MullionThickness, TransomThickness].into_iter().filter(|_| is_listed);
        of_bars.into_iter().chain(of_grid).for_each(|key| statement.set(key, None));
        in_each_place(common_panel(plain.panels(), spec.kind()), operation)
    };
    // A swinging leaf is what a stated operation asks for, whichever way that has it open.
    let is_told = facing == Facing::Forth || spec.kind() == Kind::Door && !operation.positions().is_empty();
    let told = |panel: Panel| if is_told { panel } else { without_direction(panel) };
    Some(panels.into_iter().map(told).fold(statement, Spec::with_panel))
}

/// Whether two statements say the same. The overall size is no part of one.
pub(super) fn agree(a: &Spec, b: &Spec) -> bool {
    let same_panel = |(a, b): (&Panel, &Panel)| {
        (a.operation(), a.position()) == (b.operation(), b.position())
            && Parameter::ALL.iter().all(|&key| is_same(key, a.get(key), b.get(key)))
    };
    let mut keys = Parameter::ALL.iter().filter(|key| !matches!(key, OverallWidth | OverallHeight));
    (a.operation(), a.panels().len()) == (b.operation(), b.panels().len())
        && keys.all(|&key| is_same(key, a.get(key), b.get(key)))
        && a.panels().iter().zip(b.panels()).all(same_panel)
}

fn is_same(parameter: Parameter, a: Option<f64>, b: Option<f64>) -> bool {
    let slack = if parameter.measure() == Measure::Ratio { SAME_SHARE } else { SAME_LENGTH };
    a.zip(b).map_or(a == b, |(a, b)| (a - b).abs() < slack)
}

/// With no panels.
fn lining_of(spec: &Spec) -> Spec {
    spec.values().fold(Spec::new(spec.operation()).with_source_unit(0.001), |lining, (key, value)| {
        lining.with(key, value)
    })
}

fn with_operation(panel: &Panel, operation: PanelOperation) -> Panel {
    panel
        .values()
        .fold(Panel::new(operation).at(panel.position()), |panel, (key, value)| panel.with(key, value))
}

/// IFC has one width for all members of a sash. That of its stiles is given, if they have the same.
fn with_even_frames(spec: &Spec) -> Spec {
    let even = |get: &dyn Fn(Parameter) -> Option<f64>| {
        let [left, right] = [LeftStileWidth, RightStileWidth].map(|stile| get(stile).or(get(FrameThickness)));
        left.filter(|_| is_same(FrameThickness, left, right))
    };
    let mut evened = lining_of(spec);
    evened.set(FrameThickness, even(&|key| spec.get(key)).filter(|_| spec.panels().is_empty()));
    spec.panels().iter().fold(evened, |evened, panel| {
        let mut own = *panel;
        own.set(FrameThickness, even(&|key| panel.get(key).or(spec.get(key))));
        evened.with_panel(own)
    })
}

/// With its depths and offsets spelled out, so that they follow no wall, for a layout whose y = 0 is at `origin`.
fn placed(mut spec: Spec, layout: &Layout, facing: Facing, origin: f64) -> Spec {
    let moved = |[low, high]: [f64; 2]| match facing {
        Facing::Back => [origin - high, origin - low],
        _ => [origin + low, origin + high],
    };
    // One end of the parts of a role, if all have it in the same place.
    let end = |role: Role, end: usize| {
        let parts = layout.parts().filter(|part| part.role() == role);
        let mut ends = parts.map(|part| moved(part.bounds().map(|corner| corner.y))[end]);
        ends.next().filter(|first| ends.all(|other| (other - first).abs() < SAME_LENGTH))
    };
    let [low, high] = moved(layout.lining_span());
    let threshold = end(Role::Threshold, 0).zip(end(Role::Threshold, 1));
    spec.set(LiningDepth, Some(high - low));
    spec.set(ThresholdDepth, threshold.map(|(low, high)| high - low));
    let is_sided = facing != Facing::Askew;
    spec.set(LiningOffset, is_sided.then_some(low));
    spec.set(ThresholdOffset, threshold.map(|threshold| threshold.0).filter(|_| is_sided));
    let to_panel = match spec.kind() {
        Kind::Door => end(Role::Leaf, 0),
        _ if facing == Facing::Forth => spec.get(LiningToPanelOffsetY),
        _ => end(Role::Sash, 1).map(|face| face - high),
    };
    spec.set(LiningToPanelOffsetY, to_panel.filter(|_| is_sided));
    spec
}

/// A leaf with no share has the whole width in IFC, so those of a pair are spelled out.
fn with_both_shares(mut panels: Vec<Panel>) -> Vec<Panel> {
    let leaves = panels.iter_mut().filter(|panel| matches!(panel.operation(), PanelOperation::Leaf(_)));
    if let [a, b] = &mut leaves.collect::<Vec<_>>()[..] {
        let share = a.get(PanelWidth).or(b.get(PanelWidth).map(|other| 1.0 - other)).unwrap_or(0.5);
        a.set(PanelWidth, Some(share));
        b.set(PanelWidth, b.get(PanelWidth).or(Some(1.0 - share)));
    }
    panels
}

/// Whether an operation has room for just the panels of another.
fn admits(stated: Operation, fitted: Operation) -> bool {
    match (stated, fitted) {
        _ if stated.positions().is_empty() => true,
        (Operation::Door(stated), Operation::Door(fitted)) => {
            stated.panel_operations().eq(fitted.panel_operations())
        }
        _ => stated == fitted,
    }
}

/// Whether the operation says which way in y a leaf opens.
fn swings_one_way(operation: Operation) -> bool {
    let Operation::Door(door) = operation else { return false };
    door.motions().any(|motion| !matches!(motion, Motion::Slide(_) | Motion::BothWays(_) | Motion::Revolve))
}

/// A panel that IFC would have open to +y, with no operation.
fn without_direction(panel: Panel) -> Panel {
    match panel.operation() {
        PanelOperation::Leaf(DoorPanelOperation::Swinging | DoorPanelOperation::Folding) => {
            with_operation(&panel, PanelOperation::Leaf(DoorPanelOperation::NotDefined))
        }
        PanelOperation::Sash(sash)
            if matches!(
                sash.motion(),
                Motion::Swing { .. } | Motion::TiltAndTurn(_) | Motion::TopHung | Motion::BottomHung
            ) =>
        {
            with_operation(&panel, PanelOperation::Sash(WindowPanelOperation::NotDefined))
        }
        _ => panel,
    }
}

/// A panel with only what all the leaves or sashes among `panels` have in common. A leaf's operation is
/// left to its door's.
fn common_panel(panels: &[Panel], kind: Kind) -> Option<Panel> {
    let panels = || panels.iter().filter(|panel| !matches!(panel.operation(), PanelOperation::Covering(_)));
    let first = panels().next()?;
    let mut common = match kind {
        Kind::Door => Panel::leaf(DoorPanelOperation::NotDefined),
        _ if panels().all(|panel| panel.operation() == first.operation()) => Panel::new(first.operation()),
        _ => Panel::sash(WindowPanelOperation::NotDefined),
    };
    for key in [PanelDepth, FrameDepth, FrameThickness] {
        common.set(
            key,
            first.get(key).filter(|_| panels().all(|panel| is_same(key, panel.get(key), first.get(key)))),
        );
    }
    Some(common)
}

/// `panel` once for each place of `operation`, and at least once.
fn in_each_place(panel: Option<Panel>, operation: Operation) -> Vec<Panel> {
    let count = operation.positions().len().max(1);
    panel.map(|panel| vec![panel.at(Position::NotDefined); count]).unwrap_or_default()
}
