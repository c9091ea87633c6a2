//! The records of lining and panel properties: entities up to IFC4, and property sets in IFC4.3.
//!
//! A type can have only one set of each name. So in IFC4.3 one set lists the operations and positions of all
//! panels of a class, and has the numbers in which they agree. If they differ, each panel also gets a set of
//! jamb's own with all its numbers.

use super::Schema;
use super::parameters::{lining_class, panel_class};
use super::records::{Records, Ref, list, or_unset};
use crate::parameters::{own_panel_set, set_name};
use crate::schema::Class;
use jamb_kernel::{Measure, Panel, Parameter, Spec, step_real};

/// A set whose properties are written, and which still needs its identity.
pub(super) struct NewSet {
    pub class: String,
    pub name: String,
    /// The attributes after the description.
    pub rest: String,
}

/// The runs of panels that one property set lists.
fn classes_of(spec: &Spec) -> impl Iterator<Item = &[Panel]> {
    spec.panels().chunk_by(|a, b| panel_class(a.operation()) == panel_class(b.operation()))
}

/// The value in which all `panels` agree.
fn common(panels: &[Panel], parameter: Parameter) -> Option<f64> {
    /// Less than the last decimal that is written.
    const ROUNDING: f64 = 1e-10;
    let first = panels[0].get(parameter)?;
    panels
        .iter()
        .all(|panel| panel.get(parameter).is_some_and(|own| (own - first).abs() < ROUNDING))
        .then_some(first)
}

fn are_unlike(panels: &[Panel]) -> bool {
    panels.iter().flat_map(Panel::values).any(|(parameter, _)| common(panels, parameter).is_none())
}

/// Whether the property sets of the standard cannot hold all numbers of its panels.
pub(super) fn has_unlike_panels(spec: &Spec) -> bool {
    classes_of(spec).any(are_unlike)
}

/// The type that the standard gives a parameter.
fn measure_of(parameter: Parameter) -> &'static str {
    use Parameter::*;
    match (parameter, parameter.measure()) {
        (LiningThickness | ThresholdThickness | TransomThickness | MullionThickness, _) => {
            "IFCNONNEGATIVELENGTHMEASURE"
        }
        (_, Measure::Ratio) => "IFCNORMALISEDRATIOMEASURE",
        (_, Measure::Offset) => "IFCLENGTHMEASURE",
        _ => "IFCPOSITIVELENGTHMEASURE",
    }
}

impl Records {
    /// The sets of a spec that the schema can express: first the lining's, and then those of the panels.
    pub fn parameter_sets(&mut self, spec: &Spec) -> Vec<NewSet> {
        let lining = lining_class(spec.kind());
        if self.schema != Schema::Ifc4x3 {
            let panel = |(index, panel): (usize, &Panel)| {
                let name = format!("Panel {}", index + 1);
                self.entity(
                    panel_class(panel.operation()),
                    name,
                    &|parameter| panel.get(parameter),
                    Some(panel),
                )
            };
            let lining = self.entity(lining, "Lining".into(), &|parameter| spec.get(parameter), None);
            return [lining].into_iter().chain(spec.panels().iter().enumerate().map(panel)).collect();
        }
        let set = |name: String, properties: Vec<Ref>| {
            (!properties.is_empty()).then(|| NewSet {
                class: "IFCPROPERTYSET".into(),
                name,
                rest: list(properties),
            })
        };
        let standard = |class: Class| format!("Pset_{}", set_name(class));
        let mut sets =
            Vec::from_iter(set(standard(lining), self.numbers(lining, &|parameter| spec.get(parameter))));
        for panels in classes_of(spec) {
            let class = panel_class(panels[0].operation());
            let operation =
                if class == Class::DoorPanelProperties { "PanelOperation" } else { "OperationType" };
            let mut properties = vec![
                self.listed(operation, panels.iter().map(|panel| panel.operation().name())),
                self.listed("PanelPosition", panels.iter().map(|panel| panel.position().name())),
            ];
            properties.extend(self.numbers(class, &|parameter| common(panels, parameter)));
            sets.extend(set(standard(class), properties));
            for (index, panel) in panels.iter().enumerate().filter(|_| are_unlike(panels)) {
                let numbers = self.numbers(class, &|parameter| panel.get(parameter));
                sets.extend(set(own_panel_set(set_name(class), index), numbers));
            }
        }
        sets
    }

    fn number(&self, parameter: Parameter, value: f64) -> String {
        if parameter.measure() == Measure::Ratio { step_real(value, 12) } else { self.length(value) }
    }

    fn entity(
        &self,
        class: Class,
        name: String,
        get: &dyn Fn(Parameter) -> Option<f64>,
        panel: Option<&Panel>,
    ) -> NewSet {
        let attribute = |name: &str| match (name, name.parse::<Parameter>()) {
            (_, Ok(parameter)) => or_unset(get(parameter).map(|value| self.number(parameter, value))),
            ("ShapeAspectStyle", _) => "$".into(),
            ("PanelPosition", _) => or_unset(panel.map(|panel| format!(".{}.", panel.position()))),
            _ => or_unset(panel.map(|panel| format!(".{}.", panel.operation().name()))),
        };
        let rest = self.schema.attributes(class).map(attribute).collect::<Vec<_>>().join(",");
        NewSet { class: format!("IFC{}", set_name(class).to_uppercase()), name, rest }
    }

    /// A property for each number of the class that is set.
    fn numbers(&mut self, class: Class, get: &dyn Fn(Parameter) -> Option<f64>) -> Vec<Ref> {
        let parameters = self.schema.attributes(class).filter_map(|name| name.parse::<Parameter>().ok());
        let property = |parameter: Parameter| {
            let number = self.number(parameter, get(parameter)?);
            Some(self.property(parameter.name(), measure_of(parameter), number))
        };
        parameters.filter_map(property).collect()
    }

    /// An enumerated property with one value for each panel.
    fn listed<'a>(&mut self, name: &str, words: impl Iterator<Item = &'a str>) -> Ref {
        let values =
            words.map(|word| format!("IFCLABEL('{}')", if word == "NOTDEFINED" { "UNSET" } else { word }));
        self.add(format_args!("IFCPROPERTYENUMERATEDVALUE('{name}',$,{},$)", list(values)))
    }
}
