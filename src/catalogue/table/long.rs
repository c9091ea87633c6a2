//! A table of text that is too long to hold as elements. It is read once for its notes and its findings, and again
//! for each output.

use super::csv::Blocks;
use super::pass::{Rows, Seen, Table};
use super::sheet::{Lines, Sheet};
use crate::building::Building;
use crate::catalogue::identity::Namesakes;
use crate::catalogue::section::Sections;
use crate::contents::{Batches, Contents, Ground, LineUp, Sample};
use crate::{Element, Options};
use jamb_kernel::Kind;
use std::sync::Arc;

/// The most rows that are held as elements from the start. They are then about 250 MB.
pub(super) const HELD: usize = if cfg!(test) { 600 } else { 150_000 };
/// The runs of one batch: enough that writers share much, and some tens of megabytes.
const BATCH: usize = if cfg!(test) { 2 } else { 64 };

/// What the first reading has found.
pub(super) struct Skimmed {
    samples: Vec<Sample>,
    types: usize,
    building: Building,
    notes: Vec<String>,
}

impl Skimmed {
    /// `None` if a row bears on the GlobalIds of those before it.
    pub fn of(rows: Rows<'_>, table: &Table, seen: &mut Seen) -> Option<Self> {
        let mut skimmed =
            Self { samples: Vec::new(), types: 0, building: Building::default(), notes: Vec::new() };
        let mut others = Vec::<Sample>::new();
        let distance = |element: &Element| {
            element.description.geometry.built().map(|it| it.placement.origin().abs().max_element())
        };
        for runs in table.runs.chunks(BATCH) {
            let listing = Some(rows.listing(table, runs, seen)).filter(|it| it.has_plain_claims())?;
            for element in listing.housed(&mut skimmed.building, &mut skimmed.notes) {
                skimmed.types += usize::from(element.is_type);
                let is_alike = |it: &&mut Sample| {
                    it.element.kind() == element.kind() && it.element.is_type == element.is_type
                };
                match others.iter_mut().find(is_alike) {
                    _ if !element.reading_findings().is_empty() => {
                        skimmed.samples.push(Sample { element, count: 1 })
                    }
                    None => others.push(Sample { element, count: 1 }),
                    // The farthest stands for all, since that decides a warning.
                    Some(sample) if distance(&element) > distance(&sample.element) => {
                        *sample = Sample { element, count: sample.count + 1 };
                    }
                    Some(sample) => sample.count += 1,
                }
            }
        }
        skimmed.samples.append(&mut others);
        Some(skimmed)
    }
}

pub(super) struct Long {
    blocks: Blocks<'static>,
    table: Table,
    options: Options,
    file_kind: Option<Kind>,
    ground: Ground,
    samples: Vec<Sample>,
}

impl Long {
    /// Puts a table that has been `skimmed` into `contents`.
    pub fn settle(
        blocks: Blocks<'_>,
        table: Table,
        mut skimmed: Skimmed,
        options: Options,
        file_kind: Option<Kind>,
        contents: &mut Contents,
    ) {
        let mut long = Self {
            blocks: blocks.into_owned(),
            table,
            options,
            file_kind,
            ground: Ground { types: skimmed.types, ..Ground::EMPTY },
            samples: skimmed.samples,
        };
        if skimmed.types > 0 && long.samples.iter().any(|sample| !sample.element.is_type) {
            long.ground = long.unplaced().fold(Ground::EMPTY, |ground, batch| ground.with(&batch));
        }
        contents.building = skimmed.building;
        contents.notes.append(&mut skimmed.notes);
        contents.batches = Some(Arc::new(long));
    }

    /// Its batches, with the types still at the origin.
    fn unplaced(&self) -> impl Iterator<Item = Vec<Element>> {
        let sections = Sections::new(&self.options);
        let mut building = Building::default();
        let mut namesakes = Namesakes::default();
        self.table.runs.chunks(BATCH).map(move |runs| {
            let sheet = Sheet { name: None, lines: Lines::Text(&self.blocks) };
            let rows = Rows {
                sheet: &sheet,
                options: &self.options,
                sections: &sections,
                file_kind: self.file_kind,
            };
            let mut elements =
                rows.listing(&self.table, runs, &mut Seen::default()).housed(&mut building, &mut Vec::new());
            namesakes.assign(&mut elements);
            elements
        })
    }
}

impl Batches for Long {
    fn batches(&self) -> Box<dyn Iterator<Item = Vec<Element>> + Send + '_> {
        let mut line_up = LineUp::on(self.ground);
        Box::new(self.unplaced().map(move |mut batch| {
            line_up.place(&mut batch);
            batch
        }))
    }

    fn samples(&self) -> &[Sample] {
        &self.samples
    }
}

impl std::fmt::Debug for Long {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Long").field("rows", &self.blocks.rows()).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use crate::{BuildOptions, Format, Model, Options};

    /// Types and occurrences, namesakes, storeys, a row that fails and one that is questioned.
    fn table() -> String {
        let row = |number: usize| {
            let x = if number.is_multiple_of(5) { format!("{number}000") } else { String::new() };
            let width = if number == 700 { 20 } else { 800 + number % 300 };
            let idle = if number == 900 { "50" } else { "" };
            format!(
                "D{},{},{width},{x},L{},{idle}\n",
                number % 999,
                ["SINGLE_SWING_LEFT", "SLIDING_TO_LEFT"][number % 2],
                number % 3
            )
        };
        format!("Name,Operation,Width,X,Storey,GlassThickness\n{}", (0..1500).map(row).collect::<String>())
    }

    #[test]
    fn a_long_table_is_written_as_if_it_were_held() {
        let long = || Model::from_bytes("doors.csv", table(), &Options::default()).unwrap();
        // A second table makes it a file of the usual kind.
        let held =
            Model::from_bytes("doors.csv", table() + "Name,Width,Height\n", &Options::default()).unwrap();
        assert_eq!([long().samples().count(), held.samples().count()], [4, 1500]);
        assert_eq!(long().samples().map(|(_, count)| count).sum::<usize>(), 1500);
        assert_eq!(long().notes(), held.notes());
        let written = |model: &Model, format: Format| {
            let mut bytes = Vec::new();
            model.write(format, &BuildOptions::default(), &mut bytes).unwrap();
            bytes
        };
        for format in [Format::Obj, Format::Stl] {
            assert!(written(&long(), format) == written(&held, format), "{format}");
        }
        let ids = |model: &Model| {
            let glb = String::from_utf8_lossy(&written(model, Format::Glb)).into_owned();
            glb.split(r#""GlobalId":""#).skip(1).map(|rest| rest[..22].to_string()).collect::<Vec<_>>()
        };
        assert!(ids(&long()) == ids(&held) && ids(&held).len() == 1499);
        let [mut a, mut b] = [Vec::new(), Vec::new()];
        long().schedule().write_json(&mut a).and_then(|()| held.schedule().write_json(&mut b)).unwrap();
        assert!(a == b);
    }
}
