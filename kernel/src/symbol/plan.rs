//! The plan symbol: a section, with the leaves drawn on their joints.

use super::stroke::{Pen, Stroke, Swing, Symbol};
use crate::layout::{Gear, Layout, Piece};
use crate::shape::{Block, Joint, MISS, Motion, Role, Span, length};
use glam::{DAffine3, DVec2, Vec3Swizzles, dvec2};
use jamb_profiles::{Arrangement, Bounds, Contour, Faces, Segment};

/// How far open a sliding leaf, a folding leaf and a side-hung sash are drawn.
const SLID: f64 = 0.3;
const FOLDED: f64 = 0.7;
const AJAR: f64 = 1.0 / 3.0;

impl Layout {
    /// The plan symbol in (x, y). Nothing is drawn across a doorway but a leaf that stays there.
    pub fn plan(&self) -> Symbol {
        let mut symbol = Symbol::default();
        let level = self.section_level();
        for piece in &self.pieces {
            let pen = match piece.role {
                _ if self.is_leaf(piece.mover) || self.is_pivot_door(piece.mover) => continue,
                Role::Handle | Role::Threshold | Role::Spacer | Role::Bead | Role::Hinge => continue,
                Role::Glazing if self.is_joined => continue,
                Role::Sill => {
                    let sill = &self.blocks_of(piece)[0];
                    let corner = |x: usize, y: f64| dvec2(sill.x[x], y);
                    symbol.line(
                        Pen::Mark,
                        &[
                            corner(0, self.lining[0]),
                            corner(0, sill.y[0]),
                            corner(1, sill.y[0]),
                            corner(1, self.lining[0]),
                        ],
                    );
                    continue;
                }
                Role::Glazing => Pen::Glass,
                Role::Sash | Role::Infill | Role::Muntin => Pen::Panel,
                _ => Pen::Frame,
            };
            symbol
                .strokes
                .extend(self.section(piece, level).iter().map(|contour| Stroke::around(pen, contour)));
        }
        for unit in self
            .joined
            .units
            .iter()
            .filter(|unit| !self.is_leaf(unit.mover) && !self.is_pivot_door(unit.mover))
        {
            self.insets
                .chords(&unit.sight, level)
                .for_each(|x| symbol.rectangle(Pen::Glass, Bounds::new(x, unit.sight.y)));
        }
        for (index, mover) in self.movers.iter().enumerate() {
            if mover.is_leaf {
                self.draw_leaf(index, &mut symbol);
            } else if self.is_pivot_door(index as u16) {
                self.draw_pivot_door(index, &mut symbol);
            } else if let [swing] = self.swings_of(index)[..]
                && (mover.block.z[0]..mover.block.z[1]).contains(&level)
            {
                let arc = swing.arc().piece(0.0, AJAR);
                symbol.strokes.push(Stroke::new(Pen::Dashed, [arc, Segment::line(arc.end(), swing.hinge)]));
            }
        }
        symbol
    }

    /// The bounds of the leaves that its plan draws beyond its parts along x: those that slide, fold or lift.
    #[doc(hidden)]
    pub fn drawn_beyond(&self) -> Bounds {
        let mut symbol = Symbol::default();
        for (index, mover) in self.movers.iter().enumerate() {
            if mover.is_leaf
                && matches!(mover.motion, Motion::Slide(_) | Motion::Fold { .. } | Motion::Lift(_))
            {
                self.draw_leaf(index, &mut symbol);
            }
        }
        symbol.bounds()
    }

    /// The floor area in (x, y) that the panel on each of [`joints`](Self::joints) sweeps: the
    /// quarter or half circle of a swinging leaf, the circle of a revolving door, and for all others
    /// the rectangle around the whole travel.
    pub fn swept_areas(&self) -> Vec<Contour> {
        /// Enough poses that no panel bulges by a millimetre between two.
        const POSES: u8 = 32;
        let area = |index: usize| {
            let mover = &self.movers[index];
            let block = self.insets.tight(&self.movers[index].block);
            let swings = self.swings_of(index);
            let centre = Bounds::new(block.x, block.y).centre();
            match swings[..] {
                [swing] => Contour::new([Segment::line(swing.hinge, swing.closed), swing.arc()]),
                [forth, back] => Contour::new([back.arc().reversed(), forth.arc()]),
                _ if mover.motion == Motion::Revolve => Contour::circle(centre, block.width() / 2.0),
                _ => Contour::rectangle(
                    (0..=POSES)
                        .map(|pose| self.footprint(index, f64::from(pose) / f64::from(POSES)))
                        .fold(Bounds::EMPTY, Bounds::union),
                ),
            }
            .counter_clockwise()
        };
        (0..self.movers.len()).filter(|&mover| self.movers[mover].moves()).map(area).collect()
    }

    /// The height at which its plan is cut, and the pose in which the plan shows each part, if it does.
    #[doc(hidden)]
    pub fn plan_cut(&self) -> (f64, Vec<Option<DAffine3>>) {
        let pose = |piece: &Piece| {
            let mover = usize::from(piece.mover);
            let open = match self.is_leaf(piece.mover).then(|| self.movers[mover].motion) {
                Some(Motion::Swing { .. } | Motion::BothWays(_)) => 1.0,
                Some(Motion::Slide(_)) => SLID,
                Some(Motion::Fold { .. }) => FOLDED,
                Some(Motion::Revolve) => 0.5,
                Some(Motion::Lift(_)) => return None,
                None if self.is_pivot_door(piece.mover) => 1.0,
                _ => return Some(DAffine3::IDENTITY),
            };
            Some(self.pose_of(mover, open))
        };
        (self.section_level(), self.pieces.iter().map(pose).collect())
    }

    /// The height of the section: through the tallest leaf or else the tallest pane, and there
    /// through as many leaves and panes as can be, which keeps it out of transoms.
    fn section_level(&self) -> f64 {
        /// Heights are compared in so many steps to a metre, so that rounding does not choose.
        const STEPS: f64 = 1e4;
        struct Filling {
            is_leaf: bool,
            z: Span,
        }
        let is_filling = |piece: &&Piece| matches!(piece.role, Role::Leaf | Role::Glazing | Role::Infill);
        let of_piece = |piece: &Piece| Filling {
            is_leaf: piece.role == Role::Leaf,
            z: self.insets.tight(&self.blocks_of(piece)[0]).z,
        };
        let mut all: Vec<_> = self.pieces.iter().filter(is_filling).map(of_piece).collect();
        if self.pieces.is_empty() {
            all.extend(self.movers.iter().map(|mover| Filling { is_leaf: mover.is_leaf, z: mover.block.z }));
        }
        let tallest = all.iter().rev().max_by_key(|own| (own.is_leaf, (length(own.z) * STEPS) as u64));
        let [low, high] = tallest.map_or([0.0, self.insets.size.y], |own| own.z);
        let crossed = |z: &f64| all.iter().filter(|own| (own.z[0]..own.z[1]).contains(z)).count();
        [0.75, 0.25, 0.62, 0.38, 0.5]
            .map(|share| low + (high - low) * share + MISS)
            .into_iter()
            .max_by_key(crossed)
            .unwrap_or(low)
    }

    fn section(&self, piece: &Piece, z: f64) -> Vec<Contour> {
        let blocks = self.blocks_of(piece);
        let rectangles = |block: &Block| {
            let y = block.y.map(|y| y.clamp(blocks[0].y[0], blocks[0].y[1]));
            self.insets.chords(block, z).map(|x| Contour::rectangle(Bounds::new(x, y))).collect::<Vec<_>>()
        };
        let mut contours = rectangles(&blocks[0]);
        let solids = contours.len();
        contours.extend(blocks[1..].iter().flat_map(rectangles));
        if solids == 0 || solids == contours.len() {
            contours.truncate(solids);
            return contours;
        }
        let mut overlay = Arrangement::default();
        let mut faces = Faces::default();
        overlay.build(&contours, 0, |set| u128::from(set != 0 && set.unbounded_shr(solids as u32) == 0));
        faces.trace(&overlay, |label| label == 1);
        faces.contours().concat()
    }

    /// The quarter circles of a panel on an upright hinge: the one to +y first.
    pub(crate) fn swings_of(&self, index: usize) -> Vec<Swing> {
        let mover = &self.movers[index];
        let (Some(side), Some(joint)) = (mover.hinge_side(), self.joint_of(index)) else { return Vec::new() };
        let block = self.insets.tight(&mover.block);
        let closed = joint.point.with_x(block.x[side.opposite() as usize]);
        let turned = Joint { ease: None, ..joint };
        let forth = Swing::new(joint.point.xy(), closed.xy(), turned.pose(1.0).transform_point3(closed).xy());
        let mirror = |point: DVec2| point.with_y(block.y[0] + block.y[1] - point.y);
        let back = Swing::new(mirror(forth.hinge), mirror(forth.closed), mirror(forth.open));
        if matches!(mover.motion, Motion::BothWays(_)) { vec![forth, back] } else { vec![forth] }
    }

    /// Whether this mover is a sash that stands on a door's floor, and turns about its upright middle.
    fn is_pivot_door(&self, mover: u16) -> bool {
        /// A sash that starts higher, in metres, is a window beside the door.
        const FLOOR: f64 = 0.2;
        let own = self.movers.get(usize::from(mover)).filter(|_| self.is_door());
        own.is_some_and(|own| own.motion == Motion::Pivot { upright: true } && own.block.z[0] < FLOOR)
    }

    /// The open leaf, and the arc of each of its edges.
    fn draw_pivot_door(&self, index: usize, symbol: &mut Symbol) {
        let Some(joint) = self.joint_of(index) else { return };
        let block = self.insets.tight(&self.movers[index].block);
        let posed = |corner: DVec2| joint.pose(1.0).transform_point3(corner.extend(0.0)).xy();
        symbol.strokes.push(Stroke::around(
            Pen::Panel,
            &Contour::polygon(&Bounds::new(block.x, block.y).corners().map(posed)),
        ));
        for x in block.x.into_iter().filter(|_| joint.angle > 0.0) {
            symbol.strokes.push(Stroke::new(
                Pen::Swing,
                [Segment::arc(joint.point.xy(), dvec2(x, joint.point.y), joint.angle)],
            ));
        }
    }

    fn draw_leaf(&self, index: usize, symbol: &mut Symbol) {
        let block = self.insets.tight(&self.movers[index].block);
        let shut = Bounds::new(block.x, block.y);
        let posed = |corners: Bounds, open: f64| {
            let pose = self.pose_of(index, open);
            Contour::polygon(
                &corners.corners().map(|corner| pose.transform_point3(corner.extend(block.z[0])).xy()),
            )
        };
        let mut leaf = |pen: Pen, open: f64| symbol.strokes.push(Stroke::around(pen, &posed(shut, open)));
        match self.movers[index].motion {
            Motion::Swing { .. } | Motion::BothWays(_) => {
                leaf(Pen::Panel, 1.0);
                for (swing, pen) in self.swings_of(index).into_iter().zip([Pen::Swing, Pen::Dashed]) {
                    let back_to_hinge = (pen == Pen::Dashed).then(|| Segment::line(swing.open, swing.hinge));
                    symbol.strokes.push(Stroke::new(pen, [swing.arc()].into_iter().chain(back_to_hinge)));
                    symbol.swings.push(swing);
                }
            }
            Motion::Slide(side) => {
                leaf(Pen::Panel, SLID);
                if self.joined.gears_of(index).any(|gear| gear == Gear::Pocket) {
                    leaf(Pen::Dashed, 1.0);
                }
                if self.footprint(index, SLID) == self.footprint(index, 0.0) {
                    return;
                }
                let middle = dvec2(self.footprint(index, SLID).centre().x, block.y[0] - 0.1);
                let half = DVec2::X * side.reach() * block.width() / 4.0;
                symbol.arrow(middle + half, middle - half);
            }
            Motion::Fold { .. } => leaf(Pen::Panel, FOLDED),
            Motion::Revolve => {
                leaf(Pen::Panel, 0.5);
                let centre = shut.centre();
                let half = shut.size() / 2.0;
                for y in [[centre.y - half.x, block.y[0]], [block.y[1], centre.y + half.x]] {
                    symbol.strokes.push(Stroke::around(
                        Pen::Panel,
                        &posed(Bounds::new([centre.x - half.y, centre.x + half.y], y), 0.5),
                    ));
                }
                symbol.strokes.push(Stroke::around(Pen::Swing, &Contour::circle(centre, half.x)));
            }
            Motion::Roll => {
                leaf(Pen::Panel, 0.0);
                symbol.rectangle(Pen::Dotted, Bounds::new(block.x, [block.y[0] - 0.3, block.y[0]]));
            }
            Motion::Overhead => {
                leaf(Pen::Panel, 0.0);
                symbol.rectangle(Pen::Dashed, self.footprint(index, 1.0));
            }
            Motion::Sectional { index: 0, count } => {
                leaf(Pen::Panel, 0.0);
                let all =
                    (index..self.movers.len()).take(count.into()).map(|section| self.footprint(section, 1.0));
                symbol.rectangle(Pen::Dashed, all.fold(Bounds::EMPTY, Bounds::union));
            }
            Motion::Sectional { .. } => {}
            Motion::Lift(side) => {
                leaf(Pen::Dashed, 0.0);
                let x = block.x[side as usize];
                let y = block.y[0];
                let tip = dvec2(x, y);
                symbol.line(Pen::Mark, &[tip, dvec2(x - 0.06, y - 0.12), dvec2(x + 0.06, y - 0.12), tip]);
            }
            _ => leaf(Pen::Panel, 0.0),
        }
    }
}
