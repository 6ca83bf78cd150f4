"""`make example`: the C program on its stations, and the command on every file that 1.0 read."""

import pytest
from shell import attempt, run


def example(tmp_path, content, name="points"):
    (tmp_path / name).write_bytes(content)
    return attempt("make", "-s", "example", f"FILE={tmp_path / name}", "K=2")


def test_the_stations():
    *picks, summary, picture = run("make", "-s", "example").splitlines()
    names = [line.split("\t")[1] for line in picks]
    assert names == ["Tokyo", "Mishima", "Hamamatsu", "Gifu-Hashima", "Shin-Osaka"]
    assert summary.endswith("cost 111.3") and (picture.count("O"), picture.count(".")) == (5, 12)
    assert "cost 167.4\n" in run("make", "-s", "example", "H=2")
    assert "[liblrdisp.so.1]" in run("readelf", "-d", "build/pick")


def test_the_program_and_the_file_hold_the_same_stations():
    stations = run("make", "-s", "example", "K=17", "FILE=bindings/c/example/tokaido.tsv")
    assert run("build/pick", "17").splitlines()[:-2] == stations.splitlines()[1:]


@pytest.mark.parametrize("name", ['it\'s  "my" $file.txt', "a.bed", "a.vcf.gz"])
def test_any_file_name(tmp_path, name):
    assert "cost 2," in example(tmp_path, b"3\n1\n", name).stderr


@pytest.mark.parametrize(
    ("content", "cost"),
    [
        (b"\xef\xbb\xbf# note\r\n\r\n 1.5 \tA b\r\n\t\r\n-2e1 # far\r\n", "21.5"),
        ("+1\t東京 #1\t\n.5".encode(), "0.5"),
        (b'1\t"A, b\n4\t7\n', "3"),
        (b"1\t10\n4\t20\n", "3"),
        (b"1.234\n2.000\n", "0.766"),
        (b"1700000000000000001\n1700000000000000002\n", "1"),
        (b"-9223372036854775808\n9223372036854775807\n", "18446744073709551615"),
        (b"-1.7e308\n1.7e308\n", "inf"),
        (b"7\n7\n", "0"),
        ("name,km\nA,1\nB,3\n".encode("utf-16"), "2"),
    ],
)
def test_files_that_are_read(tmp_path, content, cost):
    done = example(tmp_path, content)
    assert done.returncode == 0 and f"2 of 2 rows, cost {cost}," in done.stderr


@pytest.mark.parametrize(
    "text", [b"6,8", b"#N/A", b"\t5", b"nan", b"inf", b"0x10", b"1e", b"-", b"6.8 km", b"1e999"]
)
def test_lines_that_are_refused(tmp_path, text):
    done = example(tmp_path, b"1\n" + text + b"\n2\n3\n")
    assert done.returncode != 0 and done.stdout == "" and "line " in done.stderr


@pytest.mark.parametrize("count", ["", "-1", "2.5", "1e3", "five", "9" * 30])
def test_counts_that_are_refused(count):
    assert "K is" in attempt("build/pick", count, "1").stderr
    assert "H is" in attempt("build/pick", "2", count).stderr
