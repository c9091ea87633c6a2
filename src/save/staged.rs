//! A file that is written beside its place, and takes that place when it is committed.

use std::collections::BTreeSet;
use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The temporary files of this process. Each is made, renamed and removed under this lock.
static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

fn unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For a program that is about to end on a signal: removes the temporary file of every save under
/// way, and calls `end` while no save can begin or finish. Those saves then fail.
///
/// It takes a lock, so call it from an ordinary thread and not from a signal handler.
pub fn abandon_saves<T>(end: impl FnOnce() -> T) -> T {
    let mut unfinished = unfinished();
    std::mem::take(&mut *unfinished).iter().for_each(|path| _ = fs::remove_file(path));
    end()
}

/// It is closed once it is written, so any number can wait for their commit.
pub(super) struct Staged {
    /// `None` for a pipe or a device, which cannot be replaced and is written at once.
    temporary: Option<PathBuf>,
    target: PathBuf,
}

impl Staged {
    pub fn new(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<Self> {
        let old = path.metadata().ok();
        if let Some(old) = &old {
            // A rename asks only the folder, so the file is asked here.
            if old.is_file() && old.permissions().readonly() {
                return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
            }
            let file = OpenOptions::new().write(true).open(path)?;
            if !old.is_file() {
                return fill(&file, write).map(|()| Self { temporary: None, target: path.into() });
            }
        }
        let target = followed(path)?;
        let (file, temporary) = create_beside(&target)?;
        let staged = Self { temporary: Some(temporary), target };
        old.iter().try_for_each(|old| inherit(&file, old))?;
        fill(&file, write)?;
        // A model that is replaced may be the only copy, so its successor goes to disk first.
        if old.is_some() && super::ending(&staged.target) == "ifc" {
            file.sync_all()?;
        }
        Ok(staged)
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        let mut unfinished = unfinished();
        if let Some(temporary) = self.temporary.as_ref().filter(|path| unfinished.remove(*path)) {
            _ = fs::remove_file(temporary);
        }
    }
}

/// Puts the files in their places, with no interruption between them. An error has its file's index.
pub(super) fn commit(files: &[Staged]) -> Result<(), (usize, io::Error)> {
    let mut unfinished = unfinished();
    for (index, file) in files.iter().enumerate() {
        if let Some(temporary) = &file.temporary {
            fs::rename(temporary, &file.target).map_err(|error| (index, error))?;
            unfinished.remove(temporary);
        }
    }
    Ok(())
}

fn fill(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    /// Bytes for each system call: enough that their cost does not show.
    const BUFFER: usize = 1 << 16;
    let mut out = BufWriter::with_capacity(BUFFER, file);
    write(&mut out).and_then(|()| out.flush())
}

/// Where the links at `path` lead, whether or not a file is there.
fn followed(path: &Path) -> io::Result<PathBuf> {
    /// The longest chain of links, as on Linux.
    const LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..=LINKS {
        let Ok(next) = path.read_link() else { return Ok(path) };
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("its links lead in a circle"))
}

fn create_beside(target: &Path) -> io::Result<(File, PathBuf)> {
    let mut unfinished = unfinished();
    let made = tempfile::Builder::new()
        .prefix(".jamb-")
        .disable_cleanup(true)
        .make_in(target.parent().unwrap_or(target), |path| File::create_new(path))?;
    let path = made.path().to_owned();
    unfinished.insert(path.clone());
    Ok((made.into_file(), path))
}

fn inherit(file: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away, but anyone may pass it to a group of their own.
        _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
    }
    file.set_permissions(old.permissions())
}
