//! The tags of a plan's elements.

use super::placer::{Patch, Placer};
use super::room_names;
use super::sheet::{LEADING, TEXT};
use crate::model::Floor;
use crate::{Drawing, Element, Figure, Label, Marks, Model, Unit};
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::{Bounds, Contour, Kind, Pen, Segment, Stroke};
use jamb_profiles::{Arrange, rising};
use std::sync::LazyLock;

/// `turn` has moved the drawing from the world.
pub(super) fn add(model: &Model, floor: &Floor<'_>, drawing: &mut Drawing, turn: &DAffine2, unit: Unit) {
    let (height, register) = (TEXT * drawing.scale, model.register());
    let mut placer = Placer::new(drawing, height);
    let mut unplaced = Vec::new();
    let anchor_of = |element: &Element, figure: &Figure| {
        element.description.own_reveal().unwrap_or(figure.symbol.bounds())
    };
    let across = drawing.bounds().size().length();
    let side_of = |(element, figure): (&&Element, &Figure)| {
        usual_side(figure, anchor_of(element, figure), &placer, across)
    };
    let sides: Vec<f64> = floor.elements.iter().zip(&drawing.figures).map(side_of).collect();
    for room in &model.building.rooms().all {
        room_names::add(room, floor.level, turn, &mut placer, drawing);
    }
    // By label, so that no place depends on the order of the records.
    let mut order: Vec<usize> = (0..floor.own).collect();
    order.arrange_by_key(|&index| (floor.elements[index].kind(), &register.of(floor.elements[index]).label));
    for index in order {
        let (element, figure) = (floor.elements[index], &drawing.figures[index]);
        let (tag, transform) = (Tag::new(element, register.of(element), height, unit), figure.transform);
        let anchor = anchor_of(element, figure);
        let spots = SPOTS.iter().map(|spot| (spot.cost, tag.at(spot, sides[index], anchor, &transform)));
        let own = Patch {
            middle: transform.transform_point2(anchor.centre()),
            along: transform.x_axis,
            size: anchor.size(),
        };
        match (!figure.symbol.strokes.is_empty())
            .then(|| placer.choose(spots, |patch| leader(&own, patch, height)))
            .flatten()
        {
            Some(patch) => {
                if let Some(leader) = leader(&own, &patch, height) {
                    placer.draw(&leader);
                    drawing.notes.push(Stroke::new(Pen::Note, [leader]));
                    drawing
                        .notes
                        .push(Stroke::around(Pen::Note, &Contour::circle(leader.start(), height / 8.0)));
                }
                tag.write(&patch, index, drawing);
            }
            None => unplaced.push((index, tag)),
        }
    }
    list(unplaced, height, drawing);
}

/// The side of an element that its tag is to stand on, as a sign of its own y: outside for a window, and for a door
/// the side that it does not swing to. Outside is where no line is within `across`.
fn usual_side(figure: &Figure, anchor: Bounds, placer: &Placer, across: f64) -> f64 {
    /// How far off its own lines a ray starts, in metres: more than the cells that those are in.
    const CLEAR: f64 = 0.4;
    let reach = figure.symbol.bounds().union(anchor);
    let is_open = |y: f64, side: f64| {
        let start = figure.transform.transform_point2(dvec2(anchor.centre().x, y + side * CLEAR));
        placer.is_open(start, figure.transform.y_axis * side, across)
    };
    let is_ahead = match figure.kind {
        Kind::Door => {
            let swings = &figure.symbol.swings;
            !swings.is_empty() && swings.iter().all(|swing| swing.open.y < swing.hinge.y)
        }
        _ => is_open(reach.max.y, 1.0) && !is_open(reach.min.y, -1.0),
    };
    if is_ahead { 1.0 } else { -1.0 }
}

/// A line from an element to its tag, if that does not stand right beside it.
fn leader(element: &Patch, tag: &Patch, height: f64) -> Option<Segment> {
    /// In heights of text: how far off a tag may stand, and how far aside.
    const NEAR: DVec2 = dvec2(1.5, 2.5);
    let start = element.nearest(element.middle + (tag.middle - element.middle).reject_from(element.along));
    let is_moved = start.distance(tag.nearest(start)) > NEAR.x * height
        || (tag.middle - element.middle).dot(element.along).abs() > NEAR.y * height;
    is_moved.then(|| Segment::line(start, tag.nearest(start)))
}

/// Puts the tags that have no place in rows under the plan, so that none is missing.
fn list(tags: Vec<(usize, Tag)>, height: f64, drawing: &mut Drawing) {
    let Some(size) = tags.iter().map(|(_, tag)| tag.size + height).reduce(DVec2::max) else { return };
    let (corner, abreast) = (drawing.bounds().min - DVec2::Y * 4.0 * height, tags.len().isqrt().max(8));
    drawing.labels.push(Label::starting(
        "On this storey, but with no shape or no room for a tag:",
        corner,
        height,
    ));
    for (place, (index, tag)) in tags.iter().enumerate() {
        let middle = corner + size * dvec2((place % abreast) as f64 + 0.5, -((place / abreast) as f64) - 0.8);
        tag.write(&Patch { middle, along: DVec2::X, size: tag.size }, *index, drawing);
    }
}

/// Its label, then its type mark in a frame, and its size under both.
struct Tag {
    /// Each at its offset from the middle.
    texts: Vec<Label>,
    frame: Bounds,
    size: DVec2,
}

/// Where a tag may stand, in heights of text.
struct Spot {
    /// 1 on the usual side of its element, and -1 on the other.
    side: f64,
    out: f64,
    aside: f64,
    is_turned: bool,
    cost: f64,
}

/// The nearer spots first.
static SPOTS: LazyLock<Vec<Spot>> = LazyLock::new(|| {
    /// What a height of text away costs, in cells with a line. Aside it is more, since the tag may then seem
    /// to be a neighbour's.
    const COSTS: DVec2 = dvec2(2.4, 2.0);
    /// What it costs to stand square to the wall, as the tags of a close row must.
    const TURNED: f64 = 12.0;
    /// What the other side costs: as much as standing further out than an open sash reaches at 1:50.
    const OTHER_SIDE: f64 = 14.0;
    let steps = (0..12).chain((12..60).step_by(4)).flat_map(|out| {
        (-6..=6)
            .chain([-20, -15, -10, 10, 15, 20])
            .map(move |aside| dvec2(f64::from(aside) * 2.0, f64::from(out)))
    });
    let spot = |step: DVec2, (side, is_turned): (f64, bool)| Spot {
        side,
        out: step.y,
        aside: step.x,
        is_turned,
        cost: COSTS.dot(step.abs()) + (-side).max(0.0) * OTHER_SIDE + if is_turned { TURNED } else { 0.0 },
    };
    let mut spots: Vec<Spot> = steps
        .flat_map(|step| [(1.0, false), (-1.0, false), (1.0, true), (-1.0, true)].map(|way| spot(step, way)))
        .collect();
    spots.sort_by_cached_key(|own| rising(own.cost));
    spots
});

impl Tag {
    fn new(element: &Element, marks: &Marks, height: f64, unit: Unit) -> Self {
        /// Round the type mark, and round the whole, in heights of text.
        const MARGIN: f64 = 0.3;
        /// At a smaller scale there is no room for sizes.
        const CROWDED: f64 = 150.0;
        let (margin, text) =
            (MARGIN * height, |text: &str, height: f64| Label::new(text, DVec2::ZERO, height, 0.0));
        let size = element
            .description
            .extent()
            .filter(|_| height <= TEXT * CROWDED)
            .map(|size| text(&format!("{}×{}", unit.drawn(size.x), unit.drawn(size.y)), 0.85 * height));
        let (mut label, mut mark) = (text(&marks.label, height), text(&marks.type_mark, height));
        let (width, rise) = (
            label.width() + mark.width() + 3.0 * margin,
            if size.is_some() { LEADING * height / 2.0 } else { 0.0 },
        );
        label.at = dvec2((label.width() - width) / 2.0, rise - height / 2.0);
        mark.at = dvec2((width - mark.width()) / 2.0 - margin, label.at.y);
        let frame = Bounds {
            min: mark.at - DVec2::X * mark.width() / 2.0,
            max: mark.at + dvec2(mark.width() / 2.0, height),
        }
        .grown(margin);
        let whole = dvec2(
            width.max(size.as_ref().map_or(0.0, Label::width)) + 2.0 * margin,
            height + 2.0 * rise + 3.0 * margin,
        );
        let size = size.map(|mut size| {
            size.at.y = -rise - height / 2.0;
            size
        });
        Self { texts: [label, mark].into_iter().chain(size).collect(), frame, size: whole }
    }

    /// Beside `anchor`, which is in the frame that `transform` places.
    fn at(&self, spot: &Spot, usual_side: f64, anchor: Bounds, transform: &DAffine2) -> Patch {
        /// Text runs this way: it reads from the bottom, or from the right where it is upright.
        const READING: DVec2 = dvec2(1.0, 0.01);
        let (axis, depth) =
            if spot.is_turned { (transform.y_axis, self.size.x) } else { (transform.x_axis, self.size.y) };
        let (height, along) = (self.texts[0].height, axis * axis.dot(READING).signum());
        let away = (anchor.size().y + depth) / 2.0 + (0.3 + spot.out) * height;
        Patch {
            middle: transform.transform_point2(
                anchor.centre() + dvec2(spot.aside * height, spot.side * usual_side * away),
            ),
            along,
            size: self.size,
        }
    }

    fn write(&self, patch: &Patch, figure: usize, drawing: &mut Drawing) {
        let placed =
            |own: &Label| Label::new(&own.text, patch.at(own.at), own.height, patch.along.to_angle());
        drawing.figures[figure].labels.extend(self.texts.iter().map(placed));
        drawing.notes.push(Stroke::around(
            Pen::Note,
            &Contour::polygon(&self.frame.corners().map(|corner| patch.at(corner))),
        ));
    }
}
