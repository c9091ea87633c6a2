//! Building an element from the entry that jamb stored beside its shape.

use crate::building::once;
use crate::description::{Description, stated_outline};
use crate::entry::Listed;
use crate::geometry::{Built, Geometry, Resolved};
use crate::origin::{Origin, Record};
use crate::stored::StoredEntry;
use crate::{Code, Element, Finding, Options, catalogue};
use jamb_ifc::{Id, Ifc, Product, Stored};
use jamb_kernel::{Placement, Preference, Source};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// A stored entry, built at the origin.
struct Design {
    stored: StoredEntry,
    resolved: Resolved,
}

type Slot = Arc<OnceLock<Result<Design, String>>>;

/// The entries of a file that have been read, by the records of their sets.
#[derive(Default)]
pub(super) struct Designs(Mutex<FxHashMap<Id, Slot>>);

impl Design {
    fn read(ifc: &Ifc, found: &Stored) -> Result<Self, String> {
        let stored = StoredEntry::from_text(&ifc.stored_text(found).unwrap_or_default())?;
        let mut resolved = catalogue::restored(&stored.entry).map_err(|error| error.to_string())?;
        resolved.reason = "jamb stored its parameters, and its shape has not been changed since";
        if stored.fitted.is_some() {
            resolved.source = Source::Fitted;
            resolved.findings.clear();
        }
        Ok(Self { stored, resolved })
    }
}

impl Designs {
    /// The element of a record, if it has an entry that counts. An entry that cannot be read is a finding.
    pub fn element(&self, record: &Record, options: &Options) -> Result<Option<Element>, Finding> {
        let Record { ifc, product, .. } = record;
        let found = (options.source != Preference::Explicit).then(|| ifc.stored(product)).flatten();
        let (Some(found), Ok(placement)) = (found, &record.placement) else { return Ok(None) };
        let slot =
            self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(found.set).or_default().clone();
        let design = once(&slot, || Design::read(ifc, &found)).as_ref().map_err(|problem| {
            Finding::new(
                Code::IgnoredValue,
                format_args!("the entry that jamb stored in #{} is not read: {problem}", found.set),
            )
        })?;
        let is_fit = design.stored.fitted.is_some();
        if is_fit && options.source == Preference::Parameters {
            return Ok(None);
        }
        let mut resolved = design.resolved.clone();
        let Geometry::Parametric(built) = &mut resolved.geometry else { return Ok(None) };
        match Placement::from_affine(*placement * found.frame.affine()) {
            Some(placement) if is_fit || !is_overruled(record, built) => {
                // A type has no placement to keep its pitch in.
                built.placement = if product.is_type() { built.spec().pitched(placement) } else { placement };
            }
            _ => return Ok(None),
        }
        if !found.has_same_materials {
            resolved.materials = ifc.materials(product);
        }
        resolved.findings.extend(super::flaws::of_record(record));

        let entry = &design.stored.entry;
        let listed = (!is_fit).then(|| listed(ifc, product, entry.quantity()).into());
        let operation = if is_fit { product.operation } else { entry.spec.operation() };
        let origin = Origin::Record(Record { listed, ..record.clone() }.into());
        let mut description = Description::new(origin, operation, resolved, options);
        description.fitted = design.stored.fitted;
        let mut element = super::record::named(product, description);
        // A type must have a name, and has only one.
        if !is_fit && product.type_name.as_deref() == Some(entry.name().unwrap_or(operation.name())) {
            element.type_name = entry.type_name().map(Into::into);
            if product.is_type() {
                element.name = entry.name().map(Into::into);
            }
        }
        element.storey = entry.storey().filter(|_| product.is_type()).map(super::storey::unsettled);
        Ok(Some(element))
    }
}

/// Whether a type was an entry of its own, and not only made for the entries that are its occurrences.
pub(super) fn was_listed(ifc: &Ifc, of_type: &Product) -> bool {
    let stored = ifc.is_own_library().then(|| ifc.stored(of_type)).flatten();
    stored.and_then(|stored| ifc.stored_text(&stored)).is_some_and(|text| StoredEntry::is_of_a_type(&text))
}

/// Whether the file asks for another shape than the entry has: by a size or a profile of its own, or by a wall
/// that binding parameters must follow.
fn is_overruled(record: &Record, built: &Built) -> bool {
    /// Sizes that differ by less are the same, in metres: some programs round to millimetres.
    const ROUNDING: f64 = 1e-3;
    if !record.is_binding() {
        return false;
    }
    let outline = built.layout().outline();
    let size = outline.bounds().size();
    let mut stated = record.product.size.into_iter().zip(size.to_array());
    stated.any(|(stated, own)| stated.is_some_and(|stated| (stated - own).abs() > ROUNDING))
        || record.ifc.host(&record.product).is_some()
        || stated_outline(record).is_some_and(|stated| {
            let slack = ROUNDING * size.element_sum();
            !stated.bounds().size().abs_diff_eq(size, ROUNDING)
                || (stated.area().abs() - outline.area()).abs() > slack
        })
}

/// What its entry said for the schedule, from where IFC has it, so that the edits of other programs count.
fn listed(ifc: &Ifc, product: &Product, quantity: Option<u32>) -> Listed {
    // A long mark is no GUID unless it has only the letters of one.
    let is_mark = |tag: &String| tag.contains(|letter: char| !letter.is_ascii_hexdigit() && letter != '-');
    let cells = ifc.cells(product);
    // A cell stays a cell, even if it has the name of a field.
    let field = |name: &str| match cells.iter().any(|(cell, _)| cell.eq_ignore_ascii_case(name)) {
        true => ifc.common(product, name),
        false => ifc.properties(product, &[name]).pop()?,
    };
    let tag = || crate::origin::tag(product).or_else(|| product.tag.clone().filter(is_mark));
    Listed {
        mark: field("Mark").and_then(|mark| mark.text()).or_else(tag),
        fire_rating: field("FireRating").and_then(|rating| rating.text()),
        is_external: field("IsExternal").and_then(|answer| answer.flag()),
        quantity,
        properties: cells,
    }
}
