//! From placed layouts to strips: all of writing that the back ends share.

use super::facets::Facets;
use super::strip::{CORNERS, LANES, Planes, Strip, TRIANGLES};
use super::template::{Template, Templates};
use crate::layout::{Block, Form, Piece};
use crate::{Layout, Mesh, MeshPart, Placement, Role};
use glam::{DAffine3, DVec3, Vec3, Vec4};

/// The vertices that a strip may write: any layer fits whose start is below a power of two.
const ROOM: usize = 32 + CORNERS;

/// One element to write.
pub(super) struct Job<'a> {
    pub layout: &'a Layout,
    pub placement: &'a Placement,
    pub tolerance: f64,
    pub open: f64,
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

/// Where one strip goes. Each array may be written in full.
pub(super) struct Target<'a> {
    pub positions: &'a mut [[f32; 3]; ROOM],
    pub normals: &'a mut [[f32; 3]; ROOM],
}

impl Target<'_> {
    /// The positions and normals of the layer that starts at vertex `start`.
    #[inline(always)]
    pub fn layer(&mut self, start: u8) -> [&mut [f32; LANES]; 2] {
        let start = usize::from(start) % (ROOM - CORNERS);
        [&mut *self.positions, &mut *self.normals].map(|vertices| {
            vertices[start..]
                .as_flattened_mut()
                .first_chunk_mut()
                .unwrap_or_else(|| unreachable!("a layer fits"))
        })
    }
}

#[derive(Debug, Default)]
pub(super) struct Writer {
    templates: Templates,
    facets: Facets,
}

impl Writer {
    /// Appends an element to `mesh`. A back end gives `prepare`, which is called for each frame, and
    /// `write`, which writes the vertices of one strip in that frame.
    #[inline(always)]
    pub fn write<Prepared>(
        &mut self,
        job: &Job<'_>,
        mesh: &mut Mesh,
        prepare: impl Fn(&Frame) -> Prepared,
        write: impl Fn(&Prepared, &Planes, &Strip, Target<'_>),
    ) {
        let (layout, mut rest) = (job.layout, &job.layout.pieces[..]);
        while !rest.is_empty() {
            let moved;
            let (count, map) = match job.open {
                0.0 => (rest.len(), &job.placement.0),
                _ => {
                    moved = posed(job, rest);
                    (moved.0, &moved.1)
                }
            };
            let (prepared, mirrored) = (prepare(&Frame::new(map, mesh.origin)), is_mirrored(map));
            for piece in rest.split_off(..count).unwrap_or_default() {
                let blocks = layout.blocks_of(piece);
                if piece.form != Form::Carved && !layout.is_shaped() {
                    let (template, strips) = self.templates.common(piece.form);
                    let planes = planes_of(&blocks[0], &blocks[blocks.len() - 1]);
                    let mut part = Cursor::new(mesh, piece.role, template, mirrored);
                    for strip in strips {
                        write(&prepared, &planes, strip, part.advance(strip));
                    }
                    continue;
                }
                if let Some(template) = if layout.is_shaped() { None } else { self.templates.carved(blocks) }
                {
                    let mut part = Cursor::new(mesh, piece.role, &template, mirrored);
                    for strip in self.templates.strips(&template) {
                        write(&prepared, &self.templates.planes(strip), strip, part.advance(strip));
                    }
                } else {
                    self.facets.build(layout, blocks, job.tolerance);
                    place(&self.facets, map, piece.role, mesh);
                }
            }
        }
        self.templates.trim();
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

/// What is still to be written of a part.
struct Cursor<'a> {
    positions: &'a mut [[f32; 3]],
    normals: &'a mut [[f32; 3]],
    triangles: &'a mut [[u32; 3]],
    /// The part's first vertex, and whether its winding is reversed.
    base: u32,
    mirrored: bool,
    vertex: usize,
    triangle: usize,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn new(mesh: &'a mut Mesh, role: Role, template: &Template, mirrored: bool) -> Self {
        let [vertex, triangle] =
            claim(mesh, role, template.vertex_count as usize, template.triangle_count as usize);
        let (positions, triangles) = (&mut mesh.positions[..], &mut mesh.triangles[..]);
        let normals = &mut mesh.normals[..positions.len()];
        Self { positions, normals, triangles, base: vertex as u32, mirrored, vertex, triangle }
    }

    /// Writes the strip's triangles, and returns where its vertices go.
    #[inline(always)]
    fn advance(&mut self, strip: &Strip) -> Target<'_> {
        // Through `u32` these sums cannot overflow, so each takes one test.
        let (vertex, triangle) = (self.vertex as u32 as usize, self.triangle as u32 as usize);
        let room = (
            self.positions[vertex..vertex + ROOM].first_chunk_mut(),
            self.normals[vertex..vertex + ROOM].first_chunk_mut(),
        );
        let (Some(positions), Some(normals)) = room else { unreachable!("a slice holds its own length") };
        let indices = self.triangles[triangle..triangle + TRIANGLES].as_flattened_mut();
        // Read first and written after, the runs become whole vectors of any width.
        let runs = strip.indices[usize::from(self.mirrored)].as_chunks::<16>().0;
        for (slots, mut run) in indices.as_chunks_mut::<16>().0.iter_mut().zip(runs.iter().copied()) {
            run.iter_mut().for_each(|index| *index = index.wrapping_add(self.base));
            *slots = run;
        }
        self.vertex += strip.vertex_count as usize;
        self.triangle += strip.triangle_count as usize;
        Target { positions, normals }
    }
}

/// Adds a part of this size with room for a strip to overshoot, and returns its first vertex and triangle.
#[inline(always)]
fn claim(mesh: &mut Mesh, role: Role, vertices: usize, triangles: usize) -> [usize; 2] {
    mesh.make_room(vertices + ROOM, triangles + TRIANGLES);
    let [vertex, triangle] = [mesh.vertex_count, mesh.triangle_count];
    (mesh.vertex_count, mesh.triangle_count) = (vertex + vertices, triangle + triangles);
    mesh.parts.push(MeshPart {
        role,
        vertices: vertex as u32..(vertex + vertices) as u32,
        triangles: triangle as u32..(triangle + triangles) as u32,
    });
    [vertex, triangle]
}

/// Appends a part that has no template.
#[inline(never)]
fn place(facets: &Facets, map: &DAffine3, role: Role, mesh: &mut Mesh) {
    let [base, first] = claim(mesh, role, facets.vertices.len(), facets.triangles.len());
    let ([x, y, z, origin], mirrored) = (Frame::new(map, mesh.origin).columns, is_mirrored(map));
    let slots = mesh.positions[base..].iter_mut().zip(&mut mesh.normals[base..]);
    for (&[p, n], (position, normal)) in facets.vertices.iter().zip(slots) {
        *position = Vec3::into((x * p.x + origin + y * p.y + z * p.z).truncate());
        *normal = Vec3::into((x * n.x + y * n.y + z * n.z).truncate());
    }
    for (&[a, b, c], slot) in facets.triangles.iter().zip(&mut mesh.triangles[first..]) {
        let (a, b, c) = (a + base as u32, b + base as u32, c + base as u32);
        *slot = if mirrored { [a, c, b] } else { [a, b, c] };
    }
}
