//! What an element is made of: parameters, an explicit body, or nothing.

use crate::Finding;
use jamb_ifc::Body;
use jamb_kernel::{Layout, Materials, Mesh, Placement, Source, Spec, SpecError};
use jamb_recognition::frame::Placed;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) enum Geometry {
    Parametric(Built),
    Explicit(Body),
    None,
}

/// A layout in its place. Elements with equal specs share it and its mesh.
#[derive(Clone, Debug)]
pub(crate) struct Built {
    pub spec: Arc<Spec>,
    pub layout: Arc<Layout>,
    pub mesh: Arc<Mesh>,
    pub placement: Placement,
}

/// What came of reading an element: its geometry, why it is that, and what was found on the way.
#[derive(Clone, Debug)]
pub(crate) struct Resolved {
    pub geometry: Geometry,
    pub materials: Materials,
    pub source: Source,
    pub reason: &'static str,
    pub findings: Vec<Finding>,
}

impl Default for Resolved {
    fn default() -> Self {
        Self {
            geometry: Geometry::None,
            materials: Materials::default(),
            source: Source::None,
            reason: "it cannot be read",
            findings: Vec::new(),
        }
    }
}

impl Geometry {
    pub fn built(&self) -> Option<&Built> {
        match self {
            Self::Parametric(built) => Some(built),
            _ => None,
        }
    }

    pub fn layout(&self) -> Option<&Layout> {
        self.built().map(|built| &*built.layout)
    }

    pub fn body(&self) -> Option<&Body> {
        match self {
            Self::Explicit(body) => Some(body),
            _ => None,
        }
    }

    /// Its triangles, shut.
    pub fn shape(&self) -> Option<Placed<'_>> {
        match self {
            Self::Parametric(built) => Some(Placed { mesh: &built.mesh, map: built.placement.affine() }),
            Self::Explicit(body) => Some(placed(body)),
            Self::None => None,
        }
    }
}

/// The triangles of a body in the world.
pub(crate) fn placed(body: &Body) -> Placed<'_> {
    Placed { mesh: &body.shape.mesh, map: body.transform }
}

impl Built {
    /// Its mesh is made later, in a batch.
    pub fn new(spec: Spec, placement: Placement) -> Result<Self, SpecError> {
        Ok(Self { layout: spec.layout()?.into(), spec: spec.into(), mesh: Arc::default(), placement })
    }

    /// Where its spec was not taken literally.
    pub fn repairs(&self) -> impl Iterator<Item = Finding> {
        let repairs = self.layout.repairs().iter();
        repairs.filter_map(|repair| Some(Finding::new(repair.code().parse().ok()?, repair)))
    }
}
