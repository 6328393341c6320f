"""What a shaft, a pin or a lone notch is made of, and how it is used."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from gearstress.model.material import Material
from gearstress.model.shaft import FatigueRules, LoadedShaft
from gearstress.model.spectrum import Spectrum
from gearstress.rating.shafts.site import Site


@dataclass(frozen=True)
class Service:
    material: Material
    rules: FatigueRules
    thickest: float
    spectrum: Spectrum
    length: float = 1e9

    @classmethod
    def of(cls, design: LoadedShaft) -> "Service":
        shaft = design.shaft
        return cls(design.material, design.rules, shaft.thickest, design.spectrum, shaft.ends[1])

    def grown(self, site: Site, diameter: float | None) -> "Service":
        """The service with a site at another diameter. A thicker listed steel is weaker."""
        outside = site.notch.large_diameter if site.notch else site.diameter
        thickest = outside * (diameter or 0.0) / site.diameter
        material, rules = self.material, self.rules
        blank = rules.blank_diameter or self.thickest
        if thickest <= max(blank, self.thickest):
            return self
        if material.listed and material.treatment:
            old, new = map(material.listed.at_size, (blank, thickest))
            keys = ("yield_strength", "ultimate_strength")
            weaker = {k: getattr(new, k) for k in keys if getattr(old, k) == getattr(material, k)}
            material = replace(material, **weaker)
        rules = replace(rules, blank_diameter=thickest) if rules.blank_diameter else rules
        return replace(self, material=material, rules=rules, thickest=thickest)

    def counts(self, standard: str) -> bool:
        return self.rules.standard in (standard, "both")

    @property
    def starts_per_hour(self) -> float | None:
        """None unless the case counts its starts, and has a life to spread them over."""
        starts, life = self.rules.starts, self.spectrum.life
        return starts / life if starts and life else None

    @property
    def greatest_factors(self) -> Sequence[float]:
        """For each level, the factor on its loads: for shock or for the peak, whichever is more."""
        rules = self.rules
        return _greatest_factors(self.spectrum, rules.peak_factor, rules.application_factor)


@lru_cache(maxsize=8)
def _greatest_factors(spectrum: Spectrum, peak: float | None, shock: float) -> list[float]:
    return [max(factor, shock) for factor in spectrum.peak_factors(peak).tolist()]
