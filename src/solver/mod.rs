//! The solver. It sees only ordered points and answers in ranks, which are places in that order.
//!
//! One monotone question drives it: do k picks fit at lambda? Each [`Shape`] of axis answers it in
//! its own way, and one search finds the greatest lambda with a yes.
//!
//! Points may be disordered or NaN behind a false promise. Every loop here still ends and stays
//! in bounds, and every selection returned is made of distinct ranks.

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
pub(crate) use place::aim::WIDE;
pub(crate) use problem::{Entry, Problem, Rule, Weights};

use crate::coordinate::{Coordinate, Distance};
use crate::error::{Cause, Result};
use crate::options::{Algorithm, Placement};
use paper::Paper;
use shape::Shape;
use shape::groups::Groups;
use shape::line::Line;
use shape::ring::Ring;

impl<T: Coordinate> Problem<'_, T> {
    /// Runs `job` on this problem's shape. There is at least one point.
    fn on_shape<R>(&self, job: impl FnOnce(&mut dyn Shape<T::Distance>) -> R) -> R {
        if let Some(period) = self.period {
            job(&mut Ring::new(self, period))
        } else if self.group_ends.is_some() || !self.required.is_empty() {
            job(&mut Groups::new(self))
        } else if self.algorithm == Algorithm::Paper {
            job(&mut Paper::new(self))
        } else {
            job(&mut Line::new(self))
        }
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
    problem.on_shape(|shape| shape.place(k, lambda))
}

pub(crate) fn thin<T: Coordinate>(problem: &Problem<T>, lambda: T::Distance) -> Result<Vec<usize>> {
    if problem.points.is_empty() {
        return Ok(Vec::new());
    }
    if let Some(weights) = problem.weights {
        return weights::heaviest(problem, weights, lambda);
    }
    let problem = Problem { algorithm: Algorithm::Auto, ..*problem };
    Ok(problem.on_shape(|shape| shape.fill(lambda))?.ok_or(Cause::FalsePromise)?)
}

pub(crate) fn thin_count<T: Coordinate>(
    problem: &Problem<T>,
    lambda: T::Distance,
) -> Result<usize> {
    if problem.points.is_empty() || problem.weights.is_some() {
        return Ok(thin(&Problem { placement: Placement::Greedy, ..*problem }, lambda)?.len());
    }
    problem.on_shape(|shape| shape.capacity(lambda))
}
