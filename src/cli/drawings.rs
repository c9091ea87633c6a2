//! Writing plans and types in the format that the output's name asks for.

use crate::args::{Input, Printing, Sheet};
use crate::messages::{Messages, counted};
use crate::{Outcome, layers};
use jamb::{Check, Diff, DrawingOptions, Layers, Model, Sheets, Unit};
use std::path::Path;

/// What plans show besides the model.
pub enum Overlay<'a> {
    Nothing,
    Findings(Check<'a>),
    Changes(Box<Diff>),
}

/// A drawing that is not on the map must not pass for one that is.
pub fn needs_map(model: &Model, is_wanted: bool) -> Result<(), String> {
    match is_wanted && !model.is_on_a_map() {
        true => {
            Err(format!("{}: it has no map conversion, so --map-coordinates cannot place it", model.name()))
        }
        false => Ok(()),
    }
}

pub fn is_pdf(output: &Path) -> bool {
    output.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("pdf"))
}

pub fn print(model: &Model, sheets: &Sheets, output: &Path, messages: &Messages) -> Outcome<()> {
    let mut warnings = Vec::new();
    jamb::save(output, |out| sheets.write_pdf(out).map(|own| warnings = own))?;
    warnings.iter().for_each(|warning| messages.note(format_args!("warning: {}: {warning}", model.name())));
    messages.wrote(output, Some(&counted(sheets.count(), "sheet")));
    Ok(())
}

impl Printing {
    /// The options for this `output`. Those that it has no use for get a warning.
    pub fn options(&self, output: &Path, messages: &Messages) -> DrawingOptions {
        let given = [
            ("--paper", self.paper.is_some()),
            ("--number", self.number.is_some()),
            ("--revision", self.revision.is_some()),
            ("--date", self.date.is_some()),
        ];
        for (flag, _) in given.into_iter().filter(|&(_, is_given)| is_given && !is_pdf(output)) {
            messages.note(format_args!("warning: {flag} has no effect, since this is not a PDF"));
        }
        let mut options = DrawingOptions::default().with_paper(self.paper.unwrap_or_default());
        options.number.clone_from(&self.number);
        options.revision.clone_from(&self.revision);
        options.date.clone_from(&self.date);
        options
    }
}

impl Sheet {
    fn is_pdf(&self) -> bool {
        is_pdf(&self.output)
    }

    pub fn options(&self, input: &Input, messages: &Messages) -> Outcome<(DrawingOptions, Layers)> {
        let mut options =
            self.printing.options(&self.output, messages).with_map_coordinates(self.map_coordinates);
        (options.scale, options.title, options.unit) =
            (self.scale, self.title, self.output_unit.or(input.unit).unwrap_or(Unit::Millimetre));
        let layers =
            self.layers.as_ref().map(|path| layers::read(path, messages)).transpose()?.unwrap_or_default();
        if !self.is_pdf() {
            // With nothing to write, this only checks the name.
            jamb::save_drawings(&[], &self.output, &layers)?;
        }
        if self.map_coordinates && self.is_pdf() {
            messages.note("warning: --map-coordinates has no effect on a PDF");
        }
        Ok((options, layers))
    }

    pub fn plans(
        &self,
        model: &Model,
        overlay: &Overlay<'_>,
        options: &DrawingOptions,
        layers: &Layers,
        messages: &Messages,
    ) -> Outcome<()> {
        if self.is_pdf() {
            let sheets = match overlay {
                Overlay::Nothing => model.plan_sheets(options),
                Overlay::Findings(check) => check.plan_sheets(options),
                Overlay::Changes(diff) => diff.plan_sheets(options),
            };
            return print(model, &sheets, &self.output, messages);
        }
        needs_map(model, self.map_coordinates)?;
        let plans = match overlay {
            Overlay::Nothing => model.plans(options),
            Overlay::Findings(check) => check.plans(options),
            Overlay::Changes(diff) => diff.plans(options),
        };
        messages.drawings(model, &plans, &jamb::save_drawings(&plans, &self.output, layers)?);
        Ok(())
    }

    pub fn types(
        &self,
        model: &Model,
        options: &DrawingOptions,
        layers: &Layers,
        messages: &Messages,
    ) -> Outcome<()> {
        if self.is_pdf() {
            return print(model, &model.type_sheets(options), &self.output, messages);
        } else if self.map_coordinates {
            messages.note("warning: --map-coordinates has no effect on types, which have no place");
        }
        jamb::save_drawings(&[model.elevations(options)], &self.output, layers)?;
        messages.wrote(&self.output, None);
        Ok(())
    }
}
