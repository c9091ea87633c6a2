//! The values of a spec that are words, and no numbers.

use super::error::SpecError;
use super::operation::Kind;
use super::pattern::{Folds, Slides};
use crate::named::UnknownName;
use std::str::FromStr;

named! {
    /// A value of a [`Spec`](crate::Spec) that is a word or a pattern, under its key in catalogues.
    Choice {
        /// One letter for each panel from the left: `X` slides and `O` is fixed, as in `OXXO`.
        Slides = "Slides",
        /// How many equal leaves fold to the left and to the right, as in `3+2`.
        Folds = "Folds",
        /// `in` has the outside at -y, and `out` has it at +y.
        Opens = "Opens",
        /// What a leaf's stiles and rails hold: `louvre` or `boarded`.
        LeafInfill = "LeafInfill",
        /// IFC's kind of door or window. `GATE`, `TRAPDOOR` and `LIGHTDOME` shape it.
        PredefinedType = "PredefinedType",
        /// `louvred`, `panelled`, `boarded` or `roller`.
        Shutters = "Shutters",
        /// `lever`, `knob`, `pull`, `panic` or `window`.
        Handle = "Handle",
    }
}

named! {
    /// The side of the wall that +y is on.
    Opens {
        In = "in" | "inward" | "inwards",
        Out = "out" | "outward" | "outwards",
    }
}

named! {
    /// What stiles and rails hold.
    LeafInfill {
        Louvre = "louvre" | "louver" | "louvred" | "louvered",
        Boarded = "boarded" | "boards",
    }
}

named! {
    /// The values of `IfcDoorTypeEnum` and `IfcWindowTypeEnum`.
    PredefinedType {
        Door = "DOOR",
        Gate = "GATE",
        Trapdoor = "TRAPDOOR",
        BoomBarrier = "BOOM_BARRIER",
        Turnstile = "TURNSTILE",
        Window = "WINDOW",
        Skylight = "SKYLIGHT",
        LightDome = "LIGHTDOME",
        UserDefined = "USERDEFINED",
        NotDefined = "NOTDEFINED",
    }
}

named! {
    /// What covers an element on the outside.
    Shutters {
        Louvred = "louvred" | "louvered" | "louvre" | "louver",
        Panelled = "panelled" | "paneled",
        Boarded = "boarded",
        Roller = "roller",
    }
}

named! {
    /// A kind of handle.
    Handle {
        Lever = "lever",
        Knob = "knob",
        Pull = "pull",
        Panic = "panic",
        Window = "window",
    }
}

impl Choice {
    /// The words that it can be. A pattern has none.
    pub fn words(self) -> Vec<&'static str> {
        match self {
            Self::Slides | Self::Folds => Vec::new(),
            Self::Opens => Opens::ALL.iter().map(|own| own.name()).collect(),
            Self::LeafInfill => LeafInfill::ALL.iter().map(|own| own.name()).collect(),
            Self::PredefinedType => PredefinedType::ALL.iter().map(|own| own.name()).collect(),
            Self::Shutters => Shutters::ALL.iter().map(|own| own.name()).collect(),
            Self::Handle => Handle::ALL.iter().map(|own| own.name()).collect(),
        }
    }
}

impl PredefinedType {
    /// The only kind that can have it.
    pub fn kind(self) -> Option<Kind> {
        match self {
            Self::Door | Self::Gate | Self::Trapdoor | Self::BoomBarrier | Self::Turnstile => {
                Some(Kind::Door)
            }
            Self::Window | Self::Skylight | Self::LightDome => Some(Kind::Window),
            Self::UserDefined | Self::NotDefined => None,
        }
    }
}

/// Each [`Choice`], if it is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Choices {
    pub slides: Option<Slides>,
    pub folds: Option<Folds>,
    pub opens: Option<Opens>,
    pub infill: Option<LeafInfill>,
    pub predefined: Option<PredefinedType>,
    pub shutters: Option<Shutters>,
    pub handle: Option<Handle>,
}

fn word<T: FromStr<Err = UnknownName>>(text: &str) -> Result<T, String> {
    text.trim().parse().map_err(|error: UnknownName| format!("is none of {}", error.valid().join(", ")))
}

impl Choices {
    pub const NONE: Self = Self {
        slides: None,
        folds: None,
        opens: None,
        infill: None,
        predefined: None,
        shutters: None,
        handle: None,
    };

    /// Whether any is made that shapes a part.
    pub fn is_shaping(&self) -> bool {
        use PredefinedType::{Gate, LightDome, Trapdoor};
        let predefined = self.predefined.filter(|own| matches!(own, Gate | LightDome | Trapdoor));
        Self { predefined, ..*self } != Self::NONE
    }

    pub fn get(&self, choice: Choice) -> Option<String> {
        let name = match choice {
            Choice::Slides => return self.slides.map(|slides| slides.to_string()),
            Choice::Folds => return self.folds.map(|folds| folds.to_string()),
            Choice::Opens => self.opens?.name(),
            Choice::LeafInfill => self.infill?.name(),
            Choice::PredefinedType => self.predefined?.name(),
            Choice::Shutters => self.shutters?.name(),
            Choice::Handle => self.handle?.name(),
        };
        Some(name.into())
    }

    pub fn with(mut self, choice: Choice, text: &str) -> Result<Self, SpecError> {
        let mut set = || -> Result<(), String> {
            match choice {
                Choice::Slides => self.slides = Some(text.parse()?),
                Choice::Folds => self.folds = Some(text.parse()?),
                Choice::Opens => self.opens = Some(word(text)?),
                Choice::LeafInfill => self.infill = Some(word(text)?),
                Choice::PredefinedType => self.predefined = Some(word(text)?),
                Choice::Shutters => self.shutters = Some(word(text)?),
                Choice::Handle => self.handle = Some(word(text)?),
            }
            Ok(())
        };
        set().map_err(|problem| SpecError::general(format_args!("{choice} \"{text}\" {problem}")))?;
        Ok(self)
    }
}
