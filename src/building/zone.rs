//! A box at any angle, and the pieces of faces that lie in it.

use glam::{DAffine3, DVec3};

/// A convex face, or a line.
pub(crate) type Face = Vec<DVec3>;

#[derive(Clone, Copy)]
pub(crate) struct Zone {
    /// From its own frame to the world, and back.
    pub frame: DAffine3,
    back: DAffine3,
    pub ends: [DVec3; 2],
}

pub(crate) fn corners(ends: [DVec3; 2]) -> [DVec3; 8] {
    std::array::from_fn(|i| DVec3::new(ends[i & 1].x, ends[i >> 1 & 1].y, ends[i >> 2].z))
}

pub(crate) fn around(points: impl IntoIterator<Item = DVec3>) -> [DVec3; 2] {
    points
        .into_iter()
        .fold([DVec3::INFINITY, DVec3::NEG_INFINITY], |[low, high], point| [low.min(point), high.max(point)])
}

pub(crate) fn meet(a: [DVec3; 2], b: [DVec3; 2]) -> bool {
    a[0].cmple(b[1]).all() && b[0].cmple(a[1]).all()
}

impl Zone {
    pub fn new(frame: DAffine3, ends: [DVec3; 2]) -> Self {
        Self { frame, back: frame.inverse(), ends }
    }

    pub fn is_empty(&self) -> bool {
        !self.ends[0].cmplt(self.ends[1]).all()
    }

    /// Its bounds in the world.
    pub fn reach(&self) -> [DVec3; 2] {
        around(corners(self.ends).map(|corner| self.frame.transform_point3(corner)))
    }

    pub fn own(&self, point: DVec3) -> DVec3 {
        self.back.transform_point3(point)
    }

    /// What of a face of the world is inside, in the zone's own frame.
    pub fn piece_of(&self, face: &[DVec3]) -> Option<Face> {
        if !meet(around(face.iter().map(|&point| self.own(point))), self.ends) {
            return None;
        }
        let (mut piece, mut next): (Face, Face) =
            (face.iter().map(|&point| self.own(point)).collect(), Vec::new());
        for (axis, end) in (0..3).flat_map(|axis| [(axis, 0), (axis, 1)]) {
            let inside =
                |point: DVec3| (point[axis] - self.ends[end][axis]) * if end == 0 { 1.0 } else { -1.0 };
            next.clear();
            for (&from, &to) in piece.iter().zip(piece.iter().cycle().skip(1)) {
                let (a, b) = (inside(from), inside(to));
                next.extend(
                    (a >= 0.0)
                        .then_some(from)
                        .into_iter()
                        .chain(((a >= 0.0) != (b >= 0.0)).then(|| from.lerp(to, a / (a - b)))),
                );
            }
            std::mem::swap(&mut piece, &mut next);
        }
        (!piece.is_empty()).then_some(piece)
    }
}

#[cfg(test)]
#[test]
fn a_face_that_passes_a_corner_is_not_inside() {
    let zone = Zone::new(DAffine3::IDENTITY, [DVec3::ZERO, DVec3::ONE]);
    let line = |sum: f64| [DVec3::new(sum, 0.0, 0.5), DVec3::new(0.0, sum, 0.5)];
    assert_eq!(zone.piece_of(&line(1.5)).map(around), Some([DVec3::splat(0.5), DVec3::new(1.0, 1.0, 0.5)]));
    assert_eq!(zone.piece_of(&line(2.1)), None);
}
