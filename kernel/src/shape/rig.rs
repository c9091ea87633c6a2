//! Joints for the parts of a mesh.

use super::joint::Joint;
use glam::DAffine3;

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
