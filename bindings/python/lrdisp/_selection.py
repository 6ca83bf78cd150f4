"""What `solve` returns."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from . import _times


class _WithUnit:
    """Holds the unit of a cost where `vars`, `asdict` and `==` do not see it."""

    __slots__ = ("_unit",)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_unit": getattr(self, "_unit", None)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            object.__setattr__(self, name, value)


@dataclass(frozen=True, repr=False)
class Selection(_WithUnit):
    """The best picks and their cost, which is an int for integers and times."""

    indices: list[int]
    cost: float

    @property
    def duration(self) -> timedelta | None:
        """The cost of times, or None for numbers and for months. Unbounded, it is `timedelta.max`.

        Nanoseconds need pandas' subclass. If pandas is not imported, they are dropped.
        """
        return _times.duration(self.cost, getattr(self, "_unit", None))

    def __repr__(self) -> str:
        duration = "" if self.duration is None else f", duration={self.duration!r}"
        return f"{type(self).__qualname__}(indices={self.indices!r}, cost={self.cost!r}{duration})"


def selection(indices: list[int], cost: float, unit: _times.Unit | None) -> Selection:
    made = Selection(indices, cost)
    made.__setstate__({"_unit": unit})
    return made
