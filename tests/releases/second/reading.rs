//! Files of the second release, each beside the JSON that it gave for them. It wrote all but
//! `joinery.toml` and `rules.toml`.

use crate::support::compare;
use jamb::{CheckOptions, Model, Options, Rules};
use serde_json::Value;

const FOLDER: &str = "tests/releases/second/files";

/// A value that has been corrected since.
struct Corrected {
    place: &'static str,
    /// The value now, as JSON.
    now: &'static str,
}

/// Each has its reason in a comment.
const CORRECTED: &[Corrected] = &[
    // The glass in a leaf was as large as its aperture, and could not have been fitted.
    Corrected { place: "joinery.toml.schedule.json/elements/3/volumes/glazing", now: "0.00093" },
    Corrected { place: "joinery.toml.groups.json/elements/3/volumes/glazing", now: "0.00093" },
    Corrected { place: "joinery.toml.cutlist.json/panes/1/width", now: "0.192" },
    Corrected { place: "joinery.toml.cutlist.json/panes/1/height", now: "0.692" },
    Corrected { place: "joinery.toml.cutlist.json/panes/1/area", now: "0.13286" },
    Corrected { place: "joinery.toml.cutlist.json/glazing_totals/1/area", now: "0.13286" },
];

fn output_of(model: &Model, output: &str) -> Vec<u8> {
    let mut json = Vec::new();
    let rules = Rules::open(format!("{FOLDER}/rules.toml")).unwrap();
    match output {
        "schedule" => model.schedule().write_json(&mut json),
        "groups" => model.schedule().grouped().write_json(&mut json),
        "cutlist" => model.cut_list().write_json(&mut json),
        _ => model.check(&CheckOptions::default().with_rules(rules)).write_json(&mut json),
    }
    .unwrap();
    json
}

#[test]
fn its_files_read_the_same() {
    let all = Options::default;
    let runs = [
        ("joinery.toml", "schedule", all()),
        ("joinery.toml", "groups", all()),
        ("joinery.toml", "cutlist", all().with_only(["D02", "W01"])),
        ("fitted.toml", "schedule", all()),
        ("workbook.xlsx", "schedule", all()),
        ("ifc2x3.ifc", "schedule", all()),
        ("ifc4.ifc", "schedule", all()),
        ("ifc4x3_add2.ifc", "schedule", all()),
        ("fitted.ifc", "schedule", all().with_only(["D05"])),
        ("fitted.ifc", "check", all().with_storey("Upper floor").with_types(true)),
    ];
    let mut changes = Vec::new();
    for (file, output, options) in runs {
        let name = format!("{file}.{output}.json");
        let model = Model::open(format!("{FOLDER}/{file}"), &options).unwrap();
        let old: Value = serde_json::from_slice(&std::fs::read(format!("{FOLDER}/{name}")).unwrap()).unwrap();
        let new: Value = serde_json::from_slice(&output_of(&model, output)).unwrap();
        compare(&name, &old, Some(&new), &mut changes);
    }
    let corrected: Vec<_> = CORRECTED.iter().map(|value| (value.place.into(), value.now.into())).collect();
    assert!(changes == corrected, "these have changed: {changes:#?}");
}
