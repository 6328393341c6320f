"""The least fillet radius that meets the required safety factors, by FE among its neighbours."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cache

from gearstress.errors import InputError
from gearstress.fem.shaft import solve_shaft
from gearstress.geometry.notch import Loading
from gearstress.geometry.shaft import Feature
from gearstress.model.joints import Seat
from gearstress.model.shaft import LoadedShaft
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
    design: LoadedShaft, sites: Sequence[Site], even_if_sound: bool
) -> dict[int, float | None]:
    """The least radii by site index: of the worst few that fail, or else of the weakest."""
    service = Service.of(design)
    ranked = sorted((margin(service, site), index) for index, site in enumerate(sites))
    chosen = [rank for rank in ranked if rank[0] < 1][:_MOST_SIZED] or ranked[: int(even_if_sound)]
    blends = {n for n, site in enumerate(sites) if site.feature and site.feature.cut.blend}
    chosen = [rank for rank in chosen if rank[1] not in blends]
    return {index: least_radius(design, sites[index]) for _, index in chosen if is_rated(service)}


def least_radius(design: LoadedShaft, site: Site) -> float | None:
    """The least radius that is safe, or None if no radius that fits will do.

    Kt is scaled as it changes on the nearby sections.
    """
    feature, present = site.feature, site.radius
    if not (feature and present) or any(kt.used != kt.fe for kt in site.kt.values()):
        return None
    near, service = design.shaft.around(feature), Service.of(design)

    @cache
    def kt(radius: float) -> dict[Loading, float]:
        varied, poisson_ratio = near.with_radius(feature.cut, radius), design.material.poisson_ratio
        solved = solve_shaft.__wrapped__(varied, (), poisson_ratio, 0.02, design.solving.solver)
        stress = next(fe for fe in solved.features if fe.feature.cut.key == feature.cut.key)
        return {name: peak.value for name, peak in stress.kt.items()}

    def excess(radius: float) -> float:
        change = {name: value / kt(present)[name] for name, value in kt(radius).items()}
        used = {name: found.used * change[name] for name, found in site.kt.items()}
        real = [{n: peak * change[n] for n, peak in peaks.items()} for peaks in site.real_peaks]
        return math.log(margin(service, site.with_kt(used, real).with_radius(radius)) / _SPARE)

    low, high = min(SMALLEST * site.diameter, present), present
    if 1 <= (now := margin(service, site)) < _SPARE:
        return present
    if now < 1:
        low, high = present, _largest_fitting(design, site)
        if excess(high) < 0:
            return None
    elif excess(low) >= 0:
        return low
    while high > low * _CLOSE_ENOUGH:  # false position, stepping past the root to close in on it
        share = excess(low) / (excess(low) - excess(high))
        guess = min(max(low * (high / low) ** share, low * 1.025), high / 1.025)
        low, high = (low, guess) if excess(guess) >= 0 else (guess, high)
    return high


def _largest_fitting(design: LoadedShaft, site: Site) -> float:
    radius = LARGEST * site.diameter
    while site.feature and site.radius and radius > site.radius:
        with suppress(InputError):
            varied = design.shaft.with_radius(site.feature.cut, 1.01 * radius)
            varied.outline()
            if not any(_overlap(cut, seat) for cut in varied.features for seat in design.seats):
                return radius
        radius *= 0.8
    return site.radius or radius


def _overlap(feature: Feature, seat: Seat) -> bool:
    (left, right), (start, end) = feature.span, seat.span
    return feature.cut.form != "bore step" and left < end - 1e-6 and start < right - 1e-6
