//! The lines and arcs of a DXF drawing, as a section. Text, dimensions and hatches are passed over.

use crate::{Error, Unit};
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::{Contour, Section, Segment};

/// Ends that are nearer than this meet, in metres: drawings are rounded, and no tool cuts finer.
const GAP: f64 = 1e-5;
/// How deep blocks may nest, and how many entities they may unfold to.
const MAX_DEPTH: usize = 16;
const MAX_ENTITIES: usize = 200_000;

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

/// A record: its type, and its pairs of a code and a value.
struct Record<'a> {
    kind: &'a str,
    line: usize,
    pairs: Vec<(i32, &'a str)>,
}

impl<'a> Record<'a> {
    fn text(&self, code: i32) -> Option<&'a str> {
        self.pairs.iter().find(|pair| pair.0 == code).map(|pair| pair.1)
    }

    fn parsed(&self, text: &str) -> Result<f64, String> {
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| {
            format!("the {} on line {} has \"{text}\" in the place of a number", self.kind, self.line)
        })
    }

    fn number(&self, code: i32, usual: f64) -> Result<f64, String> {
        self.text(code).map_or(Ok(usual), |text| self.parsed(text))
    }

    fn point(&self, code: i32) -> Result<DVec2, String> {
        Ok(dvec2(self.number(code, 0.0)?, self.number(code + 10, 0.0)?))
    }

    fn has_flag(&self, flag: i64) -> bool {
        self.text(70).and_then(|flags| flags.parse::<i64>().ok()).is_some_and(|flags| flags & flag != 0)
    }
}

fn records(text: &str) -> Result<Vec<Record<'_>>, String> {
    let (mut lines, mut records) = (text.lines().map(str::trim).zip(1..), Vec::<Record<'_>>::new());
    while let (Some((code, line)), Some((value, _))) = (lines.next(), lines.next()) {
        match (
            code.parse().map_err(|_| format!("it is no DXF drawing: line {line} is no group code"))?,
            records.last_mut(),
        ) {
            (0, _) if value == "EOF" => return Ok(records),
            (0, _) => records.push(Record { kind: value, line: line + 1, pairs: Vec::new() }),
            (code, Some(record)) => record.pairs.push((code, value)),
            (_, None) => {}
        }
    }
    Err(if records.is_empty() { "it is no DXF drawing" } else { "it is cut off before its EOF" }.into())
}

/// The records after the first that `starts` picks, up to one of the type `end`, and that first one.
fn run<'a, 'b>(
    records: &'a [Record<'b>],
    starts: impl Fn(&Record<'_>) -> bool,
    end: &str,
) -> Option<(&'a Record<'b>, &'a [Record<'b>])> {
    let (first, rest) = records[records.iter().position(starts)?..].split_first()?;
    Some((first, &rest[..rest.iter().position(|record| record.kind == end).unwrap_or(rest.len())]))
}

fn polyline(corners: &[(DVec2, f64)], is_closed: bool) -> Vec<Segment> {
    let sides = corners
        .iter()
        .zip(corners.iter().cycle().skip(1))
        .take(corners.len().saturating_sub(usize::from(!is_closed)));
    sides
        .filter(|(from, to)| from.0 != to.0)
        .map(|(from, to)| Segment::bulged(from.0, to.0, from.1))
        .collect()
}

struct Tracer<'a> {
    records: &'a [Record<'a>],
    layer: Option<&'a str>,
    /// The layers that are frozen or off.
    hidden: Vec<&'a str>,
    segments: Vec<Segment>,
    budget: usize,
}

impl<'a> Tracer<'a> {
    /// `inherited` is the layer of the block's insert, which entities on layer 0 take.
    fn trace(
        &mut self,
        entities: &'a [Record<'a>],
        map: DAffine2,
        inherited: &'a str,
        depth: usize,
    ) -> Result<(), String> {
        for (index, entity) in entities.iter().enumerate() {
            self.budget = self
                .budget
                .checked_sub(1 + entity.pairs.len() / 16)
                .ok_or("it has too many entities for one section")?;
            let layer = entity.text(8).filter(|&layer| layer != "0").unwrap_or(inherited);
            let is_guide = entity.text(6).is_some_and(|style| {
                ["CENTER", "DASH", "HIDDEN", "PHANTOM"]
                    .iter()
                    .any(|guide| style.to_uppercase().starts_with(guide))
            });
            let is_wanted = match self.layer {
                Some(wanted) => entity.kind == "INSERT" || wanted.eq_ignore_ascii_case(layer),
                None => {
                    !layer.eq_ignore_ascii_case("defpoints")
                        && !self.hidden.iter().any(|hidden| hidden.eq_ignore_ascii_case(layer))
                }
            };
            if !is_wanted || is_guide || entity.text(67) == Some("1") {
                continue;
            }
            // An entity that was mirrored is often stored as seen from below.
            let own = if entity.kind != "LINE" && entity.number(230, 1.0)? < 0.0 {
                map * DAffine2::from_scale(dvec2(-1.0, 1.0))
            } else {
                map
            };
            if entity.kind == "INSERT" {
                self.insert(entity, own, layer, depth)?;
            } else {
                self.segments
                    .extend(sides(entity, &entities[index + 1..])?.iter().map(|side| side.transformed(&own)));
            }
        }
        Ok(())
    }

    fn insert(
        &mut self,
        insert: &'a Record<'a>,
        map: DAffine2,
        layer: &'a str,
        depth: usize,
    ) -> Result<(), String> {
        let (name, scale) =
            (insert.text(2).unwrap_or_default(), dvec2(insert.number(41, 1.0)?, insert.number(42, 1.0)?));
        let refusal =
            |problem: &str| format!("the block \"{name}\" that line {} inserts {problem}", insert.line);
        let is_it = |record: &Record<'_>| {
            record.kind == "BLOCK" && record.text(2).is_some_and(|own| own.eq_ignore_ascii_case(name))
        };
        let (block, entities) = run(self.records, is_it, "ENDBLK").ok_or_else(|| refusal("is not there"))?;
        self.budget = self.budget.saturating_sub(self.records.len() / 64);
        if depth == MAX_DEPTH || (scale.x.abs() - scale.y.abs()).abs() > 1e-9 * scale.x.abs() {
            return Err(refusal(if depth == MAX_DEPTH {
                "holds itself"
            } else {
                "is scaled unevenly; explode it"
            }));
        }
        let place = DAffine2::from_scale_angle_translation(
            scale,
            insert.number(50, 0.0)?.to_radians(),
            insert.point(10)?,
        );
        self.trace(entities, map * place * DAffine2::from_translation(-block.point(10)?), layer, depth + 1)
    }
}

/// The lines and arcs of one entity. An old polyline has its vertices among those that `follow`.
fn sides(entity: &Record<'_>, follow: &[Record<'_>]) -> Result<Vec<Segment>, String> {
    Ok(match entity.kind {
        "LINE" => polyline(&[(entity.point(10)?, 0.0), (entity.point(11)?, 0.0)], false),
        "CIRCLE" => Contour::circle(entity.point(10)?, entity.number(40, 0.0)?).segments().to_vec(),
        "ARC" => {
            let (centre, from) = (entity.point(10)?, entity.number(50, 0.0)?);
            let sweep = 360.0 - (from - entity.number(51, 360.0)?).rem_euclid(360.0);
            let start = centre + DVec2::from_angle(from.to_radians()) * entity.number(40, 0.0)?;
            let first =
                Segment::arc(centre, start, sweep.to_radians() / if sweep > 180.0 { 2.0 } else { 1.0 });
            std::iter::once(first)
                .chain((sweep > 180.0).then(|| Segment::arc(centre, first.end(), first.sweep())))
                .collect()
        }
        "LWPOLYLINE" => {
            let mut corners = Vec::<(DVec2, f64)>::new();
            for &(code, value) in &entity.pairs {
                match (code, corners.last_mut()) {
                    (10, _) => corners.push((DVec2::X * entity.parsed(value)?, 0.0)),
                    (20, Some(corner)) => corner.0.y = entity.parsed(value)?,
                    (42, Some(corner)) => corner.1 = entity.parsed(value)?,
                    _ => {}
                }
            }
            polyline(&corners, entity.has_flag(1))
        }
        "POLYLINE" => {
            // The frame of a smoothed polyline is not on it.
            let vertices = follow
                .iter()
                .take_while(|record| record.kind == "VERTEX")
                .filter(|vertex| !vertex.has_flag(16));
            let corners = vertices.map(|vertex| Ok((vertex.point(10)?, vertex.number(42, 0.0)?)));
            polyline(&corners.collect::<Result<Vec<_>, String>>()?, entity.has_flag(1))
        }
        "SPLINE" | "ELLIPSE" => {
            let (kind, line, DVec2 { x, y }) = (entity.kind, entity.line, entity.point(10)?);
            return Err(format!(
                "the {kind} on line {line}, near ({x:.2}, {y:.2}), is no line or arc; convert it to a polyline"
            ));
        }
        _ => Vec::new(),
    })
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
        let text = jamb_ifc::decode_text(bytes);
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
        let is_hidden = |layer: &&Record<'_>| {
            layer.has_flag(1) || layer.text(62).is_some_and(|colour| colour.starts_with('-'))
        };
        let hidden = records
            .iter()
            .filter(|record| record.kind == "LAYER")
            .filter(is_hidden)
            .filter_map(|layer| layer.text(2));
        let mut tracer = Tracer {
            records: &records,
            layer: self.layer.as_deref(),
            hidden: hidden.collect(),
            segments: Vec::new(),
            budget: MAX_ENTITIES,
        };
        tracer.trace(
            part("ENTITIES").map_or(&[], |part| part.1),
            DAffine2::from_scale(DVec2::splat(metres)),
            "0",
            0,
        )?;
        if tracer.segments.is_empty() {
            return Err(format!(
                "it has no lines or arcs{}",
                self.layer.as_ref().map_or(String::new(), |layer| format!(" on the layer \"{layer}\""))
            ));
        }
        Section::from_segments(name, &tracer.segments, GAP).map_err(|error| error.in_unit(metres))
    }
}
