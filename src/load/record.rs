//! One IFC door or window, from its record to its source.

use super::flaws;
use super::restore::Designs;
use crate::description::{Anatomies, Attempt, Description, Setting};
use crate::geometry::{Geometry, Resolved};
use crate::origin::{Origin, Record};
use crate::{Code, Element, Finding, Options};
use jamb_ifc::{Body, Fault, Ifc, Product};
use jamb_kernel::{Decision, Evidence, Explicit, Kind, Preference, Source};
use std::cell::LazyCell;
use std::sync::Arc;

/// What the elements of one file share while they are read.
pub(super) struct Shared {
    anatomies: Arc<Anatomies>,
    designs: Designs,
    maps: Maps,
}

/// How an element holds the maps that it adds solids to, or puts together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Maps {
    /// In one mesh with the rest, which recognition needs.
    Copied,
    /// Apart from the rest, so that a model of any number of such elements holds each map once.
    Shared,
}

impl Shared {
    pub fn new(maps: Maps) -> Self {
        Self { anatomies: Arc::default(), designs: Designs::default(), maps }
    }
}

pub(super) fn element(ifc: &Arc<Ifc>, product: &Product, shared: &Shared, options: &Options) -> Element {
    let record = Box::new(Record::new(ifc, product.clone()));
    let mut resolved = Resolved::default();
    match shared.designs.element(&record, options) {
        Ok(Some(element)) => return element,
        Ok(None) => {}
        Err(finding) => resolved.findings.push(finding),
    }
    let setting = resolve(&record, options.source, &mut resolved).unwrap_or_else(|fault| {
        resolved.findings.push(Finding::new(Code::Broken, fault));
        None
    });
    resolved.findings.extend(flaws::of_record(&record));
    if shared.maps == Maps::Shared {
        resolved.geometry.share_maps();
    }
    let mut description = Description::new(Origin::Record(record), product.operation, resolved, options)
        .with_setting(setting)
        .with_anatomies(&shared.anatomies);
    if description.kind() == Kind::Window && description.geometry.body().is_some() {
        let mut names = [&product.type_name, &product.name].into_iter().flatten();
        description.named_motion = names.find_map(|name| crate::catalogue::named_motion(name));
    }
    let element = named(product, description);
    match options.source {
        Preference::Fitted => Element { description: element.description.into_fitted(), ..element },
        _ => element,
    }
}

/// The element with the identity of its record.
pub(super) fn named(product: &Product, description: Description) -> Element {
    Element {
        key: product.id,
        global_id: product.global_id.clone(),
        name: product.name.clone(),
        type_name: product.type_name.clone(),
        storey: None,
        is_type: product.is_type(),
        description,
        entry: Default::default(),
    }
}

/// Fills in `resolved` up to the first fault. Gives the setting, if a layout is built in one.
fn resolve(
    record: &Record,
    preference: Preference,
    resolved: &mut Resolved,
) -> Result<Option<Setting>, Fault> {
    let Record { ifc, product, placement, .. } = record;
    placement.clone()?;
    // A body is meshed only if something asks for it. One that is broken is a fault only if it is the source.
    let body = LazyCell::new(|| record.body());
    let mut evidence = Evidence::default();
    evidence.precedence = product.precedence;
    evidence.user_defined = product.operation.is_user_defined();
    evidence.explicit = ifc.explicit(product);
    // What looks like a body may prove to hold nothing.
    let confirm = |evidence: &mut Evidence| {
        if matches!(*body, Ok(None)) {
            evidence.explicit = Explicit::None;
        }
    };
    let is_assembly = ifc.is_assembly(product.id);
    if is_assembly || !evidence.needs_parameters(preference) {
        confirm(&mut evidence);
    }
    if is_assembly && evidence.explicit == Explicit::None {
        (resolved.source, resolved.reason) =
            (Source::None, "its parts are doors or windows that stand for themselves");
        resolved.findings.push(Finding::new(Code::NoGeometry, resolved.reason));
        return Ok(None);
    }
    let mut installed = None;
    if evidence.needs_parameters(preference) {
        let attempt = Attempt::of(record, &|| body.as_ref().ok()?.as_ref())?;
        evidence.dimensioned = attempt.dimensioned;
        evidence.outlined = attempt.installed.is_some();
        evidence.buildable = evidence.outlined && attempt.error.is_none();
        resolved.findings.extend(attempt.error.map(|error| Finding::new(Code::Unbuildable, error)));
        installed = attempt.installed;
    }
    if evidence.decide(preference).source != Source::Parameters {
        confirm(&mut evidence);
    }
    let decision = evidence.decide(preference);
    (resolved.source, resolved.reason) = (decision.source, decision.reason);
    resolved.findings.extend(warning(decision));
    if let Some(installed) =
        installed.filter(|_| matches!(decision.source, Source::Parameters | Source::StandIn))
    {
        resolved.findings.extend(flaws::of_parameters(record, installed.built.spec()));
        resolved.findings.extend(ifc.is_voided(product).then(|| {
            Finding::new(Code::VoidNotCut, "an opening voids it, which is not cut from parts that are built")
        }));
        resolved.geometry = Geometry::Parametric(installed.built);
        resolved.materials = ifc.materials(product);
        resolved.findings.extend(installed.repairs);
        return Ok(Some(installed.setting));
    }
    if let Some(body) = body.clone()? {
        if body.shape.styles.contains(&None) {
            resolved.materials = ifc.materials(product);
        }
        resolved.findings.extend(scaled(record, &body));
        resolved.findings.extend(body.shape.uncut.as_ref().map(|fault| {
            Finding::new(Code::VoidNotCut, format_args!("an opening that voids it is not cut: {fault}"))
        }));
        resolved.geometry = Geometry::Explicit(body);
    }
    Ok(None)
}

fn warning(decision: Decision) -> Option<Finding> {
    let code = match decision.source {
        Source::StandIn => Code::StandIn,
        Source::None => Code::NoGeometry,
        _ => Code::UnusableParameters,
    };
    decision.warn.then(|| Finding::new(code, decision.reason))
}

fn scaled(record: &Record, body: &Body) -> Option<Finding> {
    let scale = record.ifc.forbidden_scale(&record.product, &body.transform)?;
    let message = format_args!("its style is not Sizeable, but its map is scaled by {scale:.3}");
    Some(Finding::new(Code::ScaledMap, message))
}
