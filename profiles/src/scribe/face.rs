//! The sections of one layout, and the sides of its members.

use crate::Section;

/// The inner side of a member, which something lies against.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Face {
    /// Its index among the sections in use.
    pub section: u16,
    /// It is the section's side at u = 0, as the low side of a bar is.
    pub is_reversed: bool,
    /// Where the section's v starts.
    pub y: f64,
}

/// The sections in use.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sections(pub Vec<Section>);

impl Sections {
    /// The inner side of a member of this section, whose v starts at `y`.
    #[inline]
    pub fn face(&mut self, section: &Section, y: f64) -> Face {
        let index = self.0.iter().position(|known| known == section).unwrap_or_else(|| {
            self.0.push(section.clone());
            self.0.len() - 1
        });
        Face { section: index as u16, is_reversed: false, y }
    }

    #[inline]
    pub fn of(&self, face: Face) -> &Section {
        let section = &self.0[usize::from(face.section)];
        if face.is_reversed { section.reversed() } else { section }
    }
}
