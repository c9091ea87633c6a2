//! The three lists of a mesh, with room for wide stores.

use std::ops::{Add, Sub};

/// Lists start on a cache line, which has 64 bytes. After so many items they are on one again.
pub(crate) const LINE: usize = 16;

/// The size of a mesh, or of some of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Its vertices.
    pub vertices: usize,
    /// Its triangles.
    pub triangles: usize,
}

impl Add for Counts {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { vertices: self.vertices + other.vertices, triangles: self.triangles + other.triangles }
    }
}

impl Sub for Counts {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { vertices: self.vertices - other.vertices, triangles: self.triangles - other.triangles }
    }
}

/// An allocator that aligns cannot grow in place, so this skips the first few items of a plain `Vec`.
#[derive(Clone, Debug, Default)]
struct Aligned<T> {
    items: Vec<[T; 3]>,
    skip: usize,
}

impl<T: Copy + Default> Aligned<T> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.items.len() - self.skip
    }

    /// Makes it at least this long and aligned, with the first `kept` items as they were.
    fn grow(&mut self, wanted: usize, kept: usize) {
        /// The most items that are added beyond those wanted: zeroing them is not free.
        const SPARE: usize = 4096;
        let length = self.len().max(wanted + (wanted / 8).min(SPARE));
        self.items.resize(length + LINE, [T::default(); 3]);
        let is_aligned =
            |&skip: &usize| self.items[skip..].as_ptr().addr().is_multiple_of(LINE * size_of::<T>());
        let skip = (0..LINE).find(is_aligned).unwrap_or(0);
        if skip != self.skip {
            self.items.copy_within(self.skip..self.skip + kept, skip);
        }
        self.items.truncate(skip + length);
        self.skip = skip;
    }

    /// The list that a plain `push` adds to, after the first `kept` items.
    fn after(&mut self, kept: usize) -> &mut Vec<[T; 3]> {
        self.items.truncate(self.skip + kept);
        &mut self.items
    }
}

/// Each list may be longer than what it holds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lists {
    positions: Aligned<f32>,
    normals: Aligned<f32>,
    triangles: Aligned<u32>,
    pub held: Counts,
}

/// The lists from some place on.
pub(crate) struct Room<'a> {
    pub positions: &'a mut [[f32; 3]],
    pub normals: &'a mut [[f32; 3]],
    pub triangles: &'a mut [[u32; 3]],
}

impl Room<'_> {
    #[inline(always)]
    pub fn after(self, Counts { vertices, triangles }: Counts) -> Self {
        let positions = &mut self.positions[vertices..];
        // With one length, one test serves both.
        let normals = &mut self.normals[vertices..][..positions.len()];
        Self { positions, normals, triangles: &mut self.triangles[triangles..] }
    }

    #[inline(always)]
    pub fn from(&mut self, start: Counts) -> Room<'_> {
        Room { positions: self.positions, normals: self.normals, triangles: self.triangles }.after(start)
    }
}

impl Lists {
    pub fn positions(&self) -> &[[f32; 3]] {
        &self.positions.items[self.positions.skip..][..self.held.vertices]
    }

    pub fn normals(&self) -> &[[f32; 3]] {
        &self.normals.items[self.normals.skip..][..self.held.vertices]
    }

    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles.items[self.triangles.skip..][..self.held.triangles]
    }

    /// Whether it has memory from an earlier use.
    pub fn is_used(&self) -> bool {
        self.positions.len() > 0
    }

    #[inline(always)]
    pub fn has_room(&self, more: Counts) -> bool {
        let wanted = self.held + more;
        (wanted.vertices <= self.positions.len()) & (wanted.triangles <= self.triangles.len())
    }

    #[cold]
    pub fn grow(&mut self, more: Counts) {
        let wanted = self.held + more;
        self.positions.grow(wanted.vertices, self.held.vertices);
        self.normals.grow(wanted.vertices, self.held.vertices);
        self.triangles.grow(wanted.triangles, self.held.triangles);
    }

    #[inline(always)]
    pub fn room_from(&mut self, start: Counts) -> Room<'_> {
        Room {
            positions: &mut self.positions.items[self.positions.skip + start.vertices..],
            normals: &mut self.normals.items[self.normals.skip + start.vertices..],
            triangles: &mut self.triangles.items[self.triangles.skip + start.triangles..],
        }
    }

    pub fn reserve(&mut self, more: Counts) {
        self.positions.items.reserve(more.vertices);
        self.normals.items.reserve(more.vertices);
        self.triangles.items.reserve(more.triangles);
    }

    /// Takes over what `other` holds, with its indices as they are.
    pub fn append(&mut self, other: &mut Self) {
        let more = other.held;
        if !self.has_room(more) {
            self.grow(more);
        }
        let room = self.room_from(self.held);
        room.positions[..more.vertices].copy_from_slice(other.positions());
        room.normals[..more.vertices].copy_from_slice(other.normals());
        room.triangles[..more.triangles].copy_from_slice(other.triangles());
        self.held = self.held + std::mem::take(&mut other.held);
    }

    /// Appends positions with their normals, and triangles.
    pub fn extend(
        &mut self,
        vertices: impl Iterator<Item = ([f32; 3], [f32; 3])>,
        triangles: impl Iterator<Item = [u32; 3]>,
    ) {
        let positions = self.positions.after(self.held.vertices);
        let normals = self.normals.after(self.held.vertices);
        positions.reserve(vertices.size_hint().0);
        normals.reserve(vertices.size_hint().0);
        for (position, normal) in vertices {
            positions.push(position);
            normals.push(normal);
        }
        self.triangles.after(self.held.triangles).extend(triangles);
        self.held = Counts { vertices: self.positions.len(), triangles: self.triangles.len() };
    }
}
