//! From an IFC file to elements.

mod budget;
mod flaws;
mod record;
mod storey;

pub(crate) use flaws::of_parameters as parameter_flaws;

use crate::contents::Contents;
use crate::{Element, Options};
use jamb_ifc::{Id, Ifc, Product, ReadError};

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

pub(crate) fn read(
    bytes: impl AsRef<[u8]> + Send + 'static,
    options: &Options,
) -> Result<Contents, ReadError> {
    contents(&Arc::new(Ifc::read(bytes, options.tolerance)?), options)
}

fn contents(ifc: &Arc<Ifc>, options: &Options) -> Result<Contents, ReadError> {
    let mut wanted = products(ifc, ifc.occurrences());
    if options.types || wanted.is_empty() {
        let used: FxHashSet<_> = wanted.iter().filter_map(|product| product.type_id).collect();
        wanted.extend(products(ifc, ifc.types()).into_iter().filter(|product| !used.contains(&product.id)));
    }
    wanted.retain(|product| {
        options.selects(&product.global_id, [&product.name, &product.type_name], || {
            crate::origin::mark(ifc, product)
        })
    });
    let notes = ifc.repairs().iter().cloned().chain(drop_pieces(ifc, &mut wanted)).collect();
    let budget = budget::Budget::of(ifc);
    let mut elements =
        loaded(ifc, wanted, options).map(|element| budget.admit(element)).collect::<Result<Vec<_>, _>>()?;
    let building = storey::house(ifc, &mut elements);
    Ok(Contents { elements, building, notes, files: Vec::new() })
}

/// The elements of an open file, whatever `options` select.
pub(crate) fn everything(ifc: &Arc<Ifc>, options: &Options) -> Result<Vec<Element>, ReadError> {
    Ok(contents(ifc, &Options { progress: None, only: Vec::new(), ..options.clone() })?.elements)
}

/// Every door and window type, used or not.
pub(crate) fn types(ifc: &Arc<Ifc>, options: &Options) -> Vec<Element> {
    elements(ifc, products(ifc, ifc.types()), &Options { progress: None, ..options.clone() })
}

fn products(ifc: &Ifc, ids: Vec<Id>) -> Vec<Product> {
    ids.into_par_iter().filter_map(|id| ifc.product(id)).collect()
}

fn elements(ifc: &Arc<Ifc>, products: Vec<Product>, options: &Options) -> Vec<Element> {
    loaded(ifc, products, options).collect()
}

fn loaded(
    ifc: &Arc<Ifc>,
    products: Vec<Product>,
    options: &Options,
) -> impl IndexedParallelIterator<Item = Element> {
    /// The fewest runs. A few elements can be most of the work, so longer ones would leave a thread idle.
    const RUNS: usize = 1024;
    let (done, count, anatomies) = (AtomicUsize::new(0), products.len(), Arc::default());
    let element = move |product: Product| {
        let element = record::element(ifc, product, &anatomies, options);
        if let Some(progress) = &options.progress {
            progress.0(done.fetch_add(1, Ordering::Relaxed) + 1, count);
        }
        element
    };
    products.into_par_iter().with_max_len(count.div_ceil(RUNS)).map(element)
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
