//! Parameters as given, with gaps: operations, panels, grids, outlines and sections.

mod cell;
mod choice;
mod conflict;
mod error;
mod flip;
mod glazing;
mod joinery;
mod library;
mod member;
mod operation;
mod outline;
mod panel;
mod parameter;
mod pattern;
mod precedence;
mod preset;
mod repair;
mod values;
mod whole;

pub use cell::{Cell, CellContent, CellSize};
pub use choice::Choice;
pub(crate) use choice::{Choices, Handle, LeafInfill, PredefinedType, Shutters};
pub use error::{Millimetres, SpecError};
pub use glazing::Glazing;
pub(crate) use joinery::Joinery;
pub(crate) use library::{Corner, Product, System, drawn, outline_of};
pub use member::Member;
pub(crate) use operation::Action;
pub use operation::{
    Covering, DoorOperation, DoorPanelOperation, Hand, Kind, Operation, PanelOperation, Partitioning,
    Position, WindowPanelOperation,
};
pub use outline::Outline;
pub use panel::Panel;
pub(crate) use parameter::MAX_TRANSMITTANCE;
pub use parameter::{Measure, Parameter};
pub(crate) use pattern::{Folds, MOST_PANELS, Slides, Slot};
pub use precedence::{Decision, Evidence, Explicit, Preference, Source};
pub use repair::Repair;
pub(crate) use values::PanelValues;
#[cfg(feature = "serde")]
pub(crate) use values::Values;
pub use whole::Spec;
