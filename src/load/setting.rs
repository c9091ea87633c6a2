//! Where an element really stands: its standard frame, its outline, and its wall.
//!
//! Only a little over half of real bodies fill the frame that their placement gives. Others are
//! centred on x, lie along y or flat, are in world coordinates, or have width and height swapped.

use super::Record;
use crate::element::Built;
use crate::measure::{View, silhouette};
use glam::{DAffine3, DMat3, DVec2, DVec3, Vec3Swizzles, dvec2};
use jamb_ifc::{Body, Curve};
use jamb_kernel::{Bounds, Contour, Kind, Placement, Segment};

/// No door or window is smaller, in metres. A stated size below it is in the wrong unit.
pub(crate) const LEAST_SIZE: f64 = 0.03;
/// Sizes that differ by less agree.
const AGREE: f64 = 0.021;
/// How much larger than its outline a body is with its casings and sill, and how much smaller with its joints.
const SLACK: std::ops::Range<f64> = -0.16..0.36;

#[derive(Clone, Debug)]
pub(crate) struct Setting {
    pub frame: Placement,
    /// In (x, z), with its bounds starting at the origin.
    pub outline: Contour,
    /// False for a type with no size of its own, whose outline is the default.
    pub is_known: bool,
    /// The host's extent in y.
    pub wall: Option<[f64; 2]>,
    /// The opening's extent in (x, z).
    pub opening: Option<Bounds>,
    pub remarks: Remarks,
}

/// How the stated width and height stand to the body.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Remarks {
    /// They fit only if they are swapped.
    pub is_swapped: bool,
    /// Which of them counts the casings too.
    pub swollen: [bool; 2],
}

/// The `Profile` representation as one closed curve in the xz plane, or what is wrong with it.
pub(crate) fn profile_contour(curves: &[Curve], tolerance: f64) -> Result<Contour, &'static str> {
    let points: Vec<DVec3> = curves.iter().flat_map(|curve| curve.points(tolerance)).collect();
    if points.iter().any(|point| (point.y - points[0].y).abs() > 1e-3) {
        return Err("leaves the xz plane");
    }
    let mut rest: Vec<Vec<Segment>> = curves
        .iter()
        .rev()
        .take(2000)
        .map(|curve| curve.seen(|point| point.xz(), 1e-5))
        .filter(|run| !run.is_empty())
        .collect();
    let mut chain = rest.pop().unwrap_or_default();
    while let Some(tail) = chain.last().map(Segment::end) {
        if chain.len() > 1 && tail.distance(chain[0].start()) < 1e-3 {
            return Ok(Contour::new(chain));
        }
        let meets = |run: &Vec<Segment>| {
            [run[0].start(), run[run.len() - 1].end()].map(|end| end.distance(tail) < 1e-3)
        };
        let Some(next) = rest.iter().rposition(|run| meets(run).contains(&true)) else { break };
        let run = rest.remove(next);
        if meets(&run)[0] { chain.extend(run) } else { chain.extend(run.iter().rev().map(Segment::reversed)) }
    }
    Err("is not closed")
}

impl Setting {
    pub fn of_layout(built: &Built) -> Self {
        let wall = built.spec.get(jamb_kernel::Parameter::WallThickness).map(|_| built.layout.wall_span());
        Self {
            frame: built.placement,
            outline: built.layout.outline(),
            is_known: true,
            wall,
            opening: None,
            remarks: Remarks::default(),
        }
    }

    pub fn size(&self) -> DVec2 {
        self.outline.bounds().size()
    }

    pub fn is_rectangle(&self) -> bool {
        self.outline.area() > (1.0 - 1e-4) * self.size().element_product()
    }

    /// Whether it stands in a wall, and does not lie in a roof.
    pub fn is_upright(&self) -> bool {
        self.frame.affine().z_axis.z > 0.99
    }

    /// The same things, measured from an origin that is moved by `offset`.
    pub(super) fn shifted(self, offset: [f64; 3]) -> Self {
        let moved = |bounds: Bounds| Bounds {
            min: bounds.min - dvec2(offset[0], offset[2]),
            max: bounds.max - dvec2(offset[0], offset[2]),
        };
        Self {
            frame: self.frame.shifted(offset),
            wall: self.wall.map(|wall| wall.map(|y| y - offset[1])),
            opening: self.opening.map(moved),
            ..self
        }
    }

    /// If `literal`, the placement is the standard frame, whatever the body suggests.
    pub fn find(record: &Record, body: Option<&Body>, literal: bool) -> Option<Self> {
        let (ifc, product) = (&record.ifc, &record.product);
        let placement = record.placement.clone().ok()?;
        let shape_of = |id: Option<u64>| ifc.world_body(id?, true).ok().flatten();
        let (opening, host) = (shape_of(ifc.opening(product)), shape_of(ifc.host(product)));
        let stated = product.size.map(|size| size.filter(|&size| size >= LEAST_SIZE));
        let profile = ifc.profile(product).ok().and_then(|curves| profile_contour(&curves, 1e-3).ok());
        let profile = profile.filter(|contour| contour.bounds().size().min_element() >= LEAST_SIZE);
        let mut frame = Placement::from_affine(placement)?;
        let mut outline = profile.clone();
        if let Some(body) = body.filter(|_| !literal) {
            frame = turned_to(body, frame, host.as_ref(), stated, profile.is_some());
            let back = frame.affine().inverse() * placement;
            let moved = |segment: &Segment| {
                segment.mapped(|point| back.transform_point3(point.extend(0.0).xzy()).xz())
            };
            outline = profile.map(|profile| Contour::new(profile.segments().iter().map(moved)));
        }
        let view = |body: &Body| View::of(&body.shape.mesh, &(frame.affine().inverse() * body.transform));
        let (opening, mut remarks) = (opening.as_ref().map(view), Remarks::default());
        let opening_bounds =
            opening.as_ref().map(View::face).filter(|bounds| bounds.size().min_element() >= LEAST_SIZE);
        if outline.is_none() {
            let bounds = match (body, stated) {
                (Some(_), [Some(width), Some(height)]) if literal => {
                    Some(Bounds::new([0.0, width], [0.0, height]))
                }
                (Some(body), _) => {
                    Some(fitted(&view(body), stated, opening_bounds, product.kind(), &mut remarks))
                }
                (None, [Some(width), Some(height)]) => Some(Bounds::new([0.0, width], [0.0, height])),
                (None, _) => opening_bounds.map(|opening| with_stated(opening, stated)),
            };
            let same =
                |a: Bounds, b: Bounds| a.min.abs_diff_eq(b.min, AGREE) && a.max.abs_diff_eq(b.max, AGREE);
            let shaped = opening
                .filter(|_| bounds.zip(opening_bounds).is_some_and(|(a, b)| same(a, b)))
                .and_then(|opening| shape_of_opening(&opening));
            outline =
                shaped.or(bounds.filter(|bounds| bounds.size().min_element() > 1e-3).map(Contour::rectangle));
        }
        let is_known = outline.is_some();
        let usual = || {
            Some(jamb_kernel::Spec::new(product.operation).layout().ok()?.outline())
                .filter(|_| product.is_type())
        };
        let outline = outline.or_else(usual)?;
        let bounds = outline.bounds();
        // A body in world coordinates can be any distance from y = 0.
        let depth = body
            .filter(|_| !literal)
            .map(|body| view(body).main_plane())
            .filter(|y| y.abs() > 1.0)
            .unwrap_or(0.0);
        let wall = host.and_then(|host| view(&host).span_around(bounds, depth)).or_else(|| {
            let (faces, normal) = ifc.layer_faces(ifc.host(product)?)?;
            let [a, b] = faces.map(|face| frame.affine().inverse().transform_point3(face).y);
            (normal.dot(frame.affine().y_axis).abs() > 0.999).then_some([a.min(b), a.max(b)])
        });
        let outline = outline.transformed(&glam::DAffine2::from_translation(-bounds.min)).counter_clockwise();
        Some(Self { frame, outline, is_known, wall, opening: opening_bounds, remarks }.shifted([
            bounds.min.x,
            depth,
            bounds.min.y,
        ]))
    }
}

/// The opening with whichever of the sizes is stated.
fn with_stated(opening: Bounds, stated: [Option<f64>; 2]) -> Bounds {
    Bounds {
        max: opening.min
            + dvec2(stated[0].unwrap_or(opening.size().x), stated[1].unwrap_or(opening.size().y)),
        ..opening
    }
}

/// The opening's shape, if it is round, arched or raked. Steps, such as those of a reveal, are none.
fn shape_of_opening(opening: &View) -> Option<Contour> {
    let is_square = |[a, b, c]: &[DVec3; 3]| {
        (b - a).cross(c - a).try_normalize().is_none_or(|normal| normal.abs().max_element() > 0.9999)
    };
    if opening.triangles.iter().all(is_square) {
        return None;
    }
    let [area] = &silhouette(&opening.triangles)[..] else { return None };
    let contour = Contour::fitted(&area[0], 2e-4);
    (contour.area().abs() < 0.995 * contour.bounds().size().element_product() && contour.is_simple())
        .then_some(contour)
}

/// `frame`, turned so that y runs through the body, and mirrored as the body's map is.
fn turned_to(
    body: &Body,
    frame: Placement,
    host: Option<&Body>,
    stated: [Option<f64>; 2],
    has_profile: bool,
) -> Placement {
    let mapping = frame.affine().inverse() * body.transform;
    let is_mirrored = mapping.matrix3.determinant() < 0.0 && mapping.z_axis.normalize().z > 0.999;
    let frame = Placement::from_affine(body.transform).filter(|_| is_mirrored).unwrap_or(frame);
    let view = |body: &Body| View::of(&body.shape.mesh, &(frame.affine().inverse() * body.transform));
    let (own, axes) = (view(body), frame.affine().matrix3);
    let (mut normal, extent) = (own.main_normal(), own.face().size());
    let of_host = || host.map(|host| view(host).main_normal());
    // A leaf that is ajar, or a deep lining, can outweigh the faces that look through the wall.
    let fills = stated[0].is_some_and(|width| SLACK.contains(&(extent.x - width)))
        && own.area_facing(DVec3::Y) > 0.05 * own.area_facing(normal);
    let is_standard = normal.y.abs() > 0.9999
        || has_profile
        || of_host()
            .map_or(fills, |through| through.y.abs() > 0.9999 || fills && through.dot(normal).abs() < 0.99);
    if is_standard && (axes.z_axis.z > -0.5 || has_profile) {
        return frame;
    } else if is_standard {
        normal = DVec3::Y;
    } else if let Some(through) = of_host()
        .filter(|through| through.dot(normal).abs() < 0.99 && own.thickness(*through) < own.thickness(normal))
    {
        normal = through;
    }
    // Of its two senses, the one nearer to the placement's y, or else that which turns y into x.
    let sense =
        [normal.y, -normal.x, normal.z].into_iter().find(|part| part.abs() > 0.01).map_or(1.0, f64::signum);
    let y = axes * normal * sense;
    let z = [DVec3::Z, axes.z_axis, axes.y_axis]
        .into_iter()
        .map(|up| up.reject_from_normalized(y))
        .find(|up| up.length() > 0.01)
        .unwrap_or(DVec3::X)
        .normalize();
    let x = y.cross(z) * axes.determinant().signum();
    Placement::from_affine(DAffine3::from_mat3_translation(DMat3::from_cols(x, y, z), frame.origin()))
        .unwrap_or(frame)
}

/// The rectangle that an explicit body fills: of the stated size where that fits, else the
/// opening's, else the body's own without its casings.
fn fitted(
    body: &View,
    mut stated: [Option<f64>; 2],
    opening: Option<Bounds>,
    kind: Kind,
    remarks: &mut Remarks,
) -> Bounds {
    let (whole, core) = (body.face(), body.core());
    let fits = |axis: usize, size: f64| {
        SLACK.contains(&(whole.size()[axis] - size)) || SLACK.contains(&(core.size()[axis] - size))
    };
    if let [Some(width), Some(height)] = stated
        && !(fits(0, width) && fits(1, height))
        && fits(0, height)
        && fits(1, width)
    {
        (stated, remarks.is_swapped) = ([Some(height), Some(width)], true);
    }
    let [x, z] = [0, 1].map(|axis| {
        let middle = core.centre()[axis];
        let hole = opening.map(|opening| [opening.min[axis], opening.max[axis]]);
        let hole =
            hole.filter(|[low, high]| fits(axis, high - low) && (low.midpoint(*high) - middle).abs() < 0.15);
        // Where a family has no width or height of its own, Revit states its bounds, casings and all.
        let is_swollen = |size: f64| {
            hole.is_some_and(|[low, high]| {
                (size - whole.size()[axis]).abs() < 0.002
                    && size - (high - low) > 0.05
                    && (high - low - core.size()[axis]).abs() < 0.06
            })
        };
        remarks.swollen[axis] = stated[axis].is_some_and(is_swollen);
        match (stated[axis].filter(|&size| fits(axis, size) && !remarks.swollen[axis]), hole) {
            (Some(size), Some([low, high])) if (high - low - size).abs() < AGREE => [low, low + size],
            (Some(size), _) if (middle - size / 2.0).abs() < 0.08 => [0.0, size],
            (Some(size), _) if axis == 1 && kind == Kind::Door => [whole.min.y, whole.min.y + size],
            (Some(size), _) => [middle - size / 2.0, middle + size / 2.0],
            (None, Some(hole)) => hole,
            (None, None) => [core.min[axis], core.max[axis]],
        }
    });
    Bounds::new(x, z)
}
