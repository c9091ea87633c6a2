//! `jamb._native`: the calls that the Python package wraps. Those that work release the GIL.

mod batch;
mod mesh;
mod model;
mod threads;

use jamb::kernel::{Measure, Parameter};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

pyo3::create_exception!(jamb, JambError, PyValueError, "A file or a set of parameters cannot be used.");

fn refusal(error: impl Display) -> PyErr {
    JambError::new_err(error.to_string())
}

/// What the system refused is an `OSError` of its own kind.
fn raised(error: jamb::Error) -> PyErr {
    match error.kind() {
        jamb::ErrorKind::Io(kind) => std::io::Error::new(kind, error.to_string()).into(),
        _ => refusal(error),
    }
}

fn named<T: FromStr<Err: Display>>(name: &str) -> PyResult<T> {
    name.parse().map_err(refusal)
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

#[pyfunction]
fn is_length(parameter: &str) -> PyResult<bool> {
    Ok(matches!(named::<Parameter>(parameter)?.measure(), Measure::Length | Measure::Offset))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("JambError", module.py().get_type::<JambError>())?;
    module.add_class::<model::Model>()?;
    module.add_class::<batch::Batch>()?;
    module.add_function(wrap_pyfunction!(metres, module)?)?;
    module.add_function(wrap_pyfunction!(is_length, module)?)?;
    module.add_function(wrap_pyfunction!(save_bytes, module)?)
}
