//! A model's solids, in each format.

use crate::save::{ending, save};
use crate::{BuildOptions, Error, Model, rewrite};
use jamb_export::{Feed, glb, obj, stl};
use std::io::{self, Write};
use std::path::Path;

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

impl Format {
    /// The format that a file's name ends in.
    pub fn of(path: &Path) -> Result<Self, Error> {
        let endings = || Self::ALL.iter().map(|format| format!(".{format}")).collect::<Vec<_>>().join(", ");
        ending(path).parse().map_err(|_| {
            Error::usage(path.display(), format_args!("the name must end in one of {}", endings()))
        })
    }
}

/// Under the names of `IfcMapConversion`, in metres. It holds for the world with z up.
fn map_extras(map: jamb_ifc::MapConversion) -> serde_json::Value {
    serde_json::json!({"MapConversion": {
        "TargetCRS": map.system, "Eastings": map.origin.x, "Northings": map.origin.y, "OrthogonalHeight": map.origin.z,
        "XAxisAbscissa": map.x_axis.x, "XAxisOrdinate": map.x_axis.y, "Scale": map.scale,
    }})
}

impl Model {
    /// Writes the solids of every element that has geometry.
    pub fn write(&self, format: Format, options: &BuildOptions, out: &mut dyn Write) -> io::Result<()> {
        match format {
            #[cfg(feature = "brep")]
            Format::Step => {
                let options =
                    BuildOptions { uv: false, detail: Default::default(), swings: false, ..options.clone() };
                let open = options.openness();
                self.with_items(&options, |items| {
                    jamb_export::step::write(&jamb_export::Scene { name: self.title(), items, open }, out)
                })
            }
            #[cfg(not(feature = "brep"))]
            Format::Step => Err(io::Error::other("STEP needs jamb to be built with its `brep` feature")),
            Format::Ifc => rewrite::write(self, options.schema, out),
            _ => self.write_mesh(format, options, out),
        }
    }

    /// As [`write`](Self::write), for the formats of triangles.
    pub(crate) fn write_mesh(
        &self,
        format: Format,
        options: &BuildOptions,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let options = BuildOptions {
            swings: options.swings && format == Format::Glb,
            uv: options.uv && format != Format::Stl,
            ..options.clone()
        };
        let feed: Feed<'_> = &|take| self.feed(&options, take);
        match format {
            Format::Glb => {
                let extras = self.map_conversion().map(map_extras);
                glb::write_fed(self.title(), feed, options.nodes, extras.as_ref(), out)
            }
            Format::Obj => obj::write_fed(self.title(), feed, out),
            _ => stl::write_fed(feed, out),
        }
    }

    /// Saves the solids in the format that the name ends in.
    pub fn save(&self, path: impl AsRef<Path>, options: &BuildOptions) -> Result<(), Error> {
        let format = Format::of(path.as_ref())?;
        save(path.as_ref(), |out| self.write(format, options, out))
    }
}
