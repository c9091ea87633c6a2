use glam::DAffine3;
use jamb_kernel::{Appearance, Kind, Layout, Mesh, Rig, Source, Stroke};
use std::borrow::Cow;

/// Solids to write.
#[derive(Clone, Debug)]
pub struct Scene<'a> {
    /// The model's name.
    pub name: &'a str,
    /// The elements.
    pub items: Vec<Item<'a>>,
    /// How far every panel is open, from 0 to 1.
    pub open: f64,
}

/// One door or window of a [`Scene`].
#[derive(Clone, Debug)]
pub struct Item<'a> {
    /// Its GlobalId.
    pub global_id: &'a str,
    /// Its name.
    pub name: &'a str,
    /// Door or window.
    pub kind: Kind,
    /// Where its geometry is from.
    pub source: Source,
    /// Its triangles, shut. Items that share a mesh are instances of one shape. A mesh that has
    /// a rig is written part by part and opens, as a layout's is.
    pub mesh: &'a Mesh,
    /// From the mesh to the world.
    pub transform: DAffine3,
    /// The look of each part.
    pub looks: Vec<Appearance>,
    /// What the mesh was made from, if it is parametric.
    pub layout: Option<&'a Layout>,
    /// Strokes to lay on the floor, in world x and y, and the z of that floor.
    pub floor_strokes: (Vec<Stroke>, f64),
}

impl<'a> Item<'a> {
    /// How its parts move, if they are told apart.
    pub fn rig(&self) -> Option<Cow<'a, Rig>> {
        crate::solid::rig_of(self.mesh, self.layout)
    }
}
