//! The objects of glTF that a scene has many of.

use glam::{DAffine3, DMat4};
use serde::Serialize;

/// A JSON array, kept as text because that is a fraction of the size of its values.
#[derive(Default)]
pub(super) struct List {
    text: Vec<u8>,
    pub count: usize,
}

impl List {
    /// Returns the value's index.
    pub fn push(&mut self, value: impl Serialize) -> usize {
        self.text.push(if self.count == 0 { b'[' } else { b',' });
        // Writing a value to memory cannot fail.
        let _ = serde_json::to_writer(&mut self.text, &value);
        self.count += 1;
        self.count - 1
    }

    pub fn of(values: impl IntoIterator<Item = impl Serialize>) -> Self {
        let mut list = Self::default();
        values.into_iter().for_each(|value| _ = list.push(value));
        list
    }

    /// The pieces of its text as one more member of an object; none if it is empty.
    pub fn as_member<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a [u8]> {
        [b",\"", name.as_bytes(), b"\":", &self.text, b"]"].into_iter().filter(|_| self.count > 0)
    }
}

#[derive(Default, Serialize)]
pub(super) struct Node<'a> {
    pub name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extras: Option<Extras<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mesh: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub matrix: Option<[f64; 16]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub translation: Option<[f64; 3]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rotation: Option<[f64; 4]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<usize>,
}

impl Node<'_> {
    pub fn placed(self, map: &DAffine3) -> Self {
        let numbers = || DMat4::from(*map).to_cols_array().map(|value| value + 0.0);
        Self { matrix: (*map != DAffine3::IDENTITY).then(numbers), ..self }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Extras<'a> {
    Element {
        #[serde(rename = "GlobalId")]
        global_id: &'a str,
        kind: &'a str,
        source: &'a str,
    },
    Symbol {
        #[serde(rename = "SymbolOf")]
        of: &'a str,
    },
}

#[derive(PartialEq, Eq, Hash, Serialize)]
pub(super) struct Primitives {
    pub name: String,
    pub primitives: Vec<Primitive>,
}

#[derive(PartialEq, Eq, Hash, Serialize)]
pub(super) struct Primitive {
    pub attributes: Attributes,
    pub indices: usize,
    pub material: usize,
}

#[derive(PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub(super) struct Attributes {
    pub position: usize,
    pub normal: usize,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Accessor<'a> {
    pub byte_offset: usize,
    pub component_type: u32,
    pub count: usize,
    pub r#type: &'a str,
    /// As `f64`, so that a reader in either precision finds the very numbers of the data.
    #[serde(skip_serializing_if = "<[f64]>::is_empty")]
    pub min: &'a [f64],
    #[serde(skip_serializing_if = "<[f64]>::is_empty")]
    pub max: &'a [f64],
    pub buffer_view: usize,
}
