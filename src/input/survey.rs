//! Finds out whether the points are valid, and whether they are already in order.

use super::scan;
use crate::coordinate::{Coordinate, Distance};
use crate::error::{Cause, Result};
use crate::memory;
use crate::options::{Options, Order};
use crate::solver::gallop;
use std::ops::Range;

pub(super) enum Survey {
    /// The points are valid, and each group's lie together and in order. With labels, this holds
    /// the ranks of each group, in the order of the labels.
    Ordered(Vec<Range<usize>>),
    /// The points may not be valid either.
    Unordered,
}

pub(super) fn survey<T: Coordinate>(points: &[T], options: &Options<T>) -> Result<Survey> {
    let (n, tuning, promised) = (points.len(), &options.tuning, options.order == Order::Sorted);
    // Points in order lie between their ends, so those vouch for the rest.
    let is_ordered =
        |line| ends_are_valid(line, options) && (promised || scan::is_ascending(line, tuning));
    let Some(labels) = options.groups else {
        return Ok(if n == 0 || is_ordered(points) {
            Survey::Ordered(Vec::new())
        } else {
            Survey::Unordered
        });
    };
    let (mut groups, mut start, mut labels_ascend) = (Vec::new(), 0, true);
    while start < n {
        let end = match promised {
            true => gallop(start + 1..n, 0, |at| labels[at] != labels[start]),
            false => start + scan::same_labels(&labels[start..], tuning),
        };
        labels_ascend &= start == 0 || labels[start - 1] < labels[start];
        // Groups in another order can stay where they lie, if they are few and long. But that
        // breaks a promise, and equal weights go by rank.
        let may_stay = !promised && options.weights.is_none() && groups.len() <= n / tuning.crowd;
        if !((labels_ascend || may_stay) && is_ordered(&points[start..end])) {
            return Ok(Survey::Unordered);
        }
        memory::push(&mut groups, start..end)?;
        start = end;
    }
    if !labels_ascend {
        groups.sort_unstable_by_key(|group| labels[group.start]);
        if !groups.is_sorted_by(|a, b| labels[a.start] < labels[b.start]) {
            return Ok(Survey::Unordered);
        }
    }
    Ok(Survey::Ordered(groups))
}

/// Whether the first and the last of at least one point are valid.
pub(super) fn ends_are_valid<T: Coordinate>(points: &[T], options: &Options<T>) -> bool {
    [points[0], points[points.len() - 1]]
        .into_iter()
        .all(|point| check_point(0, point, options).is_ok())
}

/// The least and the greatest of at least one point, if all are valid.
pub(super) fn extent<T: Coordinate>(points: &[T], options: &Options<T>) -> Result<(T, T)> {
    match scan::extent(points, &options.tuning) {
        Some((least, greatest)) if ends_are_valid(&[least, greatest], options) => {
            Ok((least, greatest))
        }
        _ => {
            (0..points.len()).try_for_each(|at| check_point(at, points[at], options))?;
            unreachable!("the scan saw an invalid point")
        }
    }
}

pub(super) fn check_point<T: Coordinate>(at: usize, point: T, options: &Options<T>) -> Result<()> {
    let value = point.number();
    match options.period {
        _ if !point.is_finite() => Err(Cause::NotFinite { at, value }.into()),
        Some(period) if !point.is_on_ring(period) => {
            Err(Cause::OffRing { at, value, period: period.number() }.into())
        }
        _ => Ok(()),
    }
}
