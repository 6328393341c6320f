"""A shaft's whole verdict, from the stresses at its sites."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.loading import applied
from gearstress.rating.findings import Figure, Finding, Found, NotChecked, Unrated, of_part
from gearstress.rating.shafts import advice, asme, checks, hubs, iso281, strength
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import Site
from gearstress.records.shaft import BearingResult, Concentrations, LoadResult, Place
from gearstress.units import LENGTH, MOMENT

_TIE = 1e-4


class ShaftRating(NamedTuple):
    places: list[Place]
    weakest: Place
    bearings: list[BearingResult]
    critical_speed: float
    hubs: hubs.Hubs


def rate_shaft(
    design: ShaftDesign,
    sites: Sequence[Site],
    loads: Sequence[LoadResult],
    least_radii: Mapping[int, float | None],
) -> Found[ShaftRating]:
    """`least_radii` are for some of the sites, by their index."""
    service = Service.of(design)
    # DIN's yield takes no notch factor, so a plain section may tie with the notch beside it.
    margins = [strength.margin(service, one) * (1 + _TIE * (one.form == "plain")) for one in sites]
    weakest = margins.index(min(margins))
    rated = [
        strength.rate(service, site, least_radii.get(n), n == weakest)
        for n, site in enumerate(sites)
    ]
    at_places = [_place(design, *one) for one in rated]
    at_bearings = [iso281.rate(design, index) for index in range(len(design.supports))]
    places, bearings = [one.value for one in at_places], [one.value for one in at_bearings]
    masses = ((item.position, item.mass) for item in applied(design.given).values())
    critical_speed = design.beam.critical_speed(design.material.density, masses)
    stiffness = list(checks.stiffness_checks(design, bearings, loads, critical_speed))
    joints, of_joints = hubs.rate(design)
    findings: tuple[Finding, ...] = (
        *checks.faults(design),
        *advice.warnings_of(design, places),
        *strength.checks(service, [one.value for one in rated]),
        *checks.asme_check(design, places),
        *(finding for one in at_places for finding in one.findings),
        *of_joints,
        *(finding for one in at_bearings for finding in one.findings),
        *stiffness,
        *(Unrated(*one) for one in checks.unrated(design, bearings)),
        *map(NotChecked, checks.not_checked(design, bearings, stiffness)),
    )
    return Found(ShaftRating(places, places[weakest], bearings, critical_speed, joints), findings)


def _place(design: ShaftDesign, rated: strength.Rated, working: Sequence[Finding]) -> Found[Place]:
    site = rated.site
    loads, when = site.loads[rated.duty], design.duties[rated.duty].name
    d = Figure("d", site.diameter, f"in {when}" if len(design.duties) > 1 else "", LENGTH)
    moment = Figure("M", loads.moment / 1e3, "beam statics, both planes together", MOMENT)
    torque = Figure("T", loads.torque / 1e3, "beam statics", MOMENT)
    by_code = asme.rate(design, site)
    place = Place(
        name=site.name,
        form=site.form,
        position=site.position,
        diameter=d,
        radius=site.feature.cut.radius if site.feature else site.radius,
        duty=when,
        axial_force=loads.axial_force,
        moment=moment,
        torque=torque,
        kt=Concentrations.model_validate(site.kt),
        peak=site.peak(rated.duty),
        fatigue=rated.fatigue,
        din743=rated.din743,
        asme=by_code.value,
        yield_safety=rated.yield_safety,
        buckling_safety=rated.buckling_safety,
    )
    return Found(place, of_part(site.name, d, moment, torque, *by_code.findings, *working))
