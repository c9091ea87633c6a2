//! Schedules in Excel workbooks.

use crate::fixture::*;
use crate::tables::{listed, says};
use std::io::{Cursor, Write};

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// The XML of rows with bars between their cells, and of merged ranges.
fn sheet(rows: &str, merged: &[&str]) -> String {
    let row = |(row, number): (&str, usize)| {
        let cells = row.split('|').zip('A'..).map(|(text, column)| match text.parse::<f64>() {
            Ok(_) => format!("<c r=\"{column}{number}\"><v>{text}</v></c>"),
            Err(_) => format!("<c r=\"{column}{number}\" t=\"inlineStr\"><is><t>{text}</t></is></c>"),
        });
        format!("<row r=\"{number}\">{}</row>", cells.collect::<String>())
    };
    let rows: String = rows.lines().zip(1..).map(row).collect();
    let merged: String = merged.iter().map(|range| format!("<mergeCell ref=\"{range}\"/>")).collect();
    format!("<worksheet><sheetData>{rows}</sheetData><mergeCells>{merged}</mergeCells></worksheet>")
}

fn workbook(sheets: &[(&str, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, text: &str| {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default().compression_level(Some(1)))
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    };
    let (mut names, mut relations) = (String::new(), String::new());
    for ((name, xml), id) in sheets.iter().zip(1..) {
        add(&format!("xl/worksheets/sheet{id}.xml"), xml);
        names += &format!("<sheet name=\"{name}\" sheetId=\"{id}\" r:id=\"r{id}\"/>");
        relations += &format!(
            "<Relationship Id=\"r{id}\" Type=\"{RELATIONS}/worksheet\" Target=\"worksheets/sheet{id}.xml\"/>"
        );
    }
    add(
        "_rels/.rels",
        &format!(
            "<Relationships><Relationship Id=\"r\" Type=\"{RELATIONS}/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>"
        ),
    );
    let formats = r#"<numFmts><numFmt numFmtId="164" formatCode="&quot;D&quot;000"/><numFmt numFmtId="165" formatCode="0&quot; cm&quot;"/></numFmts>"#;
    let styles = [0, 2, 164, 165].map(|id| format!("<xf numFmtId=\"{id}\"/>")).concat();
    add("xl/styles.xml", &format!("<styleSheet>{formats}<cellXfs>{styles}</cellXfs></styleSheet>"));
    add("xl/workbook.xml", &format!("<workbook xmlns:r=\"{RELATIONS}\"><sheets>{names}</sheets></workbook>"));
    add("xl/_rels/workbook.xml.rels", &format!("<Relationships>{relations}</Relationships>"));
    archive.finish().unwrap().into_inner()
}

#[test]
fn each_sheet_with_a_table_is_read_or_the_one_that_is_chosen() {
    let doors = "Block A\nLevel|No.|Size (m)||Hand|Frame|\n||W|H||Type|Finish\nL1|101|0.9|2.125|LH|F1|Paint\n|102|0.8|2.1|RH\nTotal||1.7";
    let bytes = workbook(&[
        ("Cover", sheet("Name|Block A", &[])),
        ("Doors", sheet(doors, &["A1:G1", "A2:A3", "B2:B3", "C2:D2", "E2:E3", "F2:G2", "A4:A5"])),
        ("Fenster", sheet("Pos.|Breite|Höhe|Öffnungsart\n1|1200|1400|fest", &[])),
    ]);
    let (model, window) = (open(bytes.clone()), "1 window SINGLE_PANEL FIXEDCASEMENT 1200x1400");
    assert_eq!(
        listed(&model),
        ["101 door SINGLE_SWING_LEFT 900x2125", "102 door SINGLE_SWING_RIGHT 800x2100", window]
    );
    let second = &model.elements()[1];
    assert!(second.storey() == Some("L1") && second.to_string().ends_with("(sheet \"Doors\", row 5)"));
    assert!(says(&model, "[\"Cover\"] have no table") && rows(&model)[0]["properties"]["Frame Type"] == "F1");
    let chosen = |name: &str| try_open(bytes.clone(), |options| options.sheet = Some(name.into()));
    assert_eq!(listed(&chosen("fenster").unwrap()), [window]);
    assert!(chosen("Roof").unwrap_err().contains("its sheets are [\"Cover\", \"Doors\", \"Fenster\"]"));
}

#[test]
fn a_small_workbook_cannot_take_all_memory() {
    let rows = "Mark|Width|Height\n".repeat(2000);
    for (xml, limit) in
        [(" ".repeat(129 << 20), "unpacks to more"), (sheet(&rows, &["A1:XFD1048576"]), "cells take more")]
    {
        assert!(try_open(workbook(&[("Doors", xml)]), |_| {}).unwrap_err().contains(limit));
    }
}

#[test]
fn a_cell_is_what_its_number_format_shows() {
    let plain = sheet("Door No.|Width|Height|Hand\n1.1|90|2100|LH\n7|900|2100|LH", &[]);
    let styled = [("A2", 1), ("A3", 2), ("B2", 3)].into_iter().fold(plain, |xml, (cell, style)| {
        xml.replace(&format!("r=\"{cell}\""), &format!("r=\"{cell}\" s=\"{style}\""))
    });
    let model = open(workbook(&[("Doors", styled)]));
    assert_eq!(
        listed(&model),
        ["1.10", "D007"].map(|mark| format!("{mark} door SINGLE_SWING_LEFT 900x2100"))
    );
}

#[test]
fn a_formula_with_no_stored_value_is_never_silently_empty() {
    let with_cell = |cell: &str| {
        let plain = sheet("Mark|Width|Height|FireRating\nD05|900|2100|30", &[]);
        workbook(&[("Doors", plain.replace("<c r=\"D2\"><v>30</v></c>", cell))])
    };
    let changes = |bytes: &[u8]| jamb::Changes::from_bytes("edited", bytes, &jamb::Options::default());
    let message = "sheet \"Doors\", row 2: a formula has no stored value";
    let uncalculated = with_cell("<c r=\"D2\"><f>2*30</f><v></v></c>");
    assert!(changes(&uncalculated).unwrap_err().to_string().contains(message));
    assert!(says(&open(uncalculated), message));
    let gives_no_text = with_cell("<c r=\"D2\" t=\"str\"><f>\"\"</f><v></v></c>");
    assert!(changes(&gives_no_text).is_ok() && !says(&open(gives_no_text), message));
}
