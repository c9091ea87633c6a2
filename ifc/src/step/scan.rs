//! Opening a text: finding its records on all threads, and judging it as a whole.

use super::Step;
use super::index::Index;
use super::stretch::Tally;
use crate::schema::Class;
use crate::{Id, ReadError, limits};
use bytes::Bytes;
use jamb_kernel::parallel::*;
use memchr::{memchr_iter, memmem};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// The bytes that one thread takes at a time. They stay in the second cache.
const STRETCH: usize = 128 << 10;

impl Step {
    pub fn scan(text: Bytes) -> Result<Self, ReadError> {
        Self::scan_by(text, STRETCH)
    }

    fn scan_by(text: Bytes, stretch: usize) -> Result<Self, ReadError> {
        if text.len() as u64 > limits::FILE_BYTES {
            return Err(ReadError::Limit("it is larger than 4 GiB".into()));
        }
        let (mut step, mut tally, stretches) = Self::indexed(text, stretch)?;
        if (tally.lines > tally.records + 3 || tally.strays > 0 || !tally.ended)
            && stretches.into_par_iter().any(|range| splits(&step.text, range).next().is_some())
        {
            (step, tally, _) = Self::indexed(rejoined(&step.text).into(), stretch)?;
        }
        if !tally.ended {
            return Err(ReadError::Truncated(format!(
                "it ends after {} records, without END-ISO-10303-21",
                tally.records
            )));
        }
        if !tally.schema.is_empty() && !tally.schema.starts_with("IFC") {
            return Err(ReadError::NotIfc(format!("it is a STEP file of the schema {}", tally.schema)));
        }
        // Before IFC2X, the attributes of nearly every record were others.
        if ["IFC1", "IFC20"].iter().any(|old| tally.schema.starts_with(old)) {
            return Err(ReadError::TooOld(tally.schema));
        }
        step.schema = tally.schema;
        step.last_id = tally.last_id;
        step.data_end = tally.data_end;
        step.bare_quotes = tally.bare_quotes;
        step.rare_sets = tally.rare_sets;
        let repeated = step.index.settle(tally.pending);
        step.list(tally.listed, &repeated);
        let repairs = [
            step.schema.is_empty().then(|| "the header names no schema".into()),
            (tally.headers > 1).then(|| "the header stands twice".into()),
            step.bare_quotes.then(|| "apostrophes in text are not doubled".into()),
            repeated.iter().min().map(|id| {
                format!("records that repeat an id are skipped: {} in all, such as #{id}", repeated.len())
            }),
            (tally.strays > 0).then(|| {
                format!("stretches of text that are no records are skipped: {} in all", tally.strays)
            }),
        ];
        step.repairs.extend(repairs.into_iter().flatten());
        Ok(step)
    }

    /// The text with its index filled, all that it holds, and the stretches that it was read in.
    fn indexed(text: Bytes, stretch: usize) -> Result<(Self, Tally, Vec<Range<usize>>), ReadError> {
        let mut step = Self { text, ..Self::default() };
        let at = step.skip_blank(if step.text.starts_with(b"\xEF\xBB\xBF") { 3 } else { 0 });
        let head = &step.text[at..(at + 12).min(step.text.len())];
        if !head.eq_ignore_ascii_case(&b"ISO-10303-21"[..head.len()]) {
            return Err(ReadError::NotIfc(
                "it does not start with ISO-10303-21, and is neither ifcXML nor a zip archive".into(),
            ));
        }
        let header = step.header(at);
        step.index = Index::around(step.digits(header.stop + 1).0, step.text.len());
        let cuts = (header.stop..step.text.len()).step_by(stretch).collect::<Vec<_>>();
        let range_at = |&cut: &usize| {
            let start = if cut == header.stop { Some(cut) } else { step.record_after(cut, stretch) }?;
            let mut later = (cut..step.text.len()).step_by(stretch).skip(1);
            Some(start..later.find_map(|cut| step.record_after(cut, stretch)).unwrap_or(step.text.len()))
        };
        let read = |range: Range<usize>| {
            let tally = step.stretch(range.clone());
            (tally.stop == range.end || range.end == step.text.len()).then_some((range, tally))
        };
        let all = cuts.par_iter().with_max_len(1).filter_map(range_at).map(read).collect();
        let Some::<(Vec<_>, Vec<_>)>((ranges, tallies)) = all else {
            // What looked like the start of a record was in a string or a comment.
            return Self::indexed(std::mem::take(&mut step).text, usize::MAX);
        };
        Ok((step, tallies.into_iter().fold(header, Tally::followed_by), ranges))
    }

    /// What looks like the first record after a record's end within `reach` of `at`.
    fn record_after(&self, at: usize, reach: usize) -> Option<usize> {
        let near = &self.text[at..self.text.len().min(at + reach)];
        // Comments are not followed, so that each byte is looked at once.
        let after = |end: usize| at + near.len() - near[end + 2..].trim_ascii_start().len();
        memmem::find_iter(near, b");").map(after).find(|&start| {
            self.byte(start) == b'#' && matches!(self.byte(self.digits(start + 1).1), b'=' | b' ')
        })
    }

    /// Sorts the listed records by class. One that repeats an id is left out.
    fn list(&mut self, listed: Vec<(Class, Id)>, repeated: &[Id]) {
        let mut seen = FxHashSet::default();
        self.listed = vec![Vec::new(); Class::LISTED];
        for (class, id) in listed {
            if repeated.is_empty()
                || self.entity(id).is_some_and(|first| first.class == class) && seen.insert(id)
            {
                self.listed[class as usize].push(id);
            }
        }
    }
}

impl Tally {
    fn followed_by(mut self, next: Self) -> Self {
        self.listed.extend(next.listed);
        self.pending.extend(next.pending);
        Self {
            stop: next.stop,
            records: self.records + next.records,
            lines: self.lines + next.lines,
            last_id: self.last_id.max(next.last_id),
            data_end: self.data_end.max(next.data_end),
            bare_quotes: self.bare_quotes | next.bare_quotes,
            rare_sets: self.rare_sets.or(next.rare_sets),
            headers: self.headers + next.headers,
            strays: self.strays + next.strays,
            ended: next.ended || self.ended && next.records == 0,
            ..self
        }
    }
}

/// The line breaks in `range` that split a name or a number.
fn splits(text: &[u8], range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let in_token = |byte: Option<&u8>| {
        byte.is_some_and(|byte| byte.is_ascii_alphanumeric() || b"#._-+'\\".contains(byte))
    };
    memchr_iter(b'\n', &text[range.clone()]).map(move |at| range.start + at).filter_map(move |at| {
        let before = text[..at].strip_suffix(b"\r").unwrap_or(&text[..at]);
        (in_token(before.last()) && in_token(text.get(at + 1))).then_some(before.len()..at + 1)
    })
}

/// The text without its splits.
fn rejoined(text: &[u8]) -> Vec<u8> {
    let (mut joined, mut kept) = (Vec::with_capacity(text.len()), 0);
    for split in splits(text, 0..text.len()) {
        joined.extend_from_slice(&text[kept..split.start]);
        kept = split.end;
    }
    joined.extend_from_slice(&text[kept..]);
    joined
}

#[cfg(test)]
mod tests {
    use super::*;

    /// All that a scan finds, as text.
    fn found(data: &str, stretch: usize) -> String {
        let text =
            format!("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n{data}ENDSEC;END-ISO-10303-21;");
        let step = Step::scan_by(text.into(), stretch).unwrap();
        let first = |id| Some((id, String::from_utf8_lossy(step.entity(id)?.first().raw()).into_owned()));
        let records: Vec<_> = (0..10).chain([90_000_000]).filter_map(first).collect();
        format!("{records:?} {:?} {:?} {}", step.listed.concat(), step.repairs, step.data_end)
    }

    #[test]
    fn the_first_of_records_with_one_id_counts() {
        let data = "#1=IFCDOOR(1);#2=IFCA(2);#90000000=IFCDOOR(3);#1=IFCDOOR(4);#2=IFCDOOR(5);#90000000=IFCA(6);#1=IFCA(7);";
        for stretch in 1..data.len() {
            let records = r#"[(1, "1"), (2, "2"), (90000000, "3")] [1, 90000000]"#;
            let repair = r#"["records that repeat an id are skipped: 4 in all, such as #1"]"#;
            assert!(found(data, stretch).starts_with(&format!("{records} {repair}")), "{stretch}");
        }
    }

    #[test]
    fn it_is_the_same_wherever_the_stretches_start() {
        for odd in [
            "#3=IFCDOOR('a);#7=IFCDOOR(b);#8=IFCA(c');",
            "/* #6=IFCA(1);\n#7=IFCDOOR(2); */",
            "#3=IFCDOOR('5' door');\n",
            "stray);#3 words;\n",
            "#3=IFCDO\nOR(1\n2);\n\n\n\n",
            "ENDSEC;END-ISO-10303-21;",
        ] {
            let data = format!("#1=IFCA(1);\n#2=IFCWALL(2);\n{odd}#4=IFCDOOR(4);\n#5=IFCA(5);\n");
            let whole = found(&data, usize::MAX);
            assert!(whole.contains("(5, ") && !whole.contains("(7, "), "{whole}");
            (1..data.len()).for_each(|stretch| assert_eq!(found(&data, stretch), whole, "{stretch}"));
        }
    }
}
