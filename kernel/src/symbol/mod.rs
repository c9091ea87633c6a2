//! Drawings of one element, as data.

mod attached;
mod elevation;
#[cfg(feature = "lyon")]
mod ink;
mod level;
mod plan;
mod skeleton;
mod stroke;

pub use elevation::Apex;
#[cfg(feature = "lyon")]
pub use ink::Ink;
pub use level::cut_level;
pub use skeleton::Skeleton;
pub use stroke::{Pen, Stroke, Swing, Symbol};
