//! Data that contradicts itself.

use crate::description::{Description, Sizes, Sources};
use crate::origin::Record;
use crate::{Code, Finding};
use glam::{DVec2, Vec2Swizzles};
use jamb_kernel::{Measure, Millimetres, Parameter};
use std::ops::Range;

pub(super) fn of(description: &Description) -> Vec<Finding> {
    let Some(record) = description.record().filter(|_| !description.has_failed()) else { return Vec::new() };
    // With its values in the wrong unit, all else would differ too.
    if let Some(finding) = wrong_unit(record) {
        return vec![finding];
    }
    let sources = description.sources();
    let findings = [
        sources.error.as_ref().map(|error| Finding::new(Code::Unbuildable, error)),
        parameters_differ(record, &sources),
        description.sizes(&sources).and_then(|sizes| size_differs(&sizes)),
        outside_wall(description, record),
    ];
    findings.into_iter().flatten().collect()
}

fn to_millimetre(metres: f64) -> Millimetres {
    Millimetres((metres * 1e3).round() / 1e3)
}

fn wrong_unit(record: &Record) -> Option<Finding> {
    /// The overall sizes that there are, in metres: from a vent to a hangar's door.
    const SIZES: Range<f64> = jamb_recognition::size::LEAST..60.0;
    /// The other lengths that there are, in metres: from a foil to the height of a transom.
    const LENGTHS: Range<f64> = 5e-4..5.0;
    /// A smaller length is a zero that was rounded, in metres.
    const ZERO: f64 = 1e-9;
    let spec = record.spec().ok()?;
    let sizes = [Parameter::OverallWidth, Parameter::OverallHeight].into_iter().zip(record.product.size);
    let wrong_sizes =
        sizes.filter_map(|(parameter, size)| Some((parameter, size.filter(|size| !SIZES.contains(size))?)));
    let values = spec.values().chain(spec.panels().iter().flat_map(|panel| panel.values()));
    let wrong_values = values.filter(|(parameter, value)| {
        parameter.measure() == Measure::Length && *value > ZERO && !LENGTHS.contains(value)
    });
    let (parameter, value) = wrong_sizes.chain(wrong_values).next()?;
    let written = jamb_export::Decimal(value / record.ifc.unit(), 6);
    let meant = if value < 1.0 { "metres" } else { "millimetres" };
    let message = format!(
        "{parameter} is written as {written}, which in this file is {}; it seems to be in {meant}",
        Millimetres(value)
    );
    Some(Finding::new(Code::WrongUnit, message))
}

fn parameters_differ(record: &Record, sources: &Sources) -> Option<Finding> {
    /// How far parameters that take precedence may be from the body, in metres: a lining's thickness.
    const BINDING: f64 = 0.05;
    /// How far those that only inform may be, in metres: a wall's thickness, as they often lack offsets.
    const INFORMING: f64 = 0.25;
    if !sources.built.as_ref()?.spec().has_dimensions() || record.product.operation.is_user_defined() {
        return None;
    }
    // The wings of a revolving door may stand at any angle.
    if sources.built.as_ref()?.spec().operation()
        == jamb_kernel::Operation::Door(jamb_kernel::DoorOperation::Revolving)
    {
        return None;
    }
    let allowed = if record.is_binding() { BINDING } else { INFORMING };
    let distance = to_millimetre(sources.deviation().filter(|&distance| distance > allowed)?);
    let message = format_args!("its parameters put it up to {distance} from its explicit body");
    Some(Finding::new(Code::ParametersDiffer, message))
}

fn size_differs(sizes: &Sizes) -> Option<Finding> {
    let words = |size: DVec2| format!("{} by {}", to_millimetre(size.x), to_millimetre(size.y));
    let (stated, found) = (words(sizes.stated), words(sizes.opening.unwrap_or(sizes.outline)));
    let fits = fits_opening(sizes.stated, sizes);
    if sizes.is_swapped || !fits && fits_opening(sizes.stated.yx(), sizes) {
        return Some(Finding::new(
            Code::SizeSwapped,
            format_args!("it is stated as {stated}, but measures {found}"),
        ));
    }
    (!fits).then(|| {
        Finding::new(Code::SizeDiffersFromOpening, format_args!("it is {stated}, and its opening {found}"))
    })
}

/// A stated size may count trim that laps the wall, or leave out a box frame that fills the opening.
fn fits_opening(size: DVec2, sizes: &Sizes) -> bool {
    /// How much smaller than its element an opening may be, in metres: a lining's rebate.
    const SMALLER: f64 = 0.035;
    /// How much larger it may be, in metres: the joints for fitting.
    const LARGER: f64 = 0.085;
    /// The most that trim laps the wall, both sides together, in metres.
    const TRIM: f64 = 0.2;
    /// The most that a box frame adds, in metres.
    const BOX: f64 = 0.6;
    let [core, whole] = sizes.body.unwrap_or([size; 2]);
    let has_trim = size.cmple(whole + jamb_recognition::size::OVERSTATED);
    let least = DVec2::select(has_trim, size.min(core.max(size - TRIM)), size) - SMALLER;
    let most = size.max(whole.min(size + BOX)) + LARGER;
    sizes.opening.is_none_or(|opening| opening.cmpge(least).all() && opening.cmple(most).all())
}

fn outside_wall(description: &Description, Record { ifc, product, .. }: &Record) -> Option<Finding> {
    /// How far from its wall an element may be, in metres, as a sliding door is.
    const OFF_WALL: f64 = 0.08;
    let gap = to_millimetre(description.gap_to_host().filter(|&gap| gap > OFF_WALL)?);
    let host = ifc.name_of(ifc.host(product)?);
    Some(Finding::new(Code::OutsideWall, format_args!("it stands {gap} clear of its host {host:?}")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn a_size_may_differ_from_its_opening_by_what_the_body_explains() {
        let code = |opening: DVec2, body: Option<[DVec2; 2]>| {
            let stated = dvec2(1.0, 2.0);
            let sizes = Sizes { stated, outline: stated, opening: Some(opening), body, is_swapped: false };
            size_differs(&sizes).map(|finding| finding.code)
        };
        assert_eq!(code(dvec2(1.02, 2.01), None), None);
        assert_eq!(code(dvec2(2.0, 1.0), None), Some(Code::SizeSwapped));
        assert_eq!(code(dvec2(0.9, 2.0), None), Some(Code::SizeDiffersFromOpening));
        assert_eq!(code(dvec2(0.9, 2.0), Some([dvec2(0.9, 2.0), dvec2(1.0, 2.0)])), None);
    }
}
