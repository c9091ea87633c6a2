//! Elements in their building: rooms, floors, storeys, and the ADA at doorways and recesses.

use crate::boxes::*;
use crate::fixture::*;
use crate::laws::{casement, found};
use jamb::{CheckOptions, Code, Rules};

fn flush(width: i32) -> Boxes {
    Boxes::door(width, 2100, "SINGLE_SWING_LEFT")
        .lined(PAINT)
        .with([[50, width - 50], [76, 120], [0, 2050]], OAK)
}

fn by_ada(file: &File) -> Vec<Code> {
    found(&file.open(), &CheckOptions::default().with_rules(Rules::ada()))
}

fn add_storey(file: &mut File, name: &str, z: f64, held: &[&str]) {
    let storey = file
        .add(&format!("IFCBUILDINGSTOREY('{name:0>22}',$,'{name}',$,$,IFCLOCALPLACEMENT($,AT(0,0,{z:?})))"));
    if !held.is_empty() {
        file.add(&format!("IFCRELCONTAINEDINSPATIALSTRUCTURE(G,({}),{storey})", held.join(",")));
    }
}

#[test]
fn a_space_round_rooms_is_no_room() {
    let rooms = |others: &[Ends]| {
        let mut file = casement((24, GLASS)).in_wall();
        let spaces = [[[-1000, 2000], [200, 3200], [0, 2600]]].into_iter().chain(others.iter().copied());
        spaces.for_each(|space| _ = file.product("IFCSPACE", &solid(space)));
        let model = file.open();
        let marks = model.marks(&model.elements()[0]).unwrap();
        [marks.from_room.is_some(), marks.to_room.is_some()]
    };
    assert_eq!(rooms(&[[[-15000, 15000], [-15000, 15000], [0, 3000]]]), [false, true]);
    assert_eq!(rooms(&[[[-1200, 2200], [-300, 3400], [0, 3000]]]), [false, true]);
    assert_eq!(rooms(&[[[-1000, 2000], [-3000, 0], [0, 2600]]]), [true, true]);
}

#[test]
fn a_threshold_is_measured_from_the_finished_floor() {
    let door = Boxes::door(1010, 2400, "SINGLE_SWING_LEFT")
        .arch([[0, 1010], [0, 120], [150, 2400]], 50, PAINT)
        .with([[50, 960], [76, 120], [155, 2350]], OAK)
        .with([[0, 1010], [40, 120], [0, 150]], STEEL);
    let mut file = File::new();
    let id = door.add_to(&mut file);
    file.host(&[&id], [1.01, 2.4]);
    add_storey(&mut file, "Slab", 0.0, &[&id]);
    assert_eq!(by_ada(&file), [Code::ThresholdTooHigh]);
    file.product("IFCCOVERING", &solid([[-2000, 4000], [120, 3000], [0, 150]]));
    assert_eq!(by_ada(&file), []);
}

#[test]
fn a_raised_door_fails_where_the_others_show_the_floor() {
    let codes = |others: usize| {
        let mut file = File::new();
        let places = ["AT(0,0,0.15)", "AT(3,0,0)", "AT(6,0,0)"];
        let ids: Vec<String> =
            places[..=others].iter().map(|placement| file.door(Door { placement, ..PLAIN })).collect();
        add_storey(&mut file, "Ground", 0.0, &ids.iter().map(String::as_str).collect::<Vec<_>>());
        let rules = Rules::from_toml("test", "format = 1\n[[rule]]\nmax_threshold = 13").unwrap();
        found(&file.open(), &CheckOptions::default().with_rules(rules))
    };
    assert_eq!([0, 2].map(codes), [[Code::RuleNotTested], [Code::ThresholdTooHigh]]);
}

#[test]
fn a_door_in_a_curtain_wall_is_on_the_storey_that_it_stands_on() {
    let mut file = File::new();
    let door = file.door(Door { placement: "AT(0,0,3)", ..PLAIN });
    let wall = file.add("IFCCURTAINWALL(G,$,IFCLOCALPLACEMENT($,AT(0,0,0)),$)");
    file.add(&format!("IFCRELAGGREGATES(G,{wall},({door}))"));
    add_storey(&mut file, "Ground", 0.0, &[&wall]);
    add_storey(&mut file, "First", 3.0, &[]);
    assert_eq!(file.open().elements()[0].storey(), Some("First"));
    assert_eq!(found(&file.open(), &CheckOptions::default()), []);
}

#[test]
fn a_body_off_its_opening_is_displaced_and_has_no_clear_width() {
    for placement in ["AT(0.4,0,0)", "AT(-0.25,0,0)", "AT(0.16,0,0.16)"] {
        let mut file = File::new();
        let id = file.door(Door {
            precedence: ".F.",
            shapes: &shape("Body", &door_body(0.0)),
            placement,
            ..PLAIN
        });
        file.host(&[&id], [0.9, 2.1]);
        let model = file.open();
        assert!(found(&model, &CheckOptions::default()).contains(&Code::DisplacedFromOpening), "{placement}");
        assert!(placement != "AT(0.4,0,0)" || model.elements()[0].quantities().clear_width.value().is_none());
    }
}

#[test]
fn a_void_or_a_handle_that_is_exported_as_a_door_is_no_second_door() {
    let beside = |other: Boxes| {
        let mut file = flush(900).in_wall();
        other.add_to(&mut file);
        found(&file.open(), &CheckOptions::default().with_min_clear_width(0.7))
    };
    let void =
        beside(Boxes::door(900, 2100, "SINGLE_SWING_LEFT").with([[0, 900], [0, 120], [0, 2100]], NONE));
    assert!(void.contains(&Code::DuplicateElement) && !void.contains(&Code::SwingsCollide), "{void:?}");
    assert!(
        !beside(Boxes::door(120, 40, "NOTDEFINED").with([[670, 790], [120, 175], [1000, 1040]], STEEL))
            .contains(&Code::TooNarrow)
    );
}

#[test]
fn a_repair_does_not_keep_an_element_from_passing() {
    let mut file = File::new();
    file.door(Door { sets: "", shapes: &shape("Body", &door_body(0.0)), ..PLAIN });
    let model = file.open();
    assert_eq!(
        (codes(&model.elements()[0]), model.check(&CheckOptions::default()).passed()),
        (vec![Code::UnusableParameters], 1)
    );
}

#[test]
fn a_doorway_with_no_door_needs_room_from_its_near_face_unless_it_is_wide() {
    let fails = |width: i32, corridor: i32| {
        let mut file = Boxes::door(width, 2100, "NOTDEFINED")
            .arch([[0, width], [0, 200], [0, 2100]], 30, PAINT)
            .in_wall();
        file.product("IFCWALL", &solid([[-3000, 4000], [200 + corridor, 300 + corridor], [0, 2600]]));
        by_ada(&file) == [Code::NoRoomToManoeuvre]
    };
    assert_eq!([fails(924, 940), fails(924, 1080), fails(1280, 940)], [true, false, false]);
}

#[test]
fn only_what_stands_over_eight_inches_before_a_door_takes_its_latch_side() {
    let fails = |proud: i32| {
        let mut file = flush(1000).in_wall();
        file.product("IFCCOLUMN", &solid([[1100, 1400], [200, 120 + proud], [0, 2600]]));
        by_ada(&file) == [Code::NoRoomToManoeuvre]
    };
    assert_eq!([180, 230].map(fails), [false, true]);
}

#[test]
fn a_leaf_that_is_narrower_than_it_is_thick_is_questioned() {
    let model = open("Operation,Width,PanelWidth,LiningThickness\nDOUBLE_DOOR_SINGLE_SWING,1960,0.002,50");
    assert_eq!(codes(&model.elements()[0]), [Code::ImplausibleValue]);
}

#[test]
fn a_schema_before_ifc2x_is_refused_by_name() {
    let refusal = try_open(HOUSE.replace("'IFC4'", "'IFC20_LONGFORM'"), |_| {}).unwrap_err();
    assert!(refusal.contains("IFC20_LONGFORM"), "{refusal}");
}
