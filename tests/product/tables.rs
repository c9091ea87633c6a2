//! Door and window schedules as people write them.

use crate::files::utf16;
use crate::fixture::*;
use jamb::kernel::{Kind, Parameter};
use jamb::{Code, Element, Model, Unit};
use serde_json::json;

const CATALOGUE: &str = include_str!("../../examples/catalogue.csv");

/// Each element's mark or name, operation, panels and size in millimetres.
pub fn listed(model: &Model) -> Vec<String> {
    let line = |element: &Element| {
        let spec = element.spec().unwrap_or_else(|| panic!("{element}: {:?}", element.findings()));
        let panels: String =
            spec.panels().iter().map(|panel| format!(" {}", panel.operation().name())).collect();
        let [width, height] = element.size().map(|size| (size.unwrap() * 1e3).round());
        let name = element.mark().or(element.name().map(Into::into)).unwrap_or_default();
        format!("{name} {} {}{panels} {width}x{height}", element.kind(), element.operation())
    };
    model.elements().iter().map(line).collect()
}

pub fn refusal(text: &str) -> String {
    try_open(text, |_| {}).unwrap_err()
}

pub fn says(model: &Model, words: &str) -> bool {
    let findings = model.elements().iter().flat_map(Element::findings).map(|finding| finding.message);
    model.notes().iter().cloned().chain(findings).any(|message| message.contains(words))
}

#[test]
fn one_door_reads_the_same_from_any_schedule() {
    for text in [
        "Door No.,Size,Hand\nD1,900x2100,LH",
        "Door Ref,W (mm),H (mm),Handing\nD1,900,2100,RHR",
        "Mark,Size (H x W),Swing\nD1,210 × 90 cm,Left hand",
        "Mark,Type,Width,Height\nD1,single swing left,900,2100",
        "Mark,Name,Type,Operation,Width,Height\nD1,Office,A,single swing left,900,2100",
        "Türnummer;Raum;Breite;Höhe;Anschlag\nD1;Büro;0,90;2,10;DIN rechts",
        "Türliste\nAlle Maße in cm\nNr.;Rohbaumaß (B x H);DIN\nD1;90/210;R",
        "Repère;Largeur (m);Hauteur (m);Sens d'ouverture\nD1;0,9;2,1;poussant gauche",
        "ID,Width,Height,Opening,Unit\nD1,９００,2100,Left,ea",
        "Merk;Breedte;Hoogte;Draairichting\nD1;900;2100;rechts",
        "Puerta;Ancho (cm);Alto (cm);Mano\nD1;90;210;izquierda",
        "Door schedule (cm)\nName,Operation,Width,Height\nD1,single swing left,90,210",
        "Mark,Width,Height,Hand\n,[m],cm,-\nD1,0.9,210,LH\n,,,\nTotal,0.9,210,",
        "Mark,Size (cm),,Frame,,Hand\n,Width,Height,Width,Material,\nD1,90,210,5,Steel,LH",
        ",Door,,,Frame,\nMark,Width,Height,Hand,Type,Height\nD1,900,2100,LH,F1,2150",
        "Mark,Leaf width,Leaf height,Clear width,Width,Height,Hand,Weight\nD1,826,2040,780,900,2100,LH,n/a",
    ] {
        assert_eq!(listed(&open(text)), ["D1 door SINGLE_SWING_LEFT 900x2100"], "{text}");
    }
}

#[test]
fn unrelated_columns_are_properties_and_a_quantity_counts() {
    let model = open(
        "Door Schedule - Block A,,,,,,,\nDoor No.,Room,Level,Type,Width,Height,Qty,Finish\n\
         D01,Lobby,Ground,Single,900,2100,1,Oak\nD02,Office,Ground,Double,1600,2100,2,n/a\n,,,,,,3,",
    );
    assert_eq!(
        listed(&model),
        ["D01 door NOTDEFINED SWINGING 900x2100", "D02 door DOUBLE_DOOR_SINGLE_SWING 1600x2100"]
    );
    let (rows, first) = (rows(&model), &model.elements()[0]);
    assert_eq!((first.storey(), first.hand(), codes(first)), (Some("Ground"), None, vec![Code::UnknownHand]));
    assert_eq!(rows[0]["properties"], json!({"Room": "Lobby", "Qty": "1", "Finish": "Oak"}));
    assert!(
        rows[1]["quantity"] == 2
            && says(&model, "properties: \"Room\", \"Finish\"")
            && says(&model, "line 5")
    );
    let ifc = written(|out| model.write(jamb::Format::Ifc, &Default::default(), out));
    assert!(String::from_utf8(ifc).unwrap().contains("('Room',$,IFCLABEL('Lobby'),$)"));
    let grouped = written(|out| model.schedule().grouped().write_csv(out));
    assert!(String::from_utf8(grouped).unwrap().contains("Double,door,2,"));
}

#[test]
fn the_trades_words_are_operations() {
    for (kind, words, built) in [
        ("door", "RH", "SINGLE_SWING_RIGHT"),
        ("door", "LHR", "SINGLE_SWING_RIGHT"),
        ("door", "DIN links", "SINGLE_SWING_RIGHT"),
        ("door", "left", "SINGLE_SWING_LEFT"),
        ("door", "Pair", "DOUBLE_DOOR_SINGLE_SWING"),
        ("door", "Bi-fold right", "FOLDING_TO_RIGHT"),
        ("door", "Sliding", "NOTDEFINED SLIDING"),
        ("door", "Schiebetür 2-flg.", "DOUBLE_DOOR_SLIDING"),
        ("door", "single swing", "NOTDEFINED SWINGING"),
        ("window", "Double hung", "DOUBLE_PANEL_HORIZONTAL SLIDINGVERTICAL SLIDINGVERTICAL"),
        ("window", "Casement", "SINGLE_PANEL OTHEROPERATION"),
        ("window", "Casement LH", "SINGLE_PANEL SIDEHUNGLEFTHAND"),
        ("window", "Dreh-Kipp links", "SINGLE_PANEL TILTANDTURNRIGHTHAND"),
        ("door", "Leaf and a half", "DOUBLE_DOOR_SINGLE_SWING"),
        ("door", "single swing left FD30", "SINGLE_SWING_LEFT"),
        ("window", "DKL", "SINGLE_PANEL TILTANDTURNRIGHTHAND"),
        ("window", "Dreh/Dreh-Kipp", "DOUBLE_PANEL_VERTICAL SIDEHUNGLEFTHAND TILTANDTURNRIGHTHAND"),
        ("window", "Fixed", "SINGLE_PANEL FIXEDCASEMENT"),
        ("window", "fixed + awning", "DOUBLE_PANEL_VERTICAL FIXEDCASEMENT TOPHUNG"),
    ] {
        let model = open(format!("Mark,Kind,Operation,Width,Height\n1,{kind},{words},1200,2100"));
        assert_eq!(listed(&model), [format!("1 {kind} {built} 1200x2100")]);
    }
    for (words, message) in
        [("banana", "the valid names are SINGLE_SWING_LEFT, "), ("LH RH", "both left and right")]
    {
        let model = open(format!("Mark,Operation,Width\nD1,{words},900"));
        assert!(model.elements()[0].has_failed() && says(&model, message), "{words}");
    }
}

#[test]
fn the_kind_is_found_or_asked_for_once() {
    let kinds = |model: Model| model.elements().iter().map(Element::kind).collect::<Vec<_>>();
    let plain = open("Mark,Width,Height\nD01,900,2100\nW01,800,1200");
    assert!(plain.elements().iter().all(|element| codes(element) == [Code::Assumed]));
    assert_eq!(kinds(plain), Kind::ALL);
    let two = "Doors\nMark,Width,Height\n1,900,2100\n\nWindows\nNo.,Height,Width\n2,800,1200";
    assert_eq!(listed(&open(two)), ["1 door NOTDEFINED NOTDEFINED 900x2100", "2 window NOTDEFINED 1200x800"]);
    let bare = "Mark,Width,Height\n1,900,2100";
    assert!(refusal(bare).contains("the option kind"));
    assert_eq!(kinds(try_open(bare, |options| options.kind = Some(Kind::Window)).unwrap()), [Kind::Window]);
}

#[test]
fn a_width_or_a_name_can_say_that_it_is_a_pair() {
    for text in ["Door No.,Width,Height\n1,PR 3'-0\",7'-0\"", "No.,Name,Width,Height\n1,Double door,6',7'"] {
        assert_eq!(listed(&open(text)), ["1 door DOUBLE_DOOR_SINGLE_SWING 1829x2134"]);
    }
}

#[test]
fn revits_export_is_read() {
    let text = "\u{feff}\"Door Schedule\"\t\"\"\r\n\"Mark\"\t\"Family and Type\"\t\"Width\"\t\"Height\"\t\"Thickness\"\t\"Rough Width\"\r\n\"\"\t\"\"\r\n\
        \"Level 1\"\t\"\"\r\n\"101\"\t\"Double-Flush: 72 x 84\"\t\"6' - 0\"\"\"\t\"7' - 0\"\"\"\t\"0' - 1 3/4\"\"\"\t\"6' - 2\"\"\"\r\n\
        \"Level 1: 1\"\r\n\"Grand total: 1\"\r\n";
    let model = open(utf16(text, u16::to_le_bytes));
    assert_eq!(listed(&model), ["101 door DOUBLE_DOOR_SINGLE_SWING 1829x2134"]);
    let door = &model.elements()[0];
    assert_eq!(
        (door.storey(), door.layout().unwrap().default_of(Parameter::LiningThickness)),
        (Some("Level 1"), Some(0.05))
    );
}

#[test]
fn a_doubtful_table_is_refused_with_its_cause() {
    for (text, cause) in [
        (
            "Mark,Widht,Height\nD1,900,2100",
            "line 1: the column \"Widht\" is not known; the nearest valid name is Width",
        ),
        ("Mark,Width,Breite,Height\nD1,900,800,2100", "\"Width\" and \"Breite\" are ambiguous"),
        ("Mark,Clear width,Height\nD1,900,2100", "\"Clear width\" is not known to be the Width"),
        (
            "Mark,Width (mm),Height\n,cm,cm\nD1,90,210",
            "line 2: the column \"Width (mm)\" is in mm by its name",
        ),
        ("Mark,Width,Height\n\"D1,900,2100\nD2,900,2100\n", "line 2: a quote is opened and never closed"),
        ("format\u{a0}= 1\n[[door]]", "line 1: it is not valid TOML: the line has a no-break space"),
    ] {
        assert!(refusal(text).contains(cause), "{}", refusal(text));
    }
}

#[test]
fn a_column_can_be_named() {
    let with = |pairs: &[(&str, &str)]| {
        try_open("Ajto,Szeles (cm),Magas,Width\nD1,90,2.1,7", |options| {
            options.columns = pairs.iter().map(|&(name, key)| (name.into(), key.into())).collect()
        })
    };
    let model = with(&[("ajto", "Mark"), ("Szeles", "width"), ("Magas", "Height (m)")]).unwrap();
    assert_eq!(listed(&model), ["D1 door NOTDEFINED NOTDEFINED 900x2100"]);
    assert!(
        with(&[("Ajto", "Mark"), ("Gone", "Height")]).unwrap_err().contains("there is no column \"Gone\"")
    );
    assert!(with(&[("Ovi", "Mrak"), ("Leveys", "Width")]).unwrap_err().contains("\"Mrak\""));
}

#[test]
fn a_schedule_of_jambs_reads_back() {
    for (model, unit) in [(open(HOUSE), Unit::Millimetre), (open(CATALOGUE), Unit::Inch)] {
        let again = open(written(|out| model.schedule().with_unit(unit).write_csv(out)));
        let (before, after) = (rows(&model), rows(&again));
        for index in 0..model.elements().len() {
            for field in [
                "global_id",
                "kind",
                "mark",
                "name",
                "type_name",
                "storey",
                "operation",
                "hand",
                "width",
                "height",
                "fire_rating",
                "is_external",
            ] {
                assert_eq!(before[index][field], after[index][field], "{field} of {index}");
            }
        }
        let grouped = written(|out| model.schedule().grouped().write_csv(out));
        assert!(try_open(grouped, |_| {}).unwrap_err().contains("without the option group"));
    }
}

#[test]
fn spellings_and_extra_rows_keep_geometry_and_ids() {
    let read = |text: &str| {
        let mut rows = rows(&open(text));
        rows.as_array_mut().unwrap().iter_mut().for_each(|row| _ = row["id"].take());
        rows
    };
    let clean = CATALOGUE.replace("Room door", "Tür 1");
    for text in [
        clean.replacen("Tür 1", "Tu\u{308}r\u{a0}1", 1),
        clean.replacen("2100,50,", "2100,50.0,", 1).replace(",,,,,Oak", ",n/a,N/A,-,,Oak"),
        clean.replacen('\n', "\n,,,,-,-,-,,,-,-,,,m,m,-\n", 1),
        format!("{clean}Total,,,,270,470,155,,,50,50,,,2,3,90\n"),
    ] {
        assert_eq!(read(&text), read(&clean), "{text}");
    }
    let ids = |names: &str| read(&format!("Name,Kind\n{}", names.replace(';', ",door\n")));
    assert_eq!(ids("Tu\u{308}r;Tür;")[1]["global_id"], ids("Tür;")[0]["global_id"]);
}

#[test]
fn what_is_assumed_idle_or_absurd_says_so() {
    for (columns, values, code, words) in [
        ("Width,Height", ",", Code::Assumed, "a width of 900 mm and a height of 2100 mm"),
        ("Panel Depth", "44", Code::Assumed, "it has no lining"),
        ("Frame Depth,Frame Thickness", "150,32", Code::NoEffect, "a door's frame is its LiningDepth"),
        ("GlassThickness", "24", Code::NoEffect, "GlassThickness has no effect"),
        ("Panel1GlazingRows", "3", Code::NoEffect, "GlazingRows of panel 1"),
        ("Angle", "90", Code::NoEffect, "without X, Y or Z"),
        ("PanelDepth", "900 mm", Code::WrongUnit, "implausible"),
        ("Panel1Depth", "900", Code::WrongUnit, "implausible"),
        ("Hand,Width", "RH,900", Code::Assumed, "built as SINGLE_SWING_RIGHT"),
        ("PanelOperation", "swingng", Code::Broken, "nearest valid name is SWINGING"),
        ("X", "1.001e12", Code::Broken, "limit of 1,000,000 km"),
    ] {
        let model = open(format!("Operation,{columns}\nsingle swing left,{values}"));
        assert!(
            codes(&model.elements()[0]).contains(&code) && says(&model, words),
            "{columns}: {:?}",
            model.elements()[0].findings()
        );
    }
    assert!(says(&open("Partitioning,Operation\nSINGLE_PANEL,top hng"), "nearest valid name is TOPHUNG"));
}

#[test]
fn a_group_counts_its_depths() {
    let model = open(
        "Name,Operation,LiningDepth\nA,single swing left,100\nA,single swing left,200\nA,single swing right,200",
    );
    let text = written(|out| model.schedule().with_unit(Unit::Millimetre).grouped().write_csv(out));
    assert!(String::from_utf8(text).unwrap().contains("100: 1, 200: 2"));
}

#[test]
fn a_side_light_is_closed_at_its_foot() {
    let model = open(
        "format = 1\n[[door]]\nWidth = 2000\nGrid.across = ['glazing', { fill = 'SINGLE_SWING_LEFT', length = 900 }]",
    );
    let elevation = model.elements()[0].elevation(Default::default());
    let mut segments = elevation.strokes.iter().flat_map(|stroke| stroke.segments.iter());
    assert!(segments.any(|segment| segment.distance(glam::dvec2(0.5, 0.0)) < 1e-9));
}

#[test]
fn a_grid_has_the_limit_that_the_manual_states() {
    for (cells, fails) in [(100, false), (134, true)] {
        let model = open(format!(
            "format = 1\n[[window]]\nWidth = 90000\nGrid.across = [{{ fill = 'glazing', repeat = {cells} }}]"
        ));
        assert_eq!(model.elements()[0].has_failed(), fails);
    }
}

#[test]
fn what_a_late_row_shows_holds_for_the_whole_table() {
    let rows = |sizes: &str, count: usize| format!("D,left,{sizes}\n").repeat(count);
    let table = |late: String| open(format!("Doors\nMark,Hand,Width,Height\n{}{late}", rows("90,210", 600)));
    let alike = table(rows("80,200", 1));
    assert!(says(&alike, "so the unit \"cm\" is assumed; ") && codes(&alike.elements()[0]).is_empty());
    // Most sizes are millimetres, so the first are exceptions.
    let mixed = table(rows("900,2100", 700));
    assert!(
        !says(&mixed, "so the unit \"cm\" is assumed; ") && codes(&mixed.elements()[0]) == [Code::Assumed]
    );
    assert!(mixed.elements().iter().all(|door| door.size() == [Some(0.9), Some(2.1)]));
}

#[test]
fn headings_and_further_tables_count_far_down_a_long_file() {
    let rows = |letter: char| (0..700).map(|row| format!("{letter}{row},900,2100\n")).collect::<String>();
    let header = "Mark,Width,Height\n";
    let text = format!(
        "Doors\n{header}Level 1\n{}Level 2\n{}Windows\nMark,Height,Width\n{}",
        rows('A'),
        rows('B'),
        rows('C')
    );
    let model = open(text);
    let [a, b, c] = [699, 1399, 2099].map(|index| &model.elements()[index]);
    assert_eq!([a.storey(), b.storey(), c.storey()], [Some("Level 1"), Some("Level 2"), None]);
    assert_eq!([a.kind(), b.kind(), c.kind()], [Kind::Door, Kind::Door, Kind::Window]);
    assert_eq!(c.size(), [Some(2.1), Some(0.9)]);
    assert!(c.to_string().ends_with("(line 2106)"), "{c}");
}

#[test]
fn types_stand_clear_of_each_other_with_their_symbols() {
    let model = open(
        "Operation,Width\nSLIDING_TO_LEFT,1500\nSLIDING_TO_RIGHT,1500\nSLIDING_TO_LEFT,2000\nREVOLVING,2000\n",
    );
    let span = |element: &Element| {
        let bounds = element.plan().bounds();
        [bounds.min.x, bounds.max.x + 0.59]
    };
    assert!(model.elements().iter().flat_map(span).is_sorted());
}
