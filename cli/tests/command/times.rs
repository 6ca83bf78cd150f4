//! Times that take several cells, or that have more than one reading.

use crate::call::{clean, refused, warned};

#[test]
fn spaces_do_not_cut_a_time_short() {
    let log = "2026-01-01 10:00:00 INFO start\n2026-01-01 15:00:00 INFO stop\n";
    assert_eq!(clean("thin --spacing 1h --at 1", log), log);
    for (flags, text, cost) in [
        ("", log, "5h"),
        ("--at 1 --group 2", log, "inf"),
        ("--at 1", "2026-01-01 10:00 AM a\n2026-01-01 3:00 PM b\n", "5h"),
        ("--at 2", "a 10:00 AM 7\nb 3:00 PM 7\n", "5h"),
        ("--at 1", "2026-01-01 10:00 +0100 a\n2026-01-01 15:00 +0200 b\n", "4h"),
        ("--at 1", "2026-01-01 10:00 -12 a\n2026-01-01 15:00 -10 b\n", "5h"),
        ("--at 1", "2026-01-01 10 a\n2026-01-02 15 b\n", "1d"),
        ("--at time", "time level\n2026-01-01 10:00 7\n2026-01-02 15:00 8\n", "29h"),
        ("--at day", "day time level\n2026-01-01 10:00 7\n2026-01-02 15:00 8\n", "1d"),
    ] {
        assert_eq!(clean(&format!("cost {flags}"), text), format!("{cost}\n"), "{text}");
    }
    assert_eq!(warned("cost", "2026-01-01 10\n2026-01-02 15\n", "--delimiter space"), "29h\n");
}

#[test]
fn two_columns_make_one_time() {
    let table = "Time,id,Date\n23:00,a,25/04/2026\n1:30 AM,b,26/04/2026\n";
    assert_eq!(clean("cost --at Date --at Time", table), "150min\n");
    refused("cost --at Date --at Time", table.replace("23:00", ""), "line 2, column 1...missing");
    refused("cost --at a --at b", "a,b\n1,234\n", "\"1 234\" is no number or time");
}

#[test]
fn numbers_that_could_be_dates() {
    let days = "20251230\n20251231\n20260101\n20260102\n";
    assert_eq!(warned("solve -k 4", days, "--dates ymd...--numbers"), days);
    assert_eq!(clean("cost --numbers -H 3 --ends free", days), "8872\n");
    assert_eq!(clean("cost --dates ymd -H 3 --ends free", days), "3d\n");
    assert_eq!(clean("cost", "20251230\n20251232\n"), "2\n");
    assert_eq!(warned("cost", "20210205075748\n20210205075848\n", "--dates ymd"), "100\n");
    for mark in ["", "-", "_"] {
        let times = format!("20210205{mark}075748\n20210205{mark}075848\n");
        assert_eq!(clean("cost --dates ymd", times), "1min\n");
    }
}

#[test]
fn minutes_and_seconds() {
    for (text, cost) in [("0:00\n7:10\n44:10\n", "430s\n"), ("01:30.5\n01:32\n", "1.5s\n")] {
        refused("cost", text, "--minutes-seconds");
        assert_eq!(clean("cost --minutes-seconds", text), cost);
    }
    refused("cost", "44:10\n", "line 1...--minutes-seconds");
    assert_eq!(clean("cost --minutes-seconds", "59:00\n1:00:00\n"), "1min\n");
}

#[test]
fn years_of_two_digits() {
    let split = "31-Dec-68\n01-Jan-69\n";
    refused("cost", split, "1969 and 2068...--years-from 1958...--dates");
    assert_eq!(warned("cost --dates dmy", split, "--years-from"), "36524d\n");
    assert_eq!(clean("cost --years-from 1958", split), "1d\n");
    assert_eq!(clean("cost", "31-Dec-99\n01-Jan-00\n"), "1d\n");

    let either = "26-Jan-05\n26-Jan-06\n";
    assert_eq!(warned("cost", either, "--dates dmy or --dates ymd"), "365d\n");
    assert_eq!(clean("cost --dates dmy", either), "365d\n");
    assert_eq!(clean("cost --dates ymd", either), "1d\n");
}

#[test]
fn a_dash_is_not_taken_for_an_offset() {
    refused("cost", "2026-01-01 10-15\n2026-01-01 10-20\n", "line 1...10:15");
    assert_eq!(clean("cost", "2026-01-01 10:00-05\n2026-01-01 10:00-06\n"), "1h\n");
}

#[test]
fn times_go_round_by_the_clock_of_their_zone() {
    let flags = "cost --period 24h --time-zone Europe/Paris";
    let offsets = "2026-01-15 08:00+01:00\n2026-07-15 08:00+02:00\n";
    for text in
        [offsets, "2026-01-15 08:00\n2026-07-15 08:00\n", "2026-10-25 02:30\n2026-01-01 01:30Z\n"]
    {
        assert_eq!(clean(flags, text), "0s\n", "{text}");
    }
    assert_eq!(warned("cost --period 24h", offsets, "--time-zone"), "1h\n");
}

#[test]
fn the_hour_that_comes_twice() {
    let (flags, text) = ("cost --time-zone Europe/Paris", "2026-10-25 01:30\n2026-10-25 02:30\n");
    refused(flags, text, "line 2...--repeated-hour earlier");
    assert_eq!(clean(&format!("{flags} --repeated-hour earlier"), text), "1h\n");
    assert_eq!(clean(&format!("{flags} --repeated-hour later"), text), "2h\n");
    refused(&format!("{flags} --repeated-hour later"), "2026-03-29 02:30\n", "never comes");
}
