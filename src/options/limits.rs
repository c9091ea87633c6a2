//! The range of each option that is a number. The command and every binding check their values here.

use crate::Error;
use jamb_kernel::Thermal;

/// The values that one option can have.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    /// The option's name.
    pub key: &'static str,
    least: f64,
    most: f64,
    /// What a message says after the two numbers.
    meaning: &'static str,
}

/// No length of a door, a window or a storey is greater, in metres. It is the limit of parameters too.
const LONGEST: f64 = 100.0;

impl Limit {
    /// From a micrometre, under which 32-bit corners are noise, to what leaves no curve.
    pub const TOLERANCE: Self = Self { key: "tolerance", least: 1e-6, most: 1.0, meaning: ", in metres" };
    /// How far panels are open.
    pub const OPEN: Self = Self { key: "open", least: 0.0, most: 1.0, meaning: "" };
    /// From full size to a map's.
    pub const SCALE: Self =
        Self { key: "scale", least: 1.0, most: 10_000.0, meaning: ", where 100 is 1:100" };
    /// How far open a plan draws a leaf. At less, its lines run into the wall's.
    pub const SWING_ANGLE: Self =
        Self { key: "swing_angle", least: 15.0, most: 90.0, meaning: ", in degrees" };
    /// How far above the floor a plan is cut.
    pub const CUT_HEIGHT: Self = Self::length("cut_height");
    /// The clear width that every door must have.
    pub const MIN_CLEAR_WIDTH: Self = Self::length("min_clear_width");
    /// The width of a symbol's strokes.
    pub const LINE_WIDTH: Self = Self::length("line_width");
    /// The U-value of glass.
    pub const UG: Self = Self::transmittance("ug");
    /// The U-value of frames.
    pub const UF: Self = Self::transmittance("uf");
    /// The linear transmittance of the glass's edge.
    pub const PSI: Self = Self::transmittance("psi");
    /// The U-value of solid leaves and panels.
    pub const UPANEL: Self = Self::transmittance("upanel");
    /// More threads than any machine has a use for are refused.
    pub const THREADS: Self = Self { key: "threads", least: 1.0, most: 1024.0, meaning: "" };

    /// A bare number that is greater is more likely inches or millimetres than metres, so it needs its unit.
    pub const LONGEST_BARE: f64 = 20.0;

    const fn length(key: &'static str) -> Self {
        Self { key, least: 0.0, most: LONGEST, meaning: ", in metres" }
    }

    const fn transmittance(key: &'static str) -> Self {
        Self { key, least: 0.0, most: Thermal::MOST, meaning: "" }
    }

    /// The value, if it is in range. The error goes on from the option's name.
    pub fn admit(&self, value: f64) -> Result<f64, String> {
        let Self { least, most, meaning, .. } = *self;
        match (least..=most).contains(&value) {
            true => Ok(value),
            false => Err(format!("must be from {least} to {most}{meaning}")),
        }
    }

    /// As [`admit`](Self::admit), with an error that names the option.
    pub fn check(&self, value: f64) -> Result<f64, Error> {
        self.admit(value).map_err(|problem| Error::option(self.key, problem))
    }

    pub(crate) fn check_thermal(thermal: &Thermal) -> Result<(), Error> {
        let check =
            |limit: Self, value: Option<f64>| value.map_or(Ok(()), |value| limit.check(value).map(drop));
        check(Self::UG, thermal.ug)?;
        check(Self::UF, thermal.uf)?;
        check(Self::PSI, thermal.psi)?;
        check(Self::UPANEL, thermal.upanel)
    }

    /// The nearest value that is in range. NaN stays.
    pub fn clamp(&self, value: f64) -> f64 {
        value.clamp(self.least, self.most)
    }
}
