//! The TOML form: `[[door]]` and `[[window]]` tables.

use super::draft::Draft;
use super::key::Word;
use super::section::Sections;
use super::{Field, Problem, Value};
use crate::Options;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The newest format that can be read.
const FORMAT: f64 = 1.0;

fn field(value: &Spanned<DeValue<'_>>, line_of: &impl Fn(usize) -> usize) -> Field {
    let number = |number: Option<f64>| Value::Number(number.unwrap_or(f64::NAN));
    let converted = match value.get_ref() {
        DeValue::String(text) => Value::Text(text.to_string()),
        DeValue::Integer(integer) => {
            number(i64::from_str_radix(integer.as_str(), integer.radix()).ok().map(|integer| integer as f64))
        }
        DeValue::Float(float) => number(float.as_str().parse().ok()),
        DeValue::Boolean(flag) => Value::Text(flag.to_string()),
        DeValue::Datetime(time) => Value::Text(time.to_string()),
        DeValue::Array(items) => Value::List(items.iter().map(|item| field(item, line_of)).collect()),
        DeValue::Table(table) => Value::Table(
            table.iter().map(|(key, value)| (key.get_ref().to_string(), field(value, line_of))).collect(),
        ),
    };
    Field { value: converted, line: line_of(value.span().start), unit: None }
}

/// The keys of a file, in small letters. It must have the known format. `noun` says what kind of file it is.
fn top_level(text: &str, noun: &str) -> Result<Vec<(String, Field)>, Problem> {
    let breaks: Vec<usize> = text.match_indices('\n').map(|found| found.0).collect();
    let line_of = |at: usize| 1 + breaks.partition_point(|&end| end < at);
    let document = DeTable::parse(text).map_err(|error| {
        let line = line_of(error.span().map_or(0, |span| span.start));
        let cause = lookalike(text.split('\n').nth(line - 1).unwrap_or_default());
        Problem::new(line, format!("it is not valid TOML: {}", cause.as_deref().unwrap_or(error.message())))
    })?;
    let top: Vec<(String, Field)> = document
        .get_ref()
        .iter()
        .map(|(key, value)| (key.get_ref().to_lowercase(), field(value, &line_of)))
        .collect();
    match top.iter().find(|entry| entry.0 == "format").map(|entry| (&entry.1.value, entry.1.line)) {
        Some((&Value::Number(FORMAT), _)) => {}
        Some((&Value::Number(format), line)) if format > FORMAT => {
            return Err(Problem::new(
                line,
                format!("it has format {format}, and this jamb reads format {FORMAT}; a newer one is needed"),
            ));
        }
        other => {
            return Err(Problem::new(
                other.map_or(1, |format| format.1),
                format!("{noun} must start with format = {FORMAT}, without quotes"),
            ));
        }
    }
    Ok(top)
}

/// The keys of a file that is no catalogue, but for its format.
pub(crate) fn keys_of_toml(text: &str, noun: &str) -> Result<crate::Keys, String> {
    fn keys(table: Vec<(String, Field)>) -> crate::Keys {
        table.into_iter().map(|(name, field)| (name, value(field))).collect()
    }
    fn value(field: Field) -> crate::Value {
        match field.value {
            Value::Unset => crate::Value::Unset,
            Value::Text(text) => text.into(),
            Value::Number(number) => number.into(),
            Value::List(items) => crate::Value::List(items.into_iter().map(value).collect()),
            Value::Table(table) => keys(table).into(),
        }
    }
    let mut top =
        top_level(text, noun).map_err(|problem| format!("line {}: {}", problem.line, problem.message))?;
    top.retain(|(name, _)| name != "format");
    Ok(keys(top))
}

/// The entries. `sections` gets those that the file defines.
pub(super) fn drafts(
    text: &str,
    options: &Options,
    sections: &mut Sections<'_>,
) -> Result<Vec<Draft>, Problem> {
    let top = top_level(text, "a catalogue")?;
    let mut drafts = Vec::new();
    let mut unit = None;
    for (name, field) in &top {
        match name.trim_end_matches('s') {
            "format" | "section" => {}
            "unit" => unit = Some(field.word("Unit")?),
            kind @ ("door" | "window" | "type") => {
                for (line, table) in field.tables(name)? {
                    let mut draft = Draft::native(line, options);
                    if kind != "type" {
                        draft.set(Word::Kind, kind);
                    }
                    draft.gather(table)?;
                    drafts.push(draft);
                }
            }
            _ => {
                return Err(Problem::new(
                    field.line,
                    format!(
                        "the key \"{name}\" is not known; a catalogue holds format, unit, [section.NAME], [[door]] and [[window]]"
                    ),
                ));
            }
        }
    }
    for (_, field) in top.iter().filter(|(name, _)| name.trim_end_matches('s') == "section") {
        sections.define(field, unit)?;
    }
    for draft in &mut drafts {
        draft.unit = unit;
        draft.settle(options.kind);
    }
    drafts.sort_by_cached_key(|draft| draft.line as i64);
    Ok(drafts)
}

/// Names a letter outside a line's strings that only looks like one of TOML's.
fn lookalike(line: &str) -> Option<String> {
    let mut letters =
        line.split(['"', '\'']).step_by(2).flat_map(str::chars).take_while(|&letter| letter != '#');
    letters.find_map(|letter| {
        let (name, plain) = match letter {
            '\u{a0}' | '\u{202f}' => ("a no-break space", "an ordinary space"),
            '\u{200b}' | '\u{feff}' => ("an invisible space", "nothing"),
            '“' | '”' | '„' | '‘' | '’' => ("a curly quote", "a straight one"),
            '−' | '–' => ("a dash", "a hyphen"),
            _ if letter.is_whitespace() && !letter.is_ascii() => ("a special space", "an ordinary space"),
            _ => return None,
        };
        Some(format!("the line has {name} (U+{:04X}); put {plain} in its place", u32::from(letter)))
    })
}
