//! A layout, and what it tells of itself.

use super::joinery::{Gear, Joined, Unit};
use super::piece::{Noted, Passage, Piece, Rebate};
use crate::shape::sweep::Swept;
use crate::shape::{Block, Insets, Mover, Placement, Role, Span};
use crate::spec::{Glazing, Hand, Kind, Parameter, Repair};
use glam::{DVec2, DVec3};
use jamb_profiles::{Bounds, Contour, lift};
use std::sync::OnceLock;

/// The share of the opening in which shutters open. The panels behind them take the rest.
pub(super) const SHUTTERS_FIRST: f64 = 0.4;

/// A facet or the shutters of another layout.
#[derive(Clone, Debug, Default)]
pub(crate) struct Attached {
    pub layout: Layout,
    pub placement: Placement,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Attachments {
    /// Spare ones keep their memory.
    all: Vec<Attached>,
    used: usize,
}

impl Attachments {
    #[inline(always)]
    pub fn all(&self) -> &[Attached] {
        &self.all[..self.used]
    }

    /// Adds an empty one, and gives its layout.
    pub(super) fn add(&mut self, placement: Placement) -> &mut Layout {
        self.all.resize_with(self.all.len().max(self.used + 1), Attached::default);
        let next = &mut self.all[self.used];
        self.used += 1;
        next.placement = placement;
        next.layout.clear();
        next.layout.swing_room.take();
        &mut next.layout
    }
}

/// A validated door or window: an outline, its fixed parts, and panels with their joints.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub(crate) insets: Insets,
    pub(crate) lining: Span,
    pub(crate) wall: Span,
    pub(crate) blocks: Vec<Block>,
    pub(crate) pieces: Vec<Piece>,
    pub(crate) movers: Vec<Mover>,
    pub(crate) passage: Option<Passage>,
    pub(super) defaults: Noted,
    pub(super) repairs: Vec<Repair>,
    pub(super) rebates: Vec<Rebate>,
    /// Whether its spec has joinery. If not, `joined` is empty.
    pub(crate) is_joined: bool,
    pub(crate) joined: Joined,
    pub(crate) attached: Attachments,
    /// For each mover in a shaped outline or in a facet, the share of its way that it has room for.
    pub(super) swing_room: OnceLock<Vec<f64>>,
}

impl Layout {
    /// One that has panels to move and draw, and no parts.
    pub(crate) fn of_movers(size: DVec2, lining: Span, movers: Vec<Mover>) -> Self {
        let mut layout = Self { lining, wall: lining, movers, ..Self::default() };
        layout.insets.size = size;
        layout
    }

    pub(crate) fn is_door(&self) -> bool {
        self.insets.stands
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.blocks.clear();
        self.pieces.clear();
        self.movers.clear();
        self.defaults.clear();
        self.repairs.clear();
        self.rebates.clear();
        if std::mem::take(&mut self.is_joined) {
            self.joined.clear();
            if std::mem::take(&mut self.attached.used) > 0 {
                self.swing_room.take();
            }
        }
        self.passage = None;
        if self.insets.is_shaped() {
            self.swing_room.take();
        }
        self.insets.clear();
    }

    /// Door or window.
    pub fn kind(&self) -> Kind {
        if self.is_door() { Kind::Door } else { Kind::Window }
    }

    /// The outline's width.
    pub fn width(&self) -> f64 {
        self.insets.size.x
    }

    /// The outline's height.
    pub fn height(&self) -> f64 {
        self.insets.size.y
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
        match self.insets.in_use().first() {
            Some(outline) => outline.contour.clone(),
            None => Contour::rectangle(Bounds { min: DVec2::ZERO, max: self.insets.size }),
        }
    }

    /// The 3D profile: the corners of the placed outline, with arcs followed within `tolerance`.
    pub fn profile(&self, placement: &Placement, tolerance: f64) -> Vec<DVec3> {
        let place = |point: DVec2| placement.0.transform_point3(lift(point, 0.0));
        self.outline().flatten(tolerance).map(place).collect()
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
        self.defaults.get(parameter)
    }

    /// The thickness or depth that a section gives in the place of this parameter.
    #[doc(hidden)]
    pub fn implied(&self, parameter: Parameter) -> Option<f64> {
        self.joined.implied.get(parameter)
    }

    /// Where the spec was not taken literally.
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }

    /// The jamb that a door's only swinging leaf hangs on, if it has just one.
    pub fn hand(&self) -> Option<Hand> {
        let leaves =
            self.movers.iter().enumerate().filter(|(at, own)| own.is_leaf && !self.is_lower_half(*at));
        let mut hands = leaves.filter_map(|(_, leaf)| leaf.hinge_side());
        hands.next().filter(|_| hands.next().is_none())
    }

    /// Whether both have the same outline, wall and parts.
    #[doc(hidden)]
    pub fn is_built_like(&self, other: &Self) -> bool {
        self.blocks == other.blocks
            && self.pieces == other.pieces
            && self.wall == other.wall
            && self.insets.size == other.insets.size
            && self.insets.in_use() == other.insets.in_use()
            && self.joined.sweeps == other.joined.sweeps
            && self.joined.gears == other.joined.gears
            && self.joined.joints == other.joined.joints
            && self.attached.used == other.attached.used
            && (self.attached.all().iter().zip(other.attached.all()))
                .all(|(a, b)| a.placement == b.placement && a.layout.is_built_like(&b.layout))
    }

    /// Takes on the defaults and the repairs of those that are attached to it.
    pub(super) fn absorb_attached(&mut self) {
        for Attached { layout, .. } in self.attached.all() {
            self.defaults.absorb(&layout.defaults);
            self.joined.implied.absorb(&layout.joined.implied);
            for repair in &layout.repairs {
                if !self.repairs.contains(repair) {
                    self.repairs.push(*repair);
                }
            }
        }
    }

    /// The opening of a part that is a ring. A gate's post has none.
    pub(crate) fn hole_of(&self, piece: &Piece) -> Option<&Block> {
        self.blocks_of(piece).get(1).filter(|_| !(self.joined.is_gate && piece.role == Role::Lining))
    }

    /// Whether it is the lower half of a leaf, which counts and is drawn with the upper.
    pub(crate) fn is_lower_half(&self, mover: usize) -> bool {
        self.joined.gears_of(mover).any(|gear| gear == Gear::Lower)
    }

    pub(crate) fn blocks_of(&self, piece: &Piece) -> &[Block] {
        &self.blocks[piece.blocks.start as usize..piece.blocks.end as usize]
    }

    /// The whole of each sheet or unit of glass, what shows of it, its make-up, and the mover that carries it.
    pub(crate) fn units(&self) -> impl Iterator<Item = Unit> {
        let sheets = self.pieces.iter().filter(|piece| !self.is_joined && piece.role == Role::Glazing);
        let of_sheet = |piece: &Piece| {
            let glass = self.blocks_of(piece)[0];
            Unit {
                sight: glass,
                glass,
                glazing: Glazing::sheet(glass.depth()),
                mover: piece.mover,
                is_across: false,
            }
        };
        sheets.map(of_sheet).chain(self.joined.units.iter().copied()).map(|unit| self.laid_flat(unit))
    }

    /// Whether this mover is a door's leaf.
    pub(crate) fn is_leaf(&self, mover: u16) -> bool {
        mover != Piece::FIXED && self.movers[usize::from(mover)].is_leaf
    }

    #[inline(always)]
    pub(crate) fn swept(&self, piece: &Piece) -> Option<Swept<'_>> {
        if piece.form.is_swept() { Some(self.joined.sweeps.get(piece.sweep)) } else { None }
    }
}
