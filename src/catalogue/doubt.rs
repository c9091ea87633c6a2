//! What is questioned in an entry that can be built: absurd values, idle ones, and what is missing.

use super::Field;
use crate::options::Wording;
use crate::{Code, Finding, Unit};
use jamb_kernel::{Kind, Layout, Measure, Member, Millimetres, Parameter, Role, Spec};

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
        let units = [Unit::Metre, Unit::Millimetre, Unit::Centimetre, Unit::Inch];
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

/// Names the values that shape nothing: `layout` is the same without each, and with another in its place.
pub(super) fn idle(spec: &Spec, layout: &Layout, trial: &mut Layout) -> Option<Finding> {
    /// A change that is well above the kernel's least thickness, for any length that is made.
    const OTHER: f64 = 1.25;

    let mut is_idle = |parameter: Parameter, value: f64, with: &dyn Fn(Option<f64>) -> Spec| {
        let other = if parameter.measure() == Measure::Count { value + 1.0 } else { value * OTHER };
        // Nothing, and a share that is the whole, only say that there is nothing to shape.
        let is_neutral =
            value == 0.0 || value == 1.0 && matches!(parameter.measure(), Measure::Ratio | Measure::Count);
        let other = if parameter.measure() == Measure::Flag { 0.0 } else { other };
        !is_neutral
            && parameter.measure() != Measure::Thermal
            && [Some(other), None]
                .into_iter()
                .all(|value| trial.resolve(&with(value)).is_ok() && trial.is_built_like(layout))
    };
    let mut names = Vec::new();
    let has_no_handle = layout.repairs().iter().any(|repair| repair.code() == Code::NoHandle.name());
    let sets_outline = |parameter| {
        matches!(parameter, Parameter::OverallWidth | Parameter::OverallHeight) && !spec.is_free_form()
    };
    for (parameter, value) in spec.values().filter(|value| !sets_outline(value.0)) {
        let with = |value| {
            let mut spec = spec.clone();
            spec.set(parameter, value);
            spec
        };
        // A section's extent stands in for these, so one that says the same is not lost.
        let is_met = layout.implied(parameter).is_some_and(|implied| (implied - value).abs() < 1e-6);
        if !(is_met || has_no_handle && parameter == Parameter::HandleHeight)
            && is_idle(parameter, value, &with)
        {
            names.push(parameter.to_string());
        }
    }
    for (index, panel) in spec.panels().iter().enumerate() {
        for (parameter, value) in panel.values() {
            let with = |value| {
                let mut spec = spec.clone();
                spec.panels_mut()[index].set(parameter, value);
                spec
            };
            if is_idle(parameter, value, &with) {
                names.push(format!("{parameter} of panel {}", index + 1));
            }
        }
    }
    for member in Member::ALL.iter().filter(|&&member| is_unused(spec, member, layout)) {
        names.push(member.to_string());
    }
    if spec.glazing().is_some() && layout.parts().all(|part| part.role() != Role::Glazing) {
        names.push("Glazing".into());
    }
    let is_frame = spec.kind() == Kind::Door && names.iter().any(|name| name.starts_with("Frame"));
    let hint = if is_frame { "; a door's frame is its LiningDepth and LiningThickness" } else { "" };
    let verb = if names.len() == 1 { "has" } else { "have" };
    (!names.is_empty()).then(|| {
        Finding::new(
            Code::NoEffect,
            format_args!("{} {verb} no effect on this {}{hint}", names.join(" and "), spec.kind()),
        )
    })
}

fn is_unused(spec: &Spec, member: Member, layout: &Layout) -> bool {
    let mut used = layout.parts().filter_map(|part| part.section());
    spec.section(member).is_some_and(|given| !used.any(|section| section.name() == given.name()))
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
