//! What holds for every door and window. A figure that breaks a law becomes unknown, and a body
//! that breaks one has a finding.

use super::recognised::Facts;
use super::{Description, Measures, Setting};
use crate::geometry::swings;
use crate::{Code, Fact, Finding};
use jamb_kernel::{Kind, Operation, Pane};
use jamb_recognition::size::AGREE;

/// How much larger than its outline an area may be through rounding, as a factor.
pub(super) const ROUNDING: f64 = 1.001;

impl Measures {
    pub(super) fn obey_laws(&mut self, setting: &Setting, is_flat: bool) {
        let panes = self.panes.as_ref().value().map_or(&[][..], Vec::as_slice);
        let in_plane: f64 = panes.iter().filter(|pane| is_frontal(pane, setting)).map(|pane| pane.area).sum();
        if self.outline_area.value().is_some_and(|outline| in_plane > ROUNDING * outline) {
            const TOO_MUCH: &str = "its glass would be larger than its outline";
            self.glass_area = Fact::Unknown(TOO_MUCH);
            self.panes = Fact::Unknown(TOO_MUCH);
            self.u_value_calculated = Fact::Unknown(TOO_MUCH);
        }
        if is_flat && self.clear_width.value().is_some_and(|clear| clear > widest_way(setting) + AGREE) {
            self.clear_width = Fact::Unknown("its opening is narrower than the way between its jambs");
        }
    }
}

/// Whether a pane in the world is parallel to the outline.
fn is_frontal(pane: &Pane, setting: &Setting) -> bool {
    /// Its corners are no further apart in depth, in metres.
    const FLAT: f64 = 0.01;
    let normal = setting.frame.affine().y_axis;
    pane.corners.iter().all(|corner| (corner - pane.corners[0]).dot(normal).abs() < FLAT)
}

/// What its opening leaves of it, or with no opening its own width.
fn widest_way(setting: &Setting) -> f64 {
    match setting.opening.zip(setting.shift()) {
        Some((opening, shift)) if shift.x > AGREE => opening.size().x.min(setting.size().x) - shift.x,
        Some((opening, _)) => opening.size().x,
        None => setting.size().x,
    }
}

impl Description {
    /// Where its body cannot do what its file says.
    pub(super) fn contradictions(&self) -> Vec<Finding> {
        let recognised = self.recognised().filter(|_| self.kind() == Kind::Door);
        let Some(facts) = recognised.and_then(|own| own.facts().ok()) else { return Vec::new() };
        let operation = self.operation;
        let at_handle = facts.has_hinge_on_handle_side.then(|| {
            let message = format_args!(
                "by {operation} or its stored arc, a leaf hangs on the edge where its handle is"
            );
            Finding::new(Code::HingeOnHandleSide, message)
        });
        let through_stops = facts.is_stated_against_stops.then(|| {
            let message =
                format_args!("by {operation} or its stored arc, a leaf would open through its stops");
            Finding::new(Code::BodyContradictsOperation, message)
        });
        [at_handle, through_stops, other_count(operation, facts)].into_iter().flatten().collect()
    }
}

/// An operation that swings names how many leaves do.
fn other_count(operation: Operation, facts: &Facts) -> Option<Finding> {
    let Operation::Door(door) = operation else { return None };
    let named = door.motions().filter(|&motion| swings(motion)).count();
    let found = facts.leaves().filter(|(leaf, _)| swings(leaf.motion())).count();
    let leaves = if named == 1 { "one leaf" } else { "two leaves" };
    let message = format_args!("{operation} swings {leaves}, but its body has {found} that can swing");
    (named > 0 && found != named && facts.basis_of_leaves().is_some())
        .then(|| Finding::new(Code::BodyContradictsOperation, message))
}
