//! One thread's share of a batch.

use super::emit::Emitter;
use super::facets::Facets;
use super::queue::{Frame, Queue};
use super::template::{LANES, TRIANGLES, Templates};
use super::{Elements, Pool};
use crate::layout::{Form, Piece};
use crate::{Layout, Mesh, MeshPart, Placement};
use glam::{DAffine3, Vec3};
use std::ops::Range;

/// How many strips are queued before they are written. Resolving a layout reads back what it has
/// just stored, which stalls behind wide stores that miss the cache, so the two take turns in bursts.
const BURST: usize = 32;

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
    queue: Queue,
    /// The first vertex and triangle after all that is written or queued.
    next: [u32; 2],
}

impl Worker {
    pub fn new() -> Self {
        Self {
            pool: Pool::default(),
            writer: Writer {
                templates: Templates::new(),
                facets: Facets::default(),
                queue: Queue::new(),
                next: [0; 2],
            },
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
        self.writer.next = [0; 2];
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
            if self.writer.queue.len() >= BURST {
                self.writer.flush(settings, mesh);
                self.writer.templates.trim();
            }
        }
        self.writer.flush(settings, mesh);
        self.writer.templates.trim();
    }
}

impl Writer {
    fn element(&mut self, settings: &Settings, layout: &Layout, placement: &Placement, mesh: &mut Mesh) {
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

    /// Queues the strips of all `pieces`. Those that have no template are written at once.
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
        self.queue.begin(frame);
        for piece in pieces {
            let (blocks, [vertex, triangle]) = (layout.blocks_of(piece), self.next);
            if piece.form == Form::Carved || layout.is_shaped() || self.queue.is_full() {
                self.uncommon(settings, layout, piece, &frame, mesh);
                continue;
            }
            let template = self.templates.common(piece.form);
            self.queue.push_common(template, &blocks[0], &blocks[blocks.len() - 1], vertex);
            self.next = [vertex + template.vertex_count, triangle + template.triangle_count];
            mesh.parts.push(MeshPart {
                role: piece.role,
                vertices: vertex..self.next[0],
                triangles: triangle..self.next[1],
            });
        }
    }

    #[inline(never)]
    fn uncommon(
        &mut self,
        settings: &Settings,
        layout: &Layout,
        piece: &Piece,
        frame: &Frame,
        mesh: &mut Mesh,
    ) {
        let (blocks, [vertex, triangle]) = (layout.blocks_of(piece), self.next);
        let Some(template) = (if layout.is_shaped() { None } else { self.templates.carved(blocks) }) else {
            self.flush(settings, mesh);
            self.facets.build(layout, blocks, settings.tolerance);
            place(&self.facets, frame, piece, mesh);
            self.next = [mesh.vertex_count as u32, mesh.triangle_count as u32];
            return self.queue.begin(*frame);
        };
        self.next = [vertex + template.vertex_count, triangle + template.triangle_count];
        mesh.parts.push(MeshPart {
            role: piece.role,
            vertices: vertex..self.next[0],
            triangles: triangle..self.next[1],
        });
        for strip in template.strips {
            if self.queue.is_full() {
                self.flush(settings, mesh);
                self.queue.begin(*frame);
            }
            self.queue.push(strip, self.templates.planes(strip), vertex);
        }
    }

    fn flush(&mut self, settings: &Settings, mesh: &mut Mesh) {
        if self.queue.len() > 0 {
            mesh.make_room(
                self.next[0] as usize - mesh.vertex_count + LANES / 3 + 1,
                self.next[1] as usize - mesh.triangle_count + TRIANGLES,
            );
            settings.emitter.emit(&self.queue, &self.templates.strips, mesh);
        }
        self.queue.clear();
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
        let (a, b, c) = (a + base as u32, b + base as u32, c + base as u32);
        *slot = if frame.mirrored { [a, c, b] } else { [a, b, c] };
    }
    mesh.vertex_count += facets.vertices.len();
    mesh.triangle_count += facets.triangles.len();
    let (vertices, triangles) =
        (base as u32..mesh.vertex_count as u32, first as u32..mesh.triangle_count as u32);
    mesh.parts.push(MeshPart { role: piece.role, vertices, triangles });
}
