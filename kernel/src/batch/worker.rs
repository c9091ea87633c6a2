//! One thread's share of a batch.

use super::emit::{Emitter, Frame, Job};
use super::facets::Facets;
use super::template::{PLANES, Template, Templates};
use super::{Elements, Pool};
use crate::layout::{Block, Form, Piece};
use crate::{Layout, Mesh, MeshPart, Placement};
use glam::{DAffine3, Vec3};
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub emitter: Emitter,
    pub tolerance: f64,
    pub open: f64,
}

/// Aligned so that two threads never write to one cache line.
#[derive(Debug)]
#[repr(align(128))]
pub(super) struct Worker {
    pool: Pool,
    writer: Writer,
}

#[derive(Debug)]
struct Writer {
    templates: Templates,
    facets: Facets,
    jobs: Vec<Job>,
}

impl Worker {
    pub fn new() -> Self {
        Self {
            pool: Pool::default(),
            writer: Writer { templates: Templates::new(), facets: Facets::default(), jobs: Vec::new() },
        }
    }

    /// Replaces what `mesh` holds by these elements, measured from the first one's origin.
    pub fn fill<E: Elements + ?Sized>(
        &mut self,
        settings: &Settings,
        elements: &E,
        range: Range<usize>,
        mesh: &mut Mesh,
    ) {
        mesh.clear();
        for index in range {
            match elements.get(index, &mut self.pool) {
                Ok((layout, placement)) => {
                    if mesh.parts.is_empty() {
                        mesh.origin = placement.origin();
                    }
                    self.writer.element(settings, layout, &placement, mesh);
                }
                Err(error) => mesh.failures.push((index, error)),
            }
            mesh.elements.push(mesh.parts.len() as u32);
        }
    }
}

impl Writer {
    fn element(&mut self, settings: &Settings, layout: &Layout, placement: &Placement, mesh: &mut Mesh) {
        self.templates.trim();
        if settings.open == 0.0 {
            return self.pieces(settings, layout, &layout.pieces, &placement.0, mesh);
        }
        for pieces in layout.pieces.chunk_by(|a, b| a.mover == b.mover) {
            let pose = match pieces[0].mover {
                Piece::FIXED => DAffine3::IDENTITY,
                mover => layout.pose_of(usize::from(mover), settings.open),
            };
            self.pieces(settings, layout, pieces, &(placement.0 * pose), mesh);
        }
    }

    /// Gathers the strips of all `pieces`, and emits them in one go.
    #[inline(always)]
    fn pieces(
        &mut self,
        settings: &Settings,
        layout: &Layout,
        pieces: &[Piece],
        map: &DAffine3,
        mesh: &mut Mesh,
    ) {
        let frame = Frame::new(map, mesh.origin);
        let (mut vertex, mut triangle) = (mesh.vertex_count as u32, mesh.triangle_count as u32);
        for piece in pieces {
            let blocks = layout.blocks_of(piece);
            let Some(template) =
                (if layout.is_shaped() { None } else { self.gather(piece.form, blocks, vertex) })
            else {
                self.flush(settings, &frame, mesh);
                self.facets.build(layout, blocks, settings.tolerance);
                place(&self.facets, &frame, piece, mesh);
                (vertex, triangle) = (mesh.vertex_count as u32, mesh.triangle_count as u32);
                continue;
            };
            let (vertices, triangles) =
                (vertex..vertex + template.vertex_count, triangle..triangle + template.triangle_count);
            (vertex, triangle) = (vertices.end, triangles.end);
            mesh.parts.push(MeshPart { role: piece.role, vertices, triangles });
        }
        self.flush(settings, &frame, mesh);
    }

    /// Queues the strips of one part whose first vertex is `base`.
    #[inline(always)]
    fn gather(&mut self, form: Form, blocks: &[Block], base: u32) -> Option<Template> {
        if form == Form::Carved {
            let template = self.templates.carved(blocks)?;
            self.jobs.extend(template.strips.clone().map(|strip| Job {
                planes: self.templates.planes(strip),
                strip,
                base,
            }));
            return Some(template);
        }
        let template = self.templates.common(form);
        let (solid, cut) = (blocks[0].spans(), blocks[blocks.len() - 1].spans());
        let planes = std::array::from_fn(|axis| {
            let mut planes = [0.0; PLANES];
            planes[..4].copy_from_slice(
                &[solid[axis][0], solid[axis][1], cut[axis][0], cut[axis][1]].map(|end| end as f32),
            );
            planes
        });
        self.jobs.extend(template.strips.clone().map(|strip| Job { planes, strip, base }));
        Some(template.clone())
    }

    #[inline(always)]
    fn flush(&mut self, settings: &Settings, frame: &Frame, mesh: &mut Mesh) {
        if !self.jobs.is_empty() {
            settings.emitter.emit(frame, &self.jobs, &self.templates.strips, mesh);
            self.jobs.clear();
        }
    }
}

/// Appends a part that has no template.
fn place(facets: &Facets, frame: &Frame, piece: &Piece, mesh: &mut Mesh) {
    let (base, first) = (mesh.vertex_count, mesh.triangle_count);
    mesh.make_room(facets.vertices.len(), facets.triangles.len());
    let [x, y, z, origin] = frame.columns;
    let slots = mesh.positions[base..].iter_mut().zip(&mut mesh.normals[base..]);
    for (&[p, n], (position, normal)) in facets.vertices.iter().zip(slots) {
        *position = Vec3::into((x * p.x + origin + y * p.y + z * p.z).truncate());
        *normal = Vec3::into((x * n.x + y * n.y + z * n.z).truncate());
    }
    for (&[a, b, c], slot) in facets.triangles.iter().zip(&mut mesh.triangles[first..]) {
        *slot = if frame.mirrored { [a, c, b] } else { [a, b, c] }.map(|index| index + base as u32);
    }
    mesh.vertex_count += facets.vertices.len();
    mesh.triangle_count += facets.triangles.len();
    let (vertices, triangles) =
        (base as u32..mesh.vertex_count as u32, first as u32..mesh.triangle_count as u32);
    mesh.parts.push(MeshPart { role: piece.role, vertices, triangles });
}
