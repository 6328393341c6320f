"""The recipe for each kind of case."""

from collections.abc import Callable
from typing import Any

from gearstress.analysis import planetary
from gearstress.analysis.gear_pair import recipe as gear_pair
from gearstress.analysis.gearbox import recipe as gearbox
from gearstress.analysis.outcome import Analysis
from gearstress.analysis.shaft import recipe as shaft
from gearstress.analysis.shaft_notch import recipe as shaft_notch
from gearstress.cases.kinds import resolve
from gearstress.cases.schema import Case

RECIPES: dict[str, Callable[[Any], Analysis]] = {
    "gear_pair": gear_pair.analyse,
    "shaft_notch": shaft_notch.analyse,
    "planetary": planetary.analyse,
    "shaft": shaft.analyse,
    "gearbox": gearbox.analyse,
}


def analyse(case: Case) -> Analysis:
    return RECIPES[case.kind](resolve(case))
