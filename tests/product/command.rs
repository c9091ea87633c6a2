//! The command: its exit status, its files, and every example of it in the manual.

use crate::drawings::stored_arc;
use crate::fixture::{Door, File, HOUSE, PLAIN};
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// A folder with a copy of the examples.
pub fn workplace() -> TempDir {
    let folder = TempDir::new().unwrap();
    std::fs::create_dir(folder.path().join("examples")).unwrap();
    for file in std::fs::read_dir("examples").unwrap().flatten().filter(|file| file.path().is_file()) {
        std::fs::copy(file.path(), folder.path().join(file.path())).unwrap();
    }
    folder
}

/// The exit status, standard output and standard error. Words in single quotes stay together.
pub fn jamb(folder: &Path, line: &str) -> (i32, String, String) {
    let words = line
        .split('\'')
        .enumerate()
        .flat_map(|(index, run)| if index % 2 == 1 { vec![run] } else { run.split_whitespace().collect() });
    let output = Command::new(env!("CARGO_BIN_EXE_jamb")).args(words).current_dir(folder).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|file| file.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn what_cannot_be_done_has_status_2_and_writes_nothing() {
    let folder = workplace();
    std::fs::write(folder.path().join("cut.ifc"), &HOUSE[..5000]).unwrap();
    std::fs::write(folder.path().join("old.glb"), "old").unwrap();
    for (line, message) in [
        ("build gone.ifc -o old.glb", "gone.ifc: cannot be read: no such file"),
        ("build cut.ifc -o old.glb", "cut.ifc: the file is truncated"),
        ("build examples/house.ifc -o a.fbx", "must end in one of .glb"),
        ("build examples/house.ifc -o gone/a.glb", "gone/a.glb: cannot be written"),
        ("build examples/house.ifc -o old.glb --open 2", "from 0 to 1"),
        ("build examples/house.ifc -o a.ifc --schema IFC2X3", "keeps its schema"),
        (
            "build examples/house.ifc -o old.glb --only D99",
            "no door or window has the GlobalId or name \"D99\"",
        ),
        (
            "plan examples/house.ifc -o a.svg --storey Attic",
            "its storeys are [\"Ground floor\", \"Upper floor\"]",
        ),
        ("schedule examples/catalogue.csv -o examples/catalogue.csv", "would replace the input"),
        ("check examples/house.ifc --ignore standin,to-narrow", "the nearest valid name is too-narrow"),
    ] {
        let (status, _, errors) = jamb(folder.path(), line);
        assert!(status == 2 && errors.contains(message), "{line}: {errors}");
    }
    assert_eq!(names(folder.path()), ["cut.ifc", "examples", "old.glb"]);
    assert_eq!(std::fs::read(folder.path().join("old.glb")).unwrap(), b"old");
}

#[test]
fn a_failed_element_has_status_1_and_the_rest_is_written() {
    let folder = workplace();
    std::fs::write(folder.path().join("a.ifc"), HOUSE.replace("'D06',2100.", "'D06',1.E999")).unwrap();
    let (status, _, errors) = jamb(folder.path(), "build a.ifc -o a.obj");
    assert!(
        status == 1
            && errors.contains("error: a.ifc: door \"D06\" (#")
            && errors.contains("parameters 23, map 1, failed 1; 0 warnings"),
        "{errors}"
    );
    assert_eq!(std::fs::read_to_string(folder.path().join("a.obj")).unwrap().matches("\no ").count(), 24);
    assert_eq!(jamb(folder.path(), "check examples/house.ifc --min-clear-width 900").0, 1);
}

#[test]
fn each_storey_gets_a_file_and_output_is_the_same_on_any_number_of_threads() {
    let folder = workplace();
    assert!(
        jamb(folder.path(), "plan examples/house.ifc -o p.svg").2.contains("2 storeys, one file for each")
    );
    assert_eq!(names(folder.path()), ["examples", "p-Ground-floor.svg", "p-Upper-floor.svg"]);
    for ending in
        ["glb", "ifc", "step"].into_iter().filter(|&ending| cfg!(feature = "brep") || ending != "step")
    {
        let [one, many] = [1, 5].map(|threads| {
            assert_eq!(
                jamb(
                    folder.path(),
                    &format!("build examples/house.ifc -o a.{ending} -q --threads {threads}")
                ),
                (0, String::new(), String::new())
            );
            std::fs::read(folder.path().join(format!("a.{ending}"))).unwrap()
        });
        assert!(one == many, "{ending}");
    }
}

#[test]
fn a_write_that_fails_half_way_leaves_the_old_file() {
    let folder = workplace();
    let path = folder.path().join("examples/house.ifc");
    let full = |out: &mut dyn std::io::Write| {
        out.write_all(&[0; 1 << 20]).and(Err(std::io::ErrorKind::StorageFull.into()))
    };
    assert!(jamb::save(&path, full).is_err() && std::fs::read_to_string(&path).unwrap() == HOUSE);
    assert!(!names(&folder.path().join("examples")).iter().any(|name| name.starts_with('.')));
    assert_eq!(jamb(folder.path(), "build examples/house.ifc -o examples/house.ifc").0, 0);
    assert!(std::fs::read_to_string(&path).unwrap().len() > HOUSE.len());
}

#[test]
fn bench_reports_each_back_end_beside_a_fill() {
    let report: serde_json::Value =
        serde_json::from_str(&jamb(Path::new("."), "bench --count 300 --format json").1).unwrap();
    let has = |backend: &str, mode: &str| {
        report["runs"]
            .as_array()
            .unwrap()
            .iter()
            .any(|run| run["backend"] == backend && run["mode"] == mode && run["threads"] == 1)
    };
    assert!(
        report["count"] == 300
            && ["fill", "scalar", "portable"]
                .iter()
                .all(|backend| has(backend, "cached") && has(backend, "streaming"))
    );
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = std::fs::read_dir("docs").unwrap().map(|file| file.unwrap().path());
    let mut paths: Vec<PathBuf> =
        docs.filter(|path| path.extension().is_some_and(|ending| ending == "md")).collect();
    paths.sort();
    paths.extend(["README.md".into(), "CONTRIBUTING.md".into()]);
    let read = |path: PathBuf| (path.clone(), std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"));
    paths.into_iter().map(read).collect()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
#[cfg(feature = "brep")]
fn every_command_in_the_manual_and_the_help_runs() {
    let folder = workplace();
    let mut texts: Vec<String> =
        pages().iter().flat_map(|(_, page)| blocks(page, "sh")).map(String::from).collect();
    assert!(texts.len() > 10, "the manual's samples are not found");
    for command in
        ["build", "plan", "elevation", "schedule", "check", "report", "edit", "diff", "bench", "completions"]
    {
        texts.push(
            jamb(folder.path(), &format!("{command} --help")).1.split_once("\nExample").unwrap().1.into(),
        );
    }
    let lines = texts.iter().flat_map(|text| text.lines()).filter_map(|line| {
        line.trim().strip_prefix("jamb ").or(line.strip_prefix("cargo run --release -- "))
    });
    for line in lines.map(|line| line.split(" #").next().unwrap()) {
        let (status, _, errors) = jamb(folder.path(), line);
        assert_eq!(status, 0, "{line}: {errors}");
    }
}

/// The names by which links reach the headings of a page.
fn anchors(page: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap().to_lowercase();
    let headings = text.lines().filter(|line| line.starts_with('#'));
    headings.map(|line| line.replace(['#', ',', '\'', '.'], "").trim().replace(' ', "-")).collect()
}

#[test]
fn every_catalogue_and_link_in_the_manual_is_sound() {
    for (path, page) in pages() {
        for catalogue in blocks(&page, "toml")
            .filter(|block| block.starts_with("format"))
            .filter(|block| !block.contains("[[rule]]") && !block.contains("[[change]]"))
            .chain(blocks(&page, "csv"))
        {
            let model = crate::fixture::open(catalogue);
            assert!(
                model
                    .elements()
                    .iter()
                    .all(|element| element.findings().is_empty() && element.shape().is_some()),
                "{catalogue}"
            );
        }
        let links = page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", path.display());
            assert!(
                anchor.is_empty() || anchors(&target).contains(&anchor.into()),
                "{}: {link}",
                path.display()
            );
        }
    }
}

#[test]
fn only_a_command_that_draws_plan_symbols_warns_of_them() {
    let (folder, mut file) = (workplace(), File::new());
    file.door(Door { shapes: &stored_arc(0.85, 90), ..PLAIN });
    std::fs::write(folder.path().join("arc.ifc"), file.text()).unwrap();
    for (line, warns) in
        [("build -o a.glb", false), ("build -o a.glb --swings", true), ("plan -o a.svg", true)]
    {
        let (_, _, messages) = jamb(folder.path(), &format!("{line} arc.ifc"));
        assert_eq!(messages.contains("[arc-contradicts-operation]"), warns, "{line}: {messages}");
    }
}
