//! What one heading means.

use super::sheet::Line;
use crate::Unit;
use crate::catalogue::key::{Key, Word};
use crate::catalogue::phrase::{kind_of_word, kind_words};
use crate::catalogue::text::{folded, is_among, is_near, plain, words};
use crate::catalogue::vocabulary::{
    HEADINGS, HEIGHT, Meaning, PARTICLES, QUALIFIERS, Rank, SIZE, WIDTH, word,
};
use jamb_kernel::{Kind, Parameter};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

/// A longer cell is a sentence, not a heading.
const LONGEST: usize = 80;
/// How many cells of a row are looked at to tell whether it is the header.
const SAMPLED: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Heading {
    pub name: String,
    pub meaning: Meaning,
    pub rank: Rank,
    pub unit: Option<Unit>,
    /// The kind that it names, as `Door No.` does.
    pub kind: Option<Kind>,
    names_type_mark: bool,
}

/// Reads headings, with the meanings that the user has chosen.
#[derive(Default)]
pub(super) struct Headings {
    pub chosen: Vec<Heading>,
}

impl Meaning {
    pub(super) fn is_size(self) -> bool {
        matches!(self, WIDTH | HEIGHT | Self::Size { .. })
    }

    /// Whether a wrong choice between two such columns would give wrong geometry.
    pub(super) fn is_geometry(self) -> bool {
        use Word::*;
        match self {
            Self::Key(Key::Word(word), _) => matches!(
                word,
                Operation
                    | Partitioning
                    | PanelOperation
                    | PanelPosition
                    | Outline
                    | Unit
                    | X
                    | Y
                    | Z
                    | Angle
            ),
            Self::Key(..) | Self::Size { .. } => true,
            _ => false,
        }
    }
}

impl Headings {
    /// From pairs of a heading and a key.
    pub fn new(columns: &[(String, String)]) -> Result<Self, String> {
        let choose = |(name, key): &(String, String)| {
            let mut heading = Heading::of(key);
            match &folded(key)[..] {
                "property" => heading.meaning = Meaning::Property,
                "" | "ignore" | "skip" => heading.meaning = Meaning::Ignored,
                _ if heading.meaning == Meaning::Property => {
                    let nearest = Key::column(key).err().filter(|nearest| is_near(key, nearest));
                    let hint = nearest.map_or("keys are such as Mark, Width, Height, Size, Operation, Hand, Quantity, property and ignore".into(), |name| format!("the nearest valid name is {name}"));
                    return Err(format!("the key \"{key}\" for the column \"{name}\" is not known; {hint}"));
                }
                _ => {}
            }
            Ok(Heading { name: name.clone(), rank: Rank::Chosen, ..heading })
        };
        Ok(Self { chosen: columns.iter().map(choose).collect::<Result<_, _>>()? })
    }

    pub fn read(&self, text: &str) -> Heading {
        let heading = Heading::of(text);
        match self.chosen.iter().rev().find(|chosen| chosen.names(text)) {
            Some(chosen) => Heading {
                meaning: chosen.meaning,
                rank: Rank::Chosen,
                unit: chosen.unit.or(heading.unit),
                ..heading
            },
            None => heading,
        }
    }

    /// The meanings of the cells of a row that are known headings, each with its column.
    pub fn known(&self, line: &Line) -> impl Iterator<Item = (usize, Meaning)> {
        // `door` alone is more often a value than a heading.
        let cells = line
            .filled()
            .take(SAMPLED)
            .filter(|(_, cell)| cell.text.len() < LONGEST && kind_of_word(&folded(&cell.text)).is_none());
        cells
            .map(|(column, cell)| (column, self.read(&cell.text).meaning))
            .filter(|known| !matches!(known.1, Meaning::Property | Meaning::Ignored))
    }
}

impl Heading {
    pub fn of(text: &str) -> Self {
        let name = plain(text).split_whitespace().collect::<Vec<_>>().join(" ");
        let names_type_mark = name.len() <= LONGEST
            && is_among(&folded(&name), "typemark typenmarkierung marcatipo marcadetipo");
        let unknown = Self {
            name,
            meaning: Meaning::Property,
            rank: Rank::Other,
            unit: None,
            kind: None,
            names_type_mark,
        };
        if unknown.name.starts_with('#') {
            return Self { meaning: Meaning::Ignored, ..unknown };
        } else if unknown.name.len() > LONGEST {
            return unknown;
        }
        let (key, unit, kind) = stem(&unknown.name);
        if let Some((meaning, unit)) = own(&unknown.name) {
            return Self { meaning, rank: Rank::Own, unit, kind, ..unknown };
        }
        let in_compound =
            || kind_words().find_map(|(kind, word)| Some((look_up(key.strip_prefix(word)?)?, Some(kind))));
        let before_brackets = || {
            let (meaning, rank) = look_up(&stem(unknown.name.split_once(['(', '['])?.0).0)?;
            Some((
                (meaning, if meaning.is_geometry() { Rank::Other } else { rank.max(Rank::Possible) }),
                kind,
            ))
        };
        let found = match (&key[..], kind) {
            ("", Some(_)) if unknown.name.contains('/') => Some(((word(Word::Kind), Rank::Possible), None)),
            ("", Some(_)) => Some(((word(Word::Mark), Rank::Possible), kind)),
            _ => look_up(&key).map(|found| (found, kind)).or_else(in_compound).or_else(before_brackets),
        };
        match found {
            // `Door No.` is surer than `No.`, which may only count the rows.
            Some(((meaning, Rank::Possible), kind @ Some(_)))
                if meaning == word(Word::Mark) && !key.is_empty() =>
            {
                Self { meaning, rank: Rank::Usual, unit, kind, ..unknown }
            }
            Some(((meaning, rank), kind)) => Self { meaning, rank, unit, kind, ..unknown },
            None => Self { unit, ..unknown },
        }
    }

    /// Whether it heads the marks of types. The columns of jamb's own schedule keep their names.
    pub fn is_type_mark(&self) -> bool {
        self.rank == Rank::Other && self.names_type_mark
    }

    /// Whether its name is that of the column `text`, with or without that column's unit.
    pub fn names(&self, text: &str) -> bool {
        let (name, bare) = (folded(&self.name), text.split(['(', '[']).next().unwrap_or(text));
        if name.is_empty() { self.name.trim() == text } else { name == folded(text) || name == folded(bare) }
    }

    /// The name of a dimension that an unknown heading is a slip of the pen for.
    pub fn near_miss(&self) -> Option<String> {
        /// A shorter name is one letter from too many words.
        const SHORTEST: usize = 5;
        /// From this many letters on, two may be wrong, and the name may be cut short.
        const LONG: usize = 9;
        if (self.meaning, self.rank) != (Meaning::Property, Rank::Other) || self.name.len() > LONGEST {
            return None;
        }
        let key = stem(&self.name).0;
        let is_slip = |name: &str| {
            let cut = name.get(..key.len() - usize::from(!key.is_empty())).filter(|cut| cut.len() > LONG);
            name.len() >= SHORTEST
                && strsim::damerau_levenshtein(&key, name) <= if name.len() < LONG { 1 } else { 2 }
                || cut.is_some_and(|cut| strsim::damerau_levenshtein(&key, cut) <= 1)
        };
        let words = [
            Word::Operation,
            Word::Partitioning,
            Word::PanelOperation,
            Word::PanelPosition,
            Word::Outline,
            Word::LiningSection,
        ];
        // The names of joinery are too near to what schedules say of hardware and finishes.
        let mut own = Parameter::ALL[..Parameter::PanelGap as usize]
            .iter()
            .map(|parameter| parameter.name())
            .chain(words.map(Word::name));
        let sizes = HEADINGS.iter().filter(|row| matches!(row.0, WIDTH | HEIGHT));
        let of_size = || {
            sizes
                .clone()
                .find(|row| row.2.split(' ').any(is_slip))
                .map(|row| if row.0 == WIDTH { "Width" } else { "Height" })
        };
        let of_panel = || {
            Key::column(&self.name).err().filter(|name| {
                name.contains(|letter: char| letter.is_ascii_digit()) && is_slip(&folded(name))
            })
        };
        of_panel().or_else(|| own.find(|name| is_slip(&folded(name))).or_else(of_size).map(Into::into))
    }
}

/// A heading in the catalogue's own names, such as `Width`, `Width (mm)`, `width [m]` or `WIDTH_IN`.
fn own(text: &str) -> Option<(Meaning, Option<Unit>)> {
    if text.eq_ignore_ascii_case("type") {
        return Some((Meaning::Type, None));
    }
    let bare = text.trim_end_matches([')', ']', ':', '*', ' ']);
    let (name, suffix) =
        bare.rsplit_once(['(', '[']).or_else(|| bare.rsplit_once([' ', '_', '/', ','])).unwrap_or((bare, ""));
    let unit = suffix.trim().parse::<Unit>().ok();
    let is_plain = is_among(&suffix.trim().to_lowercase(), "deg degrees ° - ratio");
    let with_unit = || Some((Key::find(name.trim()).filter(|_| unit.is_some() || is_plain)?, unit));
    Key::find(bare)
        .map(|column| (column, None))
        .or_else(with_unit)
        .map(|((key, panel), unit)| (Meaning::Key(key, panel), unit))
}

/// A heading's words run together, less the unit and the kind that it names.
fn stem(text: &str) -> (String, Option<Unit>, Option<Kind>) {
    let (mut words, mut units, mut kind) = (words(text), Vec::new(), None);
    let count = words.len();
    words.retain(|word| {
        let (unit, named) = (word.parse::<Unit>().ok().filter(|_| count > 1), kind_of_word(word));
        units.extend(unit);
        kind = kind.or(named);
        unit.is_none() && named.is_none() && !(count > 1 && (word == "en" || is_among(word, PARTICLES)))
    });
    // In `in mm` the last is the unit. `ft-in` has no bare numbers.
    let sign =
        text.rsplit_once(['(', '[']).and_then(|(_, sign)| sign.trim_end_matches([')', ']']).parse().ok());
    (words.concat(), units.last().copied().or(sign).filter(|_| units != [Unit::Foot, Unit::Inch]), kind)
}

fn listed(key: &str) -> Option<(Meaning, Rank)> {
    static BY_KEY: LazyLock<FxHashMap<&str, (Meaning, Rank)>> = LazyLock::new(|| {
        HEADINGS
            .iter()
            .flat_map(|&(meaning, rank, list)| list.split(' ').map(move |key| (key, (meaning, rank))))
            .collect()
    });
    BY_KEY.get(key).copied()
}

fn look_up(key: &str) -> Option<(Meaning, Rank)> {
    let of_own = || {
        let (key, panel) = Key::find(key).filter(|column| !column.0.is_of_products())?;
        Some((Meaning::Key(key, panel), Rank::Usual))
    };
    listed(key).or_else(of_own).or_else(|| qualified(key, 2))
}

/// A size with up to `depth` qualifiers, as in `rough opening width` or `Rohbaumaß (B x H)`.
fn qualified(key: &str, depth: usize) -> Option<(Meaning, Rank)> {
    let qualifiers =
        QUALIFIERS.iter().flat_map(|&(rank, list)| list.split(' ').map(move |qualifier| (rank, qualifier)));
    let readings = qualifiers.filter(|_| depth > 0).flat_map(|(rank, qualifier)| {
        let rests = [key.strip_prefix(qualifier), key.strip_suffix(qualifier)];
        rests.into_iter().flatten().filter_map(move |rest| {
            let alone = || {
                (rest.is_empty()
                    && is_among(qualifier, "roughopening structuralopening masonryopening baurichtmass"))
                .then_some((SIZE, rank))
            };
            // `Sol` and `Rob` are words of their own, not an abbreviation and a letter.
            let size =
                listed(rest).filter(|found| found.0.is_size() && !is_among(key, "sol rob mob mol rol"));
            let (meaning, inner) = size.or_else(alone).or_else(|| qualified(rest, depth - 1))?;
            Some((meaning, inner.max(rank)))
        })
    });
    // `Size H x W` is read by its more telling half.
    readings.min_by_key(|reading| reading.0 == SIZE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_is_known_in_each_language() {
        for text in [
            "W (mm)",
            "Türbreite in mm",
            "Largeur [mm]",
            "Breedte mm",
            "Ancho (mm)",
            "Door Width\n(mm)",
            "Nominal width, mm",
        ] {
            let heading = Heading::of(text);
            assert_eq!(
                (heading.meaning, heading.rank, heading.unit),
                (WIDTH, Rank::Usual, Some(Unit::Millimetre)),
                "{text}"
            );
        }
        for text in ["Door No.", "Tür-Nr.", "N° de porte", "Deurnummer", "Door #"] {
            let heading = Heading::of(text);
            assert_eq!((heading.meaning, heading.kind), (word(Word::Mark), Some(Kind::Door)), "{text}");
        }
        assert_eq!(Heading::of("Size (H x W)").meaning, Meaning::Size { height_first: true });
        assert_eq!(
            ["Rough Width", "Leaf size", "lichte Höhe"].map(|text| Heading::of(text).rank),
            [Rank::Opening, Rank::Leaf, Rank::Other]
        );
    }

    #[test]
    fn a_slip_is_told_from_another_word() {
        for text in [
            "Widht",
            "Door Heigth (mm)",
            "LinningThick",
            "Lining Dept",
            "Braite",
            "Opration",
            "Panel2FrameDeph",
        ] {
            assert!(Heading::of(text).near_miss().is_some(), "{text}");
        }
        for text in [
            "Weight (kg)",
            "Sill Height",
            "Head Height",
            "Frame Type",
            "Frame Finish",
            "Location",
            "Room",
            "Seite",
            "Operator",
            "Threshold",
            "Glazing type",
            "Wall type",
            "Handles",
        ] {
            let heading = Heading::of(text);
            assert_eq!((heading.meaning, heading.near_miss()), (Meaning::Property, None), "{text}");
        }
    }
}
