"""Knows the columns of numpy, pandas, polars and pyarrow, and imports none of them."""

import sys
from array import array
from collections.abc import Mapping, MappingView, Sequence, Set
from typing import Any

from ._abi import Error, Status


def numpy() -> Any:
    """numpy if the caller has imported it, and otherwise no argument can be of its types."""
    return sys.modules.get("numpy")


def is_a(value: object, module: str, *names: str) -> bool:
    """Whether `value` is of one of these types of a module that the caller may have imported."""
    return isinstance(value, tuple(getattr(sys.modules.get(module), name, ()) for name in names))


def kind(values: Any) -> str:
    """numpy's letter for the kind of an array's items. Anything else holds objects."""
    return values.dtype.kind if is_a(values, "numpy", "ndarray") else "O"


def _is_pandas(values: object) -> bool:
    return is_a(values, "pandas", "Series", "Index") or is_a(
        values, "pandas.api.extensions", "ExtensionArray"
    )


def _is_arrow(values: object) -> bool:
    return is_a(values, "pyarrow", "Array", "ChunkedArray")


def _is_polars(values: object) -> bool:
    return is_a(values, "polars", "Series")


def is_column(value: Any) -> bool:
    """Whether it holds one value for each row. No column can itself be a label."""
    is_array = getattr(value, "ndim", 0) == 1 or isinstance(value, list | array)
    return is_array or _is_arrow(value) or _is_polars(value)


def refuse_unordered(name: str, values: object) -> None:
    if isinstance(values, Set) and not isinstance(values, MappingView | Sequence):
        raise TypeError(f"{name} is a set, which has no order; give a sequence")


def _decoded(values: Any) -> Any:
    """An Arrow column without its dictionary, which could hide a null."""
    is_coded = is_a(values.type, "pyarrow", "DictionaryType")
    return values.cast(values.type.value_type) if is_coded else values


def _plain(name: str, values: Any) -> Any:
    """`values` as a one-dimensional numpy array if it can be one, or else as an iterable."""
    if isinstance(values, str | bytes | Mapping):
        raise TypeError(f"{name} is a {type(values).__name__}; give a sequence")
    if not (numpy() and hasattr(values, "__array__")):
        return values.to_pylist() if _is_arrow(values) else values
    if hasattr(values, "filled") and numpy().ma.is_masked(values):
        raise Error(Status.POINT, f"{name} has masked entries; remove or fill them")
    if _is_pandas(values) and getattr(values.dtype, "tz", None):
        values = getattr(values, "array", values).tz_convert(None)
    values = numpy().asarray(values)
    if values.ndim != 1:
        raise Error(Status.ARGUMENT, f"{name} has {values.ndim} dimensions; give one")
    return values


def _complete(name: str, values: Any) -> Any:
    """`values`, if none is null. Conversion would turn a null into NaN, or into any number."""
    at = None
    if _is_arrow(values):
        values = _decoded(values)
        at = values.is_null().to_pylist().index(True) if values.null_count else None
    elif _is_polars(values) and values.null_count():
        at = values.is_null().arg_max()
    elif _is_pandas(values) and not is_a(values.dtype, "numpy", "dtype"):
        missing = numpy().asarray(values.isna())
        at = int(missing.argmax()) if missing.any() else None
    if at is not None:
        status = Status.POINT if name in ("points", "stops", "weights") else Status.ARGUMENT
        raise Error(status, f"{name}[{at}] is missing; remove it or give a value", at)
    return values


def numbers(name: str, values: Any) -> Any:
    """A column in which no value may be missing, as a numpy array or an iterable."""
    return _plain(name, _complete(name, values))


def positions(name: str, values: Any) -> tuple[Any, str | None]:
    """As `numbers`, but times may come as integers, with numpy's name for their unit."""
    if _is_pandas(values) and is_a(values.dtype, "pandas", "ArrowDtype"):
        values = sys.modules["pyarrow"].array(values)
    values, unit = _complete(name, values), None
    if _is_polars(values) and is_a(values.dtype, "polars", "Date", "Datetime", "Duration"):
        values, unit = values.to_physical(), getattr(values.dtype, "time_unit", "D")
    elif _is_arrow(values) and str(values.type).startswith(("date", "timestamp", "duration")):
        width = values.type.bit_width
        unit = getattr(values.type, "unit", "D" if width == 32 else "ms")
        values = values.cast(f"int{width}")
    return _plain(name, values), unit


def labels(values: Any) -> Any:
    """A column of labels as a numpy array or an iterable, in which a null is None."""
    if _is_arrow(values) and (values := _decoded(values)).null_count:
        return values.to_pylist()
    if _is_polars(values) and (values.null_count() or values.dtype.is_nested()):
        # A struct's row is a dict, which cannot be a label.
        return (
            values.struct.unnest().rows() if hasattr(values.dtype, "fields") else values.to_list()
        )
    return _plain("groups", values)


def coded_labels(values: Any) -> tuple[Any, Any] | None:
    """Small numbers for a column's labels, and the label of each, if its library has a fast way."""
    if not numpy():
        return None
    if _is_pandas(values) and values.dtype.kind in "OU":
        if is_a(values.dtype, "pandas", "CategoricalDtype"):
            values = getattr(values, "array", values)
            codes, distinct = values.codes, values.categories
        else:
            codes, distinct = values.factorize()
        # pandas gives one code to None, which is a label, and to NaN, which is not.
        return (codes, numpy().asarray(distinct)) if codes.min(initial=0) >= 0 else None
    if _is_polars(values) and is_a(values.dtype, "polars", "String", "Categorical", "Enum"):
        if values.null_count():
            return None
        distinct = values.unique()
        if is_a(values.dtype, "polars", "String"):
            # Unlike a Categorical, an Enum adds nothing to polars' global categories.
            codes = values.cast(sys.modules["polars"].Enum(distinct)).to_physical()
            return codes.to_numpy(), distinct.to_list()
        return values.to_physical().to_numpy(), dict(
            zip(distinct.to_physical(), distinct, strict=True)
        )
    if _is_arrow(values) and "string" in str(values.type) and not values.null_count:
        coded = values.dictionary_encode()
        coded = coded.combine_chunks() if hasattr(coded, "chunks") else coded
        return coded.indices.to_numpy(), coded.dictionary.to_pylist()
    return None


def refuse_misaligned(columns: dict[str, Any]) -> None:
    """Columns are matched by position, which is surely not meant if their labels are shuffled."""
    series = [(name, it.index) for name, it in columns.items() if is_a(it, "pandas", "Series")]
    for name, index in series[1:]:
        first, labels = series[0]
        is_shuffled = len(index) == len(labels) and not index.equals(labels)
        if is_shuffled and index.isin(labels).all() and labels.isin(index).all():
            message = f"{name} has the index of {first} in another order"
            remedy = f"give {name}.reindex({first}.index), or to go by position, {name}.to_numpy()"
            raise Error(Status.ARGUMENT, f"{message}; {remedy}")


def is_mask(values: Any) -> bool:
    """Whether it is a pandas Series of truth values."""
    return is_a(values, "pandas", "Series") and values.infer_objects().dtype.kind == "b"


def has_own_index(values: Any) -> bool:
    """Whether it is a pandas Series whose index is not 0..n-1."""
    return is_a(values, "pandas", "Series") and not values.index.equals(
        sys.modules["pandas"].RangeIndex(len(values))
    )
