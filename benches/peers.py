"""Times a peer on the doubles on standard input, and prints seconds.

usage: peers.py sort | argsort | peaks DISTANCE | top
"""

import os
import subprocess
import sys
import timeit
from collections.abc import Callable
from typing import Any

import numpy


def best(job: Callable[[], object]) -> float:
    """The best of three runs, or of up to a hundred that fit in 0.3 s."""
    first = timeit.timeit(job, number=1)
    return min(first, *timeit.repeat(job, number=1, repeat=min(max(2, int(0.3 / first)), 100)))


def sort(numbers: Any) -> float:
    """The faster of numpy's sorts. On some CPUs that for AVX-512 is much the slower."""
    seconds = best(lambda: getattr(numpy, sys.argv[1])(numbers))
    config: Any = numpy.show_config("dicts")
    wide = [
        name for name in config["SIMD Extensions"].get("found", []) if "512" in name or "V4" in name
    ]
    if not wide or "NPY_DISABLE_CPU_FEATURES" in os.environ:
        return seconds
    without = os.environ | {"NPY_DISABLE_CPU_FEATURES": " ".join(wide)}
    again = [sys.executable, __file__, sys.argv[1]]
    return min(seconds, float(subprocess.check_output(again, input=numbers.tobytes(), env=without)))


def peaks(numbers: Any) -> float:
    """What a distance adds to find_peaks."""
    from scipy.signal import find_peaks

    whole = best(lambda: find_peaks(numbers, distance=int(sys.argv[2])))
    return whole - best(lambda: find_peaks(numbers))


def top(numbers: Any) -> float:
    """The three heaviest of each group. The labels come first, and then the weights."""
    import pandas

    labels, weights = numbers.reshape(2, -1)
    frame = pandas.DataFrame({"group": labels.astype("u4"), "weight": weights})
    return best(lambda: frame.sort_values("weight", ascending=False).groupby("group").head(3))


given = numpy.frombuffer(sys.stdin.buffer.read(), numpy.float64).copy()
print({"sort": sort, "argsort": sort, "peaks": peaks, "top": top}[sys.argv[1]](given))
