//! The findings that an edit has caused. Only the elements near a change are checked.

use super::Edited;
use crate::{Check, CheckOptions, Code, Element, Error, Finding, Model};
use jamb_ifc::{Id, Ifc};
use rstar::RTree;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// What tells a finding from another.
#[derive(PartialEq, Eq, Hash)]
struct Identity {
    element: u64,
    code: Code,
    /// The other thing that it is about.
    other: Option<String>,
}

/// How far apart two elements can be and still meet, in metres: two wide doors that open to each other.
const REACH: f64 = 6.0;

fn point_of(element: &Element) -> Option<[f64; 3]> {
    let origin = element.description.record()?.placement.as_ref().ok()?.translation;
    Some(element.some_point().unwrap_or(origin)).filter(|point| point.is_finite()).map(Into::into)
}

/// Each finding that is no repair, with its element, by its identity.
fn identified<'a>(check: &'a Check<'_>) -> impl Iterator<Item = (Identity, (&'a Element, &'a Finding))> {
    let all = check.with_others().filter(|(_, found)| !found.finding.code.is_repair());
    all.map(|(element, found)| {
        let identity = Identity { element: element.key, code: found.finding.code, other: found.other_id() };
        (identity, (element, &found.finding))
    })
}

impl Edited {
    /// The elements that were changed, and those that stand near them.
    fn neighbourhood(&self) -> Vec<Id> {
        let changed = self.before.excerpt(&self.ifc, self.reshaped.clone());
        let points = RTree::bulk_load(changed.elements().iter().filter_map(point_of).collect());
        let is_near = |element: &&Element| {
            let has_neighbour = |point| points.locate_within_distance(point, REACH * REACH).next().is_some();
            !element.is_type && point_of(element).is_some_and(has_neighbour)
        };
        let mut ids: Vec<Id> = self.before.all_elements().iter().filter(is_near).map(|own| own.key).collect();
        ids.extend(&self.reshaped);
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// What [`Model::check`] finds after the changes and did not before, such as a new clash.
    pub fn findings(&self, options: &CheckOptions) -> Result<Vec<(Element, Finding)>, Error> {
        let Some(original) = self.before.building.ifc.as_ref().filter(|_| !self.reshaped.is_empty()) else {
            return Ok(Vec::new());
        };
        let near = self.neighbourhood();
        let present_in = |ifc: &Ifc| {
            let all = ifc.occurrences();
            near.iter().copied().filter(|id| all.binary_search(id).is_ok()).collect()
        };
        let excerpt = |ifc: &Arc<Ifc>| {
            let mut excerpt = self.before.excerpt(ifc, present_in(ifc));
            excerpt.building.share_things(&self.before.building);
            excerpt
        };
        let after = excerpt(&self.ifc);
        let check = after.check(options);
        let mut new: FxHashSet<Identity> = identified(&check).map(|(identity, _)| identity).collect();
        if !new.is_empty() {
            let before = excerpt(original);
            identified(&before.check(options)).for_each(|(known, _)| _ = new.remove(&known));
        }
        let listed = |check: &Check<'_>| {
            let caused = identified(check).filter(|(identity, _)| new.contains(identity));
            caused.map(|(_, (element, finding))| (element.clone(), finding.clone())).collect()
        };
        // A message names another element by its label, which only the whole model knows.
        if !new.iter().any(|own| matches!(own.code, Code::SwingsCollide | Code::DuplicateElement)) {
            return Ok(listed(&check));
        }
        let whole: Model = self.before.revision(&self.ifc)?;
        let mut named = whole.filtered(|element| near.binary_search(&element.key).is_ok());
        named.building = after.building.clone();
        Ok(listed(&named.check(options)))
    }
}
