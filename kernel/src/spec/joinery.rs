//! What a spec says of its joinery: sections, glazing, and the parameters that go with them.

use super::glazing::Glazing;
use super::library::System;
use super::member::Member;
use super::parameter::Parameter;
use super::values::Values;
use jamb_profiles::Section;

/// Few specs have any of this, so it stands apart from what every spec must carry through a batch.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Joinery {
    pub sections: [Option<Section>; Member::ALL.len()],
    pub glazing: Option<Glazing>,
    pub values: Values<{ Parameter::COUNT }>,
    /// The library's system that its lining, or else its sash, is from.
    pub system: Option<&'static System>,
    /// Whether it holds more than thermal values.
    pub is_shaping: bool,
}

impl Joinery {
    pub const NONE: Self = Self {
        sections: [const { None }; Member::ALL.len()],
        glazing: None,
        values: Values::UNSET,
        system: None,
        is_shaping: false,
    };

    pub fn section(&self, member: Member) -> Option<&Section> {
        self.sections[member as usize].as_ref()
    }

    pub fn is_on(&self, flag: Parameter) -> bool {
        self.values.raw(flag) > 0.0
    }

    /// Whether lining, bars and sashes are swept, so that panels sit in them and cut nothing.
    pub fn sweeps_frames(&self) -> bool {
        use Member::*;
        [Lining, Sash, Mullion, Transom, Threshold].into_iter().any(|member| self.section(member).is_some())
            || self.is_on(Parameter::Tracks)
    }
}
