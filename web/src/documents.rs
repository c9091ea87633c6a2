//! The outputs that only the second module has.

use crate::options::Asked;
use jamb::{Format, Model};
use wasm_bindgen::JsError;

pub fn write(model: &Model, output: &str, asked: &Asked) -> Result<Vec<u8>, JsError> {
    let mut bytes = Vec::new();
    let out = &mut bytes;
    match output {
        "schedule.xlsx" => asked.schedule(model)?.write_xlsx(out),
        "cutlist.xlsx" => asked.cut_list(model)?.write_xlsx(out),
        "plans.pdf" => model.plan_sheets(&asked.drafting()?).write_pdf(out).map(drop),
        "types.pdf" => model.type_sheets(&asked.drafting()?).write_pdf(out).map(drop),
        "findings.bcf" => model.check(&asked.checking()?).write_bcf(out),
        "report.html" => model.write_report(&asked.checking()?, out),
        "step" => model.write(Format::Step, &asked.building()?, out),
        "ifc" => model.write(Format::Ifc, &asked.building()?, out),
        _ => return Err(crate::unknown(output)),
    }?;
    Ok(bytes)
}
