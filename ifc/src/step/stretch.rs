//! Finding the records in one stretch of the text.

use super::ends::Ends;
use super::index::Pending;
use super::{Step, leading_digits};
use crate::Id;
use crate::schema::Class;
use memchr::{memchr_iter, memchr3};
use std::ops::Range;

/// What a stretch holds.
#[derive(Default)]
pub(super) struct Tally {
    /// Where the reading stopped: at the first record that is not of this stretch.
    pub stop: usize,
    pub records: usize,
    pub lines: usize,
    pub last_id: Id,
    /// Where the last record ends, or else the `DATA` mark.
    pub data_end: usize,
    pub listed: Vec<(Class, Id)>,
    pub pending: Vec<Pending>,
    pub bare_quotes: bool,
    pub rare_sets: RareSets,
    pub schema: String,
    pub headers: usize,
    pub strays: usize,
    /// No record follows the closing mark.
    pub ended: bool,
}

/// The property sets that few files have. Where one is not, no properties need be indexed to look for it.
#[derive(Clone, Copy, Default)]
pub(crate) struct RareSets {
    /// Bonsai's parameters.
    pub may_have_bonsai: bool,
    /// A map conversion, as IFC2X3 has it.
    pub may_have_map: bool,
    /// The marks that jamb has written.
    pub may_have_marks: bool,
}

impl RareSets {
    /// Each name has an underscore, which little else in a set's record has.
    #[inline(never)]
    fn look_in(&mut self, record: &[u8]) {
        let has = |at: usize, word: &[u8]| {
            record.get(at..at + word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word))
        };
        if has(0, b"IFCPROPERTYSET") {
            for at in memchr_iter(b'_', record) {
                self.may_have_bonsai |= has(at - b"BBIM".len(), b"BBIM_");
                self.may_have_map |= has(at, b"_MapConversion");
                self.may_have_marks |= has(at, b"_Marks");
            }
        }
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            may_have_bonsai: self.may_have_bonsai || other.may_have_bonsai,
            may_have_map: self.may_have_map || other.may_have_map,
            may_have_marks: self.may_have_marks || other.may_have_marks,
        }
    }
}

impl Step {
    /// Reads from `at` to the first record.
    pub(super) fn header(&self, at: usize) -> Tally {
        let mut tally = Tally { stop: at, ..Tally::default() };
        while tally.stop < self.text.len() && self.byte(tally.stop) != b'#' {
            tally.stop = self.skip_blank(self.statement(tally.stop, true, &mut tally));
        }
        tally
    }

    /// Enters the records that start in `range` into the index.
    pub(super) fn stretch(&self, range: Range<usize>) -> Tally {
        let (mut at, mut tally, mut ends) = (range.start, Tally::default(), Ends::new());
        while at < range.end {
            if self.byte(at) != b'#' {
                at = self.skip_blank(self.statement(at, false, &mut tally));
                continue;
            }
            let (window, ends) = (at, ends.of(&self.text[at..range.end]));
            if ends.is_empty() {
                at = self.record(at, None, &mut tally);
            }
            for end in ends.iter().map(|&end| window + usize::from(end)) {
                if let Some((id, start, name)) =
                    self.text.get(at..).and_then(<[u8]>::first_chunk).and_then(plain_head)
                {
                    self.enter(id, at + start, name, end, &mut tally);
                } else {
                    at = self.skip_blank(at);
                    if self.byte(at) != b'#' {
                        break;
                    }
                    self.record(at, Some(end), &mut tally);
                }
                at = end;
            }
            at = self.skip_blank(at);
        }
        Tally { stop: at, lines: memchr_iter(b'\n', &self.text[range]).count(), ..tally }
    }

    /// Notes the record at `at`, and returns where it ends, which may be known.
    #[inline(never)]
    fn record(&self, at: usize, end: Option<usize>, tally: &mut Tally) -> usize {
        let (id, after) = self.digits(at + 1);
        let equals = self.skip_blank(after);
        let start = self.skip_blank(equals + 1);
        if self.byte(equals) != b'=' {
            tally.strays += 1;
            return end.unwrap_or_else(|| self.record_end(at).0);
        }
        let (end, bare) = end.map_or_else(|| self.record_end(start), |end| (end, false));
        let name = self.text.get(start..).and_then(<[u8]>::first_chunk).unwrap_or(&[0; 7]);
        self.enter(id, start, name, end, tally);
        tally.bare_quotes |= bare;
        end
    }

    /// Notes a record whose class name starts at `start`, with these letters.
    #[inline(always)]
    fn enter(&self, id: Id, start: usize, name: &[u8; 7], end: usize, tally: &mut Tally) {
        if name[3..].eq_ignore_ascii_case(b"PROP") {
            tally.rare_sets.look_in(self.text.get(start..end).unwrap_or_default());
        }
        if Class::may_be_listed(name) {
            let class = Class::of(self.word(start));
            tally.listed.extend(((class as usize) < Class::LISTED).then_some((class, id)));
        }
        if let Some(pending) = self.index.enter(id, start as u32) {
            tally.pending.push(pending);
        }
        (tally.records, tally.ended) = (tally.records + 1, false);
        (tally.last_id, tally.data_end) = (tally.last_id.max(id), end);
    }

    /// The place after a record's semicolon, and whether its apostrophes do not pair up.
    #[inline(always)]
    pub(super) fn record_end(&self, mut at: usize) -> (usize, bool) {
        let mut quoted = false;
        while let Some(found) = self.text.get(at..).and_then(|rest| memchr3(b';', b'\'', b'/', rest)) {
            at += found + 1;
            match self.text[at - 1] {
                b'\'' => quoted = !quoted,
                b'/' if !quoted && self.byte(at) == b'*' => at = self.comment_end(at - 1),
                b';' if !quoted && (self.text[at - 2] == b')' || self.starts_record(at)) => {
                    return (at, false);
                }
                b';' if quoted
                    && self.text[at - 2] == b')'
                    && matches!(self.byte(at), b'\r' | b'\n')
                    && self.starts_record(at) =>
                {
                    return (at, true);
                }
                _ => {}
            }
        }
        (self.text.len(), false)
    }

    #[cold]
    fn starts_record(&self, at: usize) -> bool {
        let at = self.skip_blank(at);
        let is_record = self.byte(at) == b'#' && self.byte(self.skip_blank(self.digits(at + 1).1)) == b'=';
        is_record
            || self.text[at..].first_chunk::<6>().is_some_and(|word| word.eq_ignore_ascii_case(b"ENDSEC"))
    }

    /// Reads a line of the header or a section mark, and returns where it ends.
    #[cold]
    fn statement(&self, at: usize, in_header: bool, tally: &mut Tally) -> usize {
        let is_letter = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
        let word =
            self.text[at..].iter().take_while(is_letter).map(u8::to_ascii_uppercase).collect::<Vec<u8>>();
        let after = self.skip_blank(at + word.len());
        if self.byte(after) == b'(' && in_header {
            let end = self.header_line_end(after);
            if word == b"FILE_SCHEMA" {
                let name = self.text[after..end].split(|&byte| byte == b'\'').nth(1).unwrap_or_default();
                tally.schema = name
                    .iter()
                    .filter(|byte| byte.is_ascii_graphic())
                    .map(|&byte| char::from(byte.to_ascii_uppercase()))
                    .collect();
            }
            return end;
        }
        match &word[..] {
            b"HEADER" => tally.headers += 1,
            b"END-ISO-10303-21" => tally.ended = true,
            b"ENDSEC" | b"DATA" if in_header => {
                tally.data_end = (after + 1).min(self.text.len()) * usize::from(word == b"DATA")
            }
            b"ISO-10303-21" | b"ENDSEC" | b"DATA" => {}
            _ => {
                tally.strays += usize::from(!tally.ended && self.byte(at) != b';');
                return memchr::memchr2(b';', b'\n', &self.text[at..])
                    .map_or(self.text.len(), |end| at + end + 1);
            }
        }
        if self.byte(after) == b';' { after + 1 } else { after }
    }

    /// Headers hold file paths and names with bare apostrophes, so a line that ends in `);` ends it.
    fn header_line_end(&self, start: usize) -> usize {
        let (mut at, mut quoted) = (start, false);
        while at < self.text.len() {
            match self.text[at] {
                b'\'' => quoted = !quoted,
                b'/' if !quoted && self.byte(at + 1) == b'*' => at = self.comment_end(at) - 1,
                b';' if !quoted
                    || self.text[at - 1] == b')' && matches!(self.byte(at + 1), b'\r' | b'\n') =>
                {
                    return at + 1;
                }
                _ => {}
            }
            at += 1;
        }
        self.text.len()
    }
}

/// The id of a record that starts as nearly all do, `#12= IFC` on a new line, and its class name
/// with the place of that.
#[inline(always)]
fn plain_head(text: &[u8; 32]) -> Option<(Id, usize, &[u8; 7])> {
    let past = |at: usize, optional: u8| at + usize::from(text[at] == optional);
    let hash = past(past(0, b'\r'), b'\n');
    let (mut id, mut length) = leading_digits(text[hash + 1..].first_chunk()?);
    if length == 8 && text[hash + 9].is_ascii_digit() {
        (id, length) = (10 * id + Id::from(text[hash + 9] - b'0'), 9);
    }
    let equals = past(hash + 1 + length, b' ');
    let start = past(equals + 1, b' ');
    (text[hash] == b'#' && text[equals] == b'=' && text[start] >= b'A').then_some((
        id,
        start,
        text[start..].first_chunk()?,
    ))
}
