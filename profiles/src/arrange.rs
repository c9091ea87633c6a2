//! A stable sort that adds next to nothing to the web's module.
//!
//! Each call of the standard sort compiles to some kilobytes of its own. On the web, all of these
//! calls share one, which sorts places. Elsewhere they are the standard sort.

use std::cmp::Ordering;

/// The stable sorts of a slice.
#[doc(hidden)]
pub trait Arrange<T> {
    /// As [`slice::sort_by`].
    fn arrange_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// As [`slice::sort_by_key`].
    fn arrange_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }

    /// As [`slice::sort_by_cached_key`].
    fn arrange_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    /// As [`slice::sort`].
    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if !cfg!(target_family = "wasm") {
            return self.sort_by(compare);
        }
        let swaps = swaps(self.len(), &mut |a, b| compare(&self[a], &self[b]));
        swaps.into_iter().enumerate().for_each(|(place, other)| self.swap(place, other));
    }

    fn arrange_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        if !cfg!(target_family = "wasm") {
            return self.sort_by_cached_key(key);
        }
        let keys: Vec<K> = self.iter().map(key).collect();
        let swaps = swaps(keys.len(), &mut |a, b| keys[a].cmp(&keys[b]));
        swaps.into_iter().enumerate().for_each(|(place, other)| self.swap(place, other));
    }
}

/// For each place in turn, the place to swap it with so that all end in order.
#[inline(never)]
fn swaps(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for place in 0..count {
        // What stood at an earlier place has been swapped away from it.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_swaps_sort_and_keep_equals_in_their_order() {
        for count in 0..60 {
            let mut values: Vec<usize> = (0..count).map(|place| place * 37 % 101).collect();
            let mut expected = values.clone();
            expected.sort_by_key(|value| value % 7);
            let swaps = swaps(count, &mut |a, b| (values[a] % 7).cmp(&(values[b] % 7)));
            swaps.into_iter().enumerate().for_each(|(place, other)| values.swap(place, other));
            assert_eq!(values, expected);
        }
    }
}
