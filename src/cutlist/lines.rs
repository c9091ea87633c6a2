//! The pieces and the panes of one element.

use crate::table::csv::Csv;
use crate::table::figure::rounded;
use crate::{Element, Marks, Unit};
use jamb_kernel::{CutPane, Layout, Source, Spec};
use serde::Serialize;
use serde_json::Value;
use std::cell::RefCell;

/// The decimals of an angle in degrees, which is finer than any saw is set.
const ANGLE: i32 = 2;

/// An element that has parameters, or a fit.
#[derive(Clone, Debug)]
pub(super) struct Made<'a> {
    element: &'a Element,
    marks: &'a Marks,
    source: Source,
    /// One that has a layout.
    spec: &'a Spec,
}

/// So many of one thing, for one element.
#[derive(Serialize)]
pub(super) struct Line<'a, Thing> {
    global_id: &'a str,
    #[serde(flatten)]
    pub thing: Thing,
    pub count: u64,
    mark: Option<&'a str>,
    name: Option<&'a str>,
    source: &'static str,
    label: &'a str,
    type_mark: &'a str,
}

#[derive(PartialEq, Serialize)]
pub(super) struct Piece {
    role: &'static str,
    pub section: String,
    pub length: f64,
    angles: [f64; 2],
    radius: Option<f64>,
    arc_length: Option<f64>,
}

#[derive(PartialEq, Serialize)]
pub(super) struct Pane {
    width: f64,
    height: f64,
    pub glazing: String,
    shape: &'static str,
    pub area: f64,
}

/// The rows of one element in the columns of CSV. `cells` prints those from the role to the area.
fn print<Thing>(lines: &[Line<'_, Thing>], cells: impl Fn(&Thing, &mut Csv<'_>), csv: &mut Csv<'_>) {
    let mut before = None;
    let mut after = None;
    for line in lines {
        csv.texts(&[line.mark.unwrap_or_default(), line.name.unwrap_or_default()], &mut before);
        cells(&line.thing, csv);
        csv.value(&line.count.into());
        csv.texts(&[line.source, line.global_id, line.label, line.type_mark], &mut after);
        csv.end_row();
    }
}

/// How many columns of CSV only a piece has, and how many only a pane.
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

impl<'a> Made<'a> {
    pub fn of(element: &'a Element, marks: &'a Marks) -> Result<Self, (&'a Element, String)> {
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
        let element = self.element;
        let count = element.description.quantity() as u64;
        let mut lines = Vec::<Line<'a, Thing>>::with_capacity(things.size_hint().0);
        for thing in things {
            match lines.iter_mut().find(|line| line.thing == thing) {
                Some(line) => line.count += count,
                None => lines.push(Line {
                    global_id: element.global_id(),
                    thing,
                    count,
                    mark: element.description.stated().mark.as_deref(),
                    name: element.name(),
                    source: self.source.name(),
                    label: &self.marks.label,
                    type_mark: &self.marks.type_mark,
                }),
            }
        }
        lines
    }

    pub fn print_pieces(&self, unit: Unit, csv: &mut Csv<'_>) {
        print(&pieces(self, unit), Piece::cells, csv);
    }

    pub fn print_panes(&self, unit: Unit, csv: &mut Csv<'_>) {
        print(&panes(self, unit), Pane::cells, csv);
    }
}

pub(super) fn pieces<'a>(made: &Made<'a>, unit: Unit) -> Vec<Line<'a, Piece>> {
    made.lines(made.with_layout(Layout::cuts).into_iter().map(|cut| Piece {
        role: cut.role.name(),
        section: cut.section,
        length: unit.length(cut.length),
        angles: cut.angles.map(|angle| rounded(angle.to_degrees(), ANGLE)),
        radius: cut.radius.map(|radius| unit.length(radius)),
        arc_length: cut.radius.map(|_| unit.length(cut.length)),
    }))
}

pub(super) fn panes<'a>(made: &Made<'a>, unit: Unit) -> Vec<Line<'a, Pane>> {
    made.lines(made.with_layout(Layout::cut_panes).iter().map(|CutPane { outline, glazing, .. }| {
        /// A pane that lacks less of its bounds is a rectangle, in square metres.
        const ROUNDING: f64 = 1e-9;
        let size = outline.bounds().size();
        let area = outline.area();
        let shape = if (area - size.element_product()).abs() < ROUNDING { "rectangle" } else { "shaped" };
        Pane {
            width: unit.length(size.x),
            height: unit.length(size.y),
            glazing: glazing.to_string(),
            shape,
            area: unit.area(area),
        }
    }))
}
