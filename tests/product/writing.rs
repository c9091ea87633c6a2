//! IFC that jamb writes, read back, and schedules.

use crate::fixture::*;
use jamb::kernel::{DoorOperation, Kind, Operation, Parameter, Partitioning, Preference, Source};
use jamb::{BuildOptions, Format, Model, Schema, Unit};
use proptest::prelude::*;
use proptest::sample::select;

pub fn as_ifc(model: &Model, schema: Option<Schema>) -> String {
    let mut options = BuildOptions::default();
    options.schema = schema;
    String::from_utf8(written(|out| model.write(Format::Ifc, &options, out))).unwrap()
}

fn catalogue_entry() -> impl Strategy<Value = (Operation, Vec<(Parameter, i32)>)> {
    use Parameter::*;
    let doors = DoorOperation::ALL
        .iter()
        .filter(|door| !door.name().ends_with("DEFINED"))
        .map(|&door| Operation::Door(door));
    let operations: Vec<_> =
        doors.chain(Partitioning::ALL[..9].iter().map(|&window| Operation::Window(window))).collect();
    let always = [(OverallWidth, 1200..2400), (OverallHeight, 2600..3000), (LiningThickness, 40..80)]
        .map(|(name, range)| range.prop_map(move |value| vec![(name, value)]).boxed());
    let groups = [
        &[(LiningDepth, 60, 200)][..],
        &[(LiningOffset, 0, 90)],
        &[(LiningToPanelOffsetX, 20, 35)],
        &[(LiningToPanelOffsetY, 0, 30)],
        &[(PanelDepth, 30, 60)],
        &[(FrameDepth, 40, 70)],
        &[(FrameThickness, 40, 70)],
        &[(ThresholdThickness, 10, 30), (ThresholdDepth, 50, 200)],
        &[(CasingThickness, 60, 99), (CasingDepth, 10, 25)],
        &[(TransomOffset, 2000, 2200), (TransomThickness, 30, 70)],
        &[(MullionThickness, 30, 70)],
    ];
    let optional = groups.map(|group| {
        let values: Vec<_> = group.iter().map(|&(name, low, high)| (Just(name), low..high)).collect();
        prop::option::of(values).prop_map(Option::unwrap_or_default).boxed()
    });
    (select(operations), always.into_iter().chain(optional).collect::<Vec<_>>()).prop_map(
        |(operation, groups)| {
            let of_the_other = if operation.kind() == Kind::Door {
                &[FrameDepth, FrameThickness, MullionThickness][..]
            } else {
                &[PanelDepth]
            };
            (
                operation,
                groups
                    .concat()
                    .into_iter()
                    .filter(|(name, _)| name.applies_to(operation.kind()) && !of_the_other.contains(name))
                    .collect(),
            )
        },
    )
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn catalogue_to_ifc_to_spec_keeps_the_parameters((operation, values) in catalogue_entry(), schema in select(Schema::ALL), placed: bool) {
        let lines: String = values.iter().map(|(name, value)| format!("{name} = {value}\n")).collect();
        let catalogue = open(format!("format = 1\n[[{}]]\nOperation = '{operation}'\n{lines}{}", operation.kind(), if placed { "X = 500\nAngle = 30" } else { "" }));
        // As another program reads it, which knows only the standard's properties.
        let text = as_ifc(&catalogue, Some(schema)).replace("'Jamb_Entry'", "'Other'");
        let model = open(text.clone());
        let (before, after) = (&catalogue.elements()[0], &model.elements()[0]);
        prop_assert_eq!((before.global_id(), extent(before)), (after.global_id(), extent(after)));
        prop_assert!((volume(&mesh(&open_as(text, Preference::Explicit).elements()[0])) - volume(&mesh(before))).abs() < 1e-5);
        // Only the latest schema can say everything.
        prop_assert!(after.source() == Source::Parameters || schema != Schema::Ifc4x3);
        if let Some(spec) = after.spec() {
            prop_assert_eq!(spec.operation(), operation);
            for (name, value) in values.into_iter().filter(|_| schema != Schema::Ifc2x3) {
                let read = spec.get(name).or_else(|| spec.panels()[0].get(name));
                prop_assert!(read.is_some_and(|read| (read * 1e3 - f64::from(value)).abs() < 1e-6), "{name}: {read:?}");
            }
        }
    }
}

#[test]
fn what_parameters_cannot_say_has_an_explicit_body() {
    let text = as_ifc(&open(include_str!("../../examples/catalogue.toml")), None);
    let sources: Vec<_> = open(text.replace("'Jamb_Entry'", "'Other'"))
        .elements()
        .iter()
        .map(|element| (element.operation().is_user_defined(), element.source() == Source::Map))
        .collect();
    assert_eq!(sources[..5], [(true, true), (true, true), (false, true), (false, false), (true, true)]);
    assert!(text.contains("IFCARCINDEX"));
}

#[test]
fn a_rewritten_model_keeps_its_records_and_is_a_fixed_point() {
    let text = as_ifc(&open(HOUSE), None);
    let changed: Vec<_> = HOUSE.lines().filter(|line| !text.contains(line)).collect();
    let is_ours = |line: &&str| {
        ["=IFCDOOR", "=IFCWINDOW", "=IFCPRODUCTDEFINITIONSHAPE("].iter().any(|class| line.contains(class))
    };
    assert!(changed.iter().all(is_ours) && !changed.iter().any(|line| line.contains("PROPERTIES(")));
    for (before, after) in
        open(HOUSE).elements().iter().zip(open_as(text.clone(), Preference::Explicit).elements())
    {
        assert!(
            after.layout().is_none()
                && extent(before) == extent(after)
                && before.plan().swings.len() == after.plan().swings.len(),
            "{after}"
        );
    }
    assert!(text.matches("=IFCREPRESENTATIONMAP(").count() < 30);
    assert!(as_ifc(&open(text.clone()), None) == text);
}

#[test]
fn a_stale_body_is_replaced_in_the_files_own_unit_and_a_shared_one_is_left_to_its_other_user() {
    for mut file in File::in_each_unit() {
        let shared = file.add(&format!(
            "IFCPRODUCTDEFINITIONSHAPE($,$,({}))",
            shape("Body", &block([0.0; 3], [0.9, 0.03, 2.1]))
        ));
        let own = shape("Body", &block([0.0; 3], [0.9, 0.03, 2.1]));
        file.door(Door { class: "IFCDOORSTANDARDCASE", shapes: &own, ..PLAIN });
        let [typed, _] = [0, 1].map(|_| file.add(&format!("IFCDOOR(G,$,$,{shared},$,2.1m,0.9m)")));
        file.add(&format!("IFCRELDEFINESBYTYPE(G,({typed}),IFCDOORTYPE(G,$,({LINING}),$,$,$,.DOOR.,.SINGLE_SWING_LEFT.,.T.,$))"));
        let text = as_ifc(&file.open(), None);
        assert_eq!(
            open_as(text.clone(), Preference::Explicit)
                .elements()
                .iter()
                .map(|door| extent(door)[1][1])
                .collect::<Vec<_>>(),
            [100, 100, 30]
        );
        assert!(!text.contains("STANDARDCASE") && as_ifc(&open(text.clone()), None) == text);
    }
}

#[test]
fn a_schedule_has_the_measures_and_leaves_the_unknown_empty() {
    let rows = rows(&open(HOUSE));
    let row = |mark: &str| rows.as_array().unwrap().iter().find(|row| row["mark"] == mark).unwrap();
    let pick = |mark: &str, names: &str| {
        names.split(' ').map(|name| row(mark)[name].to_string()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        pick("D06", "host hand hand_din hand_us width clear_width is_external"),
        r#""Cloakroom wall" "right" "left" "RH/LHR" 0.8 0.68 false"#
    );
    assert_eq!(
        pick("D05", "source fire_rating leaf_widths clear_width glass_area"),
        r#""map" "EI30" [0.8] 0.75 0.0"#
    );
    assert_eq!(pick("D07", "hand hand_din"), r#""left" null"#);
}

#[test]
fn a_stated_size_that_counts_the_casings_is_not_nominal() {
    let mut file = File::new();
    let cased = format!("{},{}", door_body(0.0), block([-0.07, 0.2, 0.0], [1.04, 0.02, 0.1]));
    let door =
        file.door(Door { precedence: ".F.", shapes: &shape("Body", &cased), size: "2.1,1.04", ..PLAIN });
    file.host(&[&door], [0.9, 2.1]);
    assert_eq!(rows(&file.open())[0]["width"], 0.9);
}

#[test]
fn a_csv_schedule_is_safe_in_a_spreadsheet_and_groups_by_name() {
    let model = open(
        HOUSE.replace("'D01'", "'=1+1'").replace("Room door, left", "Tür").replace("Room door, right", "Tür"),
    );
    let text = |schedule: jamb::Schedule| String::from_utf8(written(|out| schedule.write_csv(out))).unwrap();
    assert!(
        text(model.schedule()).starts_with("\u{feff}mark,")
            && text(model.schedule()).contains("\r\n'=1+1,'=1+1,door")
    );
    let grouped = text(model.schedule().with_unit(Unit::Centimetre).grouped());
    assert!(
        grouped.contains("Tür,door,4,")
            && grouped.contains("\"left: 2, right: 2\",\"80 x 210: 1, 90 x 210: 3\""),
        "{grouped}"
    );
}

#[test]
fn a_table_that_is_streamed_gives_the_triangles_of_one_that_is_held() {
    let rows =
        (0..2200).map(|row| format!("E{row},SINGLE_SWING_LEFT,{},2100,50,{}\n", 700 + row % 2150, 10 * row));
    let model = open(format!("Name,Operation,Width,Height,LiningThickness,X\n{}", rows.collect::<String>()));
    for format in [Format::Obj, Format::Stl] {
        // Nothing here can tilt, but what may is held.
        let [streamed, held] = [false, true]
            .map(|tilt| written(|out| model.write(format, &BuildOptions::default().with_tilt(tilt), out)));
        assert!(streamed == held && held.len() > 2200 * 1000, "{format}");
    }
}
