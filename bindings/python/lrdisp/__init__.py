"""Picks k of n positions on one axis so that the picks are as far apart as possible, exactly.

Points are any sequence of numbers, or a numpy array of numbers or times, in any order. Integers
and times stay exact; times count in their array's unit. Indices come out as a list, ordered by
group, position and index.

The cost of a selection is the least distance from a pick to the h-th pick after it; with isolated
ends the first and the last gap count too. With no such term it is unbounded: `math.inf`, or
2**64 - 1 for integers.

Every verb takes the keywords of `Options`, and releases the GIL while it works. A bad value
raises `Error`, which is a ValueError; a wrong type raises TypeError.
"""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import Array, c_size_t
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _arrays
from ._abi import LIBRARY as _LIBRARY
from ._abi import Error, Status
from ._abi import address as _address
from ._call import Call as _Call
from ._call import Options
from ._call import count as _count

if TYPE_CHECKING:
    from typing_extensions import Unpack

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


def _room(count: int) -> Array[c_size_t]:
    return (c_size_t * count)()


def solve(points: Iterable[Any], k: int, h: int = 1, **options: Unpack[Options]) -> Selection:
    """The k picks of greatest cost."""
    call, k = _Call(points, options), _count("k", k)
    picks, best = _room(min(k, call.n)), call.new_cost()
    call("solve", k, _count("h", h), call.options, picks, best)
    return Selection(picks[:], best.value)


def decide(
    points: Iterable[Any], k: int, lambda_: Any, *, h: int = 1, **options: Unpack[Options]
) -> list[int] | None:
    """k picks of cost at least `lambda_`, or None if there are none."""
    call, k = _Call(points, options), _count("k", k)
    picks = _room(min(k, call.n))
    status = call("decide", k, _count("h", h), call.least(lambda_), call.options, picks)
    return picks[:] if status == Status.OK else None


def thin(
    points: Iterable[Any], lambda_: Any, *, h: int = 1, **options: Unpack[Options]
) -> list[int]:
    """As many picks as a cost of at least `lambda_` allows; with weights, the heaviest."""
    call = _Call(points, options)
    problem = _count("h", h), call.least(lambda_), call.options
    count = c_size_t(min(call.n, _FIRST_ROOM))
    while True:
        picks = _room(count.value)
        if call("thin", *problem, picks, len(picks), count) == Status.OK:
            return picks[: count.value]


def thin_count(
    points: Iterable[Any], lambda_: Any, *, h: int = 1, **options: Unpack[Options]
) -> int:
    """How many picks `thin` returns, without placing them."""
    call, count = _Call(points, options), c_size_t()
    call("thin", _count("h", h), call.least(lambda_), call.options, None, 0, count)
    return count.value


def cost(
    points: Iterable[Any], indices: Iterable[Any], h: int = 1, **options: Unpack[Options]
) -> float:
    """The cost of the caller's own distinct indices, in any order."""
    call, picks = _Call(points, options), _arrays.indices("indices", indices)
    least = call.new_cost()
    call("cost", _address(picks), len(picks), _count("h", h), call.options, least)
    return least.value
