//! A file's doors and windows.

mod floor;
mod joined;
mod revision;
mod whole;

pub(crate) use floor::Floor;

use crate::building::Building;
use crate::catalogue::Catalogue;
use crate::contents::{self, Contents, Elements};
use crate::{Element, Entry, Error, Options, load};
use std::path::Path;
use std::sync::Arc;
use whole::Whole;

/// What messages and titles call a model that no file gave.
const UNNAMED: &str = "model";

/// The doors and windows of an IFC file, a catalogue or a list of entries, each resolved to one source.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) name: String,
    pub(crate) elements: Arc<Elements>,
    pub(crate) building: Building,
    pub(crate) notes: Vec<String>,
    pub(crate) options: Options,
    /// No element is left out by name or by a filter.
    pub(crate) is_whole: bool,
    /// A program put it together, from entries or from other models.
    pub(crate) is_assembled: bool,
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
        options.validate().map_err(|error| error.within(name))?;
        let catalogue = Catalogue::of(name, bytes.as_ref(), options);
        let mut contents = match catalogue {
            Some(catalogue) => {
                catalogue.read(name, bytes.as_ref(), options).map_err(|error| Error::input(name, error))?
            }
            None => load::read(bytes, options).map_err(|error| Error::input(name, error))?,
        };
        contents.notes.extend(crate::catalogue::idle_options(catalogue, options));
        Self::from_contents(name, contents, options)
    }

    /// The one door, window or type of an IFC file that has the record `id`.
    #[doc(hidden)]
    pub fn from_record(name: &str, bytes: Vec<u8>, id: u64, options: &Options) -> Result<Self, Error> {
        options.validate()?;
        let ifc = jamb_ifc::Ifc::read(bytes, options.tolerance).map_err(|error| Error::input(name, error))?;
        let contents = load::one(&Arc::new(ifc), id, options);
        let contents = contents
            .ok_or_else(|| Error::usage(name, format_args!("#{id} is no door, window or type of either")))?;
        Ok(Self { is_whole: false, whole: Arc::default(), ..Self::from_contents(name, contents, options)? })
    }

    /// Builds entries. Those with a placement are occurrences, and the others are types that stand side by side.
    /// It fails for the first entry that cannot be built, with an error that names it and its key.
    pub fn from_entries(
        entries: impl IntoIterator<Item = impl Into<Entry>>,
        options: &Options,
    ) -> Result<Self, Error> {
        options.validate()?;
        let contents =
            crate::catalogue::contents_of_entries(entries.into_iter().map(Into::into).collect(), options)?;
        Ok(Self { is_assembled: true, ..Self::from_contents(UNNAMED, contents, options)? })
    }

    fn from_contents(name: &str, contents: Contents, options: &Options) -> Result<Self, Error> {
        let Contents { mut elements, batches, building, notes, files } = contents;
        let mut whole = None;
        if options.storey.is_some() || !options.only.is_empty() {
            let (all, selected) =
                Whole::select(elements, &building, options).map_err(|error| Error::usage(name, error))?;
            (whole, elements) = (Some(all), selected);
        }
        contents::finish(&mut elements, options.tolerance);
        let elements =
            Arc::new(batches.map_or(elements.into(), |source| Elements::made_by(source, options.tolerance)));
        Ok(Self {
            name: name.into(),
            whole: whole.unwrap_or_else(|| Whole::of(elements.clone())).into(),
            elements,
            building,
            notes,
            options: Options { files, ..options.clone() },
            is_whole: options.only.is_empty(),
            is_assembled: false,
        })
    }

    /// With another name, which messages, the titles of drawings and the project of written IFC have.
    #[must_use]
    pub fn with_name(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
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
            types.elements = Arc::new(elements.into());
            types.whole = Whole::of(types.elements.clone()).into();
        }
        types
    }

    /// The model with only the elements that `keep` picks. Its plans have only their storeys.
    pub fn filtered(&self, mut keep: impl FnMut(&Element) -> bool) -> Self {
        let elements =
            Arc::new(Vec::from_iter(self.elements.iter().filter(|element| keep(element)).cloned()).into());
        let (name, building, notes) = (self.name.clone(), self.building.clone(), self.notes.clone());
        Self {
            name,
            elements,
            building,
            notes,
            options: self.options.clone(),
            is_whole: false,
            is_assembled: self.is_assembled,
            whole: self.whole.clone(),
        }
    }

    /// With GlobalIds that also follow from `seed`. It tells apart elements that have no name.
    #[doc(hidden)]
    pub fn reseeded(mut self, seed: &str) -> Self {
        let mut elements = self.elements.to_vec();
        for element in &mut elements {
            element.global_id = jamb_ifc::global_id(&format!("{} {seed}", element.global_id));
        }
        self.elements = Arc::new(elements.into());
        self
    }

    /// What a summary needs: each element that has a finding, and others that each stand for so many like them. For a
    /// very long table, that is far less than all.
    #[doc(hidden)]
    pub fn samples(&self) -> impl Iterator<Item = (&Element, usize)> {
        self.elements.samples()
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
