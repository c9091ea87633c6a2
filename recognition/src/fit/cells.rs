//! The cells of a fitted spec: where their bars are, and the values of their panels.

use super::cuts::{Tree, bar_between};
use super::frame::{Frame, rounded};
use super::survey::{Content, Fill, Glass, Member, Survey};
use crate::extent::TOUCH;
use glam::DVec2;
use jamb_kernel::{Bounds, Covering, DoorOperation, Motion, Parameter, Parameter::*, WindowPanelOperation};

/// No member of a border is narrower, in metres: the kernel wants some width.
const SLIMMEST: f64 = 0.001;
/// Lengths that differ by less, in metres, are given as one.
pub(super) const ALIKE: f64 = 4e-4;

pub(super) type Values = Vec<(Parameter, f64)>;

/// What a cell holds, in the kernel's terms.
#[derive(Debug)]
pub(super) enum Plan {
    /// The cells, and the bar after each but the last.
    Split {
        way: usize,
        cells: Vec<Plan>,
        bars: Vec<[f64; 2]>,
        start: f64,
    },
    /// With the values of each leaf.
    Leaves(DoorOperation, Vec<Values>),
    Sash(WindowPanelOperation, Values),
    Covering(Covering, Values),
    Glazing(Values),
    Panel(Values),
    Empty,
}

pub(super) struct Planner<'a> {
    pub survey: &'a Survey,
    pub frame: &'a Frame,
    /// The operation that the file names, which wins among those that move alike.
    pub named: DoorOperation,
    /// For each fill, how far its glass is drawn in to give the right area.
    pub trims: &'a [f64],
}

pub(super) fn bars_of(glass: &Glass) -> Values {
    let counts = [GlazingColumns, GlazingRows].into_iter().zip(glass.counts).filter(|(_, count)| *count > 1);
    let thickness = (GlassThickness, glass.extent.size().y.max(SLIMMEST));
    let bar = glass.bar.map(|bar| (GlazingBarWidth, bar.max(SLIMMEST)));
    counts.map(|(parameter, count)| (parameter, count as f64)).chain(bar).chain([thickness]).collect()
}

impl Planner<'_> {
    /// The border that leaves `hole` in a panel that is built as `block` and measured as `own`.
    fn border(&self, even: Parameter, block: Bounds, own: Bounds, hole: Bounds) -> Values {
        let widths = |outer: Bounds| {
            [
                hole.min.x - outer.min.x,
                outer.max.x - hole.max.x,
                outer.max.y - hole.max.y,
                hole.min.y - outer.min.y,
            ]
        };
        let mut members = widths(block);
        if self.survey.outline.is_some() {
            // Where the outline slopes, the bounds of a panel say nothing of its border.
            let narrowest = widths(own).into_iter().fold(f64::MAX, f64::min);
            let sloping =
                members.iter_mut().zip(widths(own)).filter(|(built, own)| (**built - own).abs() > TOUCH);
            sloping.for_each(|(member, _)| *member = narrowest);
        }
        let members = members.map(|width| width.max(SLIMMEST));
        match members.iter().all(|width| (width - members[0]).abs() < ALIKE) {
            true => vec![(even, members[0])],
            false => [LeftStileWidth, RightStileWidth, TopRailWidth, BottomRailWidth]
                .into_iter()
                .zip(members)
                .collect(),
        }
    }

    fn member(&self, member: &Member, [depth, even]: [Parameter; 2], block: Bounds, trim: f64) -> Values {
        let mut values = vec![(depth, member.extent.size().y.max(SLIMMEST))];
        if let Some(glass) = &member.glass {
            values.extend(self.border(even, block, member.extent.face(), glass.extent.face().grown(-trim)));
            values.extend(bars_of(glass));
        }
        values.extend(member.handle_height.map(|height| (HandleHeight, height)));
        values
    }

    /// The operation whose leaves move so. A leaf that is fixed or unknown has none.
    fn operation(&self, leaves: &[Member]) -> Option<DoorOperation> {
        let motions = || leaves.iter().map(|leaf| leaf.motion.unwrap_or(Motion::Fixed));
        let named = [self.named]
            .into_iter()
            .chain(DoorOperation::ALL.iter().copied())
            .find(|own| own.motions().eq(motions()));
        named.or(motions().eq([Motion::Fixed]).then_some(DoorOperation::NotDefined))
    }

    fn leaves(&self, leaves: &[Member], block: Bounds, light: Bounds, trim: f64) -> Option<Plan> {
        let whole: f64 = leaves.iter().map(|leaf| leaf.extent.size().x).sum();
        let (mut edges, mut values) = (vec![block.min.x], Vec::new());
        for leaf in leaves {
            let (start, share) = (edges[edges.len() - 1], leaf.extent.size().x / whole);
            edges.push(start + share * block.size().x);
            // The glass keeps its place in a leaf that has moved aside.
            let x = [leaf.extent.low.x, leaf.extent.low.x + share * block.size().x];
            values.push(self.member(
                leaf,
                [PanelDepth, StileWidth],
                Bounds::new(x, [block.min.y, block.max.y]),
                trim,
            ));
        }
        if let Some(operation) = self.operation(leaves) {
            let shares = leaves.iter().map(|leaf| (PanelWidth, leaf.extent.size().x / whole));
            values
                .iter_mut()
                .zip(shares)
                .filter(|_| leaves.len() > 1)
                .for_each(|(values, share)| values.push(share));
            return Some(Plan::Leaves(operation, values));
        }
        let alone =
            |(leaf, values): (&[Member], Values)| Some(Plan::Leaves(self.operation(leaf)?, vec![values]));
        let cells = leaves.chunks(1).zip(values).map(alone).collect::<Option<_>>()?;
        let bars = edges[1..leaves.len()].iter().map(|&edge| [edge; 2]).collect();
        Some(Plan::Split { way: 0, cells, bars, start: light.min.x })
    }

    fn fill(&self, fill: &Fill, light: Bounds, block: Bounds) -> Option<Plan> {
        let trim = self.trims[self.survey.fills.iter().position(|own| std::ptr::eq(own, fill))?];
        let block = if fill.laps() || self.frame.lap < 0.0 { block } else { light };
        Some(match &fill.content {
            Content::Leaves(leaves) => self.leaves(leaves, block, light, trim)?,
            Content::Sash(sash) => {
                let moves_so = |own: &&WindowPanelOperation| Some(own.motion()) == sash.motion;
                let operation = WindowPanelOperation::ALL.iter().find(moves_so).copied();
                let values = self.member(sash, [FrameDepth, FrameThickness], block, trim);
                Plan::Sash(operation.unwrap_or(WindowPanelOperation::NotDefined), values)
            }
            Content::Covering(covering, own, hole) => {
                let border = self.border(FrameThickness, block, own.face(), *hole);
                Plan::Covering(*covering, [vec![(FrameDepth, own.size().y)], border].concat())
            }
            Content::Glazing(glass) => Plan::Glazing(bars_of(glass)),
            Content::Panel(own) => Plan::Panel(vec![(PanelDepth, own.size().y.max(SLIMMEST))]),
            Content::Empty => Plan::Empty,
        })
    }

    /// `light` is the space between the bars round `tree`, and `block` what a panel in it takes up.
    fn cell(&self, tree: &Tree<'_>, light: Bounds, block: Bounds) -> Option<Plan> {
        let (&way, trees) = match tree {
            Tree::Fill(fill) => return self.fill(fill, light, block),
            Tree::Split { way, cells } => (way, cells),
        };
        let between =
            |two: &[Tree<'_>]| bar_between([&two[0], &two[1]], way, self.frame.lap, &self.survey.frame);
        let bars: Vec<[f64; 2]> =
            trees.windows(2).map(|two| Some(between(two)?.map(rounded))).collect::<Option<_>>()?;
        let cell = |(at, tree): (usize, &Tree<'_>)| {
            let (mut light, mut block) = (light, block);
            let lap = |bar: &[f64; 2]| self.frame.lap.min((bar[1] - bar[0]) / 2.0);
            if let Some(bar) = at.checked_sub(1).map(|before| &bars[before]) {
                (light.min[way], block.min[way]) = (bar[1], bar[1] - lap(bar));
            }
            if let Some(bar) = bars.get(at) {
                (light.max[way], block.max[way]) = (bar[0], bar[0] + lap(bar));
            }
            self.cell(tree, light, block)
        };
        let cells = trees.iter().enumerate().map(cell).collect::<Option<_>>()?;
        Some(Plan::Split { way, cells, bars, start: light.min[way] })
    }

    /// `None` if some leaf moves as no operation does.
    pub fn plan(&self, tree: &Tree<'_>) -> Option<Plan> {
        let Frame { t, lap, floor, .. } = *self.frame;
        let light = Bounds { min: DVec2::new(t, floor), max: self.survey.size - t };
        let mut block = light.grown(lap);
        if self.survey.kind == jamb_kernel::Kind::Door {
            block.min.y = floor;
        }
        self.cell(tree, light, block)
    }
}
