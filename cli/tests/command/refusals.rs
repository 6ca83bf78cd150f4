//! Bad input gets its place and a remedy. What is ambiguous gets the flag that settles it.

use crate::MARKERS;
use crate::call::{output, refused};
use crate::formats::bgzf;

#[test]
fn bad_cells_and_rows() {
    for (old, new, message) in [
        ("4700", "4.7 kb", "standard input: line 4, column 3 (pos): \"4.7 kb\" is no number"),
        ("a,1,100", "a,1,abc", "line 2, column 3 (pos): \"abc\""),
        ("4700", "\x1b[2J\u{202E}", r#""\u{1b}[2J\u{202e}""#),
        ("4700", "inf", "line 4"),
        ("4700", "1e999", "line 4...beyond any double"),
        ("4700", "1e-999", "line 4...beyond any double"),
        ("4700", "2026-01-01", "line 4...same kind"),
        ("4700,0.45", "47", "line 4, column 4: the row is too short"),
        ("4700", "4,700", "line 4, column 5: the row is too long"),
        ("c,1", "\"c,1", "line 4, column 1: a quote is never closed"),
        (",1,", ",\"1,", "line 2, column 2: a quote closes in the middle"),
        ("4700", "47\x000", "line 4: this is binary"),
        ("maf", "POS", "columns 3 and 4 are both named"),
    ] {
        refused("solve -k 2 --at Pos", MARKERS.replace(old, new), message);
    }
    for first in ["inf", "#DIV/0!", "1O0", "０", "-1x"] {
        refused("cost", format!("{first}\ta\n2\tb\n3\tc\n"), "line 1, column 1");
    }
    refused("cost", "2026-02-28\n2026-02-30\n", "line 2");
    refused("cost", "", "no rows");
}

#[test]
fn bad_columns_and_flags() {
    let columns = "The columns are: 1 id, 2 chr, 3 pos, 4 maf.";
    refused("cost --at bp", MARKERS, &format!("no column \"bp\"...{columns}"));
    refused("cost --at 5", MARKERS, columns);
    refused("cost --at 0", MARKERS, columns);
    refused("cost", MARKERS, &format!("3 columns hold numbers...--at...{columns}"));
    refused("solve -k 10 --at pos", MARKERS, "only 9");
    refused("solve -k 1 --placement strongest", "", "--weight");
    refused("solve -k 1 --weight w -H 2", "", "h = 1");
    refused("solve -k 1 --period 0", "", "above 0");
    refused("solve -k -1", "", "-k");
    refused("cost /no/such/file", "", "/no/such/file: ");
}

#[test]
fn files_that_are_not_text() {
    refused("cost", b"PK\x03\x04\x14\0", "spreadsheet...CSV");
    refused("cost", b"\xD0\xCF\x11\xE0\xA1", "spreadsheet...CSV");
    refused("cost", bgzf(b"BCF\x02\x02"), "BCF...bcftools view");
    refused("cost", b"\x6c\x1b\x01\x02", ".bim");
}

#[test]
fn what_is_ambiguous_names_its_flag() {
    let zones = "2026-01-01 10:00Z\n2026-01-01 12:00\n";
    for (input, message, flag, cost) in [
        ("6,8\n7,9\n", "line 1...6,8...--decimal ,", "--decimal ,", "1.1"),
        ("6,8\n7,9\n", "--delimiter ,", "--delimiter , --at 1", "1"),
        ("6,8\n7,9\n", "--delimiter ,", "--at 2", "1"),
        ("km\n1\n2\n6,8\n", "line 4...6,8", "--decimal ,", "1"),
        ("A 6,8\nB 7,9\n", "line 1", "--decimal ,", "1.1"),
        ("1,234\n2,000\n", "line 1...--decimal .", "--decimal .", "766"),
        ("a\t1,234\nb\t2,000\n", "line 1, column 2...--decimal", "--decimal ,", "0.766"),
        ("a;1.234\nb;2.000\n", "line 1, column 2...--decimal", "--decimal ,", "766"),
        ("03/04/2026\n04/04/2026\n", "line 1...--dates dmy", "--dates dmy", "1d"),
        ("13/04/26\n14/04/26\n", "line 1...--dates", "--dates dmy", "1d"),
        (zones, "line 2...--time-zone", "--time-zone UTC", "2h"),
        ("c,x\na,1\n#fff,2\nb,4\n", "line 3...--comments", "--comments no", "1"),
        ("c,x\na,1\n#b,2\nb,4\n", "line 3...--comments", "--comments yes", "3"),
        ("1\t\"a\n4\tb\n", "line 1...--quotes no", "--quotes no", "3"),
        ("1 a\n4 b c\n9 d\n", "line 2...--ragged", "--ragged", "3"),
        ("2026\n1\n4\n1st\n", "line 4", "--missing 1st --skip-missing --header yes", "3"),
        ("Stops\nkm\n1\n4\n", "line 2...--title-lines", "--title-lines 1", "3"),
    ] {
        refused("cost", input, message);
        assert_eq!(output(&format!("cost {flag}"), input), format!("{cost}\n"), "{input}");
    }
    refused("cost", "a;1,5\nb;2.5\n", "line 2...another decimal mark");
    refused("cost", "13/04/2026\n04/13/2026\n", "line 2...--dates");
}
