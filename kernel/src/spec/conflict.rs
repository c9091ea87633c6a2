//! The values that cannot be built together.

use super::choice::{Choices, PredefinedType};
use super::error::SpecError;
use super::member::Member;
use super::outline::Outline;
use super::parameter::Parameter::{self, *};
use super::whole::Spec;

/// Something that a spec can say.
#[derive(Clone, Copy)]
enum Key {
    Value(Parameter),
    Section(Member),
    Type(PredefinedType),
    Slides,
    Folds,
    Infill,
    Shutters,
    Grid,
    Shaped,
}

use Key::*;

/// No key of `these` can stand beside one of `those`.
struct Conflict {
    these: &'static [Key],
    those: &'static [Key],
}

const FACETS: &[Key] = &[Value(Bay), Value(Bow), Value(Corner)];
const CASING: &[Key] = &[Section(Member::Casing), Value(CasingThickness)];

const CONFLICTS: &[Conflict] = &[
    Conflict { these: &[Slides], those: &[Folds] },
    Conflict {
        these: &[Slides, Folds],
        those: &[
            Grid,
            Shaped,
            Value(PivotOffset),
            Value(SplitHeight),
            Value(Drum),
            Value(Pocket),
            Value(Sectional),
            Value(FlyingMullion),
            Type(PredefinedType::LightDome),
        ],
    },
    Conflict { these: &[Value(PivotOffset)], those: &[Shaped, Value(SplitHeight), Value(HingeCount)] },
    Conflict { these: &[Value(Drum)], those: &[Shaped, Shutters] },
    Conflict { these: &[Value(Sectional)], those: &[Shutters] },
    Conflict {
        these: &[Infill],
        those: &[
            Section(Member::Sash),
            Value(PanelRows),
            Value(PanelColumns),
            Value(VisionWidth),
            Value(VisionHeight),
            Value(Drum),
        ],
    },
    Conflict { these: &[Value(Bay)], those: &[Value(Bow), Value(Corner)] },
    Conflict { these: &[Value(Corner)], those: &[Value(Bow), Value(Projection)] },
    Conflict {
        these: FACETS,
        those: &[
            Shaped,
            Shutters,
            Value(KerbHeight),
            Value(SillHorn),
            Value(SillSlope),
            Section(Member::Casing),
            Type(PredefinedType::LightDome),
        ],
    },
    Conflict { these: &[Value(KerbHeight)], those: CASING },
    Conflict {
        these: &[Value(KerbHeight)],
        those: &[
            Value(SillDepth),
            Value(SillThickness),
            Value(SillSlope),
            Value(SillHorn),
            Value(BoardDepth),
            Value(ThresholdOffset),
            Slides,
        ],
    },
    Conflict { these: &[Type(PredefinedType::Gate)], those: CASING },
    Conflict {
        these: &[Type(PredefinedType::Gate)],
        those: &[
            Grid,
            Slides,
            Section(Member::Lining),
            Value(TransomOffset),
            Value(Weathering),
            Value(KerbHeight),
            Value(Pocket),
        ],
    },
];

impl Key {
    fn is_in(self, spec: &Spec, choices: &Choices) -> bool {
        match self {
            Value(parameter) => spec.get(parameter).is_some_and(|value| value != 0.0),
            Section(member) => spec.section(member).is_some(),
            Type(predefined) => choices.predefined == Some(predefined),
            Slides => choices.slides.is_some(),
            Folds => choices.folds.is_some(),
            Infill => choices.infill.is_some(),
            Shutters => choices.shutters.is_some(),
            Grid => spec.grid.is_some(),
            Shaped => spec.contour.is_some() || spec.outline != Outline::Rectangle,
        }
    }

    fn name(self) -> String {
        String::from(match self {
            Value(parameter) => parameter.name(),
            Section(member) => member.name(),
            Type(predefined) => return format!("PredefinedType {predefined}"),
            Slides => "Slides",
            Folds => "Folds",
            Infill => "LeafInfill",
            Shutters => "Shutters",
            Grid => "Grid",
            Shaped => "Outline",
        })
    }
}

impl Spec {
    /// Names the first two of its values that cannot be built together.
    pub(crate) fn check_conflicts(&self, choices: &Choices) -> Result<(), SpecError> {
        let kind = self.kind();
        if let Some(predefined) = choices.predefined.filter(|own| own.kind().is_some_and(|own| own != kind)) {
            return Err(SpecError::general(format_args!(
                "PredefinedType {predefined} is not that of a {kind}"
            )));
        }
        let found = |keys: &[Key]| keys.iter().copied().find(|key| key.is_in(self, choices));
        for Conflict { these, those } in CONFLICTS {
            if let Some(this) = found(these)
                && let Some(that) = found(those)
            {
                let [this, that] = [this, that].map(Key::name);
                return Err(SpecError::general(format_args!("{this} and {that} cannot be built together")));
            }
        }
        Ok(())
    }
}
