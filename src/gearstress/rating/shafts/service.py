"""What a shaft or a lone notch is made of, and how it is used."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from gearstress.cases.fatigue import FatigueInputs
from gearstress.cases.material import Material, listed_material
from gearstress.cases.material_list import MATERIALS
from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.loading import Duty
from gearstress.rating.shafts.site import Site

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

    def grown(self, site: Site, diameter: float | None) -> "Service":
        """With a site at another diameter. A thicker blank of a listed steel is weaker."""
        outside = site.notch.large_diameter if site.notch else site.diameter
        thickest, own = outside * (diameter or 0.0) / site.diameter, self.material
        if (
            thickest <= (blank := self.given.blank_diameter or self.thickest)
            or thickest <= self.thickest
        ):
            return self
        if own.name in MATERIALS and own.treatment:
            old, new = map(listed_material(own.name, own.treatment).at_size, (blank, thickest))
            keys = [
                k
                for k in ("yield_strength", "ultimate_strength")
                if getattr(old, k) == getattr(own, k)
            ]
            own = own.model_copy(update={key: getattr(new, key) for key in keys})
        given = (
            self.given.model_copy(update={"blank_diameter": thickest})
            if self.given.blank_diameter
            else self.given
        )
        return replace(self, material=own, given=given, thickest=thickest)

    def counts(self, standard: str) -> bool:
        return self.given.standard in (standard, "both")

    def greatest_factor(self, duty: Duty) -> float:
        """On a duty's loads, for shock or for the peak, which is on the nominal load."""
        peak = (self.given.peak_factor or 0.0) / max(abs(duty.scale), 1.0)
        return max(self.given.application_factor, peak)
