"""Picks k of n positions on one axis so that the picks are as far apart as possible, exactly.

Points are numbers or times in any order: a sequence, or a column of numpy, pandas, polars or
pyarrow. Integers and times stay exact, and none may be missing. Indices are positions from 0,
never labels of an index: get rows with `frame.iloc[indices]`. They come out as a list, ordered
by group, position and index.

The cost of a selection is the least distance from a pick to the h-th pick after it; with isolated
ends the first and the last gap count too. With no such term it is unbounded: `math.inf`, or
2**64 - 1 for integers and times. For times, give `lambda_` and `period` as timedeltas, and read
`Selection.duration`. A bare number, like the cost, counts the column's own unit; in a list that is
days for dates, and else microseconds, or nanoseconds if a Timestamp has any.

Every verb takes these keywords. The first choice of each is the default.

groups     One label per point. Each group is its own line, and k is one shared budget. None is a
           label; NaN, NA and NaT are not.
required   Indices that every selection holds, or a boolean mask. They count toward k, and a gap
           between two of them is left out of the cost. With h > 1 they need free ends.
weights    One finite number per point, for h = 1. They never change a cost. Of the selections
           that meet it, they choose the heaviest, or the strongest.
placement  "even" spreads the slack. "greedy" takes each pick as early as it fits. "strongest"
           goes from the greatest weight down, and takes each point that can still be taken.
period     The length of a ring, with points in [0, period). A ring takes no groups. With h = 1
           it takes required points, and weights under strongest placement.
ends       "isolated", or "free": a cost of lambda then means at most h picks in any window
           shorter than lambda.
order      "any", or "sorted": a promise of valid points ordered by group, then position, which
           skips their scan.
algorithm  "auto", or "paper": the paper's own, for plain lines, with the same results.

A verb releases the GIL while it works. A bad value raises `Error`, which is a ValueError; a wrong
type raises TypeError.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable
from ctypes import Array, c_size_t
from dataclasses import dataclass
from datetime import timedelta
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _times
from ._abi import LIBRARY as _LIBRARY
from ._abi import Error, Status
from ._abi import address as _address
from ._call import Call as _Call
from ._call import Options
from ._call import count as _count

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack
else:
    Unpack = {Options: Any}

__all__ = [
    "Error",
    "Options",
    "Selection",
    "Status",
    "cost",
    "decide",
    "solve",
    "thin",
    "thin_count",
]
__version__: str = _LIBRARY.lrdisp_version().decode()

_FIRST_ROOM = 1 << 20


@dataclass(frozen=True)
class Selection:
    """The best picks and their cost, which is an int for integers and times."""

    indices: list[int]
    cost: float

    @property
    def duration(self) -> timedelta | None:
        """The cost of times, or None for numbers and for months. Unbounded, it is `timedelta.max`.

        Nanoseconds need pandas' subclass. If pandas is not imported, they are dropped.
        """
        return _times.duration(self.cost, vars(self).get("_unit"))


def _room(count: int) -> Array[c_size_t]:
    return (c_size_t * count)()


def solve(
    points: Iterable[Any], k: SupportsIndex, h: SupportsIndex = 1, **options: Unpack[Options]
) -> Selection:
    """The k picks of greatest cost. Weights choose among them. `help(lrdisp)` has the options."""
    call, k = _Call(points, options), _count("k", k)
    picks, best = _room(min(k, call.n)), call.new_cost()
    call("solve", k, _count("h", h), call.options, picks, best)
    selection = Selection(picks[:], best.value)
    if call.unit:
        # As a field it would change what `astuple` and `asdict` give.
        vars(selection)["_unit"] = call.unit
    return selection


def decide(
    points: Iterable[Any],
    k: SupportsIndex,
    lambda_: Any,
    *,
    h: SupportsIndex = 1,
    **options: Unpack[Options],
) -> list[int] | None:
    """k picks of cost at least `lambda_`, or None; with weights, the heaviest or strongest."""
    call, k = _Call(points, options), _count("k", k)
    picks = _room(min(k, call.n))
    status = call("decide", k, _count("h", h), call.least(lambda_), call.options, picks)
    return picks[:] if status == Status.OK else None


def thin(
    points: Iterable[Any], lambda_: Any, *, h: SupportsIndex = 1, **options: Unpack[Options]
) -> list[int]:
    """As many picks as fit at least `lambda_` apart; with weights, the heaviest or strongest."""
    call = _Call(points, options)
    problem = _count("h", h), call.least(lambda_), call.options
    count = c_size_t(min(call.n, _FIRST_ROOM))
    while True:
        picks = _room(count.value)
        if call("thin", *problem, picks, len(picks), count) == Status.OK:
            return picks[: count.value]


def thin_count(
    points: Iterable[Any], lambda_: Any, *, h: SupportsIndex = 1, **options: Unpack[Options]
) -> int:
    """How many picks `thin` returns, without placing them."""
    call, count = _Call(points, options), c_size_t()
    call("thin", _count("h", h), call.least(lambda_), call.options, None, 0, count)
    return count.value


def cost(
    points: Iterable[Any], indices: Iterable[Any], h: SupportsIndex = 1, **options: Unpack[Options]
) -> float:
    """The cost of the caller's own distinct indices, in any order."""
    call = _Call(points, options)
    picks, least = call.indices("indices", indices, depth=3), call.new_cost()
    call("cost", _address(picks), len(picks), _count("h", h), call.options, least)
    return least.value
