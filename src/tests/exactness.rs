//! Every verb, under every allowed combination of options, equals enumeration.

use super::common::case::{Case, Point, Verbs};
use super::common::oracle;
use super::{Tuning, for_bytes};

fn equals_enumeration<T: Point>() {
    for_bytes(5000, 160, |bytes| {
        let tuning = Tuning::draw(bytes);
        oracle::check(&Case::<T>::draw(bytes, 10), &tuning);
    });
}

#[test]
fn doubles_equal_enumeration() {
    equals_enumeration::<f64>();
}

#[test]
fn integers_equal_enumeration() {
    equals_enumeration::<i64>();
}

#[test]
fn weights_of_any_size_add_without_rounding() {
    // The outer pair wins by the least double, and otherwise by its count.
    for big in [f64::MAX, 1.0, 3e-308] {
        for (weights, expected) in [
            ([big, big, 5e-324], &[0, 2][..]),
            ([big, big, 0.0], &[0, 2]),
            ([big.next_down(), big, 0.0], &[1]),
            ([big, big, big], &[0, 2]),
        ] {
            let case = Case { weights: Some(weights.to_vec()), ..Case::line(vec![0, 1, 2], 1) };
            assert_eq!(Tuning::native().thin(&case, 2), expected, "{weights:?}");
        }
    }
}

#[test]
fn a_cost_of_zero_is_never_negative_zero() {
    let case = Case::line(vec![0.0, -0.0], 1);
    assert_eq!(Tuning::native().solve(&case, 2).1.to_bits(), 0);
    assert_eq!(Tuning::native().cost(&case, &[0, 1]).to_bits(), 0);
}
