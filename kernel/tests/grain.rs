//! Texture coordinates.

use jamb_kernel::glam::{DAffine3, DVec3, Vec2};
use jamb_kernel::{Parameter::*, *};

fn door() -> Spec {
    Spec::door(DoorOperation::SingleSwingLeft).with_size(0.9, 2.1).with(LiningThickness, 0.05)
}

fn window(system: &str) -> Spec {
    let window = Spec::window(Partitioning::DoublePanelVertical).with_size(1.4, 1.3);
    window.with_section(Member::Lining, Member::Lining.from_library(system).unwrap())
}

/// One triangle: its middle, and how far u and v go in space for each metre.
struct Patch {
    middle: DVec3,
    area: f64,
    u: DVec3,
    v: DVec3,
}

fn patches(mesh: &Mesh, role: Role) -> Vec<Patch> {
    let patch = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|index| mesh.point(index));
        let [p, q, r] = triangle.map(|index| Vec2::from(mesh.uv()[index as usize]).as_dvec2());
        let [first, second] = [q - p, r - p];
        Patch {
            middle: (a + b + c) / 3.0,
            area: (b - a).cross(c - a).length() / 2.0,
            u: ((b - a) * second.y - (c - a) * first.y) / first.perp_dot(second),
            v: ((c - a) * first.x - (b - a) * second.x) / first.perp_dot(second),
        }
    };
    mesh.parts()
        .iter()
        .filter(|part| part.role == role)
        .flat_map(|part| mesh.triangles_of(part))
        .map(patch)
        .collect()
}

/// The share of the area that obeys `rule`.
fn share(patches: &[Patch], rule: impl Fn(&Patch) -> bool) -> f64 {
    let area = |patch: &Patch| patch.area;
    patches.iter().filter(|patch| rule(patch)).map(area).sum::<f64>() / patches.iter().map(area).sum::<f64>()
}

#[test]
fn they_are_metres_and_change_no_triangle() {
    for spec in [door().with(HandleHeight, 1.0), window("timber-68"), window("pvc-70")] {
        let plain = spec.layout().unwrap().mesh();
        let mesh = plain.with_uv();
        let corners =
            |mesh: &Mesh| mesh.triangles().iter().map(|it| it.map(|at| mesh.point(at))).collect::<Vec<_>>();
        assert!(plain.uv().is_empty() && mesh.uv().len() == mesh.positions().len());
        assert!(corners(&plain) == corners(&mesh) && mesh.elements().len() == 1);
        let all: Vec<_> = Role::ALL.iter().flat_map(|&role| patches(&mesh, role)).collect();
        let is_true = |it: &Patch| {
            [it.u.length() - 1.0, it.v.length() - 1.0, it.u.dot(it.v)].iter().all(|off| off.abs() < 0.01)
        };
        assert!(share(&all, is_true) > 0.999, "{}", share(&all, is_true));
    }
}

#[test]
fn u_runs_up_a_jamb_and_along_a_head() {
    for (spec, height) in [(door(), 2.1), (window("timber-68"), 1.3)] {
        let mesh = spec.layout().unwrap().mesh().with_uv();
        let is_level =
            |patch: &Patch| patch.middle.z.min(height - patch.middle.z) < 0.1 && patch.middle.x > 0.1;
        let is_along = |patch: &Patch| if is_level(patch) { patch.u.x } else { patch.u.z }.abs() > 0.999;
        assert!(share(&patches(&mesh, Role::Lining), is_along) > 0.98);
    }
}

#[test]
fn u_runs_up_a_leaf_and_a_mullion_whatever_their_heads() {
    for outline in [Outline::Rectangle, Outline::HalfRound, Outline::Gable] {
        for (spec, role) in [(door(), Role::Leaf), (window("timber-68"), Role::Mullion)] {
            let upright = patches(&spec.with_outline(outline).layout().unwrap().mesh().with_uv(), role);
            assert!(share(&upright, |patch| patch.u.z.abs() > 0.999) > 0.95, "{outline} {role}");
        }
    }
}

#[test]
fn u_follows_a_curve() {
    for spec in [Spec::window(Partitioning::SinglePanel), window("timber-68")] {
        let mesh = spec.with_size(1.2, 1.2).with_outline(Outline::Round).layout().unwrap().mesh().with_uv();
        let is_tangent = |patch: &Patch| {
            let outward = (patch.middle - DVec3::splat(0.6)).with_y(0.0).normalize();
            patch.u.normalize().dot(outward.cross(DVec3::Y)).abs() > 0.99
                && (patch.u.length() - 1.0).abs() < 0.15
        };
        let tangent = share(&patches(&mesh, Role::Lining), is_tangent);
        assert!(tangent > 0.98, "{tangent}");
    }
}

#[test]
fn a_moved_copy_keeps_them_and_a_part_without_drops_them() {
    let plain = door().layout().unwrap().mesh();
    let mut mesh = plain.with_uv();
    assert_eq!(mesh.transformed(&DAffine3::from_rotation_z(1.0)).uv(), mesh.uv());
    mesh.append(&plain, &DAffine3::IDENTITY);
    assert!(mesh.uv().is_empty());
}
