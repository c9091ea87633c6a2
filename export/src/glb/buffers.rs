//! A fragment's share of the binary chunk, and its accessors. Equal data is stored once.

use super::json::{Accessor, Form, Primitive, View};
use bytemuck::cast_slice;
use glam::{DAffine3, DVec3, Vec3, Vec3A};
use jamb_kernel::{Mesh, MeshPart};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

/// The parts that become one primitive.
#[derive(Default)]
pub(super) struct Gathered {
    positions: Vec<[f32; 3]>,
    normals: Vec<[f32; 3]>,
    uv: Vec<[f32; 2]>,
    /// For each vertex, the number of its element, if it holds several.
    elements: Vec<f32>,
    indices: Vec<u32>,
}

impl Gathered {
    pub fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    /// Adds a part, with its positions moved by `map`.
    pub fn add(&mut self, mesh: &Mesh, part: &MeshPart, map: Option<DAffine3>) {
        let vertices = part.vertices.start as usize..part.vertices.end as usize;
        let shift = (self.positions.len() as u32).wrapping_sub(part.vertices.start);
        let first = self.indices.len();
        self.indices
            .extend(mesh.triangles_of(part).as_flattened().iter().map(|index| index.wrapping_add(shift)));
        self.uv.extend_from_slice(mesh.uv().get(vertices.clone()).unwrap_or_default());
        let positions = &mesh.positions()[vertices.clone()];
        let normals = &mesh.normals()[vertices];
        let Some(map) = map else {
            self.positions.extend_from_slice(positions);
            return self.normals.extend_from_slice(normals);
        };
        let wide = |vector: &[f32; 3]| Vec3::from(*vector).as_dvec3();
        let turn = map.matrix3.inverse().transpose();
        self.positions.extend(positions.iter().map(|at| map.transform_point3(wide(at)).as_vec3().to_array()));
        self.normals
            .extend(normals.iter().map(|to| (turn * wide(to)).normalize_or(DVec3::Z).as_vec3().to_array()));
        if map.matrix3.determinant() < 0.0 {
            self.indices[first..].as_chunks_mut::<3>().0.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
    }

    /// Gives the number of their element to the vertices that have none.
    pub fn number(&mut self, element: usize) {
        self.elements.resize(self.positions.len(), element as f32);
    }

    fn clear(&mut self) {
        self.positions.clear();
        self.normals.clear();
        self.uv.clear();
        self.elements.clear();
        self.indices.clear();
    }
}

#[derive(Default)]
pub(super) struct Buffers {
    pub views: [Vec<u8>; View::ALL.len()],
    pub accessors: Vec<Accessor>,
    /// Accessors by the hash of their data.
    known: FxHashMap<u64, usize>,
    short: Vec<u16>,
}

impl Buffers {
    pub fn clear(&mut self) {
        self.views.iter_mut().for_each(Vec::clear);
        self.accessors.clear();
        self.known.clear();
    }

    fn accessor(&mut self, form: Form, data: &[u8]) -> usize {
        let view = &mut self.views[form.view as usize];
        let count = data.len() / form.width / if form.is_short { 2 } else { 4 };
        let index = *self.known.entry(FxBuildHasher.hash_one((form, data))).or_insert(self.accessors.len());
        let is_same = |known: &Accessor| {
            known.form == form && known.count == count && view[known.offset..].starts_with(data)
        };
        if self.accessors.get(index).is_some_and(is_same) {
            return index;
        }
        let bounds = match form.width {
            _ if !form.is_bounded => Default::default(),
            1 => bounds::<1>(data),
            _ => bounds::<3>(data),
        };
        self.accessors.push(Accessor { form, offset: view.len(), count, bounds });
        view.extend_from_slice(data);
        view.resize(view.len().next_multiple_of(4), 0);
        self.accessors.len() - 1
    }

    fn floats<const WIDTH: usize>(&mut self, view: View, rows: &[[f32; WIDTH]], is_bounded: bool) -> usize {
        self.accessor(
            Form { view, is_short: false, width: WIDTH, is_bounded },
            cast_slice(rows.as_flattened()),
        )
    }

    /// Takes all out of `parts`.
    pub fn primitive(&mut self, parts: &mut Gathered, material: usize) -> Primitive {
        let count = parts.positions.len();
        let primitive = Primitive {
            position: self.floats(View::Vertices, &parts.positions, true),
            normal: self.floats(View::Vertices, &parts.normals, false),
            uv: (parts.uv.len() == count).then(|| self.floats(View::Uv, &parts.uv, false)),
            elements: (parts.elements.len() == count)
                .then(|| self.floats::<1>(View::Elements, parts.elements.as_chunks().0, false)),
            indices: self.indices(&parts.indices, count < usize::from(u16::MAX)),
            material,
        };
        parts.clear();
        primitive
    }

    fn indices(&mut self, indices: &[u32], is_short: bool) -> usize {
        let mut short = std::mem::take(&mut self.short);
        short.clear();
        let data = if is_short {
            short.extend(indices.iter().map(|&index| index as u16));
            cast_slice(&short)
        } else {
            cast_slice(indices)
        };
        let accessor =
            self.accessor(Form { view: View::Indices, is_short, width: 1, is_bounded: false }, data);
        self.short = short;
        accessor
    }

    /// The accessor of an animation's times or values, or of the places of instances.
    pub fn rows<const WIDTH: usize>(&mut self, rows: impl Iterator<Item = [f32; WIDTH]>) -> usize {
        self.floats(View::Rows, &rows.collect::<Vec<_>>(), WIDTH == 1)
    }
}

/// The least and the greatest of each number in rows of `WIDTH`.
fn bounds<const WIDTH: usize>(data: &[u8]) -> [[f32; 3]; 2] {
    let rows = data.as_chunks::<4>().0.as_chunks::<WIDTH>().0.iter();
    let points = rows.map(|row| Vec3A::from([0, 1, 2].map(|axis| f32::from_ne_bytes(row[axis % WIDTH]))));
    let ends = [Vec3A::INFINITY, Vec3A::NEG_INFINITY];
    points.fold(ends, |[low, high], point| [low.min(point), high.max(point)]).map(Into::into)
}
