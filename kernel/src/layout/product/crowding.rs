//! How far the sashes of a bay can turn before they meet those of another facet.
//!
//! The widest sash goes first, and each later one stops short of all the room that the earlier ones pass through.

use crate::layout::resolved::{Attached, Layout};
use crate::shape::{Block, Role, SLIVER, middle};
use glam::{DAffine3, DVec2, Vec3Swizzles};
use jamb_profiles::{Arrange, Bounds};

/// The way of a sash is tried in so many steps: of 3 degrees, for a casement.
const STEPS: u32 = 30;

/// A box in plan, with the direction of its x.
struct Footprint {
    corners: [DVec2; 8],
    along: DVec2,
}

impl Footprint {
    fn of(block: &Block, map: DAffine3) -> Self {
        Self {
            corners: block.corners().map(|corner| map.transform_point3(corner).xy()),
            along: map.x_axis.xy(),
        }
    }

    /// Whether the two come nearer than `margin`.
    fn meets(&self, other: &Self, margin: f64) -> bool {
        let seen = |own: &Self, along: DVec2| {
            Bounds::of(own.corners.map(|at| DVec2::new(at.dot(along), at.dot(along.perp()))))
        };
        [self.along, other.along]
            .iter()
            .all(|&along| seen(self, along).grown(margin).meets(seen(other, along)))
    }
}

/// One sash of a facet.
#[derive(Clone, Copy)]
struct Sash<'a> {
    facet: usize,
    attached: &'a Attached,
    mover: usize,
}

impl Sash<'_> {
    fn block(&self) -> Block {
        self.attached.layout.movers[self.mover].block
    }

    /// The sash and its handles, after so many steps.
    fn at(&self, step: u32) -> Vec<Footprint> {
        let layout = &self.attached.layout;
        let map = self.attached.placement.0 * layout.pose_of(self.mover, f64::from(step) / f64::from(STEPS));
        let handles = layout
            .pieces
            .iter()
            .filter(|own| usize::from(own.mover) == self.mover && own.role == Role::Handle);
        let blocks = handles.map(|own| layout.blocks_of(own)[0]).chain([self.block()]);
        blocks.map(|block| Footprint::of(&block, map)).collect()
    }
}

impl Layout {
    /// Gives each facet the share of its way that each of its sashes can go.
    pub(crate) fn share_room(&self) {
        let facets = self.facets();
        let mut sashes = Vec::new();
        // What is taken, and by which facet.
        let mut taken: Vec<(usize, Footprint)> = Vec::new();
        for (facet, attached) in facets.iter().enumerate() {
            let layout = &attached.layout;
            taken
                .push((facet, Footprint::of(&layout.insets.block(0.0, layout.lining), attached.placement.0)));
            for mover in 0..layout.movers.len() {
                let sash = Sash { facet, attached, mover };
                taken.extend(sash.at(0).into_iter().map(|own| (facet, own)));
                sashes.extend(layout.joint_of(mover).filter(|joint| joint.angle != 0.0).map(|_| sash));
            }
        }
        // Mirror images must choose alike, so nothing here depends on left and right.
        let rank = |sash: &Sash<'_>| {
            let block = sash.block();
            let centre = sash.attached.placement.0.transform_point3(block.spans().map(middle).into());
            let hinge = sash
                .attached
                .layout
                .joint_of(sash.mover)
                .map_or(centre, |own| sash.attached.placement.0.transform_point3(own.point));
            let from_middle = |x: f64| (x - self.width() / 2.0).abs();
            [-block.width(), from_middle(centre.x), from_middle(hinge.x)]
                .map(|length| (length / SLIVER).round() as i64)
        };
        sashes.arrange_by_key(rank);
        let mut shares: Vec<Vec<f64>> = facets.iter().map(|own| vec![1.0; own.layout.movers.len()]).collect();
        for sash in sashes {
            // Half of what its far edge goes in one step, which may lie between two that are tried.
            let margin = sash.block().width() / f64::from(STEPS);
            let is_clear = |step: u32| {
                let others = taken.iter().filter(|other| other.0 != sash.facet);
                sash.at(step)
                    .iter()
                    .all(|own| others.clone().all(|other| !own.meets(&other.1, margin.min(0.02))))
            };
            let last = (1..=STEPS).find(|&step| !is_clear(step)).map_or(STEPS, |step| step - 1);
            taken.extend((1..=last).flat_map(|step| sash.at(step)).map(|own| (sash.facet, own)));
            shares[sash.facet][sash.mover] = f64::from(last) / f64::from(STEPS);
        }
        for (facet, shares) in facets.iter().zip(shares) {
            facet.layout.swing_room.get_or_init(|| shares);
        }
    }
}
