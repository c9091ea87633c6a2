//! What a back end supplies: a few operations on eight vertices at once.
//!
//! Vectors are kept as they lie in a mesh, `x y z x y z`, so nothing is transposed before it is stored.
//! No back end fuses a multiplication with an addition, so all give the same bits.

use glam::{DAffine3, DVec3, Vec2, Vec3A};
use std::ops::{Add, Mul};

/// The vertices that are worked on at once.
pub(super) const WIDTH: usize = 8;

/// One number for each of those vertices.
pub(super) type Numbers = [f32; WIDTH];

/// The ends of four blocks, on each axis.
pub(super) type Planes = [Numbers; 3];

pub(super) trait Lanes: Copy {
    /// A vector for each vertex.
    type Vectors: Copy + Add<Output = Self::Vectors> + Mul<Output = Self::Vectors>;

    /// The same vector for all.
    fn repeat(self, vector: Vec3A) -> Self::Vectors;

    /// Each number as all three components of its vector.
    fn spread(self, numbers: &Numbers) -> Self::Vectors;

    fn pack(self, vectors: &[[f32; 3]; WIDTH]) -> Self::Vectors;

    fn unpack(vectors: Self::Vectors) -> [[f32; 3]; WIDTH];

    /// On each axis, the planes that `slots` name. They count on from one group to the next.
    #[inline(always)]
    fn pick(self, groups: &[Planes], slots: &[[u8; WIDTH]; 3]) -> Planes {
        gather(groups, slots)
    }

    /// Copies whole lines to memory that is not in the cache, and not read soon. A [`fence`] must follow.
    #[inline(always)]
    fn stream(self, from: &[[u32; 3]], to: &mut [[u32; 3]]) {
        to.copy_from_slice(from);
    }

    /// Writes all eight, of which the last may be overwritten later.
    #[inline(always)]
    fn store(self, vectors: Self::Vectors, list: &mut [[f32; 3]], at: usize) {
        list[at..at + WIDTH].copy_from_slice(&Self::unpack(vectors));
    }
}

pub(super) fn gather(groups: &[Planes], slots: &[[u8; WIDTH]; 3]) -> Planes {
    let plane = |axis: usize, slot: usize| groups[slot / WIDTH][axis][slot % WIDTH];
    [0, 1, 2].map(|axis| slots[axis].map(|slot| plane(axis, slot.into())))
}

/// Eight vectors in `N` registers.
#[derive(Clone, Copy)]
pub(super) struct Packed<Register, const N: usize>(pub [Register; N]);

macro_rules! by_register {
    ($operator:ident, $method:ident) => {
        impl<Register: Copy + $operator<Output = Register>, const N: usize> $operator
            for Packed<Register, N>
        {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for index in 0..N {
                    self.0[index] = self.0[index].$method(other.0[index]);
                }
                self
            }
        }
    };
}
by_register!(Add, add);
by_register!(Mul, mul);

/// A placement in `f32`, from a mesh's origin.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub x: Vec3A,
    pub y: Vec3A,
    pub z: Vec3A,
    pub origin: Vec3A,
}

impl Frame {
    #[inline(always)]
    pub fn new(map: &DAffine3, origin: DVec3) -> Self {
        let origin = (map.translation - origin).as_vec3a();
        Self { x: map.x_axis.as_vec3a(), y: map.y_axis.as_vec3a(), z: map.z_axis.as_vec3a(), origin }
    }

    /// A direction of the elevation.
    #[inline(always)]
    pub fn turned(&self, way: Vec2) -> Vec3A {
        self.x * way.x + self.z * way.y
    }
}

/// Asks for the memory of `count` items from `first` on, which need not exist.
#[inline(always)]
#[allow(unsafe_code, unused_unsafe, unused_variables)]
pub(crate) fn prefetch<T>(first: *const T, count: usize) {
    #[cfg(target_arch = "x86_64")]
    // An item seldom starts on a line, so half a line more is asked for.
    for offset in (0..count * size_of::<T>() + 32).step_by(size_of::<[u32; crate::shape::LINE]>()) {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: a prefetch reads nothing and cannot fault, and every x86-64 processor has SSE.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(first.cast::<i8>().wrapping_add(offset)) }
    }
}

/// Completes the stores of [`Lanes::stream`].
#[allow(unsafe_code, unused_unsafe)]
pub(super) fn fence() {
    // SAFETY: every x86-64 processor has SSE.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_sfence()
    }
}
