"""Each kind of result has a package here with `document.describe` and `scene.draw`."""

from importlib import import_module
from typing import TYPE_CHECKING

from gearstress.cases.result import Result, nested_results
from gearstress.cases.units import UnitSystem
from gearstress.report.document import Document

if TYPE_CHECKING:
    from gearstress.report.stage import Stage


def describe(result: Result, units: UnitSystem) -> Document:
    module = import_module(f"gearstress.report.{result.kind}.document")
    document: Document = module.describe(result, units)
    return document


def draw(stage: "Stage", result: Result, field: str) -> None:
    for part in nested_results(result):
        if field in part.pictures:
            return draw(stage, part, field)
    import_module(f"gearstress.report.{result.kind}.scene").draw(stage, result, field)
    return None
