use crate::layout::{Layout, Part};
use crate::shape::{Carving, Motion, Role};

/// The measures of a layout, exact for arcs too. Areas are seen in elevation, and each facet in its own.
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
    /// The width of each door leaf from left to right; a folding leaf counts once, unless `Folds` counts its leaves.
    pub leaf_widths: Vec<f64>,
    /// What is left between the jambs and the fully open leaves. For a window it is the width of the largest upright
    /// rectangle that is free with its sashes open. `None` for a revolving door, and where nothing opens.
    pub clear_width: Option<f64>,
    /// What is left between the floor or threshold and the head, at the highest point. For a window it is the height
    /// of that rectangle. A gate has none.
    pub clear_height: Option<f64>,
    /// The area of the clear opening, if that is a rectangle.
    #[cfg_attr(feature = "serde", serde(default))]
    pub clear_area: Option<f64>,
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
        for (index, mover) in self.movers.iter().enumerate().filter(|(_, mover)| mover.is_leaf) {
            let width = self.insets.tight(&mover.block).width();
            match (mover.motion, leaf_widths.last_mut()) {
                _ if self.is_lower_half(index) => {}
                (Motion::Fold { slat: 1.., .. }, Some(leaf)) if self.joined.joint_of(index).is_none() => {
                    *leaf += width
                }
                (Motion::Sectional { index: 1.., .. }, _) => {}
                (Motion::Revolve, _) => leaf_widths.extend([width / 2.0; 4]),
                _ => leaf_widths.push(width),
            }
        }
        let clear = self.clear_opening();
        let has_head = !self.joined.is_gate;
        let is_rectangle = has_head && !(self.is_door() && self.insets.is_shaped());
        let glass = |own: &Self| own.units().map(|unit| own.insets.area_of(&unit.sight)).sum::<f64>();
        Quantities {
            outline_area: self.unfolded_area(),
            glass_area: self.layouts().map(|own| glass(own.layout)).sum::<f64>() + 0.0,
            frame_area: self.frame_area(),
            leaf_widths,
            clear_width: clear.map(|clear| clear.x),
            clear_height: clear.filter(|_| has_head).map(|clear| clear.y),
            clear_area: clear.filter(|_| is_rectangle).map(|clear| clear.element_product()),
            volumes: present.map(|&role| (role, of(role).map(|part| part.volume()).sum())).collect(),
        }
    }

    /// The area inside its outline, or that of the outer faces of its facets.
    pub(super) fn unfolded_area(&self) -> f64 {
        match &self.joined.corners[..] {
            [] => self.outline().area(),
            corners => corners.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>() * self.height(),
        }
    }

    /// Lining, threshold and bars tile their area. A sash adds what of it lies in its light.
    pub(super) fn frame_area(&self) -> f64 {
        if !self.facets().is_empty() {
            let unframed =
                self.facets().iter().map(|own| own.layout.unfolded_area() - own.layout.frame_area());
            return self.unfolded_area() - unframed.sum::<f64>();
        }
        let frames = || {
            self.own_parts().filter(|part| {
                matches!(part.role(), Role::Lining | Role::Threshold | Role::Transom | Role::Mullion)
            })
        };
        if self.is_joined {
            // A bar that the outline cuts in pieces has one block for all of them.
            let mut frames: Vec<_> = frames().collect();
            frames.dedup_by_key(|part| self.blocks_of(part.piece)[0]);
            let own = |part: &Part<'_>| {
                let hole = self.hole_of(part.piece).filter(|_| part.role() == Role::Lining);
                self.insets.area_of(&self.blocks_of(part.piece)[0])
                    - hole.map_or(0.0, |hole| self.insets.area_of(hole))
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
}
