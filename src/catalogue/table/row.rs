//! One row of a table: an entry, or something that stands between entries.

use super::columns::Columns;
use super::heading::Heading;
use super::sheet::{Cell, Line, Merged};
use crate::catalogue::draft::Draft;
use crate::catalogue::key::{Key, Word};
use crate::catalogue::panels::exact_operation;
use crate::catalogue::phrase::{Phrase, kind_of_word};
use crate::catalogue::text::{folded, is_among, is_near, plain, words};
use crate::catalogue::vocabulary::{BLANKS, HEIGHT, Meaning, NO_VALUES, TOTALS, WIDTH, word};
use crate::catalogue::{Field, Value};
use crate::{Code, Unit};
use jamb_kernel::{DoorOperation, Kind, Operation, Parameter};

/// A mark has no more letters than this, so a longer lone cell is a heading or a remark.
const LONGEST_MARK: usize = 12;

#[derive(Debug, PartialEq)]
pub(super) enum Role {
    Entry,
    /// It holds only dashes and the like.
    Empty,
    Total,
    /// A heading of the rows that follow, or a remark.
    Text,
}

fn is_blank(text: &str, meaning: Meaning) -> bool {
    // No word for nothing is longer, or starts with a digit.
    const LONGEST: usize = 12;
    if text.starts_with(|letter: char| letter.is_ascii_digit())
        || text.len() > LONGEST && text.starts_with(char::is_alphabetic)
    {
        return false;
    }
    let small = text.to_lowercase();
    match meaning {
        // Any other name is part of an entry's identity.
        Meaning::Key(Key::Word(Word::Name | Word::Mark), _) | Meaning::Type => matches!(text, "-" | "–"),
        _ if text.chars().all(|letter| "-–—−".contains(letter)) || is_among(&small, BLANKS) => true,
        Meaning::Property | Meaning::Key(Key::Word(Word::FireRating | Word::Storey), _) => false,
        _ => is_among(&small, NO_VALUES),
    }
}

impl Columns {
    fn meaning(&self, column: usize) -> Meaning {
        self.headings.get(column).map_or(Meaning::Property, |heading| heading.meaning)
    }

    fn values<'a>(&self, line: &'a Line<'a>) -> impl Iterator<Item = (usize, &'a Cell<'a>)> + Clone {
        line.filled().filter(|(column, cell)| !is_blank(&cell.text, self.meaning(*column)))
    }

    pub fn role(&self, line: &Line) -> Role {
        let values = || self.values(line).filter(|(_, cell)| cell.merged == Merged::No);
        let Some((column, first)) = values().next() else { return Role::Empty };
        let has = |wanted: &dyn Fn(Meaning) -> bool| values().any(|(column, _)| wanted(self.meaning(column)));
        let is_stated = values().any(|(column, cell)| match self.meaning(column) {
            Meaning::Key(Key::Word(Word::Operation | Word::Partitioning | Word::Kind), _) => {
                let has_others = || values().nth(1).is_some() && !is_total(&cell.text);
                exact_operation(&cell.text).is_some()
                    || has_others() && crate::length::number(&cell.text).is_none()
                    || cell.text.parse::<Kind>().is_ok()
                    || is_operation(&cell.text)
            }
            _ => false,
        });
        if is_stated {
            return Role::Entry;
        }
        let label = values().map(|(_, cell)| &cell.text).find(|text| text.contains(char::is_alphabetic));
        let starts_total = label.is_some_and(|label| {
            words(label)
                .first()
                .is_some_and(|first| is_among(first, "total totals subtotal summe gesamt totaal"))
        });
        let has_size = has(&|meaning| matches!(meaning, Meaning::Size { .. }))
            || has(&|meaning| meaning == WIDTH) && has(&|meaning| meaning == HEIGHT);
        let is_naming =
            |meaning: Meaning| [word(Word::Mark), word(Word::Name), Meaning::Type].contains(&meaning);
        let is_lone = values().all(|(other, _)| other == column || self.meaning(other) == Meaning::Quantity);
        if label.is_some_and(|label| is_total(label)) || starts_total && !has_size {
            Role::Total
        } else if is_lone {
            let is_continued = self.values(line).any(|(_, cell)| cell.merged == Merged::FromAbove);
            let is_mark = is_naming(self.meaning(column)) && is_mark(&first.text);
            if is_mark || is_continued && self.meaning(column).is_geometry() {
                Role::Entry
            } else {
                Role::Text
            }
        } else if has(&|meaning| {
            is_naming(meaning) || meaning.is_geometry() || matches!(meaning, Meaning::Hand { .. })
        }) {
            Role::Entry
        } else {
            Role::Text
        }
    }

    /// In text, a value past the last column shows that a cell was split.
    pub fn draft(&self, line: &Line, is_text: bool) -> Draft {
        let mut draft =
            Draft { line: line.number, is_row: true, is_native: self.is_native, ..Draft::default() };
        draft.fields.reserve_exact(line.cells.len().min(self.headings.len()));
        let (mut types, mut sizes) = (Vec::new(), Vec::new());
        for (column, cell) in self.values(line) {
            let text = match cell.text.strip_prefix('\'') {
                Some(guarded)
                    if self.is_schedule && guarded.trim_start().starts_with(['=', '+', '-', '@']) =>
                {
                    guarded
                }
                _ => &cell.text,
            };
            let Some(heading) = self.headings.get(column) else {
                if is_text {
                    draft.problem.get_or_insert(format!("the value \"{text}\" stands under no column name; a number with a decimal comma needs quotes"));
                } else {
                    draft.properties.push((format!("Column {}", column + 1), plain(text)));
                }
                continue;
            };
            let value = cell.number.map_or_else(|| Value::Text(text.into()), Value::Number);
            let field = Field { value, line: line.number, unit: heading.unit };
            match heading.meaning {
                Meaning::Key(Key::Word(Word::Note), _) if !self.is_native => {
                    let is_description =
                        is_among(&folded(&heading.name), "description beschreibung omschrijving descripcion");
                    draft.clues.types.extend(is_description.then(|| plain(text)));
                }
                WIDTH if let Some(leaf) = leaf_of_pair(text) => draft.take_pair(leaf, field),
                Meaning::Key(key, panel) => draft.fields.push(((key, panel), field)),
                Meaning::Size { height_first } => sizes.push((heading, field, height_first)),
                Meaning::Hand { din } => draft.clues.hands.push((plain(text), Phrase::of(text, din))),
                Meaning::Type => types.push((heading, field)),
                Meaning::Quantity => {
                    draft.quantity = quantity(text);
                    if draft.quantity.is_none() {
                        draft.say(
                            Code::NoEffect,
                            format_args!(
                                "the quantity \"{text}\" is no whole number, so the row counts once"
                            ),
                        );
                    }
                    if !self.is_schedule {
                        draft.properties.push((heading.name.clone(), plain(text)));
                    }
                }
                Meaning::GlobalId => draft.global_id = Some(text.into()),
                Meaning::LeafWidths => draft.share_leaves(text),
                Meaning::Property => draft.properties.push((heading.name.clone(), plain(text))),
                Meaning::Ignored => {}
            }
        }
        for (heading, field, height_first) in sizes {
            draft.take_size(heading, &field, height_first);
        }
        types.sort_by_key(|(heading, _)| heading.rank);
        for (heading, field) in types {
            self.take_type(&mut draft, heading, field);
        }
        draft
    }

    /// A type is the entry's kind, its operation, its name or the name of its type.
    fn take_type(&self, draft: &mut Draft, heading: &Heading, field: Field) {
        let (text, has_names) = (field.text(), self.has(word(Word::Name)));
        let has = |word: Word| draft.get(word).is_some();
        let is_stated = has(Word::Operation) || has(Word::Partitioning) || has(Word::Kind);
        let is_misspelt = || {
            has_names
                && self.is_native
                && !Phrase::of(&text, false).is_whole()
                && DoorOperation::ALL.iter().any(|name| is_near(&text, name.name()))
        };
        let as_word = if self.is_native && !has_names && is_stated && !has(Word::Name) {
            Some(Word::Name)
        } else if self.is_schedule {
            None
        } else if !has(Word::Kind) && kind_of_word(&folded(&text)).is_some() {
            Some(Word::Kind)
        } else if !has(Word::Operation) && (is_operation(&text) || is_misspelt()) {
            Some(Word::Operation)
        } else {
            let is_only_operation = has(Word::Mark) && Phrase::of(&text, false).is_whole();
            (!has_names && !has(Word::Name) && draft.type_name.is_none() && !is_only_operation)
                .then_some(Word::Name)
        };
        let count = text.parse::<u8>().ok().filter(|_| {
            is_among(&folded(&heading.name), "leaves leafs noofleaves numberofleaves flugel vantaux hojas")
        });
        if let Some(count) = count {
            draft.clues.types.push(format!("{count} leaf"));
            return draft.properties.push((heading.name.clone(), text));
        }
        match as_word {
            Some(word) => draft.fields.push(((Key::Word(word), None), field)),
            None if draft.type_name.is_none() && (has_names || !has(Word::Name)) => {
                draft.type_name = Some(text.clone())
            }
            None => draft.properties.push((heading.name.clone(), text.clone())),
        }
        // A type's name is a better clue than a description.
        draft.clues.types.insert(0, text);
        if as_word == Some(Word::Operation) && !has_names && draft.get(Word::Mark).is_none() {
            draft.set(Word::Name, &draft.clues.types[0].clone());
        }
    }
}

impl Draft {
    /// Takes from a cell such as `900 x 2100` what the columns of width and height do not give.
    fn take_size(&mut self, heading: &Heading, field: &Field, height_first: bool) {
        let (text, keys) = (
            field.text(),
            [Parameter::OverallWidth, Parameter::OverallHeight]
                .map(|parameter| (Key::Parameter(parameter), None)),
        );
        let own =
            keys.map(|key| self.fields.iter().find(|field| field.0 == key).map(|field| field.1.clone()));
        let coded = feet_and_inches(&text)
            .filter(|_| field.unit.is_none_or(|unit| matches!(unit, Unit::Foot | Unit::Inch)));
        let Some((mut size, unit, has_depth)) = split_size(coded.as_ref().unwrap_or(&text)) else {
            if own.iter().any(Option::is_none) {
                self.problem
                    .get_or_insert(format!("{} \"{text}\" is no size, such as 900 x 2100", heading.name));
            }
            return self.properties.push((heading.name.clone(), text));
        };
        if let Some(coded) = coded.filter(|_| own.iter().any(Option::is_none)) {
            self.say(Code::Assumed, format_args!("the size {text} is read as {coded}"));
        }
        if height_first {
            size.reverse();
        }
        let mut differs = false;
        for ((key, own), part) in keys.into_iter().zip(own).zip(size) {
            let part = Field { value: Value::Text(part), line: field.line, unit: unit.or(field.unit) };
            let length =
                |field: &Field| field.length("", Unit::Millimetre).ok().map(|metres| (metres * 1e3).round());
            match own {
                Some(own) => {
                    differs |= length(&own) != length(&part)
                        && own.number("").ok().is_none_or(|own| part.number("") != Ok(own))
                }
                None => self.fields.push((key, part)),
            }
        }
        if differs {
            self.say(
                Code::NoEffect,
                format_args!("{} \"{text}\" differs from the width and height, which are used", heading.name),
            );
        }
        if differs || has_depth {
            self.properties.push((heading.name.clone(), text));
        }
    }

    /// Takes the width of a pair from that of one `leaf`.
    fn take_pair(&mut self, leaf: &str, field: Field) {
        let (value, unit) = match crate::length::number(leaf) {
            Some(number) => (2.0 * number, field.unit),
            None => (2.0 * Unit::Metre.read(leaf).unwrap_or(f64::NAN), Some(Unit::Metre)),
        };
        self.say(
            Code::Assumed,
            format_args!("the width \"{}\" is read as a pair, twice {leaf} wide", field.text()),
        );
        self.fields.push((
            (Key::Parameter(Parameter::OverallWidth), None),
            Field { value: Value::Number(value), unit, ..field },
        ));
        self.clues.types.push("pair".into());
        self.is_native = false;
    }

    /// Takes the left leaf's share from two unequal widths, such as `888 + 592`.
    fn share_leaves(&mut self, widths: &str) {
        let widths: Option<Vec<f64>> = widths.split('+').map(crate::length::number).collect();
        let is_pair = self
            .text(Word::Operation)
            .and_then(|name| Operation::parse(Kind::Door, &name).ok())
            .is_some_and(|door| door.positions().len() == 2);
        if let Some(&[left, right]) = widths.as_deref()
            && is_pair
            && left != right
            && left.min(right) > 0.0
        {
            let share = Field { value: Value::Number(left / (left + right)), line: self.line, unit: None };
            self.fields.push(((Key::Parameter(Parameter::PanelWidth), None), share));
        }
    }
}

/// Whether it is IFC's name of an operation or a partitioning, or lists those of sashes.
fn is_operation(text: &str) -> bool {
    let mut draft = Draft::default();
    draft.set(Word::Operation, text);
    draft.operation().is_ok()
}

/// Whether it is a label such as `Grand total: 12` or `Summe Türen`.
fn is_total(text: &str) -> bool {
    let mut words = words(text);
    words.retain(|word| word.parse::<f64>().is_err() && kind_of_word(word).is_none());
    words.iter().all(|word| is_among(word, TOTALS))
        && words.iter().any(|word| !is_among(word, "grand sub sous general"))
}

/// Whether it is like `D05` or `W 1.2`, and unlike `Level 1`, `1. OG` or Revit's count `D05: 3`.
fn is_mark(text: &str) -> bool {
    let is_storey = words(text).iter().any(|word| is_among(word, crate::catalogue::vocabulary::STOREYS));
    let first_word = text.split_once(' ').map_or(0, |(first, _)| first.len());
    text.len() <= LONGEST_MARK
        && text.contains(|letter: char| letter.is_ascii_digit())
        && !text.contains(':')
        && first_word <= 2
        && !is_storey
}

/// A count such as `2`, `2.0`, `2 no.` or `2x`.
fn quantity(text: &str) -> Option<u32> {
    let number = crate::length::number(
        text.trim_matches(|letter: char| letter.is_alphabetic() || " .".contains(letter)),
    )?;
    (number.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(&number)).then_some(number as u32)
}

/// The width of one leaf in `PR 3'-0"`, `(2) 3'-0"` or `2 @ 3'-0"`.
fn leaf_of_pair(text: &str) -> Option<&str> {
    let leaf = ["PR.", "PR", "Pr", "PAIR", "Pair", "(2)", "2 @", "2@"]
        .iter()
        .find_map(|start| text.strip_prefix(start));
    leaf.map(str::trim).filter(|leaf| Unit::Millimetre.read(leaf).is_some())
}

/// The American `3068`, which is 3'-0" x 6'-8".
fn feet_and_inches(text: &str) -> Option<String> {
    let digits: Vec<u32> = text.chars().map(|letter| letter.to_digit(10)).collect::<Option<_>>()?;
    let [a, b, c, d] = digits[..] else { return None };
    (a > 0 && c > 1).then(|| format!("{a}'-{b}\" x {c}'-{d}\""))
}

/// The first two lengths of a size, the unit that closes it, and whether there is a third length.
fn split_size(text: &str) -> Option<([String; 2], Option<Unit>, bool)> {
    let mut parts: Vec<&str> = text.split(['x', 'X', '×', '*']).collect();
    if parts.len() == 1 && !text.contains(['"', '\'']) {
        parts = text.split('/').collect();
    }
    let parts: Vec<&str> = parts.iter().map(|part| part.trim()).collect();
    if !(2..=3).contains(&parts.len()) || parts.iter().any(|part| Unit::Millimetre.read(part).is_none()) {
        return None;
    }
    let unit = parts[parts.len() - 1]
        .trim_start_matches(|letter: char| letter.is_ascii_digit() || ".,/ ".contains(letter));
    // A thickness often has a smaller unit of its own.
    let unit = unit.parse().ok().filter(|_| parts.len() == 2);
    Some(([parts[0].into(), parts[1].into()], unit, parts.len() == 3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_is_split() {
        let split = |text: &str| split_size(text).map(|(size, unit, _)| (size.join("|"), unit));
        assert_eq!(split("90 × 210 cm"), Some(("90|210 cm".into(), Some(Unit::Centimetre))));
        assert_eq!(split("0,885/2,01"), Some(("0,885|2,01".into(), None)));
        assert_eq!([split("1 3/4\""), split("large"), split("900")], [None, None, None]);
        assert_eq!(
            [feet_and_inches("3068"), feet_and_inches("0900")],
            [Some("3'-0\" x 6'-8\"".into()), None]
        );
    }

    #[test]
    fn totals_marks_and_counts_are_told_from_other_text() {
        assert_eq!(
            ["Grand total: 12", "Summe Türen", "Grand door", "Total glass door"].map(is_total),
            [true, true, false, false]
        );
        assert_eq!(
            ["D05", "W 1.2", "Level 1", "1. OG", "D05: 3", "Notes"].map(is_mark),
            [true, true, false, false, false, false]
        );
        assert_eq!(
            ["2", "2 no.", "x3", "1.5", "some"].map(quantity),
            [Some(2), Some(2), Some(3), None, None]
        );
    }
}
