//! What each command does with its model.

use crate::args::{Build, Check, Cutlist, Elevation, Fit, Plan, Report, Schedule, TextFormat};
use crate::drawings::{self, Overlay};
use crate::messages::{Listed, Messages};
use crate::output::deliver;
use crate::{Outcome, edit};
use jamb::kernel::Preference;
use jamb::{BuildOptions, Detail, Format, Model, Nodes, Severity, Unit};
use std::path::Path;

/// Sums up the model. Returns whether every element is sound.
fn finish(model: Model, listed: Listed, messages: &Messages) -> Outcome<bool> {
    messages.summary(&model, listed);
    let is_sound = !model.samples().any(|(element, _)| element.has_failed());
    // Freeing a large model piece by piece takes longer than leaving it to the system.
    std::mem::forget(model);
    Ok(is_sound)
}

impl Build {
    pub fn run(self, messages: &Messages) -> Outcome<bool> {
        let Self { mut input, output, open, tilt, parts, swings, nodes, uv, detail, map_coordinates, schema } =
            self;
        let format = Format::of(&output)?;
        for (is_idle, option) in [
            (open > 0.0 && format == Format::Ifc, "--open"),
            (parts && matches!(format, Format::Ifc | Format::Stl), "--parts"),
            (tilt && (format == Format::Ifc || open == 0.0 && format != Format::Glb), "--tilt"),
            (swings && format != Format::Glb, "--swings"),
            (nodes != Nodes::Parts && format != Format::Glb, "--nodes"),
            (uv && !matches!(format, Format::Glb | Format::Obj), "--uv"),
            (detail != Detail::Full && matches!(format, Format::Ifc | Format::Step), "--detail"),
            (map_coordinates && format != Format::Glb, "--map-coordinates"),
            (schema.is_some() && format != Format::Ifc, "--schema"),
        ] {
            if is_idle {
                messages.note(format_args!("warning: {option} has no effect on a .{format} file"));
            }
        }
        input.may_be_replaced = true;
        let model = input.open(&output, messages)?;
        let mut options = BuildOptions::default().with_open(open).with_tilt(tilt).with_parts(parts);
        options = options.with_swings(swings).with_nodes(nodes).with_uv(uv).with_detail(detail);
        options.schema = schema;
        drawings::needs_map(&model, map_coordinates)?;
        model.save(&output, &options)?;
        if detail == Detail::Simple && !matches!(format, Format::Ifc | Format::Step) {
            messages.unfitted(&model);
        }
        if format == Format::Stl {
            messages.coarse_stl(&model);
        }
        messages.wrote(&output, None);
        finish(model, if swings || parts || open > 0.0 { Listed::All } else { Listed::Reading }, messages)
    }
}

impl Fit {
    pub fn run(self, messages: &Messages) -> Outcome<bool> {
        let Self { mut input, output, entries } = self;
        if !output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")) {
            return Err(format!("{}: the name must end in .toml", output.display()).into());
        }
        if input.source != Preference::Parameters {
            input.source = Preference::Fitted;
        }
        let model = input.open(&output, messages)?;
        deliver(Some(&output), messages, |out| {
            if entries { model.write_entries(out) } else { model.write_catalogue(out) }
        })?;
        finish(model, Listed::Reading, messages)
    }
}

impl Plan {
    pub fn run(self, messages: &Messages) -> Outcome<bool> {
        let Self {
            input,
            sheet,
            cut_height,
            no_walls,
            tags,
            square,
            swing_angle,
            straight_swings,
            findings,
            against,
            checks,
        } = self;
        let (mut options, layers) = sheet.options(&input, messages)?;
        (options.cut_height, options.walls, options.tags, options.square) =
            (input.length("--cut-height", cut_height, messages), !no_walls, tags, square);
        let options = options.with_swing_angle(swing_angle).with_straight_swings(straight_swings);
        let checks = (findings
            || !checks.rules.is_empty()
            || checks.min_clear_width.is_some()
            || !checks.ignore.is_empty())
        .then(|| checks.options(&input, messages))
        .transpose()?;
        let model = input.open(&sheet.output, messages)?;
        let overlay = match (against, checks) {
            (Some(old), _) => {
                Overlay::Changes(edit::since(&old, &input, &model, &sheet.output, messages)?.into())
            }
            (None, Some(checks)) => Overlay::Findings(model.check(&checks)),
            (None, None) => Overlay::Nothing,
        };
        sheet.plans(&model, &overlay, &options, &layers, messages)?;
        finish(model, Listed::All, messages)
    }
}

impl Elevation {
    pub fn run(self, messages: &Messages) -> Outcome<bool> {
        let Self { input, sheet, apex, sections } = self;
        let (mut options, layers) = sheet.options(&input, messages)?;
        (options.apex, options.sections) = (apex, sections);
        let model = input.open(&sheet.output, messages)?;
        sheet.types(&model, &options, &layers, messages)?;
        finish(model, Listed::Reading, messages)
    }
}

impl Schedule {
    pub fn run(self, messages: &Messages) -> Outcome<bool> {
        let Self { mut input, format, output, group, property, output_unit, printing, thermal } = self;
        let path = output.as_deref().unwrap_or(Path::new(""));
        let sheet = printing.options(path, messages);
        let is_pdf = format.is_none() && drawings::is_pdf(path);
        let format = TextFormat::chosen(format, output.as_deref().filter(|_| !is_pdf))?;
        input.thermal.ug = thermal.ug;
        input.thermal.uf = thermal.uf;
        input.thermal.psi = thermal.psi;
        input.thermal.upanel = thermal.upanel;
        let model = input.open(path, messages)?;
        let schedule = model.schedule().with_unit(output_unit.or(input.unit).unwrap_or(Unit::Millimetre));
        let schedule = if group { schedule.grouped() } else { schedule }.with_properties(&property);
        for name in schedule.missing_properties() {
            messages
                .note(format_args!("warning: {}: no door or window has the property {name:?}", model.name()));
        }
        if is_pdf {
            drawings::print(&model, &schedule.sheets(&sheet), path, messages)?;
            return finish(model, Listed::All, messages);
        }
        deliver(output.as_deref(), messages, |out| match format {
            TextFormat::Table => schedule.write_table(out),
            TextFormat::Csv => schedule.write_csv(out),
            TextFormat::Json => schedule.write_json(out),
            TextFormat::Xlsx => schedule.write_xlsx(out),
        })?;
        finish(model, Listed::All, messages)
    }
}

impl Cutlist {
    pub fn run(self, messages: &Messages) -> Outcome<bool> {
        let Self { input, format, output, output_unit } = self;
        let format = TextFormat::chosen(format, output.as_deref())?;
        let model = input.open(output.as_deref().unwrap_or(Path::new("")), messages)?;
        let list = model.cut_list().with_unit(output_unit.or(input.unit).unwrap_or(Unit::Millimetre));
        deliver(output.as_deref(), messages, |out| match format {
            TextFormat::Table => list.write_table(out),
            TextFormat::Csv => list.write_csv(out),
            TextFormat::Json => list.write_json(out),
            TextFormat::Xlsx => list.write_xlsx(out),
        })?;
        messages.left_out(&model, &list);
        finish(model, Listed::Reading, messages)
    }
}

impl Check {
    pub fn run(self, messages: &Messages) -> Outcome<bool> {
        let Self { mut input, format, output, checks } = self;
        let (format, options) = (check_format(format, output.as_deref())?, checks.options(&input, messages)?);
        // A type that nothing uses can break the schema too.
        input.types = true;
        let model = input.open(output.as_deref().unwrap_or(Path::new("")), messages)?;
        let check = model.check(&options);
        deliver(output.as_deref(), messages, |out| match &*format {
            "json" => check.write_json(out),
            "bcf" => check.write_bcf(out),
            _ => check.write_table(out),
        })?;
        check.notes()[model.notes().len()..]
            .iter()
            .for_each(|note| messages.note(format_args!("warning: {}: {note}", model.name())));
        if output.is_some() {
            let [errors, warnings, unknown] =
                [Severity::Error, Severity::Warning, Severity::Unknown].map(|own| check.count(own));
            messages.note(format_args!("errors: {errors}, warnings: {warnings}, unknown: {unknown}"));
        }
        messages.summary(&model, Listed::Nothing);
        Ok(check.count(Severity::Error) == 0)
    }
}

impl Report {
    pub fn run(self, messages: &Messages) -> Outcome<bool> {
        let Self { input, output, checks } = self;
        let options = checks.options(&input, messages)?;
        let model = input.open(&output, messages)?;
        deliver(Some(&output), messages, |out| model.write_report(&options, out))?;
        finish(model, Listed::All, messages)
    }
}

/// The format of findings that is `given`, or else that of the output's name.
fn check_format(given: Option<String>, output: Option<&Path>) -> Result<String, String> {
    let output = output.filter(|path| *path != Path::new("-"));
    let ending = output.and_then(Path::extension).map(|ending| ending.to_string_lossy().to_lowercase());
    match (given.or(ending).as_deref(), output) {
        (Some("bcf"), None) => Err("BCF needs a file; give -o OUT.bcf".into()),
        (Some("bcf" | "bcfzip"), _) => Ok("bcf".into()),
        (None | Some("txt" | "table"), _) => Ok("table".into()),
        (Some("json"), _) => Ok("json".into()),
        (_, path) => Err(format!(
            "{}: the name must end in .json, .bcf or .txt, or else give --format",
            path.unwrap_or(Path::new("")).display()
        )),
    }
}
