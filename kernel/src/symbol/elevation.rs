//! The elevation: the edges that can be seen along +y, and the opening marks.

use super::stroke::{Pen, Stroke, Symbol};
use crate::layout::{Gear, Layout, Part};
use crate::shape::sweep::Swept;
use crate::shape::{Carving, Motion, Mover, Role};
use crate::spec::Hand;
use glam::{DVec3, Vec3Swizzles, dvec2};
use jamb_profiles::screen::{ON_EDGE, Screen, visible};
use jamb_profiles::{Bounds, Contour, Faces, Segment};

named! {
    /// Where the tip of an opening triangle points.
    #[derive(Default)]
    Apex {
        /// To the latch, with the base on the hinge side, as IFC draws it.
        #[default]
        Latch = "latch",
        /// To the hinge.
        Hinge = "hinge",
    }
}

/// As in EN 12519, a triangle is continuous if its panel opens towards the viewer, who stands at -y.
const TOWARDS: Pen = Pen::Mark;
const AWAY: Pen = Pen::Dashed;
/// The size of the second triangle of a double-acting leaf, as a share of the first.
const INNER: f64 = 0.8;

impl Layout {
    /// The elevation in (x, z), seen along +y, with hidden edges left out.
    pub fn elevation(&self, apex: Apex) -> Symbol {
        let mut symbol = Symbol::default();
        if self.facets().is_empty() {
            symbol = self.edges();
        }
        self.draw_posts(&mut symbol);
        self.seen_facets(&Self::edges, &mut symbol);
        self.shutter_layout().into_iter().for_each(|own| own.draw_open_shutters(&Self::edges, &mut symbol));
        symbol.strokes.extend(self.opening_marks(apex).strokes);
        symbol
    }

    /// The edges of its own parts. Gaskets would only blot them, and a drum is seen through.
    fn edges(&self) -> Symbol {
        let is_drawn =
            |part: &Part<'_>| !matches!(part.piece.role, Role::Gasket | Role::Interlock | Role::Drum);
        let parts: Vec<Part<'_>> = self.own_parts().filter(is_drawn).collect();
        let carvings: Vec<_> = parts.iter().map(|part| part.carving()).collect();
        let mut faces = Faces::default();
        let mut screen = |carving: &Carving| {
            faces.trace(&carving.overlay, |label| label != 0);
            Screen::new(faces.contours().concat())
        };
        let screens: Vec<_> = carvings.iter().map(&mut screen).collect();
        let mut symbol = Symbol::default();
        let mut drawn: Vec<Segment> = Vec::new();
        for (own, carving) in carvings.iter().enumerate() {
            let role = parts[own].piece.role;
            let is_panel = matches!(
                role,
                Role::Leaf | Role::Sash | Role::Infill | Role::Handle | Role::Bead | Role::Muntin
            );
            let pen = if is_panel { Pen::Panel } else { Pen::Frame };
            // What holds glass draws its edges, but nothing holds the foot of a door's side light.
            let is_drawn =
                |edge: &Segment| role != Role::Glazing || self.is_door() && edge.bounds().max.y < ON_EDGE;
            let edges =
                carving.overlay.edges().iter().filter(|edge| is_drawn(&edge.segment)).filter_map(|edge| {
                    let [left, right] = [edge.left, edge.right].map(u128::trailing_zeros);
                    (left != right).then(|| (edge.segment, carving.levels[left.min(right) as usize]))
                });
            let arrises = parts[own].swept().map(arrises).unwrap_or_default();
            for (edge, y) in edges.chain(arrises.into_iter().map(|edge| (edge, carving.levels[0]))) {
                let is_nearer = |&other: &usize| other != own && carvings[other].levels[0] < y - ON_EDGE;
                for piece in visible(edge, (0..screens.len()).filter(is_nearer).map(|other| &screens[other]))
                {
                    let on = |other: &Segment| {
                        [0.0, 0.5, 1.0].iter().all(|&share| other.distance(piece.at(share)) < ON_EDGE)
                    };
                    if !drawn.iter().any(on) {
                        drawn.push(piece);
                        symbol.strokes.push(Stroke::new(pen, [piece]));
                    }
                }
            }
        }
        symbol
    }

    /// The opening marks of the elevation alone.
    pub fn opening_marks(&self, apex: Apex) -> Symbol {
        let mut symbol = Symbol::default();
        for (index, mover) in self.movers.iter().enumerate() {
            self.mark(index, mover, apex, &mut symbol);
        }
        self.seen_facets(&|facet| facet.opening_marks(apex), &mut symbol);
        symbol
    }

    fn mark(&self, index: usize, mover: &Mover, apex: Apex, symbol: &mut Symbol) {
        // Marks stand in the glass of a sash, and on the whole of a leaf.
        let frame =
            self.pieces.iter().find(|piece| usize::from(piece.mover) == index && piece.role == Role::Sash);
        let holes = frame.map_or(&[][..], |frame| &self.blocks_of(frame)[1..]);
        let field = holes.iter().map(|hole| self.insets.extent_of(hole)).fold(Bounds::EMPTY, Bounds::union);
        let field = if field.is_empty() { self.insets.extent_of(&mover.block) } else { field };
        if field.is_empty() {
            return;
        }
        let clip = self.insets.clip_of(holes.first().unwrap_or(&mover.block));
        // A point of the field by its shares, drawn in to where the outline is.
        let at = |u: f64, v: f64| {
            let point = field.min + field.size() * dvec2(u, v);
            let centre = field.centre();
            let ray = Segment::line(centre, point);
            let crossings =
                clip.into_iter().flat_map(Contour::segments).flat_map(|segment| segment.meetings(&ray));
            crossings
                .filter(|_| point != centre)
                .fold(point, |a, b| if b.distance(centre) < a.distance(centre) { b } else { a })
        };
        let triangle = |upright: bool, hinge: f64| {
            let base = if apex == Apex::Latch { hinge } else { 1.0 - hinge };
            [(base, 0.0), (1.0 - base, 0.5), (base, 1.0)]
                .map(|(a, b)| if upright { at(a, b) } else { at(b, a) })
        };
        let edge = |side: Hand| f64::from(side as u8);
        let own = self.joined.joint_of(index);
        match mover.motion {
            Motion::Slide(_) | Motion::Glide { .. } if let Some(joint) = own => {
                // One that the others stack on can go the other way.
                let way = joint.axis.xz() * if joint.travel == DVec3::ZERO { -0.25 } else { 0.25 };
                symbol.arrow(at(0.5 - way.x, 0.5 - way.y), at(0.5 + way.x, 0.5 + way.y));
            }
            Motion::Fold { side, .. } if own.is_some() && self.is_traffic_leaf(index) => {
                symbol.line(AWAY, &triangle(true, edge(side)))
            }
            Motion::Fold { side, .. } if own.is_some() => {
                symbol.arrow(at(0.75 - edge(side) / 2.0, 0.5), at(0.25 + edge(side) / 2.0, 0.5))
            }
            // The triangle stands on the line of the pivot, and the tail has one of its own.
            Motion::Swing { side, .. } | Motion::BothWays(side) if let Some(joint) = own => {
                let axis = ((joint.point.x - field.min.x) / field.size().x).clamp(0.0, 1.0);
                let is_forth = joint.angle * side.reach() > 0.0;
                let pens = if is_forth { [AWAY, TOWARDS] } else { [TOWARDS, AWAY] };
                for (pen, tip) in pens.into_iter().zip([1.0 - edge(side), edge(side)]) {
                    let [base, tip] = if apex == Apex::Latch { [axis, tip] } else { [tip, axis] };
                    symbol.line(pen, &[at(base, 0.0), at(tip, 0.5), at(base, 1.0)]);
                }
            }
            // It opens both ways, so it has both lines: one inside the other.
            Motion::BothWays(side) => {
                let outer = triangle(true, edge(side));
                let foot = outer[0].midpoint(outer[2]);
                symbol.line(TOWARDS, &outer);
                symbol.line(AWAY, &outer.map(|corner| foot.lerp(corner, INNER)));
            }
            Motion::Swing { side, back: true } | Motion::Fold { side, slat: 0 } => {
                symbol.line(TOWARDS, &triangle(true, edge(side)))
            }
            Motion::Swing { side, back: false } => symbol.line(AWAY, &triangle(true, edge(side))),
            Motion::TiltAndTurn(side) => {
                symbol.line(AWAY, &triangle(true, edge(side)));
                symbol.line(AWAY, &triangle(false, 0.0));
            }
            Motion::Overhead => symbol.line(TOWARDS, &triangle(false, 1.0)),
            Motion::TopHung => symbol.line(AWAY, &triangle(false, 1.0)),
            Motion::BottomHung => symbol.line(AWAY, &triangle(false, 0.0)),
            Motion::Pivot { upright } => {
                symbol
                    .line(Pen::Mark, &[at(0.0, 0.5), at(0.5, 0.0), at(1.0, 0.5), at(0.5, 1.0), at(0.0, 0.5)]);
                for tick in [[0.0, 0.12], [0.88, 1.0]] {
                    symbol.line(
                        Pen::Mark,
                        &tick.map(|along| if upright { at(0.5, along) } else { at(along, 0.5) }),
                    );
                }
            }
            Motion::Glide { upright } => {
                for end in [0.25, 0.75] {
                    symbol.arrow(at(0.5, 0.5), if upright { at(0.5, end) } else { at(end, 0.5) });
                }
            }
            Motion::Slide(side) => {
                // Of two that pass each other, the one that is shown shut can go the other way.
                let waits = self.joined.gears_of(index).any(|gear| gear == Gear::Track(DVec3::ZERO));
                let side = if waits { side.opposite() } else { side };
                symbol.arrow(at(0.75 - edge(side) / 2.0, 0.6), at(0.25 + edge(side) / 2.0, 0.6))
            }
            Motion::Roll | Motion::Lift(_) | Motion::Sectional { index: 0, .. } => {
                symbol.arrow(at(0.5, 0.35), at(0.5, 0.65))
            }
            Motion::Removable => symbol.line(
                Pen::Mark,
                &[at(0.1, 0.1), at(0.9, 0.1), at(0.9, 0.9), at(0.1, 0.9), at(0.1, 0.1), at(0.9, 0.9)],
            ),
            Motion::Fixed | Motion::Fold { .. } | Motion::Revolve | Motion::Sectional { .. } => {}
        }
    }
}

/// The mitres of a swept frame, and the sharp edges of the moulding on its low face.
fn arrises(swept: Swept<'_>) -> Vec<Segment> {
    /// Lines that are nearer than this would run together on paper, in metres.
    const APART: f64 = 0.008;
    let Swept::Ring(ring) = swept else { return Vec::new() };
    let thickness = ring.section.thickness();
    let edges = ring.section.arrises(APART);
    let mut lines = Vec::new();
    for index in ring.path().members() {
        let lasting = edges.iter().filter(|&&u| ring.sides[index].reaches(u));
        lines.extend(lasting.map(|&u| ring.path().parallel(index, u)));
        if !ring.sides[ring.path().after(index)].is_floor {
            lines.push(Segment::line(ring.path().corner(index, 0.0), ring.path().corner(index, thickness)));
        }
    }
    lines
}
