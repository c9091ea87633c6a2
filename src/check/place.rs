//! Elements that are not where they can be: twice on one spot, off their opening, in a wall, or on another storey.

use super::{Context, Found, Other};
use crate::building::zone::Zone;
use crate::building::{Index, Reach, Solid};
use crate::description::displaced;
use crate::polygon::Area;
use crate::{Code, Element, Finding};
use glam::{DVec2, DVec3, Vec3Swizzles, dvec3};
use jamb_kernel::parallel::*;
use jamb_kernel::{Bounds, Contour, Kind, Millimetres, Motion};

/// An element with one of these is not tested for what it hits, since that would only follow.
pub(super) const CAUSES: [Code; 6] = [
    Code::DuplicateElement,
    Code::DisplacedFromOpening,
    Code::NoOpening,
    Code::DoorwayBlocked,
    Code::OutsideWall,
    Code::WrongStorey,
];

/// For each element, the first cause that it has.
pub(super) fn all<'a>(context: &Context<'a>) -> Vec<Option<Found<'a>>> {
    let elements = context.model.elements();
    let bodies: Vec<Option<Bounds>> = elements
        .par_iter()
        .map(|element| element.description.body_in_plan().filter(|_| !element.is_type))
        .collect();
    let in_world = |(element, body): (&Element, &Option<Bounds>)| {
        body.iter().map(|body| element.description.in_plan(body.grown(0.05))).collect()
    };
    let areas: Vec<Vec<Area>> = elements.par_iter().zip(&bodies).map(in_world).collect();
    let reaches: Vec<Reach<'_>> =
        elements.iter().zip(&areas).map(|(it, areas)| it.description.reach(areas)).collect();
    let index = Index::of(reaches.iter().copied());
    let sound_storeys = sound_storeys(context);
    let cause = |(place, element): (usize, &'a Element)| {
        let (body, description) = (bodies[place]?, &element.description);
        let earlier =
            index.near(reaches[place]).into_iter().filter(|&other| elements[other].key < element.key);
        let twin = { earlier }.find(|&other| {
            bodies[other].is_some_and(|own| is_same_place(element, body, &elements[other], own))
        });
        let duplicate = twin.map(|other| {
            let message = format_args!("it stands in the place of the {}", context.name(&elements[other]));
            Found::new(
                Code::DuplicateElement,
                message,
                Other::Element(&elements[other]),
                Contour::rectangle(body.grown(0.1)),
            )
        });
        let off = || {
            Some(Found {
                area: Some(Contour::rectangle(description.own_reveal()?)),
                ..displaced(description.record()?, description.setting()?)?.into()
            })
        };
        duplicate
            .or_else(off)
            .or_else(|| walled(context, element, body))
            .or_else(|| wrong_storey(context, element, &sound_storeys).map(Found::from))
    };
    elements.par_iter().enumerate().map(cause).collect()
}

/// Whether two of one kind have much the same outline, in one plane. `own` and `others` are their bodies in plan.
fn is_same_place(element: &Element, own: Bounds, other: &Element, others: Bounds) -> bool {
    /// The share of the larger that both must cover.
    const SHARED: f64 = 0.75;
    /// How far apart the leaves may be, in metres. Those of a double door or a box window are further.
    const APART: f64 = 0.02;
    let measured = || {
        let (mine, theirs) = (element.description.setting()?, other.description.setting()?);
        let map = mine.frame.affine().inverse() * theirs.frame.affine();
        let ends = [dvec3(0.0, others.min.y, 0.0), dvec3(theirs.size().x, others.max.y, theirs.size().y)]
            .map(|end| map.transform_point3(end));
        let (face, depth) = (Bounds::of(ends.map(|end| end.xz())), Bounds::of(ends.map(|end| end.xy())));
        let shared =
            (face.max.min(mine.size()) - face.min.max(DVec2::ZERO)).max(DVec2::ZERO).element_product();
        let is_alike = shared > SHARED * mine.size().element_product().max(theirs.size().element_product());
        // Two that fill openings of their own in one wall are one too many, wherever their leaves are.
        let host = |own: &Element| {
            own.description
                .record()
                .and_then(|record| record.ifc.host(&record.product).zip(record.ifc.opening(&record.product)))
        };
        let is_cut_twice = host(element).zip(host(other)).is_some_and(|(a, b)| a.0 == b.0 && a.1 != b.1)
            && element.type_name() == other.type_name();
        Some(
            is_alike
                && map.x_axis.x.abs() > 0.99
                && (is_cut_twice || (depth.min.y - own.max.y).max(own.min.y - depth.max.y) < APART),
        )
    };
    element.kind() == other.kind() && measured().unwrap_or(false)
}

/// A wall that was never cut, or another wall or a column that stands in the way through.
fn walled<'a>(context: &Context<'a>, element: &Element, body: Bounds) -> Option<Found<'a>> {
    /// What is left aside at each jamb, in metres: a lining, and the rebate of a wall.
    const JAMB: f64 = 0.1;
    /// How far beyond its wall the way must be free, in metres. What is further is a matter of the swing.
    const BEYOND: f64 = 0.05;
    /// The least that blocks a door, in metres; and the share of the width that is a wall across it all.
    const LEAST: f64 = 0.04;
    const ACROSS: f64 = 0.8;
    let (description, reveal) = (&element.description, element.description.own_reveal()?);
    let (setting, record) = (description.setting()?, description.record()?);
    let (size, host) = (setting.size(), record.ifc.host(&record.product));
    let (jamb, level) = (JAMB.min(size.x / 4.0), (size.y / 2.0).min(1.0));
    // Where the stated size counts trim, the way through is only as wide as the leaves.
    let leaves = Bounds::of(
        description
            .movers()
            .iter()
            .filter(|own| own.0.is_leaf())
            .flat_map(|own| own.0.bounds())
            .map(DVec3::truncate),
    );
    let slides = description.movers().iter().any(|own| matches!(own.1, Some(Motion::Slide(_))));
    // A leaf that slides may stand partly in its pocket.
    let clear = description.facts().filter(|_| slides).and_then(|facts| facts.clear_span.value());
    let [left, right] =
        clear.unwrap_or(if leaves.is_empty() { [0.0, size.x] } else { [leaves.min.x, leaves.max.x] });
    let [left, right] = [left.max(jamb), right.min(size.x - jamb)];
    let zone = Zone::new(
        setting.frame.affine(),
        [dvec3(left, reveal.min.y - BEYOND, level - 0.01), dvec3(right, reveal.max.y + BEYOND, level + 0.01)],
    );
    let depths =
        [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| zone.ends[0].y + share * (zone.ends[1].y - zone.ends[0].y));
    let covered = |solid: &Solid, y: f64| solid.along(&zone, DVec3::new(0.0, y, level));
    let width =
        |stretches: &[[f64; 2]]| stretches.iter().map(|[from, to]| to - from).sum::<f64>().min(right - left);
    // A host whose opening is where the element is has been cut.
    let is_suspect = |solid: &&Solid| {
        matches!(solid.thing.noun, "wall" | "column")
            && !(Some(solid.whole()) == host && setting.opening.is_some())
    };
    let across = ACROSS * (right - left);
    context.around.near(&zone).filter(is_suspect).find_map(|solid| {
        let all = [body.centre().y].into_iter().chain(depths).map(|y| covered(solid, y));
        let stretches = all.reduce(|most, next| if width(&next) > width(&most) { next } else { most })?;
        let (blocked, is_own) = (width(&stretches), host.is_none_or(|host| host == solid.whole()));
        if blocked < if element.kind() == Kind::Door { LEAST } else { across } {
            return None;
        }
        let ends = Bounds::of(stretches.iter().flatten().map(|&x| DVec2::splat(x)));
        let area =
            Contour::rectangle(Bounds::new([ends.min.x, ends.max.x], [zone.ends[0].y, zone.ends[1].y]));
        let (code, message) = match (blocked >= across, is_own && solid.thing.noun == "wall") {
            (true, true) => {
                (Code::NoOpening, format!("it stands in the {solid}, which has no opening there"))
            }
            (true, false) => (Code::DoorwayBlocked, format!("the {solid} stands across its whole opening")),
            _ => (
                Code::DoorwayBlocked,
                format!(
                    "the {solid} takes at least {} of its doorway",
                    Millimetres((blocked * 100.0).round() / 100.0)
                ),
            ),
        };
        Some(Found::new(code, message, Other::Solid(solid), area))
    })
}

/// Whether it has a wall at each jamb, as it has in a wall of several layers of which another is its host.
pub(super) fn is_between_walls(context: &Context<'_>, element: &Element) -> bool {
    /// How far from its outline a jamb's wall may start, in metres.
    const JOINT: f64 = 0.1;
    let Some((setting, body)) = element.description.setting().zip(element.description.body_in_plan()) else {
        return false;
    };
    let level = setting.size().y / 2.0;
    [0.0, setting.size().x].into_iter().all(|x| {
        let zone = Zone::new(
            setting.frame.affine(),
            [
                dvec3(x - JOINT, body.min.y - 0.01, level - 0.01),
                dvec3(x + JOINT, body.max.y + 0.01, level + 0.01),
            ],
        );
        context.around.near(&zone).any(|solid| {
            solid.is_built() && !solid.along(&zone, dvec3(0.0, body.centre().y, level)).is_empty()
        })
    })
}

/// For each storey, whether most of its doors stand on it. If not, it is the elevation that is off.
fn sound_storeys(context: &Context<'_>) -> Vec<bool> {
    let (building, mut balance) = (&context.model.building, vec![0; context.model.building.storeys.len()]);
    for door in context.model.all_elements().iter().filter(|element| element.kind() == Kind::Door) {
        if let Some((storey, [foot, _])) = door.storey.as_ref().zip(door.description.heights()) {
            balance[storey.index] += if building.stands_on(storey.index, foot) { 1 } else { -1 };
        }
    }
    balance.into_iter().map(|balance| balance >= 0).collect()
}

/// An element that is a whole storey away from the one that contains it, with its host or without one.
fn wrong_storey(context: &Context<'_>, element: &Element, sound: &[bool]) -> Option<Finding> {
    /// Less is a landing or a gallery, in metres.
    const STOREY: f64 = 2.0;
    /// How far from its floor a door stands, and a window, in metres.
    const ABOVE: [f64; 2] = [0.3, 1.6];
    let (building, own) = (
        &context.model.building,
        element.storey.as_ref().filter(|_| element.description.record().is_some())?,
    );
    let foot = element.description.heights()?[0];
    let other = building.storey_at(foot);
    let [stated, found] = [own.index, other].map(|index| building.storeys[index].elevation);
    let has_others = || {
        context
            .model
            .all_elements()
            .iter()
            .any(|element| element.storey.as_ref().is_some_and(|storey| storey.index == other))
    };
    let is_off = (found - stated).abs() > STOREY
        && (foot - found).abs() < ABOVE[element.kind() as usize]
        && sound[other];
    // A high window of a hall belongs to the hall.
    (is_off && (element.kind() == Kind::Door || found < stated) && (sound[own.index] || has_others())).then(
        || {
            Finding::new(
                Code::WrongStorey,
                format_args!(
                    "it is contained in {:?}, but stands on {:?}",
                    own.name, building.storeys[other].name
                ),
            )
        },
    )
}
