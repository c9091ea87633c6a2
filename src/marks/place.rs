//! An element's rooms, and its height over the floor.

use super::{Marks, UNMARKED};
use crate::building::{Building, Doorway, Rooms, Storey};
use crate::{Basis, Element, Fact};
use jamb_kernel::Kind;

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
}

impl Standing {
    pub fn of(element: &Element) -> Option<Self> {
        let description = &element.description;
        Some(Self { is_upright: description.setting()?.is_upright(), foot: description.heights()?[0] })
    }
}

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
    for ((element, standing), marks) in elements.iter().zip(standings).zip(marks) {
        marks.sill_height = match (storey_of(element), standing) {
            (_, None) => Fact::Unknown("it has no outline"),
            (_, Some(standing)) if !standing.is_upright => Fact::Unknown("it does not stand upright"),
            (Some(storey), Some(standing)) => floors[storey].map(|floor| standing.foot - floor),
            (None, _) => UNMARKED.sill_height,
        };
    }
}
