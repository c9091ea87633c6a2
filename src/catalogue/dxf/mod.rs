//! The lines and arcs of a DXF drawing, as a section. Text, dimensions and hatches are passed over.

mod entity;
mod records;
mod tables;
mod text;
mod trace;

use crate::{Error, Unit};
use jamb_kernel::Section;
use records::{records, run};
use tables::Tables;
use trace::Tracer;

/// Ends that are nearer than this meet, in metres: drawings are rounded, and no tool cuts finer.
const GAP: f64 = 1e-5;

/// The section that a DXF drawing shows, with u along its x and v along its y. It is in the drawing's own
/// unit, or else in millimetres. `name` is for cut lists and messages.
pub fn section_from_dxf(name: &str, bytes: &[u8]) -> Result<Section, Error> {
    Reading::in_catalogue(Unit::Millimetre)
        .section(name, bytes)
        .map_err(|problem| Error::input(name, problem))
}

/// How a drawing is read.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Reading {
    /// In the place of the drawing's own.
    pub unit: Option<Unit>,
    /// For a drawing that names none.
    pub usual: Unit,
    /// The only layer that counts.
    pub layer: Option<String>,
}

impl Reading {
    /// No section is drawn in metres or feet without saying so.
    pub fn in_catalogue(unit: Unit) -> Self {
        Self {
            unit: None,
            usual: if matches!(unit, Unit::Inch | Unit::Foot) { Unit::Inch } else { Unit::Millimetre },
            layer: None,
        }
    }

    pub fn section(&self, name: &str, bytes: &[u8]) -> Result<Section, String> {
        if bytes.starts_with(b"AutoCAD Binary DXF") || bytes.starts_with(b"AC10") {
            return Err("it is binary; save it as ASCII DXF".into());
        }
        let text = text::decoded(bytes);
        let text = if text.contains('\n') { text } else { text.replace('\r', "\n").into() };
        let records = records(text.trim_start())?;
        let part = |name: &str| {
            run(&records, |record| record.kind == "SECTION" && record.text(2) == Some(name), "ENDSEC")
        };
        let header = part("HEADER").into_iter().flat_map(|(header, _)| &header.pairs);
        let metres =
            match { header }.skip_while(|pair| pair.1 != "$INSUNITS").nth(1).map_or("0", |pair| pair.1) {
                _ if let Some(unit) = self.unit => unit.metres(),
                "0" => self.usual.metres(),
                "1" => 0.0254,
                "2" => 0.3048,
                "4" => 0.001,
                "5" => 0.01,
                "6" => 1.0,
                "14" => 0.1,
                other => {
                    return Err(format!(
                        "its $INSUNITS is {other}, which is no unit for joinery; give the section a Unit"
                    ));
                }
            };
        let entities = part("ENTITIES").map_or(&[][..], |(_, entities)| entities);
        let segments = Tracer::lines(entities, &Tables::of(&records), self.layer.as_deref(), metres)?;
        if segments.is_empty() {
            return Err(format!(
                "it has no lines or arcs{}",
                self.layer.as_ref().map_or(String::new(), |layer| format!(" on the layer \"{layer}\""))
            ));
        }
        Section::from_segments(name, &segments, GAP).map_err(|error| error.in_unit(metres))
    }
}
