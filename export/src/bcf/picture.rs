//! A small picture of some faces, as a PNG.

use glam::{DVec2, DVec3, Vec3};
use std::io::{self, Write};

const SIZE: [usize; 2] = [640, 480];
/// The level angle of view, in degrees. BCF 2.1 allows 45 to 60.
pub(super) const FIELD_OF_VIEW: f64 = 60.0;

/// How far the eye is from the picture, in pixels.
fn focal_length() -> f64 {
    SIZE[0] as f64 / 2.0 / (FIELD_OF_VIEW / 2.0).to_radians().tan()
}

/// A camera in perspective, with z up.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub(super) eye: DVec3,
    pub(super) direction: DVec3,
    pub(super) up: DVec3,
}

impl Camera {
    /// It stands in the unit direction `outward` from a sphere, which fills its view.
    pub fn on(middle: DVec3, radius: f64, outward: DVec3) -> Self {
        let up = DVec3::Z.reject_from_normalized(outward).normalize_or(DVec3::Y);
        Self {
            eye: middle + outward * radius / (SIZE[1] as f64 / 2.0 / focal_length()).atan().sin(),
            direction: -outward,
            up,
        }
    }

    /// The pixel of a point, and its nearness, which is linear across a face.
    fn project(&self, point: DVec3) -> DVec3 {
        let to = point - self.eye;
        let nearness = to.dot(self.direction).max(1e-3).recip();
        let scale = focal_length() * nearness;
        DVec3::new(
            SIZE[0] as f64 / 2.0 + to.dot(self.direction.cross(self.up)) * scale,
            SIZE[1] as f64 / 2.0 - to.dot(self.up) * scale,
            nearness,
        )
    }
}

/// Convex faces in one colour.
#[derive(Clone, Debug)]
pub struct Paint {
    faces: Vec<Vec<DVec3>>,
    colour: Vec3,
    opacity: f32,
}

impl Paint {
    /// The colour is sRGB, and an opacity under 1 lets what is behind show.
    pub fn new(faces: Vec<Vec<DVec3>>, colour: [u8; 3], opacity: f32) -> Self {
        Self { faces, colour: colour.map(f32::from).into(), opacity }
    }
}

/// Calls `visit` with each pixel whose middle is in the triangle, and its nearness there.
fn fill([a, b, c]: [DVec3; 3], mut visit: impl FnMut(usize, f32)) {
    let normal = (b - a).cross(c - a);
    if !(normal.z.abs() > 1e-9) {
        return;
    }
    let (slope, limit) =
        (-normal.truncate() / normal.z, |at: f64, axis: usize| ((at - 0.5).ceil() as usize).min(SIZE[axis]));
    for row in limit(a.y.min(b.y).min(c.y), 1)..limit(a.y.max(b.y).max(c.y), 1) {
        let y = row as f64 + 0.5;
        let crossed = [(a, b), (b, c), (c, a)].into_iter().filter(|(p, q)| (p.y <= y) != (q.y <= y));
        let [from, to] = crossed
            .map(|(p, q)| p.x + (q.x - p.x) * (y - p.y) / (q.y - p.y))
            .fold([f64::MAX, f64::MIN], |[from, to], x| [from.min(x), to.max(x)]);
        for column in limit(from, 0)..limit(to, 0) {
            visit(
                row * SIZE[0] + column,
                (a.z + slope.dot(DVec2::new(column as f64 + 0.5 - a.x, y - a.y))) as f32,
            );
        }
    }
}

pub(super) fn png(camera: &Camera, paints: &[Paint]) -> io::Result<Vec<u8>> {
    let (mut pixels, mut nearest) =
        (vec![Vec3::splat(255.0); SIZE[0] * SIZE[1]], vec![0.0; SIZE[0] * SIZE[1]]);
    let light = (camera.up * 0.6 - camera.direction + camera.direction.cross(camera.up) * 0.5).normalize();
    for paint in [true, false]
        .into_iter()
        .flat_map(|is_opaque| paints.iter().filter(move |paint| (paint.opacity >= 1.0) == is_opaque))
    {
        for [a, b, c] in
            paint.faces.iter().flat_map(|face| (2..face.len()).map(|i| [face[0], face[i - 1], face[i]]))
        {
            let colour = paint.colour
                * (0.55 + 0.45 * (b - a).cross(c - a).normalize_or_zero().dot(light).abs() as f32);
            fill([a, b, c].map(|corner| camera.project(corner)), |pixel, nearness| {
                if nearness > nearest[pixel] {
                    pixels[pixel] = pixels[pixel].lerp(colour, paint.opacity);
                    nearest[pixel] = if paint.opacity >= 1.0 { nearness } else { nearest[pixel] };
                }
            });
        }
    }
    let (mut rows, mut file) = (Vec::with_capacity(4 * pixels.len()), b"\x89PNG\r\n\x1a\n".to_vec());
    for row in pixels.chunks(SIZE[0]) {
        rows.push(0);
        row.iter().for_each(|pixel| rows.extend_from_slice(&[pixel.x as u8, pixel.y as u8, pixel.z as u8]));
    }
    let header =
        [&(SIZE[0] as u32).to_be_bytes()[..], &(SIZE[1] as u32).to_be_bytes(), &[8, 2, 0, 0, 0]].concat();
    for (name, data) in [(b"IHDR", header), (b"IDAT", crate::deflated(&rows)?), (b"IEND", Vec::new())] {
        let (chunk, mut sum) = ([&name[..], &data].concat(), flate2::Crc::new());
        sum.update(&chunk);
        file.write_all(&[&(data.len() as u32).to_be_bytes()[..], &chunk, &sum.sum().to_be_bytes()].concat())?;
    }
    Ok(file)
}
