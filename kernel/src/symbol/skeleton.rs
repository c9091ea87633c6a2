//! Joints and symbols for panels that come from no layout.

use super::elevation::Apex;
use super::stroke::Symbol;
use crate::layout::Layout;
use crate::shape::{Joint, Mover, Span};
use glam::DVec2;

/// The panels of an element without its parts: enough to move and draw them as a [`Layout`] would.
///
/// ```
/// use jamb_kernel::glam::{dvec2, dvec3};
/// use jamb_kernel::{Hand, Motion, Mover, Skeleton};
///
/// let bounds = [dvec3(0.05, 0.06, 0.0), dvec3(0.85, 0.1, 2.05)];
/// let leaf = Mover::new(bounds, Motion::Swing { side: Hand::Left, back: false }, true);
/// let door = Skeleton::new(dvec2(0.9, 2.1), [0.0, 0.1], vec![leaf]);
/// assert_eq!(door.joints()[0].point, dvec3(0.05, 0.1, 0.0));
/// assert!((door.plan().swings[0].radius() - 0.8).abs() < 1e-9);
/// ```
#[derive(Clone, Debug)]
pub struct Skeleton(Layout);

impl Skeleton {
    /// The `movers` of an element of this width and height, whose lining has this extent in y. The
    /// slats of a folding leaf must follow each other, from the jamb on.
    pub fn new(size: DVec2, lining: Span, movers: Vec<Mover>) -> Self {
        Self(Layout::of_movers(size, lining, movers))
    }

    /// The joint of each mover that moves, in their order.
    pub fn joints(&self) -> Vec<Joint> {
        self.0.joints()
    }

    /// The leaves, their arcs and the sashes ajar, in (x, y).
    pub fn plan(&self) -> Symbol {
        self.0.plan()
    }

    /// The opening marks in (x, z), each over the whole of its panel.
    pub fn opening_marks(&self, apex: Apex) -> Symbol {
        self.0.opening_marks(apex)
    }
}
