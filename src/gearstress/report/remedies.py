"""The weakest places of a result, and what to change at each."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from gearstress.records.common import Check
from gearstress.report import verdict
from gearstress.report.document import titled
from gearstress.report.shaft.advice import advice
from gearstress.results.common import Result, nested_results
from gearstress.results.gear_pair import GearPairResult
from gearstress.results.shaft import ShaftResult
from gearstress.results.shaft_notch import ShaftNotchResult
from gearstress.rounding import up
from gearstress.units import FORCE, UnitSystem

_ROOT = "Use a larger module, a wider face, a positive shift or a stronger material."
_FLANK = "Use harder flanks, larger diameters or a wider face."
_SECTION = "Use a larger diameter or radius there, or a stronger material."
_STIFFER = "Use a thicker shaft, or a shorter span."
_REMEDIES = {
    "bending": _ROOT,
    "static bending": _ROOT,
    "root yield": _ROOT,
    "root fracture": _ROOT,
    "pitting": _FLANK,
    "static pitting": _FLANK,
    "flank yield": _FLANK,
    "wear": "Use harder flanks, more accurate teeth or larger diameters.",
    "scuffing": "Use cooler oil, a higher FZG stage, smoother flanks or a smaller module.",
    "spokes": "Use wider, thicker or more spokes.",
    "fatigue": _SECTION,
    "yield under the hub": "Use less interference, or a stronger shaft.",
    "yield": _SECTION,
    "fracture": _SECTION,
    "shear": "Use a larger diameter there.",
    "cracking": "Use a larger diameter or radius there.",
    "wall buckling": "Use a thicker wall.",
    "bearing life": "Use a bearing with a higher dynamic rating.",
    "static rating": "Use a bearing with a higher static rating.",
    "key pressure": "Use a longer key, two keys, or a stronger key and hub.",
    "slip": "Use more interference, or a longer fit.",
    "hub": "Use less interference, or a thicker or stronger hub.",
    "slope": _STIFFER,
    "twist": _STIFFER,
    "buckling": _STIFFER,
    "critical": _STIFFER,
}
_POWER_OF_SIZE = {
    start: 3.0 if remedy == _ROOT else 1.5
    for start, remedy in _REMEDIES.items()
    if remedy in (_ROOT, _FLANK)
}
"""Under one torque, a gear's safety factor grows as this power of its size."""


_THIN_RIM, _UNEVEN_LOAD = 1.15, 2.0
"""From these values of KB and KH, the cause is worth mending before the size."""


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
            worst.setdefault(" and ".join(_gears(pairs[0])) if pairs else check.part, check)
    return [
        Weakness(verdict.as_one(like), _remedy(like[0], result, units))
        for rank, like in enumerate(verdict.alike(list(worst.values())))
        if rank < 3 or not like[0].passed
    ]


def caveats(result: Result) -> list[str]:
    """The warnings that a verdict with no failure must not be read without."""
    parts = tuple(part.partition(":")[0] for part in result.unrated)
    return [
        line
        for line in (() if result.passed is False else result.warnings)
        if "does not count here" in line or (parts and ("rated" in line or line.startswith(parts)))
    ]


def _gears(pair: GearPairResult) -> tuple[str, str]:
    return pair.pinion.name, pair.gear.name


def _pairs_with(part: str, result: Result) -> list[GearPairResult]:
    if isinstance(result, GearPairResult):
        return [result] if part in (*_gears(result), " and ".join(_gears(result))) else []
    return [pair for inner in nested_results(result) for pair in _pairs_with(part, inner)]


def _kind(check: Check) -> str:
    return next((start for start in _REMEDIES if check.criterion.startswith(start)), "")


def _remedy(check: Check, result: Result, units: UnitSystem) -> str:
    kind = _kind(check)
    if check.passed:
        return "It passes." + (f" For more margin, u{_REMEDIES[kind][1:]}" if kind else "")
    if not kind:  # a fault, whose warning has its remedy
        start = f"{check.part}: "
        said = [line.removeprefix(start) for line in result.warnings if line.startswith(start)]
        return " ".join(map(titled, said[:2])) or "See the warnings."
    if _REMEDIES[kind] in (_ROOT, _FLANK) and (pairs := _pairs_with(check.part, result)):
        return _cause(check, pairs) or _REMEDIES[kind] + _scaled(result, pairs[0])
    if kind in ("fatigue", "yield", "shear"):
        return _least_size(check, result, units) or _REMEDIES[kind]
    for shaft, place in _on_shafts(check, result) if kind == "bearing life" else ():
        for bearing in shaft.bearings:
            if bearing.name == place and (rating := bearing.required_rating):
                least = f"{up(FORCE.shown(rating, units), 3):.0f} {FORCE.label(units)}"
                return f"Use a bearing with a dynamic rating of at least {least}."
    return _REMEDIES[kind]


def _cause(check: Check, pairs: list[GearPairResult]) -> str:
    """Where one factor does the harm, more size is the wrong remedy."""
    steps = [step for pair in pairs for step in pair.working]
    rim = max((s.value for s in steps if (s.part, s.name) == (check.part, "KB")), default=1)
    if rim > _THIN_RIM and _REMEDIES[_kind(check)] == _ROOT:
        return f"Thicken its rim, or use a smaller bore: the rim raises its stress {rim:.2g}-fold."
    name = "KH" if "AGMA" in check.criterion else "KHβ"
    uneven = max((step.value for step in steps if step.name == name), default=1)
    if uneven > _UNEVEN_LOAD and "Buckingham" not in check.criterion:
        return (
            f"Even out the load across the face, which peaks at {uneven:.2g} times its mean: by "
            "better alignment or accuracy, stiffer shafts, crowning or a narrower face."
        )
    return ""


def _scaled(result: Result, pair: GearPairResult) -> str:
    """One figure for the pair: the greatest that any of its checks needs."""
    scale = max(
        (
            max(check.margin, 1e-9) ** (-1 / _POWER_OF_SIZE[_kind(check)])
            for check in result.checks
            if check.part in _gears(pair) and _kind(check) in _POWER_OF_SIZE and not check.advisory
            if "Buckingham" not in check.criterion
        ),
        default=1,
    )
    more = math.ceil(100 * (scale - 1))
    return f" By size alone, start from {more} % more module and face." if 0 < more < 400 else ""


def _on_shafts(check: Check, result: Result) -> Iterator[tuple[ShaftResult, str]]:
    """With the place's name on that shaft."""
    for shaft in (result, *nested_results(result)):
        own = "" if shaft is result else f"{shaft.name}: "
        if isinstance(shaft, ShaftResult) and check.part.startswith(own):
            yield shaft, check.part.removeprefix(own)


def _least_size(check: Check, result: Result, units: UnitSystem) -> str:
    for shaft, place in _on_shafts(check, result):
        for line in advice(shaft, units, only_needs=True):
            if line.startswith(f"{titled(place)}: ") and "It needs" in line:
                return line[line.rindex("It needs") :]
    if isinstance(result, ShaftNotchResult) and check.criterion.startswith(("fatigue", "yield")):
        margin = min(one.margin for one in result.checks if not one.advisory)
        if margin > 1e-3:  # stress in bending and torsion falls as the cube of the size
            more = math.ceil(100 * (margin ** (-1 / 3) - 1))
            return f"{_SECTION} By size alone, start from {more} % more in every dimension."
    return ""
