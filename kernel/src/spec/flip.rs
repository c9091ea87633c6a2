//! Turning a spec into its mirror image.

use super::cell::{Cell, CellContent};
use super::member::Member;
use super::operation::{Hand, Operation, PanelOperation, Partitioning, Position};
use super::parameter::Parameter;
use super::pattern::{Folds, Slides};
use super::values::Values;
use super::whole::Spec;
use glam::{DAffine2, dvec2};
use std::fmt::Display;
use std::str::FromStr;

/// The value whose name has left and right swapped; itself if there is none.
fn other_side<T: Copy + Display + FromStr>(value: T) -> T {
    let name = value.to_string().to_uppercase();
    let swapped =
        if name.contains("LEFT") { name.replace("LEFT", "RIGHT") } else { name.replace("RIGHT", "LEFT") };
    swapped.parse().unwrap_or(value)
}

impl Operation {
    /// The operation of the mirror image in x.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Door(operation) => Self::Door(other_side(operation)),
            Self::Window(partitioning) => Self::Window(other_side(partitioning)),
        }
    }
}

impl Cell {
    fn mirror(&mut self) {
        swap_stiles(&mut self.values);
        match &mut self.content {
            CellContent::Across(cells) => {
                cells.reverse();
                cells.iter_mut().for_each(Self::mirror);
            }
            CellContent::Up(cells) => cells.iter_mut().for_each(Self::mirror),
            CellContent::Leaves(operation) => {
                *operation = other_side(*operation);
                mirror_share(&mut self.values);
            }
            CellContent::Sash(operation) => *operation = other_side(*operation),
            _ => {}
        }
    }
}

/// A share that is not a panel's own is the left leaf's.
fn mirror_share<const N: usize>(values: &mut Values<N>) {
    let share = values.raw(Parameter::PanelWidth);
    if share > 0.0 && share < 1.0 {
        values.set(Parameter::PanelWidth, Some(1.0 - share));
    }
}

fn swap_stiles<const N: usize>(values: &mut Values<N>) {
    use Parameter::{LeftStileWidth as Left, RightStileWidth as Right};
    let left = values.get(Left);
    let right = values.get(Right);
    values.set(Left, right);
    values.set(Right, left);
}

impl Spec {
    /// The mirror image in x, in the same place: a door hangs on its other jamb.
    pub fn flip_hand(&self) -> Self {
        use Parameter::{FirstMullionOffset as First, SecondMullionOffset as Second};
        let mut flipped = self.clone();
        let width = self.size().x;
        let positions = self.arrangement().positions();
        for (position, index) in positions.iter().zip(self.assign(positions)) {
            if let Some(index) = index.filter(|_| positions.len() > 1) {
                flipped.panels[index].position = *position;
            }
        }
        for panel in &mut flipped.panels {
            swap_stiles(&mut panel.values);
            panel.position = other_side::<Position>(panel.position);
            if let PanelOperation::Sash(operation) = panel.operation {
                panel.operation = PanelOperation::Sash(other_side(operation));
            }
        }
        if positions.is_empty() {
            flipped.panels.reverse();
        }
        let count =
            if self.arrangement() == Operation::Window(Partitioning::TriplePanelVertical) { 2 } else { 1 };
        if self.values.raw(First) > 0.0 || self.values.raw(Second) > 0.0 {
            let shares = self.bar_shares([First, Second], count, width, |_| {});
            flipped.set(First, Some(1.0 - shares[count - 1]));
            flipped.set(Second, (count == 2).then_some(1.0 - shares[0]));
        }
        mirror_share(&mut flipped.values);
        swap_stiles(&mut flipped.values);
        if let Some(mullion) = self.section(Member::Mullion) {
            flipped = flipped.with_section(Member::Mullion, mullion.reversed().clone());
        }
        if self.joinery.as_ref().is_some_and(|joinery| joinery.is_product) {
            self.mirror_product(&mut flipped);
        }
        flipped.operation = self.operation.mirrored();
        flipped.outline = other_side(self.outline);
        flipped.grid.iter_mut().for_each(|grid| grid.mirror());
        let mirror = DAffine2::from_scale_angle_translation(dvec2(-1.0, 1.0), 0.0, dvec2(width, 0.0));
        flipped.contour =
            self.contour.as_ref().map(|contour| contour.transformed(&mirror).counter_clockwise().into());
        flipped
    }

    fn mirror_product(&self, flipped: &mut Self) {
        let mut choices = *self.chosen();
        choices.folds = choices.folds.map(Folds::mirrored);
        choices.slides = self.slides().map(Slides::mirrored);
        // An operation that names a side says it for the letters.
        if self.sliding_side().is_some() {
            choices.slides.iter_mut().for_each(|slides| slides.is_to_right = false);
        }
        flipped.change_joinery(|joinery| joinery.choices = choices);
        // A window's partitionings have three places at most, so a longer row is in the order of its panels.
        if self.panels.len() > 3 && !self.arrangement().positions().is_empty() {
            flipped.panels.reverse();
        }
        flipped.set(Parameter::Corner, self.get(Parameter::Corner).map(|length| -length));
    }

    fn sliding_side(&self) -> Option<Hand> {
        if let Operation::Door(door) = self.operation { door.hand() } else { None }
    }

    /// Its pattern of sliding panels, with the side that its operation names.
    pub(crate) fn slides(&self) -> Option<Slides> {
        let mut slides = self.chosen().slides?;
        slides.is_to_right = self.sliding_side().map_or(slides.is_to_right, |side| side == Hand::Right);
        Some(slides)
    }
}
