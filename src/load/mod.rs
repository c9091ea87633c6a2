//! From an IFC file to elements.

mod record;

use crate::building::{Building, Storey};
use crate::contents::Contents;
use crate::{Element, Options};
use jamb_ifc::{Id, Ifc, Product, ReadError};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

pub(crate) fn read(
    bytes: impl AsRef<[u8]> + Send + 'static,
    options: &Options,
) -> Result<Contents, ReadError> {
    let ifc = Arc::new(Ifc::read(bytes, options.tolerance)?);
    let mut wanted = products(&ifc, ifc.occurrences());
    if options.types || wanted.is_empty() {
        let used: FxHashSet<_> = wanted.iter().filter_map(|product| product.type_id).collect();
        wanted.extend(products(&ifc, ifc.types()).into_iter().filter(|product| !used.contains(&product.id)));
    }
    wanted.retain(|product| options.selects(&product.global_id, [&product.name, &product.type_name]));
    let mut elements = elements(&ifc, wanted, options);
    let building = house(&ifc, &mut elements);
    Ok(Contents { elements, building, notes: ifc.repairs().to_vec() })
}

/// Every door and window type, used or not.
pub(crate) fn types(ifc: &Arc<Ifc>, options: &Options) -> Vec<Element> {
    elements(ifc, products(ifc, ifc.types()), &Options { progress: None, ..options.clone() })
}

fn products(ifc: &Ifc, ids: Vec<Id>) -> Vec<Product> {
    ids.into_par_iter().filter_map(|id| ifc.product(id)).collect()
}

fn elements(ifc: &Arc<Ifc>, products: Vec<Product>, options: &Options) -> Vec<Element> {
    /// The fewest runs. A few elements can be most of the work, so longer ones would leave a thread idle.
    const RUNS: usize = 1024;
    let (done, count, anatomies) = (AtomicUsize::new(0), products.len(), Arc::default());
    let element = |product: Product| {
        let element = record::element(ifc, product, &anatomies, options);
        if let Some(progress) = &options.progress {
            progress.0(done.fetch_add(1, Ordering::Relaxed) + 1, count);
        }
        element
    };
    products.into_par_iter().with_max_len(count.div_ceil(RUNS)).map(element).collect()
}

/// Reads the storeys, and puts each occurrence on the one that contains it, or else that it stands on.
fn house(ifc: &Arc<Ifc>, elements: &mut [Element]) -> Building {
    /// The fewest elements that are worth waking a thread for.
    const RUN: usize = 64;
    let found = ifc.storeys();
    let places: FxHashMap<Id, usize> = found.iter().map(|storey| storey.id).zip(0..).collect();
    let storeys =
        found.into_iter().map(|storey| Storey { name: storey.name.into(), elevation: storey.elevation });
    let building = Building { ifc: Some(ifc.clone()), storeys: storeys.collect() };
    if !places.is_empty() {
        elements.par_iter_mut().with_min_len(RUN).filter(|element| !element.is_type).for_each(|element| {
            let containing = element.id().and_then(|id| places.get(&ifc.storey_of(id)?).copied());
            let index = containing.unwrap_or_else(|| building.storey_at(foot(element)));
            element.storey = Some(building.on_storey(index));
        });
    }
    building
}

/// The world z of its outline's bottom, or else of its placement.
fn foot(Element { description, .. }: &Element) -> f64 {
    let origin = || Some(description.record()?.placement.as_ref().ok()?.translation.z);
    description.heights().map(|[low, _]| low).or_else(origin).unwrap_or(0.0)
}
