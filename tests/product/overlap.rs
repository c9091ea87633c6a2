//! How far the parts of a layout enter each other as it opens, measured in sections of its mesh.

use jamb::kernel::glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use jamb::kernel::{Layout, Role};
use jamb_recognition::measure::{Area, Triangle, View, bounds_of, enclosed, intersection, section};

/// Grazes peak in the first few degrees.
const OPENINGS: [f64; 15] =
    [0.015, 0.03, 0.045, 0.06, 0.07, 0.08, 0.12, 0.15, 0.2, 0.3, 0.42, 0.55, 0.7, 0.85, 1.0];
/// Where each pair is cut, as shares of the box that both reach into.
const CUTS: [f64; 5] = [0.013, 0.27, 0.507, 0.77, 0.987];

#[derive(Debug, Default)]
pub struct Overlap {
    /// In metres.
    pub depth: f64,
    pub open: f64,
    pub roles: Option<[Role; 2]>,
}

/// The least distance between two parallel lines that hold a ring.
fn width(ring: &[DVec2]) -> f64 {
    let across = |side: usize| {
        let normal = (ring[(side + 1) % ring.len()] - ring[side]).try_normalize()?.perp();
        let [low, high] =
            [f64::min, f64::max].map(|pick| ring.iter().map(|point| point.dot(normal)).reduce(pick));
        Some(high? - low?)
    };
    // A thin ring or corner is wide between lines, and still no deep overlap.
    let thin = 2.0 * jamb_recognition::measure::breadth(ring);
    (0..ring.len()).filter_map(across).fold(thin, f64::min)
}

fn shared_area(parts: [&[Triangle]; 2], z: f64) -> Vec<Area> {
    let [a, b] = parts.map(|part| enclosed(&section(part, z)));
    intersection(&a, &b)
}

/// The thickest of the level sections of what both fill.
fn thickest(parts: [&[Triangle]; 2], [low, high]: [f64; 2]) -> f64 {
    let areas = CUTS.iter().flat_map(|share| shared_area(parts, low + share * (high - low)));
    areas.map(|area| width(&area[0])).fold(0.0, f64::max)
}

/// What two parts share is no deeper than in its thinnest direction.
fn depth(parts: [&[Triangle]; 2], bounds: [[DVec3; 2]; 2], least: f64) -> f64 {
    let [low, high] = [bounds[0][0].max(bounds[1][0]), bounds[0][1].min(bounds[1][1])];
    if (high - low).min_element() <= least {
        return 0.0;
    }
    let level = thickest(parts, [low.z, high.z]);
    if level <= least {
        return 0.0;
    }
    let turned = parts.map(|part| part.iter().map(|own| own.map(|corner| corner.yzx())).collect::<Vec<_>>());
    let upright = thickest([&turned[0], &turned[1]], [low.x, high.x]);
    // The upright cuts can all miss a small overlap.
    if upright > 0.0 { level.min(upright) } else { level }.min((high - low).min_element())
}

/// The deepest overlap, if one is deeper than `least`.
pub fn deepest(layout: &Layout, least: f64) -> Overlap {
    let (mesh, rig) = (layout.mesh(), layout.rig());
    let view = View::of(&mesh, &DAffine3::IDENTITY);
    let mut worst = Overlap::default();
    for open in OPENINGS.into_iter().filter(|_| !rig.joints().is_empty()) {
        let posed = |(part, pose): (&[Triangle], DAffine3)| {
            part.iter().map(|own| own.map(|at| pose.transform_point3(at))).collect()
        };
        let parts: Vec<Vec<Triangle>> = view.parts().zip(rig.poses(open)).map(posed).collect();
        let bounds: Vec<_> = parts.iter().map(bounds_of).collect();
        let pairs = (0..parts.len()).flat_map(|a| (0..a).map(move |b| [a, b]));
        for pair in pairs.filter(|&[a, b]| rig.carriers()[a] != rig.carriers()[b]) {
            let depth =
                depth(pair.map(|at| &parts[at][..]), pair.map(|at| bounds[at]), least.max(worst.depth));
            if depth > least.max(worst.depth) {
                worst = Overlap { depth, open, roles: Some(pair.map(|at| mesh.parts()[at].role)) };
            }
        }
    }
    worst
}
