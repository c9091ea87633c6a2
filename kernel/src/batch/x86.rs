//! The AVX2 and AVX-512 back ends.
//!
//! Positions are written as they lie in memory, x y z x y z, so no transposition is needed. Each lane
//! permutes its corner's three planes into place and multiplies them by its own component of the
//! axes. The components repeat every three vectors.

use super::strip::{Planes, Strip};
use super::writer::{Frame, Job, Target, Writer};
use crate::Mesh;
use bytemuck::cast;
use std::arch::x86_64::*;

/// How many strips ahead the memory of a large mesh is asked for.
const AHEAD: usize = 8;

/// The component that each of `N` lanes holds, from lane `first` on.
const fn components<const N: usize>(first: usize) -> [i32; N] {
    let (mut table, mut lane) = ([0; N], 0);
    while lane < N {
        table[lane] = ((first + lane) % 3) as i32;
        lane += 1;
    }
    table
}

/// Asks for this many bytes from `address` on, which need not be valid.
#[inline(always)]
#[allow(unsafe_code, unused_unsafe)]
pub(super) fn prefetch<T>(address: *const T, bytes: usize) {
    for line in 0..bytes.div_ceil(64) {
        // SAFETY: a prefetch reads nothing and cannot fault, and every x86-64 processor has SSE.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast::<i8>().wrapping_add(64 * line)) }
    }
}

#[inline(always)]
fn ask_ahead(out: &Target<'_>) {
    if out.uncached {
        prefetch(std::ptr::from_ref(out.positions).wrapping_add(AHEAD), size_of_val(out.positions));
        prefetch(std::ptr::from_ref(out.normals).wrapping_add(AHEAD), size_of_val(out.normals));
    }
}

/// Completes the stores that went around the cache.
#[allow(unsafe_code, unused_unsafe)]
pub(crate) fn fence() {
    // SAFETY: every x86-64 processor has SSE.
    unsafe { _mm_sfence() }
}

/// Writes three whole layers around the cache, which spares reading the lines that they replace.
/// Returns false, with nothing written, if that is not wanted or the target is not aligned.
#[inline]
#[target_feature(enable = "avx2")]
#[allow(unsafe_code)]
fn stream(out: &mut Target<'_>, points: [__m256; 3], normals: [[__m256; 3]; 3]) -> bool {
    let targets =
        [&mut *out.positions, &mut *out.normals].map(|vertices| vertices.as_mut_ptr().cast::<__m256>());
    if !(out.uncached & out.is_whole & targets[0].is_aligned() & targets[1].is_aligned()) {
        return false;
    }
    for (target, layers) in targets.into_iter().zip([[points; 3], normals]) {
        for (index, &vector) in layers.as_flattened().iter().enumerate() {
            // SAFETY: the target is aligned and holds three layers. Later strips start past
            // them, and a fence comes before the mesh grows and before it is handed back.
            unsafe { _mm256_stream_ps(target.add(index).cast(), vector) }
        }
    }
    true
}

/// The axes and the origin, spread over eight lanes from lane `8 * PHASE` on.
#[inline]
#[target_feature(enable = "avx2")]
fn spread<const PHASE: usize>(frame: &Frame) -> [__m256; 4] {
    let (order, [x, y, z, origin]) = (cast(const { components::<8>(8 * PHASE) }), frame.columns);
    let spread = |column| _mm256_permutevar8x32_ps(_mm256_zextps128_ps256(cast(column)), order);
    [spread(x), spread(y), spread(z), spread(origin)]
}

/// The planes of a strip whose part has two groups of blocks.
#[inline]
#[target_feature(enable = "avx2")]
fn gathered(ends: &[Planes; 2], strip: &Strip) -> Planes {
    let axis = |axis: usize| {
        let sources = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(cast(strip.sources[axis])));
        let [first, second] = [cast(ends[0][axis]), cast(ends[1][axis])];
        let (first, second) =
            (_mm256_permutevar8x32_ps(first, sources), _mm256_permutevar8x32_ps(second, sources));
        _mm256_blendv_ps(first, second, cast(_mm256_slli_epi32::<28>(sources)))
    };
    cast([axis(0), axis(1), axis(2)])
}

/// Eight numbers of a strip's positions.
#[inline]
#[target_feature(enable = "avx2")]
fn placed(&[x, y, z, origin]: &[__m256; 4], planes: &[__m256; 3], code: __m256i) -> __m256 {
    let term = |axis, planes, slots| _mm256_mul_ps(axis, _mm256_permutevar8x32_ps(planes, slots));
    let sum = _mm256_add_ps(term(x, planes[0], code), origin);
    let sum = _mm256_add_ps(sum, term(y, planes[1], _mm256_srli_epi32::<4>(code)));
    _mm256_add_ps(sum, term(z, planes[2], _mm256_srli_epi32::<8>(code)))
}

fearless_simd::kernel!(
    pub(super) fn avx2(avx2: Avx2, writer: &mut Writer, job: &Job<'_>, mesh: &mut Mesh) {
        writer.write(
            job,
            mesh,
            #[inline(always)]
            |frame: &Frame| [spread::<0>(frame), spread::<1>(frame), spread::<2>(frame)],
            #[inline(always)]
            |ends: &[Planes; 2], strip: &Strip| gathered(ends, strip),
            #[inline(always)]
            |[a, b, c]: &[[__m256; 4]; 3], planes: &Planes, strip: &Strip, mut out: Target<'_>| {
                let (planes, codes): ([__m256; 3], [__m256i; 3]) = (cast(*planes), cast(strip.lanes));
                let points = [
                    placed(a, &planes, codes[0]),
                    placed(b, &planes, codes[1]),
                    placed(c, &planes, codes[2]),
                ];
                let layer = |axis: usize| {
                    let signs: [__m256; 3] = cast(strip.signs[axis]);
                    let normal =
                        |columns: &[__m256; 4], phase: usize| _mm256_xor_ps(columns[axis], signs[phase]);
                    [normal(a, 0), normal(b, 1), normal(c, 2)]
                };
                // Stores around the cache are a gain on Zen 4, but a loss on Zen 3, which has only AVX2.
                ask_ahead(&out);
                for (axis, layer) in [layer(0), layer(1), layer(2)].into_iter().enumerate() {
                    let [positions, normals] = out.layer(axis);
                    (*positions, *normals) = (cast(points), cast(layer));
                }
            },
        );
    }
);

fearless_simd::kernel!(
    pub(super) fn avx512(avx512: Avx512, writer: &mut Writer, job: &Job<'_>, mesh: &mut Mesh) {
        writer.write(
            job,
            mesh,
            #[inline(always)]
            |frame: &Frame| {
                let (order, [x, y, z, origin]) = (cast(const { components::<16>(0) }), frame.columns);
                let wide = |column| _mm512_permutexvar_ps(order, _mm512_zextps128_ps512(cast(column)));
                ([wide(x), wide(y), wide(z), wide(origin)], spread::<2>(frame))
            },
            #[inline(always)]
            |ends: &[Planes; 2], strip: &Strip| gathered(ends, strip),
            #[inline(always)]
            |(wide, narrow): &([__m512; 4], [__m256; 4]),
             planes: &Planes,
             strip: &Strip,
             mut out: Target<'_>| {
                let head = |lanes: &[u32; 24]| -> __m512i { cast(lanes.as_chunks::<16>().0[0]) };
                let tail = |lanes: &[u32; 24]| -> __m256i { cast(lanes.as_chunks::<8>().0[2]) };
                let (planes, code): ([__m256; 3], _) = (cast(*planes), head(&strip.lanes));
                let term = |axis: usize, slots| {
                    _mm512_mul_ps(
                        wide[axis],
                        _mm512_permutexvar_ps(slots, _mm512_zextps256_ps512(planes[axis])),
                    )
                };
                let sum = _mm512_add_ps(term(0, code), wide[3]);
                let sum = _mm512_add_ps(sum, term(1, _mm512_srli_epi32::<4>(code)));
                let first = _mm512_add_ps(sum, term(2, _mm512_srli_epi32::<8>(code)));
                let last = placed(narrow, &planes, tail(&strip.lanes));
                let layer = |axis: usize| {
                    let signs = &strip.signs[axis];
                    (
                        _mm512_xor_ps(wide[axis], cast(head(signs))),
                        _mm256_xor_ps(narrow[axis], cast(tail(signs))),
                    )
                };
                let thirds = |(first, last): (__m512, __m256)| {
                    [_mm512_castps512_ps256(first), _mm512_extractf32x8_ps::<1>(first), last]
                };
                let layers = [layer(0), layer(1), layer(2)];
                if !stream(
                    &mut out,
                    thirds((first, last)),
                    [thirds(layers[0]), thirds(layers[1]), thirds(layers[2])],
                ) {
                    ask_ahead(&out);
                    for (axis, layer) in layers.into_iter().enumerate() {
                        for (slots, (first, last)) in out.layer(axis).into_iter().zip([(first, last), layer])
                        {
                            slots.as_chunks_mut::<16>().0[0] = cast(first);
                            slots.as_chunks_mut::<8>().0[2] = cast(last);
                        }
                    }
                }
            },
        );
    }
);
