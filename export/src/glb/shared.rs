//! The elements that have their triangles. Each shape is stored once, and may be drawn as instances.

use super::Nodes;
use super::elements::Meshes;
use super::fragment::Fragment;
use super::json::{Extras, Instances, Name, Node, Place};
use crate::Queued;
use crate::solid::Solid;
use glam::{DAffine3, DQuat, DVec3};
use jamb_kernel::{Mesh, Rig};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// One use of a whole mesh.
struct Use<'q, 'a> {
    place: usize,
    element: &'q Queued<'a>,
    solid: Solid<'a>,
}

/// Its mesh in the world, if its transform shears, which a node cannot. Its pose is then part of the
/// mesh: it keeps its parts, but has no joints.
fn sheared(solid: &Solid<'_>, open: f64) -> Option<Mesh> {
    /// The cosine between two axes that are square to each other, but for rounding.
    const SQUARE: f64 = 1e-6;
    let [x, y, z] = [0, 1, 2].map(|axis| solid.transform.matrix3.col(axis).normalize());
    let shears = solid.layout.is_none() && x.dot(y).abs().max(y.dot(z).abs()).max(z.dot(x).abs()) > SQUARE;
    let mesh = shears.then(|| solid.mesh.posed(open, &solid.transform))?;
    Some(if solid.mesh.rig().is_some() { mesh.with_rig(Rig::default()) } else { mesh })
}

impl<'a> Fragment<'a> {
    /// Adds those of `elements` that have their triangles.
    pub fn add_items(&mut self, elements: &[Queued<'a>], nodes: Nodes) {
        // The address of a mesh is only compared.
        let mut shapes = FxHashMap::<(*const Mesh, Vec<usize>), Meshes>::default();
        // By mesh, and by whether they mirror it.
        let mut instances = BTreeMap::<(usize, bool), Vec<Use<'_, 'a>>>::new();
        for (place, element) in elements.iter().enumerate() {
            let Some(item) = element.item() else { continue };
            let solid = Solid::of(item);
            let materials = self.materials_of(&solid);
            if let Some(mesh) = &sheared(&solid, self.open) {
                let solid = Solid { mesh, parts: mesh.parts(), transform: DAffine3::IDENTITY, ..solid };
                let meshes = self.meshes_of(&solid, &materials, nodes);
                self.element(place, element, &solid, &meshes);
            } else {
                let known = shapes.entry((solid.mesh, materials));
                match known.or_insert_with_key(|(_, materials)| self.meshes_of(&solid, materials, nodes)) {
                    &mut Meshes::Whole(Some(mesh)) if nodes == Nodes::Instanced => {
                        let is_mirrored = solid.transform.matrix3.determinant() < 0.0;
                        instances.entry((mesh, is_mirrored)).or_default().push(Use { place, element, solid });
                    }
                    meshes => self.element(place, element, &solid, meshes),
                }
            }
            self.floor_strokes(place, item);
        }
        for ((mesh, is_mirrored), uses) in instances {
            match &uses[..] {
                [only] => self.element(only.place, only.element, &only.solid, &Meshes::Whole(Some(mesh))),
                _ => self.instances(mesh, is_mirrored, &uses),
            }
        }
    }

    /// Viewers turn faces over for a node that mirrors, and not for an instance. So the node does it for all.
    fn instances(&mut self, mesh: usize, is_mirrored: bool, uses: &[Use<'_, 'a>]) {
        /// A scale that is nearer to 1 is rounding.
        const UNSCALED: f64 = 1e-9;
        let mirror = DAffine3::from_scale(DVec3::ONE.with_x(if is_mirrored { -1.0 } else { 1.0 }));
        let frame = DAffine3::from_translation(self.map_of(&uses[0].solid).translation) * mirror;
        let split =
            |own: &Use<'_, '_>| (frame.inverse() * self.map_of(&own.solid)).to_scale_rotation_translation();
        let places: Vec<(DVec3, DQuat, DVec3)> = uses.iter().map(split).collect();
        let scales = places.iter().map(|&(scale, ..)| scale);
        let instances = Instances {
            translations: self.buffers.rows(places.iter().map(|(.., shift)| shift.as_vec3().to_array())),
            rotations: self
                .buffers
                .rows(places.iter().map(|(_, turn, _)| turn.normalize().as_quat().to_array())),
            scales: (scales.clone().any(|scale| !scale.abs_diff_eq(DVec3::ONE, UNSCALED)))
                .then(|| self.buffers.rows(scales.map(|scale| scale.as_vec3().to_array()))),
        };
        let node = Node {
            extras: Extras::Several(uses.iter().map(|own| own.element.global_id()).collect()),
            mesh: Some(mesh),
            place: Place::of(frame),
            instances: Some(instances),
            ..Node::named(Name::Text(uses[0].element.name()))
        };
        self.root(uses[0].place, node);
    }
}
