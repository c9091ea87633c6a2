//! The unit of a table's bare numbers: from a title, from a row of units, or from the sizes themselves.

use super::sheet::{Line, Merged};
use crate::catalogue::draft::Draft;
use crate::catalogue::key::{Key, Word};
use crate::catalogue::text::{is_among, words};
use crate::catalogue::vocabulary::MEASURES;
use crate::options::Wording;
use crate::{Code, Unit};
use jamb_kernel::{Kind, Measure, Parameter};

/// No door or window is this few millimetres wide or high.
const TOO_SMALL: f64 = 150.0;
/// A size of this many is in millimetres: in any other unit it would be 4 m or more.
const MILLIMETRES: f64 = 400.0;
/// The heights of doors for people, in metres. No number is in this range in two units.
pub(super) const DOOR_HEIGHTS: std::ops::RangeInclusive<f64> = 1.7..=3.2;
/// A window of more inches than this would be 3.3 m, so the number is centimetres.
const MOST_INCHES: f64 = 130.0;
/// No member is thicker, in metres. One that would be is in millimetres, whatever the sizes are in.
const THICKEST: f64 = 1.5;

/// The unit of a title such as `unit: cm` or `All sizes in inches`.
pub(super) fn stated(title: &str) -> Option<Unit> {
    let mut words = words(&title.replace(|letter: char| letter.is_ascii_digit(), " "));
    words.retain(|word| !is_among(word, "are en sind"));
    (0..words.len()).filter(|&at| is_among(&words[at], MEASURES)).find_map(|at| {
        let rest = &words[at + 1..];
        rest.iter().find(|word| *word != "in" || words.last() == Some(word))?.parse().ok()
    })
}

/// The unit of a title such as `Door schedule (cm)` or `Türliste in cm`.
pub(super) fn mentioned(title: &str) -> Option<Unit> {
    let mut bracketed = title.split(['(', '[']).skip(1).filter_map(|rest| rest.split_once([')', ']']));
    let words = words(title);
    let closing = match &words[..] {
        [.., before, last] if is_among(before, "in en") && last.len() > 1 => last.parse().ok(),
        _ => None,
    };
    bracketed
        .find_map(|(inner, _)| inner.trim_start_matches("in ").trim_start_matches("en ").parse().ok())
        .or(closing)
}

/// The unit of each column, if the row holds nothing but units.
pub(super) fn of_row(line: &Line) -> Option<Vec<(usize, Unit)>> {
    const OTHERS: &str = "- – % ° deg degrees m2 m² m3 m³ sf kg min mins db stk st pcs ea no nr no. nr. ft-in w/m²k w/m2k text unit units einheit unité eenheid unidad";
    let (mut units, mut has_others) = (Vec::new(), false);
    for (column, cell) in line.filled().filter(|(_, cell)| cell.merged == Merged::No) {
        let text = cell.text.trim_matches(['(', ')', '[', ']', ':']).to_lowercase();
        match text.parse() {
            Ok(unit) => {
                let spanned =
                    line.cells[column + 1..].iter().take_while(|cell| cell.merged == Merged::FromLeft);
                units.extend((column..=column + spanned.count()).map(|column| (column, unit)));
            }
            Err(_) if is_among(&text, OTHERS) => has_others = true,
            Err(_) => return None,
        }
    }
    (has_others || !units.is_empty()).then_some(units)
}

impl Draft {
    /// Its width and height, if both are numbers that nothing gives a unit.
    fn bare_size(&self) -> Option<[f64; 2]> {
        let bare = |parameter: Parameter| {
            let field = &self.fields.iter().find(|field| field.0 == (Key::Parameter(parameter), None))?.1;
            (field.unit.is_none() && self.unit.is_none() && self.get(Word::Unit).is_none()).then_some(())?;
            // `2.100` is millimetres beside `900`, and metres beside `0.900`.
            field.length("", Unit::Millimetre).ok().map(|metres| metres * 1e3).zip(field.number("").ok())
        };
        let (width, height) = (bare(Parameter::OverallWidth)?, bare(Parameter::OverallHeight)?);
        Some(if width.0.min(height.0) < TOO_SMALL { [width.1, height.1] } else { [width.0, height.0] })
    }

    fn likely_unit(&self) -> Option<Unit> {
        let kind = (!self.is_native).then(|| self.operation().ok())??.0.kind();
        likely(kind, self.bare_size()?)
    }

    fn take_unit(&mut self, unit: Unit) {
        for ((key, _), field) in self.fields.iter_mut().filter(|(_, field)| field.unit.is_none()) {
            let fits = match *key {
                Key::Word(word) => matches!(word, Word::X | Word::Y | Word::Z),
                Key::Extra(_) => false,
                Key::Parameter(Parameter::OverallWidth | Parameter::OverallHeight) => true,
                Key::Parameter(Parameter::TransomOffset | Parameter::HandleHeight) => {
                    field.number("").is_ok_and(|number| number < MILLIMETRES)
                }
                Key::Parameter(parameter) => {
                    matches!(parameter.measure(), Measure::Length | Measure::Offset)
                        && field.length("", unit).is_ok_and(|length| length <= THICKEST)
                }
            };
            field.unit = fits.then_some(unit);
        }
    }
}

/// The one unit in which a size that cannot be millimetres is a usual one.
fn likely(kind: Kind, [width, height]: [f64; 2]) -> Option<Unit> {
    let (least, most) = (width.min(height), width.max(height));
    match kind {
        _ if !(least > 0.0 && least < TOO_SMALL && most < MILLIMETRES) => None,
        Kind::Door => Unit::ALL.iter().copied().find(|unit| DOOR_HEIGHTS.contains(&(height * unit.metres()))),
        _ if most > MOST_INCHES => Some(Unit::Centimetre),
        // Whole numbers as small as these may be feet.
        _ => (height <= *DOOR_HEIGHTS.end() && (width.fract() != 0.0 || height.fract() != 0.0))
            .then_some(Unit::Metre),
    }
}

/// What the sizes of some rows show of their unit.
#[derive(Clone, Copy, Default)]
pub(super) struct Survey {
    /// How many sizes have no unit, and how many of those can only be millimetres.
    bare: usize,
    large: usize,
    /// The first unit that a size shows, and whether another shows another.
    first: Option<Unit>,
    is_mixed: bool,
}

impl Survey {
    pub fn of(draft: &Draft) -> Self {
        let size = draft.bare_size();
        Self {
            bare: size.is_some().into(),
            large: size.is_some_and(|[width, height]| width.max(height) >= MILLIMETRES).into(),
            first: draft.likely_unit(),
            is_mixed: false,
        }
    }

    /// With the rows that follow.
    pub fn and(self, later: Self) -> Self {
        Self {
            bare: self.bare + later.bare,
            large: self.large + later.large,
            first: self.first.or(later.first),
            is_mixed: self.is_mixed
                || later.is_mixed
                || self.first.zip(later.first).is_some_and(|(a, b)| a != b),
        }
    }

    /// The unit that the title has `mentioned`, or else the one that the sizes show if the user has `chosen` none.
    pub fn ruling(&self, mentioned: Option<Unit>, chosen: Option<Unit>) -> Ruling {
        let is_in_millimetres = 2 * self.large > self.bare;
        let fits_all = |unit: Unit| self.large == 0 || !is_in_millimetres && unit == Unit::Centimetre;
        match (mentioned, self.first) {
            (Some(unit), _) if is_in_millimetres && unit != Unit::Millimetre => Ruling::NotTitles(unit),
            (Some(unit), _) => Ruling::Titles(unit),
            _ if chosen.is_some() => Ruling::Chosen,
            (None, Some(unit)) if fits_all(unit) && !self.is_mixed => Ruling::Shown(unit),
            _ => Ruling::RowByRow,
        }
    }
}

/// Which unit the bare numbers of a table have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ruling {
    Chosen,
    /// The one that its title mentions.
    Titles(Unit),
    /// The usual one, though its title mentions this.
    NotTitles(Unit),
    /// The one that all its sizes show.
    Shown(Unit),
    /// The usual one, but for each row whose size shows another.
    RowByRow,
}

impl Ruling {
    /// `own` is the survey of that row.
    pub fn apply(self, draft: &mut Draft, own: Survey) {
        let has_no_unit = || !draft.is_native && draft.unit.is_none() && draft.get(Word::Unit).is_none();
        match (self, own.first) {
            (Self::Titles(unit), _) => draft.unit = draft.unit.or(Some(unit)),
            (Self::Shown(unit), _) if has_no_unit() => draft.take_unit(unit),
            (Self::Shown(_) | Self::RowByRow, Some(unit)) => {
                draft.take_unit(unit);
                let message = format_args!(
                    "its size has no unit and is too small for mm, so the unit \"{unit}\" is assumed"
                );
                draft.say(Code::Assumed, message);
            }
            _ => {}
        }
    }

    /// What is to be said of the whole table.
    pub fn note(self, wording: Wording) -> Option<String> {
        match self {
            Self::NotTitles(unit) => Some(format!(
                "the title mentions {unit}, but the sizes are too large for that, so it is not taken as their unit"
            )),
            Self::Shown(unit) => Some(format!(
                "the sizes have no unit and are too small for mm, so the unit \"{unit}\" is assumed; {} names another",
                wording.option("unit")
            )),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_names_a_unit_only_on_purpose() {
        assert_eq!(
            ["Alle Maße in cm", "Cotes en m", "Units: in", "Drawn in M. Smith's office"].map(stated),
            [Some(Unit::Centimetre), Some(Unit::Metre), Some(Unit::Inch), None]
        );
        assert_eq!(
            ["Doors (cm)", "Doors in inches", "Doors in block M", "Doors (new)"].map(mentioned),
            [Some(Unit::Centimetre), Some(Unit::Inch), None, None]
        );
    }

    #[test]
    fn a_size_shows_its_unit_only_where_one_fits() {
        let doors = [[0.885, 2.01], [90.0, 210.0], [36.0, 80.0], [3.0, 7.0], [900.0, 2100.0], [40.0, 40.0]];
        assert_eq!(
            doors.map(|size| likely(Kind::Door, size).map_or("", Unit::name)),
            ["m", "cm", "in", "ft", "", ""]
        );
        let windows = [[1.2, 1.35], [120.0, 135.0], [48.0, 60.0], [2.0, 3.0], [300.0, 300.0]];
        assert_eq!(
            windows.map(|size| likely(Kind::Window, size).map_or("", Unit::name)),
            ["m", "cm", "", "", ""]
        );
    }
}
