//! The nominal size of an element, and where that rectangle lies in its standard frame.

use crate::Basis;
use crate::measure::View;
use glam::dvec2;
use jamb_kernel::{Bounds, Kind};

/// No door or window is smaller, in metres. A stated size below it is in the wrong unit.
pub const LEAST: f64 = 0.03;
/// Sizes that differ by less agree, in metres: a joint of 10 mm on either side.
pub const AGREE: f64 = 0.021;

/// What is known of an element's size, besides its triangles.
#[derive(Clone, Copy, Debug)]
pub struct Clues {
    /// Door or window.
    pub kind: Kind,
    /// The width and height that the file states.
    pub stated: [Option<f64>; 2],
    /// The extent of its opening in (x, z).
    pub opening: Option<Bounds>,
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
    /// Which of the stated width and height counts the casings too.
    pub counts_casings: [bool; 2],
}

impl Size {
    fn new(bounds: Bounds, basis: [Basis; 2]) -> Self {
        Self { bounds, basis, is_swapped: false, counts_casings: [false; 2] }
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

    /// The stated size where the body bears it out, else the opening's, else the body's own
    /// without its casings.
    pub fn of_body(body: &View, clues: &Clues) -> Self {
        let (whole, core) = (body.face(), body.core());
        let [x, z] = [0, 1].map(|axis| {
            let span = |bounds: Bounds| Span { low: bounds.min[axis], high: bounds.max[axis] };
            let stands = axis == 1 && clues.kind == Kind::Door;
            Axis { whole: span(whole), core: span(core), opening: clues.opening.map(span), stands }
        });
        let [width, height] = clues.stated;
        let fits = |width: Option<f64>, height: Option<f64>| {
            width.is_some_and(|width| x.fits(width)) && height.is_some_and(|height| z.fits(height))
        };
        let is_swapped = !fits(width, height) && fits(height, width);
        let [width, height] = if is_swapped { [height, width] } else { [width, height] };
        let counts_casings = [x.counts_casings(width), z.counts_casings(height)];
        let [(x, of_width), (z, of_height)] = [x.settle(width), z.settle(height)];
        let bounds = Bounds::new([x.low, x.high], [z.low, z.high]);
        Self { bounds, basis: [of_width, of_height], is_swapped, counts_casings }
    }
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
    core: Span,
    opening: Option<Span>,
    /// It stands on its low end, as a door does on the floor.
    stands: bool,
}

impl Axis {
    fn fits(&self, size: f64) -> bool {
        bears_out(self.whole.length(), size) || bears_out(self.core.length(), size)
    }

    /// The opening, unless the body fills only some of it or stands beside it.
    fn hole(&self) -> Option<Span> {
        /// How far the middles may be apart, in metres: half of a shutter box or a floor's build-up.
        const OFF_CENTRE: f64 = 0.15;
        self.opening.filter(|hole| {
            self.fits(hole.length()) && (hole.middle() - self.core.middle()).abs() < OFF_CENTRE
        })
    }

    /// Where a family has no width or height of its own, Revit states its bounds, casings and all.
    fn counts_casings(&self, stated: Option<f64>) -> bool {
        /// How closely the stated size is the body's bounds, in metres: it is rounded to millimetres.
        const ROUNDING: f64 = 0.002;
        /// The least that casings lap the wall, both sides together, in metres.
        const LAP: f64 = 0.05;
        /// The most that an opening is larger than its lining, both sides together, in metres.
        const JOINTS: f64 = 0.06;
        stated.zip(self.hole()).is_some_and(|(size, hole)| {
            (size - self.whole.length()).abs() < ROUNDING
                && size - hole.length() > LAP
                && (hole.length() - self.core.length()).abs() < JOINTS
        })
    }

    fn settle(&self, stated: Option<f64>) -> (Span, Basis) {
        match stated.filter(|&size| self.fits(size) && !self.counts_casings(stated)) {
            Some(size) => (self.place(size), Basis::Stated),
            None => (self.hole().unwrap_or(self.core), Basis::Measured),
        }
    }

    /// Where a stated size lies: in its opening, at the origin, on the floor, or else centred.
    fn place(&self, size: f64) -> Span {
        /// How far a body that starts at the origin may be off centre, in metres: half of a sill.
        const AT_ORIGIN: f64 = 0.08;
        let middle = self.core.middle();
        match self.hole() {
            Some(hole) if (hole.length() - size).abs() < AGREE => Span::starting(hole.low, size),
            _ if (middle - size / 2.0).abs() < AT_ORIGIN => Span::starting(0.0, size),
            _ if self.stands => Span::starting(self.whole.low, size),
            _ => Span { low: middle - size / 2.0, high: middle + size / 2.0 },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::frame::tests::door;
    use glam::{DAffine3, DVec3};

    /// Casings that lap the wall by 70 mm, on the face away from the leaf.
    const CASINGS: [[[f32; 3]; 2]; 2] =
        [[[-0.07, -0.02, 0.0], [0.0, 0.0, 2.17]], [[0.9, -0.02, 0.0], [0.97, 0.0, 2.17]]];

    fn cased(x: f64, stated: [Option<f64>; 2], opening: Option<Bounds>) -> Size {
        let body = View::of(&door(&CASINGS), &DAffine3::from_translation(DVec3::X * x));
        Size::of_body(&body, &Clues { kind: Kind::Door, stated, opening })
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
    fn with_no_body_the_opening_gives_what_is_not_stated() {
        let opening = Some(Bounds::new([1.0, 2.0], [0.0, 2.2]));
        let clues = Clues { kind: Kind::Door, stated: [Some(0.9), None], opening };
        assert_eq!(Size::stated(&clues), None);
        assert_eq!(Size::of_opening(&clues).map(millimetres), Some([1000, 0, 900, 2200]));
    }
}
