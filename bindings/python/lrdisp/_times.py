"""Times as whole counts of a unit, and distances between them as timedeltas."""

import math
import sys
from datetime import date, datetime, timedelta, timezone
from fractions import Fraction
from typing import Any, NamedTuple

from ._abi import Error, Status
from ._columns import is_a, numpy

_SECONDS = {"W": 604_800, "D": 86_400, "h": 3600, "m": 60}
_PARTS = ("s", "ms", "us", "ns", "ps", "fs", "as")
_MONTHS = {"Y": 12, "M": 1}
_WORDS = {
    "Y": "years",
    "M": "months",
    "W": "weeks",
    "D": "days",
    "h": "hours",
    "m": "minutes",
    "s": "seconds",
    "ms": "milliseconds",
    "us": "microseconds",
    "ns": "nanoseconds",
}
_EPOCH = datetime(1970, 1, 1)


class Unit(NamedTuple):
    """So many seconds, or so many months, which have no fixed length."""

    size: Fraction
    is_months: bool = False


def unit(name: str, count: int = 1) -> Unit | None:
    """The unit that numpy calls `name`. Its generic one is none."""
    if name in _PARTS:
        return Unit(Fraction(count, 1000 ** _PARTS.index(name)))
    size = _SECONDS.get(name) or _MONTHS.get(name)
    return Unit(Fraction(count * size), name in _MONTHS) if size else None


def from_array(name: str, values: Any) -> tuple[Any, Unit | None]:
    """The counts in a numpy array of datetime64 or timedelta64."""
    if (missing := numpy().isnat(values)).any():
        raise _not_a_time(name, int(missing.argmax()))
    return values.view(f"{values.dtype.byteorder}i8"), unit(*numpy().datetime_data(values.dtype))


def in_one_unit(name: str, values: list[Any]) -> Any:
    """numpy's times in the finest of their units, which numpy alone would let overflow."""
    if len({value.dtype for value in values}) == 1:
        return numpy().array(values)
    common = numpy().result_type(*{value.dtype for value in values})
    for at, value in enumerate(values):
        try:
            is_held = numpy().isnat(value) or value.astype(common).astype(value.dtype) == value
        except OverflowError:
            is_held = False
        if not is_held:
            message = f"{name}[{at}] is {value}, which {common} cannot hold; use one coarser unit"
            raise Error(Status.POINT, message, at)
    return numpy().array(values, common)


def _not_a_time(name: str, at: int) -> Error:
    return Error(Status.POINT, f"{name}[{at}] is NaT; remove it or give a time", at)


def _nanoseconds(span: timedelta) -> int:
    if is_a(span, "pandas", "Timedelta"):
        # It holds the last three digits apart, and may be too long for the fields of its base.
        microseconds = (span.days * 86_400 + span.seconds) * 10**6 + span.microseconds
        return 1000 * microseconds + getattr(span, "nanoseconds", 0)
    # pendulum's subclass gives the fields another meaning, and counts a month as 30 days.
    is_in_months = getattr(span, "months", 0) or getattr(span, "years", 0)
    if is_in_months and not hasattr(span, "start"):
        raise TypeError(f"{span!r} has months or years, which have no fixed length; give days")
    return 1000 * timedelta.__floordiv__(span, timedelta.resolution)


def since_epoch(value: object) -> tuple[str, int]:
    """What kind of time it is, if any, and its nanoseconds."""
    if isinstance(value, timedelta):
        return "a timedelta", _nanoseconds(value)
    if isinstance(value, datetime):
        is_aware = value.utcoffset() is not None
        epoch = _EPOCH.replace(tzinfo=timezone.utc) if is_aware else _EPOCH
        return ("an aware time" if is_aware else "a naive time"), _nanoseconds(value - epoch)
    if isinstance(value, date):
        return "a naive time", _nanoseconds(value - _EPOCH.date())
    return "no time", 0


def from_list(name: str, values: list[Any]) -> tuple[list[int], Unit | None]:
    """Counts of days for dates, and else of microseconds, or of nanoseconds if those are needed."""
    counts, first = [], None
    for at, value in enumerate(values):
        if isinstance(value, date) and value != value:
            raise _not_a_time(name, at)
        kind, count = since_epoch(value)
        if kind != (first := first or kind):
            message = f"{name}[{at}] is {value!r}, {kind}, but {name}[0] is {first}; give one kind"
            raise TypeError(message) if kind == "no time" else Error(Status.POINT, message, at)
        counts.append(count)
    if not any(isinstance(value, datetime | timedelta) for value in values):
        return [count // (86_400 * 10**9) for count in counts], unit("D")
    if any(count % 1000 for count in counts):
        return counts, unit("ns")
    return [count // 1000 for count in counts], unit("us")


def is_span(value: object) -> bool:
    return isinstance(value, timedelta) or is_a(value, "numpy", "timedelta64")


def is_time(value: object) -> bool:
    return isinstance(value, date) or is_span(value) or is_a(value, "numpy", "datetime64")


def is_bare(span: Any) -> bool:
    """Whether it is a timedelta64 with no unit."""
    return not isinstance(span, timedelta) and numpy().datetime_data(span.dtype)[0] == "generic"


def explain_bare(name: str, value: object, tick: Unit) -> str:
    """What a number means among times."""
    word = next((word for code, word in _WORDS.items() if unit(code) == tick), None)
    word = word or f"steps of {tick.size} {'months' if tick.is_months else 'seconds'}"
    example = "numpy.timedelta64(3, 'M')" if tick.is_months else "timedelta(days=14)"
    return (
        f"{name} is the bare number {value}, which counts {word}, the unit of these times; "
        f"give a timedelta, such as {example}"
    )


def in_units(name: str, span: Any, tick: Unit | None) -> Fraction | float:
    """How many of the points' `tick` a timedelta or a timedelta64 is."""
    if tick is None:
        raise TypeError(f"{name} is {span!r}, but the points are not times; give a number")
    if isinstance(span, timedelta):
        if span == timedelta.max:
            return math.inf
        count, own = _nanoseconds(span), unit("ns")
    elif numpy().isnat(span):
        return math.nan
    else:
        count, own = int(span.astype("q")), unit(*numpy().datetime_data(span.dtype))
    own = own or tick
    if own.is_months != tick.is_months:
        raise TypeError(
            f"{name} is {span!r}, but months have no fixed length; use the points' unit"
        )
    return count * own.size / tick.size


def duration(cost: float, tick: Unit | None) -> timedelta | None:
    if tick is None or tick.is_months:
        return None
    if cost in (math.inf, 2**64 - 1):
        return timedelta.max
    nanoseconds = math.floor(Fraction(cost) * tick.size * 10**9)
    if nanoseconds % 1000 and nanoseconds < 2**63 and "pandas" in sys.modules:
        exact: timedelta = sys.modules["pandas"].Timedelta(nanoseconds, "ns")
        return exact
    return timedelta(microseconds=min(nanoseconds, _nanoseconds(timedelta.max)) // 1000)


def as_weights(counts: list[int]) -> list[int]:
    """Counts of ticks as numbers that doubles hold, which today's nanoseconds are not.

    Whole microseconds stay exact. Finer times are rounded, but each stays above the one before it,
    so that the later of two always weighs more.
    """
    if all(float(count) == count for count in counts):
        return counts
    if not any(count % 1000 for count in counts):
        return as_weights([count // 1000 for count in counts])
    shift = max(map(abs, counts)).bit_length() - 52
    weights, weight = {}, min(counts) >> shift
    for count in sorted(set(counts)):
        weights[count] = weight = max(weight, count >> shift)
        weight += 1
    return [weights[count] for count in counts]
