//! Records and their attributes, parsed when they are asked for.
//!
//! Reading is lenient where that cannot mislead: `*` is unset, missing attributes are unset, a lone
//! value is a list of one, and numbers and enumerations may be quoted, as they are from ifcXML.

use super::{Step, text};
use crate::error::Read;
use crate::schema::{self, Attribute, Class};
use crate::{Fault, Id};
use glam::DVec3;
use std::fmt::Display;
use std::ops::Range;

#[derive(Clone, Copy)]
pub(crate) struct Entity<'a> {
    step: &'a Step,
    pub id: Id,
    pub class: Class,
    /// The opening bracket of its attributes.
    open: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Value<'a> {
    step: &'a Step,
    at: usize,
    owner: Id,
    attribute: u32,
}

/// Where a value stands that the record does not have.
const NOWHERE: usize = usize::MAX / 2;

impl Step {
    #[inline(always)]
    pub fn entity(&self, id: Id) -> Option<Entity<'_>> {
        let start = self.index.get(id)?;
        let name = self.word(start);
        Some(Entity { step: self, id, class: Class::of(name), open: self.skip_blank(start + name.len()) })
    }

    /// The place after the string whose opening apostrophe is at `at`.
    pub(super) fn string_end(&self, mut at: usize) -> usize {
        let closes = |after: usize| matches!(self.byte(self.skip_blank(after)), b',' | b')' | b';');
        at += 1;
        while let Some(found) = self.text.get(at..).and_then(|rest| memchr::memchr(b'\'', rest)) {
            at += found + 1;
            if self.byte(at) == b'\'' {
                at += 1;
                if self.bare_quotes && closes(at) {
                    return at;
                }
            } else if closes(at) {
                return at;
            }
        }
        self.text.len()
    }

    /// The comma or bracket that ends the value at `at`.
    #[inline(always)]
    fn value_end(&self, mut at: usize) -> usize {
        let mut depth = 0_usize;
        if self.byte(at) == b'#' {
            at = self.digits(at + 1).1;
        }
        loop {
            match self.byte(at) {
                b',' | b')' if depth == 0 => return at,
                b';' => return at,
                b'(' => depth += 1,
                b')' => depth -= 1,
                b'\'' => at = self.string_end(at) - 1,
                b'/' if self.byte(at + 1) == b'*' => at = self.comment_end(at) - 1,
                _ => {}
            }
            at += 1;
        }
    }

    /// The number at `at`, and where it ends.
    #[inline(always)]
    fn number(&self, at: usize) -> Option<(f64, usize)> {
        let (number, length) = super::number::leading(self.text.get(at..)?)?;
        number.is_finite().then_some((number, at + length))
    }
}

impl<'a> Entity<'a> {
    /// The attribute of this name, which is unset if the class has none.
    #[inline(always)]
    pub fn get(&self, name: &str) -> Value<'a> {
        let attribute = Attribute::named(name);
        debug_assert_eq!(self.class.position_of_known(attribute), self.class.position_of(name));
        self.attribute(attribute)
    }

    fn attribute(&self, attribute: Attribute) -> Value<'a> {
        let Some(index) = self.class.position_of_known(attribute) else { return self.value_at(NOWHERE) };
        let mut values = self.values();
        (0..index).for_each(|_| _ = values.next());
        Value { attribute: index as u32, ..values.next().unwrap_or(self.value_at(NOWHERE)) }
    }

    #[inline(always)]
    pub fn first(&self) -> Value<'a> {
        self.value_at(self.step.skip_blank(self.open + 1))
    }

    #[inline(always)]
    fn value_at(&self, at: usize) -> Value<'a> {
        Value { step: self.step, at, owner: self.id, attribute: 0 }
    }

    /// Every attribute that is written.
    #[inline]
    pub fn values(&self) -> Items<'a> {
        self.value_at(self.open).items()
    }

    /// Its class as the file spells it.
    pub fn class_name(&self) -> &'a str {
        std::str::from_utf8(self.step.word(self.step.index.get(self.id).unwrap_or(NOWHERE)))
            .unwrap_or_default()
    }

    /// Where an attribute is written. If the record stops short of it: its end, and how many are missing.
    pub fn place_of(&self, name: &str) -> (Range<usize>, usize) {
        self.place_at(self.class.position_of(name).unwrap_or(0))
    }

    /// The records that it refers to.
    pub fn references(&self) -> impl Iterator<Item = Id> + use<'a> {
        self.step.mentions(self.span()).map(|(id, _)| id)
    }

    /// As `place_of`, for the attribute with this index.
    pub fn place_at(&self, index: usize) -> (Range<usize>, usize) {
        let (last, value) = self.values().enumerate().take(index + 1).last().unwrap_or((0, self.first()));
        // A list that is never closed would run on through the records after it.
        let end = self.step.value_end(value.at).min(self.span().end.saturating_sub(1));
        (if last == index { value.at.min(end) } else { end }..end, index - last)
    }

    /// The text from its class name to its semicolon.
    pub fn span(&self) -> Range<usize> {
        self.step.index.get(self.id).unwrap_or(self.open)..self.step.record_end(self.open).0
    }

    #[cold]
    pub fn fault(&self, cause: impl Display) -> Fault {
        Fault::new(schema::spelling(self.class_name()), self.id, cause)
    }

    /// The fault of an entity that cannot stand where it does.
    #[cold]
    pub fn unsupported(&self, wanted: &str) -> Fault {
        self.fault(format_args!("is not a supported {wanted}"))
    }
}

/// The values of a list.
#[derive(Clone)]
pub(crate) struct Items<'a> {
    last: Value<'a>,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Lone,
    Start,
    Within,
    Done,
}

impl<'a> Iterator for Items<'a> {
    type Item = Value<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Value<'a>> {
        let step = self.last.step;
        let mark = match self.state {
            State::Done => return None,
            State::Lone => {
                self.state = State::Done;
                return Some(self.last);
            }
            State::Start => self.last.at,
            State::Within => step.value_end(self.last.at),
        };
        self.last.at = step.skip_blank(mark + 1);
        let more = if self.state == State::Start {
            step.byte(self.last.at) != b')'
        } else {
            step.byte(mark) == b','
        };
        self.state = if more { State::Within } else { State::Done };
        more.then_some(self.last)
    }
}

impl<'a> Value<'a> {
    #[inline(always)]
    fn lead(&self) -> u8 {
        self.step.byte(self.at)
    }

    #[inline(always)]
    pub fn is_set(&self) -> bool {
        !matches!(self.lead(), b'$' | b'*' | b',' | b')' | b';')
    }

    pub fn is_list(&self) -> bool {
        self.lead() == b'('
    }

    /// Its text, as it is written.
    pub fn raw(&self) -> &'a [u8] {
        self.step.text.get(self.at..self.step.value_end(self.at)).unwrap_or_default().trim_ascii_end()
    }

    #[cold]
    pub fn fault(&self, cause: impl Display) -> Fault {
        let Some(owner) = self.step.entity(self.owner) else {
            return Fault::new("record", self.owner, cause);
        };
        let name = owner.class.attributes().nth(self.attribute as usize).unwrap_or("an attribute");
        owner.fault(format_args!("has in {name} {cause}"))
    }

    /// The name of a typed value, such as `IFCLABEL`; empty for others.
    pub fn type_name(&self) -> &'a [u8] {
        if self.lead().is_ascii_alphabetic() { self.step.word(self.at) } else { &[] }
    }

    /// What a typed value wraps.
    #[inline(always)]
    fn bare(self) -> Self {
        if !self.lead().is_ascii_alphabetic() {
            return self;
        }
        let open = self.step.skip_blank(self.at + self.type_name().len());
        if self.step.byte(open) == b'(' { Self { at: self.step.skip_blank(open + 1), ..self } } else { self }
    }

    #[inline(always)]
    pub fn items(self) -> Items<'a> {
        let state = match self.lead() {
            b'(' => State::Start,
            _ if self.is_set() => State::Lone,
            _ => State::Done,
        };
        Items { last: self, state }
    }

    /// The items of a list that may be typed, such as `IFCLINEINDEX((1,2))`.
    pub fn typed_items(self) -> Items<'a> {
        self.bare().items()
    }

    #[inline(always)]
    pub fn id(&self) -> Option<Id> {
        (self.lead() == b'#').then(|| self.step.digits(self.at + 1).0)
    }

    /// The record that it refers to, if it does and there is one.
    #[inline]
    pub fn found(&self) -> Option<Entity<'a>> {
        self.step.entity(self.id()?)
    }

    #[inline]
    pub fn entity(&self) -> Read<Entity<'a>> {
        self.found().ok_or_else(|| match self.id() {
            Some(id) => self.fault(format_args!("a reference to #{id}, which is not in the file")),
            None => self.fault("no reference"),
        })
    }

    /// As [`entity`](Self::entity), but faster if the record has this name, which is that of `class`.
    #[inline(always)]
    pub fn likely<const N: usize>(&self, name: &[u8; N], class: Class) -> Read<Entity<'a>> {
        debug_assert_eq!(Class::of(name), class);
        let step = self.step;
        if let Some(id) = self.id()
            && let Some(start) = step.index.get(id)
            && step.text.get(start..).and_then(<[u8]>::first_chunk) == Some(name)
            && step.byte(start + N) < b'0'
        {
            return Ok(Entity { step, id, class, open: step.skip_blank(start + N) });
        }
        self.entity()
    }

    /// As [`entity`](Self::entity), for an attribute that may be unset.
    pub fn optional(&self) -> Read<Option<Entity<'a>>> {
        self.is_set().then(|| self.entity()).transpose()
    }

    #[inline]
    pub fn entities(self) -> impl Iterator<Item = Read<Entity<'a>>> + Clone {
        self.items().map(|item| item.entity())
    }

    /// The records of a list that are in the file.
    pub fn all_found(self) -> impl Iterator<Item = Entity<'a>> + Clone {
        self.items().filter_map(|item| item.found())
    }

    /// Its number, if it is one.
    #[inline]
    pub fn as_number(&self) -> Option<f64> {
        let at = self.bare().at;
        let number = self.step.number(at + usize::from(self.step.byte(at) == b'\''));
        let whole =
            number.filter(|&(_, end)| matches!(self.step.byte(end), b',' | b')' | b'\'' | b'/' | 0..=b' '));
        whole.map(|number| number.0)
    }

    #[inline]
    pub fn number(&self) -> Read<f64> {
        self.as_number().ok_or_else(|| {
            self.fault(if self.is_set() { "a value that is no finite number" } else { "no number" })
        })
    }

    pub fn number_or(&self, default: f64) -> Read<f64> {
        if self.is_set() { self.number() } else { Ok(default) }
    }

    pub fn numbers(self) -> Read<Vec<f64>> {
        self.items().map(|item| item.number()).collect()
    }

    /// A position in a list of `count`, which the file counts from 1.
    #[inline]
    pub fn index(&self, count: usize) -> Read<usize> {
        let (number, end) = self.step.digits(self.at);
        let index = (number as usize).wrapping_sub(1);
        if end > self.at && index < count {
            Ok(index)
        } else {
            Err(self.fault(format_args!("an index outside 1 to {count}")))
        }
    }

    /// A list of up to three numbers.
    #[inline]
    pub fn vector(&self) -> Read<DVec3> {
        let (step, mut at, mut vector) = (self.step, self.at, [0.0; 3]);
        for slot in &mut vector {
            let Some((number, end)) = step.number(step.skip_blank(at + 1)) else { break };
            (*slot, at) = (number, step.skip_blank(end));
            match step.byte(at) {
                b')' => return Ok(vector.into()),
                b',' => {}
                _ => break,
            }
        }
        Err(self.fault("values that are not two or three finite numbers"))
    }

    /// The coordinates of the point that it refers to, in the file's unit.
    #[inline]
    pub fn coordinates(&self) -> Read<DVec3> {
        let point = self.likely(b"IFCCARTESIANPOINT", Class::CartesianPoint)?;
        if point.class == Class::CartesianPoint {
            point.first().vector()
        } else {
            Err(point.unsupported("point"))
        }
    }

    /// The letters of an enumeration, in the file's case.
    pub fn word(&self) -> Option<&'a str> {
        let value = self.bare();
        let word = matches!(value.lead(), b'.' | b'\'').then(|| self.step.word(value.at + 1))?;
        std::str::from_utf8(word).ok().filter(|word| !word.is_empty())
    }

    pub fn is(&self, word: &str) -> bool {
        self.word().is_some_and(|own| own.eq_ignore_ascii_case(word))
    }

    pub fn flag(&self) -> Option<bool> {
        match self.word()?.as_bytes()[0] {
            b'T' | b't' | b'1' => Some(true),
            b'F' | b'f' | b'0' => Some(false),
            _ => None,
        }
    }

    /// A string that is not empty.
    pub fn text(&self) -> Option<String> {
        let at = self.bare().at;
        let raw = (self.step.byte(at) == b'\'')
            .then(|| self.step.text.get(at + 1..self.step.string_end(at) - 1))??;
        Some(text::decode(raw)).filter(|text| !text.trim().is_empty())
    }
}
