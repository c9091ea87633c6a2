//! Closed loops from the loose lines and arcs of a drawing.

use crate::{Contour, SectionError, Segment};
use std::f64::consts::PI;

/// Chains `segments`, whose ends meet to within `gap`. What is drawn twice counts once.
pub(crate) fn chain(segments: &[Segment], gap: f64) -> Result<Vec<Contour>, SectionError> {
    let halves = |whole: &Segment| match whole.sweep().abs() > PI {
        true => vec![whole.piece(0.0, 0.5), whole.piece(0.5, 1.0)],
        false => vec![*whole],
    };
    let is_twin = |a: &Segment, b: &Segment| {
        a.start().distance(b.start()) <= gap
            && a.end().distance(b.end()) <= gap
            && a.at(0.5).distance(b.at(0.5)) <= gap
    };
    let mut rest = Vec::<Segment>::new();
    for segment in segments.iter().flat_map(halves).filter(|segment| segment.length() > gap) {
        if !rest.iter().any(|other| is_twin(other, &segment) || is_twin(&other.reversed(), &segment)) {
            rest.push(segment);
        }
    }
    rest.reverse();
    let mut contours = Vec::new();
    while let Some(first) = rest.pop() {
        let mut run = vec![first];
        while let Some(end) = run.last().map(Segment::end).filter(|end| end.distance(first.start()) > gap) {
            let both_ways =
                rest.iter().enumerate().flat_map(|(at, side)| [(at, *side), (at, side.reversed())]);
            let mut onward = both_ways.filter(|(_, side)| side.start().distance(end) <= gap);
            let (at, side) = onward.next().ok_or(SectionError::Open(end))?;
            if onward.any(|(other, _)| other != at) {
                return Err(SectionError::Crossing(end));
            }
            rest.remove(at);
            run.push(side);
        }
        // Each side is bent to end just where the next one starts.
        let nexts = run.iter().cycle().skip(1);
        let joined = run
            .iter()
            .zip(nexts)
            .map(|(side, next)| Segment::bulged(side.start(), next.start(), (side.sweep() / 4.0).tan()));
        contours.push(Contour::new(joined));
    }
    Ok(contours)
}
