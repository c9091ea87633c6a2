//! A schedule as a file of changes, what is written into a model, and the differences between two models.

use crate::editing::{edit, field, named, text_of};
use crate::fixture::{Door, File, HOUSE, PLAIN, door_body, open, rows, shape, written};
use jamb::kernel::Hand;
use jamb::{Change, Changes, DrawingOptions, Edited, Flip, Model, Options, Status, Unit, Written};

/// The house's schedule as CSV, with some cells replaced. Each is given by its label, its heading and its new text.
fn schedule_with(cells: &[[&str; 3]]) -> Vec<Vec<String>> {
    let bytes = written(|out| open(HOUSE).schedule().with_unit(Unit::Millimetre).write_csv(out));
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(&bytes[..]);
    let mut rows: Vec<Vec<String>> =
        reader.records().map(|row| row.unwrap().iter().map(Into::into).collect()).collect();
    let headings = rows[0].clone();
    let column = |name: &str| headings.iter().position(|heading| heading == name).unwrap();
    for [label, heading, text] in cells {
        rows.iter_mut().find(|row| row[column("name")] == *label).unwrap()[column(heading)] =
            text.to_string();
    }
    rows
}

fn apply_bytes(model: &Model, bytes: &[u8]) -> Result<Edited, String> {
    let changes = Changes::from_bytes("edited", bytes, &Options::default());
    changes.and_then(|changes| model.edit(&changes)).map_err(|error| error.to_string())
}

fn apply(model: &Model, rows: &[Vec<String>]) -> Result<Edited, String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.iter().for_each(|row| writer.write_record(row).unwrap());
    apply_bytes(model, &writer.into_inner().unwrap())
}

fn labels(edited: &Edited) -> Vec<String> {
    edited.diff().unwrap().differences().iter().map(|own| own.label.clone()).collect()
}

#[test]
fn only_edited_cells_count_and_only_once() {
    let rows = schedule_with(&[
        ["D05", "width (mm)", "1010"],
        ["D06", "hand_din", "right"],
        ["D11", "fire_rating", "EI 30"],
        ["D12", "label", "D20"],
        ["W03", "sill_height (mm)", "1000"],
    ]);
    let once = apply(&open(HOUSE), &rows).unwrap();
    let after = once.model().unwrap();
    assert_eq!(labels(&once), ["D05", "D06", "D11", "D20", "W03"]);
    assert_eq!(field(after, named(after, "D05"), "width"), 1.01);
    assert_eq!(named(after, "D06").hand(), Some(Hand::Left));
    assert_eq!(field(after, named(after, "D11"), "fire_rating"), "EI 30");
    let twice = apply(after, &rows).unwrap();
    assert!(twice.actions().is_empty() && text_of(&twice) == text_of(&once));
}

#[test]
fn an_old_schedule_does_not_undo_a_later_change() {
    let later = edit(&open(HOUSE), Change::of(["D06"]).set("Width", 900.0));
    let edited = apply(later.model().unwrap(), &schedule_with(&[["D05", "fire_rating", "EI 60"]])).unwrap();
    assert_eq!(labels(&edited), ["D05"]);
    assert!(edited.notes().is_empty(), "{:?}", edited.notes());
}

#[test]
#[cfg(feature = "xlsx")]
fn a_workbook_that_is_as_exported_changes_nothing() {
    let model = open(HOUSE);
    let edited = apply_bytes(&model, &written(|out| model.schedule().write_xlsx(out))).unwrap();
    assert!(edited.actions().is_empty() && edited.notes().is_empty() && text_of(&edited) == HOUSE);
}

#[test]
fn a_table_of_ones_own_needs_only_a_label() {
    let edited = apply_bytes(
        &open(HOUSE),
        b"Label;Width [cm];Pset_Site.Keyed;fire_rating;Widht\nD06;90;yes;;1\nD11;90;;;\nD05;;;;\n",
    )
    .unwrap();
    assert_eq!(labels(&edited), ["D06"]);
    assert_eq!(
        edited.notes(),
        ["these columns are none of the schedule's, so they become properties: Widht (E2)"]
    );
    assert!(text_of(&edited).contains("'Pset_Site'") && text_of(&edited).contains("'Keyed'"));
}

#[test]
fn cells_that_contradict_each_other_are_both_named() {
    for (cells, words) in [
        (
            [["D05", "width (mm)", "1000"], ["D05", "clear_width (mm)", "900"]],
            ["width = \"1000\"", "clear_width = \"900\""],
        ),
        (
            [["D05", "hand", "right"], ["D05", "operation", "DOUBLE_DOOR_FOLDING"]],
            ["hand = \"right\"", "operation = "],
        ),
        ([["D05", "label", "X"], ["D06", "label", "X"]], ["13 (label", "14 (label"]),
    ] {
        let message = apply(&open(HOUSE), &schedule_with(&cells)).unwrap_err();
        assert!(
            message.contains("contradict") && words.iter().all(|word| message.contains(word)),
            "{message}"
        );
    }
}

#[test]
fn a_cell_that_follows_from_others_is_not_dropped_in_silence() {
    let edited = apply(&open(HOUSE), &schedule_with(&[["W03", "glass_area (m2)", "2"]])).unwrap();
    assert!(edited.actions().is_empty() && edited.notes().concat().contains("glass_area"));
}

fn write(model: &Model, what: Written) -> Edited {
    model.edit(&Changes::new().with_written(what)).unwrap()
}

#[test]
fn written_marks_stay_when_a_door_is_widened() {
    let marks = |model: &Model| -> Vec<_> {
        let rows = rows(model);
        let others = rows.as_array().unwrap().iter().filter(|row| row["name"] != "D06");
        others.map(|row| [row["label"].clone(), row["type_mark"].clone()]).collect()
    };
    let widened =
        |model: &Model| marks(edit(model, Change::of(["D06"]).set("Width", 1050.0)).model().unwrap());
    let model = open(HOUSE);
    assert_ne!(widened(&model), marks(&model));
    assert_eq!(widened(write(&model, Written::Marks).model().unwrap()), marks(&model));
}

#[test]
fn writing_changes_no_door_and_nothing_the_second_time() {
    let model = open(HOUSE);
    for (what, expected) in [
        ("marks", "'Jamb_Marks'"),
        ("quantities", "'Qto_WindowBaseQuantities'"),
        ("quantities", "'GlazingAreaFraction'"),
        ("symbols", ".PLAN_VIEW."),
        ("clear-width=Pset_Office.Passage", "'Passage'"),
    ] {
        let once = write(&model, what.parse().unwrap());
        assert!(text_of(&once).contains(expected) && labels(&once).is_empty(), "{what}");
        assert_eq!(text_of(&write(once.model().unwrap(), what.parse().unwrap())), text_of(&once), "{what}");
    }
}

#[test]
fn what_is_assumed_is_not_written() {
    let model = open(HOUSE);
    let rows = rows(&model);
    let is_known =
        |row: &&serde_json::Value| row["clear_width"].is_number() && row["basis"]["clear_width"] != "assumed";
    let known = rows.as_array().unwrap().iter().filter(is_known).count();
    let edited = write(&model, Written::ClearWidth("Pset_Office.Passage".into()));
    assert!(known < model.elements().len());
    assert_eq!(text_of(&edited).matches("'Passage'").count(), known);
}

#[test]
fn a_value_of_the_users_is_replaced_only_if_that_is_asked_for() {
    let own = edit(&open(HOUSE), Change::of(["D06"]).set("Pset_Office.Passage", "ask the joiner"));
    let changes = Changes::new().with_written(Written::ClearWidth("Pset_Office.Passage".into()));
    let kept = own.model().unwrap().edit(&changes).unwrap();
    assert!(text_of(&kept).contains("ask the joiner") && kept.notes().concat().contains("overwrite"));
    assert!(
        !text_of(&own.model().unwrap().edit(&changes.with_overwrite(true)).unwrap())
            .contains("ask the joiner")
    );
}

#[test]
fn elements_with_new_ids_are_matched_by_place() {
    let model = |padding: usize, doors: &[Door]| {
        let mut file = File::new();
        (0..padding).for_each(|_| _ = file.add("P(0,0,0)"));
        doors.iter().for_each(|door| _ = file.door(door.clone()));
        file.open()
    };
    let at = |placement| Door { placement, ..PLAIN };
    let old = model(0, &[PLAIN, at("AT(3m,0,0)"), at("AT(6m,0,0)")]);
    let new = model(100, &[at("AT(12m,0,0)"), Door { size: "2.1m,1m", ..at("AT(3m,0,0)") }, PLAIN]);
    let diff = old.diff(&new);
    assert_eq!(Status::ALL.iter().map(|&status| diff.count(status)).collect::<Vec<_>>(), [1, 1, 1]);
    let changed = diff.differences().iter().find(|own| own.status == Status::Changed).unwrap();
    let width = changed.fields.iter().find(|field| field.name == "width").unwrap();
    assert_eq!([&width.old, &width.new], [&0.9.into(), &1.0.into()]);
}

#[test]
fn a_body_that_differs_in_no_field_is_still_changed() {
    let model = |height: f64| {
        let mut file = File::new();
        let handle = crate::fixture::block([0.67, 0.1, height], [0.12, 0.05, 0.02]);
        file.door(Door {
            precedence: ".F.",
            shapes: &shape("Body", &format!("{},{handle}", door_body(0.0))),
            ..PLAIN
        });
        file.open()
    };
    assert_eq!(model(1.0).diff(&model(1.0)).count(Status::Changed), 0);
    assert_eq!(model(1.0).diff(&model(0.85)).count(Status::Changed), 1);
}

#[test]
fn a_plan_has_a_cloud_round_each_change() {
    let changes =
        Changes::new().with(Change::of(["D05"]).flip(Flip::Hand)).with(Change::of(["W06"]).remove());
    let diff = open(HOUSE).edit(&changes).unwrap().diff().unwrap();
    let clouds = |plan: &jamb::Drawing| plan.to_svg().matches("class=\"revision\"").count();
    assert_eq!(diff.plans(&DrawingOptions::default()).iter().map(clouds).collect::<Vec<_>>(), [2, 0]);
}

#[test]
#[cfg(feature = "cli")]
fn the_command_writes_all_or_nothing() {
    use crate::command::{jamb, workplace};
    let folder = workplace();
    let run = |flags: &str| jamb(folder.path(), &format!("edit examples/house.ifc -o new.ifc {flags}"));
    for (flags, cause) in [
        ("--only W03 W04 --move 40m", "W04"),
        ("--only D05", "nothing is to be changed"),
        ("--flip hand", "--only"),
        ("--only D05 --set Width=900 --set width=1000", "twice"),
        ("--changes gone.toml", "gone.toml: cannot be read"),
    ] {
        let (status, _, messages) = run(flags);
        assert!(status == 2 && messages.contains(cause), "{flags}: {messages}");
    }
    let (status, listed, _) = run("--only D05 --flip hand --dry-run");
    assert!(status == 0 && listed.contains("SINGLE_SWING_RIGHT") && !folder.path().join("new.ifc").exists());
    assert_eq!(run("--only D05 --flip hand").0, 0);
    assert_eq!(jamb(folder.path(), "diff examples/house.ifc new.ifc").1, listed);
}

#[test]
fn a_new_type_and_its_hand_do_not_cancel_out() {
    let edited = apply_bytes(&open(HOUSE), b"label,type_name,hand\nD06,\"Room door, left\",left\n").unwrap();
    assert_eq!(named(edited.model().unwrap(), "D06").hand(), Some(Hand::Left));
}

#[test]
fn a_window_that_hangs_on_its_other_edge_differs() {
    let diff = edit(&open(HOUSE), Change::of(["W03"]).flip(Flip::Hand)).diff().unwrap();
    assert_eq!(diff.differences()[0].fields[0].name, "type_hand");
}

#[test]
fn a_label_and_a_mark_that_differ_contradict_each_other() {
    let rows = schedule_with(&[["D11", "label", "X1"], ["D11", "mark", "X2"]]);
    assert!(apply(&open(HOUSE), &rows).unwrap_err().contains("contradict"));
}

#[test]
fn what_does_not_turn_out_as_it_may_be_meant_gets_a_note() {
    let changes = ["marks", "clear-width=Office.CW"].map(|what| what.parse().unwrap());
    let marked = open(HOUSE).edit(&changes.into_iter().fold(Changes::new(), Changes::with_written)).unwrap();
    for (change, note) in [
        (Change::of(["D05"]).set("Mark", "D06"), "another element has it too"),
        (Change::of(["D11"]).set("TypeMark", "X1"), "its type mark stays \"D103\""),
        (Change::of(["D06"]).retype("Room door, left"), "it keeps its size"),
        (Change::of(["W03"]).set("SillHeight", 1), "if metres are meant"),
        (Change::of(["D06"]).set("Width", 900), "may no longer be true: CW"),
    ] {
        let notes = edit(marked.model().unwrap(), change).notes().concat();
        assert!(notes.contains(note), "{note}: {notes}");
    }
}
