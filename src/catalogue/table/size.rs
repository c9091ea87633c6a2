//! Sizes as the trade writes them: `900 x 2100`, `1200 H x 1810 W`, `M9x21`, `3068` and `2/8 x 6/8`.

use super::heading::Heading;
use crate::catalogue::draft::Draft;
use crate::catalogue::key::{Column, Key};
use crate::catalogue::text::is_among;
use crate::catalogue::vocabulary::Rank;
use crate::catalogue::{Field, Value};
use crate::{Code, Unit};
use jamb_kernel::Parameter;

/// The lengths in one cell.
#[derive(Debug, PartialEq)]
struct Size {
    /// The first two, as they are written.
    lengths: [String; 2],
    depth: Option<String>,
    /// The unit that closes it, or that of modules.
    unit: Option<Unit>,
    /// Whether letters say that the height is first, if they say anything.
    is_height_first: Option<bool>,
}

const fn column(parameter: Parameter) -> Column {
    (Key::Parameter(parameter), None)
}

const SIZES: [Column; 2] = [column(Parameter::OverallWidth), column(Parameter::OverallHeight)];

impl Draft {
    fn field(&self, column: Column) -> Option<&Field> {
        self.fields.iter().find(|field| field.0 == column).map(|field| &field.1)
    }

    /// Takes from a cell such as `900 x 2100` what the columns of width and height do not give.
    pub(super) fn take_size(&mut self, heading: &Heading, field: &Field, height_first: bool) {
        let text = field.text();
        let own = SIZES.map(|key| self.field(key).cloned());
        let is_needed = own.iter().any(Option::is_none);
        let coded = american(&text, field.unit);
        let Some(Size { mut lengths, depth, unit, is_height_first }) =
            Size::of(coded.as_ref().unwrap_or(&text))
        else {
            if is_needed {
                self.problem
                    .get_or_insert(format!("{} \"{text}\" is no size, such as 900 x 2100", heading.name));
            }
            return self.properties.push((heading.name.clone(), text));
        };
        if let Some(coded) = coded.as_ref().filter(|_| is_needed) {
            self.say(Code::Assumed, format_args!("the size {text} is read as {coded}"));
        }
        if is_height_first.unwrap_or(height_first) {
            lengths.reverse();
        }
        self.may_be_height_first =
            is_height_first.is_none() && !height_first && own.iter().all(Option::is_none);
        let part =
            |text: String| Field { value: Value::Text(text), line: field.line, unit: unit.or(field.unit) };
        let millimetres =
            |field: &Field| field.length("", Unit::Millimetre).ok().map(|metres| (metres * 1e3).round());
        let mut differs = false;
        for (axis, part) in lengths.map(part).into_iter().enumerate() {
            match &own[axis] {
                Some(own) => {
                    differs |= millimetres(own) != millimetres(&part)
                        && own.number("").ok().is_none_or(|own| part.number("") != Ok(own))
                }
                None => {
                    self.of_leaf[axis] = heading.rank == Rank::Leaf;
                    self.fields.push((SIZES[axis], part));
                }
            }
        }
        if differs {
            let message =
                format_args!("{} \"{text}\" differs from the width and height, which are used", heading.name);
            self.say(Code::NoEffect, message);
        }
        if differs || depth.is_some() {
            self.properties.push((heading.name.clone(), text));
        }
        self.leaf_depth = depth.filter(|_| heading.rank == Rank::Leaf).map(part);
    }

    /// Takes the width of a pair from that of one `leaf`.
    pub(super) fn take_pair(&mut self, leaf: &str, field: Field) {
        let (value, unit) = match crate::length::number(leaf) {
            Some(number) => (2.0 * number, field.unit),
            None => (2.0 * Unit::Metre.read(leaf).unwrap_or(f64::NAN), Some(Unit::Metre)),
        };
        self.say(
            Code::Assumed,
            format_args!("the width \"{}\" is read as a pair, twice {leaf} wide", field.text()),
        );
        self.fields.push((SIZES[0], Field { value: Value::Number(value), unit, ..field }));
        self.clues.types.push("pair".into());
        self.is_native = false;
    }

    /// What only holds for a door that people walk through: a third length of its leaf is the thickness,
    /// and in Britain its height stands first.
    pub(crate) fn settle_size_of_door(&mut self) {
        let depth = column(Parameter::PanelDepth);
        if let Some(field) = self.leaf_depth.take().filter(|_| self.field(depth).is_none()) {
            self.fields.push((depth, field));
        }
        let [Some(first), Some(second)] =
            SIZES.map(|key| self.field(key).filter(|_| self.may_be_height_first))
        else {
            return;
        };
        let units = self.unit.as_ref().map_or(Unit::ALL, std::slice::from_ref);
        let in_unit = |unit: &Unit| first.length("", *unit).ok().zip(second.length("", *unit).ok());
        if is_height_first(units.iter().filter_map(in_unit).map(Into::into)) {
            let message =
                format!("the size {} x {} is read with the height first", first.text(), second.text());
            self.say(Code::Assumed, message);
            for (key, _) in &mut self.fields {
                *key = SIZES.iter().position(|size| size == key).map_or(*key, |axis| SIZES[1 - axis]);
            }
        }
    }
}

/// Whether in some of its `readings` only the first length is a door's height, and in none the second.
fn is_height_first(mut readings: impl Iterator<Item = [f64; 2]> + Clone) -> bool {
    use super::units::DOOR_HEIGHTS;
    /// A second length that is a door's height only in another unit is so by chance, if the first is then this wide.
    const WIDEST: f64 = 5.0;
    readings.clone().any(|[first, second]| DOOR_HEIGHTS.contains(&first) && second < *DOOR_HEIGHTS.start())
        && !readings.any(|[first, second]| DOOR_HEIGHTS.contains(&second) && first < WIDEST)
}

/// The width of one leaf in `PR 3'-0"`, `(2) 3'-0"` or `2 @ 3'-0"`.
pub(super) fn leaf_of_pair(text: &str) -> Option<&str> {
    let leaf = ["PR.", "PR", "Pr", "PAIR", "Pair", "(2)", "2 @", "2@"]
        .iter()
        .find_map(|start| text.strip_prefix(start));
    leaf.map(str::trim).filter(|leaf| Unit::Millimetre.read(leaf).is_some())
}

fn feet_and_inches(feet: &str, inches: &str) -> Option<String> {
    /// No door or window in shorthand is larger: that of a double garage.
    const MOST_FEET: u8 = 18;
    let is_plain = |digits: &str| digits.len() == 1 || !digits.starts_with(['0', '+']);
    let [feet, inches] = [feet, inches].map(|digits| digits.parse::<u8>().ok().filter(|_| is_plain(digits)));
    let (feet, inches) = feet.zip(inches)?;
    ((1..=MOST_FEET).contains(&feet) && inches < 12).then(|| format!("{feet}'-{inches}\""))
}

fn may_be_feet(unit: Option<Unit>) -> bool {
    unit.is_none_or(|unit| matches!(unit, Unit::Foot | Unit::Inch))
}

/// The American `2/8` or `2-8`, which is 2'-8", in a column of this `unit`.
pub(super) fn shorthand(text: &str, unit: Option<Unit>) -> Option<String> {
    let (feet, inches) = text.split_once(['/', '-']).filter(|_| may_be_feet(unit))?;
    feet_and_inches(feet.trim(), inches.trim())
}

/// The American `3068`, `21068` or `2/8 x 6/8`, in feet and inches.
fn american(text: &str, unit: Option<Unit>) -> Option<String> {
    if let Some((width, height)) = text.split_once(['x', 'X', '×']) {
        return Some(format!("{} x {}", shorthand(width.trim(), unit)?, shorthand(height.trim(), unit)?));
    }
    // Three digits are ten or eleven inches, or else ten feet and more, which go by halves.
    let half = |digits: &str| match digits.len() {
        2 => feet_and_inches(&digits[..1], &digits[1..]),
        3 => feet_and_inches(&digits[..1], &digits[1..])
            .or_else(|| feet_and_inches(&digits[..2], &digits[2..]).filter(|_| digits.ends_with(['0', '6']))),
        _ => None,
    };
    let is_code = may_be_feet(unit) && text.bytes().all(|byte| byte.is_ascii_digit());
    let split = |at: usize| Some(format!("{} x {}", half(text.get(..at)?)?, half(text.get(at..)?)?));
    [3, 2].into_iter().filter(|_| is_code).find_map(split)
}

/// A length without the letter that says which it is, and whether that is the height.
fn unlettered(part: &str) -> (&str, Option<bool>) {
    const WIDTHS: &str = "w b l wide width br";
    const HEIGHTS: &str = "h high height ht hoch";
    let is_letter = |letter: char| letter.is_alphabetic() || "()=:".contains(letter);
    let after = part.trim_end_matches(is_letter);
    let before = part.trim_start_matches(is_letter);
    let is_height = |letters: &str| {
        let word = letters.trim_matches(|letter: char| !letter.is_alphabetic()).to_lowercase();
        [WIDTHS, HEIGHTS].iter().position(|list| is_among(&word, list)).map(|axis| axis == 1)
    };
    match (is_height(&part[after.len()..]), is_height(&part[..part.len() - before.len()])) {
        (told @ Some(_), _) => (after.trim(), told),
        (_, told @ Some(_)) => (before.trim(), told),
        _ => (part, None),
    }
}

/// The count of modules in `M9` or `21M`. A small `m` is metres.
fn modules(part: &str) -> Option<&str> {
    /// Fewer are metres in capitals.
    const LEAST: u8 = 4;
    let count = part.strip_prefix('M').or(part.strip_suffix('M'))?.trim();
    count.parse::<u8>().is_ok_and(|count| count >= LEAST).then_some(count)
}

impl Size {
    fn of(text: &str) -> Option<Self> {
        let mut parts: Vec<&str> = text.split(['x', 'X', '×', '*']).collect();
        if parts.len() == 1 && !text.contains(['"', '\'']) {
            parts = text.split('/').collect();
        }
        let (mut parts, letters): (Vec<&str>, Vec<_>) =
            parts.iter().map(|part| unlettered(part.trim())).unzip();
        let is_modular = parts.iter().any(|part| modules(part).is_some());
        parts.iter_mut().for_each(|part| *part = modules(part).unwrap_or(part));
        if !(2..=3).contains(&parts.len()) || parts.iter().any(|part| Unit::Millimetre.read(part).is_none()) {
            return None;
        }
        let is_height_first = match letters[..2] {
            [Some(first), Some(second)] if first == second => return None,
            _ => letters[0].or(letters[1].map(|second| !second)),
        };
        let closing = parts[parts.len() - 1]
            .trim_start_matches(|letter: char| letter.is_ascii_digit() || ".,/ ".contains(letter));
        // A thickness often has a smaller unit of its own.
        let unit =
            closing.parse().ok().filter(|_| parts.len() == 2).or(is_modular.then_some(Unit::Decimetre));
        Some(Self {
            lengths: [parts[0].into(), parts[1].into()],
            depth: parts.get(2).map(|&depth| depth.into()),
            unit,
            is_height_first,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_is_split() {
        let split = |text: &str| Size::of(text).map(|size| (size.lengths.join("|"), size.unit));
        assert_eq!(split("90 × 210 cm"), Some(("90|210 cm".into(), Some(Unit::Centimetre))));
        assert_eq!(split("0,885/2,01"), Some(("0,885|2,01".into(), None)));
        assert_eq!(split("M9x21"), Some(("9|21".into(), Some(Unit::Decimetre))));
        assert_eq!([split("1 3/4\""), split("large"), split("900")], [None, None, None]);
    }

    #[test]
    fn letters_say_which_length_is_the_height() {
        let order = |text: &str| Size::of(text).unwrap().is_height_first;
        assert_eq!(
            ["900h x 610w", "W900 x H2100", "900 x 2100 (H)", "9 x 21"].map(order),
            [Some(true), Some(false), Some(false), None]
        );
    }

    #[test]
    fn american_shorthand_is_feet_and_inches() {
        let read = |text: &str| american(text, None).unwrap_or_default().replace(['\'', '"'], "");
        assert_eq!(
            ["3068", "4010", "21068", "30610", "16070", "2/8 x 6/8", "0900", "9x21"].map(read),
            ["3-0 x 6-8", "4-0 x 1-0", "2-10 x 6-8", "3-0 x 6-10", "16-0 x 7-0", "2-8 x 6-8", "", ""]
        );
    }

    #[test]
    fn the_height_is_first_only_where_the_other_order_is_no_door() {
        let is_first = |size: [f64; 2]| {
            is_height_first(Unit::ALL.iter().map(|unit| size.map(|length| length * unit.metres())))
        };
        assert_eq!(
            [[1981.0, 762.0], [204.0, 82.6], [2400.0, 2100.0], [192.0, 84.0]].map(is_first),
            [true, true, false, false]
        );
    }
}
