"""Converts points and their stops to one type, and times to one unit."""

from array import array
from collections.abc import Iterator
from typing import Any

from . import _arrays, _columns, _times
from ._abi import Error, Status


def convert(points: Any, stops: Any) -> tuple[memoryview, memoryview | None, _times.Unit | None]:
    """Times count the finer of their two units. Integers among doubles are left to the caller."""
    if stops is None:
        starts, unit = _arrays.points("points", points)
        return starts, None, unit
    points, stops = (list(it) if isinstance(it, Iterator) else it for it in (points, stops))
    starts, unit = _arrays.points("points", points)
    ends, other = _arrays.points("stops", stops)
    if not (starts and ends):
        return starts, ends, unit
    if _kind(points) != _kind(stops) or (unit and other and unit.is_months != other.is_months):
        message = f"points[0] is {_kind(points)}, but stops[0] is {_kind(stops)}"
        raise TypeError(f"{message}; give one kind, and months only with months")
    if unit and other and unit != other:
        finer = min(unit, other)
        return _refined("points", starts, unit, finer), _refined("stops", ends, other, finer), finer
    if ends.format.endswith("d"):
        starts = _arrays.doubles("points", starts)
    return starts, ends, unit


def _kind(values: Any) -> str:
    """What the first of `values` is. Naive and aware times would be hours apart."""
    first: Any = next(iter(values)) if not isinstance(values, memoryview) else 0
    if _columns.is_a(first, "numpy", "datetime64", "timedelta64"):
        return "a naive time" if first.dtype.kind == "M" else "a timedelta"
    return _times.since_epoch(first.as_py() if hasattr(first, "as_py") else first)[0]


def _refined(name: str, counts: memoryview, unit: _times.Unit, finer: _times.Unit) -> memoryview:
    if unit == finer:
        return counts
    factor, rest = divmod(unit.size, finer.size)
    try:
        if not rest:
            return memoryview(array("q", [count * factor for count in _arrays.listed(counts)]))
    except OverflowError:
        pass
    raise Error(Status.POINT, f"{name} cannot be held in the unit of the others; use one for both")
