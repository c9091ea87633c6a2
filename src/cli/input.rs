//! From the arguments to a model, and to the options of checks.

use crate::args::{Checks, Input, Length};
use crate::messages::Messages;
use crate::{Outcome, mapping, wording};
use jamb::{CheckOptions, Model, Options};
use std::io::{self, Read};
use std::path::Path;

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
    pub fn length(&self, option: &str, length: Length, messages: &Messages) -> f64 {
        if let (Some((number, taken)), Some(unit)) = (length.bare, self.unit)
            && taken != unit
        {
            messages.note(format_args!("warning: {option} {number} is read as {number} {taken}, since --unit is only for catalogues; write {number}{unit} if that is meant"));
        }
        length.metres
    }

    pub fn open(&self, output: &Path, messages: &Messages) -> Outcome<Model> {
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
    pub fn options(&self, input: &Input, messages: &Messages) -> Outcome<CheckOptions> {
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
