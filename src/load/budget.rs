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
    /// The addresses of the meshes, and the sum.
    spent: Mutex<(FxHashSet<usize>, usize)>,
}

impl Budget {
    pub fn of(ifc: &Ifc, wording: Wording) -> Self {
        Self { limit: ifc.triangle_limit(), wording, spent: Mutex::default() }
    }

    /// The element, unless the model has too many triangles with it.
    pub fn admit(&self, element: Element) -> Result<Element, ReadError> {
        let bodies = element.description.geometry.bodies();
        if bodies.is_empty() {
            return Ok(element);
        }
        let (shapes, sum) = &mut *self.spent.lock().unwrap_or_else(PoisonError::into_inner);
        let meshes = bodies.iter().map(|body| &body.shape.mesh);
        let unseen = meshes.filter(|mesh| shapes.insert(Arc::as_ptr(mesh).addr()));
        *sum += unseen.map(|mesh| mesh.triangles().len()).sum::<usize>();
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
