//! Columns of keys to one mesh.

use crate::mesh::{Arrays, arrays};
use crate::raised;
use crate::values::value_of;
use jamb::bindings::{Column, Limit, Rows};
use jamb::kernel::{self, Mesh};
use jamb::{Detail, Options, Unit, Value};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::{Arc, Mutex, PoisonError};

#[pyclass(frozen, module = "jamb._native")]
pub struct Batch {
    batch: Mutex<kernel::Batch>,
    spare: Arc<Mutex<Mesh>>,
    has_uv: bool,
}

/// A column as Python gives it.
#[derive(FromPyObject)]
enum Given<'py> {
    Numbers(PyReadonlyArray1<'py, f64>),
    Other(Bound<'py, PyAny>),
}

impl Given<'_> {
    fn column(&self, key: &str) -> PyResult<Column<'_>> {
        let other = match self {
            Self::Numbers(numbers) if Column::is_one_value(key, &Value::Number(0.0)) => {
                return Ok(Column::One(numbers.as_array().to_vec().into()));
            }
            Self::Numbers(numbers) => {
                return Ok(Column::Numbers(
                    numbers.as_slice().map_or_else(|_| numbers.as_array().to_vec().into(), Cow::from),
                ));
            }
            Self::Other(other) => other,
        };
        match other.cast::<PyList>() {
            Ok(cells)
                if !cells.is_empty() && !Column::is_one_value(key, &value_of(key, &cells.get_item(0)?)?) =>
            {
                coded(key, &cells.iter().collect::<Vec<_>>())
            }
            _ => Ok(Column::of(key, value_of(key, other)?)),
        }
    }
}

/// Reads each text, and each other object, only the first time that it is met.
fn coded(key: &str, cells: &[Bound<'_, PyAny>]) -> PyResult<Column<'static>> {
    let mut values = Vec::new();
    let mut codes = Vec::with_capacity(cells.len());
    let mut by_text = FxHashMap::<&str, u32>::default();
    let mut by_address = FxHashMap::<usize, u32>::default();
    for cell in cells {
        let next = values.len() as u32;
        let code = match cell.cast::<PyString>() {
            Ok(text) => *by_text.entry(text.to_str()?).or_insert(next),
            Err(_) => *by_address.entry(cell.as_ptr().addr()).or_insert(next),
        };
        if code == next {
            values.push(value_of(key, cell)?);
        }
        codes.push(code);
    }
    Ok(Column::Coded { values, codes })
}

#[pymethods]
impl Batch {
    #[new]
    fn new(tolerance: f64, open: f64, has_uv: bool, is_simple: bool) -> PyResult<Self> {
        let detail = if is_simple { Detail::Simple } else { Detail::Full };
        let batch = kernel::Batch::new().with_tolerance(Limit::TOLERANCE.check(tolerance).map_err(raised)?);
        Ok(Self {
            batch: Mutex::new(batch.with_open(open).with_detail(detail)),
            spare: Arc::default(),
            has_uv,
        })
    }

    /// `placement` is the columns of x, y, z and the angle.
    fn mesh<'py>(
        &self,
        py: Python<'py>,
        operation: Given<'py>,
        others: Vec<(String, Given<'py>)>,
        placement: [Given<'py>; 4],
    ) -> PyResult<(Arrays<'py>, Vec<(usize, String)>)> {
        let given = [("operation", &operation)]
            .into_iter()
            .chain(others.iter().map(|(key, column)| (key.as_str(), column)))
            .chain(["x", "y", "z", "angle"].into_iter().zip(&placement));
        let columns =
            given.map(|(key, column)| Ok((key.into(), column.column(key)?))).collect::<PyResult<_>>()?;
        let options = Options::default().with_unit(Unit::Metre).with_folder(".");
        let fill = || {
            let rows = Rows::new(columns, &options)?;
            let mut mesh = std::mem::take(&mut *self.spare.lock().unwrap_or_else(PoisonError::into_inner));
            rows.fill(&mut self.batch.lock().unwrap_or_else(PoisonError::into_inner), &mut mesh);
            Ok(if self.has_uv { mesh.with_uv() } else { mesh })
        };
        let mesh = py.detach(fill).map_err(raised)?;
        let failures = mesh.failures().iter().map(|(index, error)| (*index, error.to_string())).collect();
        let counts: Vec<usize> = mesh.elements().map(<[_]>::len).collect();
        Ok((arrays(py, mesh, &counts, Arc::downgrade(&self.spare))?, failures))
    }
}
