//! From a file to elements.

mod parametric;
mod record;
mod setting;

pub(crate) use record::Record;
pub(crate) use setting::{LEAST_SIZE, Setting, profile_contour};

use crate::element::Built;
use crate::model::Level;
use crate::{Element, Error, Model, Options};
use glam::{DAffine3, DVec3};
use jamb_ifc::{Ifc, Product};
use jamb_kernel::{Batch, Mesh, Placement};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// What a catalogue says of an element besides its spec.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    pub line: Option<usize>,
    pub mark: Option<String>,
    pub fire_rating: Option<String>,
    pub is_external: Option<bool>,
}

/// The space between types that stand side by side, in metres.
const GAP: f64 = 0.6;

pub(crate) fn ifc(model: &mut Model, bytes: impl AsRef<[u8]> + Send + 'static) -> Result<(), Error> {
    let options = &model.options;
    let ifc =
        Arc::new(Ifc::read(bytes, options.tolerance).map_err(|error| Error::input(&model.name, error))?);
    let products = |ids: Vec<u64>| ids.into_par_iter().filter_map(|id| ifc.product(id)).collect::<Vec<_>>();
    let mut wanted = products(ifc.occurrences());
    if options.types || wanted.is_empty() {
        let used: FxHashSet<_> = wanted.iter().filter_map(|product| product.type_id).collect();
        wanted.extend(products(ifc.types()).into_iter().filter(|product| !used.contains(&product.id)));
    }
    wanted.retain(|product| options.selects(&product.global_id, [&product.name, &product.type_name]));
    let storeys = ifc.storeys();
    model.storeys = storeys.iter().map(|storey| (storey.name.as_str().into(), storey.elevation)).collect();
    model.elements = elements(&ifc, wanted, options);
    let places: FxHashMap<_, _> =
        storeys.iter().enumerate().map(|(index, storey)| (storey.id, index)).collect();
    model.elements.par_iter_mut().with_min_len(64).filter(|element| !element.is_type).for_each(|element| {
        let containing = element.id().and_then(|id| places.get(&ifc.storey_of(id)?).copied());
        let index = containing.or_else(|| at_height(&model.storeys, element));
        element.storey = index.map(|index| (index, model.storeys[index].0.clone()));
    });
    model.notes = ifc.repairs().to_vec();
    model.ifc = Some(ifc);
    Ok(())
}

fn elements(ifc: &Arc<Ifc>, products: Vec<Product>, options: &Options) -> Vec<Element> {
    let (done, count) = (AtomicUsize::new(0), products.len());
    let element = |product: Product| {
        let element = Record::element(ifc, product, options);
        options
            .progress
            .iter()
            .for_each(|progress| progress.0(done.fetch_add(1, Ordering::Relaxed) + 1, count));
        element
    };
    // A few elements can be most of the work, so that longer runs would leave a thread idle.
    products.into_par_iter().with_max_len(count.div_ceil(1024)).map(element).collect()
}

pub(crate) fn types(model: &Model) -> Vec<Element> {
    let Some(ifc) = &model.ifc else {
        return model.elements.iter().filter(|element| element.is_type).cloned().collect();
    };
    let mut types = elements(
        ifc,
        ifc.types().into_iter().filter_map(|id| ifc.product(id)).collect(),
        &Options { progress: None, ..model.options.clone() },
    );
    tessellate(&mut types, model.options.tolerance);
    line_up(&mut types);
    types
}

/// The highest storey whose floor is not above the element's foot, give or take a floor finish.
fn at_height(storeys: &[Level], element: &Element) -> Option<usize> {
    storeys.first()?;
    let origin = || Some(element.record.as_ref()?.placement.as_ref().ok()?.translation.z);
    let foot =
        element.profile().iter().map(|corner| corner.z).reduce(f64::min).or_else(origin).unwrap_or(0.0);
    Some(storeys.partition_point(|storey| storey.1 <= foot + 0.3).saturating_sub(1))
}

impl Options {
    pub(crate) fn selects(&self, global_id: &str, names: [&Option<String>; 2]) -> bool {
        let is_named = |wanted: &String| {
            names.into_iter().flatten().any(|name| name.to_lowercase() == wanted.to_lowercase())
        };
        self.only.is_empty() || self.only.iter().any(|wanted| wanted == global_id || is_named(wanted))
    }

    pub(crate) fn selects_storey(&self, name: &str) -> bool {
        self.storey.as_ref().is_none_or(|wanted| wanted.trim().to_lowercase() == name.trim().to_lowercase())
    }
}

/// Applies the selection, meshes the parametric elements, and gives the types their places.
pub(crate) fn finish(model: &mut Model) -> Result<(), Error> {
    let options = &model.options;
    for wanted in &options.only {
        let alone = Options { only: vec![wanted.clone()], ..Options::default() };
        if !model
            .elements
            .iter()
            .any(|element| alone.selects(&element.global_id, [&element.name, &element.type_name]))
        {
            return Err(Error::usage(
                &model.name,
                format_args!("no door or window has the GlobalId or name {wanted:?}"),
            ));
        }
    }
    if let Some(wanted) = &options.storey {
        if !model.storeys.iter().any(|storey| options.selects_storey(&storey.0)) {
            let names: Vec<_> = model.storeys.iter().map(|storey| &*storey.0).collect();
            return Err(Error::usage(
                &model.name,
                format_args!("there is no storey {wanted:?}; its storeys are {names:?}"),
            ));
        }
        model.elements.retain(|element| element.storey().is_some_and(|name| options.selects_storey(name)));
    }
    tessellate(&mut model.elements, options.tolerance);
    line_up(&mut model.elements);
    Ok(())
}

/// Sends each distinct layout through one batch.
fn tessellate(elements: &mut [Element], tolerance: f64) {
    let mut all: Vec<&mut Built> = elements.iter_mut().filter_map(|element| element.built.as_mut()).collect();
    if all.is_empty() {
        return;
    }
    let keys: Vec<String> = all.par_iter().map(|built| format!("{:?}", built.spec)).collect();
    let (mut distinct, mut known) = (Vec::<Built>::new(), FxHashMap::default());
    let mut place = |(built, key): (&&mut Built, String)| {
        *known.entry(key).or_insert_with(|| {
            distinct.push(Built::clone(built));
            distinct.len() - 1
        })
    };
    let places: Vec<usize> = all.iter().zip(keys).map(&mut place).collect();
    let mut meshes = vec![Mesh::default(); distinct.len()];
    let layouts: Vec<_> = distinct.iter().map(|built| (&*built.layout, Placement::IDENTITY)).collect();
    Batch::new().with_tolerance(tolerance).fill_each(&layouts[..], &mut meshes);
    distinct.iter_mut().zip(meshes).for_each(|(built, mesh)| built.mesh = mesh.into());
    all.iter_mut()
        .zip(places)
        .for_each(|(built, place)| **built = Built { placement: built.placement, ..distinct[place].clone() });
}

/// Puts the types in rows along x, clear of each other and of the occurrences.
fn line_up(elements: &mut [Element]) {
    let count = elements.iter().filter(|element| element.is_type).count();
    if count == 0 {
        return;
    }
    let occupied = elements
        .iter()
        .filter(|element| !element.is_type)
        .map(|element| element.plan().bounds())
        .reduce(jamb_kernel::Bounds::union);
    let start = occupied
        .filter(|bounds| !bounds.is_empty())
        .map_or(DVec3::ZERO, |bounds| DVec3::new(bounds.min.x, bounds.min.y - 5.0, 0.0));
    let (mut next, per_row) = (start, 24.max(count.isqrt()));
    for (index, element) in elements.iter_mut().filter(|element| element.is_type).enumerate() {
        if index > 0 && index % per_row == 0 {
            next = start.with_y(next.y - 5.0);
        }
        let Some((mesh, map)) = element.shape() else { continue };
        let reach =
            jamb_kernel::Bounds::of(mesh.points().map(|point| map.transform_point3(point).truncate()))
                .union(element.plan().bounds());
        if !reach.is_empty() {
            element.shift(next - DVec3::X * if index == 0 && reach.min.x > -GAP { 0.0 } else { reach.min.x });
            next.x += reach.size().x + GAP;
        }
    }
}

impl Element {
    fn shift(&mut self, by: DVec3) {
        let shift = DAffine3::from_translation(by);
        let moved = |placement: &mut Placement| {
            *placement = Placement::from_affine(shift * placement.affine()).unwrap_or(*placement)
        };
        self.built.iter_mut().for_each(|built| moved(&mut built.placement));
        self.setting.get_mut().into_iter().flatten().for_each(|setting| moved(&mut setting.frame));
        self.body.iter_mut().for_each(|body| body.transform = shift * body.transform);
        self.record
            .iter_mut()
            .flat_map(|record| &mut record.placement)
            .for_each(|placement| *placement = shift * *placement);
        self.plan.take();
    }
}
