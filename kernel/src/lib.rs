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

mod batch;
#[doc(hidden)]
pub mod brep;
mod layout;
mod measure;
#[doc(hidden)]
pub mod parallel;
mod shape;
#[cfg(feature = "serde")]
mod shared;
mod spec;
#[cfg(feature = "serde")]
mod stored;
mod symbol;
mod tessellate;
mod text;

pub use batch::{Batch, Elements, Generated, Pool};
pub use glam;
pub use jamb_profiles::{Bounds, Contour, Section, SectionError, Segment};
pub use layout::{Layout, Part, Slab};
#[cfg(feature = "lyon")]
pub use lyon_tessellation::path as lyon_path;
pub use measure::{Cut, CutPane, Pane, Quantities, Thermal};
pub use named::UnknownName;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub use serde;
pub use shape::{
    Appearance, Counts, DEFAULT_TOLERANCE, Joint, JointKind, Materials, Mesh, MeshPart, Motion, Mover,
    Placement, Rig, Role,
};
pub use spec::{
    Cell, CellContent, CellSize, Choice, Covering, Decision, DoorOperation, DoorPanelOperation, Evidence,
    Explicit, Glazing, Hand, Kind, Measure, Member, Millimetres, Operation, Outline, Panel, PanelOperation,
    Parameter, Partitioning, Position, Preference, Repair, Source, Spec, SpecError, WindowPanelOperation,
};
#[cfg(feature = "lyon")]
pub use symbol::Ink;
#[doc(hidden)]
pub use symbol::cut_level;
pub use symbol::{Apex, Pen, Skeleton, Stroke, Swing, Symbol};
pub use tessellate::{Backend, Detail};
pub use text::{push_step_real, step_real, step_string, uuid};
#[cfg(feature = "brep")]
pub use truck_modeling;
