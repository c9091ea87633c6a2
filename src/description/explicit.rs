//! The plan symbol and the opening marks of an explicit body.

use super::cut::{Doorway, cut};
use super::recognised::Facts;
use super::{Description, Setting};
use crate::Basis;
use crate::building::zone::around;
use glam::{DAffine2, DAffine3, DVec2, DVec3};
use jamb_kernel::{
    Apex, Hand, Kind, Layout, Motion, Mover, Operation, Parameter, Pen, Role, Skeleton, Spec, Symbol,
};
use jamb_profiles::Arrange;
use jamb_recognition::measure::View;

/// No swinging leaf is assumed to be wider, in metres.
const WIDEST_LEAF: f64 = 1.5;
/// The usual lining and leaf, in metres, for a body in which they cannot be told apart.
const LINING: f64 = 0.05;
const LEAF: f64 = 0.04;

/// A body in its standard frame, with as much as is recognised of it.
pub(super) struct Drawn<'a> {
    description: &'a Description,
    setting: &'a Setting,
    facts: Option<&'a Facts>,
    view: View,
}

impl<'a> Drawn<'a> {
    pub fn new(description: &'a Description, setting: &'a Setting, facts: Option<&'a Facts>) -> Option<Self> {
        let view = match facts {
            Some(facts) => View::of(&facts.parted.mesh, &DAffine3::IDENTITY),
            None => description.view()?,
        };
        Some(Self { description, setting, facts, view })
    }

    /// The pen of each part. Handles have none, and nor have leaves if a symbol draws them.
    fn pens(&self, with_leaves: bool) -> Vec<Option<Pen>> {
        let Some(Facts { parted, movers, .. }) = self.facts else {
            return vec![Some(Pen::Frame); self.view.parts().count()];
        };
        let pen = |(role, panel): (Role, &Option<usize>)| match role {
            _ if !with_leaves && panel.is_some_and(|at| movers[at].0.is_leaf()) => None,
            _ => super::slice::pen(role),
        };
        parted.mesh.parts().iter().map(|part| part.role).zip(&parted.panels).map(pen).collect()
    }

    /// Its section, leaves and all.
    pub fn section(&self) -> Symbol {
        cut(self.setting, &self.view, &self.pens(true), None)
    }

    /// Its section without leaves, which have this extent in x.
    pub fn jambs(&self, x: [f64; 2]) -> Symbol {
        let is_told = self.facts.is_some_and(|facts| facts.leaves().next().is_some());
        let doorway = (!is_told).then(|| Doorway { x, ..self.doorway() });
        cut(self.setting, &self.view, &self.pens(false), doorway.as_ref())
    }

    /// Where its leaves stand, or else where they usually do.
    fn doorway(&self) -> Doorway {
        let leaves = self.facts.into_iter().flat_map(Facts::leaves).map(|(leaf, _)| leaf.bounds());
        if let Some([low, high]) = leaves.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]) {
            return Doorway { x: [low.x, high.x], y: [low.y, high.y] };
        }
        let (width, middle) = (self.setting.size().x, self.view.main_plane());
        let lining = LINING.min(width / 8.0);
        Doorway { x: [lining, width - lining], y: [middle - LEAF / 2.0, middle + LEAF / 2.0] }
    }

    /// The leaves that the operation names, for a door whose own cannot be told apart, and the map that
    /// puts them in its doorway. A passage has none, whatever its operation.
    fn named_leaves(&self) -> Option<(Layout, DAffine2)> {
        let Operation::Door(operation) = self.description.operation else { return None };
        let (count, Doorway { x: [left, right], y: [low, high] }) =
            (operation.motions().len(), self.doorway());
        let is_front = operation.swings() && right - left > WIDEST_LEAF * count as f64;
        if count == 0 || is_front || self.facts.is_some_and(|facts| facts.is_see_through) {
            return None;
        }
        let spec = Spec::door(operation)
            .with_size(right - left, self.setting.size().y)
            .with(Parameter::LiningThickness, 0.0)
            .with(Parameter::PanelDepth, high - low)
            .with(Parameter::LiningToPanelOffsetY, low);
        Some((spec.layout().ok()?, DAffine2::from_translation(DVec2::X * left)))
    }

    /// Its facts, if they say how every leaf moves.
    fn hung(&self) -> Option<&Facts> {
        self.facts
            .filter(|facts| self.description.kind() == Kind::Window || facts.basis_of_leaves().is_some())
    }

    /// Its section, with a symbol in the place of its leaves, and the grounds for that.
    pub fn plan(&self) -> (Symbol, Basis) {
        let (mut symbol, jambs, basis) = if let Some(facts) = self.hung() {
            let jambs = cut(self.setting, &self.view, &self.pens(false), None);
            (facts.skeleton.plan(), jambs, facts.basis_of_leaves().unwrap_or(Basis::Measured))
        } else if let Some((leaves, place)) = self.named_leaves() {
            (leaves.plan().transformed(&place), self.jambs(self.doorway().x), Basis::Assumed)
        } else {
            (Symbol::default(), self.section(), Basis::Measured)
        };
        symbol.strokes.extend(jambs.strokes);
        (symbol, basis)
    }

    /// The marks that show how it opens. A window whose sashes are not told apart has those of its parameters.
    pub fn opening_marks(&self, apex: Apex) -> Option<Symbol> {
        if let Some(facts) = self.hung().filter(|facts| facts.movers.iter().any(|(mover, _)| mover.moves())) {
            return Some(facts.skeleton.opening_marks(apex));
        }
        if self.description.kind() == Kind::Door {
            return self.named_leaves().map(|(leaves, place)| leaves.opening_marks(apex).transformed(&place));
        }
        let (spec, size) = (self.description.record()?.spec().ok()?, self.setting.size());
        let stated = spec.with_size(size.x, size.y).layout().ok().map(|layout| layout.opening_marks(apex));
        stated
            .filter(|marks| !marks.strokes.is_empty())
            .or_else(|| Some(self.named_sashes()?.opening_marks(apex)))
    }

    /// Its sashes, or for want of them its panes, moving as its name says.
    fn named_sashes(&self) -> Option<Skeleton> {
        let facts = self.facts?;
        let mut fields: Vec<[DVec3; 2]> = facts.movers.iter().map(|(sash, _)| sash.bounds()).collect();
        if fields.is_empty() {
            fields.extend(
                facts.panes.as_ref().value()?.iter().map(|pane| around(pane.corners.iter().copied())),
            );
        }
        fields.arrange_by(|a, b| a[0].x.total_cmp(&b[0].x));
        let motions = named_motions(self.description.named_motion?, &fields)?;
        let sashes =
            fields.into_iter().zip(motions).map(|(bounds, motion)| Mover::new(bounds, motion, false));
        Some(Skeleton::new(self.setting.size(), [0.0; 2], sashes.collect()))
    }

    pub fn view(&self) -> &View {
        &self.view
    }
}

/// The motion of each of the `fields`, from the left, where a name leaves no doubt. No hand is guessed,
/// so only a pair can hang on its sides. Among unlike fields, some are fixed.
fn named_motions(named: Motion, fields: &[[DVec3; 2]]) -> Option<Vec<Motion>> {
    /// Sizes that differ by less are alike, in metres.
    const ALIKE: f64 = 0.03;
    let is_alike = |own: &[DVec3; 2]| (own[1] - own[0]).abs_diff_eq(fields[0][1] - fields[0][0], ALIKE);
    let is_row = fields.iter().all(|own| (own[0].z - fields[0][0].z).abs() < ALIKE);
    let sides = [Hand::Left, Hand::Right];
    let motions = match (named, fields.len()) {
        (Motion::Swing { back, .. }, 2) if is_row => sides.map(|side| Motion::Swing { side, back }).into(),
        (Motion::TiltAndTurn(_), 2) if is_row => sides.map(Motion::TiltAndTurn).into(),
        (Motion::Glide { upright }, 2) if upright != is_row => vec![named; 2],
        (Motion::TopHung | Motion::BottomHung | Motion::Pivot { .. }, count @ 1..=2) => vec![named; count],
        _ => return None,
    };
    fields.iter().all(is_alike).then_some(motions)
}

#[cfg(test)]
#[test]
fn a_name_hangs_a_pair_on_its_sides_and_guesses_no_hand() {
    let field = |x: f64| [DVec3::new(x, 0.0, 0.0), DVec3::new(x + 0.5, 0.05, 1.0)];
    let casement = |side| Motion::Swing { side, back: false };
    let pair = named_motions(casement(Hand::Left), &[field(0.0), field(0.5)]);
    assert_eq!(pair, Some(vec![casement(Hand::Left), casement(Hand::Right)]));
    assert_eq!(named_motions(casement(Hand::Left), &[field(0.0)]), None);
    assert_eq!(named_motions(Motion::TopHung, &[field(0.0)]), Some(vec![Motion::TopHung]));
}
