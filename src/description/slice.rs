//! True sections, with every chamber and moulding, for drawings at a large scale.

use super::Description;
use super::cut::{is_closed, level};
use crate::polygon::corners;
use glam::{DAffine2, DAffine3, DMat3, DVec2, DVec3, dvec2};
use jamb_kernel::{Batch, Bounds, Contour, Mesh, Mover, Pen, Role, Stroke, Symbol};
use jamb_profiles::rising;
use jamb_recognition::measure::{Triangle, View, section};

/// How far the chords of a parametric element stray, in metres: so little that its arcs are found again.
const FINE: f64 = 5e-5;
/// The noise of `f32` a few metres from the origin, in metres.
const NOISE: f64 = 1e-6;

/// A section along one axis of the elevation, which is its x, with the element's y as its y.
pub(crate) struct Slice {
    pub symbol: Symbol,
    /// Where the frame and the sashes start and stop covering the outline, rising from 0 to its far edge.
    pub sights: Vec<f64>,
    /// The lining's extent in y, or else that of the whole.
    pub depth: [f64; 2],
}

/// The pen for the cut through a part. Handles have none.
pub(super) fn pen(role: Role) -> Option<Pen> {
    match role {
        Role::Handle => None,
        Role::Glazing | Role::Spacer => Some(Pen::Glass),
        Role::Leaf | Role::Sash | Role::Infill | Role::Bead | Role::Muntin => Some(Pen::Panel),
        _ => Some(Pen::Frame),
    }
}

fn strokes(part: &[Triangle], role: Role, level: f64) -> Vec<Stroke> {
    let Some(pen) = pen(role) else { return Vec::new() };
    let stroke = |chain: Vec<DVec2>| match is_closed(&chain) {
        true => Stroke::around(pen, &Contour::fitted(&corners(&chain[1..], NOISE), 3.0 * NOISE)),
        false => Stroke::polyline(pen, &chain),
    };
    section(part, level).into_iter().map(stroke).filter(|stroke| !stroke.segments.is_empty()).collect()
}

/// The ends of what `spans` cover between 0 and `far`, and those two.
fn sights(mut spans: Vec<[f64; 2]>, far: f64) -> Vec<f64> {
    /// A narrower gap is a clearance, and no opening, in metres.
    const GAP: f64 = 0.012;
    spans.extend([[0.0; 2], [far; 2]]);
    spans.sort_by_cached_key(|own| rising(own[0]));
    spans.dedup_by(|next, kept| (next[0] < kept[1] + GAP).then(|| kept[1] = kept[1].max(next[1])).is_some());
    let inner = spans.into_iter().flatten().filter(|&end| end > GAP && end < far - GAP);
    std::iter::once(0.0).chain(inner).chain([far]).collect()
}

impl Slice {
    /// `axis` is 0 for a level section and 2 for an upright one.
    fn of(mesh: &Mesh, map: &DAffine3, movers: &[Mover], size: DVec3, axis: usize) -> Self {
        let turn = DMat3::from_cols(DVec3::AXES[axis], DVec3::Y, DVec3::AXES[2 - axis]);
        let view = View::of(mesh, &(DAffine3::from_mat3(turn) * *map));
        let area = |mover: &&Mover| {
            let [low, high] = mover.bounds();
            (mover.is_leaf(), ((high.x - low.x) * (high.z - low.z) * 1e4) as u64)
        };
        let largest = movers.iter().rev().max_by_key(area);
        let level = level(
            &view,
            largest.map_or([0.0, size[2 - axis]], |mover| mover.bounds().map(|corner| corner[2 - axis])),
        );
        let (mut symbol, mut covered, mut lining) = (Symbol::default(), Vec::new(), Bounds::EMPTY);
        for (part, role) in view.parts().zip(mesh.parts().iter().map(|part| part.role)) {
            for stroke in strokes(part, role, level) {
                let bounds = stroke.segments.iter().fold(Bounds::EMPTY, |all, side| all.union(side.bounds()));
                if matches!(role, Role::Lining | Role::Threshold | Role::Mullion | Role::Transom | Role::Sash)
                {
                    covered.push([bounds.min.x, bounds.max.x]);
                }
                lining = if role == Role::Lining { lining.union(bounds) } else { lining };
                symbol.strokes.push(stroke);
            }
        }
        let deep = if lining.is_empty() { symbol.bounds() } else { lining };
        Self { symbol, sights: sights(covered, size[axis]), depth: [deep.min.y, deep.max.y] }
    }

    fn mirrored(self, width: f64) -> Self {
        let mirror = DAffine2::from_scale_angle_translation(dvec2(-1.0, 1.0), 0.0, DVec2::X * width);
        Self {
            symbol: self.symbol.transformed(&mirror),
            sights: self.sights.iter().rev().map(|at| width - at).collect(),
            ..self
        }
    }
}

impl Description {
    /// Its plan symbol with the true sections of its joinery, if it has any and is drawn from its layout.
    pub fn detailed_plan(&self) -> Option<Symbol> {
        let (built, plan) = (self.geometry.built().filter(|built| built.spec().has_joinery())?, self.plan());
        if plan.is_stored || !self.setting()?.is_upright() {
            return None;
        }
        let (mesh, (level, poses)) =
            (Batch::new().with_tolerance(FINE).mesh(built.layout()), built.layout().plan_cut());
        let mut symbol = plan.symbol.clone();
        symbol.strokes.retain(|stroke| !matches!(stroke.pen, Pen::Frame | Pen::Panel | Pen::Glass));
        for (part, pose) in mesh.parts().iter().zip(poses).filter_map(|(part, pose)| Some((part, pose?))) {
            let posed = mesh
                .triangles_of(part)
                .iter()
                .map(|triangle| triangle.map(|index| pose.transform_point3(mesh.point(index))));
            symbol.strokes.extend(strokes(&posed.collect::<Vec<_>>(), part.role, level));
        }
        Some(symbol)
    }

    /// Its level and its upright section, shut, to go with its elevation.
    pub fn slices(&self) -> Option<[Slice; 2]> {
        let setting = self.setting()?;
        let size = self.extent()?;
        let slices = |mesh: &Mesh, map: DAffine3, movers: Vec<Mover>| {
            [0, 2].map(|axis| Slice::of(mesh, &map, &movers, DVec3::new(size.x, 0.0, size.y), axis))
        };
        let [level, upright] = if let Some(layout) = self.geometry.layout() {
            let fine = Batch::new().with_tolerance(FINE).mesh(layout);
            slices(&fine, DAffine3::IDENTITY, layout.movers().collect())
        } else if let Some(facts) = self.facts() {
            slices(&facts.parted.mesh, DAffine3::IDENTITY, facts.movers.iter().map(|mover| mover.0).collect())
        } else {
            let into_frame = setting.frame.affine().inverse();
            self.with_shape(|shape| slices(shape.mesh, into_frame * shape.map, Vec::new()))?
        };
        Some([if self.is_mirrored() { level.mirrored(size.x) } else { level }, upright])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use jamb_kernel::{Cell, Parameter::*, Partitioning, Spec};

    #[test]
    fn a_section_keeps_out_of_a_transom_and_finds_the_sight_lines() {
        let grid = Cell::up([Cell::glazing().with_length(0.67), Cell::glazing()]);
        let spec = Spec::window(Partitioning::UserDefined).with_size(1.0, 2.0).with(LiningThickness, 0.05);
        let mesh = spec.with_grid(grid).layout().unwrap().mesh();
        let millimetres = |axis| {
            let slice = Slice::of(&mesh, &DAffine3::IDENTITY, &[], DVec3::new(1.0, 0.0, 2.0), axis);
            slice.sights.iter().map(|at| (at * 1e3).round() as i32).collect::<Vec<_>>()
        };
        assert_eq!(
            [millimetres(0), millimetres(2)],
            [vec![0, 50, 950, 1000], vec![0, 50, 720, 770, 1950, 2000]]
        );
    }
}
