//! Catalogues as people save them.

use crate::files::utf16;
use crate::fixture::*;
use jamb::kernel::{Parameter, Role};
use jamb::{Code, Unit};

const CLEAN: &str = "Name,Operation,Width,Height,LiningThickness\nTür,SINGLE_SWING_LEFT,914.4,2100,50\n";

#[test]
fn a_csv_reads_the_same_however_it_is_saved() {
    let variants: [Vec<u8>; 9] = [
        "\u{feff}Door types, spring;;;;\r\n;;;;\r\nNAME;operation;overall_width;Overall Height;lining thickness\r\n\r\nTür;single swing left;914,4;2100;50\r\n;;;;\r\n".into(),
        utf16(&format!("\u{feff}{}", CLEAN.replace(',', "\t")), u16::to_le_bytes),
        CLEAN.chars().map(|letter| letter as u8).collect(),
        CLEAN.replace('\n', "\r").into(),
        "Name,Operation,Width (in),Height [m],LiningThickness_cm\nTür,Single_Swing_Left,36,\"2,1\",5".into(),
        "Name, Operation, Width, Height, LiningThickness, Notes\nTür, SINGLE_SWING_LEFT, 3'-0\", 2.1 m, 50mm, new".into(),
        "sep=;\nAll sizes in cm\nName;Operation;Width;Height;LiningThickness\nTür;SINGLE_SWING_LEFT;91,44;210;5".into(),
        format!("{CLEAN}{}\n", CLEAN.lines().next().unwrap()).into(),
        "format = 1\nunit = 'm'\n[[door]]\nname = 'Tür'\noperation = 'single swing left'\nwidth = '36in'\nheight = 2.1\nlining_thickness = 0.05".into(),
    ];
    let read = |bytes: Vec<u8>| {
        let mut rows = rows(&open(bytes));
        rows[0]["id"].take();
        rows
    };
    let expected = read(CLEAN.into());
    assert_eq!((&expected[0]["name"], &expected[0]["clear_width"]), (&"Tür".into(), &0.7744.into()));
    for (index, bytes) in variants.into_iter().enumerate() {
        assert_eq!(read(bytes), expected, "variant {index}");
    }
}

#[test]
fn an_unknown_name_gets_its_line_and_the_nearest_valid_one() {
    for (text, message) in [
        (
            format!("Title\n\n{}", CLEAN.replace("LiningThickness", "LinningThick")),
            "line 3: the column \"LinningThick\" is not known; the nearest valid name is LiningThickness",
        ),
        (
            "format = 1\n[[door]]\nWidht = 900".into(),
            "line 3: the key \"Widht\" is not known; the nearest valid name is OverallWidth",
        ),
        ("[[door]]\nWidth = 900".into(), "line 1: a catalogue must start with format = 1"),
        ("format = 2".into(), "line 1: it has format 2"),
        ("format = 1\n[[door]\n".into(), "line 2: it is not valid TOML"),
    ] {
        let error = try_open(text, |_| {}).unwrap_err();
        assert!(error.starts_with(&format!("test: {message}")), "{error}");
    }
}

#[test]
fn a_bad_row_fails_alone() {
    for (row, message) in [
        (
            "B,SINGLE_SWNG_RIGHT,900,2100,50",
            "Operation \"SINGLE_SWNG_RIGHT\" is not known; the nearest valid name is SINGLE_SWING_RIGHT",
        ),
        ("B,SINGLE_PANEL,wide,2100,50", "OverallWidth \"wide\" is no length"),
        ("B,SINGLE_SWING_LEFT,900,2100,480", "LiningThickness 480 mm leaves no opening in a width of 900 mm"),
        (
            "B,SINGLE_SWING_LEFT,0.9,2.1,0.05",
            "if \"0.9 m\" is meant, write that or use the option unit = \"m\"",
        ),
        ("B,SINGLE_SWING_LEFT,900,5,2100,50", "stands under no column name"),
    ] {
        let model = open(format!("{CLEAN}\n{row}"));
        let [good, bad] = model.elements() else { panic!("two rows") };
        assert!(
            !good.has_failed() && bad.has_failed() && bad.to_string().ends_with("\"B\" (line 4)"),
            "{bad}"
        );
        assert!(bad.findings()[0].message.contains(message), "{:?}", bad.findings());
    }
}

#[test]
fn an_implausible_size_is_questioned() {
    let text = "Name,Operation,Width,Height,LiningThickness\nA,SINGLE_SWING_LEFT,90,210,5";
    assert_eq!(codes(&open(text).elements()[0]), [Code::WrongUnit]);
    let model = try_open(text, |options| options.unit = Some(Unit::Centimetre)).unwrap();
    assert!(codes(&model.elements()[0]).is_empty() && extent(&model.elements()[0])[1][0] == 900);
}

#[test]
fn a_door_schedule_keeps_its_storeys_and_a_title_names_no_unit_by_chance() {
    let model = open(
        "Drawn in M. Smith's office\nMark,Operation,Width,Storey,PanelDepth,PanelWidth\nD1,REVOLVING,1800,L1,1.750\nD2,DOUBLE_DOOR_SLIDING,1600,L1,40,60",
    );
    let [first, second] = model.elements() else { panic!("two rows") };
    assert_eq!(
        (first.storey(), first.size()[0], codes(first)),
        (Some("L1"), Some(1.8), vec![Code::WrongUnit])
    );
    assert!(second.findings()[0].message.starts_with("PanelWidth 60 is no share"));
}

#[test]
fn the_shipped_examples_build_what_they_say() {
    let [csv, toml] =
        [include_str!("../../examples/catalogue.csv"), include_str!("../../examples/catalogue.toml")]
            .map(open);
    assert!(csv.elements().iter().chain(toml.elements()).all(|element| element.findings().is_empty()));
    assert_eq!(extent(&csv.elements()[4]), [[1900, 3000, 0], [2000, 3900, 2100]]);
    assert_eq!(csv.elements()[1].spec().unwrap().get(Parameter::PanelWidth), Some(0.6));
    let count = |index: usize, role: Role| {
        toml.elements()[index].layout().unwrap().parts().filter(|part| part.role() == role).count()
    };
    assert_eq!(
        [
            count(0, Role::Glazing),
            count(0, Role::Handle),
            count(2, Role::Glazing),
            count(6, Role::Sill),
            count(10, Role::Glazing)
        ],
        [6, 2, 15, 1, 8]
    );
    assert!(
        (toml.elements()[9].layout().unwrap().outline().area() - 0.36 * std::f64::consts::PI).abs() < 1e-9
    );
}

#[test]
fn global_ids_do_not_change() {
    let model = open(format!("{CLEAN}{}", CLEAN.lines().nth(1).unwrap()));
    assert_eq!(
        model.elements().iter().map(|element| element.global_id()).collect::<Vec<_>>(),
        ["04ZzlrmEED98CNATNjh8$w", "0yClWuIyI0cA3wWThClaQM"]
    );
}
