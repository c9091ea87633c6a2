//! A library from types that each list their occurrences.

use super::{Form, Library, NewOccurrence, NewType, Schema};
use jamb_kernel::{Layout, Materials, Placement, Spec};
use std::io::{self, Write};

/// A type to write.
#[derive(Clone, Debug)]
pub struct LibraryType<'a> {
    /// Its GlobalId.
    pub global_id: String,
    /// Its name.
    pub name: &'a str,
    /// Its parameters.
    pub spec: &'a Spec,
    /// Their layout.
    pub layout: &'a Layout,
    /// Its materials.
    pub materials: &'a Materials,
    /// `FireRating` and `IsExternal`.
    pub properties: (Option<&'a str>, Option<bool>),
    /// Where it stands.
    pub occurrences: Vec<Occurrence<'a>>,
}

/// One use of a [`LibraryType`].
#[derive(Clone, Debug)]
pub struct Occurrence<'a> {
    /// Its GlobalId.
    pub global_id: &'a str,
    /// Its tag.
    pub mark: Option<&'a str>,
    /// Where it stands, unmirrored.
    pub placement: Placement,
    /// The index of its storey.
    pub storey: usize,
}

/// Writes a project that holds `types`. `storeys` are names with their elevations.
pub fn write_library(
    name: &str,
    types: &[LibraryType<'_>],
    storeys: &[(&str, f64)],
    schema: Schema,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut library = Library { name, schema, storeys, types: Vec::new(), occurrences: Vec::new() };
    for (index, given) in types.iter().enumerate() {
        let (fire_rating, is_external) = given.properties;
        library.types.push(NewType {
            global_id: given.global_id.clone(),
            name: given.name,
            tag: None,
            predefined: None,
            form: Form::Built { spec: given.spec, layout: given.layout, materials: given.materials },
            fire_rating,
            is_external,
            cells: &[],
            entry: None,
        });
        library.occurrences.extend(given.occurrences.iter().map(|occurrence| NewOccurrence {
            global_id: occurrence.global_id,
            name: Some(given.name),
            tag: occurrence.mark,
            placement: occurrence.placement,
            storey: occurrence.storey,
            of_type: index,
        }));
    }
    library.write(out)
}
