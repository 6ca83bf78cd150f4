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

#[test]
fn each_setter_reaches_the_solver() {
    use crate::{Algorithm, Ends, ErrorKind, Options, Order, Placement};
    let solve = |k, h, options| crate::solve(&[0, 1, 4, 6, 9], k, h, &options);
    let new = Options::new();
    assert_eq!(solve(3, 1, new.groups(&[0, 0, 0, 0, 1])).unwrap().cost, 6);
    assert_eq!(solve(3, 1, new.required(&[0, 1])).unwrap().cost, 8);
    assert_eq!(solve(2, 1, new.period(10)).unwrap().cost, 5);
    assert_eq!(solve(3, 2, new.ends(Ends::Free)).unwrap().cost, 9);
    assert_eq!(solve(1, 1, new.placement(Placement::Greedy)).unwrap().indices, [4]);
    let weighed = new.weights(&[0.0, 3.0, 4.0, 3.0, 0.0]);
    assert_eq!(solve(1, 1, weighed).unwrap().indices, [2]);
    assert_eq!(crate::thin(&[0, 1, 4, 6, 9], 1, 5, &weighed), Ok(vec![1, 3]));
    assert_eq!(
        crate::thin(&[0, 1, 4, 6, 9], 1, 5, &weighed.placement(Placement::Strongest)),
        Ok(vec![2, 4])
    );
    for refused in [new.weights(&[1.0; 5]).period(10), new.period(10).algorithm(Algorithm::Paper)] {
        assert_eq!(solve(2, 1, refused).unwrap_err().kind(), ErrorKind::Unsupported);
    }
    // Only a promise leaves the point in the middle unread.
    let cost = |order| crate::cost(&[0.0, f64::NAN, 2.0], &[0, 2], 1, &Options::new().order(order));
    assert_eq!(cost(Order::Sorted), Ok(2.0));
    assert_eq!(cost(Order::Any).unwrap_err().index(), Some(1));
}
