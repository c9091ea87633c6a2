//! One value of a catalogue, read as a name, a length or a number.

use super::text::{folded, is_among, not_known, plain};
use super::{Field, Problem, Value};
use crate::Unit;
use jamb_kernel::{Measure, Parameter, UnknownName};
use std::borrow::Cow;
use std::fmt::Display;
use std::str::FromStr;

/// The limit of a coordinate, in metres, as for IFC.
const FARTHEST: f64 = 1e9;

impl Field {
    /// `name` is its key, or says what it is inside the value of a key.
    pub(super) fn refuse(&self, name: impl Display, problem: impl Display) -> Problem {
        Problem::new(self.line, format_args!("{name} {problem}")).with_key(name)
    }

    /// Fails for a table, which cannot stand for text.
    pub(super) fn refuse_table(&self, name: impl Display) -> Result<(), Problem> {
        match self.value {
            Value::Table(_) => Err(self.refuse(name, "has a table where it must have text")),
            _ => Ok(()),
        }
    }

    pub(super) fn text(&self) -> String {
        match &self.value {
            Value::Unset => String::new(),
            Value::Text(text) => plain(text),
            Value::Number(number) => number.to_string(),
            Value::List(items) => items.iter().map(Self::text).collect::<Vec<_>>().join(" + "),
            Value::Table(_) => "a table".into(),
        }
    }

    pub(super) fn word<T: FromStr<Err = UnknownName>>(&self, name: impl Display) -> Result<T, Problem> {
        let text = self.view();
        text.parse().map_err(|error: UnknownName| self.refuse(name, not_known(&text, error.valid())))
    }

    /// As [`text`](Self::text), without a copy where that can be.
    pub(super) fn view(&self) -> Cow<'_, str> {
        match &self.value {
            Value::Text(text) if text.is_ascii() => text.trim().into(),
            _ => self.text().into(),
        }
    }

    /// Its text before its spelling is made plain.
    pub(super) fn as_written(&self) -> Option<&str> {
        if let Value::Text(text) = &self.value { Some(text) } else { None }
    }

    pub(super) fn length(&self, name: impl Display, unit: Unit) -> Result<f64, Problem> {
        let unit = self.unit.unwrap_or(unit);
        let length = if let Value::Number(number) = self.value {
            Some(number * unit.metres())
        } else {
            unit.read(&self.view())
        };
        if length.is_some_and(|length| length.abs() >= FARTHEST) {
            return Err(self.refuse(
                name,
                format_args!("{} is beyond the limit of 1,000,000 km for a coordinate", self.text()),
            ));
        }
        length.filter(|length| !length.is_nan()).map(crate::length::without_noise).ok_or_else(|| {
            self.refuse(
                name,
                format_args!("\"{}\" is no length, such as 900, 0.9 m, 36in or 3'-0\"", self.text()),
            )
        })
    }

    /// A plain number, or a percentage.
    pub(super) fn number(&self, name: impl Display) -> Result<f64, Problem> {
        let text = self.view();
        let number = crate::length::number(text.trim_end_matches(['%', '°']))
            .map(|number| if text.ends_with('%') { number / 100.0 } else { number });
        number.ok_or_else(|| self.refuse(name, format_args!("\"{text}\" is no number")))
    }

    pub(super) fn flag(&self, name: impl Display) -> Result<bool, Problem> {
        match folded(&self.text()) {
            word if is_among(&word, "yes y true 1 x ja j oui si wahr vrai") => Ok(true),
            word if is_among(&word, "no n false 0 nein nee non falsch faux") => Ok(false),
            _ => Err(self.refuse(name, format_args!("\"{}\" is neither yes nor no", self.text()))),
        }
    }

    pub(super) fn value_of(&self, parameter: Parameter, unit: Unit) -> Result<f64, Problem> {
        if matches!(parameter.measure(), Measure::Length | Measure::Offset) {
            return self.length(parameter, unit);
        }
        match (parameter.measure(), self.number(parameter)) {
            (Measure::Flag, _) => self.flag(parameter).map(f64::from),
            // A bar's offset that is given as a length goes on in millimetres, the unit of every spec here.
            (Measure::Ratio, number)
                if parameter != Parameter::PanelWidth
                    && (self.unit.is_some() || !number.clone().is_ok_and(|share| share <= 1.0)) =>
            {
                self.length(parameter, unit).map(|length| length * 1000.0).or(number)
            }
            (_, Ok(share)) if parameter == Parameter::PanelWidth && share > 1.0 => {
                Err(self.refuse(parameter, format_args!("{share} is no share; write it like 0.6 or 60%")))
            }
            (_, number) => number,
        }
    }
}
