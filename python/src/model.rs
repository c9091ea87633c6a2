//! A model, with its elements by index.

use crate::mesh::{Arrays, arrays, joined};
use crate::threads::Threads;
use crate::{named, raised, refusal};
use jamb::kernel::glam::DAffine2;
use jamb::kernel::{Mesh, Panel, Parameter, Segment, Stroke};
use jamb::{BuildOptions, CheckOptions, Drawing, DrawingOptions, Element, Figure, Layers, Options};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;

/// All work on it goes through [`Threads::run`].
#[pyclass(frozen, module = "jamb._native")]
pub struct Model {
    model: jamb::Model,
    threads: Arc<Threads>,
}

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
    sheet: Option<String>,
    columns: Vec<(String, String)>,
    kind: Option<String>,
    threads: Option<NonZero<usize>>,
    folder: Option<PathBuf>,
    files: Vec<(String, Vec<u8>)>,
    thermal: [Option<f64>; 4],
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Drafting {
    scale: Option<f64>,
    cut_height: f64,
    walls: bool,
    tags: bool,
    title: bool,
    sections: bool,
    square: bool,
    map_coordinates: bool,
    paper: String,
    apex: String,
    unit: String,
    layers: Vec<(String, String)>,
}

impl Drafting {
    fn options(&self) -> PyResult<DrawingOptions> {
        let mut options = DrawingOptions::default()
            .with_paper(named(&self.paper)?)
            .with_square(self.square)
            .with_map_coordinates(self.map_coordinates);
        (options.scale, options.cut_height, options.walls, options.tags) =
            (self.scale, self.cut_height, self.walls, self.tags);
        (options.title, options.apex, options.unit, options.sections) =
            (self.title, named(&self.apex)?, named(&self.unit)?, self.sections);
        Ok(options)
    }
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

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Checking {
    min_clear_width: Option<f64>,
    ignore: Vec<String>,
    rules: Option<PathBuf>,
}

impl Checking {
    fn options(&self) -> PyResult<CheckOptions> {
        let mut options = CheckOptions::default();
        (options.min_clear_width, options.ignore) =
            (self.min_clear_width, self.ignore.iter().map(|code| named(code)).collect::<PyResult<_>>()?);
        Ok(options.with_rules(
            self.rules.as_ref().map(jamb::Rules::open).transpose().map_err(raised)?.unwrap_or_default(),
        ))
    }
}

fn mesh_of(element: &Element, open: f64, parts: bool) -> Option<Mesh> {
    if parts { element.parts(open).map(|(mesh, _)| mesh) } else { element.mesh(open) }
}

impl Model {
    fn derived(
        &self,
        py: Python<'_>,
        make: impl FnOnce(&jamb::Model) -> jamb::Model + Send,
    ) -> PyResult<Self> {
        Ok(Self { model: self.threads.run(py, || make(&self.model))?, threads: self.threads.clone() })
    }

    fn element(&self, index: usize) -> PyResult<&Element> {
        self.model.elements().get(index).ok_or_else(|| PyIndexError::new_err("there is no such element"))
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
        (options.sheet, options.columns, options.kind) =
            (opening.sheet, opening.columns, opening.kind.as_deref().map(named).transpose()?);
        options.folder = opening.folder;
        options.files = opening.files.into_iter().map(|(name, bytes)| (name, bytes.into())).collect();
        let thermal = &mut options.thermal;
        [thermal.ug, thermal.uf, thermal.psi, thermal.upanel] = opening.thermal;
        let threads = Threads::new(opening.threads);
        let model =
            threads.run(py, || jamb::Model::from_bytes(name, data.to_vec(), &options))?.map_err(raised)?;
        Ok(Self { model, threads })
    }

    fn types(&self, py: Python<'_>) -> PyResult<Self> {
        self.derived(py, jamb::Model::types)
    }

    /// The model with GlobalIds that also follow from `seed`.
    fn reseeded(&self, py: Python<'_>, seed: &str) -> PyResult<Self> {
        self.derived(py, |model| model.clone().reseeded(seed))
    }

    /// The model of one element.
    fn alone(&self, py: Python<'_>, index: usize) -> PyResult<Self> {
        let element = self.element(index)?;
        self.derived(py, |model| model.filtered(|other| std::ptr::eq(other, element)))
    }

    fn notes(&self) -> Vec<String> {
        self.model.notes().into()
    }

    /// The drawings of sections that it was read with.
    fn files(&self) -> Vec<(&str, &[u8])> {
        self.model.files().iter().map(|(name, bytes)| (&name[..], &bytes[..])).collect()
    }

    fn cut_list(&self, py: Python<'_>) -> PyResult<String> {
        self.threads.run(py, || text(|out| self.model.cut_list().write_json(out)))?
    }

    /// For each element: its GlobalId, its kind, and whether it is a type.
    fn listing(&self) -> Vec<(&str, &str, bool)> {
        self.model
            .elements()
            .iter()
            .map(|element| (element.global_id(), element.kind().name(), element.is_type()))
            .collect()
    }

    /// The schedule as `json`, `csv` or `xlsx`.
    fn schedule(
        &self,
        py: Python<'_>,
        format: &str,
        unit: &str,
        grouped: bool,
        properties: Vec<String>,
    ) -> PyResult<Vec<u8>> {
        let schedule = self.model.schedule().with_unit(named(unit)?).with_properties(&properties);
        let (schedule, mut out) = (if grouped { schedule.grouped() } else { schedule }, Vec::new());
        self.threads.run(py, || match format {
            "csv" => schedule.write_csv(&mut out),
            "xlsx" => schedule.write_xlsx(&mut out),
            _ => schedule.write_json(&mut out),
        })??;
        Ok(out)
    }

    /// The findings as `json`, `bcf`, or the report as `html`.
    fn check(&self, py: Python<'_>, format: &str, checking: Checking) -> PyResult<Vec<u8>> {
        let (options, mut out) = (checking.options()?, Vec::new());
        self.threads.run(py, || match format {
            "html" => self.model.write_report(&options, &mut out),
            "bcf" => self.model.check(&options).write_bcf(&mut out),
            _ => self.model.check(&options).write_json(&mut out),
        })??;
        Ok(out)
    }

    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        open: f64,
        flags: [bool; 3],
        schema: Option<&str>,
    ) -> PyResult<()> {
        let mut options = BuildOptions::default();
        (options.open, options.schema) = (open, schema.map(named).transpose()?);
        [options.parts, options.swings, options.tilt] = flags;
        self.threads.run(py, || self.model.save(path, &options))?.map_err(raised)
    }

    /// The plans, or the sheet of elevations, each as its name, its SVG and its DXF.
    fn drawings(
        &self,
        py: Python<'_>,
        plans: bool,
        drafting: Drafting,
    ) -> PyResult<Vec<(String, String, String)>> {
        let (options, mut layers) = (drafting.options()?, Layers::default());
        drafting
            .layers
            .iter()
            .try_for_each(|(content, name)| layers.rename(content, name))
            .map_err(refusal)?;
        if options.map_coordinates && !self.model.is_on_a_map() {
            return Err(refusal(format_args!("{} has no map conversion", self.model.name())));
        }
        let formats = |drawing: &Drawing| {
            Ok((drawing.name.clone(), drawing.to_svg(), text(|out| drawing.write_dxf(&layers, out))?))
        };
        self.threads.run(py, || {
            if plans { self.model.plans(&options) } else { vec![self.model.elevations(&options)] }
                .iter()
                .map(formats)
                .collect()
        })?
    }

    /// The plans or the types as a PDF, and what had to be left out.
    fn sheets(&self, py: Python<'_>, plans: bool, drafting: Drafting) -> PyResult<(Vec<u8>, Vec<String>)> {
        let (options, mut out) = (drafting.options()?, Vec::new());
        let sheets =
            || if plans { self.model.plan_sheets(&options) } else { self.model.type_sheets(&options) };
        let warnings = self.threads.run(py, || sheets().write_pdf(&mut out))??;
        Ok((out, warnings))
    }

    fn mesh<'py>(&self, py: Python<'py>, index: usize, open: f64, parts: bool) -> PyResult<Arrays<'py>> {
        let element = self.element(index)?;
        let mesh = self.threads.run(py, || mesh_of(element, open, parts))?;
        arrays(py, mesh.unwrap_or_default(), &[], Default::default())
    }

    /// One mesh of all elements.
    fn whole<'py>(&self, py: Python<'py>, open: f64, parts: bool) -> PyResult<Arrays<'py>> {
        /// How many elements are meshed at once: enough for all threads, and little memory beside the whole.
        const CHUNK: usize = 256;
        let meshes = |elements: &[Element]| -> Vec<_> {
            elements.par_iter().map(|element| mesh_of(element, open, parts)).collect()
        };
        let whole = self.threads.run(py, || joined(self.model.elements().chunks(CHUNK).flat_map(meshes)))?;
        let (mesh, counts) = whole.ok_or_else(|| refusal("the model is too large for one mesh"))?;
        arrays(py, mesh, &counts, Default::default())
    }

    /// The index of each element that has failed, and why.
    fn failures(&self) -> Vec<(usize, String)> {
        let why = |element: &Element| {
            let errors =
                element.reading_findings().iter().filter(|it| it.code.severity() == jamb::Severity::Error);
            errors.map(|finding| &*finding.message).collect::<Vec<_>>().join("; ")
        };
        let failed = self.model.elements().iter().enumerate().filter(|(_, element)| element.has_failed());
        failed.map(|(index, element)| (index, why(element))).collect()
    }

    /// The mark of each element.
    fn marks(&self, py: Python<'_>) -> PyResult<Vec<Option<String>>> {
        self.threads.run(py, || self.model.elements().iter().map(Element::mark).collect())
    }

    fn joints(&self, py: Python<'_>, index: usize) -> PyResult<Vec<Joint>> {
        let element = self.element(index)?;
        let (frame, joints) = self.threads.run(py, || (element.placement(), element.joints()))?;
        let frame = frame.map(|frame| frame.affine()).unwrap_or_default();
        let in_world = |joint: &jamb::kernel::Joint| Joint {
            kind: joint.kind.name(),
            parent: joint.parent,
            point: frame.transform_point3(joint.point).into(),
            axis: frame.transform_vector3(joint.axis).into(),
            angle: joint.angle.to_degrees() * frame.matrix3.determinant().signum(),
            travel: frame.transform_vector3(joint.travel).into(),
        };
        Ok(joints.iter().map(in_world).collect())
    }

    fn fit(&self, py: Python<'_>, index: usize) -> PyResult<Fit> {
        let element = self.element(index)?;
        let fit = self
            .threads
            .run(py, || element.fit())?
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
        self.threads.run(py, || self.model.write_catalogue(&mut bytes))?.map_err(refusal)?;
        String::from_utf8(bytes).map_err(refusal)
    }

    /// The plan symbol, or with an `apex` the elevation: its strokes, and its SVG.
    fn symbol(&self, py: Python<'_>, index: usize, apex: Option<&str>) -> PyResult<(Strokes, String)> {
        let element = self.element(index)?;
        let apex = apex.map(named).transpose()?;
        let symbol =
            self.threads.run(py, || apex.map_or_else(|| element.plan(), |apex| element.elevation(apex)))?;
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
