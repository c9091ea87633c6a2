//! The parameters that Bonsai keeps as JSON.

mod common;

use jamb_ifc::Ifc;
use jamb_kernel::{Parameter::*, *};

const WINDOW: &str = r#"{"window_type": "TRIPLE_PANEL_RIGHT", "overall_width": 1200, "overall_height": 1500,
 "lining_properties": {"lining_depth": 80, "lining_thickness": 90.0000001, "first_mullion_offset": 300,
 "first_transom_offset": 600, "colour": 1}, "panel_properties": {"frame_depth": [31, 32, 33], "frame_thickness": 35}}"#;

const DOOR: &str = r#"{"door_type": "DOUBLE_DOOR_SINGLE_SWING", "lining_properties": {"lining_thickness": 40,
 "lining_offset": 100, "lining_to_panel_offset_y": 25, "transom_thickness": 0, "transom_offset": 1525,
 "casing_thickness": 75, "casing_depth": 5}, "panel_properties": {"panel_depth": 35, "panel_width_ratio": 0.6}}"#;

/// The occurrence #20, whose type holds `json` and, as #14, the record `other`.
fn file(noun: &str, json: &str, operation: &str, other: &str) -> Ifc {
    let (class, json) = (noun.to_uppercase(), json.replace('\n', ""));
    let records = format!(
        "#10=IFCPROPERTYSINGLEVALUE('Data',$,IFCTEXT('{json}'),$);
        #11=IFCPROPERTYSET(@,'BBIM_{noun}',$,(#10));
        #14={other};
        #15=IFC{class}TYPE(@,'Type',$,$,(#11,#14),$,$,$,.{class}.,.{operation}.,$,$);
        #20=IFC{class}(@,$,$,$,$,$,$,1500.,1200.,$,$,$);
        #21=IFCRELDEFINESBYTYPE(@,$,$,(#20),#15);"
    );
    common::open(&common::text("IFC4", &records))
}

const NOTHING: &str = "IFCPROPERTYSET(@,'Other',$,())";

fn spec(ifc: &Ifc) -> Spec {
    ifc.spec(&ifc.product(20).unwrap()).unwrap()
}

#[test]
fn a_windows_bar_offsets_are_lengths_and_its_frames_a_list() {
    let ifc = file("Window", WINDOW, "NOTDEFINED", NOTHING);
    let (spec, product) = (spec(&ifc), ifc.product(20).unwrap());
    assert_eq!([spec.operation(), product.operation], [Operation::Window(Partitioning::TriplePanelRight); 2]);
    assert_eq!([LiningThickness, FirstMullionOffset].map(|key| spec.get(key)), [Some(0.09), Some(0.25)]);
    let right = spec.panels().iter().find(|panel| panel.position() == Position::Right).unwrap();
    assert_eq!([FrameDepth, FrameThickness].map(|key| right.get(key)), [Some(0.032), Some(0.035)]);
    assert!(spec.layout().unwrap().repairs().is_empty() && ifc.unread_parameters(&product).is_none());
}

#[test]
fn a_door_is_read_as_bonsai_draws_it() {
    let layout = spec(&file("Door", DOOR, "NOTDEFINED", NOTHING)).with_size(1.08, 2.1).layout().unwrap();
    assert_eq!(
        layout.parts().map(|part| part.role()).collect::<Vec<_>>(),
        [Role::Lining, Role::Leaf, Role::Leaf]
    );
    let [low, high] = layout.parts().nth(1).unwrap().bounds();
    assert!(
        low.abs_diff_eq([0.04, 0.125, 0.0].into(), 1e-9) && high.abs_diff_eq([0.64, 0.16, 2.06].into(), 1e-9)
    );
}

#[test]
fn what_ifc_says_wins() {
    let lining = "IFCDOORLININGPROPERTIES(@,$,$,120.,60.,$,$,$,$,$,$,$,$,$,$,$)";
    let spec = spec(&file("Door", DOOR, "SLIDING_TO_LEFT", lining));
    assert_eq!(spec.operation(), Operation::Door(DoorOperation::SlidingToLeft));
    assert_eq!([LiningThickness, LiningOffset].map(|key| spec.get(key)), [Some(0.06), None]);
    assert_eq!(spec.panels().iter().map(|leaf| leaf.get(PanelDepth)).collect::<Vec<_>>(), [Some(0.035)]);
}

#[test]
fn broken_data_is_reported_and_fails_nothing() {
    for json in [&WINDOW[..60], "[1]", ""] {
        let ifc = file("Window", json, "SINGLE_PANEL", NOTHING);
        assert!(!spec(&ifc).has_dimensions());
        assert!(ifc.unread_parameters(&ifc.product(20).unwrap()).unwrap().starts_with("BBIM_Window #11"));
    }
    let odd = r#"{"window_type": 3, "lining_properties": [], "panel_properties": {"frame_depth": "deep"}}"#;
    assert!(spec(&file("Window", odd, "NOTDEFINED", NOTHING)).layout().is_ok());
}
