//! Doors that are too narrow, or of which too little is known to tell whether they can be used.

use super::CheckOptions;
use crate::{Basis, Code, Element, Fact, Finding};
use jamb_kernel::{Kind, Millimetres};

pub(super) fn of(element: &Element, options: &CheckOptions) -> Vec<Finding> {
    if element.kind() != Kind::Door || element.has_failed() {
        return Vec::new();
    }
    let is_unknown = !element.is_type && element.description.lacks_swing();
    let swing = is_unknown
        .then(|| Finding::new(Code::SwingUnknown, "nothing says how it opens, so its swing is not tested"));
    swing
        .into_iter()
        .chain(options.min_clear_width.and_then(|least| {
            clear_width(
                element,
                element.quantities().clear_width,
                least,
                &|width| Millimetres(width).to_string(),
                "",
            )
        }))
        .collect()
}

/// How much a length may lack through rounding, in metres.
pub(super) const ROUNDING: f64 = 1e-6;

/// `length` words a length, and `by` says which rule asks.
pub(super) fn clear_width(
    door: &Element,
    width: Fact<f64>,
    least: f64,
    length: &dyn Fn(f64) -> String,
    by: &str,
) -> Option<Finding> {
    let too_narrow = |what: &str, width: f64| {
        let message = format_args!("{what} {}, and {} is asked for{by}", length(width), length(least));
        (width < least - ROUNDING).then(|| Finding::new(Code::TooNarrow, message))
    };
    let unknown = |message: String| Some(Finding::new(Code::ClearWidthUnknown, message));
    let what = if width == door.quantities().clear_width {
        "its clear width is"
    } else {
        "the clear width of its wider leaf alone is"
    };
    match width {
        Fact::Known(width, Basis::Assumed) => too_narrow(what, width).or_else(|| {
            unknown(format!(
                "its clear width of {} rests on a lining or a size that is only assumed",
                length(width)
            ))
        }),
        Fact::Known(width, _) => too_narrow(what, width),
        Fact::Unknown(reason) => {
            let whole =
                door.description.extent().and_then(|size| too_narrow("its whole width is only", size.x));
            whole.or_else(|| unknown(format!("its clear width cannot be known, because {reason}")))
        }
    }
}
