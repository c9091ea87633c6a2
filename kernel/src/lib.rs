//! Parametric doors and windows: from a [`Spec`] to a [`Layout`], and from that to meshes, solids,
//! symbols, quantities and motion.
//!
//! # Conventions
//!
//! Lengths are metres and angles radians. In an element's own frame x runs along the width, z is
//! up, and panels open towards +y. "Left" is low x. The origin is the low corner of the outline's
//! bounds. Triangles turn counter-clockwise when seen from outside.
//!
//! ```
//! use jamb_kernel::{DoorOperation, Parameter, Spec};
//!
//! let door = Spec::door(DoorOperation::SingleSwingLeft)
//!     .with_size(0.9, 2.1)
//!     .with(Parameter::LiningThickness, 0.05)
//!     .with(Parameter::LiningDepth, 0.1)
//!     .layout()?;
//! assert_eq!(door.mesh().parts().len(), 2); // the lining and the leaf
//! assert!((door.plan().swings[0].radius() - 0.8).abs() < 1e-9);
//! # Ok::<(), jamb_kernel::SpecError>(())
//! ```

#[macro_use]
mod named;

mod aligned;
mod appearance;
mod batch;
mod bend;
#[doc(hidden)]
pub mod brep;
mod carve;
mod cutting;
mod error;
mod joinery;
mod layout;
mod mesh;
mod motion;
mod pane;
mod placement;
mod precedence;
mod quantities;
mod rig;
mod spec;
#[cfg(feature = "serde")]
mod stored;
mod sweep;
mod symbol;
mod text;
mod thermal;

pub use appearance::{Appearance, Materials};
pub use batch::{Backend, Batch, Elements, Generated, Pool};
pub use cutting::{Cut, CutPane};
pub use error::{Millimetres, SpecError};
pub use glam;
pub use jamb_profiles::{Bounds, Contour, Section, SectionError, Segment};
pub use joinery::{Glazing, Member};
pub use layout::{Layout, Part, Repair, Role, Slab};
#[cfg(feature = "lyon")]
pub use lyon_tessellation::path as lyon_path;
pub use mesh::{Mesh, MeshPart};
pub use motion::{Joint, JointKind, Motion, Mover};
pub use named::UnknownName;
pub use pane::Pane;
pub use placement::Placement;
pub use precedence::{Decision, Evidence, Explicit, Preference, Source};
pub use quantities::Quantities;
pub use rig::{Rig, Skeleton};
#[cfg(feature = "serde")]
#[doc(hidden)]
pub use serde;
pub use spec::{
    Cell, CellContent, CellSize, Covering, DoorOperation, DoorPanelOperation, Hand, Kind, Measure, Operation,
    Outline, Panel, PanelOperation, Parameter, Partitioning, Position, Spec, WindowPanelOperation,
};
#[cfg(feature = "lyon")]
pub use symbol::Ink;
pub use symbol::{Apex, Pen, Stroke, Swing, Symbol};
pub use text::{step_real, step_string, uuid};
pub use thermal::Thermal;
#[cfg(feature = "brep")]
pub use truck_modeling;

/// How far, in metres, a chord may stray from its curve unless the caller says otherwise.
pub const DEFAULT_TOLERANCE: f64 = 0.0005;
