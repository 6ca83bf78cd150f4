"""Knows the quantities of pint, astropy and their like by their looks, and imports none of them."""

from typing import Any

from ._columns import is_a


def split(name: str, value: Any) -> tuple[Any, Any]:
    """The bare numbers of `value`, and their unit or None. A unit that is a str is only a label."""
    if isinstance(value, list | tuple):
        return _split_each(name, value) if value and has_unit(value[0]) else (value, None)
    if is_a(value, "xarray", "DataArray"):
        bare, unit = split(name, value.data)
        return (value, value.attrs.get("units")) if unit is None else (bare, unit)
    if is_a(value, "pandas", "Series", "Index", "DataFrame"):
        # Their labels pass for attributes.
        if not hasattr(getattr(value, "dtype", None), "units"):
            return value, None
        value = value.array
    if is_a(value, "pint_pandas", "PintArray"):
        value = value.quantity
    unit = _unit_of(value)
    if unit is None:
        return value, None
    bare = value.magnitude if hasattr(value, "magnitude") else value.value
    bare = bare[()] if getattr(bare, "ndim", 1) == 0 else bare
    return bare, None if str(unit) in ("", "dimensionless") else unit


def _unit_of(value: object) -> Any:
    if not (hasattr(value, "magnitude") or hasattr(value, "value")):
        return None
    unit = getattr(value, "units" if hasattr(value, "units") else "unit", None)
    # pandas' times name their resolution so.
    return None if isinstance(unit, str) else unit


def has_unit(value: object) -> bool:
    return _unit_of(value) is not None


def _split_each(name: str, values: Any) -> tuple[list[Any], Any]:
    pairs = [split(name, value) for value in values]
    for at, (_, unit) in enumerate(pairs):
        if not _are_same(unit, pairs[0][1]):
            message = f"{name}[{at}] is {values[at]}, but {name}[0] is {values[0]}"
            raise TypeError(f"{message}; give them one unit")
    return [bare for bare, _ in pairs], pairs[0][1]


def _are_same(one: Any, other: Any) -> bool:
    if str(one) == str(other):
        return True
    if type(one) is type(other):
        return bool(one == other)
    return _is_labelled(one, other) or _is_labelled(other, one)


def _is_labelled(unit: Any, label: Any) -> bool:
    """Whether `label` is a str that the library of `unit` reads as that unit, as "km" may be."""
    if unit is None or not isinstance(label, str):
        return False
    try:
        # astropy's units compare with a str. Those of pint and unyt are made from one.
        is_made_from_str = hasattr(unit, "dimensionality") or is_a(unit, "unyt", "Unit")
        return bool(unit == (type(unit)(label) if is_made_from_str else label))
    except Exception:
        # Each library has its own errors for a label that it cannot read.
        return False


def bare(name: str, value: Any, of_points: Any) -> Any:
    """The numbers of a distance or of stops, which may have no unit but that of the points.

    To convert them would round them, and so move picks that are just far enough apart.
    """
    numbers, unit = split(name, value)
    if unit is None or _are_same(unit, of_points) or (of_points is None and isinstance(unit, str)):
        return numbers
    if of_points is None:
        remedy = "give bare numbers in the points' own unit, or for times a timedelta"
        raise TypeError(f"{name} has the unit {unit}, but the points have none; {remedy}")
    message = f"{name} has the unit {unit}, but the points have {of_points}"
    raise TypeError(f"{message}; convert it, as with .to('{of_points}')")
