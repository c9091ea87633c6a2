//! What a new file is written from.

use super::{Schema, Triangles};
use jamb_kernel::{Contour, Layout, Materials, Operation, Placement, Spec, Symbol};

/// A project to write.
pub struct Library<'a> {
    /// Its name.
    pub name: &'a str,
    /// Its schema.
    pub schema: Schema,
    /// Names with their elevations.
    pub storeys: &'a [(&'a str, f64)],
    /// Its types.
    pub types: Vec<NewType<'a>>,
    /// Their occurrences, in the order that they are to be read in.
    pub occurrences: Vec<NewOccurrence<'a>>,
}

/// A type of a [`Library`].
pub struct NewType<'a> {
    /// Its GlobalId.
    pub global_id: String,
    /// Its name.
    pub name: &'a str,
    /// Its mark.
    pub tag: Option<&'a str>,
    /// Its shape.
    pub form: Form<'a>,
    /// Its `PredefinedType`, if that is not its kind.
    pub predefined: Option<String>,
    /// Its fire rating.
    pub fire_rating: Option<&'a str>,
    /// Whether it is for an outside wall.
    pub is_external: Option<bool>,
    /// The names and values of its other properties.
    pub cells: &'a [(String, String)],
    /// The text of the entry that it is built from.
    pub entry: Option<String>,
}

/// What a shape is written from.
pub enum Form<'a> {
    /// Parameters.
    Built {
        /// The parameters.
        spec: &'a Spec,
        /// Their layout.
        layout: &'a Layout,
        /// Their materials.
        materials: &'a Materials,
    },
    /// An explicit body, in its standard frame.
    Explicit {
        /// Its operation or partitioning.
        operation: Operation,
        /// Its parts.
        triangles: Triangles<'a>,
        /// Its outline.
        outline: Contour,
        /// Its plan symbol.
        plan: Symbol,
    },
}

impl Form<'_> {
    pub(super) fn outline(&self) -> Contour {
        match self {
            Self::Built { layout, .. } => layout.outline(),
            Self::Explicit { outline, .. } => outline.clone(),
        }
    }

    pub(super) fn plan(&self) -> Symbol {
        match self {
            Self::Built { layout, .. } => layout.plan(),
            Self::Explicit { plan, .. } => plan.clone(),
        }
    }
}

/// One use of a [`NewType`].
pub struct NewOccurrence<'a> {
    /// Its GlobalId.
    pub global_id: &'a str,
    /// Its name.
    pub name: Option<&'a str>,
    /// Its mark.
    pub tag: Option<&'a str>,
    /// Where it stands, unmirrored.
    pub placement: Placement,
    /// The index of its storey.
    pub storey: usize,
    /// The index of its type.
    pub of_type: usize,
}
