//! The rules of the schema.

use crate::description::Description;
use crate::{Code, Finding, load};
use jamb_ifc::Rule;
use jamb_kernel::Parameter::*;
use jamb_kernel::{DoorPanelOperation, Kind, Operation, PanelOperation, Position, Spec};

pub(super) fn of(description: &Description) -> Vec<Finding> {
    let Some(record) = description.record() else { return Vec::new() };
    let (ifc, product) = (&record.ifc, &record.product);
    let code = |rule: Rule| match rule {
        Rule::MissingTypeName => Code::MissingTypeName,
        Rule::StrayUserName => Code::StrayUserName,
        Rule::UnknownOperation => Code::UnknownOperation,
        Rule::OperationOnOccurrence => Code::OperationOnOccurrence,
        Rule::RepeatedOperation => Code::RepeatedOperation,
        Rule::IncompleteStandardCase => Code::IncompleteStandardCase,
    };
    let mut findings: Vec<Finding> =
        ifc.breaches(product).into_iter().map(|(rule, message)| Finding::new(code(rule), message)).collect();
    findings.extend(ifc.wrong_type(product).map(|message| Finding::new(Code::WrongType, message)));
    match record.spec() {
        Ok(spec) => findings.extend(
            pairs(&spec, ifc.schema())
                .chain(panels(&spec).map(|problem| Finding::new(Code::PanelsContradictType, problem)))
                .chain(load::parameter_flaws(record, &spec)),
        ),
        Err(fault) => findings.push(Finding::new(Code::Broken, fault)),
    }
    let flaw = description.profile_flaw();
    findings.extend(flaw.map(|flaw| Finding::new(Code::BadProfile, format_args!("its Profile {flaw}"))));
    findings
}

/// Values that stand without the one that they need.
fn pairs(spec: &Spec, schema: &str) -> impl Iterator<Item = Finding> {
    // Before IFC4 the rule reads the other way round.
    let rule = |depth, thickness| match schema.starts_with("IFC2") {
        true => (thickness, depth, Code::ThicknessWithoutDepth),
        false => (depth, thickness, Code::DepthWithoutThickness),
    };
    let rules = [
        rule(LiningDepth, LiningThickness),
        rule(ThresholdDepth, ThresholdThickness),
        (TransomOffset, TransomThickness, Code::UnpairedValues),
        (TransomThickness, TransomOffset, Code::UnpairedValues),
        (CasingDepth, CasingThickness, Code::UnpairedValues),
        (CasingThickness, CasingDepth, Code::UnpairedValues),
        (SecondMullionOffset, FirstMullionOffset, Code::SecondWithoutFirst),
        (SecondTransomOffset, FirstTransomOffset, Code::SecondWithoutFirst),
    ];
    // Exporters write zero for a part that is not there.
    let broken = rules.into_iter().filter(|&(given, needed, _)| {
        needed.applies_to(spec.kind()) && spec.get(given) > Some(0.0) && spec.get(needed).is_none()
    });
    broken.map(|(given, needed, code)| Finding::new(code, format_args!("{given} is given without {needed}")))
}

fn panels(spec: &Spec) -> Option<String> {
    let (operation, places) = (spec.operation(), spec.operation().positions());
    let is_placed = |panel: &&jamb_kernel::Panel| {
        spec.kind() == Kind::Window || matches!(panel.operation(), PanelOperation::Leaf(_))
    };
    let panels: Vec<_> = spec.panels().iter().filter(is_placed).collect();
    // Panels with no dimension are placeholders: Revit writes one for any door.
    if places.is_empty()
        || !panels.iter().any(|panel| {
            [PanelDepth, FrameDepth, FrameThickness].iter().any(|&size| panel.get(size).is_some())
        })
    {
        return None;
    }
    if panels.len() != places.len() && !operation.name().starts_with("REVOLVING") {
        return Some(format!("{operation} has {} panels, but {} are given", places.len(), panels.len()));
    }
    let named = || {
        panels
            .iter()
            .map(|panel| panel.position())
            .filter(|&position| position != Position::NotDefined && places.len() > 1)
    };
    if let Some(position) = named()
        .find(|position| !places.contains(position) || named().filter(|other| other == position).count() > 1)
    {
        return Some(format!("{operation} has no place, or no second place, for a panel at {position}"));
    }
    let Operation::Door(door) = operation else { return None };
    let is_vague = |leaf: &DoorPanelOperation| {
        matches!(leaf, DoorPanelOperation::NotDefined | DoorPanelOperation::UserDefined)
    };
    let mut leaves = panels.iter().filter_map(|panel| {
        if let PanelOperation::Leaf(leaf) = panel.operation() { Some(leaf) } else { None }
    });
    let stray = leaves.find(|leaf| {
        !is_vague(leaf) && !door.panel_operations().any(|usual| usual == *leaf || is_vague(&usual))
    })?;
    Some(format!("{operation} has no panel that is {stray}"))
}
