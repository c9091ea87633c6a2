//! A drawing on paper.

use crate::Drawing;
use glam::DVec2;
use jamb_kernel::Bounds;
use std::sync::Arc;

/// One sheet. Lengths on paper are metres, from its lower left corner.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Page {
    /// The paper's width and height.
    pub size: DVec2,
    /// Its border and title block, at 1:1.
    pub frame: Drawing,
    /// What it shows, at that drawing's scale. Pages that each show a part share it.
    pub subject: Arc<Drawing>,
    /// Where on the paper that shows.
    pub window: Bounds,
    /// The point of the subject that is at the window's lower left corner.
    pub origin: DVec2,
}

impl Page {
    /// With the `middle` of its subject in the middle of the window.
    pub fn new(size: DVec2, frame: Drawing, subject: Arc<Drawing>, window: Bounds, middle: DVec2) -> Self {
        Self { size, frame, window, origin: middle - window.size() * subject.scale / 2.0, subject }
    }
}
