//! A change as the steps that one element takes, one in each pass over the file.

use super::design::Design;
use super::file::{self, length};
use super::{Change, Changes, Flip, Keep};
use crate::catalogue::key_name;
use crate::keys::is_same_name;
use crate::{Error, ErrorKind, Keys, Unit, Value};
use std::sync::Arc;

/// A width or a height that is asked for.
#[derive(Clone, Copy, Debug)]
pub(super) enum Size {
    Overall(f64),
    Clear(f64),
}

#[derive(Clone, Debug)]
pub(super) enum Step {
    Retype {
        design: Arc<Design>,
        keep: Keep,
    },
    /// Along its wall, by this much.
    Move(f64),
    Flip(Flip),
    /// A flip, unless it has this hand.
    Hand(jamb_kernel::Hand),
    /// Keys that shape it. Bare lengths are in the unit that they name.
    Rebuild {
        keys: Keys,
        keep: Keep,
    },
    Resize {
        size: [Option<Size>; 2],
        keep: Keep,
    },
    /// To this height over the floor.
    Sill(f64),
    /// Keys that shape nothing, each under its usual name or as a property.
    State {
        keys: Keys,
        unit: Unit,
    },
    Remove,
}

/// The keys that shape nothing, besides properties.
const STATED: [&str; 11] = [
    "Name",
    "Mark",
    "TypeMark",
    "FireRating",
    "AcousticRating",
    "IsExternal",
    "FireExit",
    "SelfClosing",
    "ThermalTransmittance",
    "Reference",
    "Note",
];

/// The keys of an entry that an element of a model takes from elsewhere, each with the way to change that.
const UNSETTABLE: [(&str, &str); 4] = [
    (
        "X Y Angle XAxis ZAxis Pitch WallThickness WallOffset",
        "follows from its host; move or flip it instead",
    ),
    ("Z Storey", "follows from its host; set SillHeight instead"),
    ("TypeName Kind", "follows from its type; give it another type instead"),
    ("GlobalId Quantity", "cannot be changed in a model"),
];

fn refusal(problem: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Usage, problem)
}

/// The keys of a change, sorted by the step that takes them.
#[derive(Default)]
struct Sorted {
    shaping: Keys,
    size: [Option<Size>; 2],
    sill: Option<f64>,
    stated: Keys,
}

impl Sorted {
    fn of(keys: &Keys, unit: Unit) -> Result<Self, Error> {
        const OWN: [&str; 4] = ["SillHeight", "ClearWidth", "ClearHeight", "UValue"];
        let mut sorted = Self::default();
        for (name, value) in keys.iter() {
            let usual = match OWN.iter().chain(&STATED).find(|own| is_same_name(own, name)) {
                Some(own) => own.to_string(),
                None if name.contains('.') => name.into(),
                None => key_name(name, value)?,
            };
            let mut resize = |axis: usize, size: Size| match sorted.size[axis].replace(size) {
                Some(_) => Err(refusal(format_args!("{name} gives a size that another key has given"))
                    .with_key(Some(name))),
                None => Ok(()),
            };
            match (usual.as_str(), value) {
                ("Unit", _) => {}
                ("OverallWidth", _) => resize(0, Size::Overall(length(name, value, unit)?))?,
                ("OverallHeight", _) => resize(1, Size::Overall(length(name, value, unit)?))?,
                ("ClearWidth", _) => resize(0, Size::Clear(length(name, value, unit)?))?,
                ("ClearHeight", _) => resize(1, Size::Clear(length(name, value, unit)?))?,
                ("SillHeight", _) => sorted.sill = Some(length(name, value, unit)?),
                ("UValue", _) => sorted.stated.push("ThermalTransmittance", value.clone()),
                (_, Value::Table(properties)) if is_same_name(name, "Properties") => {
                    properties.iter().for_each(|(name, value)| sorted.stated.push(name, value.clone()));
                }
                (own, _) if STATED.contains(&own) || own.contains('.') => {
                    sorted.stated.push(own, value.clone())
                }
                (own, _) => match UNSETTABLE.iter().find(|(keys, _)| keys.split(' ').any(|key| key == own)) {
                    Some((_, advice)) => {
                        return Err(refusal(format_args!("{own} {advice}")).with_key(Some(own)));
                    }
                    None => sorted.shaping.push(own, value.clone()),
                },
            }
        }
        Ok(sorted)
    }
}

/// The steps that give an element these keys.
pub(super) fn of_keys(keys: &Keys, keep: Keep, changes: &Changes) -> Result<Vec<Step>, Error> {
    let unit =
        keys.get("Unit").map(|unit| file::text("Unit", unit)).transpose()?.map(|name| name.parse::<Unit>());
    let unit =
        unit.transpose().map_err(|error| refusal(format_args!("Unit {error}")))?.unwrap_or(changes.unit());
    let Sorted { mut shaping, mut size, sill, stated } = Sorted::of(keys, unit)?;
    let mut steps = Vec::new();
    if shaping != Keys::new() {
        // Other keys may hold only at the new size, so that goes with them. An operation alone may keep the body.
        let is_operation = shaping.iter().all(|(name, _)| matches!(name, "Operation" | "Partitioning"));
        for (slot, name) in size.iter_mut().zip(["Width", "Height"]).filter(|_| !is_operation) {
            if let Some(Size::Overall(metres)) = slot.take_if(|size| matches!(size, Size::Overall(_))) {
                shaping.push(name, metres / unit.metres());
            }
        }
        steps.push(Step::Rebuild { keys: shaping.with("Unit", unit.name()), keep });
    }
    steps.extend(size.iter().any(Option::is_some).then_some(Step::Resize { size, keep }));
    steps.extend(sill.map(Step::Sill));
    steps.extend((stated != Keys::new()).then_some(Step::State { keys: stated, unit }));
    Ok(steps)
}

/// The steps that give an element a design.
pub(super) fn of_design(design: Arc<Design>, keep: Keep) -> impl Iterator<Item = Step> {
    let resize = design
        .size
        .map(|size| Step::Resize { size: size.to_array().map(|own| Some(Size::Overall(own))), keep });
    [Step::Retype { design, keep }].into_iter().chain(resize)
}

/// `design` finds the type with a name.
pub(super) fn of_change(
    change: &Change,
    changes: &Changes,
    design: impl FnOnce(&str) -> Result<Arc<Design>, Error>,
) -> Result<Vec<Step>, Error> {
    let keep = change.keep.unwrap_or_default();
    let design = change.type_name.as_deref().map(design).transpose()?;
    if change.distance.is_some_and(|distance| !distance.is_finite()) {
        return Err(refusal("it cannot move by a length that is no number"));
    }
    let mut steps: Vec<Step> = design.into_iter().flat_map(|design| of_design(design, keep)).collect();
    steps.extend(change.distance.map(Step::Move));
    steps.extend(change.flip.map(Step::Flip));
    steps.extend(change.hand.map(Step::Hand));
    steps.extend(of_keys(&change.keys, keep, changes)?);
    let resizes =
        |step: &Step| matches!(step, Step::Retype { .. } | Step::Rebuild { .. } | Step::Resize { .. });
    match (change.is_removal, steps.is_empty()) {
        (true, false) => Err(refusal("what is removed cannot be changed too")),
        (false, true) => {
            Err(refusal("nothing is to be changed: give a flip, a key to set, a move, a type or a removal"))
        }
        _ if change.keep.is_some() && !steps.iter().any(resizes) => {
            Err(refusal("keep has no effect without another width or type"))
        }
        (true, true) => Ok(vec![Step::Remove]),
        (false, false) => Ok(steps),
    }
}
