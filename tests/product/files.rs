//! The same model, however it is saved.

use crate::fixture::*;
use std::io::Write;

pub fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// With `change` applied to what is not inside a string.
fn outside_strings(text: &str, change: impl Fn(&str) -> String) -> String {
    text.split('\'')
        .enumerate()
        .map(|(index, run)| if index % 2 == 0 { change(run) } else { run.into() })
        .collect::<Vec<_>>()
        .join("'")
}

fn without_ids(bytes: Vec<u8>) -> serde_json::Value {
    let mut rows = rows(&open(bytes));
    rows.as_array_mut().unwrap().iter_mut().for_each(|row| _ = row["id"].take());
    rows
}

#[test]
fn every_way_of_saving_gives_the_same_schedule() {
    let named = |name: &str| HOUSE.replace("'D01'", &format!("'{name} (1); #2=/* x */'"));
    let clean = named("Tür");
    let (head, data) = clean.split_once("DATA;\n").unwrap();
    let (data, tail) = data.split_once("ENDSEC;").unwrap();
    let wrapped: Vec<String> = data
        .replace('\n', "")
        .chars()
        .collect::<Vec<_>>()
        .chunks(72)
        .map(|line| line.iter().collect())
        .collect();
    let variants: Vec<(&str, Vec<u8>)> = vec![
        ("byte-order mark", format!("\u{feff}{clean}").into()),
        ("UTF-16 LE", utf16(&format!("\u{feff}{clean}"), u16::to_le_bytes)),
        ("UTF-16 BE with no mark", utf16(&clean, u16::to_be_bytes)),
        ("Windows-1252", clean.chars().map(|letter| letter as u8).collect()),
        ("escapes", named(r"T\X2\00FC\X0\r").into()),
        ("CR LF", clean.replace('\n', "\r\n").into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("one line", clean.replace('\n', "").into()),
        ("lower case", outside_strings(&clean, str::to_lowercase).into()),
        (
            "spaces",
            outside_strings(&clean, |run| {
                run.replace(',', " ,\n\t").replace('(', " ( ").replace('=', " = ").replace(')', " ) ")
            })
            .into(),
        ),
        (
            "comments",
            outside_strings(&clean, |run| run.replace(',', ",/* it's; #1=A() */").replace(";\n", ";/*'*/\n"))
                .into(),
        ),
        ("hard wrapping", format!("{head}DATA;\n{}\nENDSEC;{tail}", wrapped.join("\r\n")).into()),
        (
            "forward references",
            format!("{head}DATA;\n{}\nENDSEC;{tail}", data.lines().rev().collect::<Vec<_>>().join("\n"))
                .into(),
        ),
        ("huge ids", outside_strings(&clean, |run| run.replace('#', "#9000000000")).into()),
        ("stars for unset", outside_strings(&clean, |run| run.replace('$', "*")).into()),
        ("two headers", format!("{head}{clean}").into()),
        ("a draft schema", clean.replace("('IFC4')", "('IFC4X3_RC2')").into()),
        (
            "an archive",
            zipped(&[
                ("notes.txt", b"hello"),
                ("__MACOSX/._a.ifc", b"\0\x05"),
                ("folder/model.IFC", clean.as_bytes()),
            ]),
        ),
    ];
    let expected = without_ids(clean.clone().into());
    assert_eq!(expected[1]["name"], "Tür (1); #2=/* x */");
    for (name, bytes) in variants {
        assert!(without_ids(bytes) == expected, "{name}");
    }
}

#[test]
fn bare_apostrophes_are_read_and_reported_once() {
    let model = open(
        HOUSE
            .replace("'D01'", "'5' door'")
            .replace("'D02',$,$", "'3' x 7'',$,$")
            .replace("'D03',$,$", "'6'',$,$"),
    );
    let names: Vec<_> = model
        .elements()
        .iter()
        .filter_map(|element| element.name())
        .filter(|name| name.contains('\''))
        .collect();
    assert_eq!(names, ["5' door", "3' x 7'", "6'"]);
    assert!(model.notes().len() == 1 && model.elements().iter().all(|element| element.findings().is_empty()));
}

pub const IFC4_XML: &str = include_str!("../data/door-ifc4.ifcxml");
const IFC2X3_XML: &str = include_str!("../data/door-ifc2x3.ifcxml");

#[test]
fn both_flavours_of_ifcxml_are_read() {
    for bytes in [
        IFC4_XML.into(),
        IFC2X3_XML.into(),
        utf16(IFC4_XML, u16::to_le_bytes),
        zipped(&[("a.ifcxml", IFC2X3_XML.as_bytes())]),
    ] {
        let model = open(bytes);
        let [door] = model.elements() else { panic!("one door") };
        assert_eq!((door.name(), door.id(), door.storey()), (Some("Tür & Tor"), Some(12), Some("0")));
        assert_eq!((extent(door), door.plan().swings.len()), ([[1000, 0, 0], [1900, 120, 2100]], 1));
    }
    assert!(
        (volume(&mesh(&open_as(IFC4_XML, jamb::kernel::Preference::Explicit).elements()[0])) - 1.0).abs()
            < 1e-6
    );
}
