//! Writing files, each whole or not at all.

use crate::{BuildOptions, Drawing, Element, Error, Layers, Model};
use jamb_export::{Item, Scene};
use jamb_kernel::{Kind, Pen};
use rayon::prelude::*;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

jamb_kernel::named! {
    /// A format for solids.
    Format {
        Glb = "glb",
        Obj = "obj",
        Stl = "stl",
        /// It needs the `brep` feature.
        Step = "step" | "stp",
        Ifc = "ifc",
    }
}

fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl Format {
    /// The format that a file's name ends in.
    pub fn of(path: &Path) -> Result<Self, Error> {
        let endings = || Self::ALL.iter().map(|format| format!(".{format}")).collect::<Vec<_>>().join(", ");
        ending(path).parse().map_err(|_| {
            Error::usage(path.display(), format_args!("the name must end in one of {}", endings()))
        })
    }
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
    let folded = |path: &Path| path.to_string_lossy().to_lowercase();
    for drawing in drawings {
        let words: Vec<&str> = drawing
            .name
            .split(|letter: char| !letter.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let stem = format!(
            "{}-{}",
            path.file_stem().unwrap_or_default().to_string_lossy(),
            words.join("-").chars().take(50).collect::<String>()
        );
        let numbered = |number: usize| {
            path.with_file_name(format!(
                "{stem}{}.{}",
                if number > 1 { format!("-{number}") } else { String::new() },
                ending(path)
            ))
        };
        let free = (1..)
            .map(numbered)
            .find(|candidate| !paths.iter().any(|taken| folded(taken) == folded(candidate)));
        let own = free.filter(|_| drawings.len() > 1).unwrap_or(path.into());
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

impl Element {
    fn item(&self, swings: bool) -> Option<Item<'_>> {
        let (mesh, transform) = self.shape()?;
        let mut floor_strokes = (Vec::new(), 0.0);
        if swings && self.kind() == Kind::Door {
            let moving = self
                .plan()
                .strokes
                .into_iter()
                .filter(|stroke| !matches!(stroke.pen, Pen::Frame | Pen::Glass));
            floor_strokes = (moving.collect(), self.heights().map_or(0.0, |heights| heights[0]));
        }
        let (global_id, name, looks) = (&self.global_id, self.label(), self.appearances());
        Some(Item {
            global_id,
            name,
            kind: self.kind(),
            source: self.source,
            mesh,
            transform,
            looks,
            layout: self.layout(),
            floor_strokes,
        })
    }
}

impl Model {
    /// Writes the solids of every element that has geometry.
    pub fn write(&self, format: Format, options: &BuildOptions, out: &mut dyn Write) -> io::Result<()> {
        let items = self
            .elements
            .par_iter()
            .with_min_len(256)
            .filter_map(|element| element.item(options.swings && format == Format::Glb))
            .collect();
        let scene = Scene {
            name: self.title(),
            items,
            open: if options.open > 0.0 { options.open.min(1.0) } else { 0.0 },
        };
        match format {
            Format::Glb => jamb_export::glb::write(&scene, out),
            Format::Obj => jamb_export::obj::write(&scene, out),
            Format::Stl => jamb_export::stl::write(&scene, out),
            #[cfg(feature = "brep")]
            Format::Step => jamb_export::step::write(&scene, out),
            #[cfg(not(feature = "brep"))]
            Format::Step => Err(io::Error::other("STEP needs jamb to be built with its `brep` feature")),
            Format::Ifc => self.write_ifc(options.schema, out),
        }
    }

    /// Saves the solids in the format that the name ends in.
    pub fn save(&self, path: impl AsRef<Path>, options: &BuildOptions) -> Result<(), Error> {
        let format = Format::of(path.as_ref())?;
        save(path.as_ref(), |out| self.write(format, options, out))
    }
}
