//! Marks, rooms and types of real models.

use crate::{auto, every_file, one_count, path};
use jamb::kernel::{Kind, Pen};
use jamb::{DrawingOptions, Model, Options};
use std::collections::{BTreeMap, BTreeSet};

#[test]
#[ignore = "needs the corpus"]
fn schedule_tags_and_type_sheet_count_alike() {
    every_file()
        .iter()
        .for_each(|file| one_count::assert_one_count(&Model::open(file, &Options::default()).unwrap()));
}

#[test]
#[ignore = "needs the corpus"]
fn shapes_give_the_rooms_that_boundaries_do() {
    let (mut doors, mut same) = (0, 0);
    for file in every_file() {
        let text = String::from_utf8_lossy(&std::fs::read(&file).unwrap()).into_owned();
        if !text.contains("IFCRELSPACEBOUNDARY") {
            continue;
        }
        let [bounded, bare] = [text.clone(), text.replace("IFCRELSPACEBOUNDARY", "IFCRELNOTHING")]
            .map(|text| Model::from_bytes("", text, &Options::default()).unwrap());
        for (door, twin) in
            bounded.elements().iter().zip(bare.elements()).filter(|pair| pair.0.kind() == Kind::Door)
        {
            let [stated, found] = [bounded.marks(door), bare.marks(twin)]
                .map(|marks| marks.map(|marks| [marks.from_room.clone(), marks.to_room.clone()]));
            if stated != found {
                println!("{}: {door}: {stated:?}, but {found:?}", file.display());
            }
            (doors, same) = (doors + 1, same + usize::from(stated == found));
        }
    }
    println!("{same} of {doors} doors have the same rooms");
    assert!(doors > 300 && 100 * same >= 95 * doors);
}

#[test]
#[ignore = "needs the corpus"]
fn no_type_mixes_glazed_and_solid_or_fixed_and_opening() {
    for file in ["archicad-schependomlaan-kozijnen.ifczip", "revit2011-duplex.ifc", "revit2013-jesse.ifc"] {
        let (model, mut types) = (auto(file), BTreeMap::<String, BTreeSet<_>>::new());
        for element in model.elements() {
            let traits =
                (element.joints().len(), element.quantities().panes.as_ref().value().map_or(0, Vec::len));
            types.entry(model.marks(element).unwrap().type_mark.clone()).or_default().insert(traits);
        }
        assert!(
            types.values().all(|traits| traits.len() == 1) && types.len() < model.elements().len() / 2,
            "{file}: {types:?}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn windows_that_the_cut_passes_through_are_not_dashed() {
    let model = Model::open(path("renga-house.ifc"), &Options::default()).unwrap();
    let is_cut = |id: &str| {
        let window = model.elements().iter().find(|element| element.global_id() == id).unwrap();
        let sill = model.marks(window).unwrap().sill_height.value();
        window.kind() == Kind::Window
            && sill.is_some_and(|sill| sill < 1.2 && sill + window.size()[1].unwrap() > 1.2)
    };
    let cut: Vec<_> = model
        .plans(&DrawingOptions::default())
        .into_iter()
        .flat_map(|plan| plan.figures)
        .filter(|figure| is_cut(&figure.global_id))
        .collect();
    assert!(
        cut.len() > 10
            && cut.iter().all(|figure| figure.symbol.strokes.iter().any(|stroke| stroke.pen == Pen::Frame))
    );
}

#[test]
#[ignore = "needs the corpus"]
fn a_door_that_is_there_twice_is_a_duplicate_and_no_clash() {
    let model = auto("revit2013-jesse.ifc");
    let check = model.check(&jamb::CheckOptions::default());
    let own = check.findings().filter(|(door, _)| door.name().is_some_and(|name| name.ends_with("204960")));
    assert_eq!(own.map(|(_, finding)| finding.code).collect::<Vec<_>>(), [jamb::Code::DuplicateElement]);
}
