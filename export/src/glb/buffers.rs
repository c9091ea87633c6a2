//! The binary chunk and its accessors. Equal data is stored once.

use glam::Vec3;
use jamb_kernel::{Mesh, MeshPart};
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde_json::{Value, json};
use std::hash::BuildHasher;
use std::ops::Range;

const SHORT: u32 = 5123;
const INT: u32 = 5125;
const FLOAT: u32 = 5126;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum View {
    Vertices,
    Indices,
    Keys,
}

#[derive(Default)]
pub(super) struct Buffers {
    data: [Vec<u8>; 3],
    accessors: Vec<(View, Range<usize>, Value)>,
    known: FxHashMap<u64, usize>,
}

impl Buffers {
    /// Makes an accessor of what was appended to `view` from `start` on.
    fn seal(&mut self, view: View, start: usize, (component, width, bounded): (u32, usize, bool)) -> usize {
        let data = &mut self.data[view as usize];
        let hash = FxBuildHasher.hash_one((view, component, width, bounded, &data[start..]));
        if let Some(&index) = self
            .known
            .get(&hash)
            .filter(|&&index| data.get(self.accessors[index].1.clone()) == Some(&data[start..]))
        {
            data.truncate(start);
            return index;
        }
        let count = (data.len() - start) / width / if component == SHORT { 2 } else { 4 };
        let kind = ["SCALAR", "VEC2", "VEC3", "VEC4"][width - 1];
        let mut accessor =
            json!({"byteOffset": start, "componentType": component, "count": count, "type": kind});
        if bounded {
            let number = |row: &[u8], index: usize| {
                bytemuck::pod_read_unaligned::<f32>(&row[4 * (index % width)..][..4])
            };
            let rows = data[start..]
                .chunks_exact(4 * width)
                .map(|row| Vec3::new(number(row, 0), number(row, 1), number(row, 2)));
            let (low, high) = rows
                .fold((Vec3::INFINITY, Vec3::NEG_INFINITY), |(low, high), row| (low.min(row), high.max(row)));
            (accessor["min"], accessor["max"]) =
                (low.to_array()[..width].into(), high.to_array()[..width].into());
        }
        self.accessors.push((view, start..data.len(), accessor));
        data.resize(data.len().next_multiple_of(4), 0);
        self.known.insert(hash, self.accessors.len() - 1);
        self.accessors.len() - 1
    }

    /// The accessors of the positions, normals and indices of these parts together.
    pub fn primitive<'a>(
        &mut self,
        mesh: &Mesh,
        parts: impl Iterator<Item = &'a MeshPart> + Clone,
    ) -> [usize; 3] {
        let [positions, normals] =
            [(mesh.positions(), true), (mesh.normals(), false)].map(|(vectors, bounded)| {
                let start = self.data[View::Vertices as usize].len();
                for part in parts.clone() {
                    self.data[View::Vertices as usize].extend_from_slice(bytemuck::cast_slice(
                        &vectors[part.vertices.start as usize..part.vertices.end as usize],
                    ));
                }
                self.seal(View::Vertices, start, (FLOAT, 3, bounded))
            });
        let short = parts.clone().map(|part| part.vertices.len()).sum::<usize>() < usize::from(u16::MAX);
        let data = &mut self.data[View::Indices as usize];
        let (start, mut base) = (data.len(), 0);
        for part in parts {
            let indices =
                mesh.triangles_of(part).as_flattened().iter().map(|index| index - part.vertices.start + base);
            match short {
                true => data.extend(indices.flat_map(|index| (index as u16).to_le_bytes())),
                false => data.extend(indices.flat_map(u32::to_le_bytes)),
            }
            base += part.vertices.len() as u32;
        }
        [positions, normals, self.seal(View::Indices, start, (if short { SHORT } else { INT }, 1, false))]
    }

    /// The accessor of an animation's times or values.
    pub fn keys<const WIDTH: usize>(&mut self, rows: &[[f32; WIDTH]]) -> usize {
        let start = self.data[View::Keys as usize].len();
        self.data[View::Keys as usize].extend_from_slice(bytemuck::cast_slice(rows.as_flattened()));
        self.seal(View::Keys, start, (FLOAT, WIDTH, WIDTH == 1))
    }

    /// The accessors, the buffer views, and the data of each view. A view is empty only if all later ones are.
    pub fn finish(self) -> (Vec<Value>, Vec<Value>, [Vec<u8>; 3]) {
        let views = [json!({"target": 34962, "byteStride": 12}), json!({"target": 34963}), json!({})];
        let mut offset = 0;
        let views =
            views.into_iter().zip(&self.data).filter(|view| !view.1.is_empty()).map(|(mut view, data)| {
                (view["buffer"], view["byteOffset"], view["byteLength"]) =
                    (0.into(), offset.into(), data.len().into());
                offset += data.len();
                view
            });
        let views = views.collect();
        let accessor = |(view, _, mut accessor): (View, Range<usize>, Value)| {
            accessor["bufferView"] = (view as usize).into();
            accessor
        };
        (self.accessors.into_iter().map(accessor).collect(), views, self.data)
    }
}
