//! Text as people type it: its spellings, its words, and how near it is to a name.

use jamb_ifc::letters::{composed, decomposed};

/// The least likeness, from 0 to 1, at which a name is worth suggesting: a third may differ.
const NEAR: f64 = 0.66;
/// No name is longer, so that more letters need not be compared.
const LONGEST_NAME: usize = 80;

/// The accents that stand apart from their letters, in the scripts of the vocabulary.
const ACCENTS: std::ops::RangeInclusive<char> = '\u{300}'..='\u{36f}';

/// The composed spelling, with ordinary spaces and nothing invisible.
pub(super) fn plain(text: &str) -> String {
    if text.is_ascii() {
        return text.trim().into();
    }
    let visible =
        text.chars().filter(|letter| !matches!(letter, '\u{ad}' | '\u{200b}' | '\u{2060}' | '\u{feff}'));
    let spaced = visible.map(|letter| {
        if matches!(letter, '\u{a0}' | '\u{2007}' | '\u{2009}' | '\u{202f}') { ' ' } else { letter }
    });
    composed(&spaced.collect::<String>()).trim().into()
}

/// Its words, in small letters and without accents.
pub(super) fn words(text: &str) -> Vec<String> {
    let bare = if text.is_ascii() {
        text.to_ascii_lowercase()
    } else {
        let bare = decomposed(text).replace(|letter| ACCENTS.contains(&letter), "");
        bare.to_lowercase().replace('ß', "ss").replace('×', "x")
    };
    bare.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(Into::into)
        .collect()
}

/// Its words, run together.
pub(super) fn folded(text: &str) -> String {
    words(text).concat()
}

/// Whether `word` is one of a list with spaces between.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == word)
}

/// Whether `name` is like enough to what is `given` to suggest it.
pub(super) fn is_near(given: &str, name: &str) -> bool {
    let (given, name): (String, _) = (folded(given).chars().take(LONGEST_NAME).collect(), folded(name));
    [&name, name.trim_start_matches("overall")]
        .iter()
        .any(|name| strsim::normalized_damerau_levenshtein(&given, name) >= NEAR)
}

/// Says that `given` is not known, with the nearest of the `valid` names if one is near, and else with all.
pub(crate) fn not_known(given: &str, valid: &[&str]) -> String {
    let short: String = folded(given).chars().take(LONGEST_NAME).collect();
    let distance = |name: &&&str| strsim::damerau_levenshtein(&short, &folded(name));
    match valid.iter().filter(|name| is_near(given, name)).min_by_key(distance) {
        Some(nearest) => format!("\"{given}\" is not known; the nearest valid name is {nearest}"),
        None => format!("\"{given}\" is not known; the valid names are {}", valid.join(", ")),
    }
}

/// The first few of some things, and how many more there are.
pub(super) fn some_of(things: &[String]) -> String {
    /// As many as a line can hold and still be read.
    const NAMED: usize = 20;
    let named = things[..things.len().min(NAMED)].join(", ");
    if things.len() > NAMED { format!("{named} and {} more", things.len() - NAMED) } else { named }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_agree() {
        assert_eq!(plain("Tu\u{308}r\u{a0}1\u{200b} "), "Tür 1");
        assert_eq!(words("Tür-Größe (B×H)"), ["tur", "grosse", "bxh"]);
    }

    #[test]
    fn only_a_near_name_is_suggested() {
        assert!(not_known("top hng", &["TOPHUNG", "BOTTOMHUNG"]).ends_with("name is TOPHUNG"));
        assert!(not_known("banana", &["TOPHUNG", "BOTTOMHUNG"]).ends_with("are TOPHUNG, BOTTOMHUNG"));
    }
}
