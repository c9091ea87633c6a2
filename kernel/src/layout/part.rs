use super::{Layout, Piece};
use crate::carve::Carving;
use crate::sweep::Swept;
use crate::{Contour, Section};
use glam::DVec3;
use jamb_profiles::{Faces, Triangulator};

named! {
    /// What a part is.
    Role {
        Lining = "lining",
        Threshold = "threshold",
        Transom = "transom",
        Mullion = "mullion",
        Casing = "casing",
        Sill = "sill",
        Leaf = "leaf",
        Sash = "sash",
        Glazing = "glazing",
        /// A solid panel, or a member of a permeable covering.
        Infill = "infill",
        Handle = "handle",
        /// A piece of an explicit shape.
        Body = "body",
        /// What keeps the sheets of an insulating unit apart.
        Spacer = "spacer",
        Bead = "bead",
        /// A glazing bar that is a member of its own.
        Muntin = "muntin",
        Hinge = "hinge",
        /// What a sliding panel runs in or hangs from.
        Track = "track",
    }
}

/// One closed solid of a [`Layout`], shut.
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) piece: &'a Piece,
}

/// A stretch of y over which a part's section does not change.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slab {
    /// The extent in y.
    pub y: [f64; 2],
    /// The section in (x, z). Each region is its outer contour and then its holes.
    pub regions: Vec<Vec<Contour>>,
}

impl<'a> Part<'a> {
    /// What it is.
    pub fn role(&self) -> Role {
        self.piece.role
    }

    /// The index in [`Layout::joints`] of the joint that moves it.
    pub fn joint(&self) -> Option<usize> {
        self.layout.joint_index(self.piece.mover)
    }

    /// The low and high corner of its bounds, before any rebate is cut.
    pub fn bounds(&self) -> [DVec3; 2] {
        let block = &self.layout.blocks_of(self.piece)[0];
        let extent = self.layout.extent_of(block);
        [
            DVec3::new(extent.min.x, block.y[0], extent.min.y),
            DVec3::new(extent.max.x, block.y[1], extent.max.y),
        ]
    }

    /// The exact volume.
    pub fn volume(&self) -> f64 {
        if let Some(swept) = self.swept() {
            return swept.volume();
        }
        let carving = self.carving();
        let layer =
            |(i, y): (usize, &[f64])| (y[1] - y[0]) * carving.overlay.area(|label| label >> i & 1 == 1);
        carving.levels.windows(2).enumerate().map(layer).sum()
    }

    /// The exact area that it covers in elevation.
    pub fn area(&self) -> f64 {
        self.carving().overlay.area(|label| label != 0)
    }

    /// The section that it is swept from, if it has one.
    pub fn section(&self) -> Option<&'a Section> {
        self.swept().map(|swept| match swept {
            Swept::Ring(ring) => ring.section,
            Swept::Bar(bar) => bar.section,
        })
    }

    pub(crate) fn swept(&self) -> Option<Swept<'a>> {
        self.layout.swept(self.piece)
    }

    /// The part as a stack of extrusions along y. One that has a [`section`](Self::section) is no such
    /// stack, and gives that of the plain member that bounds it.
    pub fn slabs(&self) -> Vec<Slab> {
        let (carving, mut faces) = (self.carving(), Faces::default());
        let slab = |(i, y): (usize, &[f64])| {
            faces.trace(&carving.overlay, |label| label >> i & 1 == 1);
            Slab { y: [y[0], y[1]], regions: faces.contours() }
        };
        carving.levels.windows(2).enumerate().map(slab).filter(|slab| !slab.regions.is_empty()).collect()
    }

    /// The part as closed meshes without cavities, each as its distinct corners and its triangles.
    #[doc(hidden)]
    pub fn shells(&self, tolerance: f64) -> Vec<(Vec<DVec3>, Vec<[u32; 3]>)> {
        match self.swept() {
            Some(swept) => crate::sweep::Mesher::default().shell(swept, tolerance, true).welded(),
            None => {
                let slabs = self.slabs();
                slabs
                    .iter()
                    .flat_map(|slab| slab.regions.iter().map(|region| prism(region, slab.y, tolerance)))
                    .collect()
            }
        }
    }

    pub(crate) fn carving(&self) -> Carving {
        let mut carving = Carving::default();
        carving.carve(self.layout, self.layout.blocks_of(self.piece));
        carving
    }
}

fn prism(region: &[Contour], y: [f64; 2], tolerance: f64) -> (Vec<DVec3>, Vec<[u32; 3]>) {
    let (mut flat, mut ends) = (Vec::new(), Vec::new());
    for contour in region {
        flat.extend(contour.flatten(tolerance));
        ends.push(flat.len());
    }
    let (count, mut triangles, mut start) = (flat.len() as u32, Vec::new(), 0);
    // Counter-clockwise in (x, z) faces -y.
    for &[a, b, c] in Triangulator::default().triangulate(&flat, &ends) {
        triangles.extend([[a, b, c], [a, c, b].map(|index| index + count)]);
    }
    for end in ends.into_iter().map(|end| end as u32) {
        let sides = (start..end).map(|from| (from, if from + 1 == end { start } else { from + 1 }));
        triangles.extend(sides.flat_map(|(a, b)| [[a, a + count, b + count], [a, b + count, b]]));
        start = end;
    }
    (y.iter().flat_map(|&y| flat.iter().map(move |&point| crate::sweep::lift(point, y))).collect(), triangles)
}
