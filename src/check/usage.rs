//! Panels that cannot open fully, and doors that are too narrow or of which too little is known to tell whether they can be used.

use super::CheckOptions;
use crate::{Basis, Code, Element, Fact, Finding};
use jamb_kernel::{Kind, Millimetres, Motion, Source};

pub(super) fn of(element: &Element, options: &CheckOptions) -> Vec<Finding> {
    let mut findings = Vec::from_iter(stops_short(element));
    if element.kind() == Kind::Door && !element.has_failed() {
        findings.extend(of_door(element, options));
    }
    findings
}

fn stops_short(element: &Element) -> Option<Finding> {
    let layout = element.layout().filter(|_| element.source() != Source::StandIn)?;
    let (panel, share) = layout.shortfalls().min_by(|a, b| a.1.total_cmp(&b.1))?;
    let noun = if panel.is_leaf() { "leaf" } else { "sash" };
    let message = match panel.motion() {
        Motion::Glide { .. } => "a sash stays shut, since it would slide before one that turns".into(),
        _ => format!(
            "a {noun} opens only {:.0} % of its way, and then meets its frame or a neighbour",
            100.0 * share
        ),
    };
    Some(Finding::new(Code::StopsShort, message))
}

fn of_door(element: &Element, options: &CheckOptions) -> Vec<Finding> {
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

/// What is lower than this, in metres, is no way through at all.
const LOWEST: f64 = 0.3;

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
    // No door is narrower than its outline allows, but a handle that stands for itself is no door.
    let is_stated = door.quantities().width.basis().is_some_and(|basis| basis < Basis::Assumed);
    let outline = door.description.extent().filter(|size| is_stated && size.y > LOWEST);
    let whole = || too_narrow("its whole width is only", outline?.x);
    match (width, door.description.play_of_clear_width()) {
        (Fact::Known(width, Basis::Assumed), Some([less, _])) if width + less >= least - ROUNDING => None,
        (Fact::Known(width, Basis::Assumed), Some([_, more])) if width + more < least - ROUNDING => {
            too_narrow(what, width)
        }
        (Fact::Known(width, Basis::Assumed), play) => whole().or_else(|| {
            let cause = if play.is_some() { "a thickness of its leaf" } else { "a lining or a size" };
            unknown(format!("its clear width of {} rests on {cause} that is only assumed", length(width)))
        }),
        (Fact::Known(width, _), _) => too_narrow(what, width),
        (Fact::Unknown(reason), _) => {
            whole().or_else(|| unknown(format!("its clear width cannot be known, because {reason}")))
        }
    }
}
