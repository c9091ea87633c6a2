//! How an element's stored body is stretched to another size.

use super::{Description, Setting};
use crate::geometry::placed;
use glam::{DVec2, DVec3, Vec3Swizzles};
use jamb_kernel::{Bounds, Hand, Kind, Motion, Role};
use jamb_profiles::Ramp;
use jamb_recognition::measure::View;
use jamb_recognition::stretch::{Clues, Figure, TooSmall};

fn face(points: impl IntoIterator<Item = DVec3>) -> Bounds {
    Bounds::of(points.into_iter().map(|point| point.xz()))
}

impl Description {
    /// The body that its file has for it, in its standard frame, even if it is built from parameters.
    pub fn stored_body(&self) -> Option<View> {
        let body = self.record()?.body().ok()??;
        Some(placed(&body).seen_from(&self.setting()?.frame))
    }

    /// Whether its body has a leaf or a sash that stands open.
    pub fn is_modelled_open(&self, body: &View) -> bool {
        /// How much deeper than the shut body it must be, in metres: more than a handle.
        const AJAR: f64 = 0.1;
        let Some(facts) = self.facts() else { return false };
        let shut = Bounds::of(facts.parted.mesh.points().map(|point| point.xy()));
        body.thickness(DVec3::Y) > shut.size().y + AJAR
    }

    /// How `body` moves along x and z, if its outline grows by `growth`.
    pub fn stretch(&self, setting: &Setting, body: &View, growth: DVec2) -> Result<[Ramp; 2], TooSmall> {
        let clues = self.clues_to_stretch(setting);
        Ok([clues.ramp(body, 0, growth.x)?, clues.ramp(body, 1, growth.y)?])
    }

    fn clues_to_stretch(&self, setting: &Setting) -> Clues {
        let movers = self.movers();
        let leaves = movers.iter().filter(|(mover, _)| mover.is_leaf());
        // A fixed leaf is a side light and keeps its size, unless it is alone or another has to slide over it.
        let is_fixed = |motion: &Option<Motion>| *motion == Some(Motion::Fixed);
        let all_grow = leaves.clone().all(|(_, motion)| is_fixed(motion))
            || leaves.clone().any(|(_, motion)| matches!(motion, Some(Motion::Slide(_))));
        let growing = leaves.filter(|(_, motion)| all_grow || !is_fixed(motion));
        let panes = self.lights().into_iter().filter(|light| light.is_glass());
        let panes = panes.map(|pane| if self.is_mirrored() { pane.mirrored(setting.size().x) } else { pane });
        let mut clues = Clues {
            size: setting.size(),
            figure: Figure::of(&setting.outline),
            leaves: growing.map(|(mover, _)| face(mover.bounds())).collect(),
            panes: panes.map(|pane| pane.bounds()).collect(),
            ..Clues::default()
        };
        let mesh =
            self.geometry.built().map(|built| built.mesh()).or_else(|| Some(&self.facts()?.parted.mesh));
        for (mesh, part) in mesh.iter().flat_map(|mesh| mesh.parts().iter().map(move |part| (mesh, part))) {
            if matches!(part.role, Role::Handle | Role::Hinge) {
                let pieces = mesh
                    .triangles_of(part)
                    .iter()
                    .map(|corners| face(corners.map(|corner| mesh.point(corner))));
                clues.hardware.extend(pieces);
            }
            if part.role == Role::Handle && self.kind() == Kind::Door {
                clues.handle = Some(face(part.vertices.clone().map(|index| mesh.point(index))).centre().y);
            }
        }
        clues
    }

    /// The one jamb of its standard frame that its leaves or sashes hang on or move to.
    pub fn hinge_side(&self) -> Option<Hand> {
        let of_swing = |swing: &jamb_kernel::Swing| {
            if swing.hinge.x < swing.closed.x { Hand::Left } else { Hand::Right }
        };
        let mut sides: Vec<Hand> = self.plan().symbol.swings.iter().map(of_swing).collect();
        if sides.is_empty() {
            let own = self.lights().into_iter().filter_map(|light| light.side);
            sides.extend(own.map(|side| if self.is_mirrored() { side.opposite() } else { side }));
        }
        sides.first().copied().filter(|&first| sides.iter().all(|&side| side == first))
    }
}
