//! Every output of a model, by its name.

use super::asked::{Asked, BUILDING, CHECKING, DRAFTING, PRINTING};
use crate::catalogue::not_known;
use crate::{Check, Drawing, Error, ErrorKind, Format, Keys, Model, Schedule};
use std::io::{self, Write};
use std::path::Path;

jamb_kernel::named! {
    /// An output. The ending of a file alone names the usual one that has it.
    Output {
        Glb = "glb",
        Obj = "obj",
        Stl = "stl",
        Step = "step" | "stp",
        Ifc = "ifc",
        ScheduleJson = "schedule.json" | "json",
        ScheduleCsv = "schedule.csv" | "csv",
        ScheduleXlsx = "schedule.xlsx" | "xlsx",
        ScheduleSheets = "schedule.pdf",
        CutListJson = "cutlist.json",
        CutListCsv = "cutlist.csv",
        CutListXlsx = "cutlist.xlsx",
        FindingsJson = "findings.json",
        FindingsBcf = "findings.bcf" | "bcf",
        Report = "report.html" | "html",
        PlanSvg = "plan.svg" | "svg",
        PlanDxf = "plan.dxf" | "dxf",
        PlanSheets = "plans.pdf" | "pdf",
        ElevationsSvg = "elevations.svg",
        ElevationsDxf = "elevations.dxf",
        TypeSheets = "types.pdf",
        Catalogue = "catalogue.toml" | "toml",
        Entries = "entries.toml",
    }
}

/// What an output had to leave out, or why it cannot be written.
type Written = Result<Vec<String>, Error>;

impl Output {
    /// The error lists the names.
    pub fn named(name: &str) -> Result<Self, Error> {
        let names: Vec<_> = Self::ALL.iter().map(|output| output.name()).collect();
        name.parse()
            .map_err(|_| Error::option("format", format_args!("is wrong: {}", not_known(name, &names))))
    }

    /// The one that the ending of a file's name stands for.
    pub fn of_path(path: &Path) -> Result<Self, Error> {
        let mut endings: Vec<_> =
            Self::ALL.iter().filter_map(|output| output.name().rsplit('.').next()).collect();
        endings.sort_unstable();
        endings.dedup();
        let problem = format!("the name must end in one of .{}", endings.join(", ."));
        crate::save::ending(path).parse().map_err(|_| Error::usage(path.display(), problem))
    }

    /// The names of its options.
    pub fn options(self) -> &'static [&'static [&'static str]] {
        use Output::*;
        match self {
            Glb | Obj | Stl | Step | Ifc => &[BUILDING],
            ScheduleJson => &[&["group", "properties"]],
            ScheduleCsv => &[&["unit", "group", "properties"]],
            ScheduleXlsx => &[&["unit", "group", "properties"], CHECKING],
            ScheduleSheets => &[&["unit", "group", "properties"], PRINTING],
            CutListCsv | CutListXlsx => &[&["unit"]],
            FindingsJson | FindingsBcf | Report => &[CHECKING],
            PlanSvg | PlanDxf => &[DRAFTING, CHECKING, &["storey"]],
            PlanSheets => &[DRAFTING, CHECKING, PRINTING],
            ElevationsSvg | ElevationsDxf => &[DRAFTING],
            TypeSheets => &[DRAFTING, PRINTING],
            CutListJson | Catalogue | Entries => &[],
        }
    }

    /// Writes it, and gives the warnings of what had to be left out.
    pub fn write(self, model: &Model, options: &Keys, out: &mut dyn Write) -> Written {
        use Output::*;
        let asked = Asked::new(options, self.options(), model.options.wording)?;
        let properties = asked.texts("properties")?;
        let no_warnings = |()| Vec::new();
        let written = match self {
            Step => model.write(Format::Step, &asked.building()?, out).map(no_warnings),
            Ifc => model.write(Format::Ifc, &asked.building()?, out).map(no_warnings),
            ScheduleXlsx => schedule(model, &asked, &properties)?
                .with_checks(&asked.checking()?)
                .write_xlsx(out)
                .map(no_warnings),
            ScheduleSheets => schedule(model, &asked, &properties)?.sheets(&asked.printing()?).write_pdf(out),
            CutListXlsx => model.cut_list().with_unit(asked.unit()?).write_xlsx(out).map(no_warnings),
            FindingsBcf => model.check(&asked.checking()?).write_bcf(out).map(no_warnings),
            Report => model.write_report(&asked.checking()?, out).map(no_warnings),
            PlanSheets => match findings(model, &asked)? {
                Some(check) => check.plan_sheets(&asked.printing()?).write_pdf(out),
                None => model.plan_sheets(&asked.printing()?).write_pdf(out),
            },
            TypeSheets => model.type_sheets(&asked.printing()?).write_pdf(out),
            _ => return self.write_light(model, options, out),
        };
        written.map_err(unwritten)
    }

    /// As [`write`](Self::write), for the outputs whose code is small. A web page need not load the others.
    pub fn write_light(self, model: &Model, options: &Keys, out: &mut dyn Write) -> Written {
        use Output::*;
        let asked = Asked::new(options, self.options(), model.options.wording)?;
        let properties = asked.texts("properties")?;
        let mut warnings = Vec::new();
        let written = match self {
            Glb => model.write_mesh(Format::Glb, &asked.building()?, out),
            Obj => model.write_mesh(Format::Obj, &asked.building()?, out),
            Stl => model.write_mesh(Format::Stl, &asked.building()?, out),
            ScheduleJson => schedule(model, &asked, &properties)?.write_json(out),
            ScheduleCsv => schedule(model, &asked, &properties)?.write_csv(out),
            CutListJson => model.cut_list().write_json(out),
            CutListCsv => model.cut_list().with_unit(asked.unit()?).write_csv(out),
            FindingsJson => model.check(&asked.checking()?).write_json(out),
            Catalogue => model.write_catalogue(out),
            Entries => model.write_entries(out),
            PlanSvg | PlanDxf | ElevationsSvg | ElevationsDxf => {
                let drawing = one_of(drawn(model, matches!(self, PlanSvg | PlanDxf), &asked)?, &asked)?;
                warnings.clone_from(&drawing.warnings);
                match self {
                    PlanSvg | ElevationsSvg => out.write_all(drawing.to_svg().as_bytes()),
                    _ => drawing.write_dxf(&asked.layers()?, out),
                }
            }
            _ => {
                return Err(Error::new(
                    ErrorKind::Usage,
                    format_args!("{self} is not written by this module"),
                ));
            }
        };
        written.map(|()| warnings).map_err(unwritten)
    }
}

/// What the model cannot give is its own error, and what the sink refuses is the system's.
pub(super) fn unwritten(error: io::Error) -> Error {
    let kind = error.kind();
    match error.downcast::<Error>() {
        Ok(own) => own,
        Err(other) => Error::new(
            if kind == io::ErrorKind::Other { ErrorKind::Usage } else { ErrorKind::Io(kind) },
            other,
        ),
    }
}

fn schedule<'a>(
    model: &'a Model,
    asked: &Asked<'_>,
    properties: &'a [String],
) -> Result<Schedule<'a>, Error> {
    let schedule = model.schedule().with_unit(asked.unit()?).with_properties(properties);
    Ok(if asked.flag("group")? == Some(true) { schedule.grouped() } else { schedule })
}

/// The findings that plans are to show. Any option of checks asks for them too.
fn findings<'a>(model: &'a Model, asked: &Asked<'_>) -> Result<Option<Check<'a>>, Error> {
    let is_wanted = asked.flag("findings")? == Some(true) || asked.has_any(CHECKING);
    is_wanted.then(|| Ok(model.check(&asked.checking()?))).transpose()
}

fn drawn(model: &Model, plans: bool, asked: &Asked<'_>) -> Result<Vec<Drawing>, Error> {
    let options = asked.drafting()?;
    if options.map_coordinates && !model.is_on_a_map() {
        let key = model.options.wording.name("map_coordinates");
        return Err(Error::new(ErrorKind::Usage, format_args!("{} has no map conversion", model.name()))
            .with_key(Some(key)));
    } else if !plans {
        return Ok(vec![model.elevations(&options)]);
    }
    Ok(findings(model, asked)?.map_or_else(|| model.plans(&options), |check| check.plans(&options)))
}

/// The only drawing, or the plan of the storey that is asked for.
fn one_of(mut drawings: Vec<Drawing>, asked: &Asked<'_>) -> Result<Drawing, Error> {
    let names: Vec<String> = drawings.iter().map(|drawing| drawing.name.clone()).collect();
    if let Some(wanted) = asked.text("storey")? {
        drawings.retain(|drawing| drawing.name.trim().to_lowercase() == wanted.trim().to_lowercase());
    }
    match (drawings.pop(), drawings.is_empty()) {
        (Some(drawing), true) => Ok(drawing),
        _ if names.is_empty() => Err(Error::new(ErrorKind::Usage, "there is nothing to draw in a plan")),
        _ => Err(Error::option(
            "storey",
            format_args!("must name one of the {} storeys: {names:?}", names.len()),
        )),
    }
}

/// The plans, or else the one sheet of elevations, as a JSON list with the `name`, `svg` and `dxf` of each.
pub fn drawings(model: &Model, plans: bool, options: &Keys) -> Result<String, Error> {
    let known: &[&[&str]] = if plans { &[DRAFTING, CHECKING] } else { &[DRAFTING] };
    let asked = Asked::new(options, known, model.options.wording)?;
    in_both_formats(&drawn(model, plans, &asked)?, &asked)
}

/// A JSON list with the `name`, `svg` and `dxf` of each.
pub(super) fn in_both_formats(drawings: &[Drawing], asked: &Asked<'_>) -> Result<String, Error> {
    let layers = asked.layers()?;
    let formats = |drawing: &Drawing| {
        let mut dxf = Vec::new();
        drawing.write_dxf(&layers, &mut dxf).map_err(unwritten)?;
        Ok(
            serde_json::json!({"name": drawing.name, "svg": drawing.to_svg(), "dxf": String::from_utf8_lossy(&dxf)}),
        )
    };
    let all: Result<serde_json::Value, Error> = drawings.iter().map(formats).collect();
    Ok(all?.to_string())
}

/// Whether the output is the model's own IFC file with more in it.
pub fn is_rewrite(model: &Model, output: Output) -> bool {
    output == Output::Ifc && model.building.ifc.is_some()
}

/// Fails if `output` is the file `input`. Only a rewrite may take the place of that.
pub fn refuse_to_replace(input: &Path, output: &Path, is_rewrite: bool) -> Result<(), Error> {
    let is_input =
        output.canonicalize().is_ok_and(|output| input.canonicalize().is_ok_and(|input| input == output));
    match is_input && !(is_rewrite && crate::save::ending(output) == "ifc") {
        true => Err(Error::usage(output.display(), "the output would replace the input")),
        false => Ok(()),
    }
}
