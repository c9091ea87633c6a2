//! What holds for every real door and window.

use super::every_file;
use jamb::kernel::{Kind, Operation};
use jamb::{Basis, Code, Element, Fact, Model, Options};
use std::collections::HashMap;

fn obeys_laws(element: &Element) {
    let measures = element.quantities();
    assert!(
        measures.glazed_fraction().value().is_none_or(|share| share <= 1.002),
        "{element} is more than all glass"
    );
    let is_measured_none = measures.glass_area == Fact::Known(0.0, Basis::Measured);
    assert!(element.kind() == Kind::Door || !is_measured_none, "{element} has a measured lack of glass");
    if let Some((clear, width)) = measures.clear_width.value().zip(measures.width.value()) {
        assert!(clear <= width + 0.021, "{element} is {width} wide, and {clear} is clear");
    }
    if let (Operation::Door(operation), None) = (element.operation(), element.layout()) {
        let is_said = element.findings().iter().any(|finding| finding.code == Code::BodyContradictsOperation);
        let leaves = measures
            .leaf_widths
            .as_ref()
            .value()
            .filter(|_| operation.swings() && measures.clear_width.value().is_some());
        assert!(
            is_said || leaves.is_none_or(|leaves| leaves.len() == operation.motions().len()),
            "{element}: {leaves:?}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_element_obeys_the_laws_and_twins_agree() {
    let mut twins = 0;
    for path in every_file() {
        let model = Model::open(&path, &Options::default()).unwrap();
        let mut firsts = HashMap::new();
        for element in model.elements() {
            obeys_laws(element);
            let Some((mesh, _)) = element.shape().filter(|_| element.layout().is_none()) else { continue };
            // Twins have one type and size, as many clear parts, and as many triangles of the same area.
            let measures = element.quantities();
            let in_millimetres = |fact: Fact<f64>| fact.value().map(|length| (length * 1e3).round() as i64);
            let corners = mesh.triangles().iter().map(|own| own.map(|corner| mesh.point(corner)));
            let area: f64 = corners.map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum();
            let clear = element.appearances().iter().filter(|look| look.opacity < 1.0).count();
            let shape = (clear, mesh.triangles().len(), (area * 1e3).round() as i64);
            let first: &Element = firsts
                .entry((element.type_name(), shape, [measures.width, measures.height].map(in_millimetres)))
                .or_insert(element);
            twins += usize::from(!std::ptr::eq(first, element));
            let [own, other] = [measures, first.quantities()]
                .map(|it| (it.glass_area.value(), it.leaf_widths.as_ref().value().map(Vec::len)));
            let is_near = own.0.zip(other.0).map_or(own.0 == other.0, |(a, b)| (a - b).abs() < 0.005);
            assert!(
                is_near && own.1 == other.1,
                "{}: {element} has {own:?}, and {first} {other:?}",
                path.display()
            );
        }
    }
    assert!(twins > 1000, "{twins}");
}
