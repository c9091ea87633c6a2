//! Every command of the first release, with each of its flags and of their named values.

use crate::support::run;

/// What every command with an input takes. `a|b` stands for one run with each.
const INPUT: &str = "--source auto|parameters|explicit --symbols auto|generated|stored --storey Storey \
    --only D1 --only D2 --types --tolerance 0.5mm|1 --unit mm|cm|m|in|ft --threads 1 -q|--quiet";
const SHEET: &str =
    "-o|--output a.svg|a.dxf --scale 1:50|20 --title --layers layers.toml --output-unit mm|cm|m|in|ft";
const CHECKS: &str = "--min-clear-width 0.7|700|28in --ignore swing-unknown,too-narrow";

const COMMANDS: &[&[&str]] = &[
    &["build in.csv -o|--output a.glb|a.obj|a.stl --open 0.5 --swings", INPUT],
    &["build in.csv -o a.ifc --schema IFC2X3|IFC4|IFC4X3_ADD2"],
    #[cfg(feature = "brep")]
    &["build in.csv -o a.step|a.stp"],
    &["plan in.csv --cut-height 1.2|1200|4ft --no-walls --tags", SHEET, INPUT],
    &["elevation in.csv --apex latch|hinge", SHEET, INPUT],
    &[
        "schedule in.csv --format table|csv|json -o|--output -|a.csv|a.json --group --output-unit mm|cm|m|in|ft",
        INPUT,
    ],
    &["check in.csv --format table|json", CHECKS, INPUT],
    &["report in.csv -o|--output a.html", CHECKS, INPUT],
    &["bench --count 10 --format table|json --threads 1 -q|--quiet"],
    &["completions bash|elvish|fish|powershell|zsh"],
    &["help|-h|--help|-V|--version"],
    &["build|plan|elevation|schedule|check|report|bench|completions -h|--help"],
];

#[test]
fn its_commands_run() {
    let folder = tempfile::TempDir::new().unwrap();
    let doors =
        "Mark,Operation,Width,Height,X\nD1,single swing left,1m,2m,0m\nD2,single swing right,1m,2m,5m\n";
    std::fs::write(folder.path().join("in.csv"), doors).unwrap();
    std::fs::write(folder.path().join("layers.toml"), "doors = \"DOORS\"\n").unwrap();
    COMMANDS.iter().for_each(|parts| _ = run(folder.path(), &parts.join(" ")));
}
