//! The trade's words for products, such as `bifold 3+2`, `OXXO` or `bay 45`, as the keys that build them.

use super::draft::Draft;
use super::key::{Key, Word};
use super::phrase::{Phrase, kind_of_word};
use super::text::{folded, is_among};
use super::vocabulary::Movement;
use super::{Field, Value};
use crate::{Code, Unit};
use jamb_kernel::{Kind, Measure, Operation, Parameter, Spec};

/// The words for one product.
struct Term {
    words: &'static str,
    kind: Kind,
    /// Only its kind has it, so the word tells the kind.
    tells_kind: bool,
    /// The word that it leaves in an operation.
    leaves: &'static str,
    /// What it says for certain.
    sure: Option<(Word, &'static str)>,
    /// The key of a number that may follow it, and the value that is assumed if none does.
    figure: Option<(Key, &'static str)>,
}

const fn term(words: &'static str, kind: Kind) -> Term {
    Term { words, kind, tells_kind: true, leaves: "", sure: None, figure: None }
}

const fn figure(parameter: Parameter, usual: &'static str) -> Option<(Key, &'static str)> {
    Some((Key::Parameter(parameter), usual))
}

const TERMS: &[Term] = {
    use {Kind::*, Parameter::*, Word::PredefinedType};
    &[
        Term {
            leaves: "swing",
            figure: figure(SplitHeight, "1100 mm"),
            ..term("stable dutch klontur", Door)
        },
        Term {
            leaves: "swing",
            tells_kind: false,
            figure: figure(PivotOffset, "150 mm"),
            ..term("pivot", Door)
        },
        Term { sure: Some((PredefinedType, "GATE")), ..term("gate portillon", Door) },
        Term {
            sure: Some((PredefinedType, "TRAPDOOR")),
            figure: figure(Pitch, "0"),
            ..term("trapdoor", Door)
        },
        Term { leaves: "overhead", figure: figure(Sectional, "4"), ..term("sectional sektionaltor", Door) },
        Term {
            tells_kind: false,
            sure: Some((Word::LeafInfill, "louvre")),
            ..term("louvre louvred louver louvered", Door)
        },
        Term { figure: figure(Bay, "45"), ..term("bay", Window) },
        Term { figure: figure(Bow, "5"), ..term("bow", Window) },
        Term { tells_kind: false, figure: figure(Corner, ""), ..term("corner", Window) },
        Term {
            sure: Some((PredefinedType, "SKYLIGHT")),
            figure: figure(Pitch, "45"),
            ..term("skylight rooflight roof dachfenster", Window)
        },
        Term {
            sure: Some((PredefinedType, "LIGHTDOME")),
            figure: figure(Pitch, "0"),
            ..term("dome lightdome lichtkuppel", Window)
        },
        Term {
            tells_kind: false,
            figure: Some((Key::Word(Word::Shutters), "panelled")),
            ..term("shutter shutters fensterladen volet volets", Window)
        },
    ]
};

/// Whether a cell can be meant as the value of this key. A column `Bay` may as well number a building's bays.
pub(super) fn admits(key: Key, text: &str) -> bool {
    /// No bay turns by less, in degrees, and no return is shorter, in millimetres.
    const LEAST_TURN: f64 = 10.0;
    const LEAST_RETURN: f64 = 100.0;
    let field = Field { value: Value::Text(text.into()), line: 0, unit: None };
    match key {
        Key::Word(word) => word.choice().is_some_and(|choice| {
            Spec::new(Operation::not_defined(Kind::Door)).with_choice(choice, text).is_ok()
        }),
        Key::Parameter(parameter) => {
            field.value_of(parameter, Unit::Millimetre).is_ok_and(|value| match parameter {
                Parameter::Bay => (LEAST_TURN..=90.0).contains(&value),
                // A small number is in metres or feet, unless it is whole.
                Parameter::Corner => (value * 1e3).abs() >= LEAST_RETURN || (value * 1e3).fract() != 0.0,
                _ => parameter.measure() != Measure::Degrees || (0.0..=90.0).contains(&value),
            })
        }
        Key::Extra(_) => false,
    }
}

/// One key that words give.
#[derive(Debug, PartialEq)]
struct Given {
    key: Key,
    value: String,
    is_assumed: bool,
}

/// What a text says of products.
#[derive(Debug, Default, PartialEq)]
struct Reading {
    given: Vec<Given>,
    kind: Option<Kind>,
    /// Its other words.
    rest: String,
}

impl Reading {
    /// `kind` is what the row is known to be.
    fn of(text: &str, kind: Option<Kind>) -> Self {
        let phrase = Phrase::of(text, false);
        let mut reading = Self { kind: kind.or(phrase.kind), ..Self::default() };
        let mut rest: Vec<&str> = Vec::new();
        let mut tokens = text.split([' ', ',', '(', ')']).filter(|token| !token.is_empty()).peekable();
        while let Some(token) = tokens.next() {
            let word = folded(token);
            let is_named = |term: &&Term| {
                is_among(&word, term.words) && reading.kind.map_or(term.tells_kind, |kind| kind == term.kind)
            };
            if token.contains('X') && token.len() > 1 && admits(Key::Word(Word::Slides), token) {
                reading.give(Key::Word(Word::Slides), token, false);
            } else if phrase.movements.contains(&Movement::Fold) && token.contains('+') {
                reading.give(Key::Word(Word::Folds), token, false);
            } else if word == "offset" && tokens.peek().is_some_and(|next| folded(next) == "pivot") {
                continue;
            } else if let Some(term) = TERMS.iter().find(is_named) {
                if let Some((key, usual)) = term.figure {
                    let stated = match key {
                        Key::Word(_) => rest.pop_if(|before| admits(key, before)),
                        _ => {
                            // As in `roof window 30`.
                            tokens.next_if(|next| kind_of_word(&folded(next)) == Some(term.kind));
                            let is_size = tokens.clone().nth(1).is_some_and(|next| folded(next) == "x");
                            tokens.next_if(|next| !is_size && admits(key, next))
                        }
                    };
                    match stated {
                        Some(value) => reading.give(key, value, false),
                        None if usual.is_empty() => {
                            rest.push(token);
                            continue;
                        }
                        None => reading.give(key, usual, true),
                    }
                }
                term.sure.into_iter().for_each(|(word, value)| reading.give(Key::Word(word), value, false));
                reading.kind = Some(term.kind);
                rest.push(term.leaves);
            } else {
                rest.push(token);
            }
        }
        Self { rest: rest.join(" "), ..reading }
    }

    fn give(&mut self, key: Key, value: &str, is_assumed: bool) {
        self.given.push(Given { key, value: value.into(), is_assumed });
    }

    /// Whether all its other words are understood, or are sizes. `Bay 3 store` is no product.
    fn is_whole(&self) -> bool {
        let is_size = |word: &String| word == "x" || word.len() > 2 && word.starts_with(char::is_numeric);
        Phrase::of(&self.rest, false).unknown.iter().all(is_size)
    }
}

impl Draft {
    /// Turns the words for products in its operation and its `types` into keys, and takes them out of those texts.
    /// Gives its kind, if that was `known` or they tell it.
    pub(super) fn take_products(&mut self, types: &mut [String], mut known: Option<Kind>) -> Option<Kind> {
        if let Some(text) = self.text(Word::Operation).filter(|_| self.operation().is_err()) {
            let reading = Reading::of(&text, known);
            if !reading.given.is_empty() {
                known = reading.kind;
                self.set(Word::Operation, &reading.rest);
                let rest = Phrase::of(&reading.rest, false);
                if rest.is_silent() && rest.unknown.is_empty() {
                    self.fields.retain(|field| field.0.0 != Key::Word(Word::Operation));
                }
                self.take_reading(reading, &text);
            }
        }
        // A row in the catalogue's own names is built as it is written.
        if !self.is_row || self.is_native {
            return known;
        }
        for text in types {
            let mut reading = Reading::of(text, known);
            if !reading.given.is_empty() && reading.is_whole() {
                known = reading.kind;
                let words = std::mem::replace(text, std::mem::take(&mut reading.rest));
                self.take_reading(reading, &words);
            }
        }
        known
    }

    /// A key that it has already is kept.
    fn take_reading(&mut self, reading: Reading, text: &str) {
        self.is_native = false;
        for Given { key, value, is_assumed } in reading.given {
            if self.has(key) {
                continue;
            }
            if is_assumed {
                self.say(
                    Code::Assumed,
                    format_args!("\"{text}\" is built with a {key} of {value}, as assumed"),
                );
            }
            self.fields.push(((key, None), Field { value: Value::Text(value), line: self.line, unit: None }));
        }
    }

    fn has(&self, key: Key) -> bool {
        self.fields.iter().any(|field| field.0.0 == key)
    }

    /// Whether a key says how its panels open, with no operation.
    pub(super) fn has_pattern(&self) -> bool {
        [Word::Slides, Word::Folds].into_iter().any(|word| self.has(Key::Word(word)))
    }

    /// Takes a cell under the name of a product's key. One that is no such value does not fail its row.
    pub(super) fn take_product_cell(&mut self, key: Key, field: Field) {
        let text = field.text();
        match admits(key, &text) || text == "0" {
            true => self.fields.push(((key, None), field)),
            false => self.say(
                Code::NoEffect,
                format_args!("{key} \"{text}\" shapes nothing, and is kept as a property"),
            ),
        }
    }

    /// In a table of both kinds, a door passes over a window's keys of products, and a window over a door's.
    pub(super) fn pass_over_products(&mut self, kind: Kind) {
        let is_foreign = |key: Key| match key {
            Key::Parameter(parameter) => key.is_of_products() && !parameter.applies_to(kind),
            _ => false,
        };
        while let Some(place) = self.fields.iter().position(|field| is_foreign(field.0.0)) {
            let ((key, _), _) = self.fields.remove(place);
            self.say(Code::NoEffect, format_args!("{key} has no effect on a {kind}"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(text: &str, kind: Option<Kind>) -> String {
        let reading = Reading::of(text, kind);
        let said =
            |own: &Given| format!("{}={}{}", own.key, own.value, if own.is_assumed { "?" } else { "" });
        reading.given.iter().map(said).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn words_and_their_figures_become_keys() {
        assert_eq!(keys("bifold 3+2", None), "Folds=3+2");
        assert_eq!(keys("sliding OXXO", None), "Slides=OXXO");
        assert_eq!(keys("bay 30", None), "Bay=30");
        assert_eq!(keys("stable door", None), "SplitHeight=1100 mm?");
        assert_eq!(keys("casement with louvred shutters", Some(Kind::Window)), "Shutters=louvred");
    }

    #[test]
    fn a_word_of_the_other_kind_or_in_another_sense_gives_none() {
        assert_eq!(keys("pivot", Some(Kind::Window)), "");
        assert_eq!(keys("roller shutter", Some(Kind::Door)), "");
        assert_eq!(keys("corner window", None), "");
        assert_eq!(keys("stable door 900 x 2100", None), "SplitHeight=1100 mm?");
        assert!(!Reading::of("Bay 3 store", None).is_whole());
    }
}
