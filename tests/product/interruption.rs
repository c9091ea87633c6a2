//! Saving under the system's limits, and runs that are cut short.

use crate::fixture::HOUSE;
use std::ffi::OsStr;
use std::fs;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};
use tempfile::TempDir;

/// Far longer than any wait here takes on a busy machine.
const HANG: Duration = Duration::from_secs(120);

/// Starts a line of shell, in which `$0` is the command.
fn start(folder: &Path, line: &str) -> Child {
    let mut shell = Command::new("sh");
    shell.args(["-c", line, env!("CARGO_BIN_EXE_jamb")]).current_dir(folder);
    shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn run(folder: &Path, line: &str) -> Output {
    start(folder, line).wait_with_output().unwrap()
}

fn wait_until(child: &mut Child, mut is_so: impl FnMut(&mut Child) -> bool) {
    let begun = Instant::now();
    while !is_so(child) {
        if begun.elapsed() > HANG {
            child.kill().unwrap();
            panic!("it hangs");
        }
        std::thread::sleep(Duration::from_millis(5));
    }
}

fn finish(mut child: Child) -> Output {
    wait_until(&mut child, |child| child.try_wait().unwrap().is_some());
    child.wait_with_output().unwrap()
}

fn count(folder: &Path, start: &str) -> usize {
    let names = fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name());
    names.filter(|name| name.as_bytes().starts_with(start.as_bytes())).count()
}

/// A folder with `a.csv`, which has a door on each of so many storeys.
fn tower(storeys: usize) -> TempDir {
    let folder = TempDir::new().unwrap();
    let rows: String = (0..storeys).map(|at| format!("revolving,2000,2100,{at},{}\n", 3000 * at)).collect();
    fs::write(folder.path().join("a.csv"), format!("Operation,Width,Height,Storey,Z\n{rows}")).unwrap();
    folder
}

#[test]
fn there_may_be_more_storeys_than_open_files() {
    let folder = tower(300);
    let output = run(folder.path(), "ulimit -n 256; exec $0 plan a.csv -o p.svg -q");
    assert!(output.status.success(), "{output:?}");
    assert_eq!((count(folder.path(), "p-"), count(folder.path(), ".jamb")), (300, 0));
}

/// A run that has staged two plans, and stands still because the third goes to a pipe that no one reads.
fn stalled(folder: &Path, before: &str) -> Child {
    fs::write(folder.join("p-0.svg"), "old").unwrap();
    let mut child = start(folder, &format!("mkfifo p-2.svg; {before} exec $0 plan a.csv -o p.svg -q"));
    wait_until(&mut child, |_| count(folder, ".jamb") == 2);
    child
}

#[test]
fn a_signal_leaves_no_temporary_file() {
    for (name, number) in [("INT", 2), ("TERM", 15), ("HUP", 1)] {
        let folder = tower(3);
        // A test run in the background or under `nohup` passes on that it ignores the signal.
        if run(folder.path(), &format!("kill -{name} $$")).status.success() {
            continue;
        }
        let child = stalled(folder.path(), "");
        run(folder.path(), &format!("kill -{name} {}", child.id()));
        assert_eq!(finish(child).status.signal(), Some(number));
        assert_eq!((count(folder.path(), ".jamb"), count(folder.path(), "p-")), (0, 2));
        assert_eq!(fs::read(folder.path().join("p-0.svg")).unwrap(), b"old");
    }
}

#[test]
fn a_signal_that_the_caller_ignores_is_ignored() {
    let folder = tower(3);
    let child = stalled(folder.path(), "trap '' HUP;");
    run(folder.path(), &format!("kill -HUP {}", child.id()));
    let reader = start(folder.path(), "exec cat p-2.svg");
    assert!(finish(child).status.success() && finish(reader).status.success());
}

#[test]
fn an_input_that_shrinks_is_an_error() {
    // Many times what a pipe holds, so that the run stalls with most of its input still to copy.
    let padding: String =
        (900_000..940_000).map(|id| format!("#{id}=IFCCARTESIANPOINT((0.,0.,{id}.));\n")).collect();
    let (head, tail) = HOUSE.split_at(HOUSE.rfind("ENDSEC;").unwrap());
    let model = format!("{head}{padding}{tail}");
    for size in [0, model.len() - 3] {
        let folder = TempDir::new().unwrap();
        let input = folder.path().join("a.ifc");
        fs::write(&input, &model).unwrap();
        let mut child = start(folder.path(), "ln -s /dev/stdout o.ifc; exec $0 build a.ifc -o o.ifc -q");
        let mut out = child.stdout.take().unwrap();
        out.read_exact(&mut [0]).unwrap();
        fs::File::options().write(true).open(&input).unwrap().set_len(size as u64).unwrap();
        std::thread::spawn(move || out.read_to_end(&mut Vec::new()));
        let output = finish(child);
        assert_eq!(output.status.code(), Some(2), "{output:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("a.ifc: cannot be read: it shrank"));
    }
}

#[test]
fn a_bus_error_leaves_no_temporary_file() {
    let folder = tower(3);
    let blank_lines = "\n".repeat(1 << 16);
    let input = folder.path().join("a.csv");
    fs::write(&input, fs::read_to_string(&input).unwrap() + &blank_lines).unwrap();
    let child = stalled(folder.path(), "");
    run(folder.path(), &format!("kill -BUS {}", child.id()));
    assert_eq!((finish(child).status.code(), count(folder.path(), ".jamb")), (Some(2), 0));
}

fn save_new(path: &Path) -> Result<(), jamb::Error> {
    jamb::save(path, |out| out.write_all(b"new"))
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("a.glb");
    fs::write(&path, "old").unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o444)).unwrap();
    assert_eq!(
        save_new(&path).unwrap_err().kind(),
        jamb::ErrorKind::Io(std::io::ErrorKind::PermissionDenied)
    );
    assert_eq!((fs::read(&path).unwrap(), count(folder.path(), "")), (b"old".into(), 1));
}

#[test]
fn a_file_keeps_its_owner_group_and_mode() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("a.glb");
    fs::write(&path, "old").unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    // Only root can do this. For others the owner stays their own.
    _ = chown(&path, Some(1234), Some(1234));
    let rights = || path.metadata().map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    let before = rights();
    save_new(&path).unwrap();
    assert_eq!(rights(), before);
}

#[test]
fn links_are_followed_even_to_nothing() {
    let folder = TempDir::new().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::create_dir(at("in")).unwrap();
    for (link, target) in [("a.glb", "in/b.glb"), ("in/b.glb", "gone.glb"), ("circle.glb", "circle.glb")] {
        symlink(target, at(link)).unwrap();
    }
    save_new(&at("a.glb")).unwrap();
    assert_eq!(fs::read(at("in/gone.glb")).unwrap(), b"new");
    assert!(save_new(&at("circle.glb")).is_err());
    assert!(["a.glb", "in/b.glb", "circle.glb"].iter().all(|link| at(link).is_symlink()));
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "other systems may refuse such names")]
fn the_names_of_plans_keep_their_bytes() {
    let folder = TempDir::new().unwrap();
    let named = |bytes: &[u8]| folder.path().join(OsStr::from_bytes(bytes));
    let plans = ["-1", "1"].map(|name| jamb::Drawing::new(name, 100.0));
    let paths = jamb::save_drawings(&plans, &named(b"p\xfc.svg"), &Default::default()).unwrap();
    assert_eq!(paths, [named(b"p\xfc--1.svg"), named(b"p\xfc-1.svg")]);
}
