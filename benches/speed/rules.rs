//! Dominant placement, items and quotas, on the genome and as the points grow.

use crate::calls::{self, cost_seconds, decide_seconds, solve, solve_seconds, thin_seconds};
use crate::common::allocator;
use crate::common::case::Case;
use crate::common::patterns::{Pattern, Random};
use crate::growth::tenfold;
use crate::inputs::{GENOME, N, WEIGHTS, genome_stops, made};
use crate::measure::Target::{self, AtLeast, AtMost};
use crate::measure::{ms, row};
use crate::peers;

const LAMBDA: f64 = 50_000.0;

pub fn rules() {
    let weights = Some(GENOME.points.iter().map(|point| point % 1000.0).collect());
    let weighed = Case { weights, ..GENOME.clone() };
    dominant(&weighed);
    items(&weighed);
    top_three(&weighed);
}

fn dominant(weighed: &Case<f64>) {
    let strongest = thin_seconds(&Case { strongest: true, ..weighed.clone() }, LAMBDA);
    for (h, most) in [(1, 3.0), (6, 10.0)] {
        let ours = thin_seconds(&Case { dominant: true, h, ..weighed.clone() }, LAMBDA);
        let details = format!("{}, strongest {}", ms(ours), ms(strongest));
        row("rules", &format!("dominant h={h}"), ours / strongest, AtMost(most), &details);
    }
}

fn items(weighed: &Case<f64>) {
    const K: usize = 50_000;
    let (random, mut shuffled) = (&mut Random::new(0), weighed.points.clone());
    random.shuffle(&mut shuffled);
    let sort = peers::numpy_sort(&shuffled);
    let report = |call: &str, ours: f64| {
        let details = format!("{}, numpy.sort {}", ms(ours), ms(sort));
        row("rules", &format!("items, {call}"), ours / sort, AtMost(6.0), &details);
    };
    let heaviest = Case { stops: Some(genome_stops(random)), ..weighed.clone() };
    let (plain, strongest) = (heaviest.unweighted(), Case { strongest: true, ..heaviest.clone() });
    for lambda in [0.0, LAMBDA] {
        for (name, case) in [("thin", &plain), ("heaviest", &heaviest), ("strongest", &strongest)] {
            report(&format!("{name} at {lambda}"), thin_seconds(case, lambda));
        }
    }
    let mut picks = vec![0; K];
    let cost = solve(&plain, &mut picks);
    report("solve", solve_seconds(&plain, K));
    report("decide", decide_seconds(&plain, K, cost));
    report("cost", cost_seconds(&plain, &picks));
}

fn top_three(weighed: &Case<f64>) {
    const GROUPS: usize = 300_000;
    let n = weighed.points.len();
    let mut labels: Vec<u32> =
        (0..n).map(|at| (at as u64 * GROUPS as u64 / n as u64) as u32).collect();
    for order in ["in runs", "scattered"] {
        let theirs = peers::pandas_top_three(&labels, weighed.weights.as_ref().unwrap());
        for (name, strongest) in [("heaviest", false), ("strongest", true)] {
            let case = Case { groups: Some(labels.clone()), each: 3, strongest, ..weighed.clone() };
            let ours = thin_seconds(&case, 0.0);
            let details = format!("{}, pandas {}", ms(ours), ms(theirs));
            row("rules", &format!("top 3, {order}, {name}"), theirs / ours, AtLeast(3.0), &details);
        }
        Random::new(0).shuffle(&mut labels);
    }
}

/// Uniform points about 1 apart, at a lambda of 10 and at one that spans them all.
pub fn growth() {
    type Rule = fn(&mut Case<f64>);
    let narrow: Rule =
        |case| case.stops = Some(case.points.iter().map(|at| at + at % 7.0).collect());
    let nested: Rule = |case| case.stops = Some(case.points.iter().map(|at| 4e7 - at).collect());
    let quota: Rule = |case| case.each = 1000;
    let mut rules: Vec<(String, Rule, bool)> = vec![
        ("dominant h=1".into(), |case| case.dominant = true, false),
        ("dominant h=6".into(), |case| (case.dominant, case.h) = (true, 6), false),
    ];
    for (name, rule) in [("items", narrow), ("nested", nested), ("each", quota)] {
        rules.push((format!("{name} heaviest"), rule, false));
        rules.push((format!("{name} strongest"), rule, true));
        let case = |n| {
            let mut case = Case::line(made(Pattern::Uniform, n), 1);
            rule(&mut case);
            case
        };
        tenfold("rules", &format!("{name}, no weights"), N / 2, &|n| thin_seconds(&case(n), 10.0));
    }
    for (name, rule, strongest) in rules {
        let mut most = 0;
        for ((kind, weight), lambda) in
            WEIGHTS.into_iter().map(|it| (it, 10.0)).chain([(WEIGHTS[0], 1e9)])
        {
            let case = |n| {
                let random = &mut Random::new(1);
                let weights = Some((0..n).map(|at| weight(at, random)).collect());
                let mut case =
                    Case { weights, strongest, ..Case::line(made(Pattern::Uniform, n), 1) };
                rule(&mut case);
                case
            };
            let name = format!("{name}, {}", if lambda > 10.0 { "spanned" } else { kind });
            tenfold("rules", &name, N / 2, &|n| thin_seconds(&case(n), lambda));
            let case = case(N / 20);
            most = most.max(allocator::watch(usize::MAX, || calls::thin(&case, lambda)).1.peak);
        }
        row("rules", &name, most as f64 / (N / 20) as f64, Target::None, "bytes a point, at most");
    }
}
