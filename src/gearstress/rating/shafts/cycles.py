"""The stress cycles at one place on a shaft: within each duty, and between duties."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.drivetrain import fatigue
from gearstress.drivetrain.fatigue import Cycling, cycling
from gearstress.geometry.notch import LOADINGS, Loading, section_modulus
from gearstress.rating.shafts.site import Site


class Stresses(NamedTuple):
    """In one duty, with their signs and their notch factors."""

    axial: float = 0.0
    bending: complex = 0j
    shear: float = 0.0
    turns_per_hour: float = 0.0
    is_held: bool = True

    def opposes(self, other: "Stresses") -> bool:
        bends_back = (
            self.is_held and other.is_held and (self.bending * other.bending.conjugate()).real < 0
        )
        return bends_back or self.shear * other.shear < 0 or self.axial * other.axial < 0


class Cycles(NamedTuple):
    stresses: list[Cycling]
    """In each duty, and last in any change between them."""
    change: str = ""
    """What that change is: reversals or starts."""


def cycles_at(design: ShaftDesign, site: Site, diameter: float | None = None) -> Cycles:
    """As it is, or scaled to another diameter with the same Kt."""
    given, life, at_hole = design.fatigue, design.given.life, site.form == "cross hole"
    duties = _in_duties(design, site, diameter or site.diameter)
    stresses = [_in_one_duty(one, given.torque_ripple, at_hole) for one in duties]
    starts_per_hour = given.starts / life if given.starts and life else None
    changes = []
    for a, b in combinations(_extremes(duties), 2) if len(duties) > 1 or starts_per_hour else ():
        # Without a count of starts only a reversal counts, and as often as it could happen.
        if starts_per_hour or a.opposes(b):
            rarer = min(filter(None, (a.turns_per_hour, b.turns_per_hour)), default=0.0)
            swing = cycling(*_swing(a, b, given.torque_ripple), starts_per_hour or rarer, at_hole)
            changes.append((swing, "reversals" if a.opposes(b) else "starts"))
    if not changes:
        return Cycles(stresses)
    swing, name = max(changes, key=lambda one: one[0].amplitude + one[0].mean / 3)
    return Cycles([*stresses, swing._replace(greatest=0.0)], name)  # the duties hold its extremes


def sensitivity(design: ShaftDesign, radius: float | None, loading: Loading) -> float:
    """Neuber's constant is known for steel alone."""
    ultimate = design.material.ultimate_strength
    if not (radius and ultimate and design.material.is_steel):
        return 1.0
    return fatigue.notch_sensitivity(ultimate, radius, loading == "torsion")


def _in_duties(design: ShaftDesign, site: Site, diameter: float) -> list[Stresses]:
    """Kf times the nominal stress. Shear can make the real peak higher than Kt says."""
    radius = site.radius and site.radius * max(diameter / site.diameter, 1.0)
    q = {name: sensitivity(design, radius, name) for name in LOADINGS}
    own, other = (
        {n: section_modulus(n, d, site.bore) for n in LOADINGS} for d in (site.diameter, diameter)
    )
    stresses = []
    for index, duty in enumerate(design.duties):
        real, signed = site.real_peaks[index] if site.real_peaks else {}, []
        for (name, nominal), sense in zip(
            site.nominal(index).items(), site.senses[index], strict=True
        ):
            peak = max(site.kt[name].used * nominal, real.get(name, 0.0), nominal)
            size = (nominal + q[name] * (peak - nominal)) * design.fatigue.application_factor
            signed.append(size * own[name] / other[name] * (sense or (name == "bending")))
        axial, bending, shear = signed
        stresses.append(
            Stresses(axial.real, bending, shear.real, duty.turns_per_hour, duty.is_held)
        )
    return stresses


def _in_one_duty(one: Stresses, ripple: float, at_hole: bool) -> Cycling:
    """Bending reverses each turn; thrust and torque are steady, but for the ripple."""
    bending, axial, shear = abs(one.bending), abs(one.axial), abs(one.shear)
    normal = (0.0, axial + bending) if one.is_held else (bending, axial)
    return cycling(normal, (ripple * shear, shear), one.turns_per_hour, at_hole)


def _extremes(duties: Sequence[Stresses]) -> list[Stresses]:
    """The duties between which the widest swing must lie, and no load at all."""
    sizes = np.array(
        [(s.axial, s.shear, s.bending.real, s.bending.imag, abs(s.bending)) for s in duties]
    )
    picks = np.column_stack([sizes.argmin(axis=0), sizes.argmax(axis=0)]).ravel()
    return [*dict.fromkeys(duties[index] for index in picks), Stresses()]


def _swing(
    a: Stresses, b: Stresses, ripple: float
) -> tuple[tuple[float, float], tuple[float, float]]:
    """The amplitude and mean of the normal stress, and of the shear."""
    first, second = a.bending, b.bending
    if not (a.is_held and b.is_held):  # a turning shaft meets either moment from both sides
        first, second = abs(first), -abs(second)
    normal = (
        abs(a.axial - b.axial) + abs(first - second),
        abs(a.axial + b.axial) + abs(first + second),
    )
    high, low = (
        pick(one.shear + way * ripple * abs(one.shear) for one in (a, b))
        for pick, way in ((max, 1), (min, -1))
    )
    return (normal[0] / 2, normal[1] / 2), ((high - low) / 2, abs(high + low) / 2)
