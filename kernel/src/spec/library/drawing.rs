//! Sections from lists of corners in millimetres.

use glam::DVec2;
use jamb_profiles::{Bounds, Contour, Section, Segment};

/// u, v, and the degrees by which the side that follows is bent.
pub(crate) type Corner = (f64, f64, f64);
/// A rectangular hole: its u from and to, and its v from and to.
pub(super) type Chamber = [f64; 4];

/// The outline through corners whose unit is 1 / `per_metre`.
pub(crate) fn outline_of(corners: &[Corner], per_metre: f64) -> Contour {
    let point = |&(u, v, _): &Corner| DVec2::new(u, v) / per_metre;
    let side = |(from, to): (&Corner, &Corner)| {
        Segment::bulged(point(from), point(to), (from.2.to_radians() / 4.0).tan())
    };
    Contour::new(corners.iter().zip(corners.iter().cycle().skip(1)).map(side))
}

pub(crate) fn drawn(name: &str, corners: &[Corner], chambers: &[Chamber]) -> Section {
    let hole = |chamber: &Chamber| {
        let [a, b, c, d] = chamber.map(|length| length / 1e3);
        Contour::rectangle(Bounds::new([a, b], [c, d]))
    };
    Section::new(name, outline_of(corners, 1e3), chambers.iter().map(hole))
        .unwrap_or_else(|error| unreachable!("{name}: {error}"))
}

/// A frame with a plain back, from its inner side.
pub(super) fn frame(name: &str, side: &[Corner], chambers: &[Chamber]) -> Section {
    drawn(name, &[&[(0.0, 0.0, 0.0)], side, &[(0.0, side[side.len() - 1].1, 0.0)]].concat(), chambers)
}

/// A bar of this `width` that has a frame's inner `side` on both of its own. Its chambers are in its core.
pub(super) fn bar(name: &str, side: &[Corner], width: f64, chambers: &[Chamber]) -> Section {
    let shift = width - side.iter().map(|corner| corner.0).fold(0.0, f64::max);
    let high: Vec<Corner> = side.iter().map(|&(u, v, bend)| (u + shift, v, bend)).collect();
    let bend_before = |index: usize| index.checked_sub(1).map_or(0.0, |before| high[before].2);
    let low = (0..high.len()).rev().map(|index| (width - high[index].0, high[index].1, bend_before(index)));
    drawn(name, &high.iter().copied().chain(low).collect::<Vec<_>>(), chambers)
}

/// Chambers over one stretch of u, between walls of these levels.
pub(super) fn chambers(u: [f64; 2], levels: &[[f64; 2]]) -> Vec<Chamber> {
    levels.iter().map(|v| [u[0], u[1], v[0], v[1]]).collect()
}

/// A sash for each side that it can open to. Its glass goes in from the inside either way.
#[derive(Clone, Debug)]
pub(super) struct Sashes {
    pub inward: Section,
    pub outward: Section,
}

/// The sashes with this inner `side` and this `back`. The chambers of its `nose` go with the side.
pub(super) fn sashes(
    name: &str,
    side: &[Corner],
    back: &[Corner],
    core: &[Chamber],
    nose: &[Chamber],
) -> Sashes {
    let depth = side[side.len() - 1].1;
    let bend_before = |index: usize| index.checked_sub(1).map_or(0.0, |before| side[before].2);
    let turned =
        (0..side.len()).rev().map(|index| (side[index].0, depth - side[index].1, bend_before(index)));
    let turned: Vec<Corner> = turned.chain(back.iter().copied()).collect();
    let turned_nose: Vec<Chamber> = nose.iter().map(|&[a, b, c, d]| [a, b, depth - d, depth - c]).collect();
    Sashes {
        inward: drawn(&format!("{name} sash"), &[side, back].concat(), &[core, nose].concat()),
        outward: drawn(&format!("{name} sash, outward"), &turned, &[core, &turned_nose].concat()),
    }
}
