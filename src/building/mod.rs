//! What stands around the elements: storeys, hosts and openings, walls and columns.

mod index;
mod section;
mod site;
mod storey;

pub(crate) use index::Index;
pub(crate) use section::{Cut, Section, Sections};
pub(crate) use site::{Opening, Site};
pub(crate) use storey::{OnStorey, Storey};

use jamb_ifc::Ifc;
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub(crate) struct Building {
    /// The file that holds its walls. A catalogue has none.
    pub ifc: Option<Arc<Ifc>>,
    /// From the lowest up in a model, and as they are first named in a catalogue.
    pub storeys: Vec<Storey>,
}
