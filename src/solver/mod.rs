//! The solver. It sees only ordered points and answers in ranks, which are places in that order.
//!
//! One monotone question drives it: do k picks fit at lambda? Each [`Shape`] of axis answers it in
//! its own way, and one search finds the greatest lambda with a yes.
//!
//! Points may be disordered or NaN behind a false promise. Every loop here still ends and stays
//! in bounds, and every selection returned is made of distinct ranks.

mod aim;
mod axis;
mod chain;
mod cost;
mod greedy;
mod groups;
mod guide;
mod line;
mod margin;
mod matrix;
mod orbit;
mod paper;
mod placement;
mod required;
mod ring;
mod sample;
mod search;
mod share;
#[cfg(test)]
mod tests;
mod totals;
mod walk;
mod weights;
mod window;

pub(crate) use aim::WIDE;
pub(crate) use axis::first;
pub(crate) use cost::cost;

use crate::coordinate::{Coordinate, Distance};
use crate::error::{Cause, Result};
use crate::options::{Algorithm, Ends, Placement};
use crate::tuning::Tuning;
use groups::Groups;
use line::Line;
use paper::Paper;
use ring::Ring;
use std::ops::Range;

/// A checked problem on ordered points.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a, T: Coordinate> {
    pub points: &'a [T],
    /// The rank after the last point of each group.
    pub group_ends: Option<&'a [usize]>,
    /// Ascending ranks.
    pub required: &'a [usize],
    pub weights: Option<Weights<'a>>,
    pub period: Option<T::Distance>,
    pub rule: Rule,
    pub placement: Placement,
    pub algorithm: Algorithm,
}

/// What every walk over the points needs to know.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    pub h: usize,
    /// Whether the end gaps are extra terms, which they are not when h is 1.
    pub isolated: bool,
    pub tuning: Tuning,
}

impl Rule {
    pub fn new(h: usize, ends: Ends, tuning: Tuning) -> Self {
        Self { h, isolated: h > 1 && ends == Ends::Isolated, tuning }
    }

    /// The same rule for at most `picks` picks, among which a larger h adds nothing.
    fn within(self, picks: usize) -> Self {
        Self { h: self.h.min(picks).max(1), ..self }
    }
}

/// The caller's weights, and where each rank is among them.
#[derive(Clone, Copy)]
pub(crate) struct Weights<'a> {
    pub values: &'a [f64],
    pub order: Option<&'a [Entry]>,
}

/// A point of unsorted input: its sort key and its index in the caller's array.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub key: u64,
    pub index: usize,
}

/// One group: its ranks, and the required ranks among them.
struct Group<'a> {
    ranks: Range<usize>,
    required: &'a [usize],
}

impl<'a, T: Coordinate> Problem<'a, T> {
    /// A plain line, with the default options.
    pub fn line(points: &'a [T], rule: Rule) -> Self {
        Self {
            points,
            group_ends: None,
            required: &[],
            weights: None,
            period: None,
            rule,
            placement: Placement::default(),
            algorithm: Algorithm::default(),
        }
    }

    /// The groups in order. Without labels, all the points are one group.
    fn groups(&self) -> impl ExactSizeIterator<Item = Group<'a>> + use<'a, T> {
        let (ends, n) = (self.group_ends, self.points.len());
        let (mut start, mut ahead) = (0, self.required);
        (0..ends.map_or(1, <[usize]>::len)).map(move |group| {
            let end = ends.map_or(n, |ends| ends[group]);
            let required;
            (required, ahead) = ahead.split_at(first(0..ahead.len(), 0, |at| ahead[at] >= end));
            Group { ranks: std::mem::replace(&mut start, end)..end, required }
        })
    }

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

/// A kind of axis with at least one point. Every `k` is at least 1.
trait Shape<D: Distance> {
    /// The greatest cost of `k` picks.
    fn optimum(&mut self, k: usize) -> Result<D>;

    /// `k` ascending ranks of cost at least `lambda`, if there are any.
    fn place(&mut self, k: usize, lambda: D) -> Result<Option<Vec<usize>>>;

    /// The greatest count of picks of cost at least `lambda`.
    fn capacity(&mut self, lambda: D) -> Result<usize>;

    /// A selection of that count.
    fn fill(&mut self, lambda: D) -> Result<Option<Vec<usize>>> {
        let k = self.capacity(lambda)?;
        self.place(k, lambda)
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
