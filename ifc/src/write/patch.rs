//! Changing a file's text in place. Records that are not patched keep their bytes.

use super::Schema;
use super::records::{Records, Ref};
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc};
use jamb_kernel::parallel::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;

/// The text that takes the place of a stretch of the file, by its start, with its end.
type Patches = BTreeMap<usize, (usize, String)>;

/// The patch that sets an attribute at this place, even one that the record is too short for.
fn patch((span, missing): (Range<usize>, usize), text: &str) -> (usize, (usize, String)) {
    let padding = ",$".repeat(missing);
    (span.start, (span.end, format!("{}{text}", padding.trim_end_matches('$'))))
}

/// Writes `text` from `done` on.
fn write_patched(text: &[u8], mut done: usize, patches: Patches, out: &mut dyn Write) -> io::Result<()> {
    for (start, (end, patch)) in patches {
        out.write_all(text.get(done..start).unwrap_or_default())?;
        out.write_all(patch.as_bytes())?;
        done = end;
    }
    out.write_all(&text[done..])
}

/// One pass over a file: what it adds, and what it changes.
pub(super) struct Rewrite<'a> {
    pub ifc: &'a Ifc,
    pub records: Records,
    patches: Patches,
    /// Records that have lost a reference, and are to go if that was their last.
    pub dropped: Vec<Id>,
}

/// The records that refer to each of some records.
#[derive(Default)]
pub(super) struct Users(FxHashMap<Id, Vec<Id>>);

impl Users {
    pub fn among(ifc: &Ifc, wanted: &FxHashSet<Id>) -> Self {
        let mut users = Self::default();
        users.learn(ifc, wanted);
        users
    }

    /// Adds the users of records that it does not know yet. That reads the whole file.
    pub fn learn(&mut self, ifc: &Ifc, wanted: &FxHashSet<Id>) {
        if wanted.is_empty() {
            return;
        }
        // Few references are wanted, and their last bits rule out most others faster than a hash does.
        const ENDINGS: Id = 4096;
        let mut is_ending = vec![false; ENDINGS as usize];
        wanted.iter().for_each(|id| is_ending[(id % ENDINGS) as usize] = true);
        for (user, id) in ifc.step.links_to(|id| is_ending[(id % ENDINGS) as usize] && wanted.contains(&id)) {
            let known = self.0.entry(id).or_default();
            known.extend((known.last() != Some(&user)).then_some(user));
        }
    }

    pub fn of(&self, id: Id) -> &[Id] {
        self.0.get(&id).map_or(&[], Vec::as_slice)
    }
}

/// Whether the name of a record's class starts so. It serves for classes that jamb does not read.
pub(super) fn is_a(entity: &Entity<'_>, start: &str) -> bool {
    starts_as(entity.class_name(), start)
}

pub(super) fn starts_as(class_name: &str, start: &str) -> bool {
    class_name.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start))
}

impl Ifc {
    fn new_records(&self) -> Records {
        let schema = if self.schema().starts_with("IFC2") {
            Schema::Ifc2x3
        } else if self.schema().starts_with("IFC4X3") {
            Schema::Ifc4x3
        } else {
            Schema::Ifc4
        };
        let mut records = Records::after(self.step.last_id, schema, self.units);
        records.is_reference_view = schema != Schema::Ifc2x3 && self.header_has("ReferenceView");
        records.is_early = schema == Schema::Ifc2x3
            && !self.schema().starts_with("IFC2X2")
            && !self.schema().starts_with("IFC2X3");
        let spatial = self
            .step
            .all(Class::GeometricRepresentationContext)
            .filter(|context| context.get("CoordinateSpaceDimension").number() == Ok(3.0));
        records.context = spatial
            .min_by_key(|context| !context.get("ContextType").is("Model"))
            .map(|context| Ref(context.id));
        let own = self.step.all(Class::GeometricRepresentationSubContext);
        for context in own.filter(|sub| sub.get("ParentContext").id().map(Ref) == records.context) {
            let name = context.first().text().unwrap_or_default().to_lowercase();
            // Some files have a `Body` for plans and elevations too.
            let view = context.get("TargetView");
            if name != "body" || view.is("MODEL_VIEW") || view.is("NOTDEFINED") || !view.is_set() {
                records.subcontexts.entry(name).or_insert(Ref(context.id));
            }
        }
        records
    }
}

impl<'a> Rewrite<'a> {
    pub fn new(ifc: &'a Ifc) -> Self {
        Self { ifc, records: ifc.new_records(), patches: BTreeMap::new(), dropped: Vec::new() }
    }

    pub fn is_idle(&self) -> bool {
        self.patches.is_empty() && self.records.text.is_empty()
    }

    pub fn set(&mut self, entity: Entity<'_>, attribute: &str, text: String) {
        self.patches.extend([patch(entity.place_of(attribute), &text)]);
    }

    /// As `set`, for the attribute with this index.
    pub fn set_at(&mut self, entity: Entity<'_>, index: usize, text: String) {
        self.patches.extend([patch(entity.place_at(index), &text)]);
    }

    /// Takes `ending` off the name of a record's class, if it has it.
    pub fn generalise(&mut self, entity: Entity<'_>, ending: &str) {
        let (start, name) = (entity.span().start, entity.class_name());
        if name.to_uppercase().ends_with(ending) {
            self.patches.insert(start + name.len() - ending.len(), (start + name.len(), String::new()));
        }
    }

    /// A new record like `entity`, but for these attributes.
    pub fn copy(&mut self, entity: Entity<'_>, changes: Vec<(&str, String)>) -> Ref {
        let patches =
            changes.iter().map(|(attribute, text)| patch(entity.place_of(attribute), text)).collect();
        let (span, mut text) = (entity.span(), Vec::new());
        // Writing to memory cannot fail.
        _ = write_patched(&self.ifc.step.text[..span.end - 1], span.start, patches, &mut text);
        self.records.add(crate::decode_text(&text))
    }

    /// Removes a record, with the line break before it.
    pub fn remove(&mut self, entity: Entity<'_>) {
        let (span, text) = (entity.span(), &self.ifc.step.text);
        let Some(hash) = memchr::memrchr(b'#', &text[..span.start]) else { return };
        let breaks = text[..hash].iter().rev().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        let within: Vec<usize> = self.patches.range(span.clone()).map(|patch| *patch.0).collect();
        within.iter().for_each(|start| _ = self.patches.remove(start));
        self.patches.insert(hash - breaks, (span.end, String::new()));
    }

    /// Writes the file as it is now. Other readers refuse a byte-order mark, so that is left out.
    pub fn write(mut self, out: &mut dyn Write) -> io::Result<()> {
        let step = &self.ifc.step;
        if !self.records.text.is_empty() {
            let line_end = if step.text.get(step.data_end) == Some(&b'\r') { "\r\n" } else { "\n" };
            let added = format!("\n{}", self.records.text.trim_end()).replace('\n', line_end);
            self.patches.insert(step.data_end, (step.data_end, added));
        }
        const MARK: &[u8] = b"\xEF\xBB\xBF";
        write_patched(&step.text, if step.text.starts_with(MARK) { MARK.len() } else { 0 }, self.patches, out)
    }

    /// The file as it is now, for the next pass, and the records that have lost a reference.
    pub fn reopened(mut self) -> io::Result<(Ifc, Vec<Id>)> {
        let patched: usize = self.patches.values().map(|(_, text)| text.len()).sum();
        // New records may get line ends of two bytes.
        let mut text = Vec::with_capacity(self.ifc.step.text.len() + patched + 2 * self.records.text.len());
        // The system takes longer to supply fresh pages than the copy takes, so all threads ask for them first.
        const PAGE: usize = 4096;
        let pages = text.spare_capacity_mut().par_chunks_mut(PAGE).with_min_len(64);
        pages.for_each(|page| _ = page[0].write(0));
        let dropped = std::mem::take(&mut self.dropped);
        let tolerance = self.ifc.tolerance;
        self.write(&mut text)?;
        Ok((Ifc::read(text, tolerance).map_err(io::Error::other)?, dropped))
    }
}
