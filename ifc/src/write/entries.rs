//! Storing entries beside the shapes that they were built as.

use super::patch::Rewrite;
use super::records::{Ref, global_id, list};
use super::types::history_of;
use crate::schema::Class;
use crate::step::Entity;
use crate::stored::{DATA, ENTRY_SET, MATERIALS, SHAPE, hexadecimal, is_named};
use crate::{Id, Product};
use jamb_kernel::parallel::*;
use jamb_kernel::step_string;
use rustc_hash::{FxHashMap, FxHashSet};

/// What one set holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Sealed<'a> {
    text: &'a str,
    shape: u64,
    materials: u64,
}

/// `text` in pieces that fit a string of STEP, which ends at 32,767 bytes. None is blank, since a reader
/// takes that for unset.
fn pieces(text: &str) -> Vec<&str> {
    /// In bytes. A letter of two becomes twelve when it is escaped.
    const PIECE: usize = 5000;
    let mut pieces = Vec::new();
    let mut rest = text;
    while rest.len() > PIECE {
        let blank = rest.len() - rest.trim_start().len();
        let (piece, later) = rest.split_at(rest.ceil_char_boundary(PIECE.max(blank + 1)));
        pieces.push(piece);
        rest = later;
    }
    pieces.extend(Some(rest).filter(|rest| !rest.is_empty()));
    pieces
}

impl Rewrite<'_> {
    /// Gives each product the text of its entry, in the place of any that it has. Occurrences that are alike
    /// share a set.
    pub fn store_entries(&mut self, entries: &[(Id, &str)]) {
        let ifc = self.ifc;
        let seal = |&(id, text): &(Id, _)| {
            let product = ifc.product(id)?;
            let sealed = Sealed {
                text,
                shape: ifc.seal_shape(&product)?.digest,
                materials: ifc.seal_materials(&product),
            };
            Some((product, sealed))
        };
        let mut groups: Vec<(Sealed<'_>, Vec<Product>)> = Vec::new();
        let mut places = FxHashMap::default();
        for (product, sealed) in entries.par_iter().filter_map(seal).collect::<Vec<_>>() {
            let place =
                if product.is_type() { groups.len() } else { *places.entry(sealed).or_insert(groups.len()) };
            match groups.get_mut(place) {
                Some((_, members)) => members.push(product),
                None => groups.push((sealed, vec![product])),
            }
        }
        let occurrences = groups.iter().flat_map(|(_, members)| members).filter(|member| !member.is_type());
        self.drop_entries(&occurrences.map(|member| member.id).collect());
        for (sealed, members) in groups {
            let Some(first) = ifc.step.entity(members[0].id) else { continue };
            let seed = format!("{} {} {}", members[0].global_id, first.id, ifc.step.last_id);
            let set = self.entry_set(&first, &seed, sealed);
            if members[0].is_type() {
                self.give_set(first, set);
            } else {
                let id = global_id(&format!("{seed} relation of {ENTRY_SET}"));
                let members = list(members.iter().map(|member| Ref(member.id)));
                self.records.add(format_args!(
                    "IFCRELDEFINESBYPROPERTIES('{id}',{},$,$,{members},{set})",
                    history_of(&first)
                ));
            }
        }
    }

    fn entry_set(&mut self, owner: &Entity<'_>, seed: &str, sealed: Sealed<'_>) -> Ref {
        let records = &mut self.records;
        let data = match pieces(sealed.text)[..] {
            [whole] => records.property(DATA, "IFCTEXT", step_string(whole)),
            ref several => {
                let texts = list(several.iter().map(|piece| format!("IFCTEXT({})", step_string(piece))));
                records.add(format_args!("IFCPROPERTYLISTVALUE('{DATA}',$,{texts},$)"))
            }
        };
        let shape = records.property(SHAPE, "IFCIDENTIFIER", step_string(&hexadecimal(sealed.shape)));
        let materials =
            records.property(MATERIALS, "IFCIDENTIFIER", step_string(&hexadecimal(sealed.materials)));
        let id = global_id(&format!("{seed} {ENTRY_SET}"));
        let history = history_of(owner);
        records.add(format_args!(
            "IFCPROPERTYSET('{id}',{history},'{ENTRY_SET}',$,({data},{shape},{materials}))"
        ))
    }

    fn give_set(&mut self, of_type: Entity<'_>, set: Ref) {
        let sets = of_type.get("HasPropertySets").all_found();
        let (stale, kept): (Vec<_>, Vec<_>) = sets.partition(|own| is_named(own, ENTRY_SET));
        self.dropped.extend(stale.iter().map(|own| own.id));
        self.set(of_type, "HasPropertySets", list(kept.iter().map(|own| Ref(own.id)).chain([set])));
    }

    /// Takes their old entries from some occurrences.
    fn drop_entries(&mut self, occurrences: &FxHashSet<Id>) {
        for relation in self.ifc.step.all(Class::RelDefinesByProperties).filter(|_| !occurrences.is_empty()) {
            let set =
                relation.get("RelatingPropertyDefinition").found().filter(|set| is_named(set, ENTRY_SET));
            if let Some(set) = set {
                let (_, is_removed) = self.unlist(relation, occurrences);
                self.dropped.extend(is_removed.then_some(set.id));
            }
        }
    }
}

#[cfg(test)]
#[test]
fn long_text_is_cut_between_letters_and_never_into_blanks() {
    for text in ["ü".repeat(9001), format!("a{}b", " ".repeat(20_000))] {
        let pieces = pieces(&text);
        assert!(
            pieces.len() > 1
                && pieces.concat() == text
                && pieces.iter().all(|piece| !piece.trim().is_empty())
        );
    }
}
