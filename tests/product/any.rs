//! Random specs and entries.

use jamb::Entry;
use jamb::kernel::Parameter::*;
use jamb::kernel::glam::{DAffine3, DVec2};
use jamb::kernel::*;
use proptest::prelude::*;
use proptest::sample::select;
use std::ops::Range;

/// Each of `ranges` set or not.
fn some(ranges: &[(Parameter, Range<f64>)]) -> impl Strategy<Value = Vec<(Parameter, f64)>> + use<> {
    let value = |(parameter, range): &(Parameter, Range<f64>)| {
        let whole = parameter.measure() == Measure::Count;
        let value = range.clone().prop_map(move |value| if whole { value.floor() } else { value });
        prop::option::weighted(0.3, (Just(*parameter), value))
    };
    ranges.iter().map(value).collect::<Vec<_>>().prop_map(|all| all.into_iter().flatten().collect())
}

fn of_panels() -> impl Strategy<Value = Vec<(Parameter, f64)>> {
    some(&[
        (PanelDepth, 0.03..0.06),
        (PanelWidth, 0.3..0.7),
        (FrameDepth, 0.03..0.08),
        (FrameThickness, 0.03..0.06),
        (GlassThickness, 0.004..0.02),
        (StileWidth, 0.04..0.06),
        (LeftStileWidth, 0.02..0.07),
        (RightStileWidth, 0.02..0.07),
        (TopRailWidth, 0.02..0.1),
        (BottomRailWidth, 0.02..0.1),
        (GlazingColumns, 1.0..3.0),
        (GlazingRows, 1.0..4.0),
        (HandleHeight, 0.9..1.1),
    ])
}

fn any_panel() -> impl Strategy<Value = Panel> {
    let panel = prop_oneof![
        select(DoorPanelOperation::ALL).prop_map(Panel::leaf),
        select(WindowPanelOperation::ALL).prop_map(Panel::sash),
        select(Covering::ALL).prop_map(Panel::covering),
    ];
    (panel, select(Position::ALL), of_panels()).prop_map(|(panel, position, values)| {
        values.into_iter().fold(panel.at(position), |panel, (key, value)| panel.with(key, value))
    })
}

fn any_grid() -> impl Strategy<Value = Cell> {
    let fill = prop_oneof![
        select(vec![Cell::glazing(), Cell::panel(), Cell::empty()]),
        select(Covering::ALL).prop_map(Cell::covering),
        select(WindowPanelOperation::ALL).prop_map(Cell::sash),
        select(DoorOperation::ALL).prop_map(Cell::leaves),
    ];
    fill.prop_recursive(2, 6, 3, |inner| {
        let cell = (inner, 0..3, 0.3..0.5, of_panels()).prop_map(|(cell, size, amount, values)| {
            let cell = values.into_iter().fold(cell, |cell, (key, value)| cell.with(key, value));
            [cell.clone().with_length(amount), cell.clone().with_share(amount), cell][size as usize].clone()
        });
        (prop::collection::vec(cell, 2..4), any::<bool>(), prop::option::of(0.0..0.08)).prop_map(
            |(cells, across, bar)| {
                let row = if across { Cell::across(cells) } else { Cell::up(cells) };
                bar.into_iter().fold(row, Cell::with_bar)
            },
        )
    })
}

/// A ring of lines and shallow arcs.
fn any_contour() -> impl Strategy<Value = Contour> {
    prop::collection::vec((1.2..1.6, prop::option::of(0.02..0.25)), 4..8).prop_map(|corners| {
        let turn = std::f64::consts::TAU / corners.len() as f64;
        let at = |i: usize| DVec2::from_angle(turn * i as f64 + 0.3) * corners[i % corners.len()].0;
        Contour::new(
            (0..corners.len()).map(|i| Segment::bulged(at(i), at(i + 1), corners[i].1.unwrap_or(0.0))),
        )
    })
}

fn plain_spec() -> impl Strategy<Value = Spec> {
    let bare = prop_oneof![
        select(DoorOperation::ALL).prop_map(Spec::door),
        select(Partitioning::ALL).prop_map(Spec::window)
    ];
    let values = some(&[
        (HeadRise, 0.3..0.9),
        (WallThickness, 0.1..0.4),
        (WallOffset, -0.1..0.1),
        (LiningThickness, 0.03..0.08),
        (LiningDepth, 0.06..0.2),
        (LiningOffset, -0.05..0.1),
        (LiningToPanelOffsetX, 0.01..0.06),
        (LiningToPanelOffsetY, -0.02..0.08),
        (ThresholdThickness, 0.01..0.04),
        (TransomOffset, 0.7..2.2),
        (TransomThickness, 0.002..0.08),
        (CasingThickness, 0.04..0.1),
        (CasingDepth, 0.01..0.03),
        (MullionThickness, 0.002..0.08),
        (FirstMullionOffset, 0.25..1.4),
        (FirstTransomOffset, 0.25..0.4),
        (SillDepth, 0.02..0.06),
    ]);
    let outline = (prop::option::of(select(Outline::ALL)), prop::option::weighted(0.2, any_contour()));
    let fills = (prop::collection::vec(any_panel(), 0..4), prop::option::of(any_grid()));
    (bare, (1.8..2.6, 2.6..3.0), values, of_panels(), outline, fills).prop_map(
        |(spec, (width, height), values, of_panels, (outline, contour), (panels, grid))| {
            let mut spec = outline.into_iter().fold(spec.with_size(width, height), Spec::with_outline);
            values.into_iter().chain(of_panels).for_each(|(key, value)| spec.set(key, Some(value)));
            let spec = panels.into_iter().fold(spec, Spec::with_panel);
            grid.into_iter().fold(contour.into_iter().fold(spec, Spec::with_contour), Spec::with_grid)
        },
    )
}

/// A door or window in a system of the library, or with a section of its own.
fn joinery() -> impl Strategy<Value = Spec> {
    let sashes = select(WindowPanelOperation::ALL).prop_map(Panel::sash);
    let window =
        (select(Partitioning::ALL), sashes).prop_map(|(own, sash)| Spec::window(own).with_panel(sash));
    let bare = prop_oneof![select(DoorOperation::ALL).prop_map(Spec::door), window];
    let corners =
        [[0.0, 0.0], [0.07, 0.0], [0.07, 0.02], [0.05, 0.02], [0.05, 0.068], [0.0, 0.068]].map(DVec2::from);
    let sides = (0..corners.len()).map(|at| Segment::line(corners[at], corners[(at + 1) % corners.len()]));
    let mut linings = vec![Section::new("rebated", Contour::new(sides), Vec::new()).unwrap()];
    linings
        .extend(Member::Lining.library_names().iter().filter_map(|name| Member::Lining.from_library(name)));
    let values = some(&[
        (Ug, 0.5..3.0),
        (Uf, 0.8..3.0),
        (Psi, 0.03..0.1),
        (Upanel, 0.5..2.0),
        (HingeCount, 2.0..4.0),
        (PanelRows, 1.0..4.0),
        (GlazingColumns, 1.0..3.0),
        (WallThickness, 0.1..0.3),
    ]);
    let glazing = prop::option::of(select(vec!["6", "4-16-4", "4-12-4-12-4"]));
    let outline = prop::option::weighted(0.15, select(vec![Outline::Segmental, Outline::Gable]));
    (bare, (1.4..2.0, 2.0..2.4), prop::option::weighted(0.8, select(linings)), values, glazing, outline)
        .prop_map(|(spec, (width, height), lining, values, glazing, outline)| {
            let mut spec = outline.into_iter().fold(spec.with_size(width, height), Spec::with_outline);
            values.into_iter().for_each(|(key, value)| spec.set(key, Some(value)));
            let spec =
                lining.into_iter().fold(spec, |spec, lining| spec.with_section(Member::Lining, lining));
            glazing.into_iter().fold(spec, |spec, text| spec.with_glazing(text.parse().unwrap()))
        })
}

/// One of the example's products, in another size and perhaps with more round it.
fn product() -> impl Strategy<Value = Spec> {
    let model = jamb::Model::open("examples/products.toml", &Default::default()).unwrap();
    let specs: Vec<Spec> = model.elements().iter().map(|element| element.spec().unwrap().clone()).collect();
    let values = some(&[(FittingGap, 0.005..0.02), (WallThickness, 0.2..0.3), (Ug, 0.5..3.0)]);
    (select(specs), 1.0..1.2, values).prop_map(|(spec, scale, values)| {
        let [width, height] = [OverallWidth, OverallHeight].map(|key| scale * spec.get(key).unwrap());
        values.into_iter().fold(spec.with_size(width, height), |spec, (key, value)| spec.with(key, value))
    })
}

/// Each has a layout.
pub fn any_spec() -> impl Strategy<Value = Spec> {
    let bare = select(DoorOperation::ALL).prop_map(Spec::door);
    prop_oneof![4 => plain_spec(), 4 => joinery(), 2 => product(), 1 => bare]
        .prop_filter("it has a layout", |spec| spec.layout().is_ok())
}

fn any_placement() -> impl Strategy<Value = Placement> {
    let origin = [-50.0..50.0, -50.0..50.0, 0.0..9.0];
    (origin, -3.0..3.0, prop::option::weighted(0.15, 0.2..1.5), prop::bool::weighted(0.15)).prop_map(
        |(origin, angle, tilt, is_mirrored)| {
            let tilted =
                Placement::new(origin, angle).affine() * DAffine3::from_rotation_x(tilt.unwrap_or(0.0));
            let placement = Placement::from_affine(tilted).unwrap();
            if is_mirrored { placement.mirrored() } else { placement }
        },
    )
}

fn any_materials() -> impl Strategy<Value = Materials> {
    let look = |name: &'static str| {
        let share = |byte: u8| f32::from(byte) / 255.0;
        prop::option::of(
            any::<([u8; 3], u8)>()
                .prop_map(move |(colour, opacity)| Appearance::new(name, colour.map(share), share(opacity))),
        )
    };
    (look("Oak"), look("Pine #2"), look("Glas")).prop_map(|(lining, framing, glazing)| {
        let mut materials = Materials::default();
        (materials.lining, materials.framing, materials.glazing) = (lining, framing, glazing);
        materials
    })
}

/// Each of its names and properties is set or not.
pub fn any_entry() -> impl Strategy<Value = Entry> {
    let changes: [fn(Entry) -> Entry; 9] = [
        |entry| entry.with_name("Tür \"7\", O'Neil\\"),
        |entry| entry.with_mark("D7"),
        |entry| entry.with_type_name("Type B"),
        |entry| entry.with_storey("Level 2"),
        |entry| entry.with_fire_rating("EI 30"),
        |entry| entry.with_external(true),
        |entry| entry.with_quantity(3),
        |entry| {
            entry.with_property("Hardware", "lever; ".repeat(60).trim()).with_property("Room No.", "1.02")
        },
        |entry| entry.with_global_id("2O2Fr$t4X7Zf8NOew3FNr2"),
    ];
    (any_spec(), prop::option::of(any_placement()), any_materials(), any::<[bool; 9]>()).prop_map(
        move |(spec, placement, materials, chosen)| {
            let entry =
                placement.into_iter().fold(Entry::new(spec).with_materials(materials), Entry::with_placement);
            changes
                .iter()
                .zip(chosen)
                .fold(entry, |entry, (change, is_chosen)| if is_chosen { change(entry) } else { entry })
        },
    )
}
