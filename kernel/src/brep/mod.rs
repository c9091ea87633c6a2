//! Exact boundaries of parts, in a form that any solid modeller can take.
//!
//! Every face is one side of a section, swept along one line or arc. So it is a plane, a cylinder, a cone or a torus.

mod boundary;
mod carved;
mod curve;
mod part;
mod sewing;
mod surface;
mod swept;
#[cfg(feature = "brep")]
mod truck;

pub use boundary::{Boundary, Edge, EdgeUse, Face};
pub use curve::Curve;
pub use surface::{Shape, Surface};
