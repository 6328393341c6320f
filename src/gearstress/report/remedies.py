"""The weakest places of a result, and what to change at each."""

import math
from collections.abc import Iterator
from typing import NamedTuple, cast

from gearstress.model.findings import Weight
from gearstress.model.modes import Method, Mode
from gearstress.records.common import Check
from gearstress.report import verdict
from gearstress.report.document import titled
from gearstress.report.shaft.advice import size_needed
from gearstress.report.wording import Writer, entry_of
from gearstress.results.common import Result, nested_results
from gearstress.results.gear_pair import GearPairResult
from gearstress.results.shaft import ShaftResult
from gearstress.results.shaft_notch import ShaftNotchResult
from gearstress.rounding import up
from gearstress.units import FORCE, UnitSystem

_POWER_OF_SIZE = {
    Mode.BENDING: 3.0, Mode.ROOT_OVERLOAD: 3.0, Mode.PITTING: 1.5, Mode.FLANK_OVERLOAD: 1.5
}  # fmt: skip
"""Under one torque, a gear's safety factor grows as this power of its size."""
_THIN_RIM, _UNEVEN_LOAD = 1.15, 2.0
"""From these values of KB and KH, the cause is worth mending before the size."""
_OF_SECTIONS = ("fatigue", "fatigue_by_criterion", "yield", "yield_by_standard", "shear")
_SECOND_OPINIONS = ("gear.second_opinion", "place.second_opinion")


class Weakness(NamedTuple):
    check: Check
    remedy: str


def weakest(result: Result, units: UnitSystem) -> list[Weakness]:
    """The worst check of three places, and of any more that fail.

    In a gearbox, a mesh is one place. Places that are equally weak share a line.
    """
    worst: dict[str, Check] = {}
    for check in verdict.ranked(result):
        if not check.advisory:
            pairs = _pairs_with(check.part, result) if result.kind == "gearbox" else []
            worst.setdefault(pairs[0].parts[0].name if pairs else check.part, check)
    return [
        Weakness(verdict.as_one(like), _remedy(like[0], result, units))
        for rank, like in enumerate(verdict.alike(list(worst.values())))
        if rank < 3 or not like[0].passed
    ]


def caveats(result: Result) -> list[str]:
    """The warnings that a verdict with no failure must not be read without."""
    findings = () if result.passed is False else result.findings
    lines = (f.text for f in findings if f.kind == Weight.UNRATED or f.code in _SECOND_OPINIONS)
    return list(dict.fromkeys(lines))


def _pairs_with(part: str, result: Result) -> list[GearPairResult]:
    if isinstance(result, GearPairResult):
        return [result] if any(part == inside.name for inside in result.parts) else []
    return [pair for inner in nested_results(result) for pair in _pairs_with(part, inner)]


def _remedy(check: Check, result: Result, units: UnitSystem) -> str:
    for finding in result.findings:
        if (finding.code, finding.part) == (check.code, check.part):  # a fault
            return finding.text
    if not check.code:  # stored before checks had one
        return "It passes." if check.passed else "See the warnings."
    usual = Writer({}, units, check.part, check.method, {}).write(entry_of(check.code)["remedy"])
    if check.passed:
        return f"It passes. For more margin, {usual}"
    if check.mode in _POWER_OF_SIZE and (pairs := _pairs_with(check.part, result)):
        return _cause(check, pairs) or titled(usual) + _scaled(result, pairs[0])
    for shaft, name in _on_shafts(check, result):
        for place in (*shaft.notches, shaft.plain) if check.code in _OF_SECTIONS else ():
            if place.name == name and (needed := size_needed(shaft, place, units)):
                return needed
        for bearing in shaft.bearings if check.mode == Mode.BEARING_LIFE else ():
            if bearing.name == name and (rating := bearing.required_rating):
                least = f"{up(FORCE.shown(rating, units), 3):.0f} {FORCE.label(units)}"
                return f"Use a bearing with a dynamic rating of at least {least}."
    if isinstance(result, ShaftNotchResult) and check.code in _OF_SECTIONS:
        margin = min(other.margin for other in result.checks if not other.advisory)
        if margin > 1e-3:  # stress in bending and torsion falls as the cube of the size
            more = math.ceil(100 * (margin ** (-1 / 3) - 1))
            return f"{titled(usual)} By size alone, start from {more} % more in every dimension."
    return titled(usual)


def _cause(check: Check, pairs: list[GearPairResult]) -> str:
    """Where one factor does the harm, more size is the wrong remedy."""
    gears = (gear for pair in pairs for gear in (pair.pinion, pair.gear) if gear.name == check.part)
    rim = max((gear.rating.kb for gear in gears if gear.rating), default=1)
    if rim > _THIN_RIM and check.mode in (Mode.BENDING, Mode.ROOT_OVERLOAD):
        return f"Thicken its rim, or use a smaller bore: the rim raises its stress {rim:.2g}-fold."
    by_agma = [pair.rating.kh for pair in pairs if pair.rating]
    by_iso = [pair.iso_rating.kh_beta for pair in pairs if pair.iso_rating]
    uneven = max(by_agma if check.method == Method.AGMA else by_iso, default=1)
    if uneven > _UNEVEN_LOAD and check.method != Method.LEWIS_BUCKINGHAM:
        return (
            f"Even out the load across the face, which peaks at {uneven:.2g} times its mean: by "
            "better alignment or accuracy, stiffer shafts, crowning or a narrower face."
        )
    return ""


def _scaled(result: Result, pair: GearPairResult) -> str:
    """One figure for the pair: the greatest that any of its checks needs."""
    scales = (
        max(check.margin, 1e-9) ** (-1 / _POWER_OF_SIZE[Mode(check.mode)])
        for check in result.checks
        if check.part in (pair.pinion.name, pair.gear.name) and check.mode in _POWER_OF_SIZE
        if not check.advisory and check.method != Method.LEWIS_BUCKINGHAM
    )
    more = math.ceil(100 * (max(scales, default=1) - 1))
    return f" By size alone, start from {more} % more module and face." if 0 < more < 400 else ""


def _on_shafts(check: Check, result: Result) -> Iterator[tuple[ShaftResult, str]]:
    """The shaft that the check's part is on, with the part's name there."""
    for shaft in (result, *nested_results(result)):
        for part in shaft.parts if isinstance(shaft, ShaftResult) else ():
            if check.part == (part.name if shaft is result else f"{shaft.name}: {part.name}"):
                yield cast(ShaftResult, shaft), part.name
