//! The side of a section as its neighbour meets it, and how two such sides nest.
//!
//! ```text
//!  v
//!  ^  +--------+ +---------      the holder shows its greatest u at each v,
//!  |  |        | |  held         and what it holds its least
//!  |  | holder | +---------
//!  |  |        +---+  <- stop
//!  |  +------------+
//!  +--------------------> u
//! ```

use glam::{DVec2, dvec2};

/// Levels closer than this are one, in metres: finer than any tool cuts.
pub(crate) const LEVEL: f64 = 2e-5;
/// A smaller step is a detail of a moulding, and nothing closes against it, in metres.
const LEAST_STOP: f64 = 0.002;
/// Two sides that are nearer than this fit each other, in metres: the room for a seal.
const SNUG: f64 = 0.003;

/// A stretch of v over which a side is straight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    /// Its low and high level.
    pub v: [f64; 2],
    /// The side's u at each.
    pub u: [f64; 2],
}

impl Band {
    /// A side at one `u`.
    pub const fn upright(u: f64, v: [f64; 2]) -> Self {
        Self { v, u: [u, u] }
    }

    /// The side's u at this level. Beyond the band it stays as it is at the end.
    #[inline]
    pub fn at(&self, v: f64) -> f64 {
        match self.u {
            [low, high] if low == high => low,
            [low, high] => low + (high - low) * ((v - self.v[0]) / (self.v[1] - self.v[0])).clamp(0.0, 1.0),
        }
    }
}

/// The greatest u of a polygon at each v, from the lowest up.
pub(crate) fn inner(points: &[DVec2]) -> Vec<Band> {
    let mut levels: Vec<f64> = points.iter().map(|point| point.y).collect();
    levels.sort_unstable_by(f64::total_cmp);
    levels.dedup_by(|next, kept| *next - *kept < LEVEL);
    let side = |index: usize| {
        let (a, b) = (points[index], points[(index + 1) % points.len()]);
        if a.y < b.y { Band { v: [a.y, b.y], u: [a.x, b.x] } } else { Band { v: [b.y, a.y], u: [b.x, a.x] } }
    };
    let (mut bands, mut last) = (Vec::<Band>::new(), None);
    for pair in levels.windows(2) {
        let middle = pair[0].midpoint(pair[1]);
        let crossed =
            (0..points.len()).filter(|&index| (side(index).v[0]..side(index).v[1]).contains(&middle));
        let Some(index) = crossed.max_by(|&a, &b| side(a).at(middle).total_cmp(&side(b).at(middle))) else {
            continue;
        };
        let band = Band { v: [pair[0], pair[1]], u: [pair[0], pair[1]].map(|v| side(index).at(v)) };
        match bands.last_mut().filter(|_| last.replace(index) == Some(index)) {
            Some(before) => (before.v[1], before.u[1]) = (band.v[1], band.u[1]),
            None => bands.push(band),
        }
        last = Some(index);
    }
    bands
}

/// What must be kept clear of by something that leaves towards +v: at each level, the most that stands
/// there or above. It reaches down without end.
pub(crate) fn passed(side: &[Band]) -> Vec<Band> {
    let (mut bands, mut most) = (Vec::<Band>::new(), f64::NEG_INFINITY);
    let mut push = |band: Band| match bands.last_mut() {
        Some(above) if above.u == [band.u[0]; 2] && band.u[0] == band.u[1] => above.v[0] = band.v[0],
        _ => bands.push(band),
    };
    for band in side.iter().rev() {
        let ([low, high], [from, to]) = (band.v, band.u);
        most = most.max(to);
        if from > most {
            let level = low + (high - low) * (from - most) / (from - to);
            let level = if high - level < LEVEL { high } else { level.max(low + LEVEL) };
            if level < high {
                push(Band::upright(most, [level, high]));
            }
            push(Band { v: [low, level], u: [from, most] });
            most = from;
        } else {
            push(Band::upright(most, band.v));
        }
    }
    side.first().into_iter().for_each(|lowest| push(Band::upright(most, [f64::NEG_INFINITY, lowest.v[0]])));
    bands.reverse();
    bands
}

/// Calls `take` for each stretch of v that the two share, with its length and the most by which the
/// holder reaches past the held side there.
fn alongside(holder: &[Band], held: &[Band], level: f64, mut take: impl FnMut(f64, f64)) {
    let (mut i, mut j) = (0, 0);
    while let (Some(a), Some(b)) = (holder.get(i), held.get(j)) {
        let (low, high) = (a.v[0].max(b.v[0] + level), a.v[1].min(b.v[1] + level));
        if high - low > LEVEL {
            take(high - low, (a.at(low) - b.at(low - level)).max(a.at(high) - b.at(high - level)));
        }
        *if a.v[1] < b.v[1] + level { &mut i } else { &mut j } += 1;
    }
}

/// The least u at which the `held` side clears the `holder`, if its v starts at `level`. `None` if
/// they are nowhere side by side.
pub fn clearance(holder: &[Band], held: &[Band], level: f64) -> Option<f64> {
    let mut least = f64::NEG_INFINITY;
    alongside(holder, held, level, |_, reach| least = least.max(reach));
    least.is_finite().then_some(least)
}

/// The levels at which a side steps down to a lesser u.
fn steps(side: &[Band]) -> impl Iterator<Item = f64> + Clone {
    side.windows(2).filter_map(|pair| {
        let (below, above) = (pair[0], pair[1]);
        let is_steep = below.u[0] - below.u[1] > below.v[1] - below.v[0];
        (below.u[usize::from(!is_steep)] - above.u[0] >= LEAST_STOP).then_some(above.v[0])
    })
}

/// Where the origin of the `held` side is when it lies against a stop of the `holder`, or with a lip
/// on its high face. Of several such places it is that where most of the two sides fit each other,
/// and of those the deepest. `None` if there is no rebate.
pub fn nest(holder: &[Band], held: &[Band]) -> Option<DVec2> {
    let (top, bottom) = (holder.last()?.v[1], held.first()?.v[0]);
    let sight = holder.iter().map(|band| band.u[0].max(band.u[1])).fold(f64::NEG_INFINITY, f64::max);
    let against = steps(holder).flat_map(|stop| steps(held).chain([bottom]).map(move |face| stop - face));
    let against = against.filter(|level| level + bottom > holder[0].v[0]);
    let mut best: Option<(f64, DVec2)> = None;
    for level in against.chain(steps(held).map(|lip| top - lip)) {
        let Some(u) = clearance(holder, held, level).filter(|u| sight - u >= LEAST_STOP - LEVEL) else {
            continue;
        };
        let (mut shared, mut fitting) = (0.0, 0.0);
        alongside(holder, held, level, |length, reach| {
            shared += length;
            fitting += if u - reach < SNUG { length } else { 0.0 };
        });
        let is_better =
            best.is_none_or(
                |(most, at)| {
                    if (fitting - most).abs() < LEVEL { level < at.y } else { fitting > most }
                },
            );
        if shared >= SNUG && is_better {
            best = Some((fitting, dvec2(u, level)));
        }
    }
    best.map(|(_, at)| at)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Upright bands in millimetres, each as its u and its high level.
    fn stairs(steps: &[(f64, f64)]) -> Vec<Band> {
        let lows = std::iter::once(0.0).chain(steps.iter().map(|step| step.1));
        steps
            .iter()
            .zip(lows)
            .map(|(&(u, high), low)| Band::upright(u / 1e3, [low / 1e3, high / 1e3]))
            .collect()
    }

    fn nested(holder: &[(f64, f64)], held: &[(f64, f64)]) -> Option<[f64; 2]> {
        nest(&stairs(holder), &stairs(held)).map(|at| (at * 1e3).round().to_array())
    }

    #[test]
    fn a_slab_lies_in_the_rebate_and_a_plain_side_has_none() {
        assert_eq!(nested(&[(70.0, 20.0), (50.0, 68.0)], &[(0.0, 40.0)]), Some([50.0, 20.0]));
        assert_eq!(nested(&[(70.0, 68.0)], &[(0.0, 40.0)]), None);
    }

    #[test]
    fn a_lip_lies_on_the_face_even_if_that_leaves_a_gap_at_the_stop() {
        let sash = [(18.0, 44.0), (0.0, 68.0)];
        assert_eq!(nested(&[(70.0, 20.0), (50.0, 68.0)], &sash), Some([32.0, 24.0]));
        assert_eq!(nested(&[(50.0, 100.0)], &sash), Some([32.0, 56.0]));
    }

    #[test]
    fn a_groove_takes_only_what_fits_and_nothing_that_must_leave_it() {
        let groove = [(60.0, 15.0), (45.0, 45.0), (60.0, 60.0)];
        assert_eq!(nested(&groove, &[(0.0, 24.0)]), Some([45.0, 15.0]));
        assert_eq!(nested(&groove, &[(0.0, 36.0)]), None);
        assert_eq!(nest(&passed(&stairs(&groove)), &stairs(&[(0.0, 24.0)])), None);
    }
}
