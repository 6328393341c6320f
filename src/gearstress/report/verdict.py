"""A result's checks and working as rows of text, for the terminal and the page."""

from collections.abc import Hashable
from itertools import groupby

from gearstress.model.findings import GREATEST_SAFETY
from gearstress.model.modes import Mode
from gearstress.records.common import Check
from gearstress.report.document import UNLIMITED_HOURS, number, safety, shown
from gearstress.results.common import Result
from gearstress.rounding import down
from gearstress.units import BY_UNIT, TIME, UnitSystem

HEADER = ("Part", "Criterion", "Achieved", "Required", "")


def ranked(result: Result) -> list[Check]:
    """Worst first, with those that are only advice after those that count."""
    return sorted(result.checks, key=lambda check: (check.advisory, check.margin))


def alike(checks: list[Check]) -> list[list[Check]]:
    """In groups that differ only in the part, as far as three digits show."""
    groups: dict[Hashable, list[Check]] = {}
    for check in checks:
        # A plain no has a reason of its own for each part.
        value = _figures(check) if check.value else check.part
        groups.setdefault((check.criterion, check.advisory, check.passed, value), []).append(check)
    return list(groups.values())


def as_one(like: list[Check]) -> Check:
    return like[0].model_copy(update={"part": "; ".join(check.part for check in like)})


def merged(result: Result) -> list[Check]:
    """Ranked, with like parts on one line."""
    return [as_one(like) for like in alike(ranked(result))]


def headline(result: Result) -> str:
    counted = [check for check in ranked(result) if not check.advisory]
    missing = f". Not rated: {', '.join(result.unrated)}" if result.unrated else ""
    if not counted:
        return f"Incomplete{missing}"
    failed, advised = sum(not check.passed for check in counted), len(result.checks) - len(counted)
    outcome = "Fails" if failed else "Incomplete, but passes" if missing else "Passes"
    advice = f", with {advised} more as advice" if advised else ""
    weakest = f"{counted[0].part} ({counted[0].criterion})"
    if len(counted) == 1:
        return f"{outcome} its one check{advice}: {weakest}{missing}"
    share = f"{failed} of " if failed else "" if missing else "all "
    return f"{outcome} {share}{len(counted)} checks{advice}. Weakest: {weakest}{missing}"


def cells(check: Check) -> list[str]:
    outcome = ("ok", "low (advice)") if check.advisory else ("ok", "FAILS")
    return [check.part, check.criterion, *_figures(check), outcome[not check.passed]]


def is_numeric(check: Check) -> bool:
    """False for a plain yes or no, and for a life or a safety factor too great to mean anything."""
    is_huge = _is_unlimited(check) or (not check.unit and check.value >= GREATEST_SAFETY)
    return not (is_huge or check.value < 0 or (check.value, check.required) == (0, 1))


def _is_unlimited(check: Check) -> bool:
    return check.mode == Mode.BEARING_LIFE and check.value > max(UNLIMITED_HOURS, check.required)


def _figures(check: Check) -> tuple[str, str]:
    if (check.value, check.required) == (0, 1):
        return "no", "yes"

    def figure(value: float) -> str:
        return f"{number(float(f'{value:.3g}'), 3)} {check.unit}".rstrip()

    required = figure(check.required)
    if _is_unlimited(check):
        return "unlimited", required
    if not check.unit and isinstance(words := safety(check.value), str):
        return words, required
    is_near_miss = not check.passed and figure(check.value) == required
    return figure(down(check.value, 3) if is_near_miss else check.value), required


def working(result: Result, units: UnitSystem) -> list[tuple[str, list[tuple[str, ...]]]]:
    """For each part: name, value, unit and origin."""
    return [
        (
            part,
            [
                (
                    step.name,
                    shown(step.value, BY_UNIT[step.unit], units),
                    ""
                    if BY_UNIT[step.unit] is TIME and step.value > UNLIMITED_HOURS
                    else BY_UNIT[step.unit].label(units),
                    step.origin.replace(" * ", " \N{MULTIPLICATION SIGN} "),
                )
                for step in steps
            ],
        )
        for part, steps in groupby(result.working, lambda step: step.part)
    ]
