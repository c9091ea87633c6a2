//! Writing IFC: a library of types, or a model with bodies, symbols and parameters added.

mod heritage;
mod library;
mod parameters;
mod patch;
mod records;
mod reshape;
mod rewrite;
mod shapes;
mod statement;
mod sweep;
mod types;

pub use library::{LibraryType, Occurrence, write_library, write_library_with_properties};
pub use records::global_id;
pub use rewrite::Change;
pub use types::Fit;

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
