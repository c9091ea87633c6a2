//! A file's doors and windows.

mod floor;
mod whole;

pub(crate) use floor::Floor;

use crate::building::Building;
use crate::catalogue::Catalogue;
use crate::contents::{self, Contents};
use crate::{Element, Error, Options, load};
use std::path::Path;
use std::sync::Arc;
use whole::Whole;

/// The doors and windows of an IFC file or a catalogue, each resolved to one source.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) name: String,
    pub(crate) elements: Arc<Vec<Element>>,
    pub(crate) building: Building,
    pub(crate) notes: Vec<String>,
    pub(crate) options: Options,
    /// No element is left out by name or by a filter.
    pub(crate) is_whole: bool,
    whole: Arc<Whole>,
}

impl Model {
    /// Reads an IFC file (STEP, ifcXML or zipped), or a catalogue in TOML, CSV or `.xlsx`.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let path = path.as_ref();
        if path.metadata().is_ok_and(|file| file.len() > jamb_ifc::limits::FILE_BYTES) {
            return Err(Error::input(
                path.display(),
                jamb_ifc::ReadError::Limit("it is larger than 4 GiB".into()),
            ));
        }
        let bytes = std::fs::read(path).map_err(|error| Error::io(path.display(), "read", &error))?;
        let folder = options.folder.clone().or(path.parent().map(Into::into));
        Self::from_bytes(&path.display().to_string(), bytes, &Options { folder, ..options.clone() })
    }

    /// As [`open`](Self::open), from memory. The content tells the kind of file, and `name` is for messages.
    pub fn from_bytes(
        name: &str,
        bytes: impl AsRef<[u8]> + Send + 'static,
        options: &Options,
    ) -> Result<Self, Error> {
        if !(options.tolerance >= 1e-6 && options.tolerance <= 1.0) {
            return Err(Error::usage(name, "the tolerance must be from 0.001 mm to 1 m"));
        }
        let catalogue = Catalogue::of(name, bytes.as_ref(), options);
        let mut contents = match catalogue {
            Some(catalogue) => {
                catalogue.read(name, bytes.as_ref(), options).map_err(|error| Error::input(name, error))?
            }
            None => load::read(bytes, options).map_err(|error| Error::input(name, error))?,
        };
        contents.notes.extend(crate::catalogue::idle_options(catalogue, options));
        let Contents { mut elements, building, notes, files } = contents;
        let mut whole = None;
        if options.storey.is_some() || !options.only.is_empty() {
            let (all, selected) =
                Whole::select(elements, &building, options).map_err(|error| Error::usage(name, error))?;
            (whole, elements) = (Some(all), selected);
        }
        contents::finish(&mut elements, options.tolerance);
        let elements = Arc::new(elements);
        Ok(Self {
            name: name.into(),
            whole: whole.unwrap_or_else(|| Whole::of(elements.clone())).into(),
            elements,
            building,
            notes,
            options: Options { files, ..options.clone() },
            is_whole: options.only.is_empty(),
        })
    }

    /// The name that it was opened under.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Every door and window once, and then the types that were built.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// The model of its door and window types, used or not, built side by side.
    pub fn types(&self) -> Self {
        let mut types = self.filtered(|element| element.is_type && self.building.ifc.is_none());
        (types.options.storey, types.building.storeys) = (None, Vec::new());
        if let Some(ifc) = &self.building.ifc {
            let mut elements = load::types(ifc, &self.options);
            contents::finish(&mut elements, self.options.tolerance);
            types.elements = elements.into();
            types.whole = Whole::of(types.elements.clone()).into();
        }
        types
    }

    /// The model with only the elements that `keep` picks. Its plans have only their storeys.
    pub fn filtered(&self, mut keep: impl FnMut(&Element) -> bool) -> Self {
        let elements = Arc::new(self.elements.iter().filter(|element| keep(element)).cloned().collect());
        let (name, building, notes) = (self.name.clone(), self.building.clone(), self.notes.clone());
        Self {
            name,
            elements,
            building,
            notes,
            options: self.options.clone(),
            is_whole: false,
            whole: self.whole.clone(),
        }
    }

    /// With GlobalIds that also follow from `seed`. Python makes each door from a catalogue of its own.
    #[doc(hidden)]
    pub fn reseeded(mut self, seed: &str) -> Self {
        for element in Arc::make_mut(&mut self.elements) {
            element.global_id = jamb_ifc::global_id(&format!("{} {seed}", element.global_id));
        }
        self
    }

    /// What was repaired or passed over in the file as a whole, each kind once.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The drawings of sections that it was read with, as [`Options::files`] takes them.
    #[doc(hidden)]
    pub fn files(&self) -> &[(String, Arc<[u8]>)] {
        &self.options.files
    }

    pub(crate) fn map_conversion(&self) -> Option<jamb_ifc::MapConversion> {
        self.building.ifc.as_ref()?.map_conversion()
    }

    /// Whether it has nothing but types.
    pub(crate) fn is_library(&self) -> bool {
        self.elements.iter().all(Element::is_type)
    }

    /// The file's name without its folder and ending.
    pub(crate) fn title(&self) -> &str {
        Path::new(&self.name).file_stem().and_then(|stem| stem.to_str()).unwrap_or(&self.name)
    }
}
