//! The plan symbol of one element, whatever its source.

use super::explicit::Drawn;
use super::{Description, stored};
use crate::polygon::straightened;
use crate::{Basis, Code, Finding, Symbols};
use glam::{DAffine2, Vec3Swizzles};
use jamb_kernel::{
    Bounds, Hand, Kind, Motion, Operation, Parameter, Pen, Placement, Source, Stroke, Swing, Symbol,
};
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
    /// What was found in the exporter's symbol, and of how it is hung.
    pub findings: Vec<Finding>,
}

/// Whether the symbol beside a stored entry has a swing that is no arc of the generated one.
fn is_redrawn(stored: &Symbol, generated: &Symbol) -> bool {
    /// Points that are nearer are the same, in metres: some programs round to millimetres.
    const ROUNDING: f64 = 2e-3;
    let is_generated = |swing: &Swing| {
        let mut arcs = generated.strokes.iter().flat_map(|stroke| stroke.segments.iter());
        arcs.any(|arc| {
            arc.centre().is_some_and(|centre| centre.distance(swing.hinge) < ROUNDING)
                && arc.distance(swing.closed) < ROUNDING
        })
    };
    !stored.swings.iter().all(is_generated)
}

impl PlanSymbol {
    pub(super) fn of(description: &Description) -> Self {
        let Some(setting) = description.setting().filter(|_| !description.geometry.is_none()) else {
            return Self::default();
        };
        if !setting.is_upright() {
            let symbol = description.with_shape(|shape| from_above(shape, &setting.frame));
            let mut symbol = symbol.unwrap_or_default();
            if description.geometry.built().is_some_and(|built| built.spec().get(Parameter::Pitch).is_some())
            {
                symbol.strokes.extend(diagonals(setting));
            }
            return Self { symbol, ..Self::default() };
        }
        let (mut findings, none) = (Vec::new(), Symbol::default());
        let stored = description.stored().as_ref().unwrap_or_else(|fault| {
            let message = format_args!("its stored plan symbol cannot be read: {fault}");
            findings.push(Finding::new(Code::NoSymbol, message));
            &none
        });
        let undrawn = description.undrawn();
        let body = || Drawn::new(description, setting, undrawn.as_ref().and_then(|own| own.facts().ok()));
        let (generated, grounds) = match description.geometry.layout() {
            Some(layout) => (layout.plan(), basis_of_layout(description)),
            None => {
                let draw = || body().map_or((Symbol::default(), Basis::Assumed), |body| body.plan());
                undrawn.as_ref().map_or_else(draw, |shared| shared.plan(setting.wall, draw))
            }
        };
        // What a body shows or suggests is no statement that an arc could contradict.
        let stated: Vec<Hanging> = match (description.operation, grounds) {
            (Operation::Door(operation), Basis::Stated) => {
                operation.motions().flat_map(Hanging::of_motion).collect()
            }
            _ if grounds == Basis::Inferred && description.operation.positions().is_empty() => Vec::new(),
            _ => generated.swings.iter().map(Hanging::of).collect(),
        };
        let contradiction = contradiction(description.operation, &stated, &stored.swings);
        let is_own = description.is_restored() && contradiction.is_none() && !is_redrawn(stored, &generated);
        findings.extend(contradiction);
        findings.extend(description.contradictions());
        let is_stored = match description.symbols {
            Symbols::Auto => !stored.swings.is_empty() && !is_own,
            Symbols::Stored => !stored.strokes.is_empty(),
            Symbols::Generated => false,
        };
        let symbol = match description.symbols {
            _ if is_stored => with_jambs(stored.clone(), body),
            Symbols::Stored => body().map(|body| body.section()).unwrap_or_default(),
            _ => generated,
        };
        let basis = (!symbol.swings.is_empty()).then_some(match grounds {
            _ if is_stored => Basis::Stated,
            Basis::Inferred => Basis::Inferred,
            _ if setting.is_sense_guessed => Basis::Assumed,
            grounds => grounds,
        });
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

fn basis_of_layout(description: &Description) -> Basis {
    match description.fitted {
        Some(fitted) => fitted.basis.unwrap_or(Basis::Inferred),
        None if description.source == Source::StandIn => Basis::Assumed,
        None => Basis::Built,
    }
}

/// Many stored symbols are a leaf and an arc alone, which would float in the opening.
fn with_jambs<'a>(mut stored: Symbol, body: impl FnOnce() -> Option<Drawn<'a>>) -> Symbol {
    let reach = Bounds::of(stored.swings.iter().flat_map(|swing| [swing.hinge, swing.closed]));
    let x = [reach.min.x, reach.max.x];
    if !stored.swings.is_empty() && !stored::has_jambs(&stored, x) {
        stored.strokes.extend(body().into_iter().flat_map(|body| body.jambs(x).strokes));
    }
    stored
}

/// The cross that marks a hole in a roof or a floor.
fn diagonals(setting: &super::Setting) -> [Stroke; 2] {
    let in_plan =
        |corner: glam::DVec2| setting.frame.affine().transform_point3(corner.extend(0.0).xzy()).xy();
    let [a, b, c, d] = setting.outline.bounds().corners().map(in_plan);
    [[a, c], [b, d]].map(|ends| Stroke::polyline(Pen::Dashed, &ends))
}

/// The dashed outline of what lies in a roof or a floor.
fn from_above(shape: Placed<'_>, frame: &Placement) -> Symbol {
    // Turned square to the axes, the long edges of its members are exactly parallel. At any other angle rounding
    // makes them cross countless times.
    let across = frame.affine().x_axis;
    let turn = Placement::new(frame.origin().into(), across.y.atan2(across.x)).affine();
    let triangles = View::of(shape.mesh, &(turn.inverse() * shape.map)).triangles;
    let laid: Vec<Triangle> = triangles.iter().map(|triangle| triangle.map(|corner| corner.xzy())).collect();
    let mut symbol = Symbol::default();
    symbol
        .strokes
        .extend(silhouette(&laid).iter().map(|area| Stroke::around(Pen::Dashed, &straightened(&area[0]))));
    symbol.transformed(&DAffine2::from_cols(turn.x_axis.xy(), turn.y_axis.xy(), turn.translation.xy()))
}

/// The jamb that a swing hangs on, and the side that it opens to.
#[derive(PartialEq)]
struct Hanging {
    on_right: bool,
    opens_forth: bool,
}

impl Hanging {
    fn of_motion(motion: Motion) -> Vec<Self> {
        let hung = |side: Hand, opens_forth: bool| Self { on_right: side == Hand::Right, opens_forth };
        match motion {
            Motion::Swing { side, back } => vec![hung(side, !back)],
            Motion::BothWays(side) => vec![hung(side, true), hung(side, false)],
            _ => Vec::new(),
        }
    }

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
fn contradiction(operation: Operation, stated: &[Hanging], stored: &[Swing]) -> Option<Finding> {
    let slides = stated.is_empty() && operation.kind() == Kind::Door && operation.name().contains("SLIDING");
    let stored: Vec<Hanging> = stored.iter().map(Hanging::of).collect();
    if !slides && stated.is_empty() || stored.iter().all(|hanging| stated.contains(hanging)) {
        return None;
    }
    let words = |all: &[Hanging]| all.iter().map(Hanging::to_string).collect::<Vec<_>>().join(", and ");
    let says = if slides { "slides".into() } else { words(stated) };
    let message = format!("by {operation} it {says}, but by its stored arc it {}", words(&stored));
    Some(Finding::new(Code::ArcContradictsOperation, message))
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::DVec2;
    use jamb_kernel::DoorOperation::{self, *};

    #[test]
    fn only_an_operation_that_says_otherwise_contradicts_an_arc() {
        let left = [Swing::new(DVec2::ZERO, DVec2::X, DVec2::Y)];
        let right = [Swing::new(DVec2::X, DVec2::ZERO, DVec2::ONE)];
        let contradicts = |operation: DoorOperation, generated: &[Swing]| {
            contradiction(
                Operation::Door(operation),
                &generated.iter().map(Hanging::of).collect::<Vec<_>>(),
                &left,
            )
            .is_some()
        };
        assert!(contradicts(SingleSwingRight, &right) && contradicts(SlidingToLeft, &[]));
        assert!(!contradicts(SingleSwingLeft, &left) && !contradicts(NotDefined, &[]));
    }
}
