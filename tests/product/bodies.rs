//! Explicit bodies get all that parametric elements do.

use crate::drawings::stored_arc;
use crate::fixture::*;
use jamb::kernel::glam::DVec3;
use jamb::kernel::{Hand, Mesh, Parameter, Preference, Role, Source};
use jamb::{Basis, BuildOptions, CheckOptions, Code, DrawingOptions, Fact, Format, Model};

/// The body of [`door_body`] with a lever at `handle`, under this operation.
pub fn door(operation: &str, handle: Option<f64>, more: &[String]) -> File {
    let lever = handle.map(|x| block([x, 0.1, 1.0], [0.12, 0.06, 0.02]));
    let items: Vec<String> = [door_body(0.0)].into_iter().chain(lever).collect();
    let shapes = [&[shape("Body", &items.join(","))], more].concat().join(",");
    let mut file = File::new();
    file.door(Door { operation, precedence: ".F.", sets: "", shapes: &shapes, ..PLAIN });
    file
}

/// A window of loose members 100 mm wide round these sheets.
fn window(size: [f64; 2], sheets: &str) -> Model {
    let ([width, height], mut file) = (size, File::new());
    let members = [
        block([0.0; 3], [0.1, 0.07, height]),
        block([width - 0.1, 0.0, 0.0], [0.1, 0.07, height]),
        block([0.1, 0.0, 0.0], [width - 0.2, 0.07, 0.1]),
        block([0.1, 0.0, height - 0.1], [width - 0.2, 0.07, 0.1]),
    ];
    let (shapes, size) =
        (shape("Body", &format!("{},{sheets}", members.join(","))), format!("{height},{width}"));
    file.door(Door { class: "IFCWINDOW", operation: "", shapes: &shapes, size: &size, ..PLAIN });
    file.open()
}

fn millimetres(fact: Fact<f64>) -> Option<i64> {
    fact.value().map(|metres| (metres * 1e3).round() as i64)
}

fn bounds_of(mesh: &Mesh, role: Role) -> [[i64; 3]; 2] {
    let own = mesh.parts().iter().filter(|part| part.role == role).flat_map(|part| part.vertices.clone());
    let points: Vec<DVec3> = own.map(|vertex| mesh.point(vertex)).collect();
    [DVec3::min, DVec3::max]
        .map(|pick| (points.iter().copied().reduce(pick).unwrap() * 1e3).round().as_i64vec3().into())
}

fn text(model: &Model, format: Format, choose: impl FnOnce(&mut BuildOptions)) -> String {
    let mut options = BuildOptions::default();
    choose(&mut options);
    String::from_utf8_lossy(&written(|out| model.write(format, &options, out))).into()
}

#[test]
fn a_body_has_a_clear_opening_and_the_check_judges_it() {
    let model = door("SINGLE_SWING_LEFT", Some(0.7), &[]).open();
    let measures = model.elements()[0].quantities();
    assert_eq!([measures.clear_width, measures.clear_height].map(millimetres), [Some(760), Some(2050)]);
    assert_eq!(
        (measures.clear_width.basis(), millimetres(measures.frame_area)),
        (Some(Basis::Measured), Some(250))
    );
    let codes = |least: f64| {
        let mut options = CheckOptions::default();
        options.min_clear_width = Some(least);
        model.check(&options).findings().map(|(_, finding)| finding.code).collect::<Vec<_>>()
    };
    assert_eq!([codes(0.75), codes(0.77)], [vec![], vec![Code::TooNarrow]]);
}

#[test]
fn a_leaf_opens_with_its_handle_and_no_triangle_is_lost() {
    let model = door("SINGLE_SWING_LEFT", Some(0.7), &[]).open();
    let (element, shut) = (&model.elements()[0], mesh(&model.elements()[0]));
    let (open, looks) = element.parts(1.0).unwrap();
    assert_eq!(bounds_of(&open, Role::Leaf), [[50, 100, 0], [90, 900, 2050]]);
    assert_eq!(bounds_of(&open, Role::Handle), [[-10, 750, 1000], [50, 870, 1020]]);
    assert_eq!((open.triangles().len(), looks.len()), (shut.triangles().len(), open.parts().len()));
    let unsorted = element.mesh(1.0).unwrap();
    assert_eq!((unsorted.parts().len(), bounds_of(&unsorted, Role::Body)[1][1]), (shut.parts().len(), 900));
    assert_eq!(element.joints().len(), 1);
}

#[test]
fn parts_are_named_only_on_request() {
    let model = door("SINGLE_SWING_LEFT", Some(0.7), &[]).open();
    for (format, sign) in [(Format::Obj, "leaf"), (Format::Glb, "\"animations\""), (Format::Step, "leaf.1")] {
        assert!(!text(&model, format, |_| ()).contains(sign), "{format}");
        assert!(text(&model, format, |options| options.parts = true).contains(sign), "{format}");
        assert!(text(&model, format, |options| options.open = 0.5).contains(sign), "{format}");
    }
}

#[test]
fn with_no_operation_the_handle_gives_a_swing_that_is_marked_as_inferred() {
    let model = door("", Some(0.08), &[]).open();
    let (row, plan) = (rows(&model)[0].take(), model.plans(&DrawingOptions::default())[0].to_svg());
    assert_eq!(row["swings"][0]["hinge"], serde_json::json!([0.85, 0.1]));
    assert!(row["basis"]["swings"] == "inferred" && row["basis"]["clear_width"] == "inferred");
    assert!(
        model.elements()[0].hand() == Some(Hand::Right)
            && plan.contains("data-swing=\"inferred\"")
            && plan.contains(">?<")
    );
    let bare = rows(&door("", None, &[]).open())[0].take();
    assert!(
        bare["swings"][0].is_null()
            && bare["clear_width"].is_null()
            && bare["unknown"]["clear_width"].is_string()
    );
}

#[test]
fn a_body_opens_as_its_stored_arc_shows() {
    let model = door("SINGLE_SWING_RIGHT", None, &[stored_arc(0.05, 0)]).open();
    let (joint, swing) = (model.elements()[0].joints()[0], model.elements()[0].plan().swings[0]);
    assert!((joint.point.x - swing.hinge.x).abs() < 0.06 && joint.point.x < 0.1);
}

#[test]
fn a_passage_has_a_clear_width_and_no_leaf_whatever_its_operation() {
    let lining = door_body(0.0).rsplit_once(",IFCEXTRUDED").unwrap().0.to_string();
    for (operation, width) in [("NOTDEFINED", Some(800)), ("SINGLE_SWING_LEFT", None)] {
        let mut file = File::new();
        file.door(Door { operation, precedence: ".F.", shapes: &shape("Body", &lining), ..PLAIN });
        let model = file.open();
        assert!(model.elements()[0].plan().swings.is_empty());
        assert_eq!(millimetres(model.elements()[0].quantities().clear_width), width);
    }
}

#[test]
fn a_pane_is_what_shows_of_its_sheets() {
    let sheet = |y: f64| block([0.09, y, 0.09], [1.02, 0.004, 1.32]);
    let row = rows(&window([1.2, 1.5], &[sheet(0.02), sheet(0.04)].join(",")))[0].take();
    let [pane] = &row["panes"].as_array().unwrap()[..] else { panic!("{row}") };
    assert_eq!(["area", "width", "height"].map(|key| pane[key].as_f64()), [1.3, 1.0, 1.3].map(Some));
    assert!(pane["corners"].as_array().unwrap().contains(&serde_json::json!([1.1, 0.032, 1.4])));
    assert_eq!((row["frame_area"].as_f64(), &row["basis"]["panes"]), (Some(0.5), &"inferred".into()));
}

#[test]
fn glass_that_turns_a_corner_or_a_curve_is_measured_along_itself() {
    let glass_area = |items: &str| {
        let mut file = File::new();
        file.door(Door {
            class: "IFCWINDOW",
            operation: "",
            shapes: &shape("Body", items),
            size: "$,$",
            ..PLAIN
        });
        millimetres(file.open().elements()[0].quantities().glass_area)
    };
    let corner = [block([0.0; 3], [1.35, 0.01, 1.2]), block([1.36, 0.02, 0.0], [0.01, 0.85, 1.2])];
    assert_eq!(glass_area(&corner.join(",")), Some(2640));
    let at = |radius: f64, step: i32| {
        format!("P({},{})", radius * (0.1 * f64::from(step)).sin(), radius * (0.1 * f64::from(step)).cos())
    };
    let ring: Vec<String> = (-5..=5)
        .map(|step| at(2.0, step))
        .chain((-5..=5).rev().map(|step| at(2.01, step)))
        .chain([at(2.0, -5)])
        .collect();
    let bow = format!(
        "IFCEXTRUDEDAREASOLID(IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,IFCPOLYLINE(({}))),AT(0,0,0),D(0,0,1),1.1)",
        ring.join(",")
    );
    assert!(glass_area(&bow).is_some_and(|area| (area - 2199).abs() < 3));
}

#[test]
fn a_fitted_element_is_built_from_parameters_where_its_body_was() {
    let file = door("SINGLE_SWING_LEFT", None, &[]);
    let (body, fitted) = (file.open(), open_as(file.text(), Preference::Fitted));
    let (before, after) = (&body.elements()[0], &fitted.elements()[0]);
    assert!(
        after.source() == Source::Fitted && after.deviation().unwrap() < 1e-4 && before.deviation().is_none()
    );
    assert_eq!((extent(before), &before.fit().unwrap().spec), (extent(after), after.spec().unwrap()));
    assert_eq!(after.spec().unwrap().get(Parameter::LiningThickness), Some(0.05));

    let catalogue = open(written(|out| fitted.write_catalogue(out)));
    assert_eq!(catalogue.elements()[0].layout().unwrap().quantities(), after.layout().unwrap().quantities());
    assert!(body.write_catalogue(&mut Vec::new()).is_err());

    let rewritten = open_as(text(&fitted, Format::Ifc, |_| ()), Preference::Parameters);
    assert_eq!(rewritten.elements()[0].source(), Source::Parameters);
    assert_eq!(millimetres(rewritten.elements()[0].quantities().clear_width), Some(760));
}

#[test]
fn a_body_that_opens_to_the_other_side_is_fitted_turned_round() {
    let mut file = File::new();
    let back = door_body(0.0).rsplit_once(",IFCEXTRUDED").unwrap().0.to_string();
    file.body(
        &[back, block([0.05, 0.0, 0.0], [0.8, 0.04, 2.05]), block([0.7, 0.04, 1.0], [0.12, 0.06, 0.02])]
            .join(","),
    );
    for source in [Preference::Auto, Preference::Fitted] {
        let (open, _) = open_as(file.text(), source).elements()[0].parts(1.0).unwrap();
        assert_eq!(bounds_of(&open, Role::Leaf), [[50, -800, 0], [90, 0, 2050]], "{source}");
    }
}

#[test]
fn a_block_keeps_its_body_and_says_why() {
    let mut file = File::new();
    file.body(&block([0.0; 3], [0.9, 0.2, 2.1]));
    let model = open_as(file.text(), Preference::Fitted);
    assert_eq!(
        (model.elements()[0].source(), codes(&model.elements()[0])),
        (Source::Body, vec![Code::NotFitted])
    );
    assert!(model.elements()[0].quantities().panes.reason().is_some());
}

#[test]
fn a_simple_output_has_blocks_for_sections_and_fits_for_bodies() {
    let triangles = |model: &jamb::Model, detail| {
        written(|out| model.write(Format::Stl, &BuildOptions::default().with_detail(detail), out)).len() / 50
    };
    let joinery = open(include_str!("../../examples/joinery.toml"));
    assert!(3 * triangles(&joinery, jamb::Detail::Simple) < triangles(&joinery, jamb::Detail::Full));
    let [house, fitted] = [Preference::Auto, Preference::Fitted].map(|source| open_as(HOUSE, source));
    assert_eq!(triangles(&house, jamb::Detail::Simple), triangles(&fitted, jamb::Detail::Simple));
    assert_ne!(triangles(&house, jamb::Detail::Simple), triangles(&house, jamb::Detail::Full));
}
