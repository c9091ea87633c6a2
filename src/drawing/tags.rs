//! Tags that keep clear of each other, and as far as they can of lines.

use super::sheet::{TEXT, length};
use super::symbol::own_reveal;
use crate::{Drawing, Element, Label, Unit};
use glam::{DVec2, I64Vec2, dvec2};
use jamb_kernel::{Bounds, Contour};
use rustc_hash::FxHashMap;

/// What it costs a tag to cover a cell that holds a line, and one that holds another tag.
const LINE: f64 = 3.0;
const TAG: f64 = 1000.0;

/// The sheet as a sparse raster of costs.
struct Raster {
    cell: f64,
    costs: FxHashMap<I64Vec2, f64>,
}

impl Raster {
    fn cell_of(&self, point: DVec2) -> I64Vec2 {
        (point / self.cell).floor().as_i64vec2()
    }

    fn cells_under(&self, label: &Label) -> Vec<I64Vec2> {
        let [origin, right, _, up] = label.corners();
        let [columns, rows] =
            [right, up].map(|end| (1.5 * end.distance(origin) / self.cell).ceil().min(500.0) as u32);
        let shares = (0..=columns).flat_map(|i| {
            (0..=rows).map(move |j| dvec2(f64::from(i) / f64::from(columns), f64::from(j) / f64::from(rows)))
        });
        shares
            .map(|share| self.cell_of(origin + (right - origin) * share.x + (up - origin) * share.y))
            .collect()
    }
}

pub(super) fn add(drawing: &mut Drawing, elements: &[&Element], unit: Unit) {
    let height = TEXT * drawing.scale;
    let mut raster = Raster { cell: height / 2.0, costs: FxHashMap::default() };
    let symbols: Vec<_> = drawing.figures.iter().map(|figure| figure.placed()).collect();
    let lines = symbols.iter().flat_map(|symbol| &symbol.strokes).flat_map(|stroke| stroke.segments.iter());
    for segment in lines.chain(drawing.walls.iter().flatten().flat_map(Contour::segments)) {
        let steps = (segment.length() / raster.cell).ceil().clamp(1.0, 1e4) as u32;
        for step in 0..=steps {
            raster.costs.insert(raster.cell_of(segment.at(f64::from(step) / f64::from(steps))), LINE);
        }
    }
    for (figure, element) in
        drawing.figures.iter_mut().zip(elements).filter(|(figure, _)| !figure.symbol.strokes.is_empty())
    {
        let mark = element.mark().or(element.name.clone().filter(|name| name.chars().count() <= 16));
        let size = element
            .setting()
            .map(|setting| format!("{}×{}", length(setting.size().x, unit), length(setting.size().y, unit)));
        let lines: Vec<String> = mark.into_iter().chain(size).collect();
        let anchor: Bounds = own_reveal(element).unwrap_or(figure.symbol.bounds());
        // Text reads from the bottom or from the right.
        let along = figure.transform.x_axis
            * if figure.transform.x_axis.dot(dvec2(1.0, 0.01)) < 0.0 { -1.0 } else { 1.0 };
        let block = lines.len() as f64 * 1.5 * height;
        let candidate = |side: f64, out: f64, aside: f64| {
            let offset = dvec2(
                aside * 2.0 * height,
                side * (anchor.size().y / 2.0 + block / 2.0 + (0.6 + out) * height),
            );
            let middle = figure.transform.transform_point2(anchor.centre() + offset);
            let line = |(index, text): (usize, &String)| {
                Label::new(
                    text,
                    middle + along.perp() * (block / 2.0 - (1.5 * index as f64 + 1.15) * height),
                    height,
                    along.to_angle(),
                )
            };
            let labels: Vec<Label> = lines.iter().enumerate().map(line).collect();
            let covered: f64 = labels
                .iter()
                .flat_map(|label| raster.cells_under(label))
                .filter_map(|cell| raster.costs.get(&cell))
                .sum();
            (covered + 4.0 * out + 6.0 * aside.abs() + side.max(0.0), labels)
        };
        let mut best = candidate(-1.0, 0.0, 0.0);
        for (out, aside) in (0..12)
            .flat_map(|out| [0.0, -1.0, 1.0, -2.0, 2.0, -3.0, 3.0].map(|aside| (f64::from(out), aside)))
        {
            if 4.0 * out + 6.0 * f64::abs(aside) < best.0 {
                best = [-1.0, 1.0]
                    .map(|side| candidate(side, out, aside))
                    .into_iter()
                    .fold(best, |best, next| if next.0 < best.0 { next } else { best });
            }
        }
        let taken: Vec<_> = best.1.iter().flat_map(|label| raster.cells_under(label)).collect();
        raster.costs.extend(taken.into_iter().map(|cell| (cell, TAG)));
        figure.labels = best.1;
    }
}
