//! The steps that joinery adds to a layout. The division into lights is the same as for plain members:
//! these steps give members their sections, seat what they hold, and add the fittings.
//!
//! A swept part keeps its blocks, as the simple shape that small-scale drawings show.

mod frame;
mod glass;
mod held;
mod hinges;
mod hosts;
mod leaf;
mod sash;
mod seat;
mod track;

pub(super) use track::Run;

use super::frame::{Builder, Built};
use super::{Block, Form, Layout, Light, Piece, Role, Span};
use crate::carve::Carving;
use crate::joinery::{Joinery, System};
use crate::spec::PanelValues;
use crate::sweep::{Face, Path, Side, Sweeps, Swept};
use crate::{Bounds, Glazing, Member, Parameter, Section, Segment, SpecError};
use glam::DVec3;
use jamb_profiles::Faces;

/// The space between members, and the side of each that bounds it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opening {
    /// Between the sight lines, as deep as what holds it.
    sight: Block,
    /// `[[left, right], [bottom, top]]`. There is none at the floor, or at a plain or missing member.
    faces: [[Option<Face>; 2]; 2],
    /// What bounds it along a curve or a slope.
    rim: Option<Face>,
}

/// A mullion, transom or threshold. It is swept last, when it is known whether a sash carries it.
#[derive(Clone, Copy, Debug)]
struct Divider {
    role: Role,
    /// The axis that it divides: 0 for x, 1 for z.
    axis: usize,
    span: Span,
    face: Face,
    within: Opening,
}

/// A leaf or sash that is yet to get its fittings.
#[derive(Clone, Copy, Debug)]
struct Hung {
    mover: u16,
    light: Light,
    /// The width of its latch stile.
    stile: f64,
    values: PanelValues,
    run: Option<Run>,
}

/// How a mover's joint differs from the plain one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gear {
    /// The y of its hinges' pins.
    Pins(f64),
    /// It runs this far in a track of its own.
    Track(DVec3),
    /// It carries the mullion, and so opens after its neighbour.
    Second,
    /// It runs into the wall.
    Pocket,
}

/// One sheet or insulating unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit {
    /// What shows of it, and the whole of it.
    pub sight: Block,
    pub glass: Block,
    pub glazing: Glazing,
    pub mover: u16,
}

/// What a layout with joinery holds beside its blocks.
#[derive(Clone, Debug, Default)]
pub(crate) struct Joined {
    pub sweeps: Sweeps,
    pub units: Vec<Unit>,
    pub gears: Vec<(u16, Gear)>,
    /// Lights that hold a sash or fixed glass, and with `false` the fields of coverings: all else in them is frame.
    pub framed: Vec<(Block, bool)>,
    /// The sizes that sections give in the place of parameters.
    pub implied: Vec<(Parameter, f64)>,
    lining: Option<Face>,
    dividers: Vec<Divider>,
    hung: Vec<Hung>,
    scratch: hosts::Scratch,
    /// Sections that were made for earlier layouts, by their dimensions.
    made: Vec<([f64; 3], Section)>,
}

impl Joined {
    pub(super) fn clear(&mut self) {
        self.sweeps.clear();
        self.units.clear();
        self.gears.clear();
        self.framed.clear();
        self.implied.clear();
        self.dividers.clear();
        self.hung.clear();
        self.lining = None;
    }

    pub fn gears_of(&self, mover: usize) -> impl Iterator<Item = Gear> {
        self.gears.iter().filter(move |(own, _)| usize::from(*own) == mover).map(|(_, gear)| *gear)
    }

    fn made(&mut self, key: [f64; 3], make: impl FnOnce() -> Option<Section>) -> Option<Section> {
        /// More than one element has use for.
        const KEPT: usize = 32;
        if let Some((_, known)) = self.made.iter().find(|(known, _)| *known == key) {
            return Some(known.clone());
        }
        self.made.drain(..self.made.len().saturating_sub(KEPT));
        self.made.push((key, make()?));
        self.made.last().map(|(_, section)| section.clone())
    }

    fn rectangle(&mut self, thickness: f64, depth: f64) -> Section {
        let make = || Section::rectangle(thickness, depth);
        self.made([thickness, depth, 0.0], || Some(make())).unwrap_or_else(make)
    }
}

impl Layout {
    pub(crate) fn swept(&self, piece: &Piece) -> Option<Swept<'_>> {
        (piece.form == Form::Swept).then(|| self.joined.sweeps.get(piece.sweep))
    }

    /// Calls `take` with the boundary of each region that `block` covers in elevation, counter-clockwise.
    pub(crate) fn regions<E>(
        &self,
        block: &Block,
        mut take: impl FnMut(&[Segment]) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.is_rectilinear(std::slice::from_ref(block)) {
            let corners = Bounds::new(block.x, block.z).corners();
            return take(&[0, 1, 2, 3].map(|index| Segment::line(corners[index], corners[(index + 1) % 4])));
        }
        let (mut carving, mut faces) = (Carving::default(), Faces::default());
        carving.carve(self, &[Block { y: [0.0, 1.0], ..*block }]);
        faces.trace(&carving.overlay, |label| label != 0);
        faces.contours().iter().try_for_each(|region| take(region[0].segments()))
    }

    /// Whether a side of a region is where a door stands.
    pub(crate) fn is_floor(&self, side: &Segment) -> bool {
        self.is_door && super::is_level_floor(side)
    }
}

impl<'a> Builder<'a> {
    /// The value of a parameter of joinery, or NaN.
    fn detail(&self, parameter: Parameter) -> f64 {
        self.joinery.map_or(f64::NAN, |joinery| joinery.values.raw(parameter))
    }

    fn system(&self) -> Option<&'static System> {
        self.joinery?.system
    }

    fn given(&self, member: Member) -> Option<&'a Section> {
        self.joinery?.section(member)
    }

    /// The section that is given, or else the system's, unless the member `has_size` of its own.
    fn chosen(&self, member: Member, has_size: bool) -> Option<&'a Section> {
        self.given(member).or_else(|| self.system()?.section(member).filter(|_| !has_size))
    }

    #[inline(always)]
    pub(super) fn is_swept(&self) -> bool {
        self.joinery.is_some_and(Joinery::sweeps_frames)
    }

    fn add_swept(&mut self, role: Role, mover: u16, blocks: &[Block], face: Face, path: Path) {
        let (first, sweep) = (self.out.blocks.len() as u32, self.out.joined.sweeps.all.len() as u16);
        self.out.blocks.extend_from_slice(blocks);
        self.out.joined.sweeps.all.push((face, path));
        self.out.pieces.push(Piece {
            blocks: first..first + blocks.len() as u32,
            mover,
            role,
            form: Form::Swept,
            sweep,
        });
    }

    /// Sweeps a section round `block`, from its low y, and returns the member's inner side and the hole.
    fn add_ring(&mut self, role: Role, mover: u16, block: Block, section: &Section) -> Built<(Face, Block)> {
        let (thickness, face) = (section.thickness(), self.out.joined.sweeps.face(section, block.y[0]));
        let block = Block { y: [face.y, face.y + section.depth()], ..block };
        let stands = matches!(role, Role::Lining | Role::Casing | Role::Track) && self.out.is_door;
        let hole = block.shrunk(thickness);
        let hole = if stands { Block { z: [block.z[0], hole.z[1]], ..hole } } else { hole };
        let refusal = || {
            let (name, [width, height]) =
                (section.name(), [block.width(), block.height()].map(crate::Millimetres));
            SpecError::general(format_args!(
                "the {role} \"{name}\" leaves no single opening in its outline of {width} by {height}"
            ))
        };
        if hole.is_sliver() || self.out.is_shaped() && !self.out.add_inset(hole.inset) {
            return Err(refusal());
        }
        let (mut sides, mut rings) = (std::mem::take(&mut self.out.joined.sweeps.sides), 0);
        let first = sides.len();
        let traced = self.out.regions(&block, |region| {
            rings += 1;
            sides.extend(region.iter().map(|side| Side::new(*side, stands && self.out.is_floor(side))));
            let is_box = !self.out.is_shaped();
            (rings == 1 && (is_box || Side::settle(&mut sides[first..], thickness))).then_some(()).ok_or(())
        });
        let path = Path::Ring(first..sides.len());
        self.out.joined.sweeps.sides = sides;
        if traced.is_err() || rings == 0 {
            return Err(refusal());
        }
        self.add_swept(role, mover, &[block, hole], face, path);
        Ok((face, hole))
    }

    /// All that waits until every light is filled.
    #[inline(never)]
    pub(super) fn finish_joinery(&mut self) -> Built {
        let front = self.lay_tracks()?;
        self.sweep_dividers()?;
        for index in 0..self.out.joined.hung.len() {
            self.fit_out(self.out.joined.hung[index]);
        }
        self.moulded_casing(front)
    }
}
