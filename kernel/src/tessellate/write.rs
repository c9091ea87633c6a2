//! From a draw list to triangles.

use super::boxes::Axes;
use super::lanes::{Frame, Lanes};
use super::plan::{Draw, DrawList, Way};
use super::sink::{Cursor, Sink};
use crate::layout::{Layout, Piece};
use crate::shape::Placement;
use crate::shape::sweep::Swept;
use glam::DAffine3;

impl DrawList {
    /// Writes the element that has been planned, with its panels this far open.
    #[inline(always)]
    pub fn write(
        &self,
        lanes: impl Lanes,
        layout: &Layout,
        placement: &Placement,
        open: f64,
        sink: &mut Sink<'_>,
    ) {
        let origin = sink.mesh.origin;
        let parts = self.draws.iter().map(|draw| (draw.role, draw.counts));
        sink.element(
            lanes,
            parts,
            placement.is_mirrored(),
            #[inline(always)]
            |cursor| {
                let mut rest = &self.draws[..];
                while let [first, ..] = rest {
                    let (count, map) = match open {
                        0.0 => (rest.len(), placement.0),
                        _ => (
                            rest.iter().take_while(|draw| draw.mover == first.mover).count(),
                            posed(layout, first.mover, placement, open),
                        ),
                    };
                    self.write_in(&Frame::new(&map, origin), layout, &rest[..count], cursor);
                    rest = &rest[count..];
                }
            },
        );
    }

    /// Parts that move together.
    #[inline(always)]
    fn write_in(&self, frame: &Frame, layout: &Layout, draws: &[Draw], cursor: &mut Cursor<'_, impl Lanes>) {
        let axes = Axes::of(cursor.lanes, frame);
        for draw in draws {
            match &draw.way {
                Way::Boxes { template, planes } => {
                    axes.write(&self.cache.boxes.all[*template], &self.planes[planes.clone()], cursor);
                }
                &Way::Member { template, sweep } => match layout.joined.sweeps.get(sweep) {
                    Swept::Ring(ring) => self.cache.rings.all[template].write(&ring, frame, cursor),
                    Swept::Bar(bar) => self.cache.bars.all[template].write(&bar, frame, cursor),
                },
                &Way::Band(band) => {
                    cursor.write(
                        draw.counts,
                        #[inline(always)]
                        |room, base| self.bands.write(band, frame, room, base),
                    );
                }
                &Way::General(part) => {
                    cursor.write(draw.counts, |room, base| self.general.write(part, frame, room, base))
                }
            }
        }
    }
}

#[inline(never)]
fn posed(layout: &Layout, mover: u16, placement: &Placement, open: f64) -> DAffine3 {
    if mover == Piece::FIXED {
        placement.0
    } else {
        placement.0 * layout.pose_of(mover.into(), layout.after_shutters(open))
    }
}
