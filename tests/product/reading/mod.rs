//! What the schemas allow and exporters seldom write, each against its right value.

mod building;
mod geometry;
mod records;
mod styles;

use crate::fixture::*;
use jamb::{Code, Element, Model};

fn model(build: impl FnOnce(&mut File)) -> Model {
    let mut file = File::new();
    build(&mut file);
    file.open()
}

fn only(model: &Model) -> &Element {
    let [element] = model.elements() else { panic!("{} elements", model.elements().len()) };
    element
}

/// The codes of a check, but for that of a door with no operation.
fn checked(model: &Model) -> Vec<Code> {
    let check = model.check(&Default::default());
    check.findings().map(|(_, finding)| finding.code).filter(|&code| code != Code::SwingUnknown).collect()
}

fn leaf() -> String {
    block([0.0; 3], [0.9, 0.04, 2.1])
}

#[track_caller]
fn assert_near(found: f64, right: f64) {
    assert!((found - right).abs() < 1e-3 * right.abs(), "{found} is not {right}");
}

/// A product whose one representation has this identifier.
fn shaped(class: &str, identifier: &str, items: &str) -> String {
    let shape = format!("IFCSHAPEREPRESENTATION(#1,'{identifier}','SolidModel',({items}))");
    format!("{class}(G,$,IFCLOCALPLACEMENT($,AT(0,0,0)),IFCPRODUCTDEFINITIONSHAPE($,$,({shape})),$,$)")
}

fn mapped(representation: &str, operator: &str) -> String {
    format!(
        "IFCMAPPEDITEM(IFCREPRESENTATIONMAP(AT(0,0,0),{representation}),IFCCARTESIANTRANSFORMATIONOPERATOR3D({operator},$,$))"
    )
}
