//! Strips that wait to be written.

use super::template::{PLANES, Planes, Template};
use crate::layout::Block;
use glam::{DAffine3, DVec3, Vec4};

const CAPACITY: usize = 128;

/// A placement in `f32`, from a mesh's origin.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    /// The x, y and z axes, and the origin.
    pub columns: [Vec4; 4],
    pub mirrored: bool,
}

impl Frame {
    #[inline(always)]
    pub fn new(map: &DAffine3, origin: DVec3) -> Self {
        let narrow = |column: DVec3| column.as_vec3().extend(0.0);
        let columns =
            [narrow(map.x_axis), narrow(map.y_axis), narrow(map.z_axis), narrow(map.translation - origin)];
        Self { columns, mirrored: map.matrix3.determinant() < 0.0 }
    }
}

/// One strip to write.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Job {
    pub strip: u32,
    /// The first vertex of the strip's part.
    pub base: u32,
    planes: u32,
}

#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
struct Aligned(Planes);

#[derive(Debug)]
pub(super) struct Queue {
    jobs: [Job; CAPACITY],
    /// The planes of a job are at its own index, or at that of the job before it.
    planes: [Aligned; CAPACITY],
    count: usize,
    /// Each frame, with the first job that it places.
    frames: Vec<(Frame, usize)>,
}

impl Queue {
    pub fn new() -> Self {
        Self {
            jobs: [Job::default(); CAPACITY],
            planes: [Aligned([[0.0; PLANES]; 3]); CAPACITY],
            count: 0,
            frames: Vec::with_capacity(CAPACITY),
        }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn is_full(&self) -> bool {
        self.count + 2 > CAPACITY
    }

    pub fn clear(&mut self) {
        self.count = 0;
        self.frames.clear();
    }

    /// Later strips are placed by `frame`.
    #[inline(always)]
    pub fn begin(&mut self, frame: Frame) {
        self.frames.pop_if(|unused| unused.1 == self.count);
        self.frames.push((frame, self.count));
    }

    pub fn push(&mut self, strip: u32, planes: Planes, base: u32) {
        (self.jobs[self.count], self.planes[self.count].0) =
            (Job { strip, base, planes: self.count as u32 }, planes);
        self.count += 1;
    }

    /// Queues a box, a ring or an arch. They have one strip or two, so two are written, with no branch.
    #[inline(always)]
    pub fn push_common(&mut self, template: &Template, solid: &Block, cut: &Block, base: u32) {
        let (at, strip) = (self.count, template.strips.start);
        let ends =
            |solid: [f64; 2], cut: [f64; 2]| [solid[0] as f32, solid[1] as f32, cut[0] as f32, cut[1] as f32];
        let [x, y, z] = &mut self.planes[at].0;
        x[..4].copy_from_slice(&ends(solid.x, cut.x));
        y[..4].copy_from_slice(&ends(solid.y, cut.y));
        z[..4].copy_from_slice(&ends(solid.z, cut.z));
        self.jobs[at] = Job { strip, base, planes: at as u32 };
        self.jobs[at + 1] = Job { strip: strip + 1, base, planes: at as u32 };
        self.count += (template.strips.end - strip) as usize;
    }

    #[inline(always)]
    pub fn planes_of(&self, job: &Job) -> &Planes {
        &self.planes[job.planes as usize % CAPACITY].0
    }

    /// Each frame with its jobs.
    #[inline(always)]
    pub fn runs(&self) -> impl Iterator<Item = (&Frame, &[Job])> {
        let end = |index: usize| self.frames.get(index + 1).map_or(self.count, |next| next.1);
        self.frames
            .iter()
            .enumerate()
            .map(move |(index, (frame, first))| (frame, &self.jobs[*first..end(index)]))
    }
}
