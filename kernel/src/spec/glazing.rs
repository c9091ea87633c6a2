//! The make-up of glass.

use super::error::SpecError;
use std::fmt;
use std::str::FromStr;

/// Four sheets and their three cavities.
const MAX_LAYERS: usize = 7;
/// The thinnest and the thickest sheet or cavity, in metres.
const LAYERS: std::ops::RangeInclusive<f64> = 0.001..=0.2;

/// A single sheet or an insulating unit: glass and cavities in turn, from -y to +y.
///
/// ```
/// let unit: jamb_kernel::Glazing = "4-16-4".parse()?;
/// assert!(unit.layers().len() == 3 && (unit.thickness() - 0.024).abs() < 1e-12);
/// assert_eq!("33.1 / 14Ar / 4".parse::<jamb_kernel::Glazing>()?.to_string(), "6.38-14-4");
/// # Ok::<(), jamb_kernel::SpecError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(into = "String", try_from = "String")
)]
pub struct Glazing {
    layers: [f64; MAX_LAYERS],
    count: usize,
}

impl Glazing {
    /// From the thickness of each sheet and cavity, in metres.
    pub fn new(layers: &[f64]) -> Result<Self, SpecError> {
        if layers.len().is_multiple_of(2) || layers.len() > MAX_LAYERS {
            return Err(SpecError::general(
                "Glazing must be one to four sheets with a cavity between each two, as in 4-16-4",
            ));
        }
        if !layers.iter().all(|layer| LAYERS.contains(layer)) {
            return Err(SpecError::general("Glazing must have sheets and cavities of 1 to 200 mm"));
        }
        let mut all = [0.0; MAX_LAYERS];
        all[..layers.len()].copy_from_slice(layers);
        Ok(Self { layers: all, count: layers.len() })
    }

    pub(crate) fn sheet(thickness: f64) -> Self {
        Self { layers: std::array::from_fn(|index| if index == 0 { thickness } else { 0.0 }), count: 1 }
    }

    /// The thickness of each sheet and cavity.
    pub fn layers(&self) -> &[f64] {
        &self.layers[..self.count]
    }

    /// The thickness of the whole.
    pub fn thickness(&self) -> f64 {
        self.layers.iter().sum()
    }
}

/// A layer in millimetres, perhaps with letters for its gas or coating.
fn layer(text: &str) -> Option<f64> {
    /// The thickness of one interlayer of laminated glass, in millimetres.
    const FOIL: f64 = 0.38;
    let number = text
        .trim()
        .trim_end_matches(|letter: char| letter.is_alphabetic() || letter == ' ')
        .replace(',', ".");
    let millimetres = match *number.as_bytes() {
        // The trade writes two plies of 4 mm with two interlayers as 44.2.
        [a @ b'3'..=b'8', b @ b'3'..=b'8', b'.', foils @ b'1'..=b'8'] => {
            f64::from(a - b'0' + b - b'0') + FOIL * f64::from(foils - b'0')
        }
        _ => number.parse().ok()?,
    };
    Some(millimetres / 1e3)
}

/// Millimetres, joined by `-`, `/` or `+`.
impl FromStr for Glazing {
    type Err = SpecError;

    fn from_str(text: &str) -> Result<Self, SpecError> {
        let layers: Option<Vec<f64>> = text.split(['-', '/', '+', '–']).map(layer).collect();
        layers.and_then(|layers| Self::new(&layers).ok()).ok_or_else(|| {
            SpecError::general(format_args!(
                "Glazing \"{text}\" is not like 4-16-4: one to four sheets with a cavity between each two, each of 1 to 200 mm"
            ))
        })
    }
}

impl fmt::Display for Glazing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let millimetres = self.layers().iter().map(|layer| ((layer * 1e6).round() / 1e3).to_string());
        f.pad(&millimetres.collect::<Vec<_>>().join("-"))
    }
}

impl From<Glazing> for String {
    fn from(glazing: Glazing) -> Self {
        glazing.to_string()
    }
}

impl TryFrom<String> for Glazing {
    type Error = SpecError;

    fn try_from(text: String) -> Result<Self, SpecError> {
        text.parse()
    }
}
