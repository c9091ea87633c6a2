//! One row for all the types that share a name.

use super::Row;
use crate::{Element, Model, Unit};
use serde_json::{Map, Value, json};
use std::collections::BTreeMap;

pub(super) const COLUMNS: &[&str] =
    &["type_name", "kind", "count", "operations", "hands", "sizes", "storeys"];

impl Element {
    /// The name of its type, or else its own without the number that Revit puts after a colon.
    pub(crate) fn family(&self) -> &str {
        let name = self.name().unwrap_or_default();
        let numbered =
            name.rsplit_once(':').filter(|(_, number)| number.bytes().all(|byte| byte.is_ascii_digit()));
        self.type_name().or(numbered.map(|(family, _)| family)).unwrap_or(name)
    }
}

/// How often each value occurs.
fn counted(values: impl Iterator<Item = String>) -> Value {
    let mut counts = BTreeMap::<String, usize>::new();
    values.for_each(|value| *counts.entry(value).or_default() += 1);
    counts.into_iter().collect()
}

pub(super) fn rows(model: &Model, unit: Unit) -> Vec<Row> {
    let mut groups = BTreeMap::<_, Vec<&Element>>::new();
    model
        .elements
        .iter()
        .for_each(|element| groups.entry((element.kind(), element.family())).or_default().push(element));
    let size = |element: &&Element| {
        let [width, height] = element.size().map(|size| size.map(|size| unit.of((size * 1e4).round() / 1e4)));
        Some(format!("{} x {}", width?, height?))
    };
    let row = |((kind, name), members): ((jamb_kernel::Kind, &str), Vec<&Element>)| {
        let values = [
            json!(name),
            json!(kind.name()),
            json!(members.len()),
            counted(members.iter().map(|element| element.operation.to_string())),
            counted(members.iter().filter_map(|element| Some(element.hand()?.to_string()))),
            counted(members.iter().filter_map(size)),
            counted(members.iter().filter_map(|element| Some(element.storey()?.into()))),
        ];
        COLUMNS.iter().map(|column| column.to_string()).zip(values).collect::<Map<_, _>>()
    };
    groups.into_iter().map(row).collect()
}
