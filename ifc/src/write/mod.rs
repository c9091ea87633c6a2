//! Writing IFC: a library of types, or a model with bodies, symbols and parameters added.

mod curves;
mod edit;
mod entries;
mod facets;
mod fragment;
mod given;
mod heritage;
mod library;
mod new_type;
mod parameters;
mod patch;
mod records;
mod reshape;
mod rewrite;
mod sets;
mod shapes;
mod statement;
mod sweep;
mod types;
mod whole_types;

pub use edit::{Alteration, Datum, Editor, Growth, Newcomer, Revised, Statement, Warp};
pub use facets::Triangles;
pub use fragment::{Fragment, View};
pub use given::{Form, Library, NewOccurrence, NewType};
pub(crate) use library::SYSTEM;
pub use records::global_id;
pub use rewrite::Change;
pub use types::Fit;
pub use whole_types::{LibraryType, Occurrence, write_library};

jamb_kernel::named! {
    /// An edition of IFC that can be written.
    #[derive(Default)]
    Schema {
        Ifc2x3 = "IFC2X3",
        #[default]
        Ifc4 = "IFC4",
        Ifc4x3 = "IFC4X3_ADD2" | "IFC4X3",
    }
}
