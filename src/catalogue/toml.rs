//! The TOML form: `[[door]]` and `[[window]]` tables.

use super::entry::Entry;
use super::key::{Column, Key, MAX_PANELS, Word};
use super::section::Sections;
use super::text::is_near;
use super::{Field, Problem, Value};
use jamb_kernel::Kind;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The newest format that can be read.
const FORMAT: f64 = 1.0;

type Table = [(String, Field)];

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

impl Field {
    /// The tables of an array of tables, or a lone one.
    fn tables(&self, name: &str) -> Result<Vec<(usize, &Table)>, Problem> {
        match &self.value {
            Value::Table(table) => Ok(vec![(self.line, table)]),
            Value::List(items) => {
                Ok(items.iter().map(|item| item.tables(name)).collect::<Result<Vec<_>, _>>()?.concat())
            }
            _ => Err((self.line, format!("{name} must be a table"))),
        }
    }
}

pub(super) fn unknown_key(name: &str, field: &Field, nearest: &str) -> Problem {
    let hint = if is_near(name, nearest) {
        format!("the nearest valid name is {nearest}")
    } else {
        "the manual's page on catalogues lists the keys".into()
    };
    (field.line, format!("the key \"{name}\" is not known; {hint}"))
}

/// The entries. `sections` gets those that the file defines.
pub(super) fn entries(
    text: &str,
    kind: Option<Kind>,
    sections: &mut Sections<'_>,
) -> Result<Vec<Entry>, Problem> {
    let breaks: Vec<usize> = text.match_indices('\n').map(|found| found.0).collect();
    let line_of = |at: usize| 1 + breaks.partition_point(|&end| end < at);
    let document = DeTable::parse(text).map_err(|error| {
        let line = line_of(error.span().map_or(0, |span| span.start));
        let cause = lookalike(text.split('\n').nth(line - 1).unwrap_or_default());
        (line, format!("it is not valid TOML: {}", cause.as_deref().unwrap_or(error.message())))
    })?;
    let top: Vec<(String, Field)> = document
        .get_ref()
        .iter()
        .map(|(key, value)| (key.get_ref().to_lowercase(), field(value, &line_of)))
        .collect();
    match top.iter().find(|entry| entry.0 == "format").map(|entry| (&entry.1.value, entry.1.line)) {
        Some((&Value::Number(FORMAT), _)) => {}
        Some((&Value::Number(format), line)) if format > FORMAT => {
            return Err((
                line,
                format!("it has format {format}, and this jamb reads format {FORMAT}; a newer one is needed"),
            ));
        }
        other => {
            return Err((
                other.map_or(1, |format| format.1),
                format!("a catalogue must start with format = {FORMAT}, without quotes"),
            ));
        }
    }
    let (mut entries, mut unit) = (Vec::new(), None);
    for (name, field) in &top {
        match name.trim_end_matches('s') {
            "format" | "section" => {}
            "unit" => unit = Some(field.word("Unit")?),
            kind @ ("door" | "window" | "type") => {
                for (line, table) in field.tables(name)? {
                    let mut fields = Vec::from_iter((kind != "type").then(|| {
                        (
                            (Key::Word(Word::Kind), None),
                            Field { value: Value::Text(kind.into()), line, unit: None },
                        )
                    }));
                    gather(table, &mut fields)?;
                    let repeats = |index: &usize| {
                        fields[..*index].iter().any(|other| {
                            other.0 == fields[*index].0 && other.1.text() != fields[*index].1.text()
                        })
                    };
                    if let Some(((key, _), field)) =
                        (0..fields.len()).find(repeats).map(|index| &fields[index])
                    {
                        return Err(field.refuse(key, "stands twice"));
                    }
                    entries.push(Entry { line, fields, is_native: true, ..Entry::default() });
                }
            }
            _ => {
                return Err((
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
    for entry in &mut entries {
        entry.unit = unit;
        entry.settle(kind);
    }
    entries.sort_by_key(|entry| entry.line);
    Ok(entries)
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

fn gather(table: &Table, fields: &mut Vec<(Column, Field)>) -> Result<(), Problem> {
    for (name, field) in table {
        match (name.to_lowercase().trim_end_matches('s'), &field.value) {
            ("panel", _) => {
                for (index, (line, panel)) in field.tables(name)?.into_iter().enumerate() {
                    if index >= MAX_PANELS {
                        return Err((line, format!("there are more than the limit of {MAX_PANELS} panels")));
                    }
                    for (name, field) in panel {
                        fields.push((
                            (
                                Key::of_panel(name).map_err(|nearest| unknown_key(name, field, nearest))?,
                                Some(index),
                            ),
                            field.clone(),
                        ));
                    }
                }
            }
            (group @ ("placement" | "material" | "lining"), Value::Table(inner)) => {
                let first = fields.len();
                gather(inner, fields)?;
                let glass = fields[first..]
                    .iter_mut()
                    .find(|field| group == "material" && field.0.0 == Key::Word(Word::Glazing));
                glass.into_iter().for_each(|field| field.0.0 = Key::Word(Word::GlazingMaterial));
            }
            _ => fields.push((
                Key::column(name).map_err(|nearest| unknown_key(name, field, &nearest))?,
                field.clone(),
            )),
        }
    }
    Ok(())
}
