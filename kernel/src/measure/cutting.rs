//! The pieces that a layout is made from.
//!
//! Frames are mitred. In a door leaf the stiles run through, then the rails, and muntins lie between those.
//! Among glazing bars the upright ones run through.

use crate::layout::{Form, Layout, Piece};
use crate::shape::sweep::{Bar, Division, Ring, Swept};
use crate::shape::{Block, DEFAULT_TOLERANCE, Role, SLIVER, Span};
use crate::spec::Glazing;
use glam::DVec2;
use jamb_profiles::mitre::Parallel;
use jamb_profiles::{Arrange, Bounds, Contour, Section, Segment};
use std::f64::consts::FRAC_PI_2;

/// One piece to cut.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Cut {
    /// What it is part of.
    pub role: Role,
    /// The name of its section. A plain one is named by its width and depth in millimetres, as in `50x100`.
    pub section: String,
    /// Over its long points, and along its outer edge if it is bent.
    pub length: f64,
    /// Between each end and its length: a right angle for a square cut, and half of that for the usual mitre.
    pub angles: [f64; 2],
    /// That of its outer edge, if it is bent.
    pub radius: Option<f64>,
}

/// One sheet or insulating unit to order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct CutPane {
    /// Its edge in (x, z), with what lies in the rebates.
    pub outline: Contour,
    /// Its make-up.
    pub glazing: Glazing,
}

/// The angle between a member's direction and the line of a cut across it, up to a right one.
fn angle(along: DVec2, [outer, inner]: [DVec2; 2]) -> f64 {
    along.perp_dot(inner - outer).abs().atan2(along.dot(inner - outer).abs())
}

impl Cut {
    /// A member along `path`, with the outer and the inner corner of each of its `ends`.
    fn between(role: Role, section: String, path: &Segment, ends: [[DVec2; 2]; 2]) -> Self {
        let from = ends[0].map(|at| path.share_at(at));
        let to = ends[1].map(|at| path.share_at(at));
        let length = (to[0].max(to[1]) - from[0].min(from[1])) * path.length();
        let angles = ends.map(|end| angle(path.tangent(end[0]), end));
        Self { role, section, length, angles, radius: path.is_arc().then(|| path.radius()) }
    }

    fn of_ring(role: Role, ring: Ring<'_>) -> impl Iterator<Item = Self> {
        ring.path().members().map(move |index| {
            let side = &ring.sides[index];
            let ends = [ring.path().before(index), index].map(|after| {
                [0.0, ring.section.thickness().min(side.reach)].map(|u| ring.path().corner(after, u))
            });
            Self::between(role, ring.section.name().into(), &side.carrier, ends)
        })
    }

    fn of_bar(role: Role, bar: Bar<'_>) -> Self {
        let angles = [0, 1].map(|end| {
            let hosts = || bar.ends[end].iter().filter(|host| !host.is_limit);
            let edges = [(hosts().next(), 0.0), (hosts().next_back(), bar.section.thickness())];
            let [low, high] =
                edges.map(|(host, u)| host.map(|host| bar.point(bar.reach(end, host, u, 0.0), u)));
            low.zip(high).map_or(FRAC_PI_2, |corners| angle(bar.direction(), corners.into()))
        });
        let length = Division::of(bar, Some(DEFAULT_TOLERANCE / 10.0)).length();
        Self { role, section: bar.section.name().into(), length, angles, radius: None }
    }
}

impl Layout {
    /// The members and boards to cut. Glass is in [`cut_panes`](Self::cut_panes), and fittings are bought whole.
    pub fn cuts(&self) -> Vec<Cut> {
        let mut cuts = Vec::new();
        let mut pieces = self.pieces.iter();
        while let Some(piece) = pieces.next() {
            let role = piece.role;
            let blocks = self.flat_blocks(piece);
            match (role, self.swept(piece)) {
                (
                    Role::Glazing
                    | Role::Spacer
                    | Role::Handle
                    | Role::Hinge
                    | Role::Gasket
                    | Role::Drum
                    | Role::Canopy,
                    _,
                ) => {}
                // A raised panel is its bevel and then its field, worked from one board.
                (Role::Infill, Some(Swept::Ring(_))) => {
                    let y = pieces.next().map_or(blocks[0].y, |field| self.blocks_of(field)[0].y);
                    self.add_straight(role, &Block { y, ..blocks[0] }, None, &mut cuts);
                }
                // That of a bay is an upright prism, which is cut from a board as large as its bounds.
                (Role::Board, _) => self.add_straight(role, &blocks[0], Some(0), &mut cuts),
                (_, Some(Swept::Ring(ring))) => cuts.extend(Cut::of_ring(role, ring)),
                (_, Some(Swept::Bar(bar))) => cuts.push(Cut::of_bar(role, bar)),
                (Role::Lining, None) if self.joined.is_gate => {
                    self.add_straight(role, &blocks[0], Some(1), &mut cuts)
                }
                (Role::Lining | Role::Casing | Role::Kerb, None) => {
                    self.add_mitred(role, &blocks[0], &blocks[1], &mut cuts)
                }
                (Role::Sash | Role::Leaf, None) if piece.form != Form::Box => {
                    self.add_framing(piece, &mut cuts)
                }
                (Role::Mullion | Role::Leaf, None) => self.add_straight(role, &blocks[0], Some(1), &mut cuts),
                (Role::Track, None) if blocks[0].depth() > blocks[0].width().max(blocks[0].height()) => self
                    .add_straight(
                        role,
                        &Block { x: blocks[0].y, y: blocks[0].x, ..blocks[0] },
                        Some(0),
                        &mut cuts,
                    ),
                (Role::Infill | Role::Interlock | Role::Track, None) => {
                    self.add_straight(role, &blocks[0], None, &mut cuts)
                }
                (_, None) => self.add_straight(role, &blocks[0], Some(0), &mut cuts),
            }
        }
        self.joined.role.into_iter().for_each(|role| cuts.iter_mut().for_each(|cut| cut.role = role));
        cuts.extend(self.attached.all().iter().flat_map(|own| own.layout.cuts()));
        cuts
    }

    /// The glass to order.
    pub fn cut_panes(&self) -> Vec<CutPane> {
        let panes = self.units().flat_map(|unit| {
            self.insets
                .outlines(&unit.glass)
                .into_iter()
                .map(move |outline| CutPane { outline, glazing: unit.glazing })
        });
        panes.chain(self.facets().iter().flat_map(|facet| facet.layout.cut_panes())).collect()
    }

    /// A plain member along this axis of the elevation, or else a board along its longer one.
    fn add_straight(&self, role: Role, block: &Block, axis: Option<usize>, cuts: &mut Vec<Cut>) {
        for outline in self.insets.outlines(block) {
            let bounds = outline.bounds();
            let size = outline.bounds().size();
            let axis = axis.unwrap_or(usize::from(size.y >= size.x));
            let along = DVec2::AXES[axis];
            // Where each long edge starts and stops.
            let [low, high] = [bounds.min + SLIVER, bounds.max - SLIVER].map(|edge| {
                let probe = Segment::line(edge - along * 2.0 * size[axis], edge + along * 2.0 * size[axis]);
                Bounds::of(outline.segments().iter().flat_map(|side| side.meetings(&probe)))
            });
            let ends = [[low.min, high.min], [low.max, high.max]];
            let angles =
                ends.map(|end| if low.is_empty() || high.is_empty() { FRAC_PI_2 } else { angle(along, end) });
            cuts.push(Cut {
                role,
                section: Section::name_of_rectangle(size[1 - axis], block.depth()),
                length: size[axis],
                angles,
                radius: None,
            });
        }
    }

    /// The members between `block` and its `hole`, each as wide as the border on its side.
    fn add_mitred(&self, role: Role, block: &Block, hole: &Block, cuts: &mut Vec<Cut>) {
        let width = |side: &Segment| {
            let border =
                |[axis, end]: [usize; 2]| (hole.span(axis)[end] - block.span(axis)[end]) * [1.0, -1.0][end];
            block.side_along(side).map_or(hole.inset - block.inset, border).max(0.0)
        };
        for outline in self.insets.outlines(block) {
            let sides = outline.segments();
            for (index, side) in sides.iter().enumerate().filter(|(_, side)| width(side) >= SLIVER) {
                let [before, after] = [sides.len() - 1, 1].map(|on| &sides[(index + on) % sides.len()]);
                let inner = |a: &Segment, b: &Segment, at: DVec2| {
                    let corner = Parallel { of: a, by: width(a) }.meeting(Parallel { of: b, by: width(b) });
                    corner.unwrap_or(at + side.tangent(at).perp() * width(side))
                };
                let ends = [
                    [side.start(), inner(before, side, side.start())],
                    [side.end(), inner(side, after, side.end())],
                ];
                cuts.push(Cut::between(
                    role,
                    Section::name_of_rectangle(width(side), block.depth()),
                    side,
                    ends,
                ));
            }
        }
    }

    /// A sash or leaf whose cuts are the holes of a grid.
    fn add_framing(&self, piece: &Piece, cuts: &mut Vec<Cut>) {
        let blocks = self.flat_blocks(piece);
        let Some((block, holes)) = blocks.split_first().filter(|(_, holes)| !holes.is_empty()) else {
            return;
        };
        let spans = |pick: fn(&Block) -> Span| {
            let mut spans: Vec<Span> = holes.iter().map(pick).collect();
            spans.arrange_by(|a, b| a[0].total_cmp(&b[0]));
            spans.dedup();
            spans
        };
        let columns = spans(|hole| hole.x);
        let rows = spans(|hole| hole.z);
        let whole = |spans: &[Span]| [spans[0][0], spans[spans.len() - 1][1]];
        let field = Block { x: whole(&columns), z: whole(&rows), y: block.y, inset: holes[0].inset };
        let is_panelled = self.pieces.iter().any(|other| {
            other.role == Role::Infill && self.is_leaf(other.mover) && other.mover == piece.mover
        });
        /// A leaf whose opening is less than this share of it is a board with a hole.
        const FRAMED: f64 = 0.3;
        if piece.role == Role::Leaf
            && !is_panelled
            && self.insets.area_of(&field) < FRAMED * self.insets.area_of(block)
        {
            return self.add_straight(piece.role, block, Some(1), cuts);
        } else if piece.role == Role::Leaf && self.insets.is_rectilinear(std::slice::from_ref(block)) {
            let stiles =
                [[block.x[0], field.x[0]], [field.x[1], block.x[1]]].map(|x| (Block { x, ..*block }, 1));
            let rails = [[block.z[0], field.z[0]], [field.z[1], block.z[1]]]
                .map(|z| (Block { x: field.x, z, ..*block }, 0));
            let members = stiles.into_iter().chain(rails).filter(|(member, _)| !member.is_sliver());
            members.for_each(|(member, axis)| self.add_straight(piece.role, &member, Some(axis), cuts));
        } else {
            self.add_mitred(piece.role, block, &field, cuts);
        }
        let gaps = |spans: &[Span]| spans.windows(2).map(|pair| [pair[0][1], pair[1][0]]).collect::<Vec<_>>();
        let (role, heights, widths) = match is_panelled {
            true => (piece.role, rows.clone(), vec![field.x]),
            false => (Role::Muntin, vec![field.z], columns.clone()),
        };
        for x in gaps(&columns) {
            heights.iter().for_each(|&z| self.add_straight(role, &Block { x, z, ..field }, Some(1), cuts));
        }
        for z in gaps(&rows) {
            widths.iter().for_each(|&x| self.add_straight(role, &Block { x, z, ..field }, Some(0), cuts));
        }
    }
}
