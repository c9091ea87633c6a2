//! A model's types, or its entries, as a catalogue.

use crate::catalogue::Digits;
use crate::catalogue::write::{HEAD, table_of};
use crate::contents::spec_hash;
use crate::entry::Listed;
use crate::{Element, Entry, Model};
use jamb_kernel::{Millimetres, Preference, Source};
use rustc_hash::{FxHashMap, FxHashSet};
use std::io::{self, Write};

/// The elements of one name that are built alike.
struct Type<'a> {
    name: &'a str,
    /// With what all members have in common.
    entry: Entry,
    members: Vec<&'a Element>,
}

impl Type<'_> {
    fn comment(&self) -> String {
        let deviation = self.members.iter().filter_map(|element| element.deviation()).reduce(f64::max);
        let origin = match deviation {
            Some(deviation) => format!("fitted to within {}", Millimetres((deviation * 1e3).ceil() / 1e3)),
            None => "from the file's own parameters".into(),
        };
        format!("{} in the model, {origin}", self.members.len())
    }

    /// Takes one more member, and keeps only what that has too.
    fn share_with(&mut self, other: &Entry) {
        fn keep_common<T: PartialEq + Default>(own: &mut T, other: &T) {
            if own != other {
                *own = T::default();
            }
        }
        let own = &mut self.entry;
        keep_common(&mut own.materials, &other.materials);
        keep_common(&mut own.storey, &other.storey);
        keep_common(&mut own.listed.mark, &other.listed.mark);
        keep_common(&mut own.listed.fire_rating, &other.listed.fire_rating);
        keep_common(&mut own.listed.is_external, &other.listed.is_external);
        keep_common(&mut own.listed.properties, &other.listed.properties);
        own.listed.quantity = None;
    }
}

/// The entry of its type, with no name. A stand-in's defaults are no type, and an element of a model gives
/// only its spec.
fn type_entry(element: &Element) -> Option<Entry> {
    element.spec().filter(|_| element.source() != Source::StandIn)?;
    let entry = element.make_entry().ok()?;
    if element.description.origin.listed().is_none() {
        return Some(Entry::new(entry.spec));
    }
    let listed = Listed { mark: entry.listed.mark.filter(|_| element.is_type), ..entry.listed };
    let storey = entry.storey.filter(|_| element.is_type);
    Some(Entry { materials: entry.materials, listed, storey, ..Entry::new(entry.spec) })
}

/// What is measured has noise, and what is given has none.
fn digits_of(element: &Element) -> Digits {
    if element.description.origin.listed().is_some() { Digits::Exact } else { Digits::Micrometres }
}

/// The names that are given out, in lower case, since selecting by name ignores letter case.
#[derive(Default)]
struct Names {
    taken: FxHashSet<String>,
    /// The last number that each name has had.
    counts: FxHashMap<String, usize>,
}

impl Names {
    /// A name that is taken gets a number.
    fn unique(&mut self, stem: &str) -> String {
        let count = self.counts.entry(stem.to_lowercase()).or_insert(1);
        let mut name = stem.to_string();
        while !self.taken.insert(name.to_lowercase()) {
            *count += 1;
            name = format!("{stem} ({count})");
        }
        name
    }
}

impl Model {
    /// Writes each distinct parametric element once, as a TOML catalogue that builds the same. With
    /// [`Preference::Fitted`], those are the explicit ones too. A model that no file gave has
    /// [all its entries](Self::write_entries) written.
    pub fn write_catalogue(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.is_assembled {
            return self.write_entries(out);
        }
        let types = self.distinct_types();
        if types.is_empty() {
            let advice = match self.options.source {
                Preference::Fitted => " or fits any".into(),
                _ => format!(
                    "; open it with {} to fit its bodies",
                    self.options.wording.value("source", "fitted")
                ),
            };
            return Err(io::Error::other(format!(
                "no door or window of {} has parameters{advice}",
                self.name
            )));
        }
        out.write_all(HEAD.as_bytes())?;
        let mut names = Names::default();
        for own in types {
            let comment = own.comment();
            let digits = digits_of(own.members[0]);
            let name = own.name.replace(char::is_control, " ");
            let name =
                Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or(own.entry.spec.kind().name());
            let entry = own.entry.with_name(names.unique(name));
            out.write_all(table_of(&entry, digits, Some(&comment)).as_bytes())?;
        }
        Ok(())
    }

    /// Writes the [`entry`](Element::entry) of each element, with its names and its place, as a TOML catalogue.
    /// It fails if an element has none.
    pub fn write_entries(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(HEAD.as_bytes())?;
        for element in self.elements.iter() {
            let entry = element.make_entry().map_err(|error| io::Error::other(error.within(&self.name)))?;
            out.write_all(table_of(&entry, digits_of(element), None).as_bytes())?;
        }
        Ok(())
    }

    fn distinct_types(&self) -> Vec<Type<'_>> {
        let mut types = Vec::<Type<'_>>::new();
        let mut by_name_and_hash = FxHashMap::<(&str, u64), Vec<usize>>::default();
        for (element, entry) in
            self.elements.iter().filter_map(|element| Some((element, type_entry(element)?)))
        {
            let name =
                Some(element.family()).filter(|name| !name.is_empty()).unwrap_or(element.kind().name());
            let alike = by_name_and_hash.entry((name, spec_hash(&entry.spec))).or_default();
            match alike.iter().find(|&&at| types[at].entry.spec == entry.spec) {
                Some(&at) => {
                    types[at].share_with(&entry);
                    types[at].members.push(element);
                }
                None => {
                    alike.push(types.len());
                    types.push(Type { name, entry, members: vec![element] });
                }
            }
        }
        types
    }
}
