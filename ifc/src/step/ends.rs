//! Where plain records end, found 64 bytes at a time.

use fearless_simd::{Level, Simd, dispatch, prelude::*, u8x64};

/// The bytes that are searched at a time. They stay in the first cache.
const WINDOW: usize = 8 << 10;

/// Room for the ends in a window, which are at least two bytes apart.
pub(super) struct Ends([u16; WINDOW / 2 + 2]);

impl Ends {
    pub fn new() -> Self {
        Self([0; _])
    }

    /// The place after each of the first semicolons of `text`, which starts with a record. It stops
    /// at what takes more care: a comment, or a semicolon that is in a string or follows no bracket.
    pub fn of(&mut self, text: &[u8]) -> &[u16] {
        let count = dispatch!(Level::new(), simd => self.find(simd, &text[..text.len().min(WINDOW + 1)]));
        &self.0[..count]
    }

    #[inline(always)]
    fn find<S: Simd>(&mut self, simd: S, text: &[u8]) -> usize {
        // All bits are set if the block before ended in a string.
        let (mut was_quoted, mut count) = (0_u64, 0);
        let blocks =
            text.get(1..).unwrap_or_default().as_chunks::<64>().0.iter().zip(text.as_chunks::<64>().0);
        for ((block, earlier), start) in blocks.zip((2_u16..).step_by(64)) {
            let (bytes, earlier) = (u8x64::from_slice(simd, block), u8x64::from_slice(simd, earlier));
            let (semicolons, quotes, slashes) =
                (bytes.simd_eq(b';'), bytes.simd_eq(b'\''), bytes.simd_eq(b'/'));
            let unbracketed = semicolons & !earlier.simd_eq(b')');
            let (mut found, mut odd) = (semicolons.to_bitmask(), 0);
            if (quotes | slashes | unbracketed).any_true() || was_quoted != 0 {
                // Each apostrophe flips all the bits from its own on.
                let flip = |bits: u64, shift: u32| bits ^ bits << shift;
                let quoted = [1, 2, 4, 8, 16, 32].into_iter().fold(quotes.to_bitmask(), flip) ^ was_quoted;
                odd = found & quoted | unbracketed.to_bitmask() | slashes.to_bitmask() & !quoted;
                (found, was_quoted) = (found & odd.wrapping_sub(1) & !odd, (quoted >> 63).wrapping_neg());
            }
            // A block seldom ends more than two records, so two are written whatever their number.
            let (kept, mut next) = (count + found.count_ones() as usize, || {
                let end = start + found.trailing_zeros() as u16;
                found &= found.wrapping_sub(1);
                end
            });
            (self.0[count], self.0[count + 1]) = (next(), next());
            (count + 2..kept).for_each(|index| self.0[index] = next());
            count = kept;
            if odd != 0 {
                break;
            }
        }
        count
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
                let ends = Ends::new().of(format!("{start}{odd}{}", plain.repeat(3)).as_bytes()).to_vec();
                let wanted: Vec<_> = start.match_indices(';').map(|found| found.0 as u16 + 1).collect();
                assert_eq!(ends, wanted, "{odd} after {shift}");
            }
        }
    }

    #[test]
    fn it_has_room_for_the_densest_window() {
        assert_eq!(Ends::new().of(");".repeat(WINDOW).as_bytes()).len(), WINDOW / 2);
    }
}
