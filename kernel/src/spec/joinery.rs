//! What a spec says of its joinery: sections, glazing, and the parameters that go with them.

use super::choice::Choices;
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
    pub choices: Choices,
    /// The library's system that its lining, or else its sash, is from.
    pub system: Option<&'static System>,
    /// Whether it changes any part.
    pub is_shaping: bool,
    /// Whether it has a choice, a value or a system that the steps of `layout/product/` are for.
    pub is_product: bool,
}

impl Joinery {
    pub const NONE: Self = Self {
        sections: [const { None }; Member::ALL.len()],
        glazing: None,
        values: Values::UNSET,
        choices: Choices::NONE,
        system: None,
        is_shaping: false,
        is_product: false,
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
            || self.is_on(Parameter::Weathering)
    }

    /// Works out what follows from its sections, choices and values.
    pub fn settle(&mut self) {
        let system = |member: Member| System::of(member, self.section(member)?);
        self.system = [Member::Lining, Member::Sash].into_iter().find_map(system);
        let mut given = self.values.iter().map(|(parameter, _)| parameter);
        self.is_shaping = self.glazing.is_some()
            || self.sections.iter().any(Option::is_some)
            || self.choices.is_shaping()
            || given.any(Parameter::is_shaping);
        self.is_product = self.choices != Choices::NONE
            || self.system.is_some_and(|system| system.product.is_some())
            || self.values.iter().any(|(parameter, _)| parameter.is_of_products());
    }
}
