use super::parameter::{Measure, Parameter};
use std::fmt;

/// Why a spec cannot be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}", .0.message)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SpecError(Box<Cause>);

/// Boxed, so that a result that is no error fits a register.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Cause {
    parameter: Option<Parameter>,
    message: Box<str>,
}

impl SpecError {
    /// The parameter at fault, if it is one parameter.
    pub fn parameter(&self) -> Option<Parameter> {
        self.0.parameter
    }

    #[cold]
    pub(crate) fn of(parameter: Parameter, value: f64, problem: impl fmt::Display) -> Self {
        let message = match parameter.measure() {
            Measure::Length | Measure::Offset if value.is_finite() => {
                format!("{parameter} {} {problem}", Millimetres(value))
            }
            _ => format!("{parameter} {value} {problem}"),
        };
        Self(Box::new(Cause { parameter: Some(parameter), message: message.into() }))
    }

    /// With the `place` that it is about.
    #[cold]
    pub(crate) fn within(mut self, place: impl fmt::Display) -> Self {
        self.0.message = format!("{place}, {}", self.0.message).into();
        self
    }

    #[cold]
    pub(crate) fn general(problem: impl fmt::Display) -> Self {
        Self(Box::new(Cause { parameter: None, message: problem.to_string().into() }))
    }
}

/// Shows a length in metres as millimetres, for messages: `0.9` is `900 mm`.
#[derive(Clone, Copy, Debug)]
pub struct Millimetres(pub f64);

impl fmt::Display for Millimetres {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.abs() {
            1e9.. => write!(f, "{:e} mm", self.0 * 1e3),
            0.01.. => write!(f, "{} mm", (self.0 * 1e4).round() / 10.0),
            _ => write!(f, "{} mm", (self.0 * 1e7).round() / 1e4 + 0.0),
        }
    }
}
