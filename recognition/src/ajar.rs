//! Leaves that are modelled standing open. They are shut before anything else is looked for.

use crate::body::Body;
use crate::extent::{Extent, TOUCH, Y};
use crate::piece::Piece;
use crate::sheet::{Chart, Sheet};
use crate::slabs;
use glam::{DAffine3, DVec3, Vec3Swizzles, dvec3};
use jamb_kernel::Swing;
use jamb_profiles::rising;

/// An open leaf is at least this wide, and stands this far out of its frame, in metres.
const NARROWEST: f64 = 0.35;
const OUT: f64 = 0.06;
/// It leans by no more than this sine.
const UPRIGHT: f64 = 0.02;
/// Its handles stand no further off it, in metres.
const HANDLES: f64 = 0.1;

/// The pieces of one open leaf, the turn that shuts it, and the swing that this shows.
struct Ajar {
    pieces: Vec<usize>,
    shut: DAffine3,
    swing: Swing,
}

fn is_turned_leaf(body: &Body, sheet: &Sheet) -> bool {
    let size = sheet.extent.size();
    matches!(sheet.chart, Chart::Flat(_))
        && sheet.lean() < UPRIGHT
        && slabs::is_tall(body, &sheet.extent)
        && (NARROWEST..body.size.x + HANDLES).contains(&size.x)
}

/// ```text
///   y      \ \      The hinge is the corner that is nearest to the frame, on the
///   ^       \ \     face that looks away from the doorway.
///   |   +--+ o_\ . . . . . . +--+
/// ```
fn of(body: &Body, seed: usize, sheet: &Sheet, frame: &Extent) -> Option<Ajar> {
    frame.overhang(&body.extent(seed), Y).gt(&OUT).then_some(())?;
    let corner = |end: usize, face: usize| {
        sheet.chart.restore(dvec3(sheet.extent.span(0)[end], sheet.extent.span(1)[face], sheet.extent.low.z))
    };
    let off = |end: usize| (corner(end, 0).midpoint(corner(end, 1)).y - frame.centre().y).abs();
    let near = usize::from(off(1) < off(0));
    let out = (corner(1 - near, 0) - corner(near, 0)).xy();
    let across = glam::DVec2::X * (body.size.x / 2.0 - corner(near, 0).x).signum();
    let turn = out.angle_to(across);
    // When it is shut, the hinge is on the face that it opens towards.
    let shuts_outermost =
        glam::DVec2::from_angle(turn).rotate((corner(near, 1) - corner(near, 0)).xy()).y * out.y > 0.0;
    let hinge = corner(near, usize::from(shuts_outermost));
    let is_carried = |&index: &usize| {
        let corners = body.pieces[index].triangles.iter().flatten();
        let own = Extent::around(corners.map(|&corner| Extent::from([sheet.chart.flatten(corner); 2])));
        own.is_some_and(|own| sheet.extent.frames(&own, TOUCH) && sheet.extent.overhang(&own, Y) < HANDLES)
            && frame.overhang(&body.extent(index), Y) > TOUCH
    };
    let about = DAffine3::from_translation(hinge);
    let open = hinge.xy() + glam::DVec2::Y * out.length().copysign(out.y);
    Some(Ajar {
        pieces: (0..body.pieces.len()).filter(is_carried).collect(),
        shut: about * DAffine3::from_axis_angle(DVec3::Z, turn) * about.inverse(),
        swing: Swing::new(hinge.xy(), hinge.xy() + across * out.length(), open),
    })
}

/// The door with its leaves shut, and the swings that they stood in.
pub(crate) fn shut(body: Body) -> (Body, Vec<Swing>) {
    let sheets = body.sheets.iter().enumerate().filter_map(|(index, sheet)| Some((index, sheet.as_ref()?)));
    let mut turned: Vec<(usize, &Sheet)> = sheets.filter(|(_, sheet)| is_turned_leaf(&body, sheet)).collect();
    turned.sort_by_cached_key(|own| rising(-own.1.extent.face_area()));
    // The frame is what spans the doorway, as a head does.
    let spans = body.solids.iter().map(|&index| (index, body.extent(index)));
    let heads = spans.filter(|(index, own)| {
        own.size().x > body.size.x / 2.0 && turned.iter().all(|seed| seed.0 != *index)
    });
    let Some(frame) = Extent::around(heads.map(|head| head.1)).filter(|_| !turned.is_empty()) else {
        return (body, Vec::new());
    };
    let mut leaves: Vec<Ajar> = Vec::new();
    for (seed, sheet) in turned {
        if !leaves.iter().any(|leaf| leaf.pieces.contains(&seed)) {
            leaves.extend(of(&body, seed, sheet, &frame));
        }
    }
    // The wings of a revolving door and the sides of a porch stand across the wall too, but leave no gap.
    let room = body.size.x - slabs::find(&body).iter().map(|unit| unit.extent.size().x).sum::<f64>();
    if leaves.is_empty() || leaves.iter().map(|leaf| leaf.swing.radius()).sum::<f64>() > room + HANDLES {
        return (body, Vec::new());
    }
    let moved = |(index, piece): (usize, Piece)| match leaves.iter().find(|leaf| leaf.pieces.contains(&index))
    {
        Some(leaf) => piece.moved(&leaf.shut),
        None => piece,
    };
    let pieces = body.pieces.into_iter().enumerate().map(moved).collect();
    (Body::new(pieces, body.clues, body.size), leaves.iter().map(|leaf| leaf.swing).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{block, door, leaf, lever, lining};

    #[test]
    fn a_leaf_that_stands_open_is_turned_back_with_its_handle() {
        let hinge = DAffine3::from_translation(dvec3(0.05, 0.1, 0.0));
        for angle in [0.5, std::f64::consts::FRAC_PI_2] {
            let turn = hinge * DAffine3::from_rotation_z(angle) * hinge.inverse();
            let shut_pieces = [leaf([0.05, 0.85]), lever(0.75)];
            let open = shut_pieces
                .clone()
                .map(|own| own.iter().map(|own| own.map(|at| turn.transform_point3(at))).collect());
            let (body, swings) = shut(door(0.9, open.into_iter().chain([lining(0.9)])));
            assert!((0..2).all(|at| body.extent(at).distance(&Extent::of(&shut_pieces[at])) < 1e-9));
            assert!(swings[0].open.abs_diff_eq(glam::dvec2(0.05, 0.9), 1e-9));
        }
    }

    #[test]
    fn the_loose_jambs_of_a_deep_lining_are_no_leaves() {
        let jamb = |x: f64| block([x, x + 0.03], [0.0, 0.5], [0.0, 2.07]);
        assert!(
            shut(door(0.9, [jamb(0.0), jamb(0.87), block([0.0, 0.9], [0.0, 0.5], [2.07, 2.1])])).1.is_empty()
        );
    }
}
