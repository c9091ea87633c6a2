//! One element as every writer of solids sees it.

use crate::Item;
use glam::DAffine3;
use jamb_kernel::{Appearance, Kind, Layout, Materials, Mesh, MeshPart, Rig, Role, Source};
use std::borrow::Cow;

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

#[derive(Clone, Copy)]
pub(crate) enum Looks<'a> {
    ByPart(&'a [Appearance]),
    ByRole(&'a Materials),
}

#[derive(Clone, Copy)]
pub(crate) struct Solid<'a> {
    pub global_id: &'a str,
    pub kind: Kind,
    pub source: Source,
    /// It may hold other elements too.
    pub mesh: &'a Mesh,
    pub parts: &'a [MeshPart],
    /// From the mesh to the world.
    pub transform: DAffine3,
    pub looks: Looks<'a>,
    pub layout: Option<&'a Layout>,
}

impl<'a> Solid<'a> {
    pub fn of(item: &'a Item<'_>) -> Self {
        Self {
            global_id: item.global_id,
            kind: item.kind,
            source: item.source,
            mesh: item.mesh,
            parts: item.mesh.parts(),
            transform: item.transform,
            looks: Looks::ByPart(&item.looks),
            layout: item.layout,
        }
    }

    /// As [`Item::rig`].
    pub fn rig(&self) -> Option<Cow<'a, Rig>> {
        rig_of(self.mesh, self.layout)
    }

    /// Each part with its name, such as `leaf.2`.
    pub fn named_parts(&self) -> impl Iterator<Item = (Numbered, &'a MeshPart)> + use<'a> {
        let mut counts = [0; Role::ALL.len()];
        self.parts.iter().map(move |part| {
            counts[part.role as usize] += 1;
            (Numbered(part.role.name(), counts[part.role as usize]), part)
        })
    }

    /// The pose of each part in the element's own frame.
    pub fn poses(&self, open: f64) -> impl Iterator<Item = DAffine3> + use<> {
        let rig = (open > 0.0).then(|| self.rig()).flatten();
        let poses = rig.map(|rig| rig.poses(open)).unwrap_or_default();
        poses.into_iter().chain(std::iter::repeat(DAffine3::IDENTITY)).take(self.parts.len())
    }

    /// From each part to the world.
    pub fn maps(&self, open: f64) -> impl Iterator<Item = DAffine3> + use<> {
        let transform = self.transform;
        self.poses(open).map(move |pose| if open > 0.0 { transform * pose } else { transform })
    }

    /// The triangles of a part, wound so that they face outward in the world.
    pub fn world_triangles(&self, part: &MeshPart) -> impl Iterator<Item = [u32; 3]> + use<'a> {
        let is_mirrored = self.transform.matrix3.determinant() < 0.0;
        self.mesh
            .triangles_of(part)
            .iter()
            .map(move |&[a, b, c]| if is_mirrored { [a, c, b] } else { [a, b, c] })
    }
}

/// How the parts of a mesh move, by its own rig or else by its layout's. `None` for a body whose parts are not
/// told apart.
pub(crate) fn rig_of<'a>(mesh: &'a Mesh, layout: Option<&Layout>) -> Option<Cow<'a, Rig>> {
    mesh.rig().map(Cow::Borrowed).or_else(|| layout.map(|layout| Cow::Owned(layout.rig())))
}
