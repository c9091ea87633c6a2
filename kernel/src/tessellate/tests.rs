//! Each fast way against the general one, part by part.

use super::plan::{Detail, DrawList, Way};
use super::scalar::Scalar;
use super::sink::Sink;
use crate::layout::Layout;
use crate::shape::{DEFAULT_TOLERANCE, Mesh, MeshPart, Placement};
use crate::spec::{Parameter::*, *};
use glam::{DVec3, Vec3};

/// Doors and windows of every operation, outline and build.
fn layouts() -> impl Iterator<Item = Layout> {
    let doors = DoorOperation::ALL.iter().map(|&operation| Spec::door(operation));
    let bare = doors.chain(Partitioning::ALL.iter().map(|&partitioning| Spec::window(partitioning)));
    let builds = |(spec, number): (Spec, usize)| {
        let spec = spec.with_size(1.5 + 0.01 * number as f64, 2.3);
        let system =
            if spec.kind() == Kind::Door { "timber-door" } else { ["timber-68", "pvc-70"][number % 2] };
        let plain =
            spec.clone().with(LiningThickness, 0.06).with(CasingThickness, 0.08).with(CasingDepth, 0.02);
        let builds = [
            plain.clone().with(LiningToPanelOffsetX, 0.035).with(HandleHeight, 1.0),
            plain.clone().with(StileWidth, 0.09).with(GlazingColumns, 2.0).with(GlazingRows, 3.0),
            spec.with_section(Member::Lining, Member::Lining.from_library(system).unwrap()),
            plain,
        ];
        let outlines = [Outline::Rectangle, Outline::Segmental, Outline::ALL[number % Outline::ALL.len()]];
        builds.into_iter().flat_map(move |spec| outlines.map(|outline| spec.clone().with_outline(outline)))
    };
    bare.zip(0..).flat_map(builds).filter_map(|spec| spec.layout().ok())
}

fn written(list: &DrawList, layout: &Layout) -> Mesh {
    let mut mesh = Mesh::default();
    let placement = Placement::new([0.0; 3], 0.7).mirrored();
    list.write(Scalar, layout, &placement, 0.4, &mut Sink::new(&mut mesh, None));
    mesh
}

/// What two triangulations of one surface share.
#[derive(Debug)]
struct Surface {
    area: f64,
    volume: f64,
    /// The mean of its points.
    middle: DVec3,
}

fn surface(mesh: &Mesh, part: &MeshPart) -> Surface {
    assert!(mesh.is_closed(part), "the {} is open", part.role);
    let mut area = 0.0;
    let mut moment = DVec3::ZERO;
    for triangle in mesh.triangles_of(part) {
        let [a, b, c] = triangle.map(|index| mesh.point(index));
        let facing = (b - a).cross(c - a) / 2.0;
        for normal in triangle.map(|index| Vec3::from(mesh.normals()[index as usize]).as_dvec3()) {
            assert!(
                normal.dot(facing) > 0.8 * facing.length() - 1e-7,
                "a normal of the {} is askew",
                part.role
            );
        }
        area += facing.length();
        moment += facing.length() * (a + b + c) / 3.0;
    }
    Surface { area, volume: mesh.volume_of(part), middle: moment / area }
}

#[test]
fn each_fast_way_gives_the_surface_of_the_general_one() {
    let mut list = DrawList::default();
    let mut general = DrawList::default();
    let mut uses = [0; 3];
    for layout in layouts() {
        list.plan(&layout, DEFAULT_TOLERANCE, Detail::Full);
        general.clear();
        layout.pieces.iter().for_each(|piece| general.any(&layout, piece, Detail::Full, DEFAULT_TOLERANCE));
        let [fast, reference] = [&list, &general].map(|list| written(list, &layout));
        for ((draw, own), other) in list.draws.iter().zip(fast.parts()).zip(reference.parts()) {
            // Only a band has chords of its own. The others differ by the noise of `f32`.
            let (way, stray) = match draw.way {
                Way::Boxes { .. } => (0, 1e-6),
                Way::Member { .. } => (1, 1e-6),
                Way::Band(_) => (2, DEFAULT_TOLERANCE),
                Way::General(_) => continue,
            };
            uses[way] += 1;
            let [a, b] = [surface(&fast, own), surface(&reference, other)];
            let agrees = (a.volume - b.volume).abs() < stray * b.area
                && (a.area / b.area - 1.0).abs() < 100.0 * stray
                && a.middle.abs_diff_eq(b.middle, 50.0 * stray);
            assert!(agrees, "{:?} of a {}: {a:?} and {b:?}", draw.way, own.role);
        }
    }
    assert!(uses.iter().all(|&count| count > 200), "{uses:?}");
}
