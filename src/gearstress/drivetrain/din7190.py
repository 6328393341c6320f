"""A cylindrical press fit, by DIN 7190-1:2017. Units: mm, MPa, kg/m^3 and rpm."""

import math
from dataclasses import dataclass
from typing import NamedTuple

MOST_PLASTIC_SHARE, FULLY_PLASTIC_SAFETY = 0.3, 1.25


class Ring(NamedTuple):
    inner: float
    outer: float
    """`inner` and `outer` are diameters."""
    modulus: float
    poisson_ratio: float
    density: float = 7850.0

    @property
    def ratio(self) -> float:
        return self.inner / self.outer

    @property
    def hoop_factor(self) -> float:
        """Lame's hoop stress at the joint, over the pressure."""
        return (1 + self.ratio**2) / (1 - self.ratio**2)

    def elastic_pressure(self, yield_strength: float) -> float:
        """The pressure that first yields its bore, by the standard's modified shear stress."""
        return yield_strength / math.sqrt(3) * (1 - self.ratio**2 if self.inner else 2)

    def growth(self, diameter: float, speed: float) -> float:
        """How much its inner or outer diameter grows when it spins freely."""
        other, nu = self.inner + self.outer - diameter, self.poisson_ratio
        inertia = self.density * 1e-12 * (speed * math.pi / 30) ** 2 / (16 * self.modulus)
        return inertia * diameter * ((3 + nu) * other**2 + (1 - nu) * diameter**2)


def smoothing(roughness: float) -> float:
    """The interference lost in joining: 0.4 of the sum of both surfaces' Rz."""
    return 0.8 * roughness


@dataclass(frozen=True)
class PressFit:
    shaft: Ring
    hub: Ring

    def pressure(self, interference: float, speed: float = 0.0) -> float:
        """The elastic pressure, from what is left of the interference after smoothing."""
        shaft, hub, diameter = self.shaft, self.hub, self.hub.inner
        lost = hub.growth(diameter, speed) - shaft.growth(diameter, speed)
        compliance = (shaft.hoop_factor - shaft.poisson_ratio) / shaft.modulus
        compliance += (hub.hoop_factor + hub.poisson_ratio) / hub.modulus
        return max(interference - max(lost, 0.0), 0.0) / diameter / compliance

    @property
    def may_yield(self) -> bool:
        """The standard's plastic theory is for a solid shaft as stiff as its hub."""
        return not self.shaft.inner and abs(self.hub.modulus / self.shaft.modulus - 1) < 0.05

    def plastic_diameter(self, interference: float, yield_strength: float) -> float:
        """The diameter of the yielded zone over the bore's. It ends at the hub's outside."""
        strain = max(interference, 0.0) / self.hub.inner
        ratio = math.sqrt(math.sqrt(3) / 2 * self.hub.modulus * strain / yield_strength)
        return min(max(ratio, 1.0), 1 / self.hub.ratio)

    def plastic_pressure(self, plastic_diameter: float, yield_strength: float) -> float:
        rest = 1 + 2 * math.log(plastic_diameter) - (self.hub.ratio * plastic_diameter) ** 2
        return yield_strength / math.sqrt(3) * min(rest, 2.0)

    def plastic_share(self, plastic_diameter: float) -> float:
        """The share of the hub's section that has yielded."""
        return (plastic_diameter**2 - 1) * self.hub.ratio**2 / (1 - self.hub.ratio**2)
