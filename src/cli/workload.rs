//! The elements that benchmarks time.

use jamb::kernel::{
    Choice, DoorOperation, Member, Operation, Outline, Panel, Parameter::*, Partitioning, Placement, Spec,
    WindowPanelOperation,
};

/// What the elements of a workload have, besides sizes of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mix {
    /// Plain members, and a rebate in a quarter of the doors.
    Mixed,
    Plain,
    /// All have a rebate and handles.
    Rebated,
    /// Plain members under a segmental arch.
    Arched,
    /// The library's sections, with double glazing.
    Sections,
    /// Sliders, bifolds, pivots, bays, roof windows and the like, with their own sections and handles.
    Products,
}

impl Mix {
    /// Those that are reported beside the mixed one.
    pub const NAMED: [(Self, &str); 5] = [
        (Self::Plain, "plain"),
        (Self::Rebated, "rebated"),
        (Self::Arched, "arched"),
        (Self::Sections, "sections"),
        (Self::Products, "products"),
    ];
}

/// SplitMix64, as numbers from a low one up to a high one.
fn dice() -> impl FnMut(f64, f64) -> f64 {
    let mut state = 0_u64;
    move |low, high| {
        state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        low + (high - low) * ((mixed ^ mixed >> 31) >> 11) as f64 / (1_u64 << 53) as f64
    }
}

fn door(mix: Mix, between: &mut impl FnMut(f64, f64) -> f64) -> Spec {
    let mut spec = Spec::door(DoorOperation::ALL[between(0.0, 25.0) as usize]);
    let width = between(0.8, 1.1) * spec.operation().positions().len().max(1) as f64;
    spec = spec.with_size(width, between(2.0, 2.3));
    if between(0.0, 1.0) < 0.25 {
        spec = spec.with(OverallHeight, between(2.7, 3.0)).with(TransomOffset, between(2.0, 2.2));
    }
    if mix == Mix::Sections {
        return spec;
    }
    spec = spec.with(PanelDepth, between(0.035, 0.06)).with(TransomThickness, between(0.04, 0.07));
    if between(0.0, 1.0) < 0.5 {
        spec = spec.with(CasingThickness, between(0.075, 0.1)).with(CasingDepth, between(0.01, 0.02));
    }
    if between(0.0, 1.0) < 0.5 {
        spec = spec.with(ThresholdThickness, between(0.01, 0.03)).with(ThresholdDepth, between(0.08, 0.2));
    }
    if mix == Mix::Mixed && between(0.0, 1.0) < 0.25 {
        spec = spec.with(LiningToPanelOffsetX, between(0.025, 0.035));
    }
    spec
}

fn window(mix: Mix, between: &mut impl FnMut(f64, f64) -> f64) -> Spec {
    let operation = Operation::Window(Partitioning::ALL[between(0.0, 11.0) as usize]);
    let mut spec = Spec::new(operation).with_size(between(1.2, 1.8), between(1.4, 2.0));
    spec = spec.with(FirstMullionOffset, between(0.3, 0.45)).with(FirstTransomOffset, between(0.3, 0.45));
    for &position in operation.positions() {
        let sash = Panel::sash(WindowPanelOperation::ALL[between(0.0, 14.0) as usize]).at(position);
        spec = spec.with_panel(match mix {
            Mix::Sections => sash,
            _ => sash.with(FrameThickness, between(0.04, 0.06)).with(FrameDepth, between(0.04, 0.07)),
        });
    }
    match mix {
        Mix::Sections => spec,
        _ => spec.with(MullionThickness, between(0.04, 0.07)).with(TransomThickness, between(0.04, 0.07)),
    }
}

fn framed(spec: Spec, system: &str) -> Spec {
    let glazed = "4-16-4".parse().into_iter().fold(spec, Spec::with_glazing);
    Member::Lining
        .from_library(system)
        .into_iter()
        .fold(glazed, |spec, own| spec.with_section(Member::Lining, own))
}

/// One of twelve products, in a size that it is made in.
fn product(between: &mut impl FnMut(f64, f64) -> f64) -> Spec {
    use {DoorOperation::*, WindowPanelOperation::*};
    let chosen =
        |spec: Spec, choice: Choice, word: &str| spec.clone().with_choice(choice, word).unwrap_or(spec);
    let sash = |operation| Spec::window(Partitioning::SinglePanel).with_panel(Panel::sash(operation));
    let door = Spec::door(SingleSwingLeft);
    let patio = Spec::door(DoorOperation::NotDefined);
    let hung = Spec::window(Partitioning::DoublePanelHorizontal).with_panel(Panel::sash(SlidingVertical));
    let (spec, system, width, height) = match between(0.0, 12.0) as usize {
        0 => (chosen(patio, Choice::Slides, "OXXO"), "slider", 3.6, 2.1),
        1 => (chosen(patio, Choice::Folds, "3+2"), "bifold", 3.8, 2.1),
        2 => (door.with(PivotOffset, 0.2), "aluminium-door", 1.3, 2.3),
        3 => (door.with(SplitHeight, 1.1), "timber-door", 0.9, 2.0),
        4 => (chosen(door, Choice::LeafInfill, "louvre"), "timber-door", 0.8, 2.0),
        5 => (chosen(door, Choice::Handle, "panic"), "aluminium-door", 1.0, 2.1),
        6 => (hung, "box-sash", 0.9, 1.5),
        7 => (
            chosen(sash(SideHungLeftHand), Choice::Opens, "out").with(BoardDepth, 0.03),
            "timber-68",
            0.7,
            1.2,
        ),
        8 => (sash(TiltAndTurnLeftHand).with(Bay, 45.0), "pvc-70", 2.2, 1.3),
        9 => (sash(PivotHorizontal).with(Pitch, 40.0), "roof-window", 0.8, 1.2),
        10 => (chosen(sash(TiltAndTurnRightHand), Choice::Shutters, "panelled"), "timber-68", 0.9, 1.2),
        _ => (chosen(Spec::window(Partitioning::NotDefined), Choice::Slides, "XO"), "slider", 1.5, 1.1),
    };
    framed(spec.with_size(width * between(1.0, 1.15), height * between(1.0, 1.15)), system)
}

fn placement(between: &mut impl FnMut(f64, f64) -> f64) -> Placement {
    let origin = [between(0.0, 200.0), between(0.0, 200.0), between(0.0, 60.0)];
    Placement::new(origin, between(0.0, std::f64::consts::TAU))
}

/// Doors and windows in equal numbers and random order, of every operation and partitioning, each
/// with its own size, dimensions and placement. Of the doors, a quarter have a transom. Of those with
/// plain members, half have casings and half a threshold.
pub fn elements(mix: Mix, count: usize) -> Vec<(Spec, Placement)> {
    let mut between = dice();
    let element = |_| {
        if mix == Mix::Products {
            let spec = product(&mut between);
            let placement = spec.pitched(placement(&mut between));
            return (spec, placement);
        }
        let is_door = between(0.0, 1.0) < 0.5;
        let spec = if is_door { door(mix, &mut between) } else { window(mix, &mut between) };
        let lined =
            spec.clone().with(LiningThickness, between(0.04, 0.07)).with(LiningDepth, between(0.08, 0.2));
        let spec = match mix {
            Mix::Mixed | Mix::Plain => lined,
            Mix::Rebated => {
                lined.with(LiningToPanelOffsetX, between(0.025, 0.035)).with(HandleHeight, between(0.9, 1.1))
            }
            Mix::Arched => lined.with_outline(Outline::Segmental),
            Mix::Sections | Mix::Products => {
                let systems: &[&str] = if is_door {
                    &["timber-door", "steel-door"]
                } else {
                    &["timber-68", "pvc-70", "aluminium-65"]
                };
                framed(spec, systems[between(0.0, systems.len() as f64) as usize])
            }
        };
        (spec, placement(&mut between))
    };
    (0..count).map(element).collect()
}
