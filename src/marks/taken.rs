//! The words by which `--only` finds elements, whatever their letter case.

use super::label::is_number;
use crate::Element;
use rustc_hash::{FxHashMap, FxHashSet};

/// A word, as the 128-bit hash of its small letters. A large table has hundreds of thousands, and their text would
/// be scattered over memory.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Word(u128);

impl Word {
    pub fn of(text: &str) -> Self {
        Self(jamb_kernel::uuid(&text.to_lowercase()))
    }
}

/// An element that has a word.
struct Holder {
    element: usize,
    /// The place of the holder before it.
    earlier: Option<usize>,
}

/// A word such as `D204`, which a made type mark should not look like.
struct Numbered {
    word: Word,
    letter: char,
    hundred: usize,
}

#[derive(Default)]
pub(super) struct Taken {
    /// The place of each word's last holder.
    last: FxHashMap<Word, usize>,
    holders: Vec<Holder>,
    numbered: Vec<Numbered>,
}

impl Taken {
    pub fn of(elements: &[Element]) -> Self {
        let mut taken = Self::default();
        // Most elements of a large table have a name, and get a label and a type mark.
        taken.last.reserve(3 * elements.len());
        for (index, element) in elements.iter().enumerate() {
            let stated = element.description.stated();
            for text in [&stated.label, &stated.mark, &element.name, &element.type_name].into_iter().flatten()
            {
                let word = Word::of(text.trim());
                if taken.latest(word) != Some(index) {
                    taken.add(text.trim(), word, index);
                }
            }
        }
        taken
    }

    fn latest(&self, word: Word) -> Option<usize> {
        self.last.get(&word).map(|&place| self.holders[place].element)
    }

    fn add(&mut self, text: &str, word: Word, element: usize) {
        let earlier = self.last.insert(word, self.holders.len());
        self.holders.push(Holder { element, earlier });
        let mut letters = text.chars();
        if let Some(letter) = letters.next()
            && is_number(letters.as_str())
            && let Ok(number) = letters.as_str().parse::<usize>()
        {
            self.numbered.push(Numbered { word, letter: letter.to_ascii_uppercase(), hundred: number / 100 });
        }
    }

    /// The elements that have a word, the last one first.
    pub fn holders(&self, text: &str) -> impl Iterator<Item = usize> + use<'_> {
        let places = std::iter::successors(self.last.get(&Word::of(text)).copied(), |&place| {
            self.holders[place].earlier
        });
        places.map(|place| self.holders[place].element)
    }

    /// Gives a word to an element, unless any has it.
    pub fn claim(&mut self, text: &str, element: usize) -> bool {
        let word = Word::of(text);
        let is_free = !self.last.contains_key(&word);
        if is_free {
            self.add(text, word, element);
        }
        is_free
    }

    /// The first hundred in which no word is this capital `letter` and a number. The words of `spared` do not count.
    pub fn free_hundred(&self, letter: char, spared: &FxHashSet<Word>) -> usize {
        let own = self.numbered.iter().filter(|it| it.letter == letter && !spared.contains(&it.word));
        let used: FxHashSet<usize> = own.map(|it| it.hundred).collect();
        (0..).find(|hundred| !used.contains(hundred)).unwrap_or(0)
    }
}

#[cfg(test)]
#[test]
fn a_word_is_claimed_once_in_any_case_and_fills_its_hundred() {
    let mut taken = Taken::default();
    assert_eq!(["d07", "D07", "D204", "W1"].map(|text| taken.claim(text, 5)), [true, false, true, true]);
    assert_eq!(taken.holders("d204").collect::<Vec<_>>(), [5]);
    assert_eq!(taken.free_hundred('D', &FxHashSet::default()), 1);
    assert_eq!(taken.free_hundred('D', &[Word::of("D07")].into_iter().collect()), 0);
}
