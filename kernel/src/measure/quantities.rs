use crate::layout::{Layout, Part, Passage};
use crate::shape::{Block, Carving, MISS, Motion, Role};
use crate::spec::Hand;
use glam::DVec3;

/// The measures of a layout, exact for arcs too. Areas are seen in elevation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Quantities {
    /// The area inside the outline.
    pub outline_area: f64,
    /// The area of all panes.
    pub glass_area: f64,
    /// The area inside the outline that lining, threshold, bars and sashes cover.
    pub frame_area: f64,
    /// The width of each door leaf from left to right; a folding leaf counts once.
    pub leaf_widths: Vec<f64>,
    /// What is left between the jambs and the fully open leaves. `None` for windows and revolving doors.
    pub clear_width: Option<f64>,
    /// What is left between the floor or threshold and the head, at the highest point.
    pub clear_height: Option<f64>,
    /// The volume of all parts of each role that occurs.
    pub volumes: Vec<(Role, f64)>,
}

impl Quantities {
    /// The share of the outline that is glass.
    pub fn glazed_fraction(&self) -> f64 {
        self.glass_area / self.outline_area
    }
}

impl Layout {
    /// Measures it.
    pub fn quantities(&self) -> Quantities {
        let of = |role: Role| self.parts().filter(move |part| part.role() == role);
        let present = Role::ALL.iter().filter(|&&role| of(role).next().is_some());
        let mut leaf_widths: Vec<f64> = Vec::new();
        for mover in self.movers.iter().filter(|mover| mover.is_leaf) {
            let width = self.insets.tight(&mover.block).width();
            match (mover.motion, leaf_widths.last_mut()) {
                (Motion::Fold { slat: 1.., .. }, Some(leaf)) => *leaf += width,
                (Motion::Sectional { index: 1.., .. }, _) => {}
                (Motion::Revolve, _) => leaf_widths.extend([width / 2.0; 4]),
                _ => leaf_widths.push(width),
            }
        }
        let clear = self.clear_opening();
        Quantities {
            outline_area: self.outline().area(),
            glass_area: self.units().map(|unit| self.insets.area_of(&unit.sight)).sum::<f64>() + 0.0,
            frame_area: self.frame_area(),
            leaf_widths,
            clear_width: clear.map(|clear| clear[0]),
            clear_height: clear.map(|clear| clear[1]),
            volumes: present.map(|&role| (role, of(role).map(|part| part.volume()).sum())).collect(),
        }
    }

    /// Lining, threshold and bars tile their area. A sash adds what of it lies in its light.
    fn frame_area(&self) -> f64 {
        let frames = || {
            self.parts().filter(|part| {
                matches!(part.role(), Role::Lining | Role::Threshold | Role::Transom | Role::Mullion)
            })
        };
        if self.is_joined {
            // A bar that the outline cuts in pieces has one block for all of them.
            let mut frames: Vec<_> = frames().collect();
            frames.dedup_by_key(|part| self.blocks_of(part.piece)[0]);
            let own = |part: &Part<'_>| {
                let blocks = self.blocks_of(part.piece);
                self.insets.area_of(&blocks[0])
                    - if part.role() == Role::Lining { self.insets.area_of(&blocks[1]) } else { 0.0 }
            };
            let lights = self
                .joined
                .framed
                .iter()
                .map(|field| self.insets.area_of(&field.block) * if field.is_frame { 1.0 } else { -1.0 });
            let glass = self
                .units()
                .filter(|unit| !self.is_leaf(unit.mover))
                .map(|unit| -self.insets.area_of(&unit.sight));
            return frames.iter().map(own).chain(lights).chain(glass).sum::<f64>() + 0.0;
        }
        let fixed: f64 = frames().map(|part| part.area()).sum();
        let mut carving = Carving::default();
        let sashes = self.parts().filter(|part| part.role() == Role::Sash).map(|sash| {
            let shared = frames().map(|frame| {
                carving.shared_area(&self.insets, [sash, frame].map(|part| self.blocks_of(part.piece)))
            });
            sash.area() - shared.sum::<f64>()
        });
        fixed + sashes.sum::<f64>() + 0.0
    }

    fn clear_opening(&self) -> Option<[f64; 2]> {
        let Passage { light, leaves } = self.passage.clone()?;
        let inset = self
            .pieces
            .iter()
            .find(|piece| piece.role == Role::Lining)
            .map_or(0.0, |lining| self.blocks_of(lining)[1].inset);
        let opening =
            self.insets.tight(&Block { x: light.spans[0], y: self.lining, z: light.spans[1], inset });
        let mut x = opening.x;
        let mut z = opening.z;
        for leaf in leaves {
            let corners = self.posed_corners(leaf, 1.0);
            let [low, high] = [DVec3::min, DVec3::max].map(|pick| corners.into_iter().fold(corners[0], pick));
            let mover = &self.movers[leaf];
            let side = match mover.motion {
                Motion::Revolve => return None,
                Motion::Roll | Motion::Overhead | Motion::Lift(_) | Motion::Sectional { .. } => {
                    z[1] = z[1].min(low.z);
                    continue;
                }
                Motion::Slide(side) | Motion::Fold { side, .. } => Some(side),
                _ => mover.hinge_side(),
            };
            if side.map_or(low.x + high.x < x[0] + x[1], |side| side == Hand::Left) {
                x[0] = x[0].max(high.x);
            } else {
                x[1] = x[1].min(low.x);
            }
        }
        // Leaves that all stay shut say nothing of how the door opens.
        (x[1] - x[0] > MISS).then_some([x[1] - x[0], z[1] - z[0]])
    }
}
