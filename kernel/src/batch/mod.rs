//! Scheduling: which thread tessellates which elements, into which mesh.

mod elements;
mod fill;
mod stream;
mod worker;

pub use elements::{Elements, Generated, Pool};
pub use fill::Batch;
