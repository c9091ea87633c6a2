//! What a spec says of its joinery: sections, glazing, and the parameters that go with them.

mod glazing;
mod library;

pub use glazing::Glazing;
pub(crate) use library::System;

use crate::spec::Values;
use crate::{Measure, Parameter, Section, Spec};
use std::sync::Arc;

named! {
    /// A kind of member that can have a [`Section`], under its key in catalogues.
    Member {
        Lining = "LiningSection",
        /// Also the frame of a glazed door leaf.
        Sash = "SashSection",
        /// Its u runs from left to right.
        Mullion = "MullionSection",
        /// Its u runs up.
        Transom = "TransomSection",
        /// Its v runs away from the wall, on either face.
        Casing = "CasingSection",
        /// Its u runs up.
        Threshold = "ThresholdSection",
        GlazingBar = "GlazingBarSection",
        /// Its v runs away from the glass.
        Bead = "BeadSection",
    }
}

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
    const NONE: Self = Self {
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
            || self.is_on(Parameter::FlyingMullion)
    }
}

impl Spec {
    /// With a section for one kind of member.
    ///
    /// A lining of the [library](Member::from_library) brings the other sections of its system, its glazing
    /// and its fittings, wherever the spec gives neither a section nor a size for them.
    ///
    /// ```
    /// use jamb_kernel::{Member, Partitioning, Role, Spec};
    ///
    /// let frame = Member::Lining.from_library("timber-68").unwrap();
    /// let window = Spec::window(Partitioning::SinglePanel).with_size(1.23, 1.48).with_section(Member::Lining, frame);
    /// let layout = window.with_glazing("4-12-4-12-4".parse()?).layout()?;
    /// assert_eq!(layout.parts().filter(|part| part.role() == Role::Glazing).count(), 3);
    /// assert_eq!(layout.panes().len(), 1);
    /// # Ok::<(), jamb_kernel::SpecError>(())
    /// ```
    pub fn with_section(mut self, member: Member, section: Section) -> Self {
        self.change_joinery(|joinery| joinery.sections[member as usize] = Some(section));
        self
    }

    /// With this make-up for all its glass.
    pub fn with_glazing(mut self, glazing: Glazing) -> Self {
        self.change_joinery(|joinery| joinery.glazing = Some(glazing));
        self
    }

    /// The section that is set for a kind of member.
    pub fn section(&self, member: Member) -> Option<&Section> {
        self.joinery.as_ref()?.section(member)
    }

    /// The make-up of its glass, if that is set.
    pub fn glazing(&self) -> Option<Glazing> {
        self.joinery.as_ref()?.glazing
    }

    #[cold]
    pub(crate) fn change_joinery(&mut self, change: impl FnOnce(&mut Joinery)) {
        let joinery = Arc::make_mut(self.joinery.get_or_insert_with(|| Arc::new(Joinery::NONE)));
        change(joinery);
        joinery.system = [Member::Lining, Member::Sash]
            .into_iter()
            .find_map(|member| System::of(member, joinery.section(member)?));
        joinery.is_shaping = joinery.glazing.is_some()
            || joinery.sections.iter().any(Option::is_some)
            || joinery.values.iter().any(|(parameter, _)| parameter.measure() != Measure::Thermal);
        if *joinery == Joinery::NONE {
            self.joinery = None;
        }
    }
}
