//! Hands each verb to the method for its kind of problem. Quotas are left to `quota`.

use super::dominant;
use super::greedy::dense;
use super::items::{self, Innermost};
use super::paper::Paper;
use super::problem::Problem;
use super::shape::Shape;
use super::shape::line::Line;
use super::shape::points::PointLines;
use super::shape::ring::cut::Cut;
use super::shape::ring::{self, Ring};
use super::weights::{bay, heaviest, strongest};
use crate::coordinate::{Coordinate, Distance};
use crate::fault::{Fault, Result};
use crate::memory;
use crate::options::{Algorithm, Placement};

impl<T: Coordinate> Problem<'_, T> {
    /// Runs `job` on this problem's shape, which ignores weights. There is at least one point.
    fn on_shape<R>(&self, job: impl FnOnce(&mut dyn Shape<T::Distance>) -> Result<R>) -> Result<R> {
        match (self.stops, self.period) {
            (Some(stops), _) => job(&mut Innermost::new(self, stops)?.shape()),
            (_, Some(period)) if self.required.is_empty() => job(&mut Ring::new(self, period)),
            (_, Some(period)) => job(&mut Cut::new(self, period)?),
            _ if !self.is_plain_line() => job(&mut PointLines::shape(self)),
            _ if self.algorithm == Algorithm::Paper => job(&mut Paper::new(self)),
            _ => job(&mut Line::new(self)),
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
        let picks = match (self.stops, self.period, self.placement) {
            (Some(stops), ..) => Some(items::thin_by_weight(self, stops, weights, lambda)?),
            (_, Some(period), _) => ring::strongest::select(self, period, weights, free, lambda)?,
            (.., Placement::Strongest) => {
                let bays = bay::of_lines(self, lambda)?;
                strongest::select(self.points, weights, &bays, free, lambda)?
            }
            _ => heaviest::select(self, weights, free, lambda)?,
        };
        let Some(mut picks) = picks else { return Ok(None) };
        if !self.required.is_empty() {
            memory::extend(&mut picks, self.required.iter().copied())?;
            picks.sort_unstable();
        }
        Ok(Some(picks))
    }
}

/// The cost that [`solve`] gives, for a `k` of at least 1.
pub(crate) fn optimum<T: Coordinate>(problem: &Problem<T>, k: usize) -> Result<T::Distance> {
    problem.on_shape(|shape| shape.optimum(k))
}

/// Gives `None` only if `k` items do not fit, or if a promise of order is false.
pub(crate) fn solve<T: Coordinate>(
    problem: &Problem<T>,
    k: usize,
) -> Result<Option<(Vec<usize>, T::Distance)>> {
    if k == 0 {
        return Ok(Some((Vec::new(), T::Distance::UNBOUNDED)));
    }
    if problem.weights.is_some() {
        let cost = optimum(problem, k)?;
        return Ok(decide(problem, k, cost)?.map(|picks| (picks, cost)));
    }
    problem.on_shape(|shape| {
        let cost = shape.optimum(k)?;
        Ok(shape.place(k, cost)?.map(|picks| (picks, cost)))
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
        _ if problem.placement == Placement::Dominant => Some(dominant::thin(&problem, lambda)?),
        Some(weights) => problem.weigh(weights, None, lambda)?,
        None if dense::suits_all_groups(&problem) => {
            Some(dense::thin_all_groups(&problem, lambda)?)
        }
        None => problem.on_shape(|shape| shape.fill(lambda))?,
    };
    picks.ok_or(Fault::FalsePromise)
}

/// The most picks that fit, whatever their weights. There is at least one point.
pub(crate) fn capacity<T: Coordinate>(problem: &Problem<T>, lambda: T::Distance) -> Result<usize> {
    problem.on_shape(|shape| shape.capacity(lambda))
}
