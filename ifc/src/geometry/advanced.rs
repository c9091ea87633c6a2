//! Faces on curved surfaces, bounded by curved edges.
//!
//! Each edge is flattened once, so that the faces on both of its sides share their points. A face's
//! loops are laid out in its surface's chart, and triangulated there.

use super::curve::Trim;
use super::surface::{self, Surface};
use super::{Reader, Soup};
use crate::Id;
use crate::error::Read;
use crate::schema::Class;
use crate::step::{Entity, Value};
use glam::{DVec2, DVec3, dvec2};
use jamb_profiles::Bounds;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// The points of each edge, from its start to its end.
pub(super) type Edges = FxHashMap<Id, Vec<DVec3>>;

/// A loop: each point in the chart and in space.
type Loop = Vec<(DVec2, DVec3)>;

impl Reader<'_> {
    pub(super) fn edge_loop(
        &mut self,
        ring: Entity<'_>,
        edges: &mut Edges,
        out: &mut Vec<DVec3>,
    ) -> Read<()> {
        for oriented in ring.first().entities() {
            let oriented = oriented?;
            let edge = oriented.get("EdgeElement").optional()?.unwrap_or(oriented);
            let points = match edges.entry(edge.id) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(slot) => slot.insert(self.edge(edge)?),
            };
            self.spend(edge, points.len() / 4)?;
            match oriented.get("Orientation").flag() {
                Some(false) => out.extend(points[1..].iter().rev()),
                _ => out.extend(&points[..points.len() - 1]),
            }
        }
        Ok(())
    }

    fn edge(&mut self, edge: Entity<'_>) -> Read<Vec<DVec3>> {
        let vertex = |vertex: Value<'_>| self.ifc.point(vertex.entity()?.first());
        let (start, end) = (vertex(edge.first())?, vertex(edge.get("EdgeEnd"))?);
        let is_straight = |curve: &Entity<'_>| {
            curve.class == Class::Line || curve.class == Class::Polyline && curve.first().items().count() == 2
        };
        let Some(curve) = edge.get("EdgeGeometry").optional()?.filter(|curve| !is_straight(curve)) else {
            return Ok(vec![start, end]);
        };
        let forward = edge.get("SameSense").flag() != Some(false);
        let points = self.trimmed(curve, [start, end].map(Trim::Point), forward)?.points(self.ifc.tolerance);
        let inner = points.get(1..points.len().saturating_sub(1)).unwrap_or_default();
        Ok([&[start], inner, &[end]].concat())
    }

    /// Makes a face on `geometry` of the points after the last one with a normal.
    pub(super) fn curved_face(
        &mut self,
        face: Entity<'_>,
        geometry: Entity<'_>,
        soup: &mut Soup,
        ends: &[usize],
    ) -> Read<()> {
        let surface = self.surface(geometry)?;
        let boundary = soup.points.split_off(soup.normals.len());
        self.spend(face, boundary.len() * surface.search_cost() / 256)?;
        let rings = ends.iter().scan(0, |start, &end| Some(&boundary[std::mem::replace(start, end)..end]));
        let same_sense = face.get("SameSense").flag() != Some(false);
        let loops = chart_loops(&surface, rings.map(|ring| unrolled(&surface, ring)).collect(), same_sense);
        let Some(outer) = loops.first() else {
            return Err(face.fault("has bounds that enclose nothing of its surface"));
        };
        let forward = area(outer) > 0.0;
        let ends: Vec<usize> =
            loops.iter().scan(0, |end, ring| Some(*end + ring.len()).inspect(|next| *end = *next)).collect();
        let mut corners = loops.concat();
        let (extent, periods) = (Bounds::of(corners.iter().map(|corner| corner.0)), surface.periods());
        if !surface.is_ruled() {
            self.spend(
                face,
                (2.0 * (extent.size() + 1.0).element_product() * (1.0 + corners.len() as f64 / 256.0))
                    as usize,
            )?;
            corners.extend(inner_points(&loops, extent).map(|at| (at, surface.point(wrapped(at, periods)))));
        }
        // Squeezed along its rulings, a ruled face is triangulated along them.
        let scale = dvec2(1.0, if surface.is_ruled() { 0.05 / extent.size().y.max(1e-9) } else { 1.0 });
        // Points of a grid lie four on a circle, which is slow to decide exactly. A slight shear decides it.
        let shear = if surface.is_ruled() { 0.0 } else { 1.0 / 64.0 };
        let charted = |corner: &(DVec2, DVec3)| {
            // To nine places. No number is negative, so the cast rounds down.
            let at = ((corner.0 - extent.min) * scale * 1e9 + 0.5).as_i64vec2().as_dvec2() / 1e9;
            at.with_x(at.x + at.y * shear)
        };
        let (chart, base): (Vec<DVec2>, _) =
            (corners.iter().map(charted).collect(), soup.points.len() as u32);
        let triangles = self.triangulator.delaunay(&chart, &ends).iter();
        let distinct = |triangle: &&[u32; 3]| {
            (0..3).all(|i| corners[triangle[i] as usize].1 != corners[triangle[(i + 1) % 3] as usize].1)
        };
        soup.triangles.extend(
            triangles
                .filter(distinct)
                .map(|&[a, b, c]| if forward { [a, b, c] } else { [a, c, b] }.map(|index| base + index)),
        );
        soup.points.extend(corners.iter().map(|corner| corner.1));
        let side = if forward { 1.0 } else { -1.0 };
        soup.normals.extend(
            corners.iter().map(|corner| (surface.normal(wrapped(corner.0, periods)) * side).as_vec3()),
        );
        Ok(())
    }
}

impl Surface {
    /// How many points are looked at to locate one.
    fn search_cost(&self) -> usize {
        match self {
            Self::Spline { samples, .. } => samples.len() + 256,
            Self::Extruded { trace, .. } | Self::Revolved { trace, .. } => trace.points.len(),
        }
    }
}

fn area(ring: &Loop) -> f64 {
    ring.windows(2).map(|pair| (pair[0].0 - ring[0].0).perp_dot(pair[1].0 - ring[0].0)).sum::<f64>() / 2.0
}

/// The whole periods nearest to `offset`.
fn turns(offset: DVec2, periods: DVec2) -> DVec2 {
    DVec2::select(periods.cmpgt(DVec2::ZERO), (offset / periods).round() * periods, DVec2::ZERO)
}

fn wrapped(at: DVec2, periods: DVec2) -> DVec2 {
    dvec2(surface::wrapped(at.x, periods.x), surface::wrapped(at.y, periods.y))
}

/// The side of the chart that is one point in space, after `from` and up to `u`. It has a corner for
/// each step, so that the triangles around a cone's tip have normals of their own there.
fn along_pole(from: DVec2, u: f64, pole: DVec3) -> impl Iterator<Item = (DVec2, DVec3)> {
    let steps = (u - from.x).abs().round().clamp(1.0, 4096.0) as u32;
    (1..=steps).map(move |step| (from.lerp(from.with_x(u), f64::from(step) / f64::from(steps)), pole))
}

/// A ring in the chart with no jump at a seam, and how far it ends from where it started.
fn unrolled(surface: &Surface, ring: &[DVec3]) -> (Loop, DVec2) {
    let periods = surface.periods();
    // At a pole u is free, so a ring that has one starts after it and needs no closing.
    let pole = ring.iter().position(|&point| surface.is_pole(point));
    let mut corners: Loop = Vec::with_capacity(ring.len() + 2);
    for &point in ring.iter().cycle().skip(pole.map_or(0, |pole| pole + 1)).take(ring.len()) {
        let mut at = surface.locate(point);
        if let Some(&(last, from)) = corners.last() {
            at -= turns(at - last, periods);
            if surface.is_pole(point) {
                at.x = last.x;
            } else if surface.is_pole(from) {
                // Pole to pole and back along one seam is the whole surface.
                at.x += if (at.x - last.x).abs() < 1e-6 { periods.x } else { 0.0 };
                corners.extend(along_pole(last, at.x, from));
            }
        }
        corners.push((at, point));
    }
    let (Some(&first), Some(&last)) = (corners.first(), corners.last()) else {
        return (corners, DVec2::ZERO);
    };
    if pole.is_some() {
        corners.extend(along_pole(last.0, first.0.x, last.1));
        return (corners, DVec2::ZERO);
    }
    (corners, turns(last.0 - first.0, periods))
}

/// Closed loops in one copy of the chart, the outer one first. Rings that run round the surface are
/// joined to each other, or to a pole, along a seam.
fn chart_loops(surface: &Surface, rings: Vec<(Loop, DVec2)>, same_sense: bool) -> Vec<Loop> {
    let periods = surface.periods();
    let (round, plain): (Vec<_>, Vec<_>) =
        rings.into_iter().filter(|ring| ring.0.len() > 2).partition(|ring| ring.1 != DVec2::ZERO);
    let mut loops: Vec<Loop> = plain.into_iter().map(|ring| ring.0).collect();
    let sense = if same_sense { 1.0 } else { -1.0 };
    match &round[..] {
        [(first, lap), (second, other_lap), ..] => {
            let (end, mut back) = (first[0].0 + lap, second.clone());
            if other_lap.dot(*lap) > 0.0 {
                back.reverse();
            }
            let gap = |index: &usize| {
                (back[*index].0 - end - turns(back[*index].0 - end, periods)).dot(*lap).abs().to_bits()
            };
            let start = (0..back.len()).min_by_key(gap).unwrap_or(0);
            let mut shift = -turns(back[start].0 - end, periods);
            // On a torus either band could be meant. It is the one on the first ring's left.
            let left = lap.perp().normalize() * sense;
            if (back[start].0 + shift - end).dot(left) < 0.0 {
                shift += left * periods;
            }
            let returning = (start..=start + back.len()).map(|i| {
                (back[i % back.len()].0 + shift - lap * (i / back.len()) as f64, back[i % back.len()].1)
            });
            loops.push(seamed(surface, first, *lap, returning.collect()));
        }
        [(ring, lap)] => {
            let (start, poles) = (ring[0].0, surface.poles());
            let pole = poles.iter().find(|&&v| (v - start.y) * lap.x * sense > 0.0).or(poles.first());
            let across = |&v: &f64| {
                let (from, pole) = (dvec2(start.x + lap.x, v), surface.point(dvec2(0.0, v)));
                [(from, pole)].into_iter().chain(along_pole(from, start.x, pole)).collect()
            };
            loops.extend(pole.map(|pole| seamed(surface, ring, *lap, across(pole))));
        }
        [] if loops.is_empty() && periods.x > 0.0 => {
            // A face with no bounds is the whole of a sphere or a torus.
            let [low, high] = <[f64; 2]>::try_from(surface.poles()).unwrap_or([0.0, periods.y]);
            let corners = Bounds::new([0.0, periods.x], [low, high]).corners();
            let side = |i: usize| {
                let (from, to) = (corners[i], corners[(i + 1) % 4]);
                (0..from.distance(to) as usize).map(move |step| from + (to - from).normalize() * step as f64)
            };
            let on_surface = |at: DVec2| {
                surface.point(if periods.y == 0.0 && (at.y == low || at.y == high) {
                    at.with_x(0.0)
                } else {
                    wrapped(at, periods)
                })
            };
            loops
                .extend((high > low).then(|| (0..4).flat_map(side).map(|at| (at, on_surface(at))).collect()));
        }
        [] => {}
    }
    loops.sort_by_cached_key(|own| jamb_profiles::rising(-area(own).abs()));
    let centre = |ring: &Loop| Bounds::of(ring.iter().map(|corner| corner.0)).centre();
    let middle = loops.first().map(centre).unwrap_or_default();
    for hole in loops.iter_mut().skip(1) {
        let shift = turns(centre(hole) - middle, periods);
        hole.iter_mut().for_each(|corner| corner.0 -= shift);
    }
    loops
}

/// Once round `ring`, along a seam to `returning`, and back along the seam's other side.
fn seamed(surface: &Surface, ring: &Loop, lap: DVec2, returning: Loop) -> Loop {
    let (from, to) = (ring[0].0 + lap, returning[0].0);
    let steps = if surface.is_ruled() { 1 } else { from.distance(to).round().min(4096.0) as u32 };
    let inner = (1..steps).map(|step| from.lerp(to, f64::from(step) / f64::from(steps)));
    let seam = inner.map(|at| (at, surface.point(wrapped(at, surface.periods()))));
    let way_back = seam.clone().rev().map(|(at, point)| (at - lap, point));
    ring.iter().copied().chain([(from, ring[0].1)]).chain(seam).chain(returning).chain(way_back).collect()
}

/// The whole-numbered points of the chart that are well inside the loops.
fn inner_points(loops: &[Loop], extent: Bounds) -> impl Iterator<Item = DVec2> {
    let sides = move || {
        loops.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)).map(|(a, b)| (a.0, b.0)))
    };
    let whole = |low: f64, high: f64| (low.ceil() as i64..=high.floor() as i64).map(|index| index as f64);
    let grid = whole(extent.min.x, extent.max.x)
        .flat_map(move |u| whole(extent.min.y, extent.max.y).map(move |v| dvec2(u, v)));
    // Within a rectangle, as most faces are, no side need be looked at.
    let inner = extent.grown(-0.3);
    let is_on_rim = |a: DVec2, b: DVec2| {
        a.max(b).cmplt(extent.min + 1e-3).any() || a.min(b).cmpgt(extent.max - 1e-3).any()
    };
    let is_whole = loops.len() == 1 && sides().all(|(a, b)| is_on_rim(a, b));
    grid.filter(move |&at| {
        if is_whole {
            return at.cmpgt(inner.min).all() && at.cmplt(inner.max).all();
        }
        jamb_profiles::polygon::surrounds(sides().map(Into::into), at)
            && sides().all(|(a, b)| {
                let is_far = (a.min(b) - at).max(at - a.max(b)).max_element() > 0.3;
                is_far || jamb_profiles::Segment::line(a, b).distance(at) > 0.3
            })
    })
}
