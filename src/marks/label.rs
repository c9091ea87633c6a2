//! A name for each element that no other has.

use super::{Marks, Taken, letter};
use crate::Element;
use crate::building::Building;
use jamb_kernel::parallel::*;
use jamb_profiles::Arrange;
use rustc_hash::FxHashMap;

/// Whether a person would write this on a plan, and it is no exporter's id or description.
pub(crate) fn is_written_by_hand(text: &str) -> bool {
    /// A longer name describes the type.
    const LETTERS: usize = 16;
    /// More digits in a row are a counter's.
    const DIGITS: usize = 4;
    let small = text.to_lowercase();
    let numbers = || small.split(|letter: char| !letter.is_ascii_digit());
    let bare = small.replace(' ', "");
    let has_size = bare.match_indices(['x', '×']).any(|(at, sign)| {
        bare[..at].ends_with(|own: char| own.is_ascii_digit() || "\"m".contains(own))
            && bare[at + sign.len()..].starts_with(|own: char| own.is_ascii_digit())
    });
    let is_hexadecimal = small.len() >= 8
        && small.replace('-', "").bytes().all(|byte| byte.is_ascii_hexdigit())
        && !small.get(..8).is_some_and(|start| start.contains('-'));
    text.chars().count() <= LETTERS
        && text.contains(char::is_alphanumeric)
        && !text.contains(|letter: char| letter.is_control() || ":#$<>".contains(letter))
        && numbers().all(|digits| digits.len() <= DIGITS)
        && !(has_size || is_hexadecimal || small.starts_with("ifc"))
        && !["door", "window", "tür", "fenster", "porte", "fenêtre", "default", "unnamed", "n/a", "none"]
            .contains(&&*small)
}

/// Its own mark and name, as far as they could be its label.
pub(super) fn own_names(element: &Element) -> impl Iterator<Item = &str> {
    let stated = element.description.stated();
    // Revit ends a name with the id that it also writes as the tag.
    let is_id =
        |mark: &str| element.name().and_then(|name| name.rsplit_once(':')).is_some_and(|(_, id)| id == mark);
    let names = [stated.label.as_deref(), stated.mark.as_deref().filter(|mark| !is_id(mark)), element.name()];
    names.into_iter().flatten().map(str::trim).filter(|name| is_written_by_hand(name))
}

pub(super) fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A few letters for a storey: `L2` for `Level 2`, and `GF` for `Ground floor`.
fn storey_code(name: &str) -> String {
    let words: Vec<&str> =
        name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let is_negative = |number: &str| {
        name.split_whitespace()
            .any(|word| word.strip_prefix('-').is_some_and(|rest| rest.starts_with(number)))
    };
    let code = match (&words[..], words.iter().find(|word| is_number(word) && word.len() <= 2)) {
        (_, Some(number)) => {
            format!("{}{}", if is_negative(number) { 'B' } else { 'L' }, number.parse::<u8>().unwrap_or(0))
        }
        ([word], _) => word.chars().take(if word.chars().count() <= 4 { 4 } else { 2 }).collect(),
        _ => words.iter().filter_map(|word| word.chars().next()).take(3).collect(),
    };
    code.to_uppercase()
}

/// What a made label starts with: the number of the room that it opens to, or else its storey.
fn prefix(element: &Element, marks: &Marks, building: &Building) -> String {
    /// A longer number is a name.
    const LETTERS: usize = 8;
    let numbers = [&marks.to_room, &marks.from_room]
        .into_iter()
        .flatten()
        .filter_map(|room| Some(room.number.as_ref()?.trim()));
    let room = { numbers }.find(|number| {
        number.chars().count() <= LETTERS
            && number.contains(|letter: char| letter.is_ascii_digit())
            && !number.contains(' ')
            && is_written_by_hand(number)
    });
    let storey = || {
        element
            .storey()
            .filter(|_| element.description.origin.listed().is_none() || building.storeys.len() > 1)
            .map(storey_code)
            .filter(|code| !code.is_empty())
    };
    let place = room.map(String::from).or_else(storey).filter(|_| !element.is_type);
    place
        .map_or(format!("{}-", letter(element.kind())), |place| format!("{place}-{}", letter(element.kind())))
}

/// How many elements have a name.
#[derive(Clone, Copy, PartialEq)]
enum Holders {
    One,
    /// It is a number. Revit numbers doors and windows apart, so that it needs its letter.
    OneOfEachKind,
    Many,
}

/// One of an element's own names.
struct Name<'a> {
    text: &'a str,
    holders: Holders,
    /// It without its digits, if that is more than a mark has.
    pattern: Option<String>,
}

impl<'a> Name<'a> {
    fn all(elements: &'a [Element], index: usize, taken: &Taken) -> Vec<Self> {
        /// The most letters before the number of a mark.
        const LETTERS: usize = 3;
        let element = &elements[index];
        // An unused type takes nothing from what occurs.
        let is_rival = |&other: &usize| other != index && (element.is_type || !elements[other].is_type);
        let name = |text: &'a str| {
            let mut rivals = taken.holders(text).filter(is_rival).map(|other| elements[other].kind());
            let holders = match (rivals.next(), rivals.next()) {
                (None, _) => Holders::One,
                (Some(kind), None) if is_number(text) && kind != element.kind() => Holders::OneOfEachKind,
                _ => Holders::Many,
            };
            let letters = text.chars().filter(|letter| !letter.is_ascii_digit());
            Self { text, holders, pattern: (letters.clone().count() > LETTERS).then(|| letters.collect()) }
        };
        own_names(element).map(name).collect()
    }
}

/// An element that gets a made label.
struct Unlabelled {
    index: usize,
    /// The place of what its label starts with. Neighbours share it.
    prefix: usize,
}

/// `types` has the places of each type's members.
pub(super) fn assign(
    elements: &[Element],
    building: &Building,
    types: &[Vec<usize>],
    taken: &mut Taken,
    marks: &mut [Marks],
) {
    let names: Vec<Vec<Name<'_>>> =
        (0..elements.len()).into_par_iter().map(|index| Name::all(elements, index, taken)).collect();
    let needs_letter = names.iter().flatten().any(|name| name.holders == Holders::OneOfEachKind);
    // Where most names of one pattern repeat, they are an exporter's, and so are the few that do not.
    let mut surplus = FxHashMap::<&str, isize>::default();
    let of_occurrences = names.iter().zip(elements).filter(|(_, element)| !element.is_type);
    for name in of_occurrences.flat_map(|(names, _)| names) {
        if let Some(pattern) = &name.pattern {
            *surplus.entry(pattern).or_default() += if name.holders == Holders::One { 1 } else { -1 };
        }
    }
    let is_usable = |name: &&Name<'_>| {
        name.holders != Holders::Many
            && name.pattern.as_deref().and_then(|it| surplus.get(it)).is_none_or(|&it| it >= 0)
    };
    let mut rest = Vec::new();
    let mut prefixes = Vec::new();
    for (index, names) in names.iter().enumerate() {
        let label =
            names.iter().find(is_usable).and_then(|name| match needs_letter && is_number(name.text) {
                true => Some(format!("{}{}", letter(elements[index].kind()), name.text))
                    .filter(|new| taken.claim(new, index)),
                false => Some(name.text.into()),
            });
        match label {
            Some(label) => marks[index].label = label,
            None => {
                let own = prefix(&elements[index], &marks[index], building);
                prefixes.extend((prefixes.last() != Some(&own)).then_some(own));
                rest.push(Unlabelled { index, prefix: prefixes.len() - 1 });
            }
        }
    }
    let mut type_of = vec![0; elements.len()];
    types
        .iter()
        .enumerate()
        .for_each(|(place, members)| members.iter().for_each(|&member| type_of[member] = place));
    // As a plan is read, from its top left. Where a type stands follows from the order of the input.
    rest.arrange_by_cached_key(|&Unlabelled { index, .. }| {
        let element = &elements[index];
        let origin =
            element.placement().filter(|_| !element.is_type).map(|frame| frame.origin()).unwrap_or_default();
        let storey = element
            .storey
            .as_ref()
            .map(|storey| ((building.storeys[storey.index].elevation * 1e3) as i64, &*storey.name));
        (
            element.is_type,
            storey,
            [-origin.y, origin.x, origin.z].map(|metres| (metres * 10.0).round() as i64),
            type_of[index],
            element.name(),
            element.global_id(),
        )
    });
    let mut counts = FxHashMap::<String, usize>::default();
    for Unlabelled { index, prefix } in rest {
        let prefix = &prefixes[prefix];
        let count = counts.entry(prefix.to_lowercase()).or_default();
        marks[index].label = loop {
            *count += 1;
            let label = format!("{prefix}{count}");
            if taken.claim(&label, index) {
                break label;
            }
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_and_descriptions_are_no_labels() {
        for name in ["D-101", "47", "A205", "AF-2.EG.002", "Haustür", "Annex door", "Дверь 3", "Box 2"]
        {
            assert!(is_written_by_hand(name), "{name}");
        }
        for name in [
            "346843",
            "Door:12",
            "900 x 2100",
            "30\" x 80\"",
            "IfcDoor-3",
            "Window",
            "91ECC926",
            "#12",
            "-",
            "Single flush, painted",
        ] {
            assert!(!is_written_by_hand(name), "{name}");
        }
    }

    #[test]
    fn storeys_get_short_codes() {
        let names = [
            "Level 2",
            "Ground floor",
            "EG",
            "Erdgeschoss",
            "02 tweede verdieping",
            "-1 fundering",
            "Level - 1",
        ];
        assert_eq!(names.map(storey_code), ["L2", "GF", "EG", "ER", "L2", "B1", "L1"]);
    }
}
