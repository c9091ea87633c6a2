//! One element of a model.

use crate::mesh::{Arrays, arrays};
use crate::model::{Model, options_of};
use crate::values::GivenKeys;
use crate::{raised, refusal};
use jamb::bindings;
use jamb::kernel::glam::DAffine2;
use jamb::kernel::{Mesh, Segment, Stroke};
use jamb::{Drawing, Figure, Unit};
use pyo3::prelude::*;

#[pyclass(frozen, module = "jamb._native")]
pub struct Element {
    owner: Model,
    index: usize,
}

/// What is known of it as soon as it is read.
#[derive(IntoPyObject)]
struct Heading<'a> {
    global_id: &'a str,
    id: u64,
    kind: &'static str,
    name: Option<&'a str>,
    type_name: Option<&'a str>,
    is_type: bool,
    storey: Option<&'a str>,
    operation: &'static str,
    source: &'static str,
    reason: &'a str,
}

#[derive(IntoPyObject)]
struct Joint {
    kind: &'static str,
    parent: Option<usize>,
    point: (f64, f64, f64),
    axis: (f64, f64, f64),
    angle: f64,
    travel: (f64, f64, f64),
}

#[derive(IntoPyObject)]
struct Fragment {
    text: String,
    kind: &'static str,
    items: Vec<(u64, Option<&'static str>)>,
}

/// The pen of each stroke, with its corners as x, y and the bulge of the side that leaves them.
type Strokes = Vec<(&'static str, Vec<[f64; 3]>)>;

pub fn mesh_of(element: &jamb::Element, open: f64, parts: bool, uv: bool) -> Option<Mesh> {
    let mesh = if parts { element.parts(open)?.0 } else { element.mesh(open)? };
    Some(if uv { mesh.with_uv() } else { mesh })
}

fn named<T: std::str::FromStr<Err: std::fmt::Display>>(key: &str, name: &str) -> PyResult<T> {
    name.parse().map_err(|error| refusal(format_args!("{key} {error}"), Some(key)))
}

impl Element {
    /// `index` is that of one of its elements.
    pub fn new(owner: Model, index: usize) -> Self {
        Self { owner, index }
    }

    fn get(&self) -> &jamb::Element {
        &self.owner.model.elements()[self.index]
    }

    /// Its model with no other element.
    pub fn only(&self) -> jamb::Model {
        self.owner.model.filtered(|other| std::ptr::eq(other, self.get()))
    }

    fn run<'a, T: Send>(
        &'a self,
        py: Python<'_>,
        work: impl FnOnce(&'a jamb::Element) -> T + Send,
    ) -> PyResult<T> {
        self.owner.threads.run(py, || work(self.get()))
    }
}

#[pymethods]
impl Element {
    fn heading(&self) -> Heading<'_> {
        let element = self.get();
        Heading {
            global_id: element.global_id(),
            id: bindings::number(element),
            kind: element.kind().name(),
            name: element.name(),
            type_name: element.type_name(),
            is_type: element.is_type(),
            storey: element.storey(),
            operation: element.operation().name(),
            source: element.source().name(),
            reason: element.reason(),
        }
    }

    fn mark(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.run(py, jamb::Element::mark)
    }

    /// Its row of the schedule, as JSON. The `marks` need all elements of its input.
    fn row(&self, py: Python<'_>, marks: bool) -> PyResult<String> {
        self.run(py, |element| bindings::row_json(&self.owner.model, element, marks))
    }

    fn alone(&self, py: Python<'_>) -> PyResult<Model> {
        self.owner.derived(py, |_| self.only())
    }

    /// The keys of its entry, as JSON in metres.
    fn keys(&self, py: Python<'_>) -> PyResult<String> {
        Ok(self.run(py, bindings::template)?.map_err(raised)?.to_keys(Unit::Metre).to_json())
    }

    /// The model of one element that has its entry with some `changes`.
    fn replaced(
        &self,
        py: Python<'_>,
        changes: GivenKeys,
        options: GivenKeys,
        seed: &str,
    ) -> PyResult<Model> {
        let (options, threads) = options_of(&options.0)?;
        let make = |element| bindings::replaced(element, &changes.0, seed, &options);
        Ok(Model { model: self.run(py, make)?.map_err(raised)?.into(), threads })
    }

    fn mesh<'py>(&self, py: Python<'py>, open: f64, parts: bool, uv: bool) -> PyResult<Arrays<'py>> {
        let mesh = self.run(py, |element| mesh_of(element, open, parts, uv))?;
        arrays(py, mesh.unwrap_or_default(), &[], Default::default())
    }

    fn joints(&self, py: Python<'_>) -> PyResult<Vec<Joint>> {
        let joint = |joint: bindings::WorldJoint| Joint {
            kind: joint.kind.name(),
            parent: joint.parent,
            point: joint.point.into(),
            axis: joint.axis.into(),
            angle: joint.angle.to_degrees(),
            travel: joint.travel.into(),
        };
        Ok(self.run(py, bindings::joints)?.into_iter().map(joint).collect())
    }

    fn fit(&self, py: Python<'_>) -> PyResult<String> {
        self.run(py, bindings::fit_json)?.map_err(raised)
    }

    /// The plan symbol, or with an `apex` the elevation: its strokes, and its SVG.
    fn symbol(&self, py: Python<'_>, apex: Option<&str>) -> PyResult<(Strokes, String)> {
        let element = self.get();
        let apex = apex.map(|name| named("apex", name)).transpose()?;
        let symbol =
            self.run(py, |element| apex.map_or_else(|| element.plan(), |apex| element.elevation(apex)))?;
        let corner =
            |segment: &Segment| [segment.start().x, segment.start().y, (segment.sweep() / 4.0).tan()];
        let corners = |stroke: &Stroke| {
            let end = stroke.segments.last().map(|last| last.end().extend(0.0).into());
            stroke.segments.iter().map(corner).chain(end).collect()
        };
        let strokes = symbol.strokes.iter().map(|stroke| (stroke.pen.name(), corners(stroke))).collect();
        let mut drawing = Drawing::new("", 30.0);
        let name = element.name().unwrap_or_default();
        drawing.figures.push(Figure::new(
            element.global_id(),
            name,
            element.kind(),
            symbol,
            DAffine2::IDENTITY,
        ));
        Ok((strokes, drawing.to_svg()))
    }

    /// The items of one of its representations, for a project with this length and angle unit.
    fn fragment(
        &self,
        py: Python<'_>,
        view: &str,
        schema: &str,
        length: f64,
        angle: f64,
    ) -> PyResult<Fragment> {
        let view = named("view", view)?;
        let schema = named("schema", schema)?;
        let made = self
            .run(py, |element| bindings::fragment(element, view, schema, length, angle))?
            .map_err(raised)?;
        Ok(Fragment { text: made.text, kind: made.kind, items: made.items })
    }
}
