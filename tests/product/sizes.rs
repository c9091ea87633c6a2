//! The frame and the one size of bodies that do not fill their placement as the standard has it.

use crate::fixture::*;
use crate::one_size::disagreements;
use jamb::kernel::glam::{DVec2, DVec3, dvec2};
use jamb::{Basis, Model};

const EXPLICIT: Door = Door { precedence: ".F.", sets: "", ..PLAIN };
const WINDOW: Door = Door { class: "IFCWINDOW", operation: "", ..EXPLICIT };

fn with_body(door: Door, items: &str) -> File {
    let mut file = File::new();
    file.door(Door { shapes: &shape("Body", items), ..door });
    file
}

/// The size in millimetres with its basis, once every output is seen to agree on it.
fn size(model: &Model) -> [(i64, Basis); 2] {
    assert_eq!(disagreements(model), [""; 0]);
    let measures = model.elements()[0].quantities();
    [measures.width, measures.height]
        .map(|size| ((size.value().unwrap() * 1e3).round() as i64, size.basis().unwrap()))
}

fn assert_swing(model: &Model, hinge: DVec2, open: DVec2) {
    let [swing] = model.elements()[0].plan().swings[..] else { panic!("one swing") };
    assert!(swing.hinge.abs_diff_eq(hinge, 1e-3) && swing.open.abs_diff_eq(open, 1e-3), "{swing:?}");
    assert_eq!(rows(model)[0]["basis"]["swings"], "assumed");
}

#[test]
fn a_sliding_door_is_measured_over_its_lining_and_not_its_leaf() {
    let parts = [
        block([0.0, 0.0, 0.0], [0.05, 0.05, 2.05]),
        block([0.85, 0.0, 0.0], [0.05, 0.05, 2.05]),
        block([0.0, 0.0, 2.05], [0.9, 0.05, 0.05]),
        block([-0.025, 0.05, 0.0], [0.075, 0.005, 2.125]),
        block([0.85, 0.05, 0.0], [0.075, 0.005, 2.125]),
        block([0.05, -0.035, 0.025], [0.8, 0.035, 2.025]),
    ];
    let file = with_body(Door { operation: "SLIDING_TO_LEFT", size: "$,$", ..EXPLICIT }, &parts.join(","));
    assert_eq!(size(&file.open()), [(900, Basis::Measured), (2100, Basis::Measured)]);
}

#[test]
fn a_skylight_is_measured_up_its_slope() {
    // The stated height is its rise: at 30 degrees, and at 53, where that is almost its height.
    for (up, stated) in [("D(0,0.8660254,0.5)", "0.687,0.8"), ("D(0,0.6,0.8)", "1.02,0.8")] {
        let placement = format!("IFCAXIS2PLACEMENT3D(P(0,0,2.5),{up},D(1,0,0))");
        let window = Door { placement: &placement, size: stated, ..WINDOW };
        let model = with_body(window, &block([0.0; 3], [0.8, 0.1, 1.2])).open();
        assert_eq!(size(&model), [(800, Basis::Stated), (1200, Basis::Measured)]);
        assert_eq!(rows(&model)[0]["outline_area"], 0.96);
    }
}

#[test]
fn bounds_that_are_stated_edge_on_are_no_size() {
    let flat = with_body(Door { size: "0.05,1.4", ..WINDOW }, &block([0.0; 3], [1.4, 0.8, 0.05])).open();
    assert_eq!(size(&flat), [(1400, Basis::Stated), (800, Basis::Measured)]);
    assert!(flat.elements()[0].placement().unwrap().affine().y_axis.abs_diff_eq(DVec3::Z, 1e-9));
    let along_y = with_body(Door { size: "2.1,0.1", ..EXPLICIT }, &block([0.0; 3], [0.1, 0.8, 2.1])).open();
    assert_eq!(size(&along_y), [(800, Basis::Measured), (2100, Basis::Stated)]);
}

#[test]
fn a_size_that_is_swapped_is_put_right_everywhere() {
    let model = with_body(Door { size: "0.9,2.1", ..EXPLICIT }, &door_body(0.0)).open();
    assert_eq!(size(&model), [(900, Basis::Stated), (2100, Basis::Stated)]);
}

#[test]
fn open_shutters_do_not_widen_a_window_that_fits_its_opening() {
    let parts = [block([0.0; 3], [1.4, 0.05, 1.4]), block([-0.7, -0.04, 0.0], [2.8, 0.04, 1.4])];
    let mut file = File::new();
    let window = file.door(Door { shapes: &shape("Body", &parts.join(",")), size: "1.4,1.4", ..WINDOW });
    file.host(&[&window], [1.4, 1.4]);
    assert_eq!(size(&file.open()), [(1400, Basis::Stated); 2]);
}

#[test]
fn a_map_that_flips_both_hand_and_facing_takes_the_swing_with_it() {
    let map = format!("IFCREPRESENTATIONMAP(AT(0,0,0),{})", shape("Body", &door_body(0.0)));
    let target = "IFCCARTESIANTRANSFORMATIONOPERATOR3D(D(-1,0,0),D(0,-1,0),P(0.9,0.1,0),1.,D(0,0,1))";
    let model = with_body(EXPLICIT, &format!("IFCMAPPEDITEM({map},{target})")).open();
    assert_swing(&model, dvec2(0.85, 0.0), dvec2(0.85, -0.8));
}

#[test]
fn a_door_that_is_turned_in_its_coordinates_hangs_where_it_was_drawn() {
    let turn = DVec2::from_angle(120_f64.to_radians());
    let axes = format!("IFCAXIS2PLACEMENT3D(P(0,0,0),D(0,0,1),D({},{},0))", turn.x, turn.y);
    let solid = |x: f64, y: f64, width: f64, depth: f64| {
        let centre = format!("IFCAXIS2PLACEMENT2D(P({},{}),$)", x + width / 2.0, y + depth / 2.0);
        format!(
            "IFCEXTRUDEDAREASOLID(IFCRECTANGLEPROFILEDEF(.AREA.,$,{centre},{width},{depth}),{axes},D(0,0,1),2.1)"
        )
    };
    let parts = [solid(0.0, 0.0, 0.05, 0.1), solid(0.85, 0.0, 0.05, 0.1), solid(0.05, 0.06, 0.8, 0.04)];
    let model = with_body(EXPLICIT, &parts.join(",")).open();
    assert_eq!(size(&model), [(900, Basis::Stated), (2100, Basis::Stated)]);
    assert_swing(&model, turn.rotate(dvec2(0.05, 0.1)), turn.rotate(dvec2(0.05, 0.9)));
}
