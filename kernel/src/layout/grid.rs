//! Bars, and the general grid of cells.

use super::builder::{Builder, Built};
use super::piece::{Light, Piece, Way};
use crate::shape::{Block, Motion, Role, SLIVER, Span};
use crate::spec::{Cell, CellContent, CellSize, Millimetres, PanelValues, SpecError, WindowPanelOperation};

const MAX_CELLS: usize = 100;

impl Builder<'_> {
    /// The thickness of the bars between cells that run this way: the lining's unless it is given.
    #[inline(always)]
    pub fn bar_thickness(&mut self, way: Way) -> f64 {
        let parameter = way.bar();
        let given = self.spec.get(parameter);
        let given = if self.is_swept { self.joined_bar(way, given) } else { given };
        given.unwrap_or_else(|| self.or_default(parameter, 0.0, self.lining_thickness))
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
        let [low, high] = light.spans[AXIS];
        let [low_lap, high_lap] = light.laps[AXIS];
        if !(bar[0] - low >= SLIVER && high - bar[1] >= SLIVER) {
            return None;
        }
        let mut after = *light;
        let mut solid = light.spans;
        let lap = (self.lining_thickness - self.panel_offset).min((bar[1] - bar[0]) / 2.0);
        if bar[1] - bar[0] >= SLIVER && self.is_swept {
            self.add_divider([Way::Across, Way::Up][AXIS], &{ *light }, bar);
        } else if bar[1] - bar[0] >= SLIVER {
            solid[AXIS] = bar;
            self.add_box(
                role,
                Piece::FIXED,
                Block { x: solid[0], y: self.out.lining, z: solid[1], inset: self.lining_thickness },
            );
        }
        light.spans[AXIS] = [low, bar[0]];
        light.laps[AXIS] = [low_lap, lap];
        after.spans[AXIS] = [bar[1], high];
        after.laps[AXIS] = [lap, high_lap];
        Some(after)
    }

    pub fn grid(&mut self, grid: &Cell, light: Light) -> Built {
        self.cell(grid, light, &PanelValues::UNSET, &mut 0)
    }

    pub fn cell(&mut self, cell: &Cell, light: Light, inherited: &PanelValues, count: &mut usize) -> Built {
        cell.values.check()?;
        let values = cell.values.over(inherited);
        *count += if matches!(cell.content, CellContent::Across(_) | CellContent::Up(_)) { 1 } else { 3 };
        if *count > 4 * MAX_CELLS || self.out.rebates.len() > MAX_CELLS {
            return Err(SpecError::general(format_args!(
                "the grid has more than the limit of {MAX_CELLS} cells"
            )));
        }
        match &cell.content {
            CellContent::Across(cells) => self.row(cells, Way::Across, cell.bar, light, &values, count),
            CellContent::Up(cells) => self.row(cells, Way::Up, cell.bar, light, &values, count),
            _ if self.out.insets.is_void(&self.light_block(&light)) => Ok(()),
            CellContent::Leaves(operation) => self.cell_leaves(*operation, light, &values),
            CellContent::Sash(operation) => self.sash(*operation, light, &values),
            CellContent::Glazing if self.run.is_some() => {
                self.sash(WindowPanelOperation::FixedCasement, light, &values)
            }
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
        let is_even =
            self.is_product && bar.is_none() && cells.iter().all(|cell| cell.size == CellSize::Equal);
        if let Some(slides) = is_even.then(|| self.implied_slides(way, cells.iter().map(motion))).flatten() {
            cells.iter().try_for_each(|cell| cell.values.check())?;
            return self.slide(light, slides, way, false, &|place| cells[place].values.over(values));
        }
        self.run = self
            .joinery
            .and_then(|_| self.run_of(way, bar.or(self.spec.get(way.bar())), cells.iter().map(motion)));
        let bar = bar.and_then(|bar| {
            if self.is_swept && bar >= 0.0 { self.joined_bar(way, Some(bar)) } else { Some(bar) }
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
    let mut rest = clear;
    let mut shares = 0.0;
    let mut equals = 0.0;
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

#[cfg(test)]
#[test]
fn lengths_come_first_and_equal_cells_take_what_shares_leave() {
    let cells = [Cell::glazing().with_length(1.0), Cell::glazing().with_share(0.25), Cell::glazing()];
    let length = lengths(&cells, 3.0).unwrap();
    assert_eq!(cells.each_ref().map(|cell| length(cell.size)), [1.0, 0.5, 1.5]);
    assert!(lengths(&cells, 1.0).is_err());
}
