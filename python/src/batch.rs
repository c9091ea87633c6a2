//! Columns of parameters to one mesh.

use crate::mesh::{Arrays, arrays};
use crate::{named, refusal};
use jamb::kernel::{self, Generated, Kind, Mesh, Operation, Panel, Parameter, Placement, Spec};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, PoisonError};

#[pyclass(frozen, module = "jamb._native")]
pub struct Batch {
    batch: Mutex<kernel::Batch>,
    spare: Arc<Mutex<Mesh>>,
}

/// The spec that a description such as `SINGLE_PANEL` or `window NOTDEFINED:TOPHUNG` stands for.
fn described(text: &str) -> PyResult<Spec> {
    let (operation, sash) = text.split_once(':').unwrap_or((text, ""));
    let operation = match operation.strip_prefix("window ") {
        Some(name) => Operation::parse(Kind::Window, name).map_err(refusal)?,
        None => Operation::parse(Kind::Door, operation).or_else(|door| {
            let unknown = |window| {
                refusal(format_args!(
                    "\"{operation}\" is not known; the nearest valid name is {}",
                    door.nearer(&window)
                ))
            };
            Operation::parse(Kind::Window, operation).map_err(unknown)
        })?,
    };
    let count = if sash.is_empty() || operation.kind() == Kind::Door {
        0
    } else {
        operation.positions().len().max(1)
    };
    (0..count).try_fold(Spec::new(operation), |spec, _| Ok(spec.with_panel(Panel::sash(named(sash)?))))
}

#[pymethods]
impl Batch {
    #[new]
    fn new(tolerance: f64, open: f64) -> Self {
        Self {
            batch: Mutex::new(kernel::Batch::new().with_tolerance(tolerance).with_open(open)),
            spare: Arc::default(),
        }
    }

    /// Every column is as long as `descriptions`, and so are x, y, z and the angle in `placement`.
    fn mesh<'py>(
        &self,
        descriptions: &Bound<'py, PyList>,
        columns: Vec<(String, PyReadonlyArray1<'py, f64>)>,
        placement: [PyReadonlyArray1<'py, f64>; 4],
    ) -> PyResult<(Arrays<'py>, Vec<(usize, String)>)> {
        let (mut specs, mut known, mut chosen) =
            (Vec::new(), FxHashMap::<String, usize>::default(), Vec::with_capacity(descriptions.len()));
        for description in descriptions {
            let text = description.cast::<PyString>()?.to_str()?;
            let index = known.get(text).copied().unwrap_or(specs.len());
            if index == specs.len() {
                known.insert(text.into(), index);
                specs.push(described(text)?);
            }
            chosen.push(index);
        }
        let columns = columns
            .iter()
            .map(|(name, values)| Ok((named::<Parameter>(name)?, values.as_array())))
            .collect::<PyResult<Vec<_>>>()?;
        let [x, y, z, angle] = placement.each_ref().map(|values| values.as_array());
        if columns
            .iter()
            .map(|column| &column.1)
            .chain([&x, &y, &z, &angle])
            .any(|values| values.len() != chosen.len())
        {
            return Err(refusal("the columns differ in length"));
        }
        let describe = |index: usize, spec: &mut Spec| {
            spec.reset_to(&specs[chosen[index]]);
            columns.iter().for_each(|(parameter, values)| {
                spec.set(*parameter, Some(values[index]).filter(|value| !value.is_nan()))
            });
            Placement::new([x[index], y[index], z[index]], angle[index].to_radians())
        };
        let mesh = descriptions.py().detach(|| {
            let mut mesh = std::mem::take(&mut *self.spare.lock().unwrap_or_else(PoisonError::into_inner));
            self.batch
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .fill(&Generated::new(chosen.len(), describe), &mut mesh);
            mesh
        });
        let failures = mesh.failures().iter().map(|(index, error)| (*index, error.to_string())).collect();
        let counts: Vec<usize> = mesh.elements().map(<[_]>::len).collect();
        Ok((arrays(descriptions.py(), mesh, &counts, Arc::downgrade(&self.spare))?, failures))
    }
}
