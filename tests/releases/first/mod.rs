//! The release 9eb942c156e233481e21dc776b2b35a7d3353395.

mod client;
#[cfg(feature = "cli")]
mod commands;
mod reading;
