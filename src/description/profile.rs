//! The outline that a file draws, as its `Profile` representation.

use super::Description;
use crate::origin::Record;
use glam::{DVec2, DVec3, Vec3Swizzles};
use jamb_ifc::Curve;
use jamb_kernel::{Contour, Segment};
use jamb_recognition::size;

/// Points that are closer are one, in metres: some exporters round to millimetres.
const TOUCH: f64 = 1e-3;
/// How far a chord may stray from a curve that is no arc, in metres: too little to show in a size.
const CHORD: f64 = 1e-5;
/// The most curves that are chained, since that takes quadratic time.
const MOST_CURVES: usize = 2000;

/// The outline in the placement's (x, z), if the profile is sound and large enough to be one.
pub(crate) fn outline(record: &Record) -> Option<Contour> {
    let contour = contour(&record.ifc.profile(&record.product).ok()?).ok()?;
    (contour.bounds().size().min_element() >= size::LEAST).then_some(contour)
}

impl Description {
    /// What is wrong with its profile, if it has one.
    pub fn profile_flaw(&self) -> Option<String> {
        let record = self.record()?;
        match record.ifc.profile(&record.product) {
            Ok(curves) if curves.is_empty() => None,
            Ok(curves) => contour(&curves).err().map(String::from),
            Err(fault) => Some(format!("cannot be read: {fault}")),
        }
    }
}

fn contour(curves: &[Curve]) -> Result<Contour, &'static str> {
    let points: Vec<DVec3> = curves.iter().flat_map(|curve| curve.points(TOUCH)).collect();
    if points.iter().any(|point| (point.y - points[0].y).abs() > TOUCH) {
        return Err("leaves the xz plane");
    }
    let runs = curves.iter().rev().take(MOST_CURVES).map(|curve| curve.seen(|point| point.xz(), CHORD));
    closed(runs.filter(|run| !run.is_empty()).collect()).ok_or("is not closed")
}

/// The loop through the last run. The others may come in any order and direction.
fn closed(mut runs: Vec<Vec<Segment>>) -> Option<Contour> {
    let mut chain = runs.pop()?;
    loop {
        let tail = chain.last()?.end();
        let is_at_tail = |point: DVec2| point.distance(tail) < TOUCH;
        if chain.len() > 1 && is_at_tail(chain[0].start()) {
            return Some(Contour::new(chain));
        }
        let meets = |run: &Vec<Segment>| is_at_tail(run[0].start()) || is_at_tail(run[run.len() - 1].end());
        let run = runs.remove(runs.iter().rposition(meets)?);
        if is_at_tail(run[0].start()) {
            chain.extend(run);
        } else {
            chain.extend(run.iter().rev().map(Segment::reversed));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_are_chained_in_any_order_and_direction() {
        let [a, b, c] = [DVec2::ZERO, DVec2::X, DVec2::Y];
        let runs = [(a, c), (c, b), (a, b)].map(|(from, to)| vec![Segment::line(from, to)]);
        assert_eq!(closed(runs.to_vec()).map(|contour| contour.area()), Some(0.5));
        assert_eq!(closed(runs[1..].to_vec()), None);
    }
}
