//! The draw list: the way of each part, and its exact counts.

use super::bands::Bands;
use super::boxes;
use super::cache::Cache;
use super::general::General;
use super::lanes::Planes;
use super::members::{self, BarTemplate, RingTemplate};
use crate::layout::{Form, Layout, Part, Piece};
use crate::shape::sweep::{Bar, Ring, Swept};
use crate::shape::{Counts, Role};
use std::ops::Range;

named! {
    /// How much of a part's shape its triangles show.
    #[derive(Default)]
    Detail {
        /// All of it.
        #[default]
        Full = "full",
        /// A member with a section is the plain block that bounds it.
        Simple = "simple",
    }
}

/// A `template` is a place in the cache. A band and a general part are places in their own lists.
#[derive(Clone, Debug)]
pub(super) enum Way {
    Boxes { template: usize, planes: Range<usize> },
    Member { template: usize, sweep: u16 },
    Band(usize),
    General(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Draw {
    pub role: Role,
    pub mover: u16,
    pub way: Way,
    pub counts: Counts,
}

/// The draws of one element, and all that they refer to.
#[derive(Debug, Default)]
pub(super) struct DrawList {
    /// One for each part.
    pub draws: Vec<Draw>,
    pub planes: Vec<Planes>,
    pub bands: Bands,
    pub general: General,
    pub cache: Cache,
    key: Vec<u64>,
}

impl DrawList {
    /// Becomes the list of `layout`.
    #[inline(always)]
    pub fn plan(&mut self, layout: &Layout, tolerance: f64, detail: Detail) {
        self.clear();
        for piece in &layout.pieces {
            let is_rectilinear = layout.insets.is_rectilinear(layout.blocks_of(piece));
            let swept = layout.swept(piece).filter(|_| detail == Detail::Full || piece.form == Form::Prism);
            let fast = match swept {
                None if is_rectilinear => self.boxes(layout, piece),
                None => self.band(layout, piece, tolerance),
                Some(Swept::Ring(ring)) => self.ring(layout, piece, &ring, tolerance),
                Some(Swept::Bar(bar)) => self.bar(piece, &bar, tolerance),
            };
            if fast.is_none() {
                self.any(layout, piece, detail, tolerance);
            }
        }
        if let Some(role) = layout.joined.role {
            self.draws.iter_mut().for_each(|draw| draw.role = role);
        }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.draws.clear();
        self.planes.clear();
        self.bands.clear();
        self.general.clear();
        self.cache.trim();
    }

    #[inline(always)]
    fn add(&mut self, piece: &Piece, way: Way, counts: Counts) -> Option<()> {
        self.draws.push(Draw { role: piece.role, mover: piece.mover, way, counts });
        Some(())
    }

    #[inline(always)]
    fn boxes(&mut self, layout: &Layout, piece: &Piece) -> Option<()> {
        let blocks = layout.blocks_of(piece);
        let first = self.planes.len();
        let template = if piece.form < Form::Carved {
            self.planes.push(boxes::named_planes(blocks));
            // The cache starts with the templates of these forms, in their order.
            piece.form as usize
        } else {
            boxes::add_planes(blocks, &mut self.planes);
            let planes = &self.planes[first..];
            self.key.clear();
            for group in planes {
                self.key.extend_from_slice(&boxes::ranks(group, planes));
            }
            let make = || boxes::template_of(&self.key, blocks.len());
            self.cache.boxes.place_of(&self.key, make, |template| template.counts)?
        };
        let way = Way::Boxes { template, planes: first..self.planes.len() };
        self.add(piece, way, self.cache.boxes.all[template].counts)
    }

    #[inline(always)]
    fn band(&mut self, layout: &Layout, piece: &Piece, tolerance: f64) -> Option<()> {
        let band = self.bands.add(&layout.insets, layout.blocks_of(piece), piece.form, tolerance)?;
        self.add(piece, Way::Band(band), self.bands.counts(band))
    }

    #[inline(always)]
    fn ring(&mut self, layout: &Layout, piece: &Piece, ring: &Ring<'_>, tolerance: f64) -> Option<()> {
        let is_straight =
            !layout.insets.is_shaped() && piece.form == Form::Swept || members::is_straight(ring);
        let key = is_straight.then(|| [ring.section.key(), tolerance.to_bits()])?;
        let template =
            self.cache.rings.place_of(&key, || RingTemplate::of(ring, tolerance), RingTemplate::of_member)?;
        self.add(
            piece,
            Way::Member { template, sweep: piece.sweep },
            self.cache.rings.all[template].counts(ring),
        )
    }

    #[inline(always)]
    fn bar(&mut self, piece: &Piece, bar: &Bar<'_>, tolerance: f64) -> Option<()> {
        let key = bar.is_plain().then(|| BarTemplate::key(bar, tolerance))?;
        let template = self.cache.bars.place_of(&key, || BarTemplate::of(*bar, tolerance), |it| it.counts)?;
        self.add(piece, Way::Member { template, sweep: piece.sweep }, self.cache.bars.all[template].counts)
    }

    #[inline(never)]
    pub fn any(&mut self, layout: &Layout, piece: &Piece, detail: Detail, tolerance: f64) {
        let swept = layout.swept(piece).filter(|_| detail == Detail::Full || piece.form == Form::Prism);
        let part = self.general.add(Part::of(layout, piece), swept, tolerance);
        self.add(piece, Way::General(part), self.general.counts(part));
    }
}
