//! Sections from catalogues and drawings, and what is made of them.

use crate::fixture::*;
use jamb::kernel::{Pen, Role};
use jamb::{DrawingOptions, Model};
use serde_json::{Value, json};

const EXAMPLE: &str = include_str!("../../examples/joinery.toml");
const WINDOW: &str = "[[window]]\nWidth = 1230\nHeight = 1480\nGrid = 'glazing'\n";
const CORNERS: [[f64; 2]; 6] = [[0., 0.], [70., 0.], [70., 20.], [50., 20.], [50., 68.], [0., 68.]];

fn dxf(units: u8, entities: &str) -> String {
    let header = format!("0 SECTION 2 HEADER 9 $INSUNITS 70 {units} 0 ENDSEC");
    format!("{header} 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF ").replace(' ', "\n")
}

fn lines(corners: &[[f64; 2]]) -> String {
    let line = |pair: &[[f64; 2]]| {
        format!("0 LINE 10 {} 20 {} 11 {} 21 {}", pair[0][0], pair[0][1], pair[1][0], pair[1][1])
    };
    corners.windows(2).rev().map(line).collect::<Vec<_>>().join(" ")
}

fn polyline(corners: &[[f64; 2]], scale: f64) -> String {
    corners.iter().fold("0 LWPOLYLINE 70 1".into(), |text, [u, v]| {
        format!("{text} 10 {} 20 {}", u * scale + 9.0, v * scale)
    })
}

fn drawn(drawing: String) -> Model {
    let catalogue = format!("format = 1\n{WINDOW}LiningSection = 'frame.dxf'");
    try_open(catalogue, |options| options.files.push(("frame.dxf".into(), drawing.into_bytes().into())))
        .unwrap()
}

fn lining(model: &Model) -> f64 {
    let element = &model.elements()[0];
    element.layout().unwrap_or_else(|| panic!("{:?}", element.findings())).parts().next().unwrap().volume()
}

fn cut_list(model: &Model) -> Value {
    serde_json::from_slice(&written(|out| model.cut_list().write_json(out))).unwrap()
}

#[test]
fn a_section_is_the_same_from_toml_and_from_any_drawing() {
    let expected = lining(&open(format!(
        "format = 1\n[section.own]\nContour = {CORNERS:?}\n{WINDOW}LiningSection = 'own'"
    )));
    let closed = [&CORNERS[..], &CORNERS[..1]].concat();
    let drawings = [
        dxf(4, &polyline(&CORNERS, 1.0)),
        dxf(0, &polyline(&CORNERS, 1.0)).replace('\n', "\r\n"),
        dxf(1, &polyline(&CORNERS, 1.0 / 25.4)),
        format!("\u{feff}{}", dxf(4, &format!("0 TEXT 1 note {}", lines(&closed)))),
    ];
    for drawing in drawings {
        assert!((lining(&drawn(drawing)) - expected).abs() < 1e-9);
    }
    let hollow = dxf(4, &format!("0 CIRCLE 10 34 20 30 40 10 {}", polyline(&CORNERS, 1.0)));
    let bore = std::f64::consts::PI * 1e-4 * (2.0 * (1.23 + 1.48) - 8.0 * 0.025);
    assert!((lining(&drawn(hollow)) - (expected - bore)).abs() < 1e-7);
}

#[test]
fn a_faulty_section_is_refused_with_the_place() {
    let crossing = [[0., 0.], [60., 40.], [60., 0.], [0., 40.]];
    for (model, words) in [
        (drawn(dxf(4, &lines(&CORNERS))), ["frame.dxf", "open"]),
        (drawn(dxf(4, &polyline(&crossing, 1.0))), ["cross", "(39, 20)"]),
        (drawn(dxf(4, &polyline(&CORNERS, 1.0)).replace("0\nEOF\n", "")), ["frame.dxf", "cut off"]),
        (open(format!("format = 1\n{WINDOW}LiningSection = 'frame.dxf'")), ["frame.dxf", "can name no file"]),
        (open(format!("format = 1\n{WINDOW}LiningSection = 'timber-86'")), ["timber-86", "timber-68"]),
    ] {
        let message = &model.elements()[0].findings()[0].message;
        assert!(words.iter().all(|word| message.contains(word)), "{message}");
    }
}

#[test]
fn a_table_names_sections_and_has_the_u_value_of_the_standard() {
    let table = "Name,Kind,Width,Height,LiningSection,LiningThickness,PanelOperation,Glazing,Ug,Uf,Psi\n\
                 A,window,1230,1480,pvc-70,,SIDEHUNGLEFTHAND,4-12-4-12-4,,,\n";
    let model = open(table);
    let count =
        |role| model.elements()[0].layout().unwrap().parts().filter(|part| part.role() == role).count();
    assert_eq!([Role::Glazing, Role::Spacer, Role::Bead].map(count), [3, 2, 1]);
    assert_eq!(rows(&model)[0]["u_value_calculated"], Value::Null);
    let model = open(format!("format = 1\n{WINDOW}LiningThickness = 110\nUg = 1.1\nUf = 1.4\nPsi = 0.06"));
    assert!((rows(&model)[0]["u_value_calculated"].as_f64().unwrap() - 1.340).abs() < 5e-4);
    let ifc = written(|out| model.write(jamb::Format::Ifc, &Default::default(), out));
    assert!(String::from_utf8(ifc).unwrap().contains("IFCTHERMALTRANSMITTANCEMEASURE(1.3"));
}

#[test]
fn plain_and_explicit_elements_have_cut_lists_too() {
    let mut file = File::new();
    file.door(PLAIN);
    file.body(&door_body(0.0));
    let list = cut_list(&file.open());
    assert_eq!(list["left_out"], json!([]));
    let linings = list["totals"].as_array().unwrap().iter().find(|total| total["section"] == "50x100");
    assert_eq!(linings, Some(&json!({"section": "50x100", "length": 10.2, "count": 6})));
}

#[test]
fn the_example_keeps_its_cut_list_through_a_catalogue() {
    let model = open(EXAMPLE);
    let again = open(written(|out| model.write_catalogue(out).map(drop).map_err(std::io::Error::other)));
    let list = cut_list(&model);
    assert_eq!(
        (&list["totals"], &list["glazing_totals"]),
        (&cut_list(&again)["totals"], &cut_list(&again)["glazing_totals"])
    );
    assert!(
        list["pieces"]
            .as_array()
            .unwrap()
            .iter()
            .any(|piece| piece["radius"] == 0.525 && piece["role"] == "lining")
    );
}

#[test]
fn plans_show_true_sections_from_one_to_twenty() {
    let model = try_open(EXAMPLE, |options| options.only = vec!["W02".into()]).unwrap();
    let strokes = |scale: f64| {
        let plan = model.plans(&DrawingOptions::default().with_scale(scale)).remove(0);
        plan.figures[0].symbol.strokes.iter().filter(|stroke| stroke.pen != Pen::Glass).count()
    };
    assert!(strokes(20.0) > 30 && strokes(25.0) < 12, "{} and {}", strokes(20.0), strokes(25.0));
}
