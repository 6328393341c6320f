"""The recipe for each kind of case."""

from collections.abc import Callable
from typing import Any

from gearstress.analysis.outcome import Analysis
from gearstress.cases.kinds import resolve
from gearstress.cases.schema import Case


def recipe_of(kind: str) -> Callable[[Any], Analysis]:
    """Imported on first use, as its kind of case is."""
    match kind:
        case "gear_pair":
            from gearstress.analysis.gear_pair.recipe import analyse as gear_pair

            return gear_pair
        case "shaft_notch":
            from gearstress.analysis.shaft_notch.recipe import analyse as shaft_notch

            return shaft_notch
        case "planetary":
            from gearstress.analysis.planetary import analyse as planetary

            return planetary
        case "shaft":
            from gearstress.analysis.shaft.recipe import analyse as shaft

            return shaft
        case "gearbox":
            from gearstress.analysis.gearbox.recipe import analyse as gearbox

            return gearbox
    raise KeyError(kind)


def analyse(case: Case) -> Analysis:
    return recipe_of(case.kind)(resolve(case))
