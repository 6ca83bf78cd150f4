//! Pushes picks around a ring until they rest.
//!
//! Ranks run on past n, lap after lap, and pick j + k is pick j one lap later. Invariant: every
//! constraint only pushes a pick forward, so the picks never pass the earliest solution that is no
//! earlier than their start. If each pick reaches the place where the next one once stood, there
//! is no such solution: renumbered by one, it would be an earlier one.
//!
//! A lap takes O(k log hop). From an even start a small h needs a few laps, and a large one up to
//! about h. Every lap but the last moves a pick and none passes 2n, so the laps always end.

use crate::coordinate::{Coordinate, Distance};
use crate::error::Result;
use crate::memory;
use crate::solver::axis::Axis;
use crate::solver::margin::Margin;

/// Three laps of a ring. Two ranks that are compared are less than one lap apart.
#[derive(Clone, Copy)]
pub(crate) struct Orbit<'a, T: Coordinate> {
    pub points: &'a [T],
    pub period: T::Distance,
}

impl<T: Coordinate> Axis for Orbit<'_, T> {
    type Distance = T::Distance;

    #[inline]
    fn size(self) -> usize {
        3 * self.points.len()
    }

    #[inline]
    fn gap(self, a: usize, b: usize) -> T::Distance {
        let (a, b) = (self.wrap(a), self.wrap(b));
        if a <= b {
            self.points.gap(a, b)
        } else {
            self.points[a].distance_around(self.points[b], self.period)
        }
    }
}

impl<T: Coordinate> Orbit<'_, T> {
    #[inline]
    pub fn wrap(self, rank: usize) -> usize {
        let n = self.points.len();
        let rank = if rank >= n { rank - n } else { rank };
        if rank >= n { rank - n } else { rank }
    }

    /// Brings picks that ascend within one lap back below n, where they ascend again.
    pub fn unwind(self, picks: &mut [usize]) {
        picks.rotate_left(picks.partition_point(|&pick| pick < self.points.len()));
        picks.iter_mut().for_each(|pick| *pick = self.wrap(*pick));
    }

    /// Whether `picks` fit. They start anywhere below n, and on a yes end ascending below n.
    pub fn settle(
        self,
        h: usize,
        lambda: T::Distance,
        picks: &mut [usize],
    ) -> Result<(bool, Margin<T::Distance>)> {
        let (n, k) = (self.points.len(), picks.len());
        // With no term, only the order holds picks apart.
        let (h, lambda) = if k <= h { (1, T::Distance::ZERO) } else { (h, lambda) };
        let mut pusher = Pusher { orbit: self, h, lambda, picks, margin: Margin::WIDEST };
        let mut earlier = memory::filled(0, k)?;
        for lap in 1_usize.. {
            if lap.is_power_of_two() {
                earlier.copy_from_slice(pusher.picks);
            }
            // The last lap moves nothing, so its terms are those of the solution.
            pusher.margin.accepted = T::Distance::UNBOUNDED;
            let moved = pusher.push_each(0..k);
            if moved == Some(false) {
                break;
            }
            let picks = &pusher.picks;
            let overtaken = picks[k - 1] >= earlier[0] + n
                && picks.iter().zip(&earlier[1..]).all(|(pick, next)| pick >= next);
            if moved.is_none() || overtaken || (lap % 8 == 0 && pusher.follow_strands().is_none()) {
                return Ok((false, pusher.margin));
            }
        }
        let margin = pusher.margin;
        self.unwind(picks);
        Ok((true, margin))
    }
}

struct Pusher<'a, T: Coordinate> {
    orbit: Orbit<'a, T>,
    h: usize,
    lambda: T::Distance,
    picks: &'a mut [usize],
    margin: Margin<T::Distance>,
}

impl<T: Coordinate> Pusher<'_, T> {
    /// Whether any pick moved, or `None` if one went further than a solution can lie.
    fn push_each(&mut self, order: impl Iterator<Item = usize>) -> Option<bool> {
        let Self { orbit, h, lambda, ref mut picks, ref mut margin } = *self;
        let (n, k, mut moved) = (orbit.points.len(), picks.len(), false);
        for j in order {
            #[cfg(test)]
            crate::solver::tests::WALKED.with(|walked| walked.update(|count| count + 1));
            let (anchor, lap) = if j >= h { (picks[j - h], 0) } else { (picks[j + k - h], n) };
            let after = if j > 0 { picks[j - 1] + 1 } else { (picks[k - 1] + 1).saturating_sub(n) };
            let from = (picks[j].max(after) + lap).max(anchor + 1);
            let pick = margin.reach(orbit, anchor, lambda, from..from.max(anchor + n)) - lap;
            if pick >= 2 * n {
                return None;
            }
            moved |= std::mem::replace(&mut picks[j], pick) != pick;
        }
        Some(moved)
    }

    /// A push travels h picks at a time, along a strand, and may take h laps to come home. So
    /// follow each strand, and again while it moves: it then sweeps the next ones along with it.
    fn follow_strands(&mut self) -> Option<()> {
        let (k, h) = (self.picks.len(), self.h);
        let strands = gcd(k, h);
        let mut repeats = strands - 1;
        for start in 0..strands {
            let next = |&j: &usize| Some(if j + h >= k { j + h - k } else { j + h });
            let strand = std::iter::successors(Some(start), next).take(k / strands);
            while self.push_each(strand.clone())? && repeats > 0 {
                repeats -= 1;
            }
        }
        Some(())
    }
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
