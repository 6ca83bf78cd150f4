//! Flawed points, false promises and arbitrary bytes.

use crate::common::abi::{self, Verb};
use crate::common::case::Case;
use crate::common::patterns::{Pattern, Random};
use crate::{common, line, refused, verbs};
use lrdisp::ffi::*;

#[test]
fn seeded_trials_of_the_fuzz_target_pass() {
    let random = &mut Random::new(0);
    for _ in 0..6000 {
        common::trial::run(&(0..1000).map(|_| random.bits() as u8).collect::<Vec<_>>());
    }
}

#[test]
fn the_scan_finds_a_flaw_at_every_offset() {
    for n in (1..=20).chain([64, 65, 66, 129, 200]) {
        for at in 0..n {
            let sorted: Vec<f64> = (0..n).map(|at| at as f64).collect();
            for flaw in [f64::NAN, -f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
                for mut points in [sorted.clone(), sorted.iter().rev().copied().collect()] {
                    points[at] = flaw;
                    let reply = abi::call(&Case::line(points, 1), Verb::Solve { k: 0 });
                    refused(reply, LRDISP_ERR_POINT, at, "finite");
                }
            }
            let mut case = Case::line(sorted, 1);
            case.points[at] = -1.0;
            assert_eq!(abi::call(&case, Verb::Solve { k: n }).indices[0], at);
            case.points[at] = at as f64;
            case.groups = Some((0..n).map(|index| u32::from(index == at)).collect());
            assert_eq!(abi::call(&case, Verb::Solve { k: n }).indices[n - 1], at);
        }
    }
}

#[test]
fn the_greatest_h_leaves_the_end_gaps() {
    let case = Case { h: usize::MAX, ..line() };
    assert_eq!(abi::call(&case, Verb::Solve { k: 4 }).cost, 1.0);
    assert_eq!(abi::call(&Case { free_ends: true, ..case }, Verb::Count { lambda: 1e9 }).count, 4);
}

#[test]
fn a_false_promise_of_any_bits_ends_in_bounds() {
    let random = &mut Random::new(0);
    for round in 0..120 {
        let n = [50, 5000, 70_000][round % 3];
        let mut case = Case::line(Pattern::Uniform.points(n, random), 1);
        case.randomise_options(random);
        case.reorder(&case.order());
        case.required.truncate(3);
        if round >= 60 {
            case.randomise_rules(random);
        }
        let mut case = Case { promised: true, ..case.for_thin() };
        let for_cover = case.randomised_cover(random);
        for _ in 0..n >> random.below(6) {
            let wild =
                [f64::NAN, f64::INFINITY, f64::from_bits(random.bits()), random.unit() * n as f64];
            case.points[1 + random.below(n - 2)] = wild[random.below(4)];
        }
        let cover = Verb::Cover { max_gap: 3.0, capacity: Some(n) };
        let status = abi::call(&Case { points: case.points.clone(), ..for_cover }, cover).status;
        assert!(matches!(status, LRDISP_OK | LRDISP_ERR_POINT | LRDISP_ERR_ARGUMENT), "{status}");
        for verb in &verbs(n / 4, 3.0, &[])[..4] {
            let status = abi::call(&case, *verb).status;
            let may_be_refused =
                round >= 60 && matches!(verb, Verb::Solve { .. } | Verb::Decide { .. });
            assert!(
                status != LRDISP_ERR_MEMORY && (status != LRDISP_ERR_UNSUPPORTED || may_be_refused)
            );
        }
    }
}
