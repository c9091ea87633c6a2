//! What the documents call each element, and where they say that it is. It is worked out on all elements
//! of an input, so it does not depend on their order, or on which are selected.

mod label;
mod likeness;
mod place;
mod type_mark;
mod types;

pub(crate) use types::{Counts, Type};

use crate::building::{Building, Room};
use crate::{Basis, Element, Fact};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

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
    /// The height of its outline's bottom over its storey's floor.
    pub sill_height: Fact<f64>,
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
    room_bases: [None; 2],
    hand: None,
};

/// The marks of an input, by the keys of its elements.
#[derive(Debug)]
pub(crate) struct Register {
    places: FxHashMap<u64, usize>,
    marks: Vec<Marks>,
}

/// The words by which `--only` finds elements already, in small letters, each with those elements.
struct Taken(FxHashMap<String, Vec<usize>>);

impl Taken {
    fn of(elements: &[Element]) -> Self {
        let words_of = |(index, element): (usize, &Element)| {
            let stated = element.description.stated();
            let words = [&stated.label, &stated.mark, &element.name, &element.type_name];
            words.map(|word| Some((word.as_ref()?.trim().to_lowercase(), index))).into_iter().flatten()
        };
        let words: Vec<_> = elements.par_iter().enumerate().flat_map_iter(words_of).collect();
        let mut taken = FxHashMap::<_, Vec<_>>::with_capacity_and_hasher(words.len(), Default::default());
        for (word, index) in words {
            let holders = taken.entry(word).or_default();
            holders.extend((holders.last() != Some(&index)).then_some(index));
        }
        Self(taken)
    }

    fn holders(&self, word: &str) -> &[usize] {
        self.0.get(&word.to_lowercase()).map_or(&[], Vec::as_slice)
    }

    /// Gives `word` to an element, unless any has it.
    fn claim(&mut self, word: &str, index: usize) -> bool {
        let holders = self.0.entry(word.to_lowercase()).or_default();
        let is_free = holders.is_empty();
        holders.extend(is_free.then_some(index));
        is_free
    }
}

fn letter(element: &Element) -> char {
    if element.kind() == jamb_kernel::Kind::Door { 'D' } else { 'W' }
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
        let types = likeness::sort(elements, &likenesses, &mut marks);
        drop(likenesses);
        let mut taken = Taken::of(elements);
        label::assign(elements, building, &types, &mut taken, &mut marks);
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
