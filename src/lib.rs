//! Doors and windows from IFC: solids, meshes, swing symbols, plans and schedules.
//!
//! Open a [`Model`] to work with a file. Without one, make it from a [`kernel::Spec`] or an [`Entry`].
//! Lengths are metres, z is up, and "world" is the project's coordinate system.
//!
//! ```
//! let model = jamb::Model::open("examples/house.ifc", &jamb::Options::default())?;
//! for element in model.elements() {
//!     println!("{element}: {}, because {}", element.source(), element.reason());
//! }
//! let plans = model.plans(&jamb::DrawingOptions::default());
//! assert!(plans[0].to_svg().contains("data-global-id"));
//! # Ok::<(), jamb::Error>(())
//! ```

#[doc(hidden)]
pub mod bindings;
mod building;
mod catalogue;
mod check;
mod contents;
mod cutlist;
mod description;
mod diff;
mod drawing;
mod edit;
mod element;
mod entry;
mod error;
mod finding;
mod fit;
mod geometry;
mod keys;
mod length;
mod library;
mod load;
mod marks;
mod model;
mod options;
mod origin;
mod output;
mod polygon;
mod report;
mod rewrite;
mod save;
mod schedule;
mod solids;
mod stored;
mod table;

pub use building::Room;
pub use catalogue::section_from_dxf;
pub use check::{Check, CheckOptions, Rules};
pub use cutlist::CutList;
pub use description::Measures;
pub use diff::{Diff, Difference, FieldChange, Status};
pub use drawing::Sheets;
pub use edit::{Addition, Change, Changes, Edited, Flip, Keep, Written};
pub use element::Element;
pub use entry::Entry;
pub use error::{Error, ErrorKind};
pub use finding::{Code, Finding, Severity};
pub use jamb_export::glb::Nodes;
pub use jamb_export::{Drawing, Figure, Highlight, Label, Layers};
pub use jamb_ifc::Schema;
pub use jamb_kernel as kernel;
pub use jamb_kernel::Detail;
pub use jamb_recognition::{Basis, Fact, Fit, Misfit};
pub use keys::{Keys, Value};
pub use length::Unit;
pub use marks::Marks;
pub use model::Model;
pub use options::{BuildOptions, DrawingOptions, Options, Paper, Progress, Symbols};
pub use output::Format;
pub use save::{abandon_saves, save, save_drawings};
pub use schedule::Schedule;

/// The manual's samples are compiled and run as tests.
#[cfg(doctest)]
#[doc = concat!(include_str!("../README.md"), include_str!("../docs/rust.md"), include_str!("../docs/crates.md"))]
struct Manual;
