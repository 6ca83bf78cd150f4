//! Weights choose among the selections that meet a cost.

mod heaviest;
mod totals;

pub(crate) use heaviest::heaviest;
