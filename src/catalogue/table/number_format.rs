//! What a number looks like under a workbook's number format, such as `0.00`, `"D"000` or `0" cm"`.

/// The most digits that a format may ask for on either side of the point.
const MOST_DIGITS: usize = 30;

/// A number as its cell shows it.
#[derive(Debug, PartialEq)]
pub(super) struct Shown {
    pub text: String,
    /// The format adds words or signs, so that the text says more than the number.
    pub has_words: bool,
}

/// One section of a format.
#[derive(Default)]
struct Pattern {
    /// The text before the digits, and after them.
    words: [String; 2],
    /// The placeholders of digits, with their point and commas.
    digits: String,
    is_percentage: bool,
}

impl Pattern {
    /// That for numbers above zero. `None` for a fraction, an exponent, a condition or digits with text between them.
    fn of(format: &str) -> Option<Self> {
        let mut pattern = Self::default();
        let format = format.replace("General", "@");
        let mut letters = format.chars();
        while let Some(letter) = letters.next() {
            let is_past = !pattern.words[1].is_empty();
            let words = &mut pattern.words[usize::from(!pattern.digits.is_empty())];
            match letter {
                ';' => break,
                '"' => words.extend(letters.by_ref().take_while(|&next| next != '"')),
                '\\' => words.extend(letters.next()),
                // Padding, as wide as the next letter or of it.
                '_' | '*' => _ = letters.next(),
                '[' => {
                    let inside: String = letters.by_ref().take_while(|&next| next != ']').collect();
                    (!inside.starts_with(['<', '>', '='])).then_some(())?;
                    words.extend(inside.strip_prefix('$').and_then(|sign| sign.split('-').next()));
                }
                '/' | 'E' | 'e' => return None,
                '0' | '#' | '?' | '.' | ',' | '@' if !is_past => pattern.digits.push(letter),
                '0' | '#' | '?' | '@' => return None,
                _ => {
                    pattern.is_percentage |= letter == '%';
                    words.push(letter);
                }
            }
        }
        // A comma at the end divides by a thousand.
        (!pattern.digits.is_empty() && !pattern.digits.ends_with(',') && pattern.digits.len() < MOST_DIGITS)
            .then_some(pattern)
    }

    /// With no separator of thousands, which depends on the reader's language.
    fn figure(&self, number: f64) -> String {
        if self.digits.contains('@') {
            return number.to_string();
        }
        let (whole, decimals) = self.digits.split_once('.').unwrap_or((&self.digits, ""));
        let [width, least] = [whole, decimals].map(|part| part.matches('0').count());
        // A half goes away from zero, and not to the even digit.
        let scale = 10_f64.powi(decimals.len() as i32);
        let text = format!("{:.*}", decimals.len(), (number * scale * (1.0 + f64::EPSILON)).round() / scale);
        let (high, low) = text.split_once('.').unwrap_or((&text, ""));
        let low = &low[..low.trim_end_matches('0').len().max(least).min(low.len())];
        format!("{high:0>width$}{}{low}", if low.is_empty() { "" } else { "." })
    }
}

/// `None` where the bare number is all that can be said.
pub(super) fn shown(number: f64, format: &str) -> Option<Shown> {
    let pattern = Pattern::of(format)?;
    let figure = pattern.figure(number.abs() * if pattern.is_percentage { 100.0 } else { 1.0 });
    let [before, after] = &pattern.words;
    let text = format!("{}{before}{figure}{after}", if number < 0.0 { "-" } else { "" });
    let has_words = !pattern.is_percentage && pattern.words.iter().any(|words| !words.trim().is_empty());
    Some(Shown { text: text.trim().into(), has_words })
}

#[cfg(test)]
#[test]
fn a_number_is_shown_as_its_format_says() {
    let cases = [
        (1.1, "0.00", "1.10"),
        (7.0, "\"D\"000", "D007"),
        (240.0, "0\" cm\"", "240 cm"),
        (2100.5, "#,##0\\ \\m\\m;[Red]-0", "2101 mm"),
        (0.885, "General\" m\"", "0.885 m"),
        (0.4, "0%", "40%"),
        (1.5, "0.0#_)", "1.5"),
    ];
    for (number, format, text) in cases {
        assert_eq!(shown(number, format).unwrap().text, text);
    }
    assert_eq!(shown(1.75, "# ?/?"), None);
}
