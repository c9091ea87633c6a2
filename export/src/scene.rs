use glam::DAffine3;
use jamb_kernel::{Appearance, Kind, Layout, Mesh, MeshPart, Rig, Role, Source, Stroke};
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

/// A name such as `leaf.2`, which needs no escaping in any format.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Numbered(pub &'static str, pub u32);

impl Numbered {
    pub fn push_to(self, text: &mut Vec<u8>) {
        text.extend(self.0.as_bytes());
        text.push(b'.');
        crate::text::push_whole(text, self.1.into());
    }
}

/// How the parts of a mesh move, by its own rig or else by its layout's. `None` for a body
/// whose parts are not told apart.
pub(crate) fn rig_of<'a>(mesh: &'a Mesh, layout: Option<&Layout>) -> Option<Cow<'a, Rig>> {
    mesh.rig().map(Cow::Borrowed).or_else(|| layout.map(|layout| Cow::Owned(layout.rig())))
}

impl<'a> Item<'a> {
    /// How its parts move, if they are told apart.
    pub fn rig(&self) -> Option<Cow<'a, Rig>> {
        rig_of(self.mesh, self.layout)
    }

    /// Each part with its name, such as `leaf.2`.
    pub(crate) fn named_parts(&self) -> impl Iterator<Item = (Numbered, &'a MeshPart)> + use<'a> {
        let mut counts = [0; Role::ALL.len()];
        self.mesh.parts().iter().map(move |part| {
            counts[part.role as usize] += 1;
            (Numbered(part.role.name(), counts[part.role as usize]), part)
        })
    }

    /// The pose of each part in the item's own frame.
    pub(crate) fn poses(&self, open: f64) -> Vec<DAffine3> {
        match (open > 0.0).then(|| self.rig()).flatten() {
            Some(rig) => rig.poses(open),
            None => vec![DAffine3::IDENTITY; self.mesh.parts().len()],
        }
    }

    /// The triangles of a part, wound so that they face outward in the world.
    pub(crate) fn world_triangles(&self, part: &MeshPart) -> impl Iterator<Item = [u32; 3]> + use<'a> {
        let mirrored = self.transform.matrix3.determinant() < 0.0;
        self.mesh
            .triangles_of(part)
            .iter()
            .map(move |&[a, b, c]| if mirrored { [a, c, b] } else { [a, b, c] })
    }
}
