//! The promises made to users of the first release: their programs compile, their commands run, and
//! their files read the same. What is in this folder is frozen: mend the product, not the test.

mod client;
#[cfg(feature = "cli")]
mod commands;
mod reading;
