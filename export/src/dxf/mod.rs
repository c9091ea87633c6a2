//! DXF 2007, in metres. Each distinct symbol is a block, and each element an insert of it that
//! carries its GlobalId as extended data under the application name `JAMB`.

mod tables;

use crate::drawing::weight;
use crate::text::one_line;
use crate::{Decimal, Drawing, Label};
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::{Contour, Kind, Pen, Segment, Stroke, Symbol};
use rustc_hash::FxHashMap;
use std::fmt::{Display, Write as _};
use std::io::{self, Write};

/// What each layer holds, and its usual name.
const LAYERS: [(&str, &str); 6] = [
    ("walls", "A-WALL"),
    ("doors", "A-DOOR"),
    ("swings", "A-DOOR-SWNG"),
    ("windows", "A-GLAZ"),
    ("tags", "A-ANNO-IDEN"),
    ("notes", "A-ANNO-NOTE"),
];

/// The names of the layers of a DXF file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layers([String; LAYERS.len()]);

impl Default for Layers {
    fn default() -> Self {
        Self(LAYERS.map(|layer| layer.1.into()))
    }
}

impl Layers {
    /// Renames the layer of `walls`, `doors`, `swings`, `windows`, `tags` or `notes`. The error says why not.
    pub fn rename(&mut self, content: &str, name: &str) -> Result<(), String> {
        let Some(index) = LAYERS.iter().position(|layer| layer.0.eq_ignore_ascii_case(content)) else {
            return Err(format!(
                "there is no layer \"{content}\"; there are {}",
                LAYERS.map(|layer| layer.0).join(", ")
            ));
        };
        if name.trim().is_empty()
            || name.len() > 255
            || name.contains(|letter: char| letter.is_control() || "<>/\\\":;?*|=`,".contains(letter))
        {
            return Err(format!(
                "\"{name}\" cannot name a layer: it is empty or holds one of < > / \\ \" : ; ? * | = ` ,"
            ));
        }
        self.0[index] = name.trim().into();
        Ok(())
    }

    fn of(&self, content: &str) -> &str {
        LAYERS.iter().zip(&self.0).find(|(layer, _)| layer.0 == content).map_or("0", |(_, name)| name)
    }
}

/// Group codes with their values, and the handles that are given out.
#[derive(Default)]
struct Tags {
    text: String,
    last_handle: u64,
}

impl Tags {
    fn tag(&mut self, code: u16, value: impl Display) -> &mut Self {
        let _ = writeln!(self.text, "{code:3}\n{value}");
        self
    }

    fn number(&mut self, code: u16, value: f64) -> &mut Self {
        self.tag(code, Decimal(value, 7))
    }

    fn point(&mut self, code: u16, point: DVec2) -> &mut Self {
        self.number(code, point.x).number(code + 10, point.y)
    }

    fn pointer(&mut self, code: u16, handle: u64) -> &mut Self {
        self.tag(code, format_args!("{handle:X}"))
    }

    fn handle(&mut self) -> u64 {
        self.last_handle += 1;
        self.last_handle
    }

    fn entity(&mut self, kind: &str, owner: u64, layer: &str) -> &mut Self {
        let handle = self.handle();
        self.tag(0, kind).pointer(5, handle).pointer(330, owner).tag(100, "AcDbEntity").tag(8, layer)
    }

    fn stroke(&mut self, owner: u64, layer: &str, stroke: &Stroke) {
        let start = |tags: &mut Self, kind: &str| {
            tags.entity(kind, owner, layer).tag(370, (weight(stroke.pen) * 100.0).round());
            if stroke.pen.dashes().is_some() {
                tags.tag(6, stroke.pen.name().to_uppercase());
            }
            if stroke.pen == Pen::Glass {
                tags.tag(62, 142).tag(420, 0x1f_6f_a8);
            }
        };
        for run in stroke.segments.chunk_by(|a, b| !a.is_arc() && !b.is_arc()) {
            if let Some(centre) = run[0].centre() {
                let arc = if run[0].sweep() < 0.0 { run[0].reversed() } else { run[0] };
                let degrees = |point: DVec2| (point - centre).to_angle().to_degrees().rem_euclid(360.0);
                start(self, "ARC");
                self.tag(100, "AcDbCircle").point(10, centre).tag(30, 0).number(40, arc.radius());
                self.tag(100, "AcDbArc").number(50, degrees(arc.start())).number(51, degrees(arc.end()));
                continue;
            }
            let closed = run.len() == stroke.segments.len() && stroke.is_closed();
            start(self, "LWPOLYLINE");
            self.tag(100, "AcDbPolyline")
                .tag(90, run.len() + usize::from(!closed))
                .tag(70, 128 + u8::from(closed));
            for point in run.iter().map(Segment::start).chain((!closed).then(|| run[run.len() - 1].end())) {
                self.point(10, point);
            }
        }
    }

    fn hatch(&mut self, layer: &str, area: &[Contour]) {
        self.entity("HATCH", tables::MODEL_SPACE, layer)
            .tag(62, 9)
            .tag(420, 0xc8_c8_c8)
            .tag(100, "AcDbHatch")
            .point(10, DVec2::ZERO)
            .tag(30, 0);
        self.point(210, DVec2::ZERO).tag(230, 1).tag(2, "SOLID").tag(70, 1).tag(71, 0).tag(91, area.len());
        for (index, contour) in area.iter().enumerate() {
            self.tag(92, if index == 0 { 3 } else { 2 })
                .tag(72, 1)
                .tag(73, 1)
                .tag(93, contour.segments().len());
            for segment in contour.segments() {
                self.point(10, segment.start()).number(42, (segment.sweep() / 4.0).tan());
            }
            self.tag(97, 0);
        }
        self.tag(75, 0).tag(76, 1).tag(98, 0);
    }

    fn label(&mut self, layer: &str, label: &Label) {
        self.entity("TEXT", tables::MODEL_SPACE, layer)
            .tag(100, "AcDbText")
            .point(10, label.anchor())
            .tag(30, 0)
            .number(40, label.height);
        self.tag(1, plain(&label.text))
            .number(50, label.angle.to_degrees())
            .tag(72, u8::from(!label.is_flush))
            .point(11, label.anchor())
            .tag(31, 0)
            .tag(100, "AcDbText");
    }
}

/// Text in which nothing is a control sequence.
fn plain(text: &str) -> String {
    let line: String = one_line(text).chars().take(250).collect();
    line.replace('^', "^ ").replace("%%", "%%%%%%").replace("\\U+", "\\ U+").replace("\\M+", "\\ M+")
}

/// A name that follows from the symbol alone. A CAD program that puts drawings together keeps one
/// block of each name, so a name must mean the same on every storey.
fn block_name(kind: Kind, symbol: &Symbol) -> String {
    /// Points are rounded to a tenth of a millimetre, which no print shows.
    const STEPS_IN_A_METRE: f64 = 1e4;
    /// The start and the factor of 64-bit FNV-1a, a hash that is the same on every machine.
    const FNV: [u64; 2] = [0xcbf2_9ce4_8422_2325, 0x0100_0000_01b3];
    let bytes = symbol.strokes.iter().flat_map(|stroke| {
        stroke.segments.iter().flat_map(|segment| {
            let points = [segment.start(), segment.at(0.5), segment.end()].into_iter();
            let steps = points.flat_map(|point| (point * STEPS_IN_A_METRE).round().as_i64vec2().to_array());
            stroke.pen.name().bytes().chain(steps.flat_map(i64::to_le_bytes))
        })
    });
    let hash = bytes.fold(FNV[0], |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(FNV[1]));
    format!("{}-{hash:016X}", kind.name().to_uppercase())
}

/// Writes the drawing.
pub fn write(drawing: &Drawing, layers: &Layers, out: &mut dyn Write) -> io::Result<()> {
    let mut tags = Tags { last_handle: tables::RESERVED, ..Tags::default() };
    let (mut blocks, mut known) = (Vec::new(), FxHashMap::default());
    let mut inserts = Vec::new();
    for figure in &drawing.figures {
        // A mirrored symbol gets a block of its own, because CAD programs mishandle negative scales.
        let flip = DAffine2::from_scale(dvec2(1.0, figure.transform.matrix2.determinant().signum()));
        let symbol = figure.symbol.transformed(&flip);
        let name = block_name(figure.kind, &symbol);
        inserts.push(*known.entry(name.clone()).or_insert_with(|| {
            blocks.push((name, tags.handle(), figure.kind, symbol));
            blocks.len() - 1
        }));
    }
    tags.tables(drawing, layers, blocks.iter().map(|block| (block.0.as_str(), block.1)));
    let layer_of = |kind: Kind| layers.of(if kind == Kind::Door { "doors" } else { "windows" });
    tags.tag(0, "SECTION").tag(2, "BLOCKS");
    tables::SPACES.iter().for_each(|&(name, record)| tags.block(name, record, |_| {}));
    for (name, record, kind, symbol) in &blocks {
        let is_swing = |stroke: &Stroke| {
            *kind == Kind::Door
                && (stroke.pen == Pen::Swing
                    || stroke.pen == Pen::Dashed && stroke.segments.iter().any(Segment::is_arc))
        };
        let layer = |stroke: &Stroke| if is_swing(stroke) { layers.of("swings") } else { layer_of(*kind) };
        tags.block(name, *record, |tags| {
            symbol.strokes.iter().for_each(|stroke| tags.stroke(*record, layer(stroke), stroke))
        });
    }
    tags.tag(0, "ENDSEC").tag(0, "SECTION").tag(2, "ENTITIES");
    for area in &drawing.walls {
        tags.hatch(layers.of("walls"), area);
        area.iter().for_each(|contour| {
            tags.stroke(tables::MODEL_SPACE, layers.of("walls"), &Stroke::around(Pen::Wall, contour))
        });
    }
    for (figure, block) in drawing.figures.iter().zip(inserts) {
        tags.entity("INSERT", tables::MODEL_SPACE, layer_of(figure.kind))
            .tag(100, "AcDbBlockReference")
            .tag(2, &blocks[block].0);
        tags.point(10, figure.transform.translation)
            .tag(30, 0)
            .number(50, figure.transform.x_axis.to_angle().to_degrees());
        tags.tag(1001, "JAMB").tag(1000, plain(&figure.global_id));
        figure.labels.iter().for_each(|label| tags.label(layers.of("tags"), label));
    }
    drawing
        .notes
        .iter()
        .chain(&drawing.context)
        .for_each(|stroke| tags.stroke(tables::MODEL_SPACE, layers.of("notes"), stroke));
    drawing.labels.iter().for_each(|label| tags.label(layers.of("notes"), label));
    for highlight in &drawing.highlights {
        tags.stroke(
            tables::MODEL_SPACE,
            layers.of("notes"),
            &Stroke::around(
                if highlight.is_fault || highlight.is_cloud { Pen::Wall } else { Pen::Dashed },
                &highlight.contour,
            ),
        );
    }
    tags.tag(0, "ENDSEC").objects().tag(0, "EOF");
    out.write_all(tables::header(drawing, tags.last_handle + 1).as_bytes())?;
    out.write_all(tags.text.as_bytes())
}
