//! Properties and quantities, by name.

use crate::relations::Link;
use crate::schema::Class;
use crate::step::{Entity, Value};
use crate::{Ifc, Product, units};
use jamb_kernel::Kind;

/// The value of a property.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Property {
    /// Text, or several values with commas between.
    Text(String),
    /// A length in metres.
    Length(f64),
    /// Any other number, as it is written.
    Number(f64),
    /// True or false.
    Flag(bool),
}

impl Property {
    /// Its text, or its number as text.
    pub fn text(&self) -> Option<String> {
        match self {
            Self::Text(text) => Some(text.clone()),
            Self::Length(number) | Self::Number(number) => Some(number.to_string()),
            Self::Flag(_) => None,
        }
    }

    /// Its number, also if that is written as text.
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Length(number) | Self::Number(number) => Some(*number),
            other => {
                other.text()?.trim().replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
            }
        }
    }

    /// Whether it says yes or no, if it says either.
    pub fn flag(&self) -> Option<bool> {
        let Self::Flag(flag) = self else {
            return match &*self.text()?.trim().to_lowercase() {
                "t" | "true" | "yes" | "y" | "1" => Some(true),
                "f" | "false" | "no" | "n" | "0" => Some(false),
                _ => None,
            };
        };
        Some(*flag)
    }
}

pub(crate) fn property_value(property: Entity<'_>) -> Option<Value<'_>> {
    let value = match property.class {
        Class::PropertyEnumeratedValue => property.get("EnumerationValues"),
        Class::PropertyListValue => property.get("ListValues"),
        Class::QuantityLength | Class::QuantityArea => property.get("Value"),
        _ => property.get("NominalValue"),
    };
    Some(value).filter(|value| value.items().next().is_some())
}

pub(crate) fn common_set(kind: Kind) -> &'static str {
    if kind == Kind::Door { "Pset_DoorCommon" } else { "Pset_WindowCommon" }
}

/// The text of a name. Few need decoding.
fn name_of(value: Value<'_>) -> std::borrow::Cow<'_, [u8]> {
    match value.raw() {
        [b'\'', plain @ .., b'\''] if plain.iter().all(|byte| byte.is_ascii() && !b"\\'".contains(byte)) => {
            plain.into()
        }
        _ => value.text().unwrap_or_default().into_bytes().into(),
    }
}

/// Whether `wanted` is this name, with or without that of its set and a point before it.
pub(crate) fn is_wanted(wanted: &[u8], set: &[u8], name: &[u8]) -> bool {
    let Some((before, own)) = wanted.len().checked_sub(name.len()).map(|at| wanted.split_at(at)) else {
        return false;
    };
    (before.is_empty() || before.strip_suffix(b".").is_some_and(|before| before.eq_ignore_ascii_case(set)))
        && own.eq_ignore_ascii_case(name)
}

impl Ifc {
    pub(crate) fn value(&self, property: Entity<'_>, name: &[u8]) -> Option<Property> {
        let one = |value: Value<'_>| {
            let is_length = property.class == Class::QuantityLength
                || value.type_name().to_ascii_uppercase().ends_with(b"LENGTHMEASURE");
            let unit = || {
                property
                    .get("Unit")
                    .found()
                    .and_then(|unit| units::scale(unit, 0))
                    .unwrap_or(self.units.length)
            };
            match (value.text(), value.as_number()) {
                (_, Some(length)) if is_length => Some(Property::Length(length * unit())),
                (_, Some(number)) if value.type_name().to_ascii_uppercase().ends_with(b"MEASURE") => {
                    Some(Property::Number(number))
                }
                // Revit writes a property's own name where it has no value.
                (Some(text), _) => {
                    let letters = |text: &[u8]| {
                        text.iter()
                            .filter(|&&byte| byte != b' ')
                            .map(u8::to_ascii_lowercase)
                            .collect::<Vec<_>>()
                    };
                    (letters(text.as_bytes()) != letters(name)).then_some(Property::Text(text))
                }
                (_, number) => number.map(Property::Number).or_else(|| value.flag().map(Property::Flag)),
            }
        };
        let mut values: Vec<Property> = property_value(property)?.items().filter_map(one).collect();
        if values.len() < 2 {
            return values.pop();
        }
        Some(Property::Text(values.iter().filter_map(Property::text).collect::<Vec<_>>().join(", ")))
    }

    /// The value of each of these properties or quantities, named `NAME` or `SET.NAME`. It is the
    /// occurrence's or else its type's, and from the common set if that has it.
    pub fn properties(&self, product: &Product, names: &[impl AsRef<str>]) -> Vec<Option<Property>> {
        let common = common_set(product.kind()).as_bytes();
        let mut found: Vec<Option<(u8, Property)>> = vec![None; names.len()];
        let mut offer = |set: &[u8], rank: u8, properties: Value<'_>| {
            for property in properties.all_found() {
                let name = name_of(property.first());
                for (wanted, slot) in names.iter().zip(&mut found) {
                    if is_wanted(wanted.as_ref().as_bytes(), set, &name)
                        && slot.as_ref().is_none_or(|known| known.0 > rank)
                    {
                        *slot = self.value(property, &name).map(|value| (rank, value)).or(slot.take());
                    }
                }
            }
        };
        let overridden = |relation: Entity<'_>| {
            relation.get("RelatingPropertyDefinition").id().and_then(|id| self.step.entity(id))
        };
        for relation in self.follow(product.id, Link::Overrides) {
            offer(
                &overridden(relation).map(|set| name_of(set.get("Name"))).unwrap_or_default(),
                0,
                relation.get("OverridingProperties"),
            );
        }
        // A type of another class gives no parameters, but its properties count.
        let other_type = self.linked(product.id, Link::Type).filter(|_| product.type_id.is_none());
        let sets = (self.follow(product.id, Link::Overrides).filter_map(overridden))
            .chain(self.owners(product).rev().flat_map(|owner| self.property_sets(owner)))
            .chain(other_type.into_iter().flat_map(|other| other.get("HasPropertySets").all_found()));
        for set in sets.filter(|set| matches!(set.class, Class::PropertySet | Class::ElementQuantity)) {
            let (name, members) = (
                name_of(set.get("Name")),
                if set.class == Class::PropertySet {
                    set.get("HasProperties")
                } else {
                    set.get("Quantities")
                },
            );
            offer(&name, if name.eq_ignore_ascii_case(common) { 1 } else { 2 }, members);
        }
        found.into_iter().map(|found| Some(found?.1)).collect()
    }

    /// A property of the common set alone.
    #[doc(hidden)]
    pub fn common(&self, product: &Product, name: &str) -> Option<Property> {
        self.properties(product, &[format!("{}.{name}", common_set(product.kind()))]).pop()?
    }

    /// A property that is text.
    pub fn label(&self, product: &Product, name: &str) -> Option<String> {
        self.properties(product, &[name]).pop()??.text()
    }

    /// A property that is true or false.
    pub fn flag(&self, product: &Product, name: &str) -> Option<bool> {
        self.properties(product, &[name]).pop()??.flag()
    }
}

#[cfg(test)]
#[test]
fn a_name_is_found_with_or_without_its_set() {
    let found = ["Width", "a.b.width", "b.Width", "ClearWidth", ""]
        .map(|wanted| is_wanted(wanted.as_bytes(), b"A.B", b"Width"));
    assert_eq!(found, [true, true, false, false, false]);
}
