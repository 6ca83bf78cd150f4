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
            let is_free = |i: &usize| !(*i..=i + h).all(|j| case.required.contains(&s[j % k]));
            let across = (k - h..k).filter(is_free);
            terms.extend(across.map(|i| T::gap_around(at(i), at(i + h - k), period)));
        }
    }
    terms.into_iter().fold(T::NO_TERM, |least, term| if term < least { term } else { least })
}

/// The exact total weight, as digits that compare as totals do: base 2^32, greatest first.
pub fn total<T: Point>(case: &Case<T>, picks: &[usize]) -> Vec<i128> {
    let Some(weights) = &case.weights else { return Vec::new() };
    let mut digits = vec![0; 66];
    for bits in picks.iter().map(|&pick| weights[pick].to_bits()) {
        let (exponent, fraction) = ((bits >> 52) as usize % 2048, i128::from(bits % (1 << 52)));
        let size = if exponent == 0 { 2 * fraction } else { fraction + (1 << 52) };
        digits[exponent / 32] += (if bits >> 63 == 0 { size } else { -size }) << (exponent % 32);
    }
    for at in 1..digits.len() {
        digits[at] += digits[at - 1] >> 32;
        digits[at - 1] &= (1 << 32) - 1;
    }
    digits.reverse();
    digits
}

/// The indices from the greatest weight down, and equal weights in the order of the points.
pub fn by_strength<T: Point>(case: &Case<T>) -> Vec<usize> {
    let (mut order, weights) = (case.order(), case.weights.as_ref().unwrap());
    order.sort_by(|&a, &b| weights[b].partial_cmp(&weights[a]).unwrap());
    order
}

/// Those of `rivals` that the case's weights allow. Thin, which `prefers_more`, counts the picks.
pub fn chosen<'a, T: Point>(
    case: &Case<T>,
    mut rivals: Vec<&'a Vec<usize>>,
    prefers_more: bool,
) -> Vec<&'a Vec<usize>> {
    if case.strongest {
        for index in by_strength(case) {
            if rivals.iter().any(|rival| rival.contains(&index)) {
                rivals.retain(|rival| rival.contains(&index));
            }
        }
    } else {
        let worth = |picks: &[usize]| (total(case, picks), prefers_more.then_some(picks.len()));
        let most = rivals.iter().map(|picks| worth(picks)).max();
        rivals.retain(|picks| Some(worth(picks)) == most);
    }
    rivals
}

/// Every selection that holds the required points, earliest picks first.
pub fn subsets<T: Point>(case: &Case<T>) -> impl Iterator<Item = Vec<usize>> {
    let (order, n) = (case.order(), case.points.len());
    let subset = move |mask: u32| -> Vec<usize> {
        (0..n).filter(|rank| mask >> (n - 1 - rank) & 1 == 1).map(|rank| order[rank]).collect()
    };
    let all = (0..1 << n).rev().map(subset);
    all.filter(|picks| case.required.iter().all(|index| picks.contains(index)))
}

/// Checks every verb, at every k and on both sides of every optimum.
pub fn check<T: Point>(case: &Case<T>, verbs: &impl Verbs<T>) {
    let all: Vec<_> = subsets(case).map(|picks| (picks.clone(), cost(case, &picks))).collect();
    let for_thin = &case.for_thin();
    let check_picks = |case: &Case<T>, picks: &Vec<usize>, k: Option<usize>, lambda| {
        let fitting =
            all.iter().filter(|(s, cost)| *cost >= lambda && k.is_none_or(|k| k == s.len()));
        let rivals = chosen(case, fitting.map(|(s, _)| s).collect(), k.is_none());
        assert!(rivals.contains(&picks), "{picks:?} for {k:?} at {lambda:?}: {case:?}");
        check_placement(case, picks, rivals[0], k.is_some());
        check_evenest(case, picks, all.iter().filter(|it| it.1 >= lambda).map(|it| &it.0[..]));
    };

    let mut thinned_at = Vec::new();
    for k in case.required.len()..=case.points.len() {
        let costs = all.iter().filter(|(picks, _)| picks.len() == k).map(|(_, cost)| *cost);
        let best = costs.reduce(|a, b| if a < b { b } else { a }).unwrap();
        let (picks, found) = verbs.solve(case, k);
        assert_eq!(found, best, "k = {k}: {case:?}");
        check_picks(case, &picks, Some(k), best);

        // A lower cost leaves room for weights and placement to choose.
        let roomy = all.iter().map(|(_, cost)| *cost).filter(|cost| *cost < best).nth(k);
        let zero = <T::Distance as lrdisp::Distance>::ZERO;
        for lambda in [best, zero].into_iter().chain(T::above(best)).chain(roomy) {
            let decided = verbs.decide(case, k, lambda);
            assert_eq!(decided.is_some(), lambda <= best, "k = {k} at {lambda:?}: {case:?}");
            decided.inspect(|picks| check_picks(case, picks, Some(k), lambda));
            if !thinned_at.contains(&lambda) {
                check_picks(for_thin, &verbs.thin(for_thin, lambda), None, lambda);
                thinned_at.push(lambda);
            }
        }
    }
    for (picks, expected) in all.iter().step_by(all.len() / 16 + 1) {
        let backwards: Vec<usize> = picks.iter().rev().copied().collect();
        assert_eq!(verbs.cost(case, &backwards), *expected, "cost of {picks:?}: {case:?}");
    }
}

/// `earliest` is the first selection of the same size that meets the cost and suits the weights.
fn check_placement<T: Point>(
    case: &Case<T>,
    picks: &[usize],
    earliest: &[usize],
    moves_last: bool,
) {
    let order = case.order();
    if picks.is_empty() || case.strongest || !case.required.is_empty() {
        return;
    }
    if case.greedy && case.groups.is_none() {
        let mut expected = earliest.to_vec();
        if moves_last && case.is_plain_line() {
            expected[picks.len() - 1] = order[order.len() - 1];
        }
        if total(case, &expected) != total(case, earliest) {
            expected = earliest.to_vec();
        }
        assert_eq!(picks, expected, "greedy: {case:?}");
    } else if !case.greedy && case.period.is_none() && case.weights.is_none() {
        let same_group = |a: &usize, b: &usize| case.label(*a) == case.label(*b);
        let groups = order.chunk_by(same_group).count();
        assert_eq!(picks.chunk_by(same_group).count(), groups.min(picks.len()), "{case:?}");
        for line in picks.chunk_by(same_group).filter(|line| line.len() >= 2) {
            let whole = order.chunk_by(same_group).find(|all| all.contains(&line[0])).unwrap();
            assert_eq!((line.first(), line.last()), (whole.first(), whole.last()), "{case:?}");
        }
    }
}

/// The sum of the squared gaps within groups, in units of about `unit`.
pub fn squares<T: Point>(case: &Case<T>, picks: &[usize], unit: f64) -> f64 {
    let pairs = picks.windows(2).filter(|pair| case.label(pair[0]) == case.label(pair[1]));
    let stops = case.stops.as_ref().unwrap_or(&case.points);
    pairs.map(|pair| T::in_units(stops[pair[0]], case.points[pair[1]], unit).powi(2)).sum()
}

/// Whether `picks` have no greater sum of squares than `rival`. Whole sums below 2^40 are compared
/// exactly, and others may be rounded.
pub fn is_as_even<T: Point>(case: &Case<T>, picks: &[usize], rival: &[usize]) -> bool {
    let stops = case.stops.as_ref().unwrap_or(&case.points);
    let gap = |pair: &[usize]| T::in_units(stops[pair[0]], case.points[pair[1]], 1.0);
    let pairs = picks.windows(2).filter(|pair| case.label(pair[0]) == case.label(pair[1]));
    let widest = pairs.map(gap).fold(f64::MIN_POSITIVE, f64::max).min(f64::MAX);
    let unit = f64::from_bits(widest.to_bits() >> 52 << 52);
    squares(case, picks, unit) <= squares(case, rival, unit) * (1.0 + 0.5_f64.powi(41))
}

/// On each line, none of `fitting` with the same count and ends is more even.
pub fn check_evenest<'a, T: Point>(
    case: &Case<T>,
    picks: &[usize],
    fitting: impl Iterator<Item = &'a [usize]> + Clone,
) {
    let has_other_rule = case.weights.is_some() || case.stops.is_some() || case.period.is_some();
    if case.h > 1 || case.greedy || has_other_rule {
        return;
    }
    let same_group = |a: &usize, b: &usize| case.label(*a) == case.label(*b);
    let frame = |line: &[usize]| (line.len(), line[0], line[line.len() - 1]);
    for line in picks.chunk_by(same_group).filter(|line| line.len() > 2) {
        let rivals = (fitting.clone())
            .filter_map(|all| all.chunk_by(same_group).find(|it| same_group(&it[0], &line[0])));
        for rival in rivals.filter(|rival| frame(rival) == frame(line)) {
            assert!(is_as_even(case, line, rival), "{line:?} loses to {rival:?}: {case:?}");
        }
    }
}
