//! Writing placed strips into a mesh: the scalar reference and the portable back end.
//!
//! All back ends do the same multiplications and additions in the same order, without fusing them,
//! so their output is equal bit for bit.

use super::queue::{Frame, Queue};
use super::template::{LANES, PLANES, Planes, Strip, TRIANGLES};
use crate::Mesh;
use glam::Vec4;

named! {
    /// The instructions that tessellation uses.
    Backend {
        /// One number at a time: the reference for the others.
        Scalar = "scalar",
        /// Four lanes, on any processor.
        Portable = "portable",
        Avx2 = "avx2",
        Avx512 = "avx512",
    }
}

impl Backend {
    /// The back ends that this processor can run, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(|backend| Emitter::new(*backend).is_some())
    }

    /// The fastest one that this processor can run.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }
}

/// A back end, with the proof that it can run.
#[derive(Clone, Copy, Debug)]
pub(super) enum Emitter {
    Scalar,
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
}

impl Emitter {
    pub fn new(backend: Backend) -> Option<Self> {
        match backend {
            Backend::Scalar => Some(Self::Scalar),
            Backend::Portable => Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => fearless_simd::Level::new().as_avx2().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 => fearless_simd::Level::new().as_avx512().map(Self::Avx512),
            #[cfg(not(target_arch = "x86_64"))]
            _ => None,
        }
    }

    /// Writes what is queued, for which `mesh` must have the room.
    pub fn emit(self, queue: &Queue, strips: &[Strip], mesh: &mut Mesh) {
        match self {
            Self::Scalar => scalar(queue, strips, mesh),
            Self::Portable => portable(queue, strips, mesh),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => super::x86::avx2(avx2, queue, strips, mesh),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(avx512) => super::x86::avx512(avx512, queue, strips, mesh),
        }
    }
}

/// Where one strip goes. Each array may be written in full.
pub(super) struct Target<'a> {
    pub positions: &'a mut [f32; LANES],
    pub normals: &'a mut [f32; LANES],
}

/// Calls `prepare` for each frame and `write` for each of its strips, and writes their indices.
#[inline(always)]
pub(super) fn for_each_strip<Prepared>(
    queue: &Queue,
    strips: &[Strip],
    mesh: &mut Mesh,
    prepare: impl Fn(&Frame) -> Prepared,
    write: impl Fn(&Prepared, &Planes, &Strip, Target<'_>),
) {
    let (positions, normals) = (mesh.positions.as_flattened_mut(), mesh.normals.as_flattened_mut());
    let indices = mesh.triangles.as_flattened_mut();
    let (mut vertex, mut triangle) = (mesh.vertex_count, mesh.triangle_count);
    for (frame, jobs) in queue.runs() {
        let (prepared, winding) = (prepare(frame), usize::from(frame.mirrored));
        for job in jobs {
            let strip = &strips[job.strip as usize];
            let room = (
                positions[3 * vertex..].first_chunk_mut(),
                normals[3 * vertex..].first_chunk_mut(),
                indices[3 * triangle..].first_chunk_mut::<{ 3 * TRIANGLES }>(),
            );
            let (Some(positions), Some(normals), Some(indices)) = room else {
                unreachable!("room was made for every job")
            };
            write(&prepared, queue.planes_of(job), strip, Target { positions, normals });
            write_indices(&strip.indices[winding], job.base, indices);
            vertex += strip.vertex_count as usize;
            triangle += strip.triangle_count as usize;
        }
    }
    (mesh.vertex_count, mesh.triangle_count) = (vertex, triangle);
}

/// Read first and written after, the runs become whole vectors of any width.
#[inline(always)]
fn write_indices(indices: &[u32; 3 * TRIANGLES], base: u32, out: &mut [u32; 3 * TRIANGLES]) {
    for (slots, run) in out.as_chunks_mut::<16>().0.iter_mut().zip(indices.as_chunks::<16>().0) {
        let mut run = *run;
        run.iter_mut().for_each(|index| *index = index.wrapping_add(base));
        *slots = run;
    }
}

/// The frame's columns, and its normals in the order that corners count them.
#[inline(always)]
fn with_normals(frame: &Frame) -> ([Vec4; 4], [Vec4; PLANES]) {
    let [x, y, z, _] = frame.columns;
    (frame.columns, [x, -x, y, -y, z, -z, x, x])
}

#[inline(always)]
fn look_up(planes: &Planes, &[i, j, k, normal]: &[u8; 4]) -> (f32, f32, f32, usize) {
    let slot = |index: u8| usize::from(index) % PLANES;
    (planes[0][slot(i)], planes[1][slot(j)], planes[2][slot(k)], slot(normal))
}

fn scalar(queue: &Queue, strips: &[Strip], mesh: &mut Mesh) {
    for_each_strip(queue, strips, mesh, with_normals, |(columns, normals), planes, strip, out| {
        let (x, y, z, origin) =
            (columns[0].truncate(), columns[1].truncate(), columns[2].truncate(), columns[3].truncate());
        let slots = out.positions.as_chunks_mut::<3>().0.iter_mut().zip(out.normals.as_chunks_mut::<3>().0);
        for (corner, (position, normal)) in strip.corners.iter().zip(slots) {
            let (i, j, k, facing) = look_up(planes, corner);
            *position = (x * i + origin + y * j + z * k).into();
            *normal = normals[facing].truncate().into();
        }
    });
}

/// One vertex a vector. Its fourth lane is overwritten by the next vertex.
fn portable(queue: &Queue, strips: &[Strip], mesh: &mut Mesh) {
    for_each_strip(
        queue,
        strips,
        mesh,
        with_normals,
        |&([x, y, z, origin], ref normals), planes, strip, out| {
            for (index, corner) in strip.corners.iter().enumerate() {
                let (i, j, k, facing) = look_up(planes, corner);
                (x * i + origin + y * j + z * k).write_to_slice(&mut out.positions[3 * index..]);
                normals[facing].write_to_slice(&mut out.normals[3 * index..]);
            }
        },
    );
}
