"""Times a peer on the doubles on standard input: `sort`, or `peaks DISTANCE`. Prints seconds."""

import sys
import timeit
from collections.abc import Callable

import numpy


def best(job: Callable[[], object]) -> float:
    return min(timeit.repeat(job, number=1, repeat=3))


numbers = numpy.frombuffer(sys.stdin.buffer.read(), numpy.float64).copy()
if sys.argv[1] == "sort":
    print(best(lambda: numpy.sort(numbers)))
else:
    from scipy.signal import find_peaks

    whole = best(lambda: find_peaks(numbers, distance=int(sys.argv[2])))
    print(whole - best(lambda: find_peaks(numbers)))
