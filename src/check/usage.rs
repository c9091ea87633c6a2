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
    swing.into_iter().chain(options.min_clear_width.and_then(|least| clear_width(element, least))).collect()
}

fn clear_width(door: &Element, least: f64) -> Option<Finding> {
    /// How much a width may lack through rounding, in metres.
    const ROUNDING: f64 = 1e-6;
    let too_narrow = |what: &str, width: f64| {
        let message = format_args!("{what} {}, and {} is asked for", Millimetres(width), Millimetres(least));
        (width < least - ROUNDING).then(|| Finding::new(Code::TooNarrow, message))
    };
    let unknown = |message: String| Some(Finding::new(Code::ClearWidthUnknown, message));
    match door.quantities().clear_width {
        Fact::Known(width, Basis::Assumed) => too_narrow("its clear width is", width).or_else(|| {
            unknown(format!(
                "its clear width of {} rests on a lining or a size that is only assumed",
                Millimetres(width)
            ))
        }),
        Fact::Known(width, _) => too_narrow("its clear width is", width),
        Fact::Unknown(reason) => {
            let whole =
                door.description.extent().and_then(|size| too_narrow("its whole width is only", size.x));
            whole.or_else(|| unknown(format!("its clear width cannot be known, because {reason}")))
        }
    }
}
