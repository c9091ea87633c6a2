//! What single models do that few others do.

use super::{auto, element, pieces, raw};
use jamb::Code;
use jamb::kernel::{Parameter, Source};

#[test]
#[ignore = "needs the corpus"]
fn a_window_of_44_windows_is_one() {
    let file = "archicad21-bimcollab.ifczip";
    let (ifc, model) = (raw(file), auto(file));
    let bodies = pieces(file).into_iter().map(|piece| ifc.body(&piece).unwrap().unwrap());
    let triangles: Vec<usize> = bodies.map(|body| body.shape.mesh.triangles().len()).collect();
    let whole = element(&model, 1656).mesh(0.0).unwrap();
    assert_eq!((triangles.len(), triangles.iter().sum()), (44, whole.triangles().len()));
    assert!(model.notes().iter().any(|note| note.contains("#1656")));
}

#[test]
#[ignore = "needs the corpus"]
fn a_wall_with_a_colour_map_is_one_solid() {
    let wall = raw("archicad28-small-apartment.ifc").world_body(637, false).unwrap().unwrap();
    assert!(wall.shape.mesh.parts().iter().all(|part| wall.shape.mesh.is_closed(part)));
}

#[test]
#[ignore = "needs the corpus"]
fn parameters_that_only_bonsai_has_are_read() {
    let ifc = raw("bonsai080-manilal-ifc4x3.ifc");
    let spec = ifc.spec(&ifc.product(1515).unwrap()).unwrap();
    assert!(spec.get(Parameter::LiningThickness) > Some(0.0) && !spec.panels().is_empty());
}

#[test]
#[ignore = "needs the corpus"]
fn a_window_that_is_placed_relative_to_no_placement_is_read() {
    let model = auto("ifcopenshell08-test-window.ifc");
    let window = element(&model, 47);
    assert!(!window.has_failed() && window.source() != Source::None);
    assert!(window.findings().iter().any(|finding| finding.code == Code::InvalidPlacement));
}
