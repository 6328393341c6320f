"""What a shaft or a lone notch is made of, and how it is used."""

from collections.abc import Sequence
from dataclasses import dataclass

from gearstress.cases.fatigue import FatigueInputs
from gearstress.cases.material import Material
from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.loading import Duty

GREATEST_SAFETY = 1000.0
"""What an unloaded place gets."""


@dataclass(frozen=True)
class Service:
    material: Material
    given: FatigueInputs
    thickest: float
    duties: Sequence[Duty] = (Duty("load", 1.0, None, {}),)
    life: float | None = None
    length: float = 1e9

    @classmethod
    def of(cls, design: ShaftDesign) -> "Service":
        shaft, life = design.shaft, design.given.life
        return cls(
            design.material, design.fatigue, shaft.thickest, design.duties, life, shaft.ends[1]
        )

    def counts(self, standard: str) -> bool:
        return self.given.standard in (standard, "both")

    def greatest_factor(self, duty: Duty) -> float:
        """On a duty's loads, for shock or for the peak, which is on the nominal load."""
        peak = (self.given.peak_factor or 0.0) / max(abs(duty.scale), 1.0)
        return max(self.given.application_factor, peak)
