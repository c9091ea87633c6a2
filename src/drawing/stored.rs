//! The plan symbol that an exporter stored.

use crate::load::{Record, Setting};
use glam::{DAffine3, DVec2, Vec3Swizzles};
use jamb_ifc::{Curve, Fault};
use jamb_kernel::{Pen, Segment, Stroke, Swing, Symbol};

/// The stored curves in the element's standard frame, with the swings that are among them.
pub(super) fn stored(record: &Record, setting: &Setting) -> Result<Symbol, Fault> {
    let map = setting.frame.affine().inverse() * record.placement.clone()?;
    let curves =
        record.ifc.stored_plan(&record.product, |curves| !symbol(curves, &map, setting).swings.is_empty())?;
    Ok(symbol(&curves, &map, setting))
}

fn symbol(curves: &[Curve], map: &DAffine3, setting: &Setting) -> Symbol {
    let mut symbol = Symbol::default();
    for curve in curves {
        let segments = curve.seen(|point| map.transform_point3(point).xy(), 1e-3);
        for run in segments.chunk_by(|a, b| !a.is_arc() && !b.is_arc()) {
            let swings = swings(&run[0], setting.size().x);
            symbol.strokes.push(Stroke::new(
                if swings.is_empty() { Pen::Panel } else { Pen::Swing },
                run.iter().copied(),
            ));
            let is_new = |swing: &Swing| {
                !symbol.swings.iter().take(64).any(|known| {
                    known.hinge.distance(swing.hinge) < 0.06 && known.open.distance(swing.open) < 0.1
                })
            };
            let fresh: Vec<Swing> = swings.into_iter().filter(is_new).collect();
            symbol.swings.extend(fresh);
        }
    }
    symbol
}

/// An arc is a swing if it is as large as a leaf, and starts in the door's plane or runs through it.
fn swings(arc: &Segment, width: f64) -> Vec<Swing> {
    let Some(hinge) =
        arc.centre().filter(|_| (0.2..width + 0.3).contains(&arc.radius()) && arc.sweep().abs() > 0.25)
    else {
        return Vec::new();
    };
    let off_plane = |point: DVec2| (point - hinge).y.abs() / arc.radius();
    let (start, middle, end) = (arc.start(), arc.at(0.5), arc.end());
    let [closed, open] = if off_plane(start) <= off_plane(end) { [start, end] } else { [end, start] };
    match arc.sweep().abs() {
        _ if off_plane(middle) < 0.1 && off_plane(closed) > 0.5 => {
            vec![Swing::new(hinge, middle, start), Swing::new(hinge, middle, end)]
        }
        ..2.2 if off_plane(closed) < 0.3 => vec![Swing::new(hinge, closed, open)],
        _ => Vec::new(),
    }
}
