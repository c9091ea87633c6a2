//! Encodings, and the spellings of Unicode. Their tables are an eighth of a WebAssembly module, so with
//! the feature `javascript` it asks its host.

#[cfg_attr(all(feature = "javascript", target_arch = "wasm32"), path = "host.rs")]
mod tables;

#[doc(hidden)]
pub use tables::decode;
pub(crate) use tables::name_of;
pub use tables::{composed, decomposed};
