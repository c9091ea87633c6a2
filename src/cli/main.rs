//! The `jamb` command.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod allocator;
mod args;
mod bench;
mod drawings;
mod edit;
mod layers;
mod mapping;
mod messages;
#[cfg(unix)]
mod signals;
mod wording;
mod workload;

use args::{Arguments, Checks, Command, Input, Length, TextFormat};
use clap::{CommandFactory, Parser};
use drawings::Overlay;
use jamb::kernel::Preference;
use jamb::{BuildOptions, CheckOptions, Detail, Format, Model, Nodes, Options, Severity, Unit};
use messages::{Listed, Messages};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::process::ExitCode;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    allocator::tune();
    let arguments = Arguments::parse();
    let messages = Messages::new(arguments.quiet);
    // A system that has no thread or pipe to spare can still do the work.
    #[cfg(unix)]
    let _ = signals::watch();
    let outcome = run(arguments, &messages);
    match mapping::verify().map_err(Into::into).and(outcome) {
        Ok(sound) => ExitCode::from(u8::from(!sound)),
        Err(error) => {
            messages.error(error);
            ExitCode::from(2)
        }
    }
}

/// Returns whether every element is sound.
fn run(arguments: Arguments, messages: &Messages) -> Outcome<bool> {
    // With this thread as one of the pool, no step of a short run waits for another to wake.
    let threads = arguments.threads.map_or(0, usize::from);
    rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;
    let listed = match arguments.command {
        Command::Build { swings: false, parts: false, open: 0.0, .. }
        | Command::Fit { .. }
        | Command::Cutlist { .. }
        | Command::Elevation { .. } => Listed::Reading,
        _ => Listed::All,
    };
    let model = match arguments.command {
        Command::Build {
            mut input,
            output,
            open,
            tilt,
            parts,
            swings,
            nodes,
            uv,
            detail,
            map_coordinates,
            schema,
        } => {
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
            model
        }
        Command::Fit { mut input, output, entries } => {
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
            model
        }
        Command::Plan {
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
        } => {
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
            model
        }
        Command::Elevation { input, sheet, apex, sections } => {
            let (mut options, layers) = sheet.options(&input, messages)?;
            (options.apex, options.sections) = (apex, sections);
            let model = input.open(&sheet.output, messages)?;
            sheet.types(&model, &options, &layers, messages)?;
            model
        }
        Command::Schedule { mut input, format, output, group, property, output_unit, thermal } => {
            let (format, own) = (TextFormat::chosen(format, output.as_deref())?, &mut input.thermal);
            (own.ug, own.uf, own.psi, own.upanel) = (thermal.ug, thermal.uf, thermal.psi, thermal.upanel);
            let model = input.open(output.as_deref().unwrap_or(Path::new("")), messages)?;
            let schedule = model.schedule().with_unit(output_unit.or(input.unit).unwrap_or(Unit::Millimetre));
            let schedule = if group { schedule.grouped() } else { schedule }.with_properties(&property);
            for name in schedule.missing_properties() {
                messages.note(format_args!(
                    "warning: {}: no door or window has the property {name:?}",
                    model.name()
                ));
            }
            deliver(output.as_deref(), messages, |out| match format {
                TextFormat::Table => schedule.write_table(out),
                TextFormat::Csv => schedule.write_csv(out),
                TextFormat::Json => schedule.write_json(out),
                TextFormat::Xlsx => schedule.write_xlsx(out),
            })?;
            model
        }
        Command::Cutlist { input, format, output, output_unit } => {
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
            model
        }
        Command::Check { mut input, format, output, checks } => {
            let (format, options) =
                (check_format(format, output.as_deref())?, checks.options(&input, messages)?);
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
            return Ok(check.count(Severity::Error) == 0);
        }
        Command::Report { input, output, checks } => {
            let options = checks.options(&input, messages)?;
            let model = input.open(&output, messages)?;
            deliver(Some(&output), messages, |out| model.write_report(&options, out))?;
            model
        }
        Command::Edit(edit) => return edit.run(messages),
        Command::Diff(diff) => return diff.run(messages),
        Command::Bench { count, format } => {
            let report = bench::run(count as usize, arguments.threads.map(usize::from))?;
            messages.note(format_args!(
                "{count} elements that all differ, from parameters, {} triangles",
                report.triangles()
            ));
            return deliver(None, messages, |out| report.write(format == "json", out)).map(|()| true);
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "jamb", &mut script);
            return deliver(None, messages, |out| out.write_all(&script)).map(|()| true);
        }
    };
    messages.summary(&model, listed);
    let sound = !model.samples().any(|(element, _)| element.has_failed());
    // Freeing a large model piece by piece takes longer than leaving it to the system.
    std::mem::forget(model);
    Ok(sound)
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

/// Writes to a file, or else to standard output. A reader that stops early is no error.
fn deliver(
    path: Option<&Path>,
    messages: &Messages,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Outcome<()> {
    if let Some(path) = path.filter(|path| *path != Path::new("-")) {
        jamb::save(path, write)?;
        messages.wrote(path, None);
        return Ok(());
    }
    let mut out = io::BufWriter::new(io::stdout().lock());
    let written = if io::stdout().is_terminal() {
        let mut text = Vec::new();
        write(&mut text).and_then(|()| {
            out.write_all(
                messages::harmless(&String::from_utf8_lossy(&text).replace("\r\n", "\n")).as_bytes(),
            )
        })
    } else {
        write(&mut out)
    };
    match written.and_then(|()| out.flush()) {
        Err(error)
            if error.kind() != io::ErrorKind::BrokenPipe && !error.to_string().contains("Broken pipe") =>
        {
            Err(format!("standard output cannot be written: {error}").into())
        }
        _ => Ok(()),
    }
}

const STANDARD_INPUT: &str = "standard input";

fn standard_input() -> Outcome<Vec<u8>> {
    let (mut bytes, limit) = (Vec::new(), jamb_ifc::limits::FILE_BYTES);
    match io::stdin().lock().take(limit + 1).read_to_end(&mut bytes) {
        Ok(count) if count as u64 > limit => {
            Err(format!("{STANDARD_INPUT}: it is larger than the limit of 4 GiB").into())
        }
        Ok(_) => Ok(bytes),
        Err(error) => Err(format!("{STANDARD_INPUT}: cannot be read: {error}").into()),
    }
}

impl Input {
    /// The length in metres. A bare number does not follow `--unit`, which is worth a warning.
    fn length(&self, option: &str, length: Length, messages: &Messages) -> f64 {
        if let (Some((number, taken)), Some(unit)) = (length.bare, self.unit)
            && taken != unit
        {
            messages.note(format_args!("warning: {option} {number} is read as {number} {taken}, since --unit is only for catalogues; write {number}{unit} if that is meant"));
        }
        length.metres
    }

    fn open(&self, output: &Path, messages: &Messages) -> Outcome<Model> {
        jamb::bindings::refuse_to_replace(&self.input, output, self.may_be_replaced)?;
        let mut options = Options::default();
        options.wording = wording::FLAGS;
        (options.source, options.symbols, options.tolerance, options.types) =
            (self.source, self.symbols, self.tolerance, self.types);
        (options.storey, options.only, options.unit) = (self.storey.clone(), self.only.clone(), self.unit);
        (options.sheet, options.columns, options.kind) = (self.sheet.clone(), self.column.clone(), self.kind);
        (options.progress, options.thermal) = (messages.progress(&self.input), self.thermal);
        if self.input == Path::new("-") && !self.input.exists() {
            return Ok(Model::from_bytes(STANDARD_INPUT, standard_input()?, &options)?);
        }
        options.folder = self.input.parent().map(Into::into);
        match mapping::mapped(&self.input) {
            Some(bytes) => Ok(Model::from_bytes(&self.input.display().to_string(), bytes, &options)?),
            None => Ok(Model::open(&self.input, &options)?),
        }
    }
}

impl Checks {
    fn options(&self, input: &Input, messages: &Messages) -> Outcome<CheckOptions> {
        let mut options = CheckOptions::default();
        options.min_clear_width =
            self.min_clear_width.map(|width| input.length("--min-clear-width", width, messages));
        options.ignore = self.ignore.clone();
        for path in &self.rules {
            options.rules = options.rules.and(jamb::Rules::open(path)?);
        }
        Ok(options)
    }
}
