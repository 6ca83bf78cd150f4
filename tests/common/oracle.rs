//! Enumeration of every subset, and the comparison of each verb with it.

use super::case::{Case, Point, Verbs};

/// The definition of cost, for picks in order.
pub fn cost<T: Point>(case: &Case<T>, picks: &[usize]) -> T::Distance {
    let (h, mut terms) = (case.h, Vec::new());
    for s in picks.chunk_by(|&a, &b| case.label(a) == case.label(b)) {
        let (k, at) = (s.len(), |j: usize| case.points[s[j]]);
        let mut term = |i: usize, j: usize| {
            if !s[i..=j].iter().all(|pick| case.required.contains(pick)) {
                terms.push(T::gap(at(i), at(j)));
            }
        };
        (h..k).for_each(|j| term(j - h, j));
        if case.period.is_none() && !case.free_ends && k >= 2 {
            term(0, 1);
            term(k - 2, k - 1);
        }
        if let Some(period) = case.period.filter(|_| k > h) {
            terms.extend((k - h..k).map(|i| T::gap_around(at(i), at(i + h - k), period)));
        }
    }
    terms.into_iter().fold(T::NO_TERM, |least, term| if term < least { term } else { least })
}

/// What thin maximises: the weight in units of 2^-40, then the count.
fn worth<T: Point>(case: &Case<T>, picks: &[usize]) -> (u128, usize) {
    let weight = |pick: usize| case.weights.as_ref().map_or(0.0, |weights| weights[pick]);
    (picks.iter().map(|&pick| (weight(pick) * 2_f64.powi(40)) as u128).sum(), picks.len())
}

/// Every selection that holds the required points, with its cost, earliest picks first.
fn selections<T: Point>(case: &Case<T>) -> Vec<(Vec<usize>, T::Distance)> {
    let (order, n) = (case.order(), case.points.len());
    let subset = |mask: u32| -> Vec<usize> {
        (0..n).filter(|rank| mask >> (n - 1 - rank) & 1 == 1).map(|rank| order[rank]).collect()
    };
    let all = (0..1 << n).rev().map(subset);
    all.filter(|picks| case.required.iter().all(|index| picks.contains(index)))
        .map(|picks| (picks.clone(), cost(case, &picks)))
        .collect()
}

/// Checks every verb, at every k and on both sides of every optimum.
pub fn check<T: Point>(case: &Case<T>, verbs: &impl Verbs<T>) {
    let all = selections(case);
    let unweighted = &Case { weights: None, ..case.clone() };
    let fitting = |lambda| all.iter().filter(move |(_, cost)| *cost >= lambda).map(|(s, _)| s);
    let check_picks = |case: &Case<T>, picks: &Vec<usize>, k: usize, lambda, moves_last: bool| {
        let mut rivals = fitting(lambda).filter(|rival| rival.len() == k);
        assert!(rivals.clone().any(|rival| rival == picks), "{picks:?} at {lambda:?}: {case:?}");
        check_placement(case, picks, rivals.next().unwrap(), moves_last);
    };

    for k in case.required.len()..=case.points.len() {
        let costs = all.iter().filter(|(picks, _)| picks.len() == k).map(|(_, cost)| *cost);
        let best = costs.reduce(|a, b| if a < b { b } else { a }).unwrap();
        let (picks, found) = verbs.solve(unweighted, k);
        assert_eq!(found, best, "k = {k}: {case:?}");
        check_picks(unweighted, &picks, k, best, true);

        for lambda in
            [best, <T::Distance as lrdisp::Distance>::ZERO].into_iter().chain(T::above(best))
        {
            let decided = verbs.decide(unweighted, k, lambda);
            assert_eq!(decided.is_some(), lambda <= best, "k = {k} at {lambda:?}: {case:?}");
            decided.inspect(|picks| check_picks(unweighted, picks, k, lambda, true));

            let most = fitting(lambda).map(|picks| worth(case, picks)).max().unwrap();
            let thinned = verbs.thin(case, lambda);
            assert_eq!(worth(case, &thinned), most, "thin at {lambda:?}: {case:?}");
            check_picks(case, &thinned, most.1, lambda, false);
        }
    }
    for (picks, expected) in all.iter().step_by(all.len() / 16 + 1) {
        let backwards: Vec<usize> = picks.iter().rev().copied().collect();
        assert_eq!(verbs.cost(case, &backwards), *expected, "cost of {picks:?}: {case:?}");
    }
}

/// `earliest` is the first selection of the same size that meets the cost.
fn check_placement<T: Point>(
    case: &Case<T>,
    picks: &[usize],
    earliest: &[usize],
    moves_last: bool,
) {
    let order = case.order();
    if picks.is_empty() || case.weights.is_some() || !case.required.is_empty() {
        return;
    }
    if case.greedy && case.groups.is_none() {
        let mut expected = earliest.to_vec();
        if moves_last && case.is_plain_line() {
            expected[picks.len() - 1] = order[order.len() - 1];
        }
        assert_eq!(picks, expected, "greedy: {case:?}");
    } else if !case.greedy && case.period.is_none() {
        let same_group = |a: &usize, b: &usize| case.label(*a) == case.label(*b);
        let groups = order.chunk_by(same_group).count();
        assert_eq!(picks.chunk_by(same_group).count(), groups.min(picks.len()), "{case:?}");
        for line in picks.chunk_by(same_group).filter(|line| line.len() >= 2) {
            let whole = order.chunk_by(same_group).find(|all| all.contains(&line[0])).unwrap();
            assert_eq!((line.first(), line.last()), (whole.first(), whole.last()), "{case:?}");
        }
    }
}
