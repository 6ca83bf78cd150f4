"""Times the genome's panel from Python, with its chromosomes in each kind of column."""

import timeit
from collections.abc import Callable
from functools import partial

import lrdisp
import maps
import numpy
import pandas


def best(job: Callable[[], object]) -> float:
    return min(timeit.repeat(job, number=1, repeat=15))


def row(case: str, ratio: float, most: float, details: str) -> None:
    verdict = "" if ratio <= most else " MISSED"
    print(f"labels\t{case:<34}\t{ratio:7.2f}\t<= {most}{verdict}\t{details}")


def main() -> None:
    genome = maps.positions(*maps.CHROMOSOMES)
    points = numpy.concatenate(list(genome.values()))
    sizes = [len(markers) for markers in genome.values()]
    names = pandas.Series(numpy.repeat([f"chr{name}" for name in genome], sizes))
    panel = partial(lrdisp.solve, points, 50_000)
    plain = best(partial(panel, groups=numpy.repeat(numpy.arange(23, dtype="u4"), sizes)))
    ours = best(partial(panel, groups=names.astype("category")))
    row("categorical", ours / plain, 2, f"{1e3 * ours:.1f} ms, uint32 {1e3 * plain:.1f} ms")
    for column in names, names.astype(object):
        ours, theirs = best(partial(panel, groups=column)), best(partial(pandas.factorize, column))
        details = f"{1e3 * ours:.1f} ms, pandas.factorize {1e3 * theirs:.1f} ms"
        row(f"{column.dtype}, beyond twice uint32", (ours - 2 * plain) / theirs, 1.5, details)
    times()


def times() -> None:
    """300,000 points, labelled by their day or each by a time of its own."""
    points = numpy.arange(300_000)
    for name, counts in [("in runs", points // 100), ("shuffled", points * 7919 % 300_000)]:
        plain = best(partial(lrdisp.thin_count, points, 5, groups=counts))
        ours = best(partial(lrdisp.thin_count, points, 5, groups=counts.astype("M8[s]")))
        details = f"{1e3 * ours:.1f} ms, integers {1e3 * plain:.1f} ms"
        row(f"datetime64, {name}", ours / plain, 20, details)


if __name__ == "__main__":
    main()
