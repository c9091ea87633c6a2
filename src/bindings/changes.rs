//! Editing a model and comparing two, by keys and by names.

use super::asked::{Asked, DRAFTING, PRINTING};
use super::outputs::{in_both_formats, unwritten};
use crate::catalogue::not_known;
use crate::{Changes, CheckOptions, Element, Error, Finding, Keys, Model, Options};
use serde_json::json;
use std::io::Write;

/// What an edit gives.
pub struct Applied {
    /// The changed file.
    pub ifc: Vec<u8>,
    /// JSON with its `actions`, its `notes` and the `findings` that it has caused.
    pub report: String,
}

/// Makes the changes of a `file`, which comes with its name, and then those of `keys`. Its catalogue is looked for in
/// the folder of the `options`.
pub fn edit(
    model: &Model,
    keys: &Keys,
    file: Option<(&str, &[u8])>,
    catalogue: Option<&Model>,
    options: &Options,
) -> Result<Applied, Error> {
    let options = Options { wording: model.options.wording, ..options.clone() };
    let of_file = file.map(|(name, bytes)| Changes::from_bytes(name, bytes, &options)).transpose()?;
    let mut changes = of_file.unwrap_or_default().and_keys(keys, &options)?;
    if let Some(catalogue) = catalogue {
        changes = changes.with_catalogue(catalogue)?;
    }
    let edited = model.edit(&changes)?;
    let finding = |(element, Finding { code, message }): &(Element, Finding)| {
        json!({
            "global_id": element.global_id(),
            "code": code.name(),
            "severity": code.severity().name(),
            "message": message,
            "mend": element.description.mend(*code),
        })
    };
    let findings: Vec<_> = edited.findings(&CheckOptions::default())?.iter().map(finding).collect();
    let mut ifc = Vec::new();
    edited.write(&mut ifc).map_err(unwritten)?;
    let report = json!({"actions": edited.actions(), "notes": edited.notes(), "findings": findings});
    Ok(Applied { ifc, report: report.to_string() })
}

/// Writes how two models differ: as `diff.json` or `diff.xlsx`, or as clouded plans in `plans.pdf`, or in `plans.json`
/// as [`drawings`](super::drawings) gives them. Gives the warnings of what had to be left out.
pub fn compare(
    old: &Model,
    new: &Model,
    output: &str,
    options: &Keys,
    out: &mut dyn Write,
) -> Result<Vec<String>, Error> {
    const OUTPUTS: [&str; 4] = ["diff.json", "diff.xlsx", "plans.pdf", "plans.json"];
    let known: &[&[&str]] = if output.starts_with("plans") { &[DRAFTING, PRINTING] } else { &[] };
    let asked = Asked::new(options, known, new.options.wording)?;
    if asked.flag("findings")? == Some(true) {
        return Err(Error::option("findings", "cannot be drawn beside the changes"));
    }
    let no_warnings = |()| Vec::new();
    let written = match output {
        "diff.json" => old.diff(new).write_json(out).map(no_warnings),
        "diff.xlsx" => old.diff(new).write_xlsx(out).map(no_warnings),
        "plans.pdf" => old.diff(new).plan_sheets(&asked.printing()?).write_pdf(out),
        "plans.json" => {
            let plans = in_both_formats(&old.diff(new).plans(&asked.drafting()?), &asked)?;
            out.write_all(plans.as_bytes()).map(no_warnings)
        }
        _ => return Err(Error::option("format", format_args!("is wrong: {}", not_known(output, &OUTPUTS)))),
    };
    written.map_err(unwritten)
}
