//! Where a body can grow or shrink, so that its frames, bars and handles keep their size.
//!
//! Each leaf or pane is a field, and takes such a share of the growth that the bars between fields keep their share of
//! the whole. In a field, the long gaps grow. A gap is a stretch of one axis along which every face runs straight.
//!
//! ```text
//!   |#|##|<---- gap ---->|##|#|##|<-- gap -->=o|##|#|
//!   lining, stile           mullion      handle
//! ```

use crate::measure::{Triangle, View, bounds_of};
use glam::{DVec2, Vec3Swizzles};
use jamb_kernel::{Bounds, Contour};
use jamb_profiles::{Arrange, Ramp};

/// No shorter gap is stretched, and none is left shorter, in metres.
const SHORTEST: f64 = 0.03;

/// How much of each end of a gap does not grow, in metres: a jamb with its trim, since the opening and the symbols need
/// not keep to the gap. Under a curve so much would show as a kink.
const SPARED: f64 = 0.12;
const SPARED_UNDER_CURVE: f64 = 0.02;

/// The kind of an outline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Figure {
    /// All its sides are straight, and level or upright.
    #[default]
    Rectangle,
    /// An arch, a gable or any other.
    Shaped,
    /// A circle or an ellipse. It has no straight stretch, so it is scaled as a whole.
    Round,
}

impl Figure {
    /// Tells it by how much of its bounds it fills.
    pub fn of(outline: &Contour) -> Self {
        /// The share of its bounds that a rectangle fills at least.
        const FULL: f64 = 0.99;
        /// How far the corners of a round outline stray from the ellipse in its bounds, as a share of the radius.
        const STRAY: f64 = 0.03;
        let bounds = outline.bounds();
        let fill = outline.area().abs() / bounds.size().element_product();
        let is_on_ellipse =
            |point: DVec2| ((2.0 * (point - bounds.centre()) / bounds.size()).length() - 1.0).abs() < STRAY;
        let is_round =
            outline.segments().iter().all(|own| is_on_ellipse(own.start()) && is_on_ellipse(own.at(0.5)));
        match is_round {
            true => Self::Round,
            false if fill < FULL => Self::Shaped,
            false => Self::Rectangle,
        }
    }

    fn is_curved_along(self, axis: usize) -> bool {
        self == Self::Shaped && axis == 0
    }

    fn spared(self, axis: usize) -> f64 {
        match self {
            Self::Round => 0.0,
            _ if self.is_curved_along(axis) => SPARED_UNDER_CURVE,
            _ => SPARED,
        }
    }

    /// The ramp of something of this figure that has no members, such as an opening: its edges move apart.
    pub fn ramp(self, axis: usize, size: f64, growth: f64) -> Result<Ramp, TooSmall> {
        let none = Ramp::default();
        if growth == 0.0 { Ok(none) } else { spread(none, [0.0, size], growth, self.spared(axis)) }
    }
}

/// What is known of a body besides its triangles. All bounds are in (x, z).
#[derive(Clone, Debug, Default)]
pub struct Clues {
    /// The size of its outline.
    pub size: DVec2,
    /// The kind of its outline.
    pub figure: Figure,
    /// The leaves of a door that are to grow. Its side lights do not, so that its clear opening grows by as much as it does.
    pub leaves: Vec<Bounds>,
    /// Its panes.
    pub panes: Vec<Bounds>,
    /// Its handles and hinges, in any pieces.
    pub hardware: Vec<Bounds>,
    /// The height of a door's handle, which stays.
    pub handle: Option<f64>,
}

/// How long a gap must be to grow at all, and to grow in full, as shares of the longest of its field.
type Long = [f64; 2];
/// In a leaf, shorter gaps are stiles and rails. In a pane, they are the bars of another row.
const IN_LEAF: Long = [0.6, 0.85];
const IN_PANE: Long = [0.3, 0.55];

/// A leaf or a pane, along one axis.
struct Field {
    span: [f64; 2],
    long: Long,
    gaps: Vec<[f64; 2]>,
}

fn length([low, high]: [f64; 2]) -> f64 {
    high - low
}

/// A body with no gap long enough for this much less.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooSmall;

/// To a hundredth of a millimetre, so that equal bodies in different places have equal gaps.
fn settled(place: f64) -> f64 {
    (place * 1e5).round() / 1e5
}

/// The stretches of `0..size` that nothing `blocked` lies in.
fn free(mut blocked: Vec<[f64; 2]>, size: f64) -> Vec<[f64; 2]> {
    blocked.arrange_by(|a, b| a[0].total_cmp(&b[0]));
    let mut gaps = Vec::new();
    let mut reached: f64 = 0.0;
    for [low, high] in blocked.into_iter().chain([[size; 2]]) {
        gaps.push([reached, low.min(size)].map(settled));
        reached = reached.max(high);
    }
    gaps.retain(|&gap| length(gap) >= SHORTEST);
    gaps
}

impl Clues {
    /// The panes of a window, and of a door each leaf, or its panes if it is mostly glass.
    fn areas(&self) -> Vec<(Bounds, Long)> {
        /// The share of a leaf from which its glass is more than a vision panel.
        const GLAZED: f64 = 0.4;
        let area = |bounds: &Bounds| bounds.size().element_product();
        let of_leaf = |leaf: &Bounds| {
            let panes = self.panes.iter().filter(|pane| leaf.contains(pane.centre()));
            match panes.clone().map(area).sum::<f64>() > GLAZED * area(leaf) {
                true => panes.map(|&pane| (pane, IN_PANE)).collect(),
                false => vec![(*leaf, IN_LEAF)],
            }
        };
        match (&self.leaves[..], &self.panes[..]) {
            ([], []) => vec![(Bounds { min: DVec2::ZERO, max: self.size }, IN_LEAF)],
            ([], panes) => panes.iter().map(|&pane| (pane, IN_PANE)).collect(),
            (leaves, _) => leaves.iter().flat_map(of_leaf).collect(),
        }
    }

    /// The fields that have some of the `free` stretches, in order. Of those that lie across each other, the
    /// narrowest count.
    fn fields(&self, mut free: Vec<[f64; 2]>, axis: usize) -> Vec<Field> {
        /// From so many panes on top of each other, they must stay alike, and the handle moves.
        const STACKED: usize = 3;
        /// The most that neighbours lap, in metres, as sliding sashes do.
        const LAP: f64 = 0.1;
        let mut areas = self.areas();
        let in_column = |own: &Bounds| {
            areas.iter().filter(|(other, _)| (other.min.x..other.max.x).contains(&own.centre().x)).count()
        };
        let is_stacked = areas.iter().any(|(own, _)| in_column(own) >= STACKED);
        if let Some(handle) = self.handle.filter(|_| axis == 1 && !is_stacked) {
            free.retain(|gap| gap[1] > handle);
        }
        areas.arrange_by(|a, b| a.0.size()[axis].total_cmp(&b.0.size()[axis]));
        let mut fields: Vec<Field> = Vec::new();
        for (area, long) in areas {
            let span = area.span(axis).map(settled);
            let shared = |other: [f64; 2]| [other[0].max(span[0]), other[1].min(span[1])];
            let is_free = |gap: &[f64; 2]| {
                fields.iter().flat_map(|known| &known.gaps).all(|own| own[1] <= gap[0] || own[0] >= gap[1])
            };
            let gaps: Vec<[f64; 2]> = free
                .iter()
                .map(|&gap| shared(gap))
                .filter(|&gap| length(gap) >= SHORTEST)
                .filter(is_free)
                .collect();
            if !gaps.is_empty() && fields.iter().all(|known| length(shared(known.span)) < LAP) {
                fields.push(Field { span, long, gaps });
            }
        }
        fields.arrange_by(|a, b| a.span[0].total_cmp(&b.span[0]));
        fields
    }

    /// The fields of a body. In an arch every stretch has a sloping face, so there only square ones count.
    fn fields_of(&self, body: &View, axis: usize) -> Vec<Field> {
        /// The sines to the axis from which a face stands in the way: of about a degree, and of a right angle.
        const SLOPES: [f64; 2] = [0.02, 0.999_999];
        /// The share of the size that the longest gaps must come to. Less is the flat top of an arch.
        const ENOUGH: f64 = 0.15;
        /// A solid that is smaller both ways is hardware, in metres.
        const SMALL: f64 = 0.35;
        /// Twice the area of a sliver, whose direction is noise, in square metres.
        const SLIVER: f64 = 1e-8;
        let size = self.size[axis];
        let extent = |triangles: &[Triangle]| Bounds::of(bounds_of(triangles).map(|end| end.xz()));
        let is_pane = |part: &Bounds| self.panes.iter().any(|pane| part.holds(pane.grown(-SHORTEST)));
        let small =
            body.parts().map(extent).filter(|part| part.size().max_element() < SMALL && !is_pane(part));
        let pieces = self.hardware.iter().copied().filter(|piece| piece.size()[axis] < SMALL);
        let hardware: Vec<[f64; 2]> = small.chain(pieces).map(|piece| piece.span(axis)).collect();
        // Across an arch, even the flat chord at its crown is no gap.
        let mut found =
            SLOPES.into_iter().skip(usize::from(self.figure.is_curved_along(axis))).map(|slope| {
                let blocks = |[a, b, c]: &&Triangle| {
                    let normal = (b - a).cross(c - a);
                    normal.length() > SLIVER && normal.xz()[axis].abs() > slope * normal.length()
                };
                let faces = body.triangles.iter().filter(blocks).map(|&face| extent(&[face]).span(axis));
                self.fields(free(faces.chain(hardware.iter().copied()).collect(), size), axis)
            });
        let longest = |field: &Field| field.gaps.iter().map(|&gap| length(gap)).fold(0.0, f64::max);
        let whole = || vec![Field { span: [0.0, size], long: IN_LEAF, gaps: vec![[0.0, size]] }];
        found.find(|fields| fields.iter().map(longest).sum::<f64>() > ENOUGH * size).unwrap_or_else(whole)
    }

    /// How a body moves along x (`axis` 0) or z (1), if it is to be longer by `growth`. Its low edge stays.
    pub fn ramp(&self, body: &View, axis: usize, growth: f64) -> Result<Ramp, TooSmall> {
        if growth == 0.0 || self.figure == Figure::Round {
            return self.figure.ramp(axis, self.size[axis], growth);
        }
        let mut ramp = Ramp::default();
        let fields = self.fields_of(body, axis);
        for (field, share) in fields.iter().zip(shares(&fields, self.size[axis])) {
            for (&gap, own) in
                field.gaps.iter().zip(field.growths(growth * share)?).filter(|(_, own)| *own != 0.0)
            {
                ramp = spread(ramp, gap, own, self.figure.spared(axis))?;
            }
        }
        Ok(ramp)
    }
}

impl Field {
    /// The share of a small growth that each gap of these lengths takes.
    fn rates(&self, lengths: &[f64]) -> Vec<f64> {
        let longest = lengths.iter().copied().fold(0.0, f64::max);
        let [least, full] = self.long;
        let weights =
            lengths.iter().map(|own| own * ((own / longest - least) / (full - least)).clamp(0.0, 1.0));
        let sum: f64 = weights.clone().sum();
        weights.map(|weight| weight / sum).collect()
    }

    /// How much each gap grows. That is summed over many small steps, so that it depends only on the two sizes, and
    /// a body that is resized there and back is as it was.
    fn growths(&self, growth: f64) -> Result<Vec<f64>, TooSmall> {
        /// With so many steps of the midpoint rule, the way back misses by micrometres.
        const STEPS: u32 = 256;
        let step = growth / f64::from(STEPS);
        let advanced = |lengths: &[f64], rates: Vec<f64>, by: f64| -> Vec<f64> {
            lengths.iter().zip(rates).map(|(own, rate)| own + rate * by).collect()
        };
        let old: Vec<f64> = self.gaps.iter().map(|&gap| length(gap)).collect();
        if old.iter().sum::<f64>() + growth < SHORTEST * old.len() as f64 {
            return Err(TooSmall);
        }
        let new = (0..STEPS).fold(old.clone(), |lengths, _| {
            let halfway = advanced(&lengths, self.rates(&lengths), step / 2.0);
            advanced(&lengths, self.rates(&halfway), step)
        });
        Ok(new.iter().zip(old).map(|(new, old)| new - old).collect())
    }
}

/// Has the middle of a gap grow, and spares up to this much of its ends.
fn spread(ramp: Ramp, [low, high]: [f64; 2], growth: f64, spared: f64) -> Result<Ramp, TooSmall> {
    let shorter = (high - low).min(high - low + growth);
    let spared = spared.min(shorter / 4.0);
    if shorter >= SHORTEST { Ok(ramp.with([low + spared, high - spared], growth)) } else { Err(TooSmall) }
}

/// Each field's share of the growth: its share of the size, from the middle of one bar to that of the next. Equal
/// panes between glazing bars stay equal.
fn shares(fields: &[Field], size: f64) -> Vec<f64> {
    /// Panes that differ by less are equal, and a thinner bar is no mullion, in metres.
    const EQUAL: f64 = 0.002;
    const GLAZING_BAR: f64 = 0.06;
    let between = fields.windows(2).map(|pair| pair[0].span[1].midpoint(pair[1].span[0]));
    let bars: Vec<f64> = [0.0].into_iter().chain(between).chain([size]).collect();
    let is_alike = |a: &Field, b: &Field| {
        (length(a.span) - length(b.span)).abs() < EQUAL && b.span[0] - a.span[1] < GLAZING_BAR
    };
    let mut shares = Vec::new();
    for run in fields.chunk_by(is_alike) {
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
            figure: Figure::of(&layout.outline()),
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
    fn a_gap_that_becomes_a_long_one_on_the_way_still_comes_back() {
        let field = |lengths: [f64; 2]| Field {
            span: [0.0, 2.0],
            long: IN_LEAF,
            gaps: lengths.map(|own| [0.0, own]).into(),
        };
        let there = field([0.45, 0.8]).growths(-0.3).unwrap();
        let back = field([0.45 + there[0], 0.8 + there[1]]).growths(0.3).unwrap();
        assert!(there[0] < -0.01 && (there[0] + back[0]).abs() < 1e-6, "{there:?} {back:?}");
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

    #[test]
    fn a_round_window_is_scaled_as_a_whole() {
        let window = Spec::window(Partitioning::SinglePanel).with_size(1.0, 1.0);
        let round = window.clone().with_outline("round".parse().unwrap());
        let arch = window.clone().with_outline("half-round".parse().unwrap());
        let figures = [&window, &arch, &round].map(|spec| Figure::of(&spec.layout().unwrap().outline()));
        assert_eq!(figures, [Figure::Rectangle, Figure::Shaped, Figure::Round]);
        assert_eq!(shifts(&round, 1, 0.2, &[0.05, 0.5, 1.0]), Ok(vec![0.01, 0.1, 0.2]));
    }
}
