"""What the things to optimise share: their options, and what each hands back."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, NamedTuple

from gearstress import units
from gearstress.cases.parsing import parse_case, resolve
from gearstress.cases.values import AnyCase, LengthOrZero, Table, Within
from gearstress.geometry.curves import Drawing
from gearstress.report.optimisation import Panel
from gearstress.results.common import Result

Keys = dict[str, Any]
Changes = dict[str, Any]
"""By dotted key. None removes a key."""
Figures = dict[str, float | None]
LEAST_GAIN = 0.005
"""Less is within the error of the solves."""
_Share = Annotated[float, Within(units.NUMBER, 0.02, 5, "It is a share of the case's load.")]


class Options(Table):
    clearance: LengthOrZero | None = None
    least: Annotated[Literal["error", "pressure"], AnyCase] | None = None
    loads: tuple[_Share, ...] | None = None
    misalignment: Annotated[float, Within(units.LENGTH, 0, 0.5, 'Write as in "15 um".')] | None = (
        None
    )


class Solved(NamedTuple):
    design: Any
    result: Any


class NoGainError(Exception):
    """With the reason why the design stays as it is."""


@dataclass(frozen=True)
class Study:
    summary: str
    variants: Mapping[str, Changes]
    """`optimised` first."""
    figures: Callable[[Solved], Figures]
    cost: Callable[[Figures], float]
    panels: Callable[[Mapping[str, Solved]], Sequence[Panel]]
    drawings: Callable[[Mapping[str, Solved]], Mapping[str, Drawing]]
    notes: Sequence[str] = ()
    to_compare: Changes = field(default_factory=dict)
    """What the case as given needs, to be set beside the others."""


def changed(keys: Mapping[str, Any], changes: Changes) -> Keys:
    copy = deepcopy(dict(keys))
    for key, value in changes.items():
        *path, last = key.split(".")
        table: Any = copy
        for part in path:
            table = table[int(part) - 1 if part.isdigit() else part]
        table.pop(last, None) if value is None else table.update({last: value})
    return copy


def design_of(keys: Mapping[str, Any], changes: Changes) -> Any:
    return resolve(parse_case(changed(keys, changes))).model


def least_margin(result: Result) -> float | None:
    """Of the checks that count: what is achieved over what is required."""
    return min((check.margin for check in result.checks if not check.advisory), default=None)


def newly_failed(before: Result, after: Result) -> set[tuple[str, str]]:
    old, new = (
        {(c.part, c.criterion) for c in one.checks if not (c.passed or c.advisory)}
        for one in (before, after)
    )
    return new - old


def short(value: float, digits: int = 3) -> float:
    return float(f"{value:.{digits}g}")
