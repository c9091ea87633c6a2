//! Small bodies for the unit tests.

use crate::body::Body;
use crate::measure::Triangle;
use crate::piece::Piece;
use glam::{DVec2, dvec2};
use jamb_kernel::{Appearance, Kind};
use jamb_profiles::Triangulator;
use jamb_profiles::polygon::sides;

type Span = [f64; 2];

/// A counter-clockwise plan, drawn up over `z`.
pub fn prism(plan: &[DVec2], z: Span) -> Vec<Triangle> {
    let caps = Triangulator::default().triangulate(plan, &[plan.len()]).to_vec();
    let caps = caps.into_iter().map(|cap| cap.map(|corner| plan[corner as usize])).flat_map(|[a, b, c]| {
        [[a, c, b].map(|point| point.extend(z[0])), [a, b, c].map(|point| point.extend(z[1]))]
    });
    let walls = sides(plan).flat_map(|[a, b]| {
        let [p, q, r, s] = [a.extend(z[0]), b.extend(z[0]), b.extend(z[1]), a.extend(z[1])];
        [[p, q, r], [p, r, s]]
    });
    caps.chain(walls).collect()
}

pub fn block(x: Span, y: Span, z: Span) -> Vec<Triangle> {
    prism(&[dvec2(x[0], y[0]), dvec2(x[1], y[0]), dvec2(x[1], y[1]), dvec2(x[0], y[1])], z)
}

/// Two stiles, and the top and bottom rails between them.
pub fn loose_ring(x: Span, y: Span, z: Span, border: f64) -> Vec<Vec<Triangle>> {
    let between = [x[0] + border, x[1] - border];
    vec![
        block([x[0], between[0]], y, z),
        block([between[1], x[1]], y, z),
        block(between, y, [z[1] - border, z[1]]),
        block(between, y, [z[0], z[0] + border]),
    ]
}

pub fn ring(x: Span, y: Span, z: Span, border: f64) -> Vec<Triangle> {
    loose_ring(x, y, z, border).concat()
}

/// The jambs and head of a door 2.1 m high, 50 mm thick and 100 mm deep.
pub fn lining(width: f64) -> Vec<Triangle> {
    loose_ring([0.0, width], [0.0, 0.1], [0.0, 2.1], 0.05)[..3].concat()
}

/// A leaf that is flush with the high face of [`lining`].
pub fn leaf(x: Span) -> Vec<Triangle> {
    block(x, [0.06, 0.1], [0.0, 2.05])
}

/// A lever on the high face of [`leaf`].
pub fn lever(x: f64) -> Vec<Triangle> {
    block([x - 0.05, x + 0.05], [0.1, 0.16], [1.0, 1.02])
}

pub fn piece(triangles: Vec<Triangle>) -> Piece {
    Piece::new((0..triangles.len()).collect(), triangles, None)
}

pub fn clear(triangles: Vec<Triangle>) -> Piece {
    let mut look = Appearance::of(jamb_kernel::Role::Glazing);
    look.name = "clear".into();
    Piece::new((0..triangles.len()).collect(), triangles, Some(look))
}

pub fn door(width: f64, pieces: impl IntoIterator<Item = Vec<Triangle>>) -> Body {
    Body::new(pieces.into_iter().map(piece).collect(), Kind::Door, dvec2(width, 2.1))
}

/// One that is 1 m square.
pub fn window(pieces: impl IntoIterator<Item = Vec<Triangle>>) -> Body {
    Body::new(pieces.into_iter().map(piece).collect(), Kind::Window, DVec2::ONE)
}

pub fn anatomy(body: Body, operation: jamb_kernel::DoorOperation) -> crate::Anatomy {
    let hints = crate::Hints::new(jamb_kernel::Operation::Door(operation), body.size);
    crate::Anatomy::of_body(body, &hints)
}
