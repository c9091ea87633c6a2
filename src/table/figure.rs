//! Figures as tables state them.

use crate::Unit;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value};

/// The decimals of a point of the world, in metres, and of a default that is a share.
pub(crate) const WORLD: i32 = 6;
/// The decimals of a ratio of two areas.
pub(crate) const RATIO: i32 = 4;
/// The decimals of an area: 10 square millimetres.
const AREA: i32 = 5;
/// The decimals of a volume: 100 cubic millimetres, so that a handle has one.
const VOLUME: i32 = 7;

pub(crate) fn rounded(value: f64, decimals: i32) -> f64 {
    /// Whole millimetres often give an exact half. That is rounded up whichever side the noise of computing put it.
    const NUDGE: f64 = 1.0 + 1e-13;
    let scale = 10_f64.powi(decimals);
    (value * scale * NUDGE).round() / scale + 0.0
}

impl Unit {
    /// A length in this unit, to about a hundredth of a millimetre.
    pub(crate) fn length(self, metres: f64) -> f64 {
        rounded(metres / self.metres(), (self.metres() * 1e5).log10().round() as i32)
    }

    /// A length as a drawing states it: to a millimetre, or to a sixteenth of an inch.
    pub(crate) fn drawn(self, metres: f64) -> String {
        let sixteenths = (metres.abs() / Self::Inch.metres() * 16.0).round() as u64;
        let inches = |sixteenths: u64| match (sixteenths / 16, sixteenths % 16) {
            (whole, 0) => format!("{whole}\""),
            (whole, rest) => {
                format!("{whole} {}/{}\"", rest >> rest.trailing_zeros(), 16 >> rest.trailing_zeros())
            }
        };
        let sign = if metres < 0.0 && sixteenths > 0 { "-" } else { "" };
        match self {
            Self::Foot => format!("{sign}{}'-{}", sixteenths / 192, inches(sixteenths % 192)),
            Self::Inch => format!("{sign}{}", inches(sixteenths)),
            _ => {
                jamb_export::Decimal(metres / self.metres(), (self.metres() * 1000.0).log10().round() as u32)
                    .to_string()
            }
        }
    }

    pub(crate) fn area(self, square_metres: f64) -> f64 {
        rounded(square_metres / self.large().metres().powi(2), AREA)
    }

    pub(crate) fn volume(self, cubic_metres: f64) -> f64 {
        rounded(cubic_metres / self.large().metres().powi(3), VOLUME)
    }

    /// The unit whose square and cube measure areas and volumes.
    pub(crate) fn large(self) -> Self {
        if matches!(self, Self::Inch | Self::Foot) { Self::Foot } else { Self::Metre }
    }
}

/// The fields of a row.
pub(crate) fn by_name(row: impl Serialize) -> Map<String, Value> {
    match serde_json::to_value(row) {
        Ok(Value::Object(fields)) => fields,
        _ => Map::new(),
    }
}

/// Values by name, which keep their order as an object of JSON.
#[derive(Default)]
pub(crate) struct Named<T>(Vec<(&'static str, T)>);

impl<T: PartialEq> Named<T> {
    /// The names that have this value.
    pub fn names_of(&self, wanted: &T) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter(move |(_, value)| value == wanted).map(|(name, _)| *name)
    }
}

impl Named<f64> {
    pub fn to_value(&self) -> Value {
        self.0.iter().copied().collect()
    }
}

impl<T> FromIterator<(&'static str, T)> for Named<T> {
    fn from_iter<Entries: IntoIterator<Item = (&'static str, T)>>(entries: Entries) -> Self {
        Self(entries.into_iter().collect())
    }
}

impl<T: Serialize> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}
