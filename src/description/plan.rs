//! The plan symbol of one element, whatever its source.

use super::cut::{Doorway, cut};
use super::explicit::{self, FittedLeaves};
use super::{Description, Setting, stored};
use crate::polygon::straightened;
use crate::{Basis, Code, Finding, Symbols};
use glam::{DAffine2, DVec2, Vec3Swizzles};
use jamb_kernel::{Bounds, Kind, Operation, Pen, Source, Stroke, Swing, Symbol};
use jamb_recognition::frame::Placed;
use jamb_recognition::measure::{Triangle, View, silhouette};
use std::fmt;

#[derive(Clone, Debug, Default)]
pub(crate) struct PlanSymbol {
    /// In the element's standard frame; for a skylight, in the world.
    pub symbol: Symbol,
    /// From the symbol to the world.
    pub transform: DAffine2,
    /// It is the exporter's.
    pub is_stored: bool,
    /// Where its swings are from, if it has any.
    pub basis: Option<Basis>,
    /// What was found in the exporter's symbol.
    pub findings: Vec<Finding>,
}

impl PlanSymbol {
    pub(super) fn of(description: &Description) -> Self {
        let (Some(setting), Some(shape)) = (description.setting(), description.geometry.shape()) else {
            return Self::default();
        };
        if !setting.is_upright() {
            return Self { symbol: from_above(shape), ..Self::default() };
        }
        let mut findings = Vec::new();
        let stored = stored::symbol(description, setting).unwrap_or_else(|fault| {
            let message = format_args!("its stored plan symbol cannot be read: {fault}");
            findings.push(Finding::new(Code::NoSymbol, message));
            Symbol::default()
        });
        let view = || shape.seen_from(&setting.frame);
        let generated = match description.geometry.layout() {
            Some(layout) => layout.plan(),
            None => of_body(description, setting, &view()),
        };
        findings.extend(contradiction(description.operation, &generated.swings, &stored.swings));
        let is_stored = match description.symbols {
            Symbols::Auto => !stored.swings.is_empty(),
            Symbols::Stored => !stored.strokes.is_empty(),
            Symbols::Generated => false,
        };
        let symbol = match description.symbols {
            _ if is_stored => with_jambs(stored, description, setting, view),
            Symbols::Stored => cut(description, setting, &view(), None),
            _ => generated,
        };
        let basis = (!symbol.swings.is_empty()).then(|| basis(description, setting, is_stored));
        let frame = setting.frame.affine();
        let [x, y] = [frame.x_axis, frame.y_axis].map(|axis| axis.xy().normalize());
        Self {
            symbol,
            transform: DAffine2::from_cols(x, y, frame.translation.xy()),
            is_stored,
            basis,
            findings,
        }
    }

    /// The symbol in the world.
    pub fn placed(&self) -> Symbol {
        self.symbol.transformed(&self.transform)
    }

    /// Its swings in the world.
    pub fn swings(&self) -> impl Iterator<Item = Swing> {
        self.symbol.swings.iter().map(|swing| swing.transformed(&self.transform))
    }
}

fn basis(description: &Description, setting: &Setting, is_stored: bool) -> Basis {
    match description.source {
        _ if is_stored => Basis::Stated,
        _ if setting.is_sense_guessed => Basis::Assumed,
        Source::StandIn => Basis::Assumed,
        Source::Parameters => Basis::Built,
        _ => Basis::Inferred,
    }
}

/// The section of a body, with a symbol in the place of a door's leaves.
fn of_body(description: &Description, setting: &Setting, view: &View) -> Symbol {
    let Some(FittedLeaves { layout, doorway }) = explicit::fitted_leaves(description, view) else {
        return cut(description, setting, view, None);
    };
    let mut symbol = layout.plan().transformed(&DAffine2::from_translation(DVec2::X * doorway.x[0]));
    symbol.strokes.extend(cut(description, setting, view, Some(&doorway)).strokes);
    symbol
}

/// Many stored symbols are a leaf and an arc alone, which would float in the opening.
fn with_jambs(
    mut stored: Symbol,
    description: &Description,
    setting: &Setting,
    view: impl FnOnce() -> View,
) -> Symbol {
    let reach = Bounds::of(stored.swings.iter().flat_map(|swing| [swing.hinge, swing.closed]));
    let x = [reach.min.x, reach.max.x];
    if !stored.swings.is_empty() && !stored::has_jambs(&stored, x) {
        let (view, leaves) = (view(), stored.swings.len().min(2));
        let doorway = Doorway { x, ..explicit::doorway(&view, setting.size(), leaves) };
        stored.strokes.extend(cut(description, setting, &view, Some(&doorway)).strokes);
    }
    stored
}

/// The dashed outline of what lies in a roof or a floor.
fn from_above(shape: Placed<'_>) -> Symbol {
    let triangles = View::of(shape.mesh, &shape.map).triangles;
    let laid: Vec<Triangle> = triangles.iter().map(|triangle| triangle.map(|corner| corner.xzy())).collect();
    let mut symbol = Symbol::default();
    symbol
        .strokes
        .extend(silhouette(&laid).iter().map(|area| Stroke::around(Pen::Dashed, &straightened(&area[0]))));
    symbol
}

/// The jamb that a swing hangs on, and the side that it opens to.
#[derive(PartialEq)]
struct Hanging {
    on_right: bool,
    opens_forth: bool,
}

impl Hanging {
    fn of(swing: &Swing) -> Self {
        Self { on_right: swing.closed.x < swing.hinge.x, opens_forth: swing.open.y > swing.hinge.y }
    }
}

impl fmt::Display for Hanging {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let jamb = if self.on_right { "right" } else { "left" };
        write!(f, "hangs {jamb} and opens to {}y", if self.opens_forth { '+' } else { '-' })
    }
}

/// A stored swing that the operation does not have.
fn contradiction(operation: Operation, generated: &[Swing], stored: &[Swing]) -> Option<Finding> {
    let slides =
        generated.is_empty() && operation.kind() == Kind::Door && operation.name().contains("SLIDING");
    let agrees = |swing: &Swing| generated.iter().any(|other| Hanging::of(other) == Hanging::of(swing));
    if !slides && generated.is_empty() || stored.iter().all(agrees) {
        return None;
    }
    let words = |swings: &[Swing]| {
        swings.iter().map(|swing| Hanging::of(swing).to_string()).collect::<Vec<_>>().join(", and ")
    };
    let says = if slides { "slides".into() } else { words(generated) };
    let message = format!("by {operation} it {says}, but by its stored arc it {}", words(stored));
    Some(Finding::new(Code::ArcContradictsOperation, message))
}

#[cfg(test)]
mod tests {
    use super::*;
    use jamb_kernel::DoorOperation::{self, *};

    #[test]
    fn only_an_operation_that_says_otherwise_contradicts_an_arc() {
        let left = [Swing::new(DVec2::ZERO, DVec2::X, DVec2::Y)];
        let right = [Swing::new(DVec2::X, DVec2::ZERO, DVec2::ONE)];
        let contradicts = |operation: DoorOperation, generated: &[Swing]| {
            contradiction(Operation::Door(operation), generated, &left).is_some()
        };
        assert!(contradicts(SingleSwingRight, &right) && contradicts(SlidingToLeft, &[]));
        assert!(!contradicts(SingleSwingLeft, &left) && !contradicts(NotDefined, &[]));
    }
}
