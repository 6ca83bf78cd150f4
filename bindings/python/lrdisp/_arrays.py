"""Turns sequences into C arrays: in place where they already are one, and never by rounding."""

import operator
import sys
from array import array
from collections.abc import Hashable, Iterable, Mapping, Set
from ctypes import c_size_t, sizeof
from typing import Any

from ._abi import SIZE_MAX, Error, Status, address

INDEX = "Q" if sizeof(c_size_t) == 8 else "I"
_SAME_LAYOUT = {"d": "d", "q": "qln", "Q": "QLN", "I": "ILN"}


def numpy() -> Any:
    """numpy if the caller has imported it, and otherwise no argument can be of its types."""
    return sys.modules.get("numpy")


def unwrap(name: str, values: Any) -> Any:
    """`values` as a one-dimensional numpy array if it can be one, or else unchanged."""
    if isinstance(values, str | bytes | Mapping):
        raise TypeError(f"{name} is a {type(values).__name__}; give a sequence")
    if not (numpy() and hasattr(values, "__array__")):
        return values
    if hasattr(values, "filled") and numpy().ma.is_masked(values):
        raise Error(Status.POINT, f"{name} has masked entries; remove or fill them")
    values = numpy().asarray(values)
    if values.ndim != 1:
        raise Error(Status.ARGUMENT, f"{name} has {values.ndim} dimensions; give one")
    return values


def kind(values: Any) -> str:
    """numpy's letter for the kind of an array's items. Anything else holds objects."""
    return values.dtype.kind if numpy() and isinstance(values, numpy().ndarray) else "O"


def _in_place(values: Any, code: str) -> memoryview | None:
    """A view of `values`, if it is a C array of the type that `code` names."""
    try:
        view = memoryview(values)
    except (TypeError, ValueError):
        return None
    letter = view.format.lstrip("@=" + ("<" if sys.byteorder == "little" else ">"))
    fits = len(letter) == 1 and letter in _SAME_LAYOUT[code] and view.ndim == 1
    if not (fits and view.itemsize == array(code).itemsize and view.c_contiguous):
        return None
    return view if address(view) % view.itemsize == 0 else None


def _cast(values: Any, code: str) -> memoryview:
    return memoryview(numpy().require(values, code, "CA"))


def _listed(values: Any) -> list[Any]:
    if isinstance(values, memoryview) and values.ndim != 1:
        raise Error(Status.ARGUMENT, f"an array has {values.ndim} dimensions; give one")
    return values.tolist() if kind(values) in "iuUS" else list(values)


def _in_range(values: Any, limit: int) -> bool:
    """Whether `values` is a numpy array of integers from 0 to `limit`."""
    if kind(values) not in "iu":
        return False
    return len(values) == 0 or (int(values.min()) >= 0 and int(values.max()) <= limit)


def _is_truth_or_time(value: object) -> bool:
    """Python takes these for numbers, but they are a mask or have a unit."""
    others = (numpy().bool_, numpy().datetime64, numpy().timedelta64) if numpy() else ()
    return isinstance(value, (bool, *others))


def whole(name: str, value: Any) -> int:
    if _is_truth_or_time(value) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} is {value!r}; give an integer")
    return operator.index(value)


def doubles(name: str, values: Any) -> memoryview:
    values = unwrap(name, values)
    if (view := _in_place(values, "d")) is not None:
        return view
    if (
        kind(values) in "fiu"
        and values.itemsize <= 4
        or kind(values) == "f"
        and values.itemsize == 8
    ):
        return _cast(values, "d")
    converted = array("d")
    for at, value in enumerate(_listed(values)):
        if not isinstance(value, float):
            value = _exact_double(f"{name}[{at}]", at, value)
        converted.append(value)
    return memoryview(converted)


def _exact_double(name: str, at: int, value: Any) -> float:
    if (
        _is_truth_or_time(value)
        or isinstance(value, str | bytes | complex)
        or not hasattr(value, "__float__")
    ):
        raise TypeError(f"{name} is {value!r}; give numbers, or times in a numpy datetime64 array")
    # numpy would compare an integer with a double by rounding it.
    value = operator.index(value) if hasattr(value, "__index__") else value
    try:
        double = float(value)
        if double == value or double != double:
            return double
    except OverflowError:
        pass
    remedy = "use integers throughout, or round it yourself with float()"
    raise Error(Status.POINT, f"{name} is {value}, which no double holds exactly; {remedy}", at)


def points(values: Any) -> tuple[memoryview, str | None]:
    """The points as int64 if all are integers or times, else as doubles; and the unit of time."""
    if isinstance(values, Set):
        raise TypeError("points is a set, which has no indices; give a sequence")
    values = unwrap("points", values)
    if kind(values) in "mM":
        missing = numpy().flatnonzero(numpy().isnat(values))
        if len(missing):
            at = int(missing[0])
            raise Error(Status.POINT, f"points[{at}] is NaT; remove it or give a time", at)
        unit, count = numpy().datetime_data(values.dtype)
        return _cast(values.view(f"{values.dtype.byteorder}i8"), "q"), f"{count}{unit}"
    for code in "qd":
        if (view := _in_place(values, code)) is not None:
            return view, None
    if kind(values) == "i" or _in_range(values, 2**63 - 1):
        return _cast(values, "q"), None
    if kind(values) == "f":
        return doubles("points", values), None

    values = _listed(values)
    samples = {type(value): value for value in values}.values()
    if not values or not all(hasattr(v, "__index__") and not _is_truth_or_time(v) for v in samples):
        return doubles("points", values), None
    try:
        return memoryview(array("q", values)), None
    except OverflowError:
        at = next(at for at, value in enumerate(values) if not -(2**63) <= int(value) < 2**63)
        message = f"points[{at}] is {values[at]}, which int64 cannot hold; subtract an offset"
        raise Error(Status.POINT, message, at) from None


def indices(name: str, values: Iterable[Any]) -> memoryview:
    values = unwrap(name, values)
    if _in_range(values, SIZE_MAX) and (view := _in_place(values, "q")) is not None:
        if view.itemsize == sizeof(c_size_t):
            return view
    if (view := _in_place(values, INDEX)) is not None:
        return view
    converted = array(INDEX)
    for at, value in enumerate(_listed(values)):
        index = whole(f"{name}[{at}]", value)
        if not 0 <= index <= SIZE_MAX:
            raise Error(
                Status.ARGUMENT, f"{name}[{at}] is {index}; indices run from 0 to n - 1", at
            )
        converted.append(index)
    return memoryview(converted)


def labels(values: Iterable[Hashable], keep_order: bool) -> memoryview:
    """Numbers for the labels, in their sorted order if they have one and not `keep_order`."""
    values = unwrap("groups", values)
    if (view := _in_place(values, "I")) is not None:
        return view
    if _in_range(values, 2**32 - 1):
        return _cast(values, "I")
    listed = _listed(values)
    distinct = list(dict.fromkeys(listed))
    if any(label != label for label in distinct):
        at = next(at for at, label in enumerate(listed) if label != label)
        raise Error(Status.ARGUMENT, f"groups[{at}] is {listed[at]}; give each point a label", at)
    if not keep_order:
        try:
            distinct = sorted(distinct)
        except TypeError:
            pass
    numbers = {label: number for number, label in enumerate(distinct)}
    return memoryview(array("I", map(numbers.__getitem__, listed)))
