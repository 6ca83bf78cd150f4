//! The ring.
//!
//! Invariant: cut open, a ring is a line with free ends and h terms fewer. If that line holds
//! fewer than k picks the ring does too, and if it holds k + h the ring holds k. Only in between
//! does a probe cost more than the line's: there the picks are settled on the [`Orbit`].

use super::Shape;
use super::orbit::Orbit;
use crate::coordinate::{Coordinate, Distance};
use crate::error::Result;
use crate::memory;
use crate::options::Placement;
use crate::solver::greedy;
use crate::solver::greedy::chain::Chain;
use crate::solver::place::aim::nearest;
use crate::solver::problem::{Problem, Rule};
use crate::solver::search::guide::Guide;
use crate::solver::search::{self, Answer};

pub(crate) struct Ring<'a, T: Coordinate> {
    orbit: Orbit<'a, T>,
    /// The rule of the ring cut open.
    rule: Rule,
    placement: Placement,
}

impl<'a, T: Coordinate> Ring<'a, T> {
    pub fn new(problem: &Problem<'a, T>, period: T::Distance) -> Self {
        Self {
            orbit: Orbit { points: problem.points, period },
            rule: Rule { isolated: false, ..problem.rule },
            placement: problem.placement,
        }
    }

    /// The ranks nearest to `k` equal steps around the ring, from its first point.
    fn even_start(&self, k: usize) -> Result<Vec<usize>> {
        let Orbit { points, period } = self.orbit;
        let (step, mut before, mut hop) = (period.approximate() / k as f64, 0, 0);
        memory::collect((0..k).map(|j| {
            let rank = nearest(points, 0, points.len() - 1, j as f64 * step, before + hop);
            (hop, before) = (rank.saturating_sub(before), rank);
            rank
        }))
    }
}

impl<T: Coordinate> Shape<T::Distance> for Ring<'_, T> {
    fn optimum(&mut self, k: usize) -> Result<T::Distance> {
        let h = self.rule.h;
        if k <= h {
            return Ok(T::Distance::UNBOUNDED);
        }
        let mut chain = Chain::new(self.orbit.points, self.rule, k + h)?;
        // The best solution so far is the nearest start for the next.
        let mut start = self.even_start(k)?;
        let guide = Guide::new(self.orbit.period.approximate() / k as f64 * h as f64);
        search::optimum(guide, |lambda| {
            let line = chain.count(lambda, k + h)?;
            let (mut fits, mut margin) = (line.count >= k + h, line.margin);
            if !fits && line.count >= k {
                let mut picks = memory::collect(start.iter().copied())?;
                (fits, margin) = self.orbit.settle(h, lambda, &mut picks)?;
                if fits {
                    start = picks;
                }
            }
            Ok(Answer { fits, margin, room: line.estimate / (k + h) as f64 })
        })
    }

    fn place(&mut self, k: usize, lambda: T::Distance) -> Result<Option<Vec<usize>>> {
        let mut picks = match self.placement {
            Placement::Greedy => memory::filled(0, k)?,
            _ => self.even_start(k)?,
        };
        Ok(self.orbit.settle(self.rule.h, lambda, &mut picks)?.0.then_some(picks))
    }

    fn capacity(&mut self, lambda: T::Distance) -> Result<usize> {
        let mut most = greedy::capacity(self.orbit.points, self.rule, lambda, &mut Vec::new())?;
        let mut least = most.saturating_sub(self.rule.h).max(most.min(self.rule.h));
        while least < most {
            let k = most - (most - least) / 2;
            let fits = self.orbit.settle(self.rule.h, lambda, &mut self.even_start(k)?)?.0;
            if fits { least = k } else { most = k - 1 }
        }
        Ok(least)
    }
}
