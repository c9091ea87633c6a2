//! Named values: the form in which parameters and options pass between jamb and its callers.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The value of one of [`Keys`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// No value: the key counts as not given.
    Unset,
    /// Yes or no.
    Flag(bool),
    /// A number. A length is in the unit of its keys.
    Number(f64),
    /// A name, or a length with its unit, such as `36in`.
    Text(String),
    /// Several values, such as the corners of an outline.
    List(Vec<Value>),
    /// Keys of its own, such as those of a grid.
    Table(Keys),
}

/// Values by name, in the order that they are given. A name may be in any letter case, with or without
/// underscores. With `serde` they are a map, such as an object of JSON.
///
/// ```
/// let keys = jamb::Keys::new().with("Operation", "SINGLE_SWING_LEFT").with("lining_thickness", 50);
/// assert_eq!(keys.get("LiningThickness"), Some(&jamb::Value::Number(50.0)));
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Keys(Vec<(String, Value)>);

/// Whether two names are equal but for letter case and separators.
pub(crate) fn is_same_name(a: &str, b: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(|byte| !b" _-".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    }
    letters(a).eq(letters(b))
}

impl Keys {
    /// With no values.
    pub fn new() -> Self {
        Self::default()
    }

    /// With a value, in the place of any that the name has.
    #[must_use]
    pub fn with(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.set(name, value);
        self
    }

    /// Sets a value, in the place of any that the name has.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        match self.0.iter_mut().find(|(known, _)| is_same_name(known, name)) {
            Some((_, old)) => *old = value.into(),
            None => self.push(name, value),
        }
    }

    /// The value of a name, unless it is unset.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.given().find(|(known, _)| is_same_name(known, name)).map(|(_, value)| value)
    }

    /// Each name with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// As [`iter`](Self::iter), without those that are unset.
    pub(crate) fn given(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.iter().filter(|(_, value)| **value != Value::Unset)
    }

    /// Adds a value at the end, without a look at the names that there are.
    pub(crate) fn push(&mut self, name: &str, value: impl Into<Value>) {
        self.0.push((name.into(), value.into()));
    }

    /// As [`push`](Self::push), if there is a value.
    pub(crate) fn push_some(&mut self, name: &str, value: Option<impl Into<Value>>) {
        self.0.extend(value.map(|value| (name.into(), value.into())));
    }

    pub(crate) fn remove(&mut self, name: &str) {
        self.0.retain(|(known, _)| !is_same_name(known, name));
    }

    /// As a JSON object.
    pub fn to_json(&self) -> String {
        // Nothing in keys can fail to be written.
        serde_json::to_string(self).unwrap_or_default()
    }
}

/// A name that stands twice is kept twice, so that whoever reads the keys can refuse it.
impl<Name: Into<String>, Given: Into<Value>> FromIterator<(Name, Given)> for Keys {
    fn from_iter<Pairs: IntoIterator<Item = (Name, Given)>>(pairs: Pairs) -> Self {
        Self(pairs.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }
}

impl Value {
    /// Its number, if it is one.
    pub fn as_number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// Its text, if it is text.
    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// The number as an integer, if it is whole and small enough for every whole number near it to be exact.
    pub(crate) fn as_integer(&self) -> Option<i64> {
        const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
        self.as_number()
            .filter(|number| number.fract() == 0.0 && number.abs() < EXACT)
            .map(|whole| whole as i64)
    }

    pub(crate) fn from_json(json: serde_json::Value) -> Self {
        use serde_json::Value as Json;
        match json {
            Json::Null => Self::Unset,
            Json::Bool(flag) => Self::Flag(flag),
            Json::Number(number) => number.as_f64().into(),
            Json::String(text) => Self::Text(text),
            Json::Array(items) => Self::List(items.into_iter().map(Self::from_json).collect()),
            Json::Object(map) => Self::Table(Keys::from_json(map)),
        }
    }
}

impl Keys {
    fn from_json(map: serde_json::Map<String, serde_json::Value>) -> Self {
        map.into_iter().map(|(name, json)| (name, Value::from_json(json))).collect()
    }
}

macro_rules! conversions {
    ($($source:ty => $variant:ident),+) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )+};
}

conversions!(bool => Flag, f64 => Number, i32 => Number, u32 => Number, &str => Text, String => Text, Keys => Table);

impl<Item: Into<Value>> From<Vec<Item>> for Value {
    fn from(items: Vec<Item>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

impl<Item: Into<Value>, const COUNT: usize> From<[Item; COUNT]> for Value {
    fn from(items: [Item; COUNT]) -> Self {
        Vec::from(items).into()
    }
}

impl<Given: Into<Value>> From<Option<Given>> for Value {
    fn from(value: Option<Given>) -> Self {
        value.map_or(Self::Unset, Into::into)
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Unset => serializer.serialize_unit(),
            Self::Flag(flag) => flag.serialize(serializer),
            Self::Number(_) if let Some(whole) = self.as_integer() => whole.serialize(serializer),
            Self::Number(number) => number.serialize(serializer),
            Self::Text(text) => text.serialize(serializer),
            Self::List(items) => items.serialize(serializer),
            Self::Table(keys) => keys.serialize(serializer),
        }
    }
}

impl Serialize for Keys {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(deserializer).map(Self::from_json)
    }
}

impl<'de> Deserialize<'de> for Keys {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(deserializer).map(Self::from_json)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_takes_the_place_of_its_name_in_any_spelling() {
        let keys = Keys::new().with("LiningDepth", 100).with("Name", "A").with("lining_depth", None::<f64>);
        assert_eq!((keys.iter().count(), keys.get("liningDepth")), (2, None));
    }

    #[test]
    fn keys_pass_through_json() {
        let text =
            r#"{"Width":900,"Share":0.6,"Tracks":true,"Outline":[[0,0],["1 m",0]],"Grid":{"fill":null}}"#;
        assert_eq!(serde_json::from_str::<Keys>(text).unwrap().to_json(), text);
    }
}
