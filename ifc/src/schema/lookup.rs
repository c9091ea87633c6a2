//! Finding classes and attributes by name, in tables that the compiler builds.

use super::{Class, NAMES};

/// The length, and the first and last eight letters after `Ifc`, in lower case. It tells all names
/// of up to 19 letters apart.
type Key = (usize, u64, u64);

#[inline(always)]
const fn key(name: &[u8]) -> Key {
    const LOWER: u64 = 0x2020_2020_2020_2020;
    let [_, _, _, rest @ ..] = name else { return (name.len(), 0, 0) };
    if let (Some(head), Some(tail)) = (rest.first_chunk(), rest.last_chunk()) {
        return (name.len(), u64::from_le_bytes(*head) | LOWER, u64::from_le_bytes(*tail) | LOWER);
    }
    let (mut word, mut index) = (0, 0);
    while index < rest.len() {
        (word, index) = (word << 8 | rest[index] as u64, index + 1);
    }
    (name.len(), word | LOWER, 0)
}

/// Whether two names of one length are equal but for their case.
fn same_letters(a: &[u8], b: &[u8]) -> bool {
    a.iter().zip(b).fold(0, |differences, (a, b)| differences | (a ^ b)) & !0x20 == 0
}

const SLOTS: usize = 2048;

const fn slot((length, head, tail): Key) -> usize {
    ((head ^ tail.rotate_left(29) ^ length as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 53) as usize
}

/// An open-addressed table of one more than the index in `NAMES`, and the key of each name.
static TABLE: ([u16; SLOTS], [Key; NAMES.len()]) = {
    let (mut table, mut keys, mut index) = ([0; SLOTS], [(0, 0, 0); NAMES.len()], 0);
    while index < NAMES.len() {
        keys[index] = key(NAMES[index].0.as_bytes());
        let mut at = slot(keys[index]);
        while table[at] != 0 {
            at = (at + 1) % SLOTS;
        }
        (table[at], index) = (index as u16 + 1, index + 1);
    }
    (table, keys)
};

impl Class {
    /// Whether a name that starts so may be that of a listed class. Few others pass.
    #[inline(always)]
    pub fn may_be_listed(start: &[u8; 7]) -> bool {
        const fn bit(name: &[u8]) -> usize {
            let letters = u32::from_le_bytes([name[3], name[4], name[5], name[6]]) | 0x2020_2020;
            (letters.wrapping_mul(0x9E37_79B9) >> 20) as usize
        }
        static BITS: [u64; 64] = {
            let (mut table, mut index) = ([0; 64], 0);
            while (NAMES[index].1 as usize) < Class::LISTED {
                let bit = bit(NAMES[index].0.as_bytes());
                table[bit / 64] |= 1 << (bit % 64);
                index += 1;
            }
            table
        };
        BITS[bit(start) / 64] >> (bit(start) % 64) & 1 == 1
    }

    #[inline]
    pub fn of(name: &[u8]) -> Self {
        let ((table, keys), key) = (&TABLE, key(name));
        let mut at = slot(key);
        while let Some(index) = usize::from(table[at % SLOTS]).checked_sub(1) {
            if keys[index] == key && (name.len() <= 19 || same_letters(name, NAMES[index].0.as_bytes())) {
                return NAMES[index].1;
            }
            at += 1;
        }
        // The one name that is no identifier.
        if name.eq_ignore_ascii_case(b"Ifc2DCompositeCurve") { Self::CompositeCurve } else { Self::Other }
    }

    /// As `position_of`, but fast, and only for names that some class has.
    #[inline(always)]
    pub fn position_of_known(self, attribute: Attribute) -> Option<usize> {
        const fn row(class: Class) -> [Attribute; 18] {
            let ([inherited, own], mut row, mut index) = (class.lists(), [Attribute::NONE; 18], 0);
            while index < inherited.len() + own.len() {
                let name =
                    if index < inherited.len() { inherited[index] } else { own[index - inherited.len()] };
                (row[index], index) = (Attribute::named(name), index + 1);
            }
            row
        }
        static ROWS: [[Attribute; 18]; Class::Other as usize + 1] = {
            let (mut rows, mut index) = ([row(Class::Other); _], 0);
            while index < NAMES.len() {
                (rows[NAMES[index].1 as usize], index) = (row(NAMES[index].1), index + 1);
            }
            rows
        };
        ROWS[self as usize]
            .iter()
            .take_while(|&&own| own != Attribute::NONE)
            .position(|&own| own == attribute)
    }
}

/// The hash of an attribute's name, which the compiler works out for a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Attribute(u32);

impl Attribute {
    const NONE: Self = Self(0);

    #[inline(always)]
    pub const fn named(name: &str) -> Self {
        let (mut hash, mut index) = (0_u32, 0);
        while index < name.len() {
            (hash, index) = (hash.wrapping_mul(31).wrapping_add(name.as_bytes()[index] as u32), index + 1);
        }
        Self(hash)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_attribute_is_found_in_its_place_and_in_no_other_class() {
        let all: Vec<_> = NAMES.iter().flat_map(|entry| entry.1.attributes()).collect();
        for class in NAMES.iter().map(|entry| entry.1).chain([Class::Other]) {
            for &name in &all {
                assert_eq!(
                    class.position_of_known(Attribute::named(name)),
                    class.position_of(name),
                    "{name} in {class:?}"
                );
            }
        }
    }

    #[test]
    fn each_name_gives_its_class_in_any_case() {
        for &(name, class) in NAMES {
            let spellings = [name.to_uppercase(), name.to_lowercase(), format!("{name}s")];
            assert_eq!(spellings.map(|name| Class::of(name.as_bytes())), [class, class, Class::Other]);
        }
    }
}
