//! Lengths as people write them.

use jamb_ifc::letters::decomposed;

jamb_kernel::named! {
    /// A unit of length.
    Unit {
        Millimetre = "mm" | "millimetre" | "millimetres" | "millimeter" | "millimeters",
        Centimetre = "cm" | "centimetre" | "centimetres" | "centimeter" | "centimeters",
        Metre = "m" | "metre" | "metres" | "meter" | "meters",
        Inch = "in" | "inch" | "inches" | "\"" | "”" | "″" | "''",
        Foot = "ft" | "foot" | "feet" | "'" | "’" | "′",
        /// The module of Nordic sizes such as `9x21`.
        Decimetre = "dm" | "decimetre" | "decimetres" | "decimeter" | "decimeters",
    }
}

impl Unit {
    /// Its length in metres.
    pub const fn metres(self) -> f64 {
        match self {
            Self::Millimetre => 0.001,
            Self::Centimetre => 0.01,
            Self::Metre => 1.0,
            Self::Inch => 0.0254,
            Self::Foot => 0.3048,
            Self::Decimetre => 0.1,
        }
    }

    /// Reads a length such as `900`, `0,9 m`, `36in` or `2'-11 1/2"`, and gives it in metres. A
    /// bare number is in this unit.
    ///
    /// ```
    /// assert_eq!(jamb::Unit::Millimetre.read("3'-0\""), Some(3.0 * 0.3048));
    /// ```
    pub fn read(self, text: &str) -> Option<f64> {
        // Only millimetres can have a point between their thousands.
        let is_grouped = self == Self::Millimetre && text.trim_start_matches('-').len() == "2.100".len();
        if let Some(number) = simple(text).filter(|_| !is_grouped) {
            return Some(number * self.metres());
        }
        let text = in_ascii(text.trim());
        let (sign, text) = text.strip_prefix('-').map_or((1.0, &text[..]), |rest| (-1.0, rest));
        if let Some(number) = self.amount(text) {
            return Some(sign * number * self.metres());
        }
        let (first, unit, rest) = split(text)?;
        let unit: Self = unit.parse().ok()?;
        let inches = match (rest.trim_start_matches(['-', ' ']), unit) {
            ("", _) => 0.0,
            (rest, Self::Foot) => match split(rest) {
                Some((number, unit, "")) if unit.parse() == Ok(Self::Inch) => Self::Inch.amount(number)?,
                _ => Self::Inch.amount(rest)?,
            },
            _ => return None,
        };
        Some(sign * (unit.amount(first)? * unit.metres() + inches * Self::Inch.metres()))
    }

    /// A number of this unit. In millimetres, `2,100` and `2.100` have a thousands separator.
    fn amount(self, text: &str) -> Option<f64> {
        let text = text.trim();
        if let Some((left, denominator)) = text.split_once('/') {
            let (whole, numerator) = left.rsplit_once([' ', '-']).unwrap_or(("0", left));
            return Some(number(whole)? + number(numerator)? / number(denominator)?)
                .filter(|sum| sum.is_finite());
        }
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let grouped = text.split_once(['.', ',']).filter(|(high, low)| {
            (1..=2).contains(&high.len()) && low.len() == 3 && is_digits(high) && is_digits(low)
        });
        match grouped.filter(|(high, _)| self == Self::Millimetre && high.len() == 1 && *high != "0") {
            Some((high, low)) => number(&format!("{high}{low}")),
            None => number(text),
        }
    }
}

/// With ordinary digits and signs in the place of wide ones, and `1 3/4` for `1¾`.
fn in_ascii(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '−' => plain.push('-'),
            '⁄' => plain.push('/'),
            '¼'..='¾' | '⅛'..='⅞' => {
                if plain.ends_with(|last: char| last.is_ascii_digit()) {
                    plain.push(' ');
                }
                plain += &decomposed(&letter.to_string()).replace('⁄', "/");
            }
            '！'..='～' => plain += &decomposed(&letter.to_string()),
            _ => plain.push(letter),
        }
    }
    plain
}

/// The first number, the unit after it, and the rest.
fn split(text: &str) -> Option<(&str, &str, &str)> {
    let in_unit = |letter: char| letter.is_alphabetic() || "'\"’”′″".contains(letter);
    let (number, rest) = text.split_at(text.find(in_unit)?);
    let (unit, rest) = rest.split_at(rest.find(|letter| !in_unit(letter)).unwrap_or(rest.len()));
    Some((number, unit, rest.trim_start_matches('.')))
}

/// A number of nothing but digits, a point and a sign, as most are.
fn simple(text: &str) -> Option<f64> {
    let is_simple = text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'-'));
    is_simple.then(|| text.parse().ok())?.filter(|number: &f64| number.is_finite())
}

/// A finite number with a decimal point or comma. If it has both, the first separates thousands.
pub(crate) fn number(text: &str) -> Option<f64> {
    if let Some(number) = simple(text) {
        return Some(number);
    }
    let text = in_ascii(text);
    let groups: Vec<&str> = text.split_whitespace().collect();
    if groups
        .iter()
        .skip(1)
        .any(|group| group.split(['.', ',']).next().is_some_and(|digits| digits.len() != 3))
    {
        return None;
    }
    let text = groups.concat();
    let text = match (text.find('.'), text.find(',')) {
        (Some(point), Some(comma)) => text.replace(if point < comma { '.' } else { ',' }, ""),
        _ => text,
    };
    text.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

/// The number with at most nine decimals that it differs from only by rounding errors, or else itself. So
/// 700 mm and 0.7 m are one length, and give the same triangles.
pub(crate) fn without_noise(number: f64) -> f64 {
    /// The error of a few operations, as a share of the number, or of 1 if that is larger.
    const NOISE: f64 = 4e-15;
    const STEPS: f64 = 1e9;
    let short = (number * STEPS).round() / STEPS + 0.0;
    if (short - number).abs() <= NOISE * number.abs().max(1.0) { short } else { number }
}

#[cfg(test)]
mod tests {
    use super::Unit;

    #[test]
    fn lengths_are_read_as_people_write_them() {
        let same = [
            "914.4",
            "914,4 mm",
            "0.9144m",
            "91,44 CM",
            "36in",
            "36\"",
            "3'",
            "3'-0\"",
            "2' 12\"",
            "2 ft 11 2/2 in",
            "35-1/1”",
            "9.144e2",
            "９１４．４",
        ];
        for text in same {
            assert!((Unit::Millimetre.read(text).unwrap() - 0.9144).abs() < 1e-12, "{text}");
        }
        assert_eq!(Unit::Inch.read("1¾"), Unit::Inch.read("1.75"));
        for text in ["2100", "2,100", "2.100", "2 100", "2.100,0", "2,100.0", "2,100 m"] {
            assert!((Unit::Millimetre.read(text).unwrap() - 2.1).abs() < 1e-12, "{text}");
        }
        for text in ["", "wide", "9 furlongs", "1/0 in", "NaN", "900 x 2100", "900 2100", "1 m 20"] {
            assert_eq!(Unit::Millimetre.read(text), None, "{text}");
        }
    }
}
