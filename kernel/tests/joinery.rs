//! What holds for random sections, on every outline and grid.

mod common;

use common::{assert_closed_boundaries, assert_sound, clash, seeded};
use jamb_kernel::glam::{DVec2, dvec2};
use jamb_kernel::{Parameter::*, *};
use proptest::prelude::*;
use proptest::sample::select;
use std::f64::consts::TAU;

/// A rebated member, perhaps with a rounded or splayed arris, a lip at its back, and a chamber.
fn section(has_lip: bool) -> impl Strategy<Value = Section> {
    let sizes = (0.05..0.08, 0.055..0.1, 0.01..0.02, 0.012..0.02);
    (sizes, select(&[0.0, 0.2, 0.414][..]), 0.002..0.008, any::<bool>()).prop_map(
        move |((width, depth, rebate, stop), bulge, arris, is_hollow)| {
            let back = if has_lip { 0.012 } else { 0.0 };
            let mut corners = vec![[back, 0.0], [width - arris, 0.0], [width, arris], [width, stop]];
            corners.extend([[width - rebate, stop], [width - rebate, depth], [0.0, depth]]);
            corners.extend([[0.0, depth - 0.01], [back, depth - 0.01]].iter().filter(|_| has_lip));
            let at = |index: usize| DVec2::from(corners[index % corners.len()]);
            let side = |index: usize| {
                Segment::bulged(at(index), at(index + 1), if index == 1 { bulge } else { 0.0 })
            };
            let chamber = Contour::rectangle(Bounds::new([0.015, 0.027], [0.01, depth - 0.012]));
            Section::new("random", Contour::new((0..corners.len()).map(side)), is_hollow.then_some(chamber))
                .unwrap()
        },
    )
}

/// The u of a section's centroid.
fn centroid(section: &Section) -> f64 {
    let moment = |contour: &Contour| {
        let points: Vec<DVec2> = contour.flatten(1e-8).collect();
        let sides = points.iter().zip(points.iter().cycle().skip(1));
        (sides.map(|(a, b)| (a.x + b.x) * a.perp_dot(*b)).sum::<f64>() / 6.0).abs()
    };
    let (outline, holes) = section.contours().split_first().unwrap();
    (moment(outline) - holes.iter().map(moment).sum::<f64>()) / section.area()
}

fn grid() -> impl Strategy<Value = Cell> {
    let content = prop_oneof![
        Just(Cell::glazing()),
        Just(Cell::panel()),
        Just(Cell::glazing().with(GlazingColumns, 2.0).with(GlazingRows, 2.0)),
        select(&WindowPanelOperation::ALL[..6]).prop_map(Cell::sash),
        select(WindowPanelOperation::ALL).prop_map(Cell::sash),
        select(&DoorOperation::ALL[..5]).prop_map(Cell::leaves),
    ];
    content.prop_recursive(2, 4, 2, |cell| {
        let cells = || {
            prop::collection::vec((cell.clone(), 1.0..1.6).prop_map(|(it, share)| it.with_share(share)), 2)
        };
        prop_oneof![cells().prop_map(Cell::across), cells().prop_map(Cell::up)]
    })
}

fn systems() -> Vec<Section> {
    Member::Lining
        .library_names()
        .into_iter()
        .map(|name| Member::Lining.from_library(name).unwrap())
        .collect()
}

fn joined() -> impl Strategy<Value = Spec> {
    let frames = (prop_oneof![section(false), select(systems())], prop::option::of(section(true)));
    let outline = prop_oneof![Just(Outline::ALL[0]), select(Outline::ALL)];
    let glazing = prop::option::of(select(&["4-16-4", "4-8-4-8-4"][..]));
    (frames, (1.4..2.4, 2.4..3.0), outline, grid(), glazing, any::<[bool; 2]>()).prop_map(
        |((lining, sash), (width, height), outline, grid, glazing, [is_door, flies])| {
            let mut spec = Spec::new(Operation::not_defined(if is_door { Kind::Door } else { Kind::Window }));
            spec.set(FlyingMullion, flies.then_some(1.0));
            spec = spec
                .with_size(width, height)
                .with_outline(outline)
                .with_grid(grid)
                .with_section(Member::Lining, lining);
            spec = sash.into_iter().fold(spec, |spec, sash| spec.with_section(Member::Sash, sash));
            glazing.into_iter().fold(spec, |spec, glazing| spec.with_glazing(glazing.parse().unwrap()))
        },
    )
}

/// No part meets another at any share of the opening, turning or tilting.
fn assert_opens_clear(layout: &Layout, context: &str) {
    let joints: Vec<_> = layout.parts().map(|part| part.joint()).collect();
    for open in [0.01, 0.04, 0.1, 0.25, 0.6, 1.0] {
        let mesh = Batch::new().with_open(open).mesh(layout);
        // Panels of different lights may be opened into each other, as in any house.
        let paired = |a: usize, b: usize| joints[a].is_some() != joints[b].is_some();
        assert_eq!(clash(&mesh, 6e-4, paired), None, "{context} at {open}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_lining_has_its_closed_form_and_its_cuts_add_up(lining in section(false), w in 0.8..2.0, h in 1.0..2.6) {
        let (a, c) = (lining.area(), centroid(&lining));
        let window = Spec::window(Partitioning::SinglePanel).with_grid(Cell::glazing());
        let cases = [
            (window.clone().with_size(w, h), 2.0 * (w + h), -8.0 * c),
            (Spec::door(DoorOperation::SingleSwingLeft).with_size(w, h), w + 2.0 * h, -4.0 * c),
            (window.with_size(w, w).with_contour(Contour::circle(dvec2(w, w) / 2.0, w / 2.0)), TAU * w / 2.0, -TAU * c),
        ];
        for (spec, outer, less) in cases {
            let layout = spec.with_section(Member::Lining, lining.clone()).layout().unwrap();
            let (mesh, expected) = (layout.mesh(), a * (outer + less));
            prop_assert!((layout.parts().next().unwrap().volume() / expected - 1.0).abs() < 1e-5);
            prop_assert!((mesh.volume_of(&mesh.parts()[0]) / expected - 1.0).abs() < 1e-3);
            let cut: f64 = layout.cuts().iter().filter(|cut| cut.role == Role::Lining).map(|cut| cut.length).sum();
            prop_assert!((cut - outer).abs() < 1e-9, "{cut} for {outer}");
        }
    }

    #[test]
    fn any_joinery_is_sound_shut_and_opening(spec in joined()) {
        let layout = spec.layout();
        prop_assume!(layout.is_ok());
        let layout = layout.unwrap();
        let mesh = Batch::new().with_backend(Backend::Scalar).unwrap().mesh(&layout);
        assert_sound(&layout, &mesh, DEFAULT_TOLERANCE);
        for backend in Backend::available() {
            prop_assert!(Batch::new().with_backend(backend).unwrap().mesh(&layout) == mesh, "{backend}");
        }
        assert_opens_clear(&layout, "random");
        assert_closed_boundaries(&layout);
        prop_assert!(layout.cuts().iter().all(|cut| cut.length > 0.0 && cut.angles.iter().all(|angle| angle.is_finite())));
        prop_assert_eq!(layout.cut_panes().len(), layout.panes().len());
        prop_assert!(!layout.plan().strokes.is_empty() && !layout.elevation(Apex::Latch).strokes.is_empty());
    }
}

#[test]
fn every_system_builds_every_operation() {
    for lining in systems() {
        let doors = DoorOperation::ALL.iter().map(|&operation| Spec::door(operation).with_size(1.5, 2.2));
        let windows = WindowPanelOperation::ALL.iter().map(|&sash| {
            let pair = Spec::window(Partitioning::DoublePanelVertical).with_size(1.5, 1.3);
            pair.with_panel(Panel::sash(sash))
                .with_panel(Panel::sash(WindowPanelOperation::SideHungRightHand))
        });
        for (index, spec) in doors.chain(windows).enumerate() {
            let context = format!("{} {} ({index})", lining.name(), spec.operation());
            let layout = spec.with_section(Member::Lining, lining.clone()).layout().expect(&context);
            assert_sound(&layout, &layout.mesh(), DEFAULT_TOLERANCE);
            assert_opens_clear(&layout, &context);
        }
    }
}

#[test]
fn panels_that_pass_each_other_never_meet() {
    use WindowPanelOperation::*;
    let pair = |sashes: [WindowPanelOperation; 2]| {
        let window = Spec::window(Partitioning::DoublePanelVertical).with_size(1.8, 1.3);
        sashes.into_iter().fold(window, |spec, sash| spec.with_panel(Panel::sash(sash)))
    };
    let door = |operation| {
        Spec::door(operation).with_size(1.8, 2.2).with(LiningThickness, 0.04).with(LiningDepth, 0.12)
    };
    let mut specs = vec![
        door(DoorOperation::DoubleDoorSliding).with(Tracks, 1.0),
        door(DoorOperation::SlidingToLeft).with(Pocket, 1.0),
        door(DoorOperation::LiftingHorizontal).with(Sectional, 4.0),
        pair([SlidingHorizontal, SlidingHorizontal]).with(Tracks, 1.0),
    ];
    for lining in systems() {
        let pairs = [
            pair([TiltAndTurnLeftHand, SideHungRightHand]).with(FlyingMullion, 1.0),
            pair([SlidingHorizontal, FixedCasement]),
            pair([SlidingHorizontal, SlidingHorizontal]),
            door(DoorOperation::DoubleDoorSingleSwing)
                .with(PanelColumns, 2.0)
                .with(PanelRows, 3.0)
                .with(PanelBevel, 0.03),
        ];
        specs.extend(pairs.map(|spec| spec.with_section(Member::Lining, lining.clone())));
    }
    for (index, spec) in specs.into_iter().enumerate() {
        let layout = spec.layout().unwrap();
        assert_sound(&layout, &layout.mesh(), DEFAULT_TOLERANCE);
        let joints: Vec<_> = layout.parts().map(|part| part.joint()).collect();
        for step in 1..=20 {
            let mesh = Batch::new().with_open((f64::from(step) / 20.0).powi(2)).mesh(&layout);
            assert_eq!(clash(&mesh, 6e-4, |a, b| joints[a] != joints[b]), None, "{index} at {step}");
        }
    }
}

#[test]
fn a_given_offset_that_makes_parts_overlap_names_both() {
    let window =
        Spec::window(Partitioning::SinglePanel).with_panel(Panel::sash(WindowPanelOperation::TopHung));
    let window = window.with_section(Member::Lining, systems().remove(0)).with(LiningToPanelOffsetX, 0.01);
    let error = window.layout().unwrap_err().to_string();
    assert!(error.contains("sash overlap the lining \"timber-68\""), "{error}");
}
