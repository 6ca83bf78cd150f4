//! The ring.
//!
//! Invariant: cut open, a ring is a line with free ends and h terms fewer. If that line holds
//! fewer than k picks the ring does too, and if it holds k + h the ring holds k. Only in between
//! does a probe cost more than the line's: there the picks are pushed round the [`Orbit`].

pub(crate) mod cut;
mod orbit;
mod push;
pub(crate) mod strongest;

use super::Shape;
use crate::coordinate::{Coordinate, Distance};
use crate::error::{Cause, Result};
use crate::memory::{self, Block};
use crate::options::Placement;
use crate::solver::greedy::{self, chain::Chain};
use crate::solver::place::aim::nearest;
use crate::solver::problem::{Problem, Rule};
use crate::solver::search::guide::Guide;
use crate::solver::search::{self, Answer, sample};
use orbit::Orbit;
use push::{Convoy, Outcome, Pusher};

pub(crate) struct Ring<'a, T: Coordinate> {
    orbit: Orbit<'a, T>,
    /// The rule of the ring cut open.
    rule: Rule,
    placement: Placement,
    /// What the search left behind: the even placement at the optimum.
    best: Option<Convoy<T::Distance>>,
}

impl<'a, T: Coordinate> Ring<'a, T> {
    pub fn new(problem: &Problem<'a, T>, period: T::Distance) -> Self {
        Self {
            orbit: Orbit { points: problem.points, period },
            rule: Rule { isolated: false, ..problem.rule },
            placement: problem.placement,
            best: None,
        }
    }

    /// The earliest solution from where `placement` starts: at the ranks nearest to `k` equal steps
    /// around the ring, or for greedy all at the first point.
    fn settle(
        &self,
        k: usize,
        lambda: T::Distance,
        placement: Placement,
    ) -> Result<Option<Convoy<T::Distance>>> {
        let Orbit { points, period } = self.orbit;
        let (step, mut before, mut hop) = (period.approximate() / k as f64, 0, 0);
        let mut picks = Block::zeroed(k)?;
        for (j, pick) in picks.iter_mut().enumerate().take_while(|_| placement == Placement::Even) {
            *pick = nearest(points, 0, points.len() - 1, j as f64 * step, before + hop);
            (hop, before) = (pick.saturating_sub(before), *pick);
        }
        // With no term, only the order holds picks apart.
        let (h, lambda) =
            if k <= self.rule.h { (1, T::Distance::ZERO) } else { (self.rule.h, lambda) };
        let (mut convoy, mut pusher) =
            (Convoy::new(picks)?, Pusher::new(self.orbit, Rule { h, ..self.rule }, k)?);
        let outcome = pusher.settle(&mut convoy, lambda, None, usize::MAX);
        Ok(matches!(outcome, Outcome::Rests).then_some(convoy))
    }

    /// The ranks of the optimum of the line for k + h picks, and for k.
    fn bracket(&self, k: usize) -> Result<(u64, u64)> {
        let (points, rule) = (self.orbit.points, self.rule);
        let mut chain = Chain::new(points, rule, k + rule.h)?;
        let mut optimum = |k: usize, guide| {
            search::optimum(guide, |lambda| {
                let line = chain.count(lambda, k)?;
                Ok(Answer {
                    fits: line.count >= k,
                    margin: line.margin,
                    room: line.estimate / k as f64,
                })
            })
        };
        let high = optimum(k, sample::guide(points, rule, k, &mut Vec::new())?)?;
        let guide = Guide::new(high.approximate() * k as f64 / (k + rule.h) as f64);
        let low = if k + rule.h <= points.len() { optimum(k + rule.h, guide)?.rank() } else { 0 };
        Ok((low, high.rank()))
    }
}

impl<T: Coordinate> Shape<T::Distance> for Ring<'_, T> {
    /// Just above the optimum, picks creep round for many rounds before they are seen to circle. So
    /// the bisection gives up on slow probes, and only the one just above the best yes runs to its
    /// end. Whatever that one passes over is ruled out for good: the ring is swept only once.
    fn optimum(&mut self, k: usize) -> Result<T::Distance> {
        if k <= self.rule.h {
            return Ok(T::Distance::UNBOUNDED);
        }
        let (low, mut high) = self.bracket(k)?;
        let mut best = self
            .settle(k, Distance::from_rank(low), Placement::Even)?
            .ok_or(Cause::FalsePromise)?;
        let start = Block::collect(best.picks.iter().copied())?;
        let (mut trial, mut pusher) =
            (Convoy::new(Block::zeroed(k)?)?, Pusher::new(self.orbit, self.rule, k)?);
        // `hope` is just below the least probe that was given up on.
        let (mut low, mut hope, mut patience) = (best.cost().rank().max(low), high, 1);
        while low < high {
            let is_last = hope <= low + 1;
            let rank = if is_last {
                low + 1
            } else {
                low + (hope - low).div_ceil(if hope < high { 4 } else { 2 })
            };
            trial.copy_from(&best);
            let rounds = if is_last { usize::MAX } else { patience };
            let outcome =
                pusher.settle(&mut trial, Distance::from_rank(rank), Some(&start), rounds);
            // The clamps matter only behind a false promise.
            match outcome {
                Outcome::Rests => {
                    std::mem::swap(&mut best, &mut trial);
                    low = best.cost().rank().max(rank);
                    if is_last {
                        hope = high;
                        // A yes that came just too late for the bisection makes it more patient.
                        if pusher.rounds <= 2 * patience {
                            patience = patience.max(pusher.rounds);
                        }
                    }
                }
                Outcome::Circles(rejected) => {
                    high = rejected.rank().clamp(low, rank - 1);
                    hope = high;
                }
                Outcome::Undecided(rejected) => hope = rejected.rank().clamp(low, rank - 1),
            }
        }
        self.best = Some(best).filter(|_| self.placement == Placement::Even);
        Ok(Distance::from_rank(low))
    }

    fn place(&mut self, k: usize, lambda: T::Distance) -> Result<Option<Vec<usize>>> {
        let convoy = match self.best.take() {
            None => self.settle(k, lambda, self.placement)?,
            best => best,
        };
        let Some(convoy) = convoy else { return Ok(None) };
        let mut picks = memory::collect(convoy.picks.iter().copied())?;
        self.orbit.unwind(&mut picks);
        Ok(Some(picks))
    }

    fn capacity(&mut self, lambda: T::Distance) -> Result<usize> {
        let mut most = greedy::capacity(self.orbit.points, self.rule, lambda, &mut Vec::new())?;
        let mut least = most.saturating_sub(self.rule.h).max(most.min(self.rule.h));
        while least < most {
            let k = most - (most - least) / 2;
            if self.settle(k, lambda, Placement::Even)?.is_some() {
                least = k
            } else {
                most = k - 1
            }
        }
        Ok(least)
    }
}
