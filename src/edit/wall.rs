//! A host as an element sees it: where its faces are, and how it bends.

use crate::geometry::placed;
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use jamb_ifc::{Id, Ifc};
use jamb_kernel::{Bounds, Placement};
use jamb_recognition::measure::{Area, Triangle, View, bounds_of, section, silhouette};

/// No host is thicker, in metres. A face that is further off belongs to another stretch of it.
const THICKEST: f64 = 1.5;

/// A host with none of its openings cut, in an element's frame.
pub(super) struct Wall {
    view: View,
}

/// The edges of a wall, cut at one height.
pub(super) struct Cut(Vec<[DVec2; 2]>);

/// Where a line passes through a wall.
#[derive(Clone, Copy)]
struct Crossing {
    span: [f64; 2],
    /// One of the two faces is square to the line.
    is_square: bool,
}

/// The straight stretch of a wall's middle line that an element stands on.
#[derive(Clone, Copy)]
struct Chord {
    middle: DVec2,
    along: DVec2,
}

impl Chord {
    fn frame(&self) -> DAffine3 {
        DAffine3::from_cols(
            self.along.extend(0.0),
            self.along.perp().extend(0.0),
            DVec3::Z,
            self.middle.extend(0.0),
        )
    }
}

impl Wall {
    /// `None` if the host has no body that can be read.
    pub fn of(ifc: &Ifc, host: Id, frame: &Placement) -> Option<Self> {
        Some(Self { view: placed(&ifc.host_body(host)?).seen_from(frame) })
    }

    /// What it covers of a rectangle of (x, z), near this extent in y.
    pub fn face(&self, window: Bounds, depth: [f64; 2]) -> Vec<Area> {
        let is_near = |triangle: &&Triangle| {
            let [low, high] = bounds_of([*triangle]);
            Bounds::of([low.xz(), high.xz()]).meets(window)
                && low.y < depth[1] + THICKEST
                && high.y > depth[0] - THICKEST
        };
        silhouette(&self.view.triangles.iter().filter(is_near).copied().collect::<Vec<_>>())
    }

    pub fn cut(&self, z: f64) -> Cut {
        let chains = self.view.parts().flat_map(|part| section(part, z));
        Cut(chains
            .flat_map(|chain| chain.windows(2).map(|pair| [pair[0], pair[1]]).collect::<Vec<_>>())
            .collect())
    }
}

impl Cut {
    /// The span counts from `point`, along `across`.
    fn crossing(&self, point: DVec2, across: DVec2) -> Option<Crossing> {
        /// The sine within which a face is square: a tenth of a degree.
        const SQUARE: f64 = 0.002;
        struct Hit {
            distance: f64,
            is_square: bool,
        }
        let hit = |&[start, end]: &[DVec2; 2]| {
            let side = end - start;
            let share = (point - start).perp_dot(across) / side.perp_dot(across);
            let distance = (start + side * share - point).dot(across);
            let is_square = side.normalize().dot(across).abs() < SQUARE;
            (0.0..=1.0).contains(&share).then_some(Hit { distance, is_square })
        };
        let hits: Vec<Hit> =
            self.0.iter().filter_map(hit).filter(|hit| hit.distance.abs() < 2.0 * THICKEST).collect();
        let nearest = hits.iter().map(|hit| hit.distance).min_by(|a, b| a.abs().total_cmp(&b.abs()))?;
        let mut own = hits.iter().filter(|hit| (hit.distance - nearest).abs() < THICKEST);
        let span = [f64::min, f64::max].map(|pick| own.clone().map(|hit| hit.distance).fold(nearest, pick));
        Some(Crossing { span, is_square: own.any(|hit| hit.is_square) }).filter(|_| span[1] > span[0])
    }

    /// The extent in y of the wall over this stretch of x, in a frame that is `moved` from the element's.
    pub fn depth(&self, moved: &DAffine3, [left, right]: [f64; 2]) -> Option<[f64; 2]> {
        let at = |x: f64| self.crossing(moved.transform_point3(DVec3::X * x).xy(), moved.y_axis.xy());
        let spans = [left, left.midpoint(right), right].into_iter().filter_map(at).map(|own| own.span);
        spans.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])])
    }

    /// The chord of this `width` that is nearest to another.
    fn settled(&self, mut chord: Chord, width: f64) -> Option<Chord> {
        /// Each round squares the error.
        const ROUNDS: usize = 3;
        for _ in 0..ROUNDS {
            let [left, right] = [-0.5, 0.5].map(|share| {
                let end = chord.middle + chord.along * share * width;
                let [low, high] = self.crossing(end, chord.along.perp())?.span;
                Some(end + chord.along.perp() * low.midpoint(high))
            });
            chord = Chord { middle: left?.midpoint(right?), along: (right? - left?).try_normalize()? };
        }
        Some(chord)
    }

    fn is_bent_at(&self, left: f64, width: f64) -> bool {
        [left, left + width]
            .iter()
            .all(|&x| self.crossing(DVec2::X * x, DVec2::Y).is_some_and(|own| !own.is_square))
    }

    /// The turn that sets an element of this `width` square on a curved wall. On a straight one there is none.
    pub fn seat(&self, width: f64) -> DAffine3 {
        let own = Chord { middle: DVec2::X * width / 2.0, along: DVec2::X };
        let settled = self.is_bent_at(0.0, width).then(|| self.settled(own, width)).flatten();
        settled.map_or(DAffine3::IDENTITY, |settled| settled.frame() * own.frame().inverse())
    }

    /// The motion of an element of this `width` that goes a `distance` along the wall, round its curve if it has one.
    pub fn slide(&self, width: f64, distance: f64) -> DAffine3 {
        /// The longest stride, in metres, and the most strides.
        const STRIDE: f64 = 0.05;
        const MOST: f64 = 2000.0;
        let strides = (distance.abs() / STRIDE).ceil().clamp(1.0, MOST);
        let stride = distance / strides;
        let walked = || {
            let start = self.settled(Chord { middle: DVec2::X * width / 2.0, along: DVec2::X }, width)?;
            let next = |chord: Chord, _| {
                self.settled(Chord { middle: chord.middle + chord.along * stride, ..chord }, width)
            };
            Some((0..strides as usize).try_fold(start, next)?.frame() * start.frame().inverse())
        };
        let is_bent = self.is_bent_at(0.0, width) || self.is_bent_at(distance, width);
        is_bent.then(walked).flatten().unwrap_or(DAffine3::from_translation(DVec3::X * distance))
    }
}

#[cfg(test)]
#[test]
fn an_element_slides_round_a_curved_wall_and_straight_along_a_straight_one() {
    let centre = DVec2::new(0.5, -4.0);
    let arc = |radius: f64| {
        let point = move |step: i32| centre + DVec2::from_angle(f64::from(step) / 100.0) * radius;
        (0..314).map(move |step| [point(step), point(step + 1)])
    };
    let moved = Cut(arc(3.9).chain(arc(4.2)).collect()).slide(1.0, 2.0);
    assert!(moved.transform_point3(centre.extend(0.0)).xy().distance(centre) < 1e-3);
    assert!((moved.x_axis.xy().to_angle() + 0.5).abs() < 0.01);
    let face = |y: f64| [DVec2::new(-9.0, y), DVec2::new(9.0, y)];
    assert_eq!(Cut(vec![face(0.0), face(0.2)]).slide(1.0, 2.0), DAffine3::from_translation(DVec3::X * 2.0));
}
