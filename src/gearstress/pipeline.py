"""From a case to its result."""

from gearstress.analysis.outcome import Analysis
from gearstress.cases.parsing import resolve
from gearstress.cases.schema import Case
from gearstress.kinds import KINDS


def analyse(case: Case) -> Analysis:
    analysis: Analysis = KINDS[case.kind].analyse(resolve(case))
    return analysis
