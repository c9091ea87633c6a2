//! Parallel iterators for the other crates: rayon's, or plain ones where there are no threads.
//!
//! Rayon would run there too, but its code for splitting work is a thirtieth of the web's module.

#[cfg(any(not(target_family = "wasm"), target_feature = "atomics"))]
pub use rayon::{join, prelude::*};
#[cfg(all(target_family = "wasm", not(target_feature = "atomics")))]
pub use sequential::*;

/// As much of rayon's interface as is used.
#[cfg(all(target_family = "wasm", not(target_feature = "atomics")))]
#[allow(missing_docs)]
mod sequential {
    use rayon::iter::Either;
    use std::slice::{Chunks, ChunksMut, Iter, IterMut};

    pub fn join<A, B>(first: impl FnOnce() -> A, second: impl FnOnce() -> B) -> (A, B) {
        (first(), second())
    }

    pub trait IndexedParallelIterator: Iterator + Sized {
        fn with_min_len(self, _: usize) -> Self {
            self
        }

        fn with_max_len(self, _: usize) -> Self {
            self
        }

        fn chunks(mut self, size: usize) -> impl Iterator<Item = Vec<Self::Item>> {
            let next =
                move || Some(self.by_ref().take(size).collect::<Vec<_>>()).filter(|run| !run.is_empty());
            std::iter::from_fn(next)
        }

        fn reduce_with(self, merge: impl Fn(Self::Item, Self::Item) -> Self::Item) -> Option<Self::Item> {
            self.reduce(merge)
        }

        fn partition_map<A, B>(self, side: impl Fn(Self::Item) -> Either<A, B>) -> (Vec<A>, Vec<B>) {
            let (mut left, mut right) = (Vec::new(), Vec::new());
            self.for_each(|item| side(item).either(|own| left.push(own), |own| right.push(own)));
            (left, right)
        }

        fn flat_map_iter<I: IntoIterator>(
            self,
            map: impl Fn(Self::Item) -> I,
        ) -> impl Iterator<Item = I::Item> {
            self.flat_map(map)
        }

        fn map_init<S, R>(
            self,
            init: impl Fn() -> S,
            map: impl Fn(&mut S, Self::Item) -> R,
        ) -> impl Iterator<Item = R> {
            let mut state = init();
            self.map(move |item| map(&mut state, item))
        }
    }

    impl<I: Iterator> IndexedParallelIterator for I {}

    pub trait IntoParallelIterator: IntoIterator + Sized {
        fn into_par_iter(self) -> Self::IntoIter {
            self.into_iter()
        }
    }

    impl<I: IntoIterator> IntoParallelIterator for I {}

    pub trait ParallelSlice<T> {
        fn par_iter(&self) -> Iter<'_, T>;
        fn par_iter_mut(&mut self) -> IterMut<'_, T>;
        fn par_chunks(&self, size: usize) -> Chunks<'_, T>;
        fn par_chunks_mut(&mut self, size: usize) -> ChunksMut<'_, T>;
    }

    impl<T> ParallelSlice<T> for [T] {
        fn par_iter(&self) -> Iter<'_, T> {
            self.iter()
        }

        fn par_iter_mut(&mut self) -> IterMut<'_, T> {
            self.iter_mut()
        }

        fn par_chunks(&self, size: usize) -> Chunks<'_, T> {
            self.chunks(size)
        }

        fn par_chunks_mut(&mut self, size: usize) -> ChunksMut<'_, T> {
            self.chunks_mut(size)
        }
    }

    pub trait ParallelExtend<T>: Extend<T> {
        fn par_extend(&mut self, items: impl IntoIterator<Item = T>) {
            self.extend(items);
        }
    }

    impl<T> ParallelExtend<T> for Vec<T> {}
}
