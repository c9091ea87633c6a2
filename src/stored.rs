//! The text of an entry as written IFC carries it.

use crate::catalogue::Digits;
use crate::description::Fitted;
use crate::{Entry, Keys, Options, Unit};
use serde::{Deserialize, Serialize};

/// The newest format that can be read.
const FORMAT: u32 = 1;

/// An entry without what IFC has a place for: its placement, its GlobalId, its mark and its properties.
#[derive(Clone, Debug)]
pub(crate) struct StoredEntry {
    pub entry: Entry,
    /// What is known of the body that it was fitted to.
    pub fitted: Option<Fitted>,
    /// The entry is a type itself. Any other type was only made for its occurrences.
    pub is_type: bool,
}

#[derive(Serialize, Deserialize)]
struct Json {
    format: u32,
    /// With lengths in metres.
    keys: Keys,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    deviation: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    basis: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    glass: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    is_type: bool,
}

impl StoredEntry {
    pub fn to_text(&self) -> String {
        let json = Json {
            format: FORMAT,
            keys: self.entry.spelt(Unit::Metre, Digits::Exact),
            deviation: self.fitted.map(|fitted| fitted.deviation),
            basis: self.fitted.and_then(|fitted| Some(fitted.basis?.name().into())),
            glass: self.fitted.and_then(|fitted| Some(fitted.glass?.name().into())),
            is_type: self.is_type,
        };
        // Nothing in it can fail to be written.
        serde_json::to_string(&json).unwrap_or_default()
    }

    /// The error says why it cannot be read.
    pub fn from_text(text: &str) -> Result<Self, String> {
        let Json { format, keys, deviation, basis, glass, is_type } =
            serde_json::from_str(text).map_err(|error| error.to_string())?;
        if format > FORMAT {
            return Err(format!("it has format {format}, and this jamb reads format {FORMAT}"));
        }
        // With no folder, a file cannot make its reader open another.
        let options = Options::default().with_unit(Unit::Metre);
        let entry = Entry::from_keys(&keys, &options).map_err(|error| error.to_string())?;
        let [basis, glass] = [basis, glass].map(|name| name?.parse().ok());
        let fitted = deviation.map(|deviation| Fitted { deviation, basis, glass });
        Ok(Self { entry, fitted, is_type })
    }

    /// Whether `text` is that of a type, without building its entry.
    pub fn is_of_a_type(text: &str) -> bool {
        serde_json::from_str::<Json>(text).is_ok_and(|json| json.is_type)
    }
}
