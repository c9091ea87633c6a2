//! What a model or a catalogue gives the IFC writer.

use crate::{Code, Element, Model, Symbols};
use jamb_ifc::{Change, Fit, Ifc, LibraryType, Occurrence, Schema};
use jamb_kernel::{Kind, Materials, Source};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::io::{self, Write};

pub(crate) fn write(model: &Model, schema: Option<Schema>, out: &mut dyn Write) -> io::Result<()> {
    let Some(ifc) = &model.building.ifc else {
        let storeys: Vec<_> =
            model.building.storeys.iter().map(|storey| (&*storey.name, storey.elevation)).collect();
        let (types, properties) = library_types(&model.elements);
        return jamb_ifc::write_library_with_properties(
            model.title(),
            &types,
            &properties,
            &storeys,
            schema.unwrap_or_default(),
            out,
        );
    };
    if let Some(objection) = objection(ifc, schema) {
        return Err(io::Error::other(objection));
    }
    let materials: Vec<Option<Materials>> = model.elements.par_iter().map(new_materials).collect();
    let pairs = model.elements.par_iter().zip(&materials);
    let changes: Vec<(&Element, Change<'_>)> = pairs
        .filter_map(|(element, materials)| {
            Some((element, change(element, materials.as_ref(), model.options.symbols)?))
        })
        .collect();
    // What has its layout as its body, and parameters too, has been fitted before.
    let is_new = |change: &Change<'_>| {
        change.body.is_some()
            || !ifc.has_rewritten_body(change.product)
                && !ifc.spec(change.product).is_ok_and(|spec| spec.has_dimensions())
    };
    let fitted =
        changes.iter().filter(|(element, change)| element.source() == Source::Fitted && is_new(change));
    let fits: Vec<Fit<'_>> = fitted
        .filter_map(|(element, change)| {
            Some(Fit { product: change.product, spec: element.spec()?, frame: change.frame })
        })
        .collect();
    ifc.rewrite_with_parameters(
        &changes.into_iter().map(|(_, change)| change).collect::<Vec<_>>(),
        &fits,
        out,
    )
}

/// Why a model cannot be written as IFC in this schema, if it cannot.
fn objection(ifc: &Ifc, schema: Option<Schema>) -> Option<String> {
    if !ifc.is_rewritable() {
        return Some(
            "ifcXML cannot be written back as IFC; save it as an .ifc file in the program that made it"
                .into(),
        );
    }
    schema.filter(|schema| schema.name() != ifc.schema()).map(|_| {
        format!("a model keeps its schema, which is {}; only a catalogue can choose one", ifc.schema())
    })
}

/// The cells of a row that shape nothing, each under its heading.
type Properties<'a> = &'a [(String, String)];

/// The types of a catalogue, and the properties of each. Placed rows that differ in nothing else are occurrences of one type.
fn library_types(elements: &[Element]) -> (Vec<LibraryType<'_>>, Vec<Properties<'_>>) {
    let mut properties = Vec::new();
    let (mut types, mut by_name) = (Vec::<LibraryType<'_>>::new(), FxHashMap::<&str, Vec<usize>>::default());
    let (unplaced, placed): (Vec<_>, Vec<_>) = elements.iter().partition(|element| element.is_type);
    for element in unplaced.into_iter().chain(placed) {
        let Some(own) = library_type(element) else { continue };
        let cells = element.description.origin.row().map_or(&[][..], |row| &row.properties);
        let namesakes = by_name.entry(own.name).or_default();
        let is_same = |other: &LibraryType<'_>| {
            std::ptr::eq(other.layout, own.layout)
                && other.materials == own.materials
                && other.properties == own.properties
        };
        match namesakes
            .iter()
            .find(|&&index| !element.is_type && is_same(&types[index]) && properties[index] == cells)
        {
            Some(&index) => types[index].occurrences.extend(own.occurrences),
            None => {
                namesakes.push(types.len());
                types.push(own);
                properties.push(cells);
            }
        }
    }
    (types, properties)
}

/// One row as a type, and as that type's occurrence if it is placed.
fn library_type(element: &Element) -> Option<LibraryType<'_>> {
    let (description, global_id) = (&element.description, &element.global_id);
    let (built, row) = (description.geometry.built()?, description.origin.row()?);
    let occurrence = element.storey.as_ref().filter(|_| !element.is_type).map(|storey| Occurrence {
        global_id,
        mark: row.mark.as_deref(),
        placement: built.placement,
        storey: storey.index,
    });
    Some(LibraryType {
        global_id: if element.is_type {
            global_id.clone()
        } else {
            jamb_ifc::global_id(&format!("type of {global_id}"))
        },
        name: element.name().unwrap_or(element.operation().name()),
        spec: built.spec(),
        layout: built.layout(),
        materials: &description.materials,
        properties: (row.fire_rating.as_deref(), row.is_external),
        occurrences: occurrence.into_iter().collect(),
    })
}

/// The materials of an element's new body, if it is to have one.
fn new_materials(element: &Element) -> Option<Materials> {
    let description = &element.description;
    // The default size of a type that has none is no fact to write down.
    let is_fact =
        !element.is_type || element.source() != Source::StandIn && description.setting()?.is_known();
    // A stand-in and a fit are taken from the body. Taken again from their own body, they would only drift.
    let is_second_hand = matches!(element.source(), Source::StandIn | Source::Fitted)
        && description.record().is_some_and(|record| record.ifc.has_rewritten_body(&record.product));
    (element.layout().is_some() && is_fact && !is_second_hand && !description.has_layout_as_body())
        .then(|| description.inherited_materials())
}

/// What an element of a model gains: its layout as its body, and a plan symbol where it has none, or
/// where generated ones are asked for and its own contradicts that.
fn change<'a>(
    element: &'a Element,
    materials: Option<&'a Materials>,
    symbols: Symbols,
) -> Option<Change<'a>> {
    let description = &element.description;
    let (record, setting) = (description.record()?, description.setting()?);
    let lacks_symbol = || {
        record
            .ifc
            .stored_plan(&record.product, |curves| !curves.is_empty())
            .is_ok_and(|curves| curves.is_empty())
    };
    let is_stale = || {
        symbols == Symbols::Generated
            && description.plan().findings.iter().any(|finding| finding.code == Code::ArcContradictsOperation)
    };
    let is_drawn = element.kind() == Kind::Door && !element.is_type && setting.is_upright();
    Some(Change {
        product: &record.product,
        frame: record.placement.as_ref().ok()?.inverse() * setting.frame.affine(),
        body: element.layout().zip(materials),
        symbol: (is_drawn && (lacks_symbol() || is_stale())).then(|| &description.plan().symbol),
    })
}
