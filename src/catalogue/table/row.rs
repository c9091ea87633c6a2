//! One row of a table: an entry, or something that stands between entries.

use super::columns::Columns;
use super::heading::Heading;
use super::sheet::{Cell, Line, Merged};
use super::size::{leaf_of_pair, shorthand};
use crate::Code;
use crate::catalogue::draft::Draft;
use crate::catalogue::key::{Key, Word};
use crate::catalogue::panels::exact_operation;
use crate::catalogue::phrase::{Phrase, kind_of_word};
use crate::catalogue::text::{folded, is_among, is_near, plain, words};
use crate::catalogue::vocabulary::{BLANKS, HEIGHT, Meaning, NO_VALUES, Rank, TOTALS, WIDTH, word};
use crate::catalogue::{Field, Value};
use jamb_kernel::{DoorOperation, Kind, Operation, Parameter};
use jamb_profiles::Arrange;

/// A mark has no more letters than this, so a longer lone cell is a heading or a remark.
const LONGEST_MARK: usize = 12;
/// The property that a type's mark is read from.
const TYPE_MARK: &str = "Type Mark";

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
            // A name is what its cell shows, such as `1.10`.
            let is_name = matches!(
                heading.meaning,
                Meaning::Key(Key::Word(Word::Name | Word::Mark | Word::Storey), _) | Meaning::Type
            );
            let value =
                cell.number.filter(|_| !is_name).map_or_else(|| Value::Text(text.into()), Value::Number);
            let field = Field { value, line: line.number, unit: heading.unit };
            if heading.rank == Rank::Leaf && matches!(heading.meaning, WIDTH | HEIGHT) {
                draft.of_leaf[usize::from(heading.meaning == HEIGHT)] = true;
            }
            if heading.is_type_mark() && heading.meaning == word(Word::Mark) {
                draft.properties.push((TYPE_MARK.into(), plain(text)));
            }
            match heading.meaning {
                Meaning::Key(Key::Word(Word::Note), _) if !self.is_native => {
                    let is_description = is_among(
                        &folded(&heading.name),
                        "description beschreibung omschrijving descripcion descrizione descricao opis beskrivning beskrivelse kuvaus",
                    );
                    draft.clues.types.extend(is_description.then(|| plain(text)));
                }
                WIDTH if let Some(leaf) = leaf_of_pair(text) => draft.take_pair(leaf, field),
                Meaning::Key(key, None)
                    if heading.meaning.is_size()
                        && let Some(long) = shorthand(text, heading.unit) =>
                {
                    draft.say(Code::Assumed, format_args!("{} {text} is read as {long}", heading.name));
                    draft.fields.push(((key, None), Field { value: Value::Text(long), ..field }));
                }
                Meaning::Key(key, None) if key.is_of_products() && heading.rank != Rank::Chosen => {
                    draft.properties.extend((!self.is_schedule).then(|| (heading.name.clone(), plain(text))));
                    draft.take_product_cell(key, field);
                }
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
                Meaning::Property if heading.is_type_mark() => {
                    draft.properties.push((TYPE_MARK.into(), plain(text)))
                }
                Meaning::Property => draft.properties.push((heading.name.clone(), plain(text))),
                Meaning::Ignored => {}
            }
        }
        for (heading, field, height_first) in sizes {
            draft.take_size(heading, &field, height_first);
        }
        types.arrange_by_key(|(heading, _)| heading.rank);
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
            is_among(
                &folded(&heading.name),
                "leaves leafs noofleaves numberofleaves flugel vantaux hojas ante folhas",
            )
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

#[cfg(test)]
mod tests {
    use super::*;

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
