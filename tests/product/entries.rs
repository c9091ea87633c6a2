//! Entries in and out: from specs, keys and elements, and to keys and catalogues.

use crate::any::{any_entry, any_spec};
use crate::fixture::*;
use jamb::kernel::Parameter::*;
use jamb::kernel::{
    Cell, DoorOperation, DoorPanelOperation, Panel, Partitioning, Placement, Role, Source, Spec,
    WindowPanelOperation,
};
use jamb::{BuildOptions, Code, DrawingOptions, Entry, Format, Keys, Model, Options, Schema, Unit};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

pub fn model_of(entries: impl IntoIterator<Item = impl Into<Entry>>) -> Model {
    Model::from_entries(entries, &Options::default()).unwrap()
}

fn keys(json: Value) -> Keys {
    serde_json::from_value(json).unwrap()
}

fn entry_of(json: Value) -> Entry {
    Entry::from_keys(&keys(json), &Options::default()).unwrap()
}

fn catalogue(model: &Model) -> String {
    String::from_utf8(written(|out| model.write_catalogue(out))).unwrap()
}

/// The place of the first value in which two schedules differ by more than their rounding.
fn difference(place: &str, a: &Value, b: &Value) -> Option<String> {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) if (a.as_f64()? - b.as_f64()?).abs() < 1.5e-4 => None,
        (Value::Array(a), Value::Array(b)) if a.len() == b.len() => {
            a.iter().zip(b).find_map(|(a, b)| difference(place, a, b))
        }
        (Value::Object(a), Value::Object(b)) if a.keys().eq(b.keys()) => {
            // These say which input it is from.
            let mut fields = a.iter().filter(|(name, _)| !["id", "reason"].contains(&name.as_str()));
            fields.find_map(|(name, field)| difference(&format!("{place}/{name}"), field, &b[name]))
        }
        _ => (a != b).then(|| format!("{place}: {a} and {b}")),
    }
}

/// They have the same triangles, to a micrometre, in the same looks, and the same schedule.
pub fn assert_same(given: &Model, again: &Model) {
    // IFC lists its occurrences before its types.
    let sorted = |model: &Model| {
        let mut rows = rows(model);
        rows.as_array_mut().unwrap().sort_by_key(|row| row["is_type"] == true);
        rows
    };
    assert_eq!(difference("", &sorted(given), &sorted(again)), None);
    for a in given.elements() {
        let b = again.elements().iter().find(|other| other.global_id() == a.global_id()).unwrap();
        assert_eq!(a.appearances(), b.appearances());
        let [a, b] = [a, b].map(|element| element.mesh(0.4).unwrap());
        assert!(a.parts() == b.parts() && a.triangles() == b.triangles());
        assert!(a.points().zip(b.points()).all(|(a, b)| a.abs_diff_eq(b, 1e-6)));
    }
}

/// As it is when it has been through keys once, which say some specs in other words.
pub fn respelt(entry: &Entry) -> Entry {
    Entry::from_keys(&entry.to_keys(Unit::Metre), &Options::default()).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_keys_of_any_spec_build_the_same(spec in any_spec(), unit in select(Unit::ALL)) {
        let again = Entry::from_keys(&Entry::new(spec.clone()).to_keys(unit), &Options::default()).unwrap();
        let [given, again] = [&spec, again.spec()].map(|spec| spec.layout().unwrap());
        prop_assert_eq!((given.parts().count(), given.joints().len()), (again.parts().count(), again.joints().len()));
        for (a, b) in given.parts().zip(again.parts()) {
            prop_assert_eq!((a.role(), a.joint()), (b.role(), b.joint()));
            prop_assert!([0, 1].iter().all(|&end| a.bounds()[end].abs_diff_eq(b.bounds()[end], 1e-9)));
            prop_assert!((a.volume() - b.volume()).abs() < 1e-9);
        }
        for (a, b) in given.joints().iter().zip(again.joints()) {
            prop_assert!(a.pose(1.0).abs_diff_eq(b.pose(1.0), 1e-9));
        }
    }

    #[test]
    fn any_entry_is_read_back_from_a_catalogue(entry in any_entry()) {
        let model = model_of([respelt(&entry)]);
        assert_same(&model, &open(catalogue(&model)));
    }

    #[test]
    fn an_element_gives_back_its_entry(entry in any_entry()) {
        let model = model_of([entry.clone()]);
        let again = model.elements()[0].entry().unwrap();
        prop_assert!(entry.placement().is_some_and(|own| own.is_mirrored()) || *again == entry);
        assert_same(&model, &model_of([again.clone()]));
    }
}

#[test]
fn the_sample_catalogues_are_read_back() {
    for name in ["catalogue.toml", "catalogue.csv", "joinery.toml"] {
        let model = Model::open(format!("examples/{name}"), &Options::default()).unwrap();
        assert_same(&model, &open(written(|out| model.write_entries(out))));
    }
    let types = open(include_str!("../../examples/joinery.toml"));
    assert_same(&types, &open(catalogue(&types)));
}

#[test]
fn shares_above_one_keep_their_proportion() {
    let leaf = |share| Panel::leaf(DoorPanelOperation::Swinging).with(PanelWidth, share);
    let pair = Spec::door(DoorOperation::DoubleDoorSingleSwing).with_panel(leaf(60.0)).with_panel(leaf(40.0));
    let widths = respelt(&pair.into()).spec().layout().unwrap().quantities().leaf_widths;
    assert!((widths[0] / widths[1] - 1.5).abs() < 1e-9);
}

#[test]
fn the_text_of_a_catalogue_is_short_and_its_names_are_unique() {
    let lights = [vec![Cell::glazing(); 4], vec![Cell::sash(WindowPanelOperation::TopHung).with_length(0.6)]];
    let grid = Cell::across(lights.concat()).with_bar(0.05);
    let spec = Spec::window(Partitioning::NotDefined).with_size(4.0, 0.1 * 9.0).with_grid(grid);
    let expected = r#"format = 1
unit = "mm"

[[window]]
Name = "36\" light"
Width = 4000
Height = 900
Grid.bar = 50
Grid.across = [{ repeat = 4, fill = "glazing" }, { fill = "TOPHUNG", length = 600 }]
"#;
    assert_eq!(catalogue(&model_of([Entry::new(spec).with_name("36\" light")])), expected);
    let table = open(
        "Name,Operation,Width\nA\\b,REVOLVING,2000\na\\B,REVOLVING,2001\nA\\b (2),REVOLVING,2002\n,REVOLVING,2003\n",
    );
    let again = open(catalogue(&table));
    assert!(again.elements().iter().filter_map(|own| own.name()).eq([
        "A\\b",
        "a\\B (2)",
        "A\\b (2) (2)",
        "door"
    ]));
}

#[test]
fn a_bad_value_names_its_key_and_no_flag() {
    for (key, value, cause) in [
        ("LiningThickness", json!(480), "leaves no opening"),
        ("OverallWidth", json!(0.9), "if \"0.9 m\" is meant"),
        ("LiningDepth", json!("deep"), "is no length"),
        ("LiningDept", json!(1), "the nearest valid name is LiningDepth"),
        ("Ug", json!(101), "beyond the limit of 100"),
        ("Kind", json!("hatch"), "is not known"),
        ("Operation", json!("wobbly"), "is not known"),
        ("Outline", json!([[0, 0], [1]]), "must be [x, z]"),
        ("Grid", json!({"across": ["glasing"]}), "nearest valid name is glazing"),
        ("LiningSection", json!("pvc-7"), "pvc-70"),
        ("LiningSection", json!("frame.dxf"), "option files"),
        ("Glazing", json!("4-16"), "is not like 4-16-4"),
        ("Material", json!("Oak #c2946"), "is not like #c29461"),
        ("GlobalId", json!("7"), "is not like"),
        ("Quantity", json!(1.5), "no whole number"),
        ("Properties", json!(1), "must be a table"),
        ("XAxis", json!([0, 0, 2]), "at right angles"),
    ] {
        let given = keys(json!({"Operation": "SINGLE_SWING_LEFT", key: value}));
        let error = Entry::from_keys(&given, &Options::default()).unwrap_err();
        let message = error.to_string();
        let is_named =
            message.contains(key) && error.key().is_some_and(|own| own == key || key == "OverallWidth");
        assert!(is_named && message.contains(cause) && !message.contains("--"), "{key}: {error:?}");
    }
    let door = Spec::door(DoorOperation::SingleSwingLeft);
    let entries = [door.clone().into(), Entry::new(door.with(PanelDepth, -1.0)).with_mark("D2")];
    let error = Model::from_entries(entries, &Options::default()).unwrap_err();
    assert_eq!(error.to_string(), "door \"D2\" (entry 2): PanelDepth -1000 mm is negative");
    assert_eq!(error.key(), Some("PanelDepth"));
}

#[test]
fn options_are_refused_by_their_keys() {
    let mut options = Options::default();
    options.thermal.ug = Some(-1.0);
    assert_eq!(Model::from_bytes("house", HOUSE, &options).unwrap_err().key(), Some("ug"));
    let coarse = Options::default().with_tolerance(2.0);
    assert_eq!(Model::from_entries(Vec::<Entry>::new(), &coarse).unwrap_err().key(), Some("tolerance"));
    let error =
        Model::from_bytes("a.csv", "Mark,Width,Height\n1,900,2100\n", &Options::default()).unwrap_err();
    assert!(error.to_string().contains("the option kind = \"door\""), "{error}");
}

#[test]
fn a_guess_in_keys_is_a_finding_of_their_element() {
    let model =
        model_of([entry_of(json!({"Kind": "door", "Operation": "sliding", "Width": 900, "FrameDepth": 70}))]);
    let codes: Vec<_> = model.elements()[0].findings().iter().map(|finding| finding.code).collect();
    assert!(codes.contains(&Code::UnknownHand) && codes.contains(&Code::NoEffect), "{codes:?}");
}

#[test]
fn changed_keys_take_the_place_of_the_old_ones() {
    let pair = entry_of(json!({
        "Operation": "DOUBLE_DOOR_SINGLE_SWING", "Width": 1600, "LiningThickness": 60, "Material": "Oak", "Mark": "D1",
        "Panels": [{"Depth": 45, "Width": 0.6}, {"Depth": 45}],
    }));
    let changed = |json| pair.with_keys(&keys(json), &Options::default()).unwrap();
    assert_eq!(changed(json!({})), pair);
    let thicker = changed(
        json!({"panel_depth": "6 cm", "overall_width": 2, "Unit": "m", "LiningMaterial": "Ash", "Mark": null}),
    );
    let leaf =
        thicker.spec().layout().unwrap().parts().find(|part| part.role() == Role::Leaf).unwrap().bounds();
    assert!((leaf[1] - leaf[0]).truncate().abs_diff_eq([0.6 * 1.88, 0.06].into(), 1e-9));
    assert_eq!((&*thicker.materials().lining.as_ref().unwrap().name, thicker.mark()), ("Ash", None));

    let slider = model_of([changed(json!({"Operation": "SLIDING_TO_LEFT"}))]);
    let slider = &slider.elements()[0];
    assert_eq!((slider.findings(), slider.joints().len(), slider.joints()[0].angle), (Vec::new(), 1, 0.0));
    assert_eq!(slider.spec().unwrap().panels()[0].get(PanelDepth), Some(0.045));

    let tilting = entry_of(json!({"Operation": "TILTANDTURNLEFTHAND", "Width": 1000, "LiningThickness": 50}));
    for operation in ["TOPHUNG", "fixed", "double hung"] {
        let changed = tilting.with_keys(&keys(json!({"Operation": operation})), &Options::default()).unwrap();
        let direct =
            entry_of(json!({"Kind": "window", "Operation": operation, "Width": 1000, "LiningThickness": 50}));
        assert_eq!(changed.spec(), direct.spec(), "{operation}");
    }

    let gable = entry_of(
        json!({"Kind": "window", "Outline": [[0, 0], [1000, 0], [1000, 900], [500, 1200], [0, 900]], "Grid": "glazing"}),
    );
    let wider = gable.with_keys(&keys(json!({"Width": 2000})), &Options::default()).unwrap();
    assert!((wider.spec().contour().unwrap().area() - 2.1).abs() < 1e-9);
    let error =
        gable.with_keys(&keys(json!({"Partitioning": "SINGLE_PANEL"})), &Options::default()).unwrap_err();
    assert_eq!(error.key(), Some("Grid"));
}

#[test]
fn one_axis_is_enough_to_tilt_and_no_table_is_taken_for_text() {
    let leaning = entry_of(json!({"Kind": "window", "X": 0, "XAxis": [1, 0, 1]})).placement().unwrap();
    assert!((leaning.affine().x_axis.z - 0.5_f64.sqrt()).abs() < 1e-12);
    for (wrong, key) in [
        (json!({"Kind": "window", "X": 0, "XAxis": [1, 0, 1], "ZAxis": [0, 0, 1]}), "XAxis"),
        (json!({"Kind": "window", "X": 0, "XAxis": [0, 0, 1]}), "XAxis"),
        (json!({"Kind": "window", "Name": {"a": 1}}), "Name"),
        (json!({"Kind": "window", "Properties": {"a": {"b": 1}}}), "Properties"),
    ] {
        assert_eq!(Entry::from_keys(&keys(wrong), &Options::default()).unwrap_err().key(), Some(key));
    }
}

#[test]
fn every_element_of_a_model_gives_an_entry_that_stands_where_it_does() {
    let house = open(HOUSE);
    let again = model_of(house.elements().iter().map(|element| element.entry().unwrap().clone()));
    assert!(house.elements().iter().any(|element| element.source() == Source::Map));
    for (a, b) in house.elements().iter().zip(again.elements()) {
        assert_eq!(
            (a.global_id(), a.mark(), a.hand(), a.storey()),
            (b.global_id(), b.mark(), b.hand(), b.storey())
        );
        assert!(
            a.profile().iter().all(|corner| b.profile().iter().any(|own| own.abs_diff_eq(*corner, 1e-3))),
            "{a}"
        );
    }
    for (a, b) in rows(&house).as_array().unwrap().iter().zip(rows(&again).as_array().unwrap()) {
        for field in ["fire_rating", "acoustic_rating", "fire_exit", "self_closing", "u_value"] {
            assert_eq!(a[field], b[field], "{field} of {}", a["label"]);
        }
    }
    let broken = open("Name,Operation,Width\nA,REVOLVING,-1\n");
    assert!(broken.elements()[0].entry().unwrap_err().to_string().contains("OverallWidth -1 mm is negative"));
}

#[test]
fn joined_models_keep_their_bodies_in_every_output() {
    let house = open(HOUSE);
    let new = Entry::new(Spec::door(DoorOperation::Revolving).with_size(2.0, 2.2));
    let new = model_of([new.with_placement(Placement::new([30.0, 0.0, 0.0], 0.0))]);
    let joined = Model::joined([&house, &new, &new]);
    let ids: std::collections::BTreeSet<_> = joined.elements().iter().map(|own| own.global_id()).collect();
    assert_eq!(ids.len(), house.elements().len() + 2);
    assert_eq!(joined.plans(&DrawingOptions::default()).len(), 3);
    assert!(joined.check(&Default::default()).findings().all(|(element, _)| element.id().is_none()));
    for &schema in Schema::ALL {
        let again =
            open(written(|out| joined.write(Format::Ifc, &BuildOptions::default().with_schema(schema), out)));
        assert_eq!(again.elements().len(), joined.elements().len());
        for (a, b) in joined.elements().iter().zip(again.elements()) {
            assert_eq!(
                (a.global_id(), a.source(), a.hand(), extent(a)),
                (b.global_id(), b.source(), b.hand(), extent(b))
            );
            let [a, b] =
                [a, b].map(|own| own.quantities().clear_width.value().map(|width| (width * 1e3).round()));
            assert_eq!(a, b);
        }
    }
}
