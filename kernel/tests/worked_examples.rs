//! Doors and windows whose every measure was worked out on paper.

mod common;

use approx::assert_abs_diff_eq;
use common::extents;
use jamb_kernel::glam::dvec2;
use jamb_kernel::{DoorOperation::*, Parameter::*, *};

fn door_a() -> Spec {
    Spec::door(SingleSwingLeft)
        .with_size(0.9, 2.1)
        .with(LiningThickness, 0.05)
        .with(LiningDepth, 0.1)
        .with(PanelDepth, 0.04)
}

fn door_c() -> Spec {
    let leaf =
        |share| Panel::leaf(DoorPanelOperation::Swinging).with(PanelDepth, 0.045).with(PanelWidth, share);
    let values = [
        (LiningThickness, 0.06),
        (LiningDepth, 0.12),
        (LiningOffset, 0.02),
        (ThresholdThickness, 0.02),
        (ThresholdDepth, 0.12),
        (TransomThickness, 0.06),
        (TransomOffset, 2.1),
    ];
    let door =
        Spec::door(DoubleDoorSingleSwing).with_size(1.6, 2.6).with_panel(leaf(0.6)).with_panel(leaf(0.4));
    values.into_iter().fold(door, |door, (parameter, value)| door.with(parameter, value))
}

fn lining_volume(layout: &Layout) -> f64 {
    let mesh = layout.mesh();
    mesh.volume_of(&mesh.parts()[0])
}

#[test]
fn a_plain_door() {
    let door = door_a().layout().unwrap();
    assert_abs_diff_eq!(lining_volume(&door), 0.025, epsilon = 1e-7);
    assert_eq!(extents(&door, Role::Leaf), [[[50, 850], [60, 100], [0, 2050]]]);
    let [swing] = door.plan().swings[..] else { panic!("one swing") };
    assert!(
        swing.hinge.abs_diff_eq(dvec2(0.05, 0.1), 1e-12) && swing.open.abs_diff_eq(dvec2(0.05, 0.9), 1e-12)
    );
    assert_abs_diff_eq!(swing.radius(), 0.8, epsilon = 1e-12);
    assert_abs_diff_eq!(door.quantities().clear_width.unwrap(), 0.76, epsilon = 1e-12);
    assert_abs_diff_eq!(door.quantities().clear_height.unwrap(), 2.05, epsilon = 1e-12);
    assert!(door.defaults().is_empty() && door.repairs().is_empty());
}

#[test]
fn b_rebated_door() {
    let door = door_a().with(LiningToPanelOffsetX, 0.035).with(LiningToPanelOffsetY, 0.06).layout().unwrap();
    assert_eq!(extents(&door, Role::Leaf), [[[35, 865], [60, 100], [0, 2065]]]);
    assert_abs_diff_eq!(lining_volume(&door), 0.022042, epsilon = 1e-7);
}

#[test]
fn c_unequal_leaves_under_a_transom() {
    let door = door_c().layout().unwrap();
    assert_eq!(
        extents(&door, Role::Leaf),
        [[[60, 948], [95, 140], [20, 2100]], [[948, 1540], [95, 140], [20, 2100]]]
    );
    assert_eq!(extents(&door, Role::Transom)[0][2], [2100, 2160]);
    assert_eq!(extents(&door, Role::Glazing)[0][2], [2160, 2540]);
}

#[test]
fn d_transom_offset_written_as_a_share() {
    let door = door_c().with_source_unit(0.001).with(TransomOffset, 0.0008).layout().unwrap();
    assert_eq!(extents(&door, Role::Transom)[0][2], [2050, 2110]);
    assert!(matches!(door.repairs(), [Repair::TransomShare(_)]));
}

#[test]
fn e_two_sashes() {
    let window = Spec::window(Partitioning::DoublePanelVertical)
        .with_size(2.0, 1.2)
        .with(LiningThickness, 0.07)
        .with(LiningDepth, 0.05);
    let window = window
        .with(MullionThickness, 0.07)
        .with(FirstMullionOffset, 0.5)
        .with(FrameThickness, 0.05)
        .with(FrameDepth, 0.05);
    let window = window.layout().unwrap();
    assert_eq!(
        extents(&window, Role::Sash),
        [[[70, 965], [0, 50], [70, 1130]], [[1035, 1930], [0, 50], [70, 1130]]]
    );
    assert_abs_diff_eq!(window.quantities().glass_area, 2.0 * 0.795 * 0.96, epsilon = 1e-12);
}

#[test]
fn f_cased_door_in_a_wall() {
    let values = [
        (LiningThickness, 0.035),
        (LiningDepth, 0.075),
        (LiningOffset, 0.095),
        (CasingThickness, 0.07),
        (CasingDepth, 0.01),
        (PanelDepth, 0.05),
        (WallThickness, 0.17),
    ];
    let door = values
        .into_iter()
        .fold(door_a(), |door, (parameter, value)| door.with(parameter, value))
        .layout()
        .unwrap();
    assert_eq!(extents(&door, Role::Lining)[0][1], [95, 170]);
    assert_eq!(
        extents(&door, Role::Casing),
        [[[-35, 935], [-10, 0], [0, 2135]], [[-35, 935], [170, 180], [0, 2135]]]
    );
    assert_eq!(extents(&door, Role::Leaf)[0][1], [120, 170]);
}

#[test]
fn shaped_and_divided_windows_have_their_closed_forms() {
    let fixed =
        Spec::window(Partitioning::SinglePanel).with(LiningThickness, 0.05).with_grid(Cell::glazing());
    let round = fixed.clone().with_size(1.0, 1.0).with_outline(Outline::Round).layout().unwrap();
    assert_abs_diff_eq!(round.quantities().glass_area, 0.636, epsilon = 5e-4);
    let arched = fixed.clone().with_size(1.0, 1.5).with_outline(Outline::HalfRound).layout().unwrap();
    assert_abs_diff_eq!(arched.quantities().outline_area, 1.393, epsilon = 5e-4);
    let band = fixed.with_size(4.85, 1.0).with_grid(Cell::across(vec![Cell::glazing(); 8]).with_bar(0.05));
    let widths: Vec<_> =
        extents(&band.layout().unwrap(), Role::Glazing).iter().map(|[x, ..]| x[1] - x[0]).collect();
    assert_eq!(widths, [550; 8]);
}

#[test]
fn an_impossible_spec_names_the_parameter_and_its_value() {
    let bow_tie = Contour::polygon(&[dvec2(0.0, 0.0), dvec2(2.0, 1.0), dvec2(2.0, 0.0), dvec2(0.0, 2.0)]);
    for (spec, message) in [
        (
            door_a().with(LiningThickness, 0.48),
            "LiningThickness 480 mm leaves no opening in a width of 900 mm",
        ),
        (door_a().with(PanelDepth, -0.04), "PanelDepth -40 mm is negative"),
        (door_a().with(OverallWidth, f64::NAN), "OverallWidth NaN is not a finite number"),
        (door_a().with(TransomOffset, 2.09), "TransomOffset 2090 mm leaves no room"),
        (Spec::door(SingleSwingLeft).with_contour(bow_tie), "the outline crosses or touches itself"),
        (
            door_a().with_outline(Outline::Gable).with(HeadRise, 2.1).with(LiningThickness, 0.44),
            "LiningThickness 440 mm is too much",
        ),
    ] {
        let error = spec.layout().unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}
