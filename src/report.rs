//! What the HTML report is told of a model.

use crate::element::Built;
use crate::{CheckOptions, DrawingOptions, Element, Model, Unit};
use glam::DAffine3;
use jamb_export::report::{Entry, Report, Solid};
use jamb_kernel::{Measure, Millimetres, Parameter, Spec};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};
use std::io::{self, Write};

impl Model {
    /// Writes one HTML file that works offline: plans, a schedule, the findings, and each element in detail.
    pub fn write_report(&self, options: &CheckOptions, out: &mut dyn Write) -> io::Result<()> {
        let check = self.check(options);
        let sources: Vec<_> = self.elements.par_iter().map(Element::both_sources).collect();
        let (mut drawn, mut known) = (Vec::new(), FxHashMap::default());
        let mut entries = Vec::new();
        for ((element, (built, body, _)), findings) in self.elements.iter().zip(&sources).zip(&check.findings)
        {
            let into_frame = element.placement().map_or(DAffine3::IDENTITY, |frame| frame.affine().inverse());
            let parametric = built.as_ref().map(|built: &Built| Solid {
                caption: "Parameters",
                mesh: &built.mesh,
                transform: into_frame * built.placement.affine(),
                looks: built
                    .mesh
                    .parts()
                    .iter()
                    .map(|part| element.materials.appearance(part.role))
                    .collect(),
                layout: Some(&built.layout),
            });
            let explicit = body.as_ref().map(|body| Solid {
                caption: "Body",
                mesh: &body.shape.mesh,
                transform: into_frame * body.transform,
                looks: element.looks_of(body),
                layout: None,
            });
            let mut facts = element.schedule_row(Unit::Millimetre);
            facts.retain(|name, _| !["profile", "swings", "defaults"].contains(&name.as_str()));
            facts["findings"] = findings
                .iter()
                .map(|finding| json!([finding.code.name(), finding.code.severity().name(), finding.message]))
                .collect();
            facts.insert("parameters".into(), parameters(element, built.as_ref()));
            let elevation = element.elevation_key().map(|key| {
                *known.entry(key).or_insert_with(|| {
                    drawn.push(element);
                    drawn.len() - 1
                })
            });
            entries.push(Entry {
                facts,
                elevation,
                solids: parametric.into_iter().chain(explicit).collect(),
            });
        }
        let group = |group: crate::check::Group<'_>| json!({"code": group.code.name(), "severity": group.code.severity().name(), "mend": group.code.mend(), "type_name": group.type_name, "members": group.members});
        let elevations: Vec<_> = drawn
            .par_iter()
            .map(|element| crate::drawing::dimensioned(element, 30.0, &DrawingOptions::default()))
            .collect();
        let (plans, findings) =
            (self.plans(&DrawingOptions::default()), check.groups().into_iter().map(group).collect());
        Report { title: self.title(), notes: &self.notes, plans, elevations, entries, findings }.write(out)
    }
}

/// Each parameter as its name, its value, and whether that is a default.
fn parameters(element: &Element, built: Option<&Built>) -> Value {
    let given = element.record.as_ref().and_then(|record| record.ifc.spec(&record.product).ok());
    let Some(spec): Option<&Spec> = built.map(|built| &*built.spec).or(given.as_ref()) else {
        return json!([]);
    };
    let row = |prefix: &str, (parameter, value): (Parameter, f64), is_default: bool| {
        let text = if matches!(parameter.measure(), Measure::Length | Measure::Offset) {
            Millimetres(value).to_string()
        } else {
            jamb_export::Decimal(value, 3).to_string()
        };
        json!([format!("{prefix}{parameter}"), text, is_default])
    };
    let mut rows: Vec<Value> = spec.values().map(|value| row("", value, false)).collect();
    for (panel, number) in spec.panels().iter().zip(1..) {
        rows.push(json!([
            format!("Panel {number}"),
            format!("{}, {}", panel.operation().name(), panel.position()),
            false
        ]));
        rows.extend(panel.values().map(|value| row(&format!("Panel {number} "), value, false)));
    }
    rows.into_iter()
        .chain(built.iter().flat_map(|built| built.layout.defaults()).map(|value| row("", value, true)))
        .collect()
}
