//! The product from end to end, on small files of our own.

mod any;
mod bad_input;
mod bodies;
mod boxes;
mod buildings;
mod catalogues;
mod checks;
mod drawings;
mod drawn_sections;
mod editing;
mod entries;
mod everyday;
mod facts;
mod files;
mod fixture;
mod joinery;
mod laws;
mod load;
mod marks;
mod one_count;
mod one_size;
mod opening;
mod options;
mod outputs;
mod overlap;
mod panels;
mod precedence;
mod products;
mod reading;
mod reading_back;
mod revisions;
mod rewriting;
#[cfg(feature = "serde")]
mod serialising;
mod shapes;
mod sizes;
mod structure;
mod surroundings;
mod tables;
mod trade;
#[cfg(feature = "xlsx")]
mod workbooks;
mod writing;

#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod command_input;
#[cfg(all(feature = "cli", unix))]
mod interruption;
