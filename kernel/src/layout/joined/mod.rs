//! The steps that joinery adds to a layout. The division into lights is the same as for plain members:
//! these steps give members their sections, seat what they hold, and add the fittings.
//!
//! A swept part keeps its blocks, as the simple shape that small-scale drawings show.

mod frame;
mod glass;
mod held;
mod hinges;
mod hosts;
mod leaf;
mod members;
mod sash;
mod seat;
mod track;
