"""What each kind of result says."""

from collections.abc import Callable
from typing import Any

from gearstress.cases.units import UnitSystem
from gearstress.records.common import Result
from gearstress.report.document import Document
from gearstress.report.gear_pair import document as gear_pair
from gearstress.report.gearbox import document as gearbox
from gearstress.report.planetary import document as planetary
from gearstress.report.shaft import document as shaft
from gearstress.report.shaft_notch import document as shaft_notch

DOCUMENTS: dict[str, Callable[[Any, UnitSystem], Document]] = {
    "gear_pair": gear_pair.describe,
    "shaft_notch": shaft_notch.describe,
    "planetary": planetary.describe,
    "shaft": shaft.describe,
    "gearbox": gearbox.describe,
}


def describe(result: Result, units: UnitSystem) -> Document:
    return DOCUMENTS[result.kind](result, units)
