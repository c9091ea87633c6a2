//! One plan for each storey.

use super::symbol::{own_reveal, placed, reveal, straightened};
use super::{sheet, tags, walls};
use crate::measure::{Area, breadth, difference, intersection, joined, overlap};
use crate::{Drawing, DrawingOptions, Element, Figure, Model};
use glam::dvec2;
use jamb_kernel::{Bounds, Kind, Pen, Stroke};
use rayon::prelude::*;

/// Walls that miss each other by less are joined, in metres.
const JOINT: f64 = 0.03;

/// The elements of one plan, and the world z at which it is cut.
pub(crate) struct Floor<'a> {
    pub name: String,
    pub level: f64,
    pub elements: Vec<&'a Element>,
}

impl Element {
    /// The world z of its outline's bottom and top.
    pub(crate) fn heights(&self) -> Option<[f64; 2]> {
        let profile = self.profile();
        let [low, high] = [f64::min, f64::max].map(|pick| profile.iter().map(|corner| corner.z).reduce(pick));
        low.zip(high).map(Into::into)
    }
}

impl Model {
    /// The selected storeys, and last a floor for what is on none.
    pub(crate) fn floors(&self, cut_height: f64) -> Vec<Floor<'_>> {
        let rest = if self.elements.iter().all(Element::is_type) || self.storeys.is_empty() {
            self.title()
        } else {
            "Types"
        };
        let levels = self.storeys.iter().map(|storey| (&*storey.0, storey.1)).chain([(rest, 0.0)]);
        let mut floors: Vec<_> =
            levels.map(|(name, level)| Floor { name: name.into(), level, elements: Vec::new() }).collect();
        for element in &self.elements {
            floors[element.storey.as_ref().map_or(self.storeys.len(), |storey| storey.0)]
                .elements
                .push(element);
        }
        floors.pop_if(|last| last.elements.is_empty() && !self.storeys.is_empty());
        floors.retain(|floor| self.options.selects_storey(&floor.name));
        for floor in &mut floors {
            // Where hardly a door stands at the storey's elevation, that is not the level of its floor.
            let doors = floor.elements.iter().filter(|element| element.kind() == Kind::Door);
            let mut feet: Vec<f64> = doors.filter_map(|door| Some(door.heights()?[0])).collect();
            feet.sort_by(f64::total_cmp);
            if 4 * feet.iter().filter(|foot| (*foot - floor.level).abs() < 0.3).count() < feet.len() {
                floor.level = feet[(feet.len() - 1) / 2];
            }
            // Off the round number, where sills and wall tops lie.
            floor.level += cut_height - 3e-4;
        }
        floors
    }

    /// One plan for each storey that has something on it, from the lowest up.
    pub fn plans(&self, options: &DrawingOptions) -> Vec<Drawing> {
        self.elements.par_iter().for_each(|element| _ = element.plan_symbol());
        let floors = self.floors(options.cut_height);
        let levels: Vec<f64> = floors.iter().map(|floor| floor.level).collect();
        let (mut cuts, notes) = self
            .ifc
            .as_ref()
            .filter(|_| options.walls)
            .map(|ifc| walls::cuts(ifc, &levels))
            .unwrap_or_default();
        cuts.resize_with(floors.len(), Vec::new);
        let areas = cuts.into_par_iter().map(|cuts| cuts.into_iter().flat_map(|cut| cut.areas).collect());
        let mut plans: Vec<Drawing> =
            floors.par_iter().zip(areas).map(|(floor, areas)| self.plan(floor, areas, options)).collect();
        let is_wanted = |plan: &Drawing| !plan.figures.is_empty() || !plan.walls.is_empty() && self.is_whole;
        if plans.iter().any(is_wanted) {
            plans.retain(is_wanted)
        } else {
            plans.truncate(1)
        }
        plans.iter_mut().take(1).for_each(|plan| plan.warnings.clone_from(&notes));
        plans
    }

    fn plan(&self, floor: &Floor<'_>, mut walls: Vec<Area>, options: &DrawingOptions) -> Drawing {
        let mut drawing = Drawing::new(&floor.name, options.scale_or(100.0));
        let has_walls = !walls.is_empty();
        drawing.figures =
            floor.elements.iter().map(|element| figure(element, floor.level, has_walls)).collect();
        let extents: Vec<Bounds> = walls.iter().map(|area| Bounds::of(area[0].iter().copied())).collect();
        let reveals: Vec<Area> = floor
            .elements
            .iter()
            .filter(|_| options.walls)
            .flat_map(|element| openings(element, &walls, &extents))
            .collect();
        // A catalogue has no walls of its own, so an element that gives a wall gets a stub on either side.
        let hosted = floor.elements.iter().filter(|element| {
            self.ifc.is_none()
                && options.walls
                && element.setting().is_some_and(|setting| setting.wall.is_some())
        });
        let stub = |reveal: Bounds| Bounds {
            min: reveal.min - dvec2(0.25, 0.0),
            max: reveal.max + dvec2(0.25, 0.0),
        };
        walls.extend(hosted.filter_map(|element| Some(placed(element, stub(own_reveal(element)?)))));
        let opened = difference(&joined(&walls, JOINT), &reveals);
        // Slivers are what an opening leaves of a wall's skin, and small holes are badly mitred joints.
        let rings = |area: &Area| {
            area.iter()
                .enumerate()
                .filter(|(index, ring)| {
                    *index == 0 || breadth(ring) > if ring.len() < 4 { 0.12 } else { JOINT }
                })
                .map(|(_, ring)| straightened(ring))
                .collect()
        };
        drawing.walls = opened.iter().filter(|area| breadth(&area[0]) > 0.003).map(rings).collect();
        if options.tags {
            tags::add(&mut drawing, &floor.elements, options.unit);
        }
        if options.title {
            sheet::add_title(&mut drawing, self.title());
        }
        drawing
    }
}

/// What an element takes out of the walls. One that has no host opens the wall that it stands in.
fn openings(element: &Element, walls: &[Area], extents: &[Bounds]) -> Vec<Area> {
    let (Some(own), Some(reveal)) = (own_reveal(element), reveal(element)) else { return Vec::new() };
    let mut openings = vec![reveal];
    if element.setting().is_some_and(|setting| setting.wall.is_none()) {
        let strip =
            [placed(element, Bounds { min: own.min - dvec2(0.0, 0.5), max: own.max + dvec2(0.0, 0.5) })];
        let (reach, along) =
            (Bounds::of(strip[0][0].iter().copied()), element.plan_symbol().transform.x_axis);
        let near = walls
            .chunks(1)
            .zip(extents)
            .filter(|(_, extent)| extent.meets(reach))
            .flat_map(|(wall, _)| intersection(wall, &strip));
        let spans = |piece: &Area| {
            Bounds::of(piece[0].iter().map(|corner| dvec2(corner.dot(along), 0.0))).size().x
                > 0.9 * own.size().x
        };
        let pierced: Vec<Area> = near
            .filter(|piece| {
                spans(piece) && overlap(std::slice::from_ref(piece), &openings) > 0.005 * own.size().x
            })
            .collect();
        openings.extend(pierced);
    }
    openings
}

fn figure(element: &Element, level: f64, has_walls: bool) -> Figure {
    let plan = element.plan_symbol();
    let mut symbol = plan.symbol.clone();
    if element.kind() == Kind::Window {
        // The wall under a window is seen beyond the cut.
        let reveal = own_reveal(element)
            .filter(|_| has_walls && element.setting().is_some_and(|setting| setting.wall.is_some()));
        let corners = reveal.filter(|_| !symbol.strokes.is_empty()).map(|reveal| reveal.corners());
        symbol.strokes.extend(
            corners
                .iter()
                .flat_map(|corners| corners.chunks(2))
                .map(|side| Stroke::polyline(Pen::Mark, side)),
        );
        if !element.is_type && element.heights().is_some_and(|[low, _]| low > level + 0.001) {
            symbol.strokes.iter_mut().for_each(|stroke| stroke.pen = Pen::Dashed);
        }
    }
    Figure::new(&element.global_id, element.label(), element.kind(), symbol, plan.transform)
}
