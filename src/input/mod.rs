//! Turns the caller's points into the ordered ones that the solver needs, and ranks back into
//! indices. Points already in order are used where they lie.

mod bands;
pub(crate) mod check;
mod grid;
mod order;
mod prune;
mod scan;
mod survey;

use crate::coordinate::Coordinate;
use crate::error::{Cause, Result};
use crate::memory;
use crate::options::{Options, Order};
use crate::solver::{Problem, Rule};
use order::Entry;
use std::borrow::Cow;
use survey::{Survey, check_point, survey};

/// Valid points in order.
pub(crate) struct Arranged<'a, T: Coordinate> {
    points: Cow<'a, [T]>,
    /// The source of each rank, unless ranks are the caller's indices.
    order: Option<Vec<Entry>>,
    group_ends: Vec<usize>,
    required: Vec<usize>,
    /// By rank, if that is not the order of the caller's.
    weights: Option<Vec<f64>>,
}

impl<'a, T: Coordinate> Arranged<'a, T> {
    /// All the points.
    pub fn new(points: &'a [T], options: &Options<T>) -> Result<Self> {
        Self::pruned_by(points, options, &|_| Ok(None))
    }

    /// At least the points that a solve for `k` picks reads.
    pub fn for_optimum(points: &'a [T], k: usize, h: usize, options: &Options<T>) -> Result<Self> {
        Self::pruned_by(points, options, &|extent| match k {
            0 => Ok(Some(Vec::new())),
            _ if options.is_plain_line() && options.weights.is_none() => {
                prune::candidates(points, extent, k, Rule::new(h, options.ends, options.tuning))
            }
            _ => Ok(None),
        })
    }

    /// Only the points at `indices`.
    pub fn of_picks(points: &[T], indices: &[usize], options: &Options<T>) -> Result<Self> {
        check::ascending("required", options.required, points.len())?;
        let indices = check::ascending("indices", indices, points.len())?;
        if options.order == Order::Sorted {
            indices.iter().try_for_each(|&at| check_point(at, points[at], options))?;
        } else {
            survey(points, options)?;
        }
        Self::copied(points, order::sort(points, options.groups, indices.into_iter())?, options)
    }

    fn pruned_by(
        points: &'a [T],
        options: &Options<T>,
        prune: &dyn Fn((T, T)) -> Result<Option<Vec<Entry>>>,
    ) -> Result<Self> {
        let required = check::ascending("required", options.required, points.len())?;
        let extent = match survey(points, options)? {
            Survey::Ordered(group_ends) => {
                return Ok(Self {
                    points: points.into(),
                    order: None,
                    group_ends,
                    required,
                    weights: None,
                });
            }
            Survey::Unordered { least, greatest } => (least, greatest),
        };
        let sorted = match prune(extent)? {
            Some(mut entries) => {
                order::by_key(&mut entries);
                (entries, Vec::new())
            }
            None if options.groups.is_none() => {
                (order::sort_line(points, extent, options.tuning)?, Vec::new())
            }
            None => order::sort(points, options.groups, 0..points.len())?,
        };
        Self::copied(points, sorted, options)
    }

    fn copied(
        points: &[T],
        (entries, group_ends): (Vec<Entry>, Vec<usize>),
        options: &Options<T>,
    ) -> Result<Self> {
        let mut required = memory::with_room(options.required.len())?;
        for (at, &index) in options.required.iter().enumerate() {
            let rank = order::rank_of(points, options.groups, &entries, index);
            required.push(rank.ok_or(Cause::RequiredMissing { at, index })?);
        }
        required.sort_unstable();
        let points = memory::collect(entries.iter().map(|entry| T::from_key(entry.key)))?.into();
        let by_rank = |all: &[f64]| memory::collect(entries.iter().map(|entry| all[entry.index]));
        let weights = options.weights.map(by_rank).transpose()?;
        Ok(Self { points, order: Some(entries), group_ends, required, weights })
    }

    #[inline(never)]
    pub fn problem<'b>(&'b self, h: usize, options: &Options<'b, T>) -> Problem<'b, T> {
        Problem {
            points: &self.points,
            group_ends: options.groups.map(|_| &self.group_ends[..]),
            required: &self.required,
            weights: self.weights.as_deref().or(options.weights),
            period: options.period,
            rule: Rule::new(h, options.ends, options.tuning),
            placement: options.placement,
            algorithm: options.algorithm,
        }
    }

    #[inline(never)]
    pub fn indices(&self, mut ranks: Vec<usize>) -> Vec<usize> {
        if let Some(order) = &self.order {
            ranks.iter_mut().for_each(|rank| *rank = order[*rank].index);
        }
        ranks
    }
}
