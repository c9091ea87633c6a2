//! Which geometry counts: parameters or the explicit shape.

named! {
    /// Where an element's geometry comes from.
    Source {
        /// Built from its parameters.
        Parameters = "parameters",
        /// Its type's representation map.
        Map = "map",
        /// A body of its own.
        Body = "body",
        /// Built from whatever parameters it has, and defaults, for want of anything better.
        StandIn = "stand-in",
        /// It has no geometry.
        None = "none",
        /// Built from the parameters that are nearest to its explicit shape.
        Fitted = "fitted",
    }
}

named! {
    /// The source that the user asks for.
    #[derive(Default)]
    Preference {
        /// As `ParameterTakesPrecedence` says.
        #[default]
        Auto = "auto",
        /// Parameters, wherever a layout results.
        Parameters = "parameters",
        /// The explicit shape, wherever there is one.
        Explicit = "explicit",
        /// As `Auto`, but an explicit shape gives way to the parameters that are nearest to it.
        Fitted = "fitted",
    }
}

/// The explicit shape that an element has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Explicit {
    /// Neither it nor its type has a body.
    #[default]
    None,
    /// It has a body of its own.
    Body,
    /// Its body maps its type's.
    MappedBody,
    /// Only its type has a body.
    TypeMap,
}

/// What is known of an element when its source is chosen.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Evidence {
    /// `ParameterTakesPrecedence`; `None` if it is unset or there is no type.
    pub precedence: Option<bool>,
    /// Some lining or panel dimension is above zero.
    pub dimensioned: bool,
    /// The operation or partitioning is `USERDEFINED`.
    pub user_defined: bool,
    /// The outline is known and a layout results from the parameters.
    pub buildable: bool,
    /// The outline is known and a layout results, if need be from defaults alone.
    pub outlined: bool,
    /// The explicit shape.
    pub explicit: Explicit,
}

/// The chosen source, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision {
    /// The source.
    pub source: Source,
    /// The reason, as a sentence without its full stop.
    pub reason: &'static str,
    /// Whether the user should be warned of it.
    pub warn: bool,
}

impl Evidence {
    /// Whether the outcome can depend on the parameters. If not, a reader need not resolve them.
    pub fn needs_parameters(&self, preference: Preference) -> bool {
        let asked = preference == Preference::Parameters;
        asked
            || self.explicit == Explicit::None
            || matches!(preference, Preference::Auto | Preference::Fitted) && self.precedence == Some(true)
    }

    /// Applies the precedence rule.
    pub fn decide(&self, preference: Preference) -> Decision {
        let shape = match self.explicit {
            Explicit::None => None,
            Explicit::Body => Some(Source::Body),
            Explicit::MappedBody | Explicit::TypeMap => Some(Source::Map),
        };
        let complete = self.dimensioned && self.buildable;
        let usable = complete && !(self.user_defined && shape.is_some());
        let (source, warn, reason) = match (preference, self.precedence, shape) {
            (Preference::Parameters, ..) if complete => {
                (Source::Parameters, false, "parameters were asked for")
            }
            (Preference::Parameters, ..) if self.outlined => {
                (Source::StandIn, true, "parameters were asked for but are not usable, so defaults stand in")
            }
            (Preference::Parameters, _, Some(shape)) => {
                (shape, true, "parameters were asked for but give no layout, so the explicit shape is used")
            }
            (Preference::Explicit, _, Some(shape)) => (shape, false, "the explicit shape was asked for"),
            (_, Some(true), _) if usable => (Source::Parameters, false, "ParameterTakesPrecedence is TRUE"),
            (_, Some(true), Some(shape)) => (
                shape,
                true,
                "ParameterTakesPrecedence is TRUE but the parameters are not usable, so the explicit shape is used",
            ),
            (_, _, Some(shape)) if self.explicit == Explicit::TypeMap => {
                (shape, false, "ParameterTakesPrecedence is not TRUE, and only the type has a body")
            }
            (_, Some(false), Some(shape)) => (shape, false, "ParameterTakesPrecedence is FALSE"),
            (_, None, Some(shape)) => (shape, false, "ParameterTakesPrecedence is not set"),
            (_, _, None) if self.outlined => (
                Source::StandIn,
                true,
                "it has no shape and no binding parameters, so a stand-in fills its outline",
            ),
            (_, _, None) => (Source::None, true, "it has no shape, and no outline that can be built"),
        };
        Decision { source, reason, warn }
    }
}
