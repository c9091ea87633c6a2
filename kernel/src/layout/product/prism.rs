//! Straight lengths of a section with square ends: blades, posts, sills and the parts of handles.

use crate::layout::builder::Builder;
use crate::layout::piece::{Form, Piece, Way};
use crate::shape::sweep::{Host, Path};
use crate::shape::{Block, ROUNDING, Role, Span, length};
use glam::{DVec2, dvec2};
use jamb_profiles::{Contour, Section, Segment};

/// Where a length of a section lies. Its u runs up if it runs across, and to the right if it runs up.
#[derive(Clone, Copy)]
pub(crate) struct Course {
    pub way: Way,
    pub along: Span,
    /// The low corner of the section's bounds.
    pub u: f64,
    pub y: f64,
}

impl Builder<'_> {
    /// Unlike a member, it keeps its section in a simple mesh, since its bounds would overlap its neighbours.
    pub fn add_prism(&mut self, role: Role, mover: u16, section: &Section, course: Course) {
        let Course { way, along, u, y } = course;
        let across = [u, u + section.thickness()];
        let [x, z] = if way == Way::Across { [along, across] } else { [across, along] };
        let block = Block { x, y: [y, y + section.depth()], z, inset: Block::FREE };
        self.add_square_cut(role, mover, section, block, way, length(along));
        self.keep_shape();
    }

    /// Makes a prism of the swept part that was added last.
    pub fn keep_shape(&mut self) {
        self.out.pieces.last_mut().into_iter().for_each(|piece| piece.form = Form::Prism);
    }

    /// A member that fills `block`, and is this `long` in the `way` that it runs.
    pub fn add_square_cut(
        &mut self,
        role: Role,
        mover: u16,
        section: &Section,
        block: Block,
        way: Way,
        long: f64,
    ) {
        let (start, along) = match way {
            Way::Across => (dvec2(block.x[0], block.z[0]), DVec2::X),
            Way::Up => (dvec2(block.x[0], block.z[1]), DVec2::NEG_Y),
        };
        let square = |at: DVec2, way: DVec2| Host {
            carrier: Segment::line(at, at + way),
            face: None,
            clearance: None,
            is_limit: false,
        };
        let sweeps = &mut self.out.joined.sweeps;
        let first = sweeps.hosts.len();
        let face = sweeps.sections.face(section, block.y[0]);
        sweeps.hosts.extend([square(start, -along.perp()), square(start + along * long, along.perp())]);
        let ends = [first..first + 1, first + 1..first + 2];
        let path = Path::Bar { line: Segment::line(start, start + along), ends };
        self.add_swept(role, mover, &[block], face, path);
    }

    /// A fixed upright prism, whose section has its low corner at `corner` in plan.
    pub fn add_upright(&mut self, role: Role, section: &Section, corner: DVec2, z: Span) {
        self.add_prism(
            role,
            Piece::FIXED,
            section,
            Course { way: Way::Up, along: z, u: corner.x, y: corner.y },
        );
    }

    /// The section that `draw` gives. It is drawn once for each name and `sizes`, which must settle it.
    pub fn section_of(&mut self, name: &'static str, sizes: [f64; 4], draw: &dyn Fn() -> Contour) -> Section {
        /// Enough for the sizes of a large order, and well under a megabyte.
        const KEPT: usize = 512;
        let drawn = &mut self.out.joined.drawn;
        if drawn.len() > KEPT {
            drawn.clear();
        }
        let key = (name, sizes.map(|size| (size / ROUNDING).round() as i64));
        drawn.entry(key).or_insert_with(|| Section::solid(name, &draw())).clone()
    }
}
