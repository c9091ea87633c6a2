//! The commands, flags and named values that the second release added.

use crate::support::run;

/// What every command with an input takes.
const INPUT: &str = "--source fitted --sheet Doors --column Across=Width|Across=property|Across=ignore \
    --kind door|window";
const CHECKS: &str = "--rules ada|rules.toml --rules ada --ignore too-narrow";

const COMMANDS: &[&[&str]] = &[
    &["build in.csv -o a.glb --open 1 --tilt --parts", INPUT],
    &["build map.ifc -o a.glb --map-coordinates"],
    &["fit in.csv -o|--output a.toml", INPUT],
    &["plan in.csv -o a.pdf --paper A4|A3|A2|A1|A0|Letter|Tabloid|ARCH-D --square --findings", CHECKS, INPUT],
    &["plan in.csv -o a.svg --min-clear-width 0.7"],
    &["plan map.ifc -o a.dxf --map-coordinates"],
    &["elevation in.csv -o a.pdf|a.svg --sections --paper A4 --map-coordinates", INPUT],
    &["schedule in.csv -o a.xlsx --format xlsx --property A.B --property C", INPUT],
    &["schedule in.csv --ug 0|1,1|100 --uf 0|1.4|100 --upanel 0|1|100 --psi 0|0.06|100"],
    &["cutlist in.csv -o|--output a.csv|a.xlsx|a.json|a.txt --output-unit mm|cm|m|in|ft", INPUT],
    &["cutlist in.csv -o a.out --format table|csv|json|xlsx"],
    &["check in.csv -o|--output a.json|a.bcf|a.bcfzip|a.txt", CHECKS, INPUT],
    &["check in.csv -o a.out --format bcf"],
    &["report in.csv -o a.html", CHECKS, INPUT],
    &["fit|cutlist -h|--help"],
];

/// A door in a project that has a map conversion.
const ON_A_MAP: &str = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,$,$);
#2=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$);
#3=IFCMAPCONVERSION(#1,#2,500000.,5400000.,0.,1.,0.,1.);
#4=IFCDOOR('0000000000000000000001',$,'D1',$,$,$,$,$,2.1,0.9,$,.SINGLE_SWING_LEFT.,$);
ENDSEC;END-ISO-10303-21;";

#[test]
fn its_commands_run() {
    let folder = tempfile::TempDir::new().unwrap();
    let doors = "Mark,Operation,Across,Height,X\nD1,single swing left,1.2m,2m,0m\n";
    std::fs::write(folder.path().join("in.csv"), doors).unwrap();
    std::fs::write(folder.path().join("map.ifc"), ON_A_MAP).unwrap();
    std::fs::write(folder.path().join("rules.toml"), include_str!("files/rules.toml")).unwrap();
    COMMANDS.iter().for_each(|parts| _ = run(folder.path(), &parts.join(" ")));
}

#[test]
fn its_benchmark_has_its_fields() {
    let printed = run(".".as_ref(), "bench --count 10 --format json --threads 1");
    let report: serde_json::Value = serde_json::from_slice(&printed).unwrap();
    let of_runs = ["backend", "threads", "mode", "ns_per_element", "spread", "times_fill"];
    assert!(["mix", "count", "triangles", "bytes"].iter().all(|field| report.get(field).is_some()));
    assert!(of_runs.iter().all(|field| report["runs"][0].get(field).is_some()));
}
