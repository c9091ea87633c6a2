//! The sheet of elevations.

use super::Distinct;
use super::sheet::{TEXT, add_title, dimension};
use crate::{Drawing, DrawingOptions, Element, Figure, Label, Model};
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::{Bounds, Stroke};
use rayon::prelude::*;
use std::f64::consts::FRAC_PI_2;

/// The scale, unless another is asked for.
const SCALE: f64 = 50.0;
/// The same with sections, whose members must be wide enough for their figures.
const SCALE_OF_SECTIONS: f64 = 10.0;

impl Model {
    /// A sheet with each distinct type and size once, doors first, seen along +y.
    pub fn elevations(&self, options: &DrawingOptions) -> Drawing {
        let mut distinct = Distinct::among(&self.elements);
        // A catalogue keeps the order that its author gave it.
        let is_sorted = self.building.ifc.is_some();
        distinct.sort_by_key(|it| (it.element.kind(), it.element.type_name().filter(|_| is_sorted)));
        let mut sheet = Drawing::new(
            "Elevations",
            options.scale_or(if options.sections { SCALE_OF_SECTIONS } else { SCALE }),
        );
        let tiles: Vec<Drawing> = distinct.par_iter().map(|it| captioned(it, sheet.scale, options)).collect();
        arrange(&mut sheet, &tiles);
        if options.title {
            add_title(&mut sheet, self.title());
        }
        sheet
    }
}

/// Pastes the tiles in rows, from the top left, with the feet of each row level.
fn arrange(sheet: &mut Drawing, tiles: &[Drawing]) {
    /// The width of a row on paper, in metres: that of an A3 sheet within its margins.
    const ROW: f64 = 0.39;
    /// The fewest tiles that a row has room for, however large they are.
    const ABREAST: f64 = 3.0;
    /// The space between tiles on paper, in metres.
    const GAP: f64 = 0.008;
    /// The most tiles at that width. With more, the sheet grows both ways.
    const FULL: f64 = 60.0;
    let (gap, width) = (GAP * sheet.scale, ROW * sheet.scale * (tiles.len() as f64 / FULL).sqrt().max(1.0));
    let widths = tiles.iter().map(|tile| tile.bounds().size().x + gap);
    let usual = widths.sum::<f64>() / tiles.len() as f64;
    let width =
        if sheet.scale < SCALE { width.max(usual * ABREAST.max((tiles.len() as f64).sqrt())) } else { width };
    let (mut rest, mut top) = (tiles, 0.0);
    while !rest.is_empty() {
        let ends =
            rest.iter().scan(0.0, |x, tile| Some(*x + tile.bounds().size().x + gap).inspect(|end| *x = *end));
        let row;
        (row, rest) = rest.split_at(ends.take_while(|&end| end - gap <= width).count().max(1));
        let (reach, mut x) = (row.iter().map(Drawing::bounds).fold(Bounds::EMPTY, Bounds::union), 0.0);
        for tile in row {
            paste(sheet, tile, dvec2(x - tile.bounds().min.x, top - reach.max.y));
            x += tile.bounds().size().x + gap;
        }
        top -= reach.size().y + gap;
    }
}

fn paste(sheet: &mut Drawing, tile: &Drawing, at: DVec2) {
    let shift = DAffine2::from_translation(at);
    sheet.figures.extend(tile.figures.iter().map(|figure| {
        Figure::new(
            &figure.global_id,
            &figure.name,
            figure.kind,
            figure.symbol.clone(),
            shift * figure.transform,
        )
    }));
    sheet.notes.extend(tile.notes.iter().map(|stroke| {
        Stroke::new(stroke.pen, stroke.segments.iter().map(|segment| segment.transformed(&shift)))
    }));
    sheet.labels.extend(
        tile.labels.iter().map(|label| Label::new(&label.text, label.at + at, label.height, label.angle)),
    );
}

/// One elevation at the origin, with its dimensions.
pub(crate) fn dimensioned(element: &Element, scale: f64, options: &DrawingOptions) -> Drawing {
    /// How far the width's line is below it, in heights of text. Its figure stands between the two.
    const BELOW: f64 = 3.0;
    /// How far the height's line is beside it, in heights of text.
    const BESIDE: f64 = 2.0;
    let (mut tile, symbol, text) = (Drawing::new("", scale), element.elevation(options.apex), TEXT * scale);
    let size = element.description.extent().unwrap_or(DVec2::ONE);
    let reach = symbol.bounds().union(Bounds { min: DVec2::ZERO, max: size });
    let (below, beside) = (reach.min.y - BELOW * text, reach.min.x - BESIDE * text);
    dimension(&mut tile, [dvec2(0.0, below), dvec2(size.x, below)], 0.0, options.unit);
    dimension(&mut tile, [dvec2(beside, 0.0), dvec2(beside, size.y)], FRAC_PI_2, options.unit);
    let name = element.type_name().unwrap_or(element.label());
    tile.figures.push(Figure::new(&element.global_id, name, element.kind(), symbol, DAffine2::IDENTITY));
    tile
}

/// As `dimensioned`, with its name, its operation and its count below it.
fn captioned(Distinct { element, members }: &Distinct<'_>, scale: f64, options: &DrawingOptions) -> Drawing {
    /// How far the first line is below the dimension, in heights of text.
    const FIRST: f64 = 2.0;
    /// From one line to the next, in heights of text.
    const LEADING: f64 = 1.6;
    let (mut tile, text) = (dimensioned(element, scale, options), TEXT * scale);
    if options.sections {
        super::sections::add(&mut tile, element, options.unit);
    }
    let (middle, below) = (tile.labels[0].at.x, tile.bounds().min.y);
    let (mut lines, operation) = (wrapped(&tile.figures[0].name), element.description.seen_operation());
    if !operation.positions().is_empty() {
        lines.extend(wrapped(&operation.name().to_lowercase().replace('_', " ")));
    }
    lines.push(format!("{} ×", members.len()));
    tile.labels.extend(lines.into_iter().enumerate().map(|(index, line)| {
        Label::new(line, dvec2(middle, below - (FIRST + LEADING * index as f64) * text), text, 0.0)
    }));
    tile
}

fn wrapped(text: &str) -> Vec<String> {
    /// The most letters in a line: about the width of a double door on paper.
    const LINE: usize = 26;
    /// The most words, so that an endless name does not swell the sheet.
    const WORDS: usize = 40;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_inclusive([' ', ':', '_']).take(WORDS) {
        match lines.last_mut().filter(|line| line.chars().count() + word.trim_end().chars().count() <= LINE) {
            Some(line) => line.push_str(word),
            None => lines.push(word.into()),
        }
    }
    lines.iter().map(|line| line.trim().into()).collect()
}
