//! Reads any bytes as flags and a table, and checks the reply. The fuzz target is this.

use crate::call::call;

const VERBS: [&str; 15] = [
    "thin --spacing 0",
    "solve -k 2",
    "cost",
    "decide -k 2 --spacing 90%",
    "thin --spacing 1.5s",
    "thin --spacing 1e-9 --most 3 --invert",
    "thin --to 3",
    "thin --each 2 --window 0.5",
    "thin --each 1 --window month",
    "thin --each 1 --run 1 --to 2",
    "thin --spacing 2 --most 2 --placement dominant",
    "cover --max-gap 2",
    "cover --each 3",
    "cover --to 2",
    "cover --max-gap 1.5 --weight 2 --placement cheapest",
];
const FLAGS: [&[&str]; 6] = [
    &["", "", "--at 1", "--at 2", "--at pos", "--at INFO/AF", "--at 1 --at 2"],
    &[
        "",
        "",
        "--group 1",
        "--weight 2",
        "--weight 3 --lowest --placement strongest",
        "--require 1=a",
    ],
    &[
        "",
        "",
        "",
        "--format list",
        "--format vcf",
        "--format bed",
        "--format bim",
        "--format map",
        "--format pvar",
        "--format gff",
        "--format narrowPeak",
    ],
    &[
        "",
        "",
        "--delimiter ,",
        "--delimiter space",
        "--decimal ,",
        "--dates dmy",
        "--time-zone +02",
        "--dates ymd",
        "--minutes-seconds",
        "--dates mdy --years-from 9900",
        "--time-zone Europe/Paris --repeated-hour later",
    ],
    &[
        "",
        "",
        "--header yes",
        "--header no",
        "--comments no",
        "--quotes no",
        "--title-lines 1",
        "--row-names yes",
        "--units-lines 1",
        "--footer-lines 1",
        "--merge-alike yes",
    ],
    &["", "", "--ragged", "--skip-missing", "--period 24h", "--period 1e30", "--period 3.25"],
];

/// Gives the exit status.
pub fn run(bytes: &[u8]) -> u8 {
    let Some((choices, input)) = bytes.split_first_chunk::<7>() else { return 2 };
    let choose =
        |(options, &byte): (&[&'static str], &u8)| options[usize::from(byte) % options.len()];
    let flags: Vec<_> = [&VERBS[..]].into_iter().chain(FLAGS).zip(choices).map(choose).collect();
    let reply = call(&flags.join(" "), input);
    assert!(
        reply.status == 0 || reply.log.contains("; ") || reply.log.contains("--help"),
        "no remedy: {}",
        reply.log
    );
    // Rows are copied unchanged and in order, unless the input had to be decoded.
    let is_plain = !input.contains(&0) && !matches!(input, [0x1F | 0xFE | 0xFF, ..]);
    let mut rest = input.iter();
    assert!(
        flags[0] == "cost"
            || !is_plain
            || reply.output.iter().all(|byte| rest.any(|it| it == byte))
    );
    reply.status
}
