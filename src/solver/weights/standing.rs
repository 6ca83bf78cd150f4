//! The greatest total weight of one point from each of a row of windows.
//!
//! Invariant: a cell's total is its weight plus the greatest total of the cells that it may follow.
//! Those are the first few of their layer, so all that placement needs to know of a cell is how it
//! stands against the ones before it. O(cells), and memory for the totals of two layers.

use super::totals::{self, Total, with_total};
use crate::fault::Result;
use crate::memory;
use crate::solver::layers::{Cell, Windows};
use std::cmp::Ordering;

pub(crate) struct WeightTotals<'a> {
    weights: &'a [f64],
    /// Every weight is a whole number of 2^`unit`, and that number has at most `bits`.
    unit: i32,
    bits: u32,
}

impl<'a> WeightTotals<'a> {
    pub fn new(weights: &'a [f64]) -> Self {
        let (unit, bits) = totals::span(weights);
        Self { weights, unit, bits }
    }

    /// Compares the total of each of `cells` with the greatest before it in its layer.
    pub fn find_standings(
        &self,
        windows: Windows,
        cells: &[Cell],
        standings: &mut Vec<Ordering>,
    ) -> Result<()> {
        standings.clear();
        memory::reserve(standings, cells.len())?;
        let bits = self.bits + windows.lows.len().ilog2() + 1;
        let pairs = windows.sizes().zip(windows.sizes().skip(1));
        let room = pairs.map(|(one, next)| one + next).max().unwrap_or(1);
        with_total!(bits, W => self.find_as::<W>(room, windows, cells, standings))
    }

    fn find_as<W: Total>(
        &self,
        room: usize,
        windows: Windows,
        cells: &[Cell],
        standings: &mut Vec<Ordering>,
    ) -> Result<()> {
        // The greatest total up to each cell: of the layer before, and then of this one.
        let (mut bests, zero) = (memory::filled(W::default(), room)?, W::default());
        let mut before = 0;
        standings.push(Ordering::Equal);
        for (&low, size) in windows.lows.iter().zip(windows.sizes()).skip(1) {
            let start = standings.len();
            let (earlier, own) = bests.split_at_mut(start - before);
            for (at, cell) in cells[start..start + size].iter().enumerate() {
                // Only behind a false promise may a cell follow none.
                let best = &earlier[(cell.follows_until - before).saturating_sub(1)];
                own[at] = best.and_pick(self.weights[low + at], self.unit, &zero);
                let rival = own[at.saturating_sub(1)];
                standings.push(own[at].cmp(&rival));
                own[at].raise(&rival);
            }
            bests.copy_within(start - before..start - before + size, 0);
            before = start;
        }
        Ok(())
    }
}
