//! What stands on a sheet beside its subject: lettering, dimensions, the title and the scale bar.

use crate::{Drawing, Label, Unit};
use glam::{DVec2, dvec2};
use jamb_export::Decimal;
use jamb_kernel::{Pen, Stroke};

/// The height of a capital on paper, in metres.
pub(super) const TEXT: f64 = 0.0018;

/// A length as a drawing states it.
pub(super) fn length(metres: f64, unit: Unit) -> String {
    let inches = (metres / Unit::Inch.metres() * 4.0).round() / 4.0;
    match unit {
        Unit::Foot => format!("{}'-{}\"", (inches / 12.0).floor(), Decimal(inches % 12.0, 2)),
        Unit::Inch => format!("{}\"", Decimal(inches, 2)),
        _ => Decimal(metres / unit.metres(), (unit.metres() * 1000.0).log10().round() as u32).to_string(),
    }
}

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
        length(from.distance(to), unit),
        from.midpoint(to) + up * CLEAR * text,
        text,
        angle,
    ));
}

/// Puts the title and a scale bar under the drawing.
pub(super) fn add_title(drawing: &mut Drawing, model: &str) {
    /// The height of the title's capitals, in millimetres on paper.
    const HEIGHT: f64 = 3.0;
    /// How far below the drawing these are, in millimetres on paper.
    const TITLE: f64 = 10.0;
    const TICKS: f64 = 14.5;
    const BAR: f64 = 16.0;
    const FIGURES: f64 = 19.0;
    /// The steps of the bar.
    const STEPS: u32 = 5;
    let (corner, paper) = (drawing.bounds().min, drawing.scale / 1000.0);
    let at = |x: f64, y: f64| corner + dvec2(x, -y * paper);
    let name = if drawing.name == model { model.into() } else { format!("{model}: {}", drawing.name) };
    let mut title = Label::new(format!("{name}, 1:{}", drawing.scale), DVec2::ZERO, HEIGHT * paper, 0.0);
    title.at = at(title.width() / 2.0, TITLE);
    drawing.labels.push(title);
    let step = bar_step(paper);
    drawing.notes.push(Stroke::polyline(Pen::Note, &[at(0.0, BAR), at(f64::from(STEPS) * step, BAR)]));
    for index in 0..=STEPS {
        let x = f64::from(index) * step;
        drawing.notes.push(Stroke::polyline(Pen::Note, &[at(x, BAR), at(x, TICKS)]));
        let text = format!("{}{}", Decimal(x, 4), if index == STEPS { " m" } else { "" });
        drawing.labels.push(Label::new(text, at(x, FIGURES), TEXT * drawing.scale, 0.0));
    }
}

/// A step of the scale bar, where a millimetre of `paper` is so many metres: 1, 2 or 5 times a power of ten.
fn bar_step(paper: f64) -> f64 {
    /// The longest step, in millimetres on paper.
    const LONGEST: f64 = 12.0;
    let power = 10_f64.powf((LONGEST * paper).log10().floor());
    [5.0, 2.0].map(|factor| factor * power).into_iter().find(|&step| step <= LONGEST * paper).unwrap_or(power)
}
