//! What stands around the elements: storeys, hosts and openings, walls and columns.

mod index;
mod rooms;
mod section;
mod site;
mod storey;
mod surroundings;
pub(crate) mod zone;

pub(crate) use index::{Index, Reach};
pub use rooms::Room;
pub(crate) use rooms::{Doorway, Rooms, Volume};
pub(crate) use section::{Section, Sections};
pub(crate) use site::{Opening, Site};
pub(crate) use storey::{FINISH, OnStorey, Storey};

pub(crate) use surroundings::{Open, Solid, Surroundings};

use jamb_ifc::Ifc;
use std::sync::{Arc, OnceLock};

#[derive(Clone, Default)]
pub(crate) struct Building {
    /// The file that holds its walls. A catalogue has none.
    pub ifc: Option<Arc<Ifc>>,
    /// From the lowest up in a model, and as they are first named in a catalogue.
    pub storeys: Vec<Storey>,
    rooms: Arc<OnceLock<rooms::Rooms>>,
    surroundings: Arc<OnceLock<Surroundings>>,
}

impl Building {
    pub fn new(ifc: &Arc<Ifc>, storeys: Vec<Storey>) -> Self {
        Self { ifc: Some(ifc.clone()), storeys, ..Self::default() }
    }
}

impl std::fmt::Debug for Building {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Building").field("storeys", &self.storeys).finish_non_exhaustive()
    }
}

/// What is in `cell`, made outside it: a thread that waited for the cell could be one that the making needs.
pub(crate) fn once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let made = make();
        cell.get_or_init(|| made)
    })
}
