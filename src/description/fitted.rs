//! Putting the nearest parameters in the place of a body.

use super::{Description, Setting};
use crate::geometry::{Assembly, Built, Geometry};
use crate::{Basis, Code, Finding};
use glam::{DAffine2, DVec2};
use jamb_kernel::{Bounds, Placement, Source};
use jamb_recognition::{Fit, Misfit};

/// What is kept of a body that parameters have replaced.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fitted {
    pub deviation: f64,
    /// The grounds for the motion of its leaves.
    pub basis: Option<Basis>,
    /// The grounds for its glass.
    pub glass: Option<Basis>,
}

impl Description {
    /// The parameters that are nearest to its body, in that body's standard frame.
    pub fn fit(&self) -> Result<&Fit, Misfit> {
        if matches!(self.geometry, Geometry::Assembled(_)) {
            return Err(Misfit::Unlike(Assembly::UNRECOGNISED));
        }
        let recognised = self.recognised().ok_or(Misfit::Unlike("it is not made of an explicit body"))?;
        recognised.fit().as_ref().map_err(Misfit::clone)
    }

    /// Its fit in the place of its body, and the setting that the fit has.
    pub fn placed_fit(&self) -> Result<(Built, Setting), Misfit> {
        let fit = self.fit()?;
        let setting = self.setting().ok_or(Misfit::Unlike("it has no outline"))?;
        let setting = if fit.placement.x_axis.x < 0.0 { setting.turned() } else { setting.clone() };
        Ok((Built::new(fit.spec.clone(), setting.frame)?, setting))
    }

    /// With the plain blocks of its parameters, or of its fit, for a mesh.
    pub fn into_simple(self) -> Self {
        let mut fitted = self.into_fitted();
        if let Geometry::Parametric(built) = &mut fitted.geometry {
            *built = built.simple();
        }
        fitted
    }

    /// Built from its fit if it has a body that has one. If the body has none, it says so.
    pub fn into_fitted(mut self) -> Self {
        if self.setting().is_none() || self.geometry.bodies().is_empty() {
            return self;
        }
        match self.fit().and_then(|fit| Ok((self.placed_fit()?, fit.deviation))) {
            Ok(((built, setting), deviation)) => {
                self.fitted = Some(Fitted {
                    deviation,
                    basis: self.facts().and_then(|facts| facts.basis_of_leaves()),
                    glass: self.facts().map(|facts| facts.panes.basis().unwrap_or(Basis::Assumed)),
                });
                self.materials = self.inherited_materials();
                (self.source, self.reason) =
                    (Source::Fitted, "the parameters nearest to its body were asked for");
                let setting = Setting { outline: built.layout().outline(), ..setting };
                (self.geometry, self.stored) = (Geometry::Parametric(built), Default::default());
                self.setting = Some(Box::new(setting)).into();
                self.depths.take();
            }
            Err(misfit) => self
                .findings
                .push(Finding::new(Code::NotFitted, format_args!("it keeps its body, because {misfit}"))),
        }
        self
    }
}

impl Setting {
    /// As it is seen from the other side of the wall.
    fn turned(&self) -> Self {
        let mirror =
            DAffine2::from_scale_angle_translation(DVec2::new(-1.0, 1.0), 0.0, DVec2::X * self.size().x);
        let half_turn = glam::DAffine3::from_translation(glam::DVec3::X * self.size().x)
            * glam::DAffine3::from_scale(glam::DVec3::new(-1.0, -1.0, 1.0));
        Self {
            frame: Placement::from_affine(self.frame.affine() * half_turn).unwrap_or(self.frame),
            outline: self.outline.transformed(&mirror).counter_clockwise(),
            wall: self.wall.map(|[low, high]| [-high, -low]),
            opening: self.opening.map(|own| Bounds::of(own.corners().map(|at| mirror.transform_point2(at)))),
            ..self.clone()
        }
    }
}
