"""The weakest places of a result, and what to change at each."""

import math
from typing import NamedTuple

from gearstress.cases.units import UnitSystem
from gearstress.records.common import Check, Result, nested_results
from gearstress.records.shaft import ShaftResult
from gearstress.report import verdict
from gearstress.report.document import titled
from gearstress.report.shaft.advice import advice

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
_POWER_OF_SIZE = {"bending": 3.0, "pitting": 1.5}
"""Under one torque, a gear's safety factor grows as this power of its size."""
_LIFE_EXPONENT = 3
"""A ball bearing's. A roller bearing needs a little less."""


class Weakness(NamedTuple):
    check: Check
    remedy: str


def weakest(result: Result, units: UnitSystem, count: int = 3) -> list[Weakness]:
    """The worst check of each place. Places that are equally weak share a line."""
    worst: dict[str, Check] = {}
    for check in verdict.ranked(result):
        if not check.advisory:
            worst.setdefault(check.part, check)
    return [
        Weakness(verdict.as_one(like), _remedy(like[0], result, units))
        for like in verdict.alike(list(worst.values()))[:count]
    ]


def _remedy(check: Check, result: Result, units: UnitSystem) -> str:
    kind = next((start for start in _REMEDIES if check.criterion.startswith(start)), None)
    if check.passed:
        return "Nothing." + (f" For more margin, u{_REMEDIES[kind][1:]}" if kind else "")
    if kind is None:  # a fault, whose warning has its remedy
        start = f"{check.part}: "
        said = [line.removeprefix(start) for line in result.warnings if line.startswith(start)]
        return " ".join(map(titled, said[:2])) or "See the warnings."
    if kind in ("fatigue", "yield", "shear") and (sized := _shaft_advice(check, result, units)):
        return sized
    shortfall = check.required / check.value if check.value > 0 else math.inf
    if shortfall < 1e6 and kind == "bearing life":
        return f"Use a bearing with {_more(shortfall, _LIFE_EXPONENT)} more dynamic rating."
    if shortfall < 100 and kind in _POWER_OF_SIZE and "Buckingham" not in check.criterion:
        more = _more(shortfall, _POWER_OF_SIZE[kind])
        return f"{_REMEDIES[kind]} By size alone, start from {more} more module and face."
    return _REMEDIES[kind]


def _more(shortfall: float, power: float) -> str:
    return f"{math.ceil(100 * (shortfall ** (1 / power) - 1))} %"


def _shaft_advice(check: Check, result: Result, units: UnitSystem) -> str:
    for shaft in (result, *nested_results(result)):
        own = "" if shaft is result else f"{shaft.name}: "
        if isinstance(shaft, ShaftResult) and check.part.startswith(own):
            start = f"{titled(check.part.removeprefix(own))}: "
            for line in advice(shaft, units, only_needs=True):
                if line.startswith(start) and "It needs" in line:
                    return titled(line.removeprefix(start))
    return ""
