//! Where triangles go.
//!
//! A mesh that fits in the cache is written in place. A larger one is written to a small stage, whose whole
//! lines are streamed out after each part. Those stores finish while the next part is worked on.

use super::indices::RUN;
use super::lanes::{Lanes, fence, prefetch};
use crate::shape::{Counts, LINE, Lists, Mesh, MeshPart, Role, Room};
use bytemuck::{cast_slice, cast_slice_mut};

/// What a way may write beyond its counts, and the stage may hold beyond its whole lines.
const SLACK: Counts = Counts { vertices: LINE, triangles: RUN };
/// The stage starts again after so many vertices, which keeps it in the first cache.
const STAGED: usize = 128;

/// A mesh while it is filled.
pub(crate) struct Sink<'a> {
    pub mesh: &'a mut Mesh,
    /// Between elements it holds less than a line, which follows the mesh's own lists.
    stage: Option<&'a mut Lists>,
}

impl<'a> Sink<'a> {
    /// Empties `mesh`. It has all that is written once the sink is dropped.
    pub fn new(mesh: &'a mut Mesh, stage: Option<&'a mut Lists>) -> Self {
        mesh.clear();
        Self { mesh, stage }
    }

    /// Lists the `parts` of one element, and lets `fill` write them. A mirrored one has its triangles turned over.
    #[inline(always)]
    pub(super) fn element<L: Lanes>(
        &mut self,
        lanes: L,
        parts: impl Iterator<Item = (Role, Counts)>,
        is_mirrored: bool,
        fill: impl FnOnce(&mut Cursor<'_, L>),
    ) {
        /// How many parts ahead their list is asked for.
        const AHEAD: usize = 16;
        let Mesh { lists, parts: listed, .. } = self.mesh;
        let staged = self.stage.as_ref().map_or(Counts::default(), |stage| stage.held);
        let start = lists.held + staged;
        let mut end = start;
        prefetch(listed.as_ptr_range().end.wrapping_add(AHEAD), AHEAD / 2);
        listed.extend(parts.map(|(role, counts)| {
            let first = end;
            end = end + counts;
            MeshPart::between(role, first, end)
        }));

        let more = end - lists.held + SLACK;
        if !lists.has_room(more) {
            fence();
            lists.grow(more);
        }
        let first = lists.held;
        let (room, to) = match self.stage.as_deref_mut() {
            Some(stage) => {
                if !stage.has_room(more) {
                    stage.grow(more);
                }
                stage.held = end - whole_lines(end);
                lists.held = whole_lines(end);
                (stage.room_from(Counts::default()), Some(lists.room_from(first)))
            }
            None => {
                lists.held = end;
                (lists.room_from(first), None)
            }
        };
        let base = start.vertices as u32;
        let mut cursor =
            Cursor { lanes, room, to, written: staged, drained: Counts::default(), base, is_mirrored };
        fill(&mut cursor);
        cursor.rewind();
    }
}

/// It also runs after a panic, so that no part points beyond the lists.
impl Drop for Sink<'_> {
    fn drop(&mut self) {
        if let Some(stage) = self.stage.take() {
            fence();
            self.mesh.lists.append(stage);
        }
    }
}

#[inline(always)]
fn whole_lines(counts: Counts) -> Counts {
    Counts { vertices: counts.vertices / LINE * LINE, triangles: counts.triangles / LINE * LINE }
}

/// One element while it is written.
pub(super) struct Cursor<'a, L> {
    pub lanes: L,
    /// The mesh, or else the stage.
    room: Room<'a>,
    /// Where the start of the stage goes in the mesh.
    to: Option<Room<'a>>,
    written: Counts,
    drained: Counts,
    /// The index of the next vertex in the mesh.
    base: u32,
    is_mirrored: bool,
}

impl<L: Lanes> Cursor<'_, L> {
    /// Lets `fill` write so much. It gets the room, and the index of the first vertex there.
    #[inline(always)]
    pub fn write(&mut self, counts: Counts, fill: impl FnOnce(&mut Room<'_>, u32)) {
        let mut room = self.room.from(self.written);
        fill(&mut room, self.base);
        if self.is_mirrored {
            room.triangles[..counts.triangles].iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
        self.written = self.written + counts;
        self.base += counts.vertices as u32;
        self.drain();
    }

    #[inline(always)]
    fn drain(&mut self) {
        let Some(to) = &mut self.to else { return };
        let whole = whole_lines(self.written);
        let vertices = self.drained.vertices..whole.vertices;
        let triangles = self.drained.triangles..whole.triangles;
        let from = &self.room;
        self.lanes.stream(
            cast_slice(&from.positions[vertices.clone()]),
            cast_slice_mut(&mut to.positions[vertices.clone()]),
        );
        self.lanes
            .stream(cast_slice(&from.normals[vertices.clone()]), cast_slice_mut(&mut to.normals[vertices]));
        self.lanes.stream(
            cast_slice(&from.triangles[triangles.clone()]),
            cast_slice_mut(&mut to.triangles[triangles]),
        );
        self.drained = whole;
        if whole.vertices > STAGED {
            self.rewind();
        }
    }

    /// Moves what is not drained to the start of the stage.
    #[inline(always)]
    fn rewind(&mut self) {
        let Some(to) = self.to.take() else { return };
        let Counts { vertices, triangles } = self.drained;
        self.room.positions.copy_within(vertices..vertices + LINE, 0);
        self.room.normals.copy_within(vertices..vertices + LINE, 0);
        self.room.triangles.copy_within(triangles..triangles + LINE, 0);
        self.to = Some(to.after(self.drained));
        self.written = self.written - std::mem::take(&mut self.drained);
    }
}
