//! Building an IFC element from its parameters.

use super::{Record, Setting};
use crate::element::Built;
use crate::measure::{View, bounds_of, section};
use crate::{Code, Finding};
use jamb_ifc::{Body, Fault};
use jamb_kernel::{Layout, Millimetres, Parameter, Placement, Spec, SpecError};

/// What came of an element's parameters.
pub(crate) struct Attempt {
    pub dimensioned: bool,
    /// Why the parameters as given have no layout.
    pub error: Option<SpecError>,
    /// From the parameters, or after an error from defaults alone.
    pub built: Option<(Built, Setting)>,
    pub repairs: Vec<Finding>,
}

impl Built {
    /// Its mesh is made later, in a batch.
    pub fn new(spec: Spec, placement: Placement) -> Result<Self, SpecError> {
        Ok(Self { layout: spec.layout()?.into(), spec: spec.into(), mesh: Default::default(), placement })
    }

    pub fn repairs(&self) -> impl Iterator<Item = Finding> {
        self.layout
            .repairs()
            .iter()
            .filter_map(|repair| Some(Finding::new(repair.code().parse().ok()?, repair)))
    }
}

/// To a hundredth of a millimetre, so that the noise of measuring does not make equal elements differ.
fn settled(length: f64) -> f64 {
    (length * 1e5).round() / 1e5 + 0.0
}

impl Setting {
    /// `spec` with this outline and wall.
    fn around(&self, spec: Spec) -> Spec {
        let mut spec = match (self.is_known, self.is_rectangle()) {
            (false, _) => spec,
            (true, true) => spec.with_size(settled(self.size().x), settled(self.size().y)),
            (true, false) => spec.with_contour(self.outline.clone()),
        };
        spec.set(Parameter::WallOffset, self.wall.map(|[low, _]| settled(low)));
        spec.set(Parameter::WallThickness, self.wall.map(|[low, high]| settled(high - low)));
        spec
    }
}

impl Record {
    pub fn attempt(&self, body: Option<&Body>) -> Result<Attempt, Fault> {
        let given = self.ifc.spec(&self.product)?;
        let mut attempt =
            Attempt { dimensioned: given.has_dimensions(), error: None, built: None, repairs: Vec::new() };
        let Some(mut setting) = Setting::find(self, body, self.product.precedence == Some(true)) else {
            return Ok(attempt);
        };
        let build = |spec: &Spec, setting: &Setting| Built::new(setting.around(spec.clone()), setting.frame);
        let bare = Spec::new(given.operation());
        let (spec, mut built) = match build(&given, &setting) {
            Ok(built) => (&given, built),
            Err(error) => {
                attempt.error = Some(error);
                let Ok(built) = build(&bare, &setting) else { return Ok(attempt) };
                (&bare, built)
            }
        };
        let [low, high] = built.layout.lining_span();
        let floats = setting.wall.is_some_and(|wall| !(wall[0]..=wall[1]).contains(&low.midpoint(high)));
        if let Some(body) = body.filter(|_| floats) {
            let view = View::of(&body.shape.mesh, &(setting.frame.affine().inverse() * body.transform));
            let shift = settled(frame_middle(&view, &built.layout) - low.midpoint(high));
            let moved = setting.clone().shifted([0.0, shift, 0.0]);
            if let Some(again) = build(spec, &moved)
                .ok()
                .filter(|again| shift.abs() > 0.001 && again.layout.lining_span() == [low, high])
            {
                let message = format_args!(
                    "its lining would stand outside its wall, so it is moved {} to where its body is",
                    Millimetres(shift.abs())
                );
                attempt.repairs.push(Finding::new(Code::LiningMoved, message));
                (built, setting) = (again, moved);
            }
        }
        attempt.repairs.extend(built.repairs());
        setting.outline = built.layout.outline();
        attempt.built = Some((built, setting));
        Ok(attempt)
    }
}

/// The middle in y of a body's frame: of what it has just inside both jambs, at half height.
fn frame_middle(view: &View, layout: &Layout) -> f64 {
    let ([near, far], size) = (layout.lining_span(), glam::dvec2(layout.width(), layout.height()));
    let fills = |[low, high]: &[glam::DVec3; 2]| {
        (high.x - low.x - size.x).abs().max((high.z - low.z - size.y).abs()) < 2e-3
            && high.y - low.y < far - near + 1e-4
    };
    // A lining that is a part of its own, or a stack of them, is the surest sign.
    let linings = view
        .parts()
        .map(bounds_of)
        .filter(fills)
        .map(|[low, high]| [low.y, high.y])
        .reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
    if let Some([low, high]) = linings.filter(|[low, high]| (high - low - (far - near)).abs() < 1e-4) {
        return low.midpoint(high);
    }
    let chains = section(&view.triangles, layout.height() * 0.5003);
    let sides = || chains.iter().flat_map(|chain| chain.windows(2));
    let at = |x: f64| {
        sides()
            .filter(move |side| (side[0].x > x) != (side[1].x > x))
            .map(|side| side[0].y.midpoint(side[1].y))
    };
    let [low, high] =
        [f64::min, f64::max].map(|pick| at(0.011).chain(at(layout.width() - 0.011)).reduce(pick));
    let [least, most] = view.bounds();
    low.unwrap_or(least.y).midpoint(high.unwrap_or(most.y))
}
