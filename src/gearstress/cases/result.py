"""What every kind of result shares."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, TypeVar

from pydantic import BaseModel, ConfigDict, StringConstraints

from gearstress._version import __version__
from gearstress.cases.schema import Case
from gearstress.validation import OutOfRange

if TYPE_CHECKING:
    from gearstress.fem.field import Field

FORMAT = 1
"""Raised whenever a stored result needs migrating to be read."""

_Value = TypeVar("_Value")


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class Result(Record):
    """The keys that every result has. Numbers are in mm, degrees, N, N m and MPa."""

    format: int = FORMAT
    version: str = __version__
    kind: str
    name: str
    inputs: Case
    """The case with every default filled in."""
    defaults: tuple[str, ...]
    """The dotted keys of `inputs` that the case did not give."""
    warnings: tuple[str, ...]
    fields: tuple[Annotated[str, StringConstraints(pattern=r"^[\w-]+$")], ...]
    """The FE fields, each saved as <name>.vtu and drawn as <name>.png."""


class PlotData(Record):
    """Stored for the plots, and left out of a batch's table."""


class ConvergenceStep(PlotData):
    mesh: int
    order: int
    unknowns: int
    peak: float


class SurfaceProfile(PlotData):
    """Stress along a fillet."""

    distance: tuple[float, ...]
    stress: tuple[float, ...]


@dataclass(frozen=True)
class Analysis:
    result: Result
    fields: Mapping[str, Callable[[], "Field"]]
    """Built only on request: they cost more than the solve."""


class Warnings:
    """Collects a result's warnings."""

    def __init__(self) -> None:
        self._lines: list[str] = []

    def add(self, *lines: str) -> None:
        self._lines += lines

    def within_range(self, what: str, method: Callable[[], _Value]) -> _Value | None:
        """The method's value, or None and a warning where it does not apply."""
        try:
            return method()
        except OutOfRange as reason:
            self.add(f"{what} gives no value: {reason}.")
            return None

    def check_error(self, what: str, error: float, tolerance: float) -> None:
        if error > tolerance:
            self.add(
                f"{what}: the estimated FE error is still {error:.2%} on the finest mesh, "
                f"over the tolerance of {tolerance:.2%}."
            )

    def all(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._lines))
