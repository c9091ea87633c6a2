//! Sections that go together.

use super::drawing::{Sashes, frame};
use crate::spec::glazing::Glazing;
use crate::spec::member::Member;
use jamb_profiles::Section;
use std::sync::OnceLock;

/// The least depth of a bead that holds glass, and the greatest that is made, in millimetres.
const BEAD_DEPTHS: [usize; 2] = [8, 63];

/// What a system is made for, if that is one kind of door or window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Product {
    BoxSash,
    Slider,
    Bifold,
    RoofWindow,
    Entrance,
}

/// The bead of each depth, made when it is first wanted.
#[derive(Debug)]
pub(super) struct Beads([OnceLock<Section>; BEAD_DEPTHS[1] + 1]);

impl Default for Beads {
    fn default() -> Self {
        Self([const { OnceLock::new() }; _])
    }
}

/// Sections that go together, with what is usual for them. Lengths are metres.
#[derive(Debug)]
pub(crate) struct System {
    pub name: &'static str,
    pub(super) lining: Section,
    pub(super) sash: Sashes,
    pub(super) bar: Section,
    pub(super) glazing_bar: Section,
    pub(super) threshold: Option<Section>,
    /// A bead's width, and how far its inner edge is splayed, in millimetres.
    pub(super) bead: [f64; 2],
    pub(super) beads: Beads,
    pub glazing: Glazing,
    /// The air around a sash or leaf.
    pub gap: f64,
    /// The depth of a door leaf that is flush with the lining.
    pub leaf: f64,
    pub product: Option<Product>,
}

/// There is one of each.
impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

pub(super) fn unit(layers: &[f64]) -> Glazing {
    Glazing::new(layers).unwrap_or_else(|error| unreachable!("{error}"))
}

impl System {
    pub fn section(&self, member: Member) -> Option<&Section> {
        match member {
            Member::Lining => Some(&self.lining),
            Member::Sash => Some(&self.sash.inward),
            Member::Mullion | Member::Transom => Some(&self.bar),
            Member::GlazingBar => Some(&self.glazing_bar),
            Member::Threshold => self.threshold.as_ref(),
            Member::Bead => Some(self.bead(self.leaf - self.glazing.thickness())),
            Member::Casing => None,
        }
    }

    /// What stands for `sash` if that opens outward.
    pub fn outward<'a>(&'a self, sash: &'a Section) -> &'a Section {
        if sash.key() == self.sash.inward.key() { &self.sash.outward } else { sash }
    }

    /// The bead that comes nearest to filling this `room` beside the glass.
    pub fn bead(&self, room: f64) -> &Section {
        /// Whole millimetres may come out this much less through rounding.
        const ROUNDING: f64 = 1e-6;
        let depth = ((room * 1e3 + ROUNDING) as usize).clamp(BEAD_DEPTHS[0], BEAD_DEPTHS[1]);
        self.beads.0[depth].get_or_init(|| {
            let [width, splay] = self.bead;
            let top = depth as f64;
            let side = [(width, 0.0, 0.0), (width, top / 4.0, 0.0), (width - splay, top, 0.0)];
            frame(&format!("{} bead {depth}", self.name), &side, &[])
        })
    }
}
