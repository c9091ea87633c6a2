//! One door or window of a model.

use crate::drawing::PlanSymbol;
use crate::load::{Record, Setting};
use crate::measure::View;
use crate::{Code, Finding, Symbols};
use glam::{DAffine3, DVec3};
use jamb_ifc::Body;
use jamb_kernel::{
    Apex, Appearance, Kind, Layout, Materials, Mesh, Operation, Placement, Source, Spec, Symbol,
};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// A layout in its place. Elements with equal specs share it and its mesh.
#[derive(Clone, Debug)]
pub(crate) struct Built {
    pub spec: Arc<Spec>,
    pub layout: Arc<Layout>,
    pub mesh: Arc<Mesh>,
    pub placement: Placement,
}

/// A door or window: an occurrence, or a type that stands for itself.
#[derive(Clone, Debug)]
pub struct Element {
    pub(crate) global_id: String,
    pub(crate) name: Option<String>,
    pub(crate) type_name: Option<String>,
    pub(crate) storey: Option<(usize, Arc<str>)>,
    pub(crate) is_type: bool,
    pub(crate) operation: Operation,
    pub(crate) source: Source,
    pub(crate) reason: &'static str,
    pub(crate) findings: Vec<Finding>,
    pub(crate) materials: Materials,
    pub(crate) tolerance: f64,
    pub(crate) symbols: Symbols,
    /// What the IFC file says of it.
    pub(crate) record: Option<Record>,
    /// What only a catalogue says of it.
    pub(crate) row: Option<Box<crate::load::Row>>,
    /// Its geometry is one of these two.
    pub(crate) built: Option<Built>,
    pub(crate) body: Option<Body>,
    pub(crate) setting: OnceLock<Option<Box<Setting>>>,
    pub(crate) plan: OnceLock<Box<PlanSymbol>>,
}

impl Element {
    /// An element with no geometry yet.
    pub(crate) fn new(global_id: String, operation: Operation, options: &crate::Options) -> Self {
        Self {
            global_id,
            name: None,
            type_name: None,
            storey: None,
            is_type: false,
            operation,
            source: Source::None,
            reason: "it cannot be read",
            findings: Vec::new(),
            materials: Materials::default(),
            tolerance: options.tolerance,
            symbols: options.symbols,
            record: None,
            row: None,
            built: None,
            body: None,
            setting: OnceLock::new(),
            plan: OnceLock::new(),
        }
    }

    /// Its GlobalId. One from a catalogue gets the same in every run.
    pub fn global_id(&self) -> &str {
        &self.global_id
    }

    /// The number of its record in an IFC file.
    pub fn id(&self) -> Option<u64> {
        self.record.as_ref().map(|record| record.product.id)
    }

    /// Door or window.
    pub fn kind(&self) -> Kind {
        self.operation.kind()
    }

    /// Its name.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The name of its type.
    pub fn type_name(&self) -> Option<&str> {
        self.type_name.as_deref()
    }

    /// The name of its storey.
    pub fn storey(&self) -> Option<&str> {
        self.storey.as_ref().map(|storey| &*storey.1)
    }

    /// Whether it is a type, which is placed beside the others for want of a place of its own.
    pub fn is_type(&self) -> bool {
        self.is_type
    }

    /// Its operation or partitioning.
    pub fn operation(&self) -> Operation {
        self.operation
    }

    /// Where its geometry comes from.
    pub fn source(&self) -> Source {
        self.source
    }

    /// Why that is its source.
    pub fn reason(&self) -> &str {
        self.reason
    }

    /// What was found while it was read, and while its plan symbol was made if that has happened.
    /// [`Model::check`](crate::Model::check) finds all there is.
    pub fn findings(&self) -> Vec<Finding> {
        self.findings
            .iter()
            .chain(self.plan.get().into_iter().flat_map(|plan| &plan.findings))
            .cloned()
            .collect()
    }

    /// Whether a fault left it without the geometry that it should have.
    pub fn has_failed(&self) -> bool {
        self.findings.iter().any(|finding| finding.code == Code::Broken)
    }

    /// The spec that it is built from, if it is parametric.
    pub fn spec(&self) -> Option<&Spec> {
        self.built.as_ref().map(|built| &*built.spec)
    }

    /// Its layout, if it is parametric.
    pub fn layout(&self) -> Option<&Layout> {
        self.built.as_ref().map(|built| &*built.layout)
    }

    /// From its standard frame to the world. For an explicit body that frame is measured, and need
    /// not be the file's `ObjectPlacement`.
    pub fn placement(&self) -> Option<Placement> {
        self.setting().map(|setting| setting.frame)
    }

    /// Its triangles, shut, and the map from them to the world. Equal shapes share one mesh.
    pub fn shape(&self) -> Option<(&Mesh, DAffine3)> {
        let parametric = self.built.as_ref().map(|built| (&*built.mesh, built.placement.affine()));
        parametric.or(self.body.as_ref().map(|body| (&*body.shape.mesh, body.transform)))
    }

    /// Its triangles in the world, with its panels this far open if it is parametric.
    pub fn mesh(&self, open: f64) -> Option<Mesh> {
        let Some(built) = &self.built else { return self.shape().map(|(mesh, map)| mesh.transformed(&map)) };
        let mut mesh = Mesh::default();
        jamb_kernel::Batch::new()
            .with_tolerance(self.tolerance)
            .with_open(open)
            .fill(&[(&*built.layout, built.placement)][..], &mut mesh);
        Some(mesh)
    }

    /// The look of each part of its mesh.
    pub fn appearances(&self) -> Vec<Appearance> {
        match (&self.body, self.shape()) {
            (Some(body), _) => self.looks_of(body),
            (None, shape) => shape
                .iter()
                .flat_map(|shape| shape.0.parts())
                .map(|part| self.materials.appearance(part.role))
                .collect(),
        }
    }

    pub(crate) fn looks_of(&self, body: &Body) -> Vec<Appearance> {
        let plain =
            || body.style.clone().unwrap_or_else(|| self.materials.appearance(jamb_kernel::Role::Body));
        body.shape.styles.iter().map(|style| style.clone().unwrap_or_else(plain)).collect()
    }

    /// The 3D profile: the corners of its outline in the world. Empty if it has no outline.
    pub fn profile(&self) -> Vec<DVec3> {
        let corners = |setting: &Setting| {
            let place = |point: glam::DVec2| {
                setting.frame.affine().transform_point3(DVec3::new(point.x, 0.0, point.y))
            };
            setting.outline.flatten(self.tolerance).map(place).collect()
        };
        self.setting().map(corners).unwrap_or_default()
    }

    /// Its plan symbol, in world x and y.
    pub fn plan(&self) -> Symbol {
        let plan = self.plan_symbol();
        plan.symbol.transformed(&plan.transform)
    }

    /// Its elevation, in the x and z of its standard frame.
    pub fn elevation(&self, apex: Apex) -> Symbol {
        crate::drawing::elevation_of(self, apex)
    }

    pub(crate) fn plan_symbol(&self) -> &PlanSymbol {
        self.plan.get_or_init(|| PlanSymbol::of(self).into())
    }

    pub(crate) fn setting(&self) -> Option<&Setting> {
        let find = || match (&self.built, &self.record) {
            (Some(built), _) => Some(Setting::of_layout(built)),
            (None, Some(record)) if record.placement.is_ok() => {
                Setting::find(record, self.body.as_ref(), false)
            }
            _ => None,
        };
        self.setting.get_or_init(|| find().map(Box::new)).as_deref()
    }

    /// Its triangles in its standard frame.
    pub(crate) fn view(&self) -> Option<View> {
        let (mesh, map) = self.shape()?;
        Some(View::of(mesh, &(self.setting()?.frame.affine().inverse() * map)))
    }

    /// Its name, or else its GlobalId.
    pub(crate) fn label(&self) -> &str {
        self.name().unwrap_or(&self.global_id)
    }

    /// The mark that it has in drawings: its `Mark` property, or else its tag unless that is a GUID.
    pub fn mark(&self) -> Option<String> {
        match &self.record {
            Some(record) => record.ifc.label(&record.product, "Mark").or(record
                .product
                .tag
                .clone()
                .filter(|tag| tag.len() < 32)),
            None => self.row.as_ref()?.mark.clone(),
        }
    }

    /// Its nominal width and height: as the file states them, or those of its outline if the file
    /// states none or has counted the casings.
    pub fn size(&self) -> [Option<f64>; 2] {
        let stated = self.record.as_ref().map_or([None; 2], |record| record.product.size);
        [0, 1].map(|axis| {
            stated[axis]
                .filter(|_| !self.setting().is_some_and(|setting| setting.remarks.swollen[axis]))
                .or_else(|| Some(self.setting()?.size()[axis]))
        })
    }
}

/// Names it for a message: `door "D-104" (#5120)`.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.kind(), if self.is_type { " type" } else { "" })?;
        self.name.iter().try_for_each(|name| write!(f, " {name:?}"))?;
        match (self.id(), self.row.as_ref().and_then(|row| row.line)) {
            (Some(id), _) => write!(f, " (#{id}, {})", self.global_id.escape_debug()),
            (None, Some(line)) => write!(f, " (line {line})"),
            (None, None) => Ok(()),
        }
    }
}
