//! Which lines of a DXF drawing make a section.

use crate::fixture::try_open;

/// A rectangle of 60 by 80 mm.
const OUTLINE: &str = "0 LWPOLYLINE 70 1 10 0 20 0 10 60 20 0 10 60 20 80 10 0 20 80";

/// A square of 10 mm inside it. `more` are further pairs of the entity.
fn chamber(more: &str) -> String {
    format!("0 LWPOLYLINE {more} 70 1 10 5 20 5 10 15 20 5 10 15 20 15 10 5 20 15").replace("  ", " ")
}

fn drawing(tables: &str, block: &str, entities: &str) -> String {
    let text = format!(
        "0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1251 0 ENDSEC 0 SECTION 2 TABLES {tables} 0 ENDSEC \
         0 SECTION 2 BLOCKS 0 BLOCK 2 B {block} 0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    text.split_whitespace().map(|word| format!("{word}\n")).collect()
}

/// In square millimetres, or why it has none.
fn area(drawing: impl Into<Vec<u8>>, layer: Option<&str>) -> Result<f64, String> {
    let layer = layer.map(|layer| format!("Layer = '{layer}'")).unwrap_or_default();
    let catalogue =
        format!("format = 1\n[section.own]\nFile = 'own.dxf'\n{layer}\n[[window]]\nLiningSection = 'own'");
    let file = ("own.dxf".into(), drawing.into().into());
    let model = try_open(catalogue, |options| options.files.push(file)).map_err(|error| error.to_string())?;
    let element = &model.elements()[0];
    let spec = element.spec().ok_or_else(|| format!("{:?}", element.findings()))?;
    Ok((spec.section(jamb::kernel::Member::Lining).unwrap().area() * 1e6).round())
}

fn chambers(tables: &str, block: &str, entities: &str) -> f64 {
    (4800.0 - area(drawing(tables, block, &format!("{OUTLINE} {entities}")), None).unwrap()) / 100.0
}

#[test]
fn a_line_is_dashed_by_itself_by_its_layer_or_by_its_block() {
    let tables =
        "0 LTYPE 2 Strich 49 5 49 -2 0 LTYPE 2 Voll 0 LAYER 2 guides 6 STRICH 0 LAYER 2 axes 6 CENTER2";
    for (own, count) in [
        ("6 Strich", 0.0),
        ("6 Voll", 1.0),
        ("8 Guides", 0.0),
        ("8 axes 6 ByLayer", 0.0),
        ("8 axes 6 Voll", 1.0),
    ] {
        assert_eq!(chambers(tables, "", &chamber(own)), count, "{own}");
    }
    for (own, of_insert, count) in
        [("6 BYBLOCK", "6 DASHED", 0.0), ("8 0", "8 guides", 0.0), ("8 cut", "8 guides 6 DASHED", 1.0)]
    {
        assert_eq!(chambers(tables, &chamber(own), &format!("0 INSERT 2 b {of_insert}")), count, "{own}");
    }
    let only = drawing(tables, "", &chamber("8 guides"));
    assert_eq!([area(only.clone(), None), area(only, Some("guides"))], [Ok(100.0), Ok(100.0)]);
}

#[test]
fn what_is_invisible_frozen_or_off_does_not_count() {
    let tables = "0 LAYER 2 frozen 70 1 0 LAYER 2 off 62 -7";
    for own in ["60 1", "8 frozen", "8 off", "8 Defpoints"] {
        assert_eq!(chambers(tables, "", &chamber(own)), 0.0, "{own}");
    }
    for (own, of_insert, count) in
        [("8 cut", "60 1", 0.0), ("8 cut", "8 frozen", 0.0), ("8 cut", "8 off", 1.0), ("8 0", "8 off", 0.0)]
    {
        assert_eq!(
            chambers(tables, &chamber(own), &format!("0 INSERT 2 B {of_insert}")),
            count,
            "{own} in {of_insert}"
        );
    }
}

#[test]
fn an_array_turns_with_its_block_but_does_not_scale() {
    let count = |insert: &str| chambers("", &chamber(""), &format!("0 INSERT 2 B {insert}"));
    assert_eq!([count("70 3 71 2 44 18 45 30"), count("70 3 71 2 44 18")], [6.0, 3.0]);
    // Four in a row fit only upright, and only at their own pitch.
    assert_eq!(count("10 30 50 90 70 4 44 20"), 4.0);
    assert_eq!(count("41 2 42 2 71 2 45 40"), 8.0);
    let endless = drawing("", "", "0 INSERT 2 B 70 1e9 71 1e9 44 1 45 1");
    assert!(area(endless, None).unwrap_err().contains("too many entities"));
}

#[test]
fn only_an_arc_that_counts_cannot_be_stretched() {
    let stretched = format!("{} 0 INSERT 2 B 41 2", OUTLINE.replace("70 1", "8 cut 70 1"));
    assert_eq!(area(drawing("", &chamber(""), &stretched), None), Ok(4600.0));
    let logo = drawing("", "0 CIRCLE 10 15 20 15 40 5", &stretched);
    assert_eq!(area(logo.clone(), Some("cut")), Ok(4800.0));
    assert!(area(logo, None).unwrap_err().contains("is scaled unevenly"));
}

#[test]
fn a_layer_is_found_in_a_code_page_in_escapes_and_in_unicode() {
    let text = drawing("", "", &format!("{OUTLINE} {}", chamber("8 NAME")));
    let (before, after) = text.split_once("NAME").unwrap();
    for name in [&b"\xD0\xE0\xEC\xE0"[..], br"\U+0420\U+0430\U+043C\U+0430", "Рама".as_bytes()] {
        assert_eq!(area([before.as_bytes(), name, after.as_bytes()].concat(), Some("РАМА")), Ok(100.0));
    }
}
