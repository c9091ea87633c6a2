//! Which elements are of one type.

use super::Marks;
use crate::Element;
use crate::description::Light;
use jamb_kernel::{Choice, Hand, Kind, Parameter, Spec};
use jamb_profiles::Arrange;

/// What two elements must have exactly alike, in the order in which types are numbered.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key<'a> {
    kind: Kind,
    /// In millimetres, as drawings state it.
    size: [Option<i64>; 2],
    /// Of one twin for both.
    operation: &'static str,
    fire_rating: Option<String>,
    glazing: Option<String>,
    /// The keys that make it a product of its own, which its lights do not show.
    product: Vec<String>,
    /// What its name says of how it opens, where nothing else does.
    manner: Option<&'static str>,
    /// Where nothing is known of the division, the name is all that tells things apart.
    family: Option<&'a str>,
    /// What a table calls its type. Models often fill that field for each element.
    type_mark: Option<String>,
}

impl Key<'_> {
    /// A number that never falls as keys rise, and tells most apart. Sorting by it first spares most comparisons.
    fn rank(&self) -> i64 {
        /// A kilometre, in millimetres. All greater widths have one rank, and so have all greater heights of a width.
        const MOST: i64 = 1_000_000;
        let [width, height] = self.size.map(|size| size.unwrap_or(0).clamp(0, MOST));
        let height = if width == 0 || width == MOST { 0 } else { height };
        (self.kind as i64 * (MOST + 1) + width) * (MOST + 1) + height
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Likeness<'a> {
    key: Key<'a>,
    /// The lights of the twin that sorts first, and then those of the other.
    twins: [Vec<Light>; 2],
    /// The thousandths of its bounds that its outline covers.
    fullness: i64,
    /// It is the second of the twins.
    is_mirrored: bool,
    /// The side that it hangs on.
    side: Option<Hand>,
}

impl<'a> Likeness<'a> {
    /// `element` is the [passing](Element::passing) copy of the one that is `kept`.
    pub fn of(kept: &'a Element, element: &Element) -> Self {
        let (description, lights) = (&element.description, element.description.lights());
        let width = description.extent().unwrap_or_default().x;
        let mut mirrored: Vec<Light> = lights.iter().map(|light| light.mirrored(width)).collect();
        mirrored.arrange();
        let key = Key {
            kind: element.kind(),
            size: element.size().map(|size| Some((size? * 1e3).round() as i64)),
            operation: element.operation().name().min(element.operation().mirrored().name()),
            fire_rating: description
                .stated()
                .fire_rating
                .as_ref()
                .map(|rating| rating.replace([' ', '-'], "").to_lowercase()),
            glazing: element.spec().and_then(|spec| spec.glazing()).map(|glazing| glazing.to_string()),
            product: element.spec().map(product_keys).unwrap_or_default(),
            manner: named_manner(element, &lights),
            family: lights.is_empty().then(|| kept.family()),
            type_mark: description.origin.listed().and_then(|_| description.stated().type_mark.clone()),
        };
        let outline = description
            .facts()
            .and_then(|facts| facts.outline.as_ref())
            .or(description.setting().map(|setting| &setting.outline));
        let fullness = outline.map_or(0, |outline| {
            (1e3 * outline.area() / outline.bounds().size().element_product()).round() as i64
        });
        let is_mirrored = mirrored < lights;
        Self {
            side: if key.kind == Kind::Door { element.hand() } else { side_of(&lights) },
            key,
            twins: if is_mirrored { [mirrored, lights] } else { [lights, mirrored] },
            fullness,
            is_mirrored,
        }
    }

    /// As it stands.
    fn lights(&self) -> &[Light] {
        &self.twins[usize::from(self.is_mirrored)]
    }

    fn is_like(&self, other: &Self) -> bool {
        /// An arch takes more of its bounds than this, in thousandths, and chords less.
        const FULLNESS: i64 = 10;
        self.key == other.key
            && (self.fullness - other.fullness).abs() <= FULLNESS
            && self.twins.iter().any(|twin| agree(twin, &other.twins[0]))
    }
}

/// Twins have the same.
fn product_keys(spec: &Spec) -> Vec<String> {
    use {Choice::*, Parameter::*};
    let words = [Opens, LeafInfill, Shutters].into_iter().filter_map(|choice| spec.choice(choice));
    let shaping = spec.choice(PredefinedType).filter(|own| own == "GATE" || own == "LIGHTDOME");
    let figure = |key: Parameter| Some(format!("{key} {}", (spec.get(key)?.abs() * 1e3).round() as i64));
    let figures =
        [PivotOffset, Drum, KerbHeight, Bay, Bow, Corner, Projection].into_iter().filter_map(figure);
    words.chain(shaping).chain(figures).collect()
}

pub(super) fn named_manner(element: &Element, lights: &[Light]) -> Option<&'static str> {
    let is_told = lights.iter().any(Light::is_known)
        || element.kind() == Kind::Door && !element.operation().positions().is_empty();
    [element.type_name(), element.name()]
        .into_iter()
        .flatten()
        .filter(|_| !is_told)
        .find_map(crate::catalogue::named_manner)
}

fn agree(own: &[Light], other: &[Light]) -> bool {
    /// In millimetres: more than the noise of measuring, and less than any change that is meant.
    const SLACK: u32 = 5;
    let is_same = |a: &Light, b: &Light| {
        (a.manner, a.side) == (b.manner, b.side)
            && a.edges.iter().zip(b.edges).all(|(a, b)| a.abs_diff(b) <= SLACK)
    };
    own == other || own.len() == other.len() && own.iter().all(|a| other.iter().any(|b| is_same(a, b)))
}

/// The one side that all its sashes hang on, if there is one.
fn side_of(lights: &[Light]) -> Option<Hand> {
    let mut sides = lights.iter().filter_map(|light| light.side);
    sides.next().filter(|&first| sides.all(|side| side == first))
}

/// The places of each type's members, with the types that occur first. Each element gets its hand.
pub(super) fn sort(
    elements: &[Element],
    likenesses: &[Likeness<'_>],
    marks: &mut [Marks],
) -> Vec<Vec<usize>> {
    /// How many types of one size an element is held against, so that countless ones are not quadratic.
    const TRIED: usize = 64;
    let mut order: Vec<usize> = (0..elements.len()).collect();
    let ranks: Vec<i64> = likenesses.iter().map(|likeness| likeness.key.rank()).collect();
    order.arrange_by_cached_key(|&index| ranks[index]);
    for run in order.chunk_by_mut(|&a, &b| ranks[a] == ranks[b]) {
        run.arrange_by(|&a, &b| likenesses[a].cmp(&likenesses[b]));
    }
    let mut types = Vec::<Vec<usize>>::new();
    for index in order {
        let own = &likenesses[index];
        let near =
            types.iter_mut().rev().take(TRIED).take_while(|members| likenesses[members[0]].key == own.key);
        let first = match near.filter(|members| own.is_like(&likenesses[members[0]])).last() {
            Some(members) => {
                members.push(index);
                &likenesses[members[0]]
            }
            None => {
                types.push(vec![index]);
                own
            }
        };
        let twin = || {
            (!agree(&first.twins[0], &first.twins[1]))
                .then(|| if agree(own.lights(), &first.twins[0]) { AS_DRAWN } else { MIRRORED })
        };
        marks[index].hand = own.side.map(Hand::name).or_else(twin);
    }
    for members in &types {
        if members.iter().all(|&index| marks[index].is_mirrored()) {
            members.iter().for_each(|&index| marks[index].hand = Some(AS_DRAWN));
        }
    }
    let are_types: Vec<bool> = elements.iter().map(Element::is_type).collect();
    types.arrange_by_cached_key(|members| i64::from(members.iter().all(|&index| are_types[index])));
    types
}

pub(super) const AS_DRAWN: &str = "as drawn";
pub(super) const MIRRORED: &str = "mirrored";

#[cfg(test)]
#[test]
fn lights_agree_within_the_noise_of_measuring() {
    let sash = |side, right| [Light { manner: "side-hung", side: Some(side), edges: [50, right, 50, 950] }];
    assert!(agree(&sash(Hand::Left, 850), &sash(Hand::Left, 853)));
    assert!(
        !agree(&sash(Hand::Left, 850), &sash(Hand::Left, 870))
            && !agree(&sash(Hand::Left, 850), &sash(Hand::Right, 850))
    );
}
