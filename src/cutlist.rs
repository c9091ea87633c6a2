//! Cut lists: the pieces and the panes of each element, and their totals.

use crate::table::csv::{self, Csv};
use crate::table::figure::{by_name, rounded};
use crate::table::{self, Sheet, text};
use crate::{Element, Marks, Model, Unit};
use jamb_kernel::{CutPane, Layout, Source, Spec};
use rayon::prelude::*;
use serde::Serialize;
use serde_json::Value;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Write};

/// The decimals of an angle in degrees, which is finer than any saw is set.
const ANGLE: i32 = 2;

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

#[derive(Clone, Debug)]
struct Made<'a> {
    element: &'a Element,
    marks: &'a Marks,
    source: Source,
    /// One that has a layout.
    spec: &'a Spec,
}

/// So many of one thing, for one element.
#[derive(Serialize)]
struct Line<'a, Thing> {
    global_id: &'a str,
    #[serde(flatten)]
    thing: Thing,
    count: u64,
    mark: Option<String>,
    name: Option<&'a str>,
    source: &'static str,
    label: &'a str,
    type_mark: &'a str,
}

#[derive(PartialEq, Serialize)]
struct Piece {
    role: &'static str,
    section: String,
    length: f64,
    angles: [f64; 2],
    radius: Option<f64>,
    arc_length: Option<f64>,
}

#[derive(PartialEq, Serialize)]
struct Pane {
    width: f64,
    height: f64,
    glazing: String,
    shape: &'static str,
    area: f64,
}

impl<Thing> Line<'_, Thing> {
    /// Its row in the columns of [`BOTH`]. `cells` prints those from the role to the area.
    fn print(&self, cells: impl Fn(&Thing, &mut Csv<'_>), csv: &mut Csv<'_>) {
        [self.mark.as_deref(), self.name].into_iter().for_each(|text| csv.text(text.unwrap_or_default()));
        cells(&self.thing, csv);
        csv.value(&self.count.into());
        [self.source, self.global_id, self.label, self.type_mark].into_iter().for_each(|text| csv.text(text));
        csv.end_row();
    }
}

/// How many columns of [`BOTH`] only a piece has, and how many only a pane.
const OWN_COLUMNS: usize = 5;

impl Piece {
    fn cells(&self, csv: &mut Csv<'_>) {
        csv.text(self.role);
        csv.text(&self.section);
        csv.value(&self.length.into());
        csv.value(&self.angles[..].into());
        csv.value(&self.radius.into());
        csv.value(&self.arc_length.into());
        (0..OWN_COLUMNS).for_each(|_| csv.value(&Value::Null));
    }
}

impl Pane {
    fn cells(&self, csv: &mut Csv<'_>) {
        csv.text("glazing");
        (0..OWN_COLUMNS).for_each(|_| csv.value(&Value::Null));
        csv.text(&self.glazing);
        csv.value(&self.width.into());
        csv.value(&self.height.into());
        csv.text(self.shape);
        csv.value(&self.area.into());
    }
}

#[derive(Serialize)]
struct SectionTotal {
    section: String,
    length: f64,
    count: u64,
}

#[derive(Serialize)]
struct GlazingTotal {
    glazing: String,
    area: f64,
    count: u64,
}

#[derive(Serialize)]
struct LeftOut<'a> {
    global_id: &'a str,
    name: Option<&'a str>,
    reason: &'a str,
}

impl<'a> Made<'a> {
    fn of(element: &'a Element, marks: &'a Marks) -> Result<Self, (&'a Element, String)> {
        let made = |spec, source| Self { element, marks, source, spec };
        let fitted = || {
            element.fit().and_then(|fit| Ok(fit.spec.layout().map(|_| made(&fit.spec, Source::Fitted))?))
        };
        let found = match (element.spec(), element.source()) {
            (_, Source::StandIn) => Err("its parts are defaults that stand in for the real ones".into()),
            (_, Source::None) => Err("it has no geometry".into()),
            (Some(spec), source) => Ok(made(spec, source)),
            (None, _) => fitted().map_err(|misfit| format!("no parameters fit its body: {misfit}")),
        };
        found.map_err(|reason| (element, reason))
    }

    /// Neither a layout nor its pieces are kept: those of a large table would be gigabytes.
    fn with_layout<T>(&self, measure: impl FnOnce(&Layout) -> T) -> T {
        thread_local!(static LAYOUT: RefCell<Layout> = RefCell::default());
        LAYOUT.with_borrow_mut(|layout| {
            _ = layout.resolve(self.spec);
            measure(layout)
        })
    }

    /// Each distinct thing once, counted for all that its row stands for.
    fn lines<Thing: PartialEq>(&self, things: impl Iterator<Item = Thing>) -> Vec<Line<'a, Thing>> {
        let (element, mut lines) = (self.element, Vec::<Line<'a, Thing>>::new());
        let count = element.description.quantity() as u64;
        for thing in things {
            match lines.iter_mut().find(|line| line.thing == thing) {
                Some(line) => line.count += count,
                None => {
                    let (global_id, mark, name) = (element.global_id(), element.mark(), element.name());
                    lines.push(Line {
                        global_id,
                        thing,
                        count,
                        mark,
                        name,
                        source: self.source.name(),
                        label: &self.marks.label,
                        type_mark: &self.marks.type_mark,
                    })
                }
            }
        }
        lines
    }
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

fn pieces<'a>(made: &Made<'a>, unit: Unit) -> Vec<Line<'a, Piece>> {
    made.lines(made.with_layout(Layout::cuts).into_iter().map(|cut| Piece {
        role: cut.role.name(),
        section: cut.section,
        length: unit.length(cut.length),
        angles: cut.angles.map(|angle| rounded(angle.to_degrees(), ANGLE)),
        radius: cut.radius.map(|radius| unit.length(radius)),
        arc_length: cut.radius.map(|_| unit.length(cut.length)),
    }))
}

fn panes<'a>(made: &Made<'a>, unit: Unit) -> Vec<Line<'a, Pane>> {
    made.lines(made.with_layout(Layout::cut_panes).iter().map(|CutPane { outline, glazing, .. }| {
        let (size, area) = (outline.bounds().size(), outline.area());
        let shape = if (area - size.element_product()).abs() < 1e-9 { "rectangle" } else { "shaped" };
        Pane {
            width: unit.length(size.x),
            height: unit.length(size.y),
            glazing: glazing.to_string(),
            shape,
            area: unit.area(area),
        }
    }))
}

/// The amount and the count under each key.
fn totals<Key: Ord>(lines: impl Iterator<Item = (Key, f64, u64)>) -> impl Iterator<Item = (Key, f64, u64)> {
    /// Sums keep no more decimals than their terms have.
    const DECIMALS: i32 = 6;
    let mut totals = BTreeMap::<Key, (f64, u64)>::new();
    for (key, each, count) in lines {
        let total = totals.entry(key).or_default();
        *total = (total.0 + each * count as f64, total.1 + count);
    }
    totals.into_iter().map(|(key, (amount, count))| (key, rounded(amount, DECIMALS), count))
}

/// All its lines in one unit.
#[derive(Serialize)]
struct Lists<'a> {
    format: u32,
    pieces: Vec<Line<'a, Piece>>,
    panes: Vec<Line<'a, Pane>>,
    totals: Vec<SectionTotal>,
    glazing_totals: Vec<GlazingTotal>,
    left_out: Vec<LeftOut<'a>>,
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

    fn lists(&self, unit: Unit) -> Lists<'_> {
        let pieces: Vec<_> = self.made.par_iter().flat_map_iter(|made| pieces(made, unit)).collect();
        let panes: Vec<_> = self.made.par_iter().flat_map_iter(|made| panes(made, unit)).collect();
        let sections =
            totals(pieces.iter().map(|line| (line.thing.section.clone(), line.thing.length, line.count)));
        let glazings =
            totals(panes.iter().map(|line| (line.thing.glazing.clone(), line.thing.area, line.count)));
        let left_out = self.left_out().map(|(it, reason)| LeftOut {
            global_id: it.global_id(),
            name: it.name(),
            reason,
        });
        Lists {
            format: 1,
            totals: sections
                .map(|(section, length, count)| SectionTotal { section, length, count })
                .collect(),
            glazing_totals: glazings
                .map(|(glazing, area, count)| GlazingTotal { glazing, area, count })
                .collect(),
            left_out: left_out.collect(),
            pieces,
            panes,
        }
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
        let lists = self.lists(self.unit);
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
        let lists = by_name(self.lists(Unit::Metre));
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
        let of_pieces = |made: &Made<'_>, csv: &mut Csv<'_>| {
            pieces(made, self.unit).iter().for_each(|line| line.print(Piece::cells, csv));
        };
        let of_panes = |made: &Made<'_>, csv: &mut Csv<'_>| {
            panes(made, self.unit).iter().for_each(|line| line.print(Pane::cells, csv));
        };
        csv::write_rows(&self.made, of_pieces, out)?;
        csv::write_rows(&self.made, of_panes, out)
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
