//! Specs that are restated for a file keep their layout.

mod common;

use common::extents;
use jamb_kernel::{Parameter::*, *};

fn assert_same_layout(a: &Spec, b: &Spec) {
    for &role in Role::ALL {
        let [a, b] = [a, b].map(|spec| {
            let mut extents = extents(&spec.layout().unwrap(), role);
            extents.sort_unstable();
            extents
        });
        assert_eq!(a, b, "{role}");
    }
}

#[test]
fn offsets_in_the_wrong_measure_become_literal() {
    let door = Spec::door(DoorOperation::SingleSwingLeft).with_size(0.9, 2.6).with(TransomOffset, 0.8);
    let window =
        Spec::window(Partitioning::DoublePanelVertical).with_size(3.0, 1.0).with(FirstMullionOffset, 1.2);
    for spec in [door, window] {
        assert_same_layout(&spec, &spec.literal());
        assert_eq!([&spec, &spec.literal()].map(|spec| spec.layout().unwrap().repairs().len()), [1, 0]);
    }
}

#[test]
fn a_grid_with_the_pattern_of_a_partitioning_becomes_it() {
    use Partitioning::*;
    let sash = || Cell::sash(WindowPanelOperation::TopHung).with(FrameDepth, 0.07);
    let (short, glass) = (|| sash().with_length(0.4), Cell::glazing);
    let grids = [
        (SinglePanel, Cell::up([glass()])),
        (DoublePanelVertical, Cell::across([short(), glass()]).with_bar(0.0)),
        (DoublePanelHorizontal, Cell::up([short(), Cell::covering(Covering::Louver)])),
        (TriplePanelVertical, Cell::across([short(), glass(), sash().with_share(0.6)])),
        (TriplePanelHorizontal, Cell::up([short(), glass(), sash()]).with_bar(0.03)),
        (TriplePanelBottom, Cell::up([short(), Cell::across([glass(), short()])])),
        (TriplePanelTop, Cell::up([Cell::across([glass(), short()]), short()])),
        (TriplePanelLeft, Cell::across([short(), Cell::up([glass(), short()])])),
        (TriplePanelRight, Cell::across([Cell::up([glass(), short()]), short()])),
    ];
    for (partitioning, grid) in grids {
        let spec = Spec::window(NotDefined).with_size(2.0, 1.6).with(FrameThickness, 0.04).with_grid(grid);
        assert_eq!(spec.without_grid().operation(), Operation::Window(partitioning));
        assert_same_layout(&spec, &spec.without_grid());
    }
}

#[test]
fn a_top_light_is_a_transom_but_a_side_light_has_no_operation() {
    let pair = || Cell::leaves(DoorOperation::DoubleDoorSingleSwing).with(PanelWidth, 0.6);
    let door = Spec::door(DoorOperation::NotDefined).with_size(1.8, 2.6).with(ThresholdThickness, 0.02);
    let topped = door.clone().with_grid(Cell::up([pair().with_length(2.1), Cell::glazing()]));
    assert_eq!(topped.without_grid().operation(), Operation::Door(DoorOperation::DoubleDoorSingleSwing));
    assert_same_layout(&topped, &topped.without_grid());
    let flanked = door.with_grid(Cell::across([pair(), Cell::glazing()])).without_grid();
    assert!(flanked.operation().is_user_defined() && flanked.panels().len() == 2);
}
