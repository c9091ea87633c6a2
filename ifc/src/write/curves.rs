//! Lines and arcs as IFC's curves and profiles.

use super::Schema;
use super::records::{Records, Ref, list};
use glam::{DVec2, DVec3};
use jamb_kernel::{Contour, Segment, Symbol, step_real};
use rustc_hash::FxHashMap;
use std::f64::consts::PI;

/// Ends that are nearer are one point, in metres.
const JOINED: f64 = 1e-6;

/// The coordinates of a point in the plane, or upright at this `y`.
fn lifted(point: DVec2, y: Option<f64>) -> Vec<f64> {
    y.map_or(point.to_array().to_vec(), |y| vec![point.x, y, point.y])
}

impl Records {
    /// The curves of a symbol, each once.
    pub fn curves(&mut self, symbol: &Symbol) -> Vec<Ref> {
        let runs = symbol
            .strokes
            .iter()
            .flat_map(|stroke| stroke.segments.chunk_by(|a, b| !a.is_arc() && !b.is_arc()));
        let has_length = |run: &&[Segment]| run.iter().any(|segment| segment.length() > JOINED);
        let mut curves: Vec<Ref> = runs.filter(has_length).map(|run| self.run(run, None)).collect();
        curves.sort_by_key(|curve| curve.0);
        curves.dedup();
        curves
    }

    /// The set of a symbol's curves, or `None` if it has no lines.
    pub fn curve_set(&mut self, symbol: &Symbol) -> Option<Ref> {
        let curves = self.curves(symbol);
        (!curves.is_empty()).then(|| self.share(format!("IFCGEOMETRICCURVESET({})", list(curves))))
    }

    pub fn area(&mut self, region: &[Contour]) -> Ref {
        let outer = &region[0];
        let bounds = outer.bounds();
        let name = self.profile_name.clone();
        let radius = |contour: &Contour| {
            contour
                .segments()
                .iter()
                .all(|arc| arc.centre().is_some_and(|centre| centre.distance(bounds.centre()) < 1e-7))
                .then(|| contour.segments()[0].radius())
        };
        let is_rectangle =
            outer.segments().len() == 4 && (outer.area() - bounds.size().element_product()).abs() < 1e-12;
        let has_shapes = !self.is_reference_view;
        let (class, sizes) = match (region.iter().map(radius).collect::<Vec<_>>().as_slice(), is_rectangle) {
            ([None], true) if has_shapes => ("RECTANGLE", bounds.size().to_array().to_vec()),
            (&[Some(radius)], _) if has_shapes => ("CIRCLE", vec![radius]),
            (&[Some(radius), Some(inner)], _) if has_shapes => ("CIRCLEHOLLOW", vec![radius, radius - inner]),
            _ => {
                let curves: Vec<Ref> =
                    region.iter().map(|contour| self.closed_curve(contour, None)).collect();
                return match curves[..] {
                    [outer] => {
                        self.share(format_args!("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,{name},{outer})"))
                    }
                    _ => self.share(format!(
                        "IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,{name},{},{})",
                        curves[0],
                        list(&curves[1..])
                    )),
                };
            }
        };
        let position = self.axes_2d(bounds.centre(), DVec2::X);
        let sizes = self.coordinates(&sizes);
        self.share(format_args!("IFC{class}PROFILEDEF(.AREA.,{name},{position},{}", &sizes[1..]))
    }

    /// In the plane, or upright at this `y`.
    pub fn closed_curve(&mut self, contour: &Contour, y: Option<f64>) -> Ref {
        if self.is_reference_view {
            return self.indexed(contour.segments(), y);
        }
        let runs: Vec<Ref> = contour
            .segments()
            .chunk_by(|a, b| !a.is_arc() && !b.is_arc())
            .map(|run| self.run(run, y))
            .collect();
        if let [polygon] = runs[..] {
            return polygon;
        }
        let segments: Vec<Ref> = runs
            .iter()
            .map(|run| {
                self.share_as(list(&runs), format_args!("IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,{run})"))
            })
            .collect();
        self.share(format!("IFCCOMPOSITECURVE({},.F.)", list(segments)))
    }

    /// A chain of lines and arcs as one curve. One that ends where it starts ends with its first index.
    fn indexed(&mut self, chain: &[Segment], y: Option<f64>) -> Ref {
        let mut known = FxHashMap::with_capacity_and_hasher(chain.len() + 1, Default::default());
        let mut index = |point: DVec2| {
            let next = known.len() + 1;
            *known.entry(self.coordinates(&lifted(point, y))).or_insert(next)
        };
        let last = chain[chain.len() - 1].end();
        let end =
            if chain.len() > 1 && last.distance(chain[0].start()) < JOINED { chain[0].start() } else { last };
        let mut segments = Vec::new();
        let mut line = vec![index(chain[0].start())];
        for (segment, end) in chain.iter().zip(chain[1..].iter().map(Segment::start).chain([end])) {
            if !segment.is_arc() {
                line.push(index(end));
                line.dedup();
                continue;
            }
            let mut from = line[line.len() - 1];
            segments.extend((line.len() > 1).then(|| format!("IFCLINEINDEX({})", list(&line))));
            // Three points fix an arc badly as it nears a whole turn, so none is longer than a half.
            let halves = [(0.25, segment.at(0.5)), (0.75, end)];
            let pieces = if segment.sweep().abs() > PI + JOINED { &halves[..] } else { &[(0.5, end)] };
            for &(middle, end) in pieces {
                let corners = [from, index(segment.at(middle)), index(end)];
                segments.push(format!("IFCARCINDEX({})", list(corners)));
                from = corners[2];
            }
            line = vec![from];
        }
        segments.extend((line.len() > 1).then(|| format!("IFCLINEINDEX({})", list(&line))));
        let mut points = vec![""; known.len()];
        known.iter().for_each(|(text, number)| points[number - 1] = text);
        let points = self.point_list(if y.is_some() { 3 } else { 2 }, list(points));
        self.share(format_args!("IFCINDEXEDPOLYCURVE({points},{},.F.)", list(segments)))
    }

    /// A list of points in two or three dimensions, from the text of their coordinates.
    pub fn point_list(&mut self, dimensions: usize, points: String) -> Ref {
        let tags = if self.schema == Schema::Ifc4 { "" } else { ",$" };
        self.share(format_args!("IFCCARTESIANPOINTLIST{dimensions}D({points}{tags})"))
    }

    /// One arc, or a run of lines.
    fn run(&mut self, run: &[Segment], y: Option<f64>) -> Ref {
        if self.is_reference_view {
            return self.indexed(run, y);
        }
        let (first, last) = (run[0], run[run.len() - 1]);
        let mut point = |point: DVec2| self.point(&lifted(point, y));
        let end = if run.len() > 2 && last.end().distance(first.start()) < JOINED {
            first.start()
        } else {
            last.end()
        };
        let points: Vec<Ref> = run.iter().map(Segment::start).chain([end]).map(&mut point).collect();
        let Some(centre) = first.centre() else {
            return self.share(format!("IFCPOLYLINE({})", list(points)));
        };
        // The circle's x axis goes through the arc's clockwise end, so that no angle is negative.
        let x = (if first.sweep() > 0.0 { first.start() } else { first.end() } - centre).normalize();
        let position = match y {
            Some(y) => self.axes(DVec3::new(centre.x, y, centre.y), DVec3::NEG_Y, DVec3::new(x.x, 0.0, x.y)),
            None => self.axes_2d(centre, x),
        };
        let circle = self.share(format!("IFCCIRCLE({position},{})", self.length(first.radius())));
        let [from, to] =
            [-first.sweep(), first.sweep()].map(|angle| step_real(angle.max(0.0) / self.units.angle, 12));
        let sense = if first.sweep() > 0.0 { 'T' } else { 'F' };
        self.share(format_args!("IFCTRIMMEDCURVE({circle},({},IFCPARAMETERVALUE({from})),({},IFCPARAMETERVALUE({to})),.{sense}.,.PARAMETER.)", points[0], points[1]))
    }
}
