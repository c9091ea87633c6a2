//! The triangles of a template.

/// The triangles that are written at once: a box's twelve take one run, and a frame's two.
pub(super) const RUN: usize = 16;

/// Indices that count from the first vertex of their part, in half the room that a mesh gives them.
#[derive(Clone, Debug, Default)]
pub(super) struct Indices {
    runs: Box<[[u16; 3 * RUN]]>,
    pub count: usize,
}

impl Indices {
    /// `None` if an index is too large.
    pub fn new(triangles: impl IntoIterator<Item = [u32; 3]>) -> Option<Self> {
        let all = triangles.into_iter().flatten().map(|index| u16::try_from(index).ok());
        let mut all: Vec<u16> = all.collect::<Option<_>>()?;
        let count = all.len() / 3;
        all.resize(all.len().next_multiple_of(3 * RUN), 0);
        Some(Self { runs: all.as_chunks().0.into(), count })
    }

    /// Writes whole runs, with `base` added.
    #[inline(always)]
    pub fn write(&self, base: u32, triangles: &mut [[u32; 3]]) {
        for (run, slots) in self.runs.iter().zip(triangles.as_flattened_mut().as_chunks_mut().0) {
            let mut shifted = [base; 3 * RUN];
            for (index, own) in shifted.iter_mut().zip(run) {
                *index = index.wrapping_add(u32::from(*own));
            }
            *slots = shifted;
        }
    }
}
