//! What an element is made of: parameters, an explicit body, or nothing.

use crate::{Code, Finding};
use jamb_ifc::Body;
use jamb_kernel::{
    Batch, DEFAULT_TOLERANCE, Detail, Layout, Materials, Mesh, Millimetres, Motion, Mover, Placement, Source,
    Spec, SpecError,
};
use jamb_recognition::Basis;
use jamb_recognition::frame::Placed;
use std::cell::Cell;
use std::sync::{Arc, OnceLock};

#[derive(Clone, Debug)]
pub(crate) enum Geometry {
    Parametric(Built),
    Explicit(Body),
    /// An explicit body in a model that has no room for each element's copy of a map.
    Assembled(Box<Assembly>),
    None,
}

/// A body that is held as its own solids and the maps that it shares.
#[derive(Clone, Debug)]
pub(crate) struct Assembly {
    pub members: Vec<Body>,
    /// All of them as one mesh, kept only for a caller who borrows that.
    pub whole: OnceLock<Option<Body>>,
}

impl Assembly {
    /// Why nothing is recognised of it.
    pub const UNRECOGNISED: &str = "its model has too many triangles to recognise a body that adds to a map";
}

/// A spec in its place. Elements with equal specs share it, with its layout and its mesh.
#[derive(Clone, Debug)]
pub(crate) struct Built {
    made: Arc<Made>,
    pub placement: Placement,
    /// How far the chords of its mesh may stray.
    pub tolerance: f64,
    /// Another element of its input has the same spec.
    pub is_shared: bool,
}

/// Layout and mesh are many times the size of the spec, so they are only kept once they are asked for.
#[derive(Debug)]
struct Made {
    spec: Spec,
    detail: Detail,
    layout: OnceLock<Box<Layout>>,
    mesh: OnceLock<Box<Mesh>>,
}

/// What came of reading an element: its geometry, why it is that, and what was found on the way.
#[derive(Clone, Debug)]
pub(crate) struct Resolved {
    pub geometry: Geometry,
    pub materials: Materials,
    pub source: Source,
    pub reason: &'static str,
    pub findings: Vec<Finding>,
    /// The grounds for its size, if that only follows from the size of its leaf.
    pub derived_size: Option<Basis>,
}

impl Default for Resolved {
    fn default() -> Self {
        Self {
            geometry: Geometry::None,
            materials: Materials::default(),
            source: Source::None,
            reason: "it cannot be read",
            findings: Vec::new(),
            derived_size: None,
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
        self.built().map(Built::layout)
    }

    pub fn body(&self) -> Option<&Body> {
        match self {
            Self::Explicit(body) => Some(body),
            _ => None,
        }
    }

    /// The bodies that it is held as.
    pub fn bodies(&self) -> &[Body] {
        match self {
            Self::Explicit(body) => std::slice::from_ref(body),
            Self::Assembled(assembly) => &assembly.members,
            Self::Parametric(_) | Self::None => &[],
        }
    }

    pub fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }

    /// Gives up its copies of maps, if it has any.
    pub fn share_maps(&mut self) {
        if let Some(members) = self.body().and_then(Body::members) {
            *self = Self::Assembled(Box::new(Assembly { members, whole: OnceLock::new() }));
        }
    }

    /// Its triangles, shut, if they are held as one mesh.
    pub fn shape(&self) -> Option<Placed<'_>> {
        match self {
            Self::Parametric(built) => Some(Placed { mesh: built.mesh(), map: built.placement.affine() }),
            Self::Explicit(body) => Some(placed(body)),
            Self::Assembled(_) | Self::None => None,
        }
    }
}

/// The triangles of a body in the world.
pub(crate) fn placed(body: &Body) -> Placed<'_> {
    Placed { mesh: &body.shape.mesh, map: body.transform }
}

impl Built {
    pub fn new(spec: Spec, placement: Placement) -> Result<Self, SpecError> {
        let layout = Box::new(spec.layout()?).into();
        Ok(Self::of(Made { spec, detail: Detail::Full, layout, mesh: OnceLock::new() }, placement))
    }

    /// For a spec that is known to have a layout.
    pub fn proven(spec: Spec, placement: Placement) -> Self {
        Self::of(
            Made { spec, detail: Detail::Full, layout: OnceLock::new(), mesh: OnceLock::new() },
            placement,
        )
    }

    /// A copy that keeps to itself what is made of its spec, unless other elements share that.
    pub fn apart(&self) -> Self {
        let own = || Self { tolerance: self.tolerance, ..Self::proven(self.spec().clone(), self.placement) };
        if self.is_shared || self.made.layout.get().is_some() { self.clone() } else { own() }
    }

    /// The same with the plain blocks of its sectioned parts for a mesh.
    pub fn simple(&self) -> Self {
        let made = Made {
            spec: self.spec().clone(),
            detail: Detail::Simple,
            layout: OnceLock::new(),
            mesh: OnceLock::new(),
        };
        Self::of(made, self.placement)
    }

    fn of(made: Made, placement: Placement) -> Self {
        Self { made: made.into(), placement, tolerance: DEFAULT_TOLERANCE, is_shared: false }
    }

    pub fn spec(&self) -> &Spec {
        &self.made.spec
    }

    pub fn layout(&self) -> &Layout {
        self.made.layout.get_or_init(|| self.spec().layout().unwrap_or_default().into())
    }

    pub fn mesh(&self) -> &Mesh {
        // A batch that has been used knows the templates.
        thread_local!(static BATCH: Cell<Option<Batch>> = const { Cell::new(None) });
        self.made.mesh.get_or_init(|| {
            let mut batch =
                BATCH.take().unwrap_or_default().with_tolerance(self.tolerance).with_detail(self.made.detail);
            let mesh = batch.mesh(self.layout());
            BATCH.set(Some(batch));
            mesh.into()
        })
    }
}

/// Where a layout's spec was not taken literally, or cannot be meant.
pub(crate) fn repairs(layout: &Layout) -> impl Iterator<Item = Finding> {
    let repairs =
        layout.repairs().iter().filter_map(|repair| Some(Finding::new(repair.code().parse().ok()?, repair)));
    repairs.chain(layout.movers().find_map(sliver))
}

/// Whether a leaf turns on hinges at its side, one way or both.
pub(crate) fn swings(motion: Motion) -> bool {
    matches!(motion, Motion::Swing { .. } | Motion::BothWays(_))
}

/// A leaf that swings, and is narrower than it is thick.
fn sliver(leaf: Mover) -> Option<Finding> {
    let [low, high] = leaf.bounds();
    let size = high - low;
    let message = format_args!(
        "a leaf is {} wide and {} thick",
        Millimetres((size.x * 1e3).round() / 1e3),
        Millimetres(size.y)
    );
    (leaf.is_leaf() && swings(leaf.motion()) && size.x < size.y)
        .then(|| Finding::new(Code::ImplausibleValue, message))
}
