use super::role::Role;
use std::sync::LazyLock;

/// How a surface looks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Appearance {
    /// The name of its material or style.
    #[cfg_attr(feature = "serde", serde(with = "crate::shared"))]
    pub name: std::sync::Arc<str>,
    /// Red, green and blue in sRGB, from 0 to 1.
    pub colour: [f32; 3],
    /// 1 if it is opaque, 0 if it is clear.
    pub opacity: f32,
}

impl Appearance {
    /// Values outside 0 to 1 are clamped.
    pub fn new(name: &str, colour: [f32; 3], opacity: f32) -> Self {
        let unit = |value: f32| if value > 0.0 { value.min(1.0) } else { 0.0 };
        Self { name: name.into(), colour: colour.map(unit), opacity: unit(opacity) }
    }

    /// The look of a part that has no material.
    pub fn of(role: Role) -> Self {
        static ALL: LazyLock<Vec<Appearance>> =
            LazyLock::new(|| Role::ALL.iter().copied().map(Appearance::usual).collect());
        ALL[role as usize].clone()
    }

    fn usual(role: Role) -> Self {
        match role {
            Role::Glazing | Role::Drum => Self::new("Glass", [0.62, 0.8, 0.9], 0.3),
            Role::Leaf | Role::Infill => Self::new("Panel", [0.76, 0.6, 0.42], 1.0),
            Role::Spacer => Self::new("Spacer", [0.2, 0.21, 0.22], 1.0),
            Role::Gasket => Self::new("Gasket", [0.1, 0.1, 0.1], 1.0),
            Role::Shutter => Self::new("Shutter", [0.3, 0.44, 0.4], 1.0),
            Role::Sash | Role::Bead | Role::Muntin | Role::Interlock => {
                Self::new("Sash", [0.93, 0.92, 0.89], 1.0)
            }
            Role::Handle | Role::Threshold | Role::Sill | Role::Hinge | Role::Track | Role::Drip => {
                Self::new("Metal", [0.5, 0.52, 0.55], 1.0)
            }
            Role::Body => Self::new("Body", [0.75, 0.75, 0.75], 1.0),
            _ => Self::new("Frame", [0.84, 0.82, 0.78], 1.0),
        }
    }
}

/// The materials of a door or window, under the constituent names that IFC gives them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Materials {
    /// For lining, bars, casing and threshold.
    pub lining: Option<Appearance>,
    /// For leaves, sashes and infill. It falls back to the lining's.
    pub framing: Option<Appearance>,
    /// For panes.
    pub glazing: Option<Appearance>,
}

impl Materials {
    /// The look of a part with this role.
    pub fn appearance(&self, role: Role) -> Appearance {
        let given = match role {
            Role::Glazing | Role::Drum => self.glazing.as_ref(),
            Role::Leaf
            | Role::Sash
            | Role::Infill
            | Role::Body
            | Role::Bead
            | Role::Muntin
            | Role::Shutter
            | Role::Interlock => self.framing.as_ref().or(self.lining.as_ref()),
            Role::Handle | Role::Sill | Role::Spacer | Role::Hinge | Role::Gasket | Role::Drip => None,
            _ => self.lining.as_ref(),
        };
        given.cloned().unwrap_or_else(|| Appearance::of(role))
    }
}
