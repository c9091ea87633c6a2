//! One plan for each storey.

use super::{sheet, tags, walls};
use crate::building::{Section, Sections};
use crate::model::Floor;
use crate::{Basis, Drawing, DrawingOptions, Element, Figure, Label, Model};
use glam::DVec2;
use jamb_kernel::{Kind, Pen, Stroke};
use rayon::prelude::*;

/// The scale, unless another is asked for.
const SCALE: f64 = 100.0;
/// The smallest scale at which the chambers and mouldings of joinery can be read.
const DETAILED: f64 = 20.0;

impl Model {
    /// One plan for each storey that has something on it, from the lowest up.
    pub fn plans(&self, options: &DrawingOptions) -> Vec<Drawing> {
        // A model of one storey would otherwise make all its symbols on one thread.
        self.elements.par_iter().for_each(|element| _ = element.description.plan());
        let floors = self.floors(options.cut_height);
        let Sections { levels, notes } = self.sections(if options.walls { &floors } else { &[] });
        let plan = |(index, floor)| self.plan(floor, levels.get(index), options);
        let mut plans: Vec<Drawing> = floors.par_iter().enumerate().map(plan).collect();
        let is_wanted = |plan: &Drawing| !plan.figures.is_empty() || !plan.walls.is_empty() && self.is_whole;
        if plans.iter().any(is_wanted) {
            plans.retain(is_wanted)
        } else {
            plans.truncate(1)
        }
        plans.iter_mut().take(1).for_each(|plan| plan.warnings.clone_from(&notes));
        plans
    }

    fn plan(&self, floor: &Floor<'_>, section: Option<&Section>, options: &DrawingOptions) -> Drawing {
        let mut drawing = Drawing::new(floor.name, options.scale_or(SCALE));
        let has_walls = section.is_some_and(|section| section.areas().next().is_some());
        drawing.figures = floor
            .elements
            .par_iter()
            .map(|element| figure(element, floor.level, has_walls, drawing.scale))
            .collect();
        drawing.walls = section.map(|section| walls::drawn(section, &floor.elements)).unwrap_or_default();
        if options.tags {
            tags::add(&mut drawing, &floor.elements, options.unit);
        }
        drawing.figures.iter_mut().for_each(|figure| query(figure, drawing.scale));
        if options.title {
            sheet::add_title(&mut drawing, self.title());
        }
        drawing
    }
}

fn figure(element: &Element, level: f64, has_walls: bool, scale: f64) -> Figure {
    /// How far a sill must be over the cut for its window to be dashed, in metres. One at the very
    /// height that was asked for is not.
    const OVERHEAD: f64 = 0.001;
    let (description, plan) = (&element.description, element.description.plan());
    let mut symbol = (scale <= DETAILED)
        .then(|| description.detailed_plan())
        .flatten()
        .unwrap_or_else(|| plan.symbol.clone());
    if element.kind() == Kind::Window && !symbol.strokes.is_empty() {
        // The wall under a window is seen beyond the cut.
        if has_walls
            && description.has_wall()
            && let Some(reveal) = description.own_reveal()
        {
            symbol.strokes.extend(reveal.corners().chunks(2).map(|side| Stroke::polyline(Pen::Mark, side)));
        }
        if !element.is_type && description.heights().is_some_and(|[low, _]| low > level + OVERHEAD) {
            symbol.strokes.iter_mut().for_each(|stroke| stroke.pen = Pen::Dashed);
        }
    }
    let mut figure = Figure::new(&element.global_id, element.label(), element.kind(), symbol, plan.transform);
    figure.is_inferred = plan.basis == Some(Basis::Inferred);
    figure
}

/// A question mark in each swing that is inferred.
fn query(figure: &mut Figure, scale: f64) {
    /// Its height on paper, in metres: that of small print.
    const HEIGHT: f64 = 0.002;
    /// How far out from the hinge it stands, as a share of the leaf's width.
    const OUT: f64 = 0.6;
    let height = HEIGHT * scale;
    for swing in figure.symbol.swings.iter().filter(|_| figure.is_inferred) {
        let middle = figure.transform.transform_point2(swing.hinge.lerp(swing.arc().at(0.5), OUT));
        figure.labels.push(Label::new("?", middle - DVec2::Y * height / 2.0, height, 0.0));
    }
}
