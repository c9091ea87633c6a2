//! From placed layouts to strips: all of writing that the back ends share.

use super::convex::Convex;
use super::facets::Facets;
use super::prefetch;
use super::rows::Rows;
use super::strip::{CORNERS, LANES, Planes, Strip, TRIANGLES, VERTICES};
use super::template::{GROUP, Templates};
use crate::layout::{Block, Form, Piece};
use crate::sweep::Mesher;
use crate::{Layout, Mesh, MeshPart, Placement, Role};
use glam::{DAffine3, DVec3, Vec3A, Vec3Swizzles, Vec4};

/// A store around the cache to a line that an uneven part has just brought in costs several times a plain
/// one. So where more than one element in this many has such a part, nothing goes around the cache.
const UNEVEN: u8 = 8;

/// One element to write.
pub(super) struct Job<'a> {
    pub layout: &'a Layout,
    pub placement: &'a Placement,
    pub tolerance: f64,
    pub open: f64,
    /// Whether the mesh is too large to be in the cache.
    pub uncached: bool,
}

/// A placement in `f32`, from a mesh's origin.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    /// The x, y and z axes, and the origin.
    pub columns: [Vec4; 4],
}

impl Frame {
    #[inline(always)]
    fn new(map: &DAffine3, origin: DVec3) -> Self {
        let narrow = |column: DVec3| column.as_vec3().extend(0.0);
        let columns =
            [narrow(map.x_axis), narrow(map.y_axis), narrow(map.z_axis), narrow(map.translation - origin)];
        Self { columns }
    }
}

/// Where one strip's vertices go. Each array may be written in full.
#[cfg_attr(not(target_arch = "x86_64"), allow(dead_code, reason = "only x86 has stores that pass the cache"))]
pub(super) struct Target<'a> {
    pub positions: &'a mut [[f32; 3]; VERTICES],
    pub normals: &'a mut [[f32; 3]; VERTICES],
    starts: [u8; 3],
    /// Whether the arrays are not in the cache, and whether the strip and its neighbours fill theirs.
    pub uncached: bool,
    pub is_whole: bool,
}

impl Target<'_> {
    /// The positions and normals of the layer for `axis`. Layers must be written in order.
    #[inline(always)]
    pub fn layer(&mut self, axis: usize) -> [&mut [f32; LANES]; 2] {
        let start = usize::from(self.starts[axis]).min(VERTICES - CORNERS);
        [&mut *self.positions, &mut *self.normals].map(|vertices| first(vertices[start..].as_flattened_mut()))
    }
}

#[inline(always)]
fn first<T, const N: usize>(items: &mut [T]) -> &mut [T; N] {
    items.first_chunk_mut().unwrap_or_else(|| unreachable!("room is made before writing"))
}

#[derive(Debug, Default)]
pub(super) struct Writer {
    templates: Templates,
    convex: Convex,
    rows: Rows,
    facets: Facets,
    mesher: Mesher,
    /// Rises with each part that is no box, ring or arch, and falls with each element.
    unevenness: u8,
}

/// Where the parts that move together are written to.
pub(super) struct Stand {
    pub frame: Frame,
    pub is_mirrored: bool,
    pub uncached: bool,
}

impl Writer {
    /// Appends an element to `mesh`. A back end gives `prepare`, which is called for each frame; `gather`, which
    /// picks a strip's planes from two groups of blocks; and `write`, which writes the vertices of one strip.
    #[inline(always)]
    pub fn write<Prepared>(
        &mut self,
        job: &Job<'_>,
        mesh: &mut Mesh,
        prepare: impl Fn(&Frame) -> Prepared,
        gather: impl Fn(&[Planes; 2], &Strip) -> Planes,
        write: impl Fn(&Prepared, &Planes, &Strip, Target<'_>),
    ) {
        prefetch(mesh.parts.as_ptr_range().end.wrapping_add(8), 128);
        let (layout, mut rest) = (job.layout, &job.layout.pieces[..]);
        self.convex.forget();
        self.unevenness = self.unevenness.saturating_sub(1);
        while !rest.is_empty() {
            let moved;
            let (count, map) = match job.open {
                0.0 => (rest.len(), &job.placement.0),
                _ => {
                    moved = posed(job, rest);
                    (moved.0, &moved.1)
                }
            };
            let (frame, mirrored) = (Frame::new(map, mesh.origin), is_mirrored(map));
            let (prepared, mut run) = (prepare(&frame), rest.split_off(..count).unwrap_or_default());
            while !run.is_empty() {
                let plain = if layout.is_shaped() { self.convex.uncut(job, run) } else { run.len() };
                let taken =
                    plain - self.write_common(job, &run[..plain], mirrored, mesh, &prepared, &write).len();
                let [piece, after @ ..] = &run[taken..] else { break };
                let (blocks, stand) =
                    (layout.blocks_of(piece), Stand { frame, is_mirrored: mirrored, uncached: job.uncached });
                (run, self.unevenness) = (after, self.unevenness.saturating_add(UNEVEN));
                if let Some(swept) = layout.swept(piece) {
                    if !self.rows.write(swept, piece.role, job.tolerance, &stand, mesh) {
                        let shell = self.mesher.shell(swept, job.tolerance, false);
                        let vertices = shell.vertices.iter().map(|vertex| vertex.map(DVec3::as_vec3a));
                        place(vertices, &shell.triangles, &stand, piece.role, mesh);
                    }
                    continue;
                }
                if taken == plain && self.convex.write(job, piece, &stand, mesh) {
                    continue;
                }
                let (template, ends) = match taken < plain {
                    true if blocks.len() <= 2 * GROUP => self.templates.of_few(blocks),
                    true => (self.templates.of_many(blocks), Default::default()),
                    false => Default::default(),
                };
                let Some(template) = template else {
                    self.facets.build(layout, blocks, job.tolerance);
                    place(
                        self.facets.vertices.iter().copied(),
                        &self.facets.triangles,
                        &stand,
                        piece.role,
                        mesh,
                    );
                    continue;
                };
                let [base, mut triangle] =
                    claim(mesh, piece.role, template.vertex_count as usize, template.triangle_count as usize);
                let mut vertex = base;
                for strip in self.templates.strips(&template) {
                    write_triangles(strip, base, mirrored, job.uncached, &mut mesh.triangles[triangle..]);
                    let positions = first(&mut mesh.positions.as_mut_slice()[vertex..]);
                    let normals = first(&mut mesh.normals.as_mut_slice()[vertex..]);
                    let planes = if blocks.len() <= 2 * GROUP {
                        gather(&ends, strip)
                    } else {
                        self.templates.planes(strip)
                    };

                    write(
                        &prepared,
                        &planes,
                        strip,
                        Target {
                            positions,
                            normals,
                            starts: strip.starts,
                            uncached: job.uncached,
                            is_whole: false,
                        },
                    );
                    vertex += usize::from(strip.vertex_count);
                    triangle += usize::from(strip.triangle_count);
                }
            }
        }
        self.templates.trim();
    }

    /// Writes the boxes, rings and arches that `pieces` start with, and returns the other pieces.
    /// These are nearly all parts, and their strips are whole, so their loop is kept lean.
    #[inline(always)]
    fn write_common<'a, Prepared>(
        &self,
        job: &Job<'_>,
        mut pieces: &'a [Piece],
        mirrored: bool,
        mesh: &mut Mesh,
        prepared: &Prepared,
        write: &impl Fn(&Prepared, &Planes, &Strip, Target<'_>),
    ) -> &'a [Piece] {
        mesh.make_room(2 * VERTICES * pieces.len(), 2 * TRIANGLES * pieces.len());
        let (mut vertex, mut triangle, uncached) = (mesh.vertex_count, mesh.triangle_count, job.uncached);
        let positions = mesh.positions.as_mut_slice()[vertex..].as_chunks_mut().0;
        let normals = mesh.normals.as_mut_slice()[vertex..].as_chunks_mut().0;
        let (mut targets, triangles) = (positions.iter_mut().zip(normals), &mut mesh.triangles[..]);
        let (blocks, common) = (&job.layout.blocks[..], self.templates.common());
        while let [piece, rest @ ..] = pieces
            && let Some((template, strips)) = common.get(piece.form as usize)
        {
            let planes =
                planes_of(&blocks[piece.blocks.start as usize], &blocks[piece.blocks.end as usize - 1]);
            let (base, count) = (vertex, 1 + usize::from(piece.form != Form::Box));
            mesh.parts.push(part(
                piece.role,
                [vertex, triangle],
                [template.vertex_count, template.triangle_count],
            ));
            for (strip, (positions, normals)) in strips[..count].iter().zip(&mut targets) {
                write_triangles(strip, base, mirrored, uncached, &mut triangles[triangle..]);
                (*write)(
                    prepared,
                    &planes,
                    strip,
                    Target {
                        positions,
                        normals,
                        starts: [0, 8, 16],
                        uncached,
                        is_whole: self.unevenness < u8::MAX / 2,
                    },
                );
                triangle += usize::from(strip.triangle_count);
            }
            (vertex, pieces) = (vertex + count * VERTICES, rest);
        }
        (mesh.vertex_count, mesh.triangle_count) = (vertex, triangle);
        pieces
    }
}

#[inline(always)]
fn is_mirrored(map: &DAffine3) -> bool {
    map.matrix3.determinant() < 0.0
}

/// How many of `pieces` move as the first does, and where they are.
#[inline(never)]
fn posed(job: &Job<'_>, pieces: &[Piece]) -> (usize, DAffine3) {
    let pose = match pieces[0].mover {
        Piece::FIXED => DAffine3::IDENTITY,
        mover => job.layout.pose_of(usize::from(mover), job.open),
    };
    (pieces.iter().take_while(|piece| piece.mover == pieces[0].mover).count(), job.placement.0 * pose)
}

/// The planes of a box, a ring or an arch.
#[inline(always)]
fn planes_of(solid: &Block, cut: &Block) -> Planes {
    let ends =
        |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a as f32, b as f32, c as f32, d as f32, 0.0, 0.0, 0.0, 0.0];
    [ends(solid.x, cut.x), ends(solid.y, cut.y), ends(solid.z, cut.z)]
}

/// Writes the triangles of a strip whose part starts at vertex `base`, and may overshoot.
#[inline(always)]
fn write_triangles(strip: &Strip, base: usize, mirrored: bool, uncached: bool, triangles: &mut [[u32; 3]]) {
    let indices = first::<_, TRIANGLES>(triangles).as_flattened_mut();
    if uncached {
        // Triangles are not aligned, so they go through the cache, which is told in good time.
        prefetch(indices.as_ptr().wrapping_add(384), size_of_val(indices));
    }
    // Read first and written after, the runs become whole vectors of any width.
    let runs = strip.indices[usize::from(mirrored)].as_chunks::<16>().0;
    for (slots, mut run) in indices.as_chunks_mut::<16>().0.iter_mut().zip(runs.iter().copied()) {
        run.iter_mut().for_each(|index| *index = index.wrapping_add(base as u32));
        *slots = run;
    }
}

#[inline(always)]
fn part(role: Role, starts: [usize; 2], counts: [u32; 2]) -> MeshPart {
    let [vertices, triangles] = [0, 1].map(|list| starts[list] as u32..starts[list] as u32 + counts[list]);
    MeshPart { role, vertices, triangles }
}

/// Adds a part of this size with room for a strip to overshoot, and returns its first vertex and triangle.
#[inline(always)]
pub(super) fn claim(mesh: &mut Mesh, role: Role, vertices: usize, triangles: usize) -> [usize; 2] {
    mesh.make_room(vertices + VERTICES, triangles + TRIANGLES);
    record(mesh, role, vertices, triangles)
}

/// As [`claim`], for a part that has its room.
#[inline(always)]
pub(super) fn record(mesh: &mut Mesh, role: Role, vertices: usize, triangles: usize) -> [usize; 2] {
    let starts @ [vertex, triangle] = [mesh.vertex_count, mesh.triangle_count];
    (mesh.vertex_count, mesh.triangle_count) = (vertex + vertices, triangle + triangles);
    mesh.parts.push(part(role, starts, [vertices as u32, triangles as u32]));
    starts
}

/// Appends a part that is in no strips.
#[inline(never)]
fn place(
    vertices: impl ExactSizeIterator<Item = [Vec3A; 2]>,
    own: &[[u32; 3]],
    stand: &Stand,
    role: Role,
    mesh: &mut Mesh,
) {
    let [base, first] = claim(mesh, role, vertices.len(), own.len());
    let ([x, y, z, origin], mirrored) = (stand.frame.columns, stand.is_mirrored);
    // Each store has a fourth lane, which the next one overwrites.
    let length = 3 * vertices.len() + 1;
    let positions = &mut mesh.positions.as_mut_slice()[base..].as_flattened_mut()[..length];
    let normals = &mut mesh.normals.as_mut_slice()[base..].as_flattened_mut()[..length];
    for (index, [p, n]) in vertices.enumerate() {
        (x * p.xxxx() + origin + y * p.yyyy() + z * p.zzzz()).write_to_slice(&mut positions[3 * index..]);
        (x * n.xxxx() + y * n.yyyy() + z * n.zzzz()).write_to_slice(&mut normals[3 * index..]);
    }
    let triangles = &mut mesh.triangles[first..][..own.len()];
    for (index, slot) in own.as_flattened().iter().zip(triangles.as_flattened_mut()) {
        *slot = index + base as u32;
    }
    if mirrored {
        triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    }
}
