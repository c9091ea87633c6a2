//! The way for any part, which each fast way is tested against.

use super::facets::Facets;
use super::lanes::Frame;
use super::shell::Shell;
use crate::layout::Part;
use crate::shape::sweep::Swept;
use crate::shape::{Counts, Room};
use jamb_profiles::{Welded, prism};

#[derive(Debug, Default)]
pub(super) struct General {
    /// The parts of one element.
    shell: Shell,
    /// Where each of those ends.
    ends: Vec<Counts>,
    facets: Facets,
}

impl General {
    #[inline(always)]
    pub fn clear(&mut self) {
        self.shell.clear();
        self.ends.clear();
    }

    /// Returns the part's place.
    pub fn add(&mut self, part: Part<'_>, swept: Option<Swept<'_>>, tolerance: f64) -> usize {
        match swept {
            Some(swept) => self.shell.add_swept(swept, tolerance, false),
            None => self.facets.add(
                &part.layout.insets,
                part.layout.blocks_of(part.piece),
                tolerance,
                &mut self.shell,
            ),
        }
        self.ends.push(Counts { vertices: self.shell.vertices.len(), triangles: self.shell.triangles.len() });
        self.ends.len() - 1
    }

    fn start_of(&self, part: usize) -> Counts {
        self.ends[..part].last().copied().unwrap_or_default()
    }

    pub fn counts(&self, part: usize) -> Counts {
        self.ends[part] - self.start_of(part)
    }

    #[inline(never)]
    pub fn write(&self, part: usize, frame: &Frame, room: &mut Room<'_>, base: u32) {
        let [start, end] = [self.start_of(part), self.ends[part]];
        for (index, vertex) in self.shell.vertices[start.vertices..end.vertices].iter().enumerate() {
            let at = vertex.position.as_vec3();
            let normal = vertex.normal.as_vec3();
            room.positions[index] = (frame.x * at.x + frame.origin + frame.y * at.y + frame.z * at.z).into();
            room.normals[index] = (frame.x * normal.x + frame.y * normal.y + frame.z * normal.z).into();
        }
        for (slot, own) in
            room.triangles.iter_mut().zip(&self.shell.triangles[start.triangles..end.triangles])
        {
            *slot = own.map(|index| index - start.vertices as u32 + base);
        }
    }
}

impl Part<'_> {
    /// The part as closed meshes without cavities.
    #[doc(hidden)]
    pub fn shells(&self, tolerance: f64) -> Vec<Welded> {
        let mut shells = self.shells_in_facet(tolerance);
        let points = shells.iter_mut().flat_map(|shell| &mut shell.points);
        points.for_each(|point| *point = self.placement.0.transform_point3(*point));
        shells
    }

    fn shells_in_facet(&self, tolerance: f64) -> Vec<Welded> {
        let Some(swept) = self.swept() else {
            let slabs = self.slabs();
            let regions = slabs.iter().flat_map(|slab| slab.regions.iter().map(|region| (region, slab.y)));
            return regions.map(|(region, y)| prism(region, y, tolerance)).collect();
        };
        let mut shell = Shell::default();
        shell.add_swept(swept, tolerance, true);
        shell.welded()
    }
}
