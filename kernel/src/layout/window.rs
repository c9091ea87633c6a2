//! The window partitionings, and sashes.

use super::block::{around, middle};
use super::frame::{Builder, Built};
use super::grid::Way;
use super::{Light, Role, SLIVER};
use crate::Parameter::{self, *};
use crate::motion::Motion;
use crate::spec::PanelValues;
use crate::{Hand, Operation, PanelOperation, Partitioning, Repair, SpecError, WindowPanelOperation};

impl Builder<'_> {
    pub fn window(&mut self, light: Light) -> Built {
        let arrangement = self.spec.arrangement();
        let positions = arrangement.positions();
        let lights = self.partition(arrangement, light)?;
        let panels = &self.spec.panels;
        if panels.len() > positions.len() {
            self.out.repairs.push(Repair::SparePanels(panels.len() - positions.len()));
        }
        for (light, index) in lights.into_iter().zip(self.spec.assign(positions)).take(positions.len()) {
            // A cell that no panel describes is framed like the first.
            let values = panels.get(index.unwrap_or(0)).map_or(&PanelValues::UNSET, |panel| &panel.values);
            match index.map(|index| panels[index].operation) {
                Some(PanelOperation::Sash(operation)) => self.sash(operation, light, values)?,
                Some(PanelOperation::Covering(covering)) => self.covering(covering, light, values)?,
                _ => self.sash(WindowPanelOperation::NotDefined, light, values)?,
            }
        }
        Ok(())
    }

    /// Places the bars, and returns the lights in the order of [`Operation::positions`].
    #[inline(always)]
    fn partition(&mut self, arrangement: Operation, light: Light) -> Built<[Light; 3]> {
        use Partitioning::*;
        let (outer, bars) = match arrangement {
            Operation::Window(DoublePanelVertical | TriplePanelLeft | TriplePanelRight) => (Way::Across, 1),
            Operation::Window(DoublePanelHorizontal | TriplePanelBottom | TriplePanelTop) => (Way::Up, 1),
            Operation::Window(TriplePanelVertical) => (Way::Across, 2),
            Operation::Window(TriplePanelHorizontal) => (Way::Up, 2),
            _ => return Ok([light; 3]),
        };
        let [low, high, last] = self.bars(light, outer, bars)?;
        Ok(match arrangement {
            Operation::Window(DoublePanelHorizontal) => [high, low, low],
            Operation::Window(TriplePanelHorizontal) => [last, high, low],
            Operation::Window(TriplePanelBottom) => {
                self.bars(high, Way::Across, 1).map(|[left, right, _]| [left, right, low])?
            }
            Operation::Window(TriplePanelTop) => {
                self.bars(low, Way::Across, 1).map(|[left, right, _]| [high, left, right])?
            }
            Operation::Window(TriplePanelLeft) => {
                self.bars(high, Way::Up, 1).map(|[bottom, top, _]| [low, top, bottom])?
            }
            Operation::Window(TriplePanelRight) => {
                self.bars(low, Way::Up, 1).map(|[bottom, top, _]| [top, bottom, high])?
            }
            _ => [low, high, last],
        })
    }

    /// One or two bars at the spec's offsets, and the lights between them from low to high.
    fn bars(&mut self, light: Light, way: Way, count: usize) -> Built<[Light; 3]> {
        let (offsets, length): ([Parameter; 2], f64) = match way {
            Way::Across => ([FirstMullionOffset, SecondMullionOffset], self.out.size.x),
            Way::Up => ([FirstTransomOffset, SecondTransomOffset], self.out.size.y),
        };
        let shares = self.spec.bar_shares(offsets, count, length, |repair| self.out.repairs.push(repair));
        let thickness = self.bar_thickness(way);
        let mut lights = [light; 3];
        for bar in 0..count.min(2) {
            self.or_default(offsets[bar], self.raw(offsets[bar]), shares[bar]);
            let Some(pair) = self.split(lights[bar], way, around(shares[bar] * length, thickness)) else {
                let problem =
                    format_args!("leaves no light beside a bar {} thick", crate::Millimetres(thickness));
                return Err(SpecError::of(offsets[bar], shares[bar], problem));
            };
            [lights[bar], lights[bar + 1]] = pair;
        }
        Ok(lights)
    }

    /// ```text
    ///  y
    ///  ^          +-------+        <- LiningToPanelOffsetY proud of the lining
    ///  |   +------+ sash  +======= glass
    ///  |   |      +--+----+
    ///  |   | lining  |
    ///  +---+---------+--> x
    ///      0      a  t
    /// ```
    pub fn sash(&mut self, operation: WindowPanelOperation, light: Light, values: &PanelValues) -> Built {
        use WindowPanelOperation::*;
        let (width, depth) = (self.value(values, FrameThickness), self.value(values, FrameDepth));
        if operation == FixedCasement && !(width >= SLIVER || depth >= SLIVER) {
            return self.fixed_glazing(light, values);
        }
        let (width, depth) =
            (self.or_default(FrameThickness, width, 0.05), self.or_default(FrameDepth, depth, 0.05));
        let block = self.panel_block(
            &light,
            self.sash_span(depth),
            matches!(operation, PivotHorizontal | PivotVertical),
        )?;
        let motion = match operation {
            SideHungLeftHand => Motion::Swing { side: Hand::Left, back: false },
            SideHungRightHand => Motion::Swing { side: Hand::Right, back: false },
            TiltAndTurnLeftHand => Motion::TiltAndTurn(Hand::Left),
            TiltAndTurnRightHand => Motion::TiltAndTurn(Hand::Right),
            TopHung => Motion::TopHung,
            BottomHung => Motion::BottomHung,
            PivotHorizontal => Motion::Pivot { upright: false },
            PivotVertical => Motion::Pivot { upright: true },
            SlidingHorizontal => {
                Motion::Glide { upright: false, onward: middle(block.x) <= self.out.size.x / 2.0 }
            }
            SlidingVertical => {
                Motion::Glide { upright: true, onward: middle(block.z) <= self.out.size.y / 2.0 }
            }
            RemovableCasement => Motion::Removable,
            _ => Motion::Fixed,
        };
        self.note_rebate(block, false, motion);
        let mover = self.add_mover(block, motion, false);
        self.glazed_frame(Role::Sash, mover, block, (FrameThickness, width), values)?;
        if let Motion::Swing { side, .. } | Motion::TiltAndTurn(side) = motion {
            self.sash_handle(mover, &block, side, width, values);
        }
        Ok(())
    }

    /// The extent in y of a sash this deep.
    #[inline(always)]
    pub fn sash_span(&self, depth: f64) -> [f64; 2] {
        // In a door the offset is the leaves' own, and measured otherwise.
        let proud = self.spec.get(LiningToPanelOffsetY).filter(|_| !self.out.is_door).unwrap_or(0.0);
        let face = self.out.lining[1] + proud;
        [face - depth, face]
    }
}
