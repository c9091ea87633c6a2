//! Every public item of `jamb-ifc` 0.1.0.

use super::*;
use jamb_ifc::*;

const _: u64 = limits::FILE_BYTES;
const _: u64 = limits::UNZIPPED_BYTES;
const _: u64 = limits::ZIP_RATIO;
const _: usize = limits::XML_DEPTH;
const _: usize = limits::DEPTH;
const _: usize = limits::BOOLEANS;
const _: usize = limits::TRIANGLES;
const _: fn(&[u8]) -> std::borrow::Cow<'_, str> = decode_text;

has!(Fault: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

fn read_error_variants(it: ReadError) -> ReadError {
    match it {
        ReadError::Truncated(a) => {
            let _: &String = &a;
            ReadError::Truncated(a)
        }
        ReadError::NotIfc(a) => {
            let _: &String = &a;
            ReadError::NotIfc(a)
        }
        ReadError::Damaged(a) => {
            let _: &String = &a;
            ReadError::Damaged(a)
        }
        ReadError::Limit(a) => {
            let _: &String = &a;
            ReadError::Limit(a)
        }
        ReadError::Empty => ReadError::Empty,
        other => other,
    }
}
has!(ReadError: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

const _: fn(&Curve) -> Option<[glam::DVec3; 2]> = Curve::ends;
const _: fn(Curve) -> Curve = Curve::reversed;
const _: fn(&Curve, f64) -> Vec<glam::DVec3> = Curve::points;
const _: fn(&Curve) -> bool = Curve::is_level;
fn curve_seen(
    this: &Curve,
    view: impl Fn(glam::DVec3) -> glam::DVec2,
    tolerance: f64,
) -> Vec<jamb_profiles::Segment> {
    Curve::seen(this, view, tolerance)
}
has!(Curve: Plain + Clone + Debug + Default);

fn product_fields(it: Product) {
    let _: Id = it.id;
    let _: String = it.global_id;
    let _: Option<String> = it.name;
    let _: Option<String> = it.tag;
    let _: Option<Id> = it.type_id;
    let _: Option<String> = it.type_name;
    let _: jamb_kernel::Operation = it.operation;
    let _: Option<bool> = it.precedence;
    let _: [Option<f64>; 2] = it.size;
}
const _: fn(&Product) -> jamb_kernel::Kind = Product::kind;
const _: fn(&Product) -> bool = Product::is_type;
has!(Product: Plain + Clone + Debug);

fn rule_variants(it: Rule) -> Rule {
    match it {
        Rule::MissingTypeName => Rule::MissingTypeName,
        Rule::StrayUserName => Rule::StrayUserName,
        Rule::UnknownOperation => Rule::UnknownOperation,
        Rule::OperationOnOccurrence => Rule::OperationOnOccurrence,
        Rule::RepeatedOperation => Rule::RepeatedOperation,
        Rule::IncompleteStandardCase => Rule::IncompleteStandardCase,
    }
}
has!(Rule: Plain + Clone + Copy + Debug + PartialEq + Eq);

fn body_fields(it: Body) {
    let _: std::sync::Arc<Shape> = it.shape;
    let _: glam::DAffine3 = it.transform;
    let _: Option<jamb_kernel::Appearance> = it.style;
}
has!(Body: Plain + Clone + Debug);

fn shape_fields(it: Shape) {
    let _: std::sync::Arc<jamb_kernel::Mesh> = it.mesh;
    let _: Vec<Option<jamb_kernel::Appearance>> = it.styles;
}
has!(Shape: Plain + Clone + Debug + Default);

fn obstacle_fields(it: Obstacle) {
    let _: Id = it.id;
    let _: &'static str = it.noun;
}
has!(Obstacle: Plain + Clone + Copy + Debug);

fn storey_fields(it: Storey) {
    let _: Id = it.id;
    let _: String = it.name;
    let _: f64 = it.elevation;
}
has!(Storey: Plain + Clone + Debug);

fn change_literal<'a>(
    product: &'a Product,
    frame: glam::DAffine3,
    body: Option<(&'a jamb_kernel::Layout, &'a jamb_kernel::Materials)>,
    symbol: Option<&'a jamb_kernel::Symbol>,
) -> Change<'a> {
    Change { product, frame, body, symbol }
}
has!(Change<'static>: Plain + Clone + Debug);

fn library_type_literal<'a>(
    global_id: String,
    name: &'a str,
    spec: &'a jamb_kernel::Spec,
    layout: &'a jamb_kernel::Layout,
    materials: &'a jamb_kernel::Materials,
    properties: (Option<&'a str>, Option<bool>),
    occurrences: Vec<Occurrence<'a>>,
) -> LibraryType<'a> {
    LibraryType { global_id, name, spec, layout, materials, properties, occurrences }
}
has!(LibraryType<'static>: Plain + Clone + Debug);

fn occurrence_literal<'a>(
    global_id: &'a str,
    mark: Option<&'a str>,
    placement: jamb_kernel::Placement,
    storey: usize,
) -> Occurrence<'a> {
    Occurrence { global_id, mark, placement, storey }
}
has!(Occurrence<'static>: Plain + Clone + Debug);

const _: &[Schema] = {
    use Schema::*;
    &[Ifc2x3, Ifc4, Ifc4x3]
};
const _: &'static [Schema] = Schema::ALL;
const fn schema_name(this: Schema) -> &'static str {
    Schema::name(this)
}
has!(Schema: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Default + Display + FromStr<Err = jamb_kernel::UnknownName>);
const _: fn(&str) -> String = global_id;
const _: fn(
    &str,
    &[LibraryType<'_>],
    &[(&str, f64)],
    Schema,
    &mut dyn std::io::Write,
) -> std::io::Result<()> = write_library;
const _: fn(Id) -> u64 = |same| same;

const _: fn(&Ifc, &Product) -> Result<jamb_kernel::Spec, Fault> = Ifc::spec;
const _: fn(&Ifc, &Product) -> bool = Ifc::has_parameter_sets;
const _: fn(&Ifc, &Product, &str) -> Option<String> = Ifc::label;
const _: fn(&Ifc, &Product, &str) -> Option<bool> = Ifc::flag;
const _: fn(&Ifc) -> Vec<Id> = Ifc::occurrences;
const _: fn(&Ifc) -> Vec<Id> = Ifc::types;
const _: fn(&Ifc, Id) -> Option<Product> = Ifc::product;
const _: fn(&Ifc, &Product) -> Result<glam::DAffine3, Fault> = Ifc::placement;
const _: fn(&Ifc, &Product, &glam::DAffine3) -> Option<f64> = Ifc::forbidden_scale;
const _: fn(&Ifc, &Product) -> jamb_kernel::Materials = Ifc::materials;
const _: fn(&Ifc, &Product) -> Vec<(Rule, String)> = Ifc::breaches;
const _: fn(&Ifc, &Product) -> bool = Ifc::shares_opening;
const _: fn(&Ifc, &Product) -> jamb_kernel::Explicit = Ifc::explicit;
const _: fn(&Ifc, &Product) -> Result<Option<Body>, Fault> = Ifc::body;
const _: fn(&Ifc, &Product) -> Result<Vec<Curve>, Fault> = Ifc::profile;
fn ifc_stored_plan(
    this: &Ifc,
    product: &Product,
    holds: impl Fn(&[Curve]) -> bool,
) -> Result<Vec<Curve>, Fault> {
    Ifc::stored_plan(this, product, holds)
}
const _: fn(&Ifc) -> Vec<Storey> = Ifc::storeys;
const _: fn(&Ifc, Id) -> Option<Id> = Ifc::storey_of;
const _: fn(&Ifc, &Product) -> Option<Id> = Ifc::opening;
const _: fn(&Ifc, &Product) -> Option<Id> = Ifc::host;
const _: fn(&Ifc, &Product) -> Option<String> = Ifc::host_name;
const _: fn(&Ifc, Id) -> String = Ifc::name_of;
const _: fn(&Ifc, Id) -> Vec<Id> = Ifc::openings_in;
const _: fn(&Ifc) -> Vec<Obstacle> = Ifc::obstacles;
const _: fn(&Ifc, Id, bool) -> Result<Option<Body>, Fault> = Ifc::world_body;
const _: fn(&Ifc, Id) -> Option<([glam::DVec3; 2], glam::DVec3)> = Ifc::layer_faces;
const _: fn(&Ifc) -> bool = Ifc::is_rewritable;
fn ifc_rewrite<'a>(
    this: &'a Ifc,
    changes: &[Change<'a>],
    out: &mut dyn std::io::Write,
) -> std::io::Result<()> {
    Ifc::rewrite(this, changes, out)
}
fn ifc_read(bytes: impl AsRef<[u8]> + Send + 'static, tolerance: f64) -> Result<Ifc, ReadError> {
    Ifc::read(bytes, tolerance)
}
const _: fn(&Ifc) -> &str = Ifc::schema;
const _: fn(&Ifc) -> f64 = Ifc::unit;
const _: fn(&Ifc) -> &[String] = Ifc::repairs;
has!(Ifc: Plain + Debug);
