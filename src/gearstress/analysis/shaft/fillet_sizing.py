"""The least fillet radius that meets the required safety factors, by FE among its neighbours."""

import math
from collections.abc import Sequence
from functools import cache

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.seats import seats_of
from gearstress.errors import InputError
from gearstress.fem.shaft import solve_shaft
from gearstress.geometry.notch import Loading
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.shigley import is_rated
from gearstress.rating.shafts.site import Site
from gearstress.rating.shafts.strength import margin

SMALLEST, LARGEST = 0.004, 0.5
"""In diameters."""
_CLOSE_ENOUGH = 1.03
_MOST_SIZED = 3
_SPARE = 1.005
"""For the coarser model, and for the peak's moving along the shaft."""


def least_radii(
    design: ShaftDesign, sites: Sequence[Site], even_if_sound: bool
) -> dict[int, float | None]:
    """By index: of the worst few sites that fail, or else of the weakest."""
    service = Service.of(design)
    ranked = sorted((margin(service, site), index) for index, site in enumerate(sites))
    chosen = [one for one in ranked if one[0] < 1][:_MOST_SIZED] or ranked[: int(even_if_sound)]
    blends = {n for n, site in enumerate(sites) if site.feature and site.feature.cut.blend}
    chosen = [one for one in chosen if one[1] not in blends]
    return {index: least_radius(design, sites[index]) for _, index in chosen if is_rated(service)}


def least_radius(design: ShaftDesign, site: Site) -> float | None:
    """None if no radius that fits will do. Kt is scaled as it changes on the nearby sections."""
    feature, own = site.feature, site.radius
    if not (feature and own) or any(kt.used != kt.fe for kt in site.kt.values()):
        return None
    near, service = design.shaft.around(feature), Service.of(design)

    @cache
    def kt(radius: float) -> dict[Loading, float]:
        varied, poisson_ratio = near.with_radius(feature.cut, radius), design.material.poisson_ratio
        solved = solve_shaft.__wrapped__(varied, (), poisson_ratio, 0.02, design.given.solver)
        stress = next(one for one in solved.features if one.feature.cut.key == feature.cut.key)
        return {name: peak.value for name, peak in stress.kt.items()}

    def excess(radius: float) -> float:
        change = {name: value / kt(own)[name] for name, value in kt(radius).items()}
        used = {name: one.used * change[name] for name, one in site.kt.items()}
        real = [
            {name: peak * change[name] for name, peak in one.items()} for one in site.real_peaks
        ]
        return math.log(margin(service, site.with_kt(used, real).with_radius(radius)) / _SPARE)

    low, high = min(SMALLEST * site.diameter, own), own
    if 1 <= (now := margin(service, site)) < _SPARE:
        return own
    if now < 1:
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
