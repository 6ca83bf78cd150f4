//! Turns the caller's points into the ordered ones that the solver needs, and ranks back into
//! indices. Points already in order are used where they lie.

pub(crate) mod check;
mod grid;
mod order;
mod prune;
mod scan;
mod sort;
mod survey;

use crate::coordinate::Coordinate;
use crate::error::{Cause, Result};
use crate::memory::{self, Block};
use crate::options::{Options, Order};
use crate::solver::{Problem, Rule};
use order::Copied;
use std::borrow::Cow;
use std::ops::Range;
use survey::{Survey, check_point, survey};

/// Valid points in order.
pub(crate) struct Arranged<'a, T: Coordinate> {
    points: Points<'a, T>,
    /// If only some of the caller's points were taken, the index of each.
    subset: Option<Vec<usize>>,
    /// Ascending ranks.
    required: Vec<usize>,
    /// By rank, if that is not the caller's order.
    weights: Option<Block<f64>>,
}

enum Points<'a, T: Clone> {
    /// With labels, each group's ranks, in the order of the labels.
    InOrder {
        points: Cow<'a, [T]>,
        groups: Vec<Range<usize>>,
    },
    Copied(Copied<T>),
}

impl<'a, T: Coordinate> Arranged<'a, T> {
    /// All the points.
    pub fn new(points: &'a [T], options: &Options<T>) -> Result<Self> {
        Self::pruned_by(points.into(), options, &|_| Ok(None))
    }

    /// At least the points that a solve for `k` picks reads.
    pub fn for_optimum(points: &'a [T], k: usize, h: usize, options: &Options<T>) -> Result<Self> {
        Self::pruned_by(points.into(), options, &|extent| match k {
            0 => Ok(Some(Default::default())),
            _ if options.is_plain_line() && options.weights.is_none() => {
                prune::candidates(points, extent, k, Rule::new(h, options.ends, options.tuning))
            }
            _ => Ok(None),
        })
    }

    /// Only the points at `indices`, without their weights.
    pub fn of_picks(points: &[T], indices: &[usize], options: &Options<T>) -> Result<Self> {
        check::ascending("required", options.required, points.len())?;
        let indices = check::ascending("indices", indices, points.len())?;
        if options.order == Order::Sorted {
            indices.iter().try_for_each(|&at| check_point(at, points[at], options))?;
        } else if let Survey::Unordered = survey(points, options)? {
            survey::extent(points, options)?;
        }
        let mut required = memory::with_room(options.required.len())?;
        for (at, &index) in options.required.iter().enumerate() {
            required
                .push(indices.binary_search(&index).or(Err(Cause::RequiredMissing { at, index }))?);
        }
        let picked = memory::collect(indices.iter().map(|&at| points[at]))?;
        let labels = options.groups.map(|all| memory::collect(indices.iter().map(|&at| all[at])));
        let labels = labels.transpose()?;
        Self::of_subset(
            picked,
            indices,
            &Options { groups: labels.as_deref(), required: &required, ..*options },
        )
    }

    /// `points` are those at the ascending `indices`, and the arrays of `options` are theirs.
    fn of_subset(points: Vec<T>, indices: Vec<usize>, options: &Options<T>) -> Result<Self> {
        let options = Options { order: Order::Any, weights: None, ..*options };
        Ok(Self {
            subset: Some(indices),
            ..Self::pruned_by(points.into(), &options, &|_| Ok(None))?
        })
    }

    fn pruned_by(
        points: Cow<'a, [T]>,
        options: &Options<T>,
        prune: &dyn Fn((T, T)) -> Result<Option<prune::Candidates<T>>>,
    ) -> Result<Self> {
        let mut required = check::ascending("required", options.required, points.len())?;
        if let Survey::Ordered(groups) = survey(&points, options)? {
            let points = Points::InOrder { points, groups };
            return Ok(Self { points, subset: None, required, weights: None });
        }
        let may_descend = options.groups.is_none() && survey::ends_are_valid(&points, options);
        let reversed = if may_descend { Copied::reversed(&points, &options.tuning)? } else { None };
        let copied = match reversed {
            Some(copied) => copied,
            None => {
                let extent = survey::extent(&points, options)?;
                if let Some((points, indices)) = prune(extent)? {
                    return Self::of_subset(points, indices, &Options { groups: None, ..*options });
                }
                Copied::sorted(&points, options.groups, extent, options.tuning)?
            }
        };
        required.iter_mut().for_each(|index| *index = copied.rank(&points, options.groups, *index));
        required.sort_unstable();
        let by_rank =
            |all: &[f64]| Block::collect((0..all.len()).map(|rank| all[copied.index(rank)]));
        let weights = options.weights.map(by_rank).transpose()?;
        Ok(Self { points: Points::Copied(copied), subset: None, required, weights })
    }

    pub fn problem<'b>(&'b self, h: usize, options: &Options<'b, T>) -> Problem<'b, T> {
        let (points, groups) = match &self.points {
            Points::InOrder { points, groups } => (&points[..], groups),
            Points::Copied(copied) => (&copied.points[..], &copied.groups),
        };
        Problem {
            points,
            lines: options.groups.map(|_| &groups[..]),
            required: &self.required,
            weights: self.weights.as_deref().or(options.weights).filter(|_| self.subset.is_none()),
            period: options.period,
            rule: Rule::new(h, options.ends, options.tuning),
            placement: options.placement,
            algorithm: options.algorithm,
        }
    }

    pub fn indices(&self, mut ranks: Vec<usize>) -> Vec<usize> {
        if let Points::Copied(copied) = &self.points {
            ranks.iter_mut().for_each(|rank| *rank = copied.index(*rank));
        }
        if let Some(indices) = &self.subset {
            ranks.iter_mut().for_each(|rank| *rank = indices[*rank]);
        }
        ranks
    }
}
