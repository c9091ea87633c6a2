//! Keeping Bonsai's parameters true, so that it builds the changed shape again and not the old one.

use super::values::{Alteration, Slot, other_side};
use crate::bonsai::bonsai_set;
use jamb_kernel::{Kind, step_string};
use serde_json::Value;

const LINING: &str = "lining_properties";
const PANELS: &str = "panel_properties";

pub(super) fn is_bonsai_set(name: &str) -> bool {
    Kind::ALL.iter().any(|&kind| name == bonsai_set(kind))
}

pub(super) fn holds_data(set_name: &str, slot: &Slot<'_>) -> bool {
    is_bonsai_set(set_name) && slot.name == "Data"
}

fn change(object: &mut Value, key: &str, new: impl Fn(f64) -> f64) {
    if let Some(value) = object.get_mut(key)
        && let Some(old) = value.as_f64()
    {
        *value = new(old).into();
    }
}

/// The text of the altered data. Its lengths count in `unit`.
pub(super) fn altered(slot: &Slot<'_>, alteration: &Alteration, unit: f64) -> Option<String> {
    let old: Value = serde_json::from_str(&slot.value().text()?).ok().filter(Value::is_object)?;
    let mut data = old.clone();
    match alteration {
        Alteration::Mirror { width } => mirror(&mut data, width / unit),
        Alteration::Growth(growth) if growth.is_resized() => {
            let longer = (growth.new - growth.old) / unit;
            let scale = growth.new / growth.old;
            change(&mut data, "overall_width", |width| width + longer.x);
            change(&mut data, "overall_height", |height| height + longer.y);
            if let Some(lining) = data.get_mut(LINING) {
                for which in ["first", "second"] {
                    change(lining, &format!("{which}_mullion_offset"), |offset| offset * scale.x);
                    change(lining, &format!("{which}_transom_offset"), |offset| offset * scale.y);
                }
                if let Some([_, up]) = &growth.ramps {
                    change(lining, "transom_offset", |offset| offset + up.shift(offset * unit) / unit);
                }
            }
        }
        _ => {}
    }
    (data != old).then(|| format!("IFCTEXT({})", step_string(&data.to_string())))
}

fn mirror(data: &mut Value, width: f64) {
    let key = if data.get("door_type").is_some() { "door_type" } else { "window_type" };
    let operation = data[key].as_str().unwrap_or_default().to_owned();
    if !operation.is_empty() {
        data[key] = other_side(&operation).into();
    }
    if let Some(lining) = data.get_mut(LINING) {
        let [first, second] =
            ["first_mullion_offset", "second_mullion_offset"].map(|key| lining[key].as_f64());
        match (operation.as_str(), first.zip(second)) {
            ("TRIPLE_PANEL_VERTICAL", Some((first, second))) => {
                change(lining, "first_mullion_offset", |_| width - second);
                change(lining, "second_mullion_offset", |_| width - first);
            }
            _ if operation.contains("_PANEL_") => {
                change(lining, "first_mullion_offset", |offset| width - offset)
            }
            _ => {}
        }
    }
    let Some(panels) = data.get_mut(PANELS) else { return };
    if operation.starts_with("DOUBLE_DOOR") {
        change(panels, "panel_width_ratio", |share| 1.0 - share);
    }
    // Panels are counted row by row. These two change places.
    let [one, other] = match operation.as_str() {
        "DOUBLE_PANEL_VERTICAL" | "TRIPLE_PANEL_BOTTOM" | "TRIPLE_PANEL_LEFT" | "TRIPLE_PANEL_RIGHT" => {
            [0, 1]
        }
        "TRIPLE_PANEL_TOP" => [1, 2],
        "TRIPLE_PANEL_VERTICAL" => [0, 2],
        _ => return,
    };
    for key in ["frame_depth", "frame_thickness"] {
        if let Some(list) =
            panels.get_mut(key).and_then(Value::as_array_mut).filter(|list| list.len() > other)
        {
            list.swap(one, other);
        }
    }
}

#[cfg(test)]
#[test]
fn a_mirrored_window_has_its_mullion_and_its_sashes_on_the_other_side() {
    let window = |offset: f64, depths: [f64; 3]| {
        serde_json::json!({
            "window_type": "DOUBLE_PANEL_VERTICAL",
            LINING: {"first_mullion_offset": offset},
            PANELS: {"frame_depth": depths},
        })
    };
    let mut data = window(400.0, [35.0, 50.0, 20.0]);
    mirror(&mut data, 1200.0);
    assert_eq!(data, window(800.0, [50.0, 35.0, 20.0]));
}
