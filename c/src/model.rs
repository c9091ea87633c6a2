//! Making a model, and writing it.

use crate::bytes::jamb_bytes;
use crate::element::Known;
use crate::error::{guarded, jamb_error};
use crate::given::{self, missing};
use jamb::bindings::{self, Asked, OF_ENTRIES, OPENING, Output};
use jamb::{Element, Keys, Model, Options, Progress, Value};
use std::ffi::{c_char, c_void};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

/// The doors and windows of one input.
pub struct jamb_model {
    pub(crate) model: Model,
    /// The file that it was read from.
    input: Option<PathBuf>,
    /// What has been asked of each element, which C may still point to.
    pub(crate) known: Vec<Known>,
}

/// Is told how many elements of an IFC file are read, and of how many. It is called from any thread, by one at a time.
pub type jamb_progress = Option<unsafe extern "C" fn(context: *mut c_void, done: usize, count: usize)>;

impl jamb_model {
    fn new(model: Model, input: Option<&str>) -> Box<Self> {
        let known = model.elements().iter().map(|_| Known::default()).collect();
        Box::new(Self { model, input: input.map(Into::into), known })
    }
}

/// One element of a model.
pub(crate) fn element_of(model: Option<&jamb_model>, index: usize) -> Result<(&Element, &Known), jamb_error> {
    let model = model.ok_or_else(|| missing("model"))?;
    let elements = model.model.elements();
    let absent =
        || jamb_error::new(format_args!("there is no element {index}; the model has {}", elements.len()));
    elements.get(index).zip(model.known.get(index)).ok_or_else(absent)
}

/// The options for opening a file.
fn opening(options: &Keys, progress: jamb_progress, context: *mut c_void) -> Result<Options, jamb_error> {
    let mut options = Asked::new(options, &[OPENING, OF_ENTRIES], Default::default())?.opening()?;
    let context = Mutex::new(context.expose_provenance());
    options.progress = progress.map(|tell| {
        Progress::new(move |done, count| {
            if let Ok(context) = context.lock() {
                // SAFETY: the caller gave the function with its context, and only opening tells of progress.
                unsafe { tell(std::ptr::with_exposed_provenance_mut(*context), done, count) }
            }
        })
    });
    Ok(options)
}

/// Builds one door or window from the keys of a catalogue's entry, or several from a JSON list of such objects.
/// A bare length is in millimetres. One alone stands at the origin if it has no place. In a list, those with no
/// place are types, and stand side by side.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_model_from_keys(
    keys: *const c_char,
    options: *const c_char,
    error: *mut *mut jamb_error,
) -> Option<Box<jamb_model>> {
    // SAFETY: C's text and its place for an error are as the header says. So it is in each function below.
    unsafe {
        guarded(error, || {
            let json = given::text(keys, "keys")?;
            let options =
                Asked::new(&given::options(options)?, &[OF_ENTRIES, &["kind"]], Default::default())?
                    .opening()?;
            let unread = |error| {
                jamb_error::new(format_args!("the keys are no JSON object or list of objects: {error}"))
            };
            let model = match serde_json::from_str(json).map_err(unread)? {
                Value::Table(keys) => bindings::standing(&keys, json, &options)?,
                _ => bindings::model_of_keys(
                    &serde_json::from_str::<Vec<Keys>>(json).map_err(unread)?,
                    &options,
                )?,
            };
            Ok(jamb_model::new(model, None))
        })
    }
}

/// Reads an IFC file or a catalogue. `progress` may be NULL, and gets `context`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_model_open(
    path: *const c_char,
    options: *const c_char,
    progress: jamb_progress,
    context: *mut c_void,
    error: *mut *mut jamb_error,
) -> Option<Box<jamb_model>> {
    // SAFETY: as above.
    unsafe {
        guarded(error, || {
            let path = given::text(path, "path")?;
            let options = given::options(options)?;
            let mut model = Model::open(path, &opening(&options, progress, context)?)?;
            if let Some(name) = options.get("name").and_then(Value::as_text) {
                model = model.with_name(name);
            }
            let input = std::path::absolute(path).ok();
            Ok(jamb_model::new(model, input.as_deref().and_then(Path::to_str)))
        })
    }
}

/// As `jamb_model_open`, from the content of a file. It copies the data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_model_from_bytes(
    data: *const u8,
    size: usize,
    options: *const c_char,
    progress: jamb_progress,
    context: *mut c_void,
    error: *mut *mut jamb_error,
) -> Option<Box<jamb_model>> {
    // SAFETY: as above, and `data` has `size` bytes unless it is null.
    unsafe {
        guarded(error, || {
            let data = (!data.is_null())
                .then(|| std::slice::from_raw_parts(data, size))
                .ok_or_else(|| missing("data"))?;
            let options = given::options(options)?;
            let name = options.get("name").and_then(Value::as_text).unwrap_or("model");
            Ok(jamb_model::new(
                Model::from_bytes(name, data.to_vec(), &opening(&options, progress, context)?)?,
                None,
            ))
        })
    }
}

/// How many elements it has. They have the indices from 0 on.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_model_count(model: Option<&jamb_model>) -> usize {
    model.map_or(0, |model| model.known.len())
}

/// One output, by a name such as "glb", "ifc", "schedule.json" or "plans.pdf".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_model_write(
    model: Option<&jamb_model>,
    output: *const c_char,
    options: *const c_char,
    error: *mut *mut jamb_error,
) -> Option<Box<jamb_bytes>> {
    // SAFETY: as above.
    unsafe {
        guarded(error, || {
            let model = model.ok_or_else(|| missing("model"))?;
            let mut bytes = Vec::new();
            Output::named(given::text(output, "output")?)?.write(
                &model.model,
                &given::options(options)?,
                &mut bytes,
            )?;
            Ok(jamb_bytes::new(bytes))
        })
    }
}

/// Replaces a file by an output, whole or not at all. If `output` is NULL, the ending of `path` names it. Only
/// a model's own IFC may replace its input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jamb_model_save(
    model: Option<&jamb_model>,
    path: *const c_char,
    output: *const c_char,
    options: *const c_char,
    error: *mut *mut jamb_error,
) -> bool {
    // SAFETY: as above.
    let saved = unsafe {
        guarded(error, || {
            let jamb_model { model, input, .. } = model.ok_or_else(|| missing("model"))?;
            let path = Path::new(given::text(path, "path")?);
            let output = if output.is_null() {
                Output::of_path(path)?
            } else {
                Output::named(given::text(output, "output")?)?
            };
            if let Some(input) = input {
                bindings::refuse_to_replace(input, path, bindings::is_rewrite(model, output))?;
            }
            let mut bytes = Vec::new();
            output.write(model, &given::options(options)?, &mut bytes)?;
            Ok(jamb::save(path, |out| out.write_all(&bytes))?)
        })
    };
    saved.is_some()
}

/// Frees a model, with its elements and their quantities. Its meshes, symbols and bytes stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn jamb_model_free(model: Option<Box<jamb_model>>) {
    drop(model);
}
