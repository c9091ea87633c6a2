//! The CSV form: one row for each door or window, as spreadsheets save it.

use super::key::{Column, Key, Word};
use super::{Entry, Field, Problem, Value};
use crate::Unit;

/// How many rows of title may stand above the header.
const TITLE_ROWS: usize = 20;

pub(super) struct Header {
    delimiter: u8,
    row: usize,
    /// How many of its cells are known names.
    pub known: usize,
}

/// Each row with its line.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = (usize, csv::StringRecord)> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let (mut line, mut counted) = (1, 0);
    reader.into_records().flatten().map(move |row| {
        // A row's position is before the empty lines that lead up to it.
        let start = row.position().map_or(0, |position| position.byte() as usize);
        let start = text.len() - text[start..].trim_start_matches(['\r', '\n']).len();
        line += text[counted..start].replace("\r\n", "\n").matches(['\r', '\n']).count();
        counted = start;
        (line, row)
    })
}

/// A heading such as `Width`, `Width (mm)`, `width [m]` or `WIDTH_IN`.
fn heading(text: &str) -> Result<(Column, Option<Unit>), String> {
    let bare = text.trim_end_matches([')', ']', ':', '*', ' ']);
    let (name, suffix) =
        bare.rsplit_once(['(', '[']).or_else(|| bare.rsplit_once([' ', '_', '/', ','])).unwrap_or((bare, ""));
    let is_plain = ["deg", "degrees", "°", "-", "ratio"].contains(&suffix.trim().to_lowercase().as_str());
    match (Key::column(bare), suffix.trim().parse::<Unit>()) {
        (Err(_), unit) if unit.is_ok() || is_plain => {
            Key::column(name.trim()).map(|column| (column, unit.ok()))
        }
        (column, _) => column.map(|column| (column, None)),
    }
}

/// The row and the delimiter that give the most known names.
pub(super) fn find_header(text: &str) -> Option<Header> {
    let candidates = b"\t;,".iter().flat_map(|&delimiter| {
        let known = |cells: &csv::StringRecord| {
            cells.iter().take(200).filter(|cell| cell.len() < 60 && heading(cell).is_ok()).count()
        };
        rows(text, delimiter).take(TITLE_ROWS).enumerate().map(move |(row, (_, cells))| Header {
            delimiter,
            row,
            known: known(&cells),
        })
    });
    candidates
        .filter(|header| header.known > 0)
        .max_by_key(|header| (header.known, std::cmp::Reverse(header.row)))
}

pub(super) fn entries(text: &str) -> Result<Vec<Entry>, Problem> {
    let header = find_header(text).ok_or((
        1,
        "it is no catalogue: no row has column names such as Name, Operation, Width and Height".into(),
    ))?;
    let mut rows = rows(text, header.delimiter);
    let title: Vec<_> = rows.by_ref().take(header.row).collect();
    let unit = title.iter().find_map(|(_, row)| stated_unit(&row.iter().collect::<Vec<_>>().join(" ")));
    let (line, names) = rows.next().unwrap_or_default();
    let mut columns: Vec<Option<(Column, Option<Unit>)>> = Vec::new();
    for name in &names {
        // `Type` is the operation where the rows have a name of their own, and else their name.
        let has = |word: Word| {
            names.iter().any(|other| heading(other).is_ok_and(|(column, _)| column.0 == Key::Word(word)))
        };
        let name = match name.eq_ignore_ascii_case("type") {
            true => [Word::Name, Word::Operation]
                .into_iter()
                .find(|&word| !has(word))
                .unwrap_or(Word::Kind)
                .name(),
            false => name,
        };
        let unknown = |nearest: String| {
            (
                line,
                format!(
                    "the column \"{name}\" is not known; the nearest valid name is {nearest}, and a name that starts with # is skipped"
                ),
            )
        };
        let column = (!name.is_empty() && !name.starts_with('#'))
            .then(|| heading(name))
            .transpose()
            .map_err(unknown)?;
        if column.is_some_and(|(column, _)| {
            column.0 != Key::Word(Word::Note) && columns.iter().flatten().any(|other| other.0 == column)
        }) {
            return Err((line, format!("the column \"{name}\" stands twice")));
        }
        columns.push(column);
    }
    let is_entry =
        |(_, row): &(usize, csv::StringRecord)| row.iter().any(|cell| !cell.is_empty()) && *row != names;
    let entry = |(line, row): (usize, csv::StringRecord)| {
        let cells = row.iter().enumerate().filter(|(_, cell)| !matches!(*cell, "" | "-" | "–"));
        let field = |(index, cell): (usize, &str)| {
            columns
                .get(index)?
                .map(|(column, unit)| (column, Field { value: Value::Text(cell.into()), line, unit }))
        };
        let stray = cells.clone().find(|&(index, _)| names.get(index).is_none_or(str::is_empty));
        let problem = stray.map(|(_, cell)| {
            format!(
                "the value \"{cell}\" stands under no column name; a number with a decimal comma needs quotes"
            )
        });
        Entry { line, fields: cells.filter_map(field).collect(), unit, problem }
    };
    Ok(rows.filter(is_entry).map(entry).collect())
}

/// The unit of a title such as `unit: cm` or `All sizes in inches`.
fn stated_unit(title: &str) -> Option<Unit> {
    let words: Vec<String> = title
        .split(|letter: char| !letter.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect();
    let names_unit = |at: &usize| {
        ["unit", "units", "sizes", "dimensions", "lengths", "measurements", "values"]
            .contains(&words[*at].as_str())
    };
    (0..words.len()).filter(names_unit).find_map(|at| {
        words[at + 1..]
            .iter()
            .find(|word| !["are", "in"].contains(&word.as_str()) || words.last() == Some(word))?
            .parse()
            .ok()
    })
}
