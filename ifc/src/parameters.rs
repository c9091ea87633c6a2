//! Lining and panel parameters, from the entities and from the IFC4.3 property sets.

use crate::error::Read;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::{Entity, Value};
use crate::{Ifc, Product, units};
use jamb_kernel::{
    Covering, DoorPanelOperation, Kind, Measure, Panel, PanelOperation, Parameter, Position, Spec,
    WindowPanelOperation,
};

/// One set of parameters, however it is written.
pub(crate) struct ParameterSet<'a> {
    /// The entity that it is, or that it stands for.
    pub class: Class,
    /// Names and values, each with the size of its length unit.
    values: Vec<(String, Value<'a>, f64)>,
}

impl<'a> ParameterSet<'a> {
    pub fn is_lining(&self) -> bool {
        matches!(self.class, Class::DoorLiningProperties | Class::WindowLiningProperties)
    }

    fn word<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.values.iter().find(|value| value.0.eq_ignore_ascii_case(name))?.1.word()?.parse().ok()
    }

    pub fn numbers(&self) -> impl Iterator<Item = Read<(Parameter, f64)>> {
        self.values.iter().filter_map(|(name, value, unit)| {
            let parameter: Parameter = name
                .parse()
                .ok()
                .filter(|parameter: &Parameter| parameter.is_of_panels() != self.is_lining())?;
            let scale =
                if matches!(parameter.measure(), Measure::Length | Measure::Offset) { *unit } else { 1.0 };
            Some(value.number().map(|number| (parameter, number * scale)))
        })
    }

    fn panel(&self) -> Read<Panel> {
        let operation = match self.class {
            Class::DoorPanelProperties => {
                PanelOperation::Leaf(self.word("PanelOperation").unwrap_or(DoorPanelOperation::NotDefined))
            }
            Class::WindowPanelProperties => {
                PanelOperation::Sash(self.word("OperationType").unwrap_or(WindowPanelOperation::NotDefined))
            }
            _ => PanelOperation::Covering(self.word("OperationType").unwrap_or(Covering::NotDefined)),
        };
        let panel = Panel::new(operation).at(self.word("PanelPosition").unwrap_or(Position::NotDefined));
        self.numbers()
            .try_fold(panel, |panel, number| number.map(|(parameter, value)| panel.with(parameter, value)))
    }
}

fn property_value(property: Entity<'_>) -> Option<Value<'_>> {
    let name =
        if property.class == Class::PropertyEnumeratedValue { "EnumerationValues" } else { "NominalValue" };
    property.get(name).items().next()
}

impl Ifc {
    /// The property sets that a type holds or an occurrence is defined by.
    fn property_sets<'a>(&'a self, owner: Entity<'a>) -> impl Iterator<Item = Entity<'a>> {
        let related = owner
            .class
            .position_of("HasPropertySets")
            .is_none()
            .then(|| self.follow(owner.id, Link::Properties));
        owner.get("HasPropertySets").all_found().chain(related.into_iter().flatten())
    }

    pub(crate) fn parameter_sets<'a>(&'a self, owner: Entity<'a>) -> impl Iterator<Item = ParameterSet<'a>> {
        let is_parameters = |class: Class| {
            (Class::DoorLiningProperties as u8..=Class::PermeableCoveringProperties as u8)
                .contains(&(class as u8))
        };
        self.property_sets(owner).filter_map(move |entity| {
            if is_parameters(entity.class) {
                let values = entity
                    .class
                    .attributes()
                    .skip(4)
                    .map(|name| (name, entity.get(name)))
                    .filter(|value| value.1.is_set());
                let values = values.map(|(name, value)| (name.into(), value, self.units.length)).collect();
                return Some(ParameterSet { class: entity.class, values });
            }
            let name = entity.get("Name").word().filter(|_| entity.class == Class::PropertySet)?;
            let class = Class::of(format!("Ifc{}", name.to_lowercase().strip_prefix("pset_")?).as_bytes());
            let value = |property: Entity<'a>| {
                let unit = property.get("Unit").found().and_then(|unit| units::scale(unit, 0));
                Some((property.first().text()?, property_value(property)?, unit.unwrap_or(self.units.length)))
            };
            is_parameters(class).then(|| ParameterSet {
                class,
                values: entity.get("HasProperties").all_found().filter_map(value).collect(),
            })
        })
    }

    /// The type of a product, and then the product itself.
    pub(crate) fn owners(&self, product: &Product) -> impl DoubleEndedIterator<Item = Entity<'_>> + use<'_> {
        let of_type = product.type_id.filter(|&id| id != product.id);
        [of_type, Some(product.id)].into_iter().flatten().filter_map(|id| self.step.entity(id))
    }

    /// The parameters of a door or window, with the occurrence's over the type's. It has no size.
    pub fn spec(&self, product: &Product) -> Read<Spec> {
        let mut spec = Spec::new(product.operation).with_source_unit(self.units.length);
        let mut panels: Vec<Panel> = Vec::new();
        for owner in self.owners(product) {
            owner.get("HasPropertySets").entities().try_for_each(|set| set.map(drop))?;
            let mut inherited: Vec<usize> = (0..panels.len()).collect();
            for set in self.parameter_sets(owner).take(64) {
                if set.is_lining() {
                    set.numbers().try_for_each(|number| {
                        number.map(|(parameter, value)| spec.set(parameter, Some(value)))
                    })?;
                    continue;
                }
                let own = set.panel()?;
                let same_place = |&index: &usize| {
                    own.position() == Position::NotDefined || panels[index].position() == own.position()
                };
                let lone = (inherited.len() == 1 && product.operation.positions().len() == 1).then_some(0);
                match inherited.iter().position(same_place).or(lone).map(|at| inherited.remove(at)) {
                    Some(index) => panels[index] = merged(&panels[index], &own),
                    None => panels.push(own),
                }
            }
        }
        Ok(panels.into_iter().fold(spec, Spec::with_panel))
    }

    /// Whether it has one of the lining or panel parameter sets.
    pub fn has_parameter_sets(&self, product: &Product) -> bool {
        self.owners(product).any(|owner| self.parameter_sets(owner).next().is_some())
    }

    /// A property of the occurrence or else its type; from the common set if that has it.
    fn property(&self, product: &Product, name: &str) -> Option<Value<'_>> {
        let common = if product.kind() == Kind::Door { "Pset_DoorCommon" } else { "Pset_WindowCommon" };
        let sets = || {
            self.owners(product)
                .rev()
                .flat_map(|owner| self.property_sets(owner))
                .filter(|set| set.class == Class::PropertySet)
        };
        let ordered = sets().filter(|set| set.get("Name").is(common)).chain(sets());
        let properties = ordered.flat_map(|set| set.get("HasProperties").all_found());
        let is_named = |property: &Entity<'_>| {
            property.first().raw().len() == name.len() + 2 && property.first().is(name)
        };
        properties.filter(is_named).find_map(property_value)
    }

    /// A property that is text. Revit writes a property's own name where it has no value.
    pub fn label(&self, product: &Product, name: &str) -> Option<String> {
        let value = self.property(product, name)?;
        value
            .text()
            .or_else(|| Some(value.as_number()?.to_string()))
            .filter(|text| !text.replace(' ', "").eq_ignore_ascii_case(name))
    }

    /// A property that is true or false.
    pub fn flag(&self, product: &Product, name: &str) -> Option<bool> {
        self.property(product, name)?.flag()
    }
}

/// `base` with what `own` says over it.
fn merged(base: &Panel, own: &Panel) -> Panel {
    let operation = if own.operation().name() == "NOTDEFINED" { base.operation() } else { own.operation() };
    let position = if own.position() == Position::NotDefined { base.position() } else { own.position() };
    base.values()
        .chain(own.values())
        .fold(Panel::new(operation).at(position), |panel, (parameter, value)| panel.with(parameter, value))
}
