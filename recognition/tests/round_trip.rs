//! A parametric element, turned into bare triangles, is recognised as itself and fitted back.

use jamb_kernel::glam::{DAffine3, DQuat, DVec3, Vec3, dvec2, dvec3};
use jamb_kernel::{Parameter::*, *};
use jamb_recognition::{Anatomy, Hints};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use std::collections::BTreeMap;
use std::ops::Range;

const MM: f64 = 1e-3;

/// One part with no role and no shared vertex, in any order, somewhere in the world; and the way back.
fn bare(mesh: &Mesh, (turn, mirrored, seed): (f64, bool, u64)) -> (Mesh, DAffine3) {
    let scale = dvec3(if mirrored { -1.0 } else { 1.0 }, 1.0, 1.0);
    let turn = DQuat::from_rotation_z(turn) * DQuat::from_rotation_x(turn * 3.0);
    let away = DAffine3::from_scale_rotation_translation(scale, turn, dvec3(4e5, 5e6, 30.0));
    let moved = mesh.transformed(&away);
    let mut triangles: Vec<_> = (1..).zip(moved.triangles()).collect();
    triangles
        .sort_by_key(|(at, _): &(u64, _)| (at ^ seed).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29));
    let corners = triangles
        .iter()
        .flat_map(|(_, triangle)| triangle.map(|at| (moved.positions()[at as usize], Vec3::Z.into())));
    let mut soup = Mesh::at(moved.origin());
    soup.push_part(
        Role::Body,
        corners,
        (0..triangles.len() as u32).map(|at| [0, 1, 2].map(|corner| 3 * at + corner)),
    );
    (soup, away.inverse())
}

fn volumes(mesh: &Mesh) -> BTreeMap<&'static str, f64> {
    let mut sums = BTreeMap::new();
    mesh.parts().iter().for_each(|part| *sums.entry(part.role.name()).or_default() += mesh.volume_of(part));
    sums
}

fn near(a: &[f64], b: &[f64], slack: f64) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() <= slack)
}

/// The bounds of each of some things, in an order that their places decide.
fn boxes(all: impl Iterator<Item = [DVec3; 2]>) -> Vec<f64> {
    let mut all: Vec<_> = all.collect();
    all.sort_by(|a, b| {
        (a[0] + a[1]).dot(dvec3(1.0, 0.377, 2.713)).total_cmp(&(b[0] + b[1]).dot(dvec3(1.0, 0.377, 2.713)))
    });
    all.iter().flatten().flat_map(DVec3::to_array).collect()
}

fn pane_boxes(panes: &[Pane]) -> Vec<f64> {
    boxes(
        panes.iter().map(|pane| {
            [DVec3::min, DVec3::max].map(|pick| pane.corners.iter().copied().reduce(pick).unwrap())
        }),
    )
}

fn check(spec: &Spec, disguise: (f64, bool, u64)) -> Result<(), TestCaseError> {
    let Ok(layout) = spec.layout() else { return Err(TestCaseError::reject("it does not build")) };
    // With no style to go by, a narrower strip of glass cannot be told from a bar.
    prop_assume!(layout.panes().iter().all(|pane| pane.width.min(pane.height) > 0.07));
    // Nor is glass told across a doorway, or how far a body's frame lets it open.
    prop_assume!(layout.panes().iter().all(|pane| pane.corners[0].y == pane.corners[2].y));
    prop_assume!(layout.shortfalls().all(|(panel, _)| !panel.is_leaf()));
    let (mesh, wanted) = (layout.mesh(), layout.quantities());
    let (soup, back) = bare(&mesh, disguise);
    let mut hints = Hints::new(spec.operation(), dvec2(layout.width(), layout.height()));
    hints.sashes = layout.movers().filter(|mover| !mover.is_leaf()).collect();
    let found = Anatomy::of(&soup, &back, &hints).unwrap();

    let parted = found.parted().mesh;
    prop_assert_eq!(parted.triangles().len(), mesh.triangles().len());
    let (have, want) = (volumes(&parted), volumes(&mesh));
    let values = |sums: &BTreeMap<_, f64>| sums.values().copied().collect::<Vec<_>>();
    prop_assert!(
        have.keys().eq(want.keys()) && near(&values(&have), &values(&want), 1e-5),
        "roles {have:?} {want:?}"
    );
    let leaves = found.leaf_widths().value().unwrap_or_default();
    prop_assert!(near(&leaves, &wanted.leaf_widths, MM), "leaves {leaves:?} {:?}", wanted.leaf_widths);
    let clear = [(found.clear_width(), wanted.clear_width), (found.clear_height(), wanted.clear_height)];
    for (have, want) in clear.into_iter().filter(|_| layout.kind() == Kind::Door) {
        prop_assert!(near(have.value().as_slice(), want.as_slice(), MM), "clear {have:?} {want:?}");
    }
    let panes = found.panes().value().unwrap_or_default();
    prop_assert!(
        near(&pane_boxes(&panes), &pane_boxes(&layout.panes()), MM),
        "panes {panes:?} {:?}",
        layout.panes()
    );

    let fit = found.fit().map_err(|misfit| TestCaseError::fail(misfit.to_string()))?;
    prop_assert!(fit.deviation < MM, "deviation {} {:?}", fit.deviation, fit.spec);
    for &role in Role::ALL {
        let of = |layout: &Layout| {
            boxes(layout.parts().filter(|part| part.role() == role).map(|part| part.bounds()))
        };
        prop_assert!(
            near(&of(&fit.layout), &of(&layout), MM),
            "fitted {role} {:?} {:?}",
            of(&fit.layout),
            of(&layout)
        );
    }
    prop_assert!(
        fit.layout.movers().map(|mover| mover.motion()).eq(layout.movers().map(|mover| mover.motion()))
    );
    Ok(())
}

/// A spec with a size and a lining, and each of `optional` set or not.
fn dimensioned(
    height: Range<f64>,
    optional: &[(Parameter, Range<f64>)],
) -> impl Strategy<Value = Spec> + use<> {
    let values: Vec<_> = optional
        .iter()
        .map(|(parameter, range)| (Just(*parameter), prop::option::of(range.clone())))
        .collect();
    (1.2..2.4, height, 0.04..0.08, 0.07..0.2, values).prop_map(|(width, height, thickness, depth, values)| {
        let mut spec = Spec::door(DoorOperation::NotDefined)
            .with_size(width, height)
            .with(LiningThickness, thickness)
            .with(LiningDepth, depth);
        values.into_iter().for_each(|(parameter, value)| spec.set(parameter, value));
        spec
    })
}

fn doors() -> impl Strategy<Value = Spec> {
    let optional = [
        (LiningOffset, -0.05..0.05),
        (LiningToPanelOffsetX, 0.025..0.04),
        (ThresholdThickness, 0.01..0.04),
        (TransomOffset, 1.9..2.2),
        (TransomThickness, 0.04..0.08),
        (PanelDepth, 0.035..0.06),
        (PanelWidth, 0.35..0.65),
        (StileWidth, 0.08..0.15),
        (BottomRailWidth, 0.1..0.3),
        (HandleHeight, 0.9..1.1),
    ];
    let casing = prop::option::of((0.05..0.1, 0.01..0.025));
    (dimensioned(2.5..3.0, &optional), select(DoorOperation::ALL), casing).prop_map(
        |(mut spec, operation, casing)| {
            spec.set(CasingThickness, casing.map(|casing| casing.0));
            spec.set(CasingDepth, casing.map(|casing| casing.1));
            spec.with_operation(Operation::Door(operation))
        },
    )
}

fn windows() -> impl Strategy<Value = Spec> {
    let optional = [
        (LiningOffset, -0.05..0.1),
        (LiningToPanelOffsetX, 0.025..0.04),
        (LiningToPanelOffsetY, -0.01..0.02),
        (MullionThickness, 0.04..0.1),
        (TransomThickness, 0.04..0.1),
        (FirstMullionOffset, 0.25..0.4),
        (FirstTransomOffset, 0.25..0.4),
        (FrameDepth, 0.04..0.06),
        (FrameThickness, 0.05..0.08),
        (BottomRailWidth, 0.05..0.1),
        (GlassThickness, 0.004..0.03),
        (SillDepth, 0.03..0.1),
    ];
    let sashes = prop::collection::vec((select(WindowPanelOperation::ALL), 1..3_u8, 1..3_u8), 3);
    (dimensioned(1.4..2.4, &optional), select(Partitioning::ALL), sashes).prop_map(
        |(spec, partitioning, sashes)| {
            let spec = spec.with_operation(Operation::Window(partitioning));
            let count = spec.arrangement().positions().len();
            sashes[..count].iter().fold(spec, |spec, &(operation, columns, rows)| {
                let (sash, is_framed) =
                    (Panel::sash(operation), operation != WindowPanelOperation::FixedCasement);
                spec.with_panel(if is_framed {
                    sash.with(GlazingColumns, columns.into()).with(GlazingRows, rows.into())
                } else {
                    sash
                })
            })
        },
    )
}

/// Leaves with side lights, side panels and top lights.
fn entrances() -> impl Strategy<Value = Spec> {
    use DoorOperation::*;
    let side = || prop::option::of((select(vec![Cell::glazing(), Cell::panel()]), 0.25..0.4));
    let operation = select(vec![SingleSwingLeft, SingleSwingRight, DoubleSwingLeft, DoubleDoorSingleSwing]);
    let optional = [(LiningToPanelOffsetX, 0.025..0.04), (StileWidth, 0.08..0.12)];
    (dimensioned(2.6..3.0, &optional), operation, side(), side(), 1..4_usize).prop_map(
        |(spec, operation, left, right, lights)| {
            let side = |side: Option<(Cell, f64)>| side.map(|(cell, length)| cell.with_length(length));
            let row =
                Cell::across([side(left), Some(Cell::leaves(operation)), side(right)].into_iter().flatten());
            let width = spec.get(OverallWidth).unwrap() + 0.9;
            let grid = Cell::up([row.with_length(2.1), Cell::across(vec![Cell::glazing(); lights])]);
            spec.with(OverallWidth, width)
                .with(HandleHeight, 1.05)
                .with_operation(Operation::Door(operation))
                .with_grid(grid)
        },
    )
}

fn shaped() -> impl Strategy<Value = Spec> {
    let optional = [(LiningToPanelOffsetX, 0.025..0.04), (FrameThickness, 0.05..0.08)];
    let sash = select(WindowPanelOperation::ALL);
    (dimensioned(2.9..3.4, &optional), select(Outline::ALL), prop::option::of(sash)).prop_map(
        |(spec, outline, sash)| match sash {
            Some(sash) => spec
                .with_operation(Operation::Window(Partitioning::SinglePanel))
                .with_outline(outline)
                .with_panel(Panel::sash(sash)),
            None if outline == Outline::Round => {
                spec.with_operation(Operation::Door(DoorOperation::SingleSwingLeft))
            }
            None => spec
                .with_operation(Operation::Door(DoorOperation::DoubleDoorSingleSwing))
                .with_outline(outline),
        },
    )
}

fn disguise() -> impl Strategy<Value = (f64, bool, u64)> {
    (0.0..6.3, any::<bool>(), any::<u64>())
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(12), failure_persistence: None, max_shrink_iters: 200, ..Config::default() })]

    #[test]
    fn every_door_comes_back(spec in doors(), disguise in disguise()) {
        check(&spec, disguise)?;
    }

    #[test]
    fn every_window_comes_back(spec in windows(), disguise in disguise()) {
        check(&spec, disguise)?;
    }

    #[test]
    fn every_entrance_comes_back(spec in entrances(), disguise in disguise()) {
        check(&spec, disguise)?;
    }

    #[test]
    fn every_outline_comes_back(spec in shaped(), disguise in disguise()) {
        check(&spec, disguise)?;
    }
}
