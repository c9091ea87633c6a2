//! The GlobalIds of entries.

use super::draft::Draft;
use super::key::Word;
use super::text::plain;
use crate::Element;
use crate::contents::RUN;
use crate::entry::is_global_id;
use crate::origin::Origin;
use jamb_kernel::parallel::*;
use jamb_profiles::Arrange;
use rustc_hash::{FxHashMap, FxHashSet};

/// What an entry says of its identity, besides what its element keeps.
pub(super) struct Claim {
    pub stated: Option<String>,
    /// Its name or mark is not in the plain spelling.
    pub is_respelt: bool,
}

impl Draft {
    /// Whether its name or mark is not in the plain spelling.
    pub fn is_respelt(&self) -> bool {
        let mut names = [Word::Name, Word::Mark].into_iter().filter_map(|word| self.get(word)?.as_written());
        names.any(|name| !name.is_ascii() && plain(name) != name.trim())
    }
}

impl Claim {
    /// It has no bearing on the ids of the entries before it.
    pub fn is_plain(&self) -> bool {
        self.stated.is_none() && !self.is_respelt
    }
}

fn seed(element: &Element) -> String {
    let name = element.name().unwrap_or_default();
    let mark = element.mark().unwrap_or_default();
    format!("{} {} {name:?} {mark:?}", element.kind(), element.is_type)
}

/// `count` is how many with that seed come before it.
fn id_of(seed: &str, count: usize) -> String {
    jamb_ifc::global_id(&format!("{seed} {count}"))
}

/// As [`assign`], for one batch after another whose claims are all plain.
#[derive(Default)]
pub(super) struct Namesakes {
    /// By a hash of the seed. If two seeds had one, their ids would still differ.
    counts: FxHashMap<[u32; 2], u32>,
    next_key: u64,
}

impl Namesakes {
    pub fn assign(&mut self, elements: &mut [Element]) {
        let hashed = |element: &mut Element| {
            let seed = seed(element);
            element.global_id = id_of(&seed, 0);
            let hash = jamb_kernel::uuid(&seed);
            [hash as u32, (hash >> 96) as u32]
        };
        let hashes: Vec<_> = elements.par_iter_mut().with_min_len(RUN).map(hashed).collect();
        for (element, hash) in elements.iter_mut().zip(hashes) {
            let count = self.counts.entry(hash).or_default();
            if *count > 0 {
                element.global_id = id_of(&seed(element), *count as usize);
            }
            *count += 1;
            element.key = self.next_key;
            self.next_key += 1;
        }
    }
}

/// Gives each element the id that its entry states, or else one from its kind, name and mark.
pub(super) fn assign(claims: &[Claim], elements: &mut [Element]) {
    let seeds: Vec<String> = elements.par_iter().with_min_len(RUN).map(seed).collect();
    let id = |index: usize, count: usize| id_of(&seeds[index], count);
    // Names in the plain spelling are counted first, so that another spelling does not move their ids.
    let mut order: Vec<usize> = (0..claims.len()).collect();
    order.arrange_by_key(|&index| (claims[index].stated.is_none(), claims[index].is_respelt));
    let mut taken = FxHashSet::default();
    order.retain(|&index| {
        !claims[index].stated.as_deref().is_some_and(|id| is_global_id(id) && taken.insert(id))
    });
    let (mut namesakes, mut counts) = (FxHashMap::<&str, usize>::default(), vec![None; claims.len()]);
    for index in order {
        let count = namesakes.entry(&seeds[index]).or_default();
        while !taken.is_empty() && taken.contains(&id(index, *count)[..]) {
            *count += 1;
        }
        counts[index] = Some(std::mem::replace(count, *count + 1));
    }
    elements.par_iter_mut().with_min_len(RUN).enumerate().for_each(|(index, element)| {
        element.key = index as u64;
        if let Origin::Row(row) = &mut element.description.origin {
            row.has_own_id = counts[index].is_none();
        }
        element.global_id = counts[index]
            .map_or_else(|| claims[index].stated.clone().unwrap_or_default(), |count| id(index, count));
    });
}
