//! What holds for every operation, partitioning, outline and grid, at random sizes.

mod common;

use common::{assert_same_parts, assert_sound, clash, placed, seeded};
use jamb_kernel::glam::DVec2;
use jamb_kernel::{Parameter::*, *};
use proptest::prelude::*;
use proptest::sample::select;
use std::ops::Range;

fn operations() -> impl Iterator<Item = Operation> {
    DoorOperation::ALL
        .iter()
        .map(|&op| Operation::Door(op))
        .chain(Partitioning::ALL.iter().map(|&op| Operation::Window(op)))
}

/// A spec with a size and a lining, and each of `optional` set or not.
fn dimensioned(optional: &[(Parameter, Range<f64>)]) -> impl Strategy<Value = Spec> + use<> {
    let values: Vec<_> = optional
        .iter()
        .map(|(parameter, range)| (Just(*parameter), prop::option::of(range.clone())))
        .collect();
    (1.2..2.6, 2.5..3.0, 0.03..0.08, 0.06..0.2, values).prop_map(
        |(width, height, thickness, depth, values)| {
            let mut spec = Spec::door(DoorOperation::NotDefined)
                .with_size(width, height)
                .with(LiningThickness, thickness)
                .with(LiningDepth, depth);
            values.into_iter().for_each(|(parameter, value)| spec.set(parameter, value));
            spec
        },
    )
}

fn rich() -> impl Strategy<Value = Spec> {
    dimensioned(&[
        (LiningOffset, -0.05..0.1),
        (LiningToPanelOffsetX, 0.01..0.06),
        (LiningToPanelOffsetY, -0.02..0.08),
        (ThresholdThickness, 0.01..0.04),
        (ThresholdDepth, 0.05..0.2),
        (TransomOffset, 1.9..2.2),
        (TransomThickness, 0.0..0.08),
        (CasingThickness, 0.04..0.1),
        (CasingDepth, 0.01..0.03),
        (WallThickness, 0.1..0.4),
        (MullionThickness, 0.0..0.08),
        (FirstMullionOffset, 0.25..0.4),
        (FirstTransomOffset, 0.25..0.4),
        (PanelDepth, 0.03..0.06),
        (PanelWidth, 0.35..0.65),
        (FrameDepth, 0.03..0.08),
        (FrameThickness, 0.03..0.06),
        (StileWidth, 0.04..0.06),
        (LeftStileWidth, 0.02..0.07),
        (RightStileWidth, 0.02..0.07),
        (TopRailWidth, 0.02..0.1),
        (BottomRailWidth, 0.02..0.2),
    ])
}

fn with_sashes(spec: &Spec, operation: Operation, sash: WindowPanelOperation) -> Spec {
    let count = if operation.kind() == Kind::Window { operation.positions().len() } else { 0 };
    (0..count).fold(spec.clone().with_operation(operation), |spec, _| spec.with_panel(Panel::sash(sash)))
}

fn grid() -> impl Strategy<Value = Cell> {
    let content = prop_oneof![
        Just(Cell::glazing()),
        Just(Cell::panel()),
        Just(Cell::glazing().with(GlazingColumns, 2.0).with(GlazingRows, 2.0)),
        select(Covering::ALL).prop_map(Cell::covering),
        select(WindowPanelOperation::ALL).prop_map(Cell::sash),
        select(DoorOperation::ALL).prop_map(Cell::leaves),
        Just(Cell::sash(WindowPanelOperation::TopHung).with(GlazingColumns, 2.0).with(LeftStileWidth, 0.03)),
    ];
    content.prop_recursive(2, 6, 3, |cell| {
        let cells = || {
            prop::collection::vec(
                (cell.clone(), 1.0..2.0).prop_map(|(cell, share)| cell.with_share(share)),
                2..4,
            )
        };
        prop_oneof![cells().prop_map(Cell::across), cells().prop_map(Cell::up)]
    })
}

/// A ring of lines and shallow arcs, in either winding.
fn free_outline() -> impl Strategy<Value = Contour> {
    (prop::collection::vec((1.0..1.4, prop::option::of(-0.1..0.25)), 4..8), any::<bool>()).prop_map(
        |(corners, backwards)| {
            let turn = std::f64::consts::TAU / corners.len() as f64 * if backwards { -1.0 } else { 1.0 };
            let at = |i: usize| DVec2::from_angle(turn * i as f64 + 0.3) * corners[i % corners.len()].0;
            Contour::new(
                (0..corners.len())
                    .map(|i| Segment::bulged(at(i), at(i + 1), corners[i].1.unwrap_or(0.0) * turn.signum())),
            )
        },
    )
}

fn shaped() -> impl Strategy<Value = Spec> {
    let spec = dimensioned(&[
        (LiningToPanelOffsetX, 0.015..0.03),
        (HandleHeight, 0.9..1.1),
        (SillDepth, 0.02..0.06),
        (StileWidth, 0.04..0.06),
        (LeftStileWidth, 0.02..0.07),
        (RightStileWidth, 0.02..0.07),
        (TopRailWidth, 0.02..0.1),
        (BottomRailWidth, 0.02..0.1),
    ]);
    (spec, select(Outline::ALL), prop::option::of(free_outline()), grid(), any::<bool>()).prop_map(
        |(spec, preset, free, grid, door)| {
            let spec = spec
                .with_operation(Operation::not_defined(if door { Kind::Door } else { Kind::Window }))
                .with_grid(grid);
            match free {
                Some(contour) => spec.with_contour(contour),
                None => spec.with_outline(preset),
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn every_preset_is_sound_on_every_back_end(spec in rich(), sash in select(WindowPanelOperation::ALL)) {
        for operation in operations() {
            let layout = with_sashes(&spec, operation, sash).layout().unwrap();
            let mesh = Batch::new().with_backend(Backend::Scalar).unwrap().mesh(&layout);
            assert_sound(&layout, &mesh, 3e-5);
            for backend in Backend::available() {
                prop_assert!(Batch::new().with_backend(backend).unwrap().mesh(&layout) == mesh, "{backend}");
            }
        }
    }

    #[test]
    fn volumes_have_their_closed_form(spec in dimensioned(&[])) {
        let [w, h, t, d] = [OverallWidth, OverallHeight, LiningThickness, LiningDepth].map(|parameter| spec.get(parameter).unwrap());
        for operation in operations() {
            let mesh = spec.clone().with_operation(operation).layout().unwrap().mesh();
            let volume = |roles: &[Role]| mesh.parts().iter().filter(|part| roles.contains(&part.role)).map(|part| mesh.volume_of(part)).sum::<f64>();
            let light = (w - 2.0 * t) * if operation.kind() == Kind::Door { h - t } else { h - 2.0 * t };
            prop_assert!((volume(&[Role::Lining]) - (w * h - light) * d).abs() < 1e-6);
            let (filled, expected) = match operation {
                Operation::Window(_) => (volume(&[Role::Mullion, Role::Transom]) / d + volume(&[Role::Sash]) / 0.05 + volume(&[Role::Glazing]) / 0.01, light),
                _ if operation.positions().is_empty() => (volume(&[Role::Leaf]), 0.0),
                _ if operation.name().starts_with("REVOLVING") => (volume(&[Role::Leaf]) / 0.04, 2.0 * light - 0.04 * (h - t)),
                _ => (volume(&[Role::Leaf]) / 0.04, light),
            };
            prop_assert!((filled - expected).abs() < 1e-4, "{operation}: {filled} for {expected}");
        }
    }

    #[test]
    fn right_is_the_mirror_of_left(spec in rich(), sash in select(WindowPanelOperation::ALL), open in 0.0..1.0) {
        let mirror = Placement::new([spec.get(OverallWidth).unwrap(), 0.0, 0.0], 0.0).mirrored();
        for operation in operations() {
            let left = with_sashes(&spec, operation, sash);
            let right = left.flip_hand();
            prop_assert_eq!(right.operation().name().ends_with("_RIGHT"), operation.name().ends_with("_LEFT"));
            // What turns about its middle, or slides from it, has no hand to mirror.
            let handless = operation.name().starts_with("REVOLVING") || sash.name().contains("VERTICAL") || sash.name().contains("SLIDING");
            let batch = || Batch::new().with_open(if handless { 0.0 } else { open });
            assert_same_parts(&placed(&left, mirror, batch()), &placed(&right, Placement::IDENTITY, batch()));
        }
    }

    #[test]
    fn hinged_panels_stay_out_of_the_fixed_parts(spec in dimensioned(&[(LiningToPanelOffsetX, 0.015..0.03), (ThresholdThickness, 0.01..0.03), (CasingThickness, 0.05..0.1), (CasingDepth, 0.01..0.02)]), sash in select(&WindowPanelOperation::ALL[..6])) {
        for operation in operations() {
            let layout = with_sashes(&spec, operation, sash).layout().unwrap();
            let (joints, parts) = (layout.joints(), layout.parts().collect::<Vec<_>>());
            let hinged = |part: usize| parts[part].joint().is_some_and(|joint| joints[joint].kind == JointKind::Hinge);
            for open in [0.02, 0.1, 0.3, 0.6, 1.0] {
                let mesh = Batch::new().with_open(open).mesh(&layout);
                // The far edge of a leaf d thick and w wide swings d^2 / 2w past its jamb.
                let found = clash(&mesh, 0.004, |a, b| hinged(a) && parts[b].joint().is_none() || hinged(b) && parts[a].joint().is_none());
                prop_assert_eq!(found, None, "{} at {}", operation, open);
            }
        }
    }

    #[test]
    fn a_rigged_mesh_and_a_skeleton_move_like_their_layout(spec in rich(), sash in select(WindowPanelOperation::ALL), open in 0.0..1.0) {
        let placement = Placement::new([3.0, 4.0, 5.0], 0.7).mirrored();
        for operation in operations() {
            let spec = with_sashes(&spec, operation, sash);
            let layout = spec.layout().unwrap();
            let posed = layout.mesh().with_rig(layout.rig()).posed(open, &placement.affine());
            assert_same_parts(&posed, &placed(&spec, placement, Batch::new().with_open(open)));
            let movers = layout.movers().map(|mover| Mover::new(mover.bounds(), mover.motion(), mover.is_leaf()));
            let skeleton = Skeleton::new(DVec2::new(layout.width(), layout.height()), layout.lining_span(), movers.collect());
            // Only a layout knows where its panels must lift or stop short.
            let hung = |joints: Vec<Joint>| joints.iter().map(|own| (own.kind, own.parent, own.point, own.axis)).collect::<Vec<_>>();
            prop_assert_eq!(hung(skeleton.joints()), hung(layout.joints()));
            for (free, own) in skeleton.joints().iter().zip(layout.joints()).filter(|(_, own)| !own.is_eased() && layout.shortfalls().count() == 0) {
                prop_assert_eq!(*free, own);
            }
            prop_assert_eq!(skeleton.plan().swings, layout.plan().swings);
            prop_assert_eq!(skeleton.opening_marks(Apex::Latch).strokes.len(), layout.opening_marks(Apex::Latch).strokes.len());
        }
    }

    #[test]
    fn folding_slats_stay_joined(spec in rich(), open in 0.0..1.0, folding in select(&DoorOperation::ALL[13..16])) {
        let layout = spec.with_operation(Operation::Door(folding)).layout().unwrap();
        let (joints, poses) = (layout.joints(), layout.poses(open));
        prop_assert!(joints.len() % 2 == 0 && joints.iter().any(|joint| joint.parent.is_some()));
        for (index, joint) in joints.iter().enumerate() {
            let posed = poses[index].transform_point3(joint.point);
            // The first slat may lift out of its frame.
            let carried = joint.parent.map_or(joint.point.with_y(posed.y), |parent| poses[parent].transform_point3(joint.point));
            prop_assert!(posed.abs_diff_eq(carried, 1e-9));
        }
    }

    #[test]
    fn a_flipped_facing_keeps_the_jamb_and_opens_to_the_other_side(spec in dimensioned(&[(WallThickness, 0.1..0.4)])) {
        let door = spec.with_operation(Operation::Door(DoorOperation::SingleSwingLeft));
        let (flipped, placement) = door.flip_facing(Placement::IDENTITY).unwrap();
        prop_assert_eq!(flipped.operation(), Operation::Door(DoorOperation::SingleSwingRight));
        let (before, after) = (door.layout().unwrap().plan().swings[0], flipped.layout().unwrap().plan().swings[0]);
        let [hinge, open] = [after.hinge, after.open].map(|point| placement.affine().transform_point3(point.extend(0.0)));
        prop_assert!((hinge.x - before.hinge.x).abs() < 1e-9 && open.y < hinge.y);
        let swept = flipped.layout().unwrap().swept_areas()[0].area();
        prop_assert!((swept - std::f64::consts::FRAC_PI_4 * after.radius().powi(2)).abs() < 1e-9);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_outline_and_grid_is_sound_and_tends_to_its_exact_volume(spec in shaped()) {
        let layout = spec.layout();
        prop_assume!(layout.is_ok());
        let layout = layout.unwrap();
        for tolerance in [1e-3, 5e-5] {
            assert_sound(&layout, &Batch::new().with_tolerance(tolerance).mesh(&layout), tolerance);
        }
        let panes = layout.panes();
        prop_assert!((panes.iter().map(|pane| pane.area).sum::<f64>() - layout.quantities().glass_area).abs() < 1e-6);
        for pane in panes {
            let corners: Vec<_> = pane.corners.iter().map(|corner| DVec2::new(corner.x, corner.z)).collect();
            prop_assert!((Contour::polygon(&corners).area() - pane.area).abs() < 2.0 * DEFAULT_TOLERANCE * (pane.width + pane.height));
        }
        prop_assert!(!layout.plan().strokes.is_empty() && !layout.elevation(Apex::Latch).strokes.is_empty());
    }

    #[test]
    fn no_value_makes_it_panic(operation in select(operations().collect::<Vec<_>>()), outline in select(Outline::ALL),
        values in prop::collection::vec((select(Parameter::ALL), prop_oneof![-0.2..0.3, 0.0..3.0, select(&[0.0, 1e-4, 1e-3, 0.05, 1.0, 99.0, 1e300][..])]), 0..8)) {
        let spec = values.into_iter().fold(Spec::new(operation).with_outline(outline), |spec, (parameter, value)| spec.with(parameter, value));
        if let Ok(layout) = spec.layout() {
            let mesh = layout.mesh();
            prop_assert!(mesh.points().all(|point| point.is_finite()) && mesh.parts().iter().all(|part| mesh.is_closed(part)));
            prop_assert!(layout.quantities().outline_area > 0.0);
            drop((layout.plan(), layout.elevation(Apex::Hinge), layout.swept_areas()));
        }
    }
}

#[cfg(feature = "brep")]
proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_part_is_a_closed_solid_of_the_meshs_volume(spec in prop_oneof![shaped(), (rich(), select(operations().collect::<Vec<_>>())).prop_map(|(spec, operation)| spec.with_operation(operation))]) {
        use truck_modeling::{BoundedCurve, ParametricCurve, Surface};
        let layout = spec.layout();
        prop_assume!(layout.is_ok());
        for part in layout.unwrap().parts() {
            let solids = part.solids(&glam::DAffine3::IDENTITY).unwrap();
            // By the divergence theorem: the integral of y over the faces that look along y.
            let caps = solids.iter().flat_map(|solid| solid.face_iter()).filter(|face| matches!(face.surface(), Surface::Plane(_)));
            let share = |curve: truck_modeling::Curve| {
                let (from, to) = curve.range_tuple();
                let points: Vec<_> = (0..=400).map(|step| curve.subs(from + (to - from) * f64::from(step) / 400.0)).collect();
                points.windows(2).map(|side| (side[0].z * side[1].x - side[0].x * side[1].z) / 2.0 * side[0].y).sum::<f64>()
            };
            let is_cap = |face: &&truck_modeling::Face| face.vertex_iter().all(|corner| face.vertex_iter().all(|other| other.point().y == corner.point().y));
            let volume: f64 = caps.filter(is_cap).flat_map(|face| face.boundaries().into_iter().flatten()).map(|edge| share(edge.oriented_curve())).sum();
            prop_assert!((volume - part.volume()).abs() < 1e-5, "{}: {volume} for {}", part.role(), part.volume());
        }
    }
}
