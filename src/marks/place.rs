//! An element's rooms, and its height over the floor.

use super::{Marks, UNMARKED};
use crate::building::{Building, Doorway, FINISH, Rooms, Storey, Surroundings};
use crate::{Basis, Element, Fact};
use glam::{DVec2, Vec3Swizzles, dvec3};
use jamb_kernel::Kind;
use jamb_kernel::parallel::*;

pub(super) fn between_rooms(element: &Element, rooms: &Rooms) -> Marks {
    let description = &element.description;
    let found = || {
        let record = description.record().filter(|_| !element.is_type && !rooms.all.is_empty())?;
        let setting = description.setting()?;
        let depth = setting
            .wall
            .or_else(|| description.own_reveal().map(|own| [own.min.y, own.max.y]))
            .unwrap_or_default();
        let mut sides = rooms.beside(
            &Doorway { frame: setting.frame.affine(), size: setting.size(), depth },
            &record.ifc.bounded_spaces(&record.product),
        );
        if element.kind() == Kind::Door && description.opens_back() {
            sides.reverse();
        }
        Some(sides)
    };
    let sides = found().unwrap_or_default();
    let [from_room, to_room] = sides.map(|side| Some(side?.0.room.clone()));
    Marks { from_room, to_room, room_bases: sides.map(|side| Some(side?.1)), ..UNMARKED.clone() }
}

/// How an element with an outline stands.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    is_upright: bool,
    /// The world z of its outline's bottom.
    foot: f64,
    /// A place on the floor before each of its faces.
    before: [DVec2; 2],
}

impl Standing {
    pub fn of(element: &Element) -> Option<Self> {
        let description = &element.description;
        /// How far from the wall that is, in metres: past a skirting, and on the shortest landing.
        const OUT: f64 = 0.2;
        let setting = description.setting()?;
        let [low, high] = setting.wall.unwrap_or_default();
        let place =
            |y: f64| setting.frame.affine().transform_point3(dvec3(setting.size().x / 2.0, y, 0.0)).xy();
        Some(Self {
            is_upright: setting.is_upright(),
            foot: description.heights()?[0],
            before: [low - OUT, high + OUT].map(place),
        })
    }

    /// The top of a finish that lies over its storey's `floor`, or of the landing before a door. What is
    /// lower is the structure, whose finish the model lacks.
    fn finish(&self, kind: Kind, floor: f64, floors: &Surroundings) -> Option<f64> {
        let highest = FINISH + if kind == Kind::Door { self.foot.max(floor) } else { floor };
        self.before
            .iter()
            .filter_map(|&place| floors.top_at(place, [floor + LEVEL, highest]))
            .reduce(f64::max)
    }
}

/// Heights that differ by less are level, in metres.
const LEVEL: f64 = 0.003;

pub(super) fn add_sill_heights(
    elements: &[Element],
    standings: &[Option<Standing>],
    building: &Building,
    marks: &mut [Marks],
) {
    let storey_of = |element: &Element| Some(element.storey.as_ref().filter(|_| !element.is_type)?.index);
    let mut feet = vec![Vec::new(); building.storeys.len()];
    for (door, standing) in elements.iter().zip(standings).filter(|(element, _)| element.kind() == Kind::Door)
    {
        if let (Some(storey), Some(standing)) = (storey_of(door), standing) {
            feet[storey].push(standing.foot);
        }
    }
    // A table's storey starts at its lowest row, also in the IFC that is written from it.
    let mut is_of_table = vec![true; building.storeys.len()];
    for element in elements {
        let origin = &element.description.origin;
        if let Some(storey) =
            element.storey.as_ref().filter(|_| origin.listed().is_none() || origin.host_name().is_some())
        {
            is_of_table[storey.index] = false;
        }
    }
    let floor = |((storey, feet), is_of_table): ((&Storey, Vec<f64>), bool)| match Storey::floor(
        storey.elevation,
        feet.clone(),
    ) {
        _ if is_of_table && feet.is_empty() && storey.elevation != 0.0 => {
            Fact::Unknown("no door shows where the floor of its storey is")
        }
        floor => {
            Fact::Known(floor, if floor == storey.elevation { Basis::Measured } else { Basis::Inferred })
        }
    };
    let floors: Vec<_> = building.storeys.iter().zip(feet).zip(is_of_table).map(floor).collect();
    let finishes = building.floors();
    let sill = |element: &Element, standing: &Option<Standing>| match (storey_of(element), standing) {
        (_, None) => Fact::Unknown("it has no outline"),
        (_, Some(standing)) if !standing.is_upright => Fact::Unknown("it does not stand upright"),
        (Some(storey), Some(standing)) => {
            let finish =
                floors[storey].value().and_then(|floor| standing.finish(element.kind(), floor, &finishes));
            finish
                .map_or(floors[storey], |top| Fact::Known(top, Basis::Measured))
                .map(|floor| standing.foot - floor)
        }
        (None, _) => UNMARKED.sill_height,
    };
    let all = elements.par_iter().zip(standings).zip(&mut *marks);
    all.for_each(|((element, standing), marks)| marks.sill_height = sill(element, standing));
    let mut balance = vec![0; building.storeys.len()];
    for (door, marks) in elements.iter().zip(&*marks).filter(|(element, _)| element.kind() == Kind::Door) {
        if let (Some(storey), Some(sill)) = (storey_of(door), marks.sill_height.value()) {
            balance[storey] += if sill < LEVEL { 1 } else { -1 };
        }
    }
    for (element, marks) in elements.iter().zip(marks) {
        marks.is_floor_borne_out = storey_of(element).is_some_and(|storey| balance[storey] > 0);
    }
}
