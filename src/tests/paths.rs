//! On cases too large to enumerate, every fast path gives what the plain one gives.

use super::common::case::{Case, Point, Verbs};
use super::common::oracle;
use super::common::patterns::{Pattern, Random, integers};
use super::{Tuning, for_bytes};
use crate::input::Arranged;

/// Runs `test` on points of a drawn pattern and size, as each type.
macro_rules! for_patterns {
    ($cases:expr, $most:expr, $test:ident) => {
        for_bytes($cases, 32, |bytes| {
            let (pattern, tuning) = (bytes.one_of(&Pattern::ALL), Tuning::draw(bytes));
            let random = &mut Random::new(bytes.word());
            let points = pattern.points(1 + random.below($most), random);
            if bytes.flag() {
                $test(integers(&points), tuning, random)
            } else {
                $test(points, tuning, random)
            }
        })
    };
}

fn with_any_options<T: Point>(mut points: Vec<T>, random: &mut Random) -> (Case<T>, usize) {
    let n = points.len();
    if random.below(2) == 0 {
        random.shuffle(&mut points);
    }
    let mut case = Case::line(points, 1);
    case.randomise_options(random);
    let spare = (n - case.required.len()) >> random.below(7);
    let k = case.required.len() + random.below(spare + 1);
    (case, k)
}

#[test]
fn every_tuning_gives_one_optimal_selection() {
    fn test<T: Point>(points: Vec<T>, tuning: Tuning, random: &mut Random) {
        let (ref case, k) = with_any_options(points, random);
        let weighted = case.for_thin();
        let (picks, cost) = tuning.solve(case, k);
        assert_eq!((picks.len(), oracle::cost(case, &picks)), (k, cost));
        assert_eq!(T::above(cost).and_then(|more| Tuning::PLAIN.decide(case, k, more)), None);
        assert_eq!(tuning.decide(case, k, cost).as_ref(), Some(&picks));
        assert_eq!(Tuning::PLAIN.solve(case, k), (picks, cost));

        let thinned = tuning.thin(&weighted, cost);
        assert!(oracle::cost(case, &thinned) >= cost);
        assert_eq!(Tuning::PLAIN.thin(&weighted, cost), thinned);
    }
    for_patterns!(4000, 700, test);
}

#[test]
fn a_ring_on_a_grid_with_flaws_equals_trying_every_start() {
    let random = &mut Random::new(0);
    for _ in 0..400 {
        let (n, k) = (40 + random.below(400), 2 + random.below(6));
        let mut points: Vec<i64> = (0..(n - n % k) as i64).map(|at| 60 * at).collect();
        let n = points.len();
        (0..random.below(4))
            .for_each(|_| points[1 + random.below(n - 2)] += random.below(30) as i64 - 15);
        let period = 60 * n as i64 - random.below(60) as i64;
        let at = |rank: usize| points[rank % n] + period * (rank / n) as i64;
        let fits = |lambda: i64| {
            let next =
                |rank: usize| (rank + 1..).find(|&next| at(next) - at(rank) >= lambda).unwrap();
            (0..n).any(|start| (0..k).fold(start, |rank, _| next(rank)) <= start + n)
        };
        let case = &Case { period: Some(period as u64), ..Case::line(points.clone(), 1) };
        let (picks, cost) = Tuning::native().solve(case, k);
        assert!(oracle::cost(case, &picks) == cost && !fits(cost as i64 + 1), "{k}: {case:?}");
    }
}

#[test]
fn the_two_algorithms_agree_on_large_lines() {
    fn test<T: Point>(points: Vec<T>, _: Tuning, random: &mut Random) {
        let k = random.below(points.len() + 1) >> random.below(10);
        let h = [1, 2, 3, 50, 3000][random.below(5)];
        let (free_ends, greedy) = (random.below(2) == 0, random.below(2) == 0);
        let case = Case { free_ends, greedy, ..Case::line(points, h) };
        let auto = Tuning::native().solve(&case, k);
        assert!(auto == Tuning::native().solve(&Case { paper: true, ..case }, k), "k = {k}");
    }
    for_patterns!(50, 100_000, test);
}

#[test]
fn the_order_of_the_input_does_not_move_a_pick() {
    fn test<T: Point>(points: Vec<T>, tuning: Tuning, random: &mut Random) {
        let (case, k) = with_any_options(points, random);
        let mut case = Case { required: Vec::new(), promised: false, ..case.unweighted() };
        let places = |case: &Case<T>| -> Vec<(u32, T)> {
            let picks = tuning.solve(case, k).0;
            picks.into_iter().map(|pick| (case.label(pick), case.points[pick])).collect()
        };
        let (before, mut order) = (places(&case), case.order());
        random.shuffle(&mut order);
        case.reorder(&order);
        assert_eq!(places(&case), before);
    }
    for_patterns!(500, 300, test);
}

#[test]
fn points_in_any_order_come_out_by_group_position_and_index() {
    fn check<T: Point>(case: &Case<T>, tuning: Tuning) {
        let zero = <T::Distance as crate::Distance>::ZERO;
        assert_eq!(tuning.thin(case, zero), case.order(), "{case:?}");
    }
    fn test<T: Point>(mut points: Vec<T>, tuning: Tuning, random: &mut Random) {
        let n = points.len();
        check(&Case::line(points.iter().rev().copied().collect(), 1), tuning);
        // Whole groups in any order, some with the same label, and labels of one to three digits.
        let (len, mask) = (1 + random.below(n), [3, 255, 1 << 20 | 7, u32::MAX][random.below(4)]);
        let labels: Vec<u32> = (0..n).map(|_| random.bits() as u32 & mask).collect();
        let groups = Some((0..n).map(|at| labels[at / len]).collect());
        check(
            &Case { groups, required: vec![random.below(n)], ..Case::line(points.clone(), 1) },
            tuning,
        );
        random.shuffle(&mut points);
        check(&Case::line(points.clone(), 1), tuning);
        check(&Case { groups: Some(labels), ..Case::line(points, 1) }, tuning);
    }
    for_patterns!(300, 1000, test);
    for_patterns!(12, 20_000, test);
    for_bytes(300, 2400, |bytes| {
        let (tuning, style) = (Tuning::draw(bytes), bytes.next());
        check(&Case::line((0..130).map(|_| f64::draw(style, bytes)).collect(), 1), tuning);
        check(&Case::line((0..130).map(|_| i64::draw(style, bytes)).collect(), 1), tuning);
    });
}

#[test]
fn pruning_changes_no_pick() {
    fn check<T: Point>(case: &Case<T>, k: usize, tuning: Tuning) {
        let plain = Tuning::PLAIN.for_long_lines().solve(case, k);
        assert_eq!(tuning.for_long_lines().solve(case, k), plain);
    }
    fn test<T: Point>(mut points: Vec<T>, tuning: Tuning, random: &mut Random) {
        random.shuffle(&mut points);
        let k = random.below(points.len().min(12) + 1);
        let (free_ends, greedy) = (random.below(2) == 0, random.below(2) == 0);
        let case = Case { free_ends, greedy, ..Case::line(points, 1 + random.below(4)) };
        check(&case, k, tuning);
    }
    for_patterns!(2500, 2000, test);

    // Crowds and voids, where a small change in lambda moves a pick a long way.
    let random = &mut Random::new(0);
    for _ in 0..2500 {
        let mut points = Vec::new();
        for _ in 0..2 + random.below(30) {
            let (start, width) = (random.below(5000), 1 << random.below(11));
            points.extend((0..1 << random.below(9)).map(|_| (start + random.below(width)) as f64));
        }
        let tuning = Tuning { prune_from: 0, ..*Tuning::native() };
        match random.below(2) {
            0 => test(points.iter().map(|&point| point as i64).collect(), tuning, random),
            _ => test(points, tuning, random),
        }
    }

    // Points of any magnitude, where cells round, overflow or underflow.
    for_bytes(1500, 2400, |bytes| {
        let (tuning, style, k) = (Tuning::draw(bytes), bytes.next(), bytes.one_of(&[2, 3, 4, 6]));
        let case = Case::line((0..130).map(|_| f64::draw(style, bytes)).collect(), 1 + k % 3);
        check(&case, k, tuning);
        let case = Case::line((0..130).map(|_| i64::draw(style, bytes)).collect(), 1 + k % 3);
        check(&case, k, tuning);
    });
}

#[test]
fn pruning_leaves_few_points() {
    let random = &mut Random::new(0);
    let mut points = Pattern::Uniform.points(50_000, random);
    random.shuffle(&mut points);
    fn kept<T: Point>(points: &[T], k: usize, h: usize) -> usize {
        let options = crate::Options::new();
        Arranged::for_optimum(points, k, h, &options).unwrap().problem(h, &options).points.len()
    }
    for (k, h) in [(1, 1), (10, 1), (10, 2), (11, 2), (11, 3)] {
        assert!(kept(&points, k, h) < 2000 && kept(&integers(&points), k, h) < 2000);
    }
}

#[test]
fn a_false_promise_gives_distinct_indices_or_an_error() {
    fn test<T: Point>(points: Vec<T>, tuning: Tuning, random: &mut Random) {
        let (mut case, k) = with_any_options(points, random);
        let (n, lambda) = (case.points.len(), tuning.solve(&case, k).1);
        case.reorder(&case.order());
        for _ in 0..1 << random.below(10) {
            let wild =
                [u64::MAX >> 1, 1 << 63, random.bits(), case.points[random.below(n)].raw() as u64];
            case.points[random.below(n)] = T::of_bits(wild[random.below(4)]);
        }
        case.promised = true;
        let (points, options) = (&case.points, tuning.options(&case));
        let each = [0, 0, k][random.below(3)];
        let cheapest = each == 0 && case.weights.is_some() && random.one_in(2);
        let cover = Case { period: None, each, cheapest, ..case.clone() };
        for (mut picks, len) in [
            (crate::solve(points, k, case.h, &options).map(|best| best.indices).ok(), Some(k)),
            (crate::decide(points, k, case.h, lambda, &options).ok().flatten(), Some(k)),
            (crate::thin(points, case.h, lambda, &options).ok(), None),
            (crate::cover(points, lambda, &tuning.options(&cover)).ok(), None),
        ]
        .into_iter()
        .filter_map(|(picks, len)| Some((picks?, len)))
        {
            picks.sort_unstable();
            assert!(picks.is_sorted_by(|a, b| a < b) && picks.iter().all(|&pick| pick < n));
            assert!(len.is_none_or(|len| len == picks.len()));
        }
    }
    for_patterns!(6000, 200, test);
}
