//! Leaves and sashes that are built and move as their products do.

use crate::fixture::*;
use crate::overlap::deepest;
use jamb::kernel::{Apex, Layout, Pen, Role};
use jamb::{Code, DrawingOptions, Model};

pub fn entry(kind: &str, keys: &str) -> Model {
    open(format!("format = 1\n[[{kind}]]\n{}", keys.replace("; ", "\n")))
}

fn layout(kind: &str, keys: &str) -> Layout {
    let model = entry(kind, keys);
    model.elements()[0].layout().unwrap_or_else(|| panic!("{:?}", model.elements()[0].findings())).clone()
}

/// In millimetres.
fn sizes(layout: &Layout, role: Role) -> Vec<[i64; 3]> {
    let parts = layout.parts().filter(|part| part.role() == role).map(|part| part.bounds());
    parts.map(|[low, high]| ((high - low) * 1e3).round().as_i64vec3().to_array()).collect()
}

fn ways(layout: &Layout) -> Vec<f64> {
    layout.joints().iter().map(|joint| joint.travel.x.signum()).collect()
}

#[test]
fn a_fixed_leaf_stays_and_its_neighbour_slides_over_it() {
    for tracks in ["yes", "no"] {
        let door = layout(
            "door",
            &format!(
                "Width = 2400; Operation = 'DOUBLE_DOOR_SLIDING'; LiningThickness = 60; LiningDepth = 160; \
            Tracks = '{tracks}'; HandleHeight = 1050; panel = [{{ Operation = 'FIXEDPANEL' }}, {{ Operation = 'SLIDING' }}]"
            ),
        );
        assert_eq!(ways(&door), [-1.0]);
        assert!(
            door.parts().filter(|part| part.role() == Role::Handle).all(|handle| handle.joint().is_some())
        );
        assert!(door.quantities().clear_width > Some(1.0) && deepest(&door, 0.002).roles.is_none());
    }
}

#[test]
fn the_middle_two_of_four_sashes_part() {
    let grid = "Grid = { bar = 0, across = ['FIXEDCASEMENT', 'SLIDINGHORIZONTAL', 'SLIDINGHORIZONTAL', 'FIXEDCASEMENT'] }";
    for frame in ["LiningSection = 'aluminium-65'", "FrameDepth = 40"] {
        assert_eq!(
            ways(&layout("window", &format!("Width = 4800; {frame}; {grid}"))),
            [-1.0, 1.0],
            "{frame}"
        );
    }
}

#[test]
fn folding_leaves_handles_and_arches_clear_what_they_pass() {
    let pair = "Partitioning = 'DOUBLE_PANEL_VERTICAL'; Width = 2000; Height = 1400";
    for (kind, keys) in [
        ("door", "Operation = 'DOUBLE_DOOR_FOLDING'; Width = 3600; LiningThickness = 50; PanelDepth = 54".into()),
        ("door", "Operation = 'SINGLE_SWING_LEFT'; Outline = 'half-round'; Height = 2500; LiningDepth = 120; WallThickness = 300; CasingThickness = 70; CasingDepth = 18".into()),
        ("window", format!("{pair}; PanelOperation = ['TILTANDTURNRIGHTHAND', 'TILTANDTURNLEFTHAND']; LiningSection = 'timber-68'")),
        ("window", format!("{pair}; PanelOperation = ['SIDEHUNGLEFTHAND', 'SIDEHUNGRIGHTHAND']; FlyingMullion = true; LiningThickness = 50; LiningToPanelOffsetX = 38; LiningToPanelOffsetY = 10")),
    ] {
        let built = layout(kind, &keys);
        assert!(deepest(&built, 0.002).roles.is_none(), "{keys}: {:?}", deepest(&built, 0.002));
        assert_eq!(keys.contains("Flying"), built.parts().any(|part| part.role() == Role::Mullion && part.joint().is_some()));
    }
}

#[test]
fn glass_in_a_leaf_has_its_clearance() {
    let door = layout(
        "door",
        "Operation = 'SINGLE_SWING_LEFT'; LiningSection = 'timber-door'; StileWidth = 100; Glazing = '4-16-4'",
    );
    let [leaf, glass] = [Role::Leaf, Role::Glazing].map(|role| sizes(&door, role)[0]);
    assert_eq!([leaf[0] - glass[0], leaf[2] - glass[2]], [208; 2]);
}

#[test]
fn all_four_wings_of_a_revolving_door_are_glazed() {
    for frame in ["LiningThickness = 60", "LiningSection = 'steel-door'"] {
        let door =
            layout("door", &format!("Operation = 'REVOLVING'; Width = 2400; {frame}; StileWidth = 60"));
        assert!(
            door.panes().len() == 4
                && door.panes().iter().all(|pane| pane.width > 0.9 && pane.perimeter() > 5.0),
            "{frame}"
        );
        let mesh = door.mesh();
        assert!(mesh.parts().iter().all(|part| mesh.is_closed(part)));
    }
}

#[test]
fn a_window_handle_points_down() {
    let window = layout("window", "LiningSection = 'timber-68'; PanelOperation = 'TILTANDTURNLEFTHAND'");
    assert_eq!(sizes(&window, Role::Handle), [[18, 55, 129]]);
}

#[test]
fn a_pivot_in_a_rebated_section_says_that_it_does_not_lap() {
    let model = entry("window", "LiningSection = 'timber-68'; PanelOperation = 'PIVOTHORIZONTAL'");
    assert_eq!(codes(&model.elements()[0]), [Code::NoRebate]);
}

#[test]
fn a_pivot_door_sweeps_both_sides_in_plan() {
    let plan = layout("door", "Width = 1400; LiningThickness = 50; Grid = { fill = 'PIVOTVERTICAL' }").plan();
    let arcs: Vec<f64> = plan
        .strokes
        .iter()
        .filter(|stroke| stroke.pen == Pen::Swing)
        .map(|arc| arc.segments[0].end().y)
        .collect();
    assert!(matches!(arcs[..], [back, forth] if back < -0.4 && forth > 0.4), "{arcs:?}");
}

#[test]
fn no_vertex_of_a_ring_with_tight_corners_is_unused() {
    let mesh = layout("window", "Partitioning = 'TRIPLE_PANEL_VERTICAL'; PanelOperation = ['TOPHUNG', 'SIDEHUNGLEFTHAND', 'FIXEDCASEMENT']; \
        LiningSection = 'timber-68'; Outline = [[0, 0], [3205, 0], [3205, 375, 90], [3080, 500], [125, 500, 90], [0, 375]]").mesh();
    let used: std::collections::BTreeSet<u32> = mesh.triangles().iter().flatten().copied().collect();
    assert_eq!(used.len(), mesh.positions().len());
    let corners = |triangle: &[u32; 3]| triangle.map(|corner| mesh.point(corner));
    let least = mesh
        .triangles()
        .iter()
        .map(corners)
        .map(|[a, b, c]| (b - a).cross(c - a).length())
        .fold(1.0, f64::min);
    assert!(least > 1e-11, "{least}");
}

#[test]
fn a_division_is_dimensioned_to_the_middle_of_its_bar() {
    let model = entry(
        "window",
        "Width = 1400; LiningSection = 'pvc-70'; Operation = 'DOUBLE_PANEL_VERTICAL'; PanelOperation = 'TILTANDTURNLEFTHAND+FIXEDCASEMENT'",
    );
    assert_eq!(
        model
            .elevations(&DrawingOptions::default())
            .labels
            .iter()
            .filter(|label| label.text == "700")
            .count(),
        2
    );
}

#[test]
fn a_triangle_is_continuous_towards_the_viewer_and_dashed_away() {
    let marks = layout("door", "Operation = 'DOUBLE_DOOR_SINGLE_SWING_OPPOSITE_LEFT'; Width = 1800")
        .opening_marks(Apex::Latch);
    assert_eq!(marks.strokes.iter().map(|stroke| stroke.pen).collect::<Vec<_>>(), [Pen::Dashed, Pen::Mark]);
}
