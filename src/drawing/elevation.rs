//! The sheet of elevations.

use super::sheet::{TEXT, add_title, length};
use super::symbol::fitted_leaves;
use crate::{Drawing, DrawingOptions, Element, Figure, Label, Model};
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::{Apex, Bounds, Kind, Pen, Stroke, Symbol};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::f64::consts::FRAC_PI_2;

/// The width of a row on paper, in metres: that of an A3 sheet within its margins.
const ROW: f64 = 0.39;
/// The most letters in a line of a caption.
const LINE: usize = 26;

pub(crate) fn elevation_of(element: &Element, apex: Apex) -> Symbol {
    let mut symbol = match (element.layout(), element.view()) {
        (Some(layout), _) => layout.elevation(apex),
        (None, None) => return Symbol::default(),
        (None, Some(view)) => {
            let leaves = fitted_leaves(element, &view).map(|(layout, leaves)| {
                layout.opening_marks(apex).transformed(&DAffine2::from_translation(DVec2::X * leaves.x[0]))
            });
            let sashes = || {
                let (record, size) = (
                    element.record.as_ref().filter(|_| element.kind() == Kind::Window)?,
                    element.setting()?.size(),
                );
                Some(
                    record
                        .ifc
                        .spec(&record.product)
                        .ok()?
                        .with_size(size.x, size.y)
                        .layout()
                        .ok()?
                        .opening_marks(apex),
                )
            };
            let mut symbol = leaves.or_else(sashes).unwrap_or_default();
            symbol.strokes.extend(super::edges::visible(&view));
            symbol
        }
    };
    if let Some(setting) = element.setting().filter(|setting| setting.frame.is_mirrored()) {
        symbol = symbol.transformed(&DAffine2::from_scale_angle_translation(
            dvec2(-1.0, 1.0),
            0.0,
            DVec2::X * setting.size().x,
        ));
    }
    symbol
}

impl Element {
    /// What elements that have one elevation share: type, operation, size and handedness.
    pub(crate) fn elevation_key(&self) -> Option<impl std::hash::Hash + Eq + Send + use<'_>> {
        let setting = self.setting().filter(|_| self.shape().is_some())?;
        let operation = if setting.frame.is_mirrored() { self.operation.mirrored() } else { self.operation };
        // Without a type, only the shape tells what is the same.
        let shape = self
            .shape()
            .filter(|_| self.type_name.is_none() || self.record.is_none())
            .map(|(mesh, _)| mesh.triangles().len());
        Some((
            operation,
            self.type_name(),
            (setting.size() * 1e3).round().as_i64vec2(),
            self.built.is_some(),
            shape,
        ))
    }
}

impl Model {
    /// A sheet with each distinct type and size once, doors first, seen along +y.
    pub fn elevations(&self, options: &DrawingOptions) -> Drawing {
        let (mut groups, mut known) = (Vec::<(&Element, usize)>::new(), FxHashMap::default());
        let keys: Vec<_> = self
            .elements
            .par_iter()
            .filter_map(|element| Some((element, element.elevation_key()?)))
            .collect();
        for (element, key) in keys {
            let index = *known.entry(key).or_insert(groups.len());
            groups.extend((index == groups.len()).then_some((element, 0)));
            groups[index].1 += 1;
        }
        groups.sort_by_key(|(element, _)| {
            (element.kind(), element.type_name().filter(|_| element.record.is_some()))
        });
        let mut drawing = Drawing::new("Elevations", options.scale_or(50.0));
        let tiles: Vec<Drawing> =
            groups.par_iter().map(|&(element, count)| tile(element, count, drawing.scale, options)).collect();
        let (gap, width) =
            (0.008 * drawing.scale, ROW * drawing.scale * (tiles.len() as f64 / 60.0).sqrt().max(1.0));
        let (mut rest, mut top) = (&tiles[..], 0.0);
        while !rest.is_empty() {
            let ends = rest
                .iter()
                .scan(0.0, |x, tile| Some(*x + tile.bounds().size().x + gap).inspect(|end| *x = *end));
            let row;
            (row, rest) = rest.split_at(ends.take_while(|&end| end - gap <= width).count().max(1));
            let (reach, mut x) = (row.iter().map(Drawing::bounds).fold(Bounds::EMPTY, Bounds::union), 0.0);
            for tile in row {
                paste(&mut drawing, tile, dvec2(x - tile.bounds().min.x, top - reach.max.y));
                x += tile.bounds().size().x + gap;
            }
            top -= reach.size().y + gap;
        }
        if options.title {
            add_title(&mut drawing, self.title());
        }
        drawing
    }
}

fn paste(sheet: &mut Drawing, tile: &Drawing, at: DVec2) {
    let shift = DAffine2::from_translation(at);
    sheet.figures.extend(tile.figures.iter().map(|figure| {
        Figure::new(&figure.global_id, &figure.name, figure.kind, figure.symbol.clone(), shift)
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
    let (mut tile, symbol, text) = (Drawing::new("", scale), element.elevation(options.apex), TEXT * scale);
    let size = element.setting().map_or(DVec2::ONE, |setting| setting.size());
    let reach = symbol.bounds().union(Bounds { min: DVec2::ZERO, max: size });
    let (below, beside) = (reach.min.y - 3.0 * text, reach.min.x - 2.0 * text);
    for (from, to, angle) in [
        (dvec2(0.0, below), dvec2(size.x, below), 0.0),
        (dvec2(beside, 0.0), dvec2(beside, size.y), FRAC_PI_2),
    ] {
        let up = DVec2::from_angle(angle).perp();
        tile.notes.push(Stroke::polyline(Pen::Note, &[from, to]));
        for (end, half) in
            [from, to].into_iter().flat_map(|end| [(end, up * text), (end, DVec2::splat(0.4 * text))])
        {
            tile.notes.push(Stroke::polyline(Pen::Note, &[end - half, end + half]));
        }
        tile.labels.push(Label::new(
            length(from.distance(to), options.unit),
            from.midpoint(to) + up * 0.5 * text,
            text,
            angle,
        ));
    }
    let name = element.type_name().unwrap_or(element.label());
    tile.figures.push(Figure::new(&element.global_id, name, element.kind(), symbol, DAffine2::IDENTITY));
    tile
}

/// As `dimensioned`, with a caption.
fn tile(element: &Element, count: usize, scale: f64, options: &DrawingOptions) -> Drawing {
    let (mut tile, text) = (dimensioned(element, scale, options), TEXT * scale);
    let (name, middle, below) = (tile.figures[0].name.clone(), tile.labels[0].at.x, tile.bounds().min.y);
    let operation = element
        .setting()
        .filter(|setting| setting.frame.is_mirrored())
        .map_or(element.operation, |_| element.operation.mirrored());
    let operation =
        (!operation.positions().is_empty()).then(|| operation.name().to_lowercase().replace('_', " "));
    let lines = wrapped(&name)
        .into_iter()
        .chain(operation.iter().flat_map(|operation| wrapped(operation)))
        .chain([format!("{count} ×")]);
    tile.labels.extend(lines.enumerate().map(|(index, line)| {
        Label::new(line, dvec2(middle, below - (2.0 + 1.6 * index as f64) * text), text, 0.0)
    }));
    tile
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_inclusive([' ', ':', '_']).take(40) {
        match lines.last_mut().filter(|line| line.chars().count() + word.trim_end().chars().count() <= LINE) {
            Some(line) => line.push_str(word),
            None => lines.push(word.into()),
        }
    }
    lines.iter().map(|line| line.trim().into()).collect()
}
