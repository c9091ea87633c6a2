//! The elevation of one element, whatever its source.

use super::explicit::{self, FittedLeaves};
use super::{Description, edges};
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::{Apex, Kind, Symbol};
use jamb_recognition::measure::View;

impl Description {
    /// It as it is seen along +y in the world, from the low corner of its outline.
    pub fn elevation(&self, apex: Apex) -> Symbol {
        let Some(setting) = self.setting() else { return Symbol::default() };
        let symbol = match self.geometry.layout() {
            Some(layout) => layout.elevation(apex),
            None => self.view().map(|view| self.elevation_of_body(&view, apex)).unwrap_or_default(),
        };
        let mirror =
            DAffine2::from_scale_angle_translation(dvec2(-1.0, 1.0), 0.0, DVec2::X * setting.size().x);
        if setting.frame.is_mirrored() { symbol.transformed(&mirror) } else { symbol }
    }

    fn elevation_of_body(&self, view: &View, apex: Apex) -> Symbol {
        let mut symbol = self.opening_marks(view, apex).unwrap_or_default();
        symbol.strokes.extend(edges::visible(view));
        symbol
    }

    /// How a body opens: a door by its leaves, and a window by the sashes of its parameters.
    fn opening_marks(&self, view: &View, apex: Apex) -> Option<Symbol> {
        if self.kind() == Kind::Door {
            let FittedLeaves { layout, doorway } = explicit::fitted_leaves(self, view)?;
            return Some(
                layout.opening_marks(apex).transformed(&DAffine2::from_translation(DVec2::X * doorway.x[0])),
            );
        }
        let (spec, size) = (self.record()?.spec().ok()?, self.setting()?.size());
        Some(spec.with_size(size.x, size.y).layout().ok()?.opening_marks(apex))
    }
}
