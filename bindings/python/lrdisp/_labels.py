"""Numbers the labels of groups: in their sorted order if they have one, else as they appear."""

import sys
from array import array
from collections.abc import Callable
from typing import Any

from . import _arrays, _columns
from ._abi import Error, Status

_MOST = 2**32 - 1


def columns_of(groups: Any) -> dict[str, Any]:
    """Each column of labels by its name in messages: those of a frame or a list, or else just one.

    A list of tuples is one column, whose labels are the tuples.
    """
    if _columns.is_a(groups, "pandas", "DataFrame"):
        columns = [column for _, column in groups.items()]
    elif _columns.is_a(groups, "polars", "DataFrame"):
        columns = groups.get_columns()
    elif isinstance(groups, list | tuple) and groups and all(map(_columns.is_column, groups)):
        columns = list(groups)
    else:
        return {"groups": groups}
    if not columns:
        raise Error(Status.ARGUMENT, "groups has no columns; give at least one, or None")
    return {f"groups[{at}]": column for at, column in enumerate(columns)}


def numbered(columns: dict[str, Any], keep_order: bool, n: int) -> memoryview:
    """With `keep_order` they go as they appear, unless they are an array of usable numbers."""
    if "groups" in columns:
        return _of_column(columns["groups"], keep_order)
    numbers = []
    for name, column in columns.items():
        try:
            numbers.append(_of_column(column, keep_order))
        except Error as error:
            raise Error(
                error.status, error.message.replace("groups", name, 1), error.index
            ) from None
        _arrays.refuse_length(f"{name} has", len(numbers[-1]), n)
    return _combined(numbers, keep_order)


def _combined(columns: list[memoryview], keep_order: bool) -> memoryview:
    """One number for each distinct row of the columns' own numbers."""
    if not (numpy := _columns.numpy()):
        return _of_column(list(zip(*map(_arrays.listed, columns), strict=True)), keep_order)
    rows = columns[0]
    for column in columns[1:]:
        pairs = numpy.asarray(rows, "Q") << 32 | numpy.asarray(column, "Q")
        rows = _from_counts(pairs, keep_order)
    return rows


def _of_column(values: Any, keep_order: bool) -> memoryview:
    _columns.refuse_unordered("groups", values)
    if (coded := _columns.coded_labels(values)) is not None:
        return _from_codes(*coded, keep_order)
    values = _columns.labels(values)
    if (view := _arrays.in_place(values, "I")) is not None:
        return view
    if _arrays.in_range(values, _MOST):
        return _arrays.cast(values, "I")
    if _columns.kind(values) in "mM":
        return _from_times(values, keep_order)
    if _columns.kind(values) not in "iuUS":
        listed = _arrays.listed(values)
        return memoryview(_number(listed, keep_order, lambda at: at))
    starts, lengths = _runs(values)
    numbers = _number(values[starts].tolist(), keep_order, starts.item)
    return _arrays.cast(_columns.numpy().repeat(numbers, lengths), "I")


def _runs(values: Any) -> tuple[Any, Any]:
    """Where each run of equal items starts, and its length. Labels mostly come in long runs."""
    numpy = _columns.numpy()
    starts = numpy.flatnonzero(values[1:] != values[:-1]) + 1
    starts = numpy.concatenate([[0], starts])[: len(values)]
    return starts, numpy.diff(starts, append=len(values))


def _from_times(times: Any, keep_order: bool) -> memoryview:
    numpy = _columns.numpy()
    if (missing := numpy.isnat(times)).any():
        raise _no_label(int(missing.argmax()), "NaT")
    return _from_counts(times.view(f"{times.dtype.byteorder}i8"), keep_order)


def _from_counts(counts: Any, keep_order: bool) -> memoryview:
    numpy = _columns.numpy()
    starts, lengths = _runs(counts)
    heads = counts[starts]
    if (heads[1:] > heads[:-1]).all():
        numbers = numpy.arange(len(heads))
    elif keep_order:
        _, first, numbers = numpy.unique(heads, return_index=True, return_inverse=True)
        numbers = first[numbers]
    else:
        _, numbers = numpy.unique(heads, return_inverse=True)
    return _arrays.cast(numbers.repeat(lengths), "I")


def _from_codes(codes: Any, labels: Any, keep_order: bool) -> memoryview:
    numpy = _columns.numpy()
    starts, lengths = _runs(codes)
    heads = codes[starts]
    first = numpy.full(int(heads.max(initial=0)) + 1, len(codes))
    numpy.minimum.at(first, heads, starts)
    used = numpy.argsort(first)[: numpy.count_nonzero(first < len(codes))]
    keep_order = keep_order and not _arrays.in_range(labels, _MOST)
    table = numpy.zeros(len(first), "I")
    distinct = [labels[code] for code in used.tolist()]
    table[used] = _number(distinct, keep_order, first[used].item)
    return memoryview(table[heads].repeat(lengths))


def _is_missing(label: Any) -> bool:
    """Whether it is or holds NaN, NaT or NA, none of which equals itself."""
    if isinstance(label, tuple | frozenset):
        return any(map(_is_missing, label))
    return label is getattr(sys.modules.get("pandas"), "NA", ()) or bool(label != label)


def _no_label(at: int, label: object) -> Error:
    return Error(Status.ARGUMENT, f"groups[{at}] is {label}; give each point a label", at)


def _number(labels: list[Any], keep_order: bool, row: Callable[[int], int]) -> "array[int]":
    """`row` gives the caller's index for a place among `labels`."""
    distinct = list(dict.fromkeys(labels))
    if any(map(_is_missing, distinct)):
        at = next(at for at, label in enumerate(labels) if _is_missing(label))
        raise _no_label(row(at), labels[at])
    if not keep_order:
        try:
            distinct = sorted(distinct)
        except TypeError:
            pass
    numbers = {label: number for number, label in enumerate(distinct)}
    return array("I", map(numbers.__getitem__, labels))
