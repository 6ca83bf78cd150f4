//! A ring with h = 1, cut open at a required point.
//!
//! Invariant: that point stands at both ends of the cut, so the line's terms are the ring's. A probe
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
