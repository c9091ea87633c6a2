//! The one rule for the height at which a door or window is cut.

use crate::shape::{MISS, Span, length};

/// The shares of the span that are tried, in order: its middle, and then others that bars seldom share with it.
const SHARES: [f64; 5] = [0.5, 0.38, 0.62, 0.25, 0.75];
/// A later level must have less than this share of the clutter, so that noise does not choose.
const CLEARER: f64 = 0.95;

/// Of a few levels across `span`, that with the least `clutter`, which keeps a cut out of bars, rails and handles.
/// A level that cuts nothing has infinite clutter.
#[doc(hidden)]
pub fn cut_level(span: Span, clutter: &dyn Fn(f64) -> f64) -> f64 {
    let [mut best, others @ ..] = SHARES.map(|share| span[0] + length(span) * share + MISS);
    let mut least = clutter(best);
    for level in others {
        let own = clutter(level);
        if own < CLEARER * least {
            best = level;
            least = own;
        }
    }
    best
}

#[cfg(test)]
#[test]
fn the_middle_is_cut_unless_another_level_is_clearly_better() {
    let level =
        |at_middle: f64| cut_level([1.0, 2.0], &|z| if (z - 1.5).abs() < 0.01 { at_middle } else { 1.0 });
    assert_eq!(level(1.01), 1.5 + MISS);
    assert_eq!(level(2.0), 1.38 + MISS);
    assert_eq!(level(f64::INFINITY), 1.38 + MISS);
}
