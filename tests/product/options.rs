//! The options of the library, set in a chain.

use crate::fixture::HOUSE;
use jamb::kernel::Kind;
use jamb::{BuildOptions, CheckOptions, Code, DrawingOptions, Model, Options, Schema, Severity};

#[test]
fn options_are_set_in_a_chain() {
    let options = Options::default().with_storey("Ground floor").with_only(["D04"]).with_tolerance(0.001);
    let model = Model::from_bytes("house", HOUSE, &options).unwrap();
    let plans = model.plans(&DrawingOptions::default().with_scale(20.0).with_walls(false).with_tags(true));
    assert_eq!((plans.len(), plans[0].scale, plans[0].walls.len(), plans[0].figures.len()), (1, 20.0, 0, 1));

    let narrow = CheckOptions::default().with_min_clear_width(1.0);
    assert_eq!(model.check(&narrow).count(Severity::Error), 1);
    assert_eq!(model.check(&narrow.with_ignore([Code::TooNarrow])).count(Severity::Error), 0);

    let build = BuildOptions::default().with_open(0.5).with_swings(true).with_schema(Schema::Ifc4);
    assert_eq!((build.open, build.swings, build.schema, build.parts), (0.5, true, Some(Schema::Ifc4), false));
}

#[test]
fn a_table_is_read_with_the_columns_and_kind_that_are_set() {
    let options = Options::default().with_columns([("Across", "Width")]).with_kind(Kind::Window);
    let model = Model::from_bytes("a.csv", "Mark,Across,Height\n1,1234,900\n", &options).unwrap();
    let window = &model.elements()[0];
    assert!(window.kind() == Kind::Window && (window.size()[0].unwrap() - 1.234).abs() < 1e-9);
    assert_eq!(options.with_sheet("Doors").sheet.as_deref(), Some("Doors"));
}
