//! Dividing the fills by bars that run right through, as a grid's do.

use super::survey::Fill;
use crate::extent::least;
use crate::measure::Area;
use jamb_kernel::Bounds;
use jamb_profiles::polygon::chords;
use jamb_profiles::rising;

/// Neighbours overlap by no more, in metres: sliding sashes do where they meet.
const OVERLAP: f64 = 0.09;
/// Panels closer than this, in metres, meet.
const MEET: f64 = 3e-4;

#[derive(Debug)]
pub(super) enum Tree<'a> {
    Fill(&'a Fill),
    /// Along x if `way` is 0, else upward.
    Split {
        way: usize,
        cells: Vec<Tree<'a>>,
    },
}

impl<'a> Tree<'a> {
    /// `None` if the fills interlock, so that no bar runs through.
    pub fn of(mut fills: Vec<&'a Fill>) -> Option<Self> {
        if let [fill] = fills[..] {
            return Some(Self::Fill(fill));
        }
        [1, 0].into_iter().find_map(|way| {
            fills.sort_by_cached_key(|own| rising(own.face.centre()[way]));
            let is_cut = |at: &usize| {
                let reached = fills[..*at].iter().map(|fill| fill.face.max[way]).fold(f64::MIN, f64::max);
                fills[*at..]
                    .iter()
                    .all(|fill| reached - fill.face.min[way] < OVERLAP.min(fill.face.size()[way] / 3.0))
            };
            let cuts: Vec<usize> = (0..=fills.len()).filter(is_cut).collect();
            let cells = cuts.windows(2).map(|ends| Self::of(fills[ends[0]..ends[1]].to_vec()));
            (cuts.len() > 2).then(|| cells.collect::<Option<_>>())?.map(|cells| Self::Split { way, cells })
        })
    }

    /// The fills along its low (0) or high (1) edge on one way.
    pub fn edge(&self, along: usize, end: usize) -> Vec<&'a Fill> {
        match self {
            Self::Fill(fill) => vec![fill],
            Self::Split { way, cells } if *way == along => cells[end * (cells.len() - 1)].edge(along, end),
            Self::Split { cells, .. } => cells.iter().flat_map(|cell| cell.edge(along, end)).collect(),
        }
    }
}

pub(super) fn side(face: &Bounds, way: usize, end: usize) -> f64 {
    [face.min, face.max][end][way]
}

/// The fill that a bar must suit: leaves before fixed glass before sashes, whose members can make up
/// for a miss, and of equals the one that reaches furthest.
fn decisive<'a>(tree: &Tree<'a>, way: usize, end: usize) -> Option<&'a Fill> {
    let rank = |fill: &Fill| if fill.is_leaves() { 0.0 } else { 1e3 * (1.0 + f64::from(fill.laps())) };
    least(tree.edge(way, end), |fill| {
        rank(fill) + side(&fill.face, way, end) * if end == 0 { 1.0 } else { -1.0 }
    })
}

/// The bar between two cells that puts their fills where they are, if panels reach `lap` over it, or
/// to its middle.
pub(super) fn bar_between(cells: [&Tree<'_>; 2], way: usize, lap: f64, frame: &[Area]) -> Option<[f64; 2]> {
    let (before, after) = (decisive(cells[0], way, 1)?, decisive(cells[1], way, 0)?);
    let (low, high) = (before.face.max[way], after.face.min[way]);
    let (gap, middle) = (high - low, low.midpoint(high));
    // A line through one fill can run along a bar of the other cell, so the narrowest of a few counts.
    let lines = [0.3, 0.5, 0.7].map(|share| before.face.min.lerp(before.face.max, share)[1 - way]);
    let met = lines
        .into_iter()
        .flat_map(|at| chords(frame, way, at))
        .filter(|bar| bar[0] < middle && middle < bar[1]);
    let real = least(met, |bar| bar[1] - bar[0]);
    let thickness = match (before.laps(), after.laps(), real) {
        (false, false, _) => gap,
        (true, true, None) if lap >= 0.0 => 0.0,
        (true, true, Some(real)) if gap < MEET => (real[1] - real[0]).min(2.0 * lap),
        (true, true, _) => gap + 2.0 * lap,
        _ => (gap + lap).min(2.0 * gap.max(0.0)),
    }
    .max(0.0);
    let reach = |fill: &Fill| if fill.laps() { lap.min(thickness / 2.0) } else { 0.0 };
    let starts = [low - reach(before), high + reach(after) - thickness];
    let start = match (before.is_leaves(), after.is_leaves()) {
        (true, false) => starts[0],
        (false, true) => starts[1],
        _ => starts[0].midpoint(starts[1]),
    };
    Some([start, start + thickness])
}

#[cfg(test)]
mod tests {
    use super::super::survey::Content;
    use super::*;

    fn fill(x: [f64; 2], z: [f64; 2]) -> Fill {
        Fill { face: Bounds::new(x, z), content: Content::Empty }
    }

    #[test]
    fn a_top_light_is_cut_off_first_and_a_pinwheel_has_no_grid() {
        let fills =
            [fill([0.0, 1.0], [0.0, 1.0]), fill([0.0, 2.0], [1.1, 2.0]), fill([1.1, 2.0], [0.0, 1.0])];
        let Some(Tree::Split { way: 1, cells }) = Tree::of(fills.iter().collect()) else {
            panic!("no transom")
        };
        assert_eq!(bar_between([&cells[0], &cells[1]], 1, 0.0, &[]).map(|bar| bar[0]), Some(1.0));
        let [a, b, c, d] = [[0.0, 2.0], [2.0, 3.0], [1.0, 3.0], [0.0, 1.0]];
        assert!(Tree::of([fill(a, d), fill(b, a), fill(c, b), fill(d, c)].iter().collect()).is_none());
    }
}
