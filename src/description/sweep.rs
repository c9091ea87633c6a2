//! What each leaf and sash sweeps, and the doorway that the leaves close.

use super::Description;
use crate::Basis;
use crate::building::zone::{around, corners};
use glam::{DAffine3, DVec2, DVec3, dvec3};
use jamb_kernel::{
    Bounds, Contour, Hand, Joint, JointKind, Kind, Motion, Mover, Parameter, Rig, Role, Segment, Skeleton,
    Swing,
};

/// One panel's way from shut to fully open, in the standard frame.
pub(crate) struct Sweep {
    pub panel: Mover,
    pub joint: Joint,
    rig: Rig,
    /// Nothing in the file states it.
    pub is_inferred: bool,
}

impl Sweep {
    pub fn pose(&self, open: f64) -> DAffine3 {
        self.rig.poses(open)[0]
    }

    /// The bounds of a box that moves with it.
    pub fn reach(&self, ends: [DVec3; 2]) -> [DVec3; 2] {
        const STEPS: u32 = 8;
        let poses = (0..=STEPS).map(|step| self.pose(f64::from(step) / f64::from(STEPS)));
        around(poses.flat_map(|pose| corners(ends).map(|corner| pose.transform_point3(corner))))
    }

    /// What it covers in (x, y) from this share of its way on.
    pub fn area_from(&self, open: f64) -> Contour {
        let ([low, high], hinge) = (self.panel.bounds(), self.joint.point.truncate());
        if self.joint.kind == JointKind::Hinge && self.joint.axis == DVec3::Z {
            let edge = if hinge.x - low.x < high.x - hinge.x { high.x } else { low.x };
            let start = self.pose(open).transform_point3(dvec3(edge, hinge.y, 0.0)).truncate();
            let arc = Segment::arc(hinge, start, self.joint.angle * (1.0 - open));
            return Contour::new([Segment::line(hinge, start), arc, Segment::line(arc.end(), hinge)]);
        }
        let [low, high] =
            around([open, 1.0].into_iter().flat_map(|open| {
                corners([low, high]).map(|corner| self.pose(open).transform_point3(corner))
            }));
        Contour::rectangle(Bounds { min: low.truncate(), max: high.truncate() })
    }
}

/// The leaf that a drawn swing stands for: the recognised one in its place, or else one of the usual thickness.
fn leaf_of(swing: &Swing, leaves: &[Mover], height: f64) -> Mover {
    const THICKNESS: f64 = 0.04;
    let (side, back) =
        (if swing.closed.x < swing.hinge.x { Hand::Right } else { Hand::Left }, swing.open.y < swing.hinge.y);
    let middle = swing.hinge.midpoint(swing.closed).x;
    let own = leaves.iter().map(Mover::bounds).find(|[low, high]| {
        (low.x..high.x).contains(&middle) && (high.x - low.x - swing.radius()).abs() < 0.25
    });
    let usual = || {
        let edge = swing.hinge.x + swing.radius().copysign(swing.closed.x - swing.hinge.x);
        [
            swing.hinge.extend(0.0),
            dvec3(edge, swing.hinge.y + if back { THICKNESS } else { -THICKNESS }, height),
        ]
    };
    Mover::new(own.unwrap_or_else(usual), Motion::Swing { side, back }, true)
}

impl Description {
    /// The leaves that swing as its plan shows, each through a quarter turn, and then all else that moves.
    pub fn sweeps(&self) -> Vec<Sweep> {
        let Some(setting) = self.setting() else { return Vec::new() };
        let (plan, all) = (self.plan(), self.movers().into_iter().map(|own| own.0).collect::<Vec<_>>());
        let leaves: Vec<Mover> = all.iter().copied().filter(Mover::is_leaf).collect();
        let is_inferred = |basis: Option<Basis>| matches!(basis, Some(Basis::Inferred | Basis::Assumed));
        let sweep = |panel: Mover, joints: &[Joint], index: usize, is_inferred: bool| Sweep {
            panel,
            joint: joints[index],
            rig: Rig::new(joints.to_vec(), vec![Some(index)]),
            is_inferred,
        };
        // A pivot or a half door is no plain leaf on the hinge of its arc, so its own joint counts.
        let has_own_joints = self.geometry.built().is_some_and(|built| {
            [Parameter::PivotOffset, Parameter::SplitHeight]
                .iter()
                .any(|&key| built.spec().get(key) > Some(0.0))
        });
        let swings = if has_own_joints { &[] } else { &plan.symbol.swings[..] };
        let swung = swings.iter().map(|swing| {
            let leaf = leaf_of(swing, &leaves, setting.size().y);
            sweep(
                leaf,
                &Skeleton::new(setting.size(), [0.0; 2], vec![leaf]).joints(),
                0,
                is_inferred(plan.basis),
            )
        });
        let joints = self
            .geometry
            .layout()
            .map(|layout| layout.joints())
            .or_else(|| Some(self.facts()?.skeleton.joints()))
            .unwrap_or_default();
        let basis = |index: usize| self.facts().map_or(plan.basis, |facts| facts.movers[index].1.basis());
        let moving = all.iter().enumerate().filter(|(_, panel)| panel.moves()).zip(0..joints.len());
        let others = moving.filter(|((_, panel), _)| !panel.is_leaf() || swings.is_empty());
        swung
            .chain(
                others
                    .map(|((place, panel), index)| sweep(*panel, &joints, index, is_inferred(basis(place)))),
            )
            .collect()
    }

    /// The height of its threshold over its outline's bottom, or 0 if it has none.
    pub fn threshold_height(&self) -> Option<f64> {
        /// What is higher is a rail or a sill wall, in metres.
        const HIGHEST: f64 = 0.35;
        let mesh =
            self.geometry.built().map(|built| built.mesh()).or_else(|| Some(&self.facts()?.parted.mesh));
        let (mesh, middle) =
            (mesh.filter(|_| self.source != jamb_kernel::Source::StandIn)?, self.extent()?.x / 2.0);
        let fixed = mesh
            .parts()
            .iter()
            .filter(|part| matches!(part.role, Role::Threshold | Role::Lining | Role::Sill | Role::Track));
        let faces = fixed
            .flat_map(|part| mesh.triangles_of(part))
            .map(|triangle| around(triangle.map(|index| mesh.point(index))));
        Some(
            faces
                .filter(|[low, high]| (low.x..=high.x).contains(&middle) && high.z < HIGHEST)
                .fold(0.0, |most, [_, high]| high.z.max(most)),
        )
    }

    /// Its extent in (x, y): its outline, through its lining or its leaves.
    pub fn body_in_plan(&self) -> Option<Bounds> {
        let (reveal, panels) = (self.own_reveal()?, self.movers());
        let depth =
            Bounds::of(panels.iter().flat_map(|panel| panel.0.bounds()).map(|end| DVec2::splat(end.y)));
        // A passage or a plain block is as deep as its frame.
        let own = || {
            let depths = self.depths()?;
            let [low, high] = depths.extent.map(|y| y.clamp(reveal.min.y, reveal.max.y));
            Some(if self.kind() == Kind::Door && low < high { [low, high] } else { [depths.main_plane; 2] })
        };
        let [low, high] = (!depth.is_empty()).then_some([depth.min.x, depth.max.x]).or_else(own)?;
        Some(Bounds::new([0.0, reveal.max.x], [low, high]))
    }
}
