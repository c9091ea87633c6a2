//! The public items of `jamb` that the first release did not have.

use super::*;
use jamb::*;

fn room_fields(it: Room) {
    let _: &String = &it.global_id;
    let _: &Option<String> = &it.number;
    let _: &Option<String> = &it.name;
}
has!(Room: Plain + Clone + Debug + PartialEq + Eq + Display);
#[cfg(feature = "serde")]
has!(Room: serde::Serialize);

const _: fn(&str, &[u8]) -> Result<jamb_profiles::Section, Error> = section_from_dxf;

const _: fn(&Check<'static>, &mut dyn std::io::Write) -> std::io::Result<()> = Check::write_bcf;
fn check_notes<'s, 'a>(this: &'s Check<'a>) -> &'s [String] {
    Check::notes(this)
}
const _: fn(&Check<'static>, &DrawingOptions) -> Vec<jamb_export::Drawing> = Check::plans;
const _: fn(&Check<'static>, &DrawingOptions) -> Sheets = Check::plan_sheets;

fn check_options_fields(it: CheckOptions) {
    let _: &Option<f64> = &it.min_clear_width;
    let _: &Vec<Code> = &it.ignore;
    let _: &Rules = &it.rules;
}
const _: fn(CheckOptions, f64) -> CheckOptions = CheckOptions::with_min_clear_width;
fn check_options_with_ignore(this: CheckOptions, ignore: impl IntoIterator<Item = Code>) -> CheckOptions {
    CheckOptions::with_ignore(this, ignore)
}
const _: fn(CheckOptions, Rules) -> CheckOptions = CheckOptions::with_rules;

const _: fn() -> Rules = Rules::ada;
const _: fn(&str, &str) -> Result<Rules, Error> = Rules::from_toml;
fn rules_open(path: impl AsRef<std::path::Path>) -> Result<Rules, Error> {
    Rules::open(path)
}
const _: fn(Rules, Rules) -> Rules = Rules::and;
has!(Rules: Plain + Clone + Debug + Default + PartialEq);

fn cut_list_with_unit<'a>(this: CutList<'a>, unit: Unit) -> CutList<'a> {
    CutList::with_unit(this, unit)
}
fn cut_list_left_out<'s, 'a>(this: &'s CutList<'a>) -> impl Iterator<Item = (&'a Element, &'s str)> {
    CutList::left_out(this)
}
fn cut_list_write_json<'a>(this: &CutList<'a>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    CutList::write_json(this, out)
}
fn cut_list_write_csv<'a>(this: &CutList<'a>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    CutList::write_csv(this, out)
}
fn cut_list_write_xlsx<'a>(this: &CutList<'a>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    CutList::write_xlsx(this, out)
}
fn cut_list_write_table<'a>(this: &CutList<'a>, out: &mut dyn std::io::Write) -> std::io::Result<()> {
    CutList::write_table(this, out)
}
has!(CutList<'static>: Plain + Clone + Debug);

fn measures_fields(it: Measures) {
    let _: &jamb_recognition::Fact<f64> = &it.width;
    let _: &jamb_recognition::Fact<f64> = &it.height;
    let _: &jamb_recognition::Fact<Vec<f64>> = &it.leaf_widths;
    let _: &jamb_recognition::Fact<f64> = &it.clear_width;
    let _: &jamb_recognition::Fact<f64> = &it.clear_height;
    let _: &jamb_recognition::Fact<f64> = &it.outline_area;
    let _: &jamb_recognition::Fact<f64> = &it.glass_area;
    let _: &jamb_recognition::Fact<f64> = &it.frame_area;
    let _: &jamb_recognition::Fact<Vec<(jamb_kernel::Role, f64)>> = &it.volumes;
    let _: &jamb_recognition::Fact<Vec<jamb_kernel::Pane>> = &it.panes;
    let _: &jamb_recognition::Fact<f64> = &it.u_value_calculated;
}
const _: fn(&Measures) -> jamb_recognition::Fact<f64> = Measures::glazed_fraction;
has!(Measures: Plain + Clone + Debug + PartialEq);
#[cfg(feature = "serde")]
has!(Measures: serde::Serialize);

const _: fn(&Sheets) -> usize = Sheets::count;
const _: fn(&Sheets, &mut dyn std::io::Write) -> std::io::Result<Vec<String>> = Sheets::write_pdf;
has!(Sheets: Plain + Clone + Debug);

const _: fn(&Element) -> &[Finding] = Element::reading_findings;
const _: fn(&Element) -> &Measures = Element::quantities;
const _: fn(&Element, f64) -> Option<(jamb_kernel::Mesh, Vec<jamb_kernel::Appearance>)> = Element::parts;
const _: fn(&Element) -> Vec<jamb_kernel::Joint> = Element::joints;
const _: fn(&Element) -> Result<&jamb_recognition::Fit, jamb_recognition::Misfit> = Element::fit;
const _: fn(&Element) -> Option<f64> = Element::deviation;

const _: &[Code] = {
    use Code::*;
    &[
        HingeOnHandleSide,
        NotFitted,
        Assumed,
        NoEffect,
        WrongStorey,
        DisplacedFromOpening,
        InvalidPlacement,
        IgnoredValue,
        ImplausibleValue,
        VoidNotCut,
        ThicknessWithoutDepth,
        WrongType,
        NoHinges,
        SwingHitsObstacle,
        DoorwayBlocked,
        DuplicateElement,
        NoOpening,
        NoRoomToManoeuvre,
        ThresholdTooHigh,
        SillOutOfRange,
        TooLittleGlass,
        RuleNotTested,
    ]
};
#[cfg(feature = "serde")]
has!(Code: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Finding: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Severity: serde::Serialize + serde::de::DeserializeOwned);

use jamb::Basis as _;
use jamb::Fact as _;
use jamb::Fit as _;
use jamb::Highlight as _;
use jamb::Misfit as _;

#[cfg(feature = "serde")]
has!(Unit: serde::Serialize + serde::de::DeserializeOwned);

fn marks_fields(it: Marks) {
    let _: &String = &it.label;
    let _: &String = &it.type_mark;
    let _: &Option<Room> = &it.from_room;
    let _: &Option<Room> = &it.to_room;
    let _: &jamb_recognition::Fact<f64> = &it.sill_height;
}
has!(Marks: Plain + Clone + Debug);

const _: fn(&Model) -> CutList<'_> = Model::cut_list;
const _: fn(&Model, &DrawingOptions) -> Sheets = Model::plan_sheets;
const _: fn(&Model, &DrawingOptions) -> Sheets = Model::type_sheets;
const _: fn(&Model) -> bool = Model::is_on_a_map;
const _: fn(&Model, &mut dyn std::io::Write) -> std::io::Result<()> = Model::write_catalogue;
fn model_marks<'s>(this: &'s Model, element: &Element) -> Option<&'s Marks> {
    Model::marks(this, element)
}

fn build_options_fields(it: BuildOptions) {
    let _: &f64 = &it.open;
    let _: &bool = &it.swings;
    let _: &Option<jamb_ifc::Schema> = &it.schema;
    let _: &bool = &it.parts;
    let _: &bool = &it.tilt;
}
const _: fn(BuildOptions, f64) -> BuildOptions = BuildOptions::with_open;
const _: fn(BuildOptions, bool) -> BuildOptions = BuildOptions::with_swings;
const _: fn(BuildOptions, jamb_ifc::Schema) -> BuildOptions = BuildOptions::with_schema;
const _: fn(BuildOptions, bool) -> BuildOptions = BuildOptions::with_parts;
const _: fn(BuildOptions, bool) -> BuildOptions = BuildOptions::with_tilt;

fn drawing_options_fields(it: DrawingOptions) {
    let _: &Option<f64> = &it.scale;
    let _: &f64 = &it.cut_height;
    let _: &bool = &it.walls;
    let _: &bool = &it.tags;
    let _: &bool = &it.title;
    let _: &jamb_kernel::Apex = &it.apex;
    let _: &Unit = &it.unit;
    let _: &bool = &it.sections;
    let _: &Paper = &it.paper;
    let _: &bool = &it.square;
    let _: &bool = &it.map_coordinates;
}
const _: fn(DrawingOptions, f64) -> DrawingOptions = DrawingOptions::with_scale;
const _: fn(DrawingOptions, f64) -> DrawingOptions = DrawingOptions::with_cut_height;
const _: fn(DrawingOptions, bool) -> DrawingOptions = DrawingOptions::with_walls;
const _: fn(DrawingOptions, bool) -> DrawingOptions = DrawingOptions::with_tags;
const _: fn(DrawingOptions, bool) -> DrawingOptions = DrawingOptions::with_title;
const _: fn(DrawingOptions, jamb_kernel::Apex) -> DrawingOptions = DrawingOptions::with_apex;
const _: fn(DrawingOptions, Unit) -> DrawingOptions = DrawingOptions::with_unit;
const _: fn(DrawingOptions, bool) -> DrawingOptions = DrawingOptions::with_sections;
const _: fn(DrawingOptions, Paper) -> DrawingOptions = DrawingOptions::with_paper;
const _: fn(DrawingOptions, bool) -> DrawingOptions = DrawingOptions::with_square;
const _: fn(DrawingOptions, bool) -> DrawingOptions = DrawingOptions::with_map_coordinates;

fn options_fields(it: Options) {
    let _: &jamb_kernel::Preference = &it.source;
    let _: &Symbols = &it.symbols;
    let _: &f64 = &it.tolerance;
    let _: &bool = &it.types;
    let _: &Option<String> = &it.storey;
    let _: &Vec<String> = &it.only;
    let _: &Option<Unit> = &it.unit;
    let _: &Option<String> = &it.sheet;
    let _: &Vec<(String, String)> = &it.columns;
    let _: &Option<jamb_kernel::Kind> = &it.kind;
    let _: &Option<Progress> = &it.progress;
    let _: &Option<std::path::PathBuf> = &it.folder;
    let _: &Vec<(String, std::sync::Arc<[u8]>)> = &it.files;
    let _: &jamb_kernel::Thermal = &it.thermal;
}
const _: fn(Options, jamb_kernel::Preference) -> Options = Options::with_source;
const _: fn(Options, Symbols) -> Options = Options::with_symbols;
const _: fn(Options, f64) -> Options = Options::with_tolerance;
const _: fn(Options, bool) -> Options = Options::with_types;
fn options_with_storey(this: Options, storey: impl Into<String>) -> Options {
    Options::with_storey(this, storey)
}
fn options_with_only(this: Options, only: impl IntoIterator<Item = impl Into<String>>) -> Options {
    Options::with_only(this, only)
}
const _: fn(Options, Unit) -> Options = Options::with_unit;
fn options_with_sheet(this: Options, sheet: impl Into<String>) -> Options {
    Options::with_sheet(this, sheet)
}
fn options_with_columns(
    this: Options,
    columns: impl IntoIterator<Item = (impl Into<String>, impl Into<String>)>,
) -> Options {
    Options::with_columns(this, columns)
}
const _: fn(Options, jamb_kernel::Kind) -> Options = Options::with_kind;
const _: fn(Options, Progress) -> Options = Options::with_progress;
fn options_with_folder(this: Options, folder: impl Into<std::path::PathBuf>) -> Options {
    Options::with_folder(this, folder)
}
fn options_with_file(
    this: Options,
    name: impl Into<String>,
    bytes: impl Into<std::sync::Arc<[u8]>>,
) -> Options {
    Options::with_file(this, name, bytes)
}
const _: fn(Options, jamb_kernel::Thermal) -> Options = Options::with_thermal;

const _: &[Paper] = {
    use Paper::*;
    &[A4, A3, A2, A1, A0, Letter, Tabloid, ArchD]
};
const _: &'static [Paper] = Paper::ALL;
const fn paper_name(this: Paper) -> &'static str {
    Paper::name(this)
}
has!(Paper: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Default + Display + FromStr);
#[cfg(feature = "serde")]
has!(Paper: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Symbols: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Format: serde::Serialize + serde::de::DeserializeOwned);

fn call_abandon_saves<T>(end: impl FnOnce() -> T) -> T {
    abandon_saves(end)
}

const _: fn(&Schedule<'static>, &mut dyn std::io::Write) -> std::io::Result<()> = Schedule::write_xlsx;
fn schedule_with_properties<'a>(this: Schedule<'a>, properties: &'a [String]) -> Schedule<'a> {
    Schedule::with_properties(this, properties)
}
fn schedule_missing_properties<'s, 'a>(this: &'s Schedule<'a>) -> impl Iterator<Item = &'a str> + use<'a> {
    Schedule::missing_properties(this)
}
