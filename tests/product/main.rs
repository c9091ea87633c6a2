//! The product from end to end, on small files of our own.

mod bad_input;
mod catalogues;
mod checks;
mod drawings;
mod files;
mod fixture;
mod precedence;
mod shapes;
mod structure;
mod writing;

#[cfg(feature = "cli")]
mod command;
