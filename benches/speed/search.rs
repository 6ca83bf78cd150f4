//! A random search for slow calls. `LRDISP_DRAW` names one draw, to time it alone.

use crate::common::abi::Exported;
use crate::common::draw::{Call, Draw};
use crate::common::patterns::{Pattern, Random, seed};
use crate::inputs::made;
use crate::measure::{Target, ms, row};
use crate::peers;
use std::time::Instant;

/// No call should take longer than so many argsorts.
const LIMIT: f64 = 10.0;
const SHOWN: usize = 10;

pub fn search() {
    for (n, calls) in [(100_000, 10_000), (1_000_000, 400)] {
        let seeds = match std::env::var("LRDISP_DRAW") {
            Ok(seed) => seed.parse().map(|seed| seed..seed + 1).expect("LRDISP_DRAW is a number"),
            Err(_) => seed() * 1_000_000..seed() * 1_000_000 + calls,
        };
        search_among(seeds.map(Draw::new).collect(), n);
    }
}

fn search_among(draws: Vec<Draw>, n: usize) {
    let mut shuffled = made(Pattern::Uniform, n);
    Random::new(1).shuffle(&mut shuffled);
    let unit = peers::numpy_argsort(&shuffled);
    let ratio = |draw: &Draw| match draw.is_whole {
        true => seconds(&draw.call(n, |position| position as i64), unit) / unit,
        false => seconds(&draw.call(n, |position| position), unit) / unit,
    };
    let mut timed: Vec<(f64, &Draw)> = draws.iter().map(|draw| (ratio(draw), draw)).collect();
    timed.sort_by(|a, b| b.0.total_cmp(&a.0));

    let over = timed.iter().filter(|(ratio, _)| *ratio > LIMIT).count();
    let details =
        format!("{} calls, {over} above {LIMIT}; numpy.argsort {}", timed.len(), ms(unit));
    row("search", &format!("n={n}, median"), timed[timed.len() / 2].0, Target::None, &details);
    for (ratio, draw) in timed.iter().take(SHOWN.max(over)) {
        let name = format!("n={n}, draw {}", draw.seed);
        row("search", &name, *ratio, Target::AtMost(LIMIT), &format!("{draw:?}"));
    }
}

/// One run, or the best of three if the call seems slow, as the machine may have been busy.
fn seconds<T: Exported>(call: &Call<T>, unit: f64) -> f64 {
    let once = || {
        call.measure(|call| {
            let start = Instant::now();
            call();
            start.elapsed().as_secs_f64()
        })
    };
    let first = once();
    if first < LIMIT / 4.0 * unit { first } else { first.min(once()).min(once()) }
}
