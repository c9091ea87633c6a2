//! The promises made to users of each release: their programs compile, their commands run, and their
//! files read the same. What is in `first/` and `second/` is frozen: fix the product, not the test.

#[macro_use]
mod support;

mod first;
mod second;
