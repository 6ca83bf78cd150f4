"""Items, quotas and dominant placement on real data, through the installed command."""

import gzip
from itertools import pairwise

import maps
import pytest
from shell import run

pytestmark = pytest.mark.system

# UCSC's simple repeats of chromosome 1, from Debian's bedtools-test.
REPEATS = "/usr/share/bedtools/data/simpleRepeats.chr1.bed.gz"


@pytest.fixture(scope="module")
def pick(prefix):
    def rows(flags, path):
        output = run(prefix / "bin/lrdisp", *flags.split(), path)
        return [line.split("\t") for line in output.splitlines()]

    return rows


@pytest.fixture(scope="module")
def markers(tmp_path_factory):
    """A folder with the genome and chromosome 20 as .map files. The weight stands for the cM."""
    folder, genome = tmp_path_factory.mktemp("markers"), maps.positions(*maps.CHROMOSOMES)
    for name, chromosomes in ("all", genome), ("20", ["20"]):
        rows = (f"{it}\t.\t{at % 1000}\t{at}\n" for it in chromosomes for at in genome[it])
        (folder / f"{name}.map").write_text("".join(rows))
    return folder


def total(rows, column):
    return sum(int(row[column]) for row in rows)


def test_the_repeats(pick):
    with gzip.open(REPEATS) as file:
        assert len(file.readlines()) == 72_670
    assert len(pick("thin --to end", REPEATS)) == 52_669
    assert total(pick("thin --to end --weight 5", REPEATS), 4) == 6_836_302
    rows = pick("thin --to end --weight 5 --placement strongest", REPEATS)
    assert (len(rows), total(rows, 4)) == (51_323, 6_799_796)
    rows = pick("solve -k 1000 --to end", REPEATS)
    assert (len(rows), min(int(b[1]) - int(a[2]) for a, b in pairwise(rows))) == (1000, 222_610)

    rows = pick("thin --each 1 --run 0 --to end --weight 5 --placement strongest", REPEATS)
    clusters = run("bedtools", "merge", "-d", "-1", "-i", REPEATS).count("\n")
    assert (len(rows), clusters, total(rows, 4)) == (50_433, 50_433, 6_667_210)


@pytest.mark.parametrize(
    ("flags", "name", "count", "weight"),
    [
        ("--spacing 50000 --placement dominant", "20.map", 594, 589_042),
        ("--spacing 50000 --placement dominant -H 6", "20.map", 3559, 3_450_956),
        ("--spacing 20000 --each 1000", "all.map", 23_000, 22_839_956),
        ("--each 3 --window 1Mb", "all.map", 8639, 8_599_778),
    ],
)
def test_weighted_markers(pick, markers, flags, name, count, weight):
    rows = pick(f"thin --weight cm {flags}", markers / name)
    assert (len(rows), total(rows, 2)) == (count, weight)


def test_a_thousand_markers_on_each_chromosome(pick, markers):
    rows = pick("thin --each 1000", markers / "all.map")
    for chromosome, least in ("20", 58_429), ("21", 32_928):
        places = [int(row[3]) for row in rows if row[0] == chromosome]
        assert (len(places), min(b - a for a, b in pairwise(places))) == (1000, least)
