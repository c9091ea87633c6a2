//! What the command takes in, and what it says of it.

use crate::command::{jamb, workplace};
use std::process::Command;

#[test]
fn options_are_taken_as_meant_or_questioned() {
    let folder = workplace();
    for (name, text) in [
        ("bare.csv", "Ajto,Width,Height\n1,900,2100\n2,800,2100"),
        (
            "marks.csv",
            "Name,Mark,Operation,X,Storey\nOffice,D01,single swing left,0,-1\nFar,D02,single swing left,5e9,1",
        ),
        ("real.toml", "[layers]\n'doors' = \"T\\u00dcR #1\"# doors\n"),
        ("loose.toml", "doors = A-DOOR"),
        ("open.toml", "\ndoors = \"A-DOOR"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    for (line, status, words) in [
        ("schedule bare.csv", 2, "--kind door"),
        (
            "schedule bare.csv --kind door --column Ajto=Mark",
            0,
            "\"1\" (line 2) and 1 more: it has no operation",
        ),
        ("schedule marks.csv --sheet Doors", 0, "--sheet has no effect"),
        ("schedule marks.csv --only d01", 0, "1 element"),
        ("schedule marks.csv --storey -1", 0, "1 element"),
        ("build marks.csv -o far.stl", 0, "precision of 500 mm"),
        ("plan marks.csv -o p.svg --cut-height 4 --unit ft", 1, "read as 4 m, since --unit"),
        ("check examples/house.ifc --min-clear-width 3 --unit ft", 1, "write 3ft"),
        ("check examples/house.ifc -o found.json", 0, "wrote found.json"),
        ("check examples/house.ifc -o found.csv", 2, "must end in .json, .bcf or .txt"),
        ("plan marks.csv --storey -1 -o real.dxf --layers real.toml", 0, "wrote"),
        ("plan marks.csv --storey -1 -o p.dxf --layers loose.toml", 0, "read line by line"),
        ("plan marks.csv --storey -1 -o p.dxf --layers open.toml", 2, "line 2: it is not valid TOML"),
    ] {
        let (found, _, said) = jamb(folder.path(), line);
        assert!(found == status && said.contains(words), "{line}: {found}: {said}");
    }
    let read =
        |name: &str| String::from_utf8_lossy(&std::fs::read(folder.path().join(name)).unwrap()).into_owned();
    assert!(read("found.json").starts_with('{') && read("real.dxf").contains("R #1"));
}

#[test]
fn an_element_of_a_model_is_chosen_by_its_mark() {
    let mut file = crate::fixture::File::new();
    let door = file.door(crate::fixture::PLAIN);
    file.door(crate::fixture::PLAIN);
    file.add(&format!("IFCRELDEFINESBYPROPERTIES(G,({door}),IFCPROPERTYSET(G,(IFCPROPERTYSINGLEVALUE('Mark',$,IFCLABEL('D7'),$))))"));
    let model = crate::fixture::try_open(file.text(), |options| options.only = vec!["D7".into()]).unwrap();
    assert_eq!(model.elements().len(), 1);
}

#[test]
fn standard_input_is_read_and_its_escapes_do_not_come_out() {
    let folder = workplace();
    let path = folder.path().join("escapes.csv");
    std::fs::write(&path, "Name,Operation\n\u{1b}[31mred\u{7}\u{202e}x,single swing left").unwrap();
    for (format, steering) in [("table", "\u{1b}\u{7}\u{202e}"), ("csv", "\u{1b}\u{7}")] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_jamb"));
        let output = command
            .args(["schedule", "-", "--format", format])
            .stdin(std::fs::File::open(&path).unwrap())
            .output()
            .unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        assert!(text.contains("red") && !text.contains(|letter| steering.contains(letter)), "{text:?}");
    }
}
