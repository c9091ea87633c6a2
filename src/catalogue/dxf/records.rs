//! The records of a drawing.

use glam::{DVec2, dvec2};

/// A record: its type, and its pairs of a code and a value.
pub(super) struct Record<'a> {
    pub kind: &'a str,
    pub line: usize,
    pub pairs: Vec<(i32, &'a str)>,
}

impl<'a> Record<'a> {
    pub fn text(&self, code: i32) -> Option<&'a str> {
        self.pairs.iter().find(|pair| pair.0 == code).map(|pair| pair.1)
    }

    pub fn parsed(&self, text: &str) -> Result<f64, String> {
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| {
            format!("the {} on line {} has \"{text}\" in the place of a number", self.kind, self.line)
        })
    }

    pub fn number(&self, code: i32, usual: f64) -> Result<f64, String> {
        self.text(code).map_or(Ok(usual), |text| self.parsed(text))
    }

    pub fn point(&self, code: i32) -> Result<DVec2, String> {
        Ok(dvec2(self.number(code, 0.0)?, self.number(code + 10, 0.0)?))
    }

    pub fn has_flag(&self, flag: i64) -> bool {
        self.text(70).and_then(|flags| flags.parse::<i64>().ok()).is_some_and(|flags| flags & flag != 0)
    }
}

pub(super) fn records(text: &str) -> Result<Vec<Record<'_>>, String> {
    let mut lines = text.lines().map(str::trim).zip(1..);
    let mut records = Vec::<Record<'_>>::new();
    while let (Some((code, line)), Some((value, _))) = (lines.next(), lines.next()) {
        match (
            code.parse().map_err(|_| format!("it is no DXF drawing: line {line} is no group code"))?,
            records.last_mut(),
        ) {
            (0, _) if value == "EOF" => return Ok(records),
            (0, _) => records.push(Record { kind: value, line: line + 1, pairs: Vec::new() }),
            (code, Some(record)) => record.pairs.push((code, value)),
            (_, None) => {}
        }
    }
    Err(if records.is_empty() { "it is no DXF drawing" } else { "it is cut off before its EOF" }.into())
}

/// The records after the first that `starts` picks, up to one of the type `end`, and that first one.
pub(super) fn run<'a, 'b>(
    records: &'a [Record<'b>],
    starts: impl Fn(&Record<'_>) -> bool,
    end: &str,
) -> Option<(&'a Record<'b>, &'a [Record<'b>])> {
    let (first, rest) = records[records.iter().position(starts)?..].split_first()?;
    Some((first, &rest[..rest.iter().position(|record| record.kind == end).unwrap_or(rest.len())]))
}
