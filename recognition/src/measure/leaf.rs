//! Finding the leaves in an explicit door.

use super::view::{bounds_of, facing};
use super::{Triangle, View};
use glam::{DVec2, DVec3, dvec2};

/// The usual lining, for a body in which no leaf can be told from the frame.
const LINING: f64 = 0.05;

/// The leaves of a door, shut, in its standard frame.
#[derive(Clone, Debug)]
pub struct Leaves {
    /// The extent in x of all of them.
    pub x: [f64; 2],
    /// Where two meet.
    pub meeting: Option<f64>,
    pub y: [f64; 2],
    /// The parts of the body that are leaves. If there are none, the extents are assumed.
    pub parts: Vec<usize>,
}

/// Whether something that faces along y covers this point of (x, z).
fn covers(part: &[Triangle], point: DVec2) -> bool {
    part.iter().any(|triangle| {
        let [a, b, c] = triangle.map(|corner| dvec2(corner.x, corner.z) - point);
        let turns = [a.perp_dot(b), b.perp_dot(c), c.perp_dot(a)];
        facing(triangle).y.abs() > 1e-9
            && (turns.iter().all(|&turn| turn >= 0.0) || turns.iter().all(|&turn| turn <= 0.0))
    })
}

impl Leaves {
    /// A leaf is a part that is tall, thin and wide, and unlike a frame has a foot in its middle.
    /// Handles, casings and panes are none of that.
    pub fn find(view: &View, size: DVec2, count: usize) -> Self {
        let is_leaf = |part: &[Triangle], [low, high]: [DVec3; 2]| {
            let extent = high - low;
            let has_foot = [0.07, 0.2].iter().any(|above| {
                [0.31, 0.69].iter().all(|share| covers(part, dvec2(low.x + extent.x * share, low.z + above)))
            });
            extent.z > 0.55 * size.y && low.z < 0.16 && extent.x > 0.2 && extent.y < 0.13 && has_foot
        };
        let mut found: Vec<_> = view
            .parts()
            .enumerate()
            .map(|(index, part)| (index, part, bounds_of(part)))
            .filter(|part| is_leaf(part.1, part.2))
            .collect();
        found.sort_by(|a, b| (b.2[1].x - b.2[0].x).total_cmp(&(a.2[1].x - a.2[0].x)));
        let mut leaves: Vec<[DVec3; 2]> = Vec::new();
        let mut parts = Vec::new();
        for (index, _, [low, high]) in found {
            let shares = |leaf: &&mut [DVec3; 2]| {
                high.x.min(leaf[1].x) - low.x.max(leaf[0].x) > 0.5 * (high.x - low.x)
            };
            let room = leaves.len() < count;
            let beside =
                leaves.first().is_none_or(|first| (low.x - first[1].x).max(first[0].x - high.x) < 0.15);
            match leaves.iter_mut().find(shares) {
                // The layers of one leaf, or its glass.
                Some(leaf) if high.y.max(leaf[1].y) - low.y.min(leaf[0].y) < 0.1 => {
                    (leaf[0].y, leaf[1].y) = (leaf[0].y.min(low.y), leaf[1].y.max(high.y))
                }
                None if room && beside => leaves.push([low, high]),
                _ => continue,
            }
            parts.push(index);
        }
        leaves.sort_by(|a, b| a[0].x.total_cmp(&b[0].x));
        match leaves[..] {
            [one] if count == 1 || one[1].x - one[0].x > 0.75 * size.x => Self {
                x: [one[0].x, one[1].x],
                meeting: None,
                y: Self::plane(view, [one[0].y, one[1].y]),
                parts,
            },
            [left, right] => Self {
                x: [left[0].x, right[1].x],
                meeting: Some(left[1].x.midpoint(right[0].x)),
                y: Self::plane(view, [left[0].y, left[1].y]),
                parts,
            },
            _ => Self::assumed(view, size),
        }
    }

    /// A leaf that is one part with its handles or mouldings is as thick as they are.
    fn plane(view: &View, [low, high]: [f64; 2]) -> [f64; 2] {
        let middle = view.main_plane().max(low + 0.02).min(high - 0.02);
        if high - low > 0.075 { [middle - 0.02, middle + 0.02] } else { [low, high.max(low + 0.005)] }
    }

    fn assumed(view: &View, size: DVec2) -> Self {
        let (middle, lining) = (view.main_plane(), LINING.min(size.x / 8.0));
        // With its leaf ajar, the door's plane is that of its jambs.
        let jambs =
            view.triangles.iter().filter(|triangle| triangle.iter().all(|corner| corner.z > size.y - 0.1));
        let head = jambs.filter(|triangle| triangle.iter().any(|corner| corner.z > size.y - 0.01));
        let [low, high] = bounds_of(head);
        let middle = if high.y - low.y > 0.04 && high.y - low.y < 0.7 {
            middle.min(high.y - 0.02).max(low.y + 0.02)
        } else {
            middle
        };
        Self {
            x: [lining, size.x - lining],
            meeting: None,
            y: [middle - 0.02, middle + 0.02],
            parts: Vec::new(),
        }
    }

    /// The width of each leaf, if they were found.
    pub fn widths(&self) -> Option<Vec<f64>> {
        let edges: Vec<f64> =
            [Some(self.x[0]), self.meeting, Some(self.x[1])].into_iter().flatten().collect();
        (!self.parts.is_empty()).then(|| edges.windows(2).map(|pair| pair[1] - pair[0]).collect())
    }
}
