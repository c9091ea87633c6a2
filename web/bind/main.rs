//! `jamb-bind IN.wasm OUT` writes `OUT.wasm`, and `OUT.js` with the function `instantiate`.
//! With `JAMB_NAMES` set, functions keep their names, for a profiler.

mod order;

use std::error::Error;
use std::fs::write;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, input, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("give IN.wasm and OUT".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(input).no_modules(true)?.omit_default_module_path(true);
    let mut bound = bindgen.generate_output()?;
    let named = bound.wasm_mut().emit_wasm();
    write(
        format!("{output}.wasm"),
        if std::env::var_os("JAMB_NAMES").is_some() { named } else { order::compressible(&named)? },
    )?;
    // The glue holds one instance. Within a function, each call makes another, so one that has trapped can be replaced.
    let start = "await wasm_bindgen({ module_or_path: module });\nreturn wasm_bindgen;";
    write(
        format!("{output}.js"),
        format!("export async function instantiate(module) {{\n{}\n{start}\n}}\n", bound.js()),
    )?;
    Ok(())
}
