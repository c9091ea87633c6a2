//! The release bd0751143bab36c860e6f33d8b9e9d1ee26c7b8c.

mod client;
#[cfg(all(feature = "cli", feature = "xlsx", feature = "pdf"))]
mod commands;
#[cfg(feature = "xlsx")]
mod reading;
#[cfg(feature = "serde")]
mod stored;
