//! The nominal size of an element, and where that rectangle lies in its standard frame.

use crate::Basis;
use crate::measure::{Triangle, View, bounds_of};
use glam::{DVec3, Vec3Swizzles, dvec2};
use jamb_kernel::{Bounds, Kind};

/// No door or window is smaller, in metres. A stated size below it is in the wrong unit.
pub const LEAST: f64 = 0.03;
/// Sizes that differ by less agree, in metres: a joint of 10 mm on either side.
pub const AGREE: f64 = 0.021;
/// A size that is larger by this than both body and opening is not theirs, in metres: more than the joints.
pub const OVERSTATED: f64 = 0.04;
/// How far an element may be shifted in its opening, in metres: a floor's finish, or a rebate.
pub const SHIFT: f64 = 0.2;
/// How closely a stated size repeats a figure of the body, in metres: it is rounded to millimetres.
const ROUNDING: f64 = 0.002;

/// What is known of an element's size, besides its triangles.
#[derive(Clone, Copy, Debug)]
pub struct Clues {
    /// Door or window.
    pub kind: Kind,
    /// The width and height that the file states.
    pub stated: [Option<f64>; 2],
    /// The extent of its opening in (x, z).
    pub opening: Option<Bounds>,
    /// The placement's x and the world's z. Some exporters state the body's extent along these,
    /// however it lies.
    pub file_axes: [DVec3; 2],
}

/// The rectangle that an element fills.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// In (x, z).
    pub bounds: Bounds,
    /// Where the width and the height are from.
    pub basis: [Basis; 2],
    /// The stated width and height fit only if they are swapped.
    pub is_swapped: bool,
}

impl Size {
    fn new(bounds: Bounds, basis: [Basis; 2]) -> Self {
        Self { bounds, basis, is_swapped: false }
    }

    /// The stated size from the origin, if both width and height are stated.
    pub fn stated(clues: &Clues) -> Option<Self> {
        let [width, height] = clues.stated;
        Some(Self::new(Bounds::new([0.0, width?], [0.0, height?]), [Basis::Stated; 2]))
    }

    /// The opening, with whichever of width and height is stated.
    pub fn of_opening(clues: &Clues) -> Option<Self> {
        let (opening, [width, height]) = (clues.opening?, clues.stated);
        let size = dvec2(width.unwrap_or(opening.size().x), height.unwrap_or(opening.size().y));
        let basis = clues.stated.map(|size| size.map_or(Basis::Measured, |_| Basis::Stated));
        Some(Self::new(Bounds { max: opening.min + size, ..opening }, basis))
    }

    /// The stated size where body or opening bear it out. Otherwise the opening's if the body fills
    /// that, or else the size over the lining.
    pub fn of_body(body: &View, clues: &Clues) -> Self {
        let (whole, mut lining) = (body.face(), lining(body));
        // A sill that reaches lower still is not in the plane of the glass, and is already left out.
        if clues.kind == Kind::Window && lining.min.y < whole.min.y + ROUNDING {
            lining.min.y = above_sill(body, lining);
        }
        let mut axes = [0, 1].map(|axis| {
            let span = |bounds: Bounds| Span { low: bounds.min[axis], high: bounds.max[axis] };
            let stands = axis == 1 && clues.kind == Kind::Door;
            Axis {
                whole: span(whole),
                lining: span(lining),
                opening: clues.opening.map(span),
                stands,
                other_shift: 0.0,
            }
        });
        // A shift that is too far by itself does not unseat the other axis.
        let shifts = axes.each_ref().map(|axis| Some(axis.shift()).filter(|&shift| shift <= SHIFT));
        axes[0].other_shift = shifts[1].unwrap_or(0.0);
        axes[1].other_shift = shifts[0].unwrap_or(0.0);
        let [x, z] = &axes;
        let [width, height] = [0, 1].map(|axis| {
            clues.stated[axis].filter(|&size| !axes[axis].is_projection(size, body, clues.file_axes[axis]))
        });
        let fits = |width: Option<f64>, height: Option<f64>| {
            width.is_some_and(|width| x.is_borne_out(width))
                && height.is_some_and(|height| z.is_borne_out(height))
        };
        let is_swapped = !fits(width, height) && fits(height, width);
        let [width, height] = if is_swapped { [height, width] } else { [width, height] };
        let (width, height) = (width.filter(|&size| x.accepts(size)), height.filter(|&size| z.accepts(size)));
        let across = width.map_or_else(|| x.measured_like(z, height), |size| x.place(size));
        let up = height.map_or_else(|| z.measured_like(x, width), |size| z.place(size));
        Self {
            bounds: Bounds::new([across.low, across.high], [up.low, up.high]),
            basis: [width, height].map(|size| size.map_or(Basis::Measured, |_| Basis::Stated)),
            is_swapped,
        }
    }
}

/// The extent in (x, z) of a body's lining. That is what lies in the plane of its leaf or glass,
/// unless the leaf stands clear of it, as one that slides does. Then it is the ring around the leaf
/// that is about as deep, which no casing is. With no leaf at all, it is the deep ring within the casing.
///
/// ```text
///  y
///  ^   ======            ======   casing
///  |     |  |            |  |     lining
///  |   ======            ======   casing
///  |        ##############        leaf
///  +-----------------------------> x
/// ```
fn lining(body: &View) -> Bounds {
    /// The depth of a slice, in metres: that of the thinnest casing.
    const STEP: f64 = 0.005;
    /// The slices on either side of the leaf: a quarter of a metre.
    const REACH: usize = 50;
    /// The fewest slices of a lining: 30 mm, which few casings reach.
    const SHALLOWEST: usize = 6;
    /// The least share of the leaf's depth that its lining has, give or take a slice.
    const AS_DEEP: f64 = 0.8;
    /// How far a lining reaches past its leaf at either side and above, in metres.
    const AROUND: std::ops::Range<f64> = 0.01..0.15;
    let (core, first) = (body.core(), body.main_plane() - STEP * REACH as f64);
    let mut slices = [Bounds::EMPTY; 2 * REACH];
    for triangle in &body.triangles {
        let [low, high] = bounds_of([triangle]);
        let [from, to] = [low.y, high.y].map(|y| (((y - first) / STEP).round() as usize).min(slices.len()));
        let extent = Bounds { min: low.xz(), max: high.xz() };
        slices.iter_mut().take(to).skip(from).for_each(|slice| *slice = slice.union(extent));
    }
    let depth = |of: &Bounds| {
        let is_as_wide =
            |slice: &Bounds| (slice.min.x - of.min.x).abs() + (slice.max.x - of.max.x).abs() < ROUNDING;
        slices.split(|slice| !is_as_wide(slice)).map(<[Bounds]>::len).max().unwrap_or(0)
    };
    let surrounds = |outer: &Bounds, inner: &Bounds| {
        let margins = [inner.min.x - outer.min.x, outer.max.x - inner.max.x, outer.max.y - inner.max.y];
        margins.iter().all(|margin| AROUND.contains(margin))
    };
    let is_casing = depth(&core) <= SHALLOWEST;
    let is_ring = |ring: &&Bounds| surrounds(ring, &core) || is_casing && surrounds(&core, ring);
    // Of slices that are alike, the lowest in height has no sill in it.
    let deepest = slices
        .iter()
        .filter(is_ring)
        .max_by(|a, b| depth(a).cmp(&depth(b)).then(b.size().y.total_cmp(&a.size().y)));
    let is_deep =
        |ring: &Bounds| depth(ring) >= SHALLOWEST && depth(ring) as f64 >= AS_DEEP * depth(&core) as f64;
    deepest.copied().filter(is_deep).unwrap_or(core)
}

/// The z at which a window's lining starts: on top of any sill that runs under it. One that only
/// butts against the lining takes nothing from it.
fn above_sill(body: &View, lining: Bounds) -> f64 {
    /// The thickest sill, in metres: one of stone.
    const THICKEST: f64 = 0.15;
    /// The least that a sill stands out from all that is above it, in metres.
    const NOSE: f64 = 0.015;
    let (plane, top) = (body.main_plane(), lining.min.y + THICKEST.min(lining.size().y / 2.0));
    let is_above = |triangle: &&Triangle| triangle.iter().any(|corner| corner.z > top);
    let [front, back] = bounds_of(body.triangles.iter().filter(is_above)).map(|end| end.y);
    let below =
        body.triangles.iter().filter(|triangle| !is_above(triangle)).map(|triangle| bounds_of([triangle]));
    let sill = below
        .filter(|[low, high]| (low.y..=high.y).contains(&plane) && (front - low.y).max(high.y - back) > NOSE);
    sill.map(|[_, high]| high.z).fold(lining.min.y, f64::max)
}

/// Whether a body of this extent can be of this nominal size.
pub(crate) fn bears_out(extent: f64, size: f64) -> bool {
    /// How much smaller a body is for its joints, and larger for its casings and sill, in metres.
    const SLACK: std::ops::Range<f64> = -0.16..0.36;
    SLACK.contains(&(extent - size))
}

#[derive(Clone, Copy, Debug)]
struct Span {
    low: f64,
    high: f64,
}

impl Span {
    fn starting(low: f64, length: f64) -> Self {
        Self { low, high: low + length }
    }

    fn length(self) -> f64 {
        self.high - self.low
    }

    fn middle(self) -> f64 {
        self.low.midpoint(self.high)
    }
}

/// A body and its opening along the width, or along the height.
struct Axis {
    whole: Span,
    /// Without casings and sill.
    lining: Span,
    opening: Option<Span>,
    /// It stands on its low end, as a door does on the floor.
    stands: bool,
    /// How far it is shifted along the other axis.
    other_shift: f64,
}

impl Axis {
    fn fits(&self, size: f64) -> bool {
        bears_out(self.whole.length(), size) || bears_out(self.lining.length(), size)
    }

    /// How far the lining is past one edge of the opening, and short of the other.
    fn shift(&self) -> f64 {
        let Some(opening) = self.opening else { return 0.0 };
        let [low, high] = [self.lining.low - opening.low, self.lining.high - opening.high];
        low.min(high).max(-low.max(high)).max(0.0)
    }

    /// The opening, if it is of this size and the body is in it. Open shutters or a pediment can
    /// make the body any amount larger.
    fn opening_of(&self, size: f64) -> Option<Span> {
        let holds = |opening: &Span| {
            self.shift().hypot(self.other_shift) <= SHIFT
                && (opening.low..opening.high).contains(&self.lining.middle())
        };
        self.opening.filter(|opening| (opening.length() - size).abs() < AGREE && holds(opening))
    }

    fn is_borne_out(&self, size: f64) -> bool {
        self.fits(size) || self.opening_of(size).is_some()
    }

    fn accepts(&self, size: f64) -> bool {
        self.is_borne_out(size) && !self.counts_casings(size) && !self.exceeds_all(size)
    }

    /// Whether the body and the opening that it fills are both smaller, as when only the figure was changed.
    fn exceeds_all(&self, size: f64) -> bool {
        self.hole().is_some_and(|hole| size > hole.length().max(self.whole.length()) + OVERSTATED)
    }

    /// Whether a stated size is the body's extent along another `direction` than this one.
    fn is_projection(&self, size: f64, body: &View, direction: DVec3) -> bool {
        (size - self.whole.length()).abs() > ROUNDING && (size - body.thickness(direction)).abs() < ROUNDING
    }

    /// The opening, unless the body fills only some of it or stands beside it.
    fn hole(&self) -> Option<Span> {
        /// How far the middles may be apart, in metres: half of a shutter box or a floor's build-up.
        const OFF_CENTRE: f64 = 0.15;
        self.opening.filter(|hole| {
            self.fits(hole.length()) && (hole.middle() - self.lining.middle()).abs() < OFF_CENTRE
        })
    }

    /// Where a family has no width or height of its own, Revit states its bounds, casings and all.
    fn counts_casings(&self, size: f64) -> bool {
        /// The least that casings lap the wall, both sides together, in metres.
        const LAP: f64 = 0.05;
        /// The most that an opening is larger than its lining, both sides together, in metres.
        const JOINTS: f64 = 0.06;
        self.hole().is_some_and(|hole| {
            (size - self.whole.length()).abs() < ROUNDING
                && size - hole.length() > LAP
                && (hole.length() - self.lining.length()).abs() < JOINTS
        })
    }

    /// What a size can be taken over, the best first.
    fn spans(&self) -> [Option<Span>; 3] {
        [self.hole(), Some(self.lining), Some(self.whole)]
    }

    /// The size where none is stated: over the same as that which is `stated` for the `other` axis,
    /// so that width and height belong to one rectangle.
    fn measured_like(&self, other: &Self, stated: Option<f64>) -> Span {
        let is_stated = |span: Option<Span>| {
            span.zip(stated).is_some_and(|(span, size)| (span.length() - size).abs() < AGREE)
        };
        let like = other.spans().into_iter().position(is_stated).and_then(|over| self.spans()[over]);
        like.or(self.hole()).unwrap_or(self.lining)
    }

    /// Where a stated size lies: in its opening, at the origin, on the floor, or else centred.
    fn place(&self, size: f64) -> Span {
        /// How far a body that starts at the origin may be off centre, in metres: half of a sill.
        const AT_ORIGIN: f64 = 0.08;
        let middle = self.lining.middle();
        match self.opening_of(size) {
            Some(opening) => Span::starting(opening.low, size),
            _ if (middle - size / 2.0).abs() < AT_ORIGIN => Span::starting(0.0, size),
            _ if self.stands => Span::starting(self.whole.low, size),
            _ => Span { low: middle - size / 2.0, high: middle + size / 2.0 },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frame::tests::{LINING, boxes, door};
    use glam::DAffine3;

    /// Casings that lap the wall by 70 mm, on the face away from the leaf.
    const CASINGS: [[[f32; 3]; 2]; 2] =
        [[[-0.07, -0.02, 0.0], [0.0, 0.0, 2.17]], [[0.9, -0.02, 0.0], [0.97, 0.0, 2.17]]];

    fn cased(x: f64, stated: [Option<f64>; 2], opening: Option<Bounds>) -> Size {
        let body = View::of(&door(&CASINGS), &DAffine3::from_translation(DVec3::X * x));
        Size::of_body(&body, &clues(stated, opening))
    }

    fn clues(stated: [Option<f64>; 2], opening: Option<Bounds>) -> Clues {
        Clues { kind: Kind::Door, stated, opening, file_axes: [DVec3::X, DVec3::Z] }
    }

    fn measured(mesh: &jamb_kernel::Mesh, clues: &Clues) -> [i32; 4] {
        millimetres(Size::of_body(&View::of(mesh, &DAffine3::IDENTITY), clues))
    }

    /// Low x, low z, width and height, in millimetres.
    fn millimetres(size: Size) -> [i32; 4] {
        let (low, size) = (size.bounds.min, size.bounds.size());
        [low.x, low.y, size.x, size.y].map(|metres| (metres * 1e3).round() as i32)
    }

    #[test]
    fn a_stated_size_that_the_body_bears_out_stands_where_the_body_does() {
        let size = cased(-0.45, [Some(0.88), Some(2.09)], None);
        assert_eq!((millimetres(size), size.basis), ([-440, 0, 880, 2090], [Basis::Stated; 2]));
    }

    #[test]
    fn with_no_size_or_a_wrong_one_the_body_is_measured_without_its_casings() {
        for stated in [[None; 2], [Some(3.0), Some(0.5)]] {
            let size = cased(0.0, stated, None);
            assert_eq!((millimetres(size), size.basis), ([0, 0, 900, 2100], [Basis::Measured; 2]));
        }
    }

    #[test]
    fn width_and_height_that_are_swapped_are_put_right() {
        let size = cased(0.0, [Some(2.1), Some(0.9)], None);
        assert_eq!((millimetres(size), size.is_swapped), ([0, 0, 900, 2100], true));
    }

    #[test]
    fn a_stated_size_that_counts_the_casings_gives_way_to_the_opening() {
        let size = cased(0.0, [Some(1.04), Some(2.17)], Some(Bounds::new([0.0, 0.9], [0.0, 2.1])));
        assert_eq!((millimetres(size), size.basis), ([0, 0, 900, 2100], [Basis::Measured; 2]));
    }

    #[test]
    fn an_opening_bears_out_the_size_of_what_has_open_shutters() {
        let shutters = door(&[[[-0.45, 0.05, 0.0], [0.0, 0.1, 2.1]], [[0.9, 0.05, 0.0], [1.35, 0.1, 2.1]]]);
        let clues = clues([Some(0.9), Some(2.1)], Some(Bounds::new([0.0, 0.9], [0.0, 2.1])));
        assert_eq!(measured(&shutters, &clues), [0, 0, 900, 2100]);
    }

    #[test]
    fn the_lining_is_found_behind_a_leaf_that_slides() {
        let sliding = boxes(&[&LINING[..], &CASINGS, &[[[0.05, -0.06, 0.0], [0.85, -0.025, 2.05]]]].concat());
        assert_eq!(measured(&sliding, &clues([None; 2], None)), [0, 0, 900, 2100]);
    }

    #[test]
    fn the_casings_of_both_faces_do_not_add_up_to_a_lining() {
        let casings = [-0.025, 0.12].map(|y| {
            let strip = |x: [f32; 2], low: f32| [[x[0], y, low], [x[1], y + 0.025, 2.076]];
            [strip([-0.076, 0.0], 0.0), strip([0.0, 0.8], 2.0), strip([0.8, 0.876], 0.0)]
        });
        let unlined = boxes(&[casings.as_flattened(), &[[[0.0, 0.07, 0.0], [0.8, 0.12, 2.0]]]].concat());
        assert_eq!(measured(&unlined, &clues([None; 2], None)), [0, 0, 800, 2000]);
    }

    #[test]
    fn a_passage_with_no_leaf_is_measured_within_its_casings() {
        let wide = [[[-0.1, -0.02, 0.0], [0.05, 0.0, 2.2]], [[0.85, -0.02, 0.0], [1.0, 0.0, 2.2]]];
        assert_eq!(
            measured(&boxes(&[&LINING[..], &wide].concat()), &clues([None; 2], None)),
            [0, 0, 900, 2100]
        );
    }

    #[test]
    fn a_sill_is_no_part_of_the_height_and_takes_nothing_from_it() {
        let clues = Clues { kind: Kind::Window, ..clues([None; 2], None) };
        for sill in [[[0.0, -0.05, -0.03], [1.0, 0.06, 0.0]], [[0.0, -0.05, 0.0], [1.0, 0.0, 0.03]]] {
            assert_eq!(measured(&boxes(&[[[0.0; 3], [1.0, 0.06, 1.2]], sill]), &clues), [0, 0, 1000, 1200]);
        }
    }

    #[test]
    fn a_height_that_is_only_the_rise_of_a_slope_is_not_believed() {
        let file_axes = [DVec3::X, DVec3::new(0.0, 0.6, 0.8)];
        let clues = Clues { file_axes, ..clues([Some(0.9), Some(0.6 * 0.1 + 0.8 * 2.1 + 0.001)], None) };
        assert_eq!(measured(&door(&[]), &clues), [0, 0, 900, 2100]);
    }

    #[test]
    fn a_missing_height_is_taken_over_the_same_as_the_stated_width() {
        let height = |width: f64| millimetres(cased(0.0, [Some(width), None], None))[3];
        assert_eq!([height(0.9), height(1.04)], [2100, 2170]);
    }

    #[test]
    fn with_no_body_the_opening_gives_what_is_not_stated() {
        let opening = Some(Bounds::new([1.0, 2.0], [0.0, 2.2]));
        let clues = clues([Some(0.9), None], opening);
        assert_eq!(Size::stated(&clues), None);
        assert_eq!(Size::of_opening(&clues).map(millimetres), Some([1000, 0, 900, 2200]));
    }
}
