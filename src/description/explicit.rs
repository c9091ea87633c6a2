//! What is guessed of the leaves and the glass of an explicit body. Nothing else guesses at them.

use super::Description;
use super::cut::Doorway;
use glam::DVec2;
use jamb_kernel::{Kind, Layout, Operation, Parameter, Spec};
use jamb_recognition::measure::{Leaves, Triangle, View, silhouette};

/// No swinging leaf is assumed to be wider, in metres.
const WIDEST_LEAF: f64 = 1.5;
/// What is less opaque is glass. Exporters give opaque things a trace of transparency.
const OPAQUE: f32 = 0.9;

/// The leaves of an explicit door.
pub(super) struct FittedLeaves {
    /// Of the leaves alone. It starts at the doorway's low x.
    pub layout: Layout,
    pub doorway: Doorway,
}

/// Where `count` leaves stand in a body of this size.
pub(super) fn doorway(view: &View, size: DVec2, count: usize) -> Doorway {
    let Leaves { x, y, parts, .. } = Leaves::find(view, size, count);
    Doorway { x, y, parts }
}

/// As many leaves as the operation has.
fn leaves(description: &Description, view: &View) -> Option<Leaves> {
    let (count, size) = (description.operation.positions().len(), description.setting()?.size());
    (description.kind() == Kind::Door && count > 0).then(|| Leaves::find(view, size, count))
}

pub(super) fn fitted_leaves(description: &Description, view: &View) -> Option<FittedLeaves> {
    let (operation, height) = (description.operation, description.setting()?.size().y);
    let Leaves { x: x @ [left, right], y: y @ [low, high], meeting, parts } = leaves(description, view)?;
    // A shop front or a bare archway often has the operation of a door that is somewhere in it, or nowhere.
    let swings = matches!(operation, Operation::Door(operation) if operation.swings());
    if swings && parts.is_empty() && right - left > WIDEST_LEAF * operation.positions().len() as f64 {
        return None;
    }
    let mut spec = Spec::new(operation)
        .with_size(right - left, height)
        .with(Parameter::LiningThickness, 0.0)
        .with(Parameter::PanelDepth, high - low)
        .with(Parameter::LiningToPanelOffsetY, low);
    spec.set(Parameter::PanelWidth, meeting.map(|meeting| (meeting - left) / (right - left)));
    Some(FittedLeaves { layout: spec.layout().ok()?, doorway: Doorway { x, y, parts } })
}

/// The width of each leaf, where they are parts of their own.
pub(super) fn leaf_widths(description: &Description, view: &View) -> Option<Vec<f64>> {
    leaves(description, view)?
        .widths()
        .filter(|widths| widths.len() == description.operation.positions().len())
}

/// For each part, whether it is glass.
pub(super) fn glass(description: &Description) -> Vec<bool> {
    description.looks().iter().map(|look| look.opacity < OPAQUE).collect()
}

/// What the glass covers in elevation, unless nothing is glass or everything is.
pub(super) fn glass_area(description: &Description, view: &View) -> Option<f64> {
    let clear = view.parts().zip(glass(description)).filter(|(_, is_glass)| *is_glass);
    let panes: Vec<Triangle> = clear.flat_map(|(part, _)| part).copied().collect();
    (!panes.is_empty() && panes.len() < view.triangles.len())
        .then(|| silhouette(&panes).iter().flatten().map(|ring| jamb_profiles::polygon_area(ring)).sum())
}
