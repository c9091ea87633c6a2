//! A body's own triangles, sorted into named parts on their joints.

use crate::Anatomy;
use glam::{DAffine3, Vec3};
use jamb_kernel::{Mesh, Rig, Role};
use jamb_profiles::Arrange;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Every triangle of a body, shut and in its standard frame, in parts that have roles.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parted {
    /// It has a rig.
    pub mesh: Mesh,
    /// For each part, a part of the body that has its look.
    pub looks: Vec<usize>,
    /// For each part, the leaf or sash that it belongs to, among [`Anatomy::movers`].
    pub panels: Vec<Option<usize>>,
}

/// What the triangles of one part have in common. Parts come in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    panel: Option<usize>,
    role: usize,
    /// Each sheet of glass and each bar is a part of its own.
    piece: Option<usize>,
    look: usize,
}

/// A triangle of the body, and the piece that it is in.
#[derive(Clone, Copy)]
struct Member {
    triangle: usize,
    piece: usize,
}

impl Anatomy {
    /// In the order of the body's triangles.
    fn members(&self) -> Vec<Member> {
        let pieces = self.body.pieces.iter().enumerate();
        let mut all: Vec<Member> = pieces
            .flat_map(|(piece, own)| own.indices.iter().map(move |&triangle| Member { triangle, piece }))
            .collect();
        all.arrange_by_key(|member| member.triangle);
        all
    }

    /// Appends triangles as one part: each piece shut, and then moved by its pose.
    fn push(&self, out: &mut Mesh, role: Role, members: &[Member], poses: &[DAffine3]) {
        let (whole, mut numbers, mut vertices) = (&self.mesh, FxHashMap::default(), Vec::new());
        let mut number = |piece: usize, vertex: u32| {
            *numbers.entry((piece, vertex)).or_insert_with(|| {
                let map = poses[piece] * self.body.pieces[piece].shut.unwrap_or_default();
                let normal = map.transform_vector3(Vec3::from(whole.normals()[vertex as usize]).into());
                vertices.push((
                    map.transform_point3(whole.point(vertex)).as_vec3().into(),
                    normal.as_vec3().into(),
                ));
                vertices.len() as u32 - 1
            })
        };
        let corners =
            |member: &Member| whole.triangles()[member.triangle].map(|own| number(member.piece, own));
        let triangles: Vec<[u32; 3]> = members.iter().map(corners).collect();
        out.push_part(role, vertices, triangles);
    }

    /// The parts.
    pub fn parted(&self) -> Parted {
        let (whole, looks, members) = (&self.mesh, &self.hints.looks, self.members());
        let mut parts = BTreeMap::<Key, Vec<Member>>::new();
        for (item, part) in whole.parts().iter().enumerate() {
            let look = looks.iter().position(|look| Some(look) == looks.get(item)).unwrap_or(0);
            for &member in &members[part.triangles.start as usize..part.triangles.end as usize] {
                let (role, panel) = (self.roles[member.piece], self.owners[member.piece]);
                let piece =
                    matches!(role, Role::Glazing | Role::Mullion | Role::Transom).then_some(member.piece);
                parts.entry(Key { panel, role: role as usize, piece, look }).or_default().push(member);
            }
        }
        // Each solid's triangles follow each other, so that a writer can tell the solids apart.
        parts.values_mut().for_each(|own| own.arrange_by_key(|member| member.piece));
        let (rig, mut parted) = (self.rig(), Mesh::default());
        let poses = rig.poses(0.0);
        parts.values().for_each(|own| self.push(&mut parted, self.roles[own[0].piece], own, &poses));
        let carriers = parts.values().map(|own| rig.carriers()[own[0].piece]).collect();
        Parted {
            mesh: parted.with_rig(Rig::new(rig.joints().to_vec(), carriers)),
            looks: parts.keys().map(|key| key.look).collect(),
            panels: parts.keys().map(|key| key.panel).collect(),
        }
    }

    /// The body in its standard frame, in the parts that it came in, with its panels this far open.
    pub fn posed(&self, open: f64) -> Mesh {
        let (whole, members, poses) = (&self.mesh, self.members(), self.rig().poses(open));
        let mut posed = Mesh::default();
        for part in whole.parts() {
            let own = &members[part.triangles.start as usize..part.triangles.end as usize];
            self.push(&mut posed, part.role, own, &poses);
        }
        posed
    }
}
