"""A shaft's whole verdict, from the stresses at its sites."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.loading import applied
from gearstress.cases.units import LENGTH, MOMENT
from gearstress.rating.findings import Figure, Finding, Found, NotChecked, Unrated, of_part
from gearstress.rating.shafts import advice, asme, checks, iso281, shigley
from gearstress.rating.shafts.cycles import cycles_at
from gearstress.rating.shafts.site import Site
from gearstress.records.shaft import BearingResult, Concentrations, LoadResult, Place


class ShaftRating(NamedTuple):
    places: list[Place]
    weakest: Place
    bearings: list[BearingResult]
    critical_speed: float


def rate_shaft(
    design: ShaftDesign,
    sites: Sequence[Site],
    loads: Sequence[LoadResult],
    least_radii: Mapping[int, float | None],
) -> Found[ShaftRating]:
    """`least_radii` are for some of the sites, by their index."""
    at_places = [_rate_place(design, site, least_radii.get(n)) for n, site in enumerate(sites)]
    at_bearings = [iso281.rate(design, index) for index in range(len(design.supports))]
    places, bearings = [one.value for one in at_places], [one.value for one in at_bearings]
    masses = ((item.position, item.mass) for item in applied(design.given).values())
    critical_speed = design.beam.critical_speed(design.material.density, masses)
    stiffness = list(checks.stiffness_checks(design, bearings, loads, critical_speed))
    findings: tuple[Finding, ...] = (
        *checks.faults(design),
        *advice.warnings_of(design, places),
        *checks.strength_checks(design, places),
        *(finding for one in at_places for finding in one.findings),
        *(finding for one in at_bearings for finding in one.findings),
        *stiffness,
        *(Unrated(*one) for one in checks.unrated(design, bearings)),
        *map(NotChecked, checks.not_checked(design, bearings, stiffness)),
    )
    weakest = min(range(len(sites)), key=lambda index: shigley.margin(design, sites[index]))
    return Found(ShaftRating(places, places[weakest], bearings, critical_speed), findings)


def _rate_place(design: ShaftDesign, site: Site, least_radius: float | None) -> Found[Place]:
    stresses, most = cycles_at(design, site).stresses, shigley.GREATEST_SAFETY
    duty = int(np.argmax(shigley.harm(design, site, stresses)[: len(design.duties)]))
    loads, when = site.loads[duty], design.duties[duty].name
    d = Figure("d", site.diameter, f"in {when}" if len(design.duties) > 1 else "", LENGTH)
    moment = Figure("M", loads.moment / 1e3, "beam statics, both planes together", MOMENT)
    torque = Figure("T", loads.torque / 1e3, "beam statics", MOMENT)
    rated = (
        shigley.rate(design, site, duty, least_radius) if shigley.is_rated(design) else Found(None)
    )
    by_code = asme.rate(design, site)
    place = Place(
        name=site.name,
        form=site.form,
        position=site.position,
        diameter=d,
        radius=site.radius,
        duty=when,
        axial_force=loads.axial_force,
        moment=moment,
        torque=torque,
        kt=Concentrations.model_validate(site.kt),
        peak=site.peak(duty),
        fatigue=rated.value,
        asme=by_code.value,
        yield_safety=min(shigley.yield_safety(design, stresses), most) or None,
        buckling_safety=min(shigley.buckling_safety(design, site), most) if site.bore else None,
    )
    return Found(place, of_part(site.name, d, moment, torque, *rated.findings, *by_code.findings))
