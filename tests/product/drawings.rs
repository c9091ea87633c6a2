//! Plans and elevations.

use crate::fixture::*;
use jamb::kernel::glam::{DVec2, dvec2};
use jamb::kernel::{Bounds, Hand, Pen};
use jamb::{Code, Drawing, DrawingOptions, Model, Symbols};

/// The hinge and the open leaf's edge of each swing, in millimetres.
fn swings(model: &Model) -> Vec<[[i64; 2]; 2]> {
    model.elements()[0]
        .plan()
        .swings
        .iter()
        .map(|swing| [swing.hinge, swing.open].map(|point| (point * 1e3).round().as_i64vec2().to_array()))
        .collect()
}

fn in_wall(plan: &Drawing, point: DVec2) -> bool {
    plan.walls.iter().flatten().filter(|contour| contour.contains(point)).count() % 2 == 1
}

#[test]
fn an_explicit_door_gets_its_swing_wherever_its_body_is() {
    let mapped = |operator: &str| {
        format!(
            "IFCMAPPEDITEM(IFCREPRESENTATIONMAP(AT(0,0,0),{}),IFCCARTESIANTRANSFORMATIONOPERATOR3D({operator},$,$))",
            shape("Body", &door_body(0.0))
        )
    };
    let fitted = format!(
        "{},{},{}",
        door_body(0.0),
        block([0.7, 0.0, 1.0], [0.12, 0.17, 0.02]),
        block([-0.07, 0.1, 0.0], [0.09, 0.02, 2.17])
    );
    let ajar = door_body(0.0)
        .replace(&block([0.05, 0.06, 0.0], [0.8, 0.04, 2.05]), &block([0.05, 0.1, 0.0], [0.04, 0.8, 2.05]));
    let standard = [[50, 100], [50, 900]];
    for (case, items, size, expected) in [
        ("handle and casing", fitted, PLAIN.size, standard),
        ("ajar", ajar, PLAIN.size, standard),
        ("swapped size", door_body(0.0), "0.9,2.1", standard),
        ("no size", door_body(0.0), "$,$", standard),
        ("centred", door_body(-0.45), PLAIN.size, [[-400, 100], [-400, 900]]),
        ("along y", mapped("D(0,1,0),D(-1,0,0),P(0,0,0)"), PLAIN.size, [[-100, 50], [-900, 50]]),
        (
            "in world coordinates",
            mapped("D(0.8,0.6,0),D(-0.6,0.8,0),P(500,300,0)"),
            PLAIN.size,
            [[499_980, 300_110], [499_500, 300_750]],
        ),
        ("mirrored", mapped("D(-1,0,0),D(0,1,0),P(0.9,0,0)"), PLAIN.size, [[850, 100], [850, 900]]),
    ] {
        let mut file = File::new();
        file.door(Door { precedence: ".F.", shapes: &shape("Body", &items), size, ..PLAIN });
        let model = file.open();
        assert_eq!(swings(&model), [expected], "{case}");
        assert_eq!(
            model.elements()[0].hand(),
            Some(if case == "mirrored" { Hand::Right } else { Hand::Left }),
            "{case}"
        );
    }
}

pub fn stored_arc(hinge: f64, from: u32) -> String {
    let circle = format!("IFCCIRCLE(IFCAXIS2PLACEMENT2D(P({hinge},0.1),$),0.8)");
    shape(
        "FootPrint",
        &format!(
            "IFCTRIMMEDCURVE({circle},(IFCPARAMETERVALUE({from})),(IFCPARAMETERVALUE({})),.T.,.PARAMETER.)",
            from + 90
        ),
    )
}

#[test]
fn a_stored_swing_is_drawn_in_place_of_the_generated_one() {
    let mut file = File::new();
    file.door(Door { shapes: &stored_arc(0.85, 90), ..PLAIN });
    for (symbols, hinge) in [(Symbols::Auto, 850), (Symbols::Stored, 850), (Symbols::Generated, 50)] {
        let model = try_open(file.text(), |options| options.symbols = symbols).unwrap();
        assert_eq!(swings(&model), [[[hinge, 100], [hinge, 900]]]);
        assert_eq!(model.plans(&DrawingOptions::default())[0].to_svg().matches("A8 8 0").count(), 1);
        let [finding] = &model.elements()[0].findings()[..] else { panic!("one finding") };
        assert!(
            finding.code == Code::ArcContradictsOperation
                && finding.message.contains("hangs left")
                && finding.message.contains("hangs right")
        );
    }
}

#[test]
fn an_unknown_operation_gets_a_symbol_but_no_swing() {
    let mut file = File::new();
    file.body(&door_body(0.0));
    let plan = file.open().elements()[0].plan();
    assert!(plan.swings.is_empty() && plan.strokes.len() > 2);
}

#[test]
fn walls_are_joined_and_opened_and_high_windows_dashed() {
    let plans = open(HOUSE).plans(&DrawingOptions::default());
    assert_eq!(
        plans.iter().map(|plan| (&*plan.name, plan.figures.len())).collect::<Vec<_>>(),
        [("Ground floor", 14), ("Upper floor", 11)]
    );
    assert!(
        in_wall(&plans[0], dvec2(0.15, 0.3))
            && !in_wall(&plans[0], dvec2(5.85, 0.15))
            && in_wall(&plans[1], dvec2(5.0, 0.15))
    );
    let dashed = plans[0]
        .figures
        .iter()
        .filter(|figure| figure.symbol.strokes.iter().all(|stroke| stroke.pen == Pen::Dashed));
    assert_eq!(dashed.map(|figure| &*figure.name).collect::<Vec<_>>(), ["W06"]);
    let mut bare = DrawingOptions::default();
    bare.walls = false;
    assert!(open(HOUSE).plans(&bare)[0].walls.is_empty());
}

#[test]
fn a_door_opens_the_wall_that_it_stands_in_and_finds_its_storey() {
    let mut file = File::new();
    let [_, upper] = [("Low", 0), ("High", 3)].map(|(name, z)| {
        file.add(&format!(
            "IFCBUILDINGSTOREY('{name}',$,'{name}',$,$,IFCLOCALPLACEMENT($,AT(0,0,{z})),$,$,$,$)"
        ))
    });
    file.product("IFCWALL", &block([-2.0, -0.1, 0.0], [6.0, 0.4, 3.0]));
    let [_, _, assembled] =
        ["AT(0,0,0)", "AT(0,0,2.95)", "AT(2,5,0)"].map(|placement| file.door(Door { placement, ..PLAIN }));
    let curtain = file.add("IFCCURTAINWALL(G,$,$,$,$,$)");
    file.add(&format!(
        "IFCRELAGGREGATES(G,{curtain},({assembled})),IFCRELCONTAINEDINSPATIALSTRUCTURE(G,({curtain}),{upper})"
    ));
    let model = file.open();
    assert_eq!(
        model.elements().iter().map(|door| door.storey().unwrap()).collect::<Vec<_>>(),
        ["Low", "High", "High"]
    );
    assert_eq!(model.plans(&DrawingOptions::default())[0].walls.len(), 2);
}

#[test]
fn a_skylight_is_dashed_and_each_filling_of_one_opening_keeps_its_place() {
    let mut file = File::new();
    file.door(Door {
        class: "IFCWINDOW",
        operation: "",
        shapes: &shape("Body", &block([5.0, 5.0, 3.0], [0.9, 2.1, 0.1])),
        ..PLAIN
    });
    let pair = [0.0, 0.9].map(|x| file.body(&door_body(x)));
    file.host(&[&pair[0], &pair[1]], [1.8, 2.1]);
    let model = file.open();
    let from_above = model.elements()[0].plan();
    assert!(
        from_above.strokes.iter().all(|stroke| stroke.pen == Pen::Dashed)
            && from_above.bounds().size().abs_diff_eq(dvec2(0.9, 2.1), 1e-4)
    );
    assert_eq!(
        model.elements()[1..].iter().map(|door| (door.profile()[0].x * 1e3).round()).collect::<Vec<_>>(),
        [0.0, 900.0]
    );
    assert!(
        model.check(&Default::default()).findings().all(|(_, finding)| finding.code == Code::SwingUnknown)
    );
}

#[test]
fn tags_do_not_collide() {
    let mut options = DrawingOptions::default();
    (options.tags, options.scale) = (true, Some(200.0));
    for plan in open(HOUSE).plans(&options) {
        let boxes: Vec<_> = plan
            .figures
            .iter()
            .flat_map(|figure| &figure.labels)
            .map(|label| Bounds::of(label.corners()).grown(-0.01))
            .collect();
        assert_eq!(boxes.len(), 2 * plan.figures.len());
        assert!(boxes.iter().enumerate().all(|(index, a)| boxes[..index].iter().all(|b| !a.meets(*b))));
    }
}

#[test]
fn elevations_show_each_type_once_and_hide_what_is_behind() {
    let sheet = open(HOUSE).elevations(&DrawingOptions::default());
    assert_eq!(sheet.figures.len(), 15);
    assert_eq!(
        sheet
            .labels
            .iter()
            .filter_map(|label| label.text.strip_suffix(" ×")?.parse::<usize>().ok())
            .sum::<usize>(),
        25
    );
    let mut file = File::new();
    file.body(&format!("{},{}", block([0.0; 3], [0.9, 0.1, 2.1]), block([0.2, 0.2, 0.2], [0.3; 3])));
    let lines = file.open().elements()[0].elevation(Default::default()).strokes;
    assert!((lines.iter().map(|line| line.segments[0].length()).sum::<f64>() - 6.0).abs() < 0.01);
}
