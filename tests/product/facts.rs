//! Figures with their basis, or the reason why they are unknown.

use crate::drawings::stored_arc;
use crate::fixture::*;
use jamb::{Basis, CheckOptions, Code, Model, Unit};
use serde_json::json;

fn of(door: Door) -> Model {
    let mut file = File::new();
    file.door(door);
    file.open()
}

fn checked(model: &Model, least: f64) -> Vec<Code> {
    let mut options = CheckOptions::default();
    options.min_clear_width = Some(least);
    model.check(&options).findings().map(|(_, finding)| finding.code).collect()
}

#[test]
fn a_lining_that_is_only_assumed_neither_passes_nor_fails() {
    let (sets, shapes) =
        ("IFCDOORPANELPROPERTIES(G,0.04,.SWINGING.,1.,.MIDDLE.,$)", shape("Body", &door_body(0.0)));
    let unlined = of(Door { sets, shapes: &shapes, ..PLAIN });
    let lined = of(Door { sets: &format!("{LINING},{sets}"), ..PLAIN });
    let basis = |model: &Model| model.elements()[0].quantities().clear_width.basis();
    assert_eq!([basis(&unlined), basis(&lined)], [Some(Basis::Assumed), Some(Basis::Built)]);
    assert_eq!([0.8, 0.88].map(|least| checked(&unlined, least)), [[Code::ClearWidthUnknown]; 2]);
    assert_eq!(checked(&unlined, 0.91), [Code::TooNarrow]);
    assert_eq!(checked(&lined, 0.75), []);
}

#[test]
fn a_leaf_of_assumed_thickness_passes_or_fails_only_where_any_usual_one_would() {
    let model = of(PLAIN);
    assert_eq!(model.elements()[0].quantities().clear_width.basis(), Some(Basis::Assumed));
    let verdicts = [0.72, 0.76, 0.78].map(|least| checked(&model, least).pop());
    assert_eq!(verdicts, [None, Some(Code::ClearWidthUnknown), Some(Code::TooNarrow)]);
    let table = written(|out| model.schedule().with_unit(Unit::Millimetre).write_table(out));
    assert!(String::from_utf8(table).unwrap().contains(" ~760 "));
}

#[test]
fn every_figure_has_a_basis_or_a_reason_and_never_both() {
    let body = of(Door { precedence: ".F.", shapes: &shape("Body", &door_body(0.0)), ..PLAIN });
    let (stand_in, nothing) = (of(Door { sets: "", ..PLAIN }), of(Door { size: "$,$", ..PLAIN }));
    let figures = "width height leaf_widths clear_width clear_height outline_area glass_area frame_area glazed_fraction panes";
    for rows in [open(HOUSE), body, stand_in, nothing].iter().map(rows) {
        for (row, field) in
            rows.as_array().unwrap().iter().flat_map(|row| figures.split(' ').map(move |field| (row, field)))
        {
            let is_known = !row[field].is_null();
            assert_eq!(
                [row["basis"][field].is_string(), row["unknown"][field].is_null()],
                [is_known; 2],
                "{field} of {row}"
            );
        }
    }
}

#[test]
fn panes_are_listed_in_the_world_and_counted_in_csv() {
    let model = open(
        "Partitioning,Width,Height,LiningThickness,LiningDepth,MullionThickness,FrameThickness,X,Y,Z\n\
         DOUBLE_PANEL_VERTICAL,2000,1200,70,50,70,50,10000,0,900",
    );
    let row = &rows(&model)[0];
    let [left, _] = &row["panes"].as_array().unwrap()[..] else { panic!("two panes") };
    assert_eq!(json!([left["area"], left["width"], left["height"]]), json!([0.7632, 0.795, 0.96]));
    assert_eq!(
        (&left["corners"][0], &row["basis"]["panes"]),
        (&json!([10.12, 0.025, 1.02]), &json!("built"))
    );
    assert!(csv(&model).contains(",2,,,,"));
}

fn csv(model: &Model) -> String {
    let text = String::from_utf8(written(|out| model.schedule().with_unit(Unit::Millimetre).write_csv(out)))
        .unwrap();
    assert!(text.contains(",global_id,panes,deviation,quantity,measured,"));
    text
}

#[test]
fn csv_names_what_is_measured() {
    let model =
        of(Door { precedence: ".F.", size: "2.1,$", shapes: &shape("Body", &door_body(0.0)), ..PLAIN });
    let text = csv(&model);
    let measured: Vec<_> = text.lines().nth(1).unwrap().split(',').nth(27).unwrap().split(" + ").collect();
    assert!(
        measured.contains(&"width") && measured.contains(&"leaf_widths") && !measured.contains(&"height")
    );
}

#[test]
fn findings_are_the_same_before_and_after_a_plan() {
    let model = of(Door { shapes: &stored_arc(0.85, 90), ..PLAIN });
    let (door, before) = (&model.elements()[0], codes(&model.elements()[0]));
    model.plans(&Default::default());
    assert_eq!([before, codes(door)], [[Code::ArcContradictsOperation]; 2]);
    assert!(door.reading_findings().is_empty());
}
