//! The swept parts of one layout.

use super::ring::Ring;
use jamb_profiles::Segment;
use jamb_profiles::mitre::Side;
use jamb_profiles::scribe::{Bar, Division, Face, Host, Sections};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Path {
    Ring {
        sides: Range<usize>,
    },
    Bar {
        /// The line of u = 0.
        line: Segment,
        /// The hosts of its start and its end.
        ends: [Range<usize>; 2],
    },
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sweep {
    pub face: Face,
    pub path: Path,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sweeps {
    pub sections: Sections,
    pub all: Vec<Sweep>,
    pub sides: Vec<Side>,
    pub hosts: Vec<Host>,
}

#[derive(Clone, Copy)]
pub(crate) enum Swept<'a> {
    Ring(Ring<'a>),
    Bar(Bar<'a>),
}

impl Sweeps {
    pub fn clear(&mut self) {
        self.sections.0.clear();
        self.all.clear();
        self.sides.clear();
        self.hosts.clear();
    }

    #[inline(always)]
    pub fn get(&self, index: u16) -> Swept<'_> {
        let Sweep { face, path } = &self.all[usize::from(index)];
        let section = self.sections.of(*face);
        match path {
            Path::Ring { sides } => {
                Swept::Ring(Ring { section, y: face.y, sides: &self.sides[sides.clone()] })
            }
            Path::Bar { line, ends: [start, end] } => {
                let ends = [&self.hosts[start.clone()], &self.hosts[end.clone()]];
                Swept::Bar(Bar { sections: &self.sections, section, y: face.y, line: *line, ends })
            }
        }
    }
}

impl<'a> Swept<'a> {
    pub fn section(&self) -> &'a jamb_profiles::Section {
        match self {
            Self::Ring(ring) => ring.section,
            Self::Bar(bar) => bar.section,
        }
    }

    pub fn volume(&self) -> f64 {
        match self {
            Self::Ring(ring) => ring.volume(),
            Self::Bar(bar) => Division::of(*bar, None).volume(),
        }
    }
}
