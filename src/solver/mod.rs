//! The solver. It sees only ordered points and answers in ranks, which are places in that order.
//!
//! One monotone question drives it: do k picks fit at lambda? Each [`Shape`] of axis answers it in
//! its own way, and one search finds the greatest lambda with a yes.
//!
//! Points may be disordered or NaN behind a false promise. Every loop here still ends and stays
//! in bounds, and every selection returned is made of distinct ranks.
//!
//! Each folder uses only those after it: `paper`, `shape`, `weights`, `place`, `search`, `greedy`.

mod axis;
mod cost;
mod greedy;
mod margin;
mod paper;
mod place;
mod problem;
mod search;
mod shape;
#[cfg(test)]
mod tests;
mod weights;

pub(crate) use axis::first;
pub(crate) use cost::cost;
pub(crate) use place::bands;
pub(crate) use problem::{Problem, Rule};

use crate::coordinate::{Coordinate, Distance};
use crate::error::{Cause, Result};
use crate::memory;
use crate::options::{Algorithm, Placement};
use paper::Paper;
use shape::Shape;
use shape::groups::Groups;
use shape::line::Line;
use shape::ring::Ring;
use shape::ring::cut::{self, Cut};
use weights::{bay, heaviest, strongest};

impl<T: Coordinate> Problem<'_, T> {
    /// Runs `job` on this problem's shape, which ignores weights. There is at least one point.
    fn on_shape<R>(&self, job: impl FnOnce(&mut dyn Shape<T::Distance>) -> Result<R>) -> Result<R> {
        match self.period {
            Some(period) if self.required.is_empty() => job(&mut Ring::new(self, period)),
            Some(period) => job(&mut Cut::new(self, period)?),
            None if !self.is_plain_line() => job(&mut Groups::new(self)),
            None if self.algorithm == Algorithm::Paper => job(&mut Paper::new(self)),
            None => job(&mut Line::new(self)),
        }
    }

    /// The `k` picks that the weights choose, if they fit; with no `k`, those of thin.
    fn weigh(
        &self,
        weights: &[f64],
        k: Option<usize>,
        lambda: T::Distance,
    ) -> Result<Option<Vec<usize>>> {
        let free = k.map(|k| k - self.required.len());
        let picks = match (self.period, self.placement) {
            (Some(period), _) => cut::strongest(self, period, weights, free, lambda)?,
            (None, Placement::Strongest) => {
                let bays = bay::of_lines(self, lambda)?;
                strongest::select(self.points, weights, &bays, free, lambda)?
            }
            (None, _) => heaviest::select(self, weights, free, lambda)?,
        };
        let Some(mut picks) = picks else { return Ok(None) };
        if !self.required.is_empty() {
            memory::reserve(&mut picks, self.required.len())?;
            picks.extend_from_slice(self.required);
            picks.sort_unstable();
        }
        Ok(Some(picks))
    }
}

/// The cost that [`solve`] gives, for a `k` of at least 1.
pub(crate) fn optimum<T: Coordinate>(problem: &Problem<T>, k: usize) -> Result<T::Distance> {
    problem.on_shape(|shape| shape.optimum(k))
}

pub(crate) fn solve<T: Coordinate>(
    problem: &Problem<T>,
    k: usize,
) -> Result<(Vec<usize>, T::Distance)> {
    if k == 0 {
        return Ok((Vec::new(), T::Distance::UNBOUNDED));
    }
    if problem.weights.is_some() {
        let cost = optimum(problem, k)?;
        return Ok((decide(problem, k, cost)?.ok_or(Cause::FalsePromise)?, cost));
    }
    problem.on_shape(|shape| {
        let cost = shape.optimum(k)?;
        Ok((shape.place(k, cost)?.ok_or(Cause::FalsePromise)?, cost))
    })
}

pub(crate) fn decide<T: Coordinate>(
    problem: &Problem<T>,
    k: usize,
    lambda: T::Distance,
) -> Result<Option<Vec<usize>>> {
    if k == 0 {
        return Ok(Some(Vec::new()));
    }
    match problem.weights {
        Some(weights) => problem.weigh(weights, Some(k), lambda),
        None => problem.on_shape(|shape| shape.place(k, lambda)),
    }
}

pub(crate) fn thin<T: Coordinate>(problem: &Problem<T>, lambda: T::Distance) -> Result<Vec<usize>> {
    if problem.points.is_empty() {
        return Ok(Vec::new());
    }
    let problem = Problem { algorithm: Algorithm::Auto, ..*problem };
    let picks = match problem.weights {
        Some(weights) => problem.weigh(weights, None, lambda)?,
        None => problem.on_shape(|shape| shape.fill(lambda))?,
    };
    Ok(picks.ok_or(Cause::FalsePromise)?)
}

pub(crate) fn thin_count<T: Coordinate>(
    problem: &Problem<T>,
    lambda: T::Distance,
) -> Result<usize> {
    if problem.points.is_empty() || problem.weights.is_some() {
        return Ok(
            thin(&Problem { placement: problem.placement.cheapest(), ..*problem }, lambda)?.len()
        );
    }
    problem.on_shape(|shape| shape.capacity(lambda))
}
