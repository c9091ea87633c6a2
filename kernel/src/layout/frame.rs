//! The outline, the lining and the sill, which doors and windows have alike.

use super::builder::{Builder, Built};
use super::piece::{Form, Light, Piece};
use crate::shape::{Block, MISS, Role, SLIVER, Span};
use crate::spec::Parameter::*;
use crate::spec::{Member, Millimetres, Outline, SpecError};
use glam::DVec2;
use jamb_profiles::Contour;

/// Refuses a free outline that cannot be built in this size.
fn check(contour: &Contour, size: DVec2) -> Built {
    let problem = if contour.segments().len() > 1000 {
        "the outline has more than the limit of 1000 segments"
    } else if !contour.is_simple() {
        "the outline crosses or touches itself, or encloses nothing"
    } else if !contour.bounds().size().abs_diff_eq(size, MISS) {
        "the overall size is not that of the outline; leave it unset"
    } else {
        return Ok(());
    };
    Err(SpecError::general(problem))
}

impl Builder<'_> {
    #[inline(always)]
    pub fn outline(&mut self) -> Built {
        let spec = self.spec;
        let mut size = self.spec.size();
        size.x = self.facet.map_or(size.x, |facet| facet.width);
        for (parameter, length) in [(OverallWidth, size.x), (OverallHeight, size.y)] {
            if length < 10.0 * SLIVER {
                return Err(SpecError::of(parameter, length, "is too small to build"));
            }
            self.or_default(parameter, self.raw(parameter), length);
        }
        self.out.insets.size = size;
        if spec.contour.is_some() || spec.outline != Outline::Rectangle {
            self.shaped_outline()
        } else {
            Ok(())
        }
    }

    fn shaped_outline(&mut self) -> Built {
        let spec = self.spec;
        let size = self.out.insets.size;
        let rise = spec
            .outline
            .usual_rise(size)
            .map_or(0.0, |usual| self.or_default(HeadRise, self.raw(HeadRise), usual));
        self.out.insets.set_outline(|outline| match &spec.contour {
            None => spec.outline.trace(size, rise, outline),
            Some(contour) => check(contour, size).map(|()| outline.set(contour.segments())),
        })
    }

    /// Settles the lining's thickness and the wall, and returns the lining's extent in y.
    #[inline(always)]
    pub fn place_lining(&mut self) -> Span {
        let depth = self.raw(LiningDepth);
        let offset = self.spec.get(LiningOffset);
        let wall = self.raw(WallThickness);
        let wall_start = self.spec.get(WallOffset).unwrap_or(0.0);
        let extent = self.joinery.and_then(|_| self.extent(Member::Lining, [LiningThickness, LiningDepth]));
        let depth = extent.map_or(depth, |extent| extent[1]);
        let thickness = match extent.map(|extent| extent[0]).or(self.spec.get(LiningThickness)) {
            Some(thickness) if thickness >= SLIVER => thickness,
            None if depth >= SLIVER || self.needs_lining() => self.or_default(LiningThickness, 0.0, 0.05),
            // With panels alone there is no lining, which is noted like any other default.
            None => self.or_default(LiningThickness, 0.0, 0.0),
            _ => 0.0,
        };
        let (start, depth) = if depth >= SLIVER || !(wall >= SLIVER) || self.has_facets {
            (offset.unwrap_or(0.0), self.or_default(LiningDepth, depth, self.usual_depth))
        } else {
            (offset.unwrap_or(wall_start), wall)
        };
        let start = if self.is_product { start + self.raise() } else { start };
        let y = [start, start + depth];
        self.out.lining = y;
        self.out.wall =
            if wall >= SLIVER && self.facet.is_none() { [wall_start, wall_start + wall] } else { y };
        self.lining_thickness = thickness;
        self.panel_offset = self.spec.get(LiningToPanelOffsetX).unwrap_or(thickness);
        self.front = start;
        y
    }

    #[inline(always)]
    pub fn lining(&mut self) -> Built<Light> {
        let y = self.place_lining();
        let thickness = self.lining_thickness;
        let mut opening = self.out.insets.block(thickness, y);
        if opening.is_sliver() {
            let axis = usize::from(opening.width() >= SLIVER);
            let way = ["width", "height"][axis];
            let length = self.out.insets.size[axis];
            return Err(SpecError::of(
                LiningThickness,
                thickness,
                format_args!("leaves no opening in a {way} of {}", Millimetres(length)),
            ));
        }
        self.require_inset(thickness, LiningThickness, thickness)?;
        let is_plain = thickness > 0.0 && !(self.is_product && self.lining_of_product(y, &mut opening)?);
        if is_plain && self.is_swept {
            self.swept_lining(y)?;
        } else if is_plain {
            let form = if self.out.is_door() { Form::Arch } else { Form::Ring };
            self.add_cut(Role::Lining, Piece::FIXED, form, self.out.insets.block(0.0, y), opening);
        }
        let lap = thickness - self.panel_offset;
        Ok(Light {
            spans: [opening.x, opening.z],
            laps: [[lap, lap], [if self.out.is_door() { 0.0 } else { lap }, lap]],
        })
    }

    /// Whether a lining that the spec does not mention is wanted: with no dimensions at all, with a
    /// grid, or with no leaf, there would be nothing or next to nothing.
    fn needs_lining(&self) -> bool {
        let leafless =
            self.out.is_door() && self.spec.operation.positions().is_empty() && self.spec.panels.is_empty();
        leafless
            || self.is_swept
            || self.has_facets
            || self.spec.grid.is_some()
            || !self.spec.has_dimensions()
    }

    /// A sill lies under the outline, from the lining out past the wall's low face.
    #[inline(always)]
    pub fn sill(&mut self) {
        let projection = self.raw(SillDepth);
        let thickness = self.raw(SillThickness);
        if projection >= SLIVER || thickness >= SLIVER {
            let projection = self.or_default(SillDepth, projection, 0.04);
            let thickness = self.or_default(SillThickness, thickness, 0.03);
            let y = [self.out.wall[0].min(self.out.lining[0]) - projection, self.out.lining[1]];
            let block =
                Block { x: [0.0, self.out.insets.size.x], y, z: [-thickness, 0.0], inset: Block::FREE };
            self.add_box(Role::Sill, Piece::FIXED, block);
        }
    }

    /// In a shaped outline a bar or pane can lie wholly beyond the curve.
    #[inline(always)]
    pub fn drop_void_parts(&mut self) {
        if self.out.insets.is_shaped() {
            let mut pieces = std::mem::take(&mut self.out.pieces);
            pieces.retain(|piece| {
                piece.form.is_swept() || !self.out.insets.is_void(&self.out.blocks_of(piece)[0])
            });
            self.out.pieces = pieces;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::layout::samples::*;
    use crate::spec::DoorOperation::*;

    #[test]
    fn a_lining_is_assumed_unless_only_panels_have_dimensions() {
        let linings = |spec: crate::Spec| blocks(&spec.layout().unwrap(), Role::Lining).len();
        let bare = door(SingleSwingLeft);
        let leaf = bare.clone().with(PanelDepth, 0.04);
        assert_eq!([linings(bare), linings(leaf.clone()), linings(leaf.with(LiningDepth, 0.1))], [1, 0, 1]);
    }
}
