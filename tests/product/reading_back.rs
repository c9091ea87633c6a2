//! IFC that jamb writes is read back as the same design, until another program changes it.

use crate::any::any_entry;
use crate::entries::{assert_same, model_of, respelt};
use crate::fixture::*;
use crate::writing::as_ifc;
use jamb::kernel::{Parameter, Preference, Source};
use jamb::{CheckOptions, Code, Model, Options, Schema};
use proptest::prelude::*;
use proptest::sample::{Index, select};

const STEEL_DOOR: &str = "format = 1
[[door]]
Name = 'Store'
Mark = 'D1'
Operation = 'SWING_FIXED_LEFT'
Width = 1400
Height = 2100
LiningThickness = 50
HandleHeight = 1050
Material = 'Steel #8a949c'
FireRating = 'EI 30'
X = 0
";

fn codes(model: &Model, options: &CheckOptions) -> Vec<Code> {
    model.check(options).findings().map(|(_, finding)| finding.code).collect()
}

fn source(text: String) -> Source {
    open(text).elements()[0].source()
}

/// With one record of a solid of the body a tenth of a millimetre larger.
fn with_one_solid_changed(text: &str, which: Index) -> String {
    let is_solid = |line: &&str| {
        line.contains("=IFCEXTRUDEDAREASOLID(")
            || line.contains("=IFCTRIANGULATEDFACESET(")
            || line.contains("=IFCPOLYLOOP(")
    };
    let solids: Vec<&str> = text.lines().filter(is_solid).collect();
    let solid = *which.get(&solids);
    let line = match solid.contains("EXTRUDED") {
        true => solid,
        false => {
            let points = solid.split('#').nth(2).unwrap().split(',').next().unwrap();
            text.lines().find(|line| line.starts_with(&format!("#{points}="))).unwrap()
        }
    };
    let numbers = line.trim_end_matches([';', ')', '$', ',']);
    let (start, last) = numbers.rsplit_once(',').unwrap();
    text.replace(line, &format!("{start},{:?}{}", last.parse::<f64>().unwrap() + 0.1, &line[numbers.len()..]))
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_entry_is_read_back_from_each_schema(entry in any_entry()) {
        let model = model_of([respelt(&entry)]);
        for &schema in Schema::ALL {
            assert_same(&model, &open(as_ifc(&model, Some(schema))));
        }
    }

    #[test]
    fn a_shape_that_another_program_has_changed_wins(entry in any_entry(), schema in select(Schema::ALL), which: Index) {
        let text = as_ifc(&model_of([entry]), Some(schema));
        prop_assume!(text.contains("=IFCEXTRUDEDAREASOLID(") || text.contains("FACESET(") || text.contains("POLYLOOP("));
        let changed = with_one_solid_changed(&text, which);
        let without_entry = open(changed.replace("'Jamb_Entry'", "'Other'"));
        let changed = open(changed);
        prop_assert_eq!(changed.elements()[0].reason(), without_entry.elements()[0].reason());
        prop_assert!(changed.elements()[0].mesh(0.0) == without_entry.elements()[0].mesh(0.0));
    }
}

#[test]
fn the_sample_catalogues_are_read_back_with_their_findings() {
    for name in ["catalogue.toml", "catalogue.csv", "joinery.toml"] {
        let model = Model::open(format!("examples/{name}"), &Options::default()).unwrap();
        for &schema in Schema::ALL {
            let text = as_ifc(&model, Some(schema));
            let again = open(text.clone());
            assert_same(&model, &again);
            assert_eq!(
                codes(&model, &CheckOptions::default()),
                codes(&again, &CheckOptions::default()),
                "{name}"
            );
            assert!(as_ifc(&again, None) == text, "{name} in {schema}");
        }
    }
}

#[test]
fn marks_storeys_and_long_cells_of_types_come_back() {
    let table = format!(
        "Mark,Name,Operation,Width,Height,Level,Hardware\n\
         D01,Entrance,SINGLE_SWING_LEFT,1000,2100,Ground,{}\nD02,Store,SINGLE_SWING_LEFT,800,2100,Upper,knob\n",
        "x".repeat(400)
    );
    let model = open(table);
    let text = as_ifc(&model, None);
    assert!(text.contains(&format!("IFCTEXT('{}')", "x".repeat(400))) && text.contains(",'D01',"));
    assert_same(&model, &open(text));
}

#[test]
fn what_the_schema_cannot_say_is_not_passed_by_a_check() {
    let narrow = CheckOptions::default().with_min_clear_width(0.8);
    assert_eq!(codes(&open(as_ifc(&open(STEEL_DOOR), Some(Schema::Ifc2x3))), &narrow), [Code::TooNarrow]);
    let slider = "format = 1\n[[door]]\nOperation = 'SLIDING_TO_LEFT'\nWidth = 900\nHeight = 2100\nLiningSection = 'timber-door'";
    assert_eq!(codes(&open(as_ifc(&open(slider), None)), &CheckOptions::default()), []);
}

#[test]
fn other_edits_count_and_keep_the_design() {
    let text = as_ifc(&open(STEEL_DOOR), None);
    let edited = text.replace("'D1'", "'D9'").replace("'EI 30'", "'EI 90'").replace(",'Store',", ",'Stock',");
    let model = open(edited.replace("IFCMATERIAL('Steel'", "IFCMATERIAL('Brass'"));
    let row = &rows(&model)[0];
    assert_eq!(
        [&row["mark"], &row["fire_rating"], &row["name"], &row["type_name"]],
        ["D9", "EI 90", "Stock", "Stock"]
    );
    assert_eq!(row["materials"][0], "Brass");
    assert_eq!(model.elements()[0].spec().unwrap().get(Parameter::HandleHeight), Some(1.05));
}

#[test]
fn a_cell_stays_a_cell_and_a_new_reference_is_the_type_mark() {
    let cells = "Properties = { Mark = 'other', IsExternal = 'yes', Reference = 'R1' }";
    let model = open(format!("{STEEL_DOOR}{cells}"));
    let text = as_ifc(&model, None);
    assert_same(&model, &open(text.clone()));
    let edited = text.replace("'FireRating'", "'Reference'").replace("'EI 30'", "'T9'");
    assert_eq!(rows(&open(edited))[0]["type_mark"], "T9");
}

#[test]
fn a_swing_that_is_redrawn_counts() {
    let door = |width: u32| as_ifc(&open(STEEL_DOOR.replace("1400", &width.to_string())), None);
    let is_of_plan = |line: &&str| line.contains("IFCCARTESIANPOINTLIST2D");
    let (own, other) = (door(1400), door(1500));
    let hinges = |text: &str| open(text).elements()[0].plan().swings;
    // The solids come before the symbol, and their profiles end where the symbol's curves start.
    let solids = own.lines().rev().skip_while(|line| !line.contains("IFCEXTRUDEDAREASOLID")).count();
    let mut redrawn = own.clone();
    for (old, new) in own.lines().zip(other.lines()).skip(solids).filter(|(old, _)| is_of_plan(old)) {
        redrawn = redrawn.replace(old, new);
    }
    assert_eq!(source(redrawn.clone()), Source::Parameters);
    assert!((hinges(&redrawn)[0].radius() - hinges(&own)[0].radius() - 0.05).abs() < 1e-6);
}

#[test]
fn changed_parameters_a_scale_and_the_explicit_source_win() {
    let text = as_ifc(&open(STEEL_DOOR), None);
    assert_eq!(source(text.clone()), Source::Parameters);
    assert_eq!(source(text.replace(".SWING_FIXED_LEFT.", ".SWING_FIXED_RIGHT.")), Source::Map);
    let operator = text.lines().find(|line| line.contains("OPERATOR3D(")).unwrap();
    assert_eq!(source(text.replace(operator, &operator.replace(",1.,", ",2.,"))), Source::Map);
    assert_eq!(open_as(text, Preference::Explicit).elements()[0].source(), Source::Map);

    let binding = as_ifc(&open(STEEL_DOOR.replace("HandleHeight = 1050\n", "")), None);
    let lining = binding.lines().find(|line| line.contains("=IFCDOORLININGPROPERTIES(")).unwrap();
    let model = open(binding.replace(lining, &lining.replace(",50.,", ",70.,")));
    assert_eq!(model.elements()[0].spec().unwrap().get(Parameter::LiningThickness), Some(0.07));
}

#[test]
fn an_entry_that_cannot_be_read_is_a_finding_and_opens_no_file() {
    let text = as_ifc(&open(STEEL_DOOR), None);
    for (old, new, cause) in [
        ("{\"format\":1", "{\"format\":2", "format 2"),
        ("{\"format\"", "{format", "key must be a string"),
        ("\"HandleHeight\":1.05", "\"LiningSection\":\"Cargo.dxf\"", "can name no file"),
    ] {
        let model =
            Model::from_bytes("a.ifc", text.replace(old, new), &Options::default().with_folder(".")).unwrap();
        let door = &model.elements()[0];
        assert!(
            door.source() == Source::Map && door.findings()[0].message.contains(cause),
            "{:?}",
            door.findings()
        );
    }
}

#[test]
fn a_long_entry_is_stored_in_pieces() {
    let corner = |at: u32| {
        let (sine, cosine) = (f64::from(at) / 400.0 * std::f64::consts::TAU).sin_cos();
        format!("[{}, {}]", 900.0 * cosine, 700.0 * sine)
    };
    let corners: Vec<_> = (0..400).map(corner).collect();
    let model = open(format!("format = 1\n[[window]]\nGrid = 'glazing'\nOutline = [{}]", corners.join(",")));
    let text = as_ifc(&model, None);
    assert!(text.contains("IFCPROPERTYLISTVALUE('Entry'"));
    assert_eq!(source(text), Source::Parameters);
}

#[test]
fn a_fitted_model_is_read_back_as_its_fits() {
    let mut file = File::new();
    file.body(&format!("{},{}", door_body(0.0), block([0.3, 0.055, 0.3], [0.3, 0.005, 0.3])));
    let fitted = open_as(file.text(), Preference::Fitted);
    let text = as_ifc(&fitted, None);
    let again = open(text.clone());
    let pairs =
        fitted.elements().iter().zip(again.elements()).filter(|(own, _)| own.source() == Source::Fitted);
    assert!(pairs.clone().count() > 0);
    for (a, b) in pairs {
        assert_eq!((a.source(), a.deviation(), extent(a)), (b.source(), b.deviation(), extent(b)));
        assert_eq!(a.quantities().clear_width.basis(), b.quantities().clear_width.basis());
    }
    assert!(as_ifc(&open_as(text.clone(), Preference::Fitted), None) == text);
}

#[test]
fn ifc4x3_lists_its_panels_in_one_set_and_has_own_sets_where_they_differ() {
    let pair = |share: f64| {
        let keys = format!(
            "Operation = 'DOUBLE_DOOR_SINGLE_SWING'\nWidth = 1600\nLiningThickness = 50\nPanelWidth = {share}"
        );
        as_ifc(&open(format!("format = 1\n[[door]]\n{keys}")), Some(Schema::Ifc4x3))
            .replace("'Jamb_Entry'", "'Other'")
    };
    let equal = pair(0.5);
    assert!(
        equal.contains("(IFCLABEL('LEFT'),IFCLABEL('RIGHT'))")
            && !equal.contains("PROPERTIES(")
            && !equal.contains("Jamb_")
    );
    assert_eq!(source(equal), Source::Parameters);
    // Other programs cannot read the shares, so the body counts.
    assert_eq!(source(pair(0.6)), Source::Map);
    let row = &rows(&open_as(pair(0.6), Preference::Parameters))[0];
    assert_eq!(row["leaf_widths"], serde_json::json!([0.9, 0.6]));
}
