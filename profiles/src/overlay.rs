//! Unions, differences and intersections of polygons.

use crate::polygon::{Area, Triangle};
use glam::{DVec2, Vec3Swizzles};
use i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};
use i_overlay::float::{simplify::SimplifyShape, single::SingleFloatOverlay};
use i_overlay::mesh::float::{outline::offset::OutlineOffset, style::LineJoin, style::OutlineStyle};

/// A ring with a larger coordinate, in metres, is left out: the integers of the overlay cannot hold it.
const FARTHEST: f64 = 1e11;

type Shapes = Vec<Vec<Vec<[f64; 2]>>>;

fn rings<'a>(rings: impl IntoIterator<Item = &'a Vec<DVec2>>) -> Vec<Vec<[f64; 2]>> {
    let usable = rings
        .into_iter()
        .filter(|ring| ring.len() > 2 && ring.iter().all(|point| point.abs().max_element() < FARTHEST));
    usable.map(|ring| ring.iter().map(DVec2::to_array).collect()).collect()
}

fn areas(shapes: Shapes) -> Vec<Area> {
    shapes
        .into_iter()
        .map(|shape| shape.into_iter().map(|ring| ring.into_iter().map(DVec2::from).collect()).collect())
        .collect()
}

/// What the chains of one solid's section enclose.
pub fn enclosed(chains: &[Vec<DVec2>]) -> Vec<Area> {
    if let [chain] = chains
        && let Some(ring) = convex(chain)
    {
        return vec![vec![ring]];
    }
    areas(rings(chains).simplify_shape(FillRule::EvenOdd))
}

/// A closed chain as a counter-clockwise ring of its true corners, if it is convex, as most sections are.
fn convex(chain: &[DVec2]) -> Option<Vec<DVec2>> {
    /// The sine below which a chain runs straight on.
    const STRAIGHT: f64 = 1e-7;
    let (last, ring) = chain
        .split_last()
        .filter(|(last, ring)| ring.len() > 2 && **last == ring[0] && last.abs().max_element() < FARTHEST)?;
    let (mut corners, mut before, mut turns, mut reversals) =
        (Vec::with_capacity(4), *last - ring[ring.len() - 1], [0; 2], 0);
    for side in chain.windows(2) {
        let onward = side[1] - side[0];
        let turn = before.perp_dot(onward);
        if turn * turn > STRAIGHT * STRAIGHT * before.length_squared() * onward.length_squared() {
            turns[usize::from(turn > 0.0)] += 1;
            corners.push(side[0]);
        } else if !(before.dot(onward) > 0.0) {
            return None;
        }
        // A star turns one way too, but goes round more than once.
        reversals += usize::from((before.x + 0.37 * before.y > 0.0) != (onward.x + 0.37 * onward.y > 0.0));
        before = onward;
    }
    if turns[1] == 0 {
        corners.reverse();
    }
    (turns.contains(&0) && corners.len() > 2 && reversals == 2).then_some(corners)
}

/// What triangles cover in (x, z).
pub fn silhouette(triangles: &[Triangle]) -> Vec<Area> {
    let flat = triangles.iter().map(|triangle| triangle.map(|point| point.xz()));
    let turned = flat.filter_map(|[a, b, c]| match (b - a).perp_dot(c - a) {
        1e-12.. => Some(vec![a, b, c]),
        ..-1e-12 => Some(vec![a, c, b]),
        _ => None,
    });
    areas(rings(&turned.collect::<Vec<_>>()).simplify_shape(FillRule::NonZero))
}

/// What `from` covers and `taken` does not.
pub fn difference(from: &[Area], taken: &[Area]) -> Vec<Area> {
    areas(rings(from.iter().flatten()).overlay(
        &rings(taken.iter().flatten()),
        OverlayRule::Difference,
        FillRule::NonZero,
    ))
}

/// What both cover.
pub fn intersection(a: &[Area], b: &[Area]) -> Vec<Area> {
    areas(rings(a.iter().flatten()).overlay(
        &rings(b.iter().flatten()),
        OverlayRule::Intersect,
        FillRule::NonZero,
    ))
}

/// The area that both cover.
pub fn overlap(a: &[Area], b: &[Area]) -> f64 {
    intersection(a, b).iter().flatten().map(|ring| crate::polygon_area(ring)).sum()
}

/// The union, with gaps narrower than `gap` closed.
pub fn joined(all: &[Area], gap: f64) -> Vec<Area> {
    let grow =
        |shapes: &Shapes, by: f64| shapes.outline(&OutlineStyle::new(by).line_join(LineJoin::Miter(0.3)));
    let union = rings(all.iter().flatten()).simplify_shape(FillRule::NonZero);
    // Growing and shrinking nicks curves, so it only adds to the union.
    areas(grow(&grow(&union, gap / 2.0), -gap / 2.0 - 1e-4).overlay(
        &union,
        OverlayRule::Union,
        FillRule::NonZero,
    ))
}
