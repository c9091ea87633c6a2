//! A plan of cells as a spec: under an IFC operation or partitioning if one says it, else as a grid.

use super::cells::{ALIKE, Plan, Values};
use super::frame::rounded;
use jamb_kernel::Parameter::{self, *};
use jamb_kernel::{
    Cell, DoorOperation, DoorPanelOperation, Kind, Measure, Operation, Panel, Partitioning, Spec,
    WindowPanelOperation,
};

fn tidy(values: &[(Parameter, f64)]) -> impl Iterator<Item = (Parameter, f64)> {
    values.iter().map(|&(parameter, value)| match parameter.measure() {
        Measure::Ratio => (parameter, (value * 1e5).round() / 1e5),
        _ => (parameter, rounded(value)),
    })
}

fn panel_with(panel: Panel, values: &Values) -> Panel {
    tidy(values).fold(panel, |panel, (parameter, value)| panel.with(parameter, value))
}

fn thickness(bar: &[f64; 2]) -> f64 {
    rounded(bar[1] - bar[0])
}

/// Leaves, alone or under plain fixed glass.
fn door(spec: Spec, plan: &Plan) -> Option<Spec> {
    match plan {
        Plan::Leaves(operation, leaves) => {
            let own = Operation::Door(*operation);
            let kinds = operation.panel_operations().chain([DoorPanelOperation::NotDefined]);
            let places = own.positions().iter().copied().chain([jamb_kernel::Position::Middle]);
            let panels = leaves
                .iter()
                .zip(kinds.zip(places))
                .map(|(values, (kind, at))| panel_with(Panel::leaf(kind).at(at), values));
            Some(panels.fold(spec.with_operation(own), Spec::with_panel))
        }
        Plan::Split { way: 1, cells, bars, .. } => {
            let [leaves @ Plan::Leaves(..), Plan::Glazing(glass)] = &cells[..] else { return None };
            let [(GlassThickness, glass)] = glass[..] else { return None };
            let spec = spec.with(TransomOffset, bars[0][0]).with(TransomThickness, thickness(&bars[0]));
            door(spec.with(GlassThickness, rounded(glass)), leaves)
        }
        Plan::Empty => Some(spec),
        _ => None,
    }
}

/// The partitioning that divides so, and its cells in the order of its positions.
fn partitioning(plan: &Plan) -> Option<(Partitioning, Vec<&Plan>)> {
    use Partitioning::*;
    let Plan::Split { way, cells, .. } = plan else { return Some((SinglePanel, vec![plan])) };
    fn pair(plan: &Plan) -> Option<&[Plan; 2]> {
        if let Plan::Split { cells, .. } = plan { cells[..].try_into().ok() } else { None }
    }
    Some(match (way, &cells[..]) {
        (0, [left, middle, right]) => (TriplePanelVertical, vec![left, middle, right]),
        (_, [bottom, middle, top]) => (TriplePanelHorizontal, vec![top, middle, bottom]),
        (_, [first, second]) => match (way, pair(first), pair(second)) {
            (0, None, None) => (DoublePanelVertical, vec![first, second]),
            (_, None, None) => (DoublePanelHorizontal, vec![second, first]),
            (0, None, Some([bottom, top])) => (TriplePanelLeft, vec![first, top, bottom]),
            (0, Some([bottom, top]), None) => (TriplePanelRight, vec![top, bottom, second]),
            (_, None, Some([left, right])) => (TriplePanelBottom, vec![left, right, first]),
            (_, Some([left, right]), None) => (TriplePanelTop, vec![second, left, right]),
            _ => return None,
        },
        _ => return None,
    })
}

/// With the bars of a plan. `None` if two that run the same way differ, which a partitioning cannot say.
fn with_bars(mut spec: Spec, plan: &Plan) -> Option<Spec> {
    let Plan::Split { way, cells, bars, .. } = plan else { return Some(spec) };
    let [length, width, first, second] = [
        [OverallWidth, MullionThickness, FirstMullionOffset, SecondMullionOffset],
        [OverallHeight, TransomThickness, FirstTransomOffset, SecondTransomOffset],
    ][*way];
    let length = spec.get(length)?;
    for (offset, bar) in [first, second].into_iter().zip(bars) {
        let values = [(offset, bar[0].midpoint(bar[1]) / length), (width, thickness(&bars[0]))];
        spec = tidy(&values).fold(spec, |spec, (parameter, value)| spec.with(parameter, value));
    }
    let are_alike = bars.iter().all(|bar| (thickness(bar) - thickness(&bars[0])).abs() < ALIKE);
    cells.iter().try_fold(spec, with_bars).filter(|_| are_alike)
}

fn window(spec: Spec, plan: &Plan) -> Option<Spec> {
    let (partitioning, cells) = partitioning(plan)?;
    let operation = Operation::Window(partitioning);
    cells.into_iter().zip(operation.positions()).try_fold(
        with_bars(spec, plan)?.with_operation(operation),
        |spec, (cell, &at)| {
            let (panel, values) = match cell {
                Plan::Sash(operation, values) => (Panel::sash(*operation), values),
                Plan::Glazing(values) => (Panel::sash(WindowPanelOperation::FixedCasement), values),
                Plan::Covering(covering, values) => (Panel::covering(*covering), values),
                _ => return None,
            };
            Some(spec.with_panel(panel_with(panel.at(at), values)))
        },
    )
}

/// The leaves of a cell share their values, so each is the mean of those that have it.
fn shared(leaves: &[Values]) -> Values {
    let mean = |&(parameter, first): &(Parameter, f64)| {
        let all: Vec<f64> =
            leaves.iter().flatten().filter(|own| own.0 == parameter).map(|own| own.1).collect();
        let is_own = parameter == PanelWidth || parameter.measure() == Measure::Count;
        (parameter, if is_own { first } else { all.iter().sum::<f64>() / all.len() as f64 })
    };
    leaves[0].iter().map(mean).collect()
}

/// A row has one thickness for its bars, so it is nested where the thickness changes.
fn row(way: usize, cells: &[Plan], bars: &[[f64; 2]], start: f64) -> Cell {
    let Some(first) = bars.first() else { return grid(&cells[0]) };
    let alike = bars.iter().take_while(|bar| (thickness(bar) - thickness(first)).abs() < ALIKE).count();
    let starts = std::iter::once(start).chain(bars.iter().map(|bar| bar[0] + thickness(first)));
    let sized = cells
        .iter()
        .zip(&bars[..alike])
        .zip(starts)
        .map(|((cell, bar), start)| grid(cell).with_length(rounded(bar[0] - start)));
    let all = sized.chain([row(way, &cells[alike..], &bars[alike..], bars[alike - 1][1])]);
    (if way == 0 { Cell::across(all) } else { Cell::up(all) }).with_bar(thickness(first))
}

fn grid(plan: &Plan) -> Cell {
    let (cell, values) = match plan {
        Plan::Split { way, cells, bars, start } => return row(*way, cells, bars, *start),
        Plan::Leaves(operation, leaves) => (Cell::leaves(*operation), &shared(leaves)),
        Plan::Sash(operation, values) => (Cell::sash(*operation), values),
        Plan::Covering(covering, values) => (Cell::covering(*covering), values),
        Plan::Glazing(values) => (Cell::glazing(), values),
        Plan::Panel(values) => (Cell::panel(), values),
        Plan::Empty => return Cell::empty(),
    };
    tidy(values).fold(cell, |cell, (parameter, value)| cell.with(parameter, value))
}

/// `frame`, divided as planned.
pub(super) fn spec_of(frame: &Spec, plan: &Plan) -> Spec {
    let (preset, own) = match frame.kind() {
        Kind::Door => (door(frame.clone(), plan), Operation::Door(DoorOperation::UserDefined)),
        _ => (window(frame.clone(), plan), Operation::Window(Partitioning::UserDefined)),
    };
    preset.unwrap_or_else(|| frame.clone().with_operation(own).with_grid(grid(plan)))
}
