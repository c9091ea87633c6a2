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

/// The origin, positions, normals and triangles; each part's element, role, first and end triangle; and the role names.
pub type Arrays<'py> =
    ([f64; 3], Rows<'py, f32>, Rows<'py, f32>, Rows<'py, u32>, Rows<'py, u32>, Vec<&'static str>);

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
    let (positions, normals, triangles) = unsafe {
        (
            PyArray2::borrow_from_array(&ArrayView2::from(mesh.positions()), base()),
            PyArray2::borrow_from_array(&ArrayView2::from(mesh.normals()), base()),
            PyArray2::borrow_from_array(&ArrayView2::from(mesh.triangles()), base()),
        )
    };
    Ok((
        mesh.origin().into(),
        positions,
        normals,
        triangles,
        Array2::from(parts).into_pyarray(py),
        Role::ALL.iter().map(|role| role.name()).collect(),
    ))
}
