//! The clear opening of a window.

use crate::extent::{Extent, TOUCH};
use crate::{Anatomy, Basis, Fact};
use glam::{DVec2, Vec3Swizzles};
use jamb_kernel::{Bounds, Kind, Role};
use jamb_profiles::largest_rectangle;
use jamb_profiles::polygon::covers;

/// The search takes the cube of the number of edges, and a window with more is not tried.
const MOST_EDGES: usize = 400;
/// A gap narrower than this, in metres, is only a joint.
const NARROWEST: f64 = 0.02;

impl Anatomy {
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
        let face = |extent: &Extent| Bounds::of([extent.low.xz(), extent.high.xz()]);
        let poses = self.rig().poses(1.0);
        let mut obstacles = Vec::new();
        let mut fixed = Vec::new();
        for (index, piece) in
            self.body.pieces.iter().enumerate().filter(|own| self.roles[own.0] != Role::Handle)
        {
            if self.owners[index].is_some_and(|at| self.panels[at].mover().moves()) {
                let corners = piece.triangles.as_flattened().iter();
                obstacles.push(Bounds::of(corners.map(|&corner| poses[index].transform_point3(corner).xz())));
                continue;
            }
            fixed.push(piece.face());
            for ring in piece.face().iter().flatten() {
                let ends = ring.iter().zip(ring.iter().cycle().skip(1));
                obstacles.extend(ends.map(|(&from, &to)| Bounds::of([from, to])));
            }
        }
        obstacles.retain(|own| own.meets(face(&shut)));
        if obstacles.len() > MOST_EDGES {
            return Fact::Unknown("its frame has too many edges");
        }
        let is_free = |gap: Bounds| {
            gap.size().min_element() > NARROWEST
                && moving.clone().any(|sash| face(&sash.extent).meets(gap.grown(-TOUCH)))
                && !fixed.iter().any(|areas| covers(areas, gap.centre()))
        };
        let basis = moving.clone().filter_map(|sash| sash.motion.basis()).fold(Basis::Measured, Basis::max);
        let found = largest_rectangle(face(&shut), obstacles, &is_free);
        Fact::of(found.map(Bounds::size), basis, "something still blocks it when its sashes are open")
    }
}
