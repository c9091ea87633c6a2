//! The lines and arcs of one entity.

use super::records::Record;
use glam::DVec2;
use jamb_kernel::{Contour, Segment};

/// An old polyline has its vertices among those that `follow`.
pub(super) fn sides(entity: &Record<'_>, follow: &[Record<'_>]) -> Result<Vec<Segment>, String> {
    Ok(match entity.kind {
        "LINE" => polyline(&[(entity.point(10)?, 0.0), (entity.point(11)?, 0.0)], false),
        "CIRCLE" => Contour::circle(entity.point(10)?, entity.number(40, 0.0)?).segments().to_vec(),
        "ARC" => {
            let centre = entity.point(10)?;
            let from = entity.number(50, 0.0)?;
            let sweep = 360.0 - (from - entity.number(51, 360.0)?).rem_euclid(360.0);
            let start = centre + DVec2::from_angle(from.to_radians()) * entity.number(40, 0.0)?;
            let first =
                Segment::arc(centre, start, sweep.to_radians() / if sweep > 180.0 { 2.0 } else { 1.0 });
            std::iter::once(first)
                .chain((sweep > 180.0).then(|| Segment::arc(centre, first.end(), first.sweep())))
                .collect()
        }
        "LWPOLYLINE" => {
            let mut corners = Vec::<(DVec2, f64)>::new();
            for &(code, value) in &entity.pairs {
                match (code, corners.last_mut()) {
                    (10, _) => corners.push((DVec2::X * entity.parsed(value)?, 0.0)),
                    (20, Some(corner)) => corner.0.y = entity.parsed(value)?,
                    (42, Some(corner)) => corner.1 = entity.parsed(value)?,
                    _ => {}
                }
            }
            polyline(&corners, entity.has_flag(1))
        }
        "POLYLINE" => {
            // The frame of a smoothed polyline is not on it.
            let vertices = follow
                .iter()
                .take_while(|record| record.kind == "VERTEX")
                .filter(|vertex| !vertex.has_flag(16));
            let corners = vertices.map(|vertex| Ok((vertex.point(10)?, vertex.number(42, 0.0)?)));
            polyline(&corners.collect::<Result<Vec<_>, String>>()?, entity.has_flag(1))
        }
        "SPLINE" | "ELLIPSE" => {
            let Record { kind, line, .. } = entity;
            let DVec2 { x, y } = entity.point(10)?;
            return Err(format!(
                "the {kind} on line {line}, near ({x:.2}, {y:.2}), is no line or arc; convert it to a polyline"
            ));
        }
        _ => Vec::new(),
    })
}

fn polyline(corners: &[(DVec2, f64)], is_closed: bool) -> Vec<Segment> {
    let sides = corners
        .iter()
        .zip(corners.iter().cycle().skip(1))
        .take(corners.len().saturating_sub(usize::from(!is_closed)));
    sides
        .filter(|(from, to)| from.0 != to.0)
        .map(|(from, to)| Segment::bulged(from.0, to.0, from.1))
        .collect()
}
