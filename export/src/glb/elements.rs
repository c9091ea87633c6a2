//! A node for each element, with or without nodes for its parts.

use super::Nodes;
use super::fragment::Fragment;
use super::json::{Channel, Extras, Name, Node, Place};
use crate::Queued;
use crate::solid::{Numbered, Solid};
use glam::{DQuat, DVec3};
use jamb_kernel::{Joint, Rig};
use std::ops::Range;

/// The steps between the animation's keys: a joint changes its way only at a fifth of its travel, unless its track bends.
const STEPS: usize = 5;
const FINE_STEPS: usize = 40;
const EASED_STEPS: usize = 20;
/// The animation's length.
const SECONDS: f64 = 2.0;

/// What all uses of one shape in the same materials share.
#[derive(Clone)]
pub(super) enum Meshes {
    Whole(Option<usize>),
    Parts(Vec<Option<usize>>, Rig),
}

impl<'a> Fragment<'a> {
    pub fn meshes_of(&mut self, solid: &Solid<'_>, materials: &[usize], nodes: Nodes) -> Meshes {
        let Some(rig) = (nodes == Nodes::Parts).then(|| solid.rig()).flatten() else {
            return Meshes::Whole(self.whole_mesh(solid, materials, self.open));
        };
        let mesh = |((name, part), &material)| {
            self.gathered.add(solid.mesh, part, None);
            let primitive = self.primitive(material);
            self.mesh(Name::Numbered(name), primitive.as_slice())
        };
        Meshes::Parts(solid.named_parts().zip(materials).map(mesh).collect(), rig.into_owned())
    }

    pub fn element(&mut self, place: usize, element: &Queued<'a>, solid: &Solid<'_>, meshes: &Meshes) {
        let mut node = Node {
            extras: Extras::Element {
                global_id: element.global_id(),
                kind: solid.kind,
                source: solid.source,
            },
            place: Place::of(self.map_of(solid)),
            ..Node::named(Name::Text(element.name()))
        };
        match meshes {
            Meshes::Whole(mesh) => node.mesh = *mesh,
            Meshes::Parts(meshes, rig) => node.children = self.parts(solid, rig, meshes),
        }
        self.root(place, node);
    }

    /// Makes the nodes under an element that has a rig, and lists those directly under it.
    fn parts(&mut self, solid: &Solid<'_>, rig: &Rig, meshes: &[Option<usize>]) -> Range<usize> {
        let joints = rig.joints();
        let origin = solid.mesh.origin();
        let first = self.nodes.len();
        for (((name, _), &mesh), carrier) in solid.named_parts().zip(meshes).zip(rig.carriers()) {
            let place = carrier.map_or(Place::None, |joint| Place::Moved(origin - joints[joint].point));
            self.node(Node { mesh, place, ..Node::named(Name::Numbered(name)) });
        }
        // The joints follow the parts, the last one first.
        let carriers = rig.carriers()[..self.nodes.len() - first].iter().copied();
        let parents = carriers.chain(joints.iter().rev().map(|joint| joint.parent));
        let under = |children: &mut Vec<usize>, wanted: Option<usize>| {
            let start = children.len();
            let own = parents.clone().zip(first..).filter(|&(parent, _)| parent == wanted);
            children.extend(own.map(|(_, node)| node));
            start..children.len()
        };
        for (index, joint) in joints.iter().enumerate().rev() {
            let children = under(&mut self.children, Some(index));
            let base = joint.parent.map_or(origin, |parent| joints[parent].point);
            self.joint(Numbered(joint.kind.name(), index as u32 + 1), joint, base, children);
        }
        under(&mut self.children, None)
    }

    fn joint(&mut self, name: Numbered, joint: &Joint, base: DVec3, children: Range<usize>) {
        let shift = |open: f64| joint.pose(open).transform_point3(joint.point) - base;
        let turn = |open: f64| DQuat::from_axis_angle(joint.axis, joint.angle_at(open));
        let place = Place::Turned(shift(self.open), turn(self.open));
        let node = self.node(Node { place, children, ..Node::named(Name::Numbered(name)) });
        // A panel that follows a bent track turns and moves at once.
        let turns = joint.angle != 0.0;
        let moves = !turns || joint.travel != DVec3::ZERO || joint.is_eased();
        let steps = if joint.is_eased() {
            EASED_STEPS
        } else if turns && moves {
            FINE_STEPS
        } else {
            STEPS
        };
        let keys = (0..=steps).map(move |step| step as f64 / steps as f64);
        let times = self.buffers.rows(keys.clone().map(|key| [(key * SECONDS) as f32]));
        if moves {
            let values = self.buffers.rows(keys.clone().map(|key| shift(key).as_vec3().to_array()));
            self.channels.push(Channel { node, path: "translation", times, values });
        }
        if turns {
            let values = self.buffers.rows(keys.map(|key| turn(key).as_quat().to_array()));
            self.channels.push(Channel { node, path: "rotation", times, values });
        }
    }
}
