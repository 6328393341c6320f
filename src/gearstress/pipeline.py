"""From a case to its result: build the model, analyse it, and record what was found."""

from gearstress.cases.parsing import resolve
from gearstress.cases.schema import Case
from gearstress.kinds import KINDS
from gearstress.report.recording import Solution, record
from gearstress.units import UnitSystem


def analyse(case: Case, units: UnitSystem = "si") -> Solution:
    """`units` are those of the result's sentences."""
    design = resolve(case)
    analysis = KINDS[case.kind].analyse(design.model)
    return Solution(record(design, analysis, units), analysis.files)
