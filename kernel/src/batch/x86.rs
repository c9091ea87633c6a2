//! The AVX2 and AVX-512 back ends.
//!
//! Positions are written as they lie in memory, x y z x y z, so no transposition is needed. Each lane
//! permutes its vertex's three planes into place and multiplies them by its own component of the
//! axes. The components repeat every three vectors.

use super::emit::{Target, for_each_strip};
use super::queue::{Frame, Queue};
use super::template::{LANES, Planes, Strip, VERTICES};
use crate::Mesh;
use bytemuck::cast;
use std::arch::x86_64::*;

/// The component that each lane holds, in the three vectors of one period.
const fn components<const N: usize>() -> [[i32; N]; 3] {
    let mut table = [[0; N]; 3];
    let mut lane = 0;
    while lane < 3 * N {
        table[lane / N][lane % N] = (lane % 3) as i32;
        lane += 1;
    }
    table
}

/// Asks for the cache line at `address`, which need not be valid.
#[inline(always)]
#[allow(unsafe_code, unused_unsafe)]
pub(super) fn prefetch(address: *const u8) {
    // SAFETY: a prefetch reads nothing and cannot fault, and every x86-64 processor has SSE.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}

fearless_simd::kernel!(
    pub(super) fn avx2(avx2: Avx2, queue: &Queue, strips: &[Strip], mesh: &mut Mesh) {
        let sign = _mm256_set1_ps(-0.0);
        for_each_strip(
            queue,
            strips,
            mesh,
            #[inline(always)]
            |frame: &Frame| {
                let [x, y, z, origin] = frame.columns;
                let spread = |column, phase: usize| {
                    _mm256_permutevar8x32_ps(
                        _mm256_zextps128_ps256(cast(column)),
                        cast(const { components::<8>() }[phase]),
                    )
                };
                let phase = |phase: usize| {
                    [spread(x, phase), spread(y, phase), spread(z, phase), spread(origin, phase)]
                };
                [phase(0), phase(1), phase(2)]
            },
            #[inline(always)]
            |phases: &[[__m256; 4]; 3], planes: &Planes, strip: &Strip, out: Target<'_>| {
                let planes: [__m256; 3] = cast(*planes);
                let (positions, normals) =
                    (out.positions.as_chunks_mut::<8>().0, out.normals.as_chunks_mut::<8>().0);
                for period in 0..VERTICES / 8 {
                    for (phase, &[x, y, z, origin]) in phases.iter().enumerate() {
                        let vector = 3 * period + phase;
                        let code: __m256i = cast(strip.lanes.as_chunks::<8>().0[vector]);
                        let mut sum = _mm256_add_ps(
                            _mm256_mul_ps(x, _mm256_permutevar8x32_ps(planes[0], code)),
                            origin,
                        );
                        sum = _mm256_add_ps(
                            sum,
                            _mm256_mul_ps(
                                y,
                                _mm256_permutevar8x32_ps(planes[1], _mm256_srli_epi32::<4>(code)),
                            ),
                        );
                        sum = _mm256_add_ps(
                            sum,
                            _mm256_mul_ps(
                                z,
                                _mm256_permutevar8x32_ps(planes[2], _mm256_srli_epi32::<8>(code)),
                            ),
                        );
                        positions[vector] = cast(sum);
                        let axis = _mm256_blendv_ps(x, y, cast(_mm256_slli_epi32::<2>(code)));
                        let axis = _mm256_blendv_ps(axis, z, cast(_mm256_slli_epi32::<1>(code)));
                        normals[vector] = cast(_mm256_xor_ps(axis, _mm256_and_ps(cast(code), sign)));
                    }
                }
            },
        );
    }
);

fearless_simd::kernel!(
    pub(super) fn avx512(avx512: Avx512, queue: &Queue, strips: &[Strip], mesh: &mut Mesh) {
        let (along_y, along_z, sign) =
            (_mm512_set1_epi32(1 << 29), _mm512_set1_epi32(1 << 30), _mm512_set1_epi32(i32::MIN));
        for_each_strip(
            queue,
            strips,
            mesh,
            #[inline(always)]
            |frame: &Frame| {
                let [x, y, z, origin] = frame.columns;
                let spread = |column, phase: usize| {
                    _mm512_permutexvar_ps(
                        cast(const { components::<16>() }[phase]),
                        _mm512_zextps128_ps512(cast(column)),
                    )
                };
                let phase = |phase: usize| {
                    [spread(x, phase), spread(y, phase), spread(z, phase), spread(origin, phase)]
                };
                [phase(0), phase(1), phase(2)]
            },
            #[inline(always)]
            |phases: &[[__m512; 4]; 3], planes: &Planes, strip: &Strip, out: Target<'_>| {
                let plane = |axis: usize| _mm512_zextps256_ps512(cast(planes[axis]));
                let planes = [plane(0), plane(1), plane(2)];
                let (positions, normals) =
                    (out.positions.as_chunks_mut::<16>().0, out.normals.as_chunks_mut::<16>().0);
                for vector in 0..LANES / 16 {
                    let [x, y, z, origin] = phases[vector % 3];
                    let code: __m512i = cast(strip.lanes.as_chunks::<16>().0[vector]);
                    let mut sum =
                        _mm512_add_ps(_mm512_mul_ps(x, _mm512_permutexvar_ps(code, planes[0])), origin);
                    sum = _mm512_add_ps(
                        sum,
                        _mm512_mul_ps(y, _mm512_permutexvar_ps(_mm512_srli_epi32::<4>(code), planes[1])),
                    );
                    sum = _mm512_add_ps(
                        sum,
                        _mm512_mul_ps(z, _mm512_permutexvar_ps(_mm512_srli_epi32::<8>(code), planes[2])),
                    );
                    positions[vector] = cast(sum);
                    let axis = _mm512_mask_blend_ps(_mm512_test_epi32_mask(code, along_y), x, y);
                    let axis = _mm512_mask_blend_ps(_mm512_test_epi32_mask(code, along_z), axis, z);
                    normals[vector] = cast(_mm512_xor_si512(cast(axis), _mm512_and_si512(code, sign)));
                }
            },
        );
    }
);
