//! What stops a leaf or a sash before it is fully open.

use super::{Context, Found, Other};
use crate::building::zone::{Face, Zone};
use crate::building::{Open, Solid};
use crate::description::Sweep;
use crate::{Code, Element};
use glam::{DVec3, dvec3};
use jamb_kernel::{Bounds, JointKind, Millimetres, Motion};
use jamb_profiles::Arrange;

/// The steps of the way: a degree each, which moves a leaf's edge by less than its thickness.
const STEPS: u32 = 90;
/// A panel that gets this far is open: its handle meets the wall sooner.
const OPEN_ENOUGH: u32 = 86;

/// The panel less what may graze things, in metres.
fn core(sweep: &Sweep) -> [DVec3; 2] {
    /// At its edges, for trim; and at its top.
    const EDGE: f64 = 0.02;
    /// At a leaf's foot, for a floor's finish and a rug.
    const FOOT: f64 = 0.06;
    /// Half the least thickness, so that nothing slips between two steps; and half the most, since bars are no leaf.
    const HALF: [f64; 2] = [0.01, 0.04];
    let [low, high] = sweep.panel.bounds();
    let (middle, half) = (low.y.midpoint(high.y), ((high.y - low.y) / 2.0 - 0.005).clamp(HALF[0], HALF[1]));
    [
        dvec3(low.x + EDGE, middle - half, low.z + if sweep.panel.is_leaf() { FOOT } else { EDGE }),
        dvec3(high.x - EDGE, middle + half, high.z - EDGE),
    ]
}

/// The first step at which the panel meets one of these faces, before `limit`.
fn first_touch(sweep: &Sweep, faces: &[Face], limit: u32) -> Option<u32> {
    let touches = |step: &u32| {
        let panel = Zone::new(sweep.pose(f64::from(*step) / f64::from(STEPS)), core(sweep));
        faces.iter().any(|face| panel.piece_of(face).is_some())
    };
    (0..if faces.is_empty() { 0 } else { limit }).find(touches)
}

/// What the panel meets first, and at which step. What is within the `reveal` is the element's own wall.
fn stop<'a>(
    context: &Context<'a>,
    element: &Element,
    sweep: &Sweep,
    reveal: Bounds,
) -> Option<(u32, &'a Solid)> {
    /// How far a wall's face may be from where it was measured, in metres.
    const FACE: f64 = 0.015;
    let ([low, high], frame, mut first) =
        (sweep.reach(core(sweep)), element.placement()?.affine(), None::<(u32, &Solid)>);
    for ends in [
        [low.with_y(low.y.max(reveal.max.y + FACE)), high],
        [low, high.with_y(high.y.min(reveal.min.y - FACE))],
    ] {
        let zone = Zone::new(frame, ends);
        for solid in context.around.near(&zone) {
            let limit = first.map_or(OPEN_ENOUGH + 1, |first| first.0);
            first = first_touch(sweep, &solid.within(&zone, Open::All), limit)
                .map(|step| (step, solid))
                .or(first);
        }
    }
    first
}

/// One finding for each thing that stops a panel of the element.
pub(super) fn of<'a>(context: &Context<'a>, element: &Element) -> Vec<Found<'a>> {
    let description = &element.description;
    let Some(setting) = description.setting().filter(|_| !context.around.is_empty()) else {
        return Vec::new();
    };
    // A skylight's roof is round its frame.
    let reveal =
        description.own_reveal().unwrap_or(Bounds::new([0.0; 2], setting.wall.unwrap_or([-0.4, 0.4])));
    // Nothing says which side a sash opens to unless the file states how it opens.
    let is_known = |sweep: &Sweep| sweep.panel.is_leaf() || !sweep.is_inferred;
    // A shutter is wound up, and needs no way.
    let sweeps: Vec<Sweep> = description
        .sweeps()
        .into_iter()
        .filter(|sweep| is_known(sweep) && sweep.panel.motion() != Motion::Roll)
        .collect();
    let mut stops: Vec<_> =
        sweeps.iter().filter_map(|sweep| Some((stop(context, element, sweep, reveal)?, sweep))).collect();
    stops.arrange_by_key(|((step, solid), _)| (solid.whole(), *step));
    stops.dedup_by_key(|((_, solid), _)| solid.whole());
    let found = |((step, solid), sweep): ((u32, &'a Solid), &Sweep)| {
        let open = f64::from(step.saturating_sub(1)) / f64::from(STEPS);
        let (panel, travel) =
            (if sweep.panel.is_leaf() { "leaf" } else { "sash" }, sweep.joint.travel.length());
        let place = match sweep.joint.kind {
            JointKind::Slide | JointKind::Lift if travel > 0.0 => {
                let [reached, whole] =
                    [open, 1.0].map(|share| Millimetres((share * travel * 100.0).round() / 100.0));
                format!("after {reached} of {whole}")
            }
            _ => {
                let degrees = sweep.joint.angle_at(open).abs().to_degrees().round();
                format!("at {degrees} degree{}", if degrees == 1.0 { "" } else { "s" })
            }
        };
        let doubt = if sweep.is_inferred { ", if it opens as its shape suggests" } else { "" };
        let code = if solid.is_built() { Code::SwingHitsWall } else { Code::SwingHitsObstacle };
        let verb = if travel > 0.0 { panel } else { "swing" };
        let message = format_args!("its {verb} hits the {solid}, and the {panel} stops {place}{doubt}");
        Found { open, ..Found::new(code, message, Other::Solid(solid), sweep.area_from(open)) }
    };
    stops.into_iter().map(found).collect()
}
