use crate::MARKERS;
use crate::call::output;

#[test]
fn the_cost_of_all_the_rows() {
    assert_eq!(output("cost --at pos", MARKERS), "100\n");
    assert_eq!(output("cost --at pos --group chr", MARKERS), "300\n");
    assert_eq!(output("cost --at pos --group chr -H 2 --ends free", MARKERS), "4500\n");
    assert_eq!(output("cost --period 360", "5\n180\n355\n"), "10\n");
}

#[test]
fn numbers_are_exact_where_they_fit() {
    for (input, cost) in [
        ("7", "inf"),
        ("7\n7", "0"),
        ("0.1\n0.3", "0.2"),
        ("1700000000000000001\n1700000000000000002", "1"),
        ("-9223372036854775808\n9223372036854775807", "18446744073709551615"),
        ("+1\n.5\n5.\n-2E1", "0.5"),
        ("1.500000000000000000000000000000000000000000000000\n−1", "2.5"),
        ("1e-300\n3e-300", "2e-300"),
        ("0.1\n0.3\n1e30", "0.19999999999999998"),
        ("-1.7e308\n1.7e308", "inf"),
        ("a\t1,234\nb\t1,234,567.5", "1233333.5"),
        ("a;1,234\nb;6,8", "5.566"),
        ("a;1.234\nb;1.000,5", "233.5"),
        ("a;1 234\nb;1'000", "234"),
    ] {
        assert_eq!(output("cost", input), format!("{cost}\n"), "{input}");
    }
}

#[test]
fn each_spelling_of_a_time_is_the_same_time() {
    for time in [
        "2026-03-25T14:05:00",
        "2026-03-25 14:05",
        "20260325T140500",
        "2026/3/25 2:05 PM",
        "2026:03:25 14:05:00",
        "2026.03.25  14:05:00.000",
        "25.03.2026 14:05",
        "3/25/2026 2:05:00 pm",
        "25-Mar-26 14:05",
        "March 25, 2026, 2:05 PM",
        "Wed, 25 Mar 2026 14:05:00 GMT",
        "2026-03-25T14:05:00Z",
        "2026-03-25 14:05:00 UTC",
        "2026-03-25 16:05:00 +0200",
        "2026-03-25T08:35-05:30",
        "2026-03-25T15:05:00+01:00[Europe/Paris]",
    ] {
        let input = format!("a\t2026-03-25T14:00:00Z\nb\t{time}\n");
        assert_eq!(output("cost --time-zone UTC", input), "5min\n", "{time}");
    }
    for (flags, input, cost) in [
        ("", "2026-01\n2026-03", "59d"),
        ("", "2026-W02-1\n2026-01-04 24:00", "0s"),
        ("", "0:00:01.5\n100:00:00", "359998.5s"),
        ("", "12:00 am\n00:00:00.02", "20ms"),
        ("", "03/04/2026\n25/04/2026", "22d"),
        ("", "03/04/2026\n04/25/2026", "52d"),
        ("", "1066-10-14\n1066-10-15", "1d"),
        ("--dates mdy", "03/04/26\n04/04/26", "31d"),
        ("--dates ymd", "20260131\n20260201", "1d"),
        ("--time-zone +02:00", "2026-01-01 12:00\n2026-01-01 12:00Z", "2h"),
    ] {
        assert_eq!(output(&format!("cost {flags}"), input), format!("{cost}\n"), "{input}");
    }
}
