//! The back end of eight lanes, for AVX2. Compiled for AVX-512, it has twice the registers.

use super::lanes::{Lanes, Numbers, Packed, Planes, WIDTH, gather};
use crate::shape::LINE;
use bytemuck::cast;
use fearless_simd::{Avx2, SimdInto, f32x8, kernel};
use glam::Vec3A;
use std::arch::x86_64::*;

/// For each of the 24 numbers of eight vectors: which component it is, and of which vector.
const COMPONENTS: [[i32; WIDTH]; 3] =
    [[0, 1, 2, 0, 1, 2, 0, 1], [2, 0, 1, 2, 0, 1, 2, 0], [1, 2, 0, 1, 2, 0, 1, 2]];
const OWNERS: [[i32; WIDTH]; 3] =
    [[0, 0, 0, 1, 1, 1, 2, 2], [2, 3, 3, 3, 4, 4, 4, 5], [5, 5, 6, 6, 6, 7, 7, 7]];

kernel!(
    #[inline(always)]
    fn permuted(avx2: Avx2, numbers: Numbers, orders: [[i32; WIDTH]; 3]) -> Packed<f32x8<Avx2>, 3> {
        let third = |order| _mm256_permutevar8x32_ps(cast(numbers), cast(order)).simd_into(avx2);
        Packed([third(orders[0]), third(orders[1]), third(orders[2])])
    }
);

kernel!(
    #[inline(always)]
    fn picked(avx2: Avx2, first: &Planes, second: &Planes, slots: &[[u8; WIDTH]; 3]) -> Planes {
        let on = |axis: usize| {
            let slots = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(cast(slots[axis])));
            let first = _mm256_permutevar8x32_ps(cast(first[axis]), slots);
            let second = _mm256_permutevar8x32_ps(cast(second[axis]), slots);
            // The bit that names the group becomes the sign.
            _mm256_blendv_ps(first, second, cast(_mm256_slli_epi32::<28>(slots)))
        };
        cast([on(0), on(1), on(2)])
    }
);

impl Lanes for Avx2 {
    type Vectors = Packed<f32x8<Self>, 3>;

    #[inline(always)]
    fn repeat(self, vector: Vec3A) -> Self::Vectors {
        permuted(self, cast([vector; 2]), COMPONENTS)
    }

    #[inline(always)]
    fn spread(self, numbers: &Numbers) -> Self::Vectors {
        permuted(self, *numbers, OWNERS)
    }

    #[inline(always)]
    fn pack(self, vectors: &[[f32; 3]; WIDTH]) -> Self::Vectors {
        let [a, b, c]: [__m256; 3] = cast(*vectors);
        Packed([a.simd_into(self), b.simd_into(self), c.simd_into(self)])
    }

    #[inline(always)]
    fn unpack(Packed([a, b, c]): Self::Vectors) -> [[f32; 3]; WIDTH] {
        cast::<[__m256; 3], _>([a.into(), b.into(), c.into()])
    }

    #[inline(always)]
    fn pick(self, groups: &[Planes], slots: &[[u8; WIDTH]; 3]) -> Planes {
        match groups {
            [only] => picked(self, only, only, slots),
            [first, second] => picked(self, first, second, slots),
            _ => gather(groups, slots),
        }
    }

    /// These stores pass the cache, which spares reading the lines that they replace.
    #[inline(always)]
    #[allow(unsafe_code)]
    fn stream(self, from: &[[u32; 3]], to: &mut [[u32; 3]]) {
        if !to.as_ptr().cast::<__m256i>().is_aligned() {
            return to.copy_from_slice(from);
        }
        for (slots, &items) in to.as_chunks_mut::<LINE>().0.iter_mut().zip(from.as_chunks::<LINE>().0) {
            for (index, register) in cast::<_, [__m256i; 6]>(items).into_iter().enumerate() {
                // SAFETY: `self` proves AVX2, and the slots are six aligned registers. The sink makes a fence
                // before anything else touches them.
                unsafe { _mm256_stream_si256(slots.as_mut_ptr().cast::<__m256i>().add(index), register) }
            }
        }
    }
}
