//! Each placement of cover, against enumeration and a table.

use super::common::case::{Case, Point, Verbs};
use super::common::patterns::{Pattern, Random, integers};
use super::common::{covers, oracle};
use super::evenest::by_a_table;
use super::{Tuning, for_bytes};

#[test]
fn each_type_equals_enumeration() {
    for_bytes(3000, 160, |bytes| match (Tuning::draw(bytes), bytes.flag()) {
        (tuning, true) => covers::check(&Case::<f64>::draw(bytes, 9).for_cover(), &tuning),
        (tuning, false) => covers::check(&Case::<i64>::draw(bytes, 9).for_cover(), &tuning),
    });
}

#[test]
fn a_line_of_any_length_equals_a_table() {
    fn check<T: Point>(points: Vec<T>, unit: f64, random: &mut Random) {
        let n = points.len();
        let start = random.below(n - 1);
        let max_gap = T::gap(points[start], points[(start + 2 + random.below(40)).min(n - 1)]);
        let required = (0..n).step_by(n / 3 + 1).skip(random.below(6)).collect();
        let sizes = [0, 2, 1000][random.below(3)];
        let weights =
            (sizes > 0).then(|| (0..n).map(|_| random.below(sizes) as f64 - 1.0).collect());
        let case = &Case { required, weights, ..Case::line(points, 1) };
        // The count goes before any weight. These points are distinct, so only neighbours span a hole.
        let price =
            |rank: usize| (1 << 40) - case.weights.as_ref().map_or(0, |all| all[rank] as i64);
        let is_near =
            |a: usize, b: usize| b == a + 1 || T::gap(case.points[a], case.points[b]) <= max_gap;
        let best = by_a_table(case, (0, n - 1), unit, price, is_near);
        let picks = Tuning::native().cover(case, max_gap);
        assert!(covers::is_cover(case, &case.order(), &picks, max_gap));
        assert_eq!(
            (picks.len(), oracle::total(case, &picks)),
            (best.len(), oracle::total(case, &best))
        );
        assert!(oracle::is_as_even(case, &picks, &best), "{max_gap:?}: {case:?}");
    }
    let random = &mut Random::new(0);
    for round in 0..200 {
        let n = if round % 50 == 0 { 4500 } else { 2 + random.below(300) };
        let pattern = [Pattern::Uniform, Pattern::Jitter, Pattern::Geometric][random.below(3)];
        let points = pattern.points(n, random);
        let scaled = |scale: f64| points.iter().map(|point| point * scale).collect();
        match random.below(4) {
            0 => check(
                integers(&points).into_iter().zip(0..).map(|(a, b)| a + b).collect(),
                1.0,
                random,
            ),
            1 => check(scaled(1e295), 2_f64.powi(1000), random),
            2 => check(scaled(1e-300), 2_f64.powi(-1000), random),
            _ => check(points, 1.0, random),
        }
    }
}

#[test]
fn hops_and_ties_of_any_length_equal_a_scan() {
    fn check<T: Point>(points: Vec<T>, hop: usize) {
        let (n, max_gap) = (points.len(), T::gap(points[0], points[hop]));
        let last_where = |holds: &dyn Fn(T) -> bool| points.iter().rposition(|&it| holds(it));
        let (mut expected, mut next) = (Vec::new(), Some(points[0]));
        while let Some(at) = next {
            expected.extend(last_where(&|it| it == at));
            let near = last_where(&|it| it > at && T::gap(at, it) <= max_gap);
            next = near.or((0..n).find(|&rank| points[rank] > at)).map(|rank| points[rank]);
        }
        let case = Case { greedy: true, ..Case::line(points, 1) };
        assert_eq!(Tuning::native().cover(&case, max_gap), expected, "a hop of {hop}");
    }
    let random = &mut Random::new(1);
    for (hop, ties) in [1, 15, 16, 17, 255, 256, 257, 600].into_iter().zip([1, 20, 300].repeat(3)) {
        for pattern in [Pattern::Grid, Pattern::LogNormal] {
            let distinct = pattern.points(1500, random);
            let points: Vec<f64> = (0..1500).map(|rank| distinct[rank / ties * ties]).collect();
            check(integers(&points), hop);
            check(points, hop);
            check(distinct, hop);
        }
    }
}

#[test]
fn a_grid_has_its_longer_gaps_spread() {
    for weights in [None, Some(vec![0.1; 101])] {
        let case = Case { weights, ..Case::line((0..=100).collect(), 1) };
        let picks = Tuning::native().cover(&case, 13);
        assert_eq!(picks, [0, 13, 25, 38, 50, 63, 75, 88, 100]);
    }
}
