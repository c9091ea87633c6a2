//! Meshes as NumPy arrays, with no copy.

use jamb::kernel::{Mesh, Role};
use numpy::ndarray::{Array2, ArrayView2};
use numpy::{IntoPyArray, PyArray2};
use pyo3::prelude::*;
use std::sync::{Mutex, Weak};

/// Keeps a mesh alive for the arrays that look into it, and then gives its memory back for reuse.
#[pyclass(frozen)]
struct Owner {
    mesh: Mesh,
    spare: Weak<Mutex<Mesh>>,
}

impl Drop for Owner {
    fn drop(&mut self) {
        if let Some(Ok(mut spare)) = self.spare.upgrade().as_deref().map(Mutex::lock) {
            *spare = std::mem::take(&mut self.mesh);
        }
    }
}

type Rows<'py, T> = Bound<'py, PyArray2<T>>;

/// The fields of Python's `Mesh`.
#[derive(IntoPyObject)]
pub struct Arrays<'py> {
    origin: [f64; 3],
    positions: Rows<'py, f32>,
    normals: Rows<'py, f32>,
    triangles: Rows<'py, u32>,
    /// Each part's element, role, and first and end triangle.
    parts: Rows<'py, u32>,
    roles: Vec<&'static str>,
    uv: Option<Rows<'py, f32>>,
}

/// The elements as one mesh, and how many of its parts each has. `None` if it outgrows its indices.
pub fn joined(meshes: impl Iterator<Item = Option<Mesh>>) -> Option<(Mesh, Vec<usize>)> {
    let (mut whole, mut counts) = (None, Vec::new());
    for mesh in meshes {
        counts.push(mesh.as_ref().map_or(0, |mesh| mesh.parts().len()));
        let Some(mesh) = mesh else { continue };
        let whole = whole.get_or_insert_with(|| Mesh::at(mesh.origin()));
        u32::try_from(whole.positions().len() + mesh.positions().len()).ok()?;
        u32::try_from(whole.triangles().len() + mesh.triangles().len()).ok()?;
        whole.append(&mesh, &Default::default());
    }
    Some((whole.unwrap_or_default(), counts))
}

/// `counts` says how many of the parts each element has, in order.
#[allow(unsafe_code)]
pub fn arrays<'py>(
    py: Python<'py>,
    mesh: Mesh,
    counts: &[usize],
    spare: Weak<Mutex<Mesh>>,
) -> PyResult<Arrays<'py>> {
    let mut parts: Vec<[u32; 4]> = mesh
        .parts()
        .iter()
        .map(|part| [0, part.role as u32, part.triangles.start, part.triangles.end])
        .collect();
    let owners = counts.iter().zip(0..).flat_map(|(&count, index)| std::iter::repeat_n(index, count));
    parts.iter_mut().zip(owners).for_each(|(part, element)| part[0] = element);
    let owner = Bound::new(py, Owner { mesh, spare })?;
    let (mesh, base) = (&owner.get().mesh, || owner.clone().into_any());
    // SAFETY: each array holds a reference to `owner`, which is frozen, so the memory neither moves
    // nor is freed while an array lives. Rust does not read it again, so Python may write to it.
    unsafe {
        Ok(Arrays {
            origin: mesh.origin().into(),
            positions: PyArray2::borrow_from_array(&ArrayView2::from(mesh.positions()), base()),
            normals: PyArray2::borrow_from_array(&ArrayView2::from(mesh.normals()), base()),
            triangles: PyArray2::borrow_from_array(&ArrayView2::from(mesh.triangles()), base()),
            parts: Array2::from(parts).into_pyarray(py),
            roles: Role::ALL.iter().map(|role| role.name()).collect(),
            uv: (!mesh.uv().is_empty())
                .then(|| PyArray2::borrow_from_array(&ArrayView2::from(mesh.uv()), base())),
        })
    }
}
