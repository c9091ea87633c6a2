//! Bars, and the general grid of cells.

use super::frame::{Builder, Built};
use super::{Block, Light, Piece, Role, SLIVER, Span};
use crate::Parameter::{self, MullionThickness, TransomThickness};
use crate::WindowPanelOperation::FixedCasement;
use crate::spec::{CellContent, CellSize, PanelValues};
use crate::{Cell, Millimetres, Motion, SpecError};

const MAX_CELLS: usize = 100;

/// The way in which cells follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Across,
    Up,
}

impl Way {
    /// The thickness of the bars between such cells.
    pub fn bar(self) -> Parameter {
        [MullionThickness, TransomThickness][self as usize]
    }
}

impl Builder<'_> {
    /// The thickness of the bars between cells that run this way: the lining's unless it is given.
    #[inline(always)]
    pub fn bar_thickness(&mut self, way: Way) -> f64 {
        let parameter = way.bar();
        let given = self.spec.get(parameter);
        let given = if self.is_swept() { self.joined_bar(way, given) } else { given };
        given.unwrap_or_else(|| self.or_default(parameter, 0.0, self.t))
    }

    /// Puts a bar over `bar`. What is before it stays in `light`, and what is after it is returned;
    /// `None` if either has no room.
    #[inline(always)]
    pub fn split(&mut self, light: &mut Light, way: Way, bar: Span) -> Option<Light> {
        // With a constant axis, the light stays in registers.
        match way {
            Way::Across => self.split_along::<0>(light, bar, Role::Mullion),
            Way::Up => self.split_along::<1>(light, bar, Role::Transom),
        }
    }

    #[inline(always)]
    fn split_along<const AXIS: usize>(&mut self, light: &mut Light, bar: Span, role: Role) -> Option<Light> {
        let ([low, high], [low_lap, high_lap]) = (light.spans[AXIS], light.laps[AXIS]);
        if !(bar[0] - low >= SLIVER && high - bar[1] >= SLIVER) {
            return None;
        }
        let (mut after, mut solid, lap) =
            (*light, light.spans, (self.t - self.a).min((bar[1] - bar[0]) / 2.0));
        if bar[1] - bar[0] >= SLIVER && self.is_swept() {
            self.add_divider([Way::Across, Way::Up][AXIS], &{ *light }, bar);
        } else if bar[1] - bar[0] >= SLIVER {
            solid[AXIS] = bar;
            self.add_box(
                role,
                Piece::FIXED,
                Block { x: solid[0], y: self.out.lining, z: solid[1], inset: self.t },
            );
        }
        (light.spans[AXIS], light.laps[AXIS]) = ([low, bar[0]], [low_lap, lap]);
        (after.spans[AXIS], after.laps[AXIS]) = ([bar[1], high], [lap, high_lap]);
        Some(after)
    }

    pub fn grid(&mut self, grid: &Cell, light: Light) -> Built {
        self.cell(grid, light, &PanelValues::UNSET, &mut 0)
    }

    fn cell(&mut self, cell: &Cell, light: Light, inherited: &PanelValues, count: &mut usize) -> Built {
        cell.values.check()?;
        let mut values = *inherited;
        cell.values.iter().for_each(|(parameter, value)| values.set(parameter, Some(value)));
        *count += if matches!(cell.content, CellContent::Across(_) | CellContent::Up(_)) { 1 } else { 3 };
        if *count > 4 * MAX_CELLS || self.out.rebates.len() > MAX_CELLS {
            return Err(SpecError::general(format_args!(
                "the grid has more than the limit of {MAX_CELLS} cells"
            )));
        }
        match &cell.content {
            CellContent::Across(cells) => self.row(cells, Way::Across, cell.bar, light, &values, count),
            CellContent::Up(cells) => self.row(cells, Way::Up, cell.bar, light, &values, count),
            _ if self.is_void(&self.light_block(&light)) => Ok(()),
            CellContent::Leaves(operation) => self.cell_leaves(*operation, light, &values),
            CellContent::Sash(operation) => self.sash(*operation, light, &values),
            CellContent::Glazing if self.run.is_some() => self.sash(FixedCasement, light, &values),
            CellContent::Glazing => self.fixed_glazing(light, &values),
            CellContent::Panel => self.solid_panel(light, &values),
            CellContent::Covering(covering) => self.covering(*covering, light, &values),
            CellContent::Empty => Ok(()),
        }
    }

    fn row(
        &mut self,
        cells: &[Cell],
        way: Way,
        bar: Option<f64>,
        mut light: Light,
        values: &PanelValues,
        count: &mut usize,
    ) -> Built {
        let Some((last, others)) = cells.split_last() else {
            return Err(SpecError::general("a cell of the grid is split into no cells"));
        };
        let motion = |cell: &Cell| match cell.content {
            CellContent::Sash(operation) => Some(operation.motion()),
            CellContent::Glazing => Some(Motion::Fixed),
            _ => None,
        };
        self.run = self
            .joinery
            .and_then(|_| self.run_of(way, bar.or(self.spec.get(way.bar())), cells.iter().map(motion)));
        let bar = bar.and_then(|bar| {
            if self.is_swept() && bar >= 0.0 { self.joined_bar(way, Some(bar)) } else { Some(bar) }
        });
        let bar = bar.unwrap_or_else(|| self.bar_thickness(way));
        if !(bar >= 0.0) {
            return Err(SpecError::of(way.bar(), bar, "is not a thickness"));
        }
        let [low, high] = light.spans[way as usize];
        let clear = high - low - bar * others.len() as f64;
        let length = lengths(cells, clear)?;
        for cell in others {
            let end = light.spans[way as usize][0] + length(cell.size);
            let after = self.split(&mut light, way, [end, end + bar]).ok_or_else(|| no_room(cells, clear))?;
            self.cell(cell, light, values, count)?;
            light = after;
        }
        self.cell(last, light, values, count)?;
        self.run = None;
        Ok(())
    }
}

fn no_room(cells: &[Cell], clear: f64) -> SpecError {
    let clear = Millimetres(clear.max(0.0));
    SpecError::general(format_args!(
        "the sizes of {} cells do not fit the {clear} that their bars leave",
        cells.len()
    ))
}

/// The clear length that each size stands for, where `cells` fill `clear`.
pub(super) fn lengths(cells: &[Cell], clear: f64) -> Built<impl Fn(CellSize) -> f64 + use<>> {
    let (mut rest, mut shares, mut equals) = (clear, 0.0, 0.0);
    for cell in cells {
        match cell.size {
            CellSize::Length(length) => rest -= length,
            CellSize::Share(share) => shares += share,
            CellSize::Equal => equals += 1.0,
        }
    }
    let per_share = if equals > 0.0 { rest } else { rest / shares };
    let length = move |size: CellSize| match size {
        CellSize::Length(length) => length,
        CellSize::Share(share) => share * per_share,
        CellSize::Equal => rest * (1.0 - shares) / equals,
    };
    let filled = equals > 0.0 || shares > 0.0 || rest.abs() < 5.0 * SLIVER;
    if filled && cells.iter().all(|cell| length(cell.size) >= SLIVER) {
        Ok(length)
    } else {
        Err(no_room(cells, clear))
    }
}
