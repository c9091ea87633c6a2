//! Labels, types, rooms, and the documents that state them.

use crate::fixture::*;
use crate::one_count::assert_one_count;
use jamb::kernel::glam::dvec2;
use jamb::{BuildOptions, DrawingOptions, Format, Model, Options, Paper, Unit};
use serde_json::{Value, json};

fn column(model: &Model, field: &str) -> Vec<Value> {
    rows(model).as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

fn text(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    String::from_utf8(written(write)).unwrap()
}

const TABLE: [&str; 7] = [
    "Oak,SINGLE_SWING_LEFT,900,2100,100,,0,Level 1",
    "Ash,SINGLE_SWING_RIGHT,900,2100,200,,2000,Level 1",
    "Oak,SINGLE_SWING_LEFT,900,2100,100,EI30,4000,Level 1",
    "Oak,SINGLE_SWING_LEFT,800,2100,100,,6000,Level 2",
    "W,SIDEHUNGLEFTHAND,900,1200,100,,8000,Level 1",
    "W,SIDEHUNGRIGHTHAND,900,1200,100,,10000,Level 1",
    "W,FIXEDCASEMENT,900,1200,100,,12000,Level 1",
];

fn table<'a>(rows: impl Iterator<Item = &'a &'a str>) -> String {
    rows.fold("Name,Operation,Width,Height,LiningDepth,FireRating,X,Storey".into(), |all, row| {
        format!("{all}\n{row}")
    })
}

#[test]
fn twins_share_a_type_and_what_differs_does_not() {
    let model = open(table(TABLE.iter()));
    assert_eq!(column(&model, "type_mark"), ["D02", "D02", "D03", "D01", "W02", "W02", "W01"]);
    assert_eq!(column(&model, "label"), ["L1-D1", "Ash", "L1-D2", "L2-D1", "L1-W1", "L1-W2", "L1-W3"]);
    assert_eq!(column(&model, "type_hand")[4..], [json!("left"), json!("right"), Value::Null]);
    let sheet = model.elevations(&DrawingOptions::default()).to_svg();
    assert!(sheet.contains(">1 left (drawn), 1 right<") && sheet.contains(">lining depth 100 (1), 200 (1)<"));
    assert_one_count(&model);
    assert_one_count(&open(HOUSE));
}

#[test]
fn marks_do_not_depend_on_the_order_or_the_selection() {
    let marks = |model: &Model| [column(model, "label"), column(model, "type_mark")];
    let backwards =
        marks(&open(table(TABLE.iter().rev()))).map(|own| own.into_iter().rev().collect::<Vec<_>>());
    assert_eq!(marks(&open(table(TABLE.iter()))), backwards);
    for input in [table(TABLE.iter()), HOUSE.into()] {
        let all = rows(&open(input.clone()));
        for row in all.as_array().unwrap() {
            for field in ["label", "type_mark", "global_id", "storey"] {
                let wanted = row[field].as_str().unwrap().to_string();
                let choose = |options: &mut Options| {
                    if field == "storey" {
                        options.storey = Some(wanted)
                    } else {
                        options.only = vec![wanted]
                    }
                };
                let expected: Vec<_> = all
                    .as_array()
                    .unwrap()
                    .iter()
                    .filter(|other| other[field] == row[field])
                    .cloned()
                    .collect();
                assert_eq!(rows(&try_open(input.clone(), choose).unwrap()), Value::from(expected), "{field}");
            }
        }
    }
}

/// A door in a wall along x, with a hall at low y and an office at high y.
fn two_rooms(boundaries: &[usize], office: &str) -> (File, String) {
    let mut file = File::new();
    let door = file.door(PLAIN);
    file.host(&[&door], [0.9, 2.1]);
    let rooms = [("1", "Hall", -3.0, "$"), ("2", "Office", 0.2, office), ("3", "Store", 1.0, "$")].map(|(number, name, y, kind)| {
        let body = shape("Body", &block([-1.0, y, 0.0], [3.0, 3.0, 2.5]));
        file.add(&format!("IFCSPACE('{name}',$,'{number}',$,$,IFCLOCALPLACEMENT($,AT(0,0,0)),IFCPRODUCTDEFINITIONSHAPE($,$,({body})),'{name}',$,{kind})"))
    });
    boundaries
        .iter()
        .for_each(|&room| _ = file.add(&format!("IFCRELSPACEBOUNDARY(G,{},{door},$,$,$)", rooms[room])));
    (file, door)
}

#[test]
fn rooms_are_from_boundaries_that_name_one_on_each_side_and_else_from_shapes() {
    let found = |boundaries: &[usize], office: &str| {
        let row = rows(&two_rooms(boundaries, office).0.open())[0].take();
        json!([row["from_room"]["name"], row["to_room"]["name"], row["basis"]["to_room"], row["label"]])
    };
    assert_eq!(found(&[], "$"), json!(["Hall", "Office", "measured", "2-D1"]));
    assert_eq!(found(&[2, 0], "$"), json!(["Hall", "Store", "stated", "3-D1"]));
    assert_eq!(found(&[0, 1, 2], "$"), json!(["Hall", "Office", "measured", "2-D1"]));
    assert_eq!(found(&[0, 1], ".EXTERNAL."), json!(["Hall", null, null, "1-D1"]));
    let plan = two_rooms(&[], "$").0.open().plans(&DrawingOptions::default().with_tags(true)).remove(0);
    assert!(plan.labels.iter().any(|label| label.text == "Office" && label.at.y > 0.2));
}

#[test]
fn a_schedule_has_what_the_file_states() {
    let (mut file, door) = two_rooms(&[], "$");
    let values = [
        ("FireExit", "IFCBOOLEAN(.T.)"),
        ("SelfClosing", "IFCBOOLEAN(.F.)"),
        ("AcousticRating", "IFCLABEL('Rw 37')"),
        ("ThermalTransmittance", "IFCTHERMALTRANSMITTANCEMEASURE(1.3)"),
        ("Type Mark", "IFCLABEL('T7')"),
        ("Undercut", "IFCLENGTHMEASURE(0.01)"),
    ];
    let set = values.map(|(name, value)| format!("IFCPROPERTYSINGLEVALUE('{name}',$,{value},$)")).join(",");
    file.add(&format!(
        "IFCRELDEFINESBYPROPERTIES(G,({door}),IFCPROPERTYSET('s',$,'Pset_DoorCommon',$,({set})))"
    ));
    file.add(&format!("IFCRELASSOCIATESMATERIAL(G,({door}),IFCMATERIAL('Oak')),IFCBUILDINGSTOREY(G,$,IFCLOCALPLACEMENT($,AT(0,0,-0.1)))"));
    let (model, wanted) = (file.open(), ["Pset_DoorCommon.Undercut".to_string(), "Other.Undercut".into()]);
    let schedule = model.schedule().with_unit(Unit::Millimetre).with_properties(&wanted);
    let csv = text(|out| schedule.write_csv(out));
    let stated = ",2-D1,T7,left,1 Hall,2 Office,100,100,1.3,Rw 37,yes,no,Oak,clear_width + volumes,,DOOR,";
    let (_checksums, properties) = csv.split_once(stated).expect(&csv).1.split_once(',').unwrap();
    assert_eq!(properties, "10,\r\n");
    assert_eq!(schedule.missing_properties().collect::<Vec<_>>(), ["Other.Undercut"]);
    assert!(
        text(|out| model.schedule().with_unit(Unit::Foot).write_table(out))
            .contains("2'-11 7/16\"  6'-10 11/16\"")
    );
}

#[test]
#[cfg(feature = "xlsx")]
fn a_workbook_reads_back_with_its_marks() {
    let model = open(HOUSE);
    let again = open(written(|out| model.schedule().with_unit(Unit::Inch).write_xlsx(out)));
    let listed = |model: &Model| {
        let row = |row: &Value| {
            format!(
                "{} {} {} {:.3}",
                row["global_id"],
                row["label"],
                row["operation"],
                row["width"].as_f64().unwrap()
            )
        };
        rows(model).as_array().unwrap().iter().map(row).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(
        (listed(&again), again.notes().iter().find(|note| note.contains("sheet"))),
        (listed(&model), None)
    );
}

#[test]
fn plans_go_on_the_map_or_square_to_their_walls() {
    let mut file = File::in_each_unit()[0].clone();
    file.door(Door { placement: "IFCAXIS2PLACEMENT3D(P(1m,0,0),$,D(4,3,0))", ..PLAIN });
    file.add("IFCMAPCONVERSION(#1,IFCPROJECTEDCRS('EPSG:25833'),311988.,5996148.,0.,0.,1.,0.001)");
    let (model, options) = (file.open(), DrawingOptions::default());
    let frame = |options: DrawingOptions| model.plans(&options)[0].figures[0].transform;
    assert!(
        frame(options.clone().with_map_coordinates(true))
            .translation
            .abs_diff_eq(dvec2(311988.0, 5996149.0), 1e-6)
    );
    assert!(frame(options.with_square(true)).x_axis.abs_diff_eq(dvec2(1.0, 0.0), 1e-9));
    let glb = written(|out| model.write(Format::Glb, &BuildOptions::default(), out));
    assert!(String::from_utf8_lossy(&glb).contains(r#""TargetCRS":"EPSG:25833","Eastings":311988.0"#));
}

#[test]
fn what_does_not_fit_a_sheet_goes_on_several() {
    let (model, options) = (open(HOUSE), DrawingOptions::default().with_paper(Paper::A4));
    assert!(
        model.plan_sheets(&options).count() == 2
            && model.plan_sheets(&options.clone().with_scale(20.0)).count() >= 12
    );
    assert!(
        model.type_sheets(&options).count() > 1
            && model.type_sheets(&options.with_paper(Paper::A0)).count() == 1
    );
}

#[test]
fn a_heap_of_doors_gets_all_its_tags_and_an_unknown_swing_says_so() {
    let rows = (0..60).map(|index| format!("door,900,2100,{}\n", index * 10));
    let model = open(format!("Kind,Width,Height,X\n{}", rows.collect::<String>()));
    assert_one_count(&model);
    assert!(model.plans(&DrawingOptions::default())[0].to_svg().contains(r#"data-swing="unknown""#));
}

#[test]
#[cfg(feature = "pdf")]
fn a_storey_with_no_door_has_no_sheet_and_a_long_schedule_has_several() {
    let options = DrawingOptions::default().with_paper(jamb::Paper::A4);
    let house = crate::fixture::open(crate::fixture::HOUSE);
    let upper = house.elements().iter().filter(|own| own.storey() == Some("Upper floor"));
    let removal = jamb::Change::of(upper.map(|own| own.global_id())).remove();
    let edited = house.edit(&jamb::Changes::new().with(removal)).unwrap();
    let lower = edited.model().unwrap();
    assert_eq!([lower.plans(&options).len(), lower.plan_sheets(&options).count()], [2, 1]);
    let table = format!("Operation,Width,Height\n{}", "SINGLE_SWING_LEFT,900,2100\n".repeat(70));
    assert_eq!(crate::fixture::open(table).schedule().sheets(&options).count(), 3);
}
