//! Where a body can grow or shrink, so that its frames, bars and handles keep their size.
//!
//! A gap is a stretch of one axis along which every face runs straight through. The long gaps of each leaf or pane
//! take up the growth, in such shares that each bar between them keeps its share of the whole.
//!
//! ```text
//!   |#|##|<---- gap ---->|##|#|##|<-- gap -->=o|##|#|
//!   lining, stile           mullion      handle
//! ```

use crate::measure::{Triangle, View, bounds_of};
use glam::{DVec2, Vec3Swizzles};
use jamb_kernel::Bounds;
use jamb_profiles::{Arrange, Ramp};

/// No shorter gap is stretched, and none is left shorter, in metres.
const SHORTEST: f64 = 0.03;

/// What is known of a body besides its triangles. All bounds are in (x, z).
#[derive(Clone, Debug, Default)]
pub struct Clues {
    /// The size of its outline.
    pub size: DVec2,
    /// The leaves of a door that move. Only those grow, so that its clear opening grows by as much as it does.
    pub leaves: Vec<Bounds>,
    /// Its panes.
    pub panes: Vec<Bounds>,
    /// Its handles and hinges, in any pieces.
    pub hardware: Vec<Bounds>,
    /// The height of a door's handle, which stays.
    pub handle: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
struct Gap {
    span: [f64; 2],
    /// The extent of the leaf or the pane that it lies in.
    field: [f64; 2],
}

fn length([low, high]: [f64; 2]) -> f64 {
    high - low
}

/// A body with no gap long enough for this much less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooSmall;

/// The stretches of `0..size` that nothing `blocked` lies in.
fn free(mut blocked: Vec<[f64; 2]>, size: f64) -> Vec<[f64; 2]> {
    /// To a hundredth of a millimetre, so that equal bodies in different places have equal gaps.
    const STEPS: f64 = 1e5;
    blocked.arrange_by(|a, b| a[0].total_cmp(&b[0]));
    let mut gaps = Vec::new();
    let mut reached: f64 = 0.0;
    for [low, high] in blocked.into_iter().chain([[size; 2]]) {
        gaps.push([reached, low.min(size)].map(|end| (end * STEPS).round() / STEPS));
        reached = reached.max(high);
    }
    gaps.retain(|&gap| length(gap) >= SHORTEST);
    gaps
}

impl Clues {
    /// The panes of a window, and of a door each leaf, or its panes if it is mostly glass. Each comes with the share
    /// of its longest gap from which others grow too: in a leaf, shorter ones are stiles and rails.
    fn fields(&self) -> Vec<(Bounds, f64)> {
        const OF_LEAF: f64 = 0.75;
        const OF_PANE: f64 = 0.45;
        /// The share of a leaf from which its glass is more than a vision panel.
        const GLAZED: f64 = 0.4;
        let area = |bounds: &Bounds| bounds.size().element_product();
        let of_leaf = |leaf: &Bounds| {
            let panes = self.panes.iter().filter(|pane| leaf.contains(pane.centre()));
            match panes.clone().map(area).sum::<f64>() > GLAZED * area(leaf) {
                true => panes.map(|&pane| (pane, OF_PANE)).collect(),
                false => vec![(*leaf, OF_LEAF)],
            }
        };
        match (&self.leaves[..], &self.panes[..]) {
            ([], []) => vec![(Bounds { min: DVec2::ZERO, max: self.size }, OF_LEAF)],
            ([], panes) => panes.iter().map(|&pane| (pane, OF_PANE)).collect(),
            (leaves, _) => leaves.iter().flat_map(of_leaf).collect(),
        }
    }

    /// The gaps that are to grow, in order.
    fn chosen(&self, mut free: Vec<[f64; 2]>, axis: usize) -> Vec<Gap> {
        /// From so many panes on top of each other, they must stay alike, and the handle moves.
        const STACKED: usize = 3;
        let mut fields = self.fields();
        let is_under = |pane: &Bounds, other: &Bounds| (other.min.x..other.max.x).contains(&pane.centre().x);
        let is_stacked = fields
            .iter()
            .any(|own| fields.iter().filter(|other| is_under(&own.0, &other.0)).count() >= STACKED);
        if let Some(handle) = self.handle.filter(|_| axis == 1 && !is_stacked) {
            free.retain(|gap| gap[1] > handle);
        }
        fields.arrange_by(|a, b| a.0.size()[axis].total_cmp(&b.0.size()[axis]));
        let mut chosen: Vec<Gap> = Vec::new();
        for (field, share) in fields {
            let field = field.span(axis);
            let within = free.iter().filter(|gap| (field[0]..field[1]).contains(&gap[0].midpoint(gap[1])));
            let longest = within.clone().map(|&gap| length(gap)).fold(0.0, f64::max);
            for &span in within.filter(|&&gap| length(gap) >= share * longest) {
                chosen.extend(chosen.iter().all(|known| known.span != span).then_some(Gap { span, field }));
            }
        }
        chosen.arrange_by(|a, b| a.span[0].total_cmp(&b.span[0]));
        chosen
    }

    /// The gaps of a body that grow. In an arch every stretch has a sloping face, so there only square ones count.
    fn gaps(&self, body: &View, axis: usize) -> Vec<Gap> {
        /// The sines to the axis from which a face stands in the way: about 1 degree, and all but 2.5.
        const SLOPES: [f64; 2] = [0.02, 0.999];
        /// The share of the size that the gaps must come to. Less is the flat top of an arch.
        const ENOUGH: f64 = 0.15;
        /// A solid that is smaller both ways is hardware, in metres.
        const SMALL: f64 = 0.35;
        /// The frame that is spared where no gap is found, in metres.
        const FRAME: f64 = 0.05;
        let size = self.size[axis];
        let extent = |triangles: &[Triangle]| Bounds::of(bounds_of(triangles).map(|end| end.xz()));
        let small = body.parts().map(extent).filter(|part| part.size().max_element() < SMALL);
        let pieces = self.hardware.iter().copied().filter(|piece| piece.size()[axis] < SMALL);
        let hardware: Vec<[f64; 2]> = small.chain(pieces).map(|piece| piece.span(axis)).collect();
        let found = SLOPES.into_iter().map(|slope| {
            let blocks = |[a, b, c]: &&Triangle| {
                /// Twice the area of a sliver, whose direction is noise, in square metres.
                const SLIVER: f64 = 1e-8;
                let normal = (b - a).cross(c - a);
                normal.length() > SLIVER && normal.xz()[axis].abs() > slope * normal.length()
            };
            let faces = body.triangles.iter().filter(blocks).map(|&face| extent(&[face]).span(axis));
            self.chosen(free(faces.chain(hardware.iter().copied()).collect(), size), axis)
        });
        let is_enough =
            |gaps: &Vec<Gap>| gaps.iter().map(|gap| length(gap.span)).sum::<f64>() > ENOUGH * size;
        let all = [FRAME, size - FRAME];
        { found }.find(is_enough).unwrap_or(vec![Gap { span: all, field: all }])
    }

    /// How a body moves along x (`axis` 0) or z (1), if it is to be longer by `growth`. Its low edge stays.
    pub fn ramp(&self, body: &View, axis: usize, growth: f64) -> Result<Ramp, TooSmall> {
        if growth == 0.0 {
            return Ok(Ramp::default());
        }
        let gaps = self.gaps(body, axis);
        let mut all = gaps.iter().zip(shares(&gaps, self.size[axis]));
        all.try_fold(Ramp::default(), |ramp, (gap, share)| spread(ramp, gap.span, growth * share))
    }
}

/// The ramp of something that has no members, such as an opening: its edges move apart.
pub fn plain(size: f64, growth: f64) -> Result<Ramp, TooSmall> {
    if growth == 0.0 { Ok(Ramp::default()) } else { spread(Ramp::default(), [0.0, size], growth) }
}

/// Has the middle of a gap grow. Its ends are spared, since the opening and the symbols need not keep to the gap.
fn spread(ramp: Ramp, [low, high]: [f64; 2], growth: f64) -> Result<Ramp, TooSmall> {
    /// The most that is spared, in metres: a jamb with its trim.
    const SPARED: f64 = 0.12;
    let shorter = (high - low).min(high - low + growth);
    let spared = SPARED.min(shorter / 4.0);
    if shorter >= SHORTEST { Ok(ramp.with([low + spared, high - spared], growth)) } else { Err(TooSmall) }
}

/// Each gap's share of the growth: its share of the size, from the middle of one bar to that of the next. Equal
/// panes between glazing bars stay equal.
fn shares(gaps: &[Gap], size: f64) -> Vec<f64> {
    /// Panes that differ by less are equal, and a thinner bar is no mullion, in metres.
    const EQUAL: f64 = 0.002;
    const GLAZING_BAR: f64 = 0.06;
    let bar = |pair: &[Gap]| {
        let [before, after] = if pair[0].field == pair[1].field {
            [pair[0].span, pair[1].span]
        } else {
            [pair[0].field, pair[1].field]
        };
        before[1].midpoint(after[0]).clamp(pair[0].span[1], pair[1].span[0])
    };
    let bars: Vec<f64> = [0.0].into_iter().chain(gaps.windows(2).map(bar)).chain([size]).collect();
    let is_alike = |a: &Gap, b: &Gap| {
        (length(a.field) - length(b.field)).abs() < EQUAL
            && (0.0..GLAZING_BAR).contains(&(b.field[0] - a.field[1] + EQUAL))
    };
    let mut shares = Vec::new();
    for run in gaps.chunk_by(is_alike) {
        let whole = (bars[shares.len() + run.len()] - bars[shares.len()]) / size;
        shares.extend(std::iter::repeat_n(whole / run.len() as f64, run.len()));
    }
    shares
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::DAffine3;
    use jamb_kernel::{Batch, DoorOperation, Parameter, Partitioning, Role, Spec};

    fn shifts(spec: &Spec, axis: usize, growth: f64, places: &[f64]) -> Result<Vec<f64>, TooSmall> {
        let layout = spec.layout().unwrap();
        let face = |ends: [glam::DVec3; 2]| Bounds::of(ends.map(|end| end.xz()));
        let handles: Vec<Bounds> = layout
            .parts()
            .filter(|part| part.role() == Role::Handle)
            .map(|part| face(part.bounds()))
            .collect();
        let clues = Clues {
            size: DVec2::new(layout.width(), layout.height()),
            leaves: layout
                .movers()
                .filter(|own| own.is_leaf() && own.moves())
                .map(|own| face(own.bounds()))
                .collect(),
            panes: layout
                .panes()
                .iter()
                .map(|pane| Bounds::of(pane.corners.iter().map(|corner| corner.xz())))
                .collect(),
            handle: handles.first().map(|handle| handle.centre().y),
            hardware: handles,
        };
        let ramp = clues.ramp(&View::of(&Batch::new().mesh(&layout), &DAffine3::IDENTITY), axis, growth)?;
        Ok(places.iter().map(|&place| (ramp.shift(place) * 1e6).round() / 1e6).collect())
    }

    #[test]
    fn a_leaf_grows_beside_and_above_its_handle_and_a_sidelight_does_not() {
        let door = Spec::door(DoorOperation::SingleSwingLeft)
            .with_size(0.9, 2.1)
            .with(Parameter::HandleHeight, 1.05);
        assert_eq!(shifts(&door, 0, 0.1, &[0.05, 0.7, 0.9]), Ok(vec![0.0, 0.1, 0.1]));
        assert_eq!(shifts(&door, 1, 0.1, &[1.1, 2.05]), Ok(vec![0.0, 0.1]));
        assert_eq!(shifts(&door, 0, -0.7, &[]), Err(TooSmall));
        let with_sidelight = Spec::door(DoorOperation::SwingFixedLeft).with_size(1.6, 2.1);
        assert_eq!(shifts(&with_sidelight, 0, 0.1, &[0.8, 1.6]), Ok(vec![0.1, 0.1]));
    }

    #[test]
    fn a_mullion_keeps_its_share_and_an_arch_its_jambs() {
        let window = Spec::window(Partitioning::DoublePanelVertical)
            .with_size(2.0, 1.2)
            .with(Parameter::FirstMullionOffset, 0.3);
        assert_eq!(shifts(&window, 0, 0.5, &[0.58, 0.62, 2.0]), Ok(vec![0.15, 0.15, 0.5]));
        let arch = Spec::window(Partitioning::SinglePanel)
            .with_size(1.0, 2.0)
            .with_outline("half-round".parse().unwrap());
        assert_eq!(shifts(&arch, 0, 0.2, &[0.1, 0.9]), Ok(vec![0.0, 0.2]));
        assert_eq!(shifts(&arch, 1, 0.2, &[0.1, 1.5]), Ok(vec![0.0, 0.2]));
    }
}
