"""What a stage finds, besides its value: typed, with figures in our own units, and no sentences.

`report/findings.toml` has the words for each code.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, Generic, NamedTuple, TypeVar

from gearstress.model.modes import Method, Mode
from gearstress.model.parts import PartId
from gearstress.records.common import Step, margin_of
from gearstress.units import NUMBER, Dimension

_Value = TypeVar("_Value")

FAR_FROM_MATTERING = 10.0
"""A lesser check with this much margin is among a result's `modes`, but not its `checks`."""
GREATEST_SAFETY = 1000.0
"""The cap on safety factors, and so the safety factor of an unloaded place."""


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
class Checked:
    """A safety factor or a life, beside what is required."""

    code: str
    part: PartId
    mode: Mode
    value: float
    required: float = 1.0
    method: Method | None = None
    advisory: bool = False
    is_listed: bool = True
    figures: Mapping[str, Any] = field(default_factory=dict)

    @property
    def margin(self) -> float:
        return margin_of(self.value, self.required, self.mode)

    def unless_far(self) -> "Checked":
        """The same check, listed only if it is near enough to matter."""
        return replace(self, is_listed=self.value < FAR_FROM_MATTERING)


class Weight(StrEnum):
    """What a note does to the verdict."""

    FAULT = "fault"
    UNRATED = "not rated"
    WARNING = "warning"
    NOT_CHECKED = "not checked"
    RULED_OUT = "cannot happen"


@dataclass(frozen=True)
class Note:
    weight: Weight
    code: str
    part: PartId | None
    """None for what holds for the whole case."""
    modes: tuple[Mode, ...] = ()
    """The failure modes that this note answers for."""
    figures: Mapping[str, Any] = field(default_factory=dict)
    method: Method | None = None
    severity: float | None = None
    """Where it is set, the most severe of like notes on one part stands for them all."""


Said = Checked | Note | Step | Figure | None


class Found(NamedTuple, Generic[_Value]):
    value: _Value
    findings: tuple[Said, ...] = ()


def capped_safety(limit: float, load: float) -> float:
    """The limit over the load, but at most `GREATEST_SAFETY`. The load may be 0."""
    return min(limit / max(load, 1e-30), GREATEST_SAFETY)


def warning(
    code: str,
    part: PartId | None = None,
    *,
    method: Method | None = None,
    severity: float | None = None,
    **figures: Any,
) -> Note:
    """Something to know, which leaves the verdict as it is."""
    return Note(Weight.WARNING, code, part, (), figures, method, severity)


def fault(code: str, part: PartId, mode: Mode, **figures: Any) -> Note:
    """What stops a design from working, whatever its strength. It fails a check of its own."""
    return Note(Weight.FAULT, code, part, (mode,), figures)


def unrated(code: str, part: PartId, *modes: Mode, **figures: Any) -> Note:
    """A check that is due, and lacks its data. It makes the verdict incomplete."""
    return Note(Weight.UNRATED, code, part, modes, figures)


def not_checked(code: str, part: PartId, *modes: Mode, **figures: Any) -> Note:
    """What the case does not ask for, or what no method here covers.

    With no `modes`, it is something that a check leaves out, and does not stand for that check.
    """
    return Note(Weight.NOT_CHECKED, code, part, modes, figures)


def ruled_out(code: str, part: PartId, *modes: Mode) -> Note:
    """Why the part cannot fail in these ways."""
    return Note(Weight.RULED_OUT, code, part, modes)


def of_part(heading: str, *findings: Said) -> tuple[Said, ...]:
    """The findings, with each figure as a line of the working under this heading."""
    return tuple(
        Step(part=heading, name=said.name, value=said, unit=said.unit, origin=said.origin)
        if isinstance(said, Figure)
        else said
        for said in findings
    )


def as_warning(note: Note) -> Note:
    """The same words, where they have no bearing on the verdict."""
    return replace(note, weight=Weight.WARNING, modes=())
