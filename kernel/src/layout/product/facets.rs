//! Bay, bow and corner windows: flat facets between mitred posts. Each facet is a layout with a placement.
//!
//! ```text
//!  y   ==+                    +==      Width and Corner are over the outer faces,
//!  ^      \ \              / /         and Projection runs from the line of the two ends.
//!  |       \ +------------+ /
//!  |        +--------------+
//! ```

use super::sill::BOARD;
use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{Facet, Fill};
use crate::layout::piece::Light;
use crate::layout::resolved::Layout;
use crate::shape::{Placement, Role, SLIVER, Span, length};
use crate::spec::Parameter::*;
use crate::spec::{
    Cell, CellContent, CellSize, Millimetres, Operation, PanelValues, Partitioning, Spec, SpecError,
};
use glam::{DVec2, dvec2};
use jamb_profiles::{Bounds, Contour, Section};
use std::f64::consts::FRAC_PI_2;

/// How one facet meets the next, in plan.
#[derive(Clone, Copy)]
struct Mitre {
    /// The outer corner.
    at: DVec2,
    /// The directions of the two facets.
    along: [DVec2; 2],
    /// 1 if the inside is to their left, and else -1.
    inward: f64,
}

impl Mitre {
    /// The corner of the faces that are this far inside the outer ones.
    fn corner(&self, depth: f64) -> DVec2 {
        let [a, b] = self.along.map(|along| along.perp() * self.inward);
        self.at + (a + b) * depth / (1.0 + a.dot(b))
    }

    /// From the outer corner to the frame of each facet, which is this deep.
    fn setback(&self, depth: f64) -> f64 {
        /// What shows of a post on the inside, beside each frame, in metres.
        const FACE: f64 = 0.02;
        (self.corner(depth) - self.at).dot(self.along[1]) + FACE
    }

    /// What fills the mitre between two depths.
    fn wedge(&self, [outer, inner]: Span, setback: f64) -> [DVec2; 6] {
        let end = |which: usize, depth: f64| {
            let along = self.along[which];
            self.at
                + along * setback * if which == 0 { -1.0 } else { 1.0 }
                + along.perp() * self.inward * depth
        };
        [end(0, outer), self.corner(outer), end(1, outer), end(1, inner), self.corner(inner), end(0, inner)]
    }
}

/// Half the angle of the arc that `count` equal chords lie on, if they stand out by this `share` of its width.
fn half_angle(count: usize, share: f64) -> Option<f64> {
    const HALVINGS: usize = 40;
    let reach = |angle: f64| {
        let outermost = if count % 2 == 1 { (angle / count as f64).cos() } else { 1.0 };
        (outermost - angle.cos()) / (2.0 * angle.sin())
    };
    let halved = |[low, high]: Span, _| match low.midpoint(high) {
        angle if reach(angle) < share => [angle, high],
        angle => [low, angle],
    };
    (share <= reach(FRAC_PI_2) + SLIVER).then(|| (0..HALVINGS).fold([0.0, FRAC_PI_2], halved)[1])
}

impl Layout {
    /// Whether it lies in one plane, as all but bay, bow and corner windows do.
    pub fn is_flat(&self) -> bool {
        self.layouts().all(|own| *own.placement == Placement::IDENTITY)
    }
}

impl Spec {
    /// Whether it is a bay, a bow or a corner.
    pub(crate) fn has_facets(&self) -> bool {
        [Bay, Bow, Corner].iter().any(|&key| self.get(key).is_some_and(|value| value != 0.0))
    }

    /// What the facet at this place holds.
    fn fill_of(&self, place: usize, count: usize) -> Built<Fill<'_>> {
        match self.grid.as_deref() {
            Some(root @ Cell { content: CellContent::Across(cells), .. }) => {
                if cells.len() != count || cells.iter().any(|cell| cell.size != CellSize::Equal) {
                    let problem = format_args!(
                        "Grid.across must have one cell with no size for each of the {count} facets"
                    );
                    return Err(SpecError::general(problem));
                }
                Ok(Fill::Cell { cell: &cells[place], inherited: &root.values })
            }
            Some(_) => Ok(Fill::Whole),
            None => {
                let is_in_a_row = match self.operation {
                    Operation::Window(Partitioning::DoublePanelVertical) => count == 2,
                    Operation::Window(Partitioning::TriplePanelVertical) => count == 3,
                    operation => operation.positions().is_empty() && self.panels.len() == count,
                };
                let is_own = is_in_a_row && self.chosen().slides.is_none() && self.chosen().folds.is_none();
                Ok(if is_own { Fill::Panel(self.panel_in_row(place, count, false)) } else { Fill::Whole })
            }
        }
    }
}

impl<'a> Builder<'a> {
    /// `flat` lays out one facet.
    #[inline(never)]
    pub fn facets(&mut self, flat: fn(&'a Spec, &mut Layout, Option<Facet<'a>>) -> Built) -> Built {
        /// No facet is narrower, in metres.
        const NARROWEST: f64 = 0.1;
        let spec = self.spec;
        if self.out.is_door() || spec.is_pitched() {
            return Err(SpecError::general("Bay, Bow and Corner are for a window with no Pitch"));
        }
        self.has_facets = true;
        self.begin_product()?;
        self.outline()?;
        let lining = self.place_lining();
        let (depth, face) = (length(lining), lining[self.outside()]);
        self.trace_facets(face)?;
        let count = self.out.joined.corners.len() - 1;
        let mut start = 0.0;
        for place in 0..count {
            let [from, to] = [place, place + 1].map(|at| self.out.joined.corners[at]);
            let mitre = (place + 1 < count).then(|| self.mitre(place + 1));
            let end = mitre.map_or(0.0, |mitre| mitre.setback(depth));
            let width = from.distance(to) - start - end;
            if !(width >= NARROWEST) {
                let problem = format_args!(
                    "its Width, and its Projection or Corner, leave a facet only {}",
                    Millimetres(width.max(0.0))
                );
                return Err(SpecError::general(problem));
            }
            let along = (to - from).normalize();
            let origin = from + along * start - along.perp() * face;
            let layout = self.out.attached.add(Placement::new([origin.x, origin.y, 0.0], along.to_angle()));
            let built = flat(spec, layout, Some(Facet { width, fill: spec.fill_of(place, count)? }));
            built.map_err(|error| error.within(format_args!("in facet {} of {count}", place + 1)))?;
            mitre.into_iter().for_each(|mitre| self.post(mitre, depth));
            start = end;
        }
        self.out.absorb_attached();
        if self.has_board() {
            self.seat_board(depth);
        }
        Ok(())
    }

    /// Fills the light of a facet with its own cell or panel.
    #[inline(never)]
    pub fn fill_facet(&mut self, fill: Fill<'_>, light: Light) -> Built {
        match fill {
            Fill::Cell { cell, inherited } => self.cell(cell, light, inherited, &mut 0),
            Fill::Panel(Some(panel)) => self.fill_with(Some(panel.operation), light, &panel.values),
            _ => self.fill_with(
                None,
                light,
                self.spec.panels.first().map_or(&PanelValues::UNSET, |own| &own.values),
            ),
        }
    }

    /// Finds the corners of the outer faces in plan, from the left. Those of the two ends are at this y.
    fn trace_facets(&mut self, face: f64) -> Built {
        /// The usual length of a bay's flank and the usual projection of a bow, as shares of the width.
        const FLANK: f64 = 0.3;
        const BOW: f64 = 1.0 / 6.0;
        const MOST: f64 = 12.0;
        let width = self.out.width();
        let out = if self.outside() == 0 { -1.0 } else { 1.0 };
        let at = |x: f64, projection: f64| dvec2(x, face + out * projection);
        let [bay, bow, corner, given] = [Bay, Bow, Corner, Projection].map(|key| self.detail(key));
        if bay > 0.0 {
            let (sin, cos) = bay.to_radians().sin_cos();
            let projection = self.or_default(Projection, given, FLANK * width * sin);
            let run = projection * cos / sin;
            if 2.0 * run >= width {
                return Err(SpecError::of(
                    Projection,
                    projection,
                    format_args!("leaves no front between flanks at Bay {bay}"),
                ));
            }
            self.out.joined.corners.extend([
                at(0.0, 0.0),
                at(run, projection),
                at(width - run, projection),
                at(width, 0.0),
            ]);
        } else if bow > 0.0 {
            if !(2.0..=MOST).contains(&bow) {
                return Err(SpecError::of(Bow, bow, format_args!("is not from 2 to {MOST} facets")));
            }
            let projection = self.or_default(Projection, given, BOW * width);
            let half = half_angle(bow as usize, projection / width).ok_or_else(|| {
                SpecError::of(Projection, projection, "makes the Bow more than a half circle")
            })?;
            let radius = width / (2.0 * half.sin());
            let on_arc = |step: usize| {
                let (sin, cos) = (half * (2.0 * step as f64 / bow - 1.0)).sin_cos();
                at(width / 2.0 + radius * sin, radius * (cos - half.cos()))
            };
            self.out.joined.corners.extend((0..=bow as usize).map(on_arc));
        } else {
            let corners = &mut self.out.joined.corners;
            corners.extend((corner < 0.0).then_some(at(0.0, corner)));
            corners.extend([at(0.0, 0.0), at(width, 0.0)]);
            corners.extend((corner > 0.0).then_some(at(width, -corner)));
        }
        Ok(())
    }

    /// The mitre at one of the corners. At the two ends it is square.
    fn mitre(&self, corner: usize) -> Mitre {
        let corners = &self.out.joined.corners;
        let along = |facet: usize| (corners[facet + 1] - corners[facet]).normalize();
        Mitre {
            at: corners[corner],
            along: [along(corner.saturating_sub(1)), along(corner.min(corners.len() - 2))],
            inward: if self.outside() == 0 { 1.0 } else { -1.0 },
        }
    }

    /// A post, and under it the piece that joins the sills of its two facets.
    fn post(&mut self, mitre: Mitre, depth: f64) {
        let setback = mitre.setback(depth);
        let facet = &self.out.attached.all()[0].layout;
        let sill =
            facet.pieces.iter().find(|piece| piece.role == Role::Sill).map(|piece| facet.blocks_of(piece)[0]);
        let post = (Role::Mullion, "post", 0.0, [0.0, self.out.height()]);
        let joint = sill.map(|sill| (Role::Sill, "sill mitre", depth - sill.depth(), sill.z));
        for (role, name, outer, z) in std::iter::once(post).chain(joint) {
            let corners = mitre.wedge([outer, depth], setback);
            let [from, to] = mitre.along.map(DVec2::to_angle);
            let section = self
                .section_of(name, [from, to, outer, depth * mitre.inward], &|| Contour::polygon(&corners));
            self.add_upright(role, &section, Bounds::of(corners).min, z);
        }
    }

    /// One board that fills a bay or a bow, or runs round a corner.
    fn seat_board(&mut self, depth: f64) {
        let inside = 1 - self.outside();
        let proud = self.reveal(inside) + self.detail(BoardDepth);
        let mitres = (0..self.out.joined.corners.len()).map(|corner| self.mitre(corner));
        let mut corners: Vec<DVec2> = mitres.clone().map(|mitre| mitre.corner(depth)).collect();
        if self.detail(Corner).abs() > 0.0 {
            corners.extend(mitres.rev().map(|mitre| mitre.corner(depth + proud)));
        } else {
            let edge = self.out.lining[inside] + if inside == 1 { proud } else { -proud };
            corners.extend([corners[corners.len() - 1].with_y(edge), corners[0].with_y(edge)]);
        }
        let outline = Contour::polygon(&corners);
        if outline.is_simple() {
            self.add_upright(
                Role::Board,
                &Section::solid("board", &outline),
                outline.bounds().min,
                [-BOARD, 0.0],
            );
        }
    }
}

#[cfg(test)]
#[test]
fn a_bow_of_two_facets_that_stands_out_by_half_its_width_is_a_half_circle() {
    assert!((half_angle(2, 0.5).unwrap() - FRAC_PI_2).abs() < 1e-9);
    assert_eq!(half_angle(3, 0.5), None);
}
