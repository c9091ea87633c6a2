//! Motion for triangles that come from no layout.

use crate::layout::Span;
use crate::{Apex, Joint, Layout, Mover, Symbol};
use glam::{DAffine3, DVec2};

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
        let mut layout = Layout::default();
        (layout.size, layout.lining, layout.wall, layout.movers) = (size, lining, lining, movers);
        Self(layout)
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

/// How the parts of a [`Mesh`](crate::Mesh) move: joints, and the joint that carries each part.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rig {
    joints: Vec<Joint>,
    pub(crate) carriers: Vec<Option<usize>>,
}

impl Rig {
    /// `carriers` has an index into `joints` for each part that moves. An index that names no joint
    /// counts as none, and so does a parent that does not come before its child.
    pub fn new(mut joints: Vec<Joint>, mut carriers: Vec<Option<usize>>) -> Self {
        for (index, joint) in joints.iter_mut().enumerate() {
            joint.parent.take_if(|parent| *parent >= index);
        }
        for carrier in &mut carriers {
            carrier.take_if(|joint| *joint >= joints.len());
        }
        Self { joints, carriers }
    }

    /// The joints. A parent comes before its children.
    pub fn joints(&self) -> &[Joint] {
        &self.joints
    }

    /// The same with each tilt-and-turn sash tilting, and not turning.
    pub fn tilted(&self) -> Self {
        Self { joints: self.joints.iter().map(Joint::tilted).collect(), carriers: self.carriers.clone() }
    }

    /// For each part, the index of the joint that moves it.
    pub fn carriers(&self) -> &[Option<usize>] {
        &self.carriers
    }

    /// Where each part is at `open`, from 0 (shut) to 1.
    pub fn poses(&self, open: f64) -> Vec<DAffine3> {
        let open = if open > 0.0 { open.min(1.0) } else { 0.0 };
        let mut poses: Vec<DAffine3> = Vec::with_capacity(self.joints.len());
        for joint in &self.joints {
            poses.push(joint.parent.map_or(DAffine3::IDENTITY, |parent| poses[parent]) * joint.pose(open));
        }
        self.carriers.iter().map(|carrier| carrier.map_or(DAffine3::IDENTITY, |joint| poses[joint])).collect()
    }
}

impl Layout {
    /// Its joints, and the joint of each of its [`parts`](Self::parts).
    pub fn rig(&self) -> Rig {
        Rig::new(self.joints(), self.parts().map(|part| part.joint()).collect())
    }
}
