//! What a drawing defines: its layers, its linetypes and its blocks.

use super::records::{Record, run};
use super::text::Name;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Default)]
pub(super) struct Layer {
    /// What is on it does not show. The entities of a block on it still do, if they have layers of their own.
    pub is_off: bool,
    /// Nothing of a block on it shows either.
    pub is_frozen: bool,
    pub is_dashed: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    pub head: &'a Record<'a>,
    pub entities: &'a [Record<'a>],
}

#[derive(Default)]
pub(super) struct Tables<'a> {
    layers: FxHashMap<Name, Layer>,
    /// The linetypes whose pattern has a gap.
    dashed: FxHashSet<Name>,
    pub blocks: FxHashMap<Name, Block<'a>>,
}

impl<'a> Tables<'a> {
    pub fn of(records: &'a [Record<'a>]) -> Self {
        let name = |record: &Record<'_>| Name::of(record.text(2).unwrap_or_default());
        let all = |kind: &'static str| records.iter().filter(move |record| record.kind == kind);
        let has_gap = |linetype: &&Record<'_>| {
            linetype.pairs.iter().any(|&(code, length)| code == 49 && length.starts_with('-'))
        };
        let mut tables = Self { dashed: all("LTYPE").filter(has_gap).map(name).collect(), ..Self::default() };
        for record in all("LAYER") {
            let layer = Layer {
                is_off: record.text(62).is_some_and(|colour| colour.starts_with('-')),
                is_frozen: record.has_flag(1),
                is_dashed: record.text(6).is_some_and(|linetype| tables.is_dashed(&Name::of(linetype))),
            };
            tables.layers.insert(name(record), layer);
        }
        for stretch in records.split_inclusive(|record| record.kind == "ENDBLK") {
            if let Some((head, entities)) = run(stretch, |record| record.kind == "BLOCK", "ENDBLK") {
                tables.blocks.entry(name(head)).or_insert(Block { head, entities });
            }
        }
        tables
    }

    pub fn layer(&self, name: &Name) -> Layer {
        // It holds the points of dimensions, and is never printed.
        let is_frozen = name.text() == "DEFPOINTS";
        let own = self.layers.get(name).copied().unwrap_or_default();
        Layer { is_frozen: own.is_frozen || is_frozen, ..own }
    }

    /// By its pattern, or by one of the standard names, which a drawing need not define.
    pub fn is_dashed(&self, linetype: &Name) -> bool {
        const STANDARD: [&str; 8] =
            ["CENTER", "DASH", "HIDDEN", "PHANTOM", "DOT", "BORDER", "DIVIDE", "ACAD_ISO"];
        self.dashed.contains(linetype) || STANDARD.iter().any(|start| linetype.text().starts_with(start))
    }
}
