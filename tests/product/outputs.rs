//! What other programs rely on in written files.

use crate::fixture::*;
use crate::panels::entry;
use crate::writing::as_ifc;
use jamb::kernel::Preference;

#[test]
fn a_new_body_takes_the_place_of_the_old_among_the_representations() {
    let mut file = File::new();
    let body = format!("{},{}", door_body(0.0), block([0.3, 0.055, 0.3], [0.3, 0.005, 0.3]));
    let shapes = [shape("Body", &body), shape("Axis", "IFCPOLYLINE((P(0,0),P(1,0)))")].join(",");
    file.door(Door { precedence: ".F.", sets: "", shapes: &shapes, ..PLAIN });
    let text = as_ifc(&open_as(file.text(), Preference::Fitted), None);
    let list = text.lines().find_map(|line| line.split_once("IFCPRODUCTDEFINITIONSHAPE($,$,(")).unwrap().1;
    let first = text.lines().find(|line| line.split('=').next() == list.split(',').next()).unwrap();
    assert!(first.contains("'Body','MappedRepresentation'"), "{first}");
}

#[cfg(feature = "brep")]
#[test]
fn step_has_clear_glass_and_no_name_that_readers_choke_on() {
    let model = entry(
        "window",
        &format!("Name = '{}'; Grid = 'glazing'; GlazingMaterial = 'Glass #88bbdd40'", "a".repeat(40_000)),
    );
    let text =
        String::from_utf8(written(|out| model.write(jamb::Format::Step, &Default::default(), out))).unwrap();
    assert_eq!(text.matches("SURFACE_STYLE_TRANSPARENT(0.749)").count(), 1);
    assert!(!text.contains(&"a".repeat(256)));
}

#[cfg(feature = "pdf")]
#[test]
fn text_from_right_to_left_is_warned_of_on_paper() {
    let sheets = entry("door", "Name = 'דלת כניסה'").type_sheets(&Default::default());
    let warnings = sheets.write_pdf(&mut Vec::new()).unwrap();
    assert!(warnings.iter().any(|warning| warning.contains("from left to right")), "{warnings:?}");
}
