//! A fragment's share of the binary chunk, and its accessors. Equal data is stored once.

use super::json::{Accessor, Form, Primitive, View};
use glam::Vec3A;
use jamb_kernel::{Mesh, MeshPart};
use rustc_hash::{FxHashMap, FxHasher};
use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::ops::Range;

/// Lends the vertices of a mesh that outlives the writing, so that they are not copied. A mesh that does not
/// has `None`: its positions are then only promised, and come again when the chunk is written.
pub(super) type Lend<'m, 'a> = Option<fn(&'m [u8]) -> &'a [u8]>;

#[derive(Default)]
pub(super) struct Buffers<'a> {
    /// For each view, its data and the length of that.
    pub pieces: [Vec<Cow<'a, [u8]>>; 3],
    pub lengths: [usize; 3],
    /// The length of the positions that are promised. They follow the other vertices.
    pub promised: usize,
    pub accessors: Vec<Accessor>,
    /// Accessors with their pieces, by the hash of those.
    known: FxHashMap<u64, (usize, Range<usize>)>,
    indices: Vec<u8>,
}

impl<'a> Buffers<'a> {
    fn push<'m>(
        &mut self,
        form: Form,
        data: impl Iterator<Item = &'m [u8]> + Clone,
        is_promised: bool,
    ) -> usize {
        let bytes: usize = data.clone().map(<[u8]>::len).sum();
        let length = if is_promised { &mut self.promised } else { &mut self.lengths[form.view as usize] };
        let bounds = match (form.is_bounded, form.width) {
            (true, 1) => bounds::<1>(data),
            (true, _) => bounds::<3>(data),
            _ => Default::default(),
        };
        let count = bytes / form.width / if form.is_short { 2 } else { 4 };
        self.accessors.push(Accessor { form, offset: *length, is_promised, count, bounds });
        *length += bytes.next_multiple_of(4);
        self.accessors.len() - 1
    }

    fn accessor<'m>(
        &mut self,
        form: Form,
        data: impl Iterator<Item = &'m [u8]> + Clone,
        lend: Lend<'m, 'a>,
    ) -> usize {
        let (mut hasher, pieces) = (FxHasher::default(), &mut self.pieces[form.view as usize]);
        form.hash(&mut hasher);
        data.clone().for_each(|piece| hasher.write(piece));
        if let Some((index, own)) = self.known.get(&hasher.finish())
            && self.accessors[*index].form == form
            && pieces[own.clone()].iter().map(|piece| &**piece).eq(data.clone())
        {
            return *index;
        }
        let (start, bytes) = (pieces.len(), data.clone().map(<[u8]>::len).sum::<usize>());
        pieces.extend(
            data.clone().map(|piece| lend.map_or_else(|| piece.to_vec().into(), |lend| lend(piece).into())),
        );
        self.known.insert(hasher.finish(), (self.accessors.len(), start..pieces.len()));
        pieces.push(Cow::Borrowed(&[0; 3][..bytes.next_multiple_of(4) - bytes]));
        self.push(form, data, false)
    }

    /// These parts together, in one material.
    pub fn primitive<'m>(
        &mut self,
        mesh: &'m Mesh,
        parts: impl Iterator<Item = &'m MeshPart> + Clone,
        material: usize,
        lend: Lend<'m, 'a>,
    ) -> Primitive {
        let bytes = |vectors: &'m [[f32; 3]]| {
            parts.clone().map(move |part| {
                bytemuck::cast_slice(&vectors[part.vertices.start as usize..part.vertices.end as usize])
            })
        };
        let form = |is_bounded| Form { view: View::Vertices, is_short: false, width: 3, is_bounded };
        let position = match lend {
            Some(_) => self.accessor(form(true), bytes(mesh.positions()), lend),
            None => self.push(form(true), bytes(mesh.positions()), true),
        };
        let normal = self.accessor(form(false), bytes(mesh.normals()), lend);
        let is_short = parts.clone().map(|part| part.vertices.len()).sum::<usize>() < usize::from(u16::MAX);
        let (mut base, mut own) = (0, std::mem::take(&mut self.indices));
        own.clear();
        for part in parts {
            let shift = u32::wrapping_sub(base, part.vertices.start);
            let indices =
                mesh.triangles_of(part).as_flattened().iter().map(|index| index.wrapping_add(shift));
            base += part.vertices.len() as u32;
            match is_short {
                true => own.extend(indices.flat_map(|index| (index as u16).to_le_bytes())),
                false => own.extend(indices.flat_map(u32::to_le_bytes)),
            }
        }
        let form = Form { view: View::Indices, is_short, width: 1, is_bounded: false };
        let indices = self.accessor(form, [&own[..]].into_iter(), None);
        self.indices = own;
        Primitive { position, normal, indices, material }
    }

    /// The accessor of an animation's times or values.
    pub fn keys<const WIDTH: usize>(&mut self, rows: &[[f32; WIDTH]]) -> usize {
        let form = Form { view: View::Keys, is_short: false, width: WIDTH, is_bounded: WIDTH == 1 };
        self.accessor(form, [bytemuck::cast_slice(rows.as_flattened())].into_iter(), None)
    }
}

/// The least and the greatest of each number in rows of `WIDTH`.
fn bounds<'m, const WIDTH: usize>(pieces: impl Iterator<Item = &'m [u8]>) -> [[f32; 3]; 2] {
    let rows = pieces.flat_map(|piece| piece.as_chunks::<4>().0.as_chunks::<WIDTH>().0);
    let points = rows.map(|row| Vec3A::from([0, 1, 2].map(|axis| f32::from_ne_bytes(row[axis % WIDTH]))));
    let ends = [Vec3A::INFINITY, Vec3A::NEG_INFINITY];
    points.fold(ends, |[low, high], point| [low.min(point), high.max(point)]).map(Into::into)
}
