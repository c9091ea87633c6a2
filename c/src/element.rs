//! The names, keys and quantities of an element.

use crate::bytes::jamb_bytes;
use crate::error::{guarded, jamb_error};
use crate::given::{self, Texts, missing};
use crate::model::{element_of, jamb_model};
use jamb::{Element, Fact, Measures, Unit, bindings};
use std::ffi::c_char;
use std::sync::OnceLock;

/// A door or window. A text that it lacks is NULL.
#[repr(C)]
pub struct jamb_element {
    /// Its GlobalId.
    pub global_id: *const c_char,
    /// "door" or "window".
    pub kind: *const c_char,
    /// Its name.
    pub name: *const c_char,
    /// The mark that drawings show.
    pub mark: *const c_char,
    /// The name of its type.
    pub type_name: *const c_char,
    /// The name of its storey.
    pub storey: *const c_char,
    /// Its operation or partitioning, under its IFC name.
    pub operation: *const c_char,
    /// Where its geometry is from: "parameters", "map", "body", "fitted", "stand-in" or "none".
    pub source: *const c_char,
    /// Why it has failed, if it has.
    pub failure: *const c_char,
}

/// A figure of an element.
#[repr(C)]
pub struct jamb_quantity {
    /// In metres, square metres or W/(m2 K). It is NaN if it is unknown.
    pub value: f64,
    /// Where it is from, such as "built", "measured" or "assumed". It is NULL if it is unknown.
    pub basis: *const c_char,
    /// Why it is unknown, or else NULL.
    pub reason: *const c_char,
}

/// Structs with the texts that they point to.
struct Kept<T> {
    value: T,
    _texts: Texts,
}

#[derive(Default)]
pub(crate) struct Known {
    element: OnceLock<Kept<jamb_element>>,
    quantities: OnceLock<Kept<Vec<(&'static str, jamb_quantity)>>>,
}

fn described(element: &Element) -> Kept<jamb_element> {
    let mut texts = Texts::default();
    let value = jamb_element {
        global_id: texts.keep(element.global_id()),
        kind: texts.keep(element.kind().name()),
        name: texts.keep_some(element.name()),
        mark: texts.keep_some(element.mark().as_deref()),
        type_name: texts.keep_some(element.type_name()),
        storey: texts.keep_some(element.storey()),
        operation: texts.keep(element.operation().name()),
        source: texts.keep(element.source().name()),
        failure: texts.keep_some(bindings::failure(element).as_deref()),
    };
    Kept { value, _texts: texts }
}

fn measured(measures: &Measures) -> Kept<Vec<(&'static str, jamb_quantity)>> {
    let facts = [
        ("width", measures.width),
        ("height", measures.height),
        ("clear_width", measures.clear_width),
        ("clear_height", measures.clear_height),
        ("clear_area", measures.clear_area()),
        ("outline_area", measures.outline_area),
        ("glass_area", measures.glass_area),
        ("frame_area", measures.frame_area),
        ("glazed_fraction", measures.glazed_fraction()),
        ("u_value_calculated", measures.u_value_calculated),
    ];
    let mut texts = Texts::default();
    let mut quantity = |fact: Fact<f64>| jamb_quantity {
        value: fact.value().unwrap_or(f64::NAN),
        basis: texts.keep_some(fact.basis().map(|basis| basis.name())),
        reason: texts.keep_some(fact.reason()),
    };
    let value = facts.into_iter().map(|(name, fact)| (name, quantity(fact))).collect();
    Kept { value, _texts: texts }
}

/// The element with this index. It belongs to the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_model_element(
    model: Option<&jamb_model>,
    index: usize,
    error: *mut *mut jamb_error,
) -> Option<&jamb_element> {
    // SAFETY: C's text and its place for an error are as the header says. So it is in each function below.
    unsafe {
        guarded(error, || {
            let (element, known) = element_of(model, index)?;
            Ok(&known.element.get_or_init(|| described(element)).value)
        })
    }
}

/// One figure of an element: "width", "height", "clear_width", "clear_height", "clear_area", "outline_area",
/// "glass_area", "frame_area", "glazed_fraction" or "u_value_calculated". It belongs to the model.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_element_quantity(
    model: Option<&jamb_model>,
    index: usize,
    name: *const c_char,
    error: *mut *mut jamb_error,
) -> Option<&jamb_quantity> {
    // SAFETY: as above.
    unsafe {
        guarded(error, || {
            let (element, known) = element_of(model, index)?;
            let name = given::text(name, "name")?;
            let all = &known.quantities.get_or_init(|| measured(element.quantities())).value;
            all.iter().find(|(own, _)| *own == name).map(|(_, quantity)| quantity).ok_or_else(|| {
                let names: Vec<_> = all.iter().map(|(own, _)| *own).collect();
                jamb_error::new(format_args!(
                    "there is no quantity \"{name}\"; there are {}",
                    names.join(", ")
                ))
            })
        })
    }
}

/// An element's row of the schedule, as a JSON object. It has every figure, also leaf widths, panes and volumes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_element_row(
    model: Option<&jamb_model>,
    index: usize,
    error: *mut *mut jamb_error,
) -> Option<Box<jamb_bytes>> {
    // SAFETY: as above.
    unsafe {
        guarded(error, || {
            let (element, _) = element_of(model, index)?;
            let owner = model.ok_or_else(|| missing("model"))?;
            Ok(jamb_bytes::new(bindings::row_json(&owner.model, element, true).into()))
        })
    }
}

/// The keys that build an element, as a JSON object for `jamb_model_from_keys`. Those of an explicit body are
/// its fit. `changes` is NULL, or a JSON object with keys that are to have other values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_element_keys(
    model: Option<&jamb_model>,
    index: usize,
    changes: *const c_char,
    error: *mut *mut jamb_error,
) -> Option<Box<jamb_bytes>> {
    // SAFETY: as above.
    unsafe {
        guarded(error, || {
            let mut entry = bindings::template(element_of(model, index)?.0)?;
            if !changes.is_null() {
                entry = entry.with_keys(&given::options(changes)?, &Default::default())?;
            }
            Ok(jamb_bytes::new(entry.to_keys(Unit::Millimetre).to_json().into()))
        })
    }
}
