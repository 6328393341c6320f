"""The least fillet radius that meets the required safety factors, by FE among its neighbours."""

import math
from dataclasses import replace
from functools import cache

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.seats import seats_of
from gearstress.cases.shaft.sites import Site
from gearstress.cases.shaft.strength import Assessor
from gearstress.errors import InputError
from gearstress.fem.shaft import solve_shaft
from gearstress.geometry.notch import Loading

SMALLEST, LARGEST = 0.004, 0.5
"""In diameters."""
_CLOSE_ENOUGH = 1.03
_SPARE = 1.005
"""For the coarser model, and for the peak's moving along the shaft."""


def least_radius(design: ShaftDesign, site: Site) -> float | None:
    """None if no radius that fits will do. Kt is scaled as it changes on the nearby sections."""
    feature, own = site.feature, site.radius
    if not (feature and own) or any(kt.used != kt.fe for kt in site.kt.values()):
        return None
    near = design.shaft.around(feature)

    @cache
    def kt(radius: float) -> dict[Loading, float]:
        solved = solve_shaft.__wrapped__(
            near.with_radius(feature.cut, radius), (), design.material.poisson_ratio, 0.02
        )
        stress = next(one for one in solved.features if one.feature.cut.key == feature.cut.key)
        return {name: peak.value for name, peak in stress.kt.items()}

    def excess(radius: float) -> float:
        change = {name: value / kt(own)[name] for name, value in kt(radius).items()}
        varied = replace(
            site,
            radius=radius,
            kt={
                name: one.model_copy(update={"used": one.used * change[name]})
                for name, one in site.kt.items()
            },
            real_peaks=[
                {name: peak * change[name] for name, peak in real.items()}
                for real in site.real_peaks
            ],
        )
        return math.log(Assessor(design, varied).margin() / _SPARE)

    low, high = min(SMALLEST * site.diameter, own), own
    if 1 <= (margin := Assessor(design, site).margin()) < _SPARE:
        return own
    if margin < 1:
        low, high = own, _largest_fitting(design, site)
        if excess(high) < 0:
            return None
    elif excess(low) >= 0:
        return low
    while high > low * _CLOSE_ENOUGH:  # false position, stepping past the root to close in on it
        share = excess(low) / (excess(low) - excess(high))
        guess = min(max(low * (high / low) ** share, low * 1.025), high / 1.025)
        low, high = (low, guess) if excess(guess) >= 0 else (guess, high)
    return high


def _largest_fitting(design: ShaftDesign, site: Site) -> float:
    radius = LARGEST * site.diameter
    while site.feature and site.radius and radius > site.radius:
        try:
            varied = design.shaft.with_radius(site.feature.cut, 1.01 * radius)
            varied.outline()
            list(seats_of(design.given, varied, design.material))  # it must stay clear of these
        except InputError:
            radius *= 0.8
        else:
            return radius
    return site.radius or radius
