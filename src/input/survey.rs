//! Finds out whether the points are valid, and whether they are already in order.

use super::scan;
use crate::coordinate::{Coordinate, Distance};
use crate::error::{Cause, Result};
use crate::memory;
use crate::options::{Options, Order};
use crate::solver::first;

pub(super) enum Survey<T> {
    /// With labels, this holds the rank after each group.
    Ordered(Vec<usize>),
    Unordered {
        least: T,
        greatest: T,
    },
}

pub(super) fn survey<T: Coordinate>(points: &[T], options: &Options<T>) -> Result<Survey<T>> {
    let (n, tuning) = (points.len(), &options.tuning);
    let promised = options.order == Order::Sorted;
    let are_valid =
        |ends: [T; 2]| ends.into_iter().all(|point| check_point(0, point, options).is_ok());
    let (mut group_ends, mut start) = (Vec::new(), 0);
    while start < n {
        let end = match options.groups {
            None => n,
            Some(labels) if start > 0 && labels[start] < labels[start - 1] => break,
            Some(labels) if promised => first(start + 1..n, 0, |at| labels[at] != labels[start]),
            Some(labels) => start + scan::same_labels(&labels[start..], tuning),
        };
        // Points in order lie between their ends, so those vouch for the rest.
        let line = &points[start..end];
        if !(are_valid([line[0], line[line.len() - 1]])
            && (promised || scan::is_ascending(line, tuning)))
        {
            break;
        }
        if options.groups.is_some() {
            memory::push(&mut group_ends, end)?;
        }
        start = end;
    }
    if start == n {
        return Ok(Survey::Ordered(group_ends));
    }
    match scan::extent(points, tuning) {
        Some((least, greatest)) if are_valid([least, greatest]) => {
            Ok(Survey::Unordered { least, greatest })
        }
        _ => {
            (0..n).try_for_each(|at| check_point(at, points[at], options))?;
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
