//! Elements that have no IFC file to go back into, as a new one with types and their occurrences.

use crate::contents::RUN;
use crate::entry::{Listed, is_global_id};
use crate::geometry::{Built, Geometry};
use crate::stored::StoredEntry;
use crate::{Element, Entry, Error, Model};
use glam::{DAffine2, DAffine3, DVec2};
use jamb_ifc::{Form, Library, NewOccurrence, NewType, Schema, Triangles};
use jamb_kernel::parallel::*;
use jamb_kernel::{Placement, Source};
use rustc_hash::FxHashMap;
use std::io::{self, Write};

/// An element as IFC can place it, which is never mirrored.
pub(crate) struct Unmirrored<'a> {
    element: &'a Element,
    placement: Placement,
    /// Its layout there, unless it is an explicit body.
    built: Option<Built>,
    /// From the element's standard frame to that of `placement`, in x and either other axis.
    mirror: DAffine2,
}

impl<'a> Unmirrored<'a> {
    pub fn of(element: &'a Element) -> Result<Self, Error> {
        let description = &element.description;
        if matches!(description.geometry, Geometry::Assembled(_)) {
            return Err(Error::input(
                element,
                "its model has too many triangles to write each body that adds to a map",
            ));
        }
        let Some(setting) = description.setting().filter(|_| !description.geometry.is_none()) else {
            return Err(Error::input(element, "it has no geometry with an outline, so it cannot be written"));
        };
        let built = description.geometry.built().cloned();
        if !setting.frame.is_mirrored() {
            return Ok(Self { element, placement: setting.frame, built, mirror: DAffine2::IDENTITY });
        }
        let width = setting.size().x;
        let placement = setting.frame.shifted([width, 0.0, 0.0]).mirrored();
        let flipped = built.map(|built| Built::new(built.spec().flip_hand(), placement)).transpose();
        let built = flipped.map_err(|error| Error::input(element, error))?;
        let mirror = DAffine2::from_scale_angle_translation(DVec2::new(-1.0, 1.0), 0.0, DVec2::X * width);
        Ok(Self { element, placement, built, mirror })
    }

    /// From the triangles of its body to its placement.
    fn map(&self) -> Option<DAffine3> {
        Some(self.placement.affine().inverse() * self.element.description.geometry.body()?.transform)
    }

    pub fn form(&self) -> Option<Form<'_>> {
        let description = &self.element.description;
        if let Some(built) = &self.built {
            return Some(Form::Built {
                spec: built.spec(),
                layout: built.layout(),
                materials: &description.materials,
            });
        }
        let setting = description.setting()?;
        let mesh = &description.geometry.body()?.shape.mesh;
        let is_mirrored = self.mirror != DAffine2::IDENTITY;
        // The symbol of what does not stand upright is in the world, and has no place in its own frame.
        let plan = setting.is_upright().then(|| description.plan().symbol.transformed(&self.mirror));
        Some(Form::Explicit {
            operation: if is_mirrored { description.operation.mirrored() } else { description.operation },
            triangles: Triangles { mesh, map: self.map()?, looks: description.looks() },
            outline: setting.outline.transformed(&self.mirror).counter_clockwise(),
            plan: plan.unwrap_or_default(),
        })
    }

    fn has_shape_of(&self, other: &Self) -> bool {
        /// What is lost in going through the world and back, in metres.
        const ROUNDING: f64 = 1e-7;
        let [own, others] = [self, other].map(|it| &it.element.description);
        match (&self.built, &other.built) {
            (Some(a), Some(b)) => {
                a.spec() == b.spec() && own.materials == others.materials && own.source == others.source
            }
            (None, None) => {
                let meshes = own.geometry.shape().zip(others.geometry.shape());
                meshes.is_some_and(|(a, b)| std::ptr::eq(a.mesh, b.mesh))
                    && self.map().zip(other.map()).is_some_and(|(a, b)| a.abs_diff_eq(b, ROUNDING))
                    && own.operation == others.operation
                    && own.looks() == others.looks()
            }
            _ => false,
        }
    }
}

/// One element on its way into the file.
struct Item<'a> {
    shape: Unmirrored<'a>,
    listed: Listed,
    global_id: String,
}

impl<'a> Item<'a> {
    fn of(element: &'a Element) -> Result<Self, Error> {
        let id = element.global_id();
        let global_id = if is_global_id(id) { id.into() } else { jamb_ifc::global_id(id) };
        Ok(Self { shape: Unmirrored::of(element)?, listed: element.listed(), global_id })
    }

    /// The name of its type in IFC, if it has one to give.
    fn type_name(&self) -> Option<&'a str> {
        let element = self.shape.element;
        if element.is_type { element.name() } else { element.type_name().or(element.name()) }
    }

    /// Whether it can be an occurrence of the type that `other` is written as.
    fn is_of(&self, other: &Self) -> bool {
        let unmarked = |listed: &Listed| Listed { mark: None, ..listed.clone() };
        !self.shape.element.is_type
            && self.shape.element.type_name() == other.shape.element.type_name()
            && self.shape.has_shape_of(&other.shape)
            && unmarked(&self.listed) == unmarked(&other.listed)
    }

    /// The entry of its type. The defaults of a stand-in are no design.
    fn stored_entry(&self) -> Option<StoredEntry> {
        let element = self.shape.element;
        let built = self.shape.built.as_ref().filter(|_| element.source() != Source::StandIn)?;
        let entry = Entry {
            name: self.type_name().map(Into::into),
            type_name: element.type_name.clone(),
            materials: element.description.materials.clone(),
            storey: element.storey().filter(|_| element.is_type).map(Into::into),
            listed: Listed { quantity: self.listed.quantity, ..Listed::default() },
            ..Entry::new(built.spec().clone())
        };
        Some(StoredEntry {
            entry: entry.without_implied(),
            fitted: element.description.fitted,
            is_type: element.is_type,
        })
    }

    fn as_type(&self) -> Option<NewType<'_>> {
        let element = self.shape.element;
        let made_id = || jamb_ifc::global_id(&format!("type of {}", self.global_id));
        Some(NewType {
            global_id: if element.is_type { self.global_id.clone() } else { made_id() },
            name: self.type_name().unwrap_or(element.operation().name()),
            tag: self.listed.mark.as_deref().filter(|_| element.is_type),
            form: self.shape.form()?,
            predefined: element.description.predefined_type(),
            fire_rating: self.listed.fire_rating.as_deref(),
            is_external: self.listed.is_external,
            cells: &self.listed.properties,
            entry: self.stored_entry().map(|stored| stored.to_text()),
        })
    }
}

/// Gives `take` the type that an element is written as.
pub(crate) fn with_type<T>(element: &Element, take: impl FnOnce(NewType<'_>) -> T) -> Result<T, Error> {
    Item::of(element)?.as_type().map(take).ok_or_else(|| Error::input(element, "it has no shape"))
}

/// Elements that stand somewhere, and differ only in that and in their names and marks, share a type. A row
/// that has failed is left out, as in every other output.
pub(crate) fn write(model: &Model, schema: Schema, out: &mut dyn Write) -> io::Result<()> {
    let sound = model.elements.par_iter().filter(|element| !element.has_failed());
    let items: Vec<_> = sound.map(Item::of).collect();
    let mut items: Vec<Item<'_>> = items.into_iter().collect::<Result<_, _>>().map_err(io::Error::other)?;
    items.sort_by_key(|item| !item.shape.element.is_type);
    let mut storeys: Vec<_> =
        model.building.storeys.iter().map(|storey| (&*storey.name, storey.elevation)).collect();
    let no_storey = storeys.len();
    if items.iter().any(|item| !item.shape.element.is_type && item.shape.element.storey.is_none()) {
        storeys.push(("No storey", 0.0));
    }
    let mut library = Library {
        name: model.title(),
        schema,
        storeys: &storeys,
        types: Vec::new(),
        occurrences: Vec::new(),
    };
    let mut firsts: Vec<&Item<'_>> = Vec::new();
    let mut by_name_and_size = FxHashMap::<_, Vec<usize>>::default();
    for item in &items {
        let element = item.shape.element;
        let size = element.size().map(|size| size.map(f64::to_bits));
        let likely = by_name_and_size.entry((item.type_name(), size)).or_default();
        let is_its_own = |&index: &usize| item.is_of(firsts[index]);
        let known = (!element.is_type).then(|| likely.iter().copied().find(is_its_own));
        let of_type = known.flatten().unwrap_or(firsts.len());
        if of_type == firsts.len() {
            likely.push(of_type);
            firsts.push(item);
        }
        library.occurrences.extend((!element.is_type).then(|| NewOccurrence {
            global_id: &item.global_id,
            name: element.name(),
            tag: item.listed.mark.as_deref(),
            placement: item.shape.placement,
            storey: element.storey.as_ref().map_or(no_storey, |storey| storey.index),
            of_type,
        }));
    }
    for run in firsts.chunks(RUN) {
        for (item, of_type) in run.iter().zip(run.par_iter().map(|item| item.as_type()).collect::<Vec<_>>()) {
            let lacks_shape = || io::Error::other(format!("{} has no shape", item.shape.element));
            library.types.push(of_type.ok_or_else(lacks_shape)?);
        }
        out.flush()?;
    }
    library.write(out)
}
