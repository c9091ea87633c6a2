//! Flipping. The other hand is a mirror image, and the other facing is that, turned half round in its wall.

use super::Flip;
use super::hole::Hole;
use super::pass::{Outcome, Pass, Subject};
use glam::{DAffine3, DVec3, dvec3};
use jamb_ifc::{Alteration, Warp};

/// The map that reverses the axes whose `signs` are negative, about `centre`.
fn reflection(centre: DVec3, signs: DVec3) -> DAffine3 {
    DAffine3::from_translation(centre) * DAffine3::from_scale(signs) * DAffine3::from_translation(-centre)
}

impl Subject<'_> {
    /// The middle of its outline in x, or that of its opening where its body is centred on that and not on its outline.
    fn middle_of_doorway(&self) -> f64 {
        /// Middles that are nearer are one, in metres.
        const SAME: f64 = 5e-4;
        let of_body = || {
            Some(self.description.stored_body().filter(|_| self.element.spec().is_none())?.face().centre().x)
        };
        let of_opening = self.setting.opening.map(|opening| opening.centre().x);
        let of_outline = self.setting.size().x / 2.0;
        let is_its = |middle: &f64| {
            (middle - of_outline).abs() > SAME && of_body().is_some_and(|own| (own - middle).abs() < SAME)
        };
        of_opening.filter(is_its).unwrap_or(of_outline)
    }
}

impl Pass<'_> {
    pub fn flip(&mut self, subject: &Subject<'_>, flip: Flip) -> Outcome {
        let is_mirrored = flip != Flip::Both;
        let is_turned = flip != Flip::Hand;
        let width = subject.setting.size().x;
        let wall = subject.depth();
        let centre = dvec3(subject.middle_of_doorway(), wall[0].midpoint(wall[1]), 0.0);
        let mirror = Warp::rigid(subject.in_world(reflection(centre, dvec3(-1.0, 1.0, 1.0))));
        let turn = if is_turned { reflection(centre, dvec3(-1.0, -1.0, 1.0)) } else { DAffine3::IDENTITY };

        let is_its_own = |hole: &Hole| !self.ifc.is_filled_by_another(hole.id, &subject.record.product);
        let hole = Hole::of(subject)
            .filter(is_its_own)
            .filter(|hole| hole.is_changed_by(is_mirrored, is_turned, wall));
        if let Some(hole) = &hole {
            hole.can_follow(subject)?;
            self.after_hole_changed(subject, Some(hole));
            for opening in hole.all().filter(|_| is_mirrored) {
                self.editor.warp_shape(opening, &mirror)?;
            }
        }
        if is_mirrored && subject.has_stored_entry() {
            self.mirror_entry(subject, hole.as_ref(), subject.in_world(turn))?;
        } else {
            if is_mirrored {
                let stale =
                    self.editor.reshape(&subject.record.product, &mirror, &Alteration::Mirror { width })?;
                self.log.stale(subject.element, stale);
            }
            if is_turned {
                self.displace(subject, hole.as_ref(), turn)?;
            }
        }
        if is_turned && subject.setting.wall.is_none() && self.ifc.host(&subject.record.product).is_some() {
            self.log
                .note(subject.element, "its host cannot be measured, so it is turned about its own frame");
        }
        let what = if flip == Flip::Both { "hand and facing" } else { flip.name() };
        self.log.shaped(subject.element, format_args!("{what} flipped"));
        Ok(())
    }
}
