//! Sections and silhouettes, as polygons.

use super::Triangle;
use glam::{DVec2, Vec3Swizzles};
use i_overlay::core::{fill_rule::FillRule, overlay_rule::OverlayRule};
use i_overlay::float::{simplify::SimplifyShape, single::SingleFloatOverlay};
use i_overlay::mesh::float::{outline::offset::OutlineOffset, style::LineJoin, style::OutlineStyle};
use rustc_hash::FxHashMap;

/// A counter-clockwise polygon, and then its holes.
pub type Area = Vec<Vec<DVec2>>;

type Shapes = Vec<Vec<Vec<[f64; 2]>>>;

fn rings<'a>(rings: impl IntoIterator<Item = &'a Vec<DVec2>>) -> Vec<Vec<[f64; 2]>> {
    let usable = rings
        .into_iter()
        .filter(|ring| ring.len() > 2 && ring.iter().all(|point| point.abs().max_element() < 1e11));
    usable.map(|ring| ring.iter().map(DVec2::to_array).collect()).collect()
}

fn areas(shapes: Shapes) -> Vec<Area> {
    shapes
        .into_iter()
        .map(|shape| shape.into_iter().map(|ring| ring.into_iter().map(DVec2::from).collect()).collect())
        .collect()
}

/// The lines along which triangles cross this height, joined end to end. A closed one ends where it starts.
pub fn section(triangles: &[Triangle], z: f64) -> Vec<Vec<DVec2>> {
    let cut = |triangle: &Triangle| {
        let sides =
            (0..3).map(|i| (triangle[i], triangle[(i + 1) % 3])).filter(|(a, b)| (a.z > z) != (b.z > z));
        // From the lower end, so that both triangles at an edge find the very same point.
        let mut points = sides
            .map(|(a, b)| if a.z < b.z { (a, b) } else { (b, a) })
            .map(|(a, b)| a.xy() + (b - a).xy() * ((z - a.z) / (b.z - a.z)));
        Some([points.next()?, points.next()?])
    };
    let key = |point: DVec2| (point * 1e5 + 0.37).floor().as_i64vec2();
    let lines: Vec<[DVec2; 2]> =
        triangles.iter().filter_map(cut).filter(|[a, b]| key(*a) != key(*b)).collect();
    let mut ends = FxHashMap::<_, Vec<(usize, usize)>>::default();
    for (index, line) in lines.iter().enumerate() {
        (0..2).for_each(|end| ends.entry(key(line[end])).or_default().push((index, end)));
    }
    let (mut used, mut chains) = (vec![false; lines.len()], Vec::new());
    for start in 0..lines.len() {
        if std::mem::replace(&mut used[start], true) {
            continue;
        }
        let mut chain = lines[start].to_vec();
        for _ in 0..2 {
            while key(chain[0]) != key(chain[chain.len() - 1]) {
                let onward = ends.get_mut(&key(chain[chain.len() - 1]));
                let Some((index, end)) =
                    onward.and_then(|onward| std::iter::from_fn(|| onward.pop()).find(|next| !used[next.0]))
                else {
                    break;
                };
                used[index] = true;
                chain.push(lines[index][1 - end]);
            }
            chain.reverse();
        }
        chains.push(chain);
    }
    chains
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
        .filter(|(last, ring)| ring.len() > 2 && **last == ring[0] && last.abs().max_element() < 1e11)?;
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

pub fn difference(from: &[Area], taken: &[Area]) -> Vec<Area> {
    areas(rings(from.iter().flatten()).overlay(
        &rings(taken.iter().flatten()),
        OverlayRule::Difference,
        FillRule::NonZero,
    ))
}

pub fn intersection(a: &[Area], b: &[Area]) -> Vec<Area> {
    areas(rings(a.iter().flatten()).overlay(
        &rings(b.iter().flatten()),
        OverlayRule::Intersect,
        FillRule::NonZero,
    ))
}

/// The area that both cover.
pub fn overlap(a: &[Area], b: &[Area]) -> f64 {
    intersection(a, b).iter().flatten().map(|ring| jamb_profiles::polygon_area(ring)).sum()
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

/// About how wide a long polygon is.
pub fn breadth(ring: &[DVec2]) -> f64 {
    let perimeter: f64 = ring.iter().zip(ring.iter().cycle().skip(1)).map(|(a, b)| a.distance(*b)).sum();
    2.0 * jamb_profiles::polygon_area(ring).abs() / perimeter
}
