//! STEP text (ISO 10303-21), indexed but not parsed.

mod ends;
mod index;
mod number;
mod scan;
mod stretch;
mod text;
mod value;

pub(crate) use value::{Entity, Value};

use crate::Id;
use crate::schema::Class;
use index::Index;
use jamb_kernel::parallel::*;
use std::ops::Range;

#[derive(Default)]
pub(crate) struct Step {
    pub text: bytes::Bytes,
    pub schema: String,
    pub repairs: Vec<String>,
    pub last_id: Id,
    /// Where the last record ends.
    pub data_end: usize,
    pub rare_sets: stretch::RareSets,
    index: Index,
    /// The records of each listed class.
    listed: Vec<Vec<Id>>,
    /// Some string holds an apostrophe that is not doubled.
    bare_quotes: bool,
}

impl Step {
    /// The byte at `at`. Past the end it is a semicolon, which stops every loop.
    #[inline(always)]
    fn byte(&self, at: usize) -> u8 {
        self.text.get(at).copied().unwrap_or(b';')
    }

    /// The first place from `at` on that is neither white space nor a comment.
    #[inline(always)]
    fn skip_blank(&self, mut at: usize) -> usize {
        loop {
            match self.byte(at) {
                0..=b' ' => at += 1,
                b'/' if self.byte(at + 1) == b'*' => at = self.comment_end(at),
                _ => return at,
            }
        }
    }

    #[cold]
    fn comment_end(&self, at: usize) -> usize {
        memchr::memmem::find(&self.text[at + 2..], b"*/").map_or(self.text.len(), |end| at + end + 4)
    }

    /// The number at `at`, and where it ends.
    #[inline(always)]
    fn digits(&self, mut at: usize) -> (Id, usize) {
        let mut number: Id = 0;
        if let Some(chunk) = self.text.get(at..).and_then(<[u8]>::first_chunk::<8>) {
            let (value, length) = leading_digits(chunk);
            (number, at) = (value, at + length);
            if length < 8 {
                return (number, at);
            }
        }
        while let digit @ b'0'..=b'9' = self.byte(at) {
            (number, at) = (number.wrapping_mul(10).wrapping_add(Id::from(digit - b'0')), at + 1);
        }
        (number, at)
    }

    /// The name that starts at `at`.
    #[inline(always)]
    fn word(&self, at: usize) -> &[u8] {
        let rest = self.text.get(at..).unwrap_or_default();
        let mut length = 0;
        // Eight at a time: of the bytes that can follow, only those of a name are `0` or above.
        while let Some(chunk) = rest[length..].first_chunk::<8>() {
            let bytes = u64::from_le_bytes(*chunk);
            let stops = bytes.wrapping_sub(0x3030_3030_3030_3030) & !bytes & 0x8080_8080_8080_8080;
            if stops != 0 {
                return &rest[..length + stops.trailing_zeros() as usize / 8];
            }
            length += 8;
        }
        &rest[..length + rest[length..].iter().take_while(|&&byte| byte >= b'0').count()]
    }

    /// Every `#` number in a stretch, outside strings and comments, and whether it starts a record.
    fn mentions(&self, stretch: Range<usize>) -> impl Iterator<Item = (Id, bool)> {
        let mut at = stretch.start;
        std::iter::from_fn(move || {
            loop {
                let found = at + next_mark(self.text.get(at..stretch.end)?)?;
                at = match (self.byte(found), self.byte(found + 1)) {
                    (b'\'', _) => self.string_end(found),
                    (b'/', b'*') => self.comment_end(found),
                    _ => found + 1,
                };
                if self.byte(found) == b'#' {
                    let id;
                    (id, at) = self.digits(at);
                    return Some((id, self.byte(self.skip_blank(at)) == b'='));
                }
            }
        })
    }

    /// Every reference to a record that `is_wanted`, in file order: the record that it is in, and the one that it names.
    pub fn links_to(&self, is_wanted: impl Fn(Id) -> bool + Sync) -> Vec<(Id, Id)> {
        /// The file is read in up to so many stretches side by side. Each starts at a record.
        const STRETCHES: Id = 32;
        struct Start {
            place: usize,
            record: Id,
        }
        let start_of = |record: Id| Some(Start { place: self.index.get(record)?, record });
        // Ids have gaps, so a few are tried for each stretch.
        let near =
            |stretch: Id| (self.last_id / STRETCHES * stretch..self.last_id).take(256).find_map(start_of);
        let mut starts: Vec<Start> = (1..STRETCHES).filter_map(near).collect();
        starts.extend([0, self.text.len()].map(|place| Start { place, record: 0 }));
        starts.sort_unstable_by_key(|start| start.place);
        let links_in = |stretch: usize| {
            let mut user = starts[stretch].record;
            let mentions = self.mentions(starts[stretch].place..starts[stretch + 1].place);
            let links = mentions.filter_map(|(id, is_record)| {
                user = if is_record { id } else { user };
                (!is_record && is_wanted(id)).then_some((user, id))
            });
            links.collect::<Vec<_>>()
        };
        (0..starts.len() - 1).into_par_iter().map(links_in).collect::<Vec<_>>().concat()
    }

    /// The records that start with a string, as all that have a GlobalId do, but for relationships and properties.
    pub fn rooted(&self) -> Vec<Id> {
        self.index.ids(self.last_id, |start| {
            let name = self.word(start);
            !matches!(name.get(3..6), Some(b"CAR" | b"POL" | b"REL" | b"PRO"))
                && self.byte(self.skip_blank(self.skip_blank(start + name.len()) + 1)) == b'\''
                || name == b"IFCPROXY"
        })
    }

    /// The records of a class that is listed, in file order.
    pub fn all(&self, class: Class) -> impl Iterator<Item = Entity<'_>> {
        self.listed[class as usize].iter().filter_map(|&id| self.entity(id))
    }
}

/// The place of the first `#`, `'`, `/` or `+`, which differ in only two bits. They come too often for `memchr` to pay.
#[inline(always)]
fn next_mark(text: &[u8]) -> Option<usize> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let (chunks, rest) = text.as_chunks::<8>();
    for (index, chunk) in chunks.iter().enumerate() {
        let others = (u64::from_le_bytes(*chunk) | (0x0C * EACH)) ^ (0x2F * EACH);
        let marks = others.wrapping_sub(EACH) & !others & (0x80 * EACH);
        if marks != 0 {
            return Some(8 * index + marks.trailing_zeros() as usize / 8);
        }
    }
    Some(8 * chunks.len() + rest.iter().position(|byte| byte | 0x0C == 0x2F)?)
}

/// The number that `chunk` starts with, and how many digits it has.
#[inline(always)]
fn leading_digits(chunk: &[u8; 8]) -> (Id, usize) {
    // Digits are folded into pairs, pairs into fours, and fours into one.
    let bytes = u64::from_le_bytes(*chunk) ^ 0x3030_3030_3030_3030;
    let length =
        ((bytes.wrapping_add(0x7676_7676_7676_7676) | bytes) & 0x8080_8080_8080_8080).trailing_zeros() / 8;
    let pairs = bytes.unbounded_shl(64 - 8 * length).wrapping_mul(10 << 8 | 1) >> 8 & 0x00FF_00FF_00FF_00FF;
    let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32, length as usize)
}
