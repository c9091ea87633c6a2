//! Whether a changed opening has room in its host. Real openings often stick out of their walls, under the floor or
//! into a corner, so one is only refused for what it did not do before.

use super::hole::{area_of, depth_of, shared_area, view_of};
use super::wall::Wall;
use crate::Element;
use glam::DVec2;
use jamb_ifc::Id;
use jamb_kernel::{Bounds, Placement};
use jamb_profiles::polygon::chords;
use jamb_recognition::measure::{Area, difference, intersection, silhouette};

/// What counts as no distance, in metres, and as no area, in square metres: exporters round walls and openings apart.
const SLACK: f64 = 0.002;
const NO_AREA: f64 = 1e-4;

/// An opening and what lies round it, seen square to its element.
struct Site {
    outline: Vec<Area>,
    bounds: Bounds,
    host: Vec<Area>,
    /// The other openings of its host that it runs into.
    met: Vec<Id>,
}

impl Site {
    fn of(element: &Element, frame: &Placement) -> Option<Self> {
        let record = element.description.record()?;
        let (ifc, product) = (&record.ifc, &record.product);
        let (opening, host) = ifc.opening(product).zip(ifc.host(product))?;
        let view = view_of(ifc, opening, frame)?;
        let bounds = view.face();
        let depth = depth_of(&view);
        let is_met = |&other: &Id| {
            view_of(ifc, other, frame).is_some_and(|other| {
                let [low, high] = depth_of(&other);
                let overlap =
                    || area_of(&intersection(&silhouette(&view.triangles), &silhouette(&other.triangles)));
                shared_area(bounds.grown(-SLACK), other.face()) > 0.0
                    && low < depth[1]
                    && high > depth[0]
                    && overlap() > NO_AREA
            })
        };
        Some(Self {
            outline: silhouette(&view.triangles),
            bounds,
            host: Wall::of(ifc, host, frame)?.face(bounds, depth),
            met: ifc.openings_in(host).into_iter().filter(|&other| other != opening).filter(is_met).collect(),
        })
    }

    /// How far it sticks out of its host at its low and its high edges, along its middle lines.
    fn overhang(&self) -> [DVec2; 2] {
        let covered = [0, 1].map(|axis| {
            let ends = chords(&self.host, axis, self.bounds.centre()[1 - axis]).into_iter().flatten();
            Bounds::of(ends.map(DVec2::splat))
        });
        let low = DVec2::new(covered[0].min.x, covered[1].min.x) - self.bounds.min;
        let high = self.bounds.max - DVec2::new(covered[0].max.x, covered[1].max.x);
        [low, high].map(|own| own.clamp(DVec2::ZERO, self.bounds.size() / 2.0))
    }

    /// The area of it that is outside its host, but for an `overhang`.
    fn outside(&self, [low, high]: [DVec2; 2]) -> f64 {
        let inner = Bounds { min: self.bounds.min + low, max: self.bounds.max - high }.grown(-SLACK);
        area_of(&difference(&intersection(&self.outline, &[vec![inner.corners().into()]]), &self.host))
    }
}

/// Why the opening of an element has no room, if it has none. `old` is the element before, unless it is new.
pub(super) fn lack(old: Option<&Element>, new: &Element) -> Option<String> {
    /// How much more of a corner that was outside already may be so, as the opening grows.
    const GROWTH: f64 = 1.25;
    let record = new.description.record()?;
    let mut frame = new.placement()?;
    let before = old.and_then(|old| Some((old, old.placement()?)));
    // Both are seen from one side, though the element may have been flipped.
    if before.is_some_and(|(_, old)| old.affine().x_axis.dot(frame.affine().x_axis) < 0.0) {
        frame = frame.mirrored();
    }
    let now = Site::of(new, &frame)?;
    // Most openings simply fit, and then the old one need not be meshed.
    if now.met.is_empty() && now.outside([DVec2::ZERO; 2]) <= NO_AREA {
        return None;
    }
    let before = before.and_then(|(old, frame)| Site::of(old, &frame));
    let overhang = before.as_ref().map(Site::overhang).unwrap_or_default();
    let allowed = before.as_ref().map_or(0.0, |before| before.outside(overhang));
    let host = record.ifc.host_name(&record.product).unwrap_or_default();
    if now.outside(overhang) > GROWTH * allowed + NO_AREA {
        return Some(format!("it does not fit its host: its opening would reach outside {host:?}"));
    }
    let met =
        now.met.iter().find(|other| before.as_ref().is_none_or(|before| !before.met.contains(other)))?;
    Some(match record.ifc.fillings(*met).next() {
        Some(filling) => {
            format!("it would run into the opening of {:?} (#{filling})", record.ifc.name_of(filling))
        }
        None => format!("it would run into another opening in {host:?} (#{met})"),
    })
}
