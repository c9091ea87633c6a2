//! `jamb._native`: the calls that the Python package wraps. Those that work release the GIL.

mod batch;
mod element;
mod job;
mod mesh;
mod model;
mod threads;
mod values;

use jamb::bindings::{self, Limit, Output};
use jamb::kernel::{Kind, Operation};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::path::PathBuf;
use values::GivenKeys;

pyo3::create_exception!(
    jamb,
    JambError,
    PyValueError,
    "A file or a set of parameters cannot be used. `key` names the key or the option at fault, or is None."
);

fn refusal(error: impl std::fmt::Display, key: Option<&str>) -> PyErr {
    let raised = JambError::new_err(error.to_string());
    Python::attach(|py| {
        raised.value(py).setattr("key", key).map_or_else(|other| other, |()| raised.clone_ref(py))
    })
}

/// What the system refused is an `OSError` of its own kind.
fn raised(error: jamb::Error) -> PyErr {
    match error.kind() {
        jamb::ErrorKind::Io(kind) => std::io::Error::new(kind, error.to_string()).into(),
        _ => refusal(&error, error.key()),
    }
}

/// Replaces a file whole or not at all.
#[pyfunction]
fn save_bytes(py: Python<'_>, path: PathBuf, data: &[u8]) -> PyResult<()> {
    py.detach(|| jamb::save(&path, |out| out.write_all(data))).map_err(raised)
}

/// The length that a text gives, in metres.
#[pyfunction]
fn metres(text: &str) -> Option<f64> {
    jamb::Unit::Metre.read(text)
}

/// The nearest value that the option `open`, `cut_height` or `min_clear_width` can have.
#[pyfunction]
fn clamped(key: &str, value: f64) -> f64 {
    let mut limits = [Limit::OPEN, Limit::CUT_HEIGHT, Limit::MIN_CLEAR_WIDTH].into_iter();
    limits.find(|limit| limit.key == key).map_or(value, |limit| limit.clamp(value))
}

/// The full name of the output that a `format`, or else the ending of `path`, stands for, and those of its options.
#[pyfunction]
fn output(format: Option<&str>, path: PathBuf) -> PyResult<(&'static str, Vec<&'static str>)> {
    let output = format.map_or_else(|| Output::of_path(&path), Output::named).map_err(raised)?;
    Ok((output.name(), output.options().concat()))
}

/// The keys, as JSON in metres, of parameters as IfcOpenShell takes them.
#[pyfunction]
fn ifcopenshell_keys(is_door: bool, operation: &str, parameters: GivenKeys, unit: f64) -> PyResult<String> {
    let (kind, key) = if is_door { (Kind::Door, "operation_type") } else { (Kind::Window, "partition_type") };
    let operation = Operation::parse(kind, operation)
        .map_err(|error| refusal(format_args!("{key} {error}"), Some(key)))?;
    Ok(bindings::ifcopenshell_entry(operation, &parameters.0, unit).to_keys(jamb::Unit::Metre).to_json())
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let error = module.py().get_type::<JambError>();
    error.setattr("key", module.py().None())?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("JambError", error)?;
    module.add_class::<model::Model>()?;
    module.add_class::<element::Element>()?;
    module.add_class::<batch::Batch>()?;
    module.add_function(wrap_pyfunction!(metres, module)?)?;
    module.add_function(wrap_pyfunction!(clamped, module)?)?;
    module.add_function(wrap_pyfunction!(output, module)?)?;
    module.add_function(wrap_pyfunction!(ifcopenshell_keys, module)?)?;
    module.add_function(wrap_pyfunction!(save_bytes, module)?)
}
