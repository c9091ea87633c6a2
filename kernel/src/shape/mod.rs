//! Blocks, carvings, sweeps, motions and meshes: values that know no door.

mod appearance;
mod bend;
mod block;
mod carve;
mod grain;
mod insets;
mod joint;
mod lists;
mod mesh;
mod motion;
mod placement;
mod rig;
mod role;
pub(crate) mod sweep;

pub use appearance::{Appearance, Materials};
pub(crate) use bend::Bend;
pub(crate) use block::{Block, ROUNDING, SLIVER, Span, TOUCHING, around, common, length, middle, slice};
pub(crate) use carve::{Cap, Carving, Wall};
pub(crate) use insets::Insets;
pub(crate) use jamb_profiles::{MISS, SNAP};
pub(crate) use joint::{Ease, in_tenths};
pub use joint::{Joint, JointKind};
pub use lists::Counts;
pub(crate) use lists::{LINE, Lists, Room};
pub use mesh::{DEFAULT_TOLERANCE, Mesh, MeshPart};
pub use motion::{Motion, Mover};
pub use placement::Placement;
pub use rig::Rig;
pub use role::Role;
