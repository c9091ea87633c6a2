//! What a layout with joinery holds beside its blocks.

use super::piece::{Light, Noted, Way};
use crate::shape::sweep::{Face, Host, Sweeps};
use crate::shape::{Block, Role, Span};
use crate::spec::{Glazing, PanelValues};
use glam::{DVec2, DVec3};
use jamb_profiles::Section;
use std::ops::Range;

/// The space between members, and the side of each that bounds it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Opening {
    /// Between the sight lines, as deep as what holds it.
    pub sight: Block,
    /// `[[left, right], [bottom, top]]`. There is none at the floor, or at a plain or missing member.
    pub faces: [[Option<Face>; 2]; 2],
    /// What bounds it along a curve or a slope.
    pub rim: Option<Face>,
}

/// A mullion, transom, threshold or glazing bar.
#[derive(Clone, Copy, Debug)]
pub(super) struct Divider {
    pub role: Role,
    /// The axis that it divides: 0 for x, 1 for z.
    pub axis: usize,
    pub span: Span,
    pub face: Face,
    pub within: Opening,
}

/// A leaf or sash that is yet to get its fittings.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hung {
    pub mover: u16,
    pub light: Light,
    /// The width of its latch stile.
    pub stile: f64,
    pub values: PanelValues,
    pub run: Option<Run>,
}

/// How a mover's joint differs from the plain one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gear {
    /// The y of its hinges' pins.
    Pins(f64),
    /// It runs this far in a track of its own.
    Track(DVec3),
    /// It carries the mullion, and so opens after its neighbour.
    Second,
    /// It runs into the wall.
    Pocket,
}

/// One sheet or insulating unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit {
    /// What shows of it, and the whole of it.
    pub sight: Block,
    pub glass: Block,
    pub glazing: Glazing,
    pub mover: u16,
    /// It stands across the wall, and its blocks are given with x and y swapped.
    pub is_across: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Geared {
    pub mover: u16,
    pub gear: Gear,
}

/// A light in which all but the glass is frame, or else a covering's field in one, which is not.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub block: Block,
    pub is_frame: bool,
}

/// A panel's block, and the air around it.
pub(super) struct Seated {
    pub block: Block,
    pub gap: f64,
}

#[derive(Clone, Debug)]
struct Made {
    dimensions: [f64; 3],
    section: Section,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Joined {
    pub sweeps: Sweeps,
    pub units: Vec<Unit>,
    pub gears: Vec<Geared>,
    pub framed: Vec<Field>,
    /// The sizes that sections give in the place of parameters.
    pub implied: Noted,
    /// The air round its panels. It is infinite where each has what it needs.
    pub(super) gap: f64,
    pub(super) lining: Option<Face>,
    /// They are swept last, when it is known whether a sash carries one.
    pub(super) dividers: Vec<Divider>,
    pub(super) hung: Vec<Hung>,
    pub(super) scratch: Scratch,
    /// Sections that were made for earlier layouts.
    made: Vec<Made>,
}

impl Joined {
    pub fn clear(&mut self) {
        self.sweeps.clear();
        self.units.clear();
        self.gears.clear();
        self.framed.clear();
        self.implied.clear();
        self.dividers.clear();
        self.hung.clear();
        self.lining = None;
    }

    /// The section of a member.
    #[inline]
    pub fn section(&self, face: Face) -> &Section {
        self.sweeps.sections.of(face)
    }

    pub fn gears_of(&self, mover: usize) -> impl Iterator<Item = Gear> {
        self.gears.iter().filter(move |own| usize::from(own.mover) == mover).map(|own| own.gear)
    }

    pub fn made(&mut self, dimensions: [f64; 3], make: impl FnOnce() -> Option<Section>) -> Option<Section> {
        /// More than one element has use for.
        const KEPT: usize = 32;
        if let Some(known) = self.made.iter().find(|known| known.dimensions == dimensions) {
            return Some(known.section.clone());
        }
        self.made.drain(..self.made.len().saturating_sub(KEPT));
        self.made.push(Made { dimensions, section: make()? });
        self.made.last().map(|made| made.section.clone())
    }

    pub fn rectangle(&mut self, thickness: f64, depth: f64) -> Section {
        let make = || Section::rectangle(thickness, depth);
        self.made([thickness, depth, 0.0], || Some(make())).unwrap_or_else(make)
    }
}

/// A row of sashes or leaves that pass each other, with no bars between them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Run {
    pub way: Way,
    pub has_fixed: bool,
    /// The first mover that it can hold, which tells it from other runs.
    pub first: usize,
}

/// Where a line along a bar meets a side of its opening.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hit {
    pub side: usize,
    pub at: DVec2,
}

/// Working memory for finding hosts.
#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    pub hits: Vec<Hit>,
    pub hosts: Vec<Host>,
    pub ends: Vec<[Range<usize>; 2]>,
}
