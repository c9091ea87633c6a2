//! The binary chunk and its accessors. Equal data is stored once, and vertices are not copied.

use super::json::{Accessor, Attributes, List, Primitive};
use glam::Vec3A;
use jamb_kernel::{Mesh, MeshPart};
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde_json::json;
use std::borrow::Cow;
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

/// How the bytes of an accessor are read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Form {
    view: View,
    component: u32,
    width: usize,
    /// Whether its least and greatest values are stated.
    bounded: bool,
}

#[derive(Default)]
pub(super) struct Buffers<'a> {
    /// For each view, its data and the length of that.
    pieces: [Vec<Cow<'a, [u8]>>; 3],
    lengths: [usize; 3],
    pub accessors: List,
    /// Accessors with their form and their pieces, by the hash of those.
    known: FxHashMap<u64, (usize, Form, Range<usize>)>,
}

impl<'a> Buffers<'a> {
    fn accessor(&mut self, form: Form, data: impl IntoIterator<Item = Cow<'a, [u8]>>) -> usize {
        let (pieces, length) = (&mut self.pieces[form.view as usize], &mut self.lengths[form.view as usize]);
        let start = pieces.len();
        pieces.extend(data);
        let own = &pieces[start..];
        let hash = FxBuildHasher.hash_one((form, own));
        if let Some(known) = self.known.get(&hash)
            && known.1 == form
            && pieces[known.2.clone()] == *own
        {
            pieces.truncate(start);
            return known.0;
        }
        let bytes: usize = own.iter().map(|piece| piece.len()).sum();
        let stated = if form.bounded { form.width } else { 0 };
        let [min, max] = match stated {
            1 => bounds::<1>(own),
            3 => bounds::<3>(own),
            _ => Default::default(),
        };
        let index = self.accessors.push(Accessor {
            byte_offset: *length,
            component_type: form.component,
            count: bytes / form.width / if form.component == SHORT { 2 } else { 4 },
            r#type: ["SCALAR", "VEC2", "VEC3", "VEC4"][form.width - 1],
            min: &min[..stated],
            max: &max[..stated],
            buffer_view: form.view as usize,
        });
        self.known.insert(hash, (index, form, start..pieces.len()));
        pieces.push(Cow::Borrowed(&[0; 3][..bytes.next_multiple_of(4) - bytes]));
        *length += bytes.next_multiple_of(4);
        index
    }

    /// These parts together, in one material.
    pub fn primitive(
        &mut self,
        mesh: &'a Mesh,
        parts: impl Iterator<Item = &'a MeshPart> + Clone,
        material: usize,
    ) -> Primitive {
        let [position, normal] =
            [(mesh.positions(), true), (mesh.normals(), false)].map(|(vectors, bounded)| {
                let of = |part: &MeshPart| &vectors[part.vertices.start as usize..part.vertices.end as usize];
                let form = Form { view: View::Vertices, component: FLOAT, width: 3, bounded };
                self.accessor(form, parts.clone().map(|part| bytemuck::cast_slice(of(part)).into()))
            });
        let short = parts.clone().map(|part| part.vertices.len()).sum::<usize>() < usize::from(u16::MAX);
        let mut base = 0;
        let renumbered = |part: &MeshPart| {
            let shift = u32::wrapping_sub(base, part.vertices.start);
            let indices =
                mesh.triangles_of(part).as_flattened().iter().map(|index| index.wrapping_add(shift));
            base += part.vertices.len() as u32;
            Cow::Owned(match short {
                true => {
                    indices.map(|index| (index as u16).to_le_bytes()).collect::<Vec<_>>().into_flattened()
                }
                false => indices.map(u32::to_le_bytes).collect::<Vec<_>>().into_flattened(),
            })
        };
        let form = Form {
            view: View::Indices,
            component: if short { SHORT } else { INT },
            width: 1,
            bounded: false,
        };
        let indices = self.accessor(form, parts.map(renumbered));
        Primitive { attributes: Attributes { position, normal }, indices, material }
    }

    /// The accessor of an animation's times or values.
    pub fn keys<const WIDTH: usize>(&mut self, rows: &[[f32; WIDTH]]) -> usize {
        let form = Form { view: View::Keys, component: FLOAT, width: WIDTH, bounded: WIDTH == 1 };
        self.accessor(form, [bytemuck::cast_slice(rows.as_flattened()).to_vec().into()])
    }

    /// The buffer views. One is empty only if all later ones are.
    pub fn views(&self) -> List {
        let views = [json!({"target": 34962, "byteStride": 12}), json!({"target": 34963}), json!({})];
        let mut offset = 0;
        List::of(views.into_iter().zip(self.lengths).filter(|view| view.1 > 0).map(|(mut view, length)| {
            (view["buffer"], view["byteOffset"], view["byteLength"]) =
                (0.into(), offset.into(), length.into());
            offset += length;
            view
        }))
    }

    pub fn size(&self) -> usize {
        self.lengths.iter().sum()
    }

    pub fn data(&self) -> impl Iterator<Item = &[u8]> {
        self.pieces.iter().flatten().map(|piece| &**piece)
    }
}

/// The least and the greatest of each number in rows of `WIDTH`.
fn bounds<const WIDTH: usize>(pieces: &[Cow<'_, [u8]>]) -> [[f64; 3]; 2] {
    let rows = pieces.iter().flat_map(|piece| piece.as_chunks::<4>().0.as_chunks::<WIDTH>().0);
    let points = rows.map(|row| Vec3A::from([0, 1, 2].map(|axis| f32::from_ne_bytes(row[axis % WIDTH]))));
    let ends = [Vec3A::INFINITY, Vec3A::NEG_INFINITY];
    points.fold(ends, |[low, high], point| [low.min(point), high.max(point)]).map(|end| end.as_dvec3().into())
}
