//! The layers of `src/`, read from its `crate::` paths.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// From the bottom up. A module imports only from those before it.
const LAYERS: &[&[&str]] = &[
    &["error", "finding", "keys", "length", "options", "polygon", "table"],
    &["entry", "origin", "geometry"],
    &["building"],
    &["description"],
    &["element", "contents"],
    &["catalogue", "stored", "load"],
    &["marks", "model"],
    OUTPUTS,
    &["edit"],
    &["bindings"],
];
const OUTPUTS: &[&str] = &[
    "check", "cutlist", "schedule", "diff", "drawing", "report", "fit", "library", "rewrite", "save",
    "solids", "output",
];

/// The folders and the Rust files in a folder. A system may have left files of its own there.
fn sources(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.is_dir() || path.extension().is_some_and(|ending| ending == "rs"))
}

/// The code of a file or a folder, without its comments and unit tests.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return sources(path).map(|path| code(&path)).collect();
    }
    let text = std::fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
    lines.filter(|line| !line.trim_start().starts_with("//")).flat_map(|line| [line, "\n"]).collect()
}

/// The code of each module of the library, and of `lib` itself.
fn modules() -> BTreeMap<String, String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let paths = sources(&folder);
    let named = paths.map(|path| (path.file_stem().unwrap().to_string_lossy().into_owned(), code(&path)));
    named.filter(|(name, _)| name != "cli").collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty())
}

/// The first name of each path that starts with `crate::`.
fn imported(code: &str) -> impl Iterator<Item = &str> {
    code.split("crate::").skip(1).flat_map(|path| {
        let list = path
            .strip_prefix('{')
            .map_or(vec![path], |list| list.split(';').next().unwrap().split(',').collect());
        list.into_iter().filter_map(|path| words(path).next())
    })
}

#[test]
fn imports_run_one_way_and_so_have_no_cycle() {
    let (mut modules, order) = (modules(), LAYERS.concat());
    let lib = modules.remove("lib").unwrap();
    assert_eq!(modules.keys().map(|name| &**name).collect::<BTreeSet<_>>(), order.iter().copied().collect());
    // A name that the root exports counts as the module that it is from.
    let mut homes: BTreeMap<&str, &str> = order.iter().map(|&name| (name, name)).collect();
    for export in lib.split("pub use ").skip(1).map(|rest| rest.split(';').next().unwrap()) {
        homes.extend(words(export).map(|name| (name, words(export).next().unwrap())));
    }
    for (place, module) in order.iter().enumerate() {
        for name in imported(&modules[*module]) {
            let home = homes.get(name).unwrap_or(&name);
            assert!(
                !order[place + 1..].contains(home),
                "{module} imports {name} from {home}, which is above it"
            );
        }
    }
}

#[test]
fn no_output_measures_a_mesh() {
    let modules = modules();
    for output in OUTPUTS {
        let found = words(&modules[*output]).find(|word| ["View", "seen_from", "Site"].contains(word));
        assert_eq!(found, None, "{output} must read the description");
    }
}
