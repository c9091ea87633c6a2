//! Tags that keep clear of each other, and as far as they can of lines.

use super::sheet::{TEXT, length};
use crate::{Drawing, Element, Label, Unit};
use glam::{DAffine2, DVec2, I64Vec2, dvec2};
use jamb_kernel::{Bounds, Contour, Segment};
use rustc_hash::FxHashMap;

/// What it costs a tag to cover a cell that holds a line.
const LINE: f64 = 3.0;
/// What it costs to cover a cell that holds another tag: more than any way round.
const TAG: f64 = 1000.0;

pub(super) fn add(drawing: &mut Drawing, elements: &[&Element], unit: Unit) {
    let height = TEXT * drawing.scale;
    let mut raster = Raster { cell: height / 2.0, costs: FxHashMap::default() };
    let symbols: Vec<_> = drawing.figures.iter().map(|figure| figure.placed()).collect();
    let lines = symbols.iter().flat_map(|symbol| &symbol.strokes).flat_map(|stroke| stroke.segments.iter());
    lines
        .chain(drawing.walls.iter().flatten().flat_map(Contour::segments))
        .for_each(|line| raster.draw(line));
    let drawn =
        drawing.figures.iter_mut().zip(elements).filter(|(figure, _)| !figure.symbol.strokes.is_empty());
    for (figure, element) in drawn {
        let anchor = element.description.own_reveal().unwrap_or(figure.symbol.bounds());
        let tag = Tag { lines: text(element, unit), height, anchor, transform: figure.transform };
        figure.labels = tag.placed(&raster);
        figure.labels.iter().for_each(|label| raster.take(label));
    }
}

/// Its mark or else a short name, and its size.
fn text(element: &Element, unit: Unit) -> Vec<String> {
    /// The most letters of a name that can stand for a mark. A longer one describes the type.
    const SHORT: usize = 16;
    let mark = element.mark().or(element.name.clone().filter(|name| name.chars().count() <= SHORT));
    let size = element.description.extent();
    mark.into_iter()
        .chain(size.map(|size| format!("{}×{}", length(size.x, unit), length(size.y, unit))))
        .collect()
}

struct Tag {
    lines: Vec<String>,
    /// Of its letters.
    height: f64,
    /// What it stands beside, in its element's (x, y).
    anchor: Bounds,
    /// From there to the sheet.
    transform: DAffine2,
}

/// Where a tag stands.
#[derive(Clone, Copy)]
struct Spot {
    /// 1 on the +y side of its element, and -1 on the other.
    side: f64,
    /// The steps away from the element.
    out: f64,
    /// The steps along it.
    aside: f64,
}

impl Spot {
    /// The nearer spots first.
    fn all() -> impl Iterator<Item = Self> {
        /// The steps away that are tried: past the swing of a door at 1:100.
        const OUT: u32 = 12;
        /// The steps along that are tried.
        const ASIDE: [f64; 7] = [0.0, -1.0, 1.0, -2.0, 2.0, -3.0, 3.0];
        let pairs = (0..OUT).flat_map(|out| ASIDE.map(|aside| (f64::from(out), aside)));
        pairs.flat_map(|(out, aside)| [-1.0, 1.0].map(|side| Self { side, out, aside }))
    }

    /// What it costs to stand here. The +y side, where a leaf swings, loses a tie.
    fn cost(self) -> f64 {
        /// What a step away costs: a little more than a cell with a line.
        const OUT: f64 = 4.0;
        /// What a step along costs: more, since the tag may then seem to be a neighbour's.
        const ASIDE: f64 = 6.0;
        OUT * self.out + ASIDE * self.aside.abs() + self.side.max(0.0)
    }
}

impl Tag {
    /// Its lines at the cheapest spot.
    fn placed(&self, raster: &Raster) -> Vec<Label> {
        let (mut best, mut least) = (Vec::new(), f64::INFINITY);
        for spot in Spot::all() {
            if spot.cost() < least {
                let labels = self.at(spot);
                let cost = spot.cost() + labels.iter().map(|label| raster.cost(label)).sum::<f64>();
                if cost < least {
                    (best, least) = (labels, cost);
                }
            }
        }
        best
    }

    fn at(&self, Spot { side, out, aside }: Spot) -> Vec<Label> {
        /// From one line to the next, in heights of text.
        const LEADING: f64 = 1.5;
        /// From the top of the tag to the foot of its first line, in heights of text.
        const FIRST: f64 = 1.15;
        /// Between the element and the nearest spot, in heights of text. A step away is one more.
        const CLEAR: f64 = 0.6;
        /// A step along, in heights of text.
        const STEP: f64 = 2.0;
        /// Text runs this way: it reads from the bottom, or from the right where it is upright.
        const READING: DVec2 = dvec2(1.0, 0.01);
        let Self { height, anchor, transform, .. } = *self;
        let along = transform.x_axis * if transform.x_axis.dot(READING) < 0.0 { -1.0 } else { 1.0 };
        let block = self.lines.len() as f64 * LEADING * height;
        let away = anchor.size().y / 2.0 + block / 2.0 + (CLEAR + out) * height;
        let middle = transform.transform_point2(anchor.centre() + dvec2(aside * STEP * height, side * away));
        let line = |(index, text): (usize, &String)| {
            let rise = block / 2.0 - (LEADING * index as f64 + FIRST) * height;
            Label::new(text, middle + along.perp() * rise, height, along.to_angle())
        };
        self.lines.iter().enumerate().map(line).collect()
    }
}

/// The sheet as a sparse raster of costs.
struct Raster {
    cell: f64,
    costs: FxHashMap<I64Vec2, f64>,
}

impl Raster {
    fn cell_of(&self, point: DVec2) -> I64Vec2 {
        (point / self.cell).floor().as_i64vec2()
    }

    fn draw(&mut self, line: &Segment) {
        /// The most steps along a line, so that one of absurd length costs no more than a long wall.
        const MOST: f64 = 1e4;
        let steps = (line.length() / self.cell).ceil().clamp(1.0, MOST) as u32;
        for step in 0..=steps {
            self.costs.insert(self.cell_of(line.at(f64::from(step) / f64::from(steps))), LINE);
        }
    }

    fn take(&mut self, label: &Label) {
        self.costs.extend(self.cells_under(label).into_iter().map(|cell| (cell, TAG)));
    }

    fn cost(&self, label: &Label) -> f64 {
        self.cells_under(label).iter().filter_map(|cell| self.costs.get(cell)).sum()
    }

    fn cells_under(&self, label: &Label) -> Vec<I64Vec2> {
        /// The samples across a cell, so that a slanting label misses none.
        const SAMPLES: f64 = 1.5;
        /// The most samples along a side, for a mark of absurd length.
        const MOST: f64 = 500.0;
        let [origin, right, _, up] = label.corners();
        let [columns, rows] =
            [right, up].map(|end| (SAMPLES * end.distance(origin) / self.cell).ceil().min(MOST) as u32);
        let shares = (0..=columns).flat_map(|i| {
            (0..=rows).map(move |j| dvec2(f64::from(i) / f64::from(columns), f64::from(j) / f64::from(rows)))
        });
        shares
            .map(|share| self.cell_of(origin + (right - origin) * share.x + (up - origin) * share.y))
            .collect()
    }
}
