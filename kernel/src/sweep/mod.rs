//! Sections swept along lines and arcs: rings with mitres, and bars with scribed ends.
//!
//! A path runs in (x, z), with the section's u to its left and its v along +y. A point of the section
//! follows a parallel of the path, and stops where that meets a parallel of the neighbour. That one rule
//! gives mitres, square cuts and scribes, on straight and on curved members.

mod bar;
mod division;
mod ring;
mod shell;
mod skin;

pub(crate) use bar::{Bar, Host};
pub(crate) use division::{Cell, Division};
pub(crate) use ring::{Ring, Side};
pub(crate) use shell::Mesher;
pub(crate) use skin::{BarSkin, RingSkin};

use crate::{Section, Segment};
use glam::{DVec2, DVec3};
use std::ops::Range;

/// The inner side of a member, which something lies against.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Face {
    /// Its index among the sections in use.
    pub section: u16,
    /// It is the section's side at u = 0, as the low side of a bar is.
    pub is_reversed: bool,
    /// Where the section's v starts.
    pub y: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Path {
    /// Its sides.
    Ring(Range<usize>),
    /// The line of u = 0, and the hosts of its start and its end.
    Bar(Segment, [Range<usize>; 2]),
}

/// The swept parts of one layout.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sweeps {
    pub sections: Vec<Section>,
    pub all: Vec<(Face, Path)>,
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
        self.sections.clear();
        self.all.clear();
        self.sides.clear();
        self.hosts.clear();
    }

    /// The inner side of a member of this section, whose v starts at `y`.
    pub fn face(&mut self, section: &Section, y: f64) -> Face {
        let index = self.sections.iter().position(|known| known == section).unwrap_or_else(|| {
            self.sections.push(section.clone());
            self.sections.len() - 1
        });
        Face { section: index as u16, is_reversed: false, y }
    }

    pub fn section(&self, face: Face) -> &Section {
        let section = &self.sections[usize::from(face.section)];
        if face.is_reversed { section.reversed() } else { section }
    }

    pub fn get(&self, index: u16) -> Swept<'_> {
        let (face, path) = &self.all[usize::from(index)];
        let (section, y) = (self.section(*face), face.y);
        match path {
            Path::Ring(sides) => Swept::Ring(Ring { section, y, sides: &self.sides[sides.clone()] }),
            Path::Bar(line, ends) => {
                let ends = ends.clone().map(|hosts| &self.hosts[hosts]);
                Swept::Bar(Bar { sweeps: self, section, y, line: *line, ends })
            }
        }
    }
}

impl Swept<'_> {
    pub fn volume(&self) -> f64 {
        match self {
            Self::Ring(ring) => ring.volume(),
            Self::Bar(bar) => Division::of(*bar, None).volume(),
        }
    }
}

/// A point of the elevation, at this y.
pub(crate) fn lift(point: DVec2, y: f64) -> DVec3 {
    DVec3::new(point.x, y, point.y)
}

/// Where the parallels of two consecutive curves meet, at these distances to their left.
pub(crate) fn meeting(before: (&Segment, f64), after: (&Segment, f64)) -> Option<DVec2> {
    /// Parallels whose ends are nearer than this are tangent, in metres.
    const TANGENT: f64 = 1e-7;
    let (a, b) = (before.0.offset(before.1)?, after.0.offset(after.1)?);
    let gap = a.end().midpoint(b.start());
    if a.end().distance(b.start()) <= TANGENT { Some(gap) } else { a.crossing_near(&b, gap) }
}

/// The sides of a section, each with its material on the left.
pub(crate) fn boundary(section: &Section) -> impl Iterator<Item = Vec<Segment>> {
    section.contours().iter().enumerate().map(|(index, contour)| match index {
        0 => contour.segments().to_vec(),
        _ => contour.segments().iter().rev().map(Segment::reversed).collect(),
    })
}

/// The integral of a smooth function from 0 to 1, by Gauss's rule of six points.
fn integral(function: impl Fn(f64) -> f64) -> f64 {
    const RULE: [(f64, f64); 3] = [
        (0.238_619_186_083_196_9, 0.467_913_934_572_691),
        (0.661_209_386_466_264_5, 0.360_761_573_048_138_6),
        (0.932_469_514_203_152, 0.171_324_492_379_170_4),
    ];
    RULE.iter()
        .map(|(at, weight)| weight * (function(0.5 - at / 2.0) + function(0.5 + at / 2.0)))
        .sum::<f64>()
        / 2.0
}

/// The integral of `function` dv along a side of a section. Round a region, it is the integral over
/// that region of the function's derivative in u.
fn along(side: &Segment, function: impl Fn(DVec2) -> f64) -> f64 {
    side.length()
        * integral(|share| {
            let point = side.at(share);
            function(point) * side.tangent(point).y
        })
}
