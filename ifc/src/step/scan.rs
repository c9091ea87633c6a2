//! Finding the records.

use super::Step;
use super::ends::plain_ends;
use crate::schema::Class;
use crate::{ReadError, limits};
use memchr::{memchr_iter, memchr3};

/// The bytes that are searched for the ends of records at a time. They stay in the first cache.
const WINDOW: usize = 8 << 10;

/// What was read past, counted by kind.
#[derive(Default)]
struct Tally {
    records: usize,
    first: usize,
    headers: usize,
    /// How many ids are repeated, and the last of them.
    duplicates: (usize, crate::Id),
    strays: usize,
    ended: bool,
}

impl Step {
    pub fn scan(text: bytes::Bytes) -> Result<Self, ReadError> {
        if text.len() as u64 > limits::FILE_BYTES {
            return Err(ReadError::Limit("it is larger than 4 GiB".into()));
        }
        let (mut step, mut tally) = Self::index(text)?;
        let lines = memchr_iter(b'\n', &step.text[tally.first..]).count();
        if (lines > tally.records + 3 || tally.strays > 0 || !tally.ended)
            && let Some(text) = rejoined(&step.text, tally.first)
        {
            (step, tally) = Self::index(text.into())?;
        }
        if !tally.ended {
            return Err(ReadError::Truncated(format!(
                "it ends after {} records, without END-ISO-10303-21",
                tally.records
            )));
        }
        if !step.schema.is_empty() && !step.schema.starts_with("IFC") {
            return Err(ReadError::NotIfc(format!("it is a STEP file of the schema {}", step.schema)));
        }
        let repairs = [
            (step.schema.is_empty(), "the header names no schema".into()),
            (tally.headers > 1, "the header stands twice".into()),
            (step.bare_quotes, "apostrophes in text are not doubled".into()),
            (
                tally.duplicates.0 > 0,
                format!(
                    "records that repeat an id are skipped: {} in all, such as #{}",
                    tally.duplicates.0, tally.duplicates.1
                ),
            ),
            (
                tally.strays > 0,
                format!("stretches of text that are no records are skipped: {} in all", tally.strays),
            ),
        ];
        step.repairs.extend(repairs.into_iter().filter(|repair| repair.0).map(|repair| repair.1));
        Ok(step)
    }

    fn index(text: bytes::Bytes) -> Result<(Self, Tally), ReadError> {
        let mut step = Self {
            // Zeroed memory costs nothing until it is touched.
            dense: vec![0; text.len() / 12 + 1024],
            text,
            schema: String::new(),
            repairs: Vec::new(),
            first_id: 0,
            last_id: 0,
            data_end: 0,
            sparse: Default::default(),
            listed: Default::default(),
            bare_quotes: false,
        };
        let mut tally = Tally::default();
        let mut at = step.skip_blank(if step.text.starts_with(b"\xEF\xBB\xBF") { 3 } else { 0 });
        let head = &step.text[at..(at + 12).min(step.text.len())];
        if !head.eq_ignore_ascii_case(&b"ISO-10303-21"[..head.len()]) {
            return Err(ReadError::NotIfc(
                "it does not start with ISO-10303-21, and is neither ifcXML nor a zip archive".into(),
            ));
        }
        let mut ends = Vec::new();
        while at < step.text.len() {
            if step.byte(at) != b'#' {
                let end = step.statement(at, &mut tally);
                at = step.skip_blank(end);
                continue;
            }
            if tally.records == 0 {
                let id = step.digits(at + 1).0;
                (tally.first, step.first_id) = (at, id.saturating_sub(step.dense.len() as u64 / 2));
            }
            let window = at;
            plain_ends(&step.text[at..step.text.len().min(at + WINDOW)], &mut ends);
            if ends.is_empty() {
                let end = step.record(at, None, &mut tally);
                at = step.skip_blank(end);
            }
            for &end in &ends {
                if step.byte(at) != b'#' {
                    break;
                }
                let end = step.record(at, Some(window + end as usize), &mut tally);
                at = step.skip_blank(end);
            }
        }
        Ok((step, tally))
    }

    /// Notes the record at `at`, and returns where it ends, which may be known.
    #[inline(always)]
    fn record(&mut self, at: usize, end: Option<usize>, tally: &mut Tally) -> usize {
        let (id, after) = self.digits(at + 1);
        let equals = self.skip_blank(after);
        let start = self.skip_blank(equals + 1);
        if self.byte(equals) != b'=' {
            tally.strays += 1;
            return end.unwrap_or_else(|| self.record_end(at).0);
        }
        let may_be_listed = Class::may_be_listed([self.byte(start + 3), self.byte(start + 4)]);
        let class = if may_be_listed { Class::of(self.word(start)) } else { Class::Other };
        let ((end, bare), slot) =
            (end.map_or_else(|| self.record_end(start), |end| (end, false)), self.slot_of(id));
        let slot = match self.dense.get_mut(slot) {
            Some(slot) => slot,
            None => {
                if self.sparse.capacity() == 0 {
                    self.sparse.reserve(((self.text.len() - at) / 64).min(1 << 18));
                }
                self.sparse.entry(id).or_default()
            }
        };
        if *slot == 0 {
            *slot = start as u32;
            self.listed.get_mut(class as usize).into_iter().for_each(|list| list.push(id));
        } else {
            tally.duplicates = (tally.duplicates.0 + 1, id);
        }
        (tally.records, tally.ended) = (tally.records + 1, false);
        (self.last_id, self.data_end, self.bare_quotes) =
            (self.last_id.max(id), end, self.bare_quotes | bare);
        end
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
    fn statement(&mut self, at: usize, tally: &mut Tally) -> usize {
        let is_letter = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
        let word =
            self.text[at..].iter().take_while(is_letter).map(u8::to_ascii_uppercase).collect::<Vec<u8>>();
        let after = self.skip_blank(at + word.len());
        if self.byte(after) == b'(' && tally.records == 0 {
            let end = self.header_line_end(after);
            if word == b"FILE_SCHEMA" {
                let name = self.text[after..end].split(|&byte| byte == b'\'').nth(1).unwrap_or_default();
                self.schema = name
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
            b"ENDSEC" | b"DATA" if tally.records == 0 => {
                self.data_end = (after + 1).min(self.text.len()) * usize::from(word == b"DATA")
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

/// The text without the line breaks that split a name or number, if there are any after `first`.
fn rejoined(text: &[u8], first: usize) -> Option<Vec<u8>> {
    let in_token = |byte: Option<&u8>| {
        byte.is_some_and(|byte| byte.is_ascii_alphanumeric() || b"#._-+'\\".contains(byte))
    };
    let splits = |from: usize| {
        memchr_iter(b'\n', &text[from..]).filter_map(move |at| {
            let before = text[..from + at].strip_suffix(b"\r").unwrap_or(&text[..from + at]);
            (in_token(before.last()) && in_token(text.get(from + at + 1)))
                .then_some(before.len()..from + at + 1)
        })
    };
    splits(first).next()?;
    let (mut joined, mut kept) = (Vec::with_capacity(text.len()), 0);
    for split in splits(0) {
        joined.extend_from_slice(&text[kept..split.start]);
        kept = split.end;
    }
    joined.extend_from_slice(&text[kept..]);
    Some(joined)
}
