//! Triangles in buffers that can be reused.

use super::grain::Surface;
use super::lists::{Counts, Lists};
use super::rig::Rig;
use super::role::Role;
use crate::spec::SpecError;
use glam::{DAffine3, DVec3};
use jamb_profiles::Welder;
use std::ops::Range;
use std::sync::Arc;

/// How far, in metres, a chord may stray from its curve unless the caller says otherwise.
pub const DEFAULT_TOLERANCE: f64 = 0.0005;

/// A run of a [`Mesh`] that is one part.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct MeshPart {
    /// What it is.
    pub role: Role,
    /// Its vertices.
    pub vertices: Range<u32>,
    /// Its triangles, which use no other vertices.
    pub triangles: Range<u32>,
}

impl MeshPart {
    #[inline(always)]
    pub(crate) fn between(role: Role, start: Counts, end: Counts) -> Self {
        let vertices = start.vertices as u32..end.vertices as u32;
        Self { role, vertices, triangles: start.triangles as u32..end.triangles as u32 }
    }
}

/// Triangles, counter-clockwise from outside, with a unit normal at each vertex. Vertices are
/// repeated along sharp edges, with bit-equal positions.
///
/// Positions are `f32` metres from an `f64` [`origin`](Self::origin), so that a site far from the
/// world's origin keeps its precision. Clearing keeps the memory.
#[derive(Clone, Debug, Default)]
pub struct Mesh {
    pub(crate) origin: DVec3,
    pub(crate) lists: Lists,
    pub(crate) parts: Vec<MeshPart>,
    /// Where each element's parts end.
    pub(crate) elements: Vec<u32>,
    pub(crate) failures: Vec<(usize, SpecError)>,
    /// One for each vertex, or none.
    pub(crate) uv: Vec<[f32; 2]>,
    rig: Option<Arc<Rig>>,
}

impl Mesh {
    /// An empty mesh whose positions are measured from `origin`.
    pub fn at(origin: DVec3) -> Self {
        Self { origin, ..Self::default() }
    }

    /// The point that positions are measured from.
    pub fn origin(&self) -> DVec3 {
        self.origin
    }

    /// The vertices.
    pub fn positions(&self) -> &[[f32; 3]] {
        self.lists.positions()
    }

    /// The normal at each vertex.
    pub fn normals(&self) -> &[[f32; 3]] {
        self.lists.normals()
    }

    /// The texture coordinates of each vertex, or none unless it was made [`with_uv`](Self::with_uv).
    pub fn uv(&self) -> &[[f32; 2]] {
        &self.uv
    }

    /// A copy with texture coordinates in metres. u runs along each member, as the grain of timber does, and along
    /// the longer side of a panel. It has the same triangles, with more vertices where two grains meet.
    ///
    /// Moved copies keep the coordinates. Adding a part that has none drops them.
    #[must_use]
    pub fn with_uv(&self) -> Self {
        /// Coordinates that differ by less than this are those of one vertex, in metres.
        const SAME: f64 = 1e-5;
        let mut copy = Self::at(self.origin);
        let mut uv = Vec::new();
        for part in &self.parts {
            let corners = self.triangles_of(part).as_flattened();
            let unfolded = Surface::new(corners.iter().map(|&index| self.point(index)).collect()).unfolded();
            let mut welder = Welder::within(SAME);
            let mut vertices = Vec::new();
            let mut numbers = Vec::new();
            for (&index, at) in corners.iter().zip(unfolded) {
                numbers.push(welder.number(at.extend(index.into())));
                if numbers.last() == Some(&(vertices.len() as u32)) {
                    vertices.push((self.positions()[index as usize], self.normals()[index as usize]));
                    uv.push(at.as_vec2().into());
                }
            }
            copy.push_part(part.role, vertices, numbers.as_chunks().0.iter().copied());
        }
        Self {
            uv,
            elements: self.elements.clone(),
            failures: self.failures.clone(),
            rig: self.rig.clone(),
            ..copy
        }
    }

    /// The triangles, as indices of vertices.
    pub fn triangles(&self) -> &[[u32; 3]] {
        self.lists.triangles()
    }

    /// The parts of all elements.
    pub fn parts(&self) -> &[MeshPart] {
        &self.parts
    }

    /// The parts of each element of a batch, in the order given. One that failed has none.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = &[MeshPart]> {
        let start = |index: usize| index.checked_sub(1).map_or(0, |before| self.elements[before] as usize);
        self.elements.iter().enumerate().map(move |(index, &end)| &self.parts[start(index)..end as usize])
    }

    /// The elements of a batch that could not be built, each with its index in the whole batch.
    pub fn failures(&self) -> &[(usize, SpecError)] {
        &self.failures
    }

    /// With joints that move its parts, which must be shut. The joints are in the frame of
    /// [`points`](Self::points). A part that the rig does not list is fixed.
    pub fn with_rig(self, mut rig: Rig) -> Self {
        rig.carriers.resize(self.parts.len(), None);
        Self { rig: Some(rig.into()), ..self }
    }

    /// How its parts move, if it was given a rig. Clearing drops it, and moved copies have none.
    pub fn rig(&self) -> Option<&Rig> {
        self.rig.as_deref()
    }

    /// A vertex, with the origin added.
    pub fn point(&self, index: u32) -> DVec3 {
        self.origin + glam::Vec3::from(self.positions()[index as usize]).as_dvec3()
    }

    /// Every vertex, with the origin added.
    pub fn points(&self) -> impl ExactSizeIterator<Item = DVec3> + Clone {
        (0..self.lists.held.vertices as u32).map(|index| self.point(index))
    }

    /// The triangles of one part.
    pub fn triangles_of(&self, part: &MeshPart) -> &[[u32; 3]] {
        &self.triangles()[part.triangles.start as usize..part.triangles.end as usize]
    }

    /// The volume that a closed part encloses.
    pub fn volume_of(&self, part: &MeshPart) -> f64 {
        let apex = if part.vertices.is_empty() { self.origin } else { self.point(part.vertices.start) };
        let corners =
            self.triangles_of(part).iter().map(|triangle| triangle.map(|index| self.point(index) - apex));
        corners.map(|[a, b, c]| a.dot(b.cross(c))).sum::<f64>() / 6.0
    }

    /// Whether a part is watertight: each edge is run through as often one way as the other.
    pub fn is_closed(&self, part: &MeshPart) -> bool {
        let mut welder = Welder::exact();
        let mut balance = rustc_hash::FxHashMap::default();
        for triangle in self.triangles_of(part) {
            let [a, b, c] = triangle.map(|index| welder.number(self.point(index)));
            for [from, to] in [[a, b], [b, c], [c, a]] {
                *balance.entry([from.min(to), from.max(to)]).or_insert(0) += from.cmp(&to) as i32;
            }
        }
        balance.values().all(|&count| count == 0)
    }

    /// Empties it, keeping its memory.
    pub fn clear(&mut self) {
        self.lists.held = Counts::default();
        self.parts.clear();
        self.elements.clear();
        self.failures.clear();
        self.uv.clear();
        self.rig = None;
    }

    /// Appends a part. `vertices` are positions from the origin with their normals, and `triangles`
    /// count from the part's first vertex.
    pub fn push_part(
        &mut self,
        role: Role,
        vertices: impl IntoIterator<Item = ([f32; 3], [f32; 3])>,
        triangles: impl IntoIterator<Item = [u32; 3]>,
    ) {
        self.uv.clear();
        let start = self.lists.held;
        let shifted = |triangle: [u32; 3]| triangle.map(|index| start.vertices as u32 + index);
        self.lists.extend(vertices.into_iter(), triangles.into_iter().map(shifted));
        self.parts.push(MeshPart::between(role, start, self.lists.held));
        if let Some(rig) = &mut self.rig {
            Arc::make_mut(rig).carriers.push(None);
        }
    }

    /// Appends the parts of `other`, moved by `map`. Faces still look outward if it mirrors.
    pub fn append(&mut self, other: &Self, map: &DAffine3) {
        self.append_parts(other, &other.parts, map);
    }

    fn append_parts(&mut self, other: &Self, parts: &[MeshPart], map: &DAffine3) {
        let origin = self.origin;
        let mut uv = std::mem::take(&mut self.uv);
        let turn = map.matrix3.inverse().transpose();
        let mirrored = map.matrix3.determinant() < 0.0;
        let vertex = |index: u32| {
            let normal = turn * glam::Vec3::from(other.normals()[index as usize]).as_dvec3();
            (
                (map.transform_point3(other.point(index)) - origin).as_vec3().into(),
                normal.normalize_or(DVec3::Z).as_vec3().into(),
            )
        };
        for part in parts {
            uv.extend(other.uv.iter().take(part.vertices.end as usize).skip(part.vertices.start as usize));
            let triangle = |&[a, b, c]: &[u32; 3]| {
                if mirrored { [a, c, b] } else { [a, b, c] }.map(|index| index - part.vertices.start)
            };
            self.push_part(
                part.role,
                part.vertices.clone().map(vertex),
                other.triangles_of(part).iter().map(triangle),
            );
        }
        if uv.len() == self.positions().len() {
            self.uv = uv;
        }
    }

    /// A copy that is moved by `map`, with its origin.
    pub fn transformed(&self, map: &DAffine3) -> Self {
        let mut moved = Self::at(map.transform_point3(self.origin));
        moved.lists.reserve(self.lists.held);
        moved.append(self, map);
        moved
    }

    /// A copy whose parts are this far open on its [`rig`](Self::rig), from 0 (shut) to 1, and then
    /// moved by `map`. With no rig it is [`transformed`](Self::transformed).
    pub fn posed(&self, open: f64, map: &DAffine3) -> Self {
        let Some(rig) = self.rig().filter(|_| open > 0.0) else { return self.transformed(map) };
        let mut moved = Self::at(map.transform_point3(self.origin));
        moved.lists.reserve(self.lists.held);
        for (part, pose) in self.parts.chunks(1).zip(rig.poses(open)) {
            moved.append_parts(self, part, &(*map * pose));
        }
        moved
    }

    /// Sets memory aside for this many more vertices and triangles.
    pub fn reserve(&mut self, vertices: usize, triangles: usize) {
        self.lists.reserve(Counts { vertices, triangles });
    }
}

impl PartialEq for Mesh {
    fn eq(&self, other: &Self) -> bool {
        self.origin == other.origin
            && self.positions() == other.positions()
            && self.normals() == other.normals()
            && self.triangles() == other.triangles()
            && self.uv == other.uv
            && self.parts == other.parts
            && self.elements == other.elements
            && self.rig == other.rig
    }
}
