"""The installed command gives the picks of the cases that the wrappers share."""

import re

import pytest
from shell import ROOT, attempt, run

CASES = (ROOT / "tests/cases.txt").read_text()
# The covers of whole numbers in order, and the most even picks by decide.
SHARED = re.findall(
    r"^(cover|decide) \w+ (points=0,(?:[1-9]\d+|[49]),[\d,]+ .*)\n  picks=(.*)", CASES, re.M
)
FLAGS = {"k": "-k", "lambda": "--spacing", "max_gap": "--max-gap"}
COLUMNS = {"points": "--at", "stops": "--to", "weights": "--weight"}


@pytest.mark.parametrize(("verb", "arguments", "picks"), SHARED)
def test_shared_cases(prefix, tmp_path, verb, arguments, picks):
    assert len(SHARED) == 13
    given = dict(word.split("=") for word in arguments.split())
    columns = {name: given.pop(name).split(",") for name in COLUMNS if name in given}
    rows = [" ".join(row) for row in zip(*columns.values(), strict=True)]
    (tmp_path / "in").write_text("\n".join(rows))
    flags = [f"{COLUMNS[name]}={at + 1}" for at, name in enumerate(columns)]
    flags += [f"{FLAGS.get(name, f'--{name}')}={value}" for name, value in given.items()]
    done = attempt(prefix / "bin/lrdisp", verb, *flags, "--plot", "plot.svg", "in", cwd=tmp_path)
    assert done.stdout.splitlines() == [rows[int(pick)] for pick in picks.split(",")]
    assert done.returncode == 0 and ("from 110 to 290" in done.stderr) == ("290" in arguments)
    assert f"{picks.count(',') + 1} picks" in (tmp_path / "plot.svg").read_text()


def test_the_most_even_picks(prefix, tmp_path):
    (tmp_path / "in").write_text("0\n30\n100\n115\n210\n310\n320\n340\n")
    command = prefix / "bin/lrdisp"
    assert run(command, "solve", "-k", "5", tmp_path / "in").split() == "0 100 210 310 340".split()
    stations = attempt(command, "solve", "-k", "9", "bindings/c/example/tokaido.tsv")
    assert "largest gap 76.7\n" in stations.stderr
    picked = [line for line in stations.stdout.splitlines() if not line.startswith("#")]
    assert run("make", "-s", "example", "K=9").splitlines()[:-2] == picked
