//! What the command and the packages for Python, JavaScript and C share, so that none holds a rule of its own.
//! It serves them alone, and is no promise to other programs.

mod asked;
mod changes;
mod element;
mod outputs;

pub use crate::catalogue::{Column, Rows};
pub use crate::options::{Limit, Mention, Wording};
pub use asked::{Asked, CHECKING, DRAFTING, OF_ENTRIES, OPENING};
pub use changes::{Applied, compare, edit};
pub use element::{
    WorldJoint, carriers, failure, fit_json, fragment, ifcopenshell_entry, joints, model_of_keys, number,
    replaced, row_json, standing, template,
};
pub use jamb_ifc::View;
pub use outputs::{Output, drawings, is_rewrite, refuse_to_replace};
