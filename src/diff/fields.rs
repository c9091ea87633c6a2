//! The fields in which one element differs.

use super::FieldChange;
use crate::table::figure::by_name;
use crate::{Basis, Element, Model, Unit, schedule};
use serde_json::{Map, Value};

/// The fields of the schedule that are compared. The others follow from these, or say how jamb came by them.
const COMPARED: &str = "mark name type_name type_mark storey host from_room to_room operation hand hand_din hand_us width \
    height sill_height leaf_widths clear_width clear_height lining_depth outline_area glass_area glazed_fraction profile \
    swings fire_rating acoustic_rating u_value is_external fire_exit self_closing materials predefined_type quantity properties";
/// The fields that say what an element is, if only one model has it.
const DESCRIBING: &str = "kind type_name storey operation width height profile";
/// Numbers that differ by less are the same, in metres or square metres: exporters round to half a millimetre.
const SAME: f64 = 6e-4;

/// An element in one of the two models.
pub(super) struct Side<'a> {
    pub element: &'a Element,
    pub label: &'a str,
    is_sill_inferred: bool,
    row: Map<String, Value>,
}

impl<'a> Side<'a> {
    pub fn of(model: &'a Model, place: usize) -> Self {
        let element = &model.elements()[place];
        let marks = model.register().of(element);
        Self {
            element,
            label: &marks.label,
            is_sill_inferred: marks.sill_height.basis() == Some(Basis::Inferred),
            row: by_name(schedule::Row::of(&element.passing(), marks, Unit::Metre, &[])),
        }
    }

    fn value(&self, name: &str) -> &Value {
        self.row.get(name).unwrap_or(&Value::Null)
    }

    fn special_type(&self) -> Option<&str> {
        self.value("predefined_type").as_str().filter(|word| !matches!(*word, "DOOR" | "WINDOW"))
    }

    /// The edge that a window hangs on, if it has one.
    fn hinged_edge(&self) -> Option<&str> {
        let is_window = self.element.kind() == jamb_kernel::Kind::Window;
        self.value("type_hand").as_str().filter(|hand| is_window && matches!(*hand, "left" | "right"))
    }

    /// Whether its type mark is the model's own, and none that jamb has made.
    fn has_own_type_mark(&self) -> bool {
        let stated = self.element.description.stated();
        [&stated.kept_type_mark, &stated.type_mark]
            .into_iter()
            .flatten()
            .any(|own| self.value("type_mark") == own.trim())
    }
}

fn is_same(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Number(_), Value::Number(_)) => {
            old.as_f64().zip(new.as_f64()).is_some_and(|(a, b)| (a - b).abs() < SAME)
        }
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(a, b)| is_same(a, b))
        }
        (Value::Object(old), Value::Object(new)) => {
            // A room is the same under a renewed id.
            let mut named = old.iter().filter(|(name, _)| *name != "global_id");
            old.len() == new.len()
                && named.all(|(name, value)| new.get(name).is_some_and(|other| is_same(value, other)))
        }
        _ => old == new,
    }
}

/// As [`is_same`], for lists whose order means nothing.
fn has_same_items(old: &Value, new: &Value) -> bool {
    let (Some(old), Some(new)) = (old.as_array(), new.as_array()) else { return old == new };
    old.len() == new.len() && old.iter().all(|item| new.iter().any(|other| is_same(item, other)))
}

fn change(name: &'static str, old: Option<&Side<'_>>, new: Option<&Side<'_>>) -> FieldChange {
    let [old, new] = [old, new].map(|side| {
        side.map_or(crate::Value::Unset, |side| crate::Value::from_json(side.value(name).clone()))
    });
    FieldChange { name, old, new }
}

pub(super) fn describing(old: Option<&Side<'_>>, new: Option<&Side<'_>>) -> Vec<FieldChange> {
    DESCRIBING.split(' ').map(|name| change(name, old, new)).filter(|own| own.old != own.new).collect()
}

/// `None` if the element is the same in both models.
pub(super) fn differing(old: &Side<'_>, new: &Side<'_>) -> Option<Vec<FieldChange>> {
    /// How far the centre of a surface moves at least if a handle changes sides, in metres.
    const HANDLE: f64 = 2e-4;
    let is_placed = !old.element.is_type && !new.element.is_type;
    let has_moved = is_placed && !has_same_items(old.value("profile"), new.value("profile"));
    let [kept_before, kept] = [old, new].map(|side| &side.element.description.stated().kept_type_mark);
    let is_type_mark_given = new.has_own_type_mark() && (old.has_own_type_mark() || kept != kept_before);
    let differs = |&name: &&str| match name {
        "profile" => has_moved,
        "swings" => is_placed && !has_same_items(old.value(name), new.value(name)),
        "materials" => !has_same_items(old.value(name), new.value(name)),
        "type_mark" if !is_type_mark_given => false,
        // A floor that is inferred from the doors moves with them.
        "sill_height" if !has_moved && (old.is_sill_inferred || new.is_sill_inferred) => false,
        // A door is a `DOOR` whether it says so or not.
        "predefined_type" => old.special_type() != new.special_type(),
        _ => !is_same(old.value(name), new.value(name)),
    };
    let mut names: Vec<&'static str> = COMPARED.split(' ').filter(differs).collect();
    let is_reshaped = || match [old, new].map(|side| side.element.passing().description.bulk()) {
        [Some(old), Some(new)] => {
            !old.centre.abs_diff_eq(new.centre, HANDLE)
                || old.bounds.iter().zip(new.bounds).any(|(old, new)| !old.abs_diff_eq(new, SAME))
        }
        [old, new] => old.is_some() != new.is_some(),
    };
    let is_rehung = old.hinged_edge().zip(new.hinged_edge()).is_some_and(|(old, new)| old != new);
    if names.is_empty() && !is_rehung && !(is_placed && is_reshaped()) {
        return None;
    }
    // Which twin is drawn depends on the others of its type, so this alone is no change.
    let is_window = new.element.kind() == jamb_kernel::Kind::Window;
    names.extend((is_window && old.value("type_hand") != new.value("type_hand")).then_some("type_hand"));
    Some(names.into_iter().map(|name| change(name, Some(old), Some(new))).collect())
}
