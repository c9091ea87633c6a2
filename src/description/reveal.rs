//! What an element takes out of its wall, in plan.

use super::Description;
use crate::polygon::Area;
use glam::dvec2;
use jamb_kernel::{Bounds, Layout, Parameter};
use jamb_recognition::measure::View;

/// Where its triangles are in its own y.
#[derive(Clone, Copy, Debug)]
pub(super) struct Depths {
    pub extent: [f64; 2],
    /// That of its leaf or its glass.
    pub main_plane: f64,
}

impl Description {
    pub(super) fn depths(&self) -> Option<Depths> {
        let of =
            |view: View| Depths { extent: view.bounds().map(|end| end.y), main_plane: view.main_plane() };
        self.depths.get_or_init(|| self.view().map(of).map(Box::new)).as_deref().copied()
    }

    /// The rectangle of its opening in its own (x, y): through its wall, or else through its frame.
    pub fn own_reveal(&self) -> Option<Bounds> {
        /// How far a frame reaches from the plane of its leaf, in metres. An open leaf reaches further.
        const FRAME: f64 = 0.3;
        let setting = self.setting().filter(|setting| setting.is_upright())?;
        let own = || {
            let Depths { extent: [low, high], main_plane } = self.depths()?;
            Some([low.max(main_plane - FRAME), high.min(main_plane + FRAME)])
        };
        let [low, high] = setting.wall.or(self.geometry.layout().map(Layout::wall_span)).or_else(own)?;
        let gap = self.fitting_gap();
        Some(Bounds { min: dvec2(-gap, low), max: dvec2(setting.size().x + gap, high) })
    }

    /// The air between its lining and its opening, if its parameters give any.
    pub fn fitting_gap(&self) -> f64 {
        self.geometry.built().and_then(|built| built.spec().get(Parameter::FittingGap)).unwrap_or(0.0)
    }

    /// The area of its opening in the world, if it has geometry to fill that.
    pub fn reveal(&self) -> Option<Area> {
        /// How much deeper than its wall it is on either side, in metres, so that no skin is left.
        const THROUGH: f64 = 0.002;
        let own = self.own_reveal().filter(|_| !self.geometry.is_none())?;
        let margin = dvec2(0.0, THROUGH);
        Some(self.in_plan(Bounds { min: own.min - margin, max: own.max + margin }))
    }

    /// A rectangle of its own (x, y), in the world.
    pub fn in_plan(&self, rectangle: Bounds) -> Area {
        let transform = self.plan().transform;
        let mut corners = rectangle.corners().map(|corner| transform.transform_point2(corner)).to_vec();
        if transform.matrix2.determinant() < 0.0 {
            corners.reverse();
        }
        vec![corners]
    }

    pub fn wall_thickness(&self) -> Option<f64> {
        self.setting()?.wall.map(|[low, high]| high - low)
    }

    /// Whether its host's faces are known.
    pub fn has_wall(&self) -> bool {
        self.setting().is_some_and(|setting| setting.wall.is_some())
    }
}
