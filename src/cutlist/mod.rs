//! Cut lists: the pieces and the panes of each element, and their totals.

mod lines;
mod lists;

use crate::table::figure::by_name;
use crate::table::{self, Sheet, csv, text};
use crate::{Element, Model, Unit};
use jamb_kernel::parallel::*;
use lines::Made;
use lists::Lists;
use serde::Serialize;
use std::io::{self, Write};

const PIECES: &str =
    "label type_mark name role section length angles radius arc_length count source mark global_id";
const PANES: &str = "label type_mark name glazing width height shape area count source mark global_id";
/// CSV is one table, in which a pane has the role `glazing`.
const BOTH: &str = "mark name role section length angles radius arc_length glazing width height shape area count source global_id label type_mark";

/// What a workshop cuts and orders for a model. An explicit body counts by the parameters that fit it.
///
/// ```
/// let model = jamb::Model::open("examples/joinery.toml", &jamb::Options::default())?;
/// let mut csv = Vec::new();
/// model.cut_list().with_unit(jamb::Unit::Millimetre).write_csv(&mut csv)?;
/// assert!(String::from_utf8(csv)?.contains("lining,timber-68,1230,45 + 45"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct CutList<'a> {
    made: Vec<Made<'a>>,
    left_out: Vec<(&'a Element, String)>,
    unit: Unit,
}

impl Model {
    /// Its cut list, in metres.
    pub fn cut_list(&self) -> CutList<'_> {
        let register = self.register();
        let (made, left_out) =
            self.elements.par_iter().map(|element| Made::of(element, register.of(element))).partition_map(
                |found| match found {
                    Ok(made) => rayon::iter::Either::Left(made),
                    Err(reason) => rayon::iter::Either::Right(reason),
                },
            );
        CutList { made, left_out, unit: Unit::Metre }
    }
}

impl<'a> CutList<'a> {
    /// With lengths in this unit. Areas are in square metres, or feet if the unit is inches or feet.
    #[must_use]
    pub fn with_unit(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }

    /// The elements that it has no pieces for, each with the reason.
    pub fn left_out(&self) -> impl Iterator<Item = (&'a Element, &str)> {
        self.left_out.iter().map(|(element, reason)| (*element, &reason[..]))
    }

    fn headings(&self, columns: &str) -> Vec<String> {
        columns.split(' ').map(|column| text::heading(column, self.unit)).collect()
    }

    fn sheet(&self, name: &'static str, columns: &str, lines: &[impl Serialize]) -> Sheet {
        let cells = |line| {
            let mut fields = by_name(line);
            columns.split(' ').map(|column| fields.remove(column).unwrap_or_default()).collect()
        };
        Sheet { name, headings: self.headings(columns), rows: lines.iter().map(cells).collect() }
    }

    fn sheets(&self, [pieces, panes]: [&str; 2]) -> Vec<Sheet> {
        let lists = Lists::of(&self.made, &self.left_out, self.unit);
        let mut sheets = vec![
            self.sheet("Pieces", pieces, &lists.pieces),
            self.sheet("Panes", panes, &lists.panes),
            self.sheet("Totals by section", "section length count", &lists.totals),
            self.sheet("Totals by glazing", "glazing area count", &lists.glazing_totals),
            self.sheet("Left out", "name global_id reason", &lists.left_out),
        ];
        sheets.retain(|sheet| !sheet.rows.is_empty() || sheet.name == "Pieces");
        sheets
    }

    /// Writes it as JSON, always in metres.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let lists = by_name(Lists::of(&self.made, &self.left_out, Unit::Metre));
        for (index, (name, value)) in lists.iter().enumerate() {
            let lines = value
                .as_array()
                .map(|lines| lines.iter().map(|line| format!("\n{line}")).collect::<Vec<_>>().join(","));
            write!(
                out,
                "{}\"{name}\": {}",
                if index == 0 { "{" } else { ",\n" },
                lines.map_or(value.to_string(), |lines| format!("[{lines}]"))
            )?;
        }
        writeln!(out, "}}")
    }

    /// Writes its pieces and its panes as one table of CSV. It has no totals, so that its columns can be summed.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::write_headings(&self.headings(BOTH), out)?;
        csv::write_rows(&self.made, |made, csv| made.print_pieces(self.unit, csv), out)?;
        csv::write_rows(&self.made, |made, csv| made.print_panes(self.unit, csv), out)
    }

    /// Writes it as an Excel workbook, with a sheet for each list. It needs the `xlsx` feature.
    pub fn write_xlsx(&self, out: &mut dyn Write) -> io::Result<()> {
        table::write_workbook(&self.sheets([PIECES, PANES]), out)
    }

    /// Writes each list as an aligned table.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        for (index, sheet) in
            self.sheets([PIECES, PANES].map(|all| all.trim_end_matches(" mark global_id"))).iter().enumerate()
        {
            writeln!(out, "{}{}", if index > 0 { "\n" } else { "" }, sheet.name)?;
            table::write(&sheet.lines(|column, value| text::readable(column, value, self.unit)), out)?;
        }
        Ok(())
    }
}
