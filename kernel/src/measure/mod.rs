//! What a layout measures: quantities, panes, pieces to cut, and heat.

mod clear;
mod cutting;
mod pane;
mod quantities;
mod thermal;

pub use cutting::{Cut, CutPane};
pub use pane::Pane;
pub use quantities::Quantities;
pub use thermal::Thermal;
