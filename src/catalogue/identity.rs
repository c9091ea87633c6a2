//! The GlobalIds of entries.

use super::entry::Entry;
use super::key::Word;
use super::text::plain;
use crate::Element;
use rustc_hash::{FxHashMap, FxHashSet};

/// The letters of a GlobalId.
const LETTERS: usize = 22;

fn is_global_id(text: &str) -> bool {
    text.len() == LETTERS
        && text.starts_with(['0', '1', '2', '3'])
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte))
}

/// Gives each element the id that its entry states, or else one from its kind, name and mark.
pub(super) fn assign(entries: &[Entry], elements: &mut [Element]) {
    let (mut namesakes, mut taken) = (FxHashMap::<String, usize>::default(), FxHashSet::default());
    // Names in the plain spelling are counted first, so that another spelling does not move their ids.
    let mut order: Vec<usize> = (0..entries.len()).collect();
    order.sort_by_cached_key(|&index| {
        let entry = &entries[index];
        let mut names = [Word::Name, Word::Mark].into_iter().filter_map(|word| entry.get(word)?.as_written());
        (entry.global_id.is_none(), names.any(|name| plain(name) != name.trim()))
    });
    for index in order {
        let element = &mut elements[index];
        let (name, mark) = (element.name().unwrap_or_default(), element.mark().unwrap_or_default());
        let seed = format!("{} {} {name:?} {mark:?}", element.kind(), element.is_type);
        let count = namesakes.entry(seed.clone()).or_default();
        let mut id = entries[index].global_id.clone().filter(|id| is_global_id(id));
        element.global_id = loop {
            match id {
                Some(id) if taken.insert(id.clone()) => break id,
                _ => id = Some(jamb_ifc::global_id(&format!("{seed} {count}"))),
            }
            *count += 1;
        };
    }
}
