"""A shaft's whole verdict, from the stresses at its sites."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from gearstress.assembly.bearings import load_bearing, reactions_on
from gearstress.drivetrain.bearings import Bearing
from gearstress.model.findings import (
    Figure,
    Found,
    Note,
    Said,
    not_checked,
    of_part,
    unrated,
    warning,
)
from gearstress.model.modes import Method, Mode
from gearstress.model.shaft import LoadedShaft
from gearstress.rating.bearings import rate_bearing
from gearstress.rating.shafts import asme, fitting, hubs, stiffness, strength
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import Site
from gearstress.rating.verdict import Verdict, judge
from gearstress.records.shaft import BearingResult, Concentrations, Place
from gearstress.units import FORCE, LENGTH, MOMENT
from gearstress.validation.peterson_solid import KEYSEAT_RADII

_TIE = 1e-4


class ShaftRating(NamedTuple):
    places: list[Place]
    weakest: Place
    bearings: list[BearingResult]
    critical_speed: float
    hubs: hubs.Hubs


def rate_shaft(
    design: LoadedShaft,
    sites: Sequence[Site],
    least_radii: Mapping[int, float | None],
    *of_analysis: Note | None,
) -> tuple[ShaftRating, Verdict]:
    """Rate a whole shaft. `least_radii` has the least radius of some sites, by their index."""
    service = Service.of(design)
    # DIN's yield takes no notch factor, so a plain section may tie with the notch beside it.
    margins = [strength.margin(service, s) * (1 + _TIE * (s.form == "plain")) for s in sites]
    weakest = margins.index(min(margins))
    rated = [
        strength.rate(service, site, least_radii.get(n), n == weakest)
        for n, site in enumerate(sites)
    ]
    at_places = [_place(design, *found) for found in rated]
    at_bearings = [_bearing(design, index) for index in range(len(design.supports))]
    places = [found.value for found in at_places]
    masses = ((item.position, item.mass) for item in design.attachments)
    critical_speed = design.beam.critical_speed(design.material.density, masses)
    joints, of_joints = hubs.rate(design)
    findings = (
        *of_analysis,
        *fitting.rate(design, [found.value[0] for found in at_bearings]),
        *design.notes,
        *_scope(design, sites, places),
        *strength.checks(service, [found.value for found in rated], design.id),
        *asme.check(design, sites, places),
        *(finding for found in at_places for finding in found.findings),
        *of_joints,
        *(finding for found in at_bearings for finding in found.findings),
        *stiffness.rate(design, critical_speed),
    )
    parts = (part.id for group in (sites, design.supports, design.joints) for part in group)
    bearings = [found.value[1] for found in at_bearings]
    loads = (attachment.id for attachment in design.attachments)
    verdict = judge((design.id, *parts, *loads), findings)
    return ShaftRating(places, places[weakest], bearings, critical_speed, joints), verdict


def _scope(design: LoadedShaft, sites: Sequence[Site], places: Sequence[Place]) -> Iterator[Note]:
    """Where the methods end, and what they leave out."""
    rules, shaft = design.rules, design.id
    for site, place in zip(sites, places, strict=True):
        if rules.kt_source == "handbook" and place.peak.peterson is None and place.kt.bending.fe:
            yield warning("place.outside_peterson", site.id, method=Method.PETERSON)
        if place.fatigue and place.fatigue.cycle == "reversals" and not rules.starts:
            yield warning("shaft.reversals_assumed", shaft)
    for seat in design.seats:
        if seat.is_beyond_fit and seat.share_of_wall < 1:
            yield unrated("place.keyseat_beyond_fit", seat.id, Mode.FATIGUE, Mode.YIELD)
        radius, limit = seat.bar.radius, KEYSEAT_RADII[1] * seat.bar.diameter
        is_fitted = seat.bar.feature == "keyseat" and not (seat.is_3d or all(seat.own_kt))
        if is_fitted and radius > limit * 1.001:
            code = "place.keyseat_radius_capped"
            yield warning(code, seat.id, method=Method.PETERSON, limit=limit)
    if not rules.starts:
        yield not_checked("shaft.starts", shaft)
    if len(tapers := design.thrust_tapers) == 1:
        yield not_checked("bearing.lone_taper", design.supports[tapers[0]].id)
    if not design.gravity:
        yield not_checked("shaft.weight", shaft, Mode.VIBRATION)


def _bearing(design: LoadedShaft, index: int) -> Found[tuple[Bearing, BearingResult]]:
    """The bearing that is rated at this support, and its record."""
    support, forces = design.supports[index], reactions_on(design, index)
    rated, findings = rate_bearing(load_bearing(design, index), design.spectrum.life)
    worst = int(support.bearing.equivalent_load(forces).argmax())
    fr = Figure("Fr", forces.radial[worst], "reaction", FORCE)
    origin = "reaction, with any thrust that taper bearings induce"
    fa = Figure("Fa", forces.axial[worst], origin, FORCE)
    reaction, figures = design.statics[worst].reactions[index].force, rated._asdict()
    bearing = figures.pop("bearing")
    record = BearingResult(
        name=support.id.name,
        designation=bearing.designation,
        force_y=reaction.real,
        force_z=reaction.imag,
        radial_force=fr,
        axial_force=fa,
        slope=stiffness.greatest_slope(design, support.position),
        dynamic_rating=bearing.dynamic_rating or None,
        static_rating=bearing.static_rating or None,
        **figures,
    )
    return Found((bearing, record), of_part(support.id.name, fr, fa, *findings))


def _place(design: LoadedShaft, rated: strength.Rated, working: Sequence[Said]) -> Found[Place]:
    site = rated.site
    loads, when = site.loads[rated.duty], design.spectrum.levels[rated.duty].name
    d = Figure("d", site.diameter, f"in {when}" if len(design.spectrum.levels) > 1 else "", LENGTH)
    moment = Figure("M", loads.moment / 1e3, "beam statics, both planes together", MOMENT)
    torque = Figure("T", loads.torque / 1e3, "beam statics", MOMENT)
    by_code = asme.rate(design, site)
    place = Place(
        name=site.id.name,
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
    return Found(place, of_part(site.id.name, d, moment, torque, *by_code.findings, *working))
