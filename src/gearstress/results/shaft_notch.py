"""The result of a shaft notch."""

from typing import Literal

from gearstress.cases.shaft_notch.schema import ShaftNotchCase
from gearstress.records.shaft import Din743, Fatigue
from gearstress.records.shaft_notch import NominalStress, PeakStress, StressConcentrations
from gearstress.results.common import Result


class ShaftNotchResult(Result):
    kind: Literal["shaft_notch"] = "shaft_notch"
    inputs: ShaftNotchCase
    kt: StressConcentrations
    nominal_stress: NominalStress | None
    peak_stress: PeakStress | None
    fatigue: Fatigue | None = None
    din743: Din743 | None = None
