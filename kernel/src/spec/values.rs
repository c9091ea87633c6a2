//! A set of parameters, each given or not.

use super::error::SpecError;
use super::parameter::Parameter;

/// Those that a panel or a cell can have.
pub(crate) type PanelValues = Values<{ Parameter::OF_PANELS }>;

/// The parameters of the first `N` slots, each set or not.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Values<const N: usize> {
    /// One bit for each value that is out of its range. A `u128` would pad every panel.
    faulty: [u64; 2],
    /// NaN where unset, so that any comparison with an unset value is false.
    values: [f64; N],
}

impl<const N: usize> Values<N> {
    pub const UNSET: Self = Self { faulty: [0; 2], values: [f64::NAN; N] };

    /// The value, or NaN.
    #[inline(always)]
    pub fn raw(&self, parameter: Parameter) -> f64 {
        self.values.get(parameter.slot()).copied().unwrap_or(f64::NAN)
    }

    #[inline(always)]
    pub fn get(&self, parameter: Parameter) -> Option<f64> {
        Some(self.raw(parameter)).filter(|value| !value.is_nan())
    }

    #[inline]
    pub fn set(&mut self, parameter: Parameter, value: Option<f64>) {
        let index = parameter.slot();
        let word = &mut self.faulty[parameter as usize / 64];
        let bit = 1 << (parameter as usize % 64);
        let faulty = value.is_some_and(|value| index >= N || parameter.objection(value).is_some());
        *word = if faulty { *word | bit } else { *word & !bit };
        if let Some(slot) = self.values.get_mut(index) {
            *slot = value.unwrap_or(f64::NAN);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Parameter, f64)> + use<N> {
        let values = *self;
        Parameter::ALL[..N.max(Parameter::PLAIN)]
            .iter()
            .filter_map(move |&parameter| Some((parameter, values.get(parameter)?)))
    }

    /// With those of `inherited` where it has none.
    pub fn over(&self, inherited: &Self) -> Self {
        let mut values = *inherited;
        self.iter().for_each(|(parameter, value)| values.set(parameter, Some(value)));
        values
    }

    /// Whether any stile or rail has a width of its own. It does not branch.
    #[inline(always)]
    pub fn has_members(&self) -> bool {
        Parameter::MEMBERS.iter().fold(false, |any, &member| any | !self.raw(member).is_nan())
    }

    #[inline(always)]
    pub fn check(&self) -> Result<(), SpecError> {
        if self.faulty == [0; 2] { Ok(()) } else { Err(self.fault()) }
    }

    #[cold]
    fn fault(&self) -> SpecError {
        let bits = u128::from(self.faulty[0]) | u128::from(self.faulty[1]) << 64;
        let parameter = Parameter::ALL[bits.trailing_zeros() as usize];
        let value = self.raw(parameter);
        match parameter.objection(value).filter(|_| parameter.slot() < N) {
            Some(objection) => SpecError::of(parameter, value, objection),
            None => SpecError::general(format_args!("{parameter} belongs to the element, not to a panel")),
        }
    }
}

impl<const N: usize> PartialEq for Values<N> {
    fn eq(&self, other: &Self) -> bool {
        self.faulty == other.faulty && self.iter().eq(other.iter())
    }
}
