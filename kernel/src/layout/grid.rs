//! Bars, and the general grid of cells.

use super::frame::{Builder, Built};
use super::{Block, Light, Piece, Role, SLIVER, Span};
use crate::Parameter::{self, MullionThickness, TransomThickness};
use crate::spec::{Content, PanelValues, Size};
use crate::{Cell, Millimetres, SpecError};

const MAX_CELLS: usize = 100;

/// The way in which cells follow each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Across,
    Up,
}

impl Light {
    pub(super) fn span(&self, way: Way) -> Span {
        if way == Way::Across { self.x } else { self.z }
    }

    fn span_mut(&mut self, way: Way) -> &mut Span {
        if way == Way::Across { &mut self.x } else { &mut self.z }
    }
}

impl Builder<'_> {
    /// The thickness of the bars between cells that run this way: the lining's unless it is given.
    #[inline(always)]
    pub fn bar_thickness(&mut self, way: Way) -> f64 {
        let parameter = if way == Way::Across { MullionThickness } else { TransomThickness };
        self.spec.get(parameter).unwrap_or_else(|| self.or_default(parameter, 0.0, self.t))
    }

    /// Puts a bar over `bar`, and returns the lights before and after it; `None` if one has no room.
    #[inline(always)]
    pub fn split(&mut self, light: Light, way: Way, bar: Span) -> Option<[Light; 2]> {
        let [low, high] = light.span(way);
        if !(bar[0] - low >= SLIVER && high - bar[1] >= SLIVER) {
            return None;
        }
        if bar[1] - bar[0] >= SLIVER {
            let mut solid = light;
            *solid.span_mut(way) = bar;
            let role = if way == Way::Across { Role::Mullion } else { Role::Transom };
            self.add_box(
                role,
                Piece::FIXED,
                Block { x: solid.x, y: self.out.lining, z: solid.z, inset: self.t },
            );
        }
        let lap = (self.t - self.a).min((bar[1] - bar[0]) / 2.0);
        let [mut before, mut after] = [light; 2];
        (before.span_mut(way)[1], before.laps[way as usize][1]) = (bar[0], lap);
        (after.span_mut(way)[0], after.laps[way as usize][0]) = (bar[1], lap);
        Some([before, after])
    }

    pub fn grid(&mut self, grid: &Cell, light: Light) -> Built {
        self.cell(grid, light, &PanelValues::UNSET, &mut 0)
    }

    fn cell(&mut self, cell: &Cell, light: Light, inherited: &PanelValues, count: &mut usize) -> Built {
        cell.values.check()?;
        let mut values = *inherited;
        cell.values.iter().for_each(|(parameter, value)| values.set(parameter, Some(value)));
        *count += if matches!(cell.content, Content::Across(_) | Content::Up(_)) { 1 } else { 3 };
        if *count > 4 * MAX_CELLS || self.out.rebates.len() > MAX_CELLS {
            return Err(SpecError::general(format_args!(
                "the grid has more than the limit of {MAX_CELLS} cells"
            )));
        }
        match &cell.content {
            Content::Across(cells) => self.row(cells, Way::Across, cell.bar, light, &values, count),
            Content::Up(cells) => self.row(cells, Way::Up, cell.bar, light, &values, count),
            _ if self.is_void(&self.light_block(&light)) => Ok(()),
            Content::Leaves(operation) => self.cell_leaves(*operation, light, &values),
            Content::Sash(operation) => self.sash(*operation, light, &values),
            Content::Glazing => self.fixed_glazing(light, &values),
            Content::Panel => {
                self.solid_panel(light, &values);
                Ok(())
            }
            Content::Covering(covering) => self.covering(*covering, light, &values),
            Content::Empty => Ok(()),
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
        let bar = bar.unwrap_or_else(|| self.bar_thickness(way));
        if !(bar >= 0.0) {
            let parameter: Parameter = if way == Way::Across { MullionThickness } else { TransomThickness };
            return Err(SpecError::of(parameter, bar, "is not a thickness"));
        }
        let [low, high] = light.span(way);
        let clear = high - low - bar * others.len() as f64;
        let length = lengths(cells, clear)?;
        for cell in others {
            let end = light.span(way)[0] + length(cell.size);
            let [before, after] =
                self.split(light, way, [end, end + bar]).ok_or_else(|| no_room(cells, clear))?;
            self.cell(cell, before, values, count)?;
            light = after;
        }
        self.cell(last, light, values, count)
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
fn lengths(cells: &[Cell], clear: f64) -> Built<impl Fn(Size) -> f64 + use<>> {
    let (mut rest, mut shares, mut equals) = (clear, 0.0, 0.0);
    for cell in cells {
        match cell.size {
            Size::Length(length) => rest -= length,
            Size::Share(share) => shares += share,
            Size::Equal => equals += 1.0,
        }
    }
    let per_share = if equals > 0.0 { rest } else { rest / shares };
    let length = move |size: Size| match size {
        Size::Length(length) => length,
        Size::Share(share) => share * per_share,
        Size::Equal => rest * (1.0 - shares) / equals,
    };
    let filled = equals > 0.0 || shares > 0.0 || rest.abs() < 5.0 * SLIVER;
    if filled && cells.iter().all(|cell| length(cell.size) >= SLIVER) {
        Ok(length)
    } else {
        Err(no_room(cells, clear))
    }
}
