//! The elements that benchmarks time.

use jamb::kernel::{
    DoorOperation, Operation, Outline, Panel, Parameter::*, Partitioning, Placement, Spec,
    WindowPanelOperation,
};

/// SplitMix64, as numbers from 0 up to 1.
fn dice() -> impl FnMut() -> f64 {
    let mut state = 0_u64;
    move || {
        state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (state ^ state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) >> 11) as f64 / (1_u64 << 53) as f64
    }
}

/// Doors and windows in equal numbers and random order, of every operation and partitioning, each
/// with its own size, dimensions and placement. Of the doors, half have casings, half a threshold,
/// a quarter a transom and a quarter a rebate. Each takes one of `outlines`.
pub fn mixed(count: usize, outlines: &[Outline]) -> Vec<(Spec, Placement)> {
    let mut roll = dice();
    let mut between = move |low: f64, high: f64| low + (high - low) * roll();
    let element = |_| {
        let outline = outlines[between(0.0, outlines.len() as f64) as usize];
        let mut spec = Spec::door(DoorOperation::NotDefined)
            .with(LiningThickness, between(0.04, 0.07))
            .with(LiningDepth, between(0.08, 0.2));
        if between(0.0, 1.0) < 0.5 && outline != Outline::Round {
            let operation = Operation::Door(DoorOperation::ALL[between(0.0, 25.0) as usize]);
            let width = between(0.8, 1.1) * operation.positions().len().max(1) as f64;
            spec = spec
                .with_operation(operation)
                .with_size(width, between(2.0, 2.3))
                .with(PanelDepth, between(0.035, 0.06));
            if between(0.0, 1.0) < 0.5 {
                spec = spec.with(CasingThickness, between(0.075, 0.1)).with(CasingDepth, between(0.01, 0.02));
            }
            if between(0.0, 1.0) < 0.5 {
                spec = spec
                    .with(ThresholdThickness, between(0.01, 0.03))
                    .with(ThresholdDepth, between(0.08, 0.2));
            }
            if between(0.0, 1.0) < 0.25 {
                spec = spec
                    .with(OverallHeight, between(2.6, 3.0))
                    .with(TransomOffset, between(2.0, 2.2))
                    .with(TransomThickness, between(0.04, 0.07));
            }
            spec.set(LiningToPanelOffsetX, (between(0.0, 1.0) < 0.25).then(|| between(0.025, 0.035)));
        } else {
            let operation = Operation::Window(Partitioning::ALL[between(0.0, 11.0) as usize]);
            let width = between(1.0, 1.8);
            spec = spec
                .with_operation(operation)
                .with_size(width, if outline == Outline::Round { width } else { between(1.2, 2.0) });
            for (parameter, low, high) in [
                (MullionThickness, 0.04, 0.07),
                (TransomThickness, 0.04, 0.07),
                (FirstMullionOffset, 0.3, 0.45),
                (FirstTransomOffset, 0.3, 0.45),
            ] {
                spec.set(parameter, Some(between(low, high)));
            }
            for &position in operation.positions() {
                let sash = Panel::sash(WindowPanelOperation::ALL[between(0.0, 14.0) as usize]).at(position);
                spec = spec.with_panel(
                    sash.with(FrameThickness, between(0.04, 0.06)).with(FrameDepth, between(0.04, 0.07)),
                );
            }
        }
        (
            spec.with_outline(outline),
            Placement::new(
                [between(0.0, 200.0), between(0.0, 200.0), between(0.0, 60.0)],
                between(0.0, std::f64::consts::TAU),
            ),
        )
    };
    (0..count).map(element).collect()
}
