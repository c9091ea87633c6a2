//! Which handles a panel gets, and where they stand.

use super::grips::Spindle;
use crate::layout::builder::{Builder, Built};
use crate::layout::joinery::{Gear, Hung, KNUCKLE};
use crate::layout::piece::{Light, Way};
use crate::shape::{Block, Motion, Role, Span, common, length, middle};
use crate::spec::Parameter::*;
use crate::spec::{Hand, Handle, PanelValues, Repair, SpecError};

/// The handles of one panel.
struct Fitting<'a> {
    mover: u16,
    light: &'a Light,
    /// The axis and the end of the edge that they stand at.
    edge: [usize; 2],
    /// What stands on its low and its high face.
    kinds: [Option<Handle>; 2],
    values: &'a PanelValues,
}

fn on_face(kind: Handle, face: usize) -> [Option<Handle>; 2] {
    [0, 1].map(|own| (own == face).then_some(kind))
}

impl Builder<'_> {
    /// Whether a panel has one of the five kinds of handle, and not the plain lever.
    pub fn has_shaped_handles(&self, is_leaf: bool) -> bool {
        let is_special =
            if is_leaf { self.has_pivots() || self.detail(SplitHeight) > 0.0 } else { self.outside() == 1 };
        self.choices().handle.is_some() || self.product().is_some() || is_special
    }

    /// The kind that is given, or else the `usual` one, for a panel that is no swinging leaf.
    fn kind_without_bar(&self, usual: Handle) -> Built<Handle> {
        match self.choices().handle {
            Some(Handle::Panic) => {
                Err(SpecError::general("Handle panic needs an Operation that swings a door's leaf"))
            }
            given => Ok(given.unwrap_or(usual)),
        }
    }

    #[inline(never)]
    pub fn shaped_handles(&mut self, hung: &Hung) -> Built {
        let panel = self.out.movers[usize::from(hung.mover)];
        let inside = 1 - self.outside();
        let latch = |side: Hand| [0, side.opposite() as usize];
        let (edge, kinds) = match panel.motion {
            Motion::Swing { side, .. } | Motion::BothWays(side) if panel.is_leaf => {
                let is_pulled = self.has_pivots() || matches!(panel.motion, Motion::BothWays(_));
                let pushed = usize::from(matches!(panel.motion, Motion::Swing { back: true, .. }));
                let kinds = match self.choices().handle.unwrap_or(if is_pulled {
                    Handle::Pull
                } else {
                    Handle::Lever
                }) {
                    Handle::Panic => {
                        [0, 1].map(|face| Some(if face == pushed { Handle::Panic } else { Handle::Lever }))
                    }
                    Handle::Window => on_face(Handle::Window, inside),
                    kind => [Some(kind); 2],
                };
                (latch(side), kinds)
            }
            // Of two leaves that pass each other, each has its handle at its jamb, on its free face.
            Motion::Slide(side) => {
                let stays = self
                    .out
                    .joined
                    .gears_of(hung.mover.into())
                    .any(|gear| gear == Gear::Track(glam::DVec3::ZERO));
                let face = usize::from(hung.run.is_some_and(|run| run.has_fixed || stays));
                (
                    latch(if stays { side.opposite() } else { side }),
                    on_face(self.kind_without_bar(Handle::Pull)?, face),
                )
            }
            motion => {
                let edge = match motion {
                    Motion::Swing { side, .. } | Motion::TiltAndTurn(side) => latch(side),
                    Motion::TopHung => [1, 0],
                    // It is on the rail that comes inward.
                    Motion::Pivot { upright: false } => [1, self.outside()],
                    Motion::BottomHung => [1, 1],
                    _ => return Ok(()),
                };
                // On a rail, a handle that hangs to one side would spoil the mirror twin.
                let is_on_rail = edge[0] == 1;
                let kind =
                    match self.kind_without_bar(if is_on_rail { Handle::Pull } else { Handle::Window })? {
                        Handle::Window if is_on_rail => Handle::Lever,
                        kind => kind,
                    };
                (edge, on_face(kind, inside))
            }
        };
        self.fit(&Fitting { mover: hung.mover, light: &hung.light, edge, kinds, values: &hung.values });
        Ok(())
    }

    /// On the one face of a sliding panel that passes no other.
    pub(super) fn slider_handle(
        &mut self,
        mover: u16,
        light: &Light,
        edge: [usize; 2],
        face: usize,
        values: &PanelValues,
    ) -> Built {
        let kinds = on_face(self.kind_without_bar(Handle::Pull)?, face);
        self.fit(&Fitting { mover, light, edge, kinds, values });
        Ok(())
    }

    /// A traffic leaf has a door's handles, and the first leaf of a stack has that of its bolts.
    pub(super) fn folding_handles(
        &mut self,
        mover: u16,
        light: &Light,
        side: Hand,
        is_traffic: bool,
        values: &PanelValues,
    ) -> Built {
        let is_door = is_traffic && self.out.is_door();
        let kind = self.kind_without_bar(if is_door { Handle::Lever } else { Handle::Window })?;
        let kinds = match is_traffic {
            true if is_door && kind != Handle::Window => [Some(kind); 2],
            true => on_face(kind, 1 - self.outside()),
            false if self.outside() == 0 => on_face(Handle::Window, 1),
            false => return Ok(()),
        };
        self.fit(&Fitting { mover, light, edge: [0, side.opposite() as usize], kinds, values });
        Ok(())
    }

    /// How much nearer to the frame something comes than the edge of its panel, if it stands this far off the face
    /// that passes the frame last. `reach` is from the axis to that edge.
    pub(super) fn graze_of(&self, panel: &Block, stand_off: f64, reach: f64) -> f64 {
        let near = panel.depth() + KNUCKLE;
        reach - (reach * reach + near * near - (near + stand_off).powi(2)).max(0.0).sqrt()
    }

    fn fit(&mut self, fitting: &Fitting<'_>) {
        /// The usual height of a door's handle, and how far under the top of a half leaf it is at most, in metres.
        const HEIGHT: f64 = 1.05;
        const UNDER_SPLIT: f64 = 0.12;
        let panel = self.out.movers[usize::from(fitting.mover)];
        let block = self.out.insets.tight(&panel.block);
        let given = Some(self.value(fitting.values, HandleHeight)).filter(|height| !height.is_nan());
        let is_asked = given.is_some() || self.choices().handle.is_some();
        let split = Some(self.detail(SplitHeight)).filter(|&split| split > 0.0 && panel.is_leaf);
        let usual = match split {
            Some(split) => HEIGHT.min(split - UNDER_SPLIT),
            None if panel.is_leaf && block.z[1] > HEIGHT + UNDER_SPLIT && !self.spec.is_pitched() => HEIGHT,
            None => middle(block.z),
        };
        let height = given.unwrap_or(usual);
        let is_other_half = split.is_some_and(|split| (height < split) != (block.z[1] < split));
        if height == 0.0 || is_other_half || !(is_asked || self.system().is_some()) {
            return;
        }
        let along = if fitting.edge[0] == 0 { height } else { middle(block.x) };
        if self.place_handles(fitting, along).is_none() && is_asked {
            self.out.repairs.push(Repair::NoHandle(height));
        }
    }

    /// They share a spindle in the middle of what shows of the stile. `None` if the panel has no room.
    fn place_handles(&mut self, fitting: &Fitting<'_>, along: f64) -> Option<()> {
        /// The usual way from a door's edge to its spindle, and the least air beside a handle, in metres.
        const BACKSET: f64 = 0.06;
        const AIR: f64 = 0.002;
        /// The lengths of the pull of a tall leaf that swings, and of any other, in metres.
        const PULLS: [f64; 2] = [0.6, 0.16];
        const TALL: f64 = 1.8;
        let &Fitting { mover, light, edge: [axis, end], kinds, .. } = fitting;
        let panel = self.out.movers[usize::from(mover)];
        let block = panel.block;
        let pull =
            PULLS[usize::from(panel.hinge_side().is_none() || !panel.is_leaf || block.height() < TALL)];
        let inset = block.inset.max(self.lining_thickness);
        let clear =
            Block { x: common(block.x, light.spans[0]), z: common(block.z, light.spans[1]), inset, ..block };
        let turns = !matches!(panel.motion, Motion::Slide(_) | Motion::Glide { .. });
        let is_pivot = matches!(panel.motion, Motion::Pivot { .. });
        let offset = if self.has_pivots() { self.detail(PivotOffset) } else { 0.0 };
        let reach =
            length(self.out.insets.tight(&block).span(axis)) * if is_pivot { 0.5 } else { 1.0 } - offset;
        let last = usize::from(matches!(panel.motion, Motion::Swing { back: true, .. }));

        let mut room = clear.span(axis);
        if self.is_weathered() && turns && kinds[0].is_some() {
            room = common(room, self.within_gasket(mover).span(axis));
        }
        let mut backset = (self.stile_at(mover, &clear, fitting.edge) / 2.0).min(BACKSET);
        let mut arm = 0.0_f64;
        for (face, kind) in kinds.into_iter().enumerate() {
            let Some(bulk) = kind.map(|kind| kind.bulk(pull)) else { continue };
            let passes = turns && (face == last || is_pivot || offset > 0.0);
            let graze = if passes { self.graze_of(&block, bulk.stand_off, reach) } else { 0.0 };
            backset = backset.max(bulk.across[0] + graze + AIR);
            arm = arm.max(bulk.across[1]);
            room = common(room, self.room_across(&clear, bulk.along.map(|by| along + by), fitting.edge)?);
        }
        if length(room) < 2.0 * backset + arm {
            return None;
        }
        let across = room[end] + if end == 0 { backset } else { -backset };
        let way = if axis == 0 { Way::Up } else { Way::Across };
        for (face, kind) in kinds.into_iter().enumerate() {
            let at = Spindle {
                mover,
                way,
                along,
                across,
                span: room[1 - end] - across,
                y: block.y[face],
                face,
                pull,
            };
            kind.into_iter().for_each(|kind| self.add_handle(kind, at));
        }
        Some(())
    }

    /// What `clear` has across its `edge`, all over this stretch of that edge.
    fn room_across(&self, clear: &Block, along: Span, [axis, end]: [usize; 2]) -> Option<Span> {
        /// What a handle keeps clear of the ends of its edge, where a drip may be, in metres.
        const ENDS: f64 = 0.045;
        let insets = &self.out.insets;
        let along = [along[0] - ENDS, along[1] + ENDS];
        if axis == 1 {
            return (common(along, clear.x) == along && insets.is_rectilinear(&[*clear])).then_some(clear.z);
        }
        let side = [Hand::Left, Hand::Right][end];
        Some(common(insets.chord_of(clear, along[0], side)?, insets.chord_of(clear, along[1], side)?))
    }

    /// What shows of the stile or rail at an edge of a panel. A flush leaf is all stile.
    fn stile_at(&self, mover: u16, clear: &Block, [axis, end]: [usize; 2]) -> f64 {
        let frame = self
            .out
            .pieces
            .iter()
            .find(|own| own.mover == mover && matches!(own.role, Role::Leaf | Role::Sash));
        let holes = frame.map_or(&[][..], |frame| &self.out.blocks_of(frame)[1..]);
        holes
            .iter()
            .map(|hole| (hole.span(axis)[end] - clear.span(axis)[end]).abs())
            .fold(f64::INFINITY, f64::min)
    }
}
