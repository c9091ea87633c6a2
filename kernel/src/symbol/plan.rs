//! The plan symbol: a section, with the leaves drawn on their joints.

use super::{Pen, Stroke, Swing, Symbol};
use crate::layout::{Block, Gear, Piece, Span};
use crate::motion::Motion;
use crate::{Bounds, Contour, Hand, Layout, Role, Segment};
use glam::{DAffine3, DVec2, Vec3Swizzles, dvec2};
use jamb_profiles::{Arrangement, Faces};

/// How far open a sliding leaf, a folding leaf and a side-hung sash are drawn.
const SLID: f64 = 0.3;
const FOLDED: f64 = 0.7;
const AJAR: f64 = 1.0 / 3.0;

impl Layout {
    /// The plan symbol in (x, y). Nothing is drawn across a doorway but a leaf that stays there.
    pub fn plan(&self) -> Symbol {
        let (mut symbol, level) = (Symbol::default(), self.section_level());
        for piece in &self.pieces {
            let pen = match piece.role {
                _ if self.is_leaf(piece.mover) => continue,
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
        for unit in self.joined.units.iter().filter(|unit| !self.is_leaf(unit.mover)) {
            self.chords(&unit.sight, level)
                .for_each(|x| symbol.rectangle(Pen::Glass, Bounds::new(x, unit.sight.y)));
        }
        for (index, mover) in self.movers.iter().enumerate() {
            if mover.is_leaf {
                self.draw_leaf(index, &mut symbol);
            } else if let [swing] = self.swings_of(index)[..]
                && (mover.block.z[0]..mover.block.z[1]).contains(&level)
            {
                let arc = swing.arc().piece(0.0, AJAR);
                symbol.strokes.push(Stroke::new(Pen::Dashed, [arc, Segment::line(arc.end(), swing.hinge)]));
            }
        }
        symbol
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
                _ => return Some(DAffine3::IDENTITY),
            };
            Some(self.pose_of(mover, open))
        };
        (self.section_level(), self.pieces.iter().map(pose).collect())
    }

    /// The height of the section: through the tallest leaf or else the tallest pane, and there
    /// through as many leaves and panes as can be, which keeps it out of transoms.
    fn section_level(&self) -> f64 {
        let filling = self
            .pieces
            .iter()
            .filter(|piece| matches!(piece.role, Role::Leaf | Role::Glazing | Role::Infill));
        let mut spans: Vec<_> = filling
            .map(|piece| (piece.role == Role::Leaf, self.tight(&self.blocks_of(piece)[0]).z))
            .collect();
        if self.pieces.is_empty() {
            spans.extend(self.movers.iter().map(|mover| (mover.is_leaf, mover.block.z)));
        }
        let tallest =
            spans.iter().rev().max_by_key(|(is_leaf, [low, high])| (*is_leaf, ((high - low) * 1e4) as u64));
        let [low, high] = tallest.map_or([0.0, self.size.y], |span| span.1);
        let crossed = |z: &f64| spans.iter().filter(|(_, [low, high])| (*low..*high).contains(z)).count();
        [0.75, 0.25, 0.62, 0.38, 0.5]
            .map(|share| low + (high - low) * share + 1e-6)
            .into_iter()
            .max_by_key(crossed)
            .unwrap_or(low)
    }

    /// The stretches of x that `block` covers at height `z`.
    fn chords(&self, block: &Block, z: f64) -> impl Iterator<Item = Span> {
        let window = self.window_of(block);
        let line = Segment::line(dvec2(window.min.x, z), dvec2(window.max.x, z));
        let clip = self.clip_of(block);
        let crossings = move || {
            clip.into_iter().flat_map(Contour::segments).flat_map(move |segment| segment.meetings(&line))
        };
        let next = move |&x: &f64| {
            (x < window.max.x).then(|| {
                crossings().map(|point| point.x).filter(|&at| at > x + 1e-7).fold(window.max.x, f64::min)
            })
        };
        let first = (window.min.y..window.max.y).contains(&z).then_some(window.min.x);
        let stretches = std::iter::successors(first, next).filter_map(move |x| Some([x, next(&x)?]));
        stretches
            .filter(move |[low, high]| clip.is_none_or(|clip| clip.contains(dvec2((low + high) / 2.0, z))))
    }

    /// The stretch of `block` at height `z` that is nearest to this side.
    pub(crate) fn chord_of(&self, block: &Block, z: f64, side: Hand) -> Option<Span> {
        let mut chords = self.chords(block, z);
        if side == Hand::Left { chords.next() } else { chords.last() }
    }

    fn section(&self, piece: &Piece, z: f64) -> Vec<Contour> {
        let blocks = self.blocks_of(piece);
        let rectangles = |block: &Block| {
            let y = block.y.map(|y| y.clamp(blocks[0].y[0], blocks[0].y[1]));
            self.chords(block, z).map(|x| Contour::rectangle(Bounds::new(x, y))).collect::<Vec<_>>()
        };
        let mut contours = rectangles(&blocks[0]);
        let solids = contours.len();
        contours.extend(blocks[1..].iter().flat_map(rectangles));
        if solids == 0 || solids == contours.len() {
            contours.truncate(solids);
            return contours;
        }
        let (mut overlay, mut faces) = (Arrangement::default(), Faces::default());
        overlay.build(&contours, 0, |set| u128::from(set != 0 && set.unbounded_shr(solids as u32) == 0));
        faces.trace(&overlay, |label| label == 1);
        faces.contours().concat()
    }

    /// The quarter circles of a panel on an upright hinge: the one to +y first.
    pub(crate) fn swings_of(&self, index: usize) -> Vec<Swing> {
        let mover = &self.movers[index];
        let (Some(side), Some(joint)) = (mover.hinge_side(), self.joint_of(index)) else { return Vec::new() };
        let block = self.tight(&mover.block);
        let closed = joint.point.with_x(block.x[side.opposite() as usize]);
        let forth = Swing::new(joint.point.xy(), closed.xy(), joint.pose(1.0).transform_point3(closed).xy());
        let mirror = |point: DVec2| point.with_y(block.y[0] + block.y[1] - point.y);
        let back = Swing::new(mirror(forth.hinge), mirror(forth.closed), mirror(forth.open));
        if matches!(mover.motion, Motion::BothWays(_)) { vec![forth, back] } else { vec![forth] }
    }

    fn draw_leaf(&self, index: usize, symbol: &mut Symbol) {
        let block = self.tight(&self.movers[index].block);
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
                let (centre, half) = (shut.centre(), shut.size() / 2.0);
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
                let (x, y) = (block.x[side as usize], block.y[0]);
                let tip = dvec2(x, y);
                symbol.line(Pen::Mark, &[tip, dvec2(x - 0.06, y - 0.12), dvec2(x + 0.06, y - 0.12), tip]);
            }
            _ => leaf(Pen::Panel, 0.0),
        }
    }
}
