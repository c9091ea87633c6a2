//! A model as the IFC file that it came from, with bodies, symbols and parameters added.

use crate::stored::StoredEntry;
use crate::{Code, Element, Entry, Model, Symbols, library};
use jamb_ifc::{Change, Fit, Ifc, Schema};
use jamb_kernel::parallel::*;
use jamb_kernel::{Kind, Materials, Source};
use std::io::{self, Write};

pub(crate) fn write(model: &Model, schema: Option<Schema>, out: &mut dyn Write) -> io::Result<()> {
    let Some(ifc) = &model.building.ifc else {
        return library::write(model, schema.unwrap_or_default(), out);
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
    let rebuilt = changes.iter().filter(|(_, change)| change.body.is_some());
    let entries: Vec<_> =
        rebuilt.filter_map(|(element, change)| Some((change.product.id, stored_fit(element)?))).collect();
    let entries: Vec<_> = entries.iter().map(|(id, text)| (*id, text.as_str())).collect();
    let changes: Vec<_> = changes.into_iter().map(|(_, change)| change).collect();
    ifc.rewrite_with_entries(&changes, &fits, &entries, out)
}

/// The text of its entry, if it is fitted. The parameters of any other element are in its file already.
fn stored_fit(element: &Element) -> Option<String> {
    let description = &element.description;
    let fitted = Some(description.fitted?);
    let entry = Entry::new(element.spec()?.clone()).with_materials(description.materials.clone());
    Some(StoredEntry { entry, fitted, is_type: false }.to_text())
}

/// Why a model cannot be written as IFC in this schema, if it cannot.
pub(crate) fn objection(ifc: &Ifc, schema: Option<Schema>) -> Option<String> {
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

/// The materials of an element's new body, if it is to have one.
fn new_materials(element: &Element) -> Option<Materials> {
    let description = &element.description;
    // The default size of a type that has none is no fact to write down.
    let is_fact =
        !element.is_type || element.source() != Source::StandIn && description.setting()?.is_known();
    // A stand-in and a fit are taken from the body. Taken again from their own body, they would only drift.
    let is_second_hand = matches!(element.source(), Source::StandIn | Source::Fitted)
        && description.record().is_some_and(|record| record.ifc.has_rewritten_body(&record.product));
    (element.layout().is_some()
        && is_fact
        && !is_second_hand
        && !description.is_restored()
        && !description.has_layout_as_body())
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
