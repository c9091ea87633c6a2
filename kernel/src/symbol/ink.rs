//! Symbols for renderers: paths, and strokes as triangles. lyon works in `f32`, so all is measured from an origin.

use super::stroke::{Pen, Stroke, Symbol};
use crate::shape::{Mesh, Role};
use glam::DVec2;
use lyon_algorithms::measure::{PathMeasurements, SampleType};
use lyon_tessellation::math::{Point, point};
use lyon_tessellation::path::{LineCap, LineJoin, Path};
use lyon_tessellation::{BuffersBuilder, StrokeOptions, StrokeTessellator, StrokeVertex, VertexBuffers};
use std::f64::consts::FRAC_PI_4;

/// How a line is drawn. Lengths are metres of the model.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ink {
    /// The line's width.
    pub width: f64,
    /// A dash and a gap.
    pub dashes: Option<[f64; 2]>,
    /// The shape of corners.
    pub join: LineJoin,
    /// The shape of the ends of lines and dashes.
    pub cap: LineCap,
}

impl Ink {
    /// A line of this width with round corners and flat ends, dashed or dotted if the pen is.
    pub fn of(pen: Pen, width: f64) -> Self {
        /// A usual line is this wide on paper, in millimetres.
        const ON_PAPER: f64 = 0.24;
        let dashes = pen.dashes().map(|pattern| pattern.map(|length| length * width / ON_PAPER));
        Self { width, dashes, join: LineJoin::Round, cap: LineCap::Butt }
    }

    /// The pieces of `path` that get ink. The pattern runs on round corners.
    fn dashed(&self, path: Path, tolerance: f32) -> Path {
        /// More dashes in one stroke cannot be told from a full line.
        const MOST: f32 = 10_000.0;
        let Some([dash, gap]) = self.dashes.map(|pattern| pattern.map(|length| length as f32)) else {
            return path;
        };
        let measured = PathMeasurements::from_path(&path, tolerance);
        let mut pieces = Path::builder();
        let count = (measured.length() / (dash + gap)).ceil();
        if !(dash > 0.0 && gap > 0.0 && count <= MOST) {
            return path;
        }
        let mut sampler = measured.create_sampler(&path, SampleType::Distance);
        for from in (0..count as u32).map(|index| index as f32 * (dash + gap)) {
            sampler.split_range(from..(from + dash).min(measured.length()), &mut pieces);
        }
        pieces.build()
    }
}

impl Stroke {
    /// It as a lyon path, measured from `origin`. An arc becomes cubic curves, true to 5 millionths of its radius.
    pub fn to_path(&self, origin: DVec2) -> Path {
        let mut path = Path::builder();
        let at = |own: DVec2| point((own - origin).x as f32, (own - origin).y as f32);
        let is_finite = self.segments.iter().all(|segment| {
            (segment.start() - origin).as_vec2().is_finite() && (segment.length() as f32).is_finite()
        });
        let Some(first) = self.segments.first().filter(|_| is_finite) else { return path.build() };
        path.begin(at(first.start()));
        for segment in self.segments.iter().filter(|segment| segment.length() > 0.0) {
            let count = (segment.sweep().abs() / FRAC_PI_4).ceil();
            if count == 0.0 {
                path.line_to(at(segment.end()));
            }
            for piece in (0..count as u32)
                .map(|index| segment.piece(f64::from(index) / count, f64::from(index + 1) / count))
            {
                let start = piece.start();
                let end = piece.end();
                let reach = 4.0 / 3.0 * (piece.sweep() / 4.0).tan() * piece.length() / piece.sweep();
                path.cubic_bezier_to(
                    at(start + reach * piece.tangent(start)),
                    at(end - reach * piece.tangent(end)),
                    at(end),
                );
            }
        }
        path.end(self.is_closed());
        path.build()
    }
}

impl Symbol {
    /// All its strokes as one lyon path, measured from `origin`.
    pub fn to_path(&self, origin: DVec2) -> Path {
        self.strokes.iter().flat_map(|stroke| stroke.to_path(origin).iter().collect::<Vec<_>>()).collect()
    }

    /// Its strokes as flat triangles at the height `z`, facing up, in one part. `ink` says how each pen draws.
    ///
    /// ```
    /// use jamb_kernel::{DoorOperation, Ink, Spec};
    ///
    /// let plan = Spec::door(DoorOperation::SingleSwingLeft).with_size(0.9, 2.1).layout()?.plan();
    /// assert!(!plan.to_mesh(0.0, |pen| Ink::of(pen, 0.01)).triangles().is_empty());
    /// # Ok::<(), jamb_kernel::SpecError>(())
    /// ```
    pub fn to_mesh(&self, z: f64, ink: impl Fn(Pen) -> Ink) -> Mesh {
        /// How far a chord may stray, as a share of the line's width, and at the least in metres.
        const STRAY: f32 = 0.05;
        const FINEST: f32 = 1e-5;
        let origin = self
            .strokes
            .iter()
            .find_map(|stroke| stroke.segments.first())
            .map_or(DVec2::ZERO, |first| first.start());
        let mut tessellator = StrokeTessellator::new();
        let mut all = VertexBuffers::<Point, u32>::new();
        for (stroke, ink) in self
            .strokes
            .iter()
            .map(|stroke| (stroke, ink(stroke.pen)))
            .filter(|own| own.1.width.is_normal() && own.1.width > 0.0)
        {
            let width = ink.width as f32;
            let tolerance = (STRAY * ink.width as f32).max(FINEST);
            let options = StrokeOptions::tolerance(tolerance)
                .with_line_width(width)
                .with_line_join(ink.join)
                .with_line_cap(ink.cap);
            let mut sink = BuffersBuilder::new(&mut all, |vertex: StrokeVertex<'_, '_>| vertex.position());
            // It fails only when its indices run out, which is beyond what a mesh holds too.
            _ = tessellator.tessellate_path(
                &ink.dashed(stroke.to_path(origin), tolerance),
                &options,
                &mut sink,
            );
        }
        let upward = |&[a, b, c]: &[u32; 3]| {
            let [from, to] = [b, c].map(|own| all.vertices[own as usize] - all.vertices[a as usize]);
            (from.cross(to) != 0.0).then(|| if from.cross(to) > 0.0 { [a, b, c] } else { [a, c, b] })
        };
        let mut mesh = Mesh::at(origin.extend(z));
        let vertices = all.vertices.iter().map(|own| ([own.x, own.y, 0.0], [0.0, 0.0, 1.0]));
        mesh.push_part(Role::Body, vertices, all.indices.as_chunks().0.iter().filter_map(upward));
        mesh
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Bounds, Contour, Segment};
    use approx::assert_relative_eq;
    use std::f64::consts::PI;

    /// So far out that `f32` would have lost it.
    const FAR: DVec2 = DVec2::splat(5e6);

    fn area(stroke: Stroke, ink: Ink) -> f64 {
        let mesh = Symbol { strokes: vec![stroke], swings: Vec::new() }.to_mesh(0.0, |_| ink);
        let area = |[a, b, c]: [glam::DVec3; 3]| (b - a).cross(c - a).z / 2.0;
        mesh.triangles().iter().map(|triangle| area(triangle.map(|index| mesh.point(index)))).sum()
    }

    #[test]
    fn lines_cover_their_length_times_their_width_with_joins_caps_and_dashes() {
        let ink = Ink::of(Pen::Frame, 0.1);
        let line = || Stroke::polyline(Pen::Frame, &[FAR, FAR + DVec2::X]);
        assert_relative_eq!(area(line(), ink), 0.1, epsilon = 1e-6);
        assert_relative_eq!(area(line(), Ink { cap: LineCap::Square, ..ink }), 0.11, epsilon = 1e-6);
        assert_relative_eq!(area(line(), Ink { dashes: Some([0.2, 0.1]), ..ink }), 0.07, epsilon = 1e-6);
        let square = Stroke::around(Pen::Frame, &Contour::rectangle(Bounds { min: FAR, max: FAR + 1.0 }));
        assert_relative_eq!(
            area(square, Ink { join: LineJoin::Miter, ..ink }),
            1.1 * 1.1 - 0.9 * 0.9,
            epsilon = 1e-5
        );
        let arc = Stroke::new(Pen::Swing, [Segment::arc(FAR, FAR + DVec2::X, -PI)]);
        assert_relative_eq!(area(arc, Ink::of(Pen::Swing, 0.01)), 0.01 * PI, max_relative = 1e-3);
    }

    #[test]
    fn a_path_follows_an_arc() {
        let symbol = Symbol {
            strokes: vec![Stroke::new(Pen::Swing, [Segment::arc(FAR, FAR + DVec2::X, PI / 2.0)])],
            swings: Vec::new(),
        };
        assert_relative_eq!(
            PathMeasurements::from_path(&symbol.to_path(FAR), 1e-5).length(),
            (PI / 2.0) as f32,
            epsilon = 1e-4
        );
    }
}
