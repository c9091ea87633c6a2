//! The elevation of one type, with its dimensions and its caption.

use super::sheet::{TEXT, chain, dimension, wrapped};
use crate::description::partings;
use crate::marks::{Counts, Type};
use crate::table::ASSUMED;
use crate::{Basis, Drawing, DrawingOptions, Element, Figure, Label, Unit};
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::{Bounds, Contour, Pen, Stroke};
use std::f64::consts::FRAC_PI_2;

/// How far a level line of dimensions is from the elevation, and an upright one, in heights of text. The
/// figure stands between the two.
const BELOW: f64 = 3.0;
const BESIDE: f64 = 2.0;

/// One elevation at the origin, with its overall size and its divisions. `is_mirrored` shows its twin.
pub(crate) fn dimensioned(
    element: &Element,
    is_mirrored: bool,
    scale: f64,
    options: &DrawingOptions,
) -> Drawing {
    let (mut tile, mut symbol, text) =
        (Drawing::new("", scale), element.elevation(options.apex), TEXT * scale);
    let stated = element.size().map(|size| size.unwrap_or(0.0)).into();
    let (size, mut lights) = (element.description.extent().unwrap_or(stated), element.description.lights());
    if is_mirrored {
        symbol = symbol.transformed(&DAffine2::from_scale_angle_translation(
            dvec2(-1.0, 1.0),
            0.0,
            DVec2::X * size.x,
        ));
        lights.iter_mut().for_each(|light| *light = light.mirrored(size.x));
    }
    if symbol.strokes.is_empty() && size.min_element() > 0.0 {
        symbol
            .strokes
            .push(Stroke::around(Pen::Dashed, &Contour::rectangle(Bounds { min: DVec2::ZERO, max: size })));
    }
    let reach = symbol.bounds().union(Bounds { min: DVec2::ZERO, max: size });
    let (below, beside) = (reach.min.y - BELOW * text, reach.min.x - BESIDE * text);
    if size.min_element() > 0.0 {
        dimension(&mut tile, [dvec2(0.0, below), dvec2(size.x, below)], 0.0, options.unit);
        dimension(&mut tile, [dvec2(beside, 0.0), dvec2(beside, size.y)], FRAC_PI_2, options.unit);
    }
    let bars = element.description.bars(is_mirrored);
    for (axis, line) in [(0, reach.max.y + BESIDE * text), (1, reach.max.x + BELOW * text)] {
        let inner: Vec<f64> = partings(&lights, &bars, axis)
            .into_iter()
            .filter(|at| (0.0..size[axis]).contains(at))
            .map(|at| (at * 1e3).round() / 1e3)
            .collect();
        let place = |at: f64| if axis == 0 { dvec2(at, line) } else { dvec2(line, at) };
        if !inner.is_empty() {
            chain(
                &mut tile,
                &[&[0.0], &inner[..], &[size[axis]]].concat(),
                place,
                [0.0, FRAC_PI_2][axis],
                options.unit,
            );
        }
    }
    let name = element.type_name().unwrap_or(element.title());
    tile.figures.push(Figure::new(&element.global_id, name, element.kind(), symbol, DAffine2::IDENTITY));
    tile
}

/// Values with their counts. One that all have stands alone.
fn listed(counts: &Counts, all: usize) -> String {
    /// More would be a table, which the schedule is.
    const NAMED: usize = 6;
    match &counts[..] {
        [(value, count)] if *count == all => value.clone(),
        _ => {
            let named = counts.iter().take(NAMED).map(|(value, count)| format!("{value}\u{a0}({count})"));
            named.chain((counts.len() > NAMED).then(|| "…".into())).collect::<Vec<_>>().join(", ")
        }
    }
}

/// What is said under a type's mark and count.
pub(crate) fn caption(own: &Type<'_>, unit: Unit) -> Vec<String> {
    /// The most labels and names that are listed.
    const LABELS: usize = 8;
    const NAMES: usize = 2;
    let ((element, marks), hands) = (own.drawn(), own.hands());
    let line = |name: &str, counts: Counts| {
        (!counts.is_empty()).then(|| format!("{name} {}", listed(&counts, own.count())))
    };
    let hand = |(hand, count): &(String, usize)| {
        let is_drawn = hands.len() > 1 && marks.hand == Some(hand) && matches!(&**hand, "left" | "right");
        format!("{count} {hand}{}", if is_drawn { " (drawn)" } else { "" })
    };
    let is_outside = |side: usize| {
        own.members
            .iter()
            .all(|(_, marks)| marks.room_bases[side].is_none() && marks.room_bases[1 - side].is_some())
    };
    let side = match (is_outside(0), is_outside(1)) {
        _ if element.description.opens_back() => Some("opens towards the viewer"),
        (true, _) => Some("seen from outside"),
        (_, true) => Some("seen from inside"),
        _ => None,
    };
    let glass = || {
        let (panes, area) =
            (element.quantities().panes.as_ref().value()?.len(), element.quantities().glass_area.value()?);
        let make_up = element
            .spec()
            .and_then(|spec| spec.glazing())
            .map(|glazing| format!(", {glazing}"))
            .unwrap_or_default();
        let sign = if element.quantities().glass_area.basis() == Some(Basis::Assumed) { ASSUMED } else { "" };
        (panes > 0).then(|| {
            format!(
                "{panes} pane{}, {sign}{:.2} {}²{make_up}",
                if panes > 1 { "s" } else { "" },
                unit.area(area),
                unit.large()
            )
        })
    };
    let mut labels: Vec<String> =
        own.members.iter().take(LABELS).map(|member| member.1.label.clone()).collect();
    labels.extend((own.members.len() > LABELS).then(|| format!("and {} more", own.members.len() - LABELS)));
    let names = own.counted(|element, marks| {
        Some(element.family().to_string()).filter(|name| !name.is_empty() && *name != marks.label)
    });
    let lines = [
        Some(own.manner()),
        hands
            .iter()
            .any(|hand| hand.0 != "as drawn")
            .then(|| hands.iter().map(hand).collect::<Vec<_>>().join(", ")),
        side.map(Into::into),
        element.description.geometry.is_none().then(|| "no shape in the model".into()),
        (element.source() == jamb_kernel::Source::StandIn).then(|| "parts are assumed".into()),
        element
            .description
            .size()
            .iter()
            .any(|size| size.basis() == Some(Basis::Assumed))
            .then(|| "size is assumed".into()),
        line("lining depth", own.counted(|element, _| Some(unit.drawn(element.description.lining_depth()?)))),
        line(
            "wall",
            own.counted(|element, _| {
                Some(
                    unit.drawn(
                        element
                            .description
                            .wall_thickness()
                            .filter(|_| element.kind() == jamb_kernel::Kind::Door)?,
                    ),
                )
            }),
        ),
        line("sill", sills(own, unit)),
        glass(),
        element.description.stated().fire_rating.as_ref().map(|rating| format!("fire rating {rating}")),
    ];
    let names = names.into_iter().take(NAMES).map(|name| name.0);
    lines.into_iter().flatten().chain(names).chain([labels.join(", ")]).collect()
}

/// The sill heights, unless all stand on the floor.
fn sills(own: &Type<'_>, unit: Unit) -> Counts {
    /// A door that is higher has a step, in metres.
    const FLOOR: f64 = 0.05;
    let is_raised = own.members.iter().any(|(element, marks)| {
        marks
            .sill_height
            .value()
            .is_some_and(|sill| sill.abs() > FLOOR || element.kind() == jamb_kernel::Kind::Window)
    });
    own.counted(|_, marks| Some(unit.drawn(marks.sill_height.value().filter(|_| is_raised)?)))
}

/// As `dimensioned`, standing over its floor at 0 if all of the type stand alike, with its caption below.
pub(super) fn captioned(own: &Type<'_>, scale: f64, options: &DrawingOptions) -> Drawing {
    /// In heights of text: how far the mark is below the rest, its own height, and from one line to the next.
    const FIRST: f64 = 3.0;
    const MARK: f64 = 1.8;
    const LEADING: f64 = 1.6;
    /// The fewest letters that a line has room for.
    const LETTERS: usize = 30;
    /// A higher sill is only stated, since it would leave the sheet empty, in metres.
    const HIGHEST: f64 = 1.6;
    let ((element, marks), text) = (own.drawn(), TEXT * scale);
    let mut tile = dimensioned(element, marks.is_mirrored() && !options.sections, scale, options);
    let middle = element.size()[0].unwrap_or(0.0) / 2.0;
    let is_alike = matches!(sills(own, options.unit)[..], [(_, count)] if count == own.count());
    if options.sections {
        super::sections::add(&mut tile, element, options.unit);
    } else if let Some(sill) =
        marks.sill_height.value().filter(|sill| is_alike && (2.0 * BELOW * text..HIGHEST).contains(sill))
    {
        let beside = tile.figures[0].symbol.bounds().min.x.min(0.0) - BESIDE * text;
        dimension(&mut tile, [dvec2(beside, -sill), dvec2(beside, 0.0)], FRAC_PI_2, options.unit);
        tile.notes.push(Stroke::polyline(Pen::Frame, &[dvec2(beside, -sill), dvec2(2.0 * middle, -sill)]));
        tile.transform(&DAffine2::from_translation(DVec2::Y * sill));
    }
    let mut below = tile.bounds().min.y.min(-(BELOW + 1.0) * text) - FIRST * text;
    tile.labels.push(Label::new(own.mark, dvec2(middle, below), MARK * text, 0.0));
    let lines = caption(own, options.unit)
        .into_iter()
        .flat_map(|line| wrapped(&line, LETTERS.max((2.0 * middle / text / 0.8) as usize)));
    for line in [format!("{} ×", own.count())].into_iter().chain(lines) {
        below -= LEADING * text;
        tile.labels.push(Label::new(line, dvec2(middle, below - text / 2.0), text, 0.0));
    }
    tile
}
