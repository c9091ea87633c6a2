//! Writing a polygon, perhaps with a hole, as a prism along y.
//!
//! Each vertex stands in front and behind. The pairs of the two faces come first, then one for the wall that
//! leaves each corner, and then one for each wall that ends at a sharp corner. So all but the last are plain runs.

use super::prefetch;
use super::writer::{Stand, record};
use crate::Mesh;
use crate::layout::{Form, Piece, Span};
use bytemuck::cast;
use glam::{Vec2, Vec4, Vec4Swizzles};

/// How many bytes ahead the memory of a large mesh is asked for.
const AHEAD: usize = 4096;

/// A corner, with the outward normals of the edges that come and go. Along an arc they are equal.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Node {
    pub at: Vec2,
    pub before: Vec2,
    pub after: Vec2,
}

impl Node {
    fn is_sharp(&self) -> bool {
        cast::<_, u64>(self.before) != cast::<_, u64>(self.after)
    }
}

/// The numbers of a pair, from its first four and its last two.
#[inline(always)]
fn pair(head: Vec4, tail: Vec4) -> [f32; 6] {
    [head.x, head.y, head.z, head.w, tail.x, tail.y]
}

/// Appends the prism over `span`. Both polygons are counter-clockwise, and `face` counts on from the corners of one to
/// those of the other. In an arch the first edge of each lies on the floor, and gives way to the feet.
#[inline(never)]
pub(super) fn write(
    polygons: [&[Node]; 2],
    face: &[[u32; 3]],
    span: Span,
    piece: &Piece,
    stand: &Stand,
    mesh: &mut Mesh,
) {
    let corners = polygons[0].len() + polygons[1].len();
    // Any corner may be sharp.
    mesh.make_room(6 * corners, 2 * (face.len() + corners));
    let base = mesh.vertex_count;
    let positions = mesh.positions.as_mut_slice()[base..].as_flattened_mut().as_chunks_mut::<6>().0;
    let normals = mesh.normals.as_mut_slice()[base..].as_flattened_mut().as_chunks_mut::<6>().0;
    let triangles = mesh.triangles[mesh.triangle_count..].as_flattened_mut().as_chunks_mut::<6>().0;
    let later = [positions.as_ptr().cast::<u8>(), normals.as_ptr().cast(), triangles.as_ptr().cast()];
    let (caps, walls) = triangles.split_at_mut(face.len());

    let [x, y, z, origin] = stand.frame.columns;
    let (low, high) = (origin + y * span[0] as f32, origin + y * span[1] as f32);
    let (x, z, head, tail) = (x.xyzx(), z.xyzx(), low.with_w(high.x), high.yzyz());
    let turned = |way: Vec2| x * way.x + z * way.y;
    let placed = |at: Vec2| pair(turned(at) + head, turned(at).yzyz() + tail);
    let wall = |from: u32, to: u32, is_reversed: bool| {
        let (from, to) = if is_reversed != stand.is_mirrored { (to, from) } else { (from, to) };
        [from, from + 1, to, from + 1, to + 1, to]
    };
    let number = |pair: usize| (base + 2 * pair) as u32;

    // Counter-clockwise in (x, z) faces -y.
    for (slot, triangle) in caps.iter_mut().zip(face) {
        let [a, b, c] = triangle.map(|corner| base as u32 + 2 * corner);
        *slot =
            if stand.is_mirrored { [a, c, b, a + 1, b + 1, c + 1] } else { [a, b, c, a + 1, c + 1, b + 1] };
    }
    normals[..corners].fill(pair((-y).with_w(y.x), y.yzyz()));
    let (in_faces, rest) = positions.split_at_mut(corners);
    let ((in_walls, spare_positions), (normals, spare_normals)) =
        (rest.split_at_mut(corners), normals[corners..].split_at_mut(corners));
    let (mut start, mut sharp, mut floors) = (0, 0, [[0; 2]; 2]);
    for (which, floor) in floors.iter_mut().enumerate() {
        let (nodes, is_hole) = (polygons[which], which == 1);
        if nodes.is_empty() {
            break;
        }
        let (run, [x, z]) = (start..start + nodes.len(), if is_hole { [-x, -z] } else { [x, z] });
        let facing = |way: Vec2| pair(x * way.x + z * way.y, (x * way.x + z * way.y).yzyz());
        let (first, walls) = (number(corners + start), &mut walls[run.clone()]);
        let places = in_faces[run.clone()].iter_mut().zip(&mut in_walls[run.clone()]);
        let sides = normals[run.clone()].iter_mut().zip(walls.iter_mut());
        // Each corner has the wall that ends at it. That of the first is put right afterwards.
        let (mut next, mut closing) = (wall(first - 2, first, is_hole), first);
        *floor = [first, first + 2];
        for (index, ((node, (in_face, in_wall)), (normal, triangles))) in
            nodes.iter().zip(places).zip(sides).enumerate()
        {
            if stand.uncached {
                // A corner fills about 48 bytes of each list.
                later.iter().for_each(|list| prefetch(list.wrapping_add(AHEAD + 48 * (start + index)), 1));
            }
            (*in_face, *in_wall, *normal, *triangles) =
                (placed(node.at), placed(node.at), facing(node.after), next);
            next = cast(cast::<_, [u64; 3]>(next).map(|two| two + (2 << 32 | 2)));
            if node.is_sharp() {
                let own = number(2 * corners + sharp);
                (spare_positions[sharp], spare_normals[sharp]) = (placed(node.at), facing(node.before));
                *triangles = wall(first + 2 * index as u32 - 2, own, is_hole);
                (closing, floor[1]) =
                    (if index == 0 { own } else { closing }, if index == 1 { own } else { floor[1] });
                sharp += 1;
            }
        }
        walls[0] = wall(number(corners + run.end - 1), closing, is_hole);
        start = run.end;
    }
    if piece.form == Form::Arch {
        let [[a, b], [c, d]] = floors;
        (walls[1], walls[polygons[0].len() + 1]) = (wall(a, c, false), wall(d, b, false));
    }
    record(mesh, piece.role, 4 * corners + 2 * sharp, 2 * (face.len() + corners));
}
