//! What the HTML report is told of a model.

use crate::description::Sources;
use crate::drawing::{caption, dimensioned};
use crate::geometry::{Geometry, placed};
use crate::{CheckOptions, DrawingOptions, Element, Finding, Marks, Model, Unit, check, schedule};
use glam::DAffine3;
use jamb_export::report::{Entry, Report, Solid};
use jamb_kernel::parallel::*;
use jamb_kernel::{Measure, Millimetres, Parameter};
use serde_json::{Map, Value, json};
use std::io::{self, Write};

/// The scale of elevations, which sets the size of their lettering beside the 3D view.
const SCALE: f64 = 30.0;
/// The fields of a schedule that the page does not show.
const UNSHOWN: &[&str] = &["profile", "swings", "defaults", "panes", "basis"];

impl Model {
    /// Writes one HTML file that works offline: plans, a schedule, the findings, and each element in detail.
    pub fn write_report(&self, options: &CheckOptions, out: &mut dyn Write) -> io::Result<()> {
        let (check, drafting, register) =
            (self.check(options), DrawingOptions::default().with_tags(true), self.register());
        let sources: Vec<Sources> = self.elements.par_iter().map(shown_sources).collect();
        let entry = |(index, element)| Entry {
            facts: facts(element, register.of(element), &sources[index], check.of(index)),
            elevation: None,
            solids: solids(element, &sources[index]),
        };
        let (mut entries, mut shown): (Vec<Entry<'_>>, _) =
            (self.elements.par_iter().enumerate().map(entry).collect(), Vec::new());
        for (place, own) in register.types(self.elements()).iter().enumerate() {
            // Each hand has a drawing of its own, and the first is the type's.
            let (first, drawn) = (shown.len(), own.drawn());
            for (element, marks) in [drawn].iter().chain(&own.members) {
                let Some(index) = self.elements.element_offset(element) else { continue };
                let known =
                    shown[first..].iter().position(|&(_, hand)| hand == marks.hand).map(|at| first + at);
                entries[index].elevation = Some(known.unwrap_or(shown.len()));
                shown.extend(known.is_none().then_some((*element, marks.hand)));
            }
            let sheet =
                json!({"place": place, "count": own.count(), "caption": caption(own, Unit::Millimetre)});
            self.elements
                .element_offset(drawn.0)
                .into_iter()
                .for_each(|index| _ = entries[index].facts.insert("sheet".into(), sheet.clone()));
        }
        let report = Report {
            title: self.title(),
            notes: check.notes(),
            plans: check.plans_of_report(&drafting),
            elevations: shown
                .par_iter()
                .with_max_len(1)
                .map(|it| dimensioned(it.0, false, SCALE, &drafting))
                .collect(),
            entries,
            findings: check.groups().into_iter().map(group).collect(),
        };
        report.write(out)
    }
}

fn group(check::Group { code, type_name, mend, members }: check::Group<'_>) -> Value {
    json!({
        "code": code.name(),
        "severity": code.severity().name(),
        "mend": mend,
        "is_repair": code.is_repair(),
        "type_name": type_name,
        "members": members.iter().map(|member| json!([member.index, member.found.finding.message])).collect::<Value>(),
    })
}

/// A model has no room for the whole body of each of its assemblies.
fn shown_sources(element: &Element) -> Sources {
    match element.description.geometry {
        Geometry::Assembled(_) => Sources { built: None, body: None, error: None },
        _ => element.description.sources(),
    }
}

/// The element from each source that it has, as its elevation shows it.
fn solids<'a>(element: &'a Element, sources: &'a Sources) -> Vec<Solid<'a>> {
    let unmirrored =
        |frame: jamb_kernel::Placement| if frame.is_mirrored() { frame.mirrored() } else { frame };
    let into_frame =
        element.placement().map_or(DAffine3::IDENTITY, |frame| unmirrored(frame).affine().inverse());
    let parametric = sources.built.as_ref().map(|built| Solid {
        caption: if element.deviation().is_some() { "Fitted" } else { "Parameters" },
        mesh: built.mesh(),
        transform: into_frame * built.placement.affine(),
        looks: element.description.looks_of_built(built),
        layout: Some(built.layout()),
    });
    let whole = sources.body.as_ref().map(|body| (placed(body), element.description.looks_of_body(body)));
    let explicit = element.description.parts().or(whole).map(|(shape, looks)| Solid {
        caption: "Body",
        mesh: shape.mesh,
        transform: into_frame * shape.map,
        looks,
        layout: None,
    });
    parametric.into_iter().chain(explicit).collect()
}

/// Its row of the schedule, with all its findings and its parameters.
fn facts<'a>(
    element: &Element,
    marks: &Marks,
    sources: &Sources,
    findings: impl Iterator<Item = &'a Finding>,
) -> Map<String, Value> {
    let row = schedule::Row::of(element, marks, Unit::Millimetre, &[]);
    let mut facts = crate::table::figure::by_name(&row);
    facts.insert("assumed".into(), row.assumed().collect());
    let rooms = [&marks.from_room, &marks.to_room].map(|room| room.as_ref().map(ToString::to_string).into());
    facts.extend(["from_room".into(), "to_room".into()].into_iter().zip(rooms));
    facts.retain(|name, _| !UNSHOWN.contains(&name.as_str()));
    let finding = |Finding { code, message }: &Finding| json!([code.name(), code.severity().name(), message]);
    facts.insert("findings".into(), findings.map(finding).collect());
    facts.insert("parameters".into(), parameters(element, sources).into());
    facts
}

/// Each parameter as its name, its value, and whether that is a default.
fn parameters(element: &Element, Sources { built, .. }: &Sources) -> Vec<Value> {
    let given = element.description.record().and_then(|record| record.spec().ok());
    let Some(spec) = built.as_ref().map(|built| built.spec()).or(given.as_ref()) else { return Vec::new() };
    let row = |prefix: &str, (parameter, value): (Parameter, f64), is_default: bool| {
        let text = match parameter.measure() {
            Measure::Length | Measure::Offset => Millimetres(value).to_string(),
            _ => jamb_export::Decimal(value, 3).to_string(),
        };
        json!([format!("{prefix}{parameter}"), text, is_default])
    };
    let mut rows: Vec<Value> = spec.values().map(|value| row("", value, false)).collect();
    rows.extend(spec.choices().map(|(choice, word)| json!([choice.name(), word, false])));
    for (panel, number) in spec.panels().iter().zip(1..) {
        let what = format!("{}, {}", panel.operation().name(), panel.position());
        rows.push(json!([format!("Panel {number}"), what, false]));
        rows.extend(panel.values().map(|value| row(&format!("Panel {number} "), value, false)));
    }
    rows.extend(built.iter().flat_map(|built| built.layout().defaults()).map(|value| row("", value, true)));
    rows
}
