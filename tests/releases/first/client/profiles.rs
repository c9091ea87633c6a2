//! Every public item of `jamb-profiles` 0.1.0.

use super::*;
use jamb_profiles::*;

const _: usize = Arrangement::MAX_CONTOURS;
fn arrangement_build(
    this: &mut Arrangement,
    contours: &[Contour],
    required: u128,
    label: impl Fn(u128) -> u128,
) {
    Arrangement::build(this, contours, required, label)
}
const _: fn(&Arrangement) -> &[glam::DVec2] = Arrangement::nodes;
const _: fn(&Arrangement) -> &[Edge] = Arrangement::edges;
fn arrangement_area(this: &Arrangement, inside: impl Fn(u128) -> bool) -> f64 {
    Arrangement::area(this, inside)
}
has!(Arrangement: Plain + Clone + Debug + Default);

fn edge_literal(segment: Segment, nodes: [usize; 2], left: u128, right: u128) -> Edge {
    Edge { segment, nodes, left, right }
}
has!(Edge: Plain + Clone + Copy + Debug);

fn bounds_literal(min: glam::DVec2, max: glam::DVec2) -> Bounds {
    Bounds { min, max }
}
const _: Bounds = Bounds::EMPTY;
const _: fn([f64; 2], [f64; 2]) -> Bounds = Bounds::new;
fn bounds_of(points: impl IntoIterator<Item = glam::DVec2>) -> Bounds {
    Bounds::of(points)
}
const _: fn(Bounds, glam::DVec2) -> Bounds = Bounds::with;
const _: fn(Bounds, Bounds) -> Bounds = Bounds::union;
const _: fn(Bounds, f64) -> Bounds = Bounds::grown;
const _: fn(Bounds) -> bool = Bounds::is_empty;
const _: fn(Bounds, Bounds) -> bool = Bounds::meets;
const _: fn(Bounds, glam::DVec2) -> bool = Bounds::contains;
const _: fn(Bounds) -> glam::DVec2 = Bounds::size;
const _: fn(Bounds) -> glam::DVec2 = Bounds::centre;
const _: fn(Bounds) -> [glam::DVec2; 4] = Bounds::corners;
has!(Bounds: Plain + Clone + Copy + Debug + PartialEq);

fn contour_new(segments: impl IntoIterator<Item = Segment>) -> Contour {
    Contour::new(segments)
}
const _: fn(&[glam::DVec2]) -> Contour = Contour::polygon;
const _: fn(Bounds) -> Contour = Contour::rectangle;
const _: fn(&mut Contour, Bounds) = Contour::set_rectangle;
const _: fn(&mut Contour, &[Segment]) = Contour::set;
const _: fn(glam::DVec2, f64) -> Contour = Contour::circle;
const _: fn(&Contour) -> &[Segment] = Contour::segments;
const _: fn(&Contour) -> f64 = Contour::area;
const _: fn(&Contour) -> Bounds = Contour::bounds;
const _: fn(&Contour, Bounds) -> Bounds = Contour::bounds_within;
const _: fn(Contour) -> Contour = Contour::counter_clockwise;
const _: fn(&Contour, &glam::DAffine2) -> Contour = Contour::transformed;
fn contour_flatten(this: &Contour, tolerance: f64) -> impl Iterator<Item = glam::DVec2> {
    Contour::flatten(this, tolerance)
}
const _: fn(&Contour, glam::DVec2) -> bool = Contour::contains;
const _: fn(&Contour) -> bool = Contour::is_simple;
const _: fn(&[glam::DVec2], f64) -> Contour = Contour::fitted;
fn contour_inset_into(this: &Contour, distance: impl Fn(&Segment) -> f64, out: &mut Contour) -> bool {
    Contour::inset_into(this, distance, out)
}
has!(Contour: Plain + Debug + Default + PartialEq + Clone);
const _: fn(&[glam::DVec2]) -> f64 = polygon_area;

fn faces_trace(this: &mut Faces, overlay: &Arrangement, inside: impl Fn(u128) -> bool) {
    Faces::trace(this, overlay, inside)
}
fn faces_iter(this: &Faces) -> impl Iterator<Item = impl Iterator<Item = &[Step]>> {
    Faces::iter(this)
}
const _: fn(&Faces) -> Vec<Vec<Contour>> = Faces::contours;
has!(Faces: Plain + Clone + Debug + Default);

fn step_literal(edge: usize, forward: bool, from: usize, to: usize, segment: Segment) -> Step {
    Step { edge, forward, from, to, segment }
}
has!(Step: Plain + Clone + Copy + Debug);
const _: fn(&[glam::DVec2], f64) -> Vec<Segment> = fit_arcs;

fn segment_meetings(this: &Segment, other: &Segment) -> impl Iterator<Item = glam::DVec2> + use<> {
    Segment::meetings(this, other)
}
const _: fn(glam::DVec2, glam::DVec2) -> Segment = Segment::line;
const _: fn(glam::DVec2, glam::DVec2, f64) -> Segment = Segment::arc;
const _: fn(glam::DVec2, glam::DVec2, f64) -> Segment = Segment::bulged;
const _: fn(glam::DVec2, glam::DVec2, glam::DVec2) -> Segment = Segment::through;
const _: fn(&Segment) -> glam::DVec2 = Segment::start;
const _: fn(&Segment) -> glam::DVec2 = Segment::end;
const _: fn(&Segment) -> Option<glam::DVec2> = Segment::centre;
const _: fn(&Segment) -> f64 = Segment::sweep;
const _: fn(&Segment) -> bool = Segment::is_arc;
const _: fn(&Segment) -> f64 = Segment::radius;
const _: fn(&Segment) -> f64 = Segment::length;
const _: fn(&Segment, f64) -> glam::DVec2 = Segment::at;
const _: fn(&Segment, glam::DVec2) -> glam::DVec2 = Segment::tangent;
const _: fn(&Segment) -> Segment = Segment::reversed;
const _: fn(&Segment, f64, f64) -> Segment = Segment::piece;
const _: fn(&Segment, &glam::DAffine2) -> Segment = Segment::transformed;
fn segment_mapped(this: &Segment, map: impl Fn(glam::DVec2) -> glam::DVec2) -> Segment {
    Segment::mapped(this, map)
}
const _: fn(&Segment, glam::DVec2) -> f64 = Segment::share_at;
const _: fn(&Segment, glam::DVec2) -> f64 = Segment::distance;
const _: fn(&Segment) -> Bounds = Segment::bounds;
const _: fn(&Segment) -> f64 = Segment::area_term;
fn segment_flatten(this: &Segment, tolerance: f64) -> impl Iterator<Item = glam::DVec2> + use<> {
    Segment::flatten(this, tolerance)
}
has!(Segment: Plain + Clone + Copy + Debug + PartialEq);
const _: fn(f64, f64, f64) -> usize = arc_steps;

const _: for<'s> fn(&'s mut Triangulator, &[glam::DVec2], &[usize]) -> &'s [[u32; 3]] =
    Triangulator::triangulate;
const _: for<'s> fn(&'s mut Triangulator, &[glam::DVec2], &[usize]) -> &'s [[u32; 3]] =
    Triangulator::delaunay;
has!(Triangulator: Plain + Clone + Debug + Default);
const _: f64 = COINCIDENT;
