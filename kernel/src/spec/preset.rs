//! Reading the IFC presets: which panel goes where, and where the bars are.

use super::operation::{Kind, Operation, PanelOperation, Partitioning, Position};
use super::panel::Panel;
use super::parameter::Parameter;
use super::parameter::Parameter::*;
use super::repair::Repair;
use super::whole::Spec;

impl Spec {
    /// The operation; for a window that names no partitioning, the one that its panels and bars imply.
    #[inline]
    pub fn arrangement(&self) -> Operation {
        match self.operation {
            Operation::Window(named) => Operation::Window(self.partitioning(named)),
            operation => operation,
        }
    }

    #[inline(always)]
    pub(crate) fn partitioning(&self, named: Partitioning) -> Partitioning {
        match named {
            Partitioning::NotDefined | Partitioning::UserDefined => self.implied_partitioning(),
            named => named,
        }
    }

    fn implied_partitioning(&self) -> Partitioning {
        use Partitioning::*;
        let has = |position: &Position| self.panels.iter().any(|panel| panel.position == *position);
        let named = |&&partitioning: &&Partitioning| {
            let positions = Operation::Window(partitioning).positions();
            positions.len() == self.panels.len() && positions.iter().all(has)
        };
        if self.panels.len() > 1
            && let Some(&partitioning) = Partitioning::ALL.iter().find(named)
        {
            return partitioning;
        }
        let count = |bars: [Parameter; 2]| bars.iter().filter(|&&bar| self.values.raw(bar) > 0.0).count();
        let stacked = has(&Position::Top) || has(&Position::Bottom);
        match (
            count([FirstMullionOffset, SecondMullionOffset]),
            count([FirstTransomOffset, SecondTransomOffset]),
        ) {
            (2, _) => TriplePanelVertical,
            (_, 2) => TriplePanelHorizontal,
            (1, 1) if has(&Position::Bottom) => TriplePanelBottom,
            (1, 1) => TriplePanelTop,
            (1, 0) => DoublePanelVertical,
            (0, 1) => DoublePanelHorizontal,
            _ => match (self.panels.len(), stacked) {
                (0 | 1, _) => SinglePanel,
                (2, false) => DoublePanelVertical,
                (2, true) => DoublePanelHorizontal,
                (_, false) => TriplePanelVertical,
                (_, true) => TriplePanelHorizontal,
            },
        }
    }

    /// Whether the panel describes one of the places of the operation. A door's covering does not.
    pub(crate) fn takes_a_place(&self, operation: PanelOperation) -> bool {
        self.kind() == Kind::Window || !matches!(operation, PanelOperation::Covering(_))
    }

    /// The index of the panel at each of up to three `positions`: the one that alone names it, else
    /// the next free one.
    #[inline(always)]
    pub(crate) fn assign(&self, positions: &[Position]) -> [Option<usize>; 3] {
        let in_place = |(panel, &position): (&Panel, &Position)| {
            panel.position == position && self.takes_a_place(panel.operation)
        };
        if self.panels.len() <= positions.len() && self.panels.iter().zip(positions).all(in_place) {
            return [0, 1, 2].map(|index| (index < self.panels.len()).then_some(index));
        }
        self.assign_any(positions)
    }

    #[inline(never)]
    fn assign_any(&self, positions: &[Position]) -> [Option<usize>; 3] {
        let panels =
            || self.panels.iter().enumerate().filter(|(_, panel)| self.takes_a_place(panel.operation));
        let mut places = [None; 3];
        for (place, &position) in places.iter_mut().zip(positions) {
            let mut named = panels().filter(|(_, panel)| panel.position == position);
            *place = named.next().filter(|_| named.next().is_none()).map(|(index, _)| index);
        }
        for place in 0..positions.len() {
            if places[place].is_none() {
                places[place] =
                    panels().map(|(index, _)| index).find(|index| !places.contains(&Some(*index)));
            }
        }
        places
    }

    /// The panel at one of `count` places in a row from the left, or in a column from the bottom.
    pub(crate) fn panel_in_row(&self, place: usize, count: usize, is_column: bool) -> Option<&Panel> {
        use Position::*;
        let (positions, place): (&[Position], _) = match (count, is_column) {
            (2, false) => (&[Left, Right], place),
            (3, false) => (&[Left, Middle, Right], place),
            (2, true) => (&[Top, Bottom], 1 - place),
            (3, true) => (&[Top, Middle, Bottom], 2 - place),
            _ => return self.panels.get(place),
        };
        self.panels.get(self.assign(positions)[place]?)
    }

    /// The centre lines of `count` bars (one or two) as rising shares of `length`.
    #[inline]
    pub(crate) fn bar_shares(
        &self,
        offsets: [Parameter; 2],
        count: usize,
        length: f64,
        mut note: impl FnMut(Repair),
    ) -> [f64; 2] {
        let mut share = |parameter: Parameter| {
            let value = self.values.raw(parameter);
            if value > 1.0 && value * self.unit < length {
                note(Repair::BarLength(parameter));
                return Some(value * self.unit / length);
            }
            (value > 0.0).then_some(value)
        };
        if count == 1 {
            return [share(offsets[0]).unwrap_or(0.5); 2];
        }
        match offsets.map(share) {
            [Some(first), Some(second)] => [first.min(second), first.max(second)],
            [Some(first), None] => [first, (first + 1.0) / 2.0],
            [None, Some(second)] => [second / 2.0, second],
            [None, None] => [1.0 / 3.0, 2.0 / 3.0],
        }
    }
}
