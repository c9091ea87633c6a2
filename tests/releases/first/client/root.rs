//! Every public item of `jamb` 0.1.0.

use super::*;
use jamb::*;

fn check_findings<'a, 's>(this: &'s Check<'a>) -> impl Iterator<Item = (&'a Element, &'s Finding)> {
    Check::findings(this)
}
fn check_count<'a>(this: &Check<'a>, severity: Severity) -> usize {
    Check::count(this, severity)
}
fn check_passed<'a>(this: &Check<'a>) -> usize {
    Check::passed(this)
}
fn check_write_json<'a>(this: &Check<'a>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    Check::write_json(this, out)
}
fn check_write_table<'a>(this: &Check<'a>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    Check::write_table(this, out)
}
has!(Check<'static>: Send + Sync + Unpin + Clone + Debug);

fn check_options_fields(it: CheckOptions) {
    let _: Option<f64> = it.min_clear_width;
    let _: Vec<Code> = it.ignore;
}
has!(CheckOptions: Plain + Clone + Debug + Default);

const _: fn(&Element) -> &str = Element::global_id;
const _: fn(&Element) -> Option<u64> = Element::id;
const _: fn(&Element) -> jamb_kernel::Kind = Element::kind;
const _: fn(&Element) -> Option<&str> = Element::name;
const _: fn(&Element) -> Option<&str> = Element::type_name;
const _: fn(&Element) -> Option<&str> = Element::storey;
const _: fn(&Element) -> bool = Element::is_type;
const _: fn(&Element) -> jamb_kernel::Operation = Element::operation;
const _: fn(&Element) -> jamb_kernel::Source = Element::source;
const _: fn(&Element) -> &str = Element::reason;
const _: fn(&Element) -> Vec<Finding> = Element::findings;
const _: fn(&Element) -> bool = Element::has_failed;
const _: fn(&Element) -> Option<&jamb_kernel::Spec> = Element::spec;
const _: fn(&Element) -> Option<&jamb_kernel::Layout> = Element::layout;
const _: fn(&Element) -> Option<jamb_kernel::Placement> = Element::placement;
const _: fn(&Element) -> Option<(&jamb_kernel::Mesh, glam::DAffine3)> = Element::shape;
const _: fn(&Element, f64) -> Option<jamb_kernel::Mesh> = Element::mesh;
const _: fn(&Element) -> Vec<jamb_kernel::Appearance> = Element::appearances;
const _: fn(&Element) -> Vec<glam::DVec3> = Element::profile;
const _: fn(&Element) -> jamb_kernel::Symbol = Element::plan;
const _: fn(&Element, jamb_kernel::Apex) -> jamb_kernel::Symbol = Element::elevation;
const _: fn(&Element) -> Option<String> = Element::mark;
const _: fn(&Element) -> [Option<f64>; 2] = Element::size;
const _: fn(&Element) -> Option<jamb_kernel::Hand> = Element::hand;
has!(Element: Plain + Clone + Debug + Display);

const _: fn(&Error) -> ErrorKind = Error::kind;
has!(Error: Plain + Clone + Debug + PartialEq + Eq + std::error::Error + Display);

fn error_kind_variants(it: ErrorKind) -> ErrorKind {
    match it {
        ErrorKind::Io(a) => {
            let _: &std::io::ErrorKind = &a;
            ErrorKind::Io(a)
        }
        ErrorKind::Input => ErrorKind::Input,
        ErrorKind::Usage => ErrorKind::Usage,
        other => other,
    }
}
has!(ErrorKind: Plain + Clone + Copy + Debug + PartialEq + Eq);

const _: &[Code] = {
    use Code::*;
    &[
        Broken,
        Unbuildable,
        UnusableParameters,
        StandIn,
        NoGeometry,
        LiningMoved,
        PanelShares,
        TransomAsShare,
        BarOffsetAsLength,
        NoRebate,
        SparePanels,
        UnknownHand,
        NoHandle,
        ScaledMap,
        ArcContradictsOperation,
        NoSymbol,
        WrongUnit,
        DepthWithoutThickness,
        UnpairedValues,
        SecondWithoutFirst,
        MissingTypeName,
        StrayUserName,
        OperationOnOccurrence,
        RepeatedOperation,
        PanelsContradictType,
        DuplicateId,
        BadProfile,
        IncompleteStandardCase,
        UnknownOperation,
        ParametersDiffer,
        SizeSwapped,
        SizeDiffersFromOpening,
        OutsideWall,
        SwingHitsWall,
        SwingsCollide,
        SwingUnknown,
        TooNarrow,
        ClearWidthUnknown,
    ]
};
const _: &'static [Code] = Code::ALL;
const fn code_name(this: Code) -> &'static str {
    Code::name(this)
}
const fn code_severity(this: Code) -> Severity {
    Code::severity(this)
}
const fn code_mend(this: Code) -> &'static str {
    Code::mend(this)
}
has!(Code: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = jamb_kernel::UnknownName>);

fn finding_fields(it: Finding) {
    let _: Code = it.code;
    let _: String = it.message;
}
has!(Finding: Plain + Clone + Debug + PartialEq + Eq + Display);

const _: &[Severity] = {
    use Severity::*;
    &[Unknown, Warning, Error]
};
const _: &'static [Severity] = Severity::ALL;
const fn severity_name(this: Severity) -> &'static str {
    Severity::name(this)
}
has!(Severity: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = jamb_kernel::UnknownName>);
const _: fn(jamb::Drawing) -> jamb_export::Drawing = |same| same;
const _: fn(jamb::Figure) -> jamb_export::Figure = |same| same;
const _: fn(jamb::Label) -> jamb_export::Label = |same| same;
const _: fn(jamb::Layers) -> jamb_export::Layers = |same| same;
const _: fn(jamb::Schema) -> jamb_ifc::Schema = |same| same;
use jamb::kernel as _;

const _: &[Unit] = {
    use Unit::*;
    &[Millimetre, Centimetre, Metre, Inch, Foot]
};
const _: &'static [Unit] = Unit::ALL;
const fn unit_name(this: Unit) -> &'static str {
    Unit::name(this)
}
const fn unit_metres(this: Unit) -> f64 {
    Unit::metres(this)
}
const _: fn(Unit, &str) -> Option<f64> = Unit::read;
has!(Unit: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = jamb_kernel::UnknownName>);

const _: for<'s> fn(&'s Model, &CheckOptions) -> Check<'s> = Model::check;
const _: fn(&Model, &DrawingOptions) -> jamb_export::Drawing = Model::elevations;
const _: fn(&Model, &DrawingOptions) -> Vec<jamb_export::Drawing> = Model::plans;
fn model_open(path: impl AsRef<std::path::Path>, options: &Options) -> Result<Model, Error> {
    Model::open(path, options)
}
fn model_from_bytes(
    name: &str,
    bytes: impl AsRef<[u8]> + Send + 'static,
    options: &Options,
) -> Result<Model, Error> {
    Model::from_bytes(name, bytes, options)
}
const _: fn(&Model) -> &str = Model::name;
const _: fn(&Model) -> &[Element] = Model::elements;
const _: fn(&Model) -> Model = Model::types;
fn model_filtered(this: &Model, keep: impl FnMut(&Element) -> bool) -> Model {
    Model::filtered(this, keep)
}
const _: fn(&Model) -> &[String] = Model::notes;
const _: fn(&Model, Format, &BuildOptions, &mut dyn std::io::Write) -> std::io::Result<()> = Model::write;
fn model_save(this: &Model, path: impl AsRef<std::path::Path>, options: &BuildOptions) -> Result<(), Error> {
    Model::save(this, path, options)
}
const _: fn(&Model, &CheckOptions, &mut dyn std::io::Write) -> std::io::Result<()> = Model::write_report;
const _: fn(&Model) -> Schedule<'_> = Model::schedule;
has!(Model: Send + Sync + Unpin + Clone + Debug);

fn build_options_fields(it: BuildOptions) {
    let _: f64 = it.open;
    let _: bool = it.swings;
    let _: Option<jamb_ifc::Schema> = it.schema;
}
has!(BuildOptions: Plain + Clone + Debug + Default);

fn drawing_options_fields(it: DrawingOptions) {
    let _: Option<f64> = it.scale;
    let _: f64 = it.cut_height;
    let _: bool = it.walls;
    let _: bool = it.tags;
    let _: bool = it.title;
    let _: jamb_kernel::Apex = it.apex;
    let _: Unit = it.unit;
}
has!(DrawingOptions: Plain + Clone + Debug + Default);

fn options_fields(it: Options) {
    let _: jamb_kernel::Preference = it.source;
    let _: Symbols = it.symbols;
    let _: f64 = it.tolerance;
    let _: bool = it.types;
    let _: Option<String> = it.storey;
    let _: Vec<String> = it.only;
    let _: Option<Unit> = it.unit;
    let _: Option<Progress> = it.progress;
}
has!(Options: Send + Sync + Unpin + Clone + Debug + Default);

fn progress_new(report: impl Fn(usize, usize) + Send + Sync + 'static) -> Progress {
    Progress::new(report)
}
has!(Progress: Send + Sync + Unpin + Clone + Debug);

const _: &[Symbols] = {
    use Symbols::*;
    &[Auto, Generated, Stored]
};
const _: &'static [Symbols] = Symbols::ALL;
const fn symbols_name(this: Symbols) -> &'static str {
    Symbols::name(this)
}
has!(Symbols: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Default + Display + FromStr<Err = jamb_kernel::UnknownName>);

const _: &[Format] = {
    use Format::*;
    &[Glb, Obj, Stl, Step, Ifc]
};
const _: &'static [Format] = Format::ALL;
const fn format_name(this: Format) -> &'static str {
    Format::name(this)
}
const _: fn(&std::path::Path) -> Result<Format, Error> = Format::of;
has!(Format: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = jamb_kernel::UnknownName>);
fn call_save(
    path: &std::path::Path,
    write: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<()>,
) -> Result<(), Error> {
    save(path, write)
}
const _: fn(
    &[jamb_export::Drawing],
    &std::path::Path,
    &jamb_export::Layers,
) -> Result<Vec<std::path::PathBuf>, Error> = save_drawings;

fn schedule_with_unit(this: Schedule<'_>, unit: Unit) -> Schedule<'_> {
    Schedule::with_unit(this, unit)
}
fn schedule_grouped(this: Schedule<'_>) -> Schedule<'_> {
    Schedule::grouped(this)
}
fn schedule_write_json(this: &Schedule<'_>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    Schedule::write_json(this, out)
}
fn schedule_write_csv(this: &Schedule<'_>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    Schedule::write_csv(this, out)
}
fn schedule_write_table(this: &Schedule<'_>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    Schedule::write_table(this, out)
}
has!(Schedule<'static>: Send + Sync + Unpin + Clone + Copy + Debug);
