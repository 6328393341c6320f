"""What each kind of result says."""

from collections.abc import Callable
from typing import Any

from gearstress.cases.units import UnitSystem
from gearstress.records.common import Result
from gearstress.report.document import Document


def _describer_of(kind: str) -> Callable[[Any, UnitSystem], Document]:
    """Imported on first use, as the recipes are."""
    match kind:
        case "gear_pair":
            from gearstress.report.gear_pair.document import describe as gear_pair

            return gear_pair
        case "shaft_notch":
            from gearstress.report.shaft_notch.document import describe as shaft_notch

            return shaft_notch
        case "planetary":
            from gearstress.report.planetary.document import describe as planetary

            return planetary
        case "shaft":
            from gearstress.report.shaft.document import describe as shaft

            return shaft
        case "gearbox":
            from gearstress.report.gearbox.document import describe as gearbox

            return gearbox
    raise KeyError(kind)


def describe(result: Result, units: UnitSystem) -> Document:
    return _describer_of(result.kind)(result, units)
