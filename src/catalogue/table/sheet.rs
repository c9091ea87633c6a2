//! Rows of cells, whatever file they are from.

use super::csv::Blocks;
use std::borrow::Cow;
use std::ops::Range;

/// Where a cell of a merged range has its value from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Merged {
    #[default]
    No,
    FromLeft,
    FromAbove,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cell<'a> {
    pub text: Cow<'a, str>,
    /// Its value, if a workbook holds it as a number.
    pub number: Option<f64>,
    pub merged: Merged,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub cells: Vec<Cell<'a>>,
}

/// The rows that hold something.
pub(super) enum Lines<'a> {
    Held(Vec<Line<'a>>),
    /// They are read anew each time, since their cells are many times the size of their text.
    Text(&'a Blocks<'a>),
}

impl Lines<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Held(lines) => lines.len(),
            Self::Text(blocks) => blocks.rows(),
        }
    }

    /// Those of `rows` that there are.
    pub fn get(&self, rows: Range<usize>) -> Cow<'_, [Line<'_>]> {
        let rows = rows.start.min(self.len())..rows.end.min(self.len());
        match self {
            Self::Held(lines) => lines[rows].into(),
            Self::Text(blocks) => blocks.read(rows).into(),
        }
    }
}

pub(super) struct Sheet<'a> {
    /// Its name, if it is one of a workbook.
    pub name: Option<String>,
    pub lines: Lines<'a>,
}

impl<'a> Line<'a> {
    /// The text in a column, which is empty past the end.
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    /// The cells that hold something, each with its column. One that is merged across counts once.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &Cell<'a>)> + Clone {
        self.cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| !cell.text.is_empty() && cell.merged != Merged::FromLeft)
    }

    /// Whether a cell starts with a digit, as hardly a heading does.
    pub fn has_numbers(&self) -> bool {
        self.filled().any(|(_, cell)| cell.text.starts_with(|letter: char| letter.is_ascii_digit()))
    }

    /// All its text.
    pub fn joined(&self) -> String {
        self.filled().map(|(_, cell)| &cell.text[..]).collect::<Vec<_>>().join(" ")
    }
}

impl Sheet<'_> {
    /// Names some of its lines for a message.
    pub fn place(&self, lines: impl std::fmt::Display) -> String {
        self.name
            .as_ref()
            .map_or_else(|| format!("line {lines}"), |name| format!("sheet {name:?}, row {lines}"))
    }
}
