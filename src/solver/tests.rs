//! The bounds of the two searches, and the places where the paper slips.

use super::guide::Guide;
use super::margin::Margin;
use super::search::{self, Answer, MOST_PROBES};
use super::{Rule, matrix, paper, sample};
use crate::tests::common::case::Case;
use crate::tests::common::oracle;
use crate::tests::common::patterns::{Pattern, Random};
use crate::tuning::Tuning;
use crate::{Algorithm, Ends, Options};

fn isolated(h: usize) -> Rule {
    Rule::new(h, Ends::Isolated, Tuning::native())
}

#[test]
fn the_matrix_search_keeps_the_papers_bounds_on_ties_too() {
    let random = &mut Random::new(0);
    for pattern in Pattern::ALL {
        for n in [2, 3, 64, 65, 1000, 4096] {
            let mut points = pattern.points(n, random);
            points.sort_by(f64::total_cmp);
            for (k, h) in [(2, 1), (n / 7 + 2, 1), (n / 3 + 2, 2), (n, 3)] {
                let (mut picks, mut probes, mut rounds) = (vec![0; k], 0, 0);
                let fits = |lambda| {
                    probes += 1;
                    paper::scan(&points, &isolated(h), lambda, &mut picks)
                };
                let cost = matrix::optimum(&points[..], fits, |live| {
                    rounds += 1;
                    assert!(live <= 1 << (rounds + 2), "{live} live in round {rounds}");
                });
                assert_eq!(
                    cost,
                    crate::solve(&points, k, h, &Options::new()).map(|best| best.cost)
                );
                // Two probes a round, then a bisection of the elements that are left.
                let log = n.next_power_of_two().ilog2();
                assert!((1..=log).contains(&rounds));
                assert!(probes <= 2 * rounds + log + 3, "{probes} probes: {pattern:?} {n}");
            }
        }
    }
}

#[test]
fn the_default_search_keeps_its_bound_whatever_it_is_told() {
    let random = &mut Random::new(0);
    for round in 0..3000 {
        let optimum = [0, u64::MAX, random.bits() >> random.below(64)][(round % 100).min(2)];
        let mut probes = 0;
        let found = search::optimum(Guide::new(random.bits() as f64), |lambda: u64| {
            probes += 1;
            let room = [f64::NAN, 1.0, 1.0 + 1e-15, 0.0, 1e300, 1.0 / random.unit()][round % 6];
            let margin = Margin { rejected: lambda.saturating_sub(1), accepted: lambda };
            Ok(Answer { fits: lambda <= optimum, margin, room })
        });
        assert_eq!(found, Ok(optimum));
        assert!(probes <= MOST_PROBES);
    }
}

#[test]
fn guesses_take_far_fewer_probes_than_bisection() {
    let (random, mut probes) = (&mut Random::new(0), 0);
    for _ in 0..200 {
        // The count is a staircase of 1,000 steps near the optimum, and real distances are dense.
        let (optimum, power) = ((1e6 * (1.0 + random.unit())) as u64, 0.3 + 2.0 * random.unit());
        let guide = Guide::new(optimum as f64 * (4.0 * random.unit() - 2.0).exp());
        let found = search::optimum(guide, |lambda: u64| {
            probes += 1;
            let room = (((optimum as f64 / lambda as f64).powf(power) * 1e3).floor() + 0.5) / 1e3;
            let margin = Margin { rejected: lambda - 1, accepted: lambda };
            Ok(Answer { fits: lambda <= optimum, margin, room })
        });
        assert_eq!(found, Ok(optimum));
    }
    assert!(probes < 200 * 17, "{probes}");
}

#[test]
fn the_sample_guesses_near_the_optimum() {
    let points = Pattern::LogNormal.points(300_000, &mut Random::new(0));
    for (k, h) in [(30_000, 1), (60_000, 2)] {
        let guess = sample::guide(&points, isolated(h), k, &mut Vec::new()).unwrap().guess();
        let ratio = guess.unwrap() / crate::solve(&points, k, h, &Options::new()).unwrap().cost;
        assert!((0.85..1.15).contains(&ratio), "{ratio}");
    }
}

#[test]
fn two_picks_do_not_fit_every_lambda() {
    for h in [1, 2] {
        assert!(paper::scan(&[0, 4, 10], &isolated(h), 10, &mut [0; 2]));
        assert!(!paper::scan(&[0, 4, 10], &isolated(h), 11, &mut [0; 2]));
    }
}

#[test]
fn the_distance_between_neighbours_is_the_cost_of_the_pick_between_them() {
    // The pick at 31 sets the cost: its neighbours are 5 apart.
    assert_eq!(crate::cost(&[0, 30, 31, 35, 70], &[0, 1, 2, 3, 4], 2, &Options::new()), Ok(5));
}

#[test]
fn moving_an_end_pick_outward_can_raise_the_cost() {
    let case = Case::line(vec![0, 9, 10, 20], 2);
    assert!(oracle::cost(&case, &[1, 2, 3]) < oracle::cost(&case, &[0, 2, 3]));
}

#[test]
fn padding_is_not_taken_for_the_greatest_distance() {
    let best =
        crate::solve(&[i64::MIN, 0, i64::MAX], 2, 1, &Options::new().algorithm(Algorithm::Paper));
    assert_eq!(best.unwrap().cost, u64::MAX);
    let best =
        crate::solve(&[f64::MIN, 0.0, f64::MAX], 2, 1, &Options::new().algorithm(Algorithm::Paper));
    assert_eq!(best.unwrap().cost, f64::INFINITY);
}

#[test]
fn h_above_k_leaves_the_two_end_gaps() {
    let best = crate::solve(&[0, 9, 10, 11, 20], 4, 7, &Options::new().algorithm(Algorithm::Paper));
    assert_eq!(best.unwrap().cost, 10 - 1);
}
