//! How an element's parameters, its body, its opening and its host stand to each other.

use super::setting::{Setting, Trust};
use super::{Attempt, Description};
use crate::building::Site;
use crate::geometry::{Built, placed};
use glam::{DAffine3, DVec2, DVec3, dvec2};
use jamb_ifc::Body;
use jamb_kernel::{Bounds, Role, SpecError};
use jamb_recognition::measure::{Triangle, View};

/// An element's layout from its parameters and its explicit body, whichever it is made of.
pub(crate) struct Sources {
    pub built: Option<Built>,
    pub body: Option<Body>,
    /// Why parameters that it is not made of have no layout.
    pub error: Option<SpecError>,
}

/// The widths and heights that an element is given, and that it has.
pub(crate) struct Sizes {
    pub stated: DVec2,
    /// Of its outline; by its body, if it has one.
    pub outline: DVec2,
    /// Of its opening, if it stands alone in that and upright.
    pub opening: Option<DVec2>,
    /// Of its body: without casings and sill, and with them.
    pub body: Option<[DVec2; 2]>,
    /// It is upright, and its body has the stated width as its height.
    pub is_swapped: bool,
}

impl Description {
    /// Both of its sources. They are not kept, since the second can be as large as the first.
    pub fn sources(&self) -> Sources {
        let mut sources = Sources { built: self.geometry.built().cloned(), body: None, error: None };
        // The body beside a stored entry is that entry's own layout.
        let Some(record) = self.record().filter(|_| !self.has_failed() && !self.is_restored()) else {
            return sources;
        };
        sources.body = self.geometry.body().cloned().or_else(|| record.body().ok()?);
        if sources.built.is_none()
            && record.spec().is_ok_and(|spec| spec.has_dimensions())
            && let Ok(Attempt { installed, error, .. }) = Attempt::of(record, &|| sources.body.as_ref())
        {
            sources.built = installed.filter(|_| error.is_none()).map(|installed| installed.built);
            sources.error = error;
        }
        sources
    }

    /// Its sizes, if both width and height are stated.
    pub fn sizes(&self, sources: &Sources) -> Option<Sizes> {
        /// An opening that is shorter than its element by more than trim may be one of several, in metres.
        const SHORT: f64 = 0.1;
        let (record, body) = (self.record()?, sources.body.as_ref());
        let stated = dvec2(record.product.size[0]?, record.product.size[1]?);
        let by_body =
            self.geometry.built().and(body).and_then(|body| Setting::find(record, Some(body), Trust::Body));
        let setting = by_body.as_ref().or(self.setting())?;
        let is_alone = || setting.is_upright() && !record.ifc.shares_opening(&record.product);
        let view = body.map(|body| placed(body).seen_from(&setting.frame));
        let whole = |opening: Bounds| match (setting.size() - opening.size()).max_element() > SHORT {
            true => Site::of(record).continued(&setting.frame, opening, setting.size()),
            false => opening,
        };
        Some(Sizes {
            stated,
            outline: setting.size(),
            opening: setting.opening.filter(|_| is_alone()).map(|opening| whole(opening).size()),
            body: view.map(|view| [view.core().size(), view.face().size()]),
            is_swapped: setting.is_swapped && setting.is_upright(),
        })
    }

    /// How far it stands clear of its host. What touches or enters the host has no more than 0.
    pub fn gap_to_host(&self) -> Option<f64> {
        let setting = self.setting()?;
        let [least, most] = Site::of(self.record()?).host()?.seen_from(&setting.frame).bounds();
        let [low, high] = self.view()?.bounds();
        let across = setting.wall.map_or(0.0, |[near, far]| (near - high.y).max(low.y - far));
        Some((least - high).max(low - most).max_element().max(across))
    }

    /// Whether its body in the file already is its layout: whether the two have one extent, volume
    /// and centre of mass.
    pub fn has_layout_as_body(&self) -> bool {
        /// How far corners move by being written and read as `f32`, in metres.
        const ROUNDING: f64 = 2e-5;
        /// The share of the volume that may differ for each metre of that: parts are about 0.1 m thick.
        const PER_METRE: f64 = 10.0;
        /// How many times as far as a corner the centre may move, since volume shifts between parts.
        const LEVER: f64 = 5.0;
        let Some(built) = self.geometry.built() else { return false };
        let Some(Ok(Some(body))) = self.record().map(|record| record.body()) else { return false };
        let own = Mass::of(&View::of(built.mesh(), &DAffine3::IDENTITY));
        let other = Mass::of(&placed(&body).seen_from(&built.placement));
        // Each of the two has its own chords.
        let chords = if built.spec().is_free_form() { 2.0 * self.tolerance } else { 0.0 };
        let slack = chords + ROUNDING;
        own.bounds.iter().zip(other.bounds).all(|(own, other)| own.abs_diff_eq(other, slack))
            && (other.volume / own.volume - 1.0).abs() < PER_METRE * slack
            && own.centre.abs_diff_eq(other.centre, LEVER * slack)
    }
}

impl Sources {
    /// How far the lining, leaves and sashes stand from the body, or the body's extent from theirs.
    /// Handles and sills that only the body has do not count.
    pub fn deviation(&self) -> Option<f64> {
        /// About how many corners of each part are tried. Each is held against every triangle.
        const SAMPLES: usize = 12;
        /// How far trim in the plane of the leaf may reach past the outline, in metres.
        const TRIM: f64 = 0.1;
        let (built, body) = (self.built.as_ref()?, self.body.as_ref()?);
        let view = placed(body).seen_from(&built.placement);
        let parts = built.mesh().parts().iter();
        let corners = parts
            .filter(|part| matches!(part.role, Role::Lining | Role::Leaf | Role::Sash))
            .flat_map(|part| part.vertices.clone().step_by(part.vertices.len() / SAMPLES + 1))
            .map(|index| built.mesh().point(index));
        let nearest = |point: DVec3| {
            let squares = view.triangles.iter().map(|triangle| squared_distance(triangle, point));
            squares.fold(f64::INFINITY, f64::min).sqrt()
        };
        let (core, size) = (view.core(), dvec2(built.layout().width(), built.layout().height()));
        let overhang = core.min.abs().max((core.max - size).abs()).max_element() - TRIM;
        Some(corners.map(nearest).fold(overhang, f64::max))
    }
}

struct Mass {
    bounds: [DVec3; 2],
    volume: f64,
    centre: DVec3,
}

impl Mass {
    fn of(solid: &View) -> Self {
        let (mut volume, mut moment) = (0.0, DVec3::ZERO);
        for [a, b, c] in &solid.triangles {
            let tetrahedron = a.dot(b.cross(*c)) / 6.0;
            volume += tetrahedron;
            moment += (a + b + c) / 4.0 * tetrahedron;
        }
        Self { bounds: solid.bounds(), volume: volume.abs(), centre: moment / volume }
    }
}

fn squared_distance(triangle: &Triangle, point: DVec3) -> f64 {
    let normal = (triangle[1] - triangle[0]).cross(triangle[2] - triangle[0]);
    let sides = [0, 1, 2].map(|i| (triangle[(i + 1) % 3] - triangle[i], point - triangle[i]));
    if sides.iter().all(|(side, to)| side.cross(*to).dot(normal) > 0.0) {
        return (point - triangle[0]).dot(normal).powi(2) / normal.length_squared();
    }
    let from_side = |(side, to): (DVec3, DVec3)| {
        let share = to.dot(side) / side.length_squared().max(f64::MIN_POSITIVE);
        (to - side * share.clamp(0.0, 1.0)).length_squared()
    };
    sides.map(from_side).into_iter().fold(f64::INFINITY, f64::min)
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec3;

    #[test]
    fn a_triangle_is_nearest_at_its_face_a_side_or_a_corner() {
        let points = [dvec3(0.25, 0.25, 2.0), dvec3(0.5, -3.0, 0.0), dvec3(-3.0, -4.0, 0.0)];
        let triangle = [DVec3::ZERO, DVec3::X, DVec3::Y];
        assert_eq!(points.map(|point| squared_distance(&triangle, point)), [4.0, 9.0, 25.0]);
    }
}
