//! The storey that each element of a model is on.

use crate::building::{Building, OnStorey, Storey};
use crate::{Code, Element, Finding};
use jamb_ifc::{Id, Ifc};
use jamb_kernel::parallel::*;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Reads the storeys, and puts each occurrence on one.
pub(super) fn house(ifc: &Arc<Ifc>, elements: &mut [Element]) -> Building {
    /// The fewest elements that are worth waking a thread for.
    const RUN: usize = 64;
    let found = ifc.storeys();
    let places: FxHashMap<Id, usize> = found.iter().map(|storey| storey.id).zip(0..).collect();
    let storeys =
        found.into_iter().map(|storey| Storey { name: storey.name.into(), elevation: storey.elevation });
    let building = Building::new(ifc, storeys.collect());
    if !places.is_empty() {
        let containing = |id: Id| places.get(&ifc.storey_of(id)?).copied();
        let occurrences = elements.par_iter_mut().with_min_len(RUN).filter(|element| !element.is_type);
        occurrences.for_each(|element| settle(element, &building, containing));
    }
    for element in elements.iter_mut().filter(|element| element.is_type) {
        let named = |wanted: OnStorey| building.storeys.iter().position(|storey| storey.name == wanted.name);
        element.storey = element.storey.take().and_then(named).map(|index| building.on_storey(index));
    }
    building
}

/// The storey that the stored entry of a type names, until [`house`] has looked for it.
pub(super) fn unsettled(name: &str) -> OnStorey {
    OnStorey { index: usize::MAX, name: name.into() }
}

/// It is on the storey that contains it, unless it stands on that of its host instead. If none
/// contains it, it is on the one that it stands on: of several at that level, its host's.
fn settle(element: &mut Element, building: &Building, containing: impl Fn(Id) -> Option<usize>) {
    let Some(record) = element.description.record() else { return };
    let origin = record.placement.as_ref().map_or(0.0, |placement| placement.translation.z);
    // Measuring a body costs far more than reading it, so the foot is asked for last.
    let foot = || element.description.heights().map_or(origin, |[low, _]| low);
    let of_host = || containing(record.ifc.host(&record.product)?);
    let stated = containing(record.product.id);
    let index = match stated {
        // A curtain wall is contained in the lowest storey that it runs through.
        Some(own) if record.ifc.is_in_curtain_wall(&record.product) && !building.stands_on(own, foot()) => {
            element.storey = Some(building.on_storey(own.max(building.storey_at(foot()))));
            return;
        }
        Some(own) if building.stands_on(own, origin) => own,
        Some(own) => of_host()
            .filter(|&host| {
                host != own && building.stands_on(host, foot()) && !building.stands_on(own, foot())
            })
            .unwrap_or(own),
        None => of_host()
            .filter(|&host| building.stands_on(host, foot()))
            .unwrap_or_else(|| building.storey_at(foot())),
    };
    if let Some(own) = stated.filter(|&own| own != index) {
        let [own, found] = [own, index].map(|index| &building.storeys[index].name);
        let message =
            format_args!("it is contained in {own:?}, but it and its host stand on {found:?}, which counts");
        element.description.findings.push(Finding::new(Code::WrongStorey, message));
    }
    element.storey = Some(building.on_storey(index));
}
