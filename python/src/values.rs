//! Python's values as jamb's.

use crate::refusal;
use jamb::{Keys, Value};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString};

/// No value of a key nests deeper, unless it holds itself.
const DEPTH: usize = 64;

/// A dict of keys or options.
pub struct GivenKeys(pub Keys);

impl FromPyObject<'_, '_> for GivenKeys {
    type Error = PyErr;

    fn extract(given: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let pairs = given.cast::<PyDict>()?.iter().map(|(name, value)| {
            let name: String = name.extract()?;
            Ok((name.clone(), value_of(&name, &value)?))
        });
        pairs.collect::<PyResult<_>>().map(Self)
    }
}

/// The value of `key`, which messages name.
pub fn value_of(key: &str, given: &Bound<'_, PyAny>) -> PyResult<Value> {
    nested(key, given, DEPTH)
}

fn nested(key: &str, given: &Bound<'_, PyAny>, depth: usize) -> PyResult<Value> {
    static PLAIN: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let depth =
        depth.checked_sub(1).ok_or_else(|| refusal(format_args!("{key} nests too deep"), Some(key)))?;
    let given = match is_built_in(given) {
        true => given.clone(),
        false => PLAIN.import(given.py(), "jamb._arguments", "built_in")?.call1((given,))?,
    };
    Ok(if given.is_none() {
        Value::Unset
    } else if let Ok(flag) = given.cast::<PyBool>() {
        flag.is_true().into()
    } else if let Ok(text) = given.cast::<PyString>() {
        text.to_str()?.into()
    } else if let Ok(items) = given.cast::<PyList>() {
        Value::List(items.iter().map(|item| nested(key, &item, depth)).collect::<PyResult<_>>()?)
    } else if let Ok(table) = given.cast::<PyDict>() {
        let pair =
            |(name, value): (Bound<'_, PyAny>, _)| Ok((name.str()?.to_string(), nested(key, &value, depth)?));
        Value::Table(table.iter().map(pair).collect::<PyResult<_>>()?)
    } else if is_built_in(&given) {
        Some(given.extract::<f64>()?).filter(|number| !number.is_nan()).into()
    } else {
        return Err(PyTypeError::new_err(format!(
            "{key}: {} is no number, text, list or dict",
            given.repr()?
        )));
    })
}

fn is_built_in(given: &Bound<'_, PyAny>) -> bool {
    given.is_none()
        || given.is_instance_of::<PyString>()
        || given.is_instance_of::<PyFloat>()
        || given.is_instance_of::<PyInt>()
        || given.is_instance_of::<PyList>()
        || given.is_instance_of::<PyDict>()
}
