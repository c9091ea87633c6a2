//! What is known of an element, and on what grounds.

jamb_kernel::named! {
    /// Where a [`Fact`] is from.
    Basis {
        /// The file says so.
        Stated = "stated",
        /// It follows exactly from the parameters that the element is built from.
        Built = "built",
        /// It is taken from triangles.
        Measured = "measured",
        /// It is concluded from signs, as a hinge is from the handle opposite.
        Inferred = "inferred",
        /// It rests on a default.
        Assumed = "assumed",
    }
}

/// A value with its basis, or the reason why there is none.
///
/// ```
/// use jamb_recognition::{Basis, Fact};
///
/// let width = Fact::Known(0.9, Basis::Measured).map(|metres| metres * 1000.0);
/// assert_eq!((width.value(), width.basis()), (Some(900.0), Some(Basis::Measured)));
/// assert_eq!(Fact::<f64>::Unknown("it has no leaf").reason(), Some("it has no leaf"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
pub enum Fact<T> {
    /// The value, and where it is from.
    Known(T, Basis),
    /// Why it cannot be known, as a sentence without its full stop.
    Unknown(&'static str),
}

impl<T> Fact<T> {
    /// `value` on this basis, or else unknown for this reason.
    pub fn of(value: Option<T>, basis: Basis, reason: &'static str) -> Self {
        value.map_or(Self::Unknown(reason), |value| Self::Known(value, basis))
    }

    /// The value, if it is known. For a list, call [`as_ref`](Self::as_ref) first.
    pub fn value(self) -> Option<T> {
        match self {
            Self::Known(value, _) => Some(value),
            Self::Unknown(_) => None,
        }
    }

    /// Where the value is from, if it is known.
    pub fn basis(&self) -> Option<Basis> {
        match self {
            Self::Known(_, basis) => Some(*basis),
            Self::Unknown(_) => None,
        }
    }

    /// Why it is unknown, if it is.
    pub fn reason(&self) -> Option<&'static str> {
        match self {
            Self::Known(..) => None,
            Self::Unknown(reason) => Some(reason),
        }
    }

    /// The same fact, with its value borrowed.
    pub fn as_ref(&self) -> Fact<&T> {
        match self {
            Self::Known(value, basis) => Fact::Known(value, *basis),
            Self::Unknown(reason) => Fact::Unknown(reason),
        }
    }

    /// The same fact, on no surer grounds than `basis`: a figure has the weakest basis of its inputs.
    #[must_use]
    pub fn resting_on(self, basis: Basis) -> Self {
        match self {
            Self::Known(value, own) => Self::Known(value, own.max(basis)),
            unknown => unknown,
        }
    }

    /// What follows from the value, on the same basis or unknown for the same reason.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Fact<U> {
        match self {
            Self::Known(value, basis) => Fact::Known(change(value), basis),
            Self::Unknown(reason) => Fact::Unknown(reason),
        }
    }
}
