//! The command line.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use jamb::bindings::Limit;
use jamb::kernel::{Apex, Kind, Preference, Thermal};
use jamb::{Detail, Nodes, Symbols, Unit};
use std::path::{Path, PathBuf};

/// A parser for one of jamb's named enums, which lists its values in the help.
macro_rules! choice {
    ($enum:ty) => {
        PossibleValuesParser::new(<$enum>::ALL.iter().map(|value| value.name()))
            .try_map(|name| name.parse::<$enum>())
    };
}

pub(crate) use choice;

/// Doors and windows from IFC parameters: solids, plans, elevations, schedules and checks.
#[derive(Parser)]
#[command(
    name = "jamb",
    version,
    after_help = "Exit status: 0 done, 1 an element failed or a check found an error, 2 nothing was written."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Threads to use [default: all]
    #[arg(long, global = true, value_name = "N", value_parser = thread_count, display_order = 100)]
    pub threads: Option<u16>,
    /// Print only errors
    #[arg(long, short, global = true, display_order = 101)]
    pub quiet: bool,
}

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Write solids as GLB, OBJ, STL, STEP or IFC
    #[command(after_help = "Examples:
  jamb build examples/house.ifc -o house.glb --swings
  jamb build examples/house.ifc -o open.obj --open 0.5 --storey 'Ground floor'
  jamb build examples/house.ifc -o exact.step --source fitted
  jamb build examples/catalogue.csv -o library.ifc --schema IFC2X3
  jamb build examples/catalogue.toml -o types.step")]
    Build(Build),
    /// Write the parameters nearest to each type as a catalogue
    #[command(after_help = "Example:
  jamb fit examples/house.ifc -o types.toml")]
    Fit(Fit),
    /// Draw a plan of each storey as SVG, DXF or PDF
    #[command(after_help = "Examples:
  jamb plan examples/house.ifc -o plan.svg --tags --title
  jamb plan examples/house.ifc -o plans.pdf --paper A4
  jamb plan examples/house.ifc -o ground.dxf --storey 'Ground floor' --no-walls")]
    Plan(Plan),
    /// Draw each type once, as SVG, DXF or PDF
    #[command(after_help = "Examples:
  jamb elevation examples/house.ifc -o types.svg --apex hinge
  jamb elevation examples/house.ifc -o types.pdf --paper Tabloid --output-unit ft
  jamb elevation examples/joinery.toml -o details.dxf --sections")]
    Elevation(Elevation),
    /// List the doors and windows with their measures
    #[command(after_help = "Examples:
  jamb schedule examples/house.ifc --group
  jamb schedule examples/schedule.csv --column Finish=Material
  jamb schedule examples/house.ifc -o doors.xlsx --property Pset_DoorCommon.FireRating
  jamb schedule examples/house.ifc -o doors.pdf --number A-601 --revision B
  jamb schedule examples/house.ifc -o doors.csv --output-unit in")]
    Schedule(Schedule),
    /// List each piece to cut and each pane to order, with totals
    #[command(after_help = "Examples:
  jamb cutlist examples/joinery.toml
  jamb cutlist examples/house.ifc -o cuts.xlsx")]
    Cutlist(Cutlist),
    /// Find broken rules, contradictions, and doors that cannot be used
    #[command(after_help = "Examples:
  jamb check examples/house.ifc --min-clear-width 650mm
  jamb check examples/house.ifc -o house.bcf
  jamb check examples/house.ifc --format json --ignore swing-unknown,stand-in")]
    Check(Check),
    /// Write one HTML file with plans, a schedule, the findings and 3D views
    #[command(after_help = "Example:
  jamb report examples/house.ifc -o house.html")]
    Report(Report),
    /// Flip, resize, move, retype, add or remove doors and windows, and write the changed model
    #[command(after_help = "Examples:
  jamb edit examples/house.ifc -o changed.ifc --only D05 --flip hand --set Width=1010
  jamb edit examples/house.ifc --changes examples/changes.toml --dry-run
  jamb edit examples/house.ifc -o marked.ifc --write marks,quantities,symbols")]
    Edit(crate::edit::Edit),
    /// List the doors and windows that differ between two revisions of a model
    #[command(after_help = "Example:
  jamb diff examples/house.ifc examples/house.ifc --format json")]
    Diff(crate::edit::Diff),
    /// Time tessellation on each back end, beside a plain fill of memory
    #[command(after_help = "Example:
  jamb bench --count 2000")]
    Bench {
        /// How many elements
        #[arg(long, value_name = "N", default_value = "100000", value_parser = clap::value_parser!(u32).range(1..=2_000_000))]
        count: u32,
        /// The format
        #[arg(long, default_value = "table", value_parser = ["table", "json"])]
        format: String,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:
  jamb completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Build {
    /// The file to write; its ending chooses the format
    #[arg(short, long, value_name = "OUT.{glb,obj,stl,step,ifc}")]
    pub output: PathBuf,
    /// How far leaves and sashes are open
    #[arg(long, value_name = "0..1", default_value = "0", value_parser = within(Limit::OPEN))]
    pub open: f64,
    /// Open tilt-and-turn sashes by tilting
    #[arg(long)]
    pub tilt: bool,
    /// Name the parts of explicit bodies too, and give a GLB their `open` animation
    #[arg(long)]
    pub parts: bool,
    /// Lay the plan symbols of doors on the floor of a GLB
    #[arg(long)]
    pub swings: bool,
    /// What the nodes of a GLB stand for; the later, the sooner a viewer has loaded it
    #[arg(long, default_value = "parts", value_parser = choice!(Nodes))]
    pub nodes: Nodes,
    /// Give a GLB or an OBJ texture coordinates in metres, with u along each member
    #[arg(long)]
    pub uv: bool,
    /// `simple` has plain blocks for sections, and for explicit bodies their fits
    #[arg(long, default_value = "full", value_parser = choice!(Detail))]
    pub detail: Detail,
    /// Insist on the map conversion, which a GLB has in its extras if the file has one
    #[arg(long)]
    pub map_coordinates: bool,
    /// The schema of IFC that is written from a catalogue [default: IFC4]
    #[arg(long, value_name = "IFC2X3|IFC4|IFC4X3_ADD2")]
    pub schema: Option<jamb::Schema>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Fit {
    /// The file to write
    #[arg(short, long, value_name = "TYPES.toml")]
    pub output: PathBuf,
    /// Write every element with its mark and place, and not each type once
    #[arg(long)]
    pub entries: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Plan {
    #[command(flatten)]
    pub sheet: Sheet,
    /// How far above the floor the walls are cut; a bare number is metres, or millimetres from 200 up
    #[arg(long, value_name = "LENGTH", default_value = "1.2m", value_parser = building_length(Limit::CUT_HEIGHT))]
    pub cut_height: Length,
    /// Draw the symbols alone, to lay over another drawing
    #[arg(long)]
    pub no_walls: bool,
    /// Tag each element with its label, type mark and size, and name the rooms, as a PDF always does
    #[arg(long)]
    pub tags: bool,
    /// Turn the plans so that most walls are square to the sheet
    #[arg(long, conflicts_with = "map_coordinates")]
    pub square: bool,
    /// How far open the leaves are drawn, such as 30, 45 or 90
    #[arg(long, value_name = "DEGREES", default_value = "90", value_parser = within(Limit::SWING_ANGLE))]
    pub swing_angle: f64,
    /// Draw each swing as a straight line, and not as an arc
    #[arg(long)]
    pub straight_swings: bool,
    /// Draw the clashes that `check` finds, as any option of checks does too
    #[arg(long)]
    pub findings: bool,
    /// Cloud the doors and windows that differ from this older model
    #[arg(long, value_name = "OLD", conflicts_with_all = ["findings", "min_clear_width", "rules", "ignore"])]
    pub against: Option<PathBuf>,
    #[command(flatten)]
    pub checks: Checks,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Elevation {
    #[command(flatten)]
    pub sheet: Sheet,
    /// Where the tip of an opening triangle points
    #[arg(long, default_value = "latch", value_parser = choice!(Apex))]
    pub apex: Apex,
    /// Add a level and an upright section to each, with dimensions, at 1:10 unless a scale is given
    #[arg(long)]
    pub sections: bool,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Schedule {
    /// The format [default: by the output's ending, or else table]
    #[arg(long)]
    pub format: Option<TextFormat>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT.{csv,xlsx,json,txt,pdf}")]
    pub output: Option<PathBuf>,
    /// Merge types of one name, with counts by hand and size
    #[arg(long)]
    pub group: bool,
    /// One more property or quantity to list; can be repeated
    #[arg(long, value_name = "PSET.NAME")]
    pub property: Vec<String>,
    /// The unit of lengths in a table or CSV; JSON is in metres [default: that of --unit, or else mm]
    #[arg(long, value_name = "UNIT", value_parser = choice!(Unit), ignore_case = true)]
    pub output_unit: Option<Unit>,
    #[command(flatten)]
    pub printing: Printing,
    #[command(flatten)]
    pub thermal: Transmittances,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Cutlist {
    /// The format [default: by the output's ending, or else table]
    #[arg(long)]
    pub format: Option<TextFormat>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT.{csv,xlsx,json}")]
    pub output: Option<PathBuf>,
    /// The unit of lengths; JSON is in metres [default: that of --unit, or else mm]
    #[arg(long, value_name = "UNIT", value_parser = choice!(Unit), ignore_case = true)]
    pub output_unit: Option<Unit>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Check {
    /// The format [default: by the output's ending, or else table]
    #[arg(long, value_parser = ["table", "json", "bcf"])]
    pub format: Option<String>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT.{json,bcf,txt}")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub checks: Checks,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Report {
    /// The file to write
    #[arg(short, long, value_name = "OUT.html")]
    pub output: PathBuf,
    #[command(flatten)]
    pub checks: Checks,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args, Clone)]
pub struct Input {
    /// An IFC file (.ifc, .ifczip, .ifcxml) or a catalogue (.toml, .csv, .tsv, .txt, .xlsx); - is standard input
    pub input: PathBuf,
    /// Build from parameters or explicit shapes; auto follows ParameterTakesPrecedence, and fitted also puts the nearest parameters in the place of each body
    #[arg(long, default_value = "auto", value_parser = choice!(Preference))]
    pub source: Preference,
    /// Where plan symbols come from; auto takes the exporter's if it holds a swing
    #[arg(long, default_value = "auto", value_parser = choice!(Symbols))]
    pub symbols: Symbols,
    /// Only this storey
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    pub storey: Option<String>,
    /// Only elements with this GlobalId, label, type mark, mark, name or type name; can be repeated
    #[arg(long, value_name = "GLOBALID|MARK|NAME")]
    pub only: Vec<String>,
    /// Also build the types that have no occurrence, side by side
    #[arg(long)]
    pub types: bool,
    /// How far a chord may stray from its curve; a bare number is millimetres
    #[arg(long, value_name = "LENGTH", default_value = "0.5mm", value_parser = fine_length)]
    pub tolerance: f64,
    /// The unit of bare numbers in a catalogue that names none [default: mm]
    #[arg(long, value_parser = choice!(Unit), ignore_case = true)]
    pub unit: Option<Unit>,
    /// The one sheet of a workbook to read [default: each that has a table]
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// What a table's column holds, such as "Opening=Width", or property or ignore; can be repeated
    #[arg(long, value_name = "HEADER=KEY", value_parser = column)]
    pub column: Vec<(String, String)>,
    /// The kind of the rows of a table that do not state theirs
    #[arg(long, value_parser = choice!(Kind), ignore_case = true)]
    pub kind: Option<Kind>,
    #[arg(skip)]
    pub may_be_replaced: bool,
    #[arg(skip)]
    pub thermal: Thermal,
}

impl Input {
    /// A file that is read as it is, and whole.
    pub fn plain(path: &Path) -> Self {
        Self {
            input: path.into(),
            source: Preference::Auto,
            symbols: Symbols::Auto,
            storey: None,
            only: Vec::new(),
            types: false,
            tolerance: jamb::kernel::DEFAULT_TOLERANCE,
            unit: None,
            sheet: None,
            column: Vec::new(),
            kind: None,
            may_be_replaced: false,
            thermal: Thermal::default(),
        }
    }
}

#[derive(Args)]
pub struct Transmittances {
    /// The U-value of glass in W/(m2 K), for elements that state none
    #[arg(long, value_name = "U", value_parser = within(Limit::UG))]
    pub ug: Option<f64>,
    /// The same for frames
    #[arg(long, value_name = "U", value_parser = within(Limit::UF))]
    pub uf: Option<f64>,
    /// The same for solid leaves and panels
    #[arg(long, value_name = "U", value_parser = within(Limit::UPANEL))]
    pub upanel: Option<f64>,
    /// The same for the edge of the glass, in W/(m K)
    #[arg(long, value_name = "PSI", value_parser = within(Limit::PSI))]
    pub psi: Option<f64>,
}

#[derive(Args)]
pub struct Sheet {
    /// The file to write; its ending chooses the format
    #[arg(short, long, value_name = "OUT.{svg,dxf,pdf}")]
    pub output: PathBuf,
    /// The scale on paper [default: 1:100 for plans, or in a PDF what fits; 1:50 for elevations]
    #[arg(long, value_name = "1:N", value_parser = scale)]
    pub scale: Option<f64>,
    /// Add a title and a scale bar
    #[arg(long)]
    pub title: bool,
    #[command(flatten)]
    pub printing: Printing,
    /// Put plans at the easting and northing of the file's map conversion
    #[arg(long)]
    pub map_coordinates: bool,
    /// A file that renames DXF layers, with lines like: doors = "A-DOOR"
    #[arg(long, value_name = "FILE")]
    pub layers: Option<PathBuf>,
    /// The unit of sizes in tags and dimensions [default: that of --unit, or else mm]
    #[arg(long, value_name = "UNIT", value_parser = choice!(Unit), ignore_case = true)]
    pub output_unit: Option<Unit>,
}

#[derive(Args)]
pub struct Printing {
    /// The paper of a PDF: A4, A3, A2, A1, A0, Letter, Tabloid or ARCH-D [default: A3]
    #[arg(long, value_name = "SIZE")]
    pub paper: Option<jamb::Paper>,
    /// The drawing number of a PDF's first sheet, such as A-101; its last digits count up
    #[arg(long, value_name = "TEXT")]
    pub number: Option<String>,
    /// The revision that a PDF states
    #[arg(long, value_name = "TEXT")]
    pub revision: Option<String>,
    /// The issue date that a PDF states
    #[arg(long, value_name = "TEXT")]
    pub date: Option<String>,
}

#[derive(Args)]
pub struct Checks {
    /// The clear width that every door must have; a bare number is metres, or millimetres from 200 up
    #[arg(long, value_name = "LENGTH", value_parser = building_length(Limit::MIN_CLEAR_WIDTH))]
    pub min_clear_width: Option<Length>,
    /// The rules of a building code: ada, or a file like examples/ada.toml; it can be repeated
    #[arg(long, value_name = "ada|FILE.toml")]
    pub rules: Vec<PathBuf>,
    /// Codes that are not reported
    #[arg(long, value_name = "CODE,...", value_delimiter = ',')]
    pub ignore: Vec<jamb::Code>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum TextFormat {
    Table,
    Csv,
    Json,
    Xlsx,
}

impl TextFormat {
    /// The format that is `given`, or else that of the output's name.
    pub fn chosen(given: Option<Self>, output: Option<&Path>) -> Result<Self, String> {
        let output = output.filter(|path| *path != Path::new("-"));
        match given.map_or_else(|| output.map_or(Ok(Self::Table), Self::of), Ok)? {
            Self::Xlsx if output.is_none() => Err("a workbook needs a file; give -o OUT.xlsx".into()),
            format => Ok(format),
        }
    }

    pub fn of(path: &Path) -> Result<Self, String> {
        let ending = path
            .extension()
            .filter(|ending| *ending != "txt")
            .map_or("table".into(), |ending| ending.to_string_lossy());
        Self::from_str(&ending, true).map_err(|_| {
            format!(
                "{}: the name must end in .csv, .json, .xlsx or .txt, or else give --format",
                path.display()
            )
        })
    }
}

fn column(text: &str) -> Result<(String, String), &'static str> {
    let (heading, key) = text.rsplit_once('=').ok_or("it must be like \"Door No.=Mark\"")?;
    Ok((heading.trim().into(), key.trim().into()))
}

fn admitted(limit: Limit, number: Option<f64>) -> Result<f64, String> {
    limit.admit(number.unwrap_or(f64::NAN)).map_err(|problem| format!("it {problem}"))
}

/// A parser for a plain number, which may have a decimal comma.
fn within(limit: Limit) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| admitted(limit, text.replace(',', ".").parse().ok())
}

fn thread_count(text: &str) -> Result<u16, String> {
    admitted(Limit::THREADS, text.parse::<u16>().ok().map(f64::from)).map(|count| count as u16)
}

fn scale(text: &str) -> Result<f64, String> {
    let denominator = text.strip_prefix("1:").or(text.strip_prefix("1/")).unwrap_or(text);
    admitted(Limit::SCALE, denominator.parse().ok())
}

fn fine_length(text: &str) -> Result<f64, String> {
    let metres = Unit::Millimetre.read(text).ok_or("it must be a length, such as 0.5mm")?;
    admitted(Limit::TOLERANCE, Some(metres))
}

/// A length in a building.
#[derive(Clone, Copy)]
pub struct Length {
    pub metres: f64,
    /// The number and the unit that it is taken to have, if it is given without one.
    pub bare: Option<(f64, Unit)>,
}

/// A parser for a length in a building. Nothing that is meant there is 20 m long, or 200 mm short.
fn building_length(limit: Limit) -> impl Fn(&str) -> Result<Length, String> + Clone {
    move |text| {
        let unit = match text.parse::<f64>() {
            Ok(Limit::LONGEST_BARE..200.0) => return Err("it needs its unit, such as 32in or 90cm".into()),
            Ok(200.0..) => Unit::Millimetre,
            _ => Unit::Metre,
        };
        let metres = unit.read(text).ok_or("it must be a length such as 1.2m, 900mm or 32in")?;
        let bare = text.replace(',', ".").parse().ok().map(|number| (number, unit));
        Ok(Length { metres: admitted(limit, Some(metres))?, bare })
    }
}
