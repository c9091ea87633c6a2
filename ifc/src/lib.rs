//! IFC files to doors, windows and their explicit shapes, and back.
//!
//! Opening a file only finds where its records are. Each is parsed when it is asked for, and all
//! that comes out is in metres and radians. This crate serves `jamb`, which is the one to depend on.

mod assembly;
mod bonsai;
mod combination;
mod container;
mod error;
mod geometry;
mod grid;
mod hosts;
pub mod letters;
pub mod limits;
mod material;
mod members;
mod parameters;
mod placement;
mod product;
mod project;
mod property;
mod relations;
mod representation;
mod rules;
mod schema;
mod seal;
mod shape;
mod space;
mod spatial;
mod step;
mod stored;
mod style;
mod things;
mod units;
mod void;
mod write;
mod xml;

pub use container::decode_text;
pub use error::{Fault, ReadError};
pub use geometry::Curve;
pub use grid::GridLine;
pub use product::Product;
pub use project::{MapConversion, Project};
pub use property::Property;
pub use rules::Rule;
pub use shape::{Body, Shape};
pub use space::Space;
pub use spatial::{Obstacle, Storey};

pub use things::Thing;
pub use write::{Change, Fit, LibraryType, Occurrence, Schema, global_id, write_library};
#[doc(hidden)]
pub use {
    bonsai::bonsai_spec,
    stored::Stored,
    write::{Alteration, Datum, Editor, Growth, Newcomer, Revised, Statement, Warp},
    write::{Form, Fragment, Library, NewOccurrence, NewType, Triangles, View},
};

use relations::Relations;
use step::Step;
use units::Units;

/// The number of a record.
pub type Id = u64;

/// An open IFC file. It can be read from many threads at once.
pub struct Ifc {
    step: Step,
    units: Units,
    tolerance: f64,
    /// Whether the text is the file's own, and not made from ifcXML.
    is_step: bool,
    relations: Relations,
    shapes: shape::Cache,
    hosts: hosts::Hosts,
    combinations: combination::Combinations,
    looks: style::Cache,
    around: spatial::Cache,
    seals: seal::Cache,
}

impl Ifc {
    /// Opens STEP text, ifcXML or a zip archive of either. Curves are followed within `tolerance`.
    pub fn read(bytes: impl AsRef<[u8]> + Send + 'static, tolerance: f64) -> Result<Self, ReadError> {
        let (text, is_step) = container::unpack(bytes::Bytes::from_owner(bytes))?;
        let mut step = Step::scan(text)?;
        let (units, repair) = Units::of(&step);
        step.repairs.extend(repair);
        let ifc = Self {
            step,
            units,
            tolerance,
            is_step,
            relations: Relations::default(),
            shapes: shape::Cache::default(),
            hosts: hosts::Hosts::default(),
            combinations: combination::Combinations::default(),
            looks: style::Cache::default(),
            around: spatial::Cache::default(),
            seals: seal::Cache::default(),
        };
        // Each of these is one pass that nearly every run needs, so they go side by side.
        jamb_kernel::parallel::join(|| ifc.index_common_links(), || ifc.has_styled_faces());
        Ok(ifc)
    }

    /// The schema that the file names, in capitals.
    pub fn schema(&self) -> &str {
        &self.step.schema
    }

    /// Whether jamb wrote it from a catalogue or from entries.
    #[doc(hidden)]
    pub fn is_own_library(&self) -> bool {
        self.header_has(&format!("'{}", write::SYSTEM))
    }

    fn header_has(&self, text: &str) -> bool {
        /// The description and the file's name come first, and lie within so many bytes.
        const START: usize = 8192;
        let start = &self.step.text[..self.step.text.len().min(START)];
        let end = memchr::memmem::find(start, b"ENDSEC").unwrap_or(start.len());
        memchr::memmem::find(&start[..end], text.as_bytes()).is_some()
    }

    /// The file's length unit, in metres.
    pub fn unit(&self) -> f64 {
        self.units.length
    }

    /// The most triangles that its doors and windows may have together.
    pub fn triangle_limit(&self) -> usize {
        limits::MODEL_TRIANGLES
            .saturating_add(self.step.text.len().saturating_mul(limits::TRIANGLES_PER_BYTE))
    }

    /// Each kind of flaw in the file that was read past, once.
    pub fn repairs(&self) -> &[String] {
        &self.step.repairs
    }
}

impl std::fmt::Debug for Ifc {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Ifc").field("schema", &self.schema()).finish_non_exhaustive()
    }
}
