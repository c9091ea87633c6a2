//! The standard frame of an explicit body: which way its width, its depth and its height run.
//!
//! Only a little over half of real bodies fill the frame that their placement gives. Others are
//! centred on x, lie along y or flat, or are in world coordinates.

use crate::measure::{View, bounds_of, section};
use crate::size;
use glam::{DAffine3, DMat3, DVec2, DVec3};
use jamb_kernel::{Mesh, Placement};
use nalgebra::{Matrix3, Vector3};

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
    /// The width and height that the file states.
    pub stated: [Option<f64>; 2],
    /// The file draws its outline in the placement's xz plane, which settles that plane.
    pub has_profile: bool,
}

/// The standard frame of a body.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// From it to the world. Its origin is the file's, and not yet the corner of the outline.
    pub placement: Placement,
    /// Nothing states which side is +y. The true frame may be this one turned half round about z.
    pub is_sense_guessed: bool,
}

/// The cosine above which two directions are one: 0.8 degrees, for the rounding of exporters.
const PARALLEL: f64 = 0.9999;
/// The cosine below which two directions differ by more than a curved wall explains: 8 degrees.
const ASKEW: f64 = 0.99;
/// The sine below which a direction has no part along an axis: 0.6 degrees.
const SQUARE: f64 = 0.01;

impl Frame {
    /// The frame that the file gives where the body agrees with it, or else one whose y runs
    /// through the host, or else through the body's own plane.
    pub fn of_body(body: Placed<'_>, clues: &Clues<'_>) -> Self {
        let given = Self::given(body, clues);
        if clues.has_profile {
            return given;
        }
        let (frame, view) = (given.placement, body.seen_from(&given.placement));
        let host = || clues.host.map(|host| host.seen_from(&frame).main_normal());
        let faced = view.main_normal();
        let own = if faced.y.abs() > PARALLEL { faced } else { own_normal(&view, faced) };
        match through(&view, [faced, own], host, clues.stated) {
            Some(normal) => Self { placement: turned(frame, normal, &view), is_sense_guessed: true },
            None if is_slightly_off(&view, own) => {
                let y = own * own.y.signum();
                Self { placement: framed(frame, y, DVec3::Z.reject_from_normalized(y)), ..given }
            }
            None if is_toppled(frame) => {
                Self { placement: framed(frame, DVec3::Y, up(frame, DVec3::Y)), ..given }
            }
            None => given,
        }
    }

    /// An operation is its type's, so it goes with a map that mirrors or turns the type's upright
    /// body. A map that only turns a body into the placement's plane is no such map.
    fn given(body: Placed<'_>, clues: &Clues<'_>) -> Self {
        /// The cosine above which the map leaves z as it is: 2.6 degrees.
        const KEEPS_UP: f64 = 0.999;
        let placed = Self { placement: clues.placement, is_sense_guessed: false };
        let mapping = (clues.placement.affine().inverse() * body.map).matrix3;
        let keeps_up = mapping.z_axis.normalize().z > KEEPS_UP;
        let Some(placement) = Placement::from_affine(body.map).filter(|_| keeps_up) else { return placed };
        let along = mapping.y_axis.normalize().y;
        let is_turned = along < PARALLEL && !clues.has_profile;
        if mapping.determinant() < 0.0 {
            Self { placement, ..placed }
        } else if is_turned && body.seen_from(&placement).main_normal().y.abs() > PARALLEL {
            // After a half turn, the body agrees with map and placement alike.
            Self { placement, is_sense_guessed: along < -PARALLEL }
        } else {
            placed
        }
    }
}

/// Whether a body's `own` normal is y but for a turn that is small, and yet would swell its size.
fn is_slightly_off(body: &View, own: DVec3) -> bool {
    /// How much thinner it must be along its own normal, in metres, for that to be no rounding.
    const THINNER: f64 = 5e-4;
    own.y.abs() > PARALLEL && body.thickness(own) < body.thickness(DVec3::Y) - THINNER
}

/// The direction through a body, unless that is y. It is mostly `faced` one way and has its `own`
/// normal, and `host` gives the direction through its host.
fn through(
    body: &View,
    [faced, own]: [DVec3; 2],
    host: impl FnOnce() -> Option<DVec3>,
    stated: [Option<f64>; 2],
) -> Option<DVec3> {
    if faced.y.abs() > PARALLEL {
        return None;
    }
    let host = host();
    let is_shared = host.is_some_and(|host| host.dot(own).abs() >= ASKEW);
    if host.is_some_and(|host| host.y.abs() > PARALLEL)
        || !is_shared && stands_as_placed(body, faced, own, stated)
    {
        return None;
    }
    let of_host = host.filter(|&host| !is_shared && body.thickness(host) < body.thickness(own));
    Some(of_host.unwrap_or(own)).filter(|normal| normal.y.abs() <= PARALLEL)
}

/// Whether y runs through a body although most of it is `faced` another way, as it is with a leaf
/// that stands open or a deep lining. It must have a face, and be not much thinner along its `own` normal.
fn stands_as_placed(body: &View, faced: DVec3, own: DVec3, stated: [Option<f64>; 2]) -> bool {
    /// How many times as deep as wide a body may be: an open leaf and its wall.
    const DEEP: f64 = 1.5;
    /// The same if it has its stated size too: a vent in a thick wall. Some exporters state the
    /// bounds of a body that is seen edge on, which is deeper still.
    const DEEP_AS_STATED: f64 = 3.0;
    let extent = body.face().size();
    let is_as_stated =
        (0..2).all(|axis| stated[axis].is_some_and(|size| size::bears_out(extent[axis], size)));
    has_face(body, DVec3::Y, faced)
        && body.thickness(DVec3::Y) < if is_as_stated { DEEP_AS_STATED } else { DEEP } * body.thickness(own)
}

/// Whether a body that is mostly `faced` one way also has a face square to this `direction`.
fn has_face(body: &View, direction: DVec3, faced: DVec3) -> bool {
    /// The least share of the main faces' area that jambs and head alone turn to the front.
    const LINING_SHARE: f64 = 0.05;
    body.area_facing(direction) > LINING_SHARE * body.area_facing(faced)
}

/// The normal of a body's own plane: the way that most of it is `faced`, unless it is thinner
/// across one of its principal planes. The largest flat faces can be a deep lining's, or a bow
/// window's sill and head.
fn own_normal(body: &View, faced: DVec3) -> DVec3 {
    /// The share of its thickness below which it is thinner, and not the same but for rounding.
    const THINNER: f64 = 0.98;
    /// The same, for a plane in which it has no face or would lie flat. A corner window has 0.71
    /// across its diagonal, and a revolving door can be wider than it is tall.
    const MUCH_THINNER: f64 = 0.65;
    let is_thinner = |normal: &DVec3| {
        let share =
            if has_face(body, *normal, faced) && normal.z.abs() < ASKEW { THINNER } else { MUCH_THINNER };
        faced.dot(*normal).abs() < ASKEW && body.thickness(*normal) < share * body.thickness(faced)
    };
    let thinner = principal_normals(body).into_iter().filter(is_thinner);
    thinner.min_by(|a, b| body.thickness(*a).total_cmp(&body.thickness(*b))).unwrap_or(faced)
}

/// The principal axes of the normals of a body's faces, weighted by area. Unlike those of its
/// points, they are a box's own axes however unevenly its parts are spread.
fn principal_normals(body: &View) -> Vec<DVec3> {
    /// The most steps of the solver. Finite numbers need fewer than ten.
    const STEPS: usize = 100;
    let mut scatter = Matrix3::zeros();
    for area in body.triangles.iter().map(|[a, b, c]| (b - a).cross(c - a)) {
        scatter +=
            Vector3::from(area.to_array()) * Vector3::from(area.normalize_or_zero().to_array()).transpose();
    }
    let Some(eigen) = scatter.try_symmetric_eigen(f64::EPSILON, STEPS) else { return Vec::new() };
    eigen.eigenvectors.column_iter().map(|axis| DVec3::new(axis[0], axis[1], axis[2])).collect()
}

/// Whether a frame in a wall or a steep roof lies on its side, or is upside down.
fn is_toppled(frame: Placement) -> bool {
    /// The sine of the least slope that has an up of its own: 30 degrees.
    const STEEP: f64 = 0.5;
    /// The cosine of the most that z is turned from there, 60 degrees: a diamond is turned by 45.
    const TURNED: f64 = 0.5;
    let axes = frame.affine();
    let slope = DVec3::Z.reject_from_normalized(axes.y_axis).length();
    slope > STEEP && axes.z_axis.z < TURNED * slope
}

/// `frame` with y along `normal`. The body and the normal are measured in `frame`.
fn turned(frame: Placement, normal: DVec3, body: &View) -> Placement {
    // Of its two senses, the one nearer to the placement's y, or else that which turns y into x.
    let sense = [normal.y, -normal.x, normal.z].into_iter().find(|part| part.abs() > SQUARE);
    let y = normal * sense.map_or(1.0, f64::signum);
    let (z, rise) = (up(frame, y), (frame.affine().matrix3 * y).z.abs());
    if rise > PARALLEL {
        return framed(frame, y, along_sides(body, y, z));
    }
    framed(frame, if rise < SQUARE && ends_at_origin(body, y.cross(z)) { -y } else { y }, z)
}

/// The direction square to `y` that is most nearly up in the world, both measured in `frame`.
fn up(frame: Placement, y: DVec3) -> DVec3 {
    let ups = [frame.affine().matrix3.transpose() * DVec3::Z, DVec3::Z, DVec3::Y];
    let ups = ups.map(|up| up.reject_from_normalized(y));
    ups.into_iter().find(|up| up.length() > SQUARE).unwrap_or(DVec3::X).normalize()
}

/// What lies flat has no up, so `z` is turned to run along its nearest side, unless it is round.
fn along_sides(body: &View, y: DVec3, z: DVec3) -> DVec3 {
    /// The least share of its rim that a rectangle has in four directions, mouldings aside.
    const STRAIGHT: f64 = 0.6;
    let faces = body.triangles.iter().map(|[a, b, c]| (b - a).cross(c - a) / 2.0);
    let rim: Vec<DVec3> = faces.filter(|area| area.dot(y).abs() < SQUARE * area.length()).collect();
    let Some(largest) = rim.iter().max_by(|a, b| a.length().total_cmp(&b.length())) else { return z };
    let side = largest.reject_from_normalized(y).normalize();
    let (other, whole) = (y.cross(side), rim.iter().map(|area| area.length()).sum::<f64>());
    let nearest = [side, -side, other, -other].into_iter().max_by(|a, b| a.dot(z).total_cmp(&b.dot(z)));
    nearest.filter(|_| body.area_facing(side) + body.area_facing(other) > STRAIGHT * whole).unwrap_or(z)
}

/// Whether the origin is at the jamb that lies furthest along `x`. A body is drawn from its low
/// jamb, so that x would run backwards.
fn ends_at_origin(body: &View, x: DVec3) -> bool {
    /// How far from the origin that jamb's casing may end, in metres.
    const CASING: f64 = 0.1;
    /// How far from the origin that jamb's foot may be, in metres: half of a thick wall.
    const WALL: f64 = 0.3;
    let corners = || body.triangles.iter().flatten();
    let end = corners().map(|corner| corner.dot(x)).fold(f64::NEG_INFINITY, f64::max);
    end.abs() < CASING && corners().any(|corner| corner.length() < WALL)
}

/// The frame with the origin and handedness of `frame`, and these axes, which are measured in it.
fn framed(frame: Placement, y: DVec3, z: DVec3) -> Placement {
    Placement::from_affine(frame.affine() * DAffine3::from_mat3(DMat3::from_cols(y.cross(z), y, z)))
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
        Frame::of_body(Placed { mesh, map }, clues).placement.affine().matrix3
    }

    #[test]
    fn a_placement_that_the_body_agrees_with_stands() {
        assert_eq!(axes(&door(&[]), DAffine3::IDENTITY, &Clues::default()), DMat3::IDENTITY);
    }

    /// The frame of a body whose very coordinates are moved by `map`.
    fn baked(mesh: &Mesh, map: DAffine3, stated: [Option<f64>; 2]) -> Frame {
        let body = Placed { mesh: &mesh.transformed(&map), map: DAffine3::IDENTITY };
        Frame::of_body(body, &Clues { stated, ..Clues::default() })
    }

    fn has_axes(frame: Frame, map: DAffine3) -> bool {
        frame.placement.affine().matrix3.abs_diff_eq(map.matrix3, 1e-4)
    }

    #[test]
    fn a_body_that_runs_along_y_turns_the_frame_even_if_its_bounds_are_stated() {
        let turn = DAffine3::from_rotation_z(FRAC_PI_2);
        for stated in [[None; 2], [Some(0.1), Some(2.1)]] {
            let frame = baked(&door(&[]), turn, stated);
            assert!(has_axes(frame, turn) && frame.is_sense_guessed, "{frame:?}");
        }
    }

    #[test]
    fn a_slight_turn_is_followed_and_leaves_the_sense_as_stated() {
        let turn = DAffine3::from_rotation_z(0.01);
        let frame = baked(&door(&[]), turn, [None; 2]);
        assert!(has_axes(frame, turn) && !frame.is_sense_guessed, "{frame:?}");
    }

    #[test]
    fn a_deep_lining_alone_has_the_plane_that_it_is_thinnest_across() {
        let deep = boxes(&[[[0.0; 3], [0.03, 0.3, 2.0]], [[0.37, 0.0, 0.0], [0.4, 0.3, 2.0]]]);
        let turn = DAffine3::from_rotation_z(0.5);
        assert!(has_axes(baked(&deep, turn, [None; 2]), turn));
    }

    #[test]
    fn x_starts_at_the_jamb_that_is_at_the_origin() {
        let turn = DAffine3::from_rotation_z(2.1);
        assert!(has_axes(baked(&door(&[]), turn, [None; 2]), turn));
    }

    #[test]
    fn what_lies_flat_is_framed_along_its_sides() {
        let (slab, turn) = (boxes(&[[[0.0; 3], [0.8, 1.2, 0.1]]]), DAffine3::from_rotation_z(0.4));
        let axes = baked(&slab, turn, [None; 2]).placement.affine();
        assert!(axes.y_axis.abs_diff_eq(DVec3::Z, 1e-4) && axes.z_axis.abs_diff_eq(turn.y_axis, 1e-4));
    }

    #[test]
    fn a_deep_sill_and_head_do_not_lay_a_window_flat() {
        let shelf = |z: f32| [[0.0, 0.0, z], [2.0, 0.5, z + 0.05]];
        let shelves = boxes(&[shelf(0.0), shelf(0.6), shelf(1.15), [[0.0, 0.2, 0.05], [2.0, 0.21, 1.15]]]);
        for turn in [0.0, 0.5].map(DAffine3::from_rotation_z) {
            assert!(has_axes(baked(&shelves, turn, [None; 2]), turn));
        }
    }

    #[test]
    fn the_host_gives_the_plane_of_a_turned_body_whose_leaf_is_open() {
        let open = boxes(&[&LINING[..], &[[[0.05, 0.1, 0.0], [0.09, 0.8, 2.05]]]].concat());
        let (wall, map) = (boxes(&[[[-2.0, 0.0, 0.0], [4.0, 0.1, 3.0]]]), DAffine3::from_rotation_z(0.5));
        let clues = Clues { host: Some(Placed { mesh: &wall, map }), ..Clues::default() };
        assert!(axes(&open.transformed(&map), DAffine3::IDENTITY, &clues).abs_diff_eq(map.matrix3, 1e-4));
    }

    #[test]
    fn a_map_that_turns_a_body_turns_its_frame() {
        for (angle, is_guessed) in [(2.0 * FRAC_PI_2, true), (2.0, false)] {
            let map = DAffine3::from_translation(DVec3::X) * DAffine3::from_rotation_z(angle);
            let frame = Frame::of_body(Placed { mesh: &door(&[]), map }, &Clues::default());
            assert!(has_axes(frame, map) && frame.is_sense_guessed == is_guessed, "{frame:?}");
        }
    }

    #[test]
    fn a_map_that_turns_a_body_into_its_placement_does_not() {
        let along_y = door(&[]).transformed(&DAffine3::from_rotation_z(FRAC_PI_2));
        assert_eq!(axes(&along_y, DAffine3::from_rotation_z(-FRAC_PI_2), &Clues::default()), DMat3::IDENTITY);
    }

    #[test]
    fn a_mirroring_map_mirrors_the_frame() {
        let mirror = DAffine3::from_scale(dvec3(-1.0, 1.0, 1.0));
        assert_eq!(axes(&door(&[]), mirror, &Clues::default()), mirror.matrix3);
    }

    #[test]
    fn a_placement_that_is_on_its_side_or_upside_down_is_righted() {
        for map in [FRAC_PI_2, 2.0 * FRAC_PI_2].map(DAffine3::from_rotation_y) {
            let clues = Clues { placement: Placement::from_affine(map).unwrap(), ..Clues::default() };
            assert!(axes(&door(&[]), map, &clues).abs_diff_eq(DMat3::IDENTITY, 1e-6));
        }
    }

    #[test]
    fn an_open_leaf_does_not_turn_the_frame() {
        let open = boxes(&[&LINING[..], &[[[0.05, 0.1, 0.0], [0.09, 0.9, 2.05]]]].concat());
        let wall = boxes(&[[[-2.0, 0.0, 0.0], [4.0, 0.1, 3.0]]]);
        let host = Some(Placed { mesh: &wall, map: DAffine3::IDENTITY });
        for clues in [Clues::default(), Clues { host, ..Clues::default() }] {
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
