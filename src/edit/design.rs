//! The types that can be asked for by name, and the elements that show what each looks like.

use super::Changes;
use super::pass::{Pass, Refusal, Subject};
use crate::catalogue::not_known;
use crate::{Element, Entry, Error, ErrorKind, Model};
use glam::{DAffine3, DVec2, DVec3, dvec3};
use jamb_ifc::{Id, Ifc, Product};
use jamb_kernel::Kind;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Debug)]
pub(super) struct Design {
    pub name: String,
    pub kind: Kind,
    pub source: Source,
    /// A type mark stands for one size, though the types that have it may have none.
    pub size: Option<DVec2>,
}

#[derive(Debug)]
pub(super) enum Source {
    Entry(Box<Entry>),
    /// The types of the model that have the name. Exporters write one for each hand, and for each wall.
    Types(Vec<Id>),
}

/// Finds designs by their names.
pub(super) struct Designs<'a> {
    changes: &'a Changes,
    model: &'a Model,
    ifc: &'a Ifc,
    known: FxHashMap<(String, Option<Kind>), Arc<Design>>,
}

impl<'a> Designs<'a> {
    pub fn new(changes: &'a Changes, model: &'a Model, ifc: &'a Ifc) -> Self {
        Self { changes, model, ifc, known: FxHashMap::default() }
    }

    /// A door type and a window type may have one name. That of this `kind` is then meant.
    pub fn named(&mut self, name: &str, kind: Option<Kind>) -> Result<Arc<Design>, Error> {
        let key = (name.to_owned(), kind);
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let design = self
            .find(name, kind)
            .or_else(|| self.find(name, None))
            .or_else(|| self.marked(name))
            .ok_or_else(|| self.unknown(name))?;
        Ok(self.known.entry(key).or_insert(design.into()).clone())
    }

    fn find(&self, name: &str, kind: Option<Kind>) -> Option<Design> {
        let small = name.trim().to_lowercase();
        let is_it = |own: Option<&str>| own.is_some_and(|own| own.trim().to_lowercase() == small);
        let is_of_kind = |own: Kind| kind.is_none_or(|kind| kind == own);
        let mut entries = self.changes.catalogue.iter().filter(|entry| is_of_kind(entry.spec().kind()));
        if let Some(entry) =
            entries.find(|entry| [entry.type_name(), entry.name(), entry.mark()].into_iter().any(is_it))
        {
            let name = entry.type_name().unwrap_or(name).into();
            return Some(Design {
                name,
                kind: entry.spec().kind(),
                source: Source::Entry(entry.clone().into()),
                size: None,
            });
        }
        let mut named = self.types();
        named.retain(|own| is_of_kind(own.kind()) && (own.global_id == name || is_it(own.name.as_deref())));
        let first = named.first()?;
        let ids = named.iter().filter(|own| own.kind() == first.kind()).map(|own| own.id).collect();
        Some(Design {
            name: first.name.clone().unwrap_or(name.into()),
            kind: first.kind(),
            size: None,
            source: Source::Types(ids),
        })
    }

    /// The types of the elements that have this type mark.
    fn marked(&self, mark: &str) -> Option<Design> {
        let has_it =
            |own: &&Element| self.model.register().of(own).type_mark.eq_ignore_ascii_case(mark.trim());
        let members: Vec<&Element> = self.model.all_elements().iter().filter(has_it).collect();
        let mut ids: Vec<Id> =
            members.iter().filter_map(|own| own.description.record()?.product.type_id).collect();
        ids.sort_unstable();
        ids.dedup();
        let first = members.first().filter(|_| !ids.is_empty())?;
        Some(Design {
            name: first.type_name().unwrap_or(mark).into(),
            kind: first.kind(),
            size: first.description.extent(),
            source: Source::Types(ids),
        })
    }

    fn types(&self) -> Vec<Product> {
        self.ifc.types().into_iter().filter_map(|id| self.ifc.product(id)).collect()
    }

    fn unknown(&self, name: &str) -> Error {
        let types = self.types();
        let listed = self.changes.catalogue.iter().filter_map(Entry::type_name);
        let mut names: Vec<&str> = listed.chain(types.iter().filter_map(|own| own.name.as_deref())).collect();
        names.sort_unstable();
        names.dedup();
        let message = match &self.changes.unread_catalogue {
            Some(file) => format!(
                "the type {name:?} is not in the model, and the catalogue {file:?} has not been given"
            ),
            None if names.is_empty() => {
                format!("the type {name:?} is not known; the model has none, so give a catalogue")
            }
            None => format!("the type {}", not_known(name, &names)),
        };
        Error::new(ErrorKind::Usage, message).with_key(Some("type"))
    }
}

/// How an element stands, in a frame that is not mirrored and whose +y is the side that it opens to.
#[derive(Clone, Copy)]
pub(super) struct Stand {
    pub frame: DAffine3,
    pub size: DVec2,
    /// The extents in y of its wall and of its lining.
    pub wall: Option<[f64; 2]>,
    pub lining: [f64; 2],
    /// Its x runs against that of the standard frame.
    pub is_reversed: bool,
}

impl Stand {
    pub fn of(subject: &Subject<'_>) -> Self {
        let is_turned = subject.description.opens_back();
        let is_reversed = subject.setting.frame.is_mirrored() != is_turned;
        let size = subject.description.extent().unwrap_or_default();
        let signs = dvec3(if is_reversed { -1.0 } else { 1.0 }, if is_turned { -1.0 } else { 1.0 }, 1.0);
        let corner = DVec3::X * if is_reversed { subject.setting.size().x } else { 0.0 };
        let seen = |[low, high]: [f64; 2]| if is_turned { [-high, -low] } else { [low, high] };
        Self {
            frame: subject.frame() * DAffine3::from_translation(corner) * DAffine3::from_scale(signs),
            size,
            wall: subject.setting.wall.map(seen),
            lining: seen(subject.description.lining_span().unwrap_or(subject.depth())),
            is_reversed,
        }
    }

    pub fn wall_thickness(&self) -> Option<f64> {
        self.wall.map(|[low, high]| high - low)
    }
}

/// For each design of the model, some of its occurrences, or for want of any its types.
#[derive(Default)]
pub(super) struct Donors {
    by_type: Option<FxHashMap<Id, Vec<Id>>>,
    read: FxHashMap<Vec<Id>, Rc<Model>>,
}

impl Pass<'_> {
    pub fn donors(&mut self, types: &[Id]) -> Rc<Model> {
        /// So many show the hands and the walls that a type comes in.
        const MOST: usize = 24;
        let ifc = self.ifc;
        let index = || {
            let mut by_type = FxHashMap::<Id, Vec<Id>>::default();
            for product in ifc.occurrences().into_iter().filter_map(|id| ifc.product(id)) {
                // The parts of an assembly are products of their own, which cannot be shared.
                if let Some(of_type) = product.type_id.filter(|_| ifc.followers(product.id).is_empty()) {
                    by_type.entry(of_type).or_default().push(product.id);
                }
            }
            by_type
        };
        let by_type = self.donors.by_type.get_or_insert_with(index);
        let read = || {
            let each = MOST.div_ceil(types.len());
            let of_type =
                |id: &Id| by_type.get(id).map_or(vec![*id], |own| own.iter().copied().take(each).collect());
            Rc::new(self.model.excerpt(ifc, types.iter().take(MOST).flat_map(of_type).collect()))
        };
        self.donors.read.entry(types.into()).or_insert_with(read).clone()
    }
}

/// The donor that suits an element best. Types of one name may differ in size, and then the first one's counts.
pub(super) fn best_donor<'a>(
    donors: &'a Model,
    wanted: Option<&Subject<'_>>,
) -> Result<Subject<'a>, Refusal> {
    let usable = |element: &'a Element| {
        Subject::of(element, &donors.building).ok().filter(|own| !own.description.geometry.is_none())
    };
    let all: Vec<Subject<'a>> = donors.elements().iter().filter_map(usable).collect();
    let first = *all.first().ok_or("that type has no shape that can be read")?;
    let Some(wanted) = wanted else { return Ok(first) };
    let millimetres = |metres: f64| (metres * 1e3).round() as i64;
    let thickness = |own: &Subject<'_>| own.description.wall_thickness().unwrap_or_default();
    let rank = |donor: &Subject<'a>| {
        let is_sibling = donor.record.product.type_id == first.record.product.type_id;
        (
            !is_sibling && millimetres(donor.setting.size().distance(first.setting.size())) > 0,
            donor.element.hand() != wanted.element.hand(),
            millimetres(donor.setting.size().distance(wanted.setting.size())),
            millimetres((thickness(donor) - thickness(wanted)).abs()),
        )
    };
    Ok(all.iter().copied().min_by_key(rank).unwrap_or(first))
}
