//! A column of weights, as the doubles that the library takes.

use super::{Column, Decimal, Numbers};
use crate::error::{Result, push};

/// Doubles with the order of the weights, and if they can, with their sums.
pub struct Weights {
    pub values: Vec<f64>,
    pub fidelity: Fidelity,
}

#[derive(Clone, Copy)]
pub enum Fidelity {
    /// Each value is a whole count of 10^-scale.
    Exact {
        scale: i32,
    },
    Rounded,
    /// Some values only stand in for weights that no double holds.
    OrderOnly,
}

pub struct WeightColumn {
    pub column: Column,
    /// The weights at both ends of the doubles' range and beyond it, with their rows.
    extremes: Vec<(Decimal, usize)>,
}

/// From here up, a weight is extreme. Over 10^15 doubles lie above, and as many are subnormal.
const HUGE: f64 = 1e308;

impl WeightColumn {
    pub fn new() -> Self {
        Self { column: Column::new(0), extremes: Vec::new() }
    }

    /// Adds a weight of which only the order matters, so that it may have any size.
    #[inline(always)]
    pub fn push_for_order(&mut self, weight: Decimal) -> Result<()> {
        if weight.may_be_extreme() && !(f64::MIN_POSITIVE..HUGE).contains(&weight.to_f64().abs()) {
            push(&mut self.extremes, (weight, self.column.len()))?;
            self.column.round();
            return self.column.push(Decimal::default());
        }
        self.column.push(weight)
    }

    pub fn finish(mut self) -> Weights {
        if let Numbers::Scaled { counts, .. } = &self.column.numbers
            && counts.iter().any(|count| count.unsigned_abs() > 1 << 53)
        {
            self.column.round();
        }
        match self.column.numbers {
            Numbers::Scaled { counts, scale } => Weights {
                values: counts.into_iter().map(|count| count as f64).collect(),
                fidelity: Fidelity::Exact { scale },
            },
            Numbers::Doubles(values) if self.extremes.is_empty() => {
                Weights { values, fidelity: Fidelity::Rounded }
            }
            Numbers::Doubles(mut values) => {
                stand_in(&mut self.extremes, &mut values);
                Weights { values, fidelity: Fidelity::OrderOnly }
            }
        }
    }
}

/// Gives the tiny weights the first doubles above zero, in their order, and the huge ones the first
/// above [`HUGE`].
fn stand_in(extremes: &mut [(Decimal, usize)], values: &mut [f64]) {
    extremes.sort_unstable_by_key(|&(weight, _)| magnitude(weight));
    let mut size = 0.0_f64;
    for equals in extremes.chunk_by(|a, b| magnitude(a.0) == magnitude(b.0)) {
        let floor = if equals[0].0.exponent > 0 { HUGE } else { 0.0 };
        size = size.max(floor).next_up();
        for &(weight, row) in equals {
            values[row] = if weight.digits < 0 { -size } else { size };
        }
    }
}

/// Sorts as the size of a number that is not zero does: its power of ten, and then its digits.
fn magnitude(number: Decimal) -> (i32, u128) {
    let digits = number.digits.unsigned_abs();
    let places = digits.ilog10();
    (number.exponent + places as i32, digits * 10_u128.pow(37 - places))
}
