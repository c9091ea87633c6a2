//! One plan for each storey.

use super::sheet::{self, North};
use super::{swings, tags, walls};
use crate::building::{Section, Sections};
use crate::model::Floor;
use crate::{Basis, Check, Drawing, DrawingOptions, Element, Figure, Label, Model};
use glam::{DAffine2, DVec2};
use jamb_kernel::parallel::*;
use jamb_kernel::{Kind, Pen, Stroke};

/// The scale, unless another is asked for.
const SCALE: f64 = 100.0;
/// The smallest scale at which the chambers and mouldings of joinery can be read.
const DETAILED: f64 = 20.0;

/// The plans without their text, which depends on the scale.
pub(super) struct Bare<'a> {
    pub floors: Vec<(Floor<'a>, Drawing)>,
    /// From the world to them.
    pub turn: DAffine2,
}

impl Model {
    /// One plan for each storey that has something on it, from the lowest up.
    pub fn plans(&self, options: &DrawingOptions) -> Vec<Drawing> {
        self.finished(self.bare_plans(options, options.map_coordinates), options)
    }

    pub(super) fn finished(&self, Bare { floors, turn }: Bare<'_>, options: &DrawingOptions) -> Vec<Drawing> {
        let finish = |(floor, mut plan): (Floor<'_>, Drawing)| {
            self.annotate(&floor, &mut plan, &turn, options);
            if options.title {
                sheet::add_title(&mut plan, self.title(), Some(self.north(&turn)), options.unit);
            }
            plan
        };
        floors.into_par_iter().map(finish).collect()
    }

    /// Whether it has a map conversion, which [`DrawingOptions::map_coordinates`] applies.
    pub fn is_on_a_map(&self) -> bool {
        self.map_conversion().is_some()
    }

    pub(super) fn bare_plans(&self, options: &DrawingOptions, is_on_map: bool) -> Bare<'_> {
        // A model of one storey would otherwise make all its symbols on one thread.
        self.elements.par_iter().for_each(|element| _ = element.description.plan());
        if options.tags {
            self.register();
        }
        let floors = self.floors(options.cut_height);
        let Sections { levels, notes } = self.sections(if options.walls { &floors } else { &[] });
        let drawn = |(index, floor)| {
            let mut drawing = plan(&floor, levels.get(index), options.scale_or(SCALE));
            drawing.figures.iter_mut().for_each(|figure| swings::restyle(&mut figure.symbol, options));
            (floor, drawing)
        };
        let mut floors: Vec<_> = floors.into_par_iter().enumerate().map(drawn).collect();
        let is_wanted =
            |(_, plan): &(_, Drawing)| !plan.figures.is_empty() || !plan.walls.is_empty() && self.is_whole;
        if floors.iter().any(is_wanted) {
            floors.retain(is_wanted)
        } else {
            floors.truncate(1)
        }
        floors.iter_mut().take(1).for_each(|(_, plan)| plan.warnings.clone_from(&notes));
        let square =
            || options.square.then(|| DAffine2::from_angle(-slant(floors.iter().map(|floor| &floor.1))));
        let turn = is_on_map.then(|| Some(self.map_conversion()?.affine())).flatten().or_else(square);
        turn.iter().for_each(|turn| floors.iter_mut().for_each(|(_, plan)| plan.transform(turn)));
        Bare { floors, turn: turn.unwrap_or_default() }
    }

    pub(super) fn annotate(
        &self,
        floor: &Floor<'_>,
        plan: &mut Drawing,
        turn: &DAffine2,
        options: &DrawingOptions,
    ) {
        plan.figures
            .iter_mut()
            .zip(&floor.elements)
            .for_each(|(figure, element)| query(figure, element, plan.scale));
        if options.tags {
            tags::add(self, floor, plan, turn, options.unit);
        }
    }

    pub(super) fn north(&self, turn: &DAffine2) -> North {
        let stated = self.building.ifc.as_ref().and_then(|ifc| ifc.north());
        North {
            direction: turn.transform_vector2(stated.unwrap_or(DVec2::Y)).normalize(),
            is_stated: stated.is_some(),
        }
    }
}

impl Check<'_> {
    /// The model's [plans](Model::plans), with the clashes and the floors that were tested.
    pub fn plans(&self, options: &DrawingOptions) -> Vec<Drawing> {
        self.model().finished(self.bare_plans(options, options.map_coordinates), options)
    }

    /// The same on [sheets](Model::plan_sheets).
    pub fn plan_sheets(&self, options: &DrawingOptions) -> super::Sheets {
        let mut bare = self.bare_plans(&options.clone().with_tags(true), false);
        self.add_obstacles(&mut bare);
        self.model().sheets_of(bare, options)
    }

    /// As [`plans`](Self::plans), with the obstacles.
    pub(crate) fn plans_of_report(&self, options: &DrawingOptions) -> Vec<Drawing> {
        let mut bare = self.bare_plans(options, false);
        self.add_obstacles(&mut bare);
        self.model().finished(bare, options)
    }

    fn bare_plans(&self, options: &DrawingOptions, is_on_map: bool) -> Bare<'_> {
        let mut bare = self.model().bare_plans(options, is_on_map);
        for (floor, plan) in &mut bare.floors {
            for (element, figure) in floor.elements.iter().zip(&plan.figures).take(floor.own) {
                let place = self
                    .model()
                    .elements()
                    .element_offset(element)
                    .filter(|_| element.description.own_reveal().is_some());
                plan.highlights
                    .extend(place.into_iter().flat_map(|place| self.highlights(place, &figure.transform)));
            }
        }
        bare
    }
}

fn plan(floor: &Floor<'_>, section: Option<&Section>, scale: f64) -> Drawing {
    let mut drawing = Drawing::new(floor.name, scale);
    let has_walls = section.is_some_and(|section| section.areas().next().is_some());
    drawing.figures =
        floor.elements.par_iter().map(|element| figure(element, floor.level, has_walls, scale)).collect();
    drawing.walls = section.map(|section| walls::drawn(section, &floor.elements)).unwrap_or_default();
    drawing
}

/// The angle from the axes, within 45 degrees, that the greatest length of walls and elements has.
fn slant<'a>(plans: impl Iterator<Item = &'a Drawing> + Clone) -> f64 {
    /// Directions in a quarter turn that are told apart: half a degree each.
    const BINS: f64 = 180.0;
    let sides = plans
        .clone()
        .flat_map(|plan| plan.walls.iter().flatten())
        .flat_map(|contour| contour.segments())
        .map(|side| side.end() - side.start());
    let mut sums = [DVec2::ZERO; BINS as usize];
    for side in sides.chain(plans.flat_map(|plan| &plan.figures).map(|figure| figure.transform.x_axis)) {
        // At four times their angle, directions that are square to each other agree.
        let angle = 4.0 * side.to_angle();
        sums[(angle / std::f64::consts::TAU * BINS).round().rem_euclid(BINS) as usize] +=
            DVec2::from_angle(angle) * side.length();
    }
    sums.into_iter().max_by(|a, b| a.length().total_cmp(&b.length())).map_or(0.0, |sum| sum.to_angle() / 4.0)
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
    let mut figure = Figure::new(&element.global_id, element.title(), element.kind(), symbol, plan.transform);
    figure.is_inferred = plan.basis == Some(Basis::Inferred);
    figure.is_unknown = !figure.symbol.strokes.is_empty() && description.lacks_swing();
    figure
}

/// A question mark in each swing that is inferred, and a word beside a door whose swing is unknown.
fn query(figure: &mut Figure, element: &Element, scale: f64) {
    /// Its height on paper, in metres: that of small print.
    const HEIGHT: f64 = 0.002;
    /// How far out from the hinge it stands, as a share of the leaf's width.
    const OUT: f64 = 0.6;
    let height = HEIGHT * scale;
    if let Some(reveal) = figure.is_unknown.then(|| element.description.own_reveal()).flatten() {
        let along =
            figure.transform.x_axis * (figure.transform.x_axis.x + 0.01 * figure.transform.x_axis.y).signum();
        let middle = figure.transform.transform_point2(reveal.centre().with_y(reveal.max.y + height));
        figure.labels.push(Label::new(
            "swing?",
            middle - along.perp() * 0.35 * height,
            0.7 * height,
            along.to_angle(),
        ));
    }
    for swing in figure.symbol.swings.iter().filter(|_| figure.is_inferred) {
        let middle = figure.transform.transform_point2(swing.hinge.lerp(swing.arc().at(0.5), OUT));
        figure.labels.push(Label::new("?", middle - DVec2::Y * height / 2.0, height, 0.0));
    }
}

#[cfg(test)]
#[test]
fn the_longest_walls_give_the_slant() {
    let wall = |length: f64, angle: f64| {
        vec![
            jamb_kernel::Contour::rectangle(jamb_kernel::Bounds::new([0.0, length], [0.0, 0.2]))
                .transformed(&DAffine2::from_angle(angle)),
        ]
    };
    let mut plan = Drawing::new("", SCALE);
    plan.walls = vec![wall(5.0, 0.3), wall(5.0, 0.3 + std::f64::consts::FRAC_PI_2), wall(8.0, 0.0)];
    assert!((slant([&plan].into_iter()) - 0.3).abs() < 1e-9);
}
