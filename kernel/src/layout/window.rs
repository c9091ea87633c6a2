//! The window partitionings, and sashes.

use super::builder::{Builder, Built};
use super::fill::Border;
use super::joinery::Run;
use super::piece::{Light, Way};
use crate::shape::{Motion, Role, SLIVER, around};
use crate::spec::Parameter::*;
use crate::spec::{
    Hand, Millimetres, Operation, PanelOperation, PanelValues, Partitioning, Position, Repair, SpecError,
    WindowPanelOperation,
};

/// A split leaves the low part of a light in its place, and adds the high part as the next light.
#[derive(Clone, Copy)]
struct Split {
    light: usize,
    way: Way,
    /// Which of that way's two bars it takes.
    bar: usize,
}

/// The splits of a partitioning, and the light at each of its positions.
#[inline(always)]
fn splits_of(partitioning: Partitioning) -> (&'static [Split], [usize; 3]) {
    use Partitioning::*;
    const ACROSS: Split = Split { light: 0, way: Way::Across, bar: 0 };
    const UP: Split = Split { light: 0, way: Way::Up, bar: 0 };
    looked_up!(partitioning, |partitioning: Partitioning| -> (&'static [Split], [usize; 3]) {
        match partitioning {
            DoublePanelVertical => (&[ACROSS], [0, 1, 2]),
            DoublePanelHorizontal => (&[UP], [1, 0, 2]),
            TriplePanelVertical => (&[ACROSS, Split { light: 1, bar: 1, ..ACROSS }], [0, 1, 2]),
            TriplePanelHorizontal => (&[UP, Split { light: 1, bar: 1, ..UP }], [2, 1, 0]),
            TriplePanelBottom => (&[UP, Split { light: 1, ..ACROSS }], [1, 2, 0]),
            TriplePanelTop => (&[UP, ACROSS], [1, 0, 2]),
            TriplePanelLeft => (&[ACROSS, Split { light: 1, ..UP }], [0, 2, 1]),
            TriplePanelRight => (&[ACROSS, UP], [2, 0, 1]),
            SinglePanel | UserDefined | NotDefined => (&[], [0, 1, 2]),
        }
    })
}

/// Whether the light at this position is one of those that the last split leaves, which runs this way.
fn is_in_row(position: Position, way: Way, splits: &[Split]) -> bool {
    let ends = [[Position::Left, Position::Right], [Position::Bottom, Position::Top]][way as usize];
    ends.contains(&position) || splits.iter().all(|split| split.way == way)
}

impl WindowPanelOperation {
    /// How such a sash opens.
    #[inline(always)]
    pub fn motion(self) -> Motion {
        use WindowPanelOperation::*;
        looked_up!(self, |operation: WindowPanelOperation| -> Motion {
            match operation {
                SideHungLeftHand => Motion::Swing { side: Hand::Left, back: false },
                SideHungRightHand => Motion::Swing { side: Hand::Right, back: false },
                TiltAndTurnLeftHand => Motion::TiltAndTurn(Hand::Left),
                TiltAndTurnRightHand => Motion::TiltAndTurn(Hand::Right),
                TopHung => Motion::TopHung,
                BottomHung => Motion::BottomHung,
                PivotHorizontal => Motion::Pivot { upright: false },
                PivotVertical => Motion::Pivot { upright: true },
                SlidingHorizontal => Motion::Glide { upright: false },
                SlidingVertical => Motion::Glide { upright: true },
                RemovableCasement => Motion::Removable,
                FixedCasement | OtherOperation | NotDefined => Motion::Fixed,
            }
        })
    }
}

impl Builder<'_> {
    #[inline(always)]
    pub fn window(&mut self, partitioning: Partitioning, light: Light) -> Built {
        let partitioning = self.spec.partitioning(partitioning);
        let positions = Operation::Window(partitioning).positions();
        let (splits, order) = splits_of(partitioning);
        let mut lights = [light; 3];
        let run = self.joinery.and_then(|_| self.preset_run(positions, splits));
        self.run = run;
        // Two bars that run the same way share the length between them.
        let paired = splits.last().is_some_and(|split| split.bar == 1);
        let mut shares = [0.0; 2];
        for (next, &Split { light: index, way, bar }) in (1..3).zip(splits) {
            let offsets = way.offsets();
            let length = self.out.insets.size[way as usize];
            if bar == 0 {
                shares = self.spec.bar_shares(offsets, 1 + usize::from(paired), length, |repair| {
                    self.out.repairs.push(repair)
                });
            }
            let offset = offsets[bar];
            let share = shares[bar];
            let thickness = self.bar_thickness(way);
            self.or_default(offset, self.raw(offset), share);
            let Some(high) = self.split(&mut lights[index], way, around(share * length, thickness)) else {
                let problem = format_args!("leaves no light beside a bar {} thick", Millimetres(thickness));
                return Err(SpecError::of(offset, share, problem));
            };
            lights[next] = high;
        }
        let panels = &self.spec.panels;
        if panels.len() > positions.len() {
            self.out.repairs.push(Repair::SparePanels(panels.len() - positions.len()));
        }
        let places = self.spec.assign(positions);
        for ((&light, &index), &position) in order.iter().zip(&places).zip(positions) {
            self.run = run.filter(|run| is_in_row(position, run.way, splits));
            // A cell that no panel describes is framed like the first.
            let values = panels.get(index.unwrap_or(0)).map_or(&PanelValues::UNSET, |panel| &panel.values);
            self.fill_with(index.map(|index| panels[index].operation), lights[light], values)?;
        }
        Ok(())
    }

    /// Fills a light with a covering or a sash.
    #[inline(always)]
    pub fn fill_with(
        &mut self,
        operation: Option<PanelOperation>,
        light: Light,
        values: &PanelValues,
    ) -> Built {
        let operation = match operation {
            Some(PanelOperation::Covering(covering)) => return self.covering(covering, light, values),
            Some(PanelOperation::Sash(operation)) => operation,
            _ => WindowPanelOperation::NotDefined,
        };
        self.sash(operation, light, values)
    }

    /// The run of the sashes beside a partitioning's last bar, if they slide past each other.
    fn preset_run(&self, positions: &[Position], splits: &[Split]) -> Option<Run> {
        let way = splits.last()?.way;
        let places = self.spec.assign(positions);
        let row = positions.iter().zip(places).filter(|(position, _)| is_in_row(**position, way, splits));
        let motions = row.map(|(_, index)| match index.map(|index| self.spec.panels[index].operation) {
            Some(PanelOperation::Sash(operation)) => Some(operation.motion()),
            other => other.is_none().then_some(Motion::Fixed),
        });
        self.run_of(way, self.spec.get(way.bar()), motions)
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
    #[inline(always)]
    pub fn sash(&mut self, operation: WindowPanelOperation, light: Light, values: &PanelValues) -> Built {
        use WindowPanelOperation::*;
        let width = self.value(values, FrameThickness);
        let depth = self.value(values, FrameDepth);
        let width = self.border(values, width);
        let is_bare = !(width >= SLIVER || depth >= SLIVER) && operation == FixedCasement;
        if is_bare && !(self.joinery.is_some() && self.wants_sash()) {
            return self.fixed_glazing(light, values);
        }
        self.note_framed(self.light_block(&light), true);
        if self.is_swept {
            return self.swept_sash(operation.motion(), light, values);
        }
        let width = self.or_default(FrameThickness, width, 0.05);
        let depth = self.or_default(FrameDepth, depth, 0.05);
        let block = self.panel_block(
            &light,
            self.sash_span(depth),
            matches!(operation, PivotHorizontal | PivotVertical),
        )?;
        let motion = operation.motion();
        self.note_rebate(block, false, motion);
        let mover = self.add_mover(block, motion, false);
        self.glazed_frame(Role::Sash, mover, block, Border { parameter: FrameThickness, width }, values)?;
        match self.joinery {
            Some(_) => self.hang(mover, light, width, values),
            None => self.sash_handle(mover, &block, motion, width, values),
        }
        Ok(())
    }

    /// The extent in y of a sash this deep.
    #[inline(always)]
    pub fn sash_span(&self, depth: f64) -> [f64; 2] {
        // In a door the offset is the leaves' own, and measured otherwise.
        let proud = self.spec.get(LiningToPanelOffsetY).filter(|_| !self.out.is_door()).unwrap_or(0.0);
        let face = self.out.lining[1] + proud;
        [face - depth, face]
    }
}

#[cfg(test)]
#[test]
fn each_position_has_a_light_of_its_own() {
    for &partitioning in Partitioning::ALL {
        let (splits, order) = splits_of(partitioning);
        let mut lights = order[..Operation::Window(partitioning).positions().len()].to_vec();
        lights.sort_unstable();
        assert!(lights.is_empty() || lights.into_iter().eq(0..=splits.len()), "{partitioning}");
    }
}
