//! Files of the first release, each beside the JSON that it gave for them. It wrote the IFC files too.

use crate::support::compare;
use jamb::{CheckOptions, Model, Options};
use serde_json::Value;

const FOLDER: &str = "tests/releases/first/files";
const FILES: [&str; 6] =
    ["catalogue.csv", "catalogue.toml", "ifc2x3.ifc", "ifc4.ifc", "ifc4x3_add2.ifc", "rewritten.ifc"];

/// The values that have been corrected since: the place, the value now as JSON, and why.
const CORRECTED: &[(&str, &str, &str)] = &[
    ("catalogue.toml.schedule.json/elements/4/profile/15/0", "8.909409", LINED_UP),
    ("catalogue.toml.schedule.json/elements/4/profile/57/0", "8.909409", LINED_UP),
    ("catalogue.toml.schedule.json/elements/5/profile/8/0", "10.711491", LINED_UP),
    ("catalogue.toml.schedule.json/elements/5/profile/27/0", "9.972814", LINED_UP),
    ("catalogue.toml.schedule.json/elements/6/profile/3/0", "12.724233", LINED_UP),
    ("catalogue.toml.schedule.json/elements/9/profile/5/0", "19.649913", LINED_UP),
    ("catalogue.toml.schedule.json/elements/9/profile/8/0", "19.588655", LINED_UP),
    ("catalogue.toml.schedule.json/elements/9/profile/19/0", "19.118438", LINED_UP),
    ("catalogue.toml.schedule.json/elements/9/profile/21/0", "19.00066", LINED_UP),
    ("catalogue.toml.schedule.json/elements/9/profile/26/0", "18.681007", LINED_UP),
    ("catalogue.toml.schedule.json/elements/9/profile/28/0", "18.547284", LINED_UP),
    ("rewritten.ifc.check.json/summary/errors", "6", MEASURED),
    ("rewritten.ifc.check.json/summary/unknown", "0", MEASURED),
    ("rewritten.ifc.check.json/findings/3/code", "\"too-narrow\"", MEASURED),
    ("rewritten.ifc.check.json/findings/3/severity", "\"error\"", MEASURED),
    (
        "rewritten.ifc.check.json/findings/3/message",
        "\"its clear width is 750 mm, and 800 mm is asked for\"",
        MEASURED,
    ),
    ("rewritten.ifc.check.json/findings/3/mend", "\"Choose a wider door.\"", MEASURED),
    (
        "rewritten.ifc.check.json/findings/3/elements/0/message",
        "\"its clear width is 750 mm, and 800 mm is asked for\"",
        MEASURED,
    ),
];
const LINED_UP: &str = "a micrometre: types are lined up by their layouts, without the noise of a mesh";
const MEASURED: &str = "the clear width of an explicit body was unknown, and is now measured";

#[test]
fn its_files_read_the_same() {
    let mut changes = Vec::new();
    for file in FILES {
        let mut holds = |output: &str, write: &dyn Fn(&mut Vec<u8>) -> std::io::Result<()>| {
            let (name, mut new) = (format!("{file}.{output}.json"), Vec::new());
            write(&mut new).unwrap();
            let old = std::fs::read(format!("{FOLDER}/{name}")).unwrap();
            let [old, new] = [old, new].map(|json| serde_json::from_slice::<Value>(&json).unwrap());
            compare(&name, &old, Some(&new), &mut changes);
        };
        let (mut options, mut checks) = (Options::default(), CheckOptions::default());
        (options.types, checks.min_clear_width) = (true, Some(0.8));
        let model = Model::open(format!("{FOLDER}/{file}"), &options).unwrap();
        holds("schedule", &|out| model.schedule().write_json(out));
        if file == "rewritten.ifc" {
            holds("groups", &|out| model.schedule().grouped().write_json(out));
        }
        holds("check", &|out| model.check(&checks).write_json(out));
    }
    let corrected: Vec<_> = CORRECTED.iter().map(|&(place, now, _)| (place.into(), now.into())).collect();
    assert!(changes == corrected, "these have changed: {changes:#?}");
}
