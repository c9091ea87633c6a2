//! The library's sections, drawn from the general dimensions of the trade. All are in millimetres, with
//! the weather side at v = 0 and rebates that open towards +y.

mod drawing;
mod general;
mod names;
mod products;
mod system;

pub(crate) use drawing::{Corner, drawn, outline_of};
pub(crate) use system::{Product, System};
