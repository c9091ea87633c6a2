//! The outline and the lining, and the steps that every kind of element shares.

use super::joined::Run;
use super::{Block, Form, Layout, Light, Piece, Role, SLIVER, Span};
use crate::Parameter::{self, *};
use crate::joinery::Joinery;
use crate::{Kind, Member, Millimetres, Operation, Outline, Spec, SpecError};
use glam::{DVec2, dvec2};

/// A layout while it is resolved.
pub(super) struct Builder<'a> {
    pub spec: &'a Spec,
    pub out: &'a mut Layout,
    /// The lining's thickness; 0 if there is none.
    pub t: f64,
    /// From the outline to the panels.
    pub a: f64,
    /// The low-y face of all that is fixed.
    pub front: f64,
    /// The spec's joinery, if that shapes anything.
    pub joinery: Option<&'a Joinery>,
    /// The row of sliding panels that is being filled.
    pub run: Option<Run>,
}

pub(super) type Built<T = ()> = Result<T, SpecError>;

impl Spec {
    /// The overall size, or the usual one.
    pub(crate) fn size(&self) -> DVec2 {
        let usual = if self.kind() == Kind::Door { dvec2(0.9, 2.1) } else { dvec2(1.2, 1.2) };
        dvec2(self.get(OverallWidth).unwrap_or(usual.x), self.get(OverallHeight).unwrap_or(usual.y))
    }
}

pub(super) fn resolve(spec: &Spec, out: &mut Layout) -> Built {
    spec.values.check()?;
    spec.panels.iter().try_for_each(|panel| panel.values.check())?;
    out.is_door = spec.kind() == Kind::Door;
    spec.joinery.iter().try_for_each(|joinery| joinery.values.check())?;
    let joinery = spec.joinery.as_deref().filter(|joinery| joinery.is_shaping);
    out.is_joined = joinery.is_some();
    let mut builder = Builder { spec, out, t: 0.0, a: 0.0, front: 0.0, joinery, run: None };
    builder.outline()?;
    let mut light = builder.lining()?;
    if builder.out.is_door {
        builder.casing()?;
        builder.threshold(&mut light)?;
    }
    match (&spec.grid, spec.operation) {
        (Some(grid), _) => builder.grid(grid, light)?,
        (None, Operation::Door(operation)) => builder.door(operation, light)?,
        (None, Operation::Window(partitioning)) => builder.window(partitioning, light)?,
    }
    builder.sill();
    if joinery.is_some() {
        builder.finish_joinery()?;
    }
    builder.cut_rebates();
    builder.drop_void_parts();
    Ok(())
}

impl Builder<'_> {
    /// The spec's value, or NaN.
    #[inline(always)]
    pub fn raw(&self, parameter: Parameter) -> f64 {
        self.spec.values.raw(parameter)
    }

    /// `given` if it is a dimension at all, else `default`, which is noted.
    #[inline(always)]
    pub fn or_default(&mut self, parameter: Parameter, given: f64, default: f64) -> f64 {
        if given >= SLIVER {
            return given;
        }
        self.out.defaults.note(parameter, default);
        default
    }

    #[inline(always)]
    pub fn add_box(&mut self, role: Role, mover: u16, block: Block) {
        let first = self.out.blocks.len() as u32;
        self.out.blocks.push(block);
        self.out.pieces.push(Piece { blocks: first..first + 1, mover, role, form: Form::Box, sweep: 0 });
    }

    #[inline(always)]
    pub fn add_cut(&mut self, role: Role, mover: u16, form: Form, block: Block, cut: Block) {
        let first = self.out.blocks.len() as u32;
        self.out.blocks.extend_from_slice(&[block, cut]);
        self.out.pieces.push(Piece { blocks: first..first + 2, mover, role, form, sweep: 0 });
    }

    /// Makes sure that the outline can be inset this far, and blames `parameter` if not.
    #[inline(always)]
    pub fn require_inset(&mut self, by: f64, parameter: Parameter, value: f64) -> Built {
        if !self.out.is_shaped() || self.out.add_inset(by) {
            return Ok(());
        }
        Err(SpecError::of(parameter, value, "is too much for the outline: no single opening is left"))
    }

    #[inline(always)]
    fn outline(&mut self) -> Built {
        let (spec, size) = (self.spec, self.spec.size());
        for (parameter, length) in [(OverallWidth, size.x), (OverallHeight, size.y)] {
            if length < 10.0 * SLIVER {
                return Err(SpecError::of(parameter, length, "is too small to build"));
            }
            self.or_default(parameter, self.raw(parameter), length);
        }
        self.out.size = size;
        if spec.contour.is_some() || spec.outline != Outline::Rectangle {
            self.shaped_outline()
        } else {
            Ok(())
        }
    }

    fn shaped_outline(&mut self) -> Built {
        let (spec, size) = (self.spec, self.out.size);
        let rise = spec
            .outline
            .usual_rise(size)
            .map_or(0.0, |usual| self.or_default(HeadRise, self.raw(HeadRise), usual));
        if self.out.insets.is_empty() {
            self.out.insets.push(Default::default());
        }
        let outline = &mut self.out.insets[0].1;
        match &spec.contour {
            None => spec.outline.trace(size, rise, outline)?,
            Some(contour) if contour.segments().len() > 1000 => {
                return Err(SpecError::general("the outline has more than the limit of 1000 segments"));
            }
            Some(contour) if !contour.is_simple() => {
                return Err(SpecError::general("the outline crosses or touches itself, or encloses nothing"));
            }
            Some(contour) if !contour.bounds().size().abs_diff_eq(size, 1e-6) => {
                return Err(SpecError::general(
                    "the overall size is not that of the outline; leave it unset",
                ));
            }
            Some(contour) => outline.set(contour.segments()),
        }
        self.out.shaped = 1;
        Ok(())
    }

    /// The outline moved inward, over `y`. A door keeps its floor edge.
    #[inline(always)]
    pub fn inset_block(&self, by: f64, y: Span) -> Block {
        let size = self.out.size;
        Block {
            x: [by, size.x - by],
            y,
            z: [if self.out.is_door { 0.0 } else { by }, size.y - by],
            inset: by,
        }
    }

    #[inline(always)]
    fn lining(&mut self) -> Built<Light> {
        let (depth, offset, wall) =
            (self.raw(LiningDepth), self.spec.get(LiningOffset), self.raw(WallThickness));
        let wall_start = self.spec.get(WallOffset).unwrap_or(0.0);
        let extent = self.joinery.and_then(|_| self.extent(Member::Lining, [LiningThickness, LiningDepth]));
        let depth = extent.map_or(depth, |extent| extent[1]);
        let t = match extent.map(|extent| extent[0]).or(self.spec.get(LiningThickness)) {
            Some(thickness) if thickness >= SLIVER => thickness,
            None if depth >= SLIVER || self.needs_lining() => self.or_default(LiningThickness, 0.0, 0.05),
            // With panels alone there is no lining, which is noted like any other default.
            None => self.or_default(LiningThickness, 0.0, 0.0),
            _ => 0.0,
        };
        let (start, depth) = if depth >= SLIVER || !(wall >= SLIVER) {
            (offset.unwrap_or(0.0), self.or_default(LiningDepth, depth, 0.1))
        } else {
            (offset.unwrap_or(wall_start), wall)
        };
        let y = [start, start + depth];
        self.out.lining = y;
        self.out.wall = if wall >= SLIVER { [wall_start, wall_start + wall] } else { y };
        (self.t, self.a, self.front) = (t, self.spec.get(LiningToPanelOffsetX).unwrap_or(t), start);
        let opening = self.inset_block(t, y);
        if opening.is_sliver() {
            let (way, length) = if opening.width() < SLIVER {
                ("width", self.out.size.x)
            } else {
                ("height", self.out.size.y)
            };
            return Err(SpecError::of(
                LiningThickness,
                t,
                format_args!("leaves no opening in a {way} of {}", Millimetres(length)),
            ));
        }
        self.require_inset(t, LiningThickness, t)?;
        if t > 0.0 && self.is_swept() {
            self.swept_lining(y)?;
        } else if t > 0.0 {
            let form = if self.out.is_door { Form::Arch } else { Form::Ring };
            self.add_cut(Role::Lining, Piece::FIXED, form, self.inset_block(0.0, y), opening);
        }
        let lap = t - self.a;
        Ok(Light {
            spans: [opening.x, opening.z],
            laps: [[lap, lap], [if self.out.is_door { 0.0 } else { lap }, lap]],
        })
    }

    /// Whether a lining that the spec does not mention is wanted: with no dimensions at all, with a
    /// grid, or with no leaf, there would be nothing or next to nothing.
    fn needs_lining(&self) -> bool {
        let leafless =
            self.out.is_door && self.spec.operation.positions().is_empty() && self.spec.panels.is_empty();
        leafless || self.is_swept() || self.spec.grid.is_some() || !self.spec.has_dimensions()
    }

    /// A sill lies under the outline, from the lining out past the wall's low face.
    #[inline(always)]
    fn sill(&mut self) {
        let (projection, thickness) = (self.raw(SillDepth), self.raw(SillThickness));
        if projection >= SLIVER || thickness >= SLIVER {
            let projection = self.or_default(SillDepth, projection, 0.04);
            let thickness = self.or_default(SillThickness, thickness, 0.03);
            let y = [self.out.wall[0].min(self.out.lining[0]) - projection, self.out.lining[1]];
            let block = Block { x: [0.0, self.out.size.x], y, z: [-thickness, 0.0], inset: Block::FREE };
            self.add_box(Role::Sill, Piece::FIXED, block);
        }
    }

    /// In a shaped outline a bar or pane can lie wholly beyond the curve.
    #[inline(always)]
    fn drop_void_parts(&mut self) {
        if self.out.is_shaped() {
            let mut pieces = std::mem::take(&mut self.out.pieces);
            pieces.retain(|piece| piece.form == Form::Swept || !self.is_void(&self.out.blocks_of(piece)[0]));
            self.out.pieces = pieces;
        }
    }

    pub fn is_void(&self, block: &Block) -> bool {
        let Some(clip) = self.out.clip_of(block) else { return false };
        let centre = dvec2(super::block::middle(block.x), super::block::middle(block.z));
        if clip.contains(centre) {
            return false;
        }
        let window = self.out.window_of(block).grown(-SLIVER / 4.0);
        !(clip.bounds_within(window).size().min_element() > SLIVER / 4.0)
    }
}
