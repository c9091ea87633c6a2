//! Plans and types on numbered sheets of paper, each at a standard scale.

use super::context;
use super::elevation::{self, arranged, tiles};
use super::plan::Bare;
use super::title_block::{Heading, TitleBlock};
use crate::{Drawing, DrawingOptions, Model, Unit};
use glam::{DAffine2, DVec2, dvec2};
use jamb_export::Page;
use jamb_kernel::parallel::*;
use jamb_profiles::Arrange;
use std::io::{self, Write};
use std::sync::Arc;

/// A set of sheets, ready to print.
///
/// ```
/// let model = jamb::Model::open("examples/house.ifc", &jamb::Options::default())?;
/// let sheets = model.plan_sheets(&jamb::DrawingOptions::default().with_paper(jamb::Paper::A4));
/// assert_eq!(sheets.count(), 2);
/// # Ok::<(), jamb::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sheets {
    title: String,
    pages: Vec<Page>,
    warnings: Vec<String>,
}

/// The scales of ISO 5455, or those of an architect's rule, from the one nearest to `first` down.
fn scales(unit: Unit, first: f64) -> impl Iterator<Item = f64> + Clone {
    const METRIC: &[f64] = &[10.0, 20.0, 50.0, 100.0, 200.0, 500.0, 1000.0, 2000.0, 5000.0, 10_000.0];
    const IMPERIAL: &[f64] = &[12.0, 24.0, 48.0, 96.0, 192.0, 384.0, 1200.0, 2400.0, 6000.0];
    let all = if unit.large() == Unit::Foot { IMPERIAL } else { METRIC };
    all.iter().copied().filter(move |scale| *scale > 0.95 * first)
}

/// The scales of a plan, from the largest: those of an architect's rule. At a smaller one, the tags of a row of doors
/// no longer fit beside them.
fn scales_of_plans(unit: Unit) -> &'static [f64] {
    match unit.large() {
        Unit::Foot => &[24.0, 32.0, 48.0, 64.0, 96.0, 128.0, 192.0],
        _ => &[25.0, 50.0, 75.0, 100.0, 125.0, 200.0],
    }
}

/// Whether a plan of this `size` fits its `window` at a larger scale if it is turned by a quarter.
fn is_better_turned(size: DVec2, window: DVec2, unit: Unit) -> bool {
    /// What tags add to it on paper, in metres.
    const TAGS: f64 = 0.025;
    let misfits = |size: DVec2| {
        scales_of_plans(unit).iter().filter(|&&scale| (size / scale + TAGS).cmpgt(window).any()).count()
    };
    misfits(dvec2(size.y, size.x)) < misfits(size)
}

/// What one page shows.
pub(super) struct Shown {
    pub title: String,
    pub subject: Arc<Drawing>,
    /// The middle of its part of the subject.
    pub middle: DVec2,
}

/// A plan on as many pages as it needs, from the top left.
fn parts(plan: Drawing, window: DVec2) -> Vec<Shown> {
    /// How far neighbouring parts overlap on paper, in metres: more than a tag is long.
    const LAP: f64 = 0.04;
    /// The most parts each way. A plan that would need more holds something that has strayed.
    const MOST: f64 = 32.0;
    let (bounds, plan) = (plan.bounds(), Arc::new(plan));
    let step = (window - LAP) * plan.scale;
    let counts = ((bounds.size() - LAP * plan.scale) / step).ceil().max(DVec2::ONE);
    let is_near = |middle: DVec2, point: DVec2| (point - middle).abs().cmple(window * plan.scale / 2.0).all();
    let points: Vec<DVec2> = (plan
        .figures
        .iter()
        .flat_map(|figure| figure.labels.iter().map(|label| label.at).chain([figure.transform.translation])))
    .chain(
        plan.walls
            .iter()
            .flatten()
            .flat_map(|contour| contour.segments())
            .flat_map(|side| [side.start(), side.at(0.5)]),
    )
    .collect();
    let first = bounds.centre() + step * dvec2(-1.0, 1.0) * (counts - 1.0) / 2.0;
    let mut cells: Vec<DVec2> = match counts.max_element() > MOST {
        // Adding zero turns -0 into 0, so that the first row is one row.
        true => {
            points.iter().map(|point| ((point - first) / step * dvec2(1.0, -1.0)).round() + 0.0).collect()
        }
        false => (0..counts.y as u32)
            .flat_map(|row| (0..counts.x as u32).map(move |column| dvec2(column.into(), row.into())))
            .collect(),
    };
    cells.arrange_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
    cells.dedup();
    let middle = |cell: DVec2| first + cell * step * dvec2(1.0, -1.0);
    cells.retain(|&cell| counts == DVec2::ONE || points.iter().any(|&point| is_near(middle(cell), point)));
    let title = |cell: DVec2| match counts == DVec2::ONE {
        true => format!("Plan: {}", plan.name),
        false => format!(
            "Plan: {}, row {} of {}, column {} of {}",
            plan.name,
            cell.y + 1.0,
            counts.y,
            cell.x + 1.0,
            counts.x
        ),
    };
    cells
        .into_iter()
        .map(|cell| Shown { title: title(cell), subject: plan.clone(), middle: middle(cell) })
        .collect()
}

impl Sheets {
    /// A subject at 1:1 is a table, and has no scale.
    pub(super) fn new(
        title: String,
        block: &TitleBlock,
        options: &DrawingOptions,
        shown: Vec<Shown>,
    ) -> Self {
        let count = shown.len();
        let mut warnings: Vec<String> = shown.iter().flat_map(|own| own.subject.warnings.clone()).collect();
        warnings.arrange();
        warnings.dedup();
        let page = |(index, Shown { title, subject, middle })| {
            let is_table = subject.scale == 1.0 && subject.figures.is_empty();
            let heading =
                Heading { title: &title, scale: (!is_table).then_some(subject.scale), index, count };
            Page::new(options.paper.size(), block.drawn(&heading), subject, block.window(), middle)
        };
        Self { title, pages: shown.into_iter().enumerate().map(page).collect(), warnings }
    }

    /// How many sheets there are.
    pub fn count(&self) -> usize {
        self.pages.len()
    }

    /// Writes them as one PDF, and says what had to be left out. It needs the `pdf` feature.
    pub fn write_pdf(&self, out: &mut dyn Write) -> io::Result<Vec<String>> {
        let missing = write(&self.title, &self.pages, out)?;
        let boxes = (!missing.is_empty()).then(|| {
            format!(
                "the font of the PDF lacks {:?}, so boxes stand for those letters",
                missing.chars().take(20).collect::<String>()
            )
        });
        let mut subjects: Vec<&Drawing> = self.pages.iter().map(|page| &*page.subject).collect();
        subjects.dedup_by_key(|subject| std::ptr::from_ref(*subject));
        let mut labels =
            self.pages.iter().map(|page| &page.frame).chain(subjects).flat_map(|drawing| &drawing.labels);
        let backwards = labels.find(|label| label.text.contains(runs_leftward)).map(|label| {
            format!("the PDF sets all text from left to right, so {:?} and its like are garbled; SVG and DXF keep it", label.text)
        });
        Ok(self.warnings.iter().cloned().chain(boxes).chain(backwards).collect())
    }
}

/// Whether it is a letter of Hebrew, Arabic or another script that is written from right to left.
fn runs_leftward(letter: char) -> bool {
    matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}')
}

#[cfg(feature = "pdf")]
use jamb_export::pdf::write;

#[cfg(not(feature = "pdf"))]
fn write(_: &str, _: &[Page], _: &mut dyn Write) -> io::Result<String> {
    Err(io::Error::other("PDF needs jamb to be built with its `pdf` feature"))
}

impl Model {
    /// The tagged plans of all storeys that have a door or a window, with stairs and grid lines. Unless a scale is asked
    /// for, they have the largest usual one at which each fits its sheet, from 1:25 to 1:200. A plan that does not fit
    /// goes on several sheets.
    pub fn plan_sheets(&self, options: &DrawingOptions) -> Sheets {
        self.sheets_of(self.bare_plans(&options.clone().with_tags(true), false), options)
    }

    pub(super) fn sheets_of(
        &self,
        Bare { mut floors, mut turn }: Bare<'_>,
        options: &DrawingOptions,
    ) -> Sheets {
        let options = options.clone().with_tags(true);
        let mut block = TitleBlock::new(self, &options);
        let window = block.window().size();
        let is_wanted = |plan: &Drawing| !plan.figures.is_empty() || !plan.highlights.is_empty();
        if floors.iter().any(|(_, plan)| is_wanted(plan)) {
            let warnings = std::mem::take(&mut floors[0].1.warnings);
            floors.retain(|(_, plan)| is_wanted(plan));
            floors[0].1.warnings = warnings;
        }
        let size = floors.iter().map(|(_, plan)| plan.bounds().size()).fold(DVec2::ZERO, DVec2::max);
        if options.scale.is_none() && is_better_turned(size, window, options.unit) {
            let quarter = DAffine2::from_angle(std::f64::consts::FRAC_PI_2);
            floors.iter_mut().for_each(|(_, plan)| plan.transform(&quarter));
            turn = quarter * turn;
        }
        let mut grid = Vec::new();
        if let Some(ifc) = self.building.ifc.as_ref().filter(|_| options.walls) {
            grid = ifc.grid_lines();
            floors
                .iter_mut()
                .for_each(|(floor, plan)| context::add_stairs(self, floor, options.cut_height, plan, &turn));
        }
        let drawn = |scale: f64| -> Vec<Drawing> {
            let annotated = floors.par_iter().map(|(floor, bare)| {
                let mut plan = bare.clone();
                plan.scale = scale;
                context::add_grid(&grid, &mut plan, &turn);
                self.annotate(floor, &mut plan, &turn, &options);
                plan
            });
            annotated.collect()
        };
        let fits = |plan: &Drawing, scale: f64| plan.bounds().size().cmple(window * scale).all();
        let usual = scales_of_plans(options.unit);
        let is_possible =
            |&scale: &f64| options.scale.is_none() && floors.iter().all(|(_, bare)| fits(bare, scale));
        let mut possible = usual.iter().copied().filter(is_possible).map(drawn);
        let whole = possible.find(|plans| plans.iter().all(|plan| fits(plan, plan.scale)));
        let plans = whole.unwrap_or_else(|| drawn(options.scale_or(usual[usual.len() - 1])));
        let has =
            |wanted: fn(&crate::Figure) -> bool| plans.iter().flat_map(|plan| &plan.figures).any(wanted);
        let cut = Unit::Metre.drawn(options.cut_height) + " m";
        let cut = if options.unit.large() == Unit::Foot { Unit::Foot.drawn(options.cut_height) } else { cut };
        let doubts = [
            (has(|own| own.is_inferred), "A swing with ? is inferred from the door's shape."),
            (has(|own| own.is_unknown), "\"swing?\" marks a door whose swing is unknown."),
        ];
        block.legend = vec![
            format!("A tag has the label, and the type mark in a frame. Cut at {cut}; dashed is above."),
            doubts.iter().filter(|doubt| doubt.0).map(|doubt| doubt.1).collect::<Vec<_>>().join(" "),
            match plans.iter().flat_map(|plan| &plan.highlights).next() {
                None => "",
                Some(highlight) if highlight.is_cloud => "A cloud marks what has changed.",
                Some(_) => "Red is a clash or a floor that is not clear, and green a clear floor.",
            }
            .into(),
        ];
        block.legend.retain(|line| !line.is_empty());
        block.north = Some(self.north(&turn));
        Sheets::new(
            format!("{}: plans", self.title()),
            &block,
            &options,
            plans.into_iter().flat_map(|plan| parts(plan, window)).collect(),
        )
    }

    /// Each type once, on as many sheets as that takes. One that is too large for a sheet follows at a smaller scale.
    pub fn type_sheets(&self, options: &DrawingOptions) -> Sheets {
        let (mut block, types) = (TitleBlock::new(self, options), self.register().types(self.elements()));
        block.legend = elevation::legend(options).into();
        let usual = if options.sections { elevation::SCALE_OF_SECTIONS } else { elevation::SCALE };
        let first = options.scale_or(scales(options.unit, usual).next().unwrap_or(usual));
        let mut all = [first].into_iter().chain(scales(options.unit, 1.2 * first)).peekable();
        let (mut rest, mut shown): (Vec<_>, Vec<Shown>) = (types.iter().collect(), Vec::new());
        while let Some(scale) = all.next().filter(|_| !rest.is_empty()) {
            let (room, is_last) = (block.window().size() * scale, all.peek().is_none());
            let (fitting, others): (Vec<_>, Vec<_>) = tiles(&rest, scale, options)
                .into_iter()
                .zip(rest)
                .partition(|(tile, _)| is_last || tile.1.size().cmple(room).all());
            rest = others.into_iter().map(|other| other.1).collect();
            let mut marks = fitting.iter().map(|own| own.1.mark).collect::<Vec<_>>().into_iter();
            for sheet in arranged(fitting.into_iter().map(|own| own.0).collect(), scale, room) {
                let title = match marks.by_ref().take(sheet.figures.len()).collect::<Vec<_>>()[..] {
                    [first, .., last] => format!("Types {first} to {last}"),
                    ref lone => format!("Type {}", lone.concat()),
                };
                shown.push(Shown { title, subject: sheet.into(), middle: room * dvec2(0.5, -0.5) });
            }
        }
        if shown.is_empty() {
            let subject = Drawing::new("", first).into();
            shown.push(Shown { title: "Types: there are none".into(), subject, middle: DVec2::ZERO });
        }
        Sheets::new(format!("{}: types", self.title()), &block, options, shown)
    }
}

#[cfg(test)]
#[test]
fn a_very_long_plan_has_each_sheet_once() {
    let mut plan = Drawing::new("", 100.0);
    let wall =
        |x: f64| vec![jamb_kernel::Contour::rectangle(jamb_kernel::Bounds::new([x, x + 9.0], [0.0, 1.0]))];
    plan.walls = (0..150).map(|index| wall(10.0 * f64::from(index))).collect();
    assert_eq!(parts(plan, DVec2::splat(0.34)).len(), 50);
}

#[cfg(test)]
#[test]
fn a_plan_is_turned_only_if_that_makes_it_larger() {
    let sizes = [dvec2(9.0, 18.0), dvec2(18.0, 9.0), dvec2(9.0, 10.0)];
    assert_eq!(
        sizes.map(|size| is_better_turned(size, dvec2(0.39, 0.24), Unit::Millimetre)),
        [true, false, false]
    );
}
