//! What a model or a catalogue gives the IFC writer.

use crate::element::Built;
use crate::{Element, Model};
use glam::{DAffine3, DVec3};
use jamb_ifc::{Body, Change, LibraryType, Occurrence, Schema};
use jamb_kernel::{Kind, Mesh, Source};
use rayon::prelude::*;
use std::io::{self, Write};

impl Model {
    /// Why it cannot be written as IFC in this schema, if it cannot.
    fn ifc_objection(&self, schema: Option<Schema>) -> Option<String> {
        let ifc = self.ifc.as_ref()?;
        match schema {
            _ if !ifc.is_rewritable() => Some(
                "ifcXML cannot be written back as IFC; save it as an .ifc file in the program that made it"
                    .into(),
            ),
            Some(schema) if schema.name() != ifc.schema() => Some(format!(
                "a model keeps its schema, which is {}; only a catalogue can choose one",
                ifc.schema()
            )),
            _ => None,
        }
    }

    pub(crate) fn write_ifc(&self, schema: Option<Schema>, out: &mut dyn Write) -> io::Result<()> {
        self.ifc_objection(schema).map_or(Ok(()), |objection| Err(io::Error::other(objection)))?;
        match &self.ifc {
            Some(ifc) => ifc.rewrite(&self.elements.par_iter().filter_map(change).collect::<Vec<_>>(), out),
            None => {
                let storeys: Vec<_> = self.storeys.iter().map(|storey| (&*storey.0, storey.1)).collect();
                jamb_ifc::write_library(
                    self.title(),
                    &self.library_types(),
                    &storeys,
                    schema.unwrap_or_default(),
                    out,
                )
            }
        }
    }

    /// Placed rows that differ in nothing else are occurrences of one type.
    fn library_types(&self) -> Vec<LibraryType<'_>> {
        let (mut types, mut by_name) =
            (Vec::<LibraryType<'_>>::new(), rustc_hash::FxHashMap::<&str, Vec<usize>>::default());
        let (unplaced, placed): (Vec<_>, Vec<_>) = self.elements.iter().partition(|element| element.is_type);
        for element in unplaced.into_iter().chain(placed) {
            let (Some(built), Some(row)) = (&element.built, &element.row) else { continue };
            let (name, properties) = (
                element.name().unwrap_or(element.operation.name()),
                (row.fire_rating.as_deref(), row.is_external),
            );
            let namesakes = by_name.entry(name).or_default();
            let is_same = |&index: &usize| {
                std::ptr::eq(types[index].layout, &*built.layout)
                    && *types[index].materials == element.materials
                    && types[index].properties == properties
            };
            let index =
                namesakes.iter().copied().find(is_same).filter(|_| !element.is_type).unwrap_or_else(|| {
                    let global_id = if element.is_type {
                        element.global_id.clone()
                    } else {
                        jamb_ifc::global_id(&format!("type of {}", element.global_id))
                    };
                    types.push(LibraryType {
                        global_id,
                        name,
                        spec: &built.spec,
                        layout: &built.layout,
                        materials: &element.materials,
                        properties,
                        occurrences: Vec::new(),
                    });
                    namesakes.push(types.len() - 1);
                    types.len() - 1
                });
            let occurrence = |&(storey, _): &(usize, _)| Occurrence {
                global_id: &element.global_id,
                mark: row.mark.as_deref(),
                placement: built.placement,
                storey,
            };
            types[index]
                .occurrences
                .extend(element.storey.as_ref().filter(|_| !element.is_type).map(occurrence));
        }
        types
    }
}

fn change(element: &Element) -> Option<Change<'_>> {
    let (record, setting) = (element.record.as_ref()?, element.setting()?);
    // The default size of a type that has none is no fact to write down.
    let built = element
        .built
        .as_ref()
        .filter(|_| !element.is_type || element.source == Source::Parameters && setting.is_known);
    let body = built.filter(|built| {
        !record.body().ok().flatten().is_some_and(|body| is_same(built, &body, element.tolerance))
    });
    let lacks_symbol = || {
        record
            .ifc
            .stored_plan(&record.product, |curves| !curves.is_empty())
            .is_ok_and(|curves| curves.is_empty())
    };
    let wants_symbol =
        element.kind() == Kind::Door && !element.is_type && setting.is_upright() && lacks_symbol();
    Some(Change {
        product: &record.product,
        frame: record.placement.as_ref().ok()?.inverse() * setting.frame.affine(),
        body: body.map(|built| (&*built.layout, &element.materials)),
        symbol: wants_symbol.then(|| &element.plan_symbol().symbol),
    })
}

/// Whether a body already is this layout: whether the two have one extent, volume and centre of mass.
fn is_same(built: &Built, body: &Body, tolerance: f64) -> bool {
    let measures = |mesh: &Mesh, map: DAffine3| {
        let view = crate::measure::View::of(mesh, &map);
        let pieces = view.triangles.iter().map(|[a, b, c]| (a.dot(b.cross(*c)) / 6.0, (a + b + c) / 4.0));
        let (volume, moment) = pieces.fold((0.0, DVec3::ZERO), |(volume, moment), (own, centre)| {
            (volume + own, moment + centre * own)
        });
        (view.bounds(), volume.abs(), moment / volume)
    };
    let ([low, high], volume, centre) = measures(&built.mesh, DAffine3::IDENTITY);
    let (bounds, other_volume, other_centre) =
        measures(&body.shape.mesh, built.placement.affine().inverse() * body.transform);
    let slack = if built.spec.is_free_form() { 2.0 * tolerance } else { 0.0 } + 2e-5;
    low.abs_diff_eq(bounds[0], slack)
        && high.abs_diff_eq(bounds[1], slack)
        && (other_volume / volume - 1.0).abs() < 10.0 * slack
        && centre.abs_diff_eq(other_centre, 5.0 * slack)
}
