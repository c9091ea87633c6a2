//! What can be asked for. Start from `default()` and set the fields that matter, directly or by `with_*`.

mod drawing;
mod limits;
mod wording;

pub use drawing::{DrawingOptions, Paper};
pub use limits::Limit;
pub use wording::{Mention, Wording};

use crate::{Error, Unit};
use jamb_export::glb::Nodes;
use jamb_kernel::{DEFAULT_TOLERANCE, Detail, Kind, Preference, Thermal};
use std::path::PathBuf;
use std::sync::Arc;

jamb_kernel::named! {
    /// Where plan symbols come from.
    #[derive(Default)]
    Symbols {
        /// The exporter's symbol where it holds a swing, and otherwise a generated one.
        #[default]
        Auto = "auto",
        /// Always generated from the operation.
        Generated = "generated",
        /// Always the exporter's. An element that has none is drawn as its section, with no swing.
        Stored = "stored",
    }
}

/// Is told, from any thread, how many elements are read, and of how many.
#[derive(Clone)]
pub struct Progress(pub(crate) Arc<dyn Fn(usize, usize) + Send + Sync>);

impl Progress {
    /// Calls `report` after each element.
    pub fn new(report: impl Fn(usize, usize) + Send + Sync + 'static) -> Self {
        Self(Arc::new(report))
    }
}

impl std::fmt::Debug for Progress {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Progress")
    }
}

/// How a [`Model`](crate::Model) is opened.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Parameters or explicit shapes.
    pub source: Preference,
    /// Where plan symbols come from.
    pub symbols: Symbols,
    /// How far a chord may stray from its curve.
    pub tolerance: f64,
    /// Also build the types that have no occurrence. A file with only types gets them anyway,
    /// and so does one that jamb wrote from a catalogue.
    pub types: bool,
    /// Only the elements of the storey with this name.
    pub storey: Option<String>,
    /// If not empty, only the elements with one of these GlobalIds, marks, names or type names.
    pub only: Vec<String>,
    /// The unit of bare numbers in a catalogue that names none.
    pub unit: Option<Unit>,
    /// The one sheet of a workbook to read. If unset, each visible sheet that has a table is read.
    pub sheet: Option<String>,
    /// Headings of a table, each with the key that its column holds, or `property` or `ignore`.
    pub columns: Vec<(String, String)>,
    /// The kind of the rows of a table that do not state theirs.
    pub kind: Option<Kind>,
    /// Who is told of progress.
    pub progress: Option<Progress>,
    /// Where the drawings of sections are that a catalogue names. [`Model::open`](crate::Model::open)
    /// takes the catalogue's own folder. With none, it can name no file on a disk.
    pub folder: Option<PathBuf>,
    /// Such drawings from memory, each under the name that the catalogue has for it.
    pub files: Vec<(String, Arc<[u8]>)>,
    /// The transmittances of glass, frames and panels, for elements that state none, as bodies never do.
    pub thermal: Thermal,
    /// How messages name an option.
    #[doc(hidden)]
    pub wording: Wording,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            source: Preference::Auto,
            symbols: Symbols::Auto,
            tolerance: DEFAULT_TOLERANCE,
            types: false,
            storey: None,
            only: Vec::new(),
            unit: None,
            sheet: None,
            columns: Vec::new(),
            kind: None,
            progress: None,
            folder: None,
            files: Vec::new(),
            thermal: Thermal::default(),
            wording: Wording::default(),
        }
    }
}

impl Options {
    /// With [`source`](Self::source) set.
    #[must_use]
    pub fn with_source(self, source: Preference) -> Self {
        Self { source, ..self }
    }

    /// With [`symbols`](Self::symbols) set.
    #[must_use]
    pub fn with_symbols(self, symbols: Symbols) -> Self {
        Self { symbols, ..self }
    }

    /// With [`tolerance`](Self::tolerance) set.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// With [`types`](Self::types) set.
    #[must_use]
    pub fn with_types(self, types: bool) -> Self {
        Self { types, ..self }
    }

    /// With [`storey`](Self::storey) set.
    #[must_use]
    pub fn with_storey(self, storey: impl Into<String>) -> Self {
        Self { storey: Some(storey.into()), ..self }
    }

    /// With [`only`](Self::only) set.
    #[must_use]
    pub fn with_only(self, only: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { only: only.into_iter().map(Into::into).collect(), ..self }
    }

    /// With [`unit`](Self::unit) set.
    #[must_use]
    pub fn with_unit(self, unit: Unit) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// With [`sheet`](Self::sheet) set.
    #[must_use]
    pub fn with_sheet(self, sheet: impl Into<String>) -> Self {
        Self { sheet: Some(sheet.into()), ..self }
    }

    /// With [`columns`](Self::columns) set.
    #[must_use]
    pub fn with_columns(
        self,
        columns: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>,
    ) -> Self {
        Self {
            columns: columns.into_iter().map(|(heading, key)| (heading.into(), key.into())).collect(),
            ..self
        }
    }

    /// With [`kind`](Self::kind) set.
    #[must_use]
    pub fn with_kind(self, kind: Kind) -> Self {
        Self { kind: Some(kind), ..self }
    }

    /// With [`progress`](Self::progress) set.
    #[must_use]
    pub fn with_progress(self, progress: Progress) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// With [`folder`](Self::folder) set.
    #[must_use]
    pub fn with_folder(self, folder: impl Into<PathBuf>) -> Self {
        Self { folder: Some(folder.into()), ..self }
    }

    /// With one more of its [`files`](Self::files).
    #[must_use]
    pub fn with_file(mut self, name: impl Into<String>, bytes: impl Into<Arc<[u8]>>) -> Self {
        self.files.push((name.into(), bytes.into()));
        self
    }

    /// With [`thermal`](Self::thermal) set.
    #[must_use]
    pub fn with_thermal(self, thermal: Thermal) -> Self {
        Self { thermal, ..self }
    }

    /// Fails for the first number that is out of its range.
    pub(crate) fn validate(&self) -> Result<(), Error> {
        Limit::TOLERANCE.check(self.tolerance)?;
        Limit::check_thermal(&self.thermal)
    }

    /// Whether `wanted` is this GlobalId, or one of these names in any letter case.
    pub(crate) fn names(wanted: &str, global_id: &str, names: [&Option<String>; 3]) -> bool {
        wanted == global_id
            || names.into_iter().flatten().any(|name| name.to_lowercase() == wanted.to_lowercase())
    }

    /// The mark is only looked up if some elements are asked for.
    pub(crate) fn selects(
        &self,
        global_id: &str,
        [name, type_name]: [&Option<String>; 2],
        mark: impl FnOnce() -> Option<String>,
    ) -> bool {
        self.only.is_empty() || {
            let mark = mark();
            self.only.iter().any(|wanted| Self::names(wanted, global_id, [name, type_name, &mark]))
        }
    }

    pub(crate) fn selects_storey(&self, name: &str) -> bool {
        self.storey.as_ref().is_none_or(|wanted| wanted.trim().to_lowercase() == name.trim().to_lowercase())
    }
}

/// How solids are written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BuildOptions {
    /// How far leaves and sashes are open, from 0 to 1. IFC is always shut.
    pub open: f64,
    /// In a GLB, lay the plan symbols of doors on the floor.
    pub swings: bool,
    /// The schema of IFC that is written from a catalogue; IFC4 if unset. A model keeps its own.
    pub schema: Option<crate::Schema>,
    /// Write explicit bodies in named parts, with their joints, as is done anyway if they are open.
    pub parts: bool,
    /// Tilt-and-turn sashes open by tilting.
    pub tilt: bool,
    /// What the nodes of a GLB stand for.
    pub nodes: Nodes,
    /// A GLB or an OBJ has [texture coordinates](jamb_kernel::Mesh::with_uv).
    pub uv: bool,
    /// A simple GLB, OBJ or STL has plain blocks for sectioned parts, and for each body its fit, if it has one.
    pub detail: Detail,
}

impl BuildOptions {
    /// With [`open`](Self::open) set.
    #[must_use]
    pub fn with_open(self, open: f64) -> Self {
        Self { open, ..self }
    }

    /// With [`swings`](Self::swings) set.
    #[must_use]
    pub fn with_swings(self, swings: bool) -> Self {
        Self { swings, ..self }
    }

    /// With [`schema`](Self::schema) set.
    #[must_use]
    pub fn with_schema(self, schema: crate::Schema) -> Self {
        Self { schema: Some(schema), ..self }
    }

    /// With [`parts`](Self::parts) set.
    #[must_use]
    pub fn with_parts(self, parts: bool) -> Self {
        Self { parts, ..self }
    }

    /// With [`tilt`](Self::tilt) set.
    #[must_use]
    pub fn with_tilt(self, tilt: bool) -> Self {
        Self { tilt, ..self }
    }

    /// With [`nodes`](Self::nodes) set.
    #[must_use]
    pub fn with_nodes(self, nodes: Nodes) -> Self {
        Self { nodes, ..self }
    }

    /// With [`uv`](Self::uv) set.
    #[must_use]
    pub fn with_uv(self, uv: bool) -> Self {
        Self { uv, ..self }
    }

    /// With [`detail`](Self::detail) set.
    #[must_use]
    pub fn with_detail(self, detail: Detail) -> Self {
        Self { detail, ..self }
    }

    /// [`open`](Self::open), from 0 to 1.
    pub(crate) fn openness(&self) -> f64 {
        if self.open > 0.0 { self.open.min(1.0) } else { 0.0 }
    }

    /// Whether bodies are sorted into parts.
    pub(crate) fn is_in_parts(&self) -> bool {
        self.parts || self.open > 0.0
    }
}
