//! The level section of one element's triangles, for its plan.

use super::Setting;
use crate::polygon::{Area, difference, straightened};
use glam::DVec2;
use jamb_kernel::{Bounds, Pen, Stroke, Symbol};
use jamb_recognition::measure::{View, enclosed, section};

/// Where the leaves of a door stand that cannot be told from its frame. A symbol draws them, so the
/// cut does not.
pub(super) struct Doorway {
    pub x: [f64; 2],
    pub y: [f64; 2],
}

/// The section of the body, clear of handles and bars, and with any `doorway` left empty.
/// Each part is drawn with its pen, if it has one.
pub(super) fn cut(setting: &Setting, view: &View, pens: &[Option<Pen>], doorway: Option<&Doorway>) -> Symbol {
    /// Steps in a metre. Parts whose sections agree to half a millimetre are drawn once.
    const GRID: f64 = 2e3;
    let face = view.face();
    let level = level(view, [face.min.y.max(0.0), face.max.y.min(setting.size().y)]);
    let mut symbol = Symbol::default();
    let emptied = doorway.map(|doorway| doorway.emptied(setting.size().x, setting.wall));
    let mut drawn = rustc_hash::FxHashSet::default();
    for (part, pen) in view.parts().zip(pens).filter_map(|(part, pen)| Some((part, (*pen)?))) {
        let chains = section(part, level);
        if !drawn.insert(
            chains.iter().flatten().map(|corner| (corner * GRID).round().as_i64vec2()).collect::<Vec<_>>(),
        ) {
            continue;
        }
        let (closed, open): (Vec<_>, Vec<_>) = chains.into_iter().partition(|chain| is_closed(chain));
        let mut areas: Vec<Area> = closed.chunks(1).flat_map(enclosed).collect();
        if let Some(emptied) = &emptied {
            areas = areas.chunks(1).flat_map(|area| difference(area, emptied)).collect();
        }
        symbol.strokes.extend(areas.into_iter().flat_map(|area| outlines(area, pen)));
        let lines: Vec<&[DVec2]> = match doorway {
            Some(doorway) => open
                .iter()
                .flat_map(|chain| chain.windows(2))
                .filter(|side| doorway.is_beside(side))
                .collect(),
            None => open.iter().map(Vec::as_slice).collect(),
        };
        symbol.strokes.extend(lines.into_iter().map(|line| Stroke::polyline(pen, line)));
    }
    symbol
}

/// The z to cut at within `span`. Bars, rails and handles make a section thicker, so its clutter is its mean thickness.
pub(super) fn level(view: &View, span: [f64; 2]) -> f64 {
    /// The thickness that a surface counts with if it encloses nothing, in metres: that of a pane.
    const SHEET: f64 = 0.004;
    let material = |chain: &Vec<DVec2>| match is_closed(chain) {
        true => jamb_profiles::polygon_area(chain).abs(),
        false => SHEET * chain.windows(2).map(|side| side[0].distance(side[1])).sum::<f64>(),
    };
    jamb_kernel::cut_level(span, &|z| {
        let chains: Vec<_> = view.parts().flat_map(|part| section(part, z)).collect();
        let width = Bounds::of(chains.iter().flatten().copied()).size().x;
        if width > 0.0 { chains.iter().map(material).sum::<f64>() / width } else { f64::INFINITY }
    })
}

pub(super) fn is_closed(chain: &[DVec2]) -> bool {
    /// The ends of a closed chain are nearer than this, in metres.
    const CLOSED: f64 = 1e-4;
    chain.len() > 3 && chain[0].distance(chain[chain.len() - 1]) < CLOSED
}

impl Doorway {
    /// What is left empty: the doorway, and all that stands far out of the wall, which is a leaf
    /// that is modelled open.
    fn emptied(&self, width: f64, wall: Option<[f64; 2]>) -> [Area; 3] {
        /// A leaf that reaches further past the outline slides in front of the jambs, in metres.
        const PAST: f64 = 0.01;
        /// What is kept of the jambs behind such a leaf, in metres: the usual lining.
        const JAMB: f64 = 0.05;
        /// The margin that takes the leaf's own edges too, in metres.
        const EDGE: f64 = 1e-4;
        /// How far an unknown wall is taken to reach from the leaves, in metres.
        const WALL: f64 = 0.3;
        /// How far casings and handles stand out of the wall, in metres.
        const PROUD: f64 = 0.1;
        /// Further than anything reaches from the outline, in metres.
        const BEYOND: f64 = 10.0;
        let ([left, right], [front, back], far) = (self.x, self.y, width + BEYOND);
        let slides_past = left < -PAST || right > width + PAST;
        let x = if slides_past { [JAMB, width - JAMB] } else { [left - EDGE, right + EDGE] };
        let [low, high] = wall.unwrap_or([front - WALL, back + WALL]);
        let [low, high] = [low.min(front) - PROUD, high.max(back) + PROUD];
        let strips = [
            Bounds::new(x, [low - far, high + far]),
            Bounds::new([-far, far], [low - far, low]),
            Bounds::new([-far, far], [high, high + far]),
        ];
        strips.map(|strip| vec![strip.corners().to_vec()])
    }

    /// Whether a line belongs to one of the jambs.
    fn is_beside(&self, line: &[DVec2]) -> bool {
        /// How far a stop reaches into the doorway, in metres.
        const STOP: f64 = 0.02;
        line.iter().all(|end| end.x < self.x[0] + STOP) || line.iter().all(|end| end.x > self.x[1] - STOP)
    }
}

fn outlines(area: Area, pen: Pen) -> impl Iterator<Item = Stroke> {
    /// The least area that is drawn, in square metres. A seal or a screw would only be a blot.
    const SPECK: f64 = 2e-5;
    let is_visible = |ring: &Vec<DVec2>| jamb_profiles::polygon_area(ring).abs() > SPECK;
    area.into_iter().filter(is_visible).map(move |ring| Stroke::around(pen, &straightened(&ring)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::polygon::bounds_of;
    use glam::DAffine3;
    use jamb_kernel::{Parameter, Partitioning, Spec};

    #[test]
    fn the_cut_keeps_clear_of_a_mullion_that_it_can_avoid() {
        let spec = Spec::window(Partitioning::TriplePanelTop).with_size(1.0, 2.0);
        let mesh = spec.with(Parameter::FirstTransomOffset, 0.5).layout().unwrap().mesh();
        assert!(level(&View::of(&mesh, &DAffine3::IDENTITY), [0.0, 2.0]) > 1.0);
    }

    #[test]
    fn a_leaf_that_slides_past_the_jambs_leaves_them_drawn() {
        let doorway = Doorway { x: [-0.05, 1.05], y: [-0.05, 0.0] };
        let between = bounds_of(&doorway.emptied(1.0, None)[..1]);
        assert_eq!([between.min.x, between.max.x], [0.05, 0.95]);
    }
}
