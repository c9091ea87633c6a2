//! The cross-sections of joinery.

use crate::Arrange;
use crate::silhouette::{self, Band, LEVEL};
use crate::{Bounds, COINCIDENT, Contour, Segment, loops};
use glam::{DAffine2, DVec2, dvec2};
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

/// The most sides and holes of a section. The most intricate extrusions have a few hundred and a few dozen.
const MAX_SEGMENTS: usize = 2000;
const MAX_HOLES: usize = 100;
/// The least and the greatest extent of a section, in metres.
const EXTENTS: std::ops::RangeInclusive<f64> = 0.0005..=2.0;
/// How far the chords of a side that is scribed to stray from its arcs, in metres.
const SCRIBE_TOLERANCE: f64 = 5e-5;

/// Why lines and arcs make no [`Section`]. Places are in the coordinates that were given.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum SectionError {
    /// There is no area.
    Empty,
    /// A line or an arc ends here, and no other goes on.
    Open(DVec2),
    /// A contour crosses or touches itself or another here.
    Crossing(DVec2),
    /// The contour through this point is neither the outline nor a hole in its material.
    Stray(DVec2),
    /// It has this thickness and depth, which no member has.
    Size(DVec2),
    /// It has too many sides or holes.
    Intricate,
}

impl SectionError {
    /// The message, with places in a unit that is this many metres long.
    pub fn in_unit(&self, metres: f64) -> String {
        let short = |value: f64| (value * 1e4).round() / 1e4 + 0.0;
        let at = |point: &DVec2| format!("({}, {})", short(point.x / metres), short(point.y / metres));
        match self {
            Self::Empty => "it encloses nothing".into(),
            Self::Open(point) => format!("its contour is open at {}", at(point)),
            Self::Crossing(point) => {
                format!("its contour crosses or touches itself or a hole at {}", at(point))
            }
            Self::Stray(point) => {
                format!(
                    "the contour through {} is not a hole in its material; a section is one piece",
                    at(point)
                )
            }
            Self::Size(size) => format!(
                "it is {} by {} mm, and a section must be from 0.5 to 2000 mm each way; is its unit right?",
                short(size.x * 1e3),
                short(size.y * 1e3)
            ),
            Self::Intricate => {
                format!("it has more than the limit of {MAX_SEGMENTS} sides or {MAX_HOLES} holes")
            }
        }
    }
}

/// Places are in millimetres.
impl fmt::Display for SectionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.in_unit(0.001))
    }
}

impl std::error::Error for SectionError {}

/// The cross-section of a member: a contour of lines and arcs, perhaps with holes, in (u, v).
/// u runs inward from the member's outer edge, and v through the wall. Copies share their memory.
///
/// ```
/// use jamb_profiles::{Contour, Section};
///
/// let corners = [(0.0, 0.0), (70.0, 0.0), (70.0, 20.0), (50.0, 20.0), (50.0, 68.0), (0.0, 68.0)];
/// let contour = Contour::polygon(&corners.map(|corner| glam::DVec2::from(corner) / 1e3));
/// let section = Section::new("rebated", contour, [])?;
/// assert!((section.area() - 3800e-6).abs() < 1e-12 && section.thickness() == 0.07);
/// # Ok::<(), jamb_profiles::SectionError>(())
/// ```
#[derive(Clone)]
pub struct Section(Arc<Shape>);

struct Shape {
    name: Box<str>,
    /// The outline and then the holes, all counter-clockwise.
    contours: Vec<Contour>,
    size: DVec2,
    key: u64,
    serial: u64,
    side: Vec<Band>,
    passed: Vec<Band>,
    back: OnceLock<Vec<Band>>,
    /// Its mirror images in u and in v.
    mirrors: [OnceLock<Section>; 2],
}

impl Section {
    /// A section from its outline and its holes, in any winding. It is moved so that its bounds start
    /// at the origin.
    pub fn new(
        name: &str,
        outline: Contour,
        holes: impl IntoIterator<Item = Contour>,
    ) -> Result<Self, SectionError> {
        let contours: Vec<_> = std::iter::once(outline).chain(holes).collect();
        check(&contours)?;
        let shift = DAffine2::from_translation(-contours[0].bounds().min);
        Ok(Self::of(name, contours.iter().map(|contour| contour.transformed(&shift)).collect()))
    }

    /// A section from loose lines and arcs in any order and direction, as a drawing has them. Ends
    /// that are within `gap` of each other are joined. The largest loop is the outline.
    pub fn from_segments(name: &str, segments: &[Segment], gap: f64) -> Result<Self, SectionError> {
        if segments.len() > 2 * MAX_SEGMENTS {
            return Err(SectionError::Intricate);
        }
        let mut contours = loops::chain(segments, gap)?;
        contours.arrange_by(|a, b| {
            b.bounds().size().element_product().total_cmp(&a.bounds().size().element_product())
        });
        let mut contours = contours.into_iter();
        Self::new(name, contours.next().ok_or(SectionError::Empty)?, contours)
    }

    /// The simplest section, named by its millimetres, as in `50x100`.
    pub fn rectangle(thickness: f64, depth: f64) -> Self {
        let outline = Contour::rectangle(Bounds::new([0.0, thickness], [0.0, depth]));
        Self::of(&Self::name_of_rectangle(thickness, depth), vec![outline])
    }

    /// One of any size, from an outline that is known to be simple.
    #[doc(hidden)]
    pub fn solid(name: &str, outline: &Contour) -> Self {
        Self::of(name, vec![outline.transformed(&DAffine2::from_translation(-outline.bounds().min))])
    }

    /// The name that [`rectangle`](Self::rectangle) gives.
    #[doc(hidden)]
    pub fn name_of_rectangle(thickness: f64, depth: f64) -> String {
        let [a, b] = [thickness, depth].map(|length| (length * 1e4).round() / 10.0);
        // Whole numbers are written many times as fast.
        match [a, b].map(|millimetres| millimetres as u32) {
            [whole_a, whole_b] if [whole_a, whole_b].map(f64::from) == [a, b] => {
                format!("{whole_a}x{whole_b}")
            }
            _ => format!("{a}x{b}"),
        }
    }

    /// The sides of its outline and of each hole, with the material on their left.
    #[doc(hidden)]
    pub fn sides(&self) -> impl Iterator<Item = impl Iterator<Item = Segment> + Clone> + Clone {
        self.contours().iter().enumerate().map(|(place, contour)| {
            let all = contour.segments();
            (0..all.len())
                .map(move |index| if place == 0 { all[index] } else { all[all.len() - 1 - index].reversed() })
        })
    }

    /// Each u at which its low face shows a sharp edge, as far as those are `apart` from each other and from its sides.
    #[doc(hidden)]
    pub fn arrises(&self, apart: f64) -> Vec<f64> {
        /// The cosine of the least turn that shows as an edge: 20 degrees.
        const SHARP: f64 = 0.94;
        /// How far from a corner its line of sight starts, so as not to meet its own sides, in metres.
        const CLEAR: f64 = 1e-5;
        let sides = self.contours()[0].segments();
        let mut found = vec![0.0, self.thickness()];
        for (side, next) in sides.iter().zip(sides.iter().cycle().skip(1)) {
            let corner = side.end();
            let ray = Segment::line(corner - DVec2::Y * CLEAR, corner.with_y(-1.0));
            let is_seen = sides.iter().all(|other| other.meetings(&ray).next().is_none());
            let is_sharp = side.tangent(corner).dot(next.tangent(corner)) < SHARP;
            if is_seen && is_sharp && found.iter().all(|u| (u - corner.x).abs() >= apart) {
                found.push(corner.x);
            }
        }
        found.split_off(2)
    }

    fn of(name: &str, contours: Vec<Contour>) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        let contours: Vec<_> = contours.into_iter().map(Contour::counter_clockwise).collect();
        let mut hasher = DefaultHasher::new();
        for contour in &contours {
            contour.segments().len().hash(&mut hasher);
            for segment in contour.segments() {
                // To a nanometre, so that a section is still itself after it has been written and read.
                (segment.start().extend(segment.sweep() * 1e-3) * 1e9).round().as_i64vec3().hash(&mut hasher);
            }
        }
        let side = silhouette::inner(&contours[0].flatten(SCRIBE_TOLERANCE).collect::<Vec<_>>());
        Self(Arc::new(Shape {
            name: name.into(),
            size: contours[0].bounds().max,
            key: hasher.finish(),
            serial: NEXT.fetch_add(1, Ordering::Relaxed),
            passed: silhouette::passed(&side),
            side,
            contours,
            back: OnceLock::new(),
            mirrors: Default::default(),
        }))
    }

    /// Its name in cut lists.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its extent in u.
    pub fn thickness(&self) -> f64 {
        self.0.size.x
    }

    /// Its extent in v.
    pub fn depth(&self) -> f64 {
        self.0.size.y
    }

    /// Its outline and then its holes, all counter-clockwise.
    pub fn contours(&self) -> &[Contour] {
        &self.0.contours
    }

    /// The area of its material.
    pub fn area(&self) -> f64 {
        2.0 * self.0.contours[0].area() - self.0.contours.iter().map(Contour::area).sum::<f64>()
    }

    /// The same for sections of one shape.
    #[doc(hidden)]
    pub fn key(&self) -> u64 {
        self.0.key
    }

    /// The same only for its own copies, and never 0.
    #[doc(hidden)]
    pub fn serial(&self) -> u64 {
        self.0.serial
    }

    /// Its inner side: its greatest u at each v.
    #[doc(hidden)]
    pub fn side(&self) -> &[Band] {
        &self.0.side
    }

    /// Its inner side to something that must be able to leave towards +v.
    #[doc(hidden)]
    pub fn passed_side(&self) -> &[Band] {
        &self.0.passed
    }

    /// Its outer side: its least u at each v.
    #[doc(hidden)]
    pub fn back(&self) -> &[Band] {
        let mirrored = |band: &Band| Band { u: band.u.map(|u| self.thickness() - u), ..*band };
        self.0.back.get_or_init(|| self.reversed().side().iter().map(mirrored).collect())
    }

    /// Its mirror image in u: what was its inner side is its outer one.
    pub fn reversed(&self) -> &Self {
        self.mirrored(0)
    }

    /// Its mirror image in v: it faces the other side of the wall.
    pub fn turned(&self) -> &Self {
        self.mirrored(1)
    }

    fn mirrored(&self, axis: usize) -> &Self {
        self.0.mirrors[axis].get_or_init(|| {
            let along = DVec2::AXES[axis];
            let map = DAffine2::from_scale_angle_translation(1.0 - 2.0 * along, 0.0, along * self.0.size);
            Self::of(self.name(), self.contours().iter().map(|contour| contour.transformed(&map)).collect())
        })
    }
}

fn check(contours: &[Contour]) -> Result<(), SectionError> {
    let count: usize = contours.iter().map(|contour| contour.segments().len()).sum();
    if count > MAX_SEGMENTS || contours.len() > 1 + MAX_HOLES {
        return Err(SectionError::Intricate);
    }
    let mut numbers = contours.iter().flat_map(Contour::segments).map(|side| side.at(0.5) + side.start());
    if contours.iter().any(|contour| contour.segments().len() < 2) || !numbers.all(DVec2::is_finite) {
        return Err(SectionError::Empty);
    }
    let size = contours[0].bounds().size();
    if !(EXTENTS.contains(&size.x) && EXTENTS.contains(&size.y)) {
        return Err(if size.min_element() < COINCIDENT {
            SectionError::Empty
        } else {
            SectionError::Size(size)
        });
    }
    for (index, contour) in contours.iter().enumerate() {
        let crossing =
            contour.crossing().or_else(|| contours[..index].iter().find_map(|other| meeting(contour, other)));
        crossing.map_or(Ok(()), |point| Err(SectionError::Crossing(point)))?;
    }
    for (index, hole) in contours.iter().enumerate().skip(1) {
        let point = hole.segments()[0].start();
        let holders = contours.iter().enumerate().filter(|(at, other)| *at != index && other.contains(point));
        if !holders.map(|(at, _)| at).eq([0]) {
            return Err(SectionError::Stray(point));
        }
    }
    if contours.iter().any(|contour| contour.area().abs() < LEVEL * LEVEL) {
        Err(SectionError::Empty)
    } else {
        Ok(())
    }
}

fn meeting(a: &Contour, b: &Contour) -> Option<DVec2> {
    let reach = b.bounds().grown(COINCIDENT);
    let mut near = a.segments().iter().filter(|side| side.bounds().meets(reach));
    near.find_map(|side| b.segments().iter().find_map(|other| side.meetings(other).next()))
}

impl PartialEq for Section {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.key, self.name()) == (other.0.key, other.name())
    }
}

impl fmt::Debug for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Section({:?}, {})", self.name(), dvec2(self.thickness(), self.depth()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn polygon(corners: &[(f64, f64)]) -> Contour {
        Contour::polygon(&corners.iter().map(|&corner| DVec2::from(corner) / 1e3).collect::<Vec<_>>())
    }

    fn square(low: f64, high: f64) -> Contour {
        polygon(&[(low, low), (high, low), (high, high), (low, high)])
    }

    #[test]
    fn a_fault_comes_with_its_place() {
        let message =
            |outline, holes: &[Contour]| Section::new("", outline, holes.to_vec()).unwrap_err().to_string();
        let bow_tie = polygon(&[(0.0, 0.0), (40.0, 20.0), (40.0, 0.0), (0.0, 20.0)]);
        assert!(message(bow_tie, &[]).ends_with("at (20, 10)"));
        assert!(message(square(0.0, 50.0), &[square(40.0, 60.0)]).contains("crosses"));
        assert!(message(square(0.0, 50.0), &[square(60.0, 70.0)]).contains("(60, 60) is not a hole"));
        assert!(message(square(0.0, 50.0), &[square(5.0, 45.0), square(9.0, 20.0)]).contains("(9, 9)"));
        assert!(message(square(0.0, 7e4), &[]).contains("unit"));
    }

    #[test]
    fn loose_sides_make_an_outline_and_its_holes() {
        let mut sides = [square(10.0, 20.0), square(0.0, 50.0)].map(|it| it.segments().to_vec()).concat();
        sides.swap(1, 6);
        sides[2] = sides[2].reversed();
        sides.push(sides[0]);
        assert!((Section::from_segments("", &sides, 1e-5).unwrap().area() - 2400e-6).abs() < 1e-12);
        sides.remove(4);
        assert!(
            matches!(Section::from_segments("", &sides, 1e-5), Err(SectionError::Open(at)) if at.y == 0.0)
        );
    }
}
