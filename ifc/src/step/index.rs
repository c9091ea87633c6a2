//! Where each record is, by its id. Many threads fill it at once.

use crate::Id;
use rustc_hash::FxHashMap;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Where the class name of each record starts. Of records with one id, the first counts.
#[derive(Default)]
pub(super) struct Index {
    /// By id from `first_id` on; 0 if there is no such record.
    dense: Vec<AtomicU32>,
    /// Some exporters count from hundreds of millions.
    first_id: Id,
    /// The ids that are beyond that table, whose length follows the file's.
    sparse: FxHashMap<Id, u32>,
}

/// A record that the table had no free place for, which is entered when the threads are done.
pub(super) type Pending = (Id, u32);

impl Index {
    /// An empty one for a text of this length, whose ids are likely to be near `id`.
    pub fn around(id: Id, bytes: usize) -> Self {
        let above = bytes / 12 + 1024;
        let below = id.min(above as u64 / 2);
        // Zeroed memory costs nothing until it is touched.
        let dense = bytemuck::zeroed_vec(below as usize + above);
        Self { first_id: id - below, dense, sparse: FxHashMap::default() }
    }

    #[inline(always)]
    fn slot(&self, id: Id) -> Option<&AtomicU32> {
        self.dense.get(usize::try_from(id.wrapping_sub(self.first_id)).ok()?)
    }

    #[inline(always)]
    pub fn get(&self, id: Id) -> Option<usize> {
        let start = match self.slot(id) {
            Some(slot) => slot.load(Relaxed),
            None => *self.sparse.get(&id)?,
        };
        (start != 0).then_some(start as usize)
    }

    /// The ids of the records whose start `is_wanted`, rising. They are looked for on all threads.
    pub fn ids(&self, last: Id, is_wanted: impl Fn(usize) -> bool + Sync) -> Vec<Id> {
        use jamb_kernel::parallel::*;
        let used = &self.dense
            [..self.dense.len().min(last.saturating_sub(self.first_id).saturating_add(1) as usize)];
        let dense = used
            .par_iter()
            .with_min_len(1 << 14)
            .enumerate()
            .map(|(at, start)| (self.first_id + at as Id, start.load(Relaxed)));
        let mut ids: Vec<Id> =
            dense.filter(|own| own.1 != 0 && is_wanted(own.1 as usize)).map(|own| own.0).collect();
        ids.extend(self.sparse.iter().filter(|own| is_wanted(*own.1 as usize)).map(|own| *own.0));
        ids.sort_unstable();
        ids
    }

    /// Enters a record, and returns what is left for [`settle`](Self::settle).
    #[inline(always)]
    pub fn enter(&self, id: Id, start: u32) -> Option<Pending> {
        match self.slot(id).map(|slot| slot.swap(start, Relaxed)) {
            Some(0) => None,
            displaced => Some((id, displaced.unwrap_or(start))),
        }
    }

    /// Enters the records that were pending, and returns an id for each that repeats one.
    pub fn settle(&mut self, mut pending: Vec<Pending>) -> Vec<Id> {
        self.sparse.reserve(pending.len());
        pending.retain(|&(id, start)| match self.slot(id) {
            Some(slot) => slot.fetch_min(start, Relaxed) != 0,
            None => {
                let first = self.sparse.entry(id).or_insert(start);
                std::mem::replace(first, start.min(*first)) != start
            }
        });
        pending.into_iter().map(|(id, _)| id).collect()
    }
}
