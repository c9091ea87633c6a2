//! The boundary of a part.

use super::boundary::Boundary;
use super::sewing::Sewing;
use crate::layout::Part;
use crate::spec::SpecError;
use glam::DAffine3;

impl Part<'_> {
    /// Its exact boundary, moved by `map`, which may mirror and scale evenly. A part that touches itself has none.
    #[doc(hidden)]
    pub fn boundary(&self, map: &DAffine3) -> Result<Boundary, SpecError> {
        let mut sewing = Sewing::new(*map * self.placement.0);
        match self.swept() {
            Some(swept) => sewing.add_swept(swept),
            None => sewing.add_carved(&self.carving()),
        }
        sewing.finish().map_err(|cause| self.no_solid(cause))
    }

    pub(super) fn no_solid(&self, cause: impl std::fmt::Display) -> SpecError {
        SpecError::general(format_args!("the {} has no exact solid: {cause}", self.role()))
    }
}
