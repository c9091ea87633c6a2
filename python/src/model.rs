//! A model, with its elements by index.

use crate::mesh::{Arrays, arrays};
use crate::{named, raised, refusal};
use jamb::kernel::glam::DAffine2;
use jamb::kernel::{Panel, Parameter, Segment, Stroke};
use jamb::{BuildOptions, CheckOptions, Drawing, DrawingOptions, Element, Figure, Layers, Options};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use std::collections::BTreeMap;
use std::path::PathBuf;

#[pyclass(frozen, module = "jamb._native")]
pub struct Model(jamb::Model);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Opening {
    source: String,
    symbols: String,
    tolerance: f64,
    types: bool,
    storey: Option<String>,
    only: Vec<String>,
    unit: Option<String>,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Drafting {
    scale: Option<f64>,
    cut_height: f64,
    walls: bool,
    tags: bool,
    title: bool,
    apex: String,
    unit: String,
    layers: Vec<(String, String)>,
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

type Values = BTreeMap<&'static str, f64>;

#[derive(IntoPyObject)]
struct Fit {
    operation: &'static str,
    parameters: Values,
    panels: Vec<(&'static str, Values)>,
    has_grid: bool,
    deviation: f64,
}

/// The pen of each stroke, with its corners as x, y and the bulge of the side that leaves them.
type Strokes = Vec<(&'static str, Vec<[f64; 3]>)>;

fn text(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> PyResult<String> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    String::from_utf8(bytes).map_err(refusal)
}

fn checks(min_clear_width: Option<f64>, ignore: &[String]) -> PyResult<CheckOptions> {
    let mut options = CheckOptions::default();
    (options.min_clear_width, options.ignore) =
        (min_clear_width, ignore.iter().map(|code| named(code)).collect::<PyResult<_>>()?);
    Ok(options)
}

impl Model {
    fn element(&self, index: usize) -> PyResult<&Element> {
        self.0.elements().get(index).ok_or_else(|| PyIndexError::new_err("there is no such element"))
    }
}

#[pymethods]
impl Model {
    #[new]
    fn new(py: Python<'_>, name: &str, data: &[u8], opening: Opening) -> PyResult<Self> {
        let mut options = Options::default();
        (options.source, options.symbols, options.unit) = (
            named(&opening.source)?,
            named(&opening.symbols)?,
            opening.unit.as_deref().map(named).transpose()?,
        );
        (options.tolerance, options.types, options.storey, options.only) =
            (opening.tolerance, opening.types, opening.storey, opening.only);
        py.detach(|| jamb::Model::from_bytes(name, data.to_vec(), &options)).map(Self).map_err(raised)
    }

    fn types(&self, py: Python<'_>) -> Self {
        Self(py.detach(|| self.0.types()))
    }

    /// The model of one element.
    fn alone(&self, index: usize) -> PyResult<Self> {
        let element = self.element(index)?;
        Ok(Self(self.0.filtered(|other| std::ptr::eq(other, element))))
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes().into()
    }

    /// For each element: its GlobalId, its kind, and whether it is a type.
    fn listing(&self) -> Vec<(&str, &str, bool)> {
        self.0
            .elements()
            .iter()
            .map(|element| (element.global_id(), element.kind().name(), element.is_type()))
            .collect()
    }

    fn schedule(&self, py: Python<'_>, as_csv: bool, unit: &str, grouped: bool) -> PyResult<String> {
        let schedule = self.0.schedule().with_unit(named(unit)?);
        let schedule = if grouped { schedule.grouped() } else { schedule };
        py.detach(|| text(|out| if as_csv { schedule.write_csv(out) } else { schedule.write_json(out) }))
    }

    fn check(&self, py: Python<'_>, min_clear_width: Option<f64>, ignore: Vec<String>) -> PyResult<String> {
        let options = checks(min_clear_width, &ignore)?;
        py.detach(|| text(|out| self.0.check(&options).write_json(out)))
    }

    fn report(&self, py: Python<'_>, min_clear_width: Option<f64>, ignore: Vec<String>) -> PyResult<String> {
        let options = checks(min_clear_width, &ignore)?;
        py.detach(|| text(|out| self.0.write_report(&options, out)))
    }

    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        open: f64,
        parts: bool,
        swings: bool,
        schema: Option<&str>,
    ) -> PyResult<()> {
        let mut options = BuildOptions::default();
        (options.open, options.swings, options.schema) = (open, swings, schema.map(named).transpose()?);
        options.parts = parts;
        py.detach(|| self.0.save(path, &options)).map_err(raised)
    }

    /// The plans, or the sheet of elevations, each as its name, its SVG and its DXF.
    fn drawings(
        &self,
        py: Python<'_>,
        plans: bool,
        drafting: Drafting,
    ) -> PyResult<Vec<(String, String, String)>> {
        let (mut options, mut layers) = (DrawingOptions::default(), Layers::default());
        (options.scale, options.cut_height, options.walls, options.tags) =
            (drafting.scale, drafting.cut_height, drafting.walls, drafting.tags);
        (options.title, options.apex, options.unit) =
            (drafting.title, named(&drafting.apex)?, named(&drafting.unit)?);
        drafting
            .layers
            .iter()
            .try_for_each(|(content, name)| layers.rename(content, name))
            .map_err(refusal)?;
        let formats = |drawing: &Drawing| {
            Ok((drawing.name.clone(), drawing.to_svg(), text(|out| drawing.write_dxf(&layers, out))?))
        };
        py.detach(|| {
            if plans { self.0.plans(&options) } else { vec![self.0.elevations(&options)] }
                .iter()
                .map(formats)
                .collect()
        })
    }

    fn mesh<'py>(&self, py: Python<'py>, index: usize, open: f64, parts: bool) -> PyResult<Arrays<'py>> {
        let element = self.element(index)?;
        let mesh =
            py.detach(|| if parts { element.parts(open).map(|(mesh, _)| mesh) } else { element.mesh(open) });
        arrays(py, mesh.unwrap_or_default(), Default::default())
    }

    fn joints(&self, py: Python<'_>, index: usize) -> PyResult<Vec<Joint>> {
        let element = self.element(index)?;
        let frame = element.placement().map(|frame| frame.affine()).unwrap_or_default();
        let in_world = |joint: &jamb::kernel::Joint| Joint {
            kind: joint.kind.name(),
            parent: joint.parent,
            point: frame.transform_point3(joint.point).into(),
            axis: frame.transform_vector3(joint.axis).into(),
            angle: joint.angle.to_degrees() * frame.matrix3.determinant().signum(),
            travel: frame.transform_vector3(joint.travel).into(),
        };
        Ok(py.detach(|| element.joints()).iter().map(in_world).collect())
    }

    fn fit(&self, py: Python<'_>, index: usize) -> PyResult<Fit> {
        let element = self.element(index)?;
        let fit = py
            .detach(|| element.fit())
            .map_err(|misfit| refusal(format_args!("{element} has no fit, because {misfit}")))?;
        let named = |(parameter, value): (Parameter, f64)| (parameter.name(), value);
        let panel = |panel: &Panel| (panel.operation().name(), panel.values().map(named).collect());
        Ok(Fit {
            operation: fit.spec.operation().name(),
            parameters: fit.spec.values().map(named).collect(),
            panels: fit.spec.panels().iter().map(panel).collect(),
            has_grid: fit.spec.has_grid(),
            deviation: fit.deviation,
        })
    }

    fn catalogue(&self, py: Python<'_>) -> PyResult<String> {
        let mut bytes = Vec::new();
        py.detach(|| self.0.write_catalogue(&mut bytes)).map_err(refusal)?;
        String::from_utf8(bytes).map_err(refusal)
    }

    /// The plan symbol, or with an `apex` the elevation: its strokes, and its SVG.
    fn symbol(&self, index: usize, apex: Option<&str>) -> PyResult<(Strokes, String)> {
        let element = self.element(index)?;
        let symbol =
            apex.map(named).transpose()?.map_or_else(|| element.plan(), |apex| element.elevation(apex));
        let corner =
            |segment: &Segment| [segment.start().x, segment.start().y, (segment.sweep() / 4.0).tan()];
        let corners = |stroke: &Stroke| {
            stroke
                .segments
                .iter()
                .map(corner)
                .chain(stroke.segments.last().map(|last| last.end().extend(0.0).into()))
                .collect()
        };
        let strokes = symbol.strokes.iter().map(|stroke| (stroke.pen.name(), corners(stroke))).collect();
        let (mut drawing, name) = (Drawing::new("", 30.0), element.name().unwrap_or_default());
        drawing.figures.push(Figure::new(
            element.global_id(),
            name,
            element.kind(),
            symbol,
            DAffine2::IDENTITY,
        ));
        Ok((strokes, drawing.to_svg()))
    }
}
