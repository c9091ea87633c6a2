//! The level section under an elevation, and the upright one beside it.

use super::sheet::{TEXT, chain, dimension};
use crate::description::Slice;
use crate::{Drawing, Element, Unit};
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::Bounds;
use std::f64::consts::FRAC_PI_2;

/// The room between a section and the elevation, and between it and its dimensions, in heights of text.
const APART: f64 = 3.0;

/// Adds both to the figure of a `tile`. The face that the elevation shows is at the bottom of the one, and
/// on the left of the other.
pub(super) fn add(tile: &mut Drawing, element: &Element, unit: Unit) {
    let Some([level, upright]) = element.description.slices() else { return };
    let (whole, gap) = (tile.bounds(), APART * TEXT * tile.scale);
    let below = DAffine2::from_translation(DVec2::Y * (whole.min.y - gap - level.symbol.bounds().max.y));
    let beside = DAffine2::from_cols(
        DVec2::Y,
        DVec2::X,
        DVec2::X * (whole.max.x + 2.0 * gap - upright.symbol.bounds().min.y),
    );
    for (slice, map, is_level) in [(level, below, true), (upright, beside, false)] {
        if !slice.symbol.strokes.is_empty() {
            add_dimensions(tile, &slice, &map, is_level, unit);
            tile.figures[0].symbol.strokes.extend(slice.symbol.transformed(&map).strokes);
        }
    }
}

fn add_dimensions(tile: &mut Drawing, slice: &Slice, map: &DAffine2, is_level: bool, unit: Unit) {
    let (Bounds { min, max }, gap) = (slice.symbol.bounds(), APART * TEXT * tile.scale);
    let (line, [along, across]) =
        if is_level { (min.y - gap, [0.0, FRAC_PI_2]) } else { (max.y + gap, [FRAC_PI_2, 0.0]) };
    chain(tile, &slice.sights, |at| map.transform_point2(dvec2(at, line)), along, unit);
    dimension(
        tile,
        slice.depth.map(|at| map.transform_point2(dvec2(min.x.min(0.0) - gap, at))),
        across,
        unit,
    );
}
