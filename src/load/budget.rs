//! The limit on the triangles of a whole model.

use crate::Element;
use crate::options::Wording;
use jamb_ifc::{Ifc, ReadError};
use rustc_hash::FxHashSet;
use std::sync::{Arc, Mutex, PoisonError};

/// Counts the triangles that the elements hold. A shape that several share counts once.
pub(super) struct Budget {
    limit: usize,
    wording: Wording,
    /// The addresses of the shapes, and the sum.
    spent: Mutex<(FxHashSet<usize>, usize)>,
}

impl Budget {
    pub fn of(ifc: &Ifc, wording: Wording) -> Self {
        Self { limit: ifc.triangle_limit(), wording, spent: Mutex::default() }
    }

    /// The element, unless the model has too many triangles with it.
    pub fn admit(&self, element: Element) -> Result<Element, ReadError> {
        let Some(body) = element.description.geometry.body() else { return Ok(element) };
        let (shapes, sum) = &mut *self.spent.lock().unwrap_or_else(PoisonError::into_inner);
        if shapes.insert(Arc::as_ptr(&body.shape).addr()) {
            *sum += body.shape.mesh.triangles().len();
        }
        if *sum <= self.limit {
            return Ok(element);
        }
        Err(ReadError::Limit(format!(
            "its doors and windows come to more than {} triangles, the limit for a file of its size; choose some with {}",
            self.limit,
            self.wording.option("only")
        )))
    }
}
