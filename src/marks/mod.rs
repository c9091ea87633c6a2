//! What the documents call each element, and where they say that it is. It is worked out on all elements
//! of an input, so it does not depend on their order, or on which are selected.

mod label;
mod likeness;
mod place;
mod taken;
mod type_mark;
mod types;

pub(crate) use label::is_written_by_hand;
pub(crate) use types::{Counts, Type};

use crate::building::{Building, Room};
use crate::{Basis, Element, Fact};
use jamb_kernel::Kind;
use jamb_kernel::parallel::*;
use rustc_hash::FxHashMap;
use taken::Taken;

/// The names and the place that every schedule, drawing and finding gives an element.
///
/// ```
/// let model = jamb::Model::open("examples/house.ifc", &jamb::Options::default())?;
/// let marks = model.marks(&model.elements()[0]).unwrap();
/// println!("{} is of the type {}", marks.label, marks.type_mark);
/// # Ok::<(), jamb::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Marks {
    /// No other element of the input has it.
    pub label: String,
    /// It is shared by all that agree in kind, operation, size, division, glass and fire rating.
    pub type_mark: String,
    /// The room on the other side than [`to_room`](Self::to_room).
    pub from_room: Option<Room>,
    /// The room on the +y side, which a leaf opens to. Outside is no room.
    pub to_room: Option<Room>,
    /// The height of its outline's bottom over the finished floor, or where the model has none, over its storey's.
    pub sill_height: Fact<f64>,
    /// Most doors of its storey stand on the floor, so that one which does not is really raised.
    pub(crate) is_floor_borne_out: bool,
    /// The grounds for the two rooms.
    pub(crate) room_bases: [Option<Basis>; 2],
    /// Which of its type's mirror twins it is, if that has any: `left` or `right`, or else `as drawn` or `mirrored`.
    pub(crate) hand: Option<&'static str>,
}

pub(crate) const UNMARKED: &Marks = &Marks {
    label: String::new(),
    type_mark: String::new(),
    from_room: None,
    to_room: None,
    sill_height: Fact::Unknown("it is on no storey"),
    is_floor_borne_out: false,
    room_bases: [None; 2],
    hand: None,
};

/// The marks of an input, by the keys of its elements.
#[derive(Debug)]
pub(crate) struct Register {
    places: FxHashMap<u64, usize>,
    marks: Vec<Marks>,
}

fn letter(kind: Kind) -> char {
    if kind == Kind::Door { 'D' } else { 'W' }
}

impl Register {
    pub fn new(elements: &[Element], building: &Building) -> Self {
        let rooms = building.rooms();
        let survey = |element| {
            let passing = Element::passing(element);
            let facts = (likeness::Likeness::of(element, &passing), place::Standing::of(&passing));
            (place::between_rooms(&passing, rooms), facts)
        };
        let (mut marks, (likenesses, standings)): (Vec<Marks>, (Vec<_>, Vec<_>)) =
            elements.par_iter().map(survey).unzip();
        place::add_sill_heights(elements, &standings, building, &mut marks);
        let (types, mut taken) = jamb_kernel::parallel::join(
            || likeness::sort(elements, &likenesses, &mut marks),
            || Taken::of(elements),
        );
        jamb_kernel::parallel::join(
            || label::assign(elements, building, &types, &mut taken, &mut marks),
            || drop(likenesses),
        );
        type_mark::assign(elements, &types, &mut taken, &mut marks);
        Self { places: elements.iter().map(|element| element.key).zip(0..).collect(), marks }
    }

    pub fn get(&self, element: &Element) -> Option<&Marks> {
        self.places.get(&element.key).map(|&place| &self.marks[place])
    }

    pub fn of(&self, element: &Element) -> &Marks {
        self.get(element).unwrap_or(UNMARKED)
    }
}
