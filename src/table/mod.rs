//! Rows of figures, for a terminal, as CSV and as workbooks.

pub(crate) mod csv;
pub(crate) mod figure;
mod order;
pub(crate) mod text;
mod workbook;

pub(crate) use order::natural;
pub(crate) use workbook::{Sheet, write_workbook};

use jamb_kernel::parallel::*;
use std::io::{self, Write};

/// The most letters that a column is padded to, so that one long name does not swell every line.
const WIDEST: usize = 200;
/// How many columns at the start name things. A number in those is a name, and stays on the left.
const NAMING: usize = 2;

/// What stands before a figure that rests on a default, in a table for reading and on a sheet.
pub(crate) const ASSUMED: &str = "~";

/// Whether a letter steers a terminal, or turns the text after it round.
pub(crate) fn steers(letter: char) -> bool {
    letter.is_control() || matches!(letter, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Writes aligned columns, and leaves out those that are empty after the first line.
pub(crate) fn write(lines: &[Vec<String>], out: &mut dyn Write) -> io::Result<()> {
    let used = (0..lines[0].len())
        .filter(|&column| lines.len() == 1 || lines[1..].iter().any(|line| !line[column].is_empty()));
    let widths: Vec<_> = used
        .map(|column| {
            (column, lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0).min(WIDEST))
        })
        .collect();
    for line in lines {
        let padded = |&(column, width): &(usize, usize)| {
            let text = line[column].replace(steers, " ");
            if text.trim_start_matches(ASSUMED).parse::<f64>().is_ok() && column >= NAMING {
                format!("{text:>width$}")
            } else {
                format!("{text:width$}")
            }
        };
        writeln!(out, "{}", widths.iter().map(padded).collect::<Vec<_>>().join("  ").trim_end())?;
    }
    Ok(())
}

/// Gives `take` the text that `print` makes of `items`, in order. Only a few runs are in memory at once, and those
/// are made on all threads.
pub(crate) fn in_runs<Item: Sync>(
    items: &[Item],
    print: impl Fn(&Item, &mut String) + Sync,
    mut take: impl FnMut(&str) -> io::Result<()>,
) -> io::Result<()> {
    /// Runs are short, since one body can take milliseconds. A wave has enough to keep all threads busy.
    const RUN: usize = 8;
    const WAVE: usize = 4096;
    /// Room for the text of a usual run.
    const BYTES: usize = 8192;
    let text_of = |run: &[Item]| {
        let mut text = String::with_capacity(BYTES);
        run.iter().for_each(|item| print(item, &mut text));
        text
    };
    items.chunks(WAVE).try_for_each(|wave| {
        wave.par_chunks(RUN).map(text_of).collect::<Vec<_>>().iter().try_for_each(|text| take(text))
    })
}
