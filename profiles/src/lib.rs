//! Plane geometry of lines and circular arcs: contours, insets, overlays, triangulation and the sections of joinery.
//!
//! Lengths are metres and angles radians, counter-clockwise positive. A region lies to the left of
//! its boundary. Arcs stay arcs until [`Segment::flatten`] is asked for points.

mod arrange;
mod arrangement;
mod bounds;
mod contour;
#[doc(hidden)]
pub mod convex;
mod faces;
mod filling;
mod fit;
mod flips;
mod inset;
mod integral;
mod intersect;
mod loops;
#[doc(hidden)]
pub mod mitre;
mod ordered;
#[cfg(feature = "overlay")]
#[doc(hidden)]
pub mod overlay;
#[doc(hidden)]
pub mod polygon;
mod prism;
mod ramp;
mod rectangle;
#[doc(hidden)]
pub mod screen;
#[doc(hidden)]
pub mod scribe;
mod section;
mod segment;
mod silhouette;
#[cfg(feature = "serde")]
mod stored;
mod triangulate;
mod weld;

pub use arrange::Arrange;
pub use arrangement::{Arrangement, Edge};
pub use bounds::Bounds;
pub use contour::{Contour, polygon_area};
pub use faces::{Faces, Step};
#[doc(hidden)]
pub use filling::Filling;
pub use fit::fit_arcs;
#[doc(hidden)]
pub use integral::integral;
#[doc(hidden)]
pub use ordered::make_order_safe;
#[doc(hidden)]
pub use prism::{lift, prism};
#[doc(hidden)]
#[doc(hidden)]
pub use ramp::Ramp;
#[doc(hidden)]
pub use rectangle::largest_rectangle;
pub use section::{Section, SectionError};
pub use segment::{Segment, arc_steps};
#[doc(hidden)]
pub use silhouette::{Band, clearance, nest};
pub use triangulate::Triangulator;
pub use weld::{Welded, Welder};

/// Points closer than this are one point. It absorbs rounding error and is no modelling tolerance.
pub const COINCIDENT: f64 = 1e-7;
/// A point where two curves were found to cross is off by less than this, in metres.
#[doc(hidden)]
pub const MISS: f64 = 1e-6;
/// Levels closer than this are one, in metres.
#[doc(hidden)]
pub const SNAP: f64 = 2e-5;

/// A key that rises with `number`, as [`f64::total_cmp`] has it. All uses of `sort_by_cached_key` with such keys share
/// one sort, where each `sort_by` adds its own to the web's module.
#[doc(hidden)]
pub fn rising(number: f64) -> i64 {
    let bits = number.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}
