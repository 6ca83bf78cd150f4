//! A reading that can be right, but has a likely rival, is kept with a warning. Its flag ends that.

use crate::MARKERS;
use crate::call::{call, clean, output, refused, warned};

#[test]
fn row_names_as_r_writes_them() {
    let flags = "thin --spacing 100 --at pos --placement greedy";
    for mark in ["\t", ","] {
        let table = |text: &str| text.replace(' ', mark);
        let full = table("pos p\n1 100 0.5\n2 150 0.1\n3 900 0.2\n");
        assert_eq!(clean(flags, &full), table("pos p\n1 100 0.5\n3 900 0.2\n"));
        let empty = table("pos p note\n1 100 0.5 \n2 150 0.1 \n3 900 0.2 \n");
        let picks = table("pos p note\n1 100 0.5 \n3 900 0.2 \n");
        assert_eq!(warned(flags, &empty, "line 1...first column was...--row-names no"), picks);
        assert_eq!(clean(&format!("{flags} --row-names yes"), &empty), picks);
        assert_eq!(clean("cost --at pos --row-names no", &empty), "1\n");
    }
    assert_eq!(
        warned("cost --at pos", "pos\tp\nrs1\t100\t0.5\nrs2\t150\t0.1\n", "--row-names"),
        "50\n"
    );
    // These rows may just end in a comma.
    assert_eq!(warned("cost --at pos", "id,pos\n1,100,\n2,150,\n", "last column was"), "50\n");
    assert_eq!(clean("cost --at pos", "id,pos\na,100,\na,150,\n"), "50\n");
}

#[test]
fn rows_that_were_taken_for_a_title() {
    let cities = "New York 10\nLos Angeles 20\nB 150\nC 900\nD 1000\n";
    assert_eq!(warned("cost", cities, "line 1...New York 10...--title-lines 2"), "100\n");
    assert_eq!(clean("cost --title-lines 2", cities), "100\n");
    for title in ["Survey of 2026\n\n", "Survey of 2026\ncity km\n", "The whole survey\n"] {
        assert_eq!(clean("cost", format!("{title}B 150\nC 900\n")), "750\n");
    }
}

#[test]
fn groups_that_differ_in_case_or_in_how_an_accent_is_stored() {
    let (flags, table) = ("cost --group g", "g,x\nRidge,1\nVale,1\nridge,4\n");
    assert_eq!(warned(flags, table, "\"Ridge\" and \"ridge\"...--merge-alike yes"), "inf\n");
    assert_eq!(clean(&format!("{flags} --merge-alike no"), table), "inf\n");
    assert_eq!(clean(&format!("{flags} --merge-alike yes"), table), "3\n");
    for alike in [&b"Le C\xF4te"[..], "Le Côte.".as_bytes(), "Ｌｅ  Côte\u{200B}".as_bytes()] {
        let table = ["g,x\nLe Côte,1\n".as_bytes(), alike, b",4\n"].concat();
        assert_eq!(warned(flags, &table, "--merge-alike"), "inf\n");
        assert_eq!(clean(&format!("{flags} --merge-alike yes"), &table), "3\n");
    }
    assert_eq!(clean(flags, "g,x\nCo\u{302}te,1\nVale,1\nC\u{F4}te,4\n"), "3\n");
    assert_eq!(warned(flags, "g,x\nE\u{301}tang,1\n\u{E9}tang,4\n", "--merge-alike"), "inf\n");
}

#[test]
fn chromosomes_that_no_flag_groups() {
    for name in ["chr", "CHROM", "Chromosome", "seqnames", "chr_name", "hm_chrom", "CHR_ID"] {
        let rows: String = (0..500).map(|at| format!("1,{}\n", 10 * at)).collect();
        let table = format!("{name},pos\n{rows}");
        assert_eq!(clean("cost --at pos", &table), "10\n");
        let table = table + "2,3\n";
        assert_eq!(
            warned("cost --at pos", &table, &format!("--group {name} or --no-group")),
            "3\n"
        );
        assert_eq!(clean("cost --at pos --no-group", &table), "3\n");
        assert_eq!(clean(&format!("cost --at pos --group {name}"), &table), "10\n");
    }
    assert_eq!(clean("cost --at pos", "chr_pos,chromEnd,pos\n1,1,5\n2,2,9\n"), "4\n");
}

#[test]
fn a_row_of_units() {
    let flags = "solve -k 2 --at pos --group chr";
    for units in [",,bp,\n", "-,-,bp,share\n", "(bp)\n"] {
        let table = MARKERS.replacen('\n', &format!("\n{units}"), 1);
        refused(flags, &table, "line 2...units under the header, give --units-lines 1");
        let picks = output(flags, MARKERS).replacen('\n', &format!("\n{units}"), 1);
        assert_eq!(clean(&format!("{flags} --units-lines 1"), &table), picks);
    }
}

#[test]
fn a_row_of_totals() {
    let flags = "solve -k 2 --at pos --group chr";
    for (end, lines) in [("Total,,,1.93\n", 1), ("9 rows\n\n", 1), ("Sum,,,1.93\nSource: us\n", 2)]
    {
        let table = format!("{MARKERS}{end}");
        refused(flags, &table, &format!("line 11...totals...--footer-lines {lines}"));
        assert_eq!(
            clean(&format!("{flags} --footer-lines {lines}"), &table),
            output(flags, MARKERS)
        );
    }
    assert!(!call(flags, MARKERS.replace("4700", "x")).log.contains("--footer-lines"));
    let table = "stop,km\nTotnes,1\nb,4\n\"Total:\",5\n";
    assert_eq!(warned("cost", table, "line 4...--footer-lines 1"), "1\n");
    assert_eq!(clean("cost --footer-lines 1", table), "3\n");
    assert_eq!(clean("cost --footer-lines 0", table), "1\n");
}

#[test]
fn strongest_needs_only_the_order_of_the_weights() {
    let flags = "thin --spacing 1Mb --at bp --group chr --weight p --placement strongest";
    let rising = [
        "-1e999", "-1e-400", "0", "1e-50000", "1e-500", "1.1e-500", "1e-400", "4e-324", "5e-324",
        "1e-300", "0.5", "1.5e308", "1e400",
    ];
    for pair in rising.windows(2) {
        let table = format!("chr bp p\n1 1 {1}\n1 2 {0}\n", pair[0], pair[1]);
        assert_eq!(
            clean(&format!("{flags} --lowest"), &table),
            format!("chr bp p\n1 2 {}\n", pair[0])
        );
    }
    assert_eq!(clean(flags, "chr bp p\n1 1 10e-401\n1 2 1e-400\n"), "chr bp p\n1 1 10e-401\n");
    refused("solve -k 1 --at 1 --weight 2", "1 1e-400\n", "beyond any double...strongest");
}

#[test]
fn row_names_that_do_not_count_from_one() {
    let table = "id,pos,note\n4,a,100,\n5,b,300,\n";
    assert_eq!(warned("cost --at pos", table, "first column was...--row-names no"), "200\n");
}

#[test]
fn a_day_is_24_hours_where_the_clocks_change() {
    let (dates, paris) = ("2026-03-29\n2026-03-30\n", "--time-zone Europe/Paris");
    let picks = warned(&format!("thin --spacing 1d {paris}"), dates, "24 hours...--spacing 24h");
    assert_eq!(picks.lines().count(), 1);
    assert_eq!(clean(&format!("thin --spacing 24h {paris}"), dates), picks);
    warned(&format!("cover --max-gap 1.5d {paris}"), dates, "--max-gap 36h");
    warned(&format!("thin --each 1 --run 7d {paris}"), dates, "--run 168h");
    warned(&format!("thin --spacing 1d {paris}"), "2026-03-29 00:00Z\n2026-03-30 00:00Z\n", "24h");
    warned("decide -k 1 --spacing 1d", "2026-03-29 00:00+01:00\n2026-03-30 00:00+02:00\n", "24h");
    assert_eq!(clean("thin --spacing 1d", dates), dates);
    assert_eq!(clean(&format!("thin --each 1 --window 1d {paris}"), dates), dates);
    assert_eq!(clean(&format!("thin --spacing 1d --period 7d {paris}"), dates), dates);
    clean(&format!("thin --spacing 1d {paris}"), "2026-03-30\n2026-03-31\n");
}
