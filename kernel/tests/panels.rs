//! Stiles and rails of unlike widths, panes, and the motion of bare triangles.

mod common;

use approx::assert_abs_diff_eq;
use common::extents;
use jamb_kernel::glam::{DAffine3, DVec3, dvec2, dvec3};
use jamb_kernel::{DoorOperation::*, Parameter::*, WindowPanelOperation::*, *};

fn door() -> Spec {
    Spec::door(SingleSwingLeft).with_size(0.9, 2.1).with(LiningThickness, 0.05).with(LiningDepth, 0.1)
}

#[test]
fn a_member_overrides_the_border_on_its_own_side() {
    let glass = |spec: &Spec| extents(&spec.layout().unwrap(), Role::Glazing);
    let door = door().with(LeftStileWidth, 0.15).with(BottomRailWidth, 0.9);
    assert!(glass(&door).is_empty(), "two members do not glaze a leaf");
    assert_eq!(glass(&door.clone().with(StileWidth, 0.1)), [[[200, 750], [75, 85], [900, 1950]]]);
    let door = door.with_panel(
        Panel::leaf(DoorPanelOperation::Swinging).with(RightStileWidth, 0.05).with(TopRailWidth, 0.2),
    );
    assert_eq!(glass(&door), [[[200, 800], [75, 85], [900, 1850]]]);
    assert_eq!(glass(&door.flip_hand()), [[[100, 700], [75, 85], [900, 1850]]]);
    let error = door.with(LeftStileWidth, 0.78).layout().unwrap_err().to_string();
    assert!(error.starts_with("LeftStileWidth 780 mm leaves no opening"), "{error}");
}

#[test]
fn cells_hand_their_members_down_and_swap_them_when_flipped() {
    let grid =
        Cell::across([Cell::sash(SideHungLeftHand), Cell::glazing()]).with_bar(0.0).with(LeftStileWidth, 0.1);
    let window = Spec::window(Partitioning::UserDefined).with_size(1.1, 1.0).with_grid(grid);
    let across = |spec: &Spec| {
        extents(&spec.layout().unwrap(), Role::Glazing).iter().map(|pane| pane[0]).collect::<Vec<_>>()
    };
    assert_eq!(across(&window), [[150, 500], [550, 1050]]);
    assert_eq!(across(&window.flip_hand()), [[50, 550], [600, 950]]);
    let grid = window.grid().unwrap();
    assert_eq!((grid.bar(), grid.size()), (Some(0.0), CellSize::Equal));
    assert_eq!(grid.values().collect::<Vec<_>>(), [(LeftStileWidth, 0.1)]);
    assert!(matches!(grid.content(), CellContent::Across(cells) if cells.len() == 2));
}

#[test]
fn panes_have_their_closed_form() {
    let panes = door().with(StileWidth, 0.1).layout().unwrap().panes();
    assert_abs_diff_eq!(panes[0].area, 0.6 * 1.85, epsilon = 1e-9);
    assert!(panes[0].corners.len() == 4 && panes[0].corners[0].abs_diff_eq(dvec3(0.15, 0.08, 0.1), 1e-9));
    let moved = panes[0].transformed(&DAffine3::from_translation(DVec3::X));
    assert_eq!((moved.width, moved.corners[0]), (panes[0].width, panes[0].corners[0] + DVec3::X));

    let round = Spec::window(Partitioning::UserDefined).with_size(1.1, 1.1).with_outline(Outline::Round);
    let panes = round.with_grid(Cell::glazing()).layout().unwrap().panes();
    assert_abs_diff_eq!(panes[0].area, std::f64::consts::FRAC_PI_4, epsilon = 1e-9);
    assert_abs_diff_eq!(panes[0].height, 1.0, epsilon = 1e-9);
}

#[test]
fn operations_name_the_motions_of_their_layouts() {
    for &operation in DoorOperation::ALL {
        let layout = door().with_operation(Operation::Door(operation)).layout().unwrap();
        let leaves = layout
            .movers()
            .map(|mover| mover.motion())
            .filter(|motion| !matches!(motion, Motion::Fold { slat: 1.., .. }));
        assert!(leaves.eq(operation.motions()), "{operation}");
    }
    assert_eq!(TiltAndTurnRightHand.motion(), Motion::TiltAndTurn(Hand::Right));
}

#[test]
fn loose_ends_in_a_rig_or_skeleton_stay_fixed() {
    let slat = Mover::new([DVec3::ONE, DVec3::ZERO], Motion::Fold { side: Hand::Left, slat: 1 }, true);
    let mut joints = Skeleton::new(dvec2(1.0, 1.0), [0.0, 0.1], vec![slat]).joints();
    assert_eq!(joints[0].parent, None);
    joints[0].parent = Some(0);
    let mut mesh = door().layout().unwrap().mesh().with_rig(Rig::new(joints, vec![Some(7)]));
    assert_eq!(mesh.rig().unwrap().poses(1.0), [DAffine3::IDENTITY; 2]);
    assert!(mesh.transformed(&DAffine3::IDENTITY).rig().is_none());
    mesh.clear();
    assert!(mesh.rig().is_none());
}

#[test]
fn a_skeleton_is_cut_through_its_tallest_sash() {
    let sash = Mover::new([dvec3(0.0, 0.0, 1.4), dvec3(0.5, 0.05, 2.0)], SideHungLeftHand.motion(), false);
    assert_eq!(Skeleton::new(dvec2(0.5, 2.0), [0.0, 0.1], vec![sash]).plan().strokes.len(), 1);
}
