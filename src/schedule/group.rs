//! One row for all the types that share a name.

use crate::table::Column;
use crate::table::figure::rounded;
use crate::{Element, Model, Unit};
use serde::Serialize;
use std::collections::BTreeMap;

pub(super) const COLUMNS: &[Column<'static>] = &[
    Column::plain("type_name"),
    Column::plain("kind"),
    Column::plain("count"),
    Column::plain("operations"),
    Column::plain("hands"),
    Column::length("sizes"),
    Column::plain("storeys"),
    Column::length("depths"),
    Column::plain("type_marks"),
];

/// How often each value occurs.
type Counts = BTreeMap<String, usize>;

/// Its fields are the keys of JSON, in their order.
#[derive(Serialize)]
pub(super) struct Group<'a> {
    type_name: &'a str,
    kind: &'static str,
    count: usize,
    operations: Counts,
    hands: Counts,
    sizes: Counts,
    storeys: Counts,
    depths: Counts,
    type_marks: Counts,
}

/// Doors first, and then by name.
pub(super) fn groups(model: &Model, unit: Unit) -> Vec<Group<'_>> {
    let mut families = BTreeMap::<_, Vec<&Element>>::new();
    for element in model.elements() {
        families.entry((element.kind(), element.family())).or_default().push(element);
    }
    let groups = families.into_iter().map(|((kind, type_name), members)| Group {
        type_name,
        kind: kind.name(),
        count: members.iter().map(|element| element.description.quantity()).sum(),
        operations: counted(&members, |element| Some(element.operation().to_string())),
        hands: counted(&members, |element| Some(element.hand()?.to_string())),
        sizes: counted(&members, |element| size(element, unit)),
        storeys: counted(&members, |element| Some(element.storey()?.into())),
        depths: counted(&members, |element| depth(element, unit)),
        type_marks: counted(&members, |element| Some(model.register().of(element).type_mark.clone())),
    });
    groups.collect()
}

fn counted(members: &[&Element], value: impl Fn(&Element) -> Option<String>) -> Counts {
    let mut counts = Counts::new();
    for element in members {
        if let Some(value) = value(element) {
            *counts.entry(value).or_default() += element.description.quantity();
        }
    }
    counts
}

/// The decimals of a size in metres, so that the noise of measuring does not split a count.
const DECIMALS: i32 = 4;

/// The depth of its lining.
fn depth(element: &Element, unit: Unit) -> Option<String> {
    Some(unit.length(rounded(element.description.lining_depth()?, DECIMALS)).to_string())
}

fn size(element: &Element, unit: Unit) -> Option<String> {
    let [width, height] = element.size().map(|size| size.map(|size| unit.length(rounded(size, DECIMALS))));
    Some(format!("{} x {}", width?, height?))
}
