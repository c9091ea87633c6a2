//! The file as it was read, with bodies, symbols and parameters added. Other records keep their bytes.

use super::records::{Records, Ref, list};
use super::{Fit, Schema};
use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc, Product};
use glam::DAffine3;
use jamb_kernel::{Layout, Materials, Symbol};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::io::{self, Write};

/// What one door or window is to carry.
#[derive(Clone, Debug)]
pub struct Change<'a> {
    /// The occurrence or type.
    pub product: &'a Product,
    /// From the layout's and the symbol's frame to the product's own.
    pub frame: DAffine3,
    /// Its new body.
    pub body: Option<(&'a Layout, &'a Materials)>,
    /// Its new plan symbol.
    pub symbol: Option<&'a Symbol>,
}

/// The text that takes the place of a stretch of the file, by its start, with its end.
type Patches = BTreeMap<usize, (usize, String)>;

/// The patch that sets an attribute, even one that the record is too short for.
fn patch(entity: Entity<'_>, attribute: &str, text: &str) -> (usize, (usize, String)) {
    let (span, missing) = entity.place_of(attribute);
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

pub(super) struct Rewrite<'a> {
    pub ifc: &'a Ifc,
    pub records: Records,
    patches: Patches,
    /// How many doors and windows still use each product shape.
    users: FxHashMap<Id, usize>,
    bodies: Vec<(*const Layout, &'a Materials, Ref)>,
}

impl Ifc {
    /// Whether [`rewrite`](Self::rewrite) can write it. ifcXML is read only in part.
    pub fn is_rewritable(&self) -> bool {
        self.is_step
    }

    /// Writes the file with `changes`, and with the deprecated standard cases as plain doors and windows.
    pub fn rewrite<'a>(&'a self, changes: &[Change<'a>], out: &mut dyn Write) -> io::Result<()> {
        self.rewrite_with_parameters(changes, &[], out)
    }

    /// As [`rewrite`](Self::rewrite), and each of `fits` gets a type whose lining and panel properties
    /// are true of it, in place of those that it had.
    ///
    /// Occurrences that need other properties than the rest of their type get a copy of that type, and
    /// those with no type get a new one. An operation or partitioning is written only where the file names none.
    pub fn rewrite_with_parameters<'a>(
        &'a self,
        changes: &[Change<'a>],
        fits: &[Fit<'_>],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut rewrite = Rewrite {
            ifc: self,
            records: self.new_records(),
            patches: BTreeMap::new(),
            users: FxHashMap::default(),
            bodies: Vec::new(),
        };
        for product in self.step.all(Class::Door).chain(self.step.all(Class::Window)) {
            product
                .get("Representation")
                .id()
                .into_iter()
                .for_each(|shape| *rewrite.users.entry(shape).or_default() += 1);
            let (start, name) = (product.span().start, product.class_name());
            if name.to_uppercase().ends_with("STANDARDCASE") {
                rewrite
                    .patches
                    .insert(start + name.len() - "STANDARDCASE".len(), (start + name.len(), String::new()));
            }
        }
        changes.iter().for_each(|change| rewrite.apply(change));
        if !fits.is_empty() {
            rewrite.give_parameters(fits);
        }
        let text = &self.step.text;
        if !rewrite.records.text.is_empty() {
            let line_end = if text.get(self.step.data_end) == Some(&b'\r') { "\r\n" } else { "\n" };
            let added = format!("\n{}", rewrite.records.text.trim_end()).replace('\n', line_end);
            rewrite.patches.insert(self.step.data_end, (self.step.data_end, added));
        }
        write_patched(text, 0, rewrite.patches, out)
    }

    fn new_records(&self) -> Records {
        let schema = if self.schema().starts_with("IFC2") {
            Schema::Ifc2x3
        } else {
            self.schema().parse().unwrap_or(Schema::Ifc4)
        };
        let mut records = Records::after(self.step.last_id, schema, self.units);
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
        for context in self
            .step
            .all(Class::GeometricRepresentationSubContext)
            .filter(|sub| sub.get("ParentContext").id().map(Ref) == records.context)
        {
            records
                .subcontexts
                .entry(context.first().text().unwrap_or_default().to_lowercase())
                .or_insert(Ref(context.id));
        }
        records
    }
}

impl<'a> Rewrite<'a> {
    pub fn set(&mut self, entity: Entity<'_>, attribute: &str, text: String) {
        self.patches.extend([patch(entity, attribute, &text)]);
    }

    /// A new record like `entity`, but for these attributes.
    pub fn copy(&mut self, entity: Entity<'_>, changes: Vec<(&str, String)>) -> Ref {
        let patches = changes.iter().map(|(attribute, text)| patch(entity, attribute, text)).collect();
        let (span, mut text) = (entity.span(), Vec::new());
        // Writing to memory cannot fail.
        _ = write_patched(&self.ifc.step.text[..span.end - 1], span.start, patches, &mut text);
        self.records.add(String::from_utf8_lossy(&text))
    }

    /// Removes a record, with the line break before it.
    pub fn remove(&mut self, entity: Entity<'_>) {
        let (span, text) = (entity.span(), &self.ifc.step.text);
        let Some(hash) = memchr::memrchr(b'#', &text[..span.start]) else { return };
        let breaks = text[..hash].iter().rev().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        self.patches.insert(hash - breaks, (span.end, String::new()));
    }

    /// Removes each record that has lost all its references. `dropped` says how many each has lost.
    /// Lining and panel properties that no type holds break a rule of the schema.
    pub fn remove_unused(&mut self, dropped: &FxHashMap<Id, usize>) {
        let (step, mut mentions) = (&self.ifc.step, FxHashMap::<Id, usize>::default());
        for id in step.mentions().filter(|id| dropped.contains_key(id)) {
            *mentions.entry(id).or_default() += 1;
        }
        // One mention is the record's own number.
        let unused = mentions.into_iter().filter(|(id, count)| *count <= dropped[id] + 1);
        unused.filter_map(|(id, _)| step.entity(id)).for_each(|record| self.remove(record));
    }

    fn body_map(&mut self, layout: &Layout, materials: &'a Materials) -> Ref {
        let known = self
            .bodies
            .iter()
            .rev()
            .take(256)
            .find(|body| std::ptr::eq(body.0, layout) && body.1 == materials)
            .map(|body| body.2);
        known.unwrap_or_else(|| {
            let map = self.records.body_map(layout, materials);
            self.bodies.push((layout, materials, map));
            map
        })
    }

    fn apply(&mut self, change: &Change<'a>) {
        let Some(product) = self.ifc.step.entity(change.product.id) else { return };
        let body = change.body.map(|(layout, materials)| self.body_map(layout, materials));
        let symbol = change.symbol.and_then(|symbol| self.records.footprint_map(symbol));
        let maps = [("Body", body), ("FootPrint", symbol)];
        let shown =
            maps.map(|(identifier, map)| map.map(|map| self.records.mapped(identifier, map, &change.frame)));
        match shown {
            [None, None] => {}
            _ if change.product.is_type() => self.give_type(product, shown),
            _ => self.give_occurrence(product, shown),
        }
    }

    fn give_type(&mut self, of_type: Entity<'_>, shown: [Option<String>; 2]) {
        let is_replaced = |map: &Entity<'_>| {
            shown[0].is_some()
                && map
                    .get("MappedRepresentation")
                    .found()
                    .is_some_and(|mapped| crate::shape::is_body(&mapped))
        };
        let mut maps: Vec<Ref> = of_type
            .get("RepresentationMaps")
            .all_found()
            .filter(|map| !is_replaced(map))
            .map(|map| Ref(map.id))
            .collect();
        for text in shown.into_iter().flatten() {
            let (representation, origin) = (self.records.add(text), self.records.origin());
            maps.push(self.records.add(format_args!("IFCREPRESENTATIONMAP({origin},{representation})")));
        }
        self.set(of_type, "RepresentationMaps", list(maps));
    }

    /// A representation that nothing uses breaks a rule of the schema. So the old body's record
    /// becomes the new body, and only a shape that others use too is copied.
    fn give_occurrence(&mut self, product: Entity<'_>, [mut body, symbol]: [Option<String>; 2]) {
        let shape = product.get("Representation").found();
        let others = shape
            .and_then(|shape| self.users.get_mut(&shape.id))
            .map(|users| std::mem::replace(users, *users - 1) - 1);
        let in_place = shape.filter(|_| others == Some(0));
        let (replaces, mut kept) = (body.is_some(), Vec::new());
        for old in shape.into_iter().flat_map(|shape| shape.get("Representations").all_found()) {
            let (span, is_replaced) = (old.span(), replaces && crate::shape::is_body(&old));
            match (in_place.is_some(), is_replaced) {
                (false, true) => continue,
                (false, false) => {
                    kept.push(
                        self.records
                            .add(String::from_utf8_lossy(&self.ifc.step.text[span.start..span.end - 1])),
                    );
                    continue;
                }
                (true, true) => match body.take() {
                    Some(text) => _ = self.patches.insert(span.start, (span.end, text + ";")),
                    None => self.set(old, "RepresentationIdentifier", "'Reference'".into()),
                },
                (true, false) => {}
            }
            kept.push(Ref(old.id));
        }
        let count = kept.len();
        kept.extend([body, symbol].into_iter().flatten().map(|text| self.records.add(text)));
        match in_place {
            Some(_) if kept.len() == count => {}
            Some(shape) => self.set(shape, "Representations", list(kept)),
            None => {
                let shape = self.records.add(format!("IFCPRODUCTDEFINITIONSHAPE($,$,{})", list(kept)));
                self.set(product, "Representation", shape.to_string());
            }
        }
    }
}
