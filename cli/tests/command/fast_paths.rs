//! Each fast path for a kind of value gives what the general one does, or leaves the cell to it.

#![allow(dead_code)]

#[path = "../../src/value/decimal.rs"]
mod decimal;
#[path = "../../src/value/number.rs"]
mod number;
#[path = "../../src/value/time.rs"]
mod time;

use crate::properties::config;
use decimal::Decimal;
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// Perhaps puts a byte that is nearly right in some place.
fn harmed(text: String, at: Index, byte: Option<u8>) -> Vec<u8> {
    let mut text = text.into_bytes();
    byte.inspect(|&byte| *at.get_mut(&mut text) = byte);
    text
}

fn harm() -> impl Strategy<Value = Option<u8>> {
    proptest::option::of(select(b"/:09.,-+e TZ\x00\xB5\xFF".to_vec()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, ..config() })]

    #[test]
    fn plain_numbers(text in "-?([0-9]{1,18}|[0-9]{0,9}\\.[0-9]{1,8})", at in any::<Index>(), byte in harm()) {
        let text = harmed(text, at, byte);
        let parts = |(number, marks): (Decimal, _)| (number.digits, number.exponent, marks);
        let fast = number::parse_plain(&text).map(parts);
        prop_assert!(fast.is_some() || byte.is_some());
        prop_assert!(fast.is_none() || fast == number::parse(&text).map(parts));
    }

    #[test]
    fn plain_times(
        text in "[0-9]{4}-[01][0-2]-[0-3][0-9][T ][0-2][0-4]:[0-6][09]:[0-6][09](\\.[0-9]{0,10})?(Z|[-+][0-2][0-4]:[0-6]0)?",
        at in any::<Index>(),
        byte in harm(),
    ) {
        let text = harmed(text, at, byte);
        let fast = time::parse_plain(&text);
        prop_assert!(fast.is_none() || fast == time::parse(&text, Default::default()));
    }
}

#[test]
fn the_usual_times_take_the_fast_path() {
    for text in ["2026-03-25T14:05:00", "2026-03-25 14:05:00.25Z", "2026-03-25T14:05:00-05:30"] {
        assert!(time::parse_plain(text.as_bytes()).is_some());
    }
}
