//! Cut lists: the pieces and the panes of each element, and their totals.

mod lines;
mod lists;

use crate::table::figure::by_name;
use crate::table::{self, Column, Quantity, Table, csv};
use crate::{Element, Model, Unit};
use jamb_kernel::parallel::*;
use lines::Made;
use lists::Lists;
use std::io::{self, Write};

const PIECES: &[Column<'static>] = &[
    Column::plain("label"),
    Column::plain("type_mark"),
    Column::plain("name"),
    Column::plain("role"),
    Column::plain("section"),
    Column::length("length"),
    Column::new("angles", Quantity::Angle),
    Column::length("radius"),
    Column::length("arc_length"),
    Column::plain("count"),
    Column::plain("source"),
    Column::plain("mark"),
    Column::plain("global_id"),
];
const PANES: &[Column<'static>] = &[
    Column::plain("label"),
    Column::plain("type_mark"),
    Column::plain("name"),
    Column::plain("glazing"),
    Column::length("width"),
    Column::length("height"),
    Column::plain("shape"),
    Column::area("area"),
    Column::plain("count"),
    Column::plain("source"),
    Column::plain("mark"),
    Column::plain("global_id"),
];
/// How many columns at the end of those two only identify the element. A table for reading leaves them out.
const IDENTIFYING: usize = 2;
/// CSV is one table, in which a pane has the role `glazing`.
const BOTH: &[Column<'static>] = &[
    Column::plain("mark"),
    Column::plain("name"),
    Column::plain("role"),
    Column::plain("section"),
    Column::length("length"),
    Column::new("angles", Quantity::Angle),
    Column::length("radius"),
    Column::length("arc_length"),
    Column::plain("glazing"),
    Column::length("width"),
    Column::length("height"),
    Column::plain("shape"),
    Column::area("area"),
    Column::plain("count"),
    Column::plain("source"),
    Column::plain("global_id"),
    Column::plain("label"),
    Column::plain("type_mark"),
];
const BY_SECTION: &[Column<'static>] =
    &[Column::plain("section"), Column::length("length"), Column::plain("count")];
const BY_GLAZING: &[Column<'static>] =
    &[Column::plain("glazing"), Column::area("area"), Column::plain("count")];
const LEFT_OUT: &[Column<'static>] =
    &[Column::plain("name"), Column::plain("global_id"), Column::plain("reason")];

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

    /// Its lists. Those of pieces and panes lack their last `dropped` columns.
    fn tables(&self, dropped: usize) -> Vec<Table<'_>> {
        let lists = Lists::of(&self.made, &self.left_out, self.unit);
        let mut tables = vec![
            Table::of_fields("Pieces", self.unit, &PIECES[..PIECES.len() - dropped], lists.pieces),
            Table::of_fields("Panes", self.unit, &PANES[..PANES.len() - dropped], lists.panes),
            Table::of_fields("Totals by section", self.unit, BY_SECTION, lists.totals),
            Table::of_fields("Totals by glazing", self.unit, BY_GLAZING, lists.glazing_totals),
            Table::of_fields("Left out", self.unit, LEFT_OUT, lists.left_out),
        ];
        tables.retain(|table| table.row_count > 0 || table.name == "Pieces");
        tables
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
        csv::write_headings(BOTH, self.unit, out)?;
        csv::write_rows(&self.made, |made, csv| made.print_pieces(self.unit, csv), out)?;
        csv::write_rows(&self.made, |made, csv| made.print_panes(self.unit, csv), out)
    }

    /// Writes it as an Excel workbook, with a sheet for each list. It needs the `xlsx` feature.
    pub fn write_xlsx(&self, out: &mut dyn Write) -> io::Result<()> {
        table::write_workbook(&self.tables(0), out)
    }

    /// Writes each list as an aligned table.
    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        for (index, table) in self.tables(IDENTIFYING).iter().enumerate() {
            writeln!(out, "{}{}", if index > 0 { "\n" } else { "" }, table.name)?;
            table.write_text(out)?;
        }
        Ok(())
    }
}
