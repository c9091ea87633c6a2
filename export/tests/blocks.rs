//! The names of DXF blocks, across drawings that are put together.

use glam::{DAffine2, dvec2};
use jamb_export::{Drawing, Figure, Layers};
use jamb_kernel::{DoorOperation, Kind, Spec};

/// The block of each insert, in a drawing of doors with these widths. A negative one is mirrored.
fn inserted(widths: &[f64]) -> Vec<String> {
    let (mut drawing, mut dxf) = (Drawing::new("Storey", 100.0), Vec::new());
    for width in widths {
        let door = Spec::door(DoorOperation::SingleSwingLeft).with_size(width.abs(), 2.1).layout().unwrap();
        let transform = DAffine2::from_scale(dvec2(width.signum(), 1.0));
        drawing.figures.push(Figure::new("", "", Kind::Door, door.plan(), transform));
    }
    drawing.write_dxf(&Layers::default(), &mut dxf).unwrap();
    let text = String::from_utf8(dxf).unwrap();
    text.split("AcDbBlockReference\n").skip(1).map(|rest| rest.lines().nth(1).unwrap().into()).collect()
}

#[test]
fn a_name_means_one_symbol_in_every_drawing() {
    let (lower, upper) = (inserted(&[0.9, 1.0]), inserted(&[1.0, 0.901, -0.9]));
    assert_eq!(lower[1], upper[0]);
    assert_eq!(lower.iter().chain(&upper).collect::<std::collections::BTreeSet<_>>().len(), 4);
}
