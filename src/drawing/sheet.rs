//! What stands on a sheet beside its subject: lettering, the title and the scale bar.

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

/// Puts the title and a scale bar under the drawing.
pub(super) fn add_title(drawing: &mut Drawing, model: &str) {
    let (corner, paper) = (drawing.bounds().min, drawing.scale / 1000.0);
    let at = |x: f64, y: f64| corner + dvec2(x, -y * paper);
    let name = if drawing.name == model { model.into() } else { format!("{model}: {}", drawing.name) };
    let mut title = Label::new(format!("{name}, 1:{}", drawing.scale), DVec2::ZERO, 3.0 * paper, 0.0);
    title.at = at(title.width() / 2.0, 10.0);
    drawing.labels.push(title);
    // Five steps of 1, 2 or 5 times a power of ten, each at most 12 mm on paper.
    let power = 10_f64.powf((12.0 * paper).log10().floor());
    let step = [5.0, 2.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|&step| step <= 12.0 * paper)
        .unwrap_or(power);
    drawing.notes.push(Stroke::polyline(Pen::Note, &[at(0.0, 16.0), at(5.0 * step, 16.0)]));
    for index in 0..=5 {
        let x = f64::from(index) * step;
        drawing.notes.push(Stroke::polyline(Pen::Note, &[at(x, 16.0), at(x, 14.5)]));
        let text = format!("{}{}", Decimal(x, 4), if index == 5 { " m" } else { "" });
        drawing.labels.push(Label::new(text, at(x, 19.0), TEXT * drawing.scale, 0.0));
    }
}
