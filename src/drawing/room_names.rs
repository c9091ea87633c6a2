//! The numbers and names of a plan's rooms.

use super::placer::{Patch, Placer};
use super::sheet::{LEADING, TEXT, wrapped};
use crate::building::Volume;
use crate::{Drawing, Label};
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::Bounds;
use jamb_profiles::rising;

/// Writes a room's number and name wholly inside it, if it is cut at this `level`. If they have no room, it gets its
/// number alone, and else nothing.
pub(super) fn add(room: &Volume, level: f64, turn: &DAffine2, placer: &mut Placer, drawing: &mut Drawing) {
    if !(room.bounds[0].z..room.bounds[1].z).contains(&level) {
        return;
    }
    let words = room.room.words();
    let mut choices = (1..=words.len()).rev().map(|count| &words[..count]);
    let labels = choices.find_map(|words| placed(words, room, turn, placer, TEXT * drawing.scale));
    drawing.labels.extend(labels.into_iter().flatten());
}

/// Lines of these words, as near to the middle of the room as they can be.
fn placed(
    words: &[&str],
    room: &Volume,
    turn: &DAffine2,
    placer: &mut Placer,
    height: f64,
) -> Option<Vec<Label>> {
    /// The places that are tried each way from the middle.
    const STEPS: i32 = 6;
    /// The most letters in a line, and the most lines.
    const LETTERS: usize = 14;
    const LINES: usize = 4;
    let lines = words.iter().flat_map(|words| wrapped(words, LETTERS)).take(LINES);
    let mut labels: Vec<Label> = lines.map(|line| Label::new(line, DVec2::ZERO, height, 0.0)).collect();
    let size =
        dvec2(labels.iter().map(Label::width).fold(0.0, f64::max), labels.len() as f64 * LEADING * height);
    let mut steps: Vec<DVec2> =
        (-STEPS..=STEPS).flat_map(|i| (-STEPS..=STEPS).map(move |j| dvec2(i.into(), j.into()))).collect();
    steps.sort_by_cached_key(|own| rising(own.length()));
    let bounds = room.in_plan();
    let spot = |step: DVec2| {
        let middle = turn.transform_point2(bounds.centre() + step * bounds.size() / f64::from(2 * STEPS + 1));
        (step.length(), Patch { middle, along: DVec2::X, size })
    };
    let back = turn.inverse();
    let is_inside = |(_, patch): &(f64, Patch)| {
        let corners = Bounds { min: patch.at(-size / 2.0), max: patch.at(size / 2.0) }.corners();
        corners
            .into_iter()
            .chain([patch.middle])
            .all(|point| room.heights_at(back.transform_point2(point)).is_some())
    };
    let patch = placer.choose(steps.into_iter().map(spot).filter(is_inside), |_| None)?;
    for (index, label) in labels.iter_mut().enumerate() {
        label.at = patch.middle + DVec2::Y * (size.y / 2.0 - (LEADING * index as f64 + 1.3) * height);
    }
    Some(labels)
}
