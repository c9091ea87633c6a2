//! Panels clear each other and their frame as they open.

use crate::fixture::*;
use crate::overlap::deepest;
use jamb::kernel::Parameter::*;
use jamb::kernel::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;
use std::ops::Range;

/// In metres.
const TOLERATED: f64 = 0.002;

/// Values that are given together, and the chance that they are.
type Group = (f64, &'static [(Parameter, Range<f64>)]);

const OF_DOORS: &[Group] = &[
    (0.7, &[(PanelDepth, 0.035..0.06)]),
    (0.5, &[(HandleHeight, 0.95..1.1)]),
    (0.3, &[(StileWidth, 0.06..0.12)]),
    (0.3, &[(CasingThickness, 0.05..0.1), (CasingDepth, 0.012..0.025)]),
    (0.2, &[(ThresholdThickness, 0.01..0.03)]),
    (0.4, &[(WallThickness, 0.1..0.35)]),
    (0.15, &[(PanelWidth, 0.35..0.65)]),
];
const OF_WINDOWS: &[Group] = &[
    (0.6, &[(FrameDepth, 0.04..0.08), (FrameThickness, 0.04..0.08)]),
    (0.4, &[(HandleHeight, 0.4..0.8)]),
    (0.3, &[(SillDepth, 0.03..0.08)]),
    (0.4, &[(WallThickness, 0.1..0.35)]),
    (0.2, &[(GlazingColumns, 2.0..2.000_000_000_000_001)]),
];
const OF_PLAIN_FRAMES: &[Group] = &[
    (0.9, &[(LiningThickness, 0.04..0.07), (LiningDepth, 0.08..0.16)]),
    (0.3, &[(LiningToPanelOffsetX, 0.025..0.04)]),
    (0.2, &[(PanelGap, 0.002..0.005)]),
];

fn values(groups: &'static [Group]) -> impl Strategy<Value = Vec<(Parameter, f64)>> {
    let group = |&(chance, ranges): &Group| {
        let each: Vec<_> = ranges.iter().map(|(key, range)| (Just(*key), range.clone())).collect();
        prop::option::weighted(chance, each)
    };
    let to_millimetres = |(key, value): (Parameter, f64)| (key, (value * 1e3).round() / 1e3);
    let all: Vec<_> = groups.iter().map(group).collect();
    all.prop_map(move |all| all.into_iter().flatten().flatten().map(to_millimetres).collect())
}

fn with_values(spec: Spec, values: Vec<(Parameter, f64)>) -> Spec {
    values.into_iter().fold(spec, |spec, (key, value)| spec.with(key, value))
}

fn door() -> impl Strategy<Value = Spec> {
    (select(DoorOperation::ALL), 0.7..1.2, 2.0..2.6, values(OF_DOORS)).prop_map(
        |(operation, width, height, values)| {
            let is_wide = matches!(
                operation.motions().next(),
                Some(Motion::Revolve | Motion::Fold { .. } | Motion::Overhead)
            );
            let leaves = operation.motions().len().max(1) as f64 * if is_wide { 1.8 } else { 1.0 };
            with_values(Spec::door(operation).with_size(width * leaves, height), values)
        },
    )
}

fn window() -> impl Strategy<Value = Spec> {
    let sashes = prop::collection::vec(select(WindowPanelOperation::ALL), 3);
    (select(Partitioning::ALL), sashes, 0.55..1.1, 0.9..1.8, values(OF_WINDOWS)).prop_map(
        |(partitioning, sashes, width, height, values)| {
            let positions = Operation::Window(partitioning).positions();
            let count =
                |wanted: [Position; 2]| 1.0 + f64::from(positions.iter().any(|own| wanted.contains(own)));
            let across = if partitioning == Partitioning::TriplePanelVertical {
                3.0
            } else {
                count([Position::Left, Position::Right])
            };
            let bare = Spec::window(partitioning)
                .with_size(width * across, height + 0.6 * (count([Position::Top, Position::Bottom]) - 1.0));
            let panels =
                sashes.into_iter().zip(positions).map(|(sash, &position)| Panel::sash(sash).at(position));
            with_values(panels.fold(bare, Spec::with_panel), values)
        },
    )
}

/// Any operation, in the sizes and with the parts that are made every day.
fn ordinary() -> impl Strategy<Value = Spec> {
    let framed = |bare: BoxedStrategy<Spec>, systems: &'static [&'static str]| {
        (bare, prop::option::weighted(0.4, select(systems)), values(OF_PLAIN_FRAMES)).prop_map(
            |(spec, system, plain)| match system {
                Some(system) => {
                    spec.with_section(Member::Lining, Member::Lining.from_library(system).unwrap())
                }
                None => with_values(spec, plain),
            },
        )
    };
    let specs = prop_oneof![
        framed(door().boxed(), &["timber-door", "steel-door"]),
        framed(window().boxed(), &["timber-68", "pvc-70", "aluminium-65"])
    ];
    (specs, prop::option::weighted(0.15, select(Outline::ALL)))
        .prop_map(|(spec, outline)| outline.into_iter().fold(spec, Spec::with_outline))
        .prop_filter("it has a layout", |spec| spec.layout().is_ok())
}

fn sample(count: usize) -> Vec<Spec> {
    let (mut runner, specs) = (TestRunner::new(seeded(1)), ordinary());
    (0..count).map(|_| specs.new_tree(&mut runner).unwrap().current()).collect()
}

/// Run with `--nocapture`, it lists those that overlap.
#[test]
fn of_three_thousand_entries_hardly_any_overlaps_as_it_opens() {
    let specs = sample(3000);
    let fault = |spec: &Spec| {
        let layout = spec.layout().unwrap();
        let overlap = deepest(&layout, TOLERATED);
        let motions: Vec<Motion> = layout.movers().map(|panel| panel.motion()).collect();
        let keys = jamb::Entry::new(spec.clone()).to_keys(jamb::Unit::Millimetre).to_json();
        overlap
            .roles
            .map(|roles| format!("{:.1}|{}|{roles:?}|{motions:?}|{keys}", overlap.depth * 1e3, overlap.open))
    };
    let faults: Vec<String> = specs.par_iter().filter_map(fault).collect();
    println!("{}", faults.join("\n"));
    assert!(faults.len() <= 30, "{} overlap", faults.len());
}
