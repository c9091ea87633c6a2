//! A list of vectors that starts on a boundary for wide stores.

/// The boundary, in bytes: that of an AVX2 register.
const BOUNDARY: usize = 32;
/// Every so many vectors, the next is on the boundary again.
pub(crate) const PERIOD: usize = 8;

/// An allocator that aligns cannot grow in place, so this skips the first few items of a plain `Vec`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Aligned {
    items: Vec<[f32; 3]>,
    skip: usize,
}

impl Aligned {
    #[inline(always)]
    pub fn room(&self) -> usize {
        self.items.len() - self.skip
    }

    #[inline(always)]
    pub fn as_slice(&self) -> &[[f32; 3]] {
        &self.items[self.skip..]
    }

    #[inline(always)]
    pub fn as_mut_slice(&mut self) -> &mut [[f32; 3]] {
        &mut self.items[self.skip..]
    }

    /// Makes it this long, with the first `kept` items as they were, and on the boundary.
    pub fn grow(&mut self, length: usize, kept: usize) {
        self.items.resize(length + PERIOD, [0.0; 3]);
        let fits = |&skip: &usize| self.items[skip..].as_ptr().addr().is_multiple_of(BOUNDARY);
        let skip = (0..PERIOD).find(fits).unwrap_or(0);
        if skip != self.skip {
            self.items.copy_within(self.skip..self.skip + kept, skip);
        }
        self.items.truncate(skip + length);
        self.skip = skip;
    }

    pub fn truncate(&mut self, length: usize) {
        self.items.truncate(self.skip + length);
    }

    pub fn reserve(&mut self, more: usize) {
        self.items.reserve(more);
    }

    #[inline]
    pub fn push(&mut self, item: [f32; 3]) {
        self.items.push(item);
    }
}
