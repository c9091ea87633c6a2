//! Thin pieces, laid flat: in the element's plane, in a plane of their own, or unrolled.

use crate::extent::{Extent, Y, least};
use crate::measure::{Area, Triangle, section};
use crate::piece::{Piece, breadth_of, face_of, facing, lights_of};
use glam::{DMat3, DVec2, DVec3, Vec3Swizzles, dvec3};
use jamb_profiles::polygon::sides;
use nalgebra::{Matrix3, Vector3};

/// No sheet is thicker, in metres: the deepest door leaves and glass placeholders are 120 mm.
pub(crate) const THICKEST: f64 = 0.13;
/// A plane that is this close to the element's, as a cosine, is the element's: about 1 degree.
const FRONTAL: f64 = 0.9998;
/// A piece is bent if it is this much deeper than it is thick, in metres.
const BOW: f64 = 0.03;
/// The two sides of a sheet run against each other at its end, within this cosine.
const HAIRPIN: f64 = -0.9;

/// From the element's frame to one in which a sheet lies in (x, z), and back.
#[derive(Clone, Debug)]
pub(crate) enum Chart {
    Frontal,
    /// The sheet's own axes.
    Flat(DMat3),
    /// The line in plan that an upright sheet follows. x becomes the length along it.
    Bent(Vec<DVec2>),
}

impl Chart {
    pub fn flatten(&self, point: DVec3) -> DVec3 {
        match self {
            Self::Frontal => point,
            Self::Flat(axes) => axes.transpose() * point,
            Self::Bent(line) => {
                let last = line.len() - 2;
                let places = stretches(line).enumerate().map(|(index, (start, from, along, length))| {
                    let (off, run) = (point.xy() - from, (point.xy() - from).dot(along));
                    let within = run.clamp(0.0, length);
                    let is_beyond = index == 0 && run < 0.0 || index == last && run > length;
                    let x = start + if is_beyond { run } else { within };
                    (off.distance(along * within), dvec3(x, along.perp_dot(off), point.z))
                });
                least(places, |place| place.0).map_or(point, |place| place.1)
            }
        }
    }

    pub fn restore(&self, point: DVec3) -> DVec3 {
        match self {
            Self::Frontal => point,
            Self::Flat(axes) => *axes * point,
            Self::Bent(line) => {
                let reached =
                    stretches(line).enumerate().take_while(|(index, on)| *index == 0 || on.0 <= point.x);
                reached.last().map_or(point, |(_, (start, from, along, _))| {
                    (from + along * (point.x - start) + along.perp() * point.y).extend(point.z)
                })
            }
        }
    }

    /// The x at which a bent sheet turns.
    pub fn folds(&self) -> Vec<f64> {
        let Self::Bent(line) = self else { return Vec::new() };
        stretches(line).skip(1).map(|stretch| stretch.0).collect()
    }
}

/// For each side of a line: the length before it, its start, its direction and its length.
fn stretches(line: &[DVec2]) -> impl Iterator<Item = (f64, DVec2, DVec2, f64)> {
    line.windows(2).scan(0.0, |before, side| {
        let (along, length) = (side[1] - side[0]).normalize_and_length();
        Some((std::mem::replace(before, *before + length), side[0], along, length))
    })
}

/// A piece that is far broader than it is thick, in its chart.
#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub chart: Chart,
    pub extent: Extent,
    pub face: Vec<Area>,
}

/// The direction that most of a surface faces: the main axis of its normals' second moment.
fn main_axis(triangles: &[Triangle]) -> DVec3 {
    let moment: Matrix3<f64> = (triangles.iter().map(facing))
        .map(|area| {
            Vector3::from(area.to_array()) * Vector3::from(area.normalize_or_zero().to_array()).transpose()
        })
        .sum();
    let Some(eigen) = moment.try_symmetric_eigen(f64::EPSILON, 100) else { return DVec3::Y };
    let axis = DVec3::from_slice(eigen.eigenvectors.column(eigen.eigenvalues.imax()).as_slice());
    axis.normalize_or(DVec3::Y) * if axis.y < 0.0 { -1.0 } else { 1.0 }
}

/// The shorter side of an upright sheet's section, which is what shows from both sides.
fn line_in_plan(piece: &Piece) -> Option<Vec<DVec2>> {
    let [chain] = &section(&piece.triangles, piece.extent.centre().z + 1e-4)[..] else { return None };
    if chain[0].distance(chain[chain.len() - 1]) > 1e-4 {
        return Some(chain.clone());
    }
    let turns = |index: &usize| {
        let [before, at, after] =
            [chain.len() - 2, 0, 1].map(|step| chain[(index + step) % (chain.len() - 1)]);
        (at - before).angle_to(after - at).abs() > 1e-3
    };
    let ring: Vec<DVec2> = (0..chain.len() - 1).filter(turns).map(|index| chain[index]).collect();
    let edges: Vec<DVec2> = sides(&ring).map(|[a, b]| b - a).collect();
    let is_end = |index: &usize| {
        let [before, after] =
            [edges.len() - 1, 1].map(|step| edges[(index + step) % edges.len()].normalize());
        edges[*index].length() < THICKEST && before.dot(after) < HAIRPIN
    };
    let [first, second] = (0..edges.len()).filter(is_end).collect::<Vec<_>>()[..] else { return None };
    let both = [ring[first + 1..=second].to_vec(), [&ring[second + 1..], &ring[..=first]].concat()];
    least(both, |line| stretches(line).map(|stretch| stretch.3).sum()).filter(|line| line.len() > 1)
}

impl Sheet {
    /// `None` for a piece that is thick however it is laid.
    pub fn of(piece: &Piece) -> Option<Self> {
        let normal = main_axis(&piece.triangles);
        let laid = |chart: Chart| {
            let triangles: Vec<Triangle> =
                piece.triangles.iter().map(|triangle| triangle.map(|corner| chart.flatten(corner))).collect();
            (chart, Extent::of(&triangles), triangles)
        };
        let up = DVec3::Z.reject_from_normalized(normal).try_normalize().filter(|_| normal.z.abs() < FRONTAL);
        let up = up.unwrap_or(DVec3::Y);
        let flat = match normal.y > FRONTAL {
            true => laid(Chart::Frontal),
            false => laid(Chart::Flat(DMat3::from_cols(normal.cross(up), normal, up))),
        };
        let is_deep = flat.1.size().y > piece.mean_thickness() + BOW;
        let bent = is_deep.then(|| line_in_plan(piece)).flatten().map(|line| laid(Chart::Bent(line)));
        let (chart, extent, triangles) =
            bent.filter(|bent| bent.1.size().y < flat.1.size().y - BOW).unwrap_or(flat);
        (extent.size().y <= THICKEST).then(|| {
            let face =
                if matches!(chart, Chart::Frontal) { piece.face().to_vec() } else { face_of(&triangles) };
            Self { chart, extent, face }
        })
    }

    pub fn is_frontal(&self) -> bool {
        matches!(self.chart, Chart::Frontal)
    }

    /// How far it leans from upright: the sine of that angle.
    pub fn lean(&self) -> f64 {
        if let Chart::Flat(axes) = &self.chart { axes.y_axis.z.abs() } else { 0.0 }
    }

    pub fn thickness(&self) -> f64 {
        self.extent.size()[Y]
    }

    pub fn breadth(&self) -> f64 {
        breadth_of(&self.face)
    }

    pub fn has_lights(&self) -> bool {
        lights_of(&self.face).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::piece::area_of;
    use crate::testing::{block, piece, prism};
    use glam::dvec2;

    #[test]
    fn a_turned_sheet_is_measured_in_its_own_plane() {
        let turn = DMat3::from_rotation_z(0.7) * DMat3::from_rotation_x(0.4);
        let turned = block([0.0, 0.8], [0.0, 0.01], [0.0, 1.5]).into_iter().map(|t| t.map(|p| turn * p));
        let sheet = Sheet::of(&piece(turned.collect())).unwrap();
        assert!((area_of(&sheet.face) - 1.2).abs() < 1e-6 && (sheet.thickness() - 0.01).abs() < 1e-6);
    }

    #[test]
    fn glass_that_turns_a_corner_is_unrolled() {
        let plan = [[0.0, 0.0], [1.0, 0.0], [1.0, 0.01], [0.01, 0.01], [0.01, 0.6], [0.0, 0.6]];
        let sheet = Sheet::of(&piece(prism(&plan.map(|[x, y]| dvec2(x, y)), [0.0, 1.0]))).unwrap();
        assert!((area_of(&sheet.face) - 1.58).abs() < 1e-6);
    }
}
