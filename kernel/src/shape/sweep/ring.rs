//! A section swept round an outline.

use glam::{DVec2, dvec2};
use jamb_profiles::mitre::{Mitred, SAME_REACH, Side};
use jamb_profiles::{COINCIDENT, Contour, Section, Segment};

#[derive(Clone, Copy)]
pub(crate) struct Ring<'a> {
    pub section: &'a Section,
    pub y: f64,
    /// Counter-clockwise.
    pub sides: &'a [Side],
}

impl<'a> Ring<'a> {
    /// The path of each u of its section.
    pub fn path(&self) -> Mitred<'a> {
        Mitred(self.sides)
    }

    /// Whether some side is used up.
    pub fn has_wedges(&self) -> bool {
        self.sides.iter().any(|side| side.reach.is_finite())
    }

    /// The section's outline and holes with their material on the left, cut at each side's reach.
    pub fn profile(&self) -> Vec<Vec<Segment>> {
        /// These values of v lie beyond any section, in metres.
        const ACROSS: [f64; 2] = [-1.0, 3.0];
        let reaches = self.sides.iter().map(|side| side.reach).filter(|reach| reach.is_finite());
        let knives: Vec<_> =
            reaches.map(|u| Segment::line(dvec2(u, ACROSS[0]), dvec2(u, ACROSS[1]))).collect();
        let sides = |(index, contour): (usize, &Contour)| match index {
            0 => contour.segments().iter().flat_map(|side| cut(*side, &knives)).collect(),
            _ => contour.segments().iter().rev().flat_map(|side| cut(side.reversed(), &knives)).collect(),
        };
        self.section.contours().iter().enumerate().map(sides).collect()
    }

    /// Each u of the section adds the length of its parallel, which is the rate at which the area inside it falls.
    pub fn volume(&self) -> f64 {
        let inside = |u: f64| {
            (0..self.sides.len()).map(|index| self.path().parallel(index, u).area_term()).sum::<f64>()
        };
        let whole = inside(0.0);
        self.profile().iter().flatten().map(|side| side.integral(|point| whole - inside(point.x))).sum()
    }
}

/// The pieces that `knives` leave of a side.
fn cut(whole: Segment, knives: &[Segment]) -> Vec<Segment> {
    /// A cut that is nearer to an end would leave a piece with no length, in metres.
    const AT_END: f64 = 2.0 * COINCIDENT;
    let crossings = knives.iter().flat_map(|knife| knife.meetings(&whole));
    let is_inside =
        |point: &DVec2| [whole.start(), whole.end()].iter().all(|end| end.distance(*point) > AT_END);
    let mut shares: Vec<f64> = crossings.filter(is_inside).map(|point| whole.share_at(point)).collect();
    if shares.is_empty() {
        return vec![whole];
    }
    shares.extend([0.0, 1.0]);
    shares.sort_by(f64::total_cmp);
    shares.dedup_by(|next, kept| (*next - *kept) * whole.length() < SAME_REACH);
    shares.windows(2).map(|pair| whole.piece(pair[0], pair[1])).collect()
}

#[cfg(test)]
#[test]
fn a_ring_holds_its_area_times_the_length_of_its_centre_line() {
    let outline = Contour::rectangle(jamb_profiles::Bounds::new([0.0, 1.0], [0.0, 2.0]));
    let section = Section::rectangle(0.1, 0.05);
    for (stands, length) in [(false, 5.6), (true, 4.8)] {
        let side = |carrier: &Segment| Side::new(*carrier, stands && carrier.bounds().max.y == 0.0);
        let sides: Vec<_> = outline.segments().iter().map(side).collect();
        assert!((Ring { section: &section, y: 0.0, sides: &sides }.volume() - 0.005 * length).abs() < 1e-12);
    }
}
