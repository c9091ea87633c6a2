//! Wavefront OBJ, in world coordinates with z up.

use crate::queue::Bench;
use crate::solid::Solid;
use crate::text::{one_line, push_whole};
use crate::{Decimal, Feed, Queue, Scene};
use glam::{DVec3, Vec3};
use jamb_kernel::Counts;
use std::io::{self, Write};

/// Writes one object for each element, and one group for each of its parts.
pub fn write(scene: &Scene<'_>, out: &mut dyn Write) -> io::Result<()> {
    write_fed(scene.name, &|take| take(Queue::of(scene)), out)
}

/// As [`write()`], for a model of this `name`.
#[doc(hidden)]
pub fn write_fed(name: &str, feed: Feed<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "# {}: metres, z up", one_line(name))?;
    let mut next = 1;
    feed(&mut |queue| {
        let runs = queue.runs();
        let first_of = |run: Counts| {
            next += run.vertices as u64;
            next - run.vertices as u64
        };
        let firsts: Vec<u64> = queue.counts(&runs).into_iter().map(first_of).collect();
        let fill = |index: usize, bench: &mut Bench, text: &mut Vec<u8>| {
            let mut object = Object { next: firsts[index], words: Vec::new(), has_uv: queue.has_uv };
            bench.visit(runs[index], |_, solid| object.push(solid, queue.open, text));
        };
        queue.write_each(runs.len(), fill, out)
    })
}

/// Where a piece of the text is that is needed again.
#[derive(Clone, Copy, Default)]
struct Word {
    start: usize,
    length: usize,
}

impl Word {
    fn of(text: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>)) -> Self {
        let start = text.len();
        write(text);
        Self { start, length: text.len() - start }
    }

    #[inline(always)]
    fn repeat(self, text: &mut Vec<u8>) {
        // A copy of a fixed size is a few instructions, and one of any other is a call.
        match text[self.start..].first_chunk::<48>().filter(|chunk| self.length <= chunk.len()) {
            Some(&chunk) => {
                text.extend_from_slice(&chunk);
                text.truncate(text.len() - chunk.len() + self.length);
            }
            None => text.extend_from_within(self.start..self.start + self.length),
        }
    }
}

/// The lines that vectors were last written as. A corner comes three times, and a normal four or more.
struct Recent([([u32; 3], Word); 64]);

impl Recent {
    fn new() -> Self {
        Self([Default::default(); 64])
    }

    #[inline(always)]
    fn line(&mut self, vector: [f32; 3], text: &mut Vec<u8>, write: impl FnOnce(&mut Vec<u8>)) {
        let bits = vector.map(f32::to_bits);
        let hash =
            bits.iter().fold(0_u32, |hash, &own| (hash.rotate_left(11) ^ own).wrapping_mul(0x9e37_79b9));
        match &mut self.0[hash as usize >> 26] {
            (known, word) if *known == bits && word.length > 0 => word.repeat(text),
            slot => *slot = (bits, Word::of(text, write)),
        }
    }
}

#[inline(always)]
fn line<const N: usize>(text: &mut Vec<u8>, key: &[u8], vector: [f64; N], decimals: u32) {
    text.extend(key);
    for value in vector {
        text.push(b' ');
        Decimal(value, decimals).push_to(text);
    }
    text.push(b'\n');
}

struct Object {
    /// The number of the next vertex.
    next: u64,
    /// How a face names each vertex of the part, once it has.
    words: Vec<Word>,
    has_uv: bool,
}

impl Object {
    fn push(&mut self, solid: &Solid<'_>, open: f64, text: &mut Vec<u8>) {
        let mesh = solid.mesh;
        text.extend([b"o ", one_line(solid.global_id).as_bytes(), b"\n"].concat());
        for ((name, part), map) in solid.named_parts().zip(solid.maps(open)) {
            text.extend(b"g ");
            name.push_to(text);
            text.push(b'\n');
            let turn = map.matrix3.inverse().transpose();
            let mut points = Recent::new();
            let mut normals = Recent::new();
            for index in part.vertices.clone() {
                points.line(mesh.positions()[index as usize], text, |text| {
                    line(text, b"v", map.transform_point3(mesh.point(index)).into(), 6)
                });
                let normal = mesh.normals()[index as usize];
                normals.line(normal, text, |text| {
                    line(text, b"vn", (turn * Vec3::from(normal).as_dvec3()).normalize_or(DVec3::Z).into(), 4)
                });
                if let Some(uv) = mesh.uv().get(index as usize).filter(|_| self.has_uv) {
                    line(text, b"vt", uv.map(f64::from), 6);
                }
            }
            self.words.clear();
            self.words.resize(part.vertices.len(), Word::default());
            for triangle in solid.world_triangles(part) {
                text.push(b'f');
                triangle
                    .into_iter()
                    .for_each(|index| self.corner((index - part.vertices.start) as usize, text));
                text.push(b'\n');
            }
            self.next += part.vertices.len() as u64;
        }
    }

    #[inline(always)]
    fn corner(&mut self, index: usize, text: &mut Vec<u8>) {
        if self.words[index].length > 0 {
            return self.words[index].repeat(text);
        }
        self.words[index] = Word::of(text, |text| {
            text.push(b' ');
            push_whole(text, self.next + index as u64);
            text.push(b'/');
            if self.has_uv {
                push_whole(text, self.next + index as u64);
            }
            text.push(b'/');
            push_whole(text, self.next + index as u64);
        });
    }
}
