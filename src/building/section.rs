//! Walls, curtain walls and columns, cut level.

use super::{Building, Index, Reach};
use crate::polygon::{Area, difference};
use jamb_ifc::{Body, Ifc, Obstacle};
use jamb_kernel::parallel::*;
use jamb_recognition::measure::{View, enclosed, section};

/// All that is cut at one level: walls with their projections and less their openings, piece by piece.
pub(crate) struct Section {
    areas: Vec<Area>,
    index: Index,
}

pub(crate) struct Sections {
    /// One for each level that was asked for.
    pub levels: Vec<Section>,
    /// A note for each obstacle that cannot be read.
    pub notes: Vec<String>,
}

impl Section {
    fn new(areas: Vec<Area>) -> Self {
        Self { index: Index::of(areas.chunks(1).map(Reach::level)), areas }
    }

    pub fn areas(&self) -> impl Iterator<Item = &Area> {
        self.areas.iter()
    }

    /// The pieces that may meet `areas`, in the order of the file.
    pub fn near(&self, areas: &[Area]) -> impl Iterator<Item = &Area> + use<'_> {
        self.index.near(Reach::level(areas)).into_iter().map(|place| &self.areas[place])
    }
}

impl Building {
    /// Cuts it at each of these heights. With none, no wall is read.
    pub fn sections(&self, levels: &[f64]) -> Sections {
        let of_all = |ifc: &Ifc| -> Vec<_> {
            ifc.obstacles().into_par_iter().map(|obstacle| cuts(ifc, obstacle, levels)).collect()
        };
        let (mut all, mut notes) = (levels.iter().map(|_| Vec::new()).collect::<Vec<_>>(), Vec::new());
        for result in self.ifc.as_deref().filter(|_| !levels.is_empty()).map(of_all).unwrap_or_default() {
            match result {
                Ok(cuts) => cuts.into_iter().for_each(|(level, cut)| all[level].extend(cut)),
                Err(note) => notes.push(note),
            }
        }
        Sections { levels: all.into_iter().map(Section::new).collect(), notes }
    }
}

/// An obstacle's cuts, each with the index of its level, or else why it cannot be read.
fn cuts(ifc: &Ifc, obstacle: Obstacle, levels: &[f64]) -> Result<Vec<(usize, Vec<Area>)>, String> {
    let view = |body: Body| View::of(&body.shape.mesh, &body.transform);
    // A wall whose clipping fails is still worth drawing whole.
    let body = |id: u64| ifc.world_body(id, false).or_else(|_| ifc.world_body(id, true));
    let solid = body(obstacle.id).map_err(|fault| {
        format!("the {} {:?} is left out of the plan: {fault}", obstacle.noun, ifc.name_of(obstacle.id))
    })?;
    let Some(solid) = solid.map(view) else { return Ok(Vec::new()) };
    let views = |ids: Vec<u64>| ids.into_iter().filter_map(|id| body(id).ok()?).map(view);
    let solids: Vec<View> = [solid].into_iter().chain(views(ifc.projections_of(obstacle.id))).collect();
    let openings: Vec<View> = views(ifc.openings_in(obstacle.id)).collect();
    let cut = |z: f64| {
        let whole: Vec<Area> = solids.iter().flat_map(|solid| areas_at(solid, z)).collect();
        let taken: Vec<Area> = openings.iter().flat_map(|opening| areas_at(opening, z)).collect();
        if taken.is_empty() { whole } else { difference(&whole, &taken) }
    };
    let bounds: Vec<_> = solids.iter().map(View::bounds).collect();
    let crossed = levels
        .iter()
        .enumerate()
        .filter(|(_, z)| bounds.iter().any(|[low, high]| (low.z..high.z).contains(z)));
    Ok(crossed.map(|(level, &z)| (level, cut(z))).collect())
}

pub(super) fn areas_at(solid: &View, z: f64) -> Vec<Area> {
    solid.parts().flat_map(|part| enclosed(&section(part, z))).collect()
}
