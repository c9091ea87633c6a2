//! Output formats, one module each. Solids come as a [`Scene`] and drawings as a [`Drawing`];
//! nothing here knows where they came from. This crate serves `jamb`, which is the one to depend on.

pub mod bcf;
mod deflate;
mod drawing;
mod dxf;
pub mod glb;
pub mod obj;
mod page;
#[cfg(feature = "pdf")]
pub mod pdf;
mod queue;
pub mod report;
mod scene;
mod solid;
mod spool;
#[cfg(feature = "brep")]
pub mod step;
pub mod stl;
mod svg;
mod text;
mod waves;

use deflate::deflated;
pub use drawing::{Drawing, Figure, Highlight, Label};
pub use dxf::Layers;
pub use page::Page;
#[doc(hidden)]
pub use queue::{Feed, Queue, Queued, Shape, Unmade};
pub use scene::{Item, Scene};
pub use text::Decimal;
