//! Choosing sections, and adding the parts that are swept from them.

use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::Opening;
use crate::layout::piece::{Form, Piece};
use crate::shape::sweep::{Face, Path, Sweep};
use crate::shape::{Block, Role, SLIVER};
use crate::spec::{Member, Millimetres, Parameter, SpecError, System};
use jamb_profiles::mitre::Side;
use jamb_profiles::{Section, Segment};
use std::ops::Range;

#[cold]
fn no_opening(role: Role, block: &Block, section: &Section) -> SpecError {
    let [width, height] = [block.width(), block.height()].map(Millimetres);
    let name = section.name();
    SpecError::general(format_args!(
        "the {role} \"{name}\" leaves no single opening in its outline of {width} by {height}"
    ))
}

impl<'a> Builder<'a> {
    /// The value of a parameter of joinery, or NaN.
    pub fn detail(&self, parameter: Parameter) -> f64 {
        self.joinery.map_or(f64::NAN, |joinery| joinery.values.raw(parameter))
    }

    pub fn system(&self) -> Option<&'static System> {
        self.joinery?.system
    }

    pub fn given(&self, member: Member) -> Option<&'a Section> {
        self.joinery?.section(member)
    }

    /// The section that is given, or else the system's, unless the member `has_size` of its own.
    pub fn chosen(&self, member: Member, has_size: bool) -> Option<&'a Section> {
        self.given(member).or_else(|| self.system()?.section(member).filter(|_| !has_size))
    }

    /// The section that is given, or that the system of one product brings in its place.
    pub fn brought(&self, member: Member) -> Option<&'a Section> {
        let sizes = [Parameter::ThresholdThickness, Parameter::ThresholdDepth];
        match member {
            Member::Lining => self.own_lining.or(self.given(member)),
            Member::Threshold if self.is_product && self.product().is_some() => {
                self.chosen(member, sizes.iter().any(|&size| self.spec.get(size).is_some()))
            }
            _ => self.given(member),
        }
    }

    /// What stands for the section of a sash, so that its beads are on the inside.
    pub fn facing_out(&self, sash: &'a Section) -> &'a Section {
        self.system().filter(|_| self.outside() == 1).map_or(sash, |system| system.outward(sash))
    }

    pub fn add_swept(&mut self, role: Role, mover: u16, blocks: &[Block], face: Face, path: Path) {
        let first = self.out.blocks.len() as u32;
        let sweep = self.out.joined.sweeps.all.len() as u16;
        self.out.blocks.extend_from_slice(blocks);
        self.out.joined.sweeps.all.push(Sweep { face, path });
        self.out.pieces.push(Piece {
            blocks: first..first + blocks.len() as u32,
            mover,
            role,
            form: Form::Swept,
            sweep,
        });
    }

    /// Sweeps a section round `block`, from its low y, and returns the opening within it.
    pub fn add_ring(&mut self, role: Role, mover: u16, block: Block, section: &Section) -> Built<Opening> {
        let stands = matches!(role, Role::Lining | Role::Track) && self.out.is_door();
        self.try_ring(role, mover, block, section, stands).ok_or_else(|| no_opening(role, &block, section))
    }

    /// A fixed ring. If it `stands`, it has no member at the bottom.
    pub fn add_open_ring(
        &mut self,
        role: Role,
        block: Block,
        section: &Section,
        stands: bool,
    ) -> Built<Opening> {
        self.try_ring(role, Piece::FIXED, block, section, stands)
            .ok_or_else(|| no_opening(role, &block, section))
    }

    /// As [`add_ring`](Self::add_ring), but one that does not fit is no error where the outline has cut its block.
    pub fn add_ring_if_room(
        &mut self,
        role: Role,
        mover: u16,
        block: Block,
        section: &Section,
    ) -> Built<Option<Opening>> {
        match self.out.insets.is_rectilinear(&[block]) {
            true => self.add_ring(role, mover, block, section).map(Some),
            false => Ok(self.try_ring(role, mover, block, section, false)),
        }
    }

    fn try_ring(
        &mut self,
        role: Role,
        mover: u16,
        block: Block,
        section: &Section,
        stands: bool,
    ) -> Option<Opening> {
        let face = self.out.joined.sweeps.sections.face(section, block.y[0]);
        let block = Block { y: [face.y, face.y + section.depth()], ..block };
        let hole = block.shrunk(section.thickness());
        let hole = if stands { Block { z: [block.z[0], hole.z[1]], ..hole } } else { hole };
        let has_hole = !hole.is_sliver() && self.out.insets.require(hole.inset);
        let sides = has_hole.then(|| self.trace(&block, section.thickness(), stands))??;
        self.add_swept(role, mover, &[block, hole], face, Path::Ring { sides });
        Some(Opening::within(face, hole))
    }

    /// Stores the sides of `block`, if it is one region that a member this thick can go round.
    fn trace(&mut self, block: &Block, thickness: f64, stands: bool) -> Option<Range<usize>> {
        let insets = &self.out.insets;
        let sides = &mut self.out.joined.sweeps.sides;
        let first = sides.len();
        let traced = insets.regions(block, |region| {
            let is_first = sides.len() == first;
            let is_floor =
                |side: &Segment| stands && !side.is_arc() && side.bounds().max.y < block.z[0] + SLIVER;
            sides.extend(region.iter().map(|side| Side::new(*side, is_floor(side))));
            let fits = is_first && (!insets.is_shaped() || Side::settle(&mut sides[first..], thickness));
            fits.then_some(()).ok_or(())
        });
        (traced.is_ok() && sides.len() > first).then_some(first..sides.len())
    }

    /// All that waits until every light is filled.
    #[inline(never)]
    pub fn finish_joinery(&mut self) -> Built {
        self.out.joined.gap =
            self.spec.get(Parameter::PanelGap).unwrap_or(if self.is_swept { f64::INFINITY } else { 0.0 });
        let front = self.lay_tracks()?;
        self.sweep_dividers()?;
        for index in 0..self.out.joined.hung.len() {
            self.fit_out(self.out.joined.hung[index])?;
        }
        self.moulded_casing(front)?;
        if self.is_product { self.finish_product() } else { Ok(()) }
    }
}
