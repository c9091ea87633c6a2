#![allow(dead_code)]

use jamb_kernel::glam::{DAffine3, DVec3};
use jamb_kernel::{Batch, Layout, Mesh, MeshPart, Placement, Role, Spec};
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

/// The x, y and z extents of each part of this role, in whole millimetres.
pub fn extents(layout: &Layout, role: Role) -> Vec<[[i32; 2]; 3]> {
    let mesh = layout.mesh();
    let extent = |part: &MeshPart| {
        let [low, high] = bounds(&mesh, part);
        [0, 1, 2].map(|axis| [low[axis], high[axis]].map(|end| (end * 1e3).round() as i32))
    };
    mesh.parts().iter().filter(|part| part.role == role).map(extent).collect()
}

pub fn bounds(mesh: &Mesh, part: &MeshPart) -> [DVec3; 2] {
    [DVec3::min, DVec3::max].map(|pick| part.vertices.clone().map(|i| mesh.point(i)).reduce(pick).unwrap())
}

/// Whether the point is inside the part, by the solid angle that its triangles subtend.
pub fn holds(mesh: &Mesh, part: &MeshPart, point: DVec3) -> bool {
    let angle = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|i| (mesh.point(i) - point).normalize());
        2.0 * a.dot(b.cross(c)).atan2(1.0 + a.dot(b) + b.dot(c) + c.dot(a))
    };
    mesh.triangles_of(part).iter().map(angle).sum::<f64>() > 3.0 * std::f64::consts::PI
}

/// The first pair of parts, of those that `paired` picks, where one reaches more than `slack` into the other.
pub fn clash(mesh: &Mesh, slack: f64, paired: impl Fn(usize, usize) -> bool) -> Option<(Role, Role, DVec3)> {
    let parts = mesh.parts();
    let boxes: Vec<_> = parts.iter().map(|part| bounds(mesh, part)).collect();
    for (i, a) in parts.iter().enumerate() {
        for (j, b) in parts.iter().enumerate().filter(|&(j, _)| i != j && paired(i, j)) {
            let (low, high) = (boxes[i][0].max(boxes[j][0]) + slack, boxes[i][1].min(boxes[j][1]) - slack);
            let near_faces = mesh.triangles_of(a).iter().flat_map(|triangle| {
                let [p, q, r] = triangle.map(|i| mesh.point(i));
                let centre = (p + q + r) / 3.0 - (q - p).cross(r - p).normalize_or_zero() * 2.0 * slack;
                [centre, centre.lerp(p, 0.95), centre.lerp(q, 0.95), centre.lerp(r, 0.95)]
            });
            let deep_in = |part: &MeshPart, point: DVec3| {
                DVec3::AXES
                    .iter()
                    .all(|&axis| [-slack, slack].iter().all(|&by| holds(mesh, part, point + axis * by)))
            };
            let mut probes =
                near_faces.chain([low.midpoint(high)]).filter(|p| p.cmpgt(low).all() && p.cmplt(high).all());
            if let Some(point) = probes.find(|&point| deep_in(b, point) && deep_in(a, point)) {
                return Some((a.role, b.role, point));
            }
        }
    }
    None
}

/// Parts are closed, face outward, have their exact volume within `error` of their area, and do not overlap.
pub fn assert_sound(layout: &Layout, mesh: &Mesh, error: f64) {
    assert_eq!(mesh.parts().len(), layout.parts().len());
    for (run, part) in mesh.parts().iter().zip(layout.parts()) {
        assert!(mesh.is_closed(run), "{} is open", run.role);
        let mut area = 0.0;
        for triangle in mesh.triangles_of(run) {
            let [a, b, c] = triangle.map(|i| mesh.point(i));
            let facing = (b - a).cross(c - a);
            let normal = DVec3::from(mesh.normals()[triangle[0] as usize].map(f64::from));
            assert!(facing.dot(normal) > -1e-7, "a face of the {} looks inward", run.role);
            area += facing.length() / 2.0;
        }
        let (found, exact) = (mesh.volume_of(run), part.volume());
        assert!(exact > 0.0 && (found - exact).abs() <= error * area, "{}: {found} for {exact}", run.role);
    }
    assert_eq!(clash(mesh, 1e-4 + 2.0 * error, |_, _| true), None);
}

/// Role, volume and bounds of each part, in an order that does not depend on the layout's.
fn fingerprint(mesh: &Mesh) -> Vec<(Role, f64, [DVec3; 2])> {
    mesh.parts().iter().map(|part| (part.role, mesh.volume_of(part), bounds(mesh, part))).collect()
}

pub fn assert_same_parts(a: &Mesh, b: &Mesh) {
    let (a, b) = (fingerprint(a), fingerprint(b));
    assert_eq!(a.len(), b.len());
    for (role, volume, [low, high]) in a {
        let same = |other: &(Role, f64, [DVec3; 2])| {
            other.0 == role
                && (other.1 - volume).abs() < 1e-5
                && other.2[0].abs_diff_eq(low, 1e-4)
                && other.2[1].abs_diff_eq(high, 1e-4)
        };
        assert!(b.iter().any(same), "no twin for the {role} from {low} to {high}");
    }
}

pub fn placed(spec: &Spec, placement: Placement, mut batch: Batch) -> Mesh {
    let mut mesh = Mesh::default();
    batch.fill(&[(spec.clone(), placement)][..], &mut mesh);
    assert_eq!(mesh.failures(), []);
    mesh
}

pub fn assert_closed_boundaries(layout: &Layout) {
    for part in layout.parts() {
        let boundary = part.boundary(&DAffine3::IDENTITY).unwrap();
        let mut uses = vec![[0; 2]; boundary.edges.len()];
        let steps = boundary.faces.iter().flat_map(|face| face.loops.iter().flatten());
        steps.for_each(|step| uses[step.edge][usize::from(step.forward)] += 1);
        assert!(uses.iter().all(|[back, forth]| back == forth), "the {} is open", part.role());
    }
}
