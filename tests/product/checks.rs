//! Each code, on a case that has it and a near case that does not.

use crate::drawings::stored_arc;
use crate::fixture::*;
use jamb::kernel::Preference;
use jamb::{CheckOptions, Code, Model};

fn found(model: &Model, least: Option<f64>) -> Vec<Code> {
    let mut options = CheckOptions::default();
    options.min_clear_width = least;
    model.check(&options).findings().map(|(_, finding)| finding.code).collect()
}

/// A file's text in which `near` can be changed to `bad`.
struct Case(Code, String, &'static str, &'static str);

fn with(build: impl FnOnce(&mut File)) -> String {
    let mut file = File::new();
    build(&mut file);
    file.text()
}

fn door(door: Door) -> String {
    with(|file| _ = file.door(door))
}

fn hosted(door: Door) -> String {
    with(|file| {
        let door = file.door(door);
        file.host(&[&door], [0.9, 2.1]);
    })
}

fn cases() -> Vec<Case> {
    use Code::*;
    let (body, plain) = (shape("Body", &door_body(0.0)), || door(PLAIN));
    let lined =
        |rest: &str| door(Door { sets: &format!("IFCDOORLININGPROPERTIES(G,0.1,0.05,{rest})"), ..PLAIN });
    let leaf =
        |share: &str, place: &str| format!("IFCDOORPANELPROPERTIES(G,0.04,.SWINGING.,{share},.{place}.,$)");
    let pair = || {
        door(Door {
            operation: "DOUBLE_DOOR_SINGLE_SWING",
            sets: &[LINING.into(), leaf("0.6", "LEFT"), leaf("0.4", "RIGHT")].join(","),
            ..PLAIN
        })
    };
    let window = || {
        door(Door {
            class: "IFCWINDOW",
            operation: "TRIPLE_PANEL_VERTICAL",
            sets: "IFCWINDOWLININGPROPERTIES(G,0.1,0.05,$,0.05,$,$,0.3,0.6,$)",
            ..PLAIN
        })
    };
    let profile = shape("Profile", "IFCPOLYLINE((P(0,0,0),P(0.9,0,0),P(0.9,0,2.1),P(0,0,2.1),P(0.0,0,0)))");
    let offset = "IFCDOORLININGPROPERTIES(G,0.1,0.05,$,$,$,$,0.02)";
    let styled = with(|file| {
        let map = file.add(&format!("IFCREPRESENTATIONMAP(AT(0,0,0),{body})"));
        let door = file
            .body(&format!("IFCMAPPEDITEM({map},IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,P(0,0,0),1.1,$))"));
        file.add(&format!(
            "IFCRELDEFINESBYTYPE(G,({door}),IFCDOORSTYLE(G,$,$,({map}),$,.SINGLE_SWING_LEFT.,.WOOD.,.F.,.T.))"
        ));
    });
    let column = with(|file| {
        _ = (file.door(PLAIN), file.product("IFCCOLUMN", &block([0.3, 0.95, 0.0], [0.3, 0.3, 3.0])))
    });
    let facing = with(|file| {
        _ = (
            file.door(PLAIN),
            file.door(Door { placement: "IFCAXIS2PLACEMENT3D(P(0.9,1.85,0),D(0,0,1),D(-1,0,0))", ..PLAIN }),
        )
    });
    let housed = with(|file| {
        let door = file.door(PLAIN);
        for (held, z) in [(file.host(&[&door], [0.9, 2.1]), "0"), (door, "0.01")] {
            let storey = format!("IFCBUILDINGSTOREY(G,$,IFCLOCALPLACEMENT($,AT(0,0,{z})))");
            file.add(&format!("IFCRELCONTAINEDINSPATIALSTRUCTURE(G,({held}),{storey})"));
        }
    });
    let voided = with(|file| {
        let (door, void) = (file.door(PLAIN), file.product("IFCOPENINGELEMENT", &block([0.3; 3], [0.3; 3])));
        file.add(&format!("IFCRELVOIDSELEMENT(G,{door},{void})"));
    })
    .replace("'Body'", "'Box'");
    let on_occurrence = || plain().replace("0.9,$,$,$)", "0.9,$,.SINGLE_SWING_LEFT.,$)");
    vec![
        Case(Broken, plain(), "0.1,0.05", "0.1,NaN"),
        Case(
            Unbuildable,
            door(Door { precedence: ".F.", shapes: &body, ..PLAIN }),
            "$,0.1,0.05",
            "$,0.1,0.48",
        ),
        Case(UnusableParameters, door(Door { shapes: &body, ..PLAIN }), "$,0.1,0.05", "$,$,$"),
        Case(StandIn, plain(), ".T.", ".F."),
        Case(NoGeometry, plain(), "2.1,0.9", "$,$"),
        Case(LiningMoved, hosted(Door { shapes: &body, sets: offset, ..PLAIN }), "$,0.02)", "$,-0.3)"),
        Case(PanelShares, pair(), "0.4,", "0.5,"),
        Case(TransomAsShare, lined("$,$,0.05,1.8"), "1.8", "0.8"),
        Case(
            BarOffsetAsLength,
            window()
                .replace("$,.METRE.", ".MILLI.,.METRE.")
                .replace("2.1,0.9", "2100.,900.")
                .replace("0.1,0.05,$,0.05", "100.,50.,$,50."),
            "0.3,0.6",
            "300.,0.6",
        ),
        Case(NoRebate, lined("$,$,$,$,$,$,$,$,$,0.03"), "SINGLE_SWING", "DOUBLE_SWING"),
        Case(SparePanels, pair(), "DOUBLE_DOOR_SINGLE_SWING", "SINGLE_SWING_LEFT"),
        Case(
            UnknownHand,
            door(Door { operation: "NOTDEFINED", sets: &leaf("1.", "LEFT"), ..PLAIN }),
            ".LEFT.",
            ".MIDDLE.",
        ),
        Case(NoHandle, "Operation,HandleHeight\nSINGLE_SWING_LEFT,1050".into(), "1050", "2500"),
        Case(Assumed, "Operation,Width\nSINGLE_SWING_LEFT,800".into(), "800", "n/a"),
        Case(NoEffect, "Operation,StileWidth,GlazingRows\nSINGLE_SWING_LEFT,120,3".into(), "120", ""),
        Case(ScaledMap, styled, ".F.,.T.", ".F.,.F."),
        Case(
            ArcContradictsOperation,
            door(Door { shapes: &stored_arc(0.05, 0), ..PLAIN }),
            "SWING_LEFT",
            "SWING_RIGHT",
        ),
        Case(NoSymbol, door(Door { shapes: &stored_arc(0.05, 0), ..PLAIN }), ",0.8)", ",0.)"),
        Case(WrongUnit, plain(), "0.1,0.05", "0.0001,0.00005"),
        Case(DepthWithoutThickness, lined("0.1,0.02"), "0.1,0.02", "0.1,$"),
        Case(UnpairedValues, lined("$,$,$,$,$,$,0.07,0.01"), "0.07,0.01", "0.07,$"),
        Case(SecondWithoutFirst, window(), "0.3,0.6", "$,0.6"),
        Case(MissingTypeName, plain().replace("$,.DOOR.", "'Hatch',.USERDEFINED."), "'Hatch'", "$"),
        Case(
            StrayUserName,
            plain().replace(".SINGLE_SWING_LEFT.,.T.,$", ".USERDEFINED.,.T.,'Pivot'"),
            "USERDEFINED",
            "REVOLVING",
        ),
        Case(UnknownOperation, plain(), "SINGLE_SWING_LEFT", "SWING"),
        Case(OperationOnOccurrence, on_occurrence(), "$,.SINGLE_SWING_LEFT.", "$,.REVOLVING."),
        Case(RepeatedOperation, on_occurrence(), "'IFC4'", "'IFC4X3_ADD2'"),
        Case(PanelsContradictType, pair(), ".SWINGING.", ".SLIDING."),
        Case(PanelsContradictType, pair(), ".RIGHT.", ".LEFT."),
        Case(BadProfile, door(Door { shapes: &profile, ..PLAIN }), "(0.0,0,0)", "(0.0,0,1)"),
        Case(BadProfile, door(Door { shapes: &profile, ..PLAIN }), "(0.9,0,2.1)", "(0.9,1,2.1)"),
        Case(
            IncompleteStandardCase,
            hosted(Door { class: "IFCDOORSTANDARDCASE", shapes: &profile, ..PLAIN }),
            "'Profile'",
            "'Axis'",
        ),
        Case(ParametersDiffer, door(Door { shapes: &body, sets: offset, ..PLAIN }), "$,0.02)", "$,0.12)"),
        Case(SizeSwapped, door(Door { precedence: ".F.", shapes: &body, ..PLAIN }), "2.1,0.9", "0.9,2.1"),
        Case(SizeDiffersFromOpening, hosted(Door { size: "2.08,0.88", ..PLAIN }), "2.08,0.88", "2.08,1."),
        Case(OutsideWall, hosted(Door { sets: offset, ..PLAIN }), "$,0.02)", "$,0.6)"),
        Case(SwingHitsWall, column, "0.95", "0.5"),
        Case(SwingsCollide, facing, "1.85", "1.2"),
        Case(DuplicateId, with(|file| _ = file.add("IFCDOOR('one'),IFCDOOR('two')")), "'two'", "'one'"),
        Case(SwingUnknown, plain(), "SINGLE_SWING_LEFT", "NOTDEFINED"),
        Case(TooNarrow, plain(), "2.1,0.9", "2.1,0.85"),
        Case(
            BodyContradictsOperation,
            crate::laws::pair("DOUBLE_DOOR_SINGLE_SWING").in_wall().text(),
            "DOUBLE_DOOR_SINGLE_SWING",
            "SINGLE_SWING_LEFT",
        ),
        Case(
            StopsShort,
            "Partitioning,PanelOperation\nDOUBLE_PANEL_VERTICAL,SLIDINGHORIZONTAL+FIXEDCASEMENT".into(),
            "FIXEDCASEMENT",
            "TOPHUNG",
        ),
        Case(
            ClearWidthUnknown,
            crate::bodies::door("SINGLE_SWING_LEFT", None, &[]).text(),
            "SINGLE_SWING_LEFT",
            "NOTDEFINED",
        ),
        Case(
            HingeOnHandleSide,
            crate::bodies::door("SINGLE_SWING_LEFT", Some(0.7), &[]).text(),
            "SWING_LEFT",
            "SWING_RIGHT",
        ),
        Case(WrongStorey, housed, "(0,0,0.01)", "(0,0,-3)"),
        Case(DisplacedFromOpening, hosted(Door { placement: "AT(0.01,0,0)", ..PLAIN }), "(0.01,", "(0.45,"),
        Case(InvalidPlacement, plain(), "PLACEMENT($", "PLACEMENT(#1"),
        Case(IgnoredValue, plain(), "2.1,0.9", "2.1,-0.9"),
        Case(IgnoredValue, pair(), ".SWINGING.", ".SWINGNG."),
        Case(ImplausibleValue, pair(), "0.04,", "0.9,"),
        Case(PanelShares, door(Door { sets: &leaf("1.", "LEFT"), ..PLAIN }), "1.,.LEFT.", "0.6,.LEFT."),
        Case(VoidNotCut, voided, "'Box'", "'Body'"),
        Case(ThicknessWithoutDepth, plain().replace("'IFC4'", "'IFC2X3'"), "0.1,0.05", "$,0.05"),
        Case(WrongType, plain(), "IFCDOORTYPE", "IFCWINDOWTYPE"),
        Case(
            NoHinges,
            "format = 1\n[[door]]\nOperation = 'SINGLE_SWING_LEFT'\nHingeCount = 3".into(),
            "= 3",
            "= 30",
        ),
        Case(NotFitted, with(|file| _ = file.body(&block([0.0; 3], [0.9, 0.04, 2.1]))), "0.04", "0.2"),
    ]
}

#[test]
fn each_code_has_a_case_a_near_case_and_a_row_in_the_manual() {
    for Case(code, text, near, bad) in cases() {
        assert!(text.contains(near), "{code}");
        let source = if code == Code::NotFitted { Preference::Fitted } else { Preference::Auto };
        let [clean, faulty] =
            [text.clone(), text.replace(near, bad)].map(|text| found(&open_as(text, source), Some(0.76)));
        assert!(!clean.contains(&code) && faulty.contains(&code), "{code}: {clean:?}, then {faulty:?}");
    }
    for code in Code::ALL {
        let is_placed = crate::surroundings::cases().iter().any(|case| case.0 == *code);
        // That of a window's opening is in `everyday.rs`.
        let is_placed = is_placed || *code == Code::OpeningTooSmall;
        assert!(is_placed || cases().iter().any(|case| case.0 == *code), "{code} has no case");
        assert!(
            include_str!("../../docs/findings.md").contains(&format!("| `{code}` | {} |", code.severity())),
            "{code} has no row"
        );
    }
}

#[test]
fn the_sample_house_is_clean() {
    assert_eq!(found(&open(HOUSE), None), []);
}

#[test]
fn repeats_are_grouped_by_type_and_can_be_silenced() {
    let (model, mut options) = (open(HOUSE), CheckOptions::default());
    (options.min_clear_width, options.ignore) = (Some(0.8), vec![Code::ClearWidthUnknown]);
    let json: serde_json::Value =
        serde_json::from_slice(&written(|out| model.check(&options).write_json(out))).unwrap();
    let groups: Vec<_> = json["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|group| format!("{} {}", group["type_name"].as_str().unwrap(), group["count"]))
        .collect();
    assert_eq!(
        groups,
        ["Kitchen swing door 1", "Room door, left 2", "Room door, right 2", "Steel fire door 1"]
    );
}
