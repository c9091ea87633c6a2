//! Leaving out the stretches of a line that regions hide.

use crate::Arrange;
use crate::{Bounds, Contour, Segment};
use glam::DVec2;

/// A point that is nearer than this to a line lies on it, in metres.
pub const ON_EDGE: f64 = 1e-6;

/// Regions that hide what is behind them.
#[derive(Clone, Debug)]
pub struct Screen {
    bounds: Bounds,
    rings: Vec<Contour>,
}

impl Screen {
    /// From the outlines and holes of its regions.
    pub fn new(rings: Vec<Contour>) -> Self {
        Self { bounds: rings.iter().map(Contour::bounds).fold(Bounds::EMPTY, Bounds::union), rings }
    }

    fn edges(&self) -> impl Iterator<Item = &Segment> {
        self.rings.iter().flat_map(Contour::segments)
    }

    fn hides(&self, point: DVec2) -> bool {
        let is_on_edge = self.edges().any(|edge| edge.distance(point) < ON_EDGE);
        !is_on_edge && self.rings.iter().filter(|ring| ring.contains(point)).count() % 2 == 1
    }
}

/// The pieces of `segment` that no screen hides.
pub fn visible<'a>(segment: Segment, screens: impl Iterator<Item = &'a Screen>) -> Vec<Segment> {
    /// Cuts are one if they are nearer than this share of the length.
    const SAME_CUT: f64 = 1e-9;
    let reach = segment.bounds().grown(ON_EDGE);
    let screens: Vec<_> = screens.filter(|screen| screen.bounds.meets(reach)).collect();
    let crossings = screens.iter().flat_map(|screen| screen.edges()).flat_map(|edge| edge.meetings(&segment));
    let mut cuts: Vec<f64> = crossings.map(|point| segment.share_at(point).clamp(0.0, 1.0)).collect();
    cuts.extend([0.0, 1.0]);
    cuts.arrange_by(f64::total_cmp);
    cuts.dedup_by(|next, kept| *next - *kept < SAME_CUT);
    let is_hidden = |pair: &[f64]| screens.iter().any(|it| it.hides(segment.at((pair[0] + pair[1]) / 2.0)));
    let mut kept: Vec<[f64; 2]> = Vec::new();
    for pair in cuts.windows(2).filter(|pair| !is_hidden(pair)) {
        match kept.last_mut() {
            Some([_, end]) if *end == pair[0] => *end = pair[1],
            _ => kept.push([pair[0], pair[1]]),
        }
    }
    kept.into_iter().map(|[from, to]| segment.piece(from, to)).collect()
}

#[cfg(test)]
#[test]
fn a_frame_hides_what_crosses_it_but_not_its_own_edge() {
    let square = |half: f64| Contour::rectangle(Bounds::new([-half, half], [-half, half]));
    let frame = Screen::new(vec![square(2.0), square(1.0)]);
    let level = |y: f64| Segment::line(DVec2::new(-4.0, y), DVec2::new(4.0, y));
    let lengths = |y| visible(level(y), [&frame].into_iter()).iter().map(Segment::length).collect::<Vec<_>>();
    assert_eq!([lengths(0.0), lengths(2.0)], [vec![2.0; 3], vec![8.0]]);
}
