//! The glass and the frames of an anatomy.

use crate::extent::TOUCH;
use crate::measure::{Area, difference, intersection, joined};
use crate::panel::Panel;
use crate::panes::Light;
use crate::piece::{area_of, bounds_of_areas, breadth_of};
use crate::{Anatomy, Basis, Fact, glass};
use jamb_kernel::{Kind, Pane, Role};

/// A hole that is broader than this, in metres, is a light. The gaps between slats or round a leaf are not.
const LIGHT: f64 = 0.05;

/// No leaf of bare glass is thicker, in metres.
const BARE_GLASS: f64 = 0.02;

fn is_frame(role: Role) -> bool {
    matches!(role, Role::Lining | Role::Threshold | Role::Transom | Role::Mullion | Role::Sash)
}

impl Anatomy {
    /// The panes. To have none takes evidence, which only a door can give.
    pub fn panes(&self) -> Fact<Vec<Pane>> {
        match self.body.glass.iter().flatten().max() {
            Some(_) if self.has_curved_glass() => {
                Fact::Unknown("most of its glass is curved, as a dome's is")
            }
            Some(&basis) if !self.lights.is_empty() => {
                let is_guessed = self.lights.iter().any(|light| light.is_covered);
                let basis = if is_guessed { basis.max(Basis::Inferred) } else { basis };
                Fact::Known(self.lights.iter().map(Light::pane).collect(), basis)
            }
            Some(_) => Fact::Unknown("its glass is hidden by other parts"),
            None => self.lack_of_glass().map(|()| Vec::new()),
        }
    }

    /// Whether a clear piece of a window is no sheet, and covers more than all its panes.
    fn has_curved_glass(&self) -> bool {
        /// What is clearer stands for the space that a sash needs.
        const CLEAREST: f32 = 0.05;
        if self.body.kind != Kind::Window {
            return false;
        }
        let flat: f64 = self.lights.iter().map(|light| light.pane().area).sum();
        let is_curved = |(index, piece): (usize, &crate::piece::Piece)| {
            self.body.glass[index].is_none()
                && piece
                    .look
                    .as_ref()
                    .is_some_and(|look| (CLEAREST..crate::piece::CLEAR).contains(&look.opacity))
                && crate::piece::breadth_of(piece.face()) > BARE_GLASS
                && crate::piece::area_of(piece.face()) > 2.0 * flat
        };
        self.body.pieces.iter().enumerate().any(is_curved)
    }

    /// The grounds on which a body in which no glass is found has none.
    fn lack_of_glass(&self) -> Fact<()> {
        let infill = || self.pieces_that(|role| role == Role::Infill);
        let is_slab = |leaf: &Panel| leaf.lights.is_none() && leaf.extent.size().y > BARE_GLASS;
        if self.body.kind == Kind::Window || self.leaves().next().is_none() && infill().next().is_none() {
            Fact::Unknown("no glass is modelled that can be told from the frame")
        } else if self.has_empty_light() {
            Fact::Unknown("it has a light in which nothing is modelled")
        } else if self.leaves().all(is_slab)
            && infill().next().is_none()
            && self.panels.iter().all(|panel| panel.is_leaf)
        {
            // Exporters also list the materials that a family has, and this type does not use.
            Fact::Known((), if self.body.clues.lists_glass { Basis::Inferred } else { Basis::Measured })
        } else if self.body.clues.lists_glass {
            Fact::Unknown("glass is among its materials, but cannot be told from its panels")
        } else if glass::looks_differ(&self.body.pieces) {
            Fact::Known((), Basis::Inferred)
        } else {
            Fact::Unknown("it has no styles that would tell glass from its panels")
        }
    }

    /// Whether one can see through it somewhere, with pieces all round.
    fn has_empty_light(&self) -> bool {
        let holes = difference(&self.outline_area(), &joined(&self.faces(|_| true), TOUCH));
        let inside = self.body.outline().grown(-TOUCH);
        holes.chunks(1).any(|hole| {
            breadth_of(hole) > LIGHT
                && bounds_of_areas(hole).corners().iter().all(|&corner| inside.contains(corner))
        })
    }

    /// The area inside the outline that lining, threshold, bars and sashes cover.
    pub fn frame_area(&self) -> Fact<f64> {
        self.area_within_outline(&self.faces(is_frame))
    }

    /// The [`frame_area`](Self::frame_area) with the stiles and rails of its leaves, which a U-value counts as frame.
    pub fn framing_area(&self) -> Fact<f64> {
        let is_framed = |leaf: &&Panel| {
            leaf.lights.is_some() || leaf.members.iter().any(|&member| self.body.glass[member].is_some())
        };
        let cores = self.leaves().filter(is_framed).flat_map(|leaf| &leaf.core);
        let solids = cores.filter(|&&index| self.body.glass[index].is_none());
        let mut faces = self.faces(is_frame);
        faces.extend(solids.flat_map(|&index| self.body.pieces[index].face().to_vec()));
        self.area_within_outline(&faces)
    }

    fn area_within_outline(&self, faces: &[Area]) -> Fact<f64> {
        if !self.lights.iter().all(Light::is_frontal) {
            return Fact::Unknown("the element does not lie in one plane");
        }
        let is_known = self.roles.iter().any(|&role| role != Role::Body);
        let area = is_known.then(|| area_of(&intersection(faces, &self.outline_area())));
        Fact::of(area, Basis::Measured, "no frame can be told from the rest of the body")
    }
}
