//! What a binding gives of one element.

use crate::library::Unmirrored;
use crate::marks::UNMARKED;
use crate::schedule::Row;
use crate::{Element, Entry, Error, Keys, Model, Options, Schema, Unit};
use glam::DVec3;
use jamb_ifc::{Fragment, View};
use jamb_kernel::{Joint, JointKind, Operation, Panel, Parameter, Placement};
use serde_json::{Map, Value, json};

/// The model of one door or window. With no placement it stands at the origin, where a type would be moved
/// to make room for its symbol. With no name, its GlobalId follows from `seed`.
pub fn standing(keys: &Keys, seed: &str, options: &Options) -> Result<Model, Error> {
    alone(Entry::placed_from_keys(keys, options)?, seed, options)
}

fn at_origin_if_unplaced(entry: Entry) -> Entry {
    let placement = entry.placement().unwrap_or(Placement::IDENTITY);
    entry.with_placement(placement)
}

fn alone(entry: Entry, seed: &str, options: &Options) -> Result<Model, Error> {
    let is_anonymous = entry.name().is_none() && entry.global_id().is_none();
    let model = Model::from_entries([at_origin_if_unplaced(entry)], options)?;
    Ok(if is_anonymous { model.reseeded(seed) } else { model })
}

/// The model of one element that has the entry of another with some `changes`. It stands as in [`standing`].
pub fn replaced(element: &Element, changes: &Keys, seed: &str, options: &Options) -> Result<Model, Error> {
    alone(at_origin_if_unplaced(template(element)?).with_keys(changes, options)?, seed, options)
}

/// The model of a list of entries, each given by its keys. An error says which it is of.
pub fn model_of_keys(list: &[Keys], options: &Options) -> Result<Model, Error> {
    let entry = |(keys, number): (&Keys, usize)| {
        Entry::from_keys(keys, options).map_err(|error| error.within(format_args!("entry {number}")))
    };
    Model::from_entries(list.iter().zip(1..).map(entry).collect::<Result<Vec<_>, _>>()?, options)
}

/// The entry to make another element from. What is made from a type is an occurrence, and has a GlobalId of its own.
pub fn template(element: &Element) -> Result<Entry, Error> {
    let entry = element.make_entry()?;
    Ok(Entry { global_id: entry.global_id.clone().filter(|_| !element.is_type), ..entry })
}

/// The entry of parameters as IfcOpenShell's own doors and windows take them, in a unit of so many `metres`.
pub fn ifcopenshell_entry(operation: Operation, parameters: &Keys, metres: f64) -> Entry {
    jamb_ifc::bonsai_spec(serde_json::to_value(parameters).unwrap_or_default(), operation, metres).into()
}

/// The motion of one leaf or sash from shut to fully open, in the world.
#[derive(Clone, Copy, Debug)]
pub struct WorldJoint {
    /// What kind it is.
    pub kind: JointKind,
    /// The joint that carries this one.
    pub parent: Option<usize>,
    /// A point of the axis.
    pub point: DVec3,
    /// The unit direction of the axis.
    pub axis: DVec3,
    /// How far it turns, by the right-hand rule.
    pub angle: f64,
    /// How far it slides.
    pub travel: DVec3,
}

/// The joint of each leaf and sash that is known to move.
pub fn joints(element: &Element) -> Vec<WorldJoint> {
    let frame = element.placement().unwrap_or_default().affine();
    let in_world = |joint: &Joint| WorldJoint {
        kind: joint.kind,
        parent: joint.parent,
        point: frame.transform_point3(joint.point),
        axis: frame.transform_vector3(joint.axis),
        angle: joint.angle * frame.matrix3.determinant().signum(),
        travel: frame.transform_vector3(joint.travel),
    };
    element.joints().iter().map(in_world).collect()
}

/// For each of its [`parts`](Element::parts), the index of the joint that moves it.
pub fn carriers(element: &Element) -> Vec<Option<usize>> {
    let of_body = || element.description.parts()?.0.mesh.rig().cloned();
    element.layout().map(|layout| layout.rig()).or_else(of_body).unwrap_or_default().carriers().into()
}

/// Why it has failed, if it has.
pub fn failure(element: &Element) -> Option<String> {
    element.description.failure()
}

/// The number of its record, its line or its entry.
pub fn number(element: &Element) -> u64 {
    element.description.origin.number()
}

/// Its row of the schedule. Without `marks`, the fields that depend on the other elements are empty, and only
/// this one is measured.
pub fn row_json(model: &Model, element: &Element, marks: bool) -> String {
    let marks = if marks { model.register().of(element) } else { UNMARKED };
    // Nothing in a row can fail to be written.
    serde_json::to_string(&Row::of(element, marks, Unit::Metre, &[])).unwrap_or_default()
}

/// The parameters nearest to its explicit body, in metres.
pub fn fit_json(element: &Element) -> Result<String, Error> {
    fn by_name(values: impl Iterator<Item = (Parameter, f64)>) -> Map<String, Value> {
        values.map(|(parameter, value)| (parameter.name().into(), value.into())).collect()
    }
    let unfitted =
        |misfit| Error::new(crate::ErrorKind::Input, format_args!("{element} has no fit, because {misfit}"));
    let fit = element.fit().map_err(unfitted)?;
    let panel = |panel: &Panel| json!([panel.operation().name(), by_name(panel.values())]);
    let fit = json!({
        "operation": fit.spec.operation().name(),
        "parameters": by_name(fit.spec.values()),
        "panels": fit.spec.panels().iter().map(panel).collect::<Value>(),
        "has_grid": fit.spec.has_grid(),
        "deviation": fit.deviation,
    });
    Ok(fit.to_string())
}

/// Its body, plan symbol or outline in its own frame, for a project with this length and angle unit.
pub fn fragment(
    element: &Element,
    view: View,
    schema: Schema,
    length: f64,
    angle: f64,
) -> Result<Fragment, Error> {
    let shape = Unmirrored::of(element)?;
    let form = shape.form().ok_or_else(|| Error::input(element, "it has no shape"))?;
    Ok(Fragment::of(&form, view, schema, length, angle))
}
