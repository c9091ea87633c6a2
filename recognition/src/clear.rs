//! The clear opening of a window.

use crate::extent::{Extent, TOUCH, X, Z};
use crate::leaves::pass_each_other;
use crate::measure::overlap;
use crate::panel::Panel;
use crate::panes::Light;
use crate::{Anatomy, Basis, Fact};
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use jamb_kernel::{Bounds, Kind, Motion, Role};
use jamb_profiles::largest_rectangle;
use jamb_profiles::polygon::covers;

/// The search takes the cube of the number of edges, and a window with more is not tried.
const MOST_EDGES: usize = 400;
/// Gaskets and stays cover less than this share of the lights of a sash.
const FITTINGS: f64 = 0.05;
/// A gap narrower than this, in metres, is only a joint.
const NARROWEST: f64 = 0.02;

impl Anatomy {
    /// Whether something stands before the lights of this sash that does not move with it.
    fn is_screened(&self, at: usize) -> bool {
        let Some(lights) = self.panels[at].lights else { return false };
        let area = [vec![lights.corners().to_vec()]];
        let others = self.body.pieces.iter().zip(&self.owners).filter(|(_, owner)| **owner != Some(at));
        let before = others.filter(|(piece, _)| piece.extent.face().meets(lights));
        before.map(|(piece, _)| overlap(piece.face(), &area)).sum::<f64>()
            > FITTINGS * lights.size().element_product()
    }

    /// How far a sash slides to cover the one that it passes. Of two that slide, the lower or the left one does.
    fn way_along_track(&self, sash: &Panel) -> Option<DVec3> {
        let Motion::Glide { upright } = sash.motion.value()? else { return None };
        let axis = if upright { Z } else { X };
        let other = self.panels.iter().find(|other| pass_each_other(&sash.extent, &other.extent, axis))?;
        let [own, its] = [sash, other].map(|panel| panel.extent.span(axis));
        let way = match () {
            _ if own[0] < its[0] => its[1] - own[1],
            _ if other.mover().moves() => 0.0,
            _ => its[0] - own[0],
        };
        Some(DVec3::AXES[axis] * way)
    }

    /// The width and height of the largest upright rectangle that is free when a window's sashes are open.
    #[doc(hidden)]
    pub fn clear_opening(&self) -> Fact<DVec2> {
        if self.body.kind == Kind::Door {
            return Fact::Unknown("it is a door");
        }
        let moving = self.panels.iter().filter(|sash| sash.mover().moves());
        let Some(shut) = Extent::around(moving.clone().map(|sash| sash.extent)) else {
            return Fact::Unknown("no sash of it is known to open");
        };
        if !self.lights.iter().all(Light::is_frontal) {
            return Fact::Unknown("its glass does not lie in one plane");
        }
        if self.panels.iter().enumerate().any(|(at, sash)| sash.mover().moves() && self.is_screened(at)) {
            return Fact::Unknown("a shutter, a screen or an unknown part stands before its sashes");
        }
        let poses = self.rig().poses(1.0);
        let mut obstacles = Vec::new();
        let mut fixed = Vec::new();
        for (index, piece) in
            self.body.pieces.iter().enumerate().filter(|own| self.roles[own.0] != Role::Handle)
        {
            if let Some(sash) =
                self.owners[index].map(|at| &self.panels[at]).filter(|own| own.mover().moves())
            {
                let pose = self.way_along_track(sash).map_or(poses[index], DAffine3::from_translation);
                let corners = piece.triangles.as_flattened().iter();
                obstacles.push(Bounds::of(corners.map(|&corner| pose.transform_point3(corner).xz())));
                continue;
            }
            fixed.push(piece.face());
            for ring in piece.face().iter().flatten() {
                let ends = ring.iter().zip(ring.iter().cycle().skip(1));
                obstacles.extend(ends.map(|(&from, &to)| Bounds::of([from, to])));
            }
        }
        obstacles.retain(|own| own.meets(shut.face()));
        if obstacles.len() > MOST_EDGES {
            return Fact::Unknown("its frame has too many edges");
        }
        let is_free = |gap: Bounds| {
            gap.size().min_element() > NARROWEST
                && moving.clone().any(|sash| sash.extent.face().meets(gap.grown(-TOUCH)))
                && !fixed.iter().any(|areas| covers(areas, gap.centre()))
        };
        let basis = moving.clone().filter_map(|sash| sash.motion.basis()).fold(Basis::Measured, Basis::max);
        let found = largest_rectangle(shut.face(), obstacles, &is_free);
        Fact::of(found.map(Bounds::size), basis, "something still blocks it when its sashes are open")
    }
}
