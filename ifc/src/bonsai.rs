//! The parameters that Bonsai keeps as JSON, in the property `Data` of `BBIM_Door` and `BBIM_Window`.

use crate::schema::Class;
use crate::step::Entity;
use crate::{Ifc, Product};
use jamb_kernel::Parameter::{self, *};
use jamb_kernel::{
    DoorOperation, DoorPanelOperation, Kind, Measure, Operation, Panel, Partitioning, Position, Spec,
    WindowPanelOperation,
};
use serde_json::Value;

/// Bonsai's numbers are 32 bits wide, so that 0.05 is written as 0.05000000074. Rounding to this many
/// steps in a metre removes that.
const STEPS: f64 = 1e6;

/// The name of the set that holds the data.
pub(crate) fn bonsai_set(kind: Kind) -> &'static str {
    if kind == Kind::Door { "BBIM_Door" } else { "BBIM_Window" }
}

/// The JSON object of one set.
pub(crate) struct Data {
    json: Value,
    kind: Kind,
    /// The project's length unit, in metres.
    unit: f64,
}

impl Ifc {
    /// What a type or an occurrence holds, or why that cannot be read.
    pub(crate) fn bonsai_data(&self, owner: Entity<'_>, kind: Kind) -> Option<Result<Data, String>> {
        if !self.step.rare_sets.may_have_bonsai {
            return None;
        }
        let name = bonsai_set(kind);
        let mut sets = self.property_sets(owner);
        let set = sets.find(|set| set.class == Class::PropertySet && set.get("Name").is(name))?;
        let property = set.get("HasProperties").all_found().find(|property| property.first().is("Data"))?;
        let problem = match serde_json::from_str(&property.get("NominalValue").text().unwrap_or_default()) {
            Ok(json @ Value::Object(_)) => return Some(Ok(Data { json, kind, unit: self.units.length })),
            Ok(_) => "is no JSON object".into(),
            Err(error) => format!("is not valid JSON: {error}"),
        };
        Some(Err(format!("{name} #{} is not read, because its Data {problem}", set.id)))
    }

    /// Why [`spec`](Self::spec) goes without the parameters that Bonsai stored, if they are broken.
    pub fn unread_parameters(&self, product: &Product) -> Option<String> {
        self.owners(product).find_map(|owner| self.bonsai_data(owner, product.kind())?.err())
    }

    /// Bonsai's parameters of the occurrence, or else of its type.
    pub(crate) fn bonsai_spec(&self, product: &Product) -> Option<Spec> {
        let data =
            self.owners(product).rev().find_map(|owner| self.bonsai_data(owner, product.kind())?.ok())?;
        let is_stated = product.operation != Operation::not_defined(product.kind());
        Some(data.spec(data.operation().filter(|_| !is_stated).unwrap_or(product.operation), product.size))
    }
}

/// The spec of parameters that are in Bonsai's form, which is that of IfcOpenShell's own doors and windows.
/// Their lengths are in a unit that is `unit` metres long.
pub fn bonsai_spec(json: Value, operation: Operation, unit: f64) -> Spec {
    Data { json, kind: operation.kind(), unit }.spec(operation, [None; 2]).with_source_unit(0.001)
}

impl Data {
    pub fn operation(&self) -> Option<Operation> {
        Operation::parse(self.kind, self.json[format!("{}_type", self.kind)].as_str()?).ok()
    }

    fn length(&self, value: &Value) -> Option<f64> {
        Some((value.as_f64()? * self.unit * STEPS).round() / STEPS)
    }

    /// `stated` is the overall size that counts if the data has none.
    fn spec(&self, operation: Operation, stated: [Option<f64>; 2]) -> Spec {
        let mut spec = Spec::new(operation);
        let size = ["overall_width", "overall_height"]
            .map(|key| self.length(&self.json[key]).filter(|&size| size > 0.0));
        spec.set(OverallWidth, size[0]);
        spec.set(OverallHeight, size[1]);
        for (key, value) in self.json["lining_properties"].as_object().into_iter().flatten() {
            let (Ok(parameter), Some(length)) = (key.parse::<Parameter>(), self.length(value)) else {
                continue;
            };
            let way = usize::from(matches!(parameter, FirstTransomOffset | SecondTransomOffset));
            let value = match parameter.measure() {
                _ if parameter.is_of_panels() || !parameter.applies_to(self.kind) => continue,
                // Bar offsets are lengths here, and shares in IFC.
                Measure::Ratio => size[way]
                    .or(stated[way])
                    .map(|whole| length / whole)
                    .filter(|share| (0.0..1.0).contains(share)),
                _ => Some(length),
            };
            spec.set(parameter, value);
        }
        match operation {
            Operation::Door(door) => self.door(spec, door),
            _ => self.window(spec),
        }
    }

    fn door(&self, mut spec: Spec, operation: DoorOperation) -> Spec {
        // Bonsai draws no transom of no thickness, and no casing round a lining that is set back.
        let setback = spec.get(LiningOffset).unwrap_or(0.0);
        let slides = operation.panel_operations().any(|leaf| leaf == DoorPanelOperation::Sliding);
        let unused = [
            (!(spec.get(TransomThickness) > Some(0.0)), [TransomThickness, TransomOffset]),
            (setback != 0.0, [CasingThickness, CasingDepth]),
            (slides, [LiningToPanelOffsetX, LiningToPanelOffsetY]),
        ];
        unused
            .into_iter()
            .filter(|row| row.0)
            .flat_map(|row| row.1)
            .for_each(|unused| spec.set(unused, None));
        // It measures to the leaf from the lining, and IFC from y = 0.
        spec.set(LiningToPanelOffsetY, spec.get(LiningToPanelOffsetY).map(|offset| setback + offset));
        let (panel, positions) = (&self.json["panel_properties"], spec.operation().positions());
        let share = panel["panel_width_ratio"].as_f64().filter(|&share| share > 0.0 && share < 1.0);
        for (leaf, &position) in operation.panel_operations().zip(positions) {
            let mut leaf = Panel::leaf(leaf).at(position);
            leaf.set(PanelDepth, self.length(&panel["panel_depth"]));
            leaf.set(PanelWidth, share.filter(|_| position == Position::Left));
            spec = spec.with_panel(leaf);
        }
        spec
    }

    fn window(&self, mut spec: Spec) -> Spec {
        // Bonsai counts panels row by row, which is IFC's order in all partitionings but one.
        let positions = match spec.arrangement() {
            Operation::Window(Partitioning::TriplePanelRight) => {
                &[Position::Top, Position::Right, Position::Bottom]
            }
            other => other.positions(),
        };
        for (index, &position) in positions.iter().enumerate() {
            let mut sash = Panel::sash(WindowPanelOperation::NotDefined).at(position);
            for (parameter, key) in [(FrameDepth, "frame_depth"), (FrameThickness, "frame_thickness")] {
                let all = &self.json["panel_properties"][key];
                sash.set(parameter, self.length(all.get(index).unwrap_or(all)));
            }
            spec = spec.with_panel(sash);
        }
        spec
    }
}
