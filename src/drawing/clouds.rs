//! Revision clouds round the doors and windows that differ from an older model.

use super::Sheets;
use super::plan::Bare;
use crate::{Diff, Drawing, DrawingOptions, Element, Highlight, Label, Status};
use glam::{DAffine2, DVec2};
use jamb_kernel::{Bounds, Contour, Segment};

/// How far a cloud stands off what it marks, and about how long each of its arcs is, in metres.
const MARGIN: f64 = 0.15;
const SCALLOP: f64 = 0.3;

/// Arcs round a rectangle.
fn cloud(bounds: Bounds) -> Contour {
    /// The tangent of a quarter of each arc's sweep.
    const BULGE: f64 = 0.5;
    /// The most arcs of one side.
    const MOST: f64 = 200.0;
    let corners = bounds.grown(MARGIN).corners();
    let side = |index: usize| {
        let (start, end) = (corners[index], corners[(index + 1) % corners.len()]);
        let count = (start.distance(end) / SCALLOP).round().clamp(1.0, MOST);
        let at = move |step: u32| start.lerp(end, f64::from(step) / count);
        (0..count as u32).map(move |step| Segment::bulged(at(step), at(step + 1), BULGE))
    };
    Contour::new((0..corners.len()).flat_map(side))
}

/// The cloud round an element's symbol and its opening, in a plan that `turn` leads to from the world.
fn cloud_round(element: &Element, turn: &DAffine2) -> Option<Contour> {
    let plan = element.description.plan();
    let bounds = plan.symbol.bounds().union(element.description.own_reveal().unwrap_or(Bounds::EMPTY));
    (!bounds.is_empty()).then(|| cloud(bounds).transformed(&(*turn * plan.transform)))
}

impl Diff {
    /// The [plans](crate::Model::plans) of the new model, with a cloud round each difference.
    pub fn plans(&self, options: &DrawingOptions) -> Vec<Drawing> {
        self.new.finished(self.bare_plans(options, options.map_coordinates), options)
    }

    /// The same on [sheets](crate::Model::plan_sheets).
    pub fn plan_sheets(&self, options: &DrawingOptions) -> Sheets {
        self.new.sheets_of(self.bare_plans(&options.clone().with_tags(true), false), options)
    }

    fn bare_plans(&self, options: &DrawingOptions, is_on_map: bool) -> Bare<'_> {
        /// The height of the word in the cloud of what is removed, in metres.
        const WORD: f64 = 0.15;
        let mut bare = self.new.bare_plans(options, is_on_map);
        for difference in self.differences() {
            let Some(element) = self.latest(difference) else { continue };
            let Some(cloud) = cloud_round(element, &bare.turn) else { continue };
            let is_removed = difference.status == Status::Removed;
            let is_only = bare.floors.len() == 1 && element.storey().is_none();
            for (floor, plan) in &mut bare.floors {
                let is_shown = match is_removed {
                    true => is_only || element.storey() == Some(floor.name),
                    false => floor.elements.iter().any(|own| own.key == element.key),
                };
                if is_shown {
                    let under = cloud.bounds().centre() - DVec2::Y * WORD / 2.0;
                    plan.labels.extend(
                        is_removed
                            .then(|| Label::new(format!("{} removed", difference.label), under, WORD, 0.0)),
                    );
                    plan.highlights.push(Highlight::cloud(element.global_id(), cloud.clone()));
                }
            }
        }
        bare
    }
}
