//! The leaves of an anatomy, and the way through that they leave.

use crate::extent::{Extent, X, Z};
use crate::measure::{Area, Triangle};
use crate::panel::Panel;
use crate::{Anatomy, Basis, Fact, hanging, passage};
use glam::{DAffine3, Vec3Swizzles};
use jamb_kernel::{Bounds, Kind, Motion, Role};
use jamb_profiles::polygon::covers;

const NO_LEAF: &str = "no leaf can be told from the rest of the body";
/// An opening with less than this share of a leaf's height is crossed by something that should have moved.
const UNCROSSED: f64 = 0.8;

impl Anatomy {
    pub(crate) fn leaves(&self) -> impl Iterator<Item = &Panel> + Clone {
        self.panels.iter().filter(|panel| panel.is_leaf)
    }

    /// Whether it has no leaf, and nothing else stands in the middle of its outline.
    pub fn is_see_through(&self) -> bool {
        let middle = self.body.size * glam::dvec2(0.5, 0.37);
        self.leaves().next().is_none() && !self.body.pieces.iter().any(|piece| covers(piece.face(), middle))
    }

    /// Whether some leaf is hinged on the edge where its handle is.
    pub fn has_hinge_on_handle_side(&self) -> bool {
        self.panels.iter().zip(&self.signs).filter(|(panel, _)| panel.is_leaf).any(|(leaf, signs)| {
            leaf.motion
                .value()
                .and_then(hanging::hinge_side)
                .zip(signs.side_by_handle(leaf))
                .is_some_and(|(a, b)| a != b)
        })
    }

    /// Whether the operation or a drawn swing would take some leaf through its stops.
    pub fn is_stated_against_stops(&self) -> bool {
        self.panels.iter().any(|panel| panel.is_stated_against_stops)
    }

    /// The width of each leaf from left to right; a folding leaf counts once.
    pub fn leaf_widths(&self) -> Fact<Vec<f64>> {
        let leaves: Vec<&Panel> = self.leaves().collect();
        if leaves.iter().any(|leaf| leaf.motion.reason() == Some(hanging::FUSED)) {
            return Fact::Unknown(hanging::FUSED);
        }
        let widths = leaves.chunk_by(|a, b| a.folds_with(b)).flat_map(|slats| {
            let width = slats[slats.len() - 1].extent.high.x - slats[0].extent.low.x;
            if slats[0].motion.value() == Some(Motion::Revolve) { vec![width / 2.0; 4] } else { vec![width] }
        });
        let is_known = !leaves.is_empty() || self.body.kind == Kind::Window;
        let basis = if self.is_divided { Basis::Inferred } else { Basis::Measured };
        Fact::of(is_known.then(|| widths.collect()), basis, NO_LEAF)
    }

    /// Where the moving leaves stand when shut, as high as the lowest. In a passage, for which neither the
    /// operation nor anything in the body suggests a leaf, it is the whole outline.
    fn doorway(&self) -> Option<Extent> {
        let moving = self.leaves().filter(|leaf| leaf.mover().moves()).map(|leaf| leaf.extent);
        let lowest = moving.clone().map(|leaf| leaf.high.z).fold(f64::MAX, f64::min);
        let is_passage = self.hints.door_operation().motions().len() == 0
            && self.lining.is_some()
            && self.leaves().next().is_none()
            && self.body.solids.iter().all(|&index| self.roles[index] != Role::Body);
        let leaves = Extent::around(moving).map(|all| Extent { high: all.high.with_z(lowest), ..all });
        leaves.or(is_passage.then(|| Extent::behind(self.body.outline(), [0.0; 2])))
    }

    /// The stretch of x that the wall leaves: the outline, or more if leaves that swing in it reach further.
    fn room(&self) -> [f64; 2] {
        let swings = |leaf: &&Panel| leaf.motion.value().and_then(hanging::hinge_side).is_some();
        let widen =
            |[low, high]: [f64; 2], leaf: &Panel| [low.min(leaf.extent.low.x), high.max(leaf.extent.high.x)];
        self.leaves().filter(swings).fold([0.0, self.body.size.x], widen)
    }

    /// Whether a piece lies across a leaf that swings, between its foot and its head, and is no handle.
    fn is_ledge(&self, index: usize) -> bool {
        /// It has this share of the leaf's width, and keeps this far from its ends, in metres.
        const ACROSS: f64 = 0.6;
        const ENDS: f64 = 0.3;
        let own = self.body.extent(index);
        let leaf = self.owners[index].map(|at| &self.panels[at]).filter(|_| self.roles[index] == Role::Leaf);
        leaf.is_some_and(|leaf| {
            leaf.motion.value().and_then(hanging::hinge_side).is_some()
                && !leaf.core.contains(&index)
                && own.size().x > ACROSS * leaf.extent.size().x
                && leaf.extent.overhang(&own, Z) < -ENDS
        })
    }

    /// The clear stretch of x, and the bounds of the leaves that leave it.
    fn passage(&self) -> Fact<([f64; 2], Extent)> {
        if self.body.kind == Kind::Window {
            return Fact::Unknown("it is a window");
        }
        if let Some(reason) = self.leaves().find_map(|leaf| leaf.motion.reason()) {
            return Fact::Unknown(reason);
        }
        if self.leaves().any(|leaf| leaf.motion.value() == Some(Motion::Revolve)) {
            return Fact::Unknown("it revolves");
        }
        let Some(shut) = self.doorway() else { return Fact::Unknown(NO_LEAF) };
        let is_obstacle = |&index: &usize| {
            self.roles[index] != Role::Handle
                && (self.body.glass[index].is_some() || self.body.solids.contains(&index))
        };
        let poses = self.rig().poses(1.0);
        let posed = |index: usize| {
            let is_leaf = self.owners[index].is_some_and(|at| self.panels[at].is_leaf);
            let pose = if is_leaf { poses[index] } else { DAffine3::IDENTITY };
            self.body.pieces[index]
                .triangles
                .iter()
                .map(move |triangle| triangle.map(|corner| pose.transform_point3(corner)))
        };
        let obstacles: Vec<Triangle> = (0..self.roles.len()).filter(is_obstacle).flat_map(posed).collect();
        let span = passage::clear_span(&obstacles, self.room(), &shut, self.outline.is_some());
        let ledges = (0..self.roles.len()).filter(|&index| self.is_ledge(index));
        let span = span.map(|span| {
            ledges.fold(span, |span, index| {
                passage::beside(span, &Extent::of(&posed(index).collect::<Vec<_>>()))
            })
        });
        let is_inferred = self.leaves().any(|leaf| leaf.motion.basis() == Some(Basis::Inferred));
        let basis = if is_inferred { Basis::Inferred } else { Basis::Measured };
        Fact::of(
            span.map(|span| (span, shut)),
            basis,
            "something still blocks the doorway when the leaves are open",
        )
    }

    /// The widest stretch of x that is seen through the wall with every leaf open. Stops count, and handles do not.
    pub fn clear_span(&self) -> Fact<[f64; 2]> {
        self.passage().map(|(span, _)| span)
    }

    /// The width of the [`clear_span`](Self::clear_span).
    pub fn clear_width(&self) -> Fact<f64> {
        self.clear_span().map(|[left, right]| right - left)
    }

    /// What is left between the floor or threshold and the head, at the highest point.
    pub fn clear_height(&self) -> Fact<f64> {
        let Fact::Known((span, shut), basis) = self.passage() else { return self.clear_width() };
        let is_fixed = |&index: &usize| {
            self.owners[index].is_none_or(|at| !self.panels[at].mover().moves() || !self.panels[at].is_leaf)
        };
        let fixed = self.body.solids.iter().copied().chain(self.body.glazing()).filter(is_fixed);
        let mut covered: Vec<Area> =
            fixed.flat_map(|index| self.body.pieces[index].face().to_vec()).collect();
        // A leaf that tips up hangs under the head.
        let (poses, tips) =
            (self.rig().poses(1.0), |leaf: &&Panel| leaf.motion.value() == Some(Motion::Overhead));
        for leaf in self.leaves().filter(tips) {
            let corners = [leaf.extent.low, leaf.extent.high]
                .map(|corner| poses[leaf.core[0]].transform_point3(corner).xz());
            covered.push(vec![Bounds::of(corners).corners().to_vec()]);
        }
        let span = if self.outline.is_some() { shut.span(X) } else { span };
        let top = self.leaves().map(|leaf| leaf.extent.high.z).fold(shut.high.z, f64::max);
        let shut = Extent { high: shut.high.with_z(top), ..shut };
        let height = passage::clear_height(&self.outline_area(), &covered, span, &shut);
        let height =
            height.filter(|&height| self.leaves().all(|leaf| height > UNCROSSED * leaf.extent.size().z));
        Fact::of(height, basis, "something that does not move with the leaves crosses the doorway")
    }
}
