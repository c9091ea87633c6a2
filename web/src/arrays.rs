//! Many meshes in two arrays, with JSON that says where each is.

use jamb::kernel::glam::{DAffine3, DMat4, DVec2};
use jamb::kernel::lyon_path::{Event, Path};
use jamb::kernel::{Appearance, Ink, Mesh, MeshPart, Role, SpecError, Stroke, Symbol};
use jamb_export::{Item, report};
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

/// The items of a JSON list.
#[derive(Default)]
struct List {
    text: Vec<u8>,
    count: usize,
}

impl List {
    /// Returns its index.
    fn push(&mut self, item: impl Serialize) -> usize {
        self.text.extend((self.count > 0).then_some(b','));
        // Neither these items nor a vector can fail.
        _ = serde_json::to_writer(&mut self.text, &item);
        self.count += 1;
        self.count - 1
    }
}

#[derive(Serialize)]
struct Solid {
    parts: Vec<Part>,
    joints: Vec<Value>,
}

#[derive(Serialize)]
struct Part {
    role: &'static str,
    start: u32,
    count: usize,
    color: [f32; 3],
    opacity: f32,
    joint: Option<usize>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Use<'a> {
    global_id: &'a str,
    name: &'a str,
    kind: &'static str,
    matrix: [f64; 16],
}

/// Each of its arrays can be taken once.
#[wasm_bindgen]
#[derive(Default)]
pub struct Arrays {
    floats: Vec<f32>,
    indices: Vec<u32>,
    /// Where each mesh starts and ends in the two arrays, with what all its uses share.
    shapes: List,
    uses: List,
}

#[wasm_bindgen]
impl Arrays {
    /// Of each shape in turn, the positions, the normals and any texture coordinates.
    pub fn floats(&mut self) -> Vec<f32> {
        std::mem::take(&mut self.floats)
    }

    /// The triangles of each shape in turn.
    pub fn indices(&mut self) -> Vec<u32> {
        std::mem::take(&mut self.indices)
    }

    /// The shapes and their uses.
    pub fn json(&mut self) -> String {
        let [shapes, uses] = [&self.shapes, &self.uses].map(|list| String::from_utf8_lossy(&list.text));
        format!("[[{shapes}],[{uses}]]")
    }
}

/// As SVG's `d`.
fn path_data(path: &Path) -> String {
    let command = |event| match event {
        Event::Begin { at } => ("M", vec![at]),
        Event::Line { to, .. } => ("L", vec![to]),
        Event::Quadratic { ctrl, to, .. } => ("Q", vec![ctrl, to]),
        Event::Cubic { ctrl1, ctrl2, to, .. } => ("C", vec![ctrl1, ctrl2, to]),
        Event::End { close, .. } => (if close { "Z" } else { "" }, Vec::new()),
    };
    let numbers = |point: jamb::kernel::lyon_path::math::Point| format!("{} {} ", point.x, point.y);
    path.iter()
        .map(command)
        .map(|(letter, points)| String::from(letter) + &points.into_iter().map(numbers).collect::<String>())
        .collect()
}

impl Arrays {
    fn push(&mut self, mesh: &Mesh, shared: impl Serialize) -> usize {
        let starts = [self.floats.len(), self.indices.len()];
        self.floats.extend_from_slice(mesh.positions().as_flattened());
        self.floats.extend_from_slice(mesh.normals().as_flattened());
        let normals_end = self.floats.len();
        self.floats.extend_from_slice(mesh.uv().as_flattened());
        self.indices.extend_from_slice(mesh.triangles().as_flattened());
        self.shapes.push((
            [starts[0], normals_end, self.floats.len()],
            [starts[1], self.indices.len()],
            shared,
        ))
    }

    pub(crate) fn of_solids(items: &[Item<'_>]) -> Self {
        let (mut arrays, mut known) = (Self::default(), FxHashMap::default());
        for item in items {
            let looks: Vec<_> = item
                .looks
                .iter()
                .map(|look| (look.colour.map(f32::to_bits), look.opacity.to_bits()))
                .collect();
            let shape = *known.entry((std::ptr::from_ref(item.mesh), looks)).or_insert_with(|| {
                let rig = item.rig().unwrap_or_default();
                let part = |(index, (part, look)): (usize, (&MeshPart, &Appearance))| Part {
                    role: part.role.name(),
                    start: 3 * part.triangles.start,
                    count: 3 * part.triangles.len(),
                    color: look.colour,
                    opacity: look.opacity,
                    joint: rig.carriers().get(index).copied().flatten(),
                };
                let parts = item.mesh.parts().iter().zip(&item.looks).enumerate().map(part).collect();
                let joints =
                    rig.joints().iter().map(|joint| report::joint(joint, item.mesh.origin())).collect();
                arrays.push(item.mesh, Solid { parts, joints })
            });
            let matrix =
                DMat4::from(item.transform * DAffine3::from_translation(item.mesh.origin())).to_cols_array();
            arrays.uses.push((
                shape,
                Use { global_id: item.global_id, name: item.name, kind: item.kind.name(), matrix },
            ));
        }
        arrays
    }

    /// One shape. The indices end with four for each part: its row, its role, and its first and end triangle.
    pub(crate) fn of_batch(mesh: &Mesh) -> Self {
        let mut arrays = Self::default();
        let roles: Value = Role::ALL.iter().map(|role| role.name()).collect();
        let failure = |(row, error): &(usize, SpecError)| (row.to_string(), Value::from(error.to_string()));
        let failures: Value = mesh.failures().iter().map(failure).collect();
        let shape = arrays
            .push(mesh, json!({"origin": mesh.origin().to_array(), "roles": roles, "failures": failures}));
        arrays.uses.push(json!([shape, {}]));
        for (row, parts) in (0..).zip(mesh.elements()) {
            let rows =
                parts.iter().map(|part| [row, part.role as u32, part.triangles.start, part.triangles.end]);
            arrays.indices.extend(rows.flatten());
        }
        arrays
    }

    pub(crate) fn of_symbols<'a>(symbols: impl Iterator<Item = (&'a str, Symbol)>, width: f64) -> Self {
        let mut arrays = Self::default();
        for (global_id, symbol) in symbols.filter(|own| !own.1.strokes.is_empty()) {
            let mesh = symbol.to_mesh(0.0, |pen| Ink::of(pen, width));
            let origin: DVec2 = mesh.origin().truncate();
            let path =
                |stroke: &Stroke| json!({"pen": stroke.pen.name(), "d": path_data(&stroke.to_path(origin))});
            let shape =
                arrays.push(&mesh, json!({"paths": symbol.strokes.iter().map(path).collect::<Value>()}));
            arrays.uses.push(json!([shape, {"globalId": global_id, "origin": origin.to_array()}]));
        }
        arrays
    }
}
