//! Doors among other things: each fault and its near miss, anywhere, on parameters and on a body.

use crate::fixture::*;
use jamb::{CheckOptions, Code, Finding, Model, Rules};
use proptest::prelude::*;

/// A file that is built round a door of 900 by 2100, hung on the left, which opens to +y.
pub struct Scene {
    file: File,
    is_body: bool,
}

impl Scene {
    fn door_with(&mut self, placement: &str, threshold: Option<f64>) -> String {
        let sill = threshold.map(|height| block([0.05, -0.04, 0.0], [0.8, 0.1, height]));
        let body = shape("Body", &[door_body(0.0)].into_iter().chain(sill).collect::<Vec<_>>().join(","));
        let sets = threshold
            .map_or(LINING.into(), |height| format!("IFCDOORLININGPROPERTIES(G,0.1,0.05,0.1,{height})"));
        let own = if self.is_body {
            Door { precedence: ".F.", sets: "", shapes: &body, ..PLAIN }
        } else {
            Door { sets: &sets, ..PLAIN }
        };
        self.file.door(Door { placement, ..own })
    }

    fn door(&mut self, placement: &str) -> String {
        self.door_with(placement, None)
    }

    /// The door in a wall from y = 0 to 0.2.
    fn hosted(&mut self) -> (String, String) {
        let door = self.door("AT(0,0,0)");
        (self.file.host(&[&door], [0.9, 2.1]), door)
    }

    fn thing(&mut self, class: &str, low: [f64; 3], size: [f64; 3]) -> String {
        self.file.product(class, &block(low, size))
    }

    fn storey(&mut self, held: &str, z: f64) {
        let storey = format!("IFCBUILDINGSTOREY(G,$,IFCLOCALPLACEMENT($,AT(0,0,{z})))");
        self.file.add(&format!("IFCRELCONTAINEDINSPATIALSTRUCTURE(G,({held}),{storey})"));
    }

    /// A window of 1 by 1 m, a fixed sheet in a frame, on a storey.
    fn window(&mut self, sill: f64) {
        let frame = [
            ([0.0, 0.0], [0.05, 1.0]),
            ([0.95, 0.0], [0.05, 1.0]),
            ([0.05, 0.0], [0.9, 0.05]),
            ([0.05, 0.95], [0.9, 0.05]),
        ];
        let frame = frame.map(|([x, z], [width, height])| block([x, 0.0, z], [width, 0.1, height])).join(",");
        let body = shape("Body", &format!("{frame},{}", block([0.05, 0.045, 0.05], [0.9, 0.01, 0.9])));
        let placement = format!("AT(0,0,{sill})");
        let plain = Door {
            class: "IFCWINDOW",
            operation: "SINGLE_PANEL",
            size: "1.,1.",
            placement: &placement,
            sets: "IFCWINDOWLININGPROPERTIES(G,0.1,0.05),IFCWINDOWPANELPROPERTIES(G,.FIXEDCASEMENT.,.MIDDLE.,$,$,$)",
            ..PLAIN
        };
        let window = self.file.door(if self.is_body {
            Door { precedence: ".F.", sets: "", shapes: &body, ..plain }
        } else {
            plain
        });
        self.storey(&window, 0.0);
    }
}

/// A code, the rule that it needs, a scene of one number, and that number for a near miss and for the fault.
pub struct Case(pub Code, &'static str, fn(&mut Scene, f64), [f64; 2]);

const FRONT: &str =
    "approaches = [{ side = 'pull', depth = 1500, beyond_latch = 450 }, { side = 'push', depth = 1200 }]";

pub fn cases() -> Vec<Case> {
    use Code::*;
    vec![
        Case(
            SwingHitsObstacle,
            "",
            |it, y| _ = (it.hosted(), it.thing("IFCSPACEHEATER", [0.1, y, 0.15], [0.6, 0.1, 0.5])),
            [0.93, 0.8],
        ),
        Case(
            SwingHitsObstacle,
            "",
            |it, z| _ = (it.hosted(), it.thing("IFCBEAM", [-1.0, 0.5, z], [3.0, 0.2, 0.3])),
            [2.08, 2.0],
        ),
        Case(
            SwingHitsObstacle,
            "",
            |it, height| {
                _ = (it.hosted(), it.thing("IFCFURNISHINGELEMENT", [0.0, 0.4, 0.0], [1.0, 1.0, height]))
            },
            [0.02, 0.3],
        ),
        Case(
            SwingHitsWall,
            "",
            |it, x| _ = (it.hosted(), it.thing("IFCCOLUMN", [x, 0.6, 0.0], [0.2, 0.2, 3.0])),
            [-0.2, 0.1],
        ),
        Case(
            SwingsCollide,
            "",
            |it, y| {
                _ = (
                    it.door("AT(0,0,0)"),
                    it.door(&format!("IFCAXIS2PLACEMENT3D(P(0.9,{y},0),D(0,0,1),D(-1,0,0))")),
                )
            },
            [1.85, 1.2],
        ),
        Case(
            DuplicateElement,
            "",
            |it, y| {
                _ = (
                    it.door("AT(0,0,0)"),
                    it.door(&format!("IFCAXIS2PLACEMENT3D(P(0.9,{y},0),D(0,0,1),D(-1,0,0))")),
                )
            },
            [-0.05, 0.17],
        ),
        Case(
            NoOpening,
            "",
            |it, x| _ = (it.door("AT(0,0,0)"), it.thing("IFCWALL", [x, 0.0, 0.0], [3.0, 0.1, 3.0])),
            [0.9, -1.0],
        ),
        Case(
            DoorwayBlocked,
            "",
            |it, x| _ = (it.hosted(), it.thing("IFCWALL", [x, -2.0, 0.0], [0.2, 2.0, 3.0])),
            [0.88, 0.5],
        ),
        Case(
            DisplacedFromOpening,
            "",
            |it, x| {
                let door = it.door(&format!("AT({x},0,0)"));
                it.file.host(&[&door], [0.9, 2.1]);
            },
            [0.01, 1.5],
        ),
        Case(
            WrongStorey,
            "",
            |it, z| {
                let (wall, door) = it.hosted();
                it.storey(&wall, 0.0);
                it.storey(&door, z);
            },
            [0.01, -3.0],
        ),
        Case(
            NoRoomToManoeuvre,
            FRONT,
            |it, x| _ = (it.hosted(), it.thing("IFCWALL", [x, 0.2, 0.0], [0.2, 3.0, 3.0])),
            [1.31, 1.29],
        ),
        Case(
            NoRoomToManoeuvre,
            FRONT,
            |it, y| _ = (it.hosted(), it.thing("IFCSTAIR", [0.0, y - 1.0, 0.0], [1.0, 1.0, 0.2])),
            [-1.16, -1.12],
        ),
        Case(
            NoRoomToManoeuvre,
            FRONT,
            |it, depth| _ = (it.hosted(), it.thing("IFCFLOWCONTROLLER", [1.0, 0.2, 1.0], [0.1, depth, 0.1])),
            [0.02, 0.15],
        ),
        Case(
            ThresholdTooHigh,
            "max_threshold = 13",
            |it, height| _ = it.door_with("AT(0,0,0)", Some(height)),
            [0.012, 0.02],
        ),
        Case(
            TooNarrow,
            "deep_opening = { over = 600, min_clear_width = 900 }",
            |it, depth| {
                let (door, wall, void) = (
                    it.door("AT(0,0,0)"),
                    it.thing("IFCWALL", [-2.0, 0.1 - depth, 0.0], [6.0, depth, 3.0]),
                    it.thing("IFCOPENINGELEMENT", [0.0, -1.0, 0.0], [0.9, 2.0, 2.1]),
                );
                it.file
                    .add(&format!("IFCRELVOIDSELEMENT(G,{wall},{void}),IFCRELFILLSELEMENT(G,{void},{door})"));
            },
            [0.59, 0.61],
        ),
        Case(SillOutOfRange, "min_sill_height = 800", Scene::window, [0.8, 0.79]),
        Case(
            TooLittleGlass,
            "min_glass_to_floor = '10%'",
            |it, depth| _ = (it.window(0.9), it.thing("IFCSPACE", [-1.0, 0.1, 0.0], [3.0, depth, 2.5])),
            [1.5, 3.0],
        ),
        Case(
            RuleNotTested,
            FRONT,
            |it, walls| _ = if walls > 0.0 { it.hosted().0 } else { it.door("AT(0,0,0)") },
            [1.0, 0.0],
        ),
    ]
}

fn model(is_body: bool, [x, y, angle]: [f64; 3], build: impl FnOnce(&mut Scene)) -> Model {
    let mut scene = Scene { file: File::new(), is_body };
    let site = scene.file.add(&format!(
        "IFCLOCALPLACEMENT(*,IFCAXIS2PLACEMENT3D(P({x},{y},0),D(0,0,1),D({},{},0)))",
        angle.cos(),
        angle.sin()
    ));
    build(&mut scene);
    open(
        scene
            .file
            .text()
            .replace("IFCLOCALPLACEMENT($", &format!("IFCLOCALPLACEMENT({site}"))
            .replace("PLACEMENT(*", "PLACEMENT($"),
    )
}

fn asking(rule: &str) -> CheckOptions {
    let rules = (!rule.is_empty())
        .then(|| Rules::from_toml("rules", &format!("format = 1\n[[rule]]\n{rule}")).unwrap());
    CheckOptions::default().with_rules(rules.unwrap_or_default())
}

fn findings(model: &Model, options: &CheckOptions) -> Vec<Finding> {
    model.check(options).findings().map(|(_, finding)| finding.clone()).collect()
}

proptest! {
    #![proptest_config(seeded(6))]
    #[test]
    fn a_fault_is_one_finding_and_its_near_miss_is_none(x in -5e4..5e4, y in -5e4..5e4, angle in 0.0..6.2) {
        for (Case(code, rule, build, numbers), is_body) in cases().iter().flat_map(|case| [(case, false), (case, true)]) {
            let [near, bad] = numbers.map(|number| findings(&model(is_body, [x, y, angle], |scene| build(scene, number)), &asking(rule)));
            prop_assert!(near.is_empty() && bad.len() == 1 && bad[0].code == *code, "{code} {numbers:?}, body {is_body}: {near:?}, then {bad:?}");
        }
    }
}

#[test]
fn a_leaf_stops_at_the_angle_that_its_face_meets_a_corner() {
    for is_body in [false, true] {
        // The corner is as far along the wall from the hinge as it is out from it.
        let model = model(is_body, [3.0, 4.0, 1.0], |it| {
            _ = (it.hosted(), it.thing("IFCSANITARYTERMINAL", [0.25, 0.5, 0.7], [0.2, 0.2, 0.2]))
        });
        let message = &findings(&model, &asking(""))[0].message;
        assert!(
            message.contains("sanitary fitting") && message.ends_with("stops at 45 degrees"),
            "{message}"
        );
    }
}

#[test]
fn floors_finishes_and_kept_room_are_no_obstacles() {
    let codes = |class: &str, name: &str| {
        let body = shape("Body", &block([0.0, 0.4, 0.0], [1.0, 1.0, 1.0]));
        let thing = format!(
            "{class}('0',$,'{name}',$,$,IFCLOCALPLACEMENT($,AT(0,0,0)),IFCPRODUCTDEFINITIONSHAPE($,$,({body})),$,$)"
        );
        findings(&model(false, [0.0; 3], |it| _ = (it.hosted(), it.file.add(&thing))), &asking("")).len()
    };
    assert_eq!(
        [
            codes("IFCSLAB", ""),
            codes("IFCCOVERING", ""),
            codes("IFCBUILDINGELEMENTPROXY", "Clearance"),
            codes("IFCBUILDINGELEMENTPROXY", "Safe")
        ],
        [0, 0, 0, 1]
    );
}

#[test]
fn a_sliding_leaf_stops_on_its_way() {
    let mut file = File::new();
    file.door(Door { operation: "SLIDING_TO_LEFT", ..PLAIN });
    file.product("IFCPIPESEGMENT", &block([-0.45, -0.5, 1.0], [0.05, 1.0, 0.05]));
    let found = findings(&file.open(), &asking(""));
    assert!(
        found.len() == 1 && found[0].message.contains("pipe") && found[0].message.contains("stops after 4"),
        "{found:?}"
    );
}

#[test]
fn one_approach_is_enough_and_the_nearest_is_named() {
    const INCH: f64 = 0.0254;
    let ada = CheckOptions::default().with_rules(Rules::ada()).with_ignore([Code::TooNarrow]);
    let corridor = |inches: f64| {
        findings(
            &model(true, [0.0; 3], |it| {
                _ = (it.hosted(), it.thing("IFCWALL", [-2.0, 0.1 + inches * INCH, 0.0], [6.0, 0.2, 3.0]))
            }),
            &ada,
        )
    };
    assert_eq!(corridor(48.0), []);
    let message = &corridor(46.0)[0].message;
    assert!(
        message.starts_with("its pull side")
            && message.contains("from the latch side, needs 48\" of depth")
            && message.ends_with("takes 2\" of that"),
        "{message}"
    );
}

#[test]
fn one_leaf_of_a_pair_must_do_alone() {
    let narrow = |width: u32| {
        let model = open(format!(
            "Operation,Width,Height,LiningThickness,LiningDepth,PanelDepth\nDOUBLE_DOOR_SINGLE_SWING,{width},2100,50,100,40"
        ));
        findings(&model, &CheckOptions::default().with_rules(Rules::ada()))
            .iter()
            .any(|finding| finding.code == Code::TooNarrow)
    };
    assert_eq!([1800, 1810].map(narrow), [true, false]);
}

#[test]
fn a_rule_is_limited_by_type_room_or_property() {
    let house = open(HOUSE);
    let count = |scope: &str| findings(&house, &asking(&format!("min_clear_width = 3000\n{scope}"))).len();
    let doors = house.elements().iter().filter(|element| element.kind() == jamb::kernel::Kind::Door).count();
    assert_eq!(["", "type = 'room door*'", "room = 'Attic'"].map(count), [doors, 4, 0]);
    assert_eq!(count("room = 'Cloakroom'"), 1);
    let roomless = open(HOUSE.replace("IFCSPACE(", "IFCSPATIALZONE("));
    assert!(
        roomless.check(&asking("room = 'Attic'\nmin_clear_width = 900")).notes()[0]
            .ends_with("the file has no rooms")
    );
    assert!((1..doors).contains(&count("property = { 'Pset_DoorCommon.FireRating' = '*' }")));
}

#[test]
fn rules_that_cannot_be_held_to_are_refused_with_their_line() {
    for (text, message) in [
        ("[[rule]]\nmin_clear_width = 800", "line 1: rules must start with format = 1"),
        ("format = 1", "it has no [[rule]]"),
        ("format = 1\n[[rule]]\nname = 'a'", "line 2: the rule asks for nothing"),
        ("format = 1\n[[rule]]\nmin_width = 800", "line 3: the key \"min_width\" is not known"),
        (
            "format = 1\nunit = 'm'\n[[rule]]\nmin_clear_width = 800",
            "line 4: min_clear_width \"800\" is no length",
        ),
        ("format = 1\n[[rule]]\napproaches = [{ side = 'pull' }]", "needs a side and a depth"),
        ("format = 1\n[[rule]\n", "not valid TOML"),
        ("format = 1\n[[rule]]\nmin_clear_width = 0.9", "under 100 mm"),
        ("format = 1\n[[rule]]\nkind = 'window'\nmax_threshold = 20", "only tested on doors"),
        ("format = 1\n[[rule]]\nmin_clear_area = 0.33", "needs kind = \"window\""),
        ("format = 1\n[[rule]]\nkind = 'window'\nmin_clear_area = 330000", "is no area"),
        ("format = 1\n[[rule]]\nmin_sill_height = 900\nmax_sill_height = 800", "is over"),
    ] {
        let error = Rules::from_toml("mine.toml", text).unwrap_err().to_string();
        assert!(error.starts_with("mine.toml") && error.contains(message), "{error}");
    }
}

#[test]
fn the_rules_in_the_manual_are_read() {
    let sample = include_str!("../../docs/checks.md").split("```toml").nth(1).unwrap();
    assert_ne!(Rules::from_toml("manual", sample.split("```").next().unwrap()).unwrap(), Rules::default());
}

#[test]
fn a_door_in_another_layer_of_its_wall_is_not_outside_it() {
    let codes = |is_layered: bool| {
        let build = |it: &mut Scene| {
            let door = it.door("AT(0,0.35,0)");
            it.file.host(&[&door], [0.9, 2.1]);
            [-1.0, 0.9]
                .iter()
                .filter(|_| is_layered)
                .for_each(|&x| _ = it.thing("IFCWALL", [x, 0.25, 0.0], [1.0, 0.2, 3.0]));
        };
        findings(&model(true, [0.0; 3], build), &asking(""))
            .iter()
            .map(|finding| finding.code)
            .collect::<Vec<_>>()
    };
    assert_eq!([false, true].map(codes), [vec![Code::OutsideWall], vec![]]);
}

#[test]
fn a_shutter_needs_no_room_above_it() {
    let count = |operation: &str| {
        let mut file = File::new();
        _ = (
            file.door(Door { operation, ..PLAIN }),
            file.product("IFCBEAM", &block([-1.0, -1.0, 3.0], [3.0, 2.0, 0.2])),
        );
        findings(&file.open(), &asking("")).len()
    };
    assert_eq!(["ROLLINGUP", "LIFTING_VERTICAL_LEFT"].map(count), [0, 1]);
}
