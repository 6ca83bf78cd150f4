"""Prints the best seconds of numpy.sort and numpy.argsort on the doubles on standard input."""

import sys
import timeit
from functools import partial

import numpy

points = numpy.frombuffer(sys.stdin.buffer.read(), numpy.float64).copy()
for sort in (numpy.sort, numpy.argsort):
    print(min(timeit.repeat(partial(sort, points), number=1, repeat=3)))
