//! The ring.
//!
//! Cut open, a ring is a line with free ends and h terms fewer. If that line holds fewer than k
//! picks the ring does too, and if it holds k + h the ring holds k. In between, picks are pushed.
//!
//! Invariant: every constraint only pushes a pick forward, so picks that start no later than a
//! solution stay no later. They settle on the earliest solution, or one is pushed off the end and
//! there is none. With h = 1 a pick stays within its first hop, so there are at most n / k laps
//! of k pushes.

use super::aim::Spread;
use super::axis::{Axis, Mirror};
use super::chain::Chain;
use super::guide::Guide;
use super::margin::Margin;
use super::search::{self, Answer};
use super::{Problem, Rule, Shape, greedy};
use crate::coordinate::{Coordinate, Distance};
use crate::error::{Cause, Result};
use crate::memory;
use crate::options::Placement;

/// The ring unrolled: `2n + 1` ranks from `start`. Two ranks compared are less than n apart.
#[derive(Clone, Copy)]
struct Unrolled<'a, T: Coordinate> {
    points: &'a [T],
    period: T::Distance,
    start: usize,
}

impl<T: Coordinate> Unrolled<'_, T> {
    #[inline]
    fn wrap(self, rank: usize) -> usize {
        let (n, rank) = (self.points.len(), self.start + rank);
        let rank = if rank >= n { rank - n } else { rank };
        if rank >= n { rank - n } else { rank }
    }
}

impl<T: Coordinate> Axis for Unrolled<'_, T> {
    type Distance = T::Distance;

    #[inline]
    fn size(self) -> usize {
        2 * self.points.len() + 1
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

/// Pushes `picks` forward to the earliest solution on an unrolled ring, if there is one.
fn settle<A: Axis>(
    ring: A,
    h: usize,
    lambda: A::Distance,
    picks: &mut [usize],
) -> (bool, Margin<A::Distance>) {
    let (n, k) = (ring.size() / 2, picks.len());
    // With no term, only the order holds picks apart.
    let (h, lambda) = if k <= h { (1, A::Distance::ZERO) } else { (h, lambda) };
    let mut margin = Margin::WIDEST;
    // Whether pick j moved, or `None` if it left too little room for those after it.
    let mut push = |j: usize, margin: &mut Margin<A::Distance>| {
        let (anchor, lap) = if j >= h { (picks[j - h], 0) } else { (picks[j + k - h], n) };
        let after = if j == 0 { 0 } else { picks[j - 1] + 1 };
        let from = (picks[j].max(after) + lap).max(anchor + 1);
        let end = (n + lap).min(anchor + n).max(from);
        let pick = margin.reach(ring, anchor, lambda, from..end) - lap;
        (pick + (k - j) <= n).then(|| std::mem::replace(&mut picks[j], pick) != pick)
    };
    let strands = gcd(k, h);
    for lap in 0_usize.. {
        // The last lap moves nothing, so its terms are those of the solution.
        margin.accepted = A::Distance::UNBOUNDED;
        match (0..k).try_fold(false, |moved, j| Some(push(j, &mut margin)? | moved)) {
            Some(true) => {}
            moved => return (moved.is_some(), margin),
        }
        // A push travels h picks at a time and may take h laps to come home, so follow it.
        if h > strands && lap % 2 == 0 {
            for mut j in 0..strands {
                for _ in 0..k / strands {
                    if push(j, &mut margin).is_none() {
                        return (false, margin);
                    }
                    j = if j + h >= k { j + h - k } else { j + h };
                }
            }
        }
    }
    unreachable!("picks only move forward, and not past n")
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub(super) struct Ring<'a, T: Coordinate> {
    ring: Unrolled<'a, T>,
    /// The rule of the ring cut open.
    rule: Rule,
    placement: Placement,
    /// The earliest solution at the best yes so far, where the next probe can start.
    settled: Vec<usize>,
    scratch: Vec<usize>,
}

impl<'a, T: Coordinate> Ring<'a, T> {
    pub fn new(problem: &Problem<'a, T>, period: T::Distance) -> Self {
        Self {
            ring: Unrolled { points: problem.points, period, start: 0 },
            rule: Rule { isolated: false, ..problem.rule },
            placement: problem.placement,
            settled: Vec::new(),
            scratch: Vec::new(),
        }
    }

    /// Settles `k` picks, and keeps them if they fit. Each starts from the later of the line's
    /// chain and the pick kept, which came from a lambda that is no greater.
    fn fit(&mut self, k: usize, lambda: T::Distance) -> Result<(bool, Margin<T::Distance>)> {
        let mut picks = memory::with_room(k)?;
        greedy::append(self.ring.points, self.rule, lambda, k, &mut self.scratch, &mut picks)?;
        if picks.len() < k {
            return Ok((false, Margin::EMPTY));
        }
        if self.settled.len() == k {
            picks.iter_mut().zip(&self.settled).for_each(|(pick, &kept)| *pick = kept.max(*pick));
        }
        let (fits, margin) = settle(self.ring, self.rule.h, lambda, &mut picks);
        if fits {
            self.settled = picks;
        }
        Ok((fits, margin))
    }

    /// Evens out the earliest solution, around its first pick.
    fn spread(&self, picks: &mut [usize], lambda: T::Distance) -> Result<()> {
        let (n, k, h) = (self.ring.points.len(), picks.len(), self.rule.h);
        let ring = Unrolled { start: picks[0], ..self.ring };
        picks.iter_mut().for_each(|pick| *pick -= ring.start);

        // Mirrored, the first pick is still rank 0 and the others come in reverse.
        let mut latest = memory::collect(0..k)?;
        let mut fits = settle(Mirror(ring), h, lambda, &mut latest).0;
        latest[1..].reverse();
        latest[1..].iter_mut().for_each(|pick| *pick = n - *pick);
        if fits {
            Spread::new(k - 1, true, true).aim_all(ring, &mut picks[1..], &latest[1..]);
            fits = settle(ring, h, lambda, picks).0;
        }
        let wrapped = picks.iter().filter(|&&pick| ring.start + pick >= n).count();
        picks.iter_mut().for_each(|pick| *pick = ring.wrap(*pick));
        picks.rotate_right(wrapped);
        if fits { Ok(()) } else { Err(Cause::FalsePromise.into()) }
    }
}

impl<T: Coordinate> Shape<T::Distance> for Ring<'_, T> {
    fn optimum(&mut self, k: usize) -> Result<T::Distance> {
        let h = self.rule.h;
        if k <= h {
            return Ok(T::Distance::UNBOUNDED);
        }
        let mut chain = Chain::new(self.ring.points, self.rule, k + h)?;
        let guide = Guide::new(self.ring.period.approximate() / k as f64 * h as f64);
        search::optimum(guide, |lambda| {
            let mut line = chain.count(lambda, k + h)?;
            let mut fits = line.count >= k + h;
            if !fits && line.count >= k {
                let pushed;
                (fits, pushed) = self.fit(k, lambda)?;
                line.margin = Margin { accepted: T::Distance::UNBOUNDED, ..line.margin };
                line.margin.narrow(pushed);
            }
            Ok(Answer { fits, margin: line.margin, room: line.estimate / (k + h) as f64 })
        })
    }

    fn place(&mut self, k: usize, lambda: T::Distance) -> Result<Option<Vec<usize>>> {
        if !self.fit(k, lambda)?.0 {
            return Ok(None);
        }
        let mut picks = std::mem::take(&mut self.settled);
        if self.placement == Placement::Even {
            self.spread(&mut picks, lambda)?;
        }
        Ok(Some(picks))
    }

    fn capacity(&mut self, lambda: T::Distance) -> Result<usize> {
        let mut most = greedy::capacity(self.ring.points, self.rule, lambda, &mut self.scratch)?;
        let mut least = most.saturating_sub(self.rule.h).max(most.min(self.rule.h));
        while least < most {
            let k = most - (most - least) / 2;
            if self.fit(k, lambda)?.0 { least = k } else { most = k - 1 }
        }
        Ok(least)
    }
}
