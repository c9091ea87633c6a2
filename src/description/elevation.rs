//! The elevation of one element, whatever its source.

use super::explicit::Drawn;
use super::{Description, Setting, edges};
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::{Apex, Symbol};

impl Description {
    /// It as it is seen along +y in the world, from the low corner of its outline.
    pub fn elevation(&self, apex: Apex) -> Symbol {
        let Some(setting) = self.setting() else { return Symbol::default() };
        let symbol = match self.geometry.layout() {
            Some(layout) => layout.elevation(apex),
            None => self.elevation_of_body(setting, apex).unwrap_or_default(),
        };
        let mirror =
            DAffine2::from_scale_angle_translation(dvec2(-1.0, 1.0), 0.0, DVec2::X * setting.size().x);
        if setting.frame.is_mirrored() { symbol.transformed(&mirror) } else { symbol }
    }

    fn elevation_of_body(&self, setting: &Setting, apex: Apex) -> Option<Symbol> {
        let body = Drawn::new(self, setting, self.facts())?;
        let mut symbol = body.opening_marks(apex).unwrap_or_default();
        symbol.strokes.extend(edges::visible(body.view()));
        Some(symbol)
    }
}
