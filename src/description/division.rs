//! How an element is divided into leaves, sashes and panes.

use super::Description;
use crate::building::zone::around;
use glam::{DVec2, DVec3, Vec3Swizzles};
use jamb_kernel::{Bounds, Hand, Kind, Motion, Mover, Role, Source};
use jamb_profiles::Arrange;

/// A leaf, a sash or a pane, as it is seen along +y in the world.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Light {
    /// `glass`, or how it opens.
    pub manner: &'static str,
    /// The edge that it hangs on or moves to.
    pub side: Option<Hand>,
    /// Its left, right, bottom and top, in millimetres.
    pub edges: [i32; 4],
}

const GLASS: &str = "glass";
const UNKNOWN: &str = "opening not known";

fn manner(motion: Option<Motion>) -> (&'static str, Option<Hand>) {
    match motion {
        Some(Motion::Swing { side, .. }) => ("side-hung", Some(side)),
        Some(Motion::BothWays(side)) => ("double-acting", Some(side)),
        Some(Motion::TiltAndTurn(side)) => ("tilt and turn", Some(side)),
        Some(Motion::Slide(side)) => ("sliding", Some(side)),
        Some(Motion::Fold { side, .. }) => ("folding", Some(side)),
        Some(Motion::Glide { upright: false }) => ("sliding", None),
        Some(Motion::Glide { upright: true }) => ("sliding up", None),
        Some(Motion::TopHung) => ("top-hung", None),
        Some(Motion::BottomHung) => ("bottom-hung", None),
        Some(Motion::Pivot { upright: true }) => ("upright pivot", None),
        Some(Motion::Pivot { upright: false }) => ("pivot", None),
        Some(Motion::Revolve) => ("revolving", None),
        Some(Motion::Roll) => ("rolling", None),
        Some(Motion::Overhead | Motion::Lift(_) | Motion::Sectional { .. }) => ("lifting", None),
        Some(Motion::Removable) => ("removable", None),
        Some(Motion::Fixed) => ("fixed", None),
        _ => (UNKNOWN, None),
    }
}

impl Light {
    fn new((manner, side): (&'static str, Option<Hand>), corners: &[DVec3]) -> Self {
        let Bounds { min, max } = Bounds::of(corners.iter().map(|corner| corner.xz()));
        Self { manner, side, edges: [min.x, max.x, min.y, max.y].map(|metres| (metres * 1e3).round() as i32) }
    }

    /// In an outline of this width, in metres.
    pub fn mirrored(self, width: f64) -> Self {
        let ([left, right, bottom, top], width) = (self.edges, (width * 1e3).round() as i32);
        Self {
            side: self.side.map(Hand::opposite),
            edges: [width.saturating_sub(right), width.saturating_sub(left), bottom, top],
            ..self
        }
    }

    /// Whether it is a leaf or sash, and how that opens is known.
    pub fn is_known(&self) -> bool {
        !self.is_glass() && self.manner != UNKNOWN
    }

    pub fn is_glass(&self) -> bool {
        self.manner == GLASS
    }

    pub fn bounds(&self) -> Bounds {
        let [left, right, bottom, top] = self.edges.map(|edge| f64::from(edge) / 1e3);
        Bounds::new([left, right], [bottom, top])
    }
}

/// Where neighbours meet along an `axis`: the middle of each bar or joint, rising. A pane in a sash is no neighbour.
/// A sash laps its bar and glass does not, so one of the `bars` that lies between two counts before their gap.
pub(crate) fn partings(lights: &[Light], bars: &[Bounds], axis: usize) -> Vec<f64> {
    /// The widest bar, and the most that sliding sashes lap, in metres.
    const GAP: std::ops::Range<f64> = -0.12..0.4;
    /// Partings that are nearer are one, in metres.
    const SAME: f64 = 0.06;
    let is_held = |pane: &Light| {
        pane.is_glass()
            && lights.iter().any(|panel| !panel.is_glass() && panel.bounds().contains(pane.bounds().centre()))
    };
    let own: Vec<Bounds> = lights.iter().filter(|light| !is_held(light)).map(Light::bounds).collect();
    let next = |a: &Bounds| {
        let beside = own.iter().filter(|b| {
            (a.max.min(b.max) - a.min.max(b.min))[1 - axis] > SAME && b.centre()[axis] > a.max[axis]
        });
        let gap =
            beside.map(|b| b.min[axis] - a.max[axis]).reduce(f64::min).filter(|gap| GAP.contains(gap))?;
        let middle = a.max[axis] + gap / 2.0;
        let is_between = |bar: &&Bounds| {
            let mut point = a.centre();
            point[axis] = middle;
            bar.contains(point) && bar.size()[axis] < bar.size()[1 - axis]
        };
        Some(bars.iter().find(is_between).map_or(middle, |bar| bar.centre()[axis]))
    };
    let mut partings: Vec<f64> = own.iter().filter_map(next).collect();
    partings.arrange_by(f64::total_cmp);
    partings.dedup_by(|next, kept| *next - *kept < SAME);
    partings
}

impl Description {
    /// Its leaves and sashes in its standard frame, each with its motion if that is known.
    pub fn movers(&self) -> Vec<(Mover, Option<Motion>)> {
        match self.geometry.layout() {
            Some(layout) => layout.movers().map(|mover| (mover, Some(mover.motion()))).collect(),
            None => self
                .facts()
                .iter()
                .flat_map(|facts| &facts.movers)
                .map(|(mover, motion)| (*mover, motion.value()))
                .collect(),
        }
    }

    /// Its lights, in order. A stand-in has none, since its parts are only defaults.
    pub fn lights(&self) -> Vec<Light> {
        let Some(size) = self.extent().filter(|_| self.source != Source::StandIn) else { return Vec::new() };
        let panes = self
            .geometry
            .layout()
            .map(|layout| layout.panes())
            .or_else(|| self.facts()?.panes.clone().value());
        let panels =
            self.movers().into_iter().map(|(mover, motion)| Light::new(manner(motion), &mover.bounds()));
        let all = panels.chain(panes.iter().flatten().map(|pane| Light::new((GLASS, None), &pane.corners)));
        let mut lights: Vec<Light> =
            all.map(|light| if self.is_mirrored() { light.mirrored(size.x) } else { light }).collect();
        lights.arrange();
        lights
    }

    /// Its mullions and transoms, as its lights are seen if it `is_mirrored` once more or not.
    pub fn bars(&self, is_mirrored: bool) -> Vec<Bounds> {
        let is_bar = |role: Role| matches!(role, Role::Mullion | Role::Transom);
        let ends: Vec<[DVec3; 2]> = match (self.geometry.layout(), self.facts()) {
            (Some(layout), _) => {
                layout.parts().filter(|part| is_bar(part.role())).map(|part| part.bounds()).collect()
            }
            (None, Some(facts)) => {
                let mesh = &facts.parted.mesh;
                let bars = mesh.parts().iter().filter(|part| is_bar(part.role));
                bars.map(|part| around(part.vertices.clone().map(|index| mesh.point(index)))).collect()
            }
            (None, None) => Vec::new(),
        };
        let width = self.extent().unwrap_or_default().x;
        let seen = |end: DVec3| {
            if is_mirrored == self.is_mirrored() { end.xz() } else { DVec2::new(width - end.x, end.z) }
        };
        ends.into_iter().map(|ends| Bounds::of(ends.map(seen))).collect()
    }

    pub fn lining_depth(&self) -> Option<f64> {
        self.lining_span().map(|[low, high]| high - low)
    }

    /// Its lining's extent in y.
    pub fn lining_span(&self) -> Option<[f64; 2]> {
        if let Some(layout) = self.geometry.layout() {
            return (self.source != Source::StandIn).then(|| layout.lining_span());
        }
        let mesh = &self.facts()?.parted.mesh;
        let linings = mesh.parts().iter().filter(|part| part.role == Role::Lining);
        let reach = Bounds::of(
            linings.flat_map(|part| part.vertices.clone()).map(|index| DVec2::splat(mesh.point(index).y)),
        );
        (!reach.is_empty()).then(|| reach.span(0))
    }

    /// Whether its plan shows swings, and all of them to -y.
    pub fn opens_back(&self) -> bool {
        let swings = &self.plan().symbol.swings;
        !swings.is_empty() && swings.iter().all(|swing| swing.open.y < swing.hinge.y)
    }

    /// Whether it is a doorway with no door in it.
    pub fn is_passage(&self) -> bool {
        self.kind() == Kind::Door && self.facts().is_some_and(|facts| facts.is_see_through)
    }

    /// Whether it is a door that has a leaf, and nothing says how that opens.
    pub fn lacks_swing(&self) -> bool {
        self.kind() == Kind::Door
            && !self.geometry.is_none()
            && !self.has_known_motion()
            && !self.is_passage()
    }
}

#[cfg(test)]
#[test]
fn a_mullion_parts_two_lights_and_a_sash_hides_its_pane() {
    let light = |manner, edges| Light { manner, side: None, edges };
    let lights = [
        light("fixed", [50, 600, 50, 950]),
        light(GLASS, [100, 550, 100, 900]),
        light(GLASS, [660, 1450, 50, 950]),
    ];
    assert_eq!([0, 1].map(|axis| partings(&lights, &[], axis)), [vec![0.63], vec![]]);
}
