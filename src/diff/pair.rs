//! Which element of the new model is which of the old one.

use crate::Element;
use glam::DVec3;
use jamb_profiles::Arrange;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use rustc_hash::FxHashMap;

/// The places of one element in the two models.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pair {
    pub old: Option<usize>,
    pub new: Option<usize>,
}

/// An old element that stands near a new one.
struct Candidate {
    distance: f64,
    old: usize,
    new: usize,
}

pub(super) fn middle(corners: &[DVec3]) -> Option<DVec3> {
    let [low, high] = [DVec3::min, DVec3::max].map(|pick| corners.iter().copied().reduce(pick));
    Some(low?.midpoint(high?)).filter(|middle| middle.is_finite())
}

/// For each new element, the old one that it is.
struct Matches<'a> {
    old: &'a [Element],
    new: &'a [Element],
    found: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl<'a> Matches<'a> {
    fn take(&mut self, old: usize, new: usize) {
        if !self.is_taken[old] && self.found[new].is_none() && self.old[old].kind() == self.new[new].kind() {
            self.is_taken[old] = true;
            self.found[new] = Some(old);
        }
    }

    /// Elements that share a word are matched in their order.
    fn by_word(&mut self, word: impl Fn(&'a Element) -> Option<&'a str>) {
        let mut holders = FxHashMap::<&str, Vec<usize>>::default();
        for (place, element) in self.old.iter().enumerate().rev().filter(|(place, _)| !self.is_taken[*place])
        {
            word(element).into_iter().for_each(|word| holders.entry(word).or_default().push(place));
        }
        for (place, element) in self.new.iter().enumerate() {
            let known = word(element)
                .filter(|_| self.found[place].is_none())
                .and_then(|word| holders.get_mut(word)?.pop());
            known.into_iter().for_each(|old| self.take(old, place));
        }
    }

    /// The nearest are matched first.
    fn by_place(&mut self) {
        /// How far the middle of an element moves if it is resized or flipped, in metres. Neighbours are further apart.
        const NEAR: f64 = 0.5;
        /// More on one spot say nothing new.
        const MOST: usize = 8;
        let place_of = |element: &Element| middle(&element.profile()).filter(|_| !element.is_type);
        let free = self.old.iter().enumerate().filter(|(place, _)| !self.is_taken[*place]);
        let points =
            free.filter_map(|(place, element)| Some(GeomWithData::new(place_of(element)?.to_array(), place)));
        let tree = RTree::bulk_load(points.collect());
        let mut candidates = Vec::new();
        for (new, element) in self.new.iter().enumerate().filter(|(place, _)| self.found[*place].is_none()) {
            let Some(point) = place_of(element) else { continue };
            let near = tree.locate_within_distance(point.to_array(), NEAR * NEAR).take(MOST);
            candidates.extend(near.map(|own| Candidate {
                distance: point.distance((*own.geom()).into()),
                old: own.data,
                new,
            }));
        }
        candidates
            .arrange_by(|a, b| a.distance.total_cmp(&b.distance).then((a.new, a.old).cmp(&(b.new, b.old))));
        candidates.into_iter().for_each(|own| self.take(own.old, own.new));
    }
}

/// Every element of either model, once. A type has no place, so its name stands in for that.
pub(super) fn all(old: &[Element], new: &[Element]) -> Vec<Pair> {
    let mut matches = Matches { old, new, found: vec![None; new.len()], is_taken: vec![false; old.len()] };
    // An element that has no GlobalId goes by the number of its record, which means nothing in another file.
    matches.by_word(|element| Some(element.global_id()).filter(|id| !id.starts_with('#')));
    matches.by_place();
    matches.by_word(|element| element.name().filter(|_| element.is_type || element.profile().is_empty()));
    let kept = matches.found.iter().enumerate().map(|(new, &old)| Pair { old, new: Some(new) });
    let removed = (0..old.len())
        .filter(|&place| !matches.is_taken[place])
        .map(|place| Pair { old: Some(place), new: None });
    kept.chain(removed).collect()
}
