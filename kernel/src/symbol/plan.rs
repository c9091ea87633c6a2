//! The plan symbol: a section, with the leaves drawn on their joints.

use super::level::cut_level;
use super::stroke::{Pen, Stroke, Swing, Symbol};
use crate::layout::{Form, Gear, Layout, Piece};
use crate::shape::sweep::Swept;
use crate::shape::{Block, Joint, Motion, Role, Span, length, middle};
use glam::{DAffine2, DAffine3, DVec2, Vec3Swizzles, dvec2};
use jamb_profiles::{Arrangement, Bounds, Contour, Faces, Segment};
use std::f64::consts::FRAC_PI_2;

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
                Role::Gasket | Role::Interlock | Role::Drip | Role::Canopy => continue,
                Role::Glazing if self.is_joined => continue,
                Role::Sill | Role::Board => {
                    self.draw_ledge(piece, &mut symbol);
                    continue;
                }
                Role::Drum => Pen::Glass,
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
            if self.is_lower_half(index) {
                continue;
            } else if mover.is_leaf {
                self.draw_leaf(index, &mut symbol);
            } else if let Some(joint) = self.joined.joint_of(index) {
                self.draw_sash_of_row(index, &joint, &mut symbol);
            } else if self.is_pivot_door(index as u16) {
                self.draw_pivot_door(index, &mut symbol);
            } else if let [swing] = self.swings_of(index)[..]
                && (mover.block.z[0]..mover.block.z[1]).contains(&level)
            {
                let arc = swing.arc().piece(0.0, AJAR);
                symbol.strokes.push(Stroke::new(Pen::Dashed, [arc, Segment::line(arc.end(), swing.hinge)]));
            }
        }
        self.settle_facets();
        for facet in self.facets() {
            symbol.strokes.extend(facet.layout.plan().transformed(&facet.in_plan()).strokes);
        }
        self.shutter_layout().into_iter().for_each(|shutters| shutters.draw_shutters_in_plan(&mut symbol));
        symbol
    }

    /// What shows of a sill or a board from above.
    fn draw_ledge(&self, piece: &Piece, symbol: &mut Symbol) {
        let [ledge, notches @ ..] = self.blocks_of(piece) else { return };
        if let Some(outline) = self.upright_outline(piece) {
            return symbol.strokes.push(Stroke::around(Pen::Mark, &outline));
        }
        let end = usize::from(self.joined.opens_out == (piece.role == Role::Sill));
        let start = notches.first().map_or(self.lining[end], |notch| notch.y[end]);
        let corner = |x: usize, y: f64| dvec2(ledge.x[x], y);
        symbol.line(
            Pen::Mark,
            &[corner(0, start), corner(0, ledge.y[end]), corner(1, ledge.y[end]), corner(1, start)],
        );
    }

    /// The outline in plan of a prism that stands upright.
    fn upright_outline(&self, piece: &Piece) -> Option<Contour> {
        let Swept::Bar(bar) = self.swept(piece).filter(|_| piece.form == Form::Prism)? else { return None };
        let block = &self.blocks_of(piece)[0];
        let place = DAffine2::from_translation(dvec2(block.x[0], block.y[0]));
        (bar.direction().x == 0.0).then(|| bar.section.contours()[0].transformed(&place))
    }

    /// The way of a sash that slides or folds in a row.
    fn draw_sash_of_row(&self, index: usize, joint: &Joint, symbol: &mut Symbol) {
        match self.movers[index].motion {
            Motion::Fold { .. } => symbol.strokes.push(Stroke::around(Pen::Dashed, &self.zigzag(index))),
            _ => self.draw_way(index, joint, symbol),
        }
    }

    /// An arrow in front of the frame, for a panel that slides along x.
    fn draw_way(&self, index: usize, joint: &Joint, symbol: &mut Symbol) {
        /// From the frame to the arrow, in metres.
        const OFF: f64 = 0.1;
        let block = &self.movers[index].block;
        let centre = dvec2(middle(block.x), block.y[0].min(self.lining[0]) - OFF);
        let half = DVec2::X * joint.travel.x.signum() * block.width() / 4.0;
        if joint.travel.x != 0.0 {
            symbol.arrow(centre - half, centre + half);
        }
    }

    /// The pose in which a plan shows a folding leaf. A traffic leaf goes on with the zigzag.
    fn folded(&self, index: usize) -> DAffine3 {
        let Some(joint) = self.joint_of(index) else { return DAffine3::IDENTITY };
        let carried = joint.parent.map_or(DAffine3::IDENTITY, |_| self.folded(index - 1));
        carried * Joint { pace: None, ..joint }.pose(FOLDED)
    }

    fn zigzag(&self, index: usize) -> Contour {
        let block = self.insets.tight(&self.movers[index].block);
        let pose = self.folded(index);
        let corners = Bounds::new(block.x, block.y).corners();
        Contour::polygon(&corners.map(|corner| pose.transform_point3(corner.extend(block.z[0])).xy()))
    }

    /// The bounds of the leaves that its plan draws beyond its parts along x: those that slide, fold or lift, and shutters.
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
        self.shutter_layout().into_iter().for_each(|shutters| shutters.draw_shutters_in_plan(&mut symbol));
        symbol.bounds()
    }

    /// The floor area in (x, y) that the panel on each of [`joints`](Self::joints) sweeps: the
    /// quarter or half circle of a swinging leaf, the circle of a revolving door, and for all others
    /// the rectangle around the whole travel.
    pub fn swept_areas(&self) -> Vec<Contour> {
        self.settle_facets();
        let mut areas = self.own_swept_areas();
        for own in self.attached.all() {
            areas.extend(own.layout.own_swept_areas().iter().map(|area| area.transformed(&own.in_plan())));
        }
        areas
    }

    fn own_swept_areas(&self) -> Vec<Contour> {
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
        self.moving().map(area).collect()
    }

    /// The height at which its plan is cut, and the pose in which the plan shows each part, if it does.
    #[doc(hidden)]
    pub fn plan_cut(&self) -> (f64, Vec<Option<DAffine3>>) {
        let pose = |piece: &Piece| {
            let mover = usize::from(piece.mover);
            let open = match self.is_leaf(piece.mover).then(|| self.movers[mover].motion) {
                Some(Motion::Swing { .. } | Motion::BothWays(_)) => 1.0,
                Some(Motion::Slide(_)) if self.joined.joint_of(mover).is_some() => 0.0,
                Some(Motion::Slide(_)) => SLID,
                Some(Motion::Fold { .. }) => return Some(self.folded(mover)),
                Some(Motion::Revolve) => 0.5,
                Some(Motion::Lift(_)) => return None,
                None if self.is_pivot_door(piece.mover) => 1.0,
                _ => return Some(DAffine3::IDENTITY),
            };
            Some(self.pose_of(mover, open))
        };
        let mut poses: Vec<_> = self.pieces.iter().map(pose).collect();
        // Facets are shut. Shutters are open, which takes a roller's curtain out of the plan.
        let shutters = self.shutter_layout();
        for piece in self.attached.all().iter().flat_map(|own| &own.layout.pieces) {
            let open = shutters.filter(|_| piece.mover != Piece::FIXED);
            poses.push(Some(open.map_or(DAffine3::IDENTITY, |own| own.pose_of(piece.mover.into(), 1.0))));
        }
        (self.facets().first().map_or(self, |facet| &facet.layout).section_level(), poses)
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
        let crossed = |z: f64| all.iter().filter(|own| (own.z[0]..own.z[1]).contains(&z)).count();
        cut_level(tallest.map_or([0.0, self.insets.size.y], |own| own.z), &|z| 1.0 / crossed(z) as f64)
    }

    fn section(&self, piece: &Piece, z: f64) -> Vec<Contour> {
        let blocks = self.blocks_of(piece);
        if let Some(outline) = self.upright_outline(piece) {
            return vec![outline];
        }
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
                // The tail of a leaf on a pivot goes the other way.
                if let Some((joint, side)) = self.joined.joint_of(index).zip(self.movers[index].hinge_side())
                {
                    let tail = joint.point.with_x(block.x[side as usize]).xy();
                    symbol
                        .strokes
                        .push(Stroke::new(Pen::Swing, [Segment::arc(joint.point.xy(), tail, joint.angle)]));
                }
            }
            Motion::Slide(_) if let Some(joint) = self.joined.joint_of(index) => {
                leaf(Pen::Panel, 0.0);
                self.draw_way(index, &joint, symbol);
            }
            Motion::Slide(side) => {
                leaf(Pen::Panel, SLID);
                if self.joined.gears_of(index).any(|gear| gear == Gear::Pocket) {
                    leaf(Pen::Dashed, 1.0);
                }
                if self.footprint(index, SLID) == self.footprint(index, 0.0) {
                    return;
                }
                let centre = dvec2(self.footprint(index, SLID).centre().x, block.y[0] - 0.1);
                let half = DVec2::X * side.reach() * block.width() / 4.0;
                symbol.arrow(centre + half, centre - half);
            }
            Motion::Fold { side, .. } => {
                symbol.strokes.push(Stroke::around(Pen::Panel, &self.zigzag(index)));
                // A traffic leaf also opens alone.
                if let Some(joint) = self.joined.joint_of(index).filter(|_| self.is_traffic_leaf(index)) {
                    let edge = joint.point.with_x(block.x[side.opposite() as usize]).xy();
                    let arc = Segment::arc(joint.point.xy(), edge, side.reach() * FRAC_PI_2);
                    symbol
                        .strokes
                        .push(Stroke::new(Pen::Dashed, [arc, Segment::line(arc.end(), joint.point.xy())]));
                }
            }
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
