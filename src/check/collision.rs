//! Swings that hit a wall, a column or another swing.

use crate::building::{Cut, Index, Section};
use crate::model::Floor;
use crate::polygon::{Area, difference, overlap};
use crate::{Code, Element, Finding, Model};
use glam::DVec2;
use jamb_kernel::Swing;
use rayon::prelude::*;

/// How far above the floor swings are tested, in metres: where a handle is.
const HEIGHT: f64 = 1.0;
/// How much of a thing a swing may cover, in square metres: a wall's corner that it clips.
const OVERLAP: f64 = 0.003;

/// A door, and what its leaves sweep.
struct Sweep<'a> {
    door: &'a Element,
    areas: Vec<Area>,
}

/// Each collision, with the door that it is said of.
pub(super) fn all(model: &Model) -> Vec<(&Element, Finding)> {
    let (floors, mut findings) = (model.floors(HEIGHT), Vec::new());
    for (floor, section) in floors.iter().zip(model.sections(&floors).levels) {
        let sweeps = Sweep::all(floor);
        let index = Index::of(sweeps.iter().map(|sweep| &sweep.areas[..]));
        findings.par_extend(sweeps.par_iter().flat_map_iter(|sweep| {
            let neighbours = index.near(&sweep.areas).into_iter().map(|place| &sweeps[place]);
            let found = [sweep.hit(model, &section), sweep.met(neighbours)];
            found.into_iter().flatten().map(|finding| (sweep.door, finding))
        }));
    }
    findings
}

impl<'a> Sweep<'a> {
    /// Of the doors that the floor's level cuts.
    fn all(floor: &Floor<'a>) -> Vec<Self> {
        let is_cut = |door: &&Element| {
            !door.is_type
                && door.description.heights().is_some_and(|[low, high]| (low..high).contains(&floor.level))
        };
        let of =
            |door: &'a Element| Self { door, areas: door.description.plan().swings().map(sector).collect() };
        floor
            .elements
            .iter()
            .copied()
            .filter(is_cut)
            .map(of)
            .filter(|sweep| !sweep.areas.is_empty())
            .collect()
    }

    fn hit(&self, model: &Model, section: &Section) -> Option<Finding> {
        // A wall need not have an opening where its door is.
        let free = difference(&self.areas, self.door.description.reveal().as_slice());
        let cuts: Vec<&Cut> = section.near(&free).collect();
        let covered =
            |pieces: &&[&Cut]| pieces.iter().map(|cut| overlap(&free, &cut.areas)).sum::<f64>() > OVERLAP;
        let obstacle = model
            .building
            .name_of(cuts.chunk_by(|a, b| a.obstacle.id == b.obstacle.id).find(covered)?[0].obstacle);
        Some(Finding::new(Code::SwingHitsWall, format_args!("its swing hits the {obstacle}")))
    }

    fn met<'b>(&self, mut neighbours: impl Iterator<Item = &'b Sweep<'b>>) -> Option<Finding> {
        let other = neighbours.find(|other| {
            !std::ptr::eq(other.door, self.door) && overlap(&self.areas, &other.areas) > OVERLAP
        })?;
        Some(Finding::new(Code::SwingsCollide, format_args!("its swing meets that of {}", other.door)))
    }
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
    use jamb_kernel::Bounds;

    #[test]
    fn a_swing_may_graze_a_wall_but_not_enter_it() {
        let swept = [sector(Swing::new(DVec2::ZERO, DVec2::X, DVec2::Y))];
        let wall = |x: f64| [vec![Bounds::new([x - 0.2, x], [-1.0, 2.0]).corners().to_vec()]];
        assert!(overlap(&swept, &wall(0.03)) == 0.0 && overlap(&swept, &wall(0.12)) > OVERLAP);
    }
}
