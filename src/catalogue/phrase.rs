//! What the trade's words say of an operation, and of a kind.

use super::text::{is_among, words};
use super::vocabulary::{ABBREVIATIONS, KINDS, LISTS, MARKS, Movement, TERMS, Term, UNBUILT};
use jamb_kernel::{Hand, Kind};
use jamb_profiles::Arrange;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// The most words of one term, as in `leaf and a half`.
const TERM_WORDS: usize = 4;
/// A shorter stem or ending of a compound would be found by chance.
const SHORTEST_STEM: usize = 3;

/// All that some words say. More than one of a thing may be a contradiction.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Phrase {
    pub movements: Vec<Movement>,
    pub leaves: Option<usize>,
    pub is_unequal: bool,
    pub hands: Vec<Hand>,
    pub kind: Option<Kind>,
    /// The words that are not understood.
    pub unknown: Vec<String>,
}

fn term(text: &str) -> Option<Term> {
    static BY_TEXT: LazyLock<FxHashMap<&str, Term>> = LazyLock::new(|| {
        TERMS.iter().flat_map(|&(term, list)| list.split(' ').map(move |text| (text, term))).collect()
    });
    BY_TEXT.get(text).copied()
}

/// Each word for a door or a window.
pub(super) fn kind_words() -> impl Iterator<Item = (Kind, &'static str)> {
    KINDS.iter().flat_map(|&(kind, list)| list.split(' ').map(move |word| (kind, word)))
}

/// The kind that one folded word names.
pub(super) fn kind_of_word(word: &str) -> Option<Kind> {
    kind_words().find(|known| known.1 == word).map(|known| known.0)
}

/// The one kind of all that are given.
pub(super) fn only_kind(kinds: impl IntoIterator<Item = Kind>) -> Option<Kind> {
    let mut kinds = kinds.into_iter();
    kinds.next().filter(|&first| kinds.all(|kind| kind == first))
}

/// The kinds that a title such as `Door schedule`, `Fensterliste` or `Innentüren` names.
pub(super) fn kinds_of_title(title: &str) -> Vec<Kind> {
    let names = |word: &str, known: &str| {
        word.strip_prefix(known).is_some_and(|rest| rest.is_empty() || is_among(rest, LISTS))
            || word
                .strip_suffix(known)
                .is_some_and(|rest| is_among(rest, "innen aussen haus zimmer dach binnen buiten dak"))
    };
    let kind = |word: &String| kind_words().find(|known| names(word, known.1)).map(|known| known.0);
    words(title).iter().filter_map(kind).collect()
}

/// The kind of a mark such as `D01` or `W-3`.
pub(super) fn kind_of_mark(mark: &str) -> Option<Kind> {
    let letters = words(mark.split_at(mark.find(|letter: char| letter.is_ascii_digit())?).0).pop()?;
    MARKS.iter().find(|marks| is_among(&letters, marks.1)).map(|marks| marks.0)
}

/// How a name such as `M_Casement:819 x 759` says that something opens.
pub(crate) fn named_manner(name: &str) -> Option<&'static str> {
    use Movement::*;
    Some(match Phrase::of(name, false).movements.last()? {
        Swing | Casement => "hinged",
        BothWays | Opposed => "double-acting",
        Slide => "sliding",
        Fold => "folding",
        Revolve => "revolving",
        Roll => "rolling",
        Overhead => "lifting",
        Fixed => "fixed",
        TiltAndTurn => "tilt and turn",
        TopHung => "top-hung",
        BottomHung => "bottom-hung",
        SingleHung => "single-hung",
        DoubleHung => "double-hung",
        Pivot | UprightPivot => "pivot",
        Louvre => "louvre",
    })
}

/// The words of a text that name a product of this kind which is not built, such as a stable door.
pub(super) fn unbuilt_words(text: &str, kind: Kind) -> Vec<String> {
    let words = words(text);
    let is_unbuilt = |word: &String| {
        UNBUILT.iter().any(|(only, list)| only.is_none_or(|only| only == kind) && is_among(word, list))
    };
    // `roller shutter` is a door that is built, and `side lights` is one word.
    let pairs: Vec<String> = words.windows(2).map(<[String]>::concat).collect();
    let is_known = |word: &String| {
        pairs.iter().any(|pair| pair.ends_with(word) && term(pair).is_some() && word.starts_with("shutter"))
    };
    words.iter().chain(&pairs).filter(|word| is_unbuilt(word) && !is_known(word)).cloned().collect()
}

impl Phrase {
    /// With `din`, a side is seen from where the leaf opens to.
    pub fn of(text: &str, din: bool) -> Self {
        let (words, mut phrase, mut terms) = (words(text), Self::default(), Vec::new());
        let mut rest = &words[..];
        while let [word, ..] = rest {
            let longest = (1..=TERM_WORDS.min(rest.len()))
                .rev()
                .find_map(|count| Some((count, term(&rest[..count].concat())?)));
            let compound = || {
                kind_words().find_map(|(kind, ending)| {
                    let stem = word.strip_suffix(ending).filter(|stem| stem.len() >= SHORTEST_STEM)?;
                    Some((kind, term(stem)?))
                })
            };
            if let Some((_, term)) = longest {
                terms.push(term);
            } else if let Some((_, both)) =
                ABBREVIATIONS.iter().find(|short| short.0 == word && words.len() == 1)
            {
                terms.extend(both.iter().filter_map(|word| term(word)));
            } else if let Some(kind) = kind_of_word(word) {
                phrase.kind = phrase.kind.or(Some(kind));
            } else if let Some((kind, term)) = compound() {
                phrase.kind = Some(kind);
                terms.push(term);
            } else {
                phrase.unknown.push(word.clone());
            }
            rest = &rest[longest.map_or(1, |longest| longest.0)..];
        }
        let is_turned = (din || terms.contains(&Term::Pulled)) != terms.contains(&Term::Reverse);
        for term in terms {
            match term {
                Term::Moves(movement) => phrase.movements.push(movement),
                Term::Leaves(count) => phrase.leaves = phrase.leaves.max(Some(count)),
                Term::Side(side) if is_turned => phrase.hands.push(side.opposite()),
                Term::Side(hand) | Term::Hand(hand) => phrase.hands.push(hand),
                Term::Unequal => (phrase.leaves, phrase.is_unequal) = (Some(2), true),
                Term::Pulled | Term::Reverse | Term::Nothing => {}
            }
        }
        phrase.and(Self::default())
    }

    /// What both say together.
    pub fn and(mut self, other: Self) -> Self {
        self.movements.extend(other.movements);
        self.movements.arrange();
        self.movements.dedup();
        self.hands.extend(other.hands);
        self.hands.arrange();
        self.hands.dedup();
        self.is_unequal |= other.is_unequal;
        self.unknown.extend(other.unknown);
        Self { leaves: self.leaves.max(other.leaves), kind: self.kind.or(other.kind), ..self }
    }

    /// Whether it says nothing of an operation.
    pub fn is_silent(&self) -> bool {
        self.movements.is_empty() && self.leaves.is_none() && self.hands.is_empty()
    }

    /// Whether it is an operation and nothing else.
    pub fn is_whole(&self) -> bool {
        !self.is_silent() && self.unknown.is_empty()
    }

    /// The kind that it names, or that alone moves so.
    pub fn implied_kind(&self) -> Option<Kind> {
        use Movement::*;
        let of_movement = |movement: &Movement| match movement {
            BothWays | Opposed | Revolve | Roll | Overhead => Some(Kind::Door),
            Casement | TiltAndTurn | TopHung | BottomHung | SingleHung | DoubleHung | Louvre => {
                Some(Kind::Window)
            }
            Swing | Slide | Fold | Fixed | Pivot | UprightPivot => None,
        };
        self.kind.or_else(|| only_kind(self.movements.iter().filter_map(of_movement)))
    }

    /// The kind that is more often described so.
    pub fn likely_kind(&self) -> Option<Kind> {
        match self.movements[..] {
            [Movement::Fixed] => Some(Kind::Window),
            [Movement::Slide | Movement::Pivot | Movement::UprightPivot] => None,
            _ => (!self.is_silent()).then_some(Kind::Door),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_convention_gives_the_hand_of_ifc() {
        for text in [
            "LH",
            "RHR",
            "LH/RHR",
            "left",
            "DIN rechts",
            "DIN right",
            "DIN R",
            "poussant gauche",
            "tirant droit",
            "right hand reverse",
            "DIN RH",
            "RH Rev",
            "prawe",
            "sinistra",
        ] {
            assert_eq!(Phrase::of(text, false).hands, [Hand::Left], "{text}");
        }
        assert_eq!(Phrase::of("L", true).hands, [Hand::Right]);
    }

    #[test]
    fn the_longest_term_counts() {
        assert_eq!(Phrase::of("double hung", false).leaves, None);
        assert_eq!(Phrase::of("double glazed casement", false).leaves, None);
        let compound = Phrase::of("Schiebetür, 2-flg.", false);
        assert_eq!(
            (compound.kind, compound.leaves, &compound.movements[..]),
            (Some(Kind::Door), Some(2), &[Movement::Slide][..])
        );
    }

    #[test]
    fn titles_and_marks_name_kinds() {
        assert_eq!(kinds_of_title("Türliste, Architektur Turner"), [Kind::Door]);
        assert_eq!(only_kind(kinds_of_title("Door and window schedule")), None);
        assert_eq!(
            ["D01", "EG-F.2", "101", "West"].map(kind_of_mark),
            [Some(Kind::Door), Some(Kind::Window), None, None]
        );
    }
}
