//! A file's doors and windows.

use crate::catalogue::Catalogue;
use crate::{Element, Error, Options, load};
use jamb_ifc::Ifc;
use std::path::Path;
use std::sync::Arc;

/// A storey's name, and the world z of its floor.
pub(crate) type Level = (Arc<str>, f64);

/// The doors and windows of an IFC file or a catalogue, each resolved to one source.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) name: String,
    pub(crate) ifc: Option<Arc<Ifc>>,
    pub(crate) elements: Vec<Element>,
    pub(crate) storeys: Vec<Level>,
    pub(crate) notes: Vec<String>,
    pub(crate) options: Options,
    /// No element is left out by name or by a filter.
    pub(crate) is_whole: bool,
}

impl Model {
    /// Reads an IFC file (STEP, ifcXML or zipped), or a TOML or CSV catalogue.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let path = path.as_ref();
        if path.metadata().is_ok_and(|file| file.len() > jamb_ifc::limits::FILE_BYTES) {
            return Err(Error::input(
                path.display(),
                jamb_ifc::ReadError::Limit("it is larger than 4 GiB".into()),
            ));
        }
        let bytes = std::fs::read(path).map_err(|error| Error::io(path.display(), "read", &error))?;
        Self::from_bytes(&path.display().to_string(), bytes, options)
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
        let mut model = Self {
            name: name.into(),
            ifc: None,
            elements: Vec::new(),
            storeys: Vec::new(),
            notes: Vec::new(),
            options: options.clone(),
            is_whole: options.only.is_empty(),
        };
        match Catalogue::of(name, bytes.as_ref()) {
            Some(catalogue) => catalogue.load(&mut model, bytes.as_ref())?,
            None => load::ifc(&mut model, bytes)?,
        }
        load::finish(&mut model)?;
        Ok(model)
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
        let options = Options { storey: None, ..self.options.clone() };
        Self { elements: load::types(self), storeys: Vec::new(), options, ..self.filtered(|_| false) }
    }

    /// The model with only the elements that `keep` picks. Its plans have only their storeys.
    pub fn filtered(&self, mut keep: impl FnMut(&Element) -> bool) -> Self {
        let elements = self.elements.iter().filter(|element| keep(element)).cloned().collect();
        let (name, ifc, storeys, notes) =
            (self.name.clone(), self.ifc.clone(), self.storeys.clone(), self.notes.clone());
        Self { name, ifc, elements, storeys, notes, options: self.options.clone(), is_whole: false }
    }

    /// What was repaired or passed over in the file as a whole, each kind once.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The file's name without its folder and ending.
    pub(crate) fn title(&self) -> &str {
        Path::new(&self.name).file_stem().and_then(|stem| stem.to_str()).unwrap_or(&self.name)
    }
}
