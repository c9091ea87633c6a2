//! Lining and panel parameters, from the entities and from the IFC4.3 property sets.

use crate::error::Read;
use crate::property::property_value;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::{Entity, Value};
use crate::stored::is_named;
use crate::{Ifc, Product, units};
use jamb_kernel::{
    Covering, DoorPanelOperation, Explicit, Measure, Panel, PanelOperation, Parameter, Position, Spec,
    WindowPanelOperation,
};

/// The most sets of one owner, and the most panels of one set, that are read.
const MOST_PANELS: usize = 64;

/// An enumeration's value, which in a property is text.
fn spelt(value: Value<'_>) -> Option<String> {
    value.text().or_else(|| Some(value.word()?.into()))
}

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

    /// The values of an enumeration. A property can list several.
    fn words(&self, name: &str) -> impl Iterator<Item = Value<'a>> {
        let named = self.values.iter().find(|value| value.0.eq_ignore_ascii_case(name));
        named.into_iter().flat_map(|value| value.1.items()).take(MOST_PANELS)
    }

    /// The value for the panel at `index`, or else the one for all.
    fn word<T: std::str::FromStr>(&self, name: &str, index: usize) -> Option<T> {
        spelt(self.words(name).nth(index).or_else(|| self.words(name).next())?)?.parse().ok()
    }

    /// Why each of its enumerations that is misspelt cannot be read.
    fn misspelt(&self) -> Vec<String> {
        fn errors<T: std::str::FromStr<Err: std::fmt::Display>>(
            set: &ParameterSet<'_>,
            name: &str,
        ) -> Vec<String> {
            // The property sets of IFC4.3 add these to every enumeration.
            let is_vague = |word: &String| ["OTHER", "NOTKNOWN", "UNSET"].contains(&&*word.to_uppercase());
            let words = set.words(name).filter_map(spelt).filter(|word| !is_vague(word));
            let errors = words.filter_map(|word| word.parse::<T>().err());
            errors.map(|error| format!("a panel's {name} is read as NOTDEFINED: {error}")).collect()
        }
        let operations = match self.class {
            Class::DoorPanelProperties => errors::<DoorPanelOperation>(self, "PanelOperation"),
            Class::WindowPanelProperties => errors::<WindowPanelOperation>(self, "OperationType"),
            _ => errors::<Covering>(self, "OperationType"),
        };
        [operations, errors::<Position>(self, "PanelPosition")].concat()
    }

    pub fn numbers(&self) -> impl Iterator<Item = Read<(Parameter, f64)>> {
        self.values.iter().filter_map(|(name, value, unit)| {
            let parameter: Parameter = name
                .parse()
                .ok()
                .filter(|parameter: &Parameter| parameter.is_of_panels() != self.is_lining())?;
            let scale =
                if matches!(parameter.measure(), Measure::Length | Measure::Offset) { *unit } else { 1.0 };
            Some(value.items().next()?.number().map(|number| (parameter, number * scale)))
        })
    }

    /// `panel` with its numbers.
    fn numbered(&self, panel: Panel) -> Read<Panel> {
        self.numbers()
            .try_fold(panel, |panel, number| number.map(|(parameter, value)| panel.with(parameter, value)))
    }

    fn panel(&self, index: usize) -> Read<Panel> {
        let operation = match self.class {
            Class::DoorPanelProperties => PanelOperation::Leaf(
                self.word("PanelOperation", index).unwrap_or(DoorPanelOperation::NotDefined),
            ),
            Class::WindowPanelProperties => PanelOperation::Sash(
                self.word("OperationType", index).unwrap_or(WindowPanelOperation::NotDefined),
            ),
            _ => PanelOperation::Covering(self.word("OperationType", index).unwrap_or(Covering::NotDefined)),
        };
        let panel =
            Panel::new(operation).at(self.word("PanelPosition", index).unwrap_or(Position::NotDefined));
        self.numbered(panel)
    }
}

/// The lining or panel entity that a set is, or that it stands for.
pub(crate) fn parameter_class(set: &Entity<'_>) -> Option<Class> {
    let class = match set.class {
        Class::PropertySet => Class::of(
            format!("Ifc{}", set.get("Name").word()?.to_lowercase().strip_prefix("pset_")?).as_bytes(),
        ),
        class => class,
    };
    let all = Class::DoorLiningProperties as u8..=Class::PermeableCoveringProperties as u8;
    all.contains(&(class as u8)).then_some(class)
}

/// What the names of jamb's own property sets start with.
const OWN: &str = "Jamb_";

/// The name of the set with the numbers of one panel. IFC4.3 has one set for all panels of a class, so jamb
/// adds these where the panels differ. `class` is the name of their entity without its `Ifc`.
pub(crate) fn own_panel_set(class: &str, index: usize) -> String {
    format!("{OWN}{class}_{}", index + 1)
}

/// Whether it holds parameters, as a set of the standard or as one of a single panel.
pub(crate) fn holds_parameters(set: &Entity<'_>) -> bool {
    let is_own = |name: &str| name.starts_with(OWN) && name.contains("Properties_");
    parameter_class(set).is_some()
        || set.class == Class::PropertySet && set.get("Name").word().is_some_and(is_own)
}

/// The name of a parameter entity without its `Ifc`.
pub(crate) fn set_name(class: Class) -> &'static str {
    match class {
        Class::DoorLiningProperties => "DoorLiningProperties",
        Class::WindowLiningProperties => "WindowLiningProperties",
        Class::DoorPanelProperties => "DoorPanelProperties",
        Class::WindowPanelProperties => "WindowPanelProperties",
        _ => "PermeableCoveringProperties",
    }
}

impl Ifc {
    /// One panel for each position that a set lists, with the numbers of that panel's own set if it has one.
    fn panels_of<'a>(&'a self, owner: Entity<'a>, set: &ParameterSet<'a>) -> Vec<Read<Panel>> {
        let count = set.words("PanelPosition").count().max(1);
        let panel = |index: usize| {
            let name = (count > 1).then(|| own_panel_set(set_name(set.class), index));
            let own = name.and_then(|name| self.property_sets(owner).find(|own| is_named(own, &name)));
            let panel = set.panel(index)?;
            own.map_or(Ok(panel), |own| self.of_properties(set.class, own).numbered(panel))
        };
        (0..count).map(panel).collect()
    }

    /// A property set that stands for an entity of this class.
    fn of_properties<'a>(&'a self, class: Class, set: Entity<'a>) -> ParameterSet<'a> {
        let value = |property: Entity<'a>| {
            let unit = property.get("Unit").found().and_then(|unit| units::scale(unit, 0));
            Some((property.first().text()?, property_value(property)?, unit.unwrap_or(self.units.length)))
        };
        ParameterSet { class, values: set.get("HasProperties").all_found().filter_map(value).collect() }
    }

    /// The property sets that a type holds or an occurrence is defined by.
    pub(crate) fn property_sets<'a>(&'a self, owner: Entity<'a>) -> impl Iterator<Item = Entity<'a>> {
        let related = owner
            .class
            .position_of("HasPropertySets")
            .is_none()
            .then(|| self.follow(owner.id, Link::Properties));
        owner.get("HasPropertySets").all_found().chain(related.into_iter().flatten())
    }

    pub(crate) fn parameter_sets<'a>(&'a self, owner: Entity<'a>) -> impl Iterator<Item = ParameterSet<'a>> {
        self.property_sets(owner).filter_map(move |entity| {
            let class = parameter_class(&entity)?;
            if class == entity.class {
                let values = class
                    .attributes()
                    .skip(4)
                    .map(|name| (name, entity.get(name)))
                    .filter(|value| value.1.is_set());
                let values = values.map(|(name, value)| (name.into(), value, self.units.length)).collect();
                return Some(ParameterSet { class, values });
            }
            Some(self.of_properties(class, entity))
        })
    }

    /// The type of a product, and then the product itself.
    pub(crate) fn owners(&self, product: &Product) -> impl DoubleEndedIterator<Item = Entity<'_>> + use<'_> {
        let of_type = product.type_id.filter(|&id| id != product.id);
        [of_type, Some(product.id)].into_iter().flatten().filter_map(|id| self.step.entity(id))
    }

    /// The parameters of a door or window, with the occurrence's over the type's. Bonsai's stand in for
    /// a lining or for panels of which the IFC properties say nothing, and only they give it a size.
    pub fn spec(&self, product: &Product) -> Read<Spec> {
        let own = self.standard_spec(product)?;
        // Bonsai's parameters only inform, so they must not displace a body.
        let would_bind = || product.precedence == Some(true) && self.explicit(product) != Explicit::None;
        let Some(stored) = self.bonsai_spec(product).filter(|_| !would_bind()) else { return Ok(own) };
        let is_telling =
            |panel: &Panel| panel.values().next().is_some() || panel.operation().name() != "NOTDEFINED";
        let lining = if own.values().next().is_some() { &own } else { &stored };
        let panels = if own.panels().iter().any(is_telling) { own.panels() } else { stored.panels() };
        // Bonsai's lengths are never shares in disguise, and in millimetres none is taken for one.
        let unit = if std::ptr::eq(lining, &own) { self.units.length } else { 0.001 };
        let spec = Spec::new(stored.operation()).with_source_unit(unit);
        let spec = lining.values().fold(spec, |spec, (parameter, value)| spec.with(parameter, value));
        Ok(panels.iter().copied().fold(spec, Spec::with_panel))
    }

    /// What the lining and panel properties say.
    pub(crate) fn standard_spec(&self, product: &Product) -> Read<Spec> {
        let mut spec = Spec::new(product.operation).with_source_unit(self.units.length);
        let mut panels: Vec<Panel> = Vec::new();
        for owner in self.owners(product) {
            owner.get("HasPropertySets").entities().try_for_each(|set| set.map(drop))?;
            let mut inherited: Vec<usize> = (0..panels.len()).collect();
            let mut given = Vec::new();
            for set in self.parameter_sets(owner).take(MOST_PANELS) {
                if set.is_lining() {
                    set.numbers().try_for_each(|number| {
                        number.map(|(parameter, value)| spec.set(parameter, Some(value)))
                    })?;
                } else {
                    given.extend(self.panels_of(owner, &set));
                }
            }
            for own in given.into_iter().take(MOST_PANELS) {
                let own = own?;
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

    /// Why each panel operation or position that the schema does not have is not read.
    pub fn misspelt_panels(&self, product: &Product) -> Vec<String> {
        let sets = self.owners(product).flat_map(|owner| self.parameter_sets(owner).take(MOST_PANELS));
        sets.filter(|set| !set.is_lining()).flat_map(|set| set.misspelt()).collect()
    }

    /// Whether it has one of the lining or panel parameter sets.
    pub fn has_parameter_sets(&self, product: &Product) -> bool {
        self.owners(product).any(|owner| self.parameter_sets(owner).next().is_some())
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
