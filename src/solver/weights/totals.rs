//! Sums of weights without rounding, each with its count of picks.
//!
//! Invariant: a total is a row of 64-bit limbs, least first: the count, then the sum in units of
//! the lowest bit that any weight has. Rows therefore compare by weight, then by count. An
//! operation takes one step a limb: 2 to 4 for everyday weights, and never more than 35.

use crate::error::{Cause, Result};
use crate::memory;
use std::cmp::Ordering;

/// A weight as `odd * 2^exponent`, or `None` for zero.
fn split(weight: f64) -> Option<(u64, u32)> {
    let bits = weight.abs().to_bits();
    let (fraction, biased) = (bits % (1 << 52), (bits >> 52) as u32);
    let whole = if biased == 0 { fraction } else { fraction + (1 << 52) };
    let zeros = whole.trailing_zeros();
    (whole != 0).then(|| (whole >> zeros, biased.max(1) + zeros))
}

/// The latest totals of a sequence, in a circular buffer.
pub(crate) struct Totals {
    limbs: Vec<u64>,
    /// Limbs in a row.
    width: usize,
    /// The exponent of the unit.
    unit: u32,
    mask: usize,
}

impl Totals {
    /// For sums of any of `weights`.
    pub fn new(weights: &[f64]) -> Self {
        let (mut unit, mut top) = (u32::MAX, 0);
        for (odd, exponent) in weights.iter().filter_map(|&weight| split(weight)) {
            (unit, top) = (unit.min(exponent), top.max(exponent + odd.ilog2() + 1));
        }
        let bits = top.saturating_sub(unit) + weights.len().max(1).ilog2() + 1;
        Self { limbs: Vec::new(), width: 1 + bits.div_ceil(64) as usize, unit, mask: 0 }
    }

    /// Starts a sequence in which total `at` is zero and `kept` neighbouring totals are in use.
    pub fn restart(&mut self, at: usize, kept: usize) -> Result<()> {
        let rows = kept.next_power_of_two();
        self.mask = rows - 1;
        memory::lengthen(&mut self.limbs, rows.checked_mul(self.width).ok_or(Cause::Memory)?)?;
        let row = self.row(at);
        self.limbs[row..][..self.width].fill(0);
        Ok(())
    }

    fn row(&self, at: usize) -> usize {
        (at & self.mask) * self.width
    }

    /// Sets total `at` to the greater of total `base` with one more pick of `weight`, and total
    /// `rival`. Returns how the first compares with the second.
    pub fn choose(&mut self, at: usize, base: usize, weight: f64, rival: usize) -> Ordering {
        let (at, base, rival) = (self.row(at), self.row(base), self.row(rival));
        let (odd, shift) =
            split(weight).map_or((0, 0), |(odd, exponent)| (odd, exponent - self.unit));
        let (mut order, mut carry) = (Ordering::Equal, 1_u128);
        for limb in 0..self.width {
            if limb == 1 + shift as usize / 64 {
                carry += u128::from(odd) << (shift % 64);
            }
            carry += u128::from(self.limbs[base + limb]);
            self.limbs[at + limb] = carry as u64;
            order = (carry as u64).cmp(&self.limbs[rival + limb]).then(order);
            carry >>= 64;
        }
        if order == Ordering::Less {
            self.limbs.copy_within(rival..rival + self.width, at);
        }
        order
    }
}
