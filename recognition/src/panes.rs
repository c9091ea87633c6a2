//! The glass that shows: one pane for each sheet or insulating unit.

use crate::body::Body;
use crate::extent::{Extent, Y, least};
use crate::measure::{Area, Triangle, difference, intersection, overlap};
use crate::piece::{area_of, bounds_of_areas, breadth_of, face_of};
use crate::sheet::{Chart, Sheet};
use crate::shells::Sets;
use glam::{DVec2, DVec3, dvec3};
use jamb_kernel::Pane;
use jamb_profiles::Arrange;
use jamb_profiles::polygon::sides;

/// The sheets of one unit are no further apart, in metres: the widest cavity, and a sheet.
const CAVITY: f64 = 0.045;
/// They cover this share of each other. Sliding sashes overlap far less.
const BEHIND: f64 = 0.6;
/// Across the wall, what is nearer to a sheet than this belongs to it, in metres.
const UNIT: f64 = 0.2;
/// Panes that share less than this, in square metres, only touch.
const TOUCHING: f64 = 1e-4;
/// A fixed frame hides glass that is no further from it in depth, in metres.
const HOLD: f64 = 0.05;
/// What covers this share of a sheet is a blind or a shutter, and no frame.
const SHUTTER: f64 = 0.9;
/// What shows narrower than this, in metres, is a gap between frames.
const CHINK: f64 = 0.004;

/// One pane, in the chart of its largest sheet.
#[derive(Clone, Debug)]
pub(crate) struct Light {
    /// The panel that it is set in.
    pub panel: Option<usize>,
    pub chart: Chart,
    /// Bars that lie on the sheet leave several areas.
    pub shown: Vec<Area>,
    /// Of what shows, and through all its sheets.
    pub extent: Extent,
    /// A blind lies before it, or a frame whose hole was filled. What would show without that is a guess.
    pub is_covered: bool,
}

impl Light {
    pub fn area(&self) -> f64 {
        area_of(&self.shown)
    }

    pub fn is_frontal(&self) -> bool {
        matches!(self.chart, Chart::Frontal)
    }

    /// What is left of it beside `cover`, if anything is.
    fn without(self, cover: &[Area]) -> Option<Self> {
        let mut shown = difference(&self.shown, cover);
        shown.retain(|area| breadth_of(std::slice::from_ref(area)) > CHINK);
        let extent = Extent::behind(bounds_of_areas(&shown), self.extent.span(Y));
        (!shown.is_empty()).then_some(Self { shown, extent, ..self })
    }

    pub fn pane(&self) -> Pane {
        let (face, y) = (self.extent.face(), self.extent.centre().y);
        let ring = if let [area] = &self.shown[..] { area[0].clone() } else { face.corners().to_vec() };
        let folds = self.chart.folds();
        let corners = sides(&ring).flat_map(|[from, to]| {
            let crossed = folds.iter().map(|fold| (fold - from.x) / (to.x - from.x));
            let mut shares: Vec<f64> = crossed.filter(|share| (1e-3..1.0 - 1e-3).contains(share)).collect();
            shares.arrange_by(f64::total_cmp);
            std::iter::once(0.0).chain(shares).map(move |share| from.lerp(to, share))
        });
        let place = |point: DVec2| -> DVec3 { self.chart.restore(dvec3(point.x, y, point.y)) };
        Pane::new(self.area(), face.size().x, face.size().y, corners.map(place).collect())
    }
}

fn flattened(body: &Body, piece: usize, chart: &Chart) -> Vec<Triangle> {
    body.pieces[piece].triangles.iter().map(|triangle| triangle.map(|corner| chart.flatten(corner))).collect()
}

fn extent_in(body: &Body, piece: usize, chart: &Chart) -> Extent {
    if matches!(chart, Chart::Frontal) {
        body.extent(piece)
    } else {
        Extent::of(&flattened(body, piece, chart))
    }
}

/// What stands before a sheet.
struct Cover {
    by_frames: Vec<Area>,
    has_shutter: bool,
}

/// What `holders` cover of a sheet, of those that are near to it.
fn cover_of(body: &Body, sheet: &Sheet, holders: impl Iterator<Item = usize>) -> Cover {
    let is_near =
        |other: &Extent| other.shared(&sheet.extent, Y) > -HOLD && other.shared_face(&sheet.extent) > 0.0;
    if sheet.is_frontal() {
        let near = holders.filter(|&holder| is_near(&body.extent(holder)));
        let (frames, shutters): (Vec<&[Area]>, Vec<_>) = near
            .map(|holder| body.pieces[holder].face())
            .partition(|face| overlap(face, &sheet.face) < SHUTTER * area_of(&sheet.face));
        return Cover { by_frames: frames.concat(), has_shutter: !shutters.is_empty() };
    }
    // A frame that turns a corner is near with one wing only, so each triangle is judged alone.
    let all = holders.flat_map(|holder| flattened(body, holder, &sheet.chart));
    let is_close = |triangle: &Triangle| {
        let own = Extent::of([triangle]);
        is_near(&own) && sheet.extent.overhang(&own, Y) < UNIT
    };
    Cover { by_frames: face_of(&all.filter(is_close).collect::<Vec<_>>()), has_shutter: false }
}

/// The panes. `owners` has the panel of each piece, and `frames` lists the pieces that can hide glass.
pub(crate) fn find(body: &Body, owners: &[Option<usize>], frames: &[usize]) -> Vec<Light> {
    let sheets: Vec<(usize, &Sheet)> =
        body.glazing().filter_map(|at| Some((at, body.sheets[at].as_ref()?))).collect();
    let mut units = Sets::new(sheets.len());
    for (a, b) in (0..sheets.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let ((_, sheet), (other, its)) = (sheets[a], sheets[b]);
        let (own, seen) = (sheet.extent, extent_in(body, other, &sheet.chart));
        let areas = [own.face_area(), its.extent.face_area()];
        // Frontal sheets that are no unit can still hide each other, which `in_sight` settles.
        let is_unit = match sheet.is_frontal() && its.is_frontal() {
            true => {
                own.shared_face(&seen) > BEHIND * areas[0].max(areas[1]) && own.shared(&seen, Y) > -CAVITY
            }
            false => {
                own.shared_face(&seen) > BEHIND * areas[0].min(areas[1]) && own.overhang(&seen, Y) < UNIT
            }
        };
        if is_unit {
            units.join(a, b);
        }
    }
    let light = |unit: Vec<usize>| {
        let &largest = least(&unit, |&&at| -area_of(&sheets[at].1.face))?;
        let (piece, sheet) = sheets[largest];
        let panel = owners[piece];
        let whole = Extent::around(unit.iter().map(|&at| extent_in(body, sheets[at].0, &sheet.chart)))?;
        let is_spacer = |frame: usize| {
            unit.len() > 1 && sheet.is_frontal() && whole.overhang(&body.extent(frame), Y) < 0.0
        };
        let holders = frames.iter().copied().filter(|&frame| owners[frame] == panel && !is_spacer(frame));
        let cover = cover_of(body, sheet, holders);
        let light = Light {
            panel,
            chart: sheet.chart.clone(),
            shown: sheet.face.clone(),
            extent: whole,
            is_covered: cover.has_shutter,
        };
        light.without(&cover.by_frames)
    };
    in_sight(body, units.groups().into_iter().filter_map(light).collect(), frames)
}

/// Glass behind glass counts once. Of panes that overlap, the one that frames hide least is whole, and
/// the others keep what they add to it. A second sash, a screen or a guard then adds nothing.
fn in_sight(body: &Body, lights: Vec<Light>, frames: &[usize]) -> Vec<Light> {
    let overlaps = |a: &Light, b: &Light| {
        a.is_frontal()
            && b.is_frontal()
            && a.extent.shared_face(&b.extent) > TOUCHING
            && overlap(&a.shown, &b.shown) > TOUCHING
    };
    let is_doubled =
        |&at: &usize| (0..lights.len()).any(|other| other != at && overlaps(&lights[at], &lights[other]));
    let mut doubled: Vec<usize> = (0..lights.len()).filter(is_doubled).collect();
    if doubled.is_empty() {
        return lights;
    }
    let solid: Vec<Area> = frames.iter().flat_map(|&frame| body.pieces[frame].face().to_vec()).collect();
    let outline = [vec![body.outline().corners().to_vec()]];
    let open = difference(&outline, &solid);
    // In hundredths, so that rounding does not choose. Of equals the larger comes first.
    doubled.arrange_by_cached_key(|&at| {
        let share = overlap(&lights[at].shown, &open) / lights[at].area();
        (-(share * 100.0).round() as i64, -(lights[at].area() / TOUCHING).round() as i64)
    });
    let mut kept: Vec<Option<Light>> = lights.into_iter().map(Some).collect();
    for (rank, &at) in doubled.iter().enumerate() {
        let Some(light) = kept[at].take() else { continue };
        let before = doubled[..rank].iter().filter_map(|&other| kept[other].as_ref());
        let counted: Vec<Area> =
            before.filter(|other| overlaps(&light, other)).flat_map(|other| other.shown.clone()).collect();
        kept[at] = match counted.is_empty() {
            true => Some(light),
            false => Light { shown: intersection(&light.shown, &open), ..light }.without(&counted),
        };
    }
    kept.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{block, ring, window};

    #[test]
    fn two_sheets_of_a_unit_are_one_pane_without_what_the_frame_hides() {
        let sheet = |y: f64| block([0.08, 0.92], [y, y + 0.004], [0.08, 0.92]);
        let blind = block([0.0, 1.0], [0.06, 0.1], [0.0, 1.0]);
        let body = window([ring([0.0, 1.0], [0.0, 0.1], [0.0, 1.0], 0.1), sheet(0.03), sheet(0.05), blind]);
        let [light] = &find(&body, &[None; 4], &[0, 3])[..] else { panic!("not one pane") };
        assert!(light.is_covered);
        let pane = light.pane();
        assert!((pane.area - 0.64).abs() < 1e-6 && (pane.width - 0.8).abs() < 1e-6);
        assert!(pane.corners.len() == 4 && pane.corners.iter().all(|corner| (corner.y - 0.042).abs() < 1e-9));
    }
}
