//! What an input holds, and the steps that every input ends with.

mod elements;
mod line_up;
mod share;

use crate::Element;
use crate::building::Building;
pub(crate) use elements::{Batches, Elements, Sample};
pub(crate) use line_up::{Ground, LineUp};
pub(crate) use share::{share, spec_hash};

/// The fewest rows or elements whose light work is worth waking a thread for.
pub(crate) const RUN: usize = 256;

/// The elements of an input, and what stands around them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Contents {
    pub elements: Vec<Element>,
    /// What makes them instead, if they are too many to hold.
    pub batches: Option<std::sync::Arc<dyn Batches>>,
    pub building: Building,
    /// What was repaired or passed over in the input as a whole.
    pub notes: Vec<String>,
    /// The other files that it names.
    pub files: Vec<(String, std::sync::Arc<[u8]>)>,
}

/// Lets equal elements share their shape, and gives the types their places.
pub(crate) fn finish(elements: &mut [Element], tolerance: f64) {
    share(elements, tolerance);
    if elements.iter().any(|element| element.is_type) {
        LineUp::on(Ground::EMPTY.with(elements)).place(elements);
    }
}
