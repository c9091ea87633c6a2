//! The standard frame of an explicit body: which way its width, its depth and its height run.
//!
//! Only a little over half of real bodies fill the frame that their placement gives. Others are
//! centred on x, lie along y or flat, or are in world coordinates.

use crate::measure::{View, bounds_of, section};
use crate::size;
use glam::{DAffine3, DMat3, DVec2, DVec3};
use jamb_kernel::{Mesh, Placement};

/// A mesh in the world.
#[derive(Clone, Copy, Debug)]
pub struct Placed<'a> {
    /// Its triangles.
    pub mesh: &'a Mesh,
    /// From them to the world.
    pub map: DAffine3,
}

impl Placed<'_> {
    /// Its triangles, measured in `frame`.
    pub fn seen_from(&self, frame: &Placement) -> View {
        View::of(self.mesh, &(frame.affine().inverse() * self.map))
    }
}

/// What is known of a body's frame, besides its triangles.
#[derive(Clone, Copy, Debug, Default)]
pub struct Clues<'a> {
    /// The frame that the file gives.
    pub placement: Placement,
    /// The wall, roof or floor that it is in.
    pub host: Option<Placed<'a>>,
    /// The width that the file states.
    pub width: Option<f64>,
    /// The file draws its outline in the placement's xz plane, which settles that plane.
    pub has_profile: bool,
}

/// The cosine above which two directions are one: 0.8 degrees, for the rounding of exporters.
const PARALLEL: f64 = 0.9999;
/// The cosine below which two directions differ by more than a curved wall explains: 8 degrees.
const ASKEW: f64 = 0.99;

/// The placement, turned so that y runs through the body, and mirrored as the body's map is.
pub fn of_body(body: Placed<'_>, clues: &Clues<'_>) -> Placement {
    /// The z of an up axis that points more than 30 degrees below the horizon.
    const UPSIDE_DOWN: f64 = -0.5;
    let frame = mirrored_as(body, clues.placement);
    if clues.has_profile {
        return frame;
    }
    let host = || clues.host.map(|host| host.seen_from(&frame).main_normal());
    match through(&body.seen_from(&frame), host, clues.width) {
        None if frame.affine().z_axis.z > UPSIDE_DOWN => frame,
        normal => turned(frame, normal.unwrap_or(DVec3::Y)),
    }
}

/// A map that mirrors an upright body swaps its hand, so it takes the placement's place.
fn mirrored_as(body: Placed<'_>, placement: Placement) -> Placement {
    /// The cosine above which the map leaves z as it is: 2.6 degrees.
    const KEEPS_UP: f64 = 0.999;
    let mapping = placement.affine().inverse() * body.map;
    let is_mirrored = mapping.matrix3.determinant() < 0.0 && mapping.z_axis.normalize().z > KEEPS_UP;
    Placement::from_affine(body.map).filter(|_| is_mirrored).unwrap_or(placement)
}

/// The direction through a body, unless that is y. `host` gives the direction through its host.
fn through(body: &View, host: impl FnOnce() -> Option<DVec3>, width: Option<f64>) -> Option<DVec3> {
    /// The least share of the main faces' area that jambs and head alone turn towards y.
    const LINING_SHARE: f64 = 0.05;
    let normal = body.main_normal();
    if normal.y.abs() > PARALLEL {
        return None;
    }
    // A leaf that is ajar, or a deep lining, can outweigh the faces that look through the wall.
    let fills = width.is_some_and(|width| size::bears_out(body.face().size().x, width))
        && body.area_facing(DVec3::Y) > LINING_SHARE * body.area_facing(normal);
    let Some(host) = host() else { return (!fills).then_some(normal) };
    let differs = host.dot(normal).abs() < ASKEW;
    if host.y.abs() > PARALLEL || fills && differs {
        return None;
    }
    Some(if differs && body.thickness(host) < body.thickness(normal) { host } else { normal })
}

/// `frame` with y along `normal`, which is measured in it, and z as nearly up as can be.
fn turned(frame: Placement, normal: DVec3) -> Placement {
    /// The sine below which a direction has no part along an axis: 0.6 degrees.
    const SQUARE: f64 = 0.01;
    let axes = frame.affine().matrix3;
    // Of its two senses, the one nearer to the placement's y, or else that which turns y into x.
    let sense =
        [normal.y, -normal.x, normal.z].into_iter().find(|part| part.abs() > SQUARE).map_or(1.0, f64::signum);
    let y = axes * normal * sense;
    let ups = [DVec3::Z, axes.z_axis, axes.y_axis].map(|up| up.reject_from_normalized(y));
    let z = ups.into_iter().find(|up| up.length() > SQUARE).unwrap_or(DVec3::X).normalize();
    let x = y.cross(z) * axes.determinant().signum();
    Placement::from_affine(DAffine3::from_mat3_translation(DMat3::from_cols(x, y, z), frame.origin()))
        .unwrap_or(frame)
}

/// The y to which the origin must move to be at the body: 0, unless it is in world coordinates.
pub fn depth(body: &View) -> f64 {
    /// How far from its origin a body can be within its own wall, in metres.
    const THICKEST_WALL: f64 = 1.0;
    Some(body.main_plane()).filter(|y| y.abs() > THICKEST_WALL).unwrap_or(0.0)
}

/// The middle in y of a body's lining, which is expected to have this `size` and `depth`.
pub fn lining_middle(body: &View, size: DVec2, depth: f64) -> f64 {
    whole_lining(body, size, depth).unwrap_or_else(|| jambs_middle(body, size))
}

/// A lining that is a part of its own, or a stack of them, is the surest sign.
fn whole_lining(body: &View, size: DVec2, depth: f64) -> Option<f64> {
    /// How far its size may be off, in metres: overall sizes are rounded to millimetres.
    const SAME_SIZE: f64 = 2e-3;
    /// How far its depth may be off, in metres: exporters build it from the same number.
    const SAME_DEPTH: f64 = 1e-4;
    let fills = |[low, high]: &[DVec3; 2]| {
        (high.x - low.x - size.x).abs().max((high.z - low.z - size.y).abs()) < SAME_SIZE
            && high.y - low.y < depth + SAME_DEPTH
    };
    let spans = body.parts().map(bounds_of).filter(fills).map(|[low, high]| [low.y, high.y]);
    let [low, high] = spans.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])?;
    ((high - low - depth).abs() < SAME_DEPTH).then(|| low.midpoint(high))
}

/// The middle of what the body has just inside both jambs, at half height.
fn jambs_middle(body: &View, size: DVec2) -> f64 {
    /// The share of the height: off the half, where a transom's faces may lie.
    const LEVEL: f64 = 0.5003;
    /// How far inside the outline, in metres: past a joint of 10 mm, and within any lining.
    const INSIDE: f64 = 0.011;
    let chains = section(&body.triangles, size.y * LEVEL);
    let at = |x: f64| {
        let sides = chains.iter().flat_map(|chain| chain.windows(2));
        sides.filter(move |side| (side[0].x > x) != (side[1].x > x)).map(|side| side[0].y.midpoint(side[1].y))
    };
    let [low, high] = [f64::min, f64::max].map(|pick| at(INSIDE).chain(at(size.x - INSIDE)).reduce(pick));
    let [least, most] = body.bounds();
    low.unwrap_or(least.y).midpoint(high.unwrap_or(most.y))
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use glam::{dvec2, dvec3};
    use jamb_kernel::Role;
    use std::f64::consts::FRAC_PI_2;

    /// One part for each box, which is given by its low and its high corner.
    pub fn boxes(all: &[[[f32; 3]; 2]]) -> Mesh {
        let quads = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
        let mut mesh = Mesh::default();
        for ends in all {
            let corners = (0..8).map(|i| ([0, 1, 2].map(|axis| ends[i >> axis & 1][axis]), [0.0, 0.0, 1.0]));
            let triangles = quads.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]);
            mesh.push_part(Role::Body, corners, triangles);
        }
        mesh
    }

    /// Two jambs and a head, 900 by 2100 and 100 deep.
    pub const LINING: [[[f32; 3]; 2]; 3] = [
        [[0.0, 0.0, 0.0], [0.05, 0.1, 2.05]],
        [[0.85, 0.0, 0.0], [0.9, 0.1, 2.05]],
        [[0.0, 0.0, 2.05], [0.9, 0.1, 2.1]],
    ];

    /// The lining with its leaf, and these boxes too.
    pub fn door(more: &[[[f32; 3]; 2]]) -> Mesh {
        boxes(&[&LINING[..], &[[[0.05, 0.06, 0.0], [0.85, 0.1, 2.05]]], more].concat())
    }

    fn axes(mesh: &Mesh, map: DAffine3, clues: &Clues<'_>) -> DMat3 {
        of_body(Placed { mesh, map }, clues).affine().matrix3
    }

    #[test]
    fn a_placement_that_the_body_agrees_with_stands() {
        assert_eq!(axes(&door(&[]), DAffine3::IDENTITY, &Clues::default()), DMat3::IDENTITY);
    }

    #[test]
    fn a_body_that_runs_along_y_turns_the_frame() {
        let turn = DAffine3::from_rotation_z(FRAC_PI_2);
        assert!(axes(&door(&[]), turn, &Clues::default()).abs_diff_eq(turn.matrix3, 1e-6));
    }

    #[test]
    fn a_mirroring_map_mirrors_the_frame() {
        let mirror = DAffine3::from_scale(dvec3(-1.0, 1.0, 1.0));
        assert_eq!(axes(&door(&[]), mirror, &Clues::default()), mirror.matrix3);
    }

    #[test]
    fn a_placement_that_is_upside_down_is_righted() {
        let map = DAffine3::from_rotation_y(2.0 * FRAC_PI_2);
        let clues = Clues { placement: Placement::from_affine(map).unwrap(), ..Clues::default() };
        assert!(axes(&door(&[]), map, &clues).abs_diff_eq(DMat3::IDENTITY, 1e-6));
    }

    #[test]
    fn an_open_leaf_does_not_outweigh_the_stated_width_or_the_host() {
        let open = boxes(&[&LINING[..], &[[[0.05, 0.1, 0.0], [0.09, 0.9, 2.05]]]].concat());
        let wall = boxes(&[[[-2.0, 0.0, 0.0], [4.0, 0.1, 3.0]]]);
        let host = Some(Placed { mesh: &wall, map: DAffine3::IDENTITY });
        for clues in [Clues { width: Some(0.9), ..Clues::default() }, Clues { host, ..Clues::default() }] {
            assert_eq!(axes(&open, DAffine3::IDENTITY, &clues), DMat3::IDENTITY);
        }
    }

    #[test]
    fn only_a_body_far_from_its_origin_moves_it() {
        let at = |y: f64| depth(&View::of(&door(&[]), &DAffine3::from_translation(DVec3::Y * y)));
        assert!(at(0.3) == 0.0 && (at(20.0) - 20.08).abs() < 0.01);
    }

    #[test]
    fn a_lining_is_found_as_one_part_or_at_the_jambs() {
        let slab = boxes(&[[[0.0, 0.2, 0.0], [0.9, 0.3, 2.1]], [[0.0, 0.3, 0.5], [0.9, 0.6, 1.5]]]);
        for (mesh, middle) in [(slab, 0.25), (door(&[]), 0.05)] {
            let found = lining_middle(&View::of(&mesh, &DAffine3::IDENTITY), dvec2(0.9, 2.1), 0.1);
            assert!((found - middle).abs() < 1e-6, "{found}");
        }
    }
}
