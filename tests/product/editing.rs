//! Changes to single doors and windows, parametric and explicit.

use crate::fixture::{
    Door, File, HOUSE, PLAIN, block, door_body, extent, mesh, open, seeded, shape, written,
};
use crate::writing::as_ifc;
use jamb::kernel::glam::{DVec2, DVec3};
use jamb::kernel::{Hand, Operation};
use jamb::{
    Addition, Change, Changes, CheckOptions, Code, Edited, Element, Flip, Keep, Model, Options, Schema,
};
use proptest::prelude::*;

pub fn edit(model: &Model, change: Change) -> Edited {
    model.edit(&Changes::new().with(change)).unwrap_or_else(|error| panic!("{error}"))
}

fn changed(model: &Model, change: Change) -> Model {
    edit(model, change).model().unwrap().clone()
}

fn refusal(model: &Model, change: Change) -> String {
    model.edit(&Changes::new().with(change)).unwrap_err().to_string()
}

pub fn named<'a>(model: &'a Model, name: &str) -> &'a Element {
    model.elements().iter().find(|element| element.name() == Some(name)).unwrap()
}

/// A change to the first element.
fn to_first(model: &Model) -> Change {
    Change::of([model.elements()[0].global_id()])
}

pub fn text_of(edited: &Edited) -> String {
    String::from_utf8(written(|out| edited.write(out))).unwrap()
}

/// The field of an element's row in the schedule, in metres.
pub fn field(model: &Model, element: &Element, name: &str) -> serde_json::Value {
    let rows = crate::fixture::rows(model);
    rows.as_array().unwrap().iter().find(|row| row["global_id"] == element.global_id()).unwrap()[name].clone()
}

fn millimetres(point: DVec2) -> [i64; 2] {
    (point * 1e3).round().as_i64vec2().into()
}

/// The hinge and the open end of its first leaf.
fn swing(element: &Element) -> [[i64; 2]; 2] {
    let swing = element.plan().swings[0];
    [swing.hinge, swing.open].map(millimetres)
}

/// The box round the opening, in millimetres. It is read as the body of a door.
fn hole(edited: &Edited) -> [[i64; 3]; 2] {
    let text = text_of(edited).replace("IFCDOOR(", "IFCFURNITURE(").replace("IFCOPENINGELEMENT(", "IFCDOOR(");
    extent(&open(text).elements()[0])
}

/// The body of `door_body`, with a handle 60 mm from the latch.
fn handled_body() -> String {
    shape("Body", &format!("{},{}", door_body(0.0), block([0.67, 0.1, 1.0], [0.12, 0.05, 0.02])))
}

fn hosted(mut file: File, door: Door) -> Model {
    let door = file.door(door);
    file.host(&[&door], [0.9, 2.1]);
    file.open()
}

fn explicit_door(file: File) -> Model {
    hosted(file, Door { precedence: ".F.", sets: "", shapes: &handled_body(), ..PLAIN })
}

/// A parametric door and an explicit one, in each unit.
fn doors() -> Vec<Model> {
    File::in_each_unit()
        .into_iter()
        .flat_map(|file| [hosted(file.clone(), PLAIN), explicit_door(file)])
        .collect()
}

/// The distinct coordinates of a body's corners along one axis, in millimetres.
fn levels(element: &Element, axis: usize) -> Vec<i64> {
    let levels = mesh(element).points().map(|point| (point[axis] * 1e3).round() as i64).collect::<Vec<_>>();
    levels.into_iter().collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

#[test]
fn the_hand_keeps_the_side_and_the_facing_keeps_the_jamb() {
    for model in doors() {
        let [[x, y], [_, reach]] = swing(&model.elements()[0]);
        for (flip, hinge, open_y, hand) in [
            (Flip::Hand, [900 - x, y], reach, Hand::Right),
            (Flip::Facing, [x, 200 - y], 200 - reach, Hand::Right),
            (Flip::Both, [900 - x, 200 - y], 200 - reach, Hand::Left),
        ] {
            let edited = edit(&model, to_first(&model).flip(flip));
            let door = &edited.model().unwrap().elements()[0];
            assert_eq!((swing(door), door.hand()), ([hinge, [hinge[0], open_y]], Some(hand)), "{flip}");
            assert_eq!(hole(&edited), [[0, -300, 0], [900, 500, 2100]]);
        }
    }
}

#[test]
fn a_wider_body_keeps_its_frame_and_its_handle() {
    for model in File::in_each_unit().map(explicit_door) {
        let edited =
            edit(&model, to_first(&model).set("Width", 1000.0).set("Height", 2300.0).keep(Keep::Hinge));
        let after = edited.model().unwrap();
        let door = &after.elements()[0];
        assert_eq!(levels(door, 0), [0, 50, 770, 890, 950, 1000]);
        assert_eq!(levels(door, 2), [0, 1000, 1020, 2250, 2300]);
        assert_eq!(hole(&edited), [[0, -300, 0], [1000, 500, 2300]]);
        let clear = |model: &Model| field(model, door, "clear_width").as_f64().unwrap();
        assert!((clear(after) - clear(&model) - 0.1).abs() < 1e-6);
        assert_eq!(text_of(&edited).matches("IFCEXTRUDEDAREASOLID").count(), 7);
    }
}

#[test]
fn the_middle_the_hinge_or_the_latch_stays() {
    for model in doors() {
        for (keep, left) in [(Keep::Middle, -50), (Keep::Hinge, 0), (Keep::Latch, -100)] {
            let edited = edit(&model, to_first(&model).set("Width", "1m").keep(keep));
            for [low, high] in [extent(&edited.model().unwrap().elements()[0]), hole(&edited)] {
                assert_eq!([low[0], high[0]], [left, left + 1000], "{keep}");
            }
        }
    }
}

#[test]
fn a_clear_width_is_reached_unless_the_old_one_is_assumed() {
    let assumed = hosted(File::new(), PLAIN);
    assert!(refusal(&assumed, to_first(&assumed).set("ClearWidth", 850.0)).contains("give its overall size"));
    for model in File::in_each_unit().map(explicit_door) {
        let after = changed(&model, to_first(&model).set("ClearWidth", 850.0));
        assert!((field(&after, &after.elements()[0], "clear_width").as_f64().unwrap() - 0.85).abs() < 1e-4);
    }
}

#[test]
fn the_opening_moves_with_its_door() {
    for model in doors() {
        let edited = edit(&model, to_first(&model).move_by(-0.35));
        assert_eq!(extent(&edited.model().unwrap().elements()[0])[0], [-350, 0, 0]);
        assert_eq!(hole(&edited), [[-350, -300, 0], [550, 500, 2100]]);
    }
}

#[test]
fn a_door_follows_a_curved_wall() {
    const RADIUS: f64 = 5.0;
    let mut file = File::new();
    let centre = DVec2::new(0.45, -RADIUS + 0.1);
    let ring = format!(
        "IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,IFCAXIS2PLACEMENT2D(P({}m,{}m),$),{}m,0.2m)",
        centre.x,
        centre.y,
        RADIUS + 0.1
    );
    let wall = file.product("IFCWALL", &format!("IFCEXTRUDEDAREASOLID({ring},AT(0,0,0),D(0,0,1),3m)"));
    let opening = file.product("IFCOPENINGELEMENT", &block([0.0, -0.3, 0.0], [0.9, 0.8, 2.1]));
    let door = file.door(PLAIN);
    file.add(&format!("IFCRELVOIDSELEMENT(G,{wall},{opening})"));
    file.add(&format!("IFCRELFILLSELEMENT(G,{opening},{door})"));
    let model = file.open();
    let after = changed(&model, to_first(&model).move_by(2.0));
    let [old, new] = [&model, &after].map(|model| {
        let frame = model.elements()[0].placement().unwrap().affine();
        [0.0, 0.9].map(|x| frame.transform_point3(DVec3::X * x).truncate() - centre)
    });
    for (old, new) in old.into_iter().zip(new) {
        assert!((old.length() - new.length()).abs() < 0.02, "{old} {new}");
        assert!((new.angle_to(old) * RADIUS - 2.0).abs() < 0.05, "{old} {new}");
    }
}

#[test]
fn a_removed_door_leaves_nothing_behind_but_its_type() {
    let model = explicit_door(File::new());
    let text = text_of(&edit(&model, to_first(&model).remove()));
    for gone in ["IFCDOOR(", "IFCOPENINGELEMENT", "IFCRELVOIDS", "IFCRELFILLS", "IFCRELDEFINES"] {
        assert!(!text.contains(gone), "{gone}");
    }
    assert!(text.contains("IFCDOORTYPE") && text.matches("IFCEXTRUDEDAREASOLID").count() == 1);
}

#[test]
fn a_shared_type_is_left_alone_and_its_twin_is_used() {
    let model = open(HOUSE);
    let types = |text: &str| text.matches("=IFCDOORTYPE(").count();
    let flipped = edit(&model, Change::of(["D11"]).flip(Flip::Hand));
    let after = flipped.model().unwrap();
    assert_eq!(named(after, "D11").type_name(), named(after, "D12").type_name());
    assert_eq!(types(&text_of(&flipped)), types(HOUSE));

    let deeper = edit(&model, Change::of(["D11"]).set("LiningThickness", 60.0));
    assert_eq!(types(&text_of(&deeper)), types(HOUSE) + 1);
    for edited in [flipped, deeper] {
        let diff = edited.diff().unwrap();
        assert_eq!(diff.differences().iter().map(|own| &own.label).collect::<Vec<_>>(), ["D11"]);
    }
}

#[test]
fn a_body_that_two_doors_share_changes_for_one() {
    let mut file = File::new();
    let map = file.add(&format!("IFCREPRESENTATIONMAP(AT(0,0,0),{})", handled_body()));
    let item = format!("IFCMAPPEDITEM({map},IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,P(0,0,0),$,$))");
    let shapes = file.add(&shape("Body", &item));
    for placement in ["AT(0,0,0)", "AT(5m,0,0)"] {
        file.door(Door { operation: "", shapes: &shapes, placement, ..PLAIN });
    }
    let model = file.open();
    let after = changed(&model, to_first(&model).set("Width", 1100.0).flip(Flip::Hand));
    assert_eq!(levels(&after.elements()[0], 0), [-100, -50, 10, 130, 950, 1000]);
    assert_eq!(levels(&after.elements()[1], 0), levels(&model.elements()[1], 0));
}

fn catalogue() -> Model {
    Model::open("examples/catalogue.toml", &Options::default()).unwrap()
}

#[test]
fn a_type_comes_from_the_model_or_from_a_catalogue() {
    let model = open(HOUSE);
    let (donor, old) = (named(&model, "D05"), named(&model, "D06"));
    let after = changed(&model, Change::of(["D06"]).retype(donor.type_name().unwrap()));
    let new = named(&after, "D06");
    assert_eq!(
        (new.type_name(), new.source(), new.size()),
        (donor.type_name(), donor.source(), donor.size())
    );
    let middle = |element: &Element| element.profile().iter().sum::<DVec3>().x / 4.0;
    assert!((middle(new) - middle(old)).abs() < 1e-6);

    let by_mark = changed(&model, Change::of(["D06"]).retype("D103"));
    assert_eq!(field(&by_mark, named(&by_mark, "D06"), "width"), 0.9);

    let changes =
        Changes::new().with_catalogue(&catalogue()).unwrap().with(Change::of(["W03"]).retype("Porthole"));
    let edited = model.edit(&changes).unwrap();
    let window = named(edited.model().unwrap(), "W03");
    assert!(window.type_name() == Some("Porthole") && window.profile().len() > 16);
    assert!(edited.findings(&CheckOptions::default()).unwrap().is_empty());
}

#[test]
fn a_new_operation_rebuilds_a_body_and_says_so() {
    let model = explicit_door(File::new());
    let edited = edit(&model, to_first(&model).set("Operation", "DOUBLE_DOOR_SINGLE_SWING"));
    let door = &edited.model().unwrap().elements()[0];
    assert_eq!(Ok(door.operation()), Operation::parse(door.kind(), "DOUBLE_DOOR_SINGLE_SWING"));
    assert!(
        door.plan().swings.len() == 2 && edited.notes().concat().contains("nearest parameters"),
        "{:?}",
        edited.notes()
    );
}

#[test]
fn the_example_is_applied_and_gives_the_same_bytes_each_time() {
    let model = open(HOUSE);
    let changes = Changes::open("examples/changes.toml", &Options::default()).unwrap();
    let edited = model.edit(&changes).unwrap();
    let after = edited.model().unwrap();
    let porthole = after.elements().iter().find(|own| own.mark().as_deref() == Some("W08")).unwrap();
    assert_eq!(
        (porthole.storey(), field(after, porthole, "sill_height")),
        (Some("Ground floor"), 1.3.into())
    );
    assert_eq!(field(after, named(after, "W03"), "sill_height"), 1.0);
    assert!(edited.notes().is_empty() && edited.actions().len() == 4, "{:?}", edited.notes());
    assert_eq!(text_of(&edited), text_of(&model.edit(&changes).unwrap()));
}

#[test]
fn a_window_is_added_to_a_sloping_roof() {
    let mut file = File::new();
    let slope = "IFCLOCALPLACEMENT($,IFCAXIS2PLACEMENT3D(P(0,0,3m),D(0,-0.6,0.8),D(1,0,0)))";
    let body = shape("Body", &block([0.0; 3], [6.0, 5.0, 0.2]));
    file.add(&format!(
        "IFCSLAB('slab',$,'Roof',$,$,{slope},IFCPRODUCTDEFINITIONSHAPE($,$,({body})),$,.ROOF.)"
    ));
    file.door(PLAIN);
    let add = |at| {
        let changes = Changes::new().with_catalogue(&catalogue()).unwrap();
        file.open().edit(&changes.with_addition(Addition::new("Eight lights", "Roof", at)))
    };
    let edited = add([3.0, 2.0]).unwrap();
    let window = edited.model().unwrap().elements().last().unwrap();
    let normal = DVec3::new(0.0, -0.6, 0.8);
    assert!(mesh(window).points().all(|point| (-0.1..0.3).contains(&(point - DVec3::Z * 3.0).dot(normal))));
    assert!(add([0.1, 2.0]).unwrap_err().to_string().contains("does not fit"));
    assert!(add([9.0, 2.0]).unwrap_err().to_string().contains("at is not over its host"));
}

#[test]
fn each_schema_is_edited_in_its_own_terms() {
    for schema in [Schema::Ifc2x3, Schema::Ifc4, Schema::Ifc4x3] {
        let house = open(HOUSE);
        let entries = house.elements().iter().map(|element| element.entry().unwrap().clone());
        let model = open(as_ifc(&Model::from_entries(entries, &Options::default()).unwrap(), Some(schema)));
        let edited = edit(
            &model,
            Change::of(["D11"]).flip(Flip::Hand).set("Width", 1234.0).set("FireRating", "EI 90"),
        );
        let after = edited.model().unwrap();
        let door = named(after, "D11");
        assert_eq!(door.operation(), named(&model, "D11").operation().mirrored());
        assert_eq!(field(after, door, "width"), 1.234);
        assert_eq!(field(after, door, "fire_rating"), "EI 90");
        assert_eq!(text_of(&edited).contains("IFCDOORTYPE"), schema != Schema::Ifc2x3);
    }
}

#[test]
fn what_cannot_be_done_is_refused_with_the_element_and_the_cause() {
    let model = open(HOUSE);
    for (change, cause) in [
        (Change::of(["W03"]).move_by(40.0), "would reach outside \"East wall\""),
        (Change::of(["W03"]).set("SillHeight", 2500.0), "would reach outside"),
        (Change::of(["W01"]).set("Width", 6500.0), "W01"),
        (Change::of(["D05"]).set("Width", 60.0), "D05"),
        (Change::of(["D05"]).set("Widht", 900.0), "Width"),
        (Change::of(["D05"]).set("Width", "wide"), "Width must be a length"),
        (Change::of(["D05"]).move_by(f64::NAN), "no number"),
        (Change::of(["D04"]).set("Operation", "single swing"), "does not say which operation"),
        (Change::of(["D05"]).retype("Nothing"), "Nothing"),
        (Change::of(["D05"]).flip(Flip::Hand).remove(), "remove"),
        (Change::of(["D99"]).remove(), "D99"),
    ] {
        let message = refusal(&model, change);
        assert!(message.starts_with("test: ") && message.contains(cause), "{message}");
    }
    let library = open(as_ifc(&catalogue(), None));
    assert!(refusal(&library, Change::of(["Porthole"]).remove()).contains("a type that nothing uses"));
    assert!(catalogue().edit(&Changes::new()).unwrap_err().to_string().contains("only an IFC model"));
}

#[test]
fn two_openings_may_change_places_but_not_meet() {
    let mut file = File::new();
    let first = file.door(PLAIN);
    let wall = file.host(&[&first], [0.9, 2.1]);
    let second = file.door(Door { placement: "AT(2m,0,0)", ..PLAIN });
    let opening = file.product("IFCOPENINGELEMENT", &block([2.0, -0.3, 0.0], [0.9, 0.8, 2.1]));
    file.add(&format!("IFCRELVOIDSELEMENT(G,{wall},{opening})"));
    file.add(&format!("IFCRELFILLSELEMENT(G,{opening},{second})"));
    let model = file.open();
    assert!(refusal(&model, to_first(&model).move_by(1.5)).contains("run into"));
    let back = Change::of([model.elements()[1].global_id()]).move_by(-2.0);
    let edited = model.edit(&Changes::new().with(to_first(&model).move_by(2.0)).with(back)).unwrap();
    let lefts: Vec<i64> = edited.model().unwrap().elements().iter().map(|door| extent(door)[0][0]).collect();
    assert_eq!(lefts, [2000, 0]);
}

#[test]
fn a_baked_hole_allows_only_what_leaves_it_as_it_is() {
    let mut file = File::new();
    let piers = [-2.0, 0.9].map(|x| block([x, 0.0, 0.0], [2.0, 0.2, 3.0])).join(",");
    let wall = file.product("IFCWALL", &format!("{piers},{}", block([0.0, 0.0, 2.1], [0.9, 0.2, 0.9])));
    let opening = file.product("IFCOPENINGELEMENT", &block([0.0, -0.3, 0.0], [0.9, 0.8, 2.1]));
    let door = file.door(PLAIN);
    file.add(&format!("IFCRELVOIDSELEMENT(G,{wall},{opening})"));
    file.add(&format!("IFCRELFILLSELEMENT(G,{opening},{door})"));
    let model = file.open();
    for change in
        [to_first(&model).move_by(0.1), to_first(&model).set("Width", 800.0), to_first(&model).remove()]
    {
        assert!(refusal(&model, change).contains("baked"));
    }
    assert_eq!(changed(&model, to_first(&model).flip(Flip::Hand)).elements()[0].hand(), Some(Hand::Right));
}

#[test]
fn a_new_clash_is_a_finding_and_an_old_one_is_not() {
    let mut file = File::new();
    let door = file.door(PLAIN);
    file.host(&[&door], [0.9, 2.1]);
    file.product("IFCCOLUMN", &block([0.3, -0.6, 0.0], [0.3, 0.3, 3.0]));
    let model = file.open();
    let codes = |edited: &Edited| -> Vec<Code> {
        edited.findings(&CheckOptions::default()).unwrap().iter().map(|(_, finding)| finding.code).collect()
    };
    let turned = edit(&model, to_first(&model).flip(Flip::Facing));
    assert_eq!(codes(&turned), [Code::SwingHitsWall]);
    assert_eq!(codes(&edit(turned.model().unwrap(), to_first(&model).move_by(0.02))), []);
}

#[test]
fn a_wrong_file_of_changes_names_its_fault() {
    for (text, cause) in [
        ("[[change]]\nonly = 'D05'\nremove = true", "format"),
        ("format = 2", "format"),
        ("format = 1\n[[change]]\nonly = 'D05'\nflop = 'hand'", "change 1: the key \"flop\""),
        ("format = 1\n[[change]]\nonly = 'D05'\nflip = 'up'", "flip \"up\""),
        ("format = 1\n[[change]]\nonly = 'D05'\nmove = 'far'", "move must be a length"),
        ("format = 1\n[[change]]\nflip = 'hand'", "only must name"),
        ("format = 1\n[[add]]\ntype = 'A'\nhost = 'B'", "add 1: at is missing"),
        ("format = 1\nwrite = ['everything']", "everything"),
        ("a,b\n1,2", "no file of changes"),
    ] {
        let changes = Changes::from_bytes("changes", text.as_bytes(), &Options::default());
        let message = changes.and_then(|changes| open(HOUSE).edit(&changes)).unwrap_err().to_string();
        assert!(message.starts_with("changes: ") && message.contains(cause), "{message}");
    }
}

fn assert_same_corners(a: &Element, b: &Element) {
    let [a, b] = [a, b].map(|element| mesh(element).points().collect::<Vec<_>>());
    for (from, to) in [(&a, &b), (&b, &a)] {
        assert!(from.iter().all(|point| to.iter().any(|other| point.distance(*other) < 1e-4)));
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_change_and_its_inverse_restore_the_shape(
        model in prop::sample::select(doors()),
        flip in prop::sample::select(Flip::ALL),
        keep in prop::sample::select(Keep::ALL),
        width in 600.0..1600.0,
        height in 1700.0..2800.0,
    ) {
        let sized = |width: f64, height: f64| to_first(&model).set("Width", width).set("Height", height).keep(keep);
        let flipped = || to_first(&model).flip(flip);
        for [there, back] in [[flipped(), flipped()], [sized(width, height), sized(900.0, 2100.0)]] {
            let again = changed(&changed(&model, there), back);
            assert_same_corners(&model.elements()[0], &again.elements()[0]);
            prop_assert_eq!(model.diff(&again).differences().len(), 0);
        }
    }
}
