"""What the things to optimise share: their options, and what each hands back."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, NamedTuple

from gearstress.cases.parsing import parse_case, resolve
from gearstress.cases.values import AnyCase, LengthOrZero, Table, Within
from gearstress.geometry.curves import Drawing
from gearstress.pipeline import analyse
from gearstress.report.optimisation import Panel
from gearstress.results.common import Result
from gearstress.units import LENGTH, NUMBER, Dimension, UnitSystem

Keys = dict[str, Any]
Changes = dict[str, Any]
"""New values by dotted key. None removes a key."""
Figures = dict[str, float | None]
LEAST_GAIN = 0.005
"""A smaller gain is within the error of the solves."""
_Share = Annotated[float, Within(NUMBER, 0.02, 5, "It is a share of the case's load.")]
_Misalignment = Annotated[float, Within(LENGTH, 0, 0.5, 'Write as in "15 um".')]


class Options(Table):
    clearance: LengthOrZero | None = None
    least: Annotated[Literal["error", "pressure"], AnyCase] | None = None
    loads: tuple[_Share, ...] | None = None
    misalignment: _Misalignment | None = None


class Solved(NamedTuple):
    design: Any
    result: Any


class NoGainError(Exception):
    """The design stays as it is. The message says why."""


@dataclass(frozen=True)
class Study:
    summary: str
    variants: Mapping[str, Changes]
    """The changes that make each variant, starting with `optimised`."""
    figures: Callable[[Solved], Figures]
    cost: Callable[[Figures], float]
    panels: Callable[[Mapping[str, Solved]], Sequence[Panel]]
    drawings: Callable[[Mapping[str, Solved]], Mapping[str, Drawing]]
    notes: Sequence[str] = ()
    to_compare: Changes = field(default_factory=dict)
    """The changes that make the original case comparable with the variants."""


def changed(keys: Mapping[str, Any], changes: Changes) -> Keys:
    copy = deepcopy(dict(keys))
    for key, value in changes.items():
        *path, last = key.split(".")
        table: Any = copy
        for part in path:
            table = table[int(part) - 1 if part.isdigit() else part]
        if value is None:
            table.pop(last, None)
        else:
            table[last] = value
    return copy


def design_of(keys: Mapping[str, Any], changes: Changes) -> Any:
    return resolve(parse_case(changed(keys, changes))).model


def solve(keys: Mapping[str, Any], changes: Changes) -> Solved:
    case = parse_case(changed(keys, changes))
    return Solved(resolve(case).model, analyse(case).result)


def least_margin(result: Result) -> float | None:
    """The least ratio of achieved to required, among the checks that count."""
    return min((check.margin for check in result.checks if not check.advisory), default=None)


def newly_failed(before: Result, after: Result) -> set[tuple[str, str]]:
    """The part and the criterion of each check that fails now, and did not before."""
    old, new = ([c for c in r.checks if not (c.passed or c.advisory)] for r in (before, after))
    known = {(c.part, c.code, c.method) for c in old}
    return {(c.part, c.criterion) for c in new if (c.part, c.code, c.method) not in known}


def short(value: float, digits: int = 3) -> float:
    return float(f"{value:.{digits}g}")


def worded(size: float, units: UnitSystem, digits: int = 3, of: Dimension = LENGTH) -> str:
    """A size with its unit, for a sentence."""
    return f"{of.shown(size, units):.{digits}g} {of.label(units)}"
