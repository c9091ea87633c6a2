//! The one resolved description of an element, from which everything else follows.
//!
//! Every part is a [`Block`] less some other blocks. That is enough for frames, rebates, bars and
//! handles, in a rectangle and in any other outline. Members with a section are swept in the same places: see [`joined`].

mod block;
mod door;
mod fill;
mod frame;
mod grid;
mod joined;
mod part;
mod plain;
mod preset;
mod rebate;
mod repair;
mod window;

pub(crate) use block::{Block, Span};
pub(crate) use joined::Gear;
pub use part::{Part, Role, Slab};
pub use repair::Repair;

use crate::motion::Mover;
use crate::{Bounds, Contour, Hand, Kind, Parameter, Placement, Segment, Spec, SpecError};
use glam::{DVec2, DVec3};
use std::ops::Range;

/// Nothing is thinner than this, in metres.
pub(crate) const SLIVER: f64 = 1e-4;

/// The topology of a part in a rectangular outline, where it is one of the common ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Box,
    /// One hole right through.
    Ring,
    /// One hole right through, open at the bottom.
    Arch,
    Carved,
    /// It is a section along a path, and its blocks are only its simple shape.
    Swept,
}

/// A part as it is stored: `blocks[0]` less the other blocks.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Piece {
    pub blocks: Range<u32>,
    /// The index of the mover that carries it, or [`Piece::FIXED`].
    pub mover: u16,
    pub role: Role,
    pub form: Form,
    /// Its index among the swept parts, if it is one.
    pub sweep: u16,
}

impl Piece {
    pub const FIXED: u16 = u16::MAX;
}

/// The clear space between lining and bars that a cell's content fills.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Light {
    /// In x and in z.
    pub spans: [Span; 2],
    /// How far a panel may reach over what bounds the light: `[[left, right], [bottom, top]]`.
    pub laps: [Span; 2],
}

/// The defaults that were used, with one bit for each parameter.
#[derive(Clone, Debug)]
struct Defaults {
    noted: u64,
    values: [f64; Parameter::COUNT],
}

impl Default for Defaults {
    fn default() -> Self {
        Self { noted: 0, values: [0.0; Parameter::COUNT] }
    }
}

impl Defaults {
    #[inline(always)]
    fn note(&mut self, parameter: Parameter, value: f64) {
        self.noted |= 1 << parameter as usize;
        self.values[parameter as usize] = value;
    }
}

/// A validated door or window: an outline, its fixed parts, and panels with their joints.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub(crate) is_door: bool,
    pub(crate) size: DVec2,
    pub(crate) lining: Span,
    pub(crate) wall: Span,
    pub(crate) blocks: Vec<Block>,
    pub(crate) pieces: Vec<Piece>,
    pub(crate) movers: Vec<Mover>,
    /// The widest light that holds door leaves, and those leaves.
    pub(crate) passage: Option<(Light, Range<usize>)>,
    /// How many of `insets` are in use: none if the outline is a rectangle.
    shaped: usize,
    /// The outline first, then each inset of it that a block uses. Spare ones keep their memory.
    insets: Vec<(f64, Contour)>,
    defaults: Defaults,
    repairs: Vec<Repair>,
    rebates: Vec<rebate::Rebate>,
    /// Whether its spec has joinery. If not, `joined` is empty.
    pub(crate) is_joined: bool,
    pub(crate) joined: joined::Joined,
}

impl Layout {
    /// Becomes the layout of `spec`, reusing its memory. After an error it has no parts.
    pub fn resolve(&mut self, spec: &Spec) -> Result<(), SpecError> {
        self.clear();
        let result = frame::resolve(spec, self);
        if result.is_err() {
            self.clear();
        }
        result
    }

    fn clear(&mut self) {
        self.blocks.clear();
        self.pieces.clear();
        self.movers.clear();
        self.defaults.noted = 0;
        self.repairs.clear();
        self.rebates.clear();
        if std::mem::take(&mut self.is_joined) {
            self.joined.clear();
        }
        (self.passage, self.shaped) = (None, 0);
    }

    /// Door or window.
    pub fn kind(&self) -> Kind {
        if self.is_door { Kind::Door } else { Kind::Window }
    }

    /// The outline's width.
    pub fn width(&self) -> f64 {
        self.size.x
    }

    /// The outline's height.
    pub fn height(&self) -> f64 {
        self.size.y
    }

    /// The lining's extent in y.
    pub fn lining_span(&self) -> [f64; 2] {
        self.lining
    }

    /// The host wall's extent in y; the lining's, if there is no wall.
    pub fn wall_span(&self) -> [f64; 2] {
        self.wall
    }

    /// The outline, counter-clockwise in (x, z).
    pub fn outline(&self) -> Contour {
        match self.insets[..self.shaped].first() {
            Some((_, outline)) => outline.clone(),
            None => Contour::rectangle(Bounds { min: DVec2::ZERO, max: self.size }),
        }
    }

    /// The 3D profile: the corners of the placed outline, with arcs followed within `tolerance`.
    pub fn profile(&self, placement: &Placement, tolerance: f64) -> Vec<DVec3> {
        let place = |point: DVec2| placement.0.transform_point3(DVec3::new(point.x, 0.0, point.y));
        self.outline().flatten(tolerance).map(place).collect()
    }

    /// The parts. They are closed, and no two overlap.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = Part<'_>> + Clone {
        self.pieces.iter().map(|piece| Part { layout: self, piece })
    }

    /// Each default that filled a gap in the spec, once.
    pub fn defaults(&self) -> Vec<(Parameter, f64)> {
        Parameter::ALL
            .iter()
            .filter_map(|&parameter| Some((parameter, self.default_of(parameter)?)))
            .collect()
    }

    /// The default that stands in for this parameter, if one does.
    #[doc(hidden)]
    pub fn default_of(&self, parameter: Parameter) -> Option<f64> {
        (self.defaults.noted >> parameter as usize & 1 == 1).then(|| self.defaults.values[parameter as usize])
    }

    /// The thickness or depth that a section gives in the place of this parameter.
    #[doc(hidden)]
    pub fn implied(&self, parameter: Parameter) -> Option<f64> {
        self.joined.implied.iter().find(|value| value.0 == parameter).map(|value| value.1)
    }

    /// Where the spec was not taken literally.
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }

    /// The jamb that a door's only swinging leaf hangs on, if it has just one.
    pub fn hand(&self) -> Option<Hand> {
        let mut hands = self.movers.iter().filter(|mover| mover.is_leaf).filter_map(Mover::hinge_side);
        hands.next().filter(|_| hands.next().is_none())
    }

    /// Whether both have the same outline, wall and parts.
    #[doc(hidden)]
    pub fn is_built_like(&self, other: &Self) -> bool {
        (self.size, self.wall, &self.blocks, &self.pieces)
            == (other.size, other.wall, &other.blocks, &other.pieces)
            && self.insets[..self.shaped] == other.insets[..other.shaped]
            && (&self.joined.sweeps, &self.joined.gears) == (&other.joined.sweeps, &other.joined.gears)
    }

    pub(crate) fn is_shaped(&self) -> bool {
        self.shaped > 0
    }

    pub(crate) fn blocks_of(&self, piece: &Piece) -> &[Block] {
        &self.blocks[piece.blocks.start as usize..piece.blocks.end as usize]
    }

    /// The inset outline that clips `block`, if any does.
    pub(crate) fn clip_of(&self, block: &Block) -> Option<&Contour> {
        self.insets[..self.shaped]
            .iter()
            .find(|(by, _)| (by - block.inset).abs() < 1e-9)
            .map(|inset| &inset.1)
    }

    /// Whether a part is the same as in a rectangular outline, as one below the spring of an arch is.
    #[inline]
    pub(crate) fn is_rectilinear(&self, blocks: &[Block]) -> bool {
        let is_unclipped = |block: &Block| {
            self.clip_of(block)
                .is_none_or(|clip| self.spring_of(clip, block.inset) >= block.z[1].min(blocks[0].z[1]))
        };
        !self.is_shaped() || blocks.iter().all(is_unclipped)
    }

    /// The height below which the outline's inset `by` is a rectangle.
    pub(crate) fn spring_of(&self, clip: &Contour, by: f64) -> f64 {
        let sides = [(0, by), (0, self.size.x - by), (1, if self.is_door { 0.0 } else { by })];
        let is_side = |Bounds { min, max }: &Bounds| {
            sides.iter().any(|&(axis, at)| at - min[axis] < 1e-9 && max[axis] - at < 1e-9)
        };
        clip.segments()
            .iter()
            .map(Segment::bounds)
            .filter(|bounds| !is_side(bounds))
            .fold(f64::INFINITY, |least, bounds| least.min(bounds.min.y))
    }

    /// The rectangle that bounds `block` in (x, z), with those sides moved far away that only stand
    /// for its inset outline.
    pub(crate) fn window_of(&self, block: &Block) -> Bounds {
        let mut window = Bounds::new(block.x, block.z);
        if self.clip_of(block).is_some() {
            let low = DVec2::new(block.inset, if self.is_door { 0.0 } else { block.inset });
            let far = self.far();
            window.min = DVec2::select(window.min.cmple(low + 1e-9), far.min, window.min);
            window.max = DVec2::select(window.max.cmpge(self.size - block.inset - 1e-9), far.max, window.max);
        }
        window
    }

    /// A rectangle that is clear of every inset outline.
    pub(crate) fn far(&self) -> Bounds {
        Bounds { min: DVec2::ZERO, max: self.size }.grown(10.0 + self.size.max_element())
    }

    /// The area that `block` covers in elevation.
    pub(crate) fn area_of(&self, block: &Block) -> f64 {
        self.outlines(block).iter().map(Contour::area).sum()
    }

    /// The boundary of each region that `block` covers in elevation.
    pub(crate) fn outlines(&self, block: &Block) -> Vec<Contour> {
        let mut all = Vec::new();
        let _ = self.regions(block, |sides| {
            all.push(Contour::new(sides.iter().copied()));
            Ok::<_, ()>(())
        });
        all
    }

    /// The whole of each sheet or unit of glass, what shows of it, its make-up, and the mover that carries it.
    pub(crate) fn units(&self) -> impl Iterator<Item = joined::Unit> {
        let sheets = self.pieces.iter().filter(|piece| !self.is_joined && piece.role == Role::Glazing);
        let of_sheet = |piece: &Piece| {
            let glass = self.blocks_of(piece)[0];
            joined::Unit {
                sight: glass,
                glass,
                glazing: crate::Glazing::sheet(glass.depth()),
                mover: piece.mover,
            }
        };
        sheets.map(of_sheet).chain(self.joined.units.iter().copied())
    }

    /// Whether this mover is a door's leaf.
    pub(crate) fn is_leaf(&self, mover: u16) -> bool {
        mover != Piece::FIXED && self.movers[usize::from(mover)].is_leaf
    }

    /// The tight bounds of `block` in (x, z).
    pub(crate) fn extent_of(&self, block: &Block) -> Bounds {
        let window = self.window_of(block);
        self.clip_of(block).map_or(window, |clip| clip.bounds_within(window))
    }

    /// Makes sure that the outline's inset `by` exists. A door's floor edge stays where it is.
    fn add_inset(&mut self, by: f64) -> bool {
        if self.insets[..self.shaped].iter().any(|inset| (inset.0 - by).abs() < 1e-9) {
            return true;
        }
        if self.insets.len() == self.shaped {
            self.insets.push(Default::default());
        }
        let (used, spare) = self.insets.split_at_mut(self.shaped);
        let on_floor = |side: &Segment| self.is_door && is_level_floor(side);
        spare[0].0 = by;
        let exists =
            used[0].1.inset_into(|segment| if on_floor(segment) { 0.0 } else { by }, &mut spare[0].1);
        self.shaped += usize::from(exists);
        exists
    }
}

/// Whether a side is straight, and lies at the outline's bottom.
fn is_level_floor(side: &Segment) -> bool {
    !side.is_arc() && side.start().y.max(side.end().y) < SLIVER
}
