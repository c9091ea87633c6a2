#![no_main]

use std::io::{Cursor, Write};

const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// A workbook of one sheet. Zero bytes divide `bytes` into the XML of the sheet, the shared strings and the styles.
fn workbook(bytes: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="a" Type="{RELATIONS}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let book = format!(
        r#"<workbook xmlns:r="{RELATIONS}"><sheets><sheet name="Doors" sheetId="1" r:id="a"/></sheets></workbook>"#
    );
    let (to_book, to_sheet) =
        (relation("officeDocument", "xl/workbook.xml"), relation("worksheet", "worksheets/sheet1.xml"));
    let fixed =
        [("_rels/.rels", &to_book), ("xl/workbook.xml", &book), ("xl/_rels/workbook.xml.rels", &to_sheet)];
    let given = ["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/styles.xml"]
        .into_iter()
        .zip(bytes.splitn(3, |&byte| byte == 0));
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, part) in fixed.map(|(name, part)| (name, part.as_bytes())).into_iter().chain(given) {
        archive.start_file(
            name,
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
        )?;
        archive.write_all(part)?;
    }
    Ok(archive.finish()?.into_inner())
}

// A mutation inside an archive only breaks its checksum, so what is no archive is packed into one.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = if bytes.starts_with(b"PK") { bytes.into() } else { workbook(bytes).unwrap_or_default() };
    jamb_fuzz::exercise_as("fuzz.xlsx", file);
});
