//! Where plain records end, found 64 bytes at a time.

use fearless_simd::{Level, Simd, dispatch, prelude::*, u8x64};

/// Sets `ends` to the place after each semicolon of `text`, which starts outside any string. It stops
/// at what takes more care: a comment, or a semicolon that is in a string or follows no bracket.
pub(super) fn plain_ends(text: &[u8], ends: &mut Vec<u32>) {
    ends.clear();
    dispatch!(Level::new(), simd => find(simd, text, ends));
}

#[inline(always)]
fn find<S: Simd>(simd: S, text: &[u8], ends: &mut Vec<u32>) {
    // What the last byte of the block before was: in a string (all bits), and a closing bracket.
    let (mut was_quoted, mut was_bracket) = (0_u64, 0);
    for (index, block) in text.as_chunks::<64>().0.iter().enumerate() {
        let bytes = u8x64::from_slice(simd, block);
        let (semicolons, brackets) = (bytes.simd_eq(b';').to_bitmask(), bytes.simd_eq(b')').to_bitmask());
        // Each apostrophe flips all the bits from its own on.
        let mut quoted = bytes.simd_eq(b'\'').to_bitmask();
        if quoted != 0 {
            quoted = [1, 2, 4, 8, 16, 32].into_iter().fold(quoted, |bits, shift| bits ^ bits << shift);
        }
        quoted ^= was_quoted;
        let odd = semicolons & (quoted | !(brackets << 1 | was_bracket))
            | bytes.simd_eq(b'/').to_bitmask() & !quoted;
        let mut found = semicolons & odd.wrapping_sub(1) & !odd;
        // A block seldom ends more than two records, so two are written whatever their number.
        let (kept, mut next) = (ends.len() + found.count_ones() as usize, || {
            let end = 64 * index as u32 + found.trailing_zeros() + 1;
            found &= found.wrapping_sub(1);
            end
        });
        ends.extend([next(), next()]);
        while ends.len() < kept {
            ends.push(next());
        }
        ends.truncate(kept);
        if odd != 0 {
            return;
        }
        (was_quoted, was_bracket) = ((quoted >> 63).wrapping_neg(), brackets >> 63);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stops_at_the_first_oddity_wherever_blocks_divide() {
        let plain = "#1=A('a/b)',(1.,2.));\n#2=B();#3=C();#4=D('it''s');\r\n";
        for odd in ["#5=E('a);b');", "#5=E(/* ); */);", "#5=E() ;", "ENDSEC;"] {
            for shift in 0..70 {
                let start = format!("{:shift$}{}", "", plain.repeat(3));
                let mut ends = Vec::new();
                plain_ends(format!("{start}{odd}{}", plain.repeat(3)).as_bytes(), &mut ends);
                let wanted: Vec<_> = start.match_indices(';').map(|found| found.0 as u32 + 1).collect();
                assert_eq!(ends, wanted, "{odd} after {shift}");
            }
        }
    }
}
