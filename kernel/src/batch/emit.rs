//! Writing placed strips into a mesh: the scalar reference and the portable back end.
//!
//! All back ends do the same multiplications and additions in the same order, without fusing them,
//! so their output is equal bit for bit.

use super::strip::{CORNERS, LANES, PLANES, Planes};
use super::writer::{Frame, Job, Writer};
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

    /// Appends one element to `mesh`.
    pub fn emit(self, writer: &mut Writer, job: &Job<'_>, mesh: &mut Mesh) {
        match self {
            Self::Scalar => scalar(writer, job, mesh),
            Self::Portable => portable(writer, job, mesh),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(avx2) => super::x86::avx2(avx2, writer, job, mesh),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(avx512) => super::x86::avx512(avx512, writer, job, mesh),
        }
    }
}

#[inline(always)]
fn look_up(planes: &Planes, slots: [u8; 3]) -> [f32; 3] {
    [0, 1, 2].map(|axis| planes[axis][usize::from(slots[axis]) % PLANES])
}

/// Each vertex by itself.
fn scalar(writer: &mut Writer, job: &Job<'_>, mesh: &mut Mesh) {
    let prepare = |frame: &Frame| {
        let columns @ [x, y, z, _] = frame.columns.map(Vec4::truncate);
        (columns, [x, -x, y, -y, z, -z, x, x])
    };
    writer.write(
        job,
        mesh,
        prepare,
        |ends, strip| strip.gathered(ends),
        |&([x, y, z, origin], ref normals), planes, strip, out| {
            for (&[a, b, c, facing], (position, normal)) in
                strip.vertices.iter().zip(out.positions.iter_mut().zip(out.normals))
            {
                let [i, j, k] = look_up(planes, [a, b, c]);
                *position = (x * i + origin + y * j + z * k).into();
                *normal = normals[usize::from(facing) % normals.len()].into();
            }
        },
    );
}

/// One corner a vector, whose fourth lane the next corner overwrites.
fn portable(writer: &mut Writer, job: &Job<'_>, mesh: &mut Mesh) {
    let prepare = |frame: &Frame| {
        let repeated = |axis: usize| std::array::from_fn(|lane| frame.columns[axis][lane % 3].to_bits());
        (frame.columns, [0, 1, 2].map(repeated))
    };
    writer.write(
        job,
        mesh,
        prepare,
        |ends, strip| strip.gathered(ends),
        |&([x, y, z, origin], ref axes): &(_, [[u32; LANES]; 3]), planes, strip, mut out| {
            let mut points = [0.0; LANES + 1];
            for corner in 0..CORNERS {
                let code = strip.lanes[3 * corner];
                let [i, j, k] = look_up(planes, [code as u8, (code >> 4) as u8, (code >> 8) as u8]);
                (x * i + origin + y * j + z * k).write_to_slice(&mut points[3 * corner..]);
            }
            for (layer, (axis, signs)) in axes.iter().zip(&strip.signs).enumerate() {
                let [positions, normals] = out.layer(layer);
                positions.copy_from_slice(&points[..LANES]);
                *normals = std::array::from_fn(|lane| f32::from_bits(axis[lane] ^ signs[lane]));
            }
        },
    );
}
