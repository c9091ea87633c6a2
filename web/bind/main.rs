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
    write(format!("{output}.js"), instantiating(bound.js()).ok_or("wasm-bindgen's glue has another form")?)?;
    Ok(())
}

/// The glue holds one instance. Within a function, each call makes another, so one that has trapped can be replaced.
/// Its own ways to fetch a module are left out, since the package hands it one that is compiled.
fn instantiating(glue: &str) -> Option<String> {
    const START: &str = "return async (module) => {
const instance = await WebAssembly.instantiate(module, __wbg_get_imports());
__wbg_finalize_init(instance, module);
return exports;
};";
    let (before, loaders) = glue.split_once("async function __wbg_load(")?;
    let (_, after) = loaders.split_once("return Object.assign(__wbg_init, { initSync }, exports);")?;
    Some(format!(
        "export async function instantiate(module) {{\n{before}{START}{after}\nreturn wasm_bindgen(module);\n}}\n"
    ))
}
