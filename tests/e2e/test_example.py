"""The example program, on its own data and on users' files."""

import pytest
from shell import attempt, run


def pick(tmp_path, content, k="2", h="1"):
    (tmp_path / "points").write_bytes(content)
    return attempt("build/pick", tmp_path / "points", k, h)


def test_the_stations():
    *picks, summary, picture = run("make", "-s", "example").splitlines()
    names = [line.split("\t")[1] for line in picks]
    assert names == ["Tokyo", "Mishima", "Hamamatsu", "Gifu-Hashima", "Shin-Osaka"]
    assert summary.endswith("cost 111.3") and (picture.count("O"), picture.count(".")) == (5, 12)
    assert "cost 167.4\n" in run("make", "-s", "example", "H=2")


def test_make_passes_any_file_name(tmp_path):
    path = tmp_path / 'it\'s  "my" $file.txt'
    path.write_text("3\n1\n")
    assert "cost 2\n" in run("make", "-s", "example", f"FILE={path}", "K=2")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            b"\xef\xbb\xbf# note\r\n\r\n 1.5 \tA b\r\n\t\r\n-2e1 # far\r\n",
            "-2e1\n1.5\tA b\n2 of 2 points, h = 1: cost 21.5",
        ),
        ("+1\t東京 #1\t\n.5".encode(), ".5\n+1\t東京 #1\n2 of 2 points, h = 1: cost 0.5"),
        (b"1700000000000000001\n1700000000000000002\n", "cost 1\nO---"),
        (b"-9223372036854775808\n9223372036854775807\n", "cost 18446744073709551615"),
        (b"-1.7e308\n1.7e308\n", "cost inf\nO---"),
        (b"7\n7\n", "cost 0\nO---"),
    ],
)
def test_files_that_are_read(tmp_path, content, expected):
    done = pick(tmp_path, content)
    assert done.returncode == 0 and expected in done.stdout


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"km\tname\n1\n", 'line 1: "km\tname": a line must start with a number'),
        (b"1\n6,8\n", 'line 2: "6,8": a comma'),
        ("1\n2\n".encode("utf-16"), "line 1: this is UTF-16"),
        ("1\n2\n".encode("utf-16-be"), "line 1: this is UTF-16"),
        (b"1\n2\n3\x004\n", "line 3: this is UTF-16 or binary"),
        (b"1\n2\tZ\xfcrich\n", "line 2: this is not UTF-8"),
        (b"# note\r1\r2\r", "line 1: a carriage return"),
        (b"1\n\t5\n", "line 2"),
        (b'"1"\t"A"\n', "in quotes"),
        (b"1\n#N/A\n", "spreadsheet"),
        (b"20\t61795\t0.0\n", "more than two columns"),
        *(
            (b"1\n" + text + b"\n", "line 2")
            for text in (
                b"nan",
                b"inf",
                b"0x10",
                b"1e",
                b"-",
                b"1 000",
                b"6.8 km",
                b"1.2.3",
                b"1e999",
                b"1e-999",
                b"9223372036854775808",
            )
        ),
        (b"9007199254740993\n0.5\n", "would round an integer"),
        (b"# nothing\n", "no points"),
        (b"", "no points"),
        (b"1\n", "k is 2 but there are only 1 points"),
    ],
)
def test_files_that_are_refused(tmp_path, content, message):
    done = pick(tmp_path, content)
    assert (done.returncode, done.stdout) == (1, "") and message in done.stderr


@pytest.mark.parametrize("count", ["", "-1", "2.5", "1e3", "five", "9" * 30])
def test_counts_that_are_refused(tmp_path, count):
    assert "K is" in pick(tmp_path, b"1\n2\n", k=count).stderr
    assert "H is" in pick(tmp_path, b"1\n2\n", h=count).stderr


def test_paths_that_are_not_files(tmp_path):
    for path, message in (
        (tmp_path / "none", "No such"),
        (tmp_path, "directory"),
        ("/dev/zero", "binary"),
    ):
        done = attempt("build/pick", path, "1", "1", LC_ALL="C")
        assert done.returncode == 1 and message in done.stderr
