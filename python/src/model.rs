//! A model.

use crate::element::{Element, mesh_of};
use crate::mesh::{Arrays, arrays, joined};
use crate::threads::Threads;
use crate::values::GivenKeys;
use crate::{raised, refusal};
use jamb::bindings::{self, Asked, Limit, OF_ENTRIES, OPENING, Output};
use jamb::{Keys, Options, Progress};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use rayon::prelude::*;
use std::io;
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// All work on it goes through its [`Threads`].
#[pyclass(frozen, module = "jamb._native")]
#[derive(Clone)]
pub struct Model {
    pub model: Arc<jamb::Model>,
    pub threads: Arc<Threads>,
}

pub fn options_of(keys: &Keys) -> PyResult<(Options, Arc<Threads>)> {
    let asked = Asked::new(keys, &[OF_ENTRIES, OPENING, &["threads"]], Default::default()).map_err(raised)?;
    let count = asked.number(Limit::THREADS).map_err(raised)?;
    Ok((asked.opening().map_err(raised)?, Threads::new(count.and_then(|count| NonZero::new(count as usize)))))
}

/// How many elements are read, and of how many.
#[derive(Default)]
struct Counts {
    done: AtomicUsize,
    all: AtomicUsize,
    /// What Python has been told of `done`.
    told: AtomicUsize,
}

impl Model {
    pub fn derived(
        &self,
        py: Python<'_>,
        make: impl FnOnce(&jamb::Model) -> jamb::Model + Send,
    ) -> PyResult<Self> {
        Ok(Self { model: self.threads.run(py, || make(&self.model))?.into(), threads: self.threads.clone() })
    }

    /// Starts to write an output. Its result is the warnings.
    fn start(
        &self,
        output: &str,
        options: Keys,
    ) -> PyResult<crate::job::Job<Result<Vec<String>, jamb::Error>>> {
        let output = Output::named(output).map_err(raised)?;
        let model = self.model.clone();
        self.threads.start(move |out| output.write(&model, &options, out))
    }
}

#[pymethods]
impl Model {
    /// With a `record`, only the product that has it.
    #[staticmethod]
    fn open(
        py: Python<'_>,
        name: String,
        data: &[u8],
        options: GivenKeys,
        files: Vec<(String, Vec<u8>)>,
        record: Option<u64>,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let (mut options, threads) = options_of(&options.0)?;
        options.files = files.into_iter().map(|(name, bytes)| (name, bytes.into())).collect();
        let counts = Arc::new(Counts::default());
        let counted = counts.clone();
        options.progress = progress.is_some().then(|| {
            Progress::new(move |done, all| {
                counted.all.store(all, Relaxed);
                counted.done.fetch_max(done, Relaxed);
            })
        });
        let data = data.to_vec();
        let job = threads.start(move |_| match record {
            Some(id) => jamb::Model::from_record(&name, data, id, &options),
            None => jamb::Model::from_bytes(&name, data, &options),
        })?;
        let tell = |py: Python<'_>| {
            let done = counts.done.load(Relaxed);
            match &progress {
                Some(progress) if counts.told.swap(done, Relaxed) != done => {
                    progress.call1(py, (done, counts.all.load(Relaxed))).map(drop)
                }
                _ => Ok(()),
            }
        };
        let model = py.detach(|| job.finish(&mut io::sink(), tell))??.map_err(raised)?;
        Ok(Self { model: model.into(), threads })
    }

    /// One door or window. With no name, its GlobalId follows from `seed`.
    #[staticmethod]
    fn of_keys(py: Python<'_>, keys: GivenKeys, options: GivenKeys, seed: &str) -> PyResult<Self> {
        let (options, threads) = options_of(&options.0)?;
        let make = || bindings::standing(&keys.0, seed, &options);
        Ok(Self { model: threads.run(py, make)?.map_err(raised)?.into(), threads })
    }

    #[staticmethod]
    fn of_elements(py: Python<'_>, elements: Vec<PyRef<'_, Element>>) -> PyResult<Self> {
        let elements: Vec<&Element> = elements.iter().map(|element| &**element).collect();
        let threads = Threads::new(None);
        let join = || jamb::Model::joined(&elements.iter().map(|element| element.only()).collect::<Vec<_>>());
        Ok(Self { model: threads.run(py, join)?.into(), threads })
    }

    fn __len__(&self) -> usize {
        self.model.elements().len()
    }

    fn element(&self, index: usize) -> PyResult<Element> {
        let is_there = index < self.model.elements().len();
        is_there
            .then(|| Element::new(self.clone(), index))
            .ok_or_else(|| PyIndexError::new_err("there is no such element"))
    }

    fn types(&self, py: Python<'_>) -> PyResult<Self> {
        self.derived(py, jamb::Model::types)
    }

    /// The model with GlobalIds that also follow from `seed`.
    fn reseeded(&self, py: Python<'_>, seed: &str) -> PyResult<Self> {
        self.derived(py, |model| model.clone().reseeded(seed))
    }

    fn notes(&self) -> Vec<String> {
        self.model.notes().into()
    }

    /// The drawings of sections that it was read with.
    fn files(&self) -> Vec<(&str, &[u8])> {
        self.model.files().iter().map(|(name, bytes)| (&name[..], &bytes[..])).collect()
    }

    /// An output, and the warnings of what it had to leave out.
    fn to_bytes<'py>(
        &self,
        py: Python<'py>,
        output: &str,
        options: GivenKeys,
    ) -> PyResult<(Bound<'py, PyBytes>, Vec<String>)> {
        let job = self.start(output, options.0)?;
        let mut bytes = Vec::new();
        let warnings = py.detach(|| job.finish(&mut bytes, |_| Ok(())))??.map_err(raised)?;
        Ok((PyBytes::new(py, &bytes), warnings))
    }

    /// Replaces a file by an output, unless it is one of the `inputs`. An IFC file may be replaced by its own
    /// rewrite. Gives the warnings.
    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        output: &str,
        options: GivenKeys,
        inputs: Vec<PathBuf>,
    ) -> PyResult<Vec<String>> {
        let is_rewrite = bindings::is_rewrite(&self.model, Output::named(output).map_err(raised)?);
        inputs
            .iter()
            .try_for_each(|input| bindings::refuse_to_replace(input, &path, is_rewrite))
            .map_err(raised)?;
        let job = self.start(output, options.0)?;
        let mut warnings = Vec::new();
        let mut stopped = None;
        let saved = py.detach(|| {
            jamb::save(&path, |out| {
                match job.finish(out, |_| Ok(()))?.and_then(|written| written.map_err(raised)) {
                    Ok(own) => {
                        warnings = own;
                        Ok(())
                    }
                    Err(error) => {
                        stopped = Some(error);
                        Err(io::ErrorKind::Interrupted.into())
                    }
                }
            })
        });
        stopped.map_or_else(|| saved.map(|()| warnings).map_err(raised), Err)
    }

    /// The plans, or the sheet of elevations, as JSON.
    fn drawings(&self, py: Python<'_>, plans: bool, options: GivenKeys) -> PyResult<String> {
        self.threads.run(py, || bindings::drawings(&self.model, plans, &options.0))?.map_err(raised)
    }

    /// The changed file, and a report as JSON. `file` is the name and the content of a file of changes.
    fn edit<'py>(
        &self,
        py: Python<'py>,
        keys: GivenKeys,
        file: Option<(String, Vec<u8>)>,
        catalogue: Option<PyRef<'_, Self>>,
        folder: Option<PathBuf>,
    ) -> PyResult<(Bound<'py, PyBytes>, String)> {
        let model = self.model.clone();
        let catalogue = catalogue.map(|own| own.model.clone());
        let job = self.threads.start(move |_| {
            let options = folder.into_iter().fold(Options::default(), Options::with_folder);
            let file = file.as_ref().map(|(name, bytes)| (name.as_str(), bytes.as_slice()));
            bindings::edit(&model, &keys.0, file, catalogue.as_deref(), &options)
        })?;
        let applied = py.detach(|| job.finish(&mut io::sink(), |_| Ok(())))??.map_err(raised)?;
        Ok((PyBytes::new(py, &applied.ifc), applied.report))
    }

    /// An output of how a newer model differs, and the warnings of what it had to leave out.
    fn compare<'py>(
        &self,
        py: Python<'py>,
        new: &Self,
        output: String,
        options: GivenKeys,
    ) -> PyResult<(Bound<'py, PyBytes>, Vec<String>)> {
        let old = self.model.clone();
        let new = new.model.clone();
        let job = self.threads.start(move |out| bindings::compare(&old, &new, &output, &options.0, out))?;
        let mut bytes = Vec::new();
        let warnings = py.detach(|| job.finish(&mut bytes, |_| Ok(())))??.map_err(raised)?;
        Ok((PyBytes::new(py, &bytes), warnings))
    }

    /// One mesh of all elements.
    fn whole<'py>(&self, py: Python<'py>, open: f64, parts: bool, uv: bool) -> PyResult<Arrays<'py>> {
        /// How many elements are meshed at once: enough for all threads, and little memory beside the whole.
        const CHUNK: usize = 256;
        let meshes = |elements: &[jamb::Element]| -> Vec<_> {
            elements.par_iter().map(|element| mesh_of(element, open, parts, uv)).collect()
        };
        let whole = self.threads.run(py, || joined(self.model.elements().chunks(CHUNK).flat_map(meshes)))?;
        let (mesh, counts) = whole.ok_or_else(|| refusal("the model is too large for one mesh", None))?;
        arrays(py, mesh, &counts, Default::default())
    }

    /// The index of each element that has failed, and why.
    fn failures(&self) -> Vec<(usize, String)> {
        let elements = self.model.elements().iter().enumerate();
        elements.filter_map(|(index, element)| Some((index, bindings::failure(element)?))).collect()
    }
}
