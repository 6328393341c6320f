"""What every kind of result shares."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Annotated, NamedTuple, TypeVar

from pydantic import BaseModel, ConfigDict, StringConstraints, computed_field

from gearstress._version import __version__
from gearstress.cases.schema import Case
from gearstress.validation import OutOfRange

if TYPE_CHECKING:
    from gearstress.fem.deck import Deck
    from gearstress.fem.field import Field
    from gearstress.geometry.curves import Drawing

FORMAT = 1
"""Raised whenever a stored result needs migrating to be read."""

NOTEWORTHY_IN_3D = 0.05
FileStem = Annotated[str, StringConstraints(pattern=r"^[\w-]+$")]
_Value = TypeVar("_Value")


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class PlotData(Record):
    """Stored for the report, and left out of a batch's table."""


class Step(PlotData):
    """One line of a calculation."""

    part: str
    name: str
    value: float
    unit: str
    origin: str


class Check(PlotData):
    """A safety factor or a life, beside what the case requires."""

    part: str
    criterion: str
    value: float
    required: float
    unit: str = ""
    advisory: bool = False
    """Shown, but no part of the verdict."""

    @property
    def margin(self) -> float:
        """A life counts by its cube root, which makes it comparable with a safety factor."""
        return float((self.value / self.required) ** (1 / 3 if self.unit == "h" else 1))

    @computed_field  # type: ignore[prop-decorator]
    @property
    def passed(self) -> bool:
        return self.value >= self.required


class Fault(NamedTuple):
    """What stops a design from working, whatever its strength: a failed check, and the reason."""

    part: str
    criterion: str
    reason: str
    achieved: float = 0.0
    """Where 1 is required. 0 stands for a plain no."""

    @property
    def check(self) -> Check:
        return Check(part=self.part, criterion=self.criterion, value=self.achieved, required=1)

    @property
    def warning(self) -> str:
        return f"{self.part}: {self.reason}"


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
    fields: tuple[FileStem, ...]
    """The FE fields, each saved as <name>.vtu and drawn as <name>.png."""
    views: tuple[FileStem, ...] = ()
    """Pictures that have no field of their own."""
    checks: tuple[Check, ...] = ()
    unrated: tuple[str, ...] = ()
    """Parts that should have a check, and lack the data for one."""
    not_checked: tuple[str, ...] = ()
    """What can fail this design and was not rated. It has no bearing on `passed`."""
    working: tuple[Step, ...] = ()

    @property
    def pictures(self) -> tuple[str, ...]:
        return *self.views, *self.fields

    @computed_field  # type: ignore[prop-decorator]
    @property
    def passed(self) -> bool | None:
        """None where nothing fails, but there is no check or a part is not rated."""
        counted = [check.passed for check in self.checks if not check.advisory]
        return None if all(counted) and (self.unrated or not counted) else all(counted)


def nested_results(record: Record) -> Iterator[Result]:
    """Those of the parts that a result is composed of."""
    for _, value in record:
        for item in value if isinstance(value, tuple) else (value,):
            if isinstance(item, Result):
                yield item
            elif isinstance(item, Record) and not isinstance(item, PlotData):
                yield from nested_results(item)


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
    exports: Mapping[str, Callable[[], "Drawing | Deck"]] = field(default_factory=dict)
    """By file name."""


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

    def check_solid_error(self, what: str, error: float) -> None:
        if error > NOTEWORTHY_IN_3D:
            self.add(
                f"{what}: the estimated FE error in 3D is {error:.1%}. "
                "A higher mesh_density, up to 4, lowers it."
            )

    def all(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self._lines))
