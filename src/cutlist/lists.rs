//! All lines of a cut list at once, with their totals.

use super::lines::{Line, Made, Pane, Piece, panes, pieces};
use crate::table::figure::rounded;
use crate::{Element, Unit};
use jamb_kernel::parallel::*;
use serde::Serialize;
use std::collections::BTreeMap;

/// All its lines in one unit.
#[derive(Serialize)]
pub(super) struct Lists<'a> {
    format: u32,
    pub pieces: Vec<Line<'a, Piece>>,
    pub panes: Vec<Line<'a, Pane>>,
    pub totals: Vec<SectionTotal>,
    pub glazing_totals: Vec<GlazingTotal>,
    pub left_out: Vec<LeftOut<'a>>,
}

#[derive(Serialize)]
pub(super) struct SectionTotal {
    section: String,
    length: f64,
    count: u64,
}

#[derive(Serialize)]
pub(super) struct GlazingTotal {
    glazing: String,
    area: f64,
    count: u64,
}

#[derive(Serialize)]
pub(super) struct LeftOut<'a> {
    global_id: &'a str,
    name: Option<&'a str>,
    reason: &'a str,
}

/// A length or an area, and how many things it is of.
#[derive(Default)]
struct Sum {
    amount: f64,
    count: u64,
}

/// The sum under each name. `measure` gives a thing's name and its amount.
fn sums<Thing>(
    lines: &[Line<'_, Thing>],
    measure: impl Fn(&Thing) -> (&str, f64),
) -> impl Iterator<Item = (String, Sum)> {
    /// Sums keep no more decimals than their terms have.
    const DECIMALS: i32 = 6;
    let mut sums = BTreeMap::<&str, Sum>::new();
    for line in lines {
        let (name, each) = measure(&line.thing);
        let sum = sums.entry(name).or_default();
        sum.amount += each * line.count as f64;
        sum.count += line.count;
    }
    sums.into_iter().map(|(name, sum)| (name.into(), Sum { amount: rounded(sum.amount, DECIMALS), ..sum }))
}

impl<'a> Lists<'a> {
    pub fn of(made: &[Made<'a>], left_out: &'a [(&Element, String)], unit: Unit) -> Self {
        let pieces: Vec<_> = made.par_iter().flat_map_iter(|made| pieces(made, unit)).collect();
        let panes: Vec<_> = made.par_iter().flat_map_iter(|made| panes(made, unit)).collect();
        let totals = sums(&pieces, |piece| (&piece.section, piece.length))
            .map(|(section, sum)| SectionTotal { section, length: sum.amount, count: sum.count })
            .collect();
        let glazing_totals = sums(&panes, |pane| (&pane.glazing, pane.area))
            .map(|(glazing, sum)| GlazingTotal { glazing, area: sum.amount, count: sum.count })
            .collect();
        let left_out = left_out
            .iter()
            .map(|(it, reason)| LeftOut { global_id: it.global_id(), name: it.name(), reason })
            .collect();
        Self { format: 1, pieces, panes, totals, glazing_totals, left_out }
    }
}
