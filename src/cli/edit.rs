//! `jamb edit` and `jamb diff`.

use crate::args::{Input, TextFormat, choice};
use crate::messages::Messages;
use crate::{Outcome, deliver, wording};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use jamb::{Change, Changes, CheckOptions, Flip, Keep, Model, Options, Status, Unit, Written};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Edit {
    /// An IFC file (.ifc, .ifczip); - is standard input
    model: PathBuf,
    /// The file to write; it may be the model itself
    #[arg(short, long, value_name = "OUT.ifc", required_unless_present = "dry_run")]
    output: Option<PathBuf>,
    /// The elements to change, by GlobalId, label, type mark, mark, name or type name; can be repeated
    #[arg(long, value_name = "WHICH", num_args = 1..)]
    only: Vec<String>,
    /// Hang them on the other jamb, open them to the other side, or both
    #[arg(long, value_parser = choice!(Flip), requires = "only")]
    flip: Option<Flip>,
    /// Any key of a catalogue, SillHeight, or a property as SET.NAME; can be repeated
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value, requires = "only")]
    set: Vec<(String, String)>,
    /// What stays in its place if the width changes [default: middle]
    #[arg(long, value_parser = choice!(Keep), requires = "only")]
    keep: Option<Keep>,
    /// Move them along their walls, in the direction of their own x axis, such as 150mm or -0.3m
    #[arg(long = "move", value_name = "LENGTH", allow_hyphen_values = true, requires = "only")]
    distance: Option<String>,
    /// Give them this type, of the catalogue or of the model
    #[arg(long = "type", value_name = "NAME", requires = "only")]
    type_name: Option<String>,
    /// Remove them, with their openings
    #[arg(long, requires = "only")]
    remove: bool,
    /// A file of changes, or a schedule that has been edited
    #[arg(long, value_name = "FILE.{toml,xlsx,csv}")]
    changes: Option<PathBuf>,
    /// A catalogue of types to choose from
    #[arg(long, value_name = "TYPES")]
    catalogue: Option<PathBuf>,
    /// Write marks, quantities, symbols, clear-width=SET.NAME or clear-height=SET.NAME into the model
    #[arg(long, value_name = "WHAT,...", value_delimiter = ',', value_parser = written)]
    write: Vec<Written>,
    /// Let --write replace the values and symbols that the model has
    #[arg(long, requires = "write")]
    overwrite: bool,
    /// List what would change, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// The unit of bare lengths [default: mm]
    #[arg(long, value_parser = choice!(Unit), ignore_case = true)]
    unit: Option<Unit>,
}

#[derive(Args)]
pub struct Diff {
    /// The older model
    old: PathBuf,
    /// The newer model
    new: PathBuf,
    /// The format [default: by the output's ending, or else table]
    #[arg(long, value_parser = ["table", "json", "xlsx"])]
    format: Option<String>,
    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "OUT.{xlsx,json,txt}")]
    output: Option<PathBuf>,
}

fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("it must be like Width=1010")?;
    Ok((key.trim().into(), value.trim().into()))
}

fn written(text: &str) -> Result<Written, String> {
    text.parse().map_err(|error: jamb::Error| error.to_string().replace("the option write is wrong: ", ""))
}

impl Edit {
    /// The length of `--move`, in metres.
    fn distance(&self, messages: &Messages) -> Outcome<Option<f64>> {
        /// Nobody moves a door by fewer millimetres, or by more metres.
        const METRES_BELOW: f64 = 10.0;
        let Some(text) = &self.distance else { return Ok(None) };
        let is_small = text
            .replace(',', ".")
            .parse::<f64>()
            .is_ok_and(|number| number != 0.0 && number.abs() < METRES_BELOW);
        if is_small && self.unit.is_none() {
            messages.note(format_args!(
                "warning: --move {text} is read as {text} m; write {text}mm if that is meant"
            ));
        }
        let unit = self.unit.unwrap_or(if is_small { Unit::Metre } else { Unit::Millimetre });
        let metres = unit.read(text.trim_start_matches('+'));
        Ok(Some(
            metres
                .ok_or_else(|| format!("--move must be a length such as 150mm or -0.3m, and not {text:?}"))?,
        ))
    }

    /// The change that the flags make, if they make any.
    fn change(&self, messages: &Messages) -> Outcome<Option<Change>> {
        let none = Change::of(&self.only);
        let mut change = none.clone();
        for (index, (key, value)) in self.set.iter().enumerate() {
            if self.set[..index].iter().any(|(other, old)| other.eq_ignore_ascii_case(key) && old != value) {
                return Err(format!("--set gives {key} twice").into());
            }
            change = change.set(key, Some(value.as_str()).filter(|value| !value.is_empty()));
        }
        change = self.flip.into_iter().fold(change, Change::flip);
        change = self.keep.into_iter().fold(change, Change::keep);
        change = self.distance(messages)?.into_iter().fold(change, Change::move_by);
        change = self.type_name.iter().fold(change, Change::retype);
        change = if self.remove { change.remove() } else { change };
        Ok(Some(change).filter(|change| *change != none))
    }

    fn changes(&self, change: Option<Change>, output: &Path) -> Outcome<Changes> {
        let mut options = Options::default();
        options.unit = self.unit;
        options.wording = wording::FLAGS;
        for input in self.changes.iter().chain(&self.catalogue) {
            jamb::bindings::refuse_to_replace(input, output, false)?;
        }
        let mut changes = match &self.changes {
            Some(path) => Changes::open(path, &options)?,
            None => Changes::from_keys(&jamb::Keys::new(), &options.clone().with_folder(""))?,
        };
        if let Some(path) = &self.catalogue {
            changes = changes.with_catalogue(&Model::open(path, &options)?)?;
        }
        changes = change.into_iter().fold(changes, Changes::with);
        changes = self.write.iter().cloned().fold(changes, Changes::with_written);
        Ok(if self.overwrite { changes.with_overwrite(true) } else { changes })
    }

    pub fn run(self, messages: &Messages) -> Outcome<bool> {
        let output = self.output.as_deref().unwrap_or(Path::new(""));
        if self.output.is_some()
            && !output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("ifc"))
        {
            return Err(format!("{}: the name must end in .ifc", output.display()).into());
        }
        let change = self.change(messages)?;
        let mut input = Input { may_be_replaced: true, ..Input::plain(&self.model) };
        match (&change, &self.changes) {
            (None, None) if self.write.is_empty() => {
                return Err("nothing is to be changed; give --flip, --set, --move, --type, --remove, --changes or --write".into());
            }
            (None, Some(_)) if !self.only.is_empty() => {
                return Err("--only has no effect on --changes, whose file names its own elements".into());
            }
            // With no change to make, it says which elements are written for.
            (None, _) => input.only.clone_from(&self.only),
            (Some(_), _) => {}
        }
        let changes = self.changes(change, output)?;
        let model = input.open(output, messages)?;
        let edited = model.edit(&changes)?;
        let save = || if self.dry_run { Ok(()) } else { edited.save(output) };
        let (findings, saved) = rayon::join(|| edited.findings(&CheckOptions::default()), save);
        saved?;
        if self.dry_run {
            let diff = edited.diff()?;
            deliver(None, messages, |out| diff.write_table(out))?;
        }
        messages.edited(&model, &edited);
        match findings {
            Ok(findings) => findings.iter().for_each(|(element, finding)| {
                messages.note(format_args!("warning: {}: {element}: now {finding}", model.name()));
            }),
            Err(error) => messages.note(format_args!("warning: the changes are not checked: {error}")),
        }
        if self.dry_run {
            messages.note("nothing is written, since this is a dry run");
        } else {
            messages.wrote(output, None);
        }
        // Freeing a large model piece by piece takes longer than leaving it to the system.
        std::mem::forget((model, edited));
        Ok(true)
    }
}

impl Diff {
    pub fn run(self, messages: &Messages) -> Outcome<bool> {
        let given = self.format.as_deref().and_then(|name| clap::ValueEnum::from_str(name, true).ok());
        let format = TextFormat::chosen(given, self.output.as_deref())?;
        let output = self.output.as_deref().unwrap_or(Path::new(""));
        if format == TextFormat::Csv {
            return Err(format!("{}: the name must end in .json, .xlsx or .txt", output.display()).into());
        }
        let old = Input::plain(&self.old).open(output, messages)?;
        let diff = old.diff(&Input::plain(&self.new).open(output, messages)?);
        deliver(self.output.as_deref(), messages, |out| match format {
            TextFormat::Json => diff.write_json(out),
            TextFormat::Xlsx => diff.write_xlsx(out),
            _ => diff.write_table(out),
        })?;
        messages.differences(&diff);
        Ok(true)
    }
}

/// How the `model` that `input` gave differs from the older one at `path`, among the elements that it selects.
pub fn since(
    path: &Path,
    input: &Input,
    model: &Model,
    output: &Path,
    messages: &Messages,
) -> Outcome<jamb::Diff> {
    let whole = Input { input: path.into(), storey: None, only: Vec::new(), ..input.clone() };
    let is_selected = |old: &jamb::Element| {
        input.only.is_empty() || model.elements().iter().any(|own| own.global_id() == old.global_id())
    };
    Ok(whole.open(output, messages)?.filtered(is_selected).diff(model))
}

impl Messages {
    fn edited(&self, model: &Model, edited: &jamb::Edited) {
        /// More lines would hide the warnings. `jamb diff` lists all.
        const NAMED: usize = 20;
        let actions = edited.actions();
        actions.iter().take(NAMED).for_each(|action| self.note(action));
        match actions.len() {
            0 => self.note("nothing has changed, since the model is as asked already"),
            count if count > NAMED => {
                self.note(format_args!("and {} more; `jamb diff` lists them", count - NAMED))
            }
            _ => {}
        }
        edited.notes().iter().for_each(|note| self.note(format_args!("warning: {}: {note}", model.name())));
    }

    fn differences(&self, diff: &jamb::Diff) {
        let counts: Vec<String> =
            Status::ALL.iter().map(|&status| format!("{status}: {}", diff.count(status))).collect();
        self.note(counts.join(", "));
    }
}
