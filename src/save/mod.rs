//! Writing files, each whole or not at all.

mod staged;

pub use staged::abandon_saves;

use crate::{Drawing, Error, Layers};
use rustc_hash::FxHashSet;
use staged::Staged;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The ending of a file's name, in small letters.
pub(crate) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn unwritten(path: &Path, error: &io::Error) -> Error {
    Error::io(path.display(), "written", error)
}

/// Replaces the file at `path` by what `write` writes. After an error, the file is as it was.
///
/// A link is followed, and a read-only file is refused. The new file has the old one's permissions,
/// and its owner and group as far as the system allows.
pub fn save(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    let file = Staged::new(path, write).map_err(|error| unwritten(path, &error))?;
    staged::commit(&[file]).map_err(|(_, error)| unwritten(path, &error))
}

/// Saves drawings as SVG or DXF, by the ending of `path`, and returns their paths. One drawing goes
/// to `path` itself, and each of several has its name added: `plan-Level-1.svg`.
pub fn save_drawings(drawings: &[Drawing], path: &Path, layers: &Layers) -> Result<Vec<PathBuf>, Error> {
    let is_svg = match ending(path).as_str() {
        "svg" => true,
        "dxf" => false,
        _ => {
            return Err(Error::usage(
                path.display(),
                "the name must end in .svg or .dxf, or for sheets in .pdf",
            ));
        }
    };
    let (mut paths, mut files, mut taken) = (Vec::new(), Vec::new(), FxHashSet::default());
    for drawing in drawings {
        let own = if drawings.len() > 1 { free_path(path, &drawing.name, &mut taken) } else { path.into() };
        let write = |out: &mut dyn Write| {
            if is_svg { out.write_all(drawing.to_svg().as_bytes()) } else { drawing.write_dxf(layers, out) }
        };
        files.push(Staged::new(&own, write).map_err(|error| unwritten(&own, &error))?);
        paths.push(own);
    }
    staged::commit(&files).map_err(|(index, error)| unwritten(&paths[index], &error))?;
    Ok(paths)
}

/// `path` with `name` added, and a number if that is `taken` in any letter case.
fn free_path(path: &Path, name: &str, taken: &mut FxHashSet<String>) -> PathBuf {
    let name = file_words(name);
    let mut candidates =
        (1..).map(|number| if number == 1 { name.clone() } else { format!("{name}-{number}") });
    let free = candidates.find(|candidate| taken.insert(candidate.to_lowercase())).unwrap_or_default();
    let mut file_name = path.file_stem().unwrap_or_default().to_owned();
    file_name.push(format!("-{free}.{}", ending(path)));
    path.with_file_name(file_name)
}

/// The words of `name`, joined by hyphens. A negative number keeps its sign.
fn file_words(name: &str) -> String {
    /// The most letters of a name: at four bytes each, a file's name still stays within 255.
    const LETTERS: usize = 50;
    let (mut words, mut is_negative) = (Vec::new(), false);
    for piece in name.split_inclusive(|letter: char| !letter.is_alphanumeric()) {
        let word = piece.trim_end_matches(|letter: char| !letter.is_alphanumeric());
        let sign =
            if is_negative && word.starts_with(|letter: char| letter.is_ascii_digit()) { "-" } else { "" };
        words.extend((!word.is_empty()).then(|| format!("{sign}{word}")));
        is_negative = matches!(piece, "-" | "−");
    }
    words.join("-").chars().take(LETTERS).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_sign_is_kept_as_a_sign() {
        let names = ["-1", "1", "Level −2", "Level-2", "Level - 2", "A/-b"];
        assert_eq!(names.map(super::file_words), ["-1", "1", "Level--2", "Level-2", "Level-2", "A-b"]);
    }
}
