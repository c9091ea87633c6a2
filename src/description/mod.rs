//! One description for every door and window, whatever it is made of. Outputs read it, and measure
//! nothing themselves.
//!
//! Each fact is worked out when it is first asked for, and is the same whenever that is.

mod advice;
mod bulk;
mod comparison;
mod cut;
mod division;
mod dressing;
mod edges;
mod elevation;
mod explicit;
mod fitted;
mod inherited;
mod laws;
mod measures;
mod parametric;
mod plan;
mod profile;
mod recognised;
mod reveal;
mod setting;
mod slice;
mod stated;
mod stored;
mod stretch;
mod sweep;

pub(crate) use comparison::{Sizes, Sources};
pub(crate) use division::{Light, partings};
pub(crate) use fitted::Fitted;
pub use measures::Measures;
pub(crate) use parametric::{Attempt, displaced};
pub(crate) use plan::PlanSymbol;
pub(crate) use profile::outline as stated_outline;
pub(crate) use recognised::Anatomies;
pub(crate) use setting::Setting;
pub(crate) use slice::Slice;
pub(crate) use stated::{KEPT_LABEL, KEPT_TYPE_MARK};
pub(crate) use sweep::Sweep;

use crate::building::Reach;
use crate::geometry::{Built, Geometry, Resolved, placed};
use crate::origin::{Origin, Record};
use crate::polygon::Area;
use crate::{Basis, Code, Finding, Options, Symbols};
use glam::{DAffine3, DVec2, DVec3};
use jamb_ifc::{Body, Fault};
use jamb_kernel::{
    Appearance, Hand, Kind, Materials, Mesh, Motion, Operation, Placement, Role, Source, Symbol, Thermal,
};
use jamb_recognition::frame::Placed;
use jamb_recognition::measure::View;
use recognised::Recognised;
use setting::Trust;
use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

#[derive(Clone, Debug)]
pub(crate) struct Description {
    pub origin: Origin,
    pub operation: Operation,
    pub geometry: Geometry,
    pub materials: Materials,
    pub source: Source,
    pub reason: &'static str,
    /// What was found while it was read.
    pub findings: Vec<Finding>,
    /// How far a chord may stray from its curve.
    pub tolerance: f64,
    /// It is built from the parameters that are nearest to its body.
    pub fitted: Option<fitted::Fitted>,
    /// The grounds for its size, if that only follows from the size of its leaf.
    derived_size: Option<Basis>,
    /// How its name says that its sashes open. The side of a hinge is not read.
    pub named_motion: Option<Motion>,
    symbols: Symbols,
    /// The transmittances of its parts, where it states none.
    thermal: Thermal,
    anatomies: Option<Arc<Anatomies>>,
    recognised: OnceLock<Option<Arc<Recognised>>>,
    // These are boxed, so that an element that is only built stays small.
    setting: OnceLock<Option<Box<Setting>>>,
    stored: OnceLock<Box<Result<Symbol, Fault>>>,
    plan: OnceLock<Box<PlanSymbol>>,
    measures: OnceLock<Box<Measures>>,
    stated: OnceLock<Box<stated::Stated>>,
    depths: OnceLock<Option<Box<reveal::Depths>>>,
}

impl Description {
    pub fn new(origin: Origin, operation: Operation, resolved: Resolved, options: &Options) -> Self {
        let Resolved { geometry, materials, source, reason, findings, derived_size } = resolved;
        Self {
            origin,
            operation,
            geometry,
            materials,
            source,
            reason,
            findings,
            tolerance: options.tolerance,
            fitted: None,
            derived_size,
            named_motion: None,
            symbols: options.symbols,
            thermal: options.thermal,
            anatomies: None,
            recognised: OnceLock::new(),
            stored: OnceLock::new(),
            setting: OnceLock::new(),
            plan: OnceLock::new(),
            measures: OnceLock::new(),
            stated: OnceLock::new(),
            depths: OnceLock::new(),
        }
    }

    /// With the setting that its layout was built in, if there is one.
    pub fn with_setting(self, setting: Option<Setting>) -> Self {
        Self { setting: setting.map_or(self.setting, |setting| Some(Box::new(setting)).into()), ..self }
    }

    /// Sharing what is recognised with the other elements of its file.
    pub fn with_anatomies(self, anatomies: &Arc<Anatomies>) -> Self {
        Self { anatomies: Some(anatomies.clone()), ..self }
    }

    /// Moves it in the world, and forgets what was worked out for its old place.
    pub fn shift(&mut self, by: DVec3) {
        let shift = DAffine3::from_translation(by);
        let moved = |placement: &mut Placement| {
            *placement = Placement::from_affine(shift * placement.affine()).unwrap_or(*placement)
        };
        match &mut self.geometry {
            Geometry::Parametric(built) => moved(&mut built.placement),
            Geometry::Explicit(body) => body.transform = shift * body.transform,
            Geometry::Assembled(assembly) => {
                assembly.members.iter_mut().for_each(|body| body.transform = shift * body.transform);
                assembly.whole.take();
            }
            Geometry::None => {}
        }
        if let Origin::Record(record) = &mut self.origin {
            record.placement.iter_mut().for_each(|placement| *placement = shift * *placement);
        }
        self.setting.get_mut().into_iter().flatten().for_each(|setting| moved(&mut setting.frame));
        (self.plan, self.measures) = Default::default();
    }

    pub fn kind(&self) -> Kind {
        self.operation.kind()
    }

    pub fn record(&self) -> Option<&Record> {
        self.origin.record()
    }

    /// Whether it is built from an entry that jamb stored in its IFC file.
    pub fn is_restored(&self) -> bool {
        self.record().is_some_and(|record| record.listed.is_some())
    }

    /// Whether a fault left it without the geometry that it should have.
    pub fn has_failed(&self) -> bool {
        let is_bare = self.geometry.is_none();
        self.findings
            .iter()
            .any(|finding| finding.code == Code::Broken || is_bare && finding.code == Code::Unbuildable)
    }

    /// Why it has failed, if it has.
    pub fn failure(&self) -> Option<String> {
        let errors = self.findings.iter().filter(|finding| finding.code.severity() == crate::Severity::Error);
        self.has_failed().then(|| errors.map(|finding| &*finding.message).collect::<Vec<_>>().join("; "))
    }

    /// What was found while it was read, and in its plan symbol.
    pub fn all_findings(&self) -> impl Iterator<Item = &Finding> {
        // Only a file has symbols and bodies that a plan could question.
        self.findings.iter().chain(self.record().into_iter().flat_map(|_| &self.plan().findings))
    }

    /// Its frame, outline and wall, unless nothing gives it an outline.
    pub fn setting(&self) -> Option<&Setting> {
        let find = || match &self.geometry {
            Geometry::Parametric(built) => Some(Setting::of_layout(built).on_site(self.record())),
            _ => Setting::find(self.record()?, self.whole_body().as_deref(), Trust::Body),
        };
        self.setting.get_or_init(|| find().map(Box::new)).as_deref()
    }

    /// The plan symbol that its file has, in its standard frame.
    fn stored(&self) -> &Result<Symbol, Fault> {
        let read = || self.setting().map_or(Ok(Symbol::default()), |setting| stored::symbol(self, setting));
        self.stored.get_or_init(|| read().into())
    }

    pub fn plan(&self) -> &PlanSymbol {
        self.plan.get_or_init(|| PlanSymbol::of(self).into())
    }

    pub fn stated(&self) -> &stated::Stated {
        self.stated.get_or_init(|| stated::Stated::of(self).into())
    }

    pub fn measures(&self) -> &Measures {
        self.measures.get_or_init(|| Measures::of(self).into())
    }

    /// The corners of its outline in the world.
    pub fn profile(&self) -> Vec<DVec3> {
        let Some(Setting { frame, outline, .. }) = self.setting() else { return Vec::new() };
        let place = |point: DVec2| frame.affine().transform_point3(DVec3::new(point.x, 0.0, point.y));
        outline.flatten(self.tolerance).map(place).collect()
    }

    /// The world z of its outline's bottom and top.
    pub fn heights(&self) -> Option<[f64; 2]> {
        let profile = self.profile();
        let [low, high] = [f64::min, f64::max].map(|pick| profile.iter().map(|corner| corner.z).reduce(pick));
        Some([low?, high?])
    }

    /// Some areas of its plan, at the heights of its outline. With no outline it is nowhere.
    pub fn reach<'a>(&self, areas: &'a [Area]) -> Reach<'a> {
        /// How far the outlines of two that lie flat in one place may be apart, in metres.
        const SLACK: f64 = 0.5;
        let [low, high] = self.heights().unwrap_or([f64::NAN; 2]);
        let slack = if self.setting().is_some_and(Setting::is_upright) { 0.0 } else { SLACK };
        Reach { areas, heights: [low - slack, high + slack] }
    }

    pub fn is_mirrored(&self) -> bool {
        self.setting().is_some_and(|setting| setting.frame.is_mirrored())
    }

    /// The jamb that a door hangs on or moves to, seen along +y in the world.
    pub fn hand(&self) -> Option<Hand> {
        let Operation::Door(operation) = self.operation else { return None };
        let of_body = || {
            // A leaf that opens to -y is seen from the other side.
            let mut hands = self.facts()?.leaves().filter_map(|(leaf, _)| match leaf.motion() {
                Motion::Swing { side, back } => Some(if back { side.opposite() } else { side }),
                _ => None,
            });
            hands.next().filter(|_| hands.next().is_none())
        };
        let hand = operation.hand().or_else(|| self.geometry.layout()?.hand()).or_else(of_body)?;
        Some(if self.is_mirrored() { hand.opposite() } else { hand })
    }

    /// The hand of a door that swings. Sliding and folding doors have none in DIN or US terms.
    pub fn swinging_hand(&self) -> Option<Hand> {
        let Operation::Door(operation) = self.operation else { return None };
        self.hand().filter(|_| operation.swings() || operation.hand().is_none())
    }

    /// Whether its operation, its parameters, its symbol or its body says how it opens.
    pub fn has_known_motion(&self) -> bool {
        !self.operation.positions().is_empty()
            || self.geometry.layout().is_some_and(|layout| !layout.joints().is_empty())
            || !self.plan().symbol.swings.is_empty()
            || self.facts().is_some_and(|facts| facts.basis_of_leaves().is_some())
    }

    /// The look of each part of its mesh.
    pub fn looks(&self) -> Vec<Appearance> {
        match &self.geometry {
            Geometry::Parametric(built) => self.looks_of_built(built),
            other => other.bodies().iter().flat_map(|body| self.looks_of_body(body)).collect(),
        }
    }

    pub fn looks_of_built(&self, built: &Built) -> Vec<Appearance> {
        built.mesh().parts().iter().map(|part| self.materials.appearance(part.role)).collect()
    }

    pub fn looks_of_body(&self, body: &Body) -> Vec<Appearance> {
        let plain = || body.style.clone().unwrap_or_else(|| self.materials.appearance(Role::Body));
        body.shape.styles.iter().map(|style| style.clone().unwrap_or_else(plain)).collect()
    }

    /// Its triangles in the world, with its panels this far open.
    pub fn mesh(&self, open: f64) -> Option<Mesh> {
        let Geometry::Parametric(built) = &self.geometry else {
            let posed = || Some(self.recognised()?.posed(open)?.transformed(&self.setting()?.frame.affine()));
            let shut = || self.with_shape(|shape| shape.mesh.transformed(&shape.map));
            return (open > 0.0).then(posed).flatten().or_else(shut);
        };
        let mut mesh = Mesh::default();
        let mut batch = jamb_kernel::Batch::new().with_tolerance(self.tolerance).with_open(open);
        batch.fill(&[(built.layout(), built.placement)][..], &mut mesh);
        Some(mesh)
    }

    /// Its body in parts with roles and joints, the map from that to the world, and each part's look.
    pub fn parts(&self) -> Option<(Placed<'_>, Vec<Appearance>)> {
        let (parted, looks) = (&self.facts()?.parted, self.looks());
        let placed = Placed { mesh: &parted.mesh, map: self.setting()?.frame.affine() };
        Some((placed, parted.looks.iter().map(|&item| looks[item].clone()).collect()))
    }

    /// Its triangles in its standard frame.
    fn view(&self) -> Option<View> {
        let frame = &self.setting()?.frame;
        self.with_shape(|shape| shape.seen_from(frame))
    }

    /// Its explicit body as one mesh. That of an assembly is put together anew.
    fn whole_body(&self) -> Option<Cow<'_, Body>> {
        match &self.geometry {
            Geometry::Assembled(_) => self.record()?.body().ok()?.map(Cow::Owned),
            other => other.body().map(Cow::Borrowed),
        }
    }

    /// Calls `read` with its triangles, shut, and keeps no more of them than it has.
    pub fn with_shape<T>(&self, read: impl FnOnce(Placed<'_>) -> T) -> Option<T> {
        match self.geometry.shape() {
            Some(shape) => Some(read(shape)),
            None => Some(read(placed(&*self.whole_body()?))),
        }
    }

    /// Its triangles, shut. An assembly keeps them from now on.
    pub fn shape(&self) -> Option<Placed<'_>> {
        let Geometry::Assembled(assembly) = &self.geometry else { return self.geometry.shape() };
        assembly.whole.get_or_init(|| self.whole_body().map(Cow::into_owned)).as_ref().map(placed)
    }
}
