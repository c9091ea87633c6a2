//! Closed frames, whether one piece or loose stiles and rails.

use crate::extent::{Extent, TOUCH, X, Y, Z, least};
use crate::piece::{Piece, slab_of};
use crate::shells::Sets;
use jamb_kernel::Bounds;

/// The members of one frame share this much of their depth.
const SAME_PLANE: f64 = 0.5;
/// A stile hangs at least this far below its rail, in metres. No light is lower.
const LEAST_DROP: f64 = 0.05;

/// Pieces that may be one leaf or sash: a frame, or a solid slab.
#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub members: Vec<usize>,
    /// With the y of its broad faces.
    pub extent: Extent,
    /// The bounds of its lights. A slab has none.
    pub lights: Option<Bounds>,
}

impl Unit {
    pub fn of(members: Vec<usize>, lights: Option<Bounds>, pieces: &[Piece]) -> Self {
        let own = || members.iter().map(|&index| &pieces[index]);
        let whole = Extent::around(own().map(|piece| piece.extent)).unwrap_or(Extent::EMPTY);
        let slab = slab_of(own().flat_map(|piece| &piece.triangles)).unwrap_or(whole.span(Y));
        Self { members, extent: Extent::behind(whole.face(), slab), lights }
    }

    /// The width of its narrower stile.
    pub fn stile(&self) -> Option<f64> {
        self.lights.map(|lights| (lights.min.x - self.extent.low.x).min(self.extent.high.x - lights.max.x))
    }

    /// Whether both have the same lights, as the layers of a stepped frame do.
    pub fn is_layer_of(&self, other: &Self, step: f64) -> bool {
        let same = |a: Bounds, b: Bounds| a.min.abs_diff_eq(b.min, step) && a.max.abs_diff_eq(b.max, step);
        self.lights.zip(other.lights).is_some_and(|(a, b)| same(a, b))
            && self.extent.shared(&other.extent, Y) > -TOUCH
    }
}

/// The units, with those made one that `belong` together, directly or through others.
pub(crate) fn merged(units: Vec<Unit>, pieces: &[Piece], belong: impl Fn(&Unit, &Unit) -> bool) -> Vec<Unit> {
    let mut sets = Sets::new(units.len());
    for (a, b) in (0..units.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        if belong(&units[a], &units[b]) {
            sets.join(a, b);
        }
    }
    let one = |group: Vec<usize>| {
        let own = || group.iter().map(|&index| &units[index]);
        let mut members: Vec<usize> = own().flat_map(|unit| unit.members.iter().copied()).collect();
        members.sort_unstable();
        members.dedup();
        Unit::of(members, own().filter_map(|unit| unit.lights).reduce(Bounds::union), pieces)
    };
    sets.groups().into_iter().map(one).collect()
}

/// Every frame that some of the pieces `among` make.
pub(crate) fn find(pieces: &[Piece], among: &[usize]) -> Vec<Unit> {
    let (whole, bars): (Vec<usize>, Vec<usize>) = among.iter().partition(|&&index| {
        pieces[index].extent.face().size().min_element() > LEAST_DROP && pieces[index].lights().is_some()
    });
    let (stiles, rails): (Vec<usize>, Vec<usize>) =
        bars.iter().partition(|&&index| pieces[index].extent.is_upright());
    let loose = rails.iter().filter_map(|&top| hung_from(top, &stiles, &rails, pieces));
    whole.iter().map(|&index| Unit::of(vec![index], pieces[index].lights(), pieces)).chain(loose).collect()
}

fn reaches([low, high]: [f64; 2], end: f64) -> bool {
    (low - TOUCH..=high + TOUCH).contains(&end)
}

/// The frame whose top rail this is. A corner is mitred or butted, and a neighbour's stile can touch it too:
///
/// ```text
///   +--+-------     +--+--+-----     +--+--+-----
///   |  |\  mitre    |  |  | butt     |  +--+----- rail over the stile
///   |  | +-----     |  |  +-----     |  |  |
///   neighbour
/// ```
fn hung_from(top: usize, stiles: &[usize], rails: &[usize], pieces: &[Piece]) -> Option<Unit> {
    let rail = pieces[top].extent;
    let in_plane = |bar: &Extent| bar.shared(&rail, Y) >= SAME_PLANE * bar.size().y.max(rail.size().y);
    let with_extent = |&index: &usize| (index, pieces[index].extent);
    let stile = |side: usize| {
        let end = rail.span(X)[side];
        let fitting = stiles.iter().map(with_extent).filter(|(_, stile)| {
            in_plane(stile)
                && reaches(stile.span(X), end)
                && reaches(rail.span(Z), stile.high.z)
                && stile.low.z < rail.low.z - LEAST_DROP
        });
        least(fitting, |(_, stile)| {
            let [outer, inner] = [side, 1 - side].map(|edge| (stile.span(X)[edge] - end).abs());
            stile.misfit(&rail, Y) + outer.min(inner + (stile.high.z - rail.high.z).abs() + TOUCH)
        })
    };
    let (left, right) = (stile(0)?, stile(1)?);
    let fitting = rails.iter().map(with_extent).filter(|(_, bottom)| {
        in_plane(bottom)
            && bottom.high.z < rail.low.z - LEAST_DROP
            && reaches(left.1.span(X), bottom.low.x)
            && reaches(right.1.span(X), bottom.high.x)
            && [left, right].iter().all(|(_, stile)| reaches(bottom.span(Z), stile.low.z))
    });
    let bottom = least(fitting, |(_, bottom)| bottom.misfit(&rail, Y) + bottom.misfit(&rail, X))?;
    let lights = Bounds::new([left.1.high.x, right.1.low.x], [bottom.1.high.z, rail.low.z]);
    (lights.size().x > LEAST_DROP)
        .then(|| Unit::of(vec![top, left.0, right.0, bottom.0], Some(lights), pieces))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{loose_ring, piece};

    #[test]
    fn two_frames_of_loose_bars_that_touch_keep_their_own_stiles() {
        let at = |x: f64| loose_ring([x, x + 0.6], [0.0, 0.04], [0.0, 2.0], 0.1);
        let pieces: Vec<Piece> = [at(0.0), at(0.6)].concat().into_iter().map(piece).collect();
        let rings = find(&pieces, &(0..8).collect::<Vec<_>>());
        assert_eq!(
            rings.iter().map(|ring| ring.extent.span(X)).collect::<Vec<_>>(),
            [[0.0, 0.6], [0.6, 1.2]]
        );
        assert!(find(&pieces, &[0, 1, 2]).is_empty());
    }
}
