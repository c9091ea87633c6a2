//! What stands on a sheet beside its subject: lettering, dimensions, the title and the scale bar.

use crate::{Drawing, Label, Unit};
use glam::{DVec2, dvec2};
use jamb_export::Decimal;
use jamb_kernel::{Pen, Stroke};

/// The height of a capital on paper, in metres.
pub(super) const TEXT: f64 = 0.0018;
/// From one line of text to the next, in heights of text.
pub(super) const LEADING: f64 = 1.7;

/// A line with a bar and a tick at each end, and its length above it.
pub(super) fn dimension(tile: &mut Drawing, [from, to]: [DVec2; 2], angle: f64, unit: Unit) {
    /// How far a tick reaches along each axis, in heights of text.
    const TICK: f64 = 0.4;
    /// How far the figure stands above the line, in heights of text.
    const CLEAR: f64 = 0.5;
    let (up, text) = (DVec2::from_angle(angle).perp(), TEXT * tile.scale);
    tile.notes.push(Stroke::polyline(Pen::Note, &[from, to]));
    for end in [from, to] {
        let halves = [up * text, DVec2::splat(TICK * text)];
        tile.notes.extend(halves.map(|half| Stroke::polyline(Pen::Note, &[end - half, end + half])));
    }
    tile.labels.push(Label::new(
        unit.drawn(from.distance(to)),
        from.midpoint(to) + up * CLEAR * text,
        text,
        angle,
    ));
}

/// A row of dimensions between rising `stops` along a line. A figure that has no room would be read as its
/// neighbour's, and is left out.
pub(super) fn chain(tile: &mut Drawing, stops: &[f64], place: impl Fn(f64) -> DVec2, angle: f64, unit: Unit) {
    for span in stops.windows(2) {
        dimension(tile, [place(span[0]), place(span[1])], angle, unit);
        tile.labels.pop_if(|figure| figure.width() > span[1] - span[0]);
    }
}

/// Breaks a text into lines of at most this many letters, where its words allow.
pub(super) fn wrapped(text: &str, letters: usize) -> Vec<String> {
    /// The most words, so that an endless name does not swell the sheet.
    const WORDS: usize = 200;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_inclusive([' ', ':', '_']).take(WORDS) {
        let word: String = word.chars().take(2 * letters).collect();
        match lines
            .last_mut()
            .filter(|line| line.chars().count() + word.trim_end().chars().count() <= letters)
        {
            Some(line) => line.push_str(&word),
            None => lines.push(word),
        }
    }
    lines.iter().map(|line| line.trim().replace('\u{a0}', " ")).collect()
}

/// Puts the title, a scale bar, and an arrow to any `north` under the drawing.
pub(super) fn add_title(drawing: &mut Drawing, model: &str, north: Option<North>, unit: Unit) {
    /// The height of the title's capitals, in millimetres on paper.
    const HEIGHT: f64 = 3.0;
    /// How far below the drawing these are, in millimetres on paper.
    const TITLE: f64 = 10.0;
    const BAR: f64 = 16.0;
    const ARROW: DVec2 = dvec2(80.0, 21.0);
    let (corner, paper) = (drawing.bounds().min, drawing.scale / 1000.0);
    let at = |x: f64, y: f64| corner + dvec2(x, -y) * paper;
    let name = if drawing.name == model { model.into() } else { format!("{model}: {}", drawing.name) };
    drawing.labels.push(Label::starting(
        format!("{name}, 1:{}", drawing.scale),
        at(0.0, TITLE),
        HEIGHT * paper,
    ));
    add_scale_bar(drawing, at(0.0, BAR), drawing.scale, unit);
    north.into_iter().for_each(|north| north.add(drawing, at(ARROW.x, ARROW.y)));
}

/// A bar from `start` on, of at most 60 mm on paper, for a subject at 1:`scale`.
pub(super) fn add_scale_bar(drawing: &mut Drawing, start: DVec2, scale: f64, unit: Unit) {
    const STEPS: u32 = 5;
    /// The top of its ticks and the foot of its figures, in metres on paper.
    const TICKS: f64 = 0.0015;
    const FIGURES: f64 = -0.003;
    let (unit, own) = (unit.large(), drawing.scale);
    let step = bar_step(scale / 1000.0 / unit.metres());
    let at = |index: u32, y: f64| start + dvec2(f64::from(index) * step * unit.metres() / scale, y) * own;
    drawing.notes.push(Stroke::polyline(Pen::Note, &[at(0, 0.0), at(STEPS, 0.0)]));
    for index in 0..=STEPS {
        drawing.notes.push(Stroke::polyline(Pen::Note, &[at(index, 0.0), at(index, TICKS)]));
        let figure = Decimal(f64::from(index) * step, 4);
        drawing.labels.push(Label::new(
            if index == STEPS { format!("{figure} {unit}") } else { figure.to_string() },
            at(index, FIGURES),
            TEXT * own,
            0.0,
        ));
    }
}

/// Where north is in a drawing.
#[derive(Clone, Copy)]
pub(super) struct North {
    pub direction: DVec2,
    /// If the file states none, it is the model's y.
    pub is_stated: bool,
}

impl North {
    pub fn add(self, drawing: &mut Drawing, middle: DVec2) {
        /// Of its circle on paper, in metres.
        const RADIUS: f64 = 0.0045;
        let (reach, text) = (self.direction * RADIUS * drawing.scale, TEXT * drawing.scale);
        let foot = |side: f64| middle - reach * 0.85 + reach.perp() * 0.5 * side;
        drawing.notes.push(Stroke::around(Pen::Note, &jamb_kernel::Contour::circle(middle, reach.length())));
        drawing.notes.push(Stroke::polyline(
            Pen::Wall,
            &[middle + reach, foot(1.0), middle - reach * 0.4, foot(-1.0), middle + reach],
        ));
        drawing.labels.push(Label::new(
            "N",
            middle + reach + self.direction * 1.1 * text - DVec2::Y * text / 2.0,
            text,
            0.0,
        ));
        if !self.is_stated {
            drawing.labels.push(Label::new(
                "assumed",
                middle - DVec2::Y * (reach.length() + 2.6 * text),
                0.8 * text,
                0.0,
            ));
        }
    }
}

/// A step of the scale bar, where a millimetre of `paper` is so many metres: 1, 2 or 5 times a power of ten.
fn bar_step(paper: f64) -> f64 {
    /// The longest step, in millimetres on paper.
    const LONGEST: f64 = 12.0;
    let power = 10_f64.powf((LONGEST * paper).log10().floor());
    [5.0, 2.0].map(|factor| factor * power).into_iter().find(|&step| step <= LONGEST * paper).unwrap_or(power)
}
