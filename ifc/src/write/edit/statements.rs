//! Giving one occurrence the values of properties and quantities.

use super::Editor;
use super::sets::{SetChange, is_of_quantities};
use super::values::{Alteration, Revision, Slot, slots};
use crate::error::Read;
use crate::property::common_set;
use crate::schema::Class;
use crate::step::Entity;
use crate::write::records::{Ref, label, or_unset};
use crate::{Id, Ifc, Product};
use jamb_kernel::{step_real, step_string};

/// The decimals of a number that is no length.
const DECIMALS: usize = 9;

/// The value of a property or a quantity, in SI units.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Datum {
    Text(String),
    Flag(bool),
    Length(f64),
    Area(f64),
    Share(f64),
    Transmittance(f64),
    Number(f64),
}

/// A value that an occurrence is to have.
#[derive(Clone, Debug)]
pub struct Statement {
    /// The set. With none, it is each that has a property of this name, and else the common or the schedule's one.
    pub set: Option<String>,
    /// The name of the property or the quantity.
    pub name: String,
    /// Its value.
    pub datum: Datum,
    /// Where it is from.
    pub description: Option<String>,
}

fn set_name(set: &Entity<'_>) -> String {
    set.get("Name").text().unwrap_or_default()
}

impl Statement {
    /// How the description of a value that jamb has measured ends.
    pub const SIGNATURE: &'static str = " by jamb";

    fn slots_in<'a>(&self, sets: &[Entity<'a>]) -> Vec<(Entity<'a>, Slot<'a>)> {
        let is_named =
            |set: &&Entity<'a>| self.set.as_ref().is_none_or(|name| set_name(set).eq_ignore_ascii_case(name));
        let all =
            sets.iter().filter(is_named).flat_map(|&set| slots(set).into_iter().map(move |slot| (set, slot)));
        all.filter(|(set, slot)| slot.record.id != set.id && slot.name.eq_ignore_ascii_case(&self.name))
            .collect()
    }

    /// The set of a property that the product does not have yet.
    fn home(&self, product: &Product) -> String {
        const COMMON: [&str; 7] = [
            "FireRating",
            "AcousticRating",
            "IsExternal",
            "FireExit",
            "SelfClosing",
            "ThermalTransmittance",
            "Reference",
        ];
        let usual = if COMMON.contains(&self.name.as_str()) {
            common_set(product.kind())
        } else {
            crate::stored::CELL_SET
        };
        self.set.clone().unwrap_or(usual.into())
    }
}

impl Ifc {
    /// The description of a product's own property or quantity, in this set or in any.
    #[doc(hidden)]
    pub fn description_of(&self, product: &Product, set: Option<&str>, name: &str) -> Option<String> {
        let sets = self
            .property_sets(self.step.entity(product.id)?)
            .filter(|own| set.is_none_or(|set| set_name(own) == set));
        sets.flat_map(slots).find(|slot| slot.name == name)?.record.get("Description").text()
    }

    /// Whether it may have marks that jamb has written. If not, no properties need be read to look for them.
    #[doc(hidden)]
    pub fn may_have_marks(&self) -> bool {
        self.step.rare_sets.may_have_marks
    }

    /// Whether any product has a quantity that its openings take from.
    #[doc(hidden)]
    pub fn has_net_quantities(&self, id: Id) -> bool {
        let sets = self.step.entity(id).into_iter().flat_map(|product| self.property_sets(product));
        sets.filter(|set| set.class == Class::ElementQuantity)
            .flat_map(slots)
            .any(|slot| slot.name.starts_with("Net"))
    }
}

impl<'a> Editor<'a> {
    /// Sets an attribute that is text, such as `Name` or `Tag`.
    pub fn set_text(&mut self, id: Id, attribute: &str, text: Option<&str>) -> Read<()> {
        self.rewrite.set(self.entity(id)?, attribute, or_unset(text.map(label)));
        Ok(())
    }

    /// Gives an occurrence these values, and takes those away that are `cleared`, from a copy of its type too.
    pub fn state(&mut self, product: &Product, statements: &[Statement], cleared: &[String]) -> Read<()> {
        let ifc = self.ifc;
        let entity = self.entity(product.id)?;
        let own: Vec<Entity<'a>> = ifc.property_sets(entity).collect();
        let of_type = product.type_id.and_then(|id| ifc.step.entity(id));
        let inherited: Vec<Entity<'a>> = of_type.into_iter().flat_map(|own| ifc.property_sets(own)).collect();
        let clearing = Alteration::Clearing(cleared.into());
        if !cleared.is_empty() {
            self.vary_type(product, None, &clearing)?;
        }
        let change = |&set: &Entity<'a>| SetChange {
            name: set_name(&set),
            old: Some(set),
            revisions: clearing.revisions(ifc, set, false),
            added: Vec::new(),
        };
        let mut changes: Vec<SetChange<'a>> = own.iter().map(change).collect();
        for statement in statements {
            let found = statement.slots_in(&own);
            for (set, slot) in &found {
                let new = self.restated(slot, statement);
                if let Some(change) =
                    changes.iter_mut().find(|own| own.old.is_some_and(|old| old.id == set.id))
                {
                    change.revisions.push(Revision { slot: slot.clone(), text: None });
                    change.added.push(new);
                }
            }
            if !found.is_empty() {
                continue;
            }
            // A value of the occurrence overrides that of its type if both have one set and one name.
            let pattern = statement.slots_in(&inherited).into_iter().next();
            let name = pattern.as_ref().map_or_else(|| statement.home(product), |(set, _)| set_name(set));
            let place = changes.iter().position(|own| own.name == name).unwrap_or(changes.len());
            if place == changes.len() {
                changes.push(SetChange { name, old: None, revisions: Vec::new(), added: Vec::new() });
            }
            let change = &mut changes[place];
            let is_quantity =
                change.old.map_or(is_of_quantities(&change.name), |old| old.class == Class::ElementQuantity);
            change.added.push(match pattern {
                Some((_, slot)) if is_quantity == (slot.attribute == "Value") => {
                    self.restated(&slot, statement)
                }
                _ => self.new_member(statement, is_quantity),
            });
        }
        changes.into_iter().for_each(|change| self.change_set(entity, change));
        Ok(())
    }

    /// A datum as a number in the file's units, or else as text of STEP, with the type that it has in a property.
    fn written(&self, datum: &Datum, length_unit: f64) -> (&'static str, String) {
        let real = |number: f64| step_real(number, DECIMALS);
        match datum {
            Datum::Text(text) if label(text) == step_string(text) => ("IFCLABEL", label(text)),
            Datum::Text(text) => ("IFCTEXT", step_string(text)),
            Datum::Flag(flag) => ("IFCBOOLEAN", if *flag { ".T." } else { ".F." }.into()),
            Datum::Length(metres) => ("IFCLENGTHMEASURE", real(metres / length_unit)),
            Datum::Area(area) => ("IFCAREAMEASURE", real(area / self.ifc.area_unit())),
            Datum::Share(share) => ("IFCPOSITIVERATIOMEASURE", real(*share)),
            Datum::Transmittance(value) => ("IFCTHERMALTRANSMITTANCEMEASURE", real(*value)),
            Datum::Number(number) => ("IFCREAL", real(*number)),
        }
    }

    fn new_member(&mut self, statement: &Statement, is_quantity: bool) -> Ref {
        let (measure, value) = self.written(&statement.datum, self.ifc.unit());
        let name = label(&statement.name);
        let description = or_unset(statement.description.as_deref().map(step_string));
        let formula = if self.rewrite.records.schema == crate::Schema::Ifc2x3 { "" } else { ",$" };
        self.rewrite.records.add(match statement.datum {
            Datum::Length(_) if is_quantity => {
                format!("IFCQUANTITYLENGTH({name},{description},$,{value}{formula})")
            }
            Datum::Area(_) if is_quantity => {
                format!("IFCQUANTITYAREA({name},{description},$,{value}{formula})")
            }
            _ if is_quantity => format!("IFCQUANTITYCOUNT({name},{description},$,{value}{formula})"),
            _ => format!("IFCPROPERTYSINGLEVALUE({name},{description},{measure}({value}),$)"),
        })
    }

    /// A copy of a property with another value, which keeps its type and its unit where it can.
    fn restated(&mut self, slot: &Slot<'a>, statement: &Statement) -> Ref {
        if slot.record.class == Class::Other {
            return self.new_member(statement, false);
        }
        let (measure, value) = self.written(&statement.datum, slot.unit(self.ifc));
        let old = slot.value();
        let was_number = old.as_number().is_some() && old.text().is_none();
        let text = match value.parse::<f64>() {
            Ok(number) if was_number => slot.with_number(number),
            _ if slot.attribute == "Value" => value,
            _ if slot.attribute == "NominalValue" => format!("{measure}({value})"),
            _ => format!("({measure}({value}))"),
        };
        let mut changes = vec![(slot.attribute, text)];
        changes.extend(statement.description.as_deref().map(|text| ("Description", step_string(text))));
        self.rewrite.copy(slot.record, changes)
    }
}
