"""What a stage has to say besides its value. Each returns its own, and a result sorts them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from gearstress.records.common import Check, Step
from gearstress.units import NUMBER, Dimension

_Value = TypeVar("_Value")


class Figure(float):
    """A number that knows its name and where it came from, so that a checker can follow it."""

    name: str
    origin: str
    unit: str

    def __new__(
        cls,
        name: str,
        value: float,
        origin: str,
        of: Dimension = NUMBER,
        given: float | None = None,
    ) -> "Figure":
        """The user's own value, if `given`, takes the place of the computed one."""
        self = super().__new__(cls, value if given is None else given)
        self.name, self.origin, self.unit = name, origin if given is None else "given", of.unit
        return self


@dataclass(frozen=True)
class Fault:
    """What stops a design from working, whatever its strength: a failed check, and a warning."""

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


@dataclass(frozen=True)
class Unrated:
    """A part that lacks the data for its check."""

    part: str
    warning: str = ""


@dataclass(frozen=True)
class NotChecked:
    what: str


Finding = Check | Fault | Unrated | NotChecked | Step | Figure | str | None
"""A plain text is a warning, and None is nothing to say."""


class Found(NamedTuple, Generic[_Value]):
    value: _Value
    findings: tuple[Finding, ...] = ()


def of_part(part: str, *findings: Finding) -> tuple[Finding, ...]:
    """With each figure as a line of this part's working."""
    return tuple(
        Step(part=part, name=one.name, value=one, unit=one.unit, origin=one.origin)
        if isinstance(one, Figure)
        else one
        for one in findings
    )


def sorted_out(findings: Iterable[Finding]) -> dict[str, Any]:
    """As the keys of a result. Nothing is said twice."""
    every = list(findings)
    checks = (one.check if isinstance(one, Fault) else one for one in every)
    warnings = (one.warning if isinstance(one, Fault | Unrated) else one for one in every)
    return {
        "checks": [one for one in checks if isinstance(one, Check)],
        "warnings": [*dict.fromkeys(one for one in warnings if one and isinstance(one, str))],
        "unrated": [*dict.fromkeys(one.part for one in every if isinstance(one, Unrated))],
        "not_checked": [*dict.fromkeys(one.what for one in every if isinstance(one, NotChecked))],
        "working": [one for one in every if isinstance(one, Step)],
    }
