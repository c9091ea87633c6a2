//! A client of every public item of the first release. It is never run: it passes by compiling.
//!
//! A function is held to its type, or called with its own parameters if it is generic or `const`.
//! Structs are built and enums matched in full, wherever that release allowed it.
#![allow(dead_code, unused_imports, clippy::all)]

use crate::support::Plain;
use jamb_kernel::glam;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

mod export;
mod ifc;
mod kernel;
mod profiles;
mod root;
