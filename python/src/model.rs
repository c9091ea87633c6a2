//! A model, with its elements by index.

use crate::mesh::{Arrays, arrays};
use crate::{named, raised, refusal};
use jamb::kernel::glam::DAffine2;
use jamb::kernel::{Segment, Stroke};
use jamb::{BuildOptions, CheckOptions, Drawing, DrawingOptions, Element, Figure, Layers, Options};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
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
        swings: bool,
        schema: Option<&str>,
    ) -> PyResult<()> {
        let mut options = BuildOptions::default();
        (options.open, options.swings, options.schema) = (open, swings, schema.map(named).transpose()?);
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

    fn mesh<'py>(&self, py: Python<'py>, index: usize, open: f64) -> PyResult<Arrays<'py>> {
        let element = self.element(index)?;
        arrays(py, py.detach(|| element.mesh(open)).unwrap_or_default(), Default::default())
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
