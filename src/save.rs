//! Writing files, each whole or not at all.

use crate::{Drawing, Error, Layers};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// The ending of a file's name, in small letters.
pub(crate) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// A file that is written beside its place, and takes that place when it is committed.
struct Staged {
    file: Option<NamedTempFile>,
    target: PathBuf,
}

impl Staged {
    fn new(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<Self> {
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        let old = target.metadata().ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            // A pipe or a device cannot be replaced.
            let mut out = BufWriter::new(std::fs::OpenOptions::new().write(true).open(path)?);
            return write(&mut out).and_then(|()| out.flush()).map(|()| Self { file: None, target });
        }
        let folder =
            target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let file = tempfile::Builder::new()
            .prefix(".jamb-")
            .make_in(folder, |path| std::fs::File::create_new(path))?;
        let mut out = BufWriter::with_capacity(1 << 16, file.as_file());
        write(&mut out)?;
        out.into_inner().map_err(io::IntoInnerError::into_error)?;
        if let Some(old) = old {
            file.as_file().set_permissions(old.permissions())?;
            // A model that is replaced may be the only copy, so its successor goes to disk first.
            if ending(&target) == "ifc" {
                file.as_file().sync_all()?;
            }
        }
        Ok(Self { file: Some(file), target })
    }

    fn commit(self) -> io::Result<()> {
        self.file.map_or(Ok(()), |file| file.persist(&self.target).map(drop).map_err(|error| error.error))
    }
}

/// Replaces the file at `path` by what `write` writes. After an error, the file is as it was.
pub fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    Staged::new(path, write)
        .and_then(Staged::commit)
        .map_err(|error| Error::io(path.display(), "written", &error))
}

/// Saves drawings as SVG or DXF, by the ending of `path`, and returns their paths. One drawing goes
/// to `path` itself, and each of several has its name added: `plan-Level-1.svg`.
pub fn save_drawings(drawings: &[Drawing], path: &Path, layers: &Layers) -> Result<Vec<PathBuf>, Error> {
    let is_svg = match ending(path).as_str() {
        "svg" => true,
        "dxf" => false,
        _ => return Err(Error::usage(path.display(), "the name must end in .svg or .dxf")),
    };
    let (mut paths, mut staged) = (Vec::<PathBuf>::new(), Vec::new());
    for drawing in drawings {
        let own = if drawings.len() > 1 { free_path(path, &drawing.name, &paths) } else { path.into() };
        let write = |out: &mut dyn Write| {
            if is_svg { out.write_all(drawing.to_svg().as_bytes()) } else { drawing.write_dxf(layers, out) }
        };
        staged.push(Staged::new(&own, write).map_err(|error| Error::io(own.display(), "written", &error))?);
        paths.push(own);
    }
    staged.into_iter().zip(&paths).try_for_each(|(file, path)| {
        file.commit().map_err(|error| Error::io(path.display(), "written", &error))
    })?;
    Ok(paths)
}

/// `path` with `name` added, and a number if that is `taken` in any letter case.
fn free_path(path: &Path, name: &str, taken: &[PathBuf]) -> PathBuf {
    /// The most letters of a name: at four bytes each, a file's name still stays within 255.
    const LETTERS: usize = 50;
    let words: Vec<&str> =
        name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let name: String = words.join("-").chars().take(LETTERS).collect();
    let (stem, ending) = (path.file_stem().unwrap_or_default().to_string_lossy(), ending(path));
    let numbered = |number: usize| match number {
        1 => path.with_file_name(format!("{stem}-{name}.{ending}")),
        _ => path.with_file_name(format!("{stem}-{name}-{number}.{ending}")),
    };
    let folded = |path: &Path| path.to_string_lossy().to_lowercase();
    let is_free = |candidate: &PathBuf| !taken.iter().any(|taken| folded(taken) == folded(candidate));
    (1..).map(numbered).find(is_free).unwrap_or(path.into())
}
