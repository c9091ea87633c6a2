//! One door or window of a model.

use crate::building::OnStorey;
use crate::description::{Description, Measures};
use crate::entry::{Listed, is_global_id};
use crate::geometry::Geometry;
use crate::origin::Origin;
use crate::{Entry, Error, Fact, Finding, Fit, Misfit};
use glam::{DAffine3, DVec3};
use jamb_kernel::{
    Apex, Appearance, Hand, Joint, Kind, Layout, Mesh, Operation, Parameter, Placement, Source, Spec, Symbol,
};
use std::borrow::Cow;
use std::fmt;
use std::sync::OnceLock;

/// A door or window: an occurrence, or a type that stands for itself.
#[derive(Clone, Debug)]
pub struct Element {
    /// It tells the elements of one input apart, whichever are selected.
    pub(crate) key: u64,
    pub(crate) global_id: String,
    pub(crate) name: Option<String>,
    pub(crate) type_name: Option<String>,
    pub(crate) storey: Option<OnStorey>,
    pub(crate) is_type: bool,
    pub(crate) description: Description,
    pub(crate) entry: OnceLock<Box<Result<Entry, Error>>>,
}

/// The upright placement that its `Pitch` has leaned, or else the one that it has.
fn before_pitch(built: &crate::geometry::Built) -> Placement {
    /// Axes that are nearer are the same.
    const ROUNDING: f64 = 1e-9;
    let own = built.placement.affine();
    let upright =
        glam::DAffine3::from_cols(own.x_axis, DVec3::Z.cross(own.x_axis), DVec3::Z, own.translation);
    let leans_so = |upright: &Placement| built.spec().pitched(*upright).affine().abs_diff_eq(own, ROUNDING);
    let has_pitch = built.spec().get(Parameter::Pitch).is_some();
    Placement::from_affine(upright)
        .filter(|upright| has_pitch && leans_so(upright))
        .unwrap_or(built.placement)
}

impl Element {
    /// Its GlobalId. One from a catalogue gets the same in every run.
    pub fn global_id(&self) -> &str {
        &self.global_id
    }

    /// The number of its record in an IFC file.
    pub fn id(&self) -> Option<u64> {
        self.description.record().map(|record| record.product.id)
    }

    /// Door or window.
    pub fn kind(&self) -> Kind {
        self.description.kind()
    }

    /// Its name.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The name of its type.
    pub fn type_name(&self) -> Option<&str> {
        self.type_name.as_deref()
    }

    /// The mark that it has in drawings: its `Mark` property, or else its tag unless that is a GUID.
    pub fn mark(&self) -> Option<String> {
        self.description.origin.mark()
    }

    /// The name of its storey.
    pub fn storey(&self) -> Option<&str> {
        self.storey.as_ref().map(|storey| &*storey.name)
    }

    /// Whether it is a type, which is placed beside the others for want of a place of its own.
    pub fn is_type(&self) -> bool {
        self.is_type
    }

    /// Its operation or partitioning.
    pub fn operation(&self) -> Operation {
        self.description.operation
    }

    /// The jamb that it hangs on or moves to, seen along +y in the world. A mirrored map swaps it.
    pub fn hand(&self) -> Option<Hand> {
        self.description.hand()
    }

    /// Where its geometry comes from.
    pub fn source(&self) -> Source {
        self.description.source
    }

    /// Why that is its source.
    pub fn reason(&self) -> &str {
        self.description.reason
    }

    /// What was found while it was read, and in its stored plan symbol.
    /// [`Model::check`](crate::Model::check) finds all there is.
    pub fn findings(&self) -> Vec<Finding> {
        self.description.all_findings().cloned().collect()
    }

    /// Those of its [`findings`](Self::findings) that reading gave, which cost nothing more.
    pub fn reading_findings(&self) -> &[Finding] {
        &self.description.findings
    }

    /// Whether a fault left it without the geometry that it should have.
    pub fn has_failed(&self) -> bool {
        self.description.has_failed()
    }

    /// Its parameters, with its names, materials and placement. For an explicit body they are its
    /// [`fit`](Self::fit). It fails if the element has neither parameters nor a fit.
    pub fn entry(&self) -> Result<&Entry, Error> {
        let entry = crate::building::once(&self.entry, || self.make_entry().into());
        entry.as_ref().as_ref().map_err(Error::clone)
    }

    /// As [`entry`](Self::entry), but it is not kept.
    pub(crate) fn make_entry(&self) -> Result<Entry, Error> {
        let description = &self.description;
        let fit;
        let (built, materials) = match description.geometry.built() {
            Some(built) => (built, description.materials.clone()),
            None if !description.geometry.bodies().is_empty() => {
                let unfitted = |misfit| Error::input(self, format_args!("it has no fit, because {misfit}"));
                (fit, _) = description.placed_fit().map_err(unfitted)?;
                (&fit, description.inherited_materials())
            }
            None => {
                let cause = description.failure().unwrap_or_else(|| description.reason.into());
                return Err(Error::input(self, format_args!("it has no parameters, because {cause}")));
            }
        };
        let has_own_id = description.origin.row().is_none_or(|row| row.has_own_id);
        let entry = Entry {
            spec: self.given_spec(built.spec()),
            materials,
            placement: (!self.is_type).then(|| before_pitch(built)),
            name: self.name.clone(),
            type_name: self.type_name.clone(),
            global_id: Some(self.global_id.clone()).filter(|id| has_own_id && is_global_id(id)),
            storey: self.storey().map(Into::into),
            listed: self.listed(),
            doubts: Vec::new(),
        };
        Ok(entry.without_implied().unmirrored())
    }

    /// The spec that is `built`. A stand-in has its file's parameters instead, which may only need another size.
    fn given_spec(&self, built: &Spec) -> Spec {
        use Parameter::{OverallHeight, OverallWidth, WallOffset, WallThickness};
        let record = self.description.record().filter(|_| self.source() == Source::StandIn);
        let Some(mut given) = record.and_then(|record| record.spec().ok()) else { return built.clone() };
        for parameter in [OverallWidth, OverallHeight, WallOffset, WallThickness] {
            given.set(parameter, built.get(parameter).or(given.get(parameter)));
        }
        built.contour().into_iter().fold(given, |given, contour| given.with_contour(contour.clone()))
    }

    /// What its entry says for the schedule.
    pub(crate) fn listed(&self) -> Listed {
        self.description.origin.listed().cloned().unwrap_or_else(|| {
            let stated = self.description.stated();
            Listed {
                mark: stated.mark.clone(),
                fire_rating: stated.fire_rating.clone(),
                is_external: stated.is_external,
                quantity: None,
                properties: stated.as_properties(),
            }
        })
    }

    /// The spec that it is built from, if it is parametric.
    pub fn spec(&self) -> Option<&Spec> {
        self.description.geometry.built().map(|built| built.spec())
    }

    /// Its layout, if it is parametric.
    pub fn layout(&self) -> Option<&Layout> {
        self.description.geometry.layout()
    }

    /// From its standard frame to the world. For an explicit body that frame is measured, and need
    /// not be the file's `ObjectPlacement`.
    pub fn placement(&self) -> Option<Placement> {
        let built = self.description.geometry.built().map(|built| built.placement);
        built.or_else(|| Some(self.description.setting()?.frame))
    }

    /// Its nominal width and height, which are those of its outline: as the file states them where
    /// its body or its opening bears that out, and otherwise as measured in its own plane.
    pub fn size(&self) -> [Option<f64>; 2] {
        self.description.size().map(Fact::value)
    }

    /// Its size, clear opening, areas and volumes, whatever its source. They are worked out once.
    pub fn quantities(&self) -> &Measures {
        self.description.measures()
    }

    /// Its triangles, shut, and the map from them to the world. Equal shapes share one mesh.
    pub fn shape(&self) -> Option<(&Mesh, DAffine3)> {
        self.description.shape().map(|shape| (shape.mesh, shape.map))
    }

    /// A point at it that takes no work to find. It is for the command.
    #[doc(hidden)]
    pub fn some_point(&self) -> Option<glam::DVec3> {
        let geometry = &self.description.geometry;
        let Some(body) = geometry.bodies().first() else { return Some(geometry.built()?.placement.origin()) };
        Some(body.transform.transform_point3(body.shape.mesh.points().next()?))
    }

    /// Its triangles in the world, with its panels this far open. A body keeps the parts that it came in.
    pub fn mesh(&self, open: f64) -> Option<Mesh> {
        self.description.mesh(open)
    }

    /// As [`mesh`](Self::mesh), but a body is sorted into parts with roles too. Each comes with its look.
    pub fn parts(&self, open: f64) -> Option<(Mesh, Vec<Appearance>)> {
        let recognised =
            self.description.parts().map(|(parts, looks)| (parts.mesh.posed(open, &parts.map), looks));
        recognised.or_else(|| Some((self.mesh(open)?, self.appearances())))
    }

    /// The joint of each leaf and sash that is known to move, in the frame of its [`placement`](Self::placement).
    pub fn joints(&self) -> Vec<Joint> {
        let of_body = || Some(self.description.facts()?.parted.mesh.rig()?.joints().to_vec());
        self.layout().map(Layout::joints).or_else(of_body).unwrap_or_default()
    }

    /// The parameters that are nearest to its explicit body, or why there are none.
    pub fn fit(&self) -> Result<&Fit, Misfit> {
        self.description.fit()
    }

    /// If its source is [`Source::Fitted`], the greatest distance between its parts and those of its body.
    pub fn deviation(&self) -> Option<f64> {
        self.description.fitted.map(|fitted| fitted.deviation)
    }

    /// The look of each part of its mesh.
    pub fn appearances(&self) -> Vec<Appearance> {
        self.description.looks()
    }

    /// The 3D profile: the corners of its outline in the world. Empty if it has no outline.
    pub fn profile(&self) -> Vec<DVec3> {
        self.description.profile()
    }

    /// Its plan symbol, in world x and y.
    pub fn plan(&self) -> Symbol {
        self.description.plan().placed()
    }

    /// Its elevation, in the x and z of its standard frame.
    pub fn elevation(&self, apex: Apex) -> Symbol {
        self.description.elevation(apex)
    }

    /// Itself, or for a row a copy that takes along all that is worked out for it. A row's layout, plan and measures
    /// are many times its size and quickly made again, so whoever asks once of each row asks this.
    pub(crate) fn passing(&self) -> Cow<'_, Self> {
        let built = self.description.geometry.built().filter(|_| self.description.origin.row().is_some());
        let Some(built) = built else { return Cow::Borrowed(self) };
        let mut copy = self.clone();
        copy.description.geometry = Geometry::Parametric(built.apart());
        Cow::Owned(copy)
    }

    /// Its name, or else its GlobalId.
    pub(crate) fn title(&self) -> &str {
        self.name().unwrap_or(&self.global_id)
    }

    /// The name of its type, or else its own without the number that Revit puts after a colon.
    pub(crate) fn family(&self) -> &str {
        let name = self.name().unwrap_or_default();
        let numbered =
            name.rsplit_once(':').filter(|(_, number)| number.bytes().all(|byte| byte.is_ascii_digit()));
        self.type_name().or(numbered.map(|(family, _)| family)).unwrap_or(name)
    }
}

/// Names it for a message: `door "D-104" (#5120)`.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.kind(), if self.is_type { " type" } else { "" })?;
        self.name.iter().try_for_each(|name| write!(f, " {name:?}"))?;
        match &self.description.origin {
            Origin::Record(record) => {
                write!(f, " (#{}, {})", record.product.id, self.global_id.escape_debug())
            }
            Origin::Row(row) => write!(f, " ({})", row.place),
        }
    }
}
