"""A place on a shaft that may break, as the numbers by which it is rated."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from gearstress.drivetrain.beam import Internal, Sense
from gearstress.geometry.notch import LOADINGS, Loading, Notch, section_modulus
from gearstress.geometry.shaft import Feature
from gearstress.model.joints import Joint, OwnKt
from gearstress.model.parts import PartId
from gearstress.records.shaft import Concentration, ShaftPeak
from gearstress.validation import peterson_solid

ByLoading = Mapping[Loading, float]
HUBS = ("press fit", "spline")
"""Forms that have only a tested notch factor, and no Kt."""


@dataclass(frozen=True)
class Site:
    id: PartId
    form: str
    position: float
    diameter: float
    bore: float
    radius: float | None
    loads: Sequence[Internal]
    senses: Sequence[Sense]
    """`loads` and `senses` have an entry for each level of the spectrum."""
    kt: Mapping[Loading, Concentration]
    real_peaks: Sequence[ByLoading] = ()
    """At each level: FE's peak stress under the real loads, where the Kt in use is FE's."""
    peaks: Sequence[Mapping[str, float | None]] = ()
    feature: Feature | None = None
    notch: Notch | None = None
    """The notch in the terms of the handbooks, if they cover such a shape."""
    gradients: ByLoading = field(default_factory=dict)
    """FE's relative stress gradient, per mm."""
    own_kt: OwnKt = field(default_factory=OwnKt)
    joint: Joint | None = None
    swings: Mapping[Loading, float] = field(default_factory=dict)
    """Where it is given: the amplitude's share of the load, which is then mean plus amplitude."""

    def nominal(self, duty: int, diameter: float | None = None) -> dict[Loading, float]:
        section = diameter or self.diameter, self.bore
        loads = zip(LOADINGS, self.loads[duty], strict=True)
        return {name: load / section_modulus(name, *section) for name, load in loads}

    def with_kt(self, used: ByLoading, real_peaks: Sequence[ByLoading] = ()) -> "Site":
        kt = {n: Concentration(fe=self.kt[n].fe and value, used=value) for n, value in used.items()}
        return replace(self, kt=kt, real_peaks=real_peaks)

    def scaled(self, factor: float) -> "Site":
        """The same shape scaled by this factor, to find its notch factor at another size."""
        diameter, radius = self.diameter * factor, self.radius and self.radius * factor
        notch = self.notch and self.notch.scaled(factor)
        gradients = {name: gradient / factor for name, gradient in self.gradients.items()}
        return replace(self, diameter=diameter, radius=radius, notch=notch, gradients=gradients)

    def of_blend(self) -> "Site":
        """A blend's stress is nearly even, so its gentlest part governs. No handbook has it."""
        if not (self.notch and self.notch.blend):
            return self
        return replace(self, radius=self.notch.gentlest_radius, notch=None, gradients={})

    def with_radius(self, radius: float) -> "Site":
        before = self.radius or radius
        gradients = {name: gradient * before / radius for name, gradient in self.gradients.items()}
        notch = self.notch and replace(self.notch, radius=radius)
        return replace(self, radius=radius, notch=notch, gradients=gradients)

    def peak(self, duty: int) -> ShaftPeak:
        nominal = self.nominal(duty)
        fitted = {name: self.kt[name].peterson for name in LOADINGS if nominal[name] > 1e-9}
        if self.form == "keyseat" and "tension" in fitted:
            fitted["tension"] = self.kt["bending"].peterson
        return ShaftPeak(
            nominal=von_mises(nominal),
            peterson=by_hand(fitted, nominal, self.form) if all(fitted.values()) else None,
            **self.peaks[duty] if self.peaks else {},
        )


def von_mises(stress: ByLoading) -> float:
    normal = abs(stress["tension"]) + abs(stress["bending"])
    return math.hypot(normal, math.sqrt(3) * stress["torsion"])


def by_hand(kt: Mapping[Loading, float | None], nominal: ByLoading, form: str) -> float:
    """Von Mises stress from each nominal stress times its Kt, as if the peaks lay at one point."""
    peaks = {name: (kt.get(name) or 0.0) * nominal[name] for name in LOADINGS}
    peaks["torsion"] *= peterson_solid.HOLE_EDGE if form == "cross hole" else 1
    return von_mises(peaks)
