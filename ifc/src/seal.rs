//! Digests of a product, by which a stored entry knows that the product is still as jamb wrote it.
//!
//! They are stored in files, so they must never change. They pass over what other programs change without
//! changing the product: the numbers of records, the order of items, names, contexts and the length unit.

use crate::limits::DEPTH;
use crate::representation::best;
use crate::schema::Class;
use crate::step::{Entity, Value};
use crate::{Id, Ifc, Product};
use glam::DAffine3;
use jamb_kernel::{Parameter, Placement};
use jamb_profiles::Arrange;
use rustc_hash::FxHashMap;
use std::sync::{Mutex, PoisonError};

/// The digest of the items of each representation that has been asked for.
#[derive(Default)]
pub(crate) struct Cache(Mutex<FxHashMap<Id, Option<u64>>>);

#[derive(Clone, Copy, Default)]
struct Digest(u64);

impl Digest {
    /// Mixes as SplitMix64 does.
    fn word(&mut self, word: u64) {
        let mut mixed = (self.0 ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
        mixed = (mixed ^ mixed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        self.0 = mixed ^ mixed >> 31;
    }

    /// To nine decimals. Lengths are written in whole nanometres, so no change of unit can tip one over.
    fn number(&mut self, number: f64) {
        self.word((number * 1e9).round() as i64 as u64);
    }

    fn name(&mut self, name: &[u8]) {
        name.iter().for_each(|letter| self.word(letter.to_ascii_uppercase().into()));
    }

    fn values(&mut self, values: impl Iterator<Item = (Parameter, f64)>) {
        for (parameter, value) in values {
            self.name(parameter.name().as_bytes());
            self.number(value);
        }
    }
}

/// One pass over the records that some items are made of.
struct Walk {
    /// The file's length unit, in metres.
    unit: f64,
    known: FxHashMap<Id, u64>,
}

impl Walk {
    /// `None` if a record is missing, or they nest too deep.
    fn record(&mut self, record: Entity<'_>, depth: usize) -> Option<u64> {
        if let Some(&known) = self.known.get(&record.id) {
            return Some(known);
        }
        // In all other records that jamb writes for a solid, each real number is a length.
        let scale =
            if matches!(record.class, Class::Direction | Class::TrimmedCurve) { 1.0 } else { self.unit };
        let mut digest = Digest::default();
        digest.name(record.class_name().as_bytes());
        for value in record.values() {
            self.value(value, scale, depth, &mut digest)?;
        }
        self.known.insert(record.id, digest.0);
        Some(digest.0)
    }

    fn value(&mut self, value: Value<'_>, scale: f64, depth: usize, digest: &mut Digest) -> Option<()> {
        let depth = depth.checked_sub(1)?;
        if value.id().is_some() {
            digest.word(self.record(value.found()?, depth)?);
        } else if let Some(number) = value.as_number() {
            let is_index = !value.raw().iter().any(|byte| b".eE".contains(byte));
            digest.number(if is_index { number } else { number * scale });
        } else if let Some(flag) = value.flag() {
            digest.word(flag.into());
        } else if value.is_list() || !value.type_name().is_empty() {
            digest.name(value.type_name());
            for item in value.typed_items() {
                self.value(item, scale, depth, digest)?;
            }
        }
        Some(())
    }
}

/// What a product's body shows in the end.
pub(crate) struct SealedShape {
    /// Of its solids, its operation, and its lining and panel properties.
    pub digest: u64,
    /// From the solids to the product's own coordinates.
    pub frame: Placement,
}

impl Ifc {
    /// `None` if it cannot be a body that jamb wrote.
    pub(crate) fn seal_shape(&self, product: &Product) -> Option<SealedShape> {
        /// How far from a rigid motion rounding can take a map.
        const ROUNDING: f64 = 1e-9;
        let (representation, map) = self.innermost_body(product)?;
        let frame = Placement::from_affine(map).filter(|frame| frame.affine().abs_diff_eq(map, ROUNDING))?;
        let mut digest = Digest(self.digest_of_items(representation)?);
        let spec = self.standard_spec(product).ok()?;
        digest.name(spec.operation().name().as_bytes());
        digest.word((product.precedence == Some(true)).into());
        digest.values(spec.values());
        let of_panels = spec.panels().iter().map(|panel| {
            let mut digest = Digest::default();
            digest.name(panel.operation().name().as_bytes());
            digest.name(panel.position().name().as_bytes());
            digest.values(panel.values());
            digest.0
        });
        digest.word(of_panels.fold(0, u64::wrapping_add));
        Some(SealedShape { digest: digest.0, frame })
    }

    /// The digest of the names and the colours of its materials.
    pub(crate) fn seal_materials(&self, product: &Product) -> u64 {
        /// More steps than a colour of eight bits has.
        const STEPS: f32 = 1000.0;
        let mut digest = Digest::default();
        let mut names = self.material_names(product.id);
        names.arrange();
        names.iter().for_each(|name| digest.name(name.as_bytes()));
        let materials = self.materials(product);
        for look in [materials.lining, materials.framing, materials.glazing].into_iter().flatten() {
            look.colour
                .into_iter()
                .chain([look.opacity])
                .for_each(|share| digest.word((share * STEPS).round() as u64));
        }
        digest.0
    }

    /// The one representation that holds its solids, behind any number of maps.
    fn innermost_body(&self, product: &Product) -> Option<(Entity<'_>, DAffine3)> {
        let entity = self.step.entity(product.id)?;
        if self.is_voided(product) || self.solid_parts(entity).next().is_some() {
            return None;
        }
        let mut bodies = self.own_bodies(entity).ok()?;
        if bodies.is_empty() {
            bodies = best(self.type_maps(product).ok()?);
        }
        let [(mut representation, mut map)] = bodies[..] else { return None };
        for _ in 0..DEPTH {
            let mut items = representation.get("Items").all_found();
            let Some(item) =
                items.next().filter(|item| item.class == Class::MappedItem && items.next().is_none())
            else {
                return Some((representation, map));
            };
            let source = item.get("MappingSource").found()?;
            map = map * self.frame(item.get("MappingTarget")).ok()? * self.frame(source.first()).ok()?;
            representation = source.get("MappedRepresentation").found()?;
        }
        None
    }

    fn digest_of_items(&self, representation: Entity<'_>) -> Option<u64> {
        let cache = || self.seals.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&known) = cache().get(&representation.id) {
            return known;
        }
        let mut walk = Walk { unit: self.units.length, known: FxHashMap::default() };
        let mut items = representation.get("Items").items();
        let digest =
            items.try_fold(0, |sum: u64, item| Some(sum.wrapping_add(walk.record(item.found()?, DEPTH)?)));
        cache().insert(representation.id, digest);
        digest
    }
}
