//! The imports of `src/`, read from its `crate::` and `super::` paths.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// From the bottom up. A folder imports only from those before it.
const LAYERS: &[&str] = &[
    "named",
    "shared",
    "text",
    "spec",
    "parallel",
    "shape",
    "layout",
    "brep",
    "symbol",
    "measure",
    "tessellate",
    "batch",
    "stored",
];

type Module = Vec<String>;

/// The code of each file, without its comments and unit tests.
fn read(path: &Path, module: Module, all: &mut BTreeMap<Module, String>) {
    for entry in path.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_string_lossy().into_owned();
        let own = module.iter().cloned().chain((name != "mod").then_some(name.clone())).collect();
        if entry.is_dir() {
            read(&entry, own, all);
        } else if entry.extension().is_some_and(|ending| ending == "rs") && name != "lib" && name != "tests" {
            let text = std::fs::read_to_string(entry).unwrap();
            let code = text.lines().take_while(|line| *line != "#[cfg(test)]");
            all.insert(
                own,
                code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"),
            );
        }
    }
}

/// The files that one names. A folder's `mod.rs` counts as naming all that are in it.
fn imports(module: &Module, all: &BTreeMap<Module, String>) -> BTreeSet<Module> {
    let words = all[module].split(|letter: char| !letter.is_alphanumeric() && !"_:$".contains(letter));
    let named = words.filter(|word| word.starts_with("crate::") || word.starts_with("super::")).map(|path| {
        let mut found = module.clone();
        for name in path.split("::") {
            match name {
                "crate" => found.clear(),
                "super" => _ = found.pop(),
                _ => found.push(name.into()),
            }
        }
        while !all.contains_key(&found) {
            assert!(
                found.pop().is_some(),
                "{module:?} names {path} by the crate's root, and not by its folder"
            );
        }
        found
    });
    let inside = all.keys().filter(|other| other.starts_with(module)).cloned();
    named.chain(inside).filter(|other| other != module).collect()
}

#[test]
fn imports_run_downward_and_have_no_cycle() {
    let mut all = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), Vec::new(), &mut all);
    let mut left: BTreeMap<_, _> = all.keys().map(|module| (module, imports(module, &all))).collect();
    let layer = |module: &Module| LAYERS.iter().position(|name| *name == module[0]).expect("it has no layer");
    for (module, imports) in &left {
        imports
            .iter()
            .for_each(|other| assert!(layer(other) <= layer(module), "{module:?} imports {other:?}"));
    }
    assert!(left.values().flatten().count() > 200);
    while let Some((&free, _)) =
        left.iter().find(|(_, imports)| imports.iter().all(|it| !left.contains_key(it)))
    {
        left.remove(free);
    }
    assert!(left.is_empty(), "these are in a cycle, or import from one: {:?}", left.keys());
}
