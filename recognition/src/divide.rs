//! Cutting in two a pair of leaves that is modelled as one slab, so that it can open.

use crate::extent::Extent;
use glam::{Vec3, vec3};
use jamb_kernel::Mesh;

/// Each half ends this far from the middle, in metres, so that the two are not welded again.
const KERF: f32 = 1e-4;

/// A position and its normal.
type Vertex = (Vec3, Vec3);

/// What lies of a triangle beyond `x` in the direction `way`, as a fan.
fn beyond(triangle: [Vertex; 3], x: f32, way: f32) -> Vec<[Vertex; 3]> {
    let mut ring: Vec<Vertex> = Vec::new();
    for (from, to) in [0, 1, 2].map(|at| (triangle[at], triangle[(at + 1) % 3])) {
        let [a, b] = [from, to].map(|end| (end.0.x - x) * way);
        ring.extend((a >= 0.0).then_some(from));
        if a * b < 0.0 {
            ring.push((
                from.0.lerp(to.0, a / (a - b)).with_x(x),
                from.1.lerp(to.1, a / (a - b)).normalize_or_zero(),
            ));
        }
    }
    (2..ring.len()).map(|at| [ring[0], ring[at - 1], ring[at]]).collect()
}

/// The edge of the half that lies towards `way`.
fn edge(slab: &Extent, x: f32, way: f32) -> [[Vertex; 3]; 2] {
    let (low, high) = (slab.low.as_vec3(), slab.high.as_vec3());
    let corners = [[low.y, low.z], [low.y, high.z], [high.y, high.z], [high.y, low.z]];
    let [a, b, c, d] = corners.map(|[y, z]| (vec3(x, y, z), Vec3::X * -way));
    if way > 0.0 { [[a, b, c], [a, c, d]] } else { [[a, c, b], [a, d, c]] }
}

/// `mesh` in the same parts, with the triangles numbered in `leaf` cut through the middle of `slab`.
/// The part that has the first of them gains the two new edges.
pub(crate) fn in_two(mesh: &Mesh, leaf: &[usize], slab: &Extent) -> Mesh {
    let mut is_leaf = vec![false; mesh.triangles().len()];
    leaf.iter().for_each(|&triangle| is_leaf[triangle] = true);
    let halves = [-1.0, 1.0].map(|way: f32| (slab.centre().x as f32 + way * KERF, way));
    let mut divided = Mesh::default();
    for part in mesh.parts() {
        let mut triangles: Vec<[Vertex; 3]> = Vec::new();
        for at in part.triangles.clone().map(|at| at as usize) {
            let own = mesh.triangles()[at]
                .map(|at| (mesh.positions()[at as usize].into(), mesh.normals()[at as usize].into()));
            match is_leaf[at] {
                true => triangles.extend(halves.iter().flat_map(|&(x, way)| beyond(own, x, way))),
                false => triangles.push(own),
            }
            triangles.extend(
                halves.iter().filter(|_| leaf.first() == Some(&at)).flat_map(|&(x, way)| edge(slab, x, way)),
            );
        }
        let vertices = triangles.iter().flatten().map(|&(position, normal)| (position.into(), normal.into()));
        divided.push_part(
            part.role,
            vertices,
            (0..triangles.len() as u32).map(|at| [0, 1, 2].map(|corner| 3 * at + corner)),
        );
    }
    divided
}

#[cfg(test)]
mod tests {
    use crate::{Anatomy, Basis, Hints};
    use glam::{DAffine3, dvec2};
    use jamb_kernel::{DoorOperation::*, Operation, Role, Spec};

    #[test]
    fn one_slab_under_the_operation_of_a_pair_opens_as_two_leaves() {
        let slab = Spec::door(SingleSwingLeft).with_size(1.7, 2.1).layout().unwrap().mesh();
        let hints = Hints::new(Operation::Door(DoubleDoorSingleSwing), dvec2(1.7, 2.1));
        let pair = Anatomy::of(&slab, &DAffine3::IDENTITY, &hints).unwrap();
        assert!((pair.clear_width().value().unwrap() - 1.52).abs() < 1e-6);
        assert_eq!(pair.leaf_widths().map(|widths| widths.len()), crate::Fact::Known(2, Basis::Inferred));
        let parts = pair.parted().mesh;
        let leaves = parts.parts().iter().filter(|part| part.role == Role::Leaf);
        assert!((leaves.map(|leaf| parts.volume_of(leaf)).sum::<f64>() - 1.6 * 0.04 * 2.05).abs() < 1e-4);
    }
}
