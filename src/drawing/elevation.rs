//! The sheet of types.

use super::sheet::{TEXT, add_title};
use super::tile::captioned;
use crate::marks::Type;
use crate::{Drawing, DrawingOptions, Label, Model};
use glam::{DAffine2, dvec2};
use jamb_kernel::Bounds;
use jamb_kernel::parallel::*;

/// The scale, unless another is asked for.
pub(super) const SCALE: f64 = 50.0;
/// The same with sections, whose members must be wide enough for their figures.
pub(super) const SCALE_OF_SECTIONS: f64 = 10.0;
/// The space between tiles on paper, in metres.
pub(super) const GAP: f64 = 0.008;

/// Which side the types show, and how to read their marks.
pub(super) fn legend(options: &DrawingOptions) -> [String; 2] {
    [
        "Each type is seen from the side that it opens away from. Left and right are as seen.".into(),
        format!(
            "Opening triangles point to the {}; dashed ones open away. Divisions are to the middle of bars and joints.",
            options.apex
        ),
    ]
}

/// One type, with its bounds.
pub(super) struct Tile(pub Drawing, pub Bounds);

pub(super) fn tiles(types: &[&Type<'_>], scale: f64, options: &DrawingOptions) -> Vec<Tile> {
    let tile = |own: &&Type<'_>| {
        let drawing = captioned(own, scale, options);
        let bounds = drawing.bounds();
        Tile(drawing, bounds)
    };
    types.par_iter().with_max_len(1).map(tile).collect()
}

impl Model {
    /// A sheet with each type once, doors first, seen along +y.
    pub fn elevations(&self, options: &DrawingOptions) -> Drawing {
        let scale = options.scale_or(if options.sections { SCALE_OF_SECTIONS } else { SCALE });
        let tiles = tiles(&self.register().types(self.elements()).iter().collect::<Vec<_>>(), scale, options);
        let width = row_width(&tiles, scale);
        let mut sheet = arranged(tiles, scale, dvec2(width, f64::INFINITY))
            .pop()
            .unwrap_or_else(|| Drawing::new("", scale));
        let text = TEXT * scale;
        sheet.labels.extend(
            legend(options)
                .into_iter()
                .zip([5.0, 3.2])
                .map(|(line, rise)| Label::starting(line, dvec2(0.0, rise * text), text)),
        );
        sheet.name = "Elevations".into();
        if options.title {
            add_title(&mut sheet, self.title(), None, options.unit);
        }
        sheet
    }
}

fn row_width(tiles: &[Tile], scale: f64) -> f64 {
    /// The width of a row on paper, in metres: that of an A3 sheet within its margins.
    const ROW: f64 = 0.39;
    /// The fewest tiles that a row has room for, however large they are.
    const ABREAST: f64 = 3.0;
    /// The most tiles at that width. With more, the sheet grows both ways.
    const FULL: f64 = 60.0;
    let count = tiles.len() as f64;
    let (width, usual) = (
        ROW * scale * (count / FULL).sqrt().max(1.0),
        tiles.iter().map(|tile| tile.1.size().x + GAP * scale).sum::<f64>() / count,
    );
    if scale < SCALE { width.max(usual * ABREAST.max(count.sqrt())) } else { width }
}

/// Pastes the tiles in rows, from the top left at the origin, with the floors of each row level. A drawing
/// that has filled its `room` is followed by another.
pub(super) fn arranged(tiles: Vec<Tile>, scale: f64, room: glam::DVec2) -> Vec<Drawing> {
    let (gap, mut rows) = (GAP * scale, Vec::<(Vec<Tile>, Bounds, f64)>::new());
    for tile in tiles {
        let fits = |(_, reach, x): &&mut (_, Bounds, f64)| {
            x + tile.1.size().x <= room.x && reach.union(tile.1).size().y <= room.y
        };
        match rows.last_mut().filter(fits) {
            Some((row, reach, x)) => {
                (*reach, *x) = (reach.union(tile.1), *x + tile.1.size().x + gap);
                row.push(tile);
            }
            None => {
                let (reach, x) = (tile.1, tile.1.size().x + gap);
                rows.push((vec![tile], reach, x));
            }
        }
    }
    let (mut sheets, mut top) = (Vec::<Drawing>::new(), 0.0);
    for (row, reach, _) in rows {
        let mut sheet = sheets.pop_if(|_| reach.size().y - top <= room.y).unwrap_or_else(|| {
            top = 0.0;
            Drawing::new("", scale)
        });
        let mut x = 0.0;
        for Tile(mut tile, bounds) in row {
            tile.transform(&DAffine2::from_translation(dvec2(x - bounds.min.x, top - reach.max.y)));
            sheet.figures.extend(tile.figures);
            sheet.notes.extend(tile.notes);
            sheet.labels.extend(tile.labels);
            x += bounds.size().x + gap;
        }
        top -= reach.size().y + gap;
        sheets.push(sheet);
    }
    sheets
}
