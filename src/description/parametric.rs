//! Building an IFC element from its parameters, in its setting.

use super::dressing::Dressed;
use super::setting::{Setting, Trust};
use crate::geometry::{Built, placed, repairs};
use crate::origin::Record;
use crate::{Code, Finding};
use glam::{DVec3, dvec2};
use jamb_ifc::{Body, Fault};
use jamb_kernel::{Millimetres, Parameter, Spec, SpecError};
use jamb_recognition::frame;

/// Gives an element's body, which is meshed only then.
type AskBody<'a, 'b> = &'a dyn Fn() -> Option<&'b Body>;

/// What came of an element's parameters.
pub(crate) struct Attempt {
    /// Some lining or panel dimension is above zero.
    pub dimensioned: bool,
    /// Why the parameters as given have no layout.
    pub error: Option<SpecError>,
    /// From the parameters, or after an error from defaults alone.
    pub installed: Option<Installed>,
}

/// A layout in the setting that it was built for.
pub(crate) struct Installed {
    pub built: Built,
    pub setting: Setting,
    /// Where the parameters were not taken literally.
    pub repairs: Vec<Finding>,
}

impl Attempt {
    pub fn of(record: &Record, body: AskBody<'_, '_>) -> Result<Self, Fault> {
        let given = record.spec()?;
        let mut attempt = Self { dimensioned: given.has_dimensions(), error: None, installed: None };
        let trust = if record.is_binding() { Trust::Placement } else { Trust::Body };
        let needed = Setting::needs_body(record, trust).then(body).flatten();
        let Some(setting) = Setting::find(record, needed, trust) else { return Ok(attempt) };
        attempt.installed = Installed::dressed(record, &given, &setting, body)
            .map_err(|error| attempt.error = Some(error))
            .or_else(|()| Installed::new(&Spec::new(given.operation()), &setting, body))
            .ok();
        if let Some(installed) = &mut attempt.installed {
            installed.repairs.extend(displaced(record, &installed.setting));
        }
        Ok(attempt)
    }
}

impl Installed {
    /// With what its type and its properties add, or without if that cannot be built.
    fn dressed(
        record: &Record,
        given: &Spec,
        setting: &Setting,
        body: AskBody<'_, '_>,
    ) -> Result<Self, SpecError> {
        let Some(dressed) = Dressed::of(record, given) else { return Self::new(given, setting, body) };
        let (mut installed, finding) = match Self::new(&dressed.spec, setting, body) {
            Ok(installed) => (installed, dressed.finding()),
            Err(error) => {
                let message =
                    format_args!("its PredefinedType, glazing and sills shape nothing, since {error}");
                (Self::new(given, setting, body)?, Some(Finding::new(Code::IgnoredValue, message)))
            }
        };
        installed.repairs.extend(finding);
        Ok(installed)
    }

    fn new(spec: &Spec, setting: &Setting, body: AskBody<'_, '_>) -> Result<Self, SpecError> {
        let literal = Self::literal(spec, setting.clone())?;
        let mut installed = literal.moved_to(body, spec).unwrap_or(literal);
        installed.repairs.extend(repairs(installed.built.layout()));
        if !installed.repairs.iter().any(|repair| repair.code == Code::PanelShares) {
            installed.repairs.extend(lone_share(spec));
        }
        installed.setting.outline = installed.built.layout().outline();
        Ok(installed)
    }

    /// `spec` with the setting's outline and wall.
    fn literal(spec: &Spec, setting: Setting) -> Result<Self, SpecError> {
        let mut spec = match (setting.is_known(), setting.is_rectangle()) {
            (false, _) => spec.clone(),
            (true, true) => spec.clone().with_size(settled(setting.size().x), settled(setting.size().y)),
            (true, false) => spec.clone().with_contour(setting.outline.clone()),
        };
        spec.set(Parameter::WallOffset, setting.wall.map(|[low, _]| settled(low)));
        spec.set(Parameter::WallThickness, setting.wall.map(|[low, high]| settled(high - low)));
        Ok(Self { built: Built::new(spec, setting.frame)?, setting, repairs: Vec::new() })
    }

    /// The same where its body is, if its lining would float beside the wall. ArchiCAD 20 omits
    /// `LiningOffset`, or measures it to the lining's other face.
    fn moved_to(&self, body: AskBody<'_, '_>, spec: &Spec) -> Option<Self> {
        /// A smaller move is not worth a warning, in metres.
        const LEAST_MOVE: f64 = 0.001;
        let (layout, [near, far]) = (self.built.layout(), self.setting.wall?);
        let [low, high] = layout.lining_span();
        if (near..=far).contains(&low.midpoint(high)) {
            return None;
        }
        let (view, size) =
            (placed(body()?).seen_from(&self.setting.frame), dvec2(layout.width(), layout.height()));
        let shift = settled(frame::lining_middle(&view, size, high - low) - low.midpoint(high));
        let mut moved = Self::literal(spec, self.setting.clone().shifted(DVec3::ZERO.with_y(shift))).ok()?;
        let message = format_args!(
            "its lining would stand outside its wall, so it is moved {} to where its body is",
            Millimetres(shift.abs())
        );
        moved.repairs.push(Finding::new(Code::LiningMoved, message));
        // A lining that follows the wall does not move with its frame.
        (shift.abs() > LEAST_MOVE && moved.built.layout().lining_span() == [low, high]).then_some(moved)
    }
}

pub(crate) fn displaced(record: &Record, setting: &Setting) -> Option<Finding> {
    let distance =
        Some(setting.shift()?.length()).filter(|&distance| distance > jamb_recognition::size::SHIFT)?;
    let message =
        format_args!("its outline stands {} off its opening", Millimetres((distance * 1e3).round() / 1e3));
    (!record.ifc.shares_opening(&record.product)).then(|| Finding::new(Code::DisplacedFromOpening, message))
}

/// A door's only leaf fills the width, whatever its share.
fn lone_share(spec: &Spec) -> Option<Finding> {
    /// How far from 1 a share may be through rounding.
    const ROUNDING: f64 = 1e-3;
    let ([leaf], 0..=1) = (spec.panels(), spec.operation().positions().len()) else { return None };
    let share =
        leaf.get(Parameter::PanelWidth).filter(|&share| share > 0.0 && (share - 1.0).abs() > ROUNDING)?;
    let message = format_args!("its only leaf has a PanelWidth of {share:.3}, but fills the width");
    Some(Finding::new(Code::PanelShares, message))
}

/// To a hundredth of a millimetre, so that the noise of measuring does not make equal elements differ.
fn settled(length: f64) -> f64 {
    (length * 1e5).round() / 1e5 + 0.0
}
