//! Fills the [`Table`]. One `pass` over the rows has the `wanted` fields `convert`ed to numbers. It
//! ends in one of the `refusals`, or with `warnings` of a reading that may be wrong.

mod convert;
mod field;
mod groups;
mod info;
mod pass;
mod record;
mod refusals;
mod require;
mod table;
mod wanted;
mod warnings;

pub use field::names;
pub use table::Table;
