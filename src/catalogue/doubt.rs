//! What is questioned in an entry that can be built: absurd values, and what is missing.

use super::Field;
use crate::options::Wording;
use crate::{Code, Finding, Unit};
use jamb_kernel::{Layout, Millimetres, Parameter};

/// The question to ask of a length that no door or window has. With a `wording`, it also advises the option.
pub(super) fn implausible(
    parameter: Parameter,
    field: &Field,
    value: f64,
    wording: Option<Wording>,
) -> Option<Finding> {
    use Parameter::*;
    // In metres: what is ever made, from a hatch to a hangar or a vault, and what is made every day.
    let (plausible, usual) = match parameter {
        OverallWidth | OverallHeight => (0.15..=15.0, 0.45..=4.0),
        LiningDepth | WallThickness | ThresholdDepth | SillDepth => (0.001..=1.5, 0.02..=0.4),
        LiningThickness | FrameDepth | FrameThickness | MullionThickness | TransomThickness
        | CasingThickness => (0.001..=0.6, 0.02..=0.4),
        PanelDepth | CasingDepth | ThresholdThickness | SillThickness | GlazingBarWidth => {
            (0.001..=0.35, 0.02..=0.1)
        }
        GlassThickness => (0.001..=0.15, 0.004..=0.06),
        _ => return None,
    };
    if !(value > 0.0) || plausible.contains(&value) {
        return None;
    }
    let likely = field.number("").ok().and_then(|number| {
        let units = [Unit::Metre, Unit::Millimetre, Unit::Centimetre, Unit::Inch, Unit::Decimetre];
        Some((number, units.into_iter().find(|unit| usual.contains(&(number * unit.metres())))?))
    });
    let question = likely.map(|(number, unit)| {
        let option = wording.map(|wording| format!(" or use {}", wording.value("unit", unit.name())));
        format!("; if \"{number} {unit}\" is meant, write that{}", option.unwrap_or_default())
    });
    let (text, question) = (field.text(), question.unwrap_or_default());
    Some(Finding::new(
        Code::WrongUnit,
        format_args!("{parameter} {text} is read as {}, which is implausible{question}", Millimetres(value)),
    ))
}

/// Whether there is no lining only because none of its dimensions is given.
pub(super) fn lacks_lining(layout: &Layout) -> bool {
    layout.default_of(Parameter::LiningThickness) == Some(0.0)
}

/// Says which of width and height are defaults.
pub(super) fn assumed_size(layout: &Layout) -> impl Iterator<Item = (Parameter, String)> {
    let sizes = [(Parameter::OverallWidth, "width"), (Parameter::OverallHeight, "height")];
    sizes.into_iter().filter_map(|(parameter, name)| {
        Some((parameter, format!("a {name} of {}", Millimetres(layout.default_of(parameter)?))))
    })
}
