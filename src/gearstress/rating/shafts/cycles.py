"""The stress cycles at one place on a shaft: within each duty, and between duties."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from gearstress.geometry.notch import Loading, section_modulus
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import Site

Effective = Callable[[Loading, float, float], float]
"""The stress that a method counts, from the nominal stress and the peak."""
_Three = tuple[float, float, float]
"""Tension, bending and torsion."""


class Swing(NamedTuple):
    amplitude: _Three
    mean: _Three
    """Only tension has a sign."""
    per_hour: float
    peak: float = 0.0
    """The greatest stress, over mean plus amplitude. A change has none of its own."""
    change: str = ""
    """For a cycle between two duties, "reversals" or "starts". Empty for one within a duty."""


class _Stresses(NamedTuple):
    """The signed stresses at the place in one duty."""

    axial: float = 0.0
    bending: complex = 0j
    shear: float = 0.0
    turns_per_hour: float = 0.0
    is_held: bool = True
    ripple: float = 0.0

    def opposes(self, other: "_Stresses") -> bool:
        is_held = self.is_held and other.is_held
        bends_back = is_held and (self.bending * other.bending.conjugate()).real < 0
        return bends_back or self.shear * other.shear < 0 or self.axial * other.axial < 0


def swings_at(service: Service, site: Site, diameter: float, effective: Effective) -> list[Swing]:
    """The stress cycle in each duty, and then in each change between duties.

    At a diameter other than the site's, the site's Kt still applies.
    """
    duties = _in_duties(service, site, diameter, effective)
    swings = [
        _in_one_duty(site, duty, factor / service.rules.application_factor)
        for duty, factor in zip(duties, service.greatest_factors, strict=True)
    ]
    if not (starts := service.starts_per_hour):
        return [*swings, *_reversals(duties, service.spectrum.life)]
    for a, b in combinations(_extremes(duties), 2):
        change = "reversals" if a.opposes(b) else "starts"
        swings.append(Swing(*_between(a, b), starts, change=change))
    return swings


def _reversals(duties: Sequence[_Stresses], life: float | None) -> Iterator[Swing]:
    """As many load reversals as could happen.

    Each turn is paired with one under an opposite load, starting with the widest swing.
    """
    extremes = [(a, b) for a, b in combinations(_extremes(duties), 2) if a.opposes(b)]
    if not extremes:
        return
    left: dict[_Stresses, float] = {}
    for duty in duties:
        left[duty] = left.get(duty, 0.0) + (duty.turns_per_hour or math.inf)

    def paired(a: _Stresses, b: _Stresses) -> Swing:
        turns = min(left[a], left[b])
        if turns == math.inf:  # both are held, and a count of 0 asks for an unlimited life
            return Swing(*_between(a, b), 0.0, change="reversals")
        left[a], left[b] = left[a] - turns, left[b] - turns
        once = 1 / life if life else 0.0  # it can still happen when its turns are used up
        return Swing(*_between(a, b), turns or once, change="reversals")

    widest, *narrower = sorted(extremes, key=lambda pair: -_von_mises(*_between(*pair)[0]))
    yield paired(*widest)
    by_size = sorted(left, key=lambda duty: -_von_mises(duty.axial, duty.bending, duty.shear))
    for a in by_size:
        for b in by_size:
            if not 0 < left[a] < math.inf:
                break
            if left[b] and a.opposes(b):
                yield paired(a, b)
    # These come last, or a light extreme would use up turns that a heavy duty should get.
    for a, b in narrower:
        yield paired(a, b)


def _von_mises(axial: float, bending: complex, shear: float) -> float:
    return math.hypot(abs(axial) + abs(bending), math.sqrt(3) * shear)


def _in_duties(
    service: Service, site: Site, diameter: float, effective: Effective
) -> list[_Stresses]:
    """The effective stresses in each duty. Shear can make the real peak higher than Kt says."""
    stresses = []
    for index, duty in enumerate(service.spectrum.levels):
        real, signed = site.real_peaks[index] if site.real_peaks else {}, []
        nominals = site.nominal(index)
        for (name, nominal), sense in zip(nominals.items(), site.senses[index], strict=True):
            peak = max(site.kt[name].used * nominal, real.get(name, 0.0), nominal)
            size = effective(name, nominal, peak) * service.rules.application_factor
            if diameter != site.diameter:
                modulus = section_modulus(name, site.diameter, site.bore)
                size *= modulus / section_modulus(name, diameter, site.bore)
            signed.append(size * (sense or (name == "bending")))
        axial, bending, shear = signed
        running = duty.turns_per_hour, duty.speed == 0, duty.ripple
        stresses.append(_Stresses(axial.real, bending, shear.real, *running))
    return stresses


def _in_one_duty(site: Site, duty: _Stresses, peak: float) -> Swing:
    """Unless the site says otherwise, bending reverses each turn, and the rest is steady."""
    bending, shear = abs(duty.bending), abs(duty.shear)
    axial_share = site.swings.get("tension", 0.0)
    bending_share = site.swings.get("bending", 0.0 if duty.is_held else 1.0)
    twist = site.swings.get("torsion")
    twists = (duty.ripple, 1.0) if twist is None else (twist, 1 - twist)
    amplitude = abs(duty.axial) * axial_share, bending * bending_share, shear * twists[0]
    mean = duty.axial * (1 - axial_share), bending * (1 - bending_share), shear * twists[1]
    return Swing(amplitude, mean, duty.turns_per_hour, peak)


def _extremes(duties: Sequence[_Stresses]) -> list[_Stresses]:
    """The duties between which the widest swing must lie, and no load at all."""
    rows = [(s.axial, s.shear, s.bending.real, s.bending.imag, abs(s.bending)) for s in duties]
    sizes = np.array(rows)
    picks = np.column_stack([sizes.argmin(axis=0), sizes.argmax(axis=0)]).ravel()
    return [*dict.fromkeys(duties[index] for index in picks), _Stresses()]


def _between(a: _Stresses, b: _Stresses) -> tuple[_Three, _Three]:
    first, second = a.bending, b.bending
    if not (a.is_held and b.is_held):  # a turning shaft meets either moment from both sides
        first, second = abs(first), -abs(second)
    high = max(duty.shear + duty.ripple * abs(duty.shear) for duty in (a, b))
    low = min(duty.shear - duty.ripple * abs(duty.shear) for duty in (a, b))
    amplitude = abs(a.axial - b.axial) / 2, abs(first - second) / 2, (high - low) / 2
    return amplitude, ((a.axial + b.axial) / 2, abs(first + second) / 2, abs(high + low) / 2)
