//! Doors whose swings meet.

use super::{Context, Found, Other};
use crate::Code;
use crate::building::{Index, Reach};
use crate::polygon::{Area, intersection};
use glam::DVec2;
use jamb_kernel::parallel::*;
use jamb_kernel::{Contour, Swing};

/// How much two swings may share, in square metres: a hand's breadth each way.
const OVERLAP: f64 = 0.01;
/// How much of their heights they must share, in metres.
const HEIGHT: f64 = 0.3;

/// One finding for each pair, on the place of the later door. Only those that are `placed` soundly count.
pub(super) fn all<'a>(context: &Context<'a>, placed: &[bool]) -> Vec<(usize, Found<'a>)> {
    let doors = context.model.elements();
    let swept = |(door, &is_placed): (&crate::Element, &bool)| {
        door.description.plan().swings().filter(|_| is_placed && !door.is_type).map(sector).collect()
    };
    let areas: Vec<Vec<Area>> = doors.par_iter().zip(placed).map(swept).collect();
    let reaches: Vec<Reach<'_>> =
        doors.iter().zip(&areas).map(|(door, areas)| door.description.reach(areas)).collect();
    let index = Index::of(reaches.iter().copied());
    let met = |place: usize, other: usize| {
        let door = &doors[place];
        let [own, others] = [place, other].map(|at| reaches[at].heights);
        let is_earlier = doors[other].key < door.key;
        let shared = (is_earlier && own[1].min(others[1]) - own[0].max(others[0]) > HEIGHT)
            .then(|| intersection(&areas[place], &areas[other]))?;
        let area = shared.iter().map(|area| Contour::polygon(&area[0])).find(|area| area.area() > OVERLAP)?;
        let (area, message) = (
            area.transformed(&door.description.plan().transform.inverse()),
            format!("its swing meets that of the {}", context.name(&doors[other])),
        );
        Some((
            place,
            Found {
                open: 0.6,
                ..Found::new(Code::SwingsCollide, message, Other::Element(&doors[other]), area)
            },
        ))
    };
    /// More on one door say nothing new.
    const MOST: usize = 4;
    (0..doors.len())
        .into_par_iter()
        .flat_map_iter(|place| {
            index.near(reaches[place]).into_iter().filter_map(move |other| met(place, other)).take(MOST)
        })
        .collect()
}

/// What a leaf sweeps, less a margin all round.
fn sector(swing: Swing) -> Area {
    /// How far a swing may graze things, in metres: a leaf's thickness, by which symbols differ.
    const GRAZE: f64 = 0.04;
    /// The least that an arc's length is taken to be, in metres, so that its margins leave some of it.
    const SHORTEST: f64 = 0.2;
    /// The chords along the rim. They stray 2 mm from a quarter circle of a metre.
    const CHORDS: u32 = 12;
    let (arc, inward) =
        (swing.arc(), (swing.closed + swing.open - 2.0 * swing.hinge) / swing.radius() * GRAZE);
    let margin = 2.0 * GRAZE / arc.length().max(SHORTEST);
    let rim = (0..=CHORDS).map(|step| {
        let along = margin + (1.0 - 2.0 * margin) * f64::from(step) / f64::from(CHORDS);
        swing.hinge.lerp(arc.at(along), 1.0 - GRAZE / swing.radius())
    });
    let mut ring: Vec<DVec2> = rim.chain([swing.hinge + 2.0 * inward]).collect();
    if arc.sweep() < 0.0 {
        ring.reverse();
    }
    vec![ring]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::polygon::overlap;
    use jamb_kernel::Bounds;

    #[test]
    fn a_swing_may_graze_a_wall_but_not_enter_it() {
        let swept = [sector(Swing::new(DVec2::ZERO, DVec2::X, DVec2::Y))];
        let wall = |x: f64| [vec![Bounds::new([x - 0.2, x], [-1.0, 2.0]).corners().to_vec()]];
        assert!(overlap(&swept, &wall(0.03)) == 0.0 && overlap(&swept, &wall(0.12)) > OVERLAP);
    }
}
