//! Specs and results through `serde`.

use crate::fixture::HOUSE;
use jamb::kernel::glam::dvec2;
use jamb::kernel::{Apex, Batch, Contour, DoorOperation, Mesh, Parameter, Placement, Segment, Spec};
use jamb::{Drawing, DrawingOptions, Model, Options};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json, to_value};
use std::fmt::Debug;

fn survives<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) {
    assert_eq!(&from_value::<T>(to_value(value).unwrap()).unwrap(), value);
    serde_json::from_str::<T>(&serde_json::to_string(value).unwrap()).unwrap();
}

fn refuses<T: DeserializeOwned + Debug>(value: Value, message: &str) {
    let error = from_value::<T>(value).unwrap_err().to_string();
    assert!(error.contains(message), "{error}");
}

#[test]
fn specs_and_results_come_back_equal() {
    let catalogue = Model::open("examples/catalogue.toml", &Options::default()).unwrap();
    let house = Model::from_bytes("house", HOUSE, &Options::default()).unwrap();
    for element in catalogue.elements().iter().chain(house.elements()) {
        survives(&(element.spec().cloned(), element.placement(), element.operation(), element.source()));
        survives(&(element.plan(), element.elevation(Apex::Latch), element.joints(), element.mesh(0.5)));
        survives(&(element.findings(), element.appearances()));
        element.layout().iter().for_each(|layout| survives(&(layout.quantities(), layout.panes())));
    }
    let plans = house.plans(&DrawingOptions::default().with_tags(true));
    assert_eq!(from_value::<Drawing>(to_value(&plans[0]).unwrap()).unwrap().to_svg(), plans[0].to_svg());

    let body = house.elements().iter().find(|element| element.layout().is_none()).unwrap();
    assert_eq!(to_value(body.quantities()).unwrap()["clear_width"]["known"][1], "measured");
    let fit = body.fit().unwrap();
    assert_eq!(from_value::<Spec>(to_value(fit).unwrap()["spec"].take()).unwrap(), fit.spec);

    let door = Spec::door(DoorOperation::SingleSwingLeft);
    let (left, right) = (dvec2(0.1, 2.0), dvec2(1.3, 1.7));
    let arch = [Segment::line(dvec2(0.1, 0.3), dvec2(1.3, 0.3)), Segment::bulged(right, left, 0.4)];
    survives(&door.clone().with_contour(Contour::new(arch)));
    let rows = [door.clone(), door.with_size(-1.0, 2.0)].map(|spec| (spec, Placement::IDENTITY.mirrored()));
    let mut mesh = Mesh::default();
    Batch::new().fill(&rows[..], &mut mesh);
    survives(&mesh);
    assert_eq!(from_value::<Mesh>(to_value(&mesh).unwrap()).unwrap().failures(), mesh.failures());
}

#[test]
fn a_spec_can_be_written_by_hand() {
    let spec: Spec = from_value(json!({
        "operation": {"door": "single swing left"},
        "values": {"width": 1.5, "height": 2.1},
        "grid": {"content": {"across": [
            {"content": {"leaves": "SINGLE_SWING_LEFT"}},
            {"content": "glazing", "size": {"length": 0.4}},
        ]}},
    }))
    .unwrap();
    assert_eq!((spec.get(Parameter::OverallWidth), spec.grid().unwrap().count()), (Some(1.5), 3));
}

#[test]
fn what_breaks_a_rule_is_refused() {
    let panel = json!([{"operation": {"leaf": "SWINGING"}, "values": {"width": 1}}]);
    let arc = json!([{"start": [0, 0], "end": [1, 0], "arc": {"centre": [9, 9], "sweep": 1}}]);
    for (key, value, message) in [
        ("values", json!({"width": -1}), "is negative"),
        ("values", json!({"LiningDept": 0.1}), "LiningDepth"),
        ("values", json!({"width": 0.9, "LiningThickness": 0.5}), "leaves no opening"),
        ("panels", panel, "belongs to the element"),
        ("contour", arc, "an arc must lead"),
        ("source_unit", json!(0), "above zero"),
        ("valeus", json!({}), "unknown field"),
    ] {
        refuses::<Spec>(json!({"operation": {"door": "SINGLE_SWING_LEFT"}, key: value}), message);
    }
    refuses::<Spec>(json!({"operation": {"door": "SINGLE_SWING_LEFT"}, "contour": []}), "");
    refuses::<Placement>(json!([2, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]), "neither scale nor shear");
    let mesh = to_value(Spec::door(DoorOperation::SingleSwingLeft).layout().unwrap().mesh()).unwrap();
    for place in ["/triangles/0/0", "/parts/0/vertices/end", "/parts/1/triangles/start", "/elements/0"] {
        let mut broken = mesh.clone();
        *broken.pointer_mut(place).unwrap() = json!(1_000_000);
        refuses::<Mesh>(broken, "a mesh's");
    }
}
