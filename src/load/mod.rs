//! From an IFC file to elements.

mod budget;
mod flaws;
mod record;
mod restore;
mod storey;

pub(crate) use flaws::of_parameters as parameter_flaws;

use crate::contents::Contents;
use crate::{Element, Options};
use jamb_ifc::{Id, Ifc, Product, ReadError};

use jamb_kernel::parallel::*;
use record::Maps;
use rustc_hash::FxHashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

pub(crate) fn read(
    bytes: impl AsRef<[u8]> + Send + 'static,
    options: &Options,
) -> Result<Contents, ReadError> {
    contents(&Arc::new(Ifc::read(bytes, options.tolerance)?), options)
}

pub(crate) fn contents(ifc: &Arc<Ifc>, options: &Options) -> Result<Contents, ReadError> {
    let mut wanted = products(ifc, ifc.occurrences());
    // A library of jamb's own lists the types that its entries listed.
    if options.types || wanted.is_empty() || ifc.is_own_library() {
        let used: FxHashSet<_> = wanted.iter().filter_map(|product| product.type_id).collect();
        let is_listed = |of_type: &Product| !used.contains(&of_type.id) || restore::was_listed(ifc, of_type);
        wanted.par_extend(products(ifc, ifc.types()).into_par_iter().filter(is_listed));
    }
    wanted.retain(|product| {
        options.selects(&product.global_id, [&product.name, &product.type_name], || {
            crate::origin::mark(ifc, product)
        })
    });
    let notes = ifc.repairs().iter().cloned().chain(drop_pieces(ifc, &mut wanted)).collect();
    let within_budget = |maps: Maps| {
        let budget = budget::Budget::of(ifc, options.wording);
        loaded(ifc, &wanted, options, maps)
            .map(|element| budget.admit(element))
            .collect::<Result<Vec<_>, _>>()
    };
    let mut elements = within_budget(Maps::Copied).or_else(|_| within_budget(Maps::Shared))?;
    let building = storey::house(ifc, &mut elements);
    Ok(Contents { elements, building, notes, ..Contents::default() })
}

/// The one door, window or type that has this record.
pub(crate) fn one(ifc: &Arc<Ifc>, id: Id, options: &Options) -> Option<Contents> {
    let is_known = ifc.occurrences().contains(&id) || ifc.types().contains(&id);
    is_known.then(|| some(ifc, vec![id], options))
}

/// The doors, windows and types that are known to have these records.
pub(crate) fn some(ifc: &Arc<Ifc>, ids: Vec<Id>, options: &Options) -> Contents {
    let mut elements: Vec<_> = loaded(ifc, &products(ifc, ids), options, Maps::Copied).collect();
    let building = storey::house(ifc, &mut elements);
    Contents { elements, building, ..Contents::default() }
}

/// The elements of an open file, whatever `options` select.
pub(crate) fn everything(ifc: &Arc<Ifc>, options: &Options) -> Result<Vec<Element>, ReadError> {
    Ok(contents(ifc, &Options { progress: None, only: Vec::new(), ..options.clone() })?.elements)
}

/// Every door and window type, used or not.
pub(crate) fn types(ifc: &Arc<Ifc>, options: &Options) -> Vec<Element> {
    let options = Options { progress: None, ..options.clone() };
    let types = products(ifc, ifc.types());
    let elements = loaded(ifc, &types, &options, Maps::Copied);
    elements.map(|element| Element { storey: None, ..element }).collect()
}

fn products(ifc: &Ifc, ids: Vec<Id>) -> Vec<Product> {
    ids.into_par_iter().filter_map(|id| ifc.product(id)).collect()
}

fn loaded(
    ifc: &Arc<Ifc>,
    products: &[Product],
    options: &Options,
    maps: Maps,
) -> impl IndexedParallelIterator<Item = Element> {
    /// The fewest runs. A few elements can be most of the work, so longer ones would leave a thread idle.
    const RUNS: usize = 1024;
    let done = AtomicUsize::new(0);
    let count = products.len();
    let shared = record::Shared::new(maps);
    let element = move |product: &Product| {
        let element = record::element(ifc, product, &shared, options);
        if let Some(progress) = &options.progress {
            progress.0(done.fetch_add(1, Ordering::Relaxed) + 1, count);
        }
        element
    };
    products.par_iter().with_max_len(count.div_ceil(RUNS)).map(element)
}

/// Leaves out the doors and windows that are only pieces of another that is wanted, and says so.
fn drop_pieces(ifc: &Ifc, wanted: &mut Vec<Product>) -> Option<String> {
    let pieces: FxHashSet<Id> = wanted.iter().flat_map(|product| ifc.pieces(product.id)).collect();
    let count = wanted.len();
    wanted.retain(|product| !pieces.contains(&product.id));
    let dropped = count - wanted.len();
    let whole = wanted.iter().filter(|_| dropped > 0).find(|product| !ifc.pieces(product.id).is_empty())?;
    Some(format!(
        "doors or windows that are only pieces of another, such as those of {:?} (#{}), are in its body and are not listed: {dropped} in all",
        ifc.name_of(whole.id),
        whole.id
    ))
}
