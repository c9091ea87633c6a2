//! Walls, curtain walls and columns, cut level.

use crate::measure::{Area, View, difference, enclosed, section};
use jamb_ifc::{Body, Ifc, Obstacle};
use rayon::prelude::*;

/// One obstacle's section at one level, with its openings taken out.
pub(crate) struct Cut {
    pub obstacle: Obstacle,
    pub areas: Vec<Area>,
}

/// The cuts at each of these heights, and a note for each obstacle that cannot be read.
pub(crate) fn cuts(ifc: &Ifc, levels: &[f64]) -> (Vec<Vec<Cut>>, Vec<String>) {
    let view = |body: Body| View::of(&body.shape.mesh, &body.transform);
    let cut = |obstacle: Obstacle| {
        // A wall whose clipping fails is still worth drawing whole.
        let body = |id: u64| ifc.world_body(id, false).or_else(|_| ifc.world_body(id, true));
        let solid = body(obstacle.id).map_err(|fault| {
            format!("the {} {:?} is left out of the plan: {fault}", obstacle.noun, ifc.name_of(obstacle.id))
        })?;
        let Some(solid) = solid.map(view) else { return Ok(Vec::new()) };
        let [low, high] = solid.bounds();
        let openings: Vec<View> =
            ifc.openings_in(obstacle.id).into_iter().filter_map(|id| body(id).ok()?).map(view).collect();
        let at = |view: &View, z: f64| {
            view.parts().flat_map(|part| enclosed(&section(part, z))).collect::<Vec<_>>()
        };
        let crossed =
            levels.iter().enumerate().filter(|(_, z)| (low.z..high.z).contains(z)).map(|(index, &z)| {
                let (whole, taken) =
                    (at(&solid, z), openings.iter().flat_map(|opening| at(opening, z)).collect::<Vec<_>>());
                (
                    index,
                    Cut {
                        obstacle,
                        areas: if taken.is_empty() { whole } else { difference(&whole, &taken) },
                    },
                )
            });
        Ok(crossed.collect())
    };
    let (mut all, mut notes) = (levels.iter().map(|_| Vec::new()).collect::<Vec<_>>(), Vec::new());
    for result in ifc.obstacles().into_par_iter().map(cut).collect::<Vec<Result<Vec<_>, String>>>() {
        match result {
            Ok(cuts) => cuts.into_iter().for_each(|(index, cut)| all[index].push(cut)),
            Err(note) => notes.push(note),
        }
    }
    (all, notes)
}
