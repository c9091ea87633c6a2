//! A section swept round an outline.

use glam::dvec2;
use jamb_profiles::mitre::{Mitred, Side};
use jamb_profiles::{Section, Segment};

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

    /// The section's outline and holes with their material on the left, cut at each side's reach.
    pub fn profile(self) -> impl Iterator<Item = impl Iterator<Item = Segment> + Clone> + Clone {
        /// These values of v lie beyond any section, in metres.
        const ACROSS: [f64; 2] = [-1.0, 3.0];
        let reaches = self.sides.iter().map(|side| side.reach).filter(|reach| reach.is_finite());
        let knives = reaches.map(|u| Segment::line(dvec2(u, ACROSS[0]), dvec2(u, ACROSS[1])));
        self.section.sides().map(move |sides| {
            let knives = knives.clone();
            sides.flat_map(move |side| side.cut_by(knives.clone()))
        })
    }

    /// Each u of the section adds the length of its parallel, which is the rate at which the area inside it falls.
    pub fn volume(&self) -> f64 {
        let inside = |u: f64| {
            (0..self.sides.len()).map(|index| self.path().parallel(index, u).area_term()).sum::<f64>()
        };
        let whole = inside(0.0);
        self.profile().flatten().map(|side| side.integral(|point| whole - inside(point.x))).sum()
    }
}

#[cfg(test)]
#[test]
fn a_ring_holds_its_area_times_the_length_of_its_centre_line() {
    let outline = jamb_profiles::Contour::rectangle(jamb_profiles::Bounds::new([0.0, 1.0], [0.0, 2.0]));
    let section = Section::rectangle(0.1, 0.05);
    for (stands, length) in [(false, 5.6), (true, 4.8)] {
        let side = |carrier: &Segment| Side::new(*carrier, stands && carrier.bounds().max.y == 0.0);
        let sides: Vec<_> = outline.segments().iter().map(side).collect();
        assert!((Ring { section: &section, y: 0.0, sides: &sides }.volume() - 0.005 * length).abs() < 1e-12);
    }
}
