//! A short mark for each type.

use super::label::{is_number, is_written_by_hand, own_names};
use super::taken::{Taken, Word};
use super::{Marks, letter};
use crate::Element;
use jamb_kernel::Kind;
use jamb_kernel::parallel::*;
use rustc_hash::FxHashMap;

/// Whether it is like `T3`, `36` or `A`, and fits in a tag.
fn is_mark(text: &str) -> bool {
    const LETTERS: usize = 8;
    let length = text.chars().count();
    is_written_by_hand(text)
        && length <= LETTERS
        && (length <= 3 || text.contains(|letter: char| letter.is_ascii_digit()))
        && !text.to_lowercase().ends_with("mm")
}

/// For each type, the word that all its members have and that stands for nothing else.
fn own<'a>(
    elements: &'a [Element],
    types: &[Vec<usize>],
    taken: &Taken,
    word: impl Fn(&'a Element) -> Option<&'a str> + Sync,
) -> Vec<Option<&'a str>> {
    let words: Vec<_> =
        elements.par_iter().map(|it| word(it).map(str::trim).filter(|word| is_mark(word))).collect();
    if words.iter().all(Option::is_none) {
        return vec![None; types.len()];
    }
    let word = |index: usize| words[index];
    // Unused types count only where nothing occurs.
    let are_types: Vec<bool> = elements.iter().map(Element::is_type).collect();
    let is_library = !are_types.contains(&false);
    let counts = |index: &usize| is_library || !are_types[*index];
    let mut uses = FxHashMap::<Word, usize>::default();
    (0..elements.len())
        .filter(counts)
        .filter_map(word)
        .for_each(|word| *uses.entry(Word::of(word)).or_default() += 1);
    let of_type = |members: &Vec<usize>| {
        let members = members.iter().copied().filter(counts);
        let first = word(members.clone().next()?)?;
        (members.clone().all(|member| word(member) == Some(first))
            && uses[&Word::of(first)] == members.count())
        .then_some(first)
    };
    let is_ambiguous =
        |mark: &str| taken.holders(mark).filter(counts).any(|holder| word(holder) != Some(mark));
    let marks: Vec<Option<&str>> = types.par_iter().map(of_type).collect();
    // Where one bare number is also an element's, none can be trusted to mean a type.
    let distrusts_numbers = marks.iter().flatten().any(|mark| is_number(mark) && is_ambiguous(mark));
    marks
        .into_par_iter()
        .map(|mark| mark.filter(|mark| !(is_ambiguous(mark) || distrusts_numbers && is_number(mark))))
        .collect()
}

/// For each type, the mark that was written into the model for its members. An element that has been changed since
/// may be of another type now, so a mark stays with the type in which most have it.
fn kept<'a>(elements: &'a [Element], types: &[Vec<usize>]) -> Vec<Option<&'a str>> {
    let word = |index: usize| elements[index].description.stated().kept_type_mark.as_deref();
    // The place of each mark's type.
    let mut holders = FxHashMap::<Word, usize>::default();
    let mut counts = vec![0; types.len()];
    let mut marks = vec![None; types.len()];
    for (place, members) in types.iter().enumerate() {
        let words = members.iter().filter_map(|&member| word(member));
        // The vote of Boyer and Moore finds the word that most have.
        let mut lead = 0;
        for own in words.clone() {
            if lead == 0 {
                marks[place] = Some(own);
            }
            lead += if marks[place] == Some(own) { 1 } else { -1 };
        }
        let Some(mark) = marks[place] else { continue };
        counts[place] = words.filter(|&own| own == mark).count();
        let holder = holders.entry(Word::of(mark)).or_insert(place);
        if counts[*holder] < counts[place] {
            marks[std::mem::replace(holder, place)] = None;
        } else if *holder != place {
            marks[place] = None;
        }
    }
    marks
}

pub(super) fn assign(elements: &[Element], types: &[Vec<usize>], taken: &mut Taken, marks: &mut [Marks]) {
    let stated = own(elements, types, taken, |element| element.description.stated().type_mark.as_deref());
    let by_type_name = own(elements, types, taken, |element| {
        element.type_name().filter(|name| !name.contains(' ') && Some(*name) != element.name())
    });
    // Some offices give all elements of a type one mark. That shows where several share it.
    let by_name =
        own(elements, types, taken, |element| own_names(element).next().filter(|name| !name.contains(' ')));
    let is_custom = by_name.iter().zip(types).any(|(mark, members)| mark.is_some() && members.len() > 1);
    let kept = kept(elements, types);
    let mut given: rustc_hash::FxHashSet<Word> = Default::default();
    kept.iter().flatten().for_each(|mark| _ = given.insert(Word::of(mark)));
    let own: Vec<_> = (0..types.len())
        .map(|at| {
            let found = stated[at].or(by_type_name[at]).or(by_name[at].filter(|_| is_custom));
            kept[at].or_else(|| found.filter(|mark| given.insert(Word::of(mark))))
        })
        .collect();
    // Where elements are numbered `D01` on, types start in the first hundred that is free.
    let mut next = [Kind::Door, Kind::Window].map(|kind| 100 * taken.free_hundred(letter(kind), &given));
    let kinds: Vec<Kind> = elements.iter().map(Element::kind).collect();
    for (members, own) in types.iter().zip(own) {
        let kind = kinds[members[0]];
        let mark = own.map(String::from).unwrap_or_else(|| {
            loop {
                next[kind as usize] += 1;
                let mark = format!("{}{:02}", letter(kind), next[kind as usize]);
                if (given.is_empty() || !given.contains(&Word::of(&mark))) && taken.claim(&mark, members[0]) {
                    break mark;
                }
            }
        });
        members.iter().for_each(|&member| marks[member].type_mark.clone_from(&mark));
    }
}

#[cfg(test)]
#[test]
fn a_type_mark_is_short_and_no_size_or_word() {
    assert_eq!(
        ["36", "T-1", "A", "900mm", "Flush", "900x2100", "Door type 1"].map(is_mark),
        [true, true, true, false, false, false, false]
    );
}
