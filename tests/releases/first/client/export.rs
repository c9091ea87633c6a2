//! Every public item of `jamb-export` 0.1.0.

use super::*;
use jamb_export::*;

const _: fn(&Scene<'_>, &mut dyn std::io::Write) -> std::io::Result<()> = glb::write;
const _: fn(&Scene<'_>, &mut dyn std::io::Write) -> std::io::Result<()> = obj::write;

fn report_solid_literal<'a>(
    caption: &'static str,
    mesh: &'a jamb_kernel::Mesh,
    transform: glam::DAffine3,
    looks: Vec<jamb_kernel::Appearance>,
    layout: Option<&'a jamb_kernel::Layout>,
) -> report::Solid<'a> {
    report::Solid { caption, mesh, transform, looks, layout }
}
has!(report::Solid<'static>: Plain + Clone + Debug);

fn report_entry_literal<'a>(
    facts: serde_json::Map<String, serde_json::Value>,
    elevation: Option<usize>,
    solids: Vec<report::Solid<'a>>,
) -> report::Entry<'a> {
    report::Entry { facts, elevation, solids }
}
has!(report::Entry<'static>: Plain + Clone + Debug);

fn report_report_literal<'a>(
    title: &'a str,
    notes: &'a [String],
    plans: Vec<Drawing>,
    elevations: Vec<Drawing>,
    entries: Vec<report::Entry<'a>>,
    findings: serde_json::Value,
) -> report::Report<'a> {
    report::Report { title, notes, plans, elevations, entries, findings }
}
fn report_report_write(this: report::Report<'_>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    report::Report::write(this, out)
}
has!(report::Report<'static>: Plain + Clone + Debug);
#[cfg(feature = "brep")]
const _: fn(&Scene<'_>, &mut dyn std::io::Write) -> std::io::Result<()> = step::write;
const _: fn(&Scene<'_>, &mut dyn std::io::Write) -> std::io::Result<()> = stl::write;

fn drawing_fields(it: Drawing) {
    let _: String = it.name;
    let _: f64 = it.scale;
    let _: Vec<Vec<jamb_profiles::Contour>> = it.walls;
    let _: Vec<Figure> = it.figures;
    let _: Vec<jamb_kernel::Stroke> = it.notes;
    let _: Vec<Label> = it.labels;
    let _: Vec<String> = it.warnings;
}
fn drawing_new(name: impl Into<String>, scale: f64) -> Drawing {
    Drawing::new(name, scale)
}
const _: fn(&Drawing) -> jamb_profiles::Bounds = Drawing::bounds;
const _: fn(&Drawing, &Layers, &mut dyn std::io::Write) -> std::io::Result<()> = Drawing::write_dxf;
const _: fn(&Drawing) -> String = Drawing::to_svg;
has!(Drawing: Plain + Clone + Debug + Default);

fn figure_fields(it: Figure) {
    let _: String = it.global_id;
    let _: String = it.name;
    let _: jamb_kernel::Kind = it.kind;
    let _: jamb_kernel::Symbol = it.symbol;
    let _: glam::DAffine2 = it.transform;
    let _: Vec<Label> = it.labels;
}
const _: fn(&str, &str, jamb_kernel::Kind, jamb_kernel::Symbol, glam::DAffine2) -> Figure = Figure::new;
const _: fn(&Figure) -> jamb_kernel::Symbol = Figure::placed;
has!(Figure: Plain + Clone + Debug);

fn label_fields(it: Label) {
    let _: String = it.text;
    let _: glam::DVec2 = it.at;
    let _: f64 = it.height;
    let _: f64 = it.angle;
}
fn label_new(text: impl Into<String>, at: glam::DVec2, height: f64, angle: f64) -> Label {
    Label::new(text, at, height, angle)
}
const _: fn(&Label) -> f64 = Label::width;
const _: fn(&Label) -> [glam::DVec2; 4] = Label::corners;
has!(Label: Plain + Clone + Debug);

const _: fn(&mut Layers, &str, &str) -> Result<(), String> = Layers::rename;
has!(Layers: Plain + Clone + Debug + PartialEq + Eq + Default);

fn item_literal<'a>(
    global_id: &'a str,
    name: &'a str,
    kind: jamb_kernel::Kind,
    source: jamb_kernel::Source,
    mesh: &'a jamb_kernel::Mesh,
    transform: glam::DAffine3,
    looks: Vec<jamb_kernel::Appearance>,
    layout: Option<&'a jamb_kernel::Layout>,
    floor_strokes: (Vec<jamb_kernel::Stroke>, f64),
) -> Item<'a> {
    Item { global_id, name, kind, source, mesh, transform, looks, layout, floor_strokes }
}
has!(Item<'static>: Plain + Clone + Debug);

fn scene_literal<'a>(name: &'a str, items: Vec<Item<'a>>, open: f64) -> Scene<'a> {
    Scene { name, items, open }
}
has!(Scene<'static>: Plain + Clone + Debug);

fn decimal_literal(a: f64, b: u32) -> Decimal {
    Decimal(a, b)
}
has!(Decimal: Plain + Clone + Copy + Debug + Display);
