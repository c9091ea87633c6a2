//! What a layout with joinery holds beside its blocks.

use super::piece::{Light, Noted, Way};
use crate::shape::sweep::{Face, Host, Sweeps};
use crate::shape::{Block, Joint, Role, Span};
use crate::spec::{Cell, Folds, Glazing, Panel, PanelValues, Slides};
use glam::{DVec2, DVec3};
use jamb_profiles::Section;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The radius of a hinge's knuckle, and the thickness of a gasket, in metres.
pub(super) const KNUCKLE: f64 = 0.007;
pub(super) const GASKET: f64 = 0.003;

/// Panels that fill a light together.
#[derive(Clone, Copy, Debug)]
pub(super) enum Row {
    Slides { slides: Slides, way: Way },
    Folds(Folds),
}

/// What a sash, or a leaf of a row, is made of.
#[derive(Clone, Copy)]
pub(super) struct Make<'a> {
    pub section: Option<&'a Section>,
    pub stile: f64,
    pub depth: f64,
}

/// One facet of a bay, a bow or a corner.
#[derive(Clone, Copy)]
pub(super) struct Facet<'a> {
    pub width: f64,
    pub fill: Fill<'a>,
}

/// What a facet holds.
#[derive(Clone, Copy)]
pub(super) enum Fill<'a> {
    /// All that the spec would hold if it were flat.
    Whole,
    Cell {
        cell: &'a Cell,
        inherited: &'a PanelValues,
    },
    Panel(Option<&'a Panel>),
}

impl Facet<'_> {
    pub fn is_whole(&self) -> bool {
        matches!(self.fill, Fill::Whole)
    }
}

/// A joint that does not follow from its mover's motion.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct OwnJoint {
    pub mover: u16,
    pub joint: Joint,
}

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
    /// It lies against the stop of a rebate.
    pub is_nested: bool,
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
    /// It is the lower half of a leaf, and opens after the upper.
    Lower,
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
    pub(super) joints: Vec<OwnJoint>,
    /// The corners of the outer faces of its facets in plan, if it has any.
    pub corners: Vec<DVec2>,
    /// The role that all its parts show, if they are one thing.
    pub role: Option<Role>,
    /// The outside is at +y.
    pub opens_out: bool,
    pub is_gate: bool,
    pub is_domed: bool,
    /// The sections of prisms that were drawn for earlier layouts, by name and sizes.
    pub(super) drawn: FxHashMap<(&'static str, [i64; 4]), Section>,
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
        self.joints.clear();
        self.corners.clear();
        self.role = None;
        self.opens_out = false;
        self.is_gate = false;
        self.is_domed = false;
    }

    /// The joint of a mover that has its own.
    pub fn joint_of(&self, mover: usize) -> Option<Joint> {
        self.joints.iter().find(|own| usize::from(own.mover) == mover).map(|own| own.joint)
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
