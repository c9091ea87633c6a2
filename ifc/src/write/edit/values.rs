//! The parameters, properties and quantities that must follow a mirrored or a resized shape.

use super::Statement;
use super::{bonsai, raw};
use crate::parameters::holds_parameters;
use crate::schema::Class;
use crate::step::{Entity, Value};
use crate::{Ifc, units};
use glam::DVec2;
use jamb_kernel::step_real;
use jamb_profiles::Ramp;

/// What has happened to a product, as far as its values care.
#[derive(Clone, Debug)]
pub enum Alteration {
    /// It has the other hand.
    Mirror {
        /// Its overall width.
        width: f64,
    },
    /// It has another size, or another height over the floor.
    Growth(Growth),
    /// It is to have no value for the properties with these names, each as `NAME` or `SET.NAME`.
    Clearing(Vec<String>),
}

/// A change of size and of height.
#[derive(Clone, Debug, Default)]
pub struct Growth {
    /// Its width and height before.
    pub old: DVec2,
    /// Its width and height after.
    pub new: DVec2,
    /// How much higher its sill is.
    pub rise: f64,
    /// How its body was stretched in x and z, if it has one that its parameters must stay true of.
    pub ramps: Option<[Ramp; 2]>,
}

impl Alteration {
    /// What a piece of an assembly can know of it.
    pub(super) fn of_part(&self) -> Self {
        match self {
            Self::Growth(_) => Self::Growth(Growth::default()),
            other => other.clone(),
        }
    }
}

/// Where a set holds one value.
#[derive(Clone)]
pub(super) struct Slot<'a> {
    /// The property, or the set itself if that is a parameter entity.
    pub record: Entity<'a>,
    pub attribute: &'static str,
    pub name: String,
}

/// Another text for a slot, or none if its property is to go.
#[derive(Clone)]
pub(super) struct Revision<'a> {
    pub slot: Slot<'a>,
    pub text: Option<String>,
}

pub(super) fn members_attribute(set: &Entity<'_>) -> &'static str {
    if set.class == Class::ElementQuantity { "Quantities" } else { "HasProperties" }
}

pub(super) fn slots(set: Entity<'_>) -> Vec<Slot<'_>> {
    if holds_parameters(&set) && set.class != Class::PropertySet {
        let own = set.class.attributes().skip(4).filter(|&name| name != "ShapeAspectStyle");
        return own.map(|attribute| Slot { record: set, attribute, name: attribute.into() }).collect();
    }
    let slot = |record| Slot {
        record,
        attribute: match record.class {
            Class::PropertyEnumeratedValue => "EnumerationValues",
            Class::PropertyListValue => "ListValues",
            Class::QuantityLength | Class::QuantityArea => "Value",
            _ => "NominalValue",
        },
        name: record.first().text().unwrap_or_default(),
    };
    set.get(members_attribute(&set)).all_found().map(slot).collect()
}

impl<'a> Slot<'a> {
    pub fn value(&self) -> Value<'a> {
        self.record.get(self.attribute)
    }

    /// Its length unit, in metres.
    pub fn unit(&self, ifc: &Ifc) -> f64 {
        self.record.get("Unit").found().and_then(|unit| units::scale(unit, 0)).unwrap_or(ifc.unit())
    }

    /// Its number, unless that is written as text.
    fn number(&self) -> Option<f64> {
        self.value().as_number().filter(|_| self.value().text().is_none())
    }

    /// The text of another number of the same type.
    pub fn with_number(&self, number: f64) -> String {
        const DECIMALS: usize = 9;
        match crate::decode_text(self.value().type_name()).to_uppercase().as_str() {
            "" => step_real(number, DECIMALS),
            "IFCINTEGER" => format!("IFCINTEGER({})", number.round()),
            measure => format!("{measure}({})", step_real(number, DECIMALS)),
        }
    }
}

/// An enumeration's text with `LEFT` and `RIGHT` swapped.
pub(super) fn other_side(text: &str) -> String {
    text.split("LEFT").map(|piece| piece.replace("RIGHT", "LEFT")).collect::<Vec<_>>().join("RIGHT")
}

/// A name with the words for left and right swapped.
pub(super) fn other_hand(name: &str) -> String {
    const HANDS: [[&str; 2]; 4] =
        [["left", "right"], ["links", "rechts"], ["gauche", "droite"], ["lh", "rh"]];
    let swapped = |piece: &str| {
        let word = piece.trim_end_matches(|letter: char| !letter.is_alphabetic());
        let mut pairs = HANDS.iter().flat_map(|&[left, right]| [(left, right), (right, left)]);
        let Some((_, other)) = pairs.find(|(own, _)| word.eq_ignore_ascii_case(own)) else {
            return piece.into();
        };
        let capitals = word.bytes().take_while(u8::is_ascii_uppercase).count();
        let (start, rest) = other.split_at(if capitals > 1 { other.len() } else { capitals });
        format!("{}{rest}{}", start.to_uppercase(), &piece[word.len()..])
    };
    name.split_inclusive(|letter: char| !letter.is_alphabetic()).map(swapped).collect()
}

const WIDTHS: &str = "width breite largeur breedte bredd ancho larghezza leveys";
const HEIGHTS: &str = "height höhe hoehe hauteur hoogte höjd altura altezza korkeus";
const SILLS: &str = "sill brüstung bruestung allège borstwering";
const HEADS: &str = "head sturz linteau";
const AREAS: &str = "area fläche flaeche surface oppervlakte";
const PERIMETERS: &str = "perimeter umfang périmètre omtrek";
/// Other values that a change of size makes doubtful, and those that a change of hand does.
const OF_SIZE: &str = "volume size größe";
const OF_HAND: &str = "handing orientation anschlag swing";

fn has_word(name: &str, words: &str) -> bool {
    let name = name.to_lowercase();
    words.split(' ').any(|word| name.contains(word))
}

impl Growth {
    pub(super) fn is_resized(&self) -> bool {
        self.old != self.new
    }

    /// What a number with this name becomes, if it is one that follows. A length counts in `unit`.
    fn follow(&self, name: &str, number: f64, unit: f64, is_of_type: bool) -> Option<f64> {
        /// How much a rough, a clear or a leaf's size differs from the overall one at most, in metres.
        const ALLOWANCE: f64 = 0.3;
        /// The share by which an area of the outline may differ from width times height.
        const ROUNDING: f64 = 0.01;
        let growth = self.new - self.old;
        let length = number * unit;
        let is_near = |size: f64| (length - size).abs() < ALLOWANCE.min(size / 3.0);
        let longer = if has_word(name, AREAS) {
            let area = self.old.element_product();
            // Square metres, or the square of the length unit, or square feet.
            let is_outline = |unit: f64| (number * unit * unit / area - 1.0).abs() < ROUNDING;
            let is_outline = [1.0, unit, 0.3048].into_iter().any(is_outline);
            return (is_outline && self.is_resized()).then(|| number * self.new.element_product() / area);
        } else if has_word(name, PERIMETERS) && is_near(2.0 * self.old.element_sum()) {
            2.0 * growth.element_sum()
        } else if has_word(name, SILLS) {
            if has_word(name, HEIGHTS) && !is_of_type { self.rise } else { 0.0 }
        } else if has_word(name, HEADS) && has_word(name, HEIGHTS) && length > self.old.y - ALLOWANCE {
            if is_of_type { 0.0 } else { self.rise + growth.y }
        } else if has_word(name, WIDTHS) && is_near(self.old.x) {
            growth.x
        } else if has_word(name, HEIGHTS) && is_near(self.old.y) {
            growth.y
        } else {
            0.0
        };
        (longer != 0.0).then(|| number + longer / unit)
    }

    /// The offset of a door's transom and the share of a leaf, where the body has moved them.
    fn parameter(&self, ifc: &Ifc, slot: &Slot<'_>, all: &[Slot<'_>]) -> Option<f64> {
        /// A share that changes by less stays, as that of equal leaves must.
        const SAME_SHARE: f64 = 0.002;
        let [across, up] = self.ramps.as_ref()?;
        let number = slot.number()?;
        match slot.name.as_str() {
            "TransomOffset" => {
                let shift = up.shift(number * slot.unit(ifc));
                (shift != 0.0).then(|| number + shift / slot.unit(ifc))
            }
            "PanelWidth" if number < 1.0 => {
                let position = all.iter().find(|own| own.name == "PanelPosition")?;
                let from_left = |share: f64| if position.value().is("RIGHT") { 1.0 - share } else { share };
                let edge = from_left(number) * self.old.x;
                let share = from_left((edge + across.shift(edge)) / self.new.x);
                ((share - number).abs() > SAME_SHARE).then_some(share)
            }
            _ => None,
        }
    }
}

/// The mirror image of one parameter.
fn mirrored(ifc: &Ifc, slot: &Slot<'_>, all: &[Slot<'_>], width: f64) -> Option<String> {
    const MULLIONS: [&str; 2] = ["FirstMullionOffset", "SecondMullionOffset"];
    if !MULLIONS.contains(&slot.name.as_str()) {
        return Some(other_side(&raw(slot.value())));
    }
    let offset = |slot: &Slot<'_>| slot.number().filter(|&offset| offset > 0.0);
    let own = offset(slot)?;
    // Of two mullions, the first becomes the second.
    let other = all.iter().find(|other| other.name != slot.name && MULLIONS.contains(&other.name.as_str()));
    let offset = other.and_then(offset).unwrap_or(own);
    let whole = if offset > 1.0 { width / slot.unit(ifc) } else { 1.0 };
    (whole - offset != own).then(|| slot.with_number(whole - offset))
}

impl Alteration {
    /// The values of a set that change.
    pub(super) fn revisions<'a>(&self, ifc: &Ifc, set: Entity<'a>, is_of_type: bool) -> Vec<Revision<'a>> {
        let all = slots(set);
        let is_parameters = holds_parameters(&set);
        let set_name = set.get("Name").text().unwrap_or_default();
        let revision = |slot: &Slot<'a>| {
            let text = match self {
                Self::Clearing(names) => {
                    let is_named = |wanted: &String| {
                        crate::property::is_wanted(
                            wanted.as_bytes(),
                            set_name.as_bytes(),
                            slot.name.as_bytes(),
                        )
                    };
                    let is_gone = slot.record.id != set.id && names.iter().any(is_named);
                    return is_gone.then(|| Revision { slot: slot.clone(), text: None });
                }
                _ if bonsai::holds_data(&set_name, slot) => bonsai::altered(slot, self, ifc.unit())?,
                Self::Mirror { width } if is_parameters => mirrored(ifc, slot, &all, *width)?,
                Self::Mirror { .. } => return None,
                Self::Growth(growth) if is_parameters => slot.with_number(growth.parameter(ifc, slot, &all)?),
                Self::Growth(growth) => {
                    slot.with_number(growth.follow(&slot.name, slot.number()?, slot.unit(ifc), is_of_type)?)
                }
            };
            (text != raw(slot.value())).then(|| Revision { slot: slot.clone(), text: Some(text) })
        };
        all.iter().filter_map(revision).collect()
    }

    /// The names of the values of a set that may no longer be true, and are not among its `revisions`.
    pub(super) fn stale(&self, set: Entity<'_>, revisions: &[Revision<'_>]) -> Vec<String> {
        let is_doubtful = |name: &str| match self {
            Self::Mirror { .. } => has_word(name, OF_HAND),
            Self::Growth(growth) => growth.is_resized() && (has_word(name, AREAS) || has_word(name, OF_SIZE)),
            Self::Clearing(_) => false,
        };
        let is_revised = |slot: &Slot<'_>| revisions.iter().any(|own| own.slot.record.id == slot.record.id);
        let has_value = |slot: &Slot<'_>| {
            slot.number().is_some_and(|number| number != 0.0) || slot.value().text().is_some()
        };
        let is_resized = matches!(self, Self::Growth(growth) if growth.is_resized());
        let is_measured = |slot: &Slot<'_>| {
            slot.record.get("Description").text().is_some_and(|text| text.ends_with(Statement::SIGNATURE))
        };
        let own = slots(set).into_iter().filter(|slot| {
            (is_doubtful(&slot.name) || is_resized && is_measured(slot))
                && has_value(slot)
                && !is_revised(slot)
        });
        own.map(|slot| slot.name).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_words_change_their_hand() {
        let names = ["Room door, left", "Tür RECHTS 2", "Bright upright Left-hung"].map(other_hand);
        assert_eq!(names, ["Room door, right", "Tür LINKS 2", "Bright upright Right-hung"]);
        assert_eq!(other_side("(.LEFT.,.SIDEHUNGRIGHTHAND.)"), "(.RIGHT.,.SIDEHUNGLEFTHAND.)");
    }

    #[test]
    fn a_value_follows_if_its_name_and_its_size_say_what_it_is() {
        let growth = Growth { old: [1.0, 2.0].into(), new: [1.25, 2.5].into(), rise: 0.125, ramps: None };
        let cases = [
            ("Rough Width", 1020.0, Some(1270.0)),
            ("Trim Width", 70.0, None),
            ("Höhe", 2000.0, Some(2500.0)),
            ("Sill Height", 0.0, Some(125.0)),
            ("Head Height", 2000.0, Some(2625.0)),
            ("Perimeter", 6000.0, Some(7500.0)),
            ("Area", 2.0, Some(3.125)),
            ("Glass area", 0.4, None),
        ];
        for (name, old, new) in cases {
            assert_eq!(growth.follow(name, old, 0.001, false), new, "{name}");
        }
    }
}
