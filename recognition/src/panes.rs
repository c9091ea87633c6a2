//! The glass that shows: one pane for each sheet or insulating unit.

use crate::body::Body;
use crate::extent::{Extent, Y, least};
use crate::measure::{Area, Triangle, difference, overlap};
use crate::piece::{area_of, bounds_of_areas, breadth_of, face_of};
use crate::sheet::{Chart, Sheet};
use crate::shells::Sets;
use glam::{DVec2, DVec3, dvec3};
use jamb_kernel::Pane;
use jamb_profiles::polygon::sides;

/// Sheets behind each other are one unit up to this far apart, in metres: those of a box window too.
const UNIT: f64 = 0.2;
/// They cover this share of the smaller one. Sliding sashes overlap far less.
const BEHIND: f64 = 0.6;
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
}

impl Light {
    pub fn area(&self) -> f64 {
        area_of(&self.shown)
    }

    pub fn pane(&self) -> Pane {
        let (face, y) = (self.extent.face(), self.extent.centre().y);
        let ring = if let [area] = &self.shown[..] { area[0].clone() } else { face.corners().to_vec() };
        let folds = self.chart.folds();
        let corners = sides(&ring).flat_map(|[from, to]| {
            let crossed = folds.iter().map(|fold| (fold - from.x) / (to.x - from.x));
            let mut shares: Vec<f64> = crossed.filter(|share| (1e-3..1.0 - 1e-3).contains(share)).collect();
            shares.sort_by(f64::total_cmp);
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

/// What `holders` cover of a sheet, of those that come within `reach` of it.
fn hidden(body: &Body, sheet: &Sheet, holders: impl Iterator<Item = usize>, reach: f64) -> Vec<Area> {
    let is_near =
        |other: &Extent| other.shared(&sheet.extent, Y) > -reach && other.shared_face(&sheet.extent) > 0.0;
    if sheet.is_frontal() {
        let is_frame = |holder: &usize| {
            overlap(body.pieces[*holder].face(), &sheet.face) < SHUTTER * area_of(&sheet.face)
        };
        let near = holders.filter(|&holder| is_near(&body.extent(holder))).filter(is_frame);
        return near.flat_map(|holder| body.pieces[holder].face().to_vec()).collect();
    }
    // A frame that turns a corner is near with one wing only, so each triangle is judged alone.
    let all = holders.flat_map(|holder| flattened(body, holder, &sheet.chart));
    let is_close = |triangle: &Triangle| {
        let own = Extent::of([triangle]);
        is_near(&own) && sheet.extent.overhang(&own, Y) < UNIT
    };
    face_of(&all.filter(is_close).collect::<Vec<_>>())
}

/// The panes. `owners` has the panel of each piece, and `frames` lists the pieces that can hide glass.
pub(crate) fn find(body: &Body, owners: &[Option<usize>], frames: &[usize]) -> Vec<Light> {
    let sheets: Vec<(usize, &Sheet)> =
        body.glazing().filter_map(|at| Some((at, body.sheets[at].as_ref()?))).collect();
    let mut units = Sets::new(sheets.len());
    for (a, b) in (0..sheets.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let ((_, sheet), (other, its)) = (sheets[a], sheets[b]);
        let (own, seen) = (sheet.extent, extent_in(body, other, &sheet.chart));
        let is_behind = own.shared_face(&seen) > BEHIND * own.face_area().min(its.extent.face_area());
        if is_behind && own.overhang(&seen, Y) < UNIT {
            units.join(a, b);
        }
    }
    let light = |unit: Vec<usize>| {
        let &largest = least(&unit, |&&at| -area_of(&sheets[at].1.face))?;
        let (piece, sheet) = sheets[largest];
        let panel = owners[piece];
        let holders = frames.iter().copied().filter(|&frame| owners[frame] == panel);
        let mut shown = difference(&sheet.face, &hidden(body, sheet, holders, HOLD));
        shown.retain(|area| breadth_of(std::slice::from_ref(area)) > CHINK);
        let depth =
            Extent::around(unit.iter().map(|&at| extent_in(body, sheets[at].0, &sheet.chart)))?.span(Y);
        let extent = Extent::behind(bounds_of_areas(&shown), depth);
        (!shown.is_empty()).then(|| Light { panel, chart: sheet.chart.clone(), shown, extent })
    };
    units.groups().into_iter().filter_map(light).collect()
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
        let pane = light.pane();
        assert!((pane.area - 0.64).abs() < 1e-6 && (pane.width - 0.8).abs() < 1e-6);
        assert!(pane.corners.len() == 4 && pane.corners.iter().all(|corner| (corner.y - 0.042).abs() < 1e-9));
    }
}
