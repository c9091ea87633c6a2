//! How the doors and windows of two revisions of a model differ.

mod fields;
mod pair;
mod write;

use crate::{Element, Model, Value};
use jamb_kernel::parallel::*;
use jamb_profiles::Arrange;

jamb_kernel::named! {
    /// What has become of a door or window.
    Status {
        /// Only the new model has it.
        Added = "added",
        /// Only the old model has it.
        Removed = "removed",
        /// Both have it, and it differs.
        Changed = "changed",
    }
}

/// A field of the schedule that differs. Its values are those of the schedule's JSON, in metres.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FieldChange {
    /// Its name.
    pub name: &'static str,
    /// Its value in the old model.
    pub old: Value,
    /// Its value in the new one.
    pub new: Value,
}

/// One door or window that was added, removed or changed.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Difference {
    /// Its GlobalId in the new model, or if it is removed in the old one.
    pub global_id: String,
    /// Its label there.
    pub label: String,
    /// What has become of it.
    pub status: Status,
    /// What differs. It is empty if only its shape does. Of one that is added or removed, these say what it is.
    pub fields: Vec<FieldChange>,
    /// Its places among the elements of the two models.
    pub(crate) places: pair::Pair,
}

/// The differences between two models.
#[derive(Clone, Debug)]
pub struct Diff {
    pub(crate) old: Model,
    pub(crate) new: Model,
    differences: Vec<Difference>,
}

impl Model {
    /// How a `new` revision differs from this one. Elements are matched by their GlobalIds, and then by their places.
    ///
    /// ```
    /// let model = jamb::Model::open("examples/house.ifc", &jamb::Options::default())?;
    /// let diff = model.diff(&model.filtered(|element| element.storey() != Some("Ground floor")));
    /// assert!(diff.differences().iter().all(|own| own.status == jamb::Status::Removed));
    /// # Ok::<(), jamb::Error>(())
    /// ```
    pub fn diff(&self, new: &Self) -> Diff {
        jamb_kernel::parallel::join(|| self.register(), || new.register());
        // A file that has lost its last door lists its types instead, though they have not changed.
        let lists_types_alone =
            self.is_library() != new.is_library() && !self.options.types && self.building.ifc.is_some();
        let difference = |places: pair::Pair| {
            let before = places.old.map(|place| fields::Side::of(self, place));
            let after = places.new.map(|place| fields::Side::of(new, place));
            let (status, fields) = match (&before, &after) {
                (Some(before), Some(after)) => (Status::Changed, fields::differing(before, after)?),
                (None, _) => (Status::Added, fields::describing(None, after.as_ref())),
                (_, None) => (Status::Removed, fields::describing(before.as_ref(), None)),
            };
            let latest = after.or(before).filter(|own| !(own.element.is_type && lists_types_alone))?;
            Some(Difference {
                global_id: latest.element.global_id.clone(),
                label: latest.label.into(),
                status,
                fields,
                places,
            })
        };
        let mut differences: Vec<Difference> =
            pair::all(self.elements(), new.elements()).into_par_iter().filter_map(difference).collect();
        differences.arrange_by_cached_key(|own| crate::table::natural(&own.label));
        Diff { old: self.clone(), new: new.clone(), differences }
    }
}

impl Diff {
    /// Each door or window that differs, by its label.
    pub fn differences(&self) -> &[Difference] {
        &self.differences
    }

    /// How many have this status.
    pub fn count(&self, status: Status) -> usize {
        self.differences.iter().filter(|own| own.status == status).count()
    }

    /// The element as it is in the new model, or if it is removed in the old one.
    pub(crate) fn latest(&self, difference: &Difference) -> Option<&Element> {
        let new = difference.places.new.map(|place| &self.new.elements()[place]);
        new.or_else(|| Some(&self.old.elements()[difference.places.old?]))
    }
}
