//! Which elements a rule is for.

use crate::{Element, Marks, Room};
use jamb_kernel::Kind;

/// All of these must hold. Each list is of patterns, of which one must match; an empty one asks nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Scope {
    pub kind: Option<Kind>,
    pub rooms: Vec<String>,
    pub types: Vec<String>,
    pub properties: Vec<(String, Vec<String>)>,
}

/// Whether `text` is the pattern in any letter case, where `*` stands for any letters.
fn matches(pattern: &str, text: &str) -> bool {
    let (pattern, text) = (pattern.trim().to_lowercase(), text.trim().to_lowercase());
    let Some((first, pattern)) = pattern.split_once('*') else { return pattern == text };
    let (middle, last) = pattern.rsplit_once('*').unwrap_or(("", pattern));
    let between = text.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    between
        .and_then(|between| {
            middle.split('*').try_fold(between, |rest, piece| Some(rest.split_once(piece)?.1))
        })
        .is_some()
}

fn any_matches<'a>(patterns: &[String], texts: impl IntoIterator<Item = Option<&'a str>>) -> bool {
    patterns.is_empty()
        || texts.into_iter().flatten().any(|text| patterns.iter().any(|pattern| matches(pattern, text)))
}

impl Scope {
    pub fn holds_room(&self, room: &Room) -> bool {
        any_matches(&self.rooms, [room.number.as_deref(), room.name.as_deref()])
    }

    pub fn holds(&self, element: &Element, marks: &Marks) -> bool {
        let has = |(name, patterns): &(String, Vec<String>)| {
            let (stated, found) = (
                element.description.stated(),
                element.description.origin.properties(&[name]).pop().flatten(),
            );
            // A catalogue keeps these two under keys of its own.
            let of_row = match name.rsplit('.').next().unwrap_or(name).to_lowercase().as_str() {
                "firerating" => stated.fire_rating.clone(),
                "isexternal" => stated.is_external.map(|flag| flag.to_string()),
                _ => None,
            };
            let texts = found.map_or([of_row.filter(|_| element.id().is_none()), None], |own| {
                [own.text(), own.flag().map(|flag| flag.to_string())]
            });
            any_matches(patterns, texts.iter().map(Option::as_deref))
        };
        self.kind.is_none_or(|kind| kind == element.kind())
            && (self.rooms.is_empty()
                || [&marks.from_room, &marks.to_room].into_iter().flatten().any(|room| self.holds_room(room)))
            && any_matches(
                &self.types,
                [Some(&*marks.type_mark), element.type_name(), Some(element.family())],
            )
            && self.properties.iter().all(has)
    }
}

#[cfg(test)]
#[test]
fn a_star_stands_for_any_letters() {
    assert!(
        matches("wc*", "WC Herren")
            && matches("*room*2", "Bedroom 2")
            && matches("*", "")
            && matches("Hall", "hall")
    );
    assert!(!matches("wc", "WC Herren") && !matches("a*a", "a") && !matches("*b*a*", "ab"));
}
