//! What an input holds, and the steps that every input ends with.

mod line_up;
mod share;

use crate::Element;
use crate::building::Building;

/// The fewest rows or elements whose light work is worth waking a thread for.
pub(crate) const RUN: usize = 256;

/// The elements of an input, and what stands around them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Contents {
    pub elements: Vec<Element>,
    pub building: Building,
    /// What was repaired or passed over in the input as a whole.
    pub notes: Vec<String>,
    /// The other files that it names.
    pub files: Vec<(String, std::sync::Arc<[u8]>)>,
}

/// Lets equal elements share their shape, and gives the types their places.
pub(crate) fn finish(elements: &mut [Element], tolerance: f64) {
    share::equal_specs(elements, tolerance);
    line_up::types(elements);
}
