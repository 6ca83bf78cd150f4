//! Covers, against their definition and enumeration.

use super::case::{Case, Point, Verbs};
use super::oracle;
use lrdisp::Distance;
use std::cmp::Reverse;

/// The definition of a cover, for picks in order. `order` is that of the case.
pub fn is_cover<T: Point>(
    case: &Case<T>,
    order: &[usize],
    picks: &[usize],
    max_gap: T::Distance,
) -> bool {
    let (point, stop) = (|index: usize| case.points[index], |index| stop_of(case, index));
    let covers = |line: &[usize]| {
        let own: Vec<usize> =
            picks.iter().copied().filter(|&it| case.label(it) == case.label(line[0])).collect();
        let Some(&first) = own.first() else { return false };
        let mut reach = stop(first);
        for &pick in &own {
            let is_long = reach < point(pick) && T::gap(reach, point(pick)) > max_gap;
            if is_long && line.iter().any(|&it| stop(it) > reach && point(it) < point(pick)) {
                return false;
            }
            reach = if stop(pick) > reach { stop(pick) } else { reach };
        }
        point(first) == point(line[0]) && line.iter().all(|&it| stop(it) <= reach)
    };
    case.required.iter().all(|index| picks.contains(index))
        && order.chunk_by(|&a, &b| case.label(a) == case.label(b)).all(covers)
}

fn stop_of<T: Point>(case: &Case<T>, index: usize) -> T {
    case.stops.as_ref().unwrap_or(&case.points)[index]
}

pub fn strongest<T: Point>(case: &Case<T>, max_gap: T::Distance) -> Vec<usize> {
    let (order, weights) = (case.order(), case.weights.as_ref().unwrap());
    let (mut turns, mut kept) = (order.clone(), order.clone());
    turns.sort_by(|&a, &b| weights[a].partial_cmp(&weights[b]).unwrap());
    for index in turns {
        let rest: Vec<usize> = kept.iter().copied().filter(|&it| it != index).collect();
        if is_cover(case, &order, &rest, max_gap) {
            kept = rest;
        }
    }
    kept
}

/// What a cover is judged by before its squares. The least is the best.
pub fn demerit<T: Point>(
    case: &Case<T>,
    picks: &[usize],
) -> (Vec<i128>, usize, Reverse<Vec<i128>>) {
    match (case.cheapest, oracle::total(case, picks)) {
        (true, price) => (price, picks.len(), Reverse(Vec::new())),
        (false, weight) => (Vec::new(), picks.len(), Reverse(weight)),
    }
}

/// The count that `each` gives one `line` of the case, of whose covers `fewest` is the smallest.
pub fn count_of<T: Point>(case: &Case<T>, line: &[usize], fewest: usize) -> usize {
    fewest.max(case.each).min(line.len())
}

/// Checks a case of a few points at no gap, at any, and at some that it has.
pub fn check<T: Point>(case: &Case<T>, verbs: &impl Verbs<T>) {
    let order = case.order();
    let mut gaps = vec![T::Distance::ZERO, T::NO_TERM];
    for (at, pair) in (2..6).flat_map(|hop| order.windows(hop)).enumerate() {
        let (a, b) = (stop_of(case, pair[0]), case.points[pair[pair.len() - 1]]);
        gaps.extend((at % 3 == 0 && a < b).then(|| T::gap(a, b)));
    }
    for max_gap in gaps {
        let picks = verbs.cover(case, max_gap);
        assert_eq!(picks, Vec::from_iter(order.iter().copied().filter(|it| picks.contains(it))));
        if case.strongest {
            assert_eq!(picks, strongest(case, max_gap), "at {max_gap:?}: {case:?}");
            continue;
        }
        for line in order.chunk_by(|&a, &b| case.label(a) == case.label(b)) {
            let own = Vec::from_iter(picks.iter().copied().filter(|it| line.contains(it)));
            assert!(is_best(case, line, &own, max_gap), "{own:?} at {max_gap:?}: {case:?}");
        }
    }
}

/// Whether no subset of `line`, which is one group in order, is a better cover than `picks`.
fn is_best<T: Point>(
    case: &Case<T>,
    line: &[usize],
    picks: &[usize],
    max_gap: T::Distance,
) -> bool {
    let required = case.required.iter().copied().filter(|it| line.contains(it)).collect();
    let case = &Case { required, ..case.clone() };
    let subset = |mask: u32| -> Vec<usize> {
        (0..line.len()).filter(|at| mask >> at & 1 == 1).map(|at| line[at]).collect()
    };
    let covers_at =
        |limit| (0..1 << line.len()).map(subset).filter(move |it| is_cover(case, line, it, limit));
    let mut best: Vec<_> = covers_at(max_gap).collect();
    if case.each > 0 {
        let count = count_of(case, line, best.iter().map(Vec::len).min().unwrap());
        let gap = |(&a, &b): (&usize, &usize)| T::gap(case.points[a], case.points[b]);
        let pairs = (0..line.len()).flat_map(|hop| line.iter().zip(&line[hop..]));
        let mut limits: Vec<_> = pairs.map(gap).collect();
        limits.sort_by(|a, b| a.partial_cmp(b).unwrap());
        limits.dedup();
        let of_count = |limit| Vec::from_iter(covers_at(limit).filter(|it| it.len() == count));
        best = of_count(limits[limits.partition_point(|&limit| of_count(limit).is_empty())]);
    }
    let demerits: Vec<_> = best.iter().map(|it| demerit(case, it)).collect();
    let least = demerits.iter().min().unwrap();
    let best: Vec<_> =
        best.iter().zip(&demerits).filter(|it| it.1 == least).map(|it| it.0).collect();

    let are_apart = line.is_sorted_by(|&a, &b| stop_of(case, a) <= case.points[b]);
    let beats = |rival: &&Vec<usize>| match case.greedy && !case.cheapest {
        true if case.stops.is_some() => true,
        true => picks.iter().zip(*rival).all(|(&a, &b)| case.points[a] >= case.points[b]),
        false => !are_apart || oracle::is_as_even(case, picks, rival),
    };
    best.iter().any(|it| *it == picks) && best.iter().all(beats)
}
