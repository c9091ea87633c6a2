//! Plan symbols as flat ribbons.

use crate::drawing::dashes;
use glam::DVec2;
use jamb_kernel::{Mesh, Role, Segment, Stroke};

/// A ribbon's width, and how far it floats above the floor so that the floor does not flicker through.
const WIDTH: f64 = 0.012;
const LIFT: f64 = 0.002;
/// Metres for each millimetre of a dash pattern.
const DASH_SCALE: f64 = 0.05;

pub(super) fn mesh(strokes: &[Stroke], floor: f64) -> Option<Mesh> {
    let origin = strokes.first()?.segments.first()?.start();
    let (mut vertices, mut triangles) = (Vec::new(), Vec::new());
    let mut ribbon = |segment: Segment| {
        for (index, point) in segment.flatten(0.001).chain([segment.end()]).enumerate() {
            let (side, first) = (segment.tangent(point).perp() * WIDTH / 2.0, vertices.len() as u32);
            let vertex = |point: DVec2| ((point - origin).as_vec2().extend(0.0).into(), [0.0, 0.0, 1.0]);
            vertices.extend([vertex(point + side), vertex(point - side)]);
            if index > 0 {
                triangles.extend([[first - 2, first - 1, first + 1], [first - 2, first + 1, first]]);
            }
        }
    };
    for (pen, segment) in
        strokes.iter().flat_map(|stroke| stroke.segments.iter().map(|segment| (stroke.pen, *segment)))
    {
        let [dash, gap] = dashes(pen).map_or([segment.length(), 0.0], |pattern| {
            pattern.map(|length| length * DASH_SCALE / segment.length())
        });
        match gap {
            0.0 => ribbon(segment),
            _ => (0..1000)
                .map(|i| f64::from(i) * (dash + gap))
                .take_while(|&from| from < 1.0)
                .for_each(|from| ribbon(segment.piece(from, (from + dash).min(1.0)))),
        }
    }
    let mut mesh = Mesh::at(origin.extend(floor + LIFT));
    mesh.push_part(Role::Body, vertices, triangles);
    Some(mesh)
}
