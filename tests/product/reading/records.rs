use super::*;
use crate::files::{IFC4_XML, zipped};

const MILLIMETRES: &str = "IFCUNITASSIGNMENT((IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)))";

#[test]
fn a_librarys_units_are_not_the_projects() {
    let mut file = File::new();
    file.door(PLAIN);
    let units = file.add(MILLIMETRES);
    let model = open(
        file.text().replace("DATA;", &format!("DATA;#999=IFCPROJECTLIBRARY('L',$,$,$,$,$,$,$,{units});")),
    );
    assert_eq!((only(&model).size(), checked(&model)), ([Some(0.9), Some(2.1)], vec![]));
}

#[test]
fn what_belongs_to_a_project_in_another_unit_says_so() {
    let model = model(|file| {
        let doors = [(); 2].map(|()| file.door(PLAIN));
        file.add(&format!("IFCRELAGGREGATES(G,IFCPROJECT(G,$,$,$,(#1),{MILLIMETRES}),({}))", doors[1]));
    });
    assert_eq!(model.elements().iter().map(codes).collect::<Vec<_>>(), [vec![], vec![Code::WrongUnit]]);
}

#[test]
fn a_placement_that_is_relative_to_no_placement_is_relative_to_the_world() {
    for parent in ["#1", "#9999"] {
        let mut file = File::new();
        file.door(Door { placement: "AT(1,0,0)", ..PLAIN });
        let model = open(file.text().replace("PLACEMENT($", &format!("PLACEMENT({parent}")));
        assert_eq!(
            (extent(only(&model))[0], codes(only(&model))),
            ([1000, 0, 0], vec![Code::InvalidPlacement])
        );
    }
}

#[test]
fn properties_are_overridden_and_come_from_any_type() {
    let rating = |name: &str| format!("IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('{name}'),$)");
    let set = format!("IFCPROPERTYSET(G,({}))", rating("EI30"));
    for (relation, right) in [
        (format!("IFCRELOVERRIDESPROPERTIES(G,(IT),{set},({}))", rating("EI90")), "EI90"),
        (format!("IFCRELDEFINESBYTYPE(G,(IT),IFCTYPEPRODUCT(G,$,({set}),$,$))"), "EI30"),
    ] {
        let model = model(|file| {
            file.schema = "IFC2X3";
            let door = file.body(&leaf());
            file.add(&relation.replace("(IT)", &format!("({door})")));
        });
        assert_eq!((rows(&model)[0]["fire_rating"].as_str(), checked(&model)), (Some(right), vec![]));
    }
}

#[test]
fn each_schema_has_its_own_rules() {
    let found = |schema: &'static str, lining: &str, kind: &str| {
        let mut file = File::new();
        file.schema = schema;
        file.door(Door { sets: &format!("IFCDOORLININGPROPERTIES(G,{lining})"), ..PLAIN });
        checked(&open(file.text().replace("0.9,$,$,$)", &format!("0.9,{kind},$,$)"))))
    };
    assert_eq!([found("IFC2X3", "0.1,$", "$"), found("IFC4", "$,0.05", ".USERDEFINED.")], [[], []]);
    assert_eq!(found("IFC2X3", "$,0.05", "$"), [Code::ThicknessWithoutDepth]);
    assert_eq!(found("IFC4X3_ADD2", "0.1,0.05", ".USERDEFINED."), [Code::MissingTypeName]);
}

#[test]
fn one_property_set_may_stand_for_both_leaves() {
    let depth = "IFCPROPERTYSINGLEVALUE('PanelDepth',$,IFCLENGTHMEASURE(0.06),$)";
    let places = "IFCPROPERTYENUMERATEDVALUE('PanelPosition',$,(IFCLABEL('LEFT'),IFCLABEL('RIGHT')),$)";
    let sets = format!("IFCPROPERTYSET('P',$,'Pset_DoorPanelProperties',$,({depth},{places}))");
    let model =
        model(|file| _ = file.door(Door { operation: "DOUBLE_DOOR_SINGLE_SWING", sets: &sets, ..PLAIN }));
    assert_eq!((only(&model).spec().unwrap().panels().len(), checked(&model)), (2, vec![]));
}

#[test]
fn a_door_that_cannot_be_built_and_has_no_shape_has_failed() {
    assert!(only(&model(|file| _ = file.door(Door { size: "2.1,101", ..PLAIN }))).has_failed());
}

#[test]
fn ifcxml_is_read_in_the_encoding_that_it_declares() {
    let text = IFC4_XML.replace("UTF-8", "windows-1251");
    let (before, after) = text.split_once("T&#252;r &amp; Tor").unwrap();
    let model = open([before.as_bytes(), b"\xC4\xE2\xE5\xF0\xFC", after.as_bytes()].concat());
    assert_eq!(model.elements()[0].name(), Some("Дверь"));
}

#[test]
fn a_deflate64_archive_is_read() {
    // Without a match of the greatest length, a Deflate stream is a Deflate64 stream too.
    let mut file = File::new();
    file.door(PLAIN);
    let mut archive = zipped(&[("a.ifc", file.text().as_bytes())]);
    let directory = archive.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    for method in [8, directory + 10] {
        assert_eq!(std::mem::replace(&mut archive[method], 9), 8);
    }
    assert_eq!(only(&open(archive)).size(), [Some(0.9), Some(2.1)]);
}
