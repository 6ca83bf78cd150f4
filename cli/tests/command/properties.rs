//! Seeded properties of the reader. `LRDISP_SEED` changes the seed.

use crate::call::{call, output};
use crate::{MARKERS, formats, trial};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

pub fn config() -> ProptestConfig {
    let seed = std::env::var("LRDISP_SEED").map_or(1, |seed| seed.parse().unwrap());
    ProptestConfig {
        cases: 400,
        failure_persistence: None,
        rng_seed: RngSeed::Fixed(seed),
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(config())]

    /// Another CSV writer makes the file, and the rows to expect of it. Some cross a refill.
    #[test]
    fn any_csv_comes_back_with_just_the_picks(
        rows in vec(("[a-c,;\t\"\n\r é]{0,40}", -999..999_i32, "[ab]"), 1..30),
        padding in select(vec![0, 0, 0, 30_000]),
        delimiter in select(b",;\t|".to_vec()),
        quotes in select(vec![csv::QuoteStyle::Necessary, csv::QuoteStyle::Always]),
        end in select(vec![csv::Terminator::CRLF, csv::Terminator::Any(b'\n'), csv::Terminator::Any(b'\r')]),
    ) {
        let write = |picks: &[usize]| {
            let mut writer = csv::WriterBuilder::new();
            let mut writer = writer.delimiter(delimiter).quote_style(quotes).terminator(end).from_writer(vec![]);
            writer.write_record(["note", "x", "g"]).unwrap();
            for (note, x, g) in picks.iter().map(|&at| &rows[at]) {
                let note = format!("{note}{}", "n".repeat(padding));
                writer.write_record([&note, &format!("{}", f64::from(*x) / 10.0), g]).unwrap();
            }
            writer.into_inner().unwrap()
        };
        let (points, groups): (Vec<i64>, Vec<u32>) = rows.iter().map(|(_, x, g)| (i64::from(*x), u32::from(g == "a"))).unzip();
        let mut picks = lrdisp::thin(&points, 1, 123, &lrdisp::Options::new().groups(&groups)).unwrap();
        picks.sort_unstable();
        let reply = call("thin --spacing 12.3 --at x --group g", write(&Vec::from_iter(0..rows.len())));
        prop_assert!(reply.output == write(&picks), "{}", reply.log);
    }

    #[test]
    fn decimals_differ_exactly(a in any::<i32>(), gap in 1..u32::MAX, places in 0..9_usize) {
        let plain = |count: i64| {
            let digits = format!("{:01$}", count.abs(), places + 1);
            let (whole, fraction) = digits.split_at(digits.len() - places);
            format!("{}{whole}.{fraction}", if count < 0 { "-" } else { "" })
        };
        let input = format!("{}\n{}e-{places}\n", plain(a.into()), i64::from(a) + i64::from(gap));
        let expected = plain(gap.into());
        prop_assert_eq!(output("cost", input), format!("{}\n", expected.trim_end_matches('0').trim_end_matches('.')));
    }

    #[test]
    fn times_differ_exactly(start in 0..4_000_000_000_i64, days in 1..999_i64, hours in -12..13_i8, style in 0..3_usize) {
        let formats = ["%FT%T%:z", "%a, %-d %b %Y %T %z", "%Y/%-m/%-d %-I:%M:%S %p %z"];
        let write = |second, hours| {
            let zone = jiff::tz::offset(hours).to_time_zone();
            jiff::Timestamp::from_second(second).unwrap().to_zoned_datetime(zone).strftime(formats[style]).to_string()
        };
        let input = format!("{}\n{}\n", write(start, 0), write(start + 86_400 * days, hours));
        prop_assert_eq!(output("cost", input), format!("{days}d\n"));
    }

    #[test]
    fn damaged_tables_get_an_answer_or_a_remedy(
        choices in any::<[u8; 7]>(),
        table in select(vec![MARKERS, formats::VCF, "1\n2,5\n", "a;3/4/2026 1:00\nb;2026-01-01\n"]),
        harms in vec((any::<Index>(), select(b"\n\r\t \",;.#-e19\xff\0".to_vec())), 0..5),
    ) {
        let mut table = table.as_bytes().to_vec();
        harms.iter().for_each(|(at, byte)| *at.get_mut(&mut table) = *byte);
        prop_assert!(trial::run(&[&choices[..], &table].concat()) <= 2);
    }
}
