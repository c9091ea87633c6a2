//! Doors that cannot be used: too narrow, or in the way of something.

use super::CheckOptions;
use crate::drawing::{cuts, reveal};
use crate::measure::{Area, difference, overlap};
use crate::{Code, Element, Finding, Model};
use glam::DVec2;
use jamb_kernel::{Bounds, Kind, Millimetres, Source, Swing};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// How far above the floor swings are tested.
const HEIGHT: f64 = 1.0;
/// A swing may graze things by this much, in metres, and cover this much of them, in square metres.
const GRAZE: f64 = 0.04;
const OVERLAP: f64 = 0.003;
/// The side of the cells by which neighbours are found.
const CELL: f64 = 4.0;

pub(super) fn of(element: &Element, options: &CheckOptions) -> Vec<Finding> {
    if element.kind() != Kind::Door || element.has_failed() {
        return Vec::new();
    }
    let has_leaves = !element.operation.positions().is_empty()
        || element.layout().is_some_and(|layout| !layout.joints().is_empty());
    let is_unknown = !element.is_type
        && element.shape().is_some()
        && !has_leaves
        && element.plan_symbol().symbol.swings.is_empty();
    let swing = is_unknown
        .then(|| Finding::new(Code::SwingUnknown, "nothing says how it opens, so its swing is not tested"));
    swing.into_iter().chain(options.min_clear_width.and_then(|least| clear_width(element, least))).collect()
}

fn clear_width(element: &Element, least: f64) -> Option<Finding> {
    let exact = element
        .layout()
        .filter(|_| element.source == Source::Parameters)
        .and_then(|layout| layout.quantities().clear_width);
    let too_narrow = |what: &str, width: f64| {
        Finding::new(
            Code::TooNarrow,
            format_args!("{what} {}, and {} is asked for", Millimetres(width), Millimetres(least)),
        )
    };
    match (exact, element.setting().map(|setting| setting.size().x)) {
        (Some(width), _) => (width < least - 1e-6).then(|| too_narrow("its clear width is", width)),
        (None, Some(width)) if width < least - 1e-6 => Some(too_narrow("its whole width is only", width)),
        (None, _) => Some(Finding::new(
            Code::ClearWidthUnknown,
            "its clear width cannot be known without parameters that say how it opens",
        )),
    }
}

/// What a leaf sweeps, less a margin all round.
fn sector(swing: &Swing) -> Area {
    let (arc, inward) =
        (swing.arc(), (swing.closed + swing.open - 2.0 * swing.hinge) / swing.radius() * GRAZE);
    let margin = 2.0 * GRAZE / arc.length().max(0.2);
    let rim = (0..=12).map(|step| {
        swing.hinge.lerp(
            arc.at(margin + (1.0 - 2.0 * margin) * f64::from(step) / 12.0),
            1.0 - GRAZE / swing.radius(),
        )
    });
    let mut ring: Vec<DVec2> = rim.chain([swing.hinge + 2.0 * inward]).collect();
    if arc.sweep() < 0.0 {
        ring.reverse();
    }
    vec![ring]
}

/// Things by the cells that their bounds meet.
struct Neighbours(FxHashMap<[i64; 2], Vec<usize>>);

impl Neighbours {
    fn cells(areas: &[Area]) -> impl Iterator<Item = [i64; 2]> + use<> {
        let bounds = Bounds::of(areas.iter().flatten().flatten().copied());
        let [low, high] = [bounds.min, bounds.max].map(|corner| (corner / CELL).floor().as_i64vec2());
        (low.x..=high.x).flat_map(move |x| (low.y..=high.y).map(move |y| [x, y])).take(1 << 16)
    }

    fn of<'a>(things: impl Iterator<Item = &'a [Area]>) -> Self {
        let mut cells = FxHashMap::<_, Vec<_>>::default();
        things.enumerate().for_each(|(index, areas)| {
            Self::cells(areas).for_each(|cell| cells.entry(cell).or_default().push(index))
        });
        Self(cells)
    }

    fn near(&self, areas: &[Area]) -> std::collections::BTreeSet<usize> {
        Self::cells(areas).filter_map(|cell| self.0.get(&cell)).flatten().copied().take(4096).collect()
    }
}

/// Swings that hit a wall, a column or another swing, each with the index of its door.
pub(super) fn collisions(model: &Model) -> Vec<(usize, Finding)> {
    let floors = model.floors(HEIGHT);
    let levels: Vec<f64> = floors.iter().map(|floor| floor.level).collect();
    let mut obstacles = model.ifc.as_ref().map(|ifc| cuts(ifc, &levels).0).unwrap_or_default();
    obstacles.resize_with(floors.len(), Vec::new);
    let mut findings = Vec::new();
    for (floor, obstacles) in floors.iter().zip(&obstacles) {
        let stands_here = |door: &&&Element| {
            !door.is_type && door.heights().is_some_and(|[low, high]| (low..high).contains(&floor.level))
        };
        let swept = |door: &&'_ Element| {
            (
                model.elements.element_offset(door).unwrap_or(0),
                door.plan().swings.iter().map(sector).collect::<Vec<_>>(),
            )
        };
        let doors: Vec<(usize, Vec<Area>)> =
            floor.elements.iter().filter(stands_here).map(swept).filter(|door| !door.1.is_empty()).collect();
        let (walls, others) = (
            Neighbours::of(obstacles.iter().map(|cut| &cut.areas[..])),
            Neighbours::of(doors.iter().map(|door| &door.1[..])),
        );
        findings.par_extend(doors.par_iter().flat_map_iter(|(index, swept)| {
            // A wall need not have an opening where its door is.
            let free = difference(swept, &Vec::from_iter(reveal(&model.elements[*index])));
            let hit = walls
                .near(&free)
                .into_iter()
                .map(|wall| &obstacles[wall])
                .find(|cut| overlap(&free, &cut.areas) > OVERLAP);
            let name = |id: u64| model.ifc.as_ref().map(|ifc| ifc.name_of(id)).unwrap_or_default();
            let hit = hit.map(|cut| {
                Finding::new(
                    Code::SwingHitsWall,
                    format_args!(
                        "its swing hits the {} {:?} (#{})",
                        cut.obstacle.noun,
                        name(cut.obstacle.id),
                        cut.obstacle.id
                    ),
                )
            });
            let met = others
                .near(swept)
                .into_iter()
                .map(|other| &doors[other])
                .find(|other| other.0 != *index && overlap(swept, &other.1) > OVERLAP);
            let met = met.map(|other| {
                Finding::new(
                    Code::SwingsCollide,
                    format_args!("its swing meets that of {}", model.elements[other.0]),
                )
            });
            hit.into_iter().chain(met).map(|finding| (*index, finding))
        }));
    }
    findings
}
