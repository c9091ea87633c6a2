//! Doors that are too narrow, or of which too little is known to tell whether they can be used.

use super::CheckOptions;
use crate::{Code, Element, Finding};
use jamb_kernel::{Kind, Millimetres};

pub(super) fn of(element: &Element, options: &CheckOptions) -> Vec<Finding> {
    if element.kind() != Kind::Door || element.has_failed() {
        return Vec::new();
    }
    let is_unknown = !element.is_type && element.shape().is_some() && !element.description.has_known_motion();
    let swing = is_unknown
        .then(|| Finding::new(Code::SwingUnknown, "nothing says how it opens, so its swing is not tested"));
    swing.into_iter().chain(options.min_clear_width.and_then(|least| clear_width(element, least))).collect()
}

fn clear_width(door: &Element, least: f64) -> Option<Finding> {
    /// How much a width may lack through rounding, in metres.
    const ROUNDING: f64 = 1e-6;
    let too_narrow = |what: &str, width: f64| {
        let message = format_args!("{what} {}, and {} is asked for", Millimetres(width), Millimetres(least));
        (width < least - ROUNDING).then(|| Finding::new(Code::TooNarrow, message))
    };
    if let Some(width) = door.quantities().clear_width.value() {
        return too_narrow("its clear width is", width);
    }
    let whole = door
        .description
        .setting()
        .and_then(|setting| too_narrow("its whole width is only", setting.size().x));
    let message = "its clear width cannot be known without parameters that say how it opens";
    Some(whole.unwrap_or_else(|| Finding::new(Code::ClearWidthUnknown, message)))
}
