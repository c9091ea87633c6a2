//! The fit of a door with three or more sliding leaves, by its pattern.

use super::cells::bars_of;
use super::frame::rounded;
use super::survey::{Content, Member, Survey};
use super::{Fit, SAME_LENGTH, judge};
use crate::Anatomy;
use crate::extent::Extent;
use jamb_kernel::Parameter::*;
use jamb_kernel::{Choice, DoorOperation, Motion, Spec};

/// A lining that holds the leaves. With a shallower one, they would be built in a track that takes from their size.
fn deep_enough(lining: Extent, leaves: &[Member]) -> Option<Extent> {
    /// What is built between two leaves, in metres.
    const AIR: f64 = 0.004;
    let all = Extent::around(leaves.iter().map(|leaf| leaf.extent))?;
    let more = AIR * leaves.len() as f64 / 2.0;
    let own = Extent::behind(lining.face(), [all.low.y - more, all.high.y + more]);
    Some(if all.size().y + AIR > lining.size().y { own } else { lining })
}

/// `None` if it is no such door, or if the pattern is not near enough.
pub(super) fn fit(anatomy: &Anatomy, survey: &Survey) -> Option<Fit> {
    let [fill] = &survey.fills[..] else { return None };
    let Content::Leaves(leaves) = &fill.content else { return None };
    let letter = |leaf: &Member| match leaf.motion? {
        Motion::Slide(_) => Some('X'),
        Motion::Fixed => Some('O'),
        _ => None,
    };
    let pattern: String = leaves.iter().map(letter).collect::<Option<_>>().filter(|_| leaves.len() > 2)?;
    let first = &leaves[0];
    let lining = deep_enough(survey.lining?, leaves)?;
    // Two leaves lap by one stile.
    let laps = leaves.windows(2).map(|two| two[0].extent.high.x - two[1].extent.low.x);
    let lap_count = laps.clone().filter(|&lap| lap > SAME_LENGTH).count().max(1);
    let stile = laps.fold(0.0, f64::max);
    let values = [
        (LiningOffset, lining.low.y),
        (LiningDepth, lining.size().y),
        (LiningThickness, first.extent.low.x),
        (PanelDepth, first.extent.size().y),
    ];
    let of_glass = first.glass.iter().flat_map(|glass| {
        let rails = [
            (StileWidth, stile),
            (TopRailWidth, survey.size.y - first.extent.low.x - glass.extent.high.z),
            (BottomRailWidth, glass.extent.low.z),
        ];
        rails.into_iter().chain(bars_of(glass))
    });
    let door =
        Spec::door(DoorOperation::NotDefined).with_size(rounded(survey.size.x), rounded(survey.size.y));
    let door =
        values.into_iter().chain(of_glass).fold(door, |spec, (key, value)| spec.with(key, rounded(value)));
    let clear = anatomy.clear_width().value()?;
    // The fixed leaves are on the outside.
    let facing = |opens: &str| {
        let mut spec = door.clone().with_choice(Choice::Slides, &pattern).ok()?;
        if opens == "out" {
            spec = spec.with_choice(Choice::Opens, opens).ok()?;
        }
        // Tracks narrow the way. A thicker lining does so too, and wider laps then keep the leaves' widths.
        let excess = spec.layout().ok()?.quantities().clear_width? - clear;
        if excess > SAME_LENGTH && stile > 0.0 {
            spec.set(LiningThickness, Some(rounded(first.extent.low.x + excess / 2.0)));
            spec.set(StileWidth, Some(rounded(stile + excess / lap_count as f64)));
        }
        let layout = spec.layout().ok()?;
        let is_as_clear = (layout.quantities().clear_width? - clear).abs() <= SAME_LENGTH;
        let deviation = judge(survey, &layout).ok().filter(|_| is_as_clear)?;
        Some(Fit { spec, layout, placement: survey.turn, deviation })
    };
    ["in", "out"].into_iter().filter_map(facing).min_by(|a, b| a.deviation.total_cmp(&b.deviation))
}
