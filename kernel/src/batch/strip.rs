//! Fixed-size runs of a template, which are written with no branch.
//!
//! A corner of a rectilinear part is a vertex up to three times, with a normal along each axis. So a
//! strip is eight corners in three layers, and its positions are one run of numbers, three times:
//!
//! ```text
//! positions  p0 p1 .. p7 | p0 p1 .. p7 | p0 p1 .. p7
//! normals    ±x ±x .. ±x | ±y ±y .. ±y | ±z ±z .. ±z
//! ```
//!
//! A box is one strip, and a frame two.

use crate::aligned::PERIOD;
use rustc_hash::{FxHashMap, FxHashSet};

/// The corners, vertices and triangles that a strip holds at most.
pub(super) const CORNERS: usize = 8;
pub(super) const VERTICES: usize = 3 * CORNERS;
pub(super) const TRIANGLES: usize = 16;
/// The numbers in one layer's positions or normals.
pub(super) const LANES: usize = 3 * CORNERS;
/// The planes on each axis that a strip can use: what one AVX2 permute reaches.
pub(super) const PLANES: usize = 8;

/// The numbers for one strip: its planes on each axis.
pub(super) type Planes = [[f32; PLANES]; 3];

/// Which end of which block each coordinate is, as twice the block plus the end.
pub(super) type Point = [u8; 3];

#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(super) struct Strip {
    /// Counted from the part's first vertex; then the same with the winding reversed.
    pub indices: [[u32; 3 * TRIANGLES]; 2],
    /// For each number of the positions: the x, y and z plane in bits 0, 4 and 8.
    pub lanes: [u32; LANES],
    /// For each layer and each number of its normals: the sign bit that turns the axis into it.
    pub signs: [[u32; LANES]; 3],
    /// The same for each vertex: its planes, and its normal as twice the axis, plus 1 if negative.
    pub vertices: [[u8; 4]; VERTICES],
    /// The block end that each plane is.
    pub sources: [[u8; PLANES]; 3],
    /// Where each layer starts. A later one overwrites what a shorter one leaves unused.
    pub starts: [u8; 3],
    pub vertex_count: u8,
    pub triangle_count: u8,
}

/// A point, and for each axis that it has a normal along, whether that is negative.
#[derive(Clone, Copy)]
struct Corner {
    point: Point,
    copy: usize,
    normals: [Option<bool>; 3],
}

/// Appends the strips of a part, and returns its number of vertices. Each of `vertices` is a point,
/// an axis and whether the normal is negative. If `direct`, a plane's slot is its source.
pub(super) fn cut(
    vertices: &[(Point, usize, bool)],
    triangles: &[[u32; 3]],
    direct: bool,
    strips: &mut Vec<Strip>,
) -> u32 {
    let mut uses: Vec<_> =
        triangles.as_flattened().iter().map(|&index| (vertices[index as usize], 0)).collect();
    // A few shared vertices are doubled, so that the next part starts on a boundary too.
    let (count, mut seen) = (uses.iter().collect::<FxHashSet<_>>().len(), FxHashSet::default());
    let shared = uses.iter_mut().filter(|(vertex, _)| vertex.1 == 0 && !seen.insert(*vertex));
    shared.zip(count..count.next_multiple_of(PERIOD)).for_each(|((_, copy), number)| *copy = number);
    let mut corners: Vec<Corner> = Vec::new();
    for &((point, axis, negative), copy) in &uses {
        let takes = |corner: &Corner| {
            (corner.point, corner.copy) == (point, copy) && corner.normals[axis] != Some(!negative)
        };
        let index = corners.iter().position(takes).unwrap_or(corners.len());
        corners.resize(corners.len().max(index + 1), Corner { point, copy, normals: [None; 3] });
        corners[index].normals[axis] = Some(negative);
    }
    let axes = |corner: &Corner| corner.normals.map(|normal| normal.is_some());
    corners.sort_by_key(|corner| std::cmp::Reverse(axes(corner)));
    let (first, mut numbers) = (strips.len(), FxHashMap::default());
    let narrows = |a: &Corner, b: &Corner| (0..3).all(|axis| axes(a)[axis] || !axes(b)[axis]);
    let mut rest = &corners[..];
    while let Some(group) = rest[..rest.len().min(CORNERS)].chunk_by(narrows).next() {
        rest = &rest[group.len()..];
        strips.push(Strip::of(group, direct));
        for axis in 0..3 {
            for corner in group {
                let number = numbers.len() as u32;
                numbers.extend(
                    corner.normals[axis]
                        .map(|negative| (((corner.point, axis, negative), corner.copy), number)),
                );
            }
        }
    }
    strips.resize(strips.len().max(first + triangles.len().div_ceil(TRIANGLES)), Strip::of(&[], direct));
    for (strip, run) in strips[first..].iter_mut().zip(uses.as_chunks::<3>().0.chunks(TRIANGLES)) {
        strip.triangle_count = run.len() as u8;
        for (index, triangle) in run.iter().enumerate() {
            let [a, b, c] = triangle.map(|vertex| numbers[&vertex]);
            strip.indices[0][3 * index..][..3].copy_from_slice(&[a, b, c]);
            strip.indices[1][3 * index..][..3].copy_from_slice(&[a, c, b]);
        }
    }
    numbers.len() as u32
}

impl Strip {
    /// Its planes, from the ends of all its part's blocks.
    #[inline(always)]
    pub fn gathered(&self, ends: &[Planes]) -> Planes {
        let end = |axis: usize, source: usize| ends[source / PLANES][axis][source % PLANES];
        std::array::from_fn(|axis| self.sources[axis].map(|source| end(axis, source.into())))
    }

    /// The vertices of corners of which none has a normal along an axis that the one before it lacks.
    fn of(corners: &[Corner], direct: bool) -> Self {
        let mut strip = Self {
            indices: [[0; 3 * TRIANGLES]; 2],
            lanes: [0; LANES],
            signs: [[0; LANES]; 3],
            vertices: [[0; 4]; VERTICES],
            sources: [[0; PLANES]; 3],
            starts: [0; 3],
            vertex_count: 0,
            triangle_count: 0,
        };
        for axis in 0..3 {
            strip.starts[axis] = strip.vertex_count;
            for (index, corner) in corners.iter().enumerate() {
                let slots @ [x, y, z] = if direct { corner.point } else { [index as u8; 3] };
                strip.sources[axis][usize::from(slots[axis])] = corner.point[axis];
                strip.lanes[3 * index + axis] = u32::from(x) | u32::from(y) << 4 | u32::from(z) << 8;
                if let Some(negative) = corner.normals[axis] {
                    strip.signs[axis][3 * index..][..3].fill(u32::from(negative) << 31);
                    strip.vertices[usize::from(strip.vertex_count)] =
                        [x, y, z, 2 * axis as u8 + u8::from(negative)];
                    strip.vertex_count += 1;
                }
            }
        }
        strip
    }
}
