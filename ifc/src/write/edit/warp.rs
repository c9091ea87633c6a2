//! Mirroring or stretching space, as the coordinates of any record see it.

use glam::{DAffine3, DMat3, DVec2, DVec3, Vec3Swizzles};
use jamb_kernel::Swing;
use jamb_profiles::Ramp;

/// Points that are nearer are the same, in metres. It is above the rounding of 32-bit meshes.
pub(super) const SAME: f64 = 2e-6;
/// How far from the middle of its symbol's swing a leaf or a second arc is drawn, in metres.
const LEAF: f64 = 0.1;

/// A map of space that mirrors, or that moves the members of a shape apart.
#[derive(Clone, Debug)]
pub struct Warp {
    /// From a record's coordinates to the frame of the ramps, and from there to those of its copy.
    into: DAffine3,
    back: DAffine3,
    ramps: [Ramp; 3],
    /// In the frame of the ramps. What a plan draws of them grows about their hinges.
    swings: Vec<Swing>,
}

/// Equal for warps that give the same result.
pub(super) type Key = Vec<i64>;

impl Warp {
    /// It moves each point along the axes of `frame`, as their `ramps` say.
    pub fn stretch(frame: DAffine3, ramps: [Ramp; 3]) -> Self {
        Self { into: frame.inverse(), back: frame, ramps, swings: Vec::new() }
    }

    /// It moves all points by one rigid map, which may mirror.
    pub fn rigid(map: DAffine3) -> Self {
        Self { into: DAffine3::IDENTITY, back: map, ramps: Default::default(), swings: Vec::new() }
    }

    /// With the swings that a plan symbol draws, in the frame of the ramps.
    pub fn with_swings(self, swings: Vec<Swing>) -> Self {
        Self { swings, ..self }
    }

    /// The same warp, for coordinates that `map` places in its present ones.
    pub(super) fn within(&self, map: DAffine3) -> Self {
        self.between(map, map)
    }

    /// As [`within`](Self::within), where the copy has other coordinates than the original.
    pub(super) fn between(&self, old: DAffine3, new: DAffine3) -> Self {
        Self { into: self.into * old, back: new.inverse() * self.back, ..self.clone() }
    }

    pub(super) fn key(&self) -> Key {
        let maps = match self.isometry() {
            Some(map) => [map, DAffine3::IDENTITY],
            None => [self.into, self.back],
        };
        let swings = self.swings.iter().flat_map(|swing| [swing.hinge, swing.closed, swing.open]);
        let numbers = (maps.iter().flat_map(DAffine3::to_cols_array))
            .chain(self.ramps.iter().flat_map(Ramp::numbers))
            .chain(swings.flat_map(<[f64; 2]>::from));
        numbers.map(|number| (number / SAME).round() as i64).collect()
    }

    pub(super) fn is_identity(&self) -> bool {
        self.isometry().is_some_and(|map| map.abs_diff_eq(DAffine3::IDENTITY, SAME))
    }

    pub(super) fn is_mirror(&self) -> bool {
        (self.back * self.into).matrix3.determinant() < 0.0
    }

    /// Its map, if it keeps all lengths.
    pub(super) fn isometry(&self) -> Option<DAffine3> {
        self.rigid_after(DVec3::ZERO).filter(|_| self.ramps == <[Ramp; 3]>::default())
    }

    /// Its map, if it moves all `points` as one rigid body.
    pub(super) fn isometry_on(&self, points: &[DVec3]) -> Option<DAffine3> {
        let mut shifts = points.iter().map(|&point| self.shift(self.into.transform_point3(point)));
        let first = shifts.next()?;
        self.rigid_after(first).filter(|_| shifts.all(|shift| shift.abs_diff_eq(first, SAME)))
    }

    fn rigid_after(&self, shift: DVec3) -> Option<DAffine3> {
        let map = self.back * DAffine3::from_translation(shift) * self.into;
        (map.matrix3.transpose() * map.matrix3).abs_diff_eq(DMat3::IDENTITY, SAME).then_some(map)
    }

    pub(super) fn point(&self, point: DVec3) -> DVec3 {
        let own = self.into.transform_point3(point);
        self.back.transform_point3(own + self.shift(own))
    }

    pub(super) fn moves(&self, point: DVec3) -> bool {
        !self.point(point).abs_diff_eq(point, SAME)
    }

    /// The map of a conic with this centre and this radius along `axis`, and how much its radii grow, if it is the
    /// arc of a swing.
    pub(super) fn of_swing(&self, centre: DVec3, axis: DVec3) -> Option<(DAffine3, f64)> {
        let centre = self.into.transform_point3(centre);
        let radius = self.into.transform_vector3(axis).length();
        let is_its = |swing: &&Swing| {
            swing.hinge.distance(centre.xy()) < LEAF && (swing.radius() - radius).abs() < LEAF
        };
        let swing = self.swings.iter().find(is_its)?;
        let shift = self.ramped(swing.hinge.extend(centre.z));
        Some((self.rigid_after(shift)?, self.growth(swing) * axis.length() / radius))
    }

    fn ramped(&self, point: DVec3) -> DVec3 {
        DVec3::from_array([0, 1, 2].map(|axis| self.ramps[axis].shift(point[axis])))
    }

    /// How much wider the leaf of a swing gets.
    fn growth(&self, swing: &Swing) -> f64 {
        let [hinge, latch] = [swing.hinge.x, swing.closed.x];
        (self.ramps[0].shift(latch) - self.ramps[0].shift(hinge)) * (latch - hinge).signum()
    }

    fn shift(&self, point: DVec3) -> DVec3 {
        let about_hinge = |swing: &Swing| {
            let outward = outward(swing, point.xy())? * self.growth(swing);
            Some(self.ramped(swing.hinge.extend(point.z)) + outward.extend(0.0))
        };
        self.swings.iter().find_map(about_hinge).unwrap_or_else(|| self.ramped(point))
    }
}

/// Which way a point of a plan moves from the hinge as a swing grows, if it belongs to the open leaf or to the arc.
fn outward(swing: &Swing, point: DVec2) -> Option<DVec2> {
    /// How near to the arc is on it, in metres.
    const ON: f64 = 0.002;
    /// The sine within which a leaf stands square to its wall. Its arc may run on to its far face.
    const SQUARE: f64 = 0.15;
    let arm = point - swing.hinge;
    let open = (swing.open - swing.hinge).normalize_or_zero();
    let leaf = if open.x.abs() < SQUARE { DVec2::Y * open.y.signum() } else { open };
    let along = arm.dot(leaf);
    let is_by_leaf = arm.perp_dot(leaf).abs() < LEAF && (-LEAF..swing.radius() + LEAF).contains(&along);
    let from_arc = swing.arc().distance(point);
    let is_in_room = arm.y.abs() > 2.0 * LEAF;
    if is_by_leaf {
        Some(if along > swing.radius() / 2.0 { leaf } else { DVec2::ZERO })
    } else {
        arm.try_normalize().filter(|_| from_arc < ON || from_arc < LEAF && is_in_room)
    }
}

#[cfg(test)]
#[test]
fn an_open_leaf_and_its_arc_grow_and_the_jambs_only_move() {
    let swing = Swing::new(DVec2::ZERO, DVec2::X * 0.8, DVec2::Y * 0.8);
    let ramps = [Ramp::default().with([0.01, 0.7], 0.1), Ramp::default(), Ramp::default()];
    let warp = Warp::stretch(DAffine3::IDENTITY, ramps).with_swings(vec![swing]);
    let cases = [
        ([0.04, 0.8], [0.04, 0.9]),
        ([0.04, 0.0], [0.04, 0.0]),
        ([0.48, 0.64], [0.54, 0.72]),
        ([0.85, -0.1], [0.95, -0.1]),
    ];
    for (old, new) in cases {
        let moved = warp.point(DVec2::from(old).extend(0.0)).xy();
        assert!(moved.abs_diff_eq(new.into(), 0.006), "{old:?} {moved}");
    }
}

#[cfg(test)]
#[test]
fn a_leaf_stays_square_though_its_arc_runs_past_it() {
    let corner = DVec2::new(-0.05, 0.9);
    let swing = Swing::new(DVec2::ZERO, DVec2::X * corner.length(), corner);
    assert_eq!(outward(&swing, corner), Some(DVec2::Y));
}
