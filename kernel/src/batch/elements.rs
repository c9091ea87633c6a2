//! What a batch is made of.

use crate::layout::Layout;
use crate::shape::Placement;
use crate::spec::{DoorOperation, Spec, SpecError};
use crate::tessellate::prefetch;

/// Reused memory in which [`Elements`] resolve their specs.
#[derive(Debug)]
pub struct Pool {
    spec: Spec,
    layout: Layout,
}

impl Default for Pool {
    fn default() -> Self {
        Self { spec: Spec::door(DoorOperation::NotDefined), layout: Layout::default() }
    }
}

impl Pool {
    /// The layout of `spec`, made without allocating.
    #[inline]
    pub fn resolve(&mut self, spec: &Spec) -> Result<&Layout, SpecError> {
        self.layout.resolve(spec).map(|()| &self.layout)
    }
}

/// A list of placed elements: slices of specs or layouts with their placements, or [`Generated`].
pub trait Elements: Sync {
    /// How many there are.
    fn count(&self) -> usize;

    /// The element at `index`, which is below the count.
    fn get<'a>(&'a self, index: usize, pool: &'a mut Pool) -> Result<(&'a Layout, Placement), SpecError>;
}

impl Elements for [(Spec, Placement)] {
    fn count(&self) -> usize {
        self.len()
    }

    #[inline]
    fn get<'a>(&'a self, index: usize, pool: &'a mut Pool) -> Result<(&'a Layout, Placement), SpecError> {
        let (spec, placement) = &self[index];
        // A long list is not in the cache. A later spec is fetched now, and then its panels and joinery.
        if let Some([(next, _), later]) = self[index + 1..].first_chunk() {
            prefetch(later, 1);
            let panels =
                if next.panels.is_empty() { std::ptr::from_ref(next).cast() } else { next.panels.as_ptr() };
            prefetch(panels, 3);
            next.joinery.as_deref().into_iter().for_each(|joinery| prefetch(joinery, 1));
        }
        Ok((pool.resolve(spec)?, *placement))
    }
}

impl Elements for [(&Layout, Placement)] {
    fn count(&self) -> usize {
        self.len()
    }

    fn get<'a>(&'a self, index: usize, _: &'a mut Pool) -> Result<(&'a Layout, Placement), SpecError> {
        Ok(self[index])
    }
}

/// Elements that a function describes one at a time, so that they need not all be in memory.
#[derive(Clone, Copy, Debug)]
pub struct Generated<F> {
    count: usize,
    describe: F,
}

impl<F: Fn(usize, &mut Spec) -> Placement + Sync> Generated<F> {
    /// `describe` gets an index and a reused spec, which it must overwrite whole, best with
    /// [`Spec::reset_to`].
    pub fn new(count: usize, describe: F) -> Self {
        Self { count, describe }
    }
}

impl<F: Fn(usize, &mut Spec) -> Placement + Sync> Elements for Generated<F> {
    fn count(&self) -> usize {
        self.count
    }

    #[inline]
    fn get<'a>(&'a self, index: usize, pool: &'a mut Pool) -> Result<(&'a Layout, Placement), SpecError> {
        let placement = (self.describe)(index, &mut pool.spec);
        pool.layout.resolve(&pool.spec)?;
        Ok((&pool.layout, placement))
    }
}
