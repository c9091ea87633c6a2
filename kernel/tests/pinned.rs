//! The meshes of rectangular elements, to the last bit. A faster way to a triangle must not move one.
//! If a part's shape is changed on purpose, the failure shows the new digests.

use jamb_kernel::glam::{DAffine3, dvec3};
use jamb_kernel::{Parameter::*, *};

/// Every operation and partitioning, in sizes that all differ.
fn bare() -> impl Iterator<Item = Spec> {
    let doors = DoorOperation::ALL.iter().map(|&operation| Spec::door(operation).with_size(1.7, 2.1));
    let top_lights = doors.clone().map(|door| door.with(OverallHeight, 2.8).with(TransomOffset, 2.1));
    let windows = (0..44).map(|number| {
        let operation = Operation::Window(Partitioning::ALL[number % 11]);
        let mut window = Spec::new(operation).with_size(1.6, 1.8).with(FirstMullionOffset, 0.4);
        for (place, &position) in operation.positions().iter().enumerate() {
            let sash = WindowPanelOperation::ALL[(number + 5 * place) % 14];
            window = window.with_panel(Panel::sash(sash).at(position));
        }
        window
    });
    doors.chain(top_lights).chain(windows).zip(0..).map(|(spec, number)| {
        let width = spec.get(OverallWidth).unwrap() + 0.003 * f64::from(number);
        spec.with(OverallWidth, width)
    })
}

fn plain(spec: Spec) -> Spec {
    let spec = spec.with(LiningThickness, 0.06).with(LiningDepth, 0.11).with(SillDepth, 0.05);
    spec.with(CasingThickness, 0.08).with(CasingDepth, 0.015).with(ThresholdThickness, 0.02)
}

fn rebated(spec: Spec) -> Spec {
    let mut spec = plain(spec).with(LiningToPanelOffsetX, 0.035).with(HandleHeight, 1.0);
    for (panel, depth) in spec.panels_mut().iter_mut().zip([0.05, 0.07, 0.04]) {
        panel.set(FrameDepth, Some(depth));
    }
    spec
}

fn barred(spec: Spec) -> Spec {
    plain(spec).with(StileWidth, 0.09).with(GlazingColumns, 2.0).with(GlazingRows, 4.0)
}

fn with_sections(spec: Spec) -> Spec {
    let systems: &[&str] = match spec.kind() {
        Kind::Door => &["timber-door", "steel-door"],
        _ => &["timber-68", "pvc-70", "aluminium-65"],
    };
    let system = systems[(spec.get(OverallWidth).unwrap() * 1e4) as usize / 30 % systems.len()];
    spec.with_section(Member::Lining, Member::Lining.from_library(system).unwrap())
        .with_glazing("4-16-4".parse().unwrap())
}

fn with_sections_and_bars(spec: Spec) -> Spec {
    with_sections(spec)
        .with(GlazingColumns, 2.0)
        .with(GlazingRows, 2.0)
        .with(PanelRows, 2.0)
        .with(PanelBevel, 0.03)
}

/// FNV-1a over all numbers of the mesh. The two zeros count as one.
fn digest(dress: fn(Spec) -> Spec) -> String {
    let turned = DAffine3::from_cols(
        dvec3(0.6, 0.8, 0.0),
        dvec3(-0.8, 0.6, 0.0),
        dvec3(0.0, 0.0, 1.0),
        dvec3(3.0, 4.0, 5.0),
    );
    let turned = Placement::from_affine(turned).unwrap();
    let placements = [Placement::IDENTITY, turned, turned.mirrored()];
    let elements: Vec<_> = bare().map(dress).zip(placements.into_iter().cycle()).collect();
    let mut hash = 0xcbf2_9ce4_8422_2325_u64;
    for open in [0.0, 0.4] {
        let mut mesh = Mesh::default();
        Batch::new().with_open(open).fill(&elements[..], &mut mesh);
        assert_eq!(mesh.failures(), []);
        let numbers = mesh.positions().iter().chain(mesh.normals()).flatten();
        let indices = mesh.triangles().iter().flatten().copied();
        for word in numbers.map(|number| (number + 0.0).to_bits()).chain(indices) {
            hash = (hash ^ u64::from(word)).wrapping_mul(0x100_0000_01b3);
        }
    }
    format!("{hash:016x}")
}

#[test]
fn rectangular_elements_keep_their_meshes() {
    assert_eq!(
        [plain, rebated, barred, with_sections, with_sections_and_bars].map(digest),
        ["99afd4c1af8ebb37", "766734648d79554c", "b68b7cd2bdac1528", "110d4c41fdaa60e8", "b110289b7be8274f"]
    );
}
