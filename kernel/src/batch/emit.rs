//! Writing placed strips into a mesh: the scalar reference and the portable back end.
//!
//! All back ends do the same multiplications and additions in the same order, without fusing them,
//! so their output is equal bit for bit.

use super::template::{LANES, PLANES, Planes, Strip, TRIANGLES, VERTICES};
use crate::Mesh;
use glam::{DAffine3, DVec3, Vec4};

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

    #[inline(always)]
    pub fn emit(self, frame: &Frame, jobs: &[Job], strips: &[Strip], mesh: &mut Mesh) {
        mesh.make_room(jobs.len() * VERTICES + LANES / 3, jobs.len() * TRIANGLES);
        match self {
            Self::Scalar => scalar(frame, jobs, strips, mesh),
            Self::Portable => portable(frame, jobs, strips, mesh),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => super::x86::avx2(avx2, frame, jobs, strips, mesh),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(avx512) => super::x86::avx512(avx512, frame, jobs, strips, mesh),
        }
    }
}

/// A placement in `f32`, from a mesh's origin.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    /// The x, y and z axes, and the origin.
    pub columns: [Vec4; 4],
    pub mirrored: bool,
}

impl Frame {
    #[inline(always)]
    pub fn new(map: &DAffine3, origin: DVec3) -> Self {
        let columns = [map.x_axis, map.y_axis, map.z_axis, map.translation - origin];
        Self {
            columns: columns.map(|column| column.as_vec3().extend(0.0)),
            mirrored: map.matrix3.determinant() < 0.0,
        }
    }
}

/// One strip to write.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub(super) struct Job {
    pub planes: Planes,
    pub strip: u32,
    /// The first vertex of the strip's part.
    pub base: u32,
}

/// Where one strip goes. Each array may be written in full.
pub(super) struct Target<'a> {
    pub positions: &'a mut [f32; LANES],
    pub normals: &'a mut [f32; LANES],
    pub indices: &'a mut [u32; 3 * TRIANGLES],
}

/// Calls `write` for each job with its place in `mesh`, which must have the room.
#[inline(always)]
pub(super) fn for_each_strip(
    jobs: &[Job],
    strips: &[Strip],
    mesh: &mut Mesh,
    mut write: impl FnMut(&Job, &Strip, Target<'_>),
) {
    let (positions, normals) = (mesh.positions.as_flattened_mut(), mesh.normals.as_flattened_mut());
    let indices = mesh.triangles.as_flattened_mut();
    let (mut vertex, mut triangle) = (mesh.vertex_count, mesh.triangle_count);
    for job in jobs {
        let strip = &strips[job.strip as usize];
        let room = (
            positions[3 * vertex..].first_chunk_mut(),
            normals[3 * vertex..].first_chunk_mut(),
            indices[3 * triangle..].first_chunk_mut(),
        );
        let (Some(positions), Some(normals), Some(indices)) = room else {
            unreachable!("room was made for every job")
        };
        write(job, strip, Target { positions, normals, indices });
        vertex += strip.vertex_count as usize;
        triangle += strip.triangle_count as usize;
    }
    (mesh.vertex_count, mesh.triangle_count) = (vertex, triangle);
}

#[inline(always)]
pub(super) fn write_indices(job: &Job, strip: &Strip, mirrored: bool, out: &mut [u32; 3 * TRIANGLES]) {
    let (indices, base) = (&strip.indices[usize::from(mirrored)], job.base);
    *out = std::array::from_fn(|i| indices[i].wrapping_add(base));
}

fn scalar(frame: &Frame, jobs: &[Job], strips: &[Strip], mesh: &mut Mesh) {
    let [x, y, z, origin] = frame.columns.map(Vec4::truncate);
    let normals = [x, -x, y, -y, z, -z, x, x];
    for_each_strip(jobs, strips, mesh, |job, strip, out| {
        let slots = out.positions.as_chunks_mut::<3>().0.iter_mut().zip(out.normals.as_chunks_mut::<3>().0);
        for (corner, (position, normal)) in strip.corners.iter().zip(slots) {
            let [i, j, k, n] = corner.map(|index| usize::from(index) % PLANES);
            *position = (x * job.planes[0][i] + origin + y * job.planes[1][j] + z * job.planes[2][k]).into();
            *normal = normals[n].into();
        }
        write_indices(job, strip, frame.mirrored, out.indices);
    });
}

/// One vertex a vector. Its fourth lane is overwritten by the next vertex.
fn portable(frame: &Frame, jobs: &[Job], strips: &[Strip], mesh: &mut Mesh) {
    let [x, y, z, origin] = frame.columns;
    let normals = [x, -x, y, -y, z, -z, x, x];
    for_each_strip(jobs, strips, mesh, |job, strip, out| {
        for (index, corner) in strip.corners.iter().enumerate() {
            let [i, j, k, n] = corner.map(|index| usize::from(index) % PLANES);
            let position = x * job.planes[0][i] + origin + y * job.planes[1][j] + z * job.planes[2][k];
            position.write_to_slice(&mut out.positions[3 * index..]);
            normals[n].write_to_slice(&mut out.normals[3 * index..]);
        }
        write_indices(job, strip, frame.mirrored, out.indices);
    });
}
