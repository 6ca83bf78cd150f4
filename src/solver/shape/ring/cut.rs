//! A ring with h = 1, cut open at a pick that every selection holds: a required point, or the
//! first pick of strongest placement.
//!
//! Invariant: that pick stands at both ends of the cut, so the line's terms are the ring's. A probe
//! costs what one on a line with required points does.

use super::orbit::Orbit;
use crate::coordinate::{Coordinate, Distance};
use crate::error::Result;
use crate::memory;
use crate::options::Placement;
use crate::solver::axis::Axis;
use crate::solver::problem::Problem;
use crate::solver::search::guide::Guide;
use crate::solver::search::{self, Answer};
use crate::solver::shape::Shape;
use crate::solver::shape::required::Fenced;
use crate::solver::weights::bay::Bay;
use crate::solver::weights::strongest::{self, strength};

/// One lap of an orbit, from rank `start` to the same point again.
#[derive(Clone, Copy)]
struct Lap<'a, T: Coordinate> {
    orbit: Orbit<'a, T>,
    start: usize,
}

impl<T: Coordinate> Axis for Lap<'_, T> {
    type Distance = T::Distance;

    #[inline]
    fn size(self) -> usize {
        self.orbit.points.len() + 1
    }

    #[inline]
    fn gap(self, a: usize, b: usize) -> T::Distance {
        if b == a + self.orbit.points.len() {
            self.orbit.period
        } else {
            self.orbit.gap(self.start + a, self.start + b)
        }
    }
}

/// A ring with required points.
pub(crate) struct Cut<'a, T: Coordinate> {
    lap: Lap<'a, T>,
    /// The required ranks, and then the first of them one lap on.
    fences: Vec<usize>,
    placement: Placement,
    scratch: Vec<usize>,
}

impl<'a, T: Coordinate> Cut<'a, T> {
    pub fn new(problem: &Problem<'a, T>, period: T::Distance) -> Result<Self> {
        let Problem { points, required, placement, .. } = *problem;
        let lap = Lap { orbit: Orbit { points, period }, start: required[0] };
        let mut fences = memory::with_room(required.len() + 1)?;
        fences.extend(required.iter().copied().chain([lap.start + points.len()]));
        Ok(Self { lap, fences, placement, scratch: Vec::new() })
    }

    fn required(&self) -> usize {
        self.fences.len() - 1
    }

    fn fenced(&mut self, lambda: T::Distance) -> (Fenced<'_, Lap<'a, T>>, &mut Vec<usize>) {
        let (axis, offset) = (self.lap, self.lap.start);
        (Fenced { axis, required: &self.fences, offset, h: 1, lambda }, &mut self.scratch)
    }
}

impl<T: Coordinate> Shape<T::Distance> for Cut<'_, T> {
    fn optimum(&mut self, k: usize) -> Result<T::Distance> {
        let wanted = k - self.required();
        if wanted == 0 {
            return Ok(T::Distance::UNBOUNDED);
        }
        search::optimum(Guide::new(self.lap.orbit.period.approximate() / k as f64), |lambda| {
            let (line, scratch) = self.fenced(lambda);
            let tally = line.count(wanted + wanted / 8 + 1, scratch)?;
            let count = if tally.ended { tally.count as f64 + 0.5 } else { tally.estimate };
            let room = count / wanted as f64;
            Ok(Answer { fits: tally.count >= wanted, margin: tally.margin, room })
        })
    }

    fn place(&mut self, k: usize, lambda: T::Distance) -> Result<Option<Vec<usize>>> {
        let (wanted, placement) = (k - self.required(), self.placement);
        let (line, scratch) = self.fenced(lambda);
        if line.count(wanted, scratch)?.count < wanted {
            return Ok(None);
        }
        let mut picks = memory::with_room(k + 1)?;
        line.place(k + 1, placement, scratch, &mut picks)?;
        picks.pop();
        picks.iter_mut().for_each(|pick| *pick += self.lap.start);
        self.lap.orbit.unwind(&mut picks);
        Ok(Some(picks))
    }

    fn capacity(&mut self, lambda: T::Distance) -> Result<usize> {
        let (line, scratch) = self.fenced(lambda);
        Ok(line.count(line.axis.size(), scratch)?.count + self.required())
    }
}

/// The strongest `k` picks of a ring that are not required, or with no `k` those of thin.
pub(crate) fn strongest<T: Coordinate>(
    problem: &Problem<T>,
    period: T::Distance,
    weights: &[f64],
    k: Option<usize>,
    lambda: T::Distance,
) -> Result<Option<Vec<usize>>> {
    let (orbit, n) = (Orbit { points: problem.points, period }, problem.points.len());
    let around = |fixed: &[usize], k| {
        let start = fixed[0];
        let lap = Bay { ranks: start..start + n + 1, group: 0, fenced: (false, false) };
        let mut bays = memory::with_room(fixed.len())?;
        bays.extend(lap.split(orbit, lambda, fixed.iter().copied().chain([start + n])));
        strongest::select(orbit, weights, &bays, k, lambda)
    };
    let strongest_of =
        |ranks: &mut dyn Iterator<Item = usize>| ranks.min_by_key(|&rank| strength(weights, rank));
    let starting_with = |opener: Option<usize>| {
        let Some(opener) = opener else { return Ok(None) };
        let Some(mut picks) = around(&[opener], k.map(|k| k - 1))? else { return Ok(None) };
        memory::reserve(&mut picks, 1)?;
        picks.insert(0, opener);
        Result::Ok(Some(picks))
    };
    let mut picks = match problem.required {
        [] => match (starting_with(strongest_of(&mut (0..n)))?, k) {
            (None, Some(k)) => {
                let leaps = leaps(orbit, k, lambda)?;
                starting_with(strongest_of(&mut (0..n).filter(|&rank| leaps[rank] <= n)))?
            }
            (picks, _) => picks,
        },
        required => around(required, k)?,
    };
    picks.iter_mut().for_each(|picks| orbit.unwind(picks));
    Ok(picks)
}

/// How many ranks `k` greedy steps go from each rank, or more than n if they pass it again.
/// The steps double, so this takes O(n log k).
fn leaps<T: Coordinate>(orbit: Orbit<T>, k: usize, lambda: T::Distance) -> Result<Vec<usize>> {
    let (n, mut next) = (orbit.points.len(), 0);
    let step = memory::collect((0..n).map(|rank| {
        next = orbit.reach(rank, lambda, next.max(rank + 1)..rank + n, next);
        next - rank
    }))?;
    let then = |first: &[usize], second: &[usize]| {
        let both = |(rank, leap): (usize, &usize)| leap + second[orbit.wrap(rank + leap)];
        memory::collect(first.iter().enumerate().map(|start| both(start).min(n + 1)))
    };
    let mut leaps = memory::collect(step.iter().copied())?;
    for bit in (0..k.ilog2()).rev() {
        leaps = then(&leaps, &leaps)?;
        if k >> bit & 1 == 1 {
            leaps = then(&leaps, &step)?;
        }
    }
    Ok(leaps)
}
