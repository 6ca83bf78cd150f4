use crate::MARKERS;
use crate::call::{call, initials, output, refused};

#[test]
fn decimals_are_exact() {
    assert_eq!(output("thin --spacing 0.2", "0.1\n0.3\n0.5\n"), "0.1\n0.3\n0.5\n");
    assert_eq!(output("thin --spacing 0.2000001", "0.1\n0.3\n0.5\n"), "0.1\n0.5\n");
    assert_eq!(output("thin --spacing 1.5", "1\n2\n3\n"), "1\n3\n");
}

#[test]
fn units() {
    for spacing in ["4.3kb", "0.0043Mb", "4300bp", "4.3e3"] {
        let flags = format!("thin --spacing {spacing} --at pos --group chr --placement greedy");
        assert_eq!(initials(&flags, MARKERS), "acegi");
    }
    let days = "id,t\na,2026-01-01\nb,2026-01-02\nc,2026-01-03\n";
    for spacing in ["1d", "24h", "1440min", "86400s", "86400000ms", "8.64e10us", "8.64e13ns"] {
        assert_eq!(initials(&format!("thin --spacing {spacing}"), days), "abc");
    }
    assert_eq!(initials("thin --spacing 86400000000001ns", days), "ac");
    refused("thin --spacing 1", days, "needs a unit");
    refused("thin --spacing 1d", "1\n2\n", "plain numbers");
    refused("thin --spacing 1m", days, "the units are");
    refused("thin --spacing 90%", days, "only decide");
    refused("thin --spacing -1", days, "negative");
}

#[test]
fn several_columns_make_a_group() {
    let records = "id,station,species,time\na,A,fox,10:00\nb,A,fox,10:20\nc,A,deer,10:21\n\
        d,B,fox,10:22\ne,A,fox,10:30\nf,Af,ox,10:31\n";
    let flags = "thin --spacing 30min --group station --group species --placement greedy";
    assert_eq!(initials(flags, records), "acdef");
}

#[test]
fn weights_and_a_most() {
    let peaks = "id,x,w\na,100,12\nb,400,20\nc,700,9\nd,1500,5\n";
    let flags = |more| format!("thin --spacing 500 --at x --weight w {more}");
    assert_eq!(initials(&flags(""), peaks), "acd");
    assert_eq!(initials(&flags("--placement strongest"), peaks), "bd");
    assert_eq!(initials(&flags("--placement strongest --most 1"), peaks), "b");
    assert_eq!(initials(&flags("--placement strongest --most 9"), peaks), "bd");
    assert_eq!(initials(&flags("--placement strongest --lowest"), peaks), "acd");
    refused(&flags("--lowest"), peaks, "line 2, column 3 (w)...--placement strongest");
    let tiny = "id,x,w\na,1,0.5\nb,2,1e-300\nc,3,2e-300\n";
    assert_eq!(initials(&flags("--placement strongest --lowest"), tiny), "b");
}

#[test]
fn missing_values_are_left_out_on_request() {
    let table = "id,x,g\na,1,NA\nb,,u\nc,#N/A,u\nd,4,u\ne,4,u\n";
    refused("thin --spacing 1 --group g", table, "line 2, column 3 (g)...--skip-missing");
    let flags = "thin --spacing 1 --group g --placement greedy --skip-missing";
    assert_eq!(initials(flags, table), "d");
    assert_eq!(initials(&format!("{flags} --invert"), table), "e");
    assert_eq!(initials(&format!("{flags} --missing #N/A"), table), "ad");
    assert!(call(flags, table).log.contains("1 of 2 rows, 3 more skipped"));
    refused(&format!("{flags} --require id=b"), table, "line 3...required row");
}
