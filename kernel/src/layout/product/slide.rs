//! Panels that slide in tracks and stack over each other: patio doors, sliding windows and hung sashes.
//!
//! ```text
//!  y
//!  ^  |=                       =|     A track lines the frame, with a channel for each plane.
//!  |  |          +-----------+  |
//!  |  |=         #]            =|     Two panels lap by a stile, where an interlock
//!  |  |  +--------[#            |     on each closes the air between them.
//!  |  |=                       =|
//! ```

use super::prism::Course;
use crate::layout::builder::{Builder, Built};
use crate::layout::piece::{Light, Piece, Way};
use crate::shape::{Block, Joint, JointKind, Motion, Mover, ROUNDING, Role, SLIVER, Span, length, middle};
use crate::spec::{Hand, MOST_PANELS, Millimetres, PanelValues, Product, Slides, Slot, SpecError};
use glam::{DVec3, dvec2};
use jamb_profiles::{Contour, Section};

/// The air between a panel and each side of its channel, in metres.
const PLAY: f64 = 0.001;
/// How far a lift-and-slide door rises before it runs, in metres.
const LIFT: f64 = 0.004;

/// What panels run in. Lengths are metres.
#[derive(Clone, Copy, PartialEq)]
struct Guides {
    /// Between two panels.
    air: f64,
    /// From the frame to the floor of a channel.
    base: f64,
    /// How far a panel reaches into its channel.
    grip: f64,
    /// The least that is left before the first panel and behind the last.
    margin: f64,
}

impl Guides {
    /// Plain panels run in the lining itself.
    const NONE: Self = Self { air: 0.004, base: 0.0, grip: 0.0, margin: 0.0 };
    const TRACK: Self = Self { air: 0.012, base: 0.008, grip: 0.012, margin: 0.005 };
    const BEADS: Self = Self { air: 0.010, base: 0.0, grip: 0.014, margin: 0.015 };

    /// What so many panels take, without the margins.
    fn depth(self, tracks: usize, panel: f64) -> f64 {
        tracks as f64 * (panel + self.air) - self.air
    }
}

/// The planes of a row's panels.
#[derive(Clone, Copy)]
struct Tracks {
    guides: Guides,
    count: usize,
    /// The depth of a panel.
    depth: f64,
    /// The extent in y of panels and guides together.
    y: Span,
}

impl Tracks {
    /// Counted from low y.
    fn plane(&self, track: usize) -> Span {
        let first = middle(self.y) - self.guides.depth(self.count, self.depth) / 2.0;
        let low = first + track as f64 * (self.depth + self.guides.air);
        [low, low + self.depth]
    }

    /// What stands before this track, or behind the last.
    fn rib(&self, track: usize) -> Span {
        let low = track.checked_sub(1).map_or(self.y[0], |before| self.plane(before)[1] + PLAY);
        [low, if track < self.count { self.plane(track)[0] - PLAY } else { self.y[1] }]
    }

    /// The section of a track with a channel for each plane.
    fn comb(&self) -> Contour {
        let [floor, top] = [self.guides.base, self.guides.base + self.guides.grip];
        let mut corners = vec![dvec2(0.0, self.y[1]), dvec2(0.0, self.y[0])];
        for track in 0..=self.count {
            let [low, high] = self.rib(track);
            corners.extend((track > 0).then_some(dvec2(floor, low)));
            corners.extend([dvec2(top, low), dvec2(top, high)]);
            corners.extend((track < self.count).then_some(dvec2(floor, high)));
        }
        Contour::polygon(&corners)
    }
}

impl Builder<'_> {
    /// The depth of a plain lining that holds this many tracks.
    pub(super) fn depth_of_tracks(&mut self, count: usize) -> f64 {
        let values = self.spec.panels.first().map_or(PanelValues::UNSET, |panel| panel.values);
        let guides = if self.is_swept { Guides::TRACK } else { Guides::NONE };
        guides.depth(count, self.make_of(self.out.is_door(), &values).depth) + 2.0 * guides.margin
    }

    /// Panels that the lining is too shallow for get a track that stands out of it on the inside.
    fn tracks(&self, count: usize, depth: f64) -> Tracks {
        let mut y = self.out.lining;
        let guides = match self.product() {
            Some(Product::BoxSash) => Guides::BEADS,
            _ if self.is_swept || Guides::NONE.depth(count, depth) > length(y) + ROUNDING => Guides::TRACK,
            _ => Guides::NONE,
        };
        let lacking = (guides.depth(count, depth) + 2.0 * guides.margin - length(y)).max(0.0);
        y[1 - self.outside()] += if self.outside() == 0 { lacking } else { -lacking };
        Tracks { guides, count, depth, y }
    }

    fn add_guides(&mut self, tracks: &Tracks, sight: Block) -> Built {
        let Tracks { guides, count, depth, y } = *tracks;
        if guides == Guides::TRACK {
            let section = self.section_of("track", [count as f64, depth, length(y), 0.0], &|| tracks.comb());
            self.add_open_ring(Role::Track, Block { y, ..sight }, &section, false)?;
        } else if guides == Guides::BEADS {
            for track in 0..=count {
                let rib = tracks.rib(track);
                let from_outside = if self.outside() == 0 { track } else { count - track };
                let name = match from_outside {
                    0 => "outer stop",
                    _ if from_outside == count => "staff bead",
                    _ => "parting bead",
                };
                let section =
                    self.section_of(name, [length(rib), 0.0, 0.0, 0.0], &|| bead(guides.grip, length(rib)));
                // Only the staff bead runs across the sill, so that water drains.
                self.add_open_ring(Role::Bead, Block { y: rib, ..sight }, &section, from_outside < count)?;
            }
        }
        Ok(())
    }

    /// Fills a light with a row of equal panels. `values` gives those of each.
    pub fn slide(
        &mut self,
        light: Light,
        slides: Slides,
        way: Way,
        is_leaf: bool,
        values: &dyn Fn(usize) -> PanelValues,
    ) -> Built {
        let count = slides.count();
        let axis = way as usize;
        let slots = self.slots_of(slides, way);
        let slots = &slots[..count];
        let make = self.make_of(is_leaf, &values(0));
        let tracks = self.tracks(1 + slots.iter().map(|slot| slot.track).max().unwrap_or(0), make.depth);
        let Guides { base, grip, .. } = tracks.guides;
        let sight = self.light_block(&light);
        self.add_guides(&tracks, sight)?;

        let mut room = sight.shrunk(base);
        let clear = room.shrunk(grip);
        let lift = if is_leaf && self.product() == Some(Product::Slider) { LIFT } else { 0.0 };
        room.z[1] -= lift;
        let laps = |panel: usize| panel + 1 < count && slots[panel].track != slots[panel + 1].track;
        let lapped = (0..count).filter(|&panel| laps(panel)).count() as f64 * make.stile;
        let size = (length(room.span(axis)) + lapped) / count as f64;
        if size < 2.0 * (make.stile + grip) + SLIVER {
            let size = Millimetres(size);
            return Err(SpecError::general(format_args!("{count} sliding panels would be only {size} each")));
        }
        let mut starts = [room.span(axis)[0]; MOST_PANELS];
        for panel in 1..count {
            starts[panel] = starts[panel - 1] + size - if laps(panel - 1) { make.stile } else { 0.0 };
        }

        let first = self.out.movers.len();
        let inner = Light { spans: [clear.x, clear.z], ..light };
        for (panel, slot) in slots.iter().enumerate() {
            let mut block = Block { y: tracks.plane(slot.track), ..room };
            *block.span_mut(axis) = [starts[panel], starts[panel] + size];
            let is_onward = slot.base > panel || slot.base == panel && panel > 0;
            let motion = match () {
                _ if slides.is_fixed(panel) => Motion::Fixed,
                _ if is_leaf => Motion::Slide(if is_onward { Hand::Right } else { Hand::Left }),
                _ => Motion::Glide { upright: way == Way::Up },
            };
            let values = values(panel);
            let mover = self.add_panel(Mover { block, motion, is_leaf }, make, &values)?;
            let neighbours =
                [panel.checked_sub(1).filter(|&before| laps(before)), laps(panel).then_some(panel + 1)];
            for (end, other) in neighbours.into_iter().enumerate().filter(|_| grip > 0.0) {
                let Some(other) = other else { continue };
                let face = usize::from(slots[other].track > slot.track);
                self.interlock_on(
                    mover,
                    Block { y: block.y, z: [clear.z[0], clear.z[1] - lift], ..clear },
                    [axis, end, face],
                    [make.stile, tracks.guides.air],
                );
            }
            if motion == Motion::Fixed {
                continue;
            }
            // It stops where its interlock would enter the channel of the jamb.
            let distance = ((starts[slot.base] - starts[panel]).abs() - grip).max(0.0);
            let direction = [DVec3::X, DVec3::Z][axis] * if is_onward { 1.0 } else { -1.0 };
            let centre = DVec3::from(block.spans().map(middle));
            let step = DVec3::Z * if distance > 0.0 { lift } else { 0.0 };
            let rest = Joint::turning(JointKind::Slide, centre, direction, 0.0);
            self.set_joint(mover, Joint { travel: direction * distance, step, ..rest });
            let ahead = if is_onward { panel.checked_sub(1) } else { Some(panel + 1) };
            let leads = ahead.and_then(|other| slots.get(other)).is_none_or(|other| other.base != slot.base);
            if leads && distance > 0.0 {
                let face = usize::from(slot.track > slots[slot.base].track);
                self.slider_handle(mover, &inner, [axis, usize::from(!is_onward)], face, &values)?;
            }
        }
        match is_leaf {
            true => self.note_passage(inner, first),
            false => self.note_framed(sight, true),
        }
        Ok(())
    }

    /// With tracks that count from low y. An upper sash is outside a lower one, so that it sheds rain.
    fn slots_of(&self, slides: Slides, way: Way) -> [Slot; MOST_PANELS] {
        let mut slots = slides.slots();
        let last = if way == Way::Up { slides.count() } else { slides.tracks() } - 1;
        for (panel, slot) in slots[..slides.count()].iter_mut().enumerate() {
            let track = if way == Way::Up { last - panel } else { slot.track };
            slot.track = if self.outside() == 0 { track } else { last - track };
        }
        slots
    }

    /// A strip within `clear`, on the outer half of the stile at one end of a panel.
    fn interlock_on(
        &mut self,
        mover: u16,
        clear: Block,
        [axis, end, face]: [usize; 3],
        [stile, air]: [f64; 2],
    ) {
        /// The share of the air that each strip takes, so that the two hook behind each other.
        const REACH: f64 = 0.75;
        let edge = self.out.movers[usize::from(mover)].block.span(axis)[end];
        let mut strip = Block { y: clear.beyond(face, REACH * air), inset: Block::FREE, ..clear };
        *strip.span_mut(axis) =
            if end == 0 { [edge, edge + stile / 2.0] } else { [edge - stile / 2.0, edge] };
        self.add_box(Role::Interlock, mover, strip);
    }

    /// The boxes and the head of a sash window, on a solid sill that falls in front of the lower sash.
    pub(super) fn box_frame(&mut self, section: &Section, y: Span, opening: &mut Block) -> Built {
        /// The height of the sill and its fall, in metres.
        const HEIGHT: f64 = 0.06;
        const FALL: f64 = 0.015;
        /// How far the sill stands out of the frame, in metres. It falls only there, since the boxes stand on the rest.
        const NOSE: f64 = 0.045;
        let whole = self.out.insets.block(0.0, y);
        let frame =
            self.add_open_ring(Role::Lining, Block { z: [HEIGHT, whole.z[1]], ..whole }, section, true)?;
        self.out.joined.lining = frame.rim;
        let depth = length(y) + NOSE;
        let corners = [(0.0, 0.0), (HEIGHT - FALL, 0.0), (HEIGHT, NOSE), (HEIGHT, depth), (0.0, depth)];
        let draw = || Contour::polygon(&corners.map(Into::into));
        let sill = self.section_of("box-sash sill", [depth, 0.0, 0.0, 0.0], &draw);
        let (sill, start) = if self.outside() == 0 { (&sill, y[0] - NOSE) } else { (sill.turned(), y[0]) };
        self.add_prism(
            Role::Lining,
            Piece::FIXED,
            sill,
            Course { way: Way::Across, along: whole.x, u: 0.0, y: start },
        );
        opening.z[0] = HEIGHT;
        Ok(())
    }
}

/// The section of a bead, with both its arrises taken off.
fn bead(width: f64, depth: f64) -> Contour {
    const ARRIS: f64 = 0.002;
    let [inner, back] = [width - ARRIS, depth - ARRIS];
    let corners = [(0.0, 0.0), (inner, 0.0), (width, ARRIS), (width, back), (inner, depth), (0.0, depth)];
    Contour::polygon(&corners.map(Into::into))
}
