"""A planetary set's verdict: its meshes, and the pin and bearings of its most loaded planet."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gearstress.assembly.planetary import PinLoads, load_planet_bearing, pin_loads
from gearstress.drivetrain.beam import Internal, Sense
from gearstress.drivetrain.bearings import Bearing
from gearstress.geometry.notch import LOADINGS, Loading, section_modulus
from gearstress.model.bearing import FIT
from gearstress.model.findings import (
    Checked,
    Figure,
    Found,
    Note,
    Said,
    capped_safety,
    fault,
    not_checked,
    of_part,
    ruled_out,
    unrated,
    warning,
)
from gearstress.model.gear import Member
from gearstress.model.modes import FAILURE_MODES, Mode, PartKind
from gearstress.model.parts import PartId
from gearstress.model.planetary import LoadedSet, Pin
from gearstress.model.spectrum import Level, Spectrum
from gearstress.rating.bearings import rate_bearing
from gearstress.rating.gears.miner import added_up, along_train
from gearstress.rating.gears.one_load import PairRating
from gearstress.rating.shafts import strength
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import Site
from gearstress.rating.verdict import Verdict, judge
from gearstress.records.planetary import PlanetPin
from gearstress.records.shaft import Concentration
from gearstress.units import FORCE, MOMENT, STRESS


def rate_set(
    loaded: LoadedSet, ratings: Sequence[PairRating], meshes: Sequence[Verdict]
) -> tuple[list[PlanetPin], Verdict]:
    """The figures of each planet's pin, the inner planet's first, and the set's verdict."""
    gears = loaded.gears
    planets = [_planet(loaded, index) for index in range(len(meshes) - 1)]
    findings: list[Said] = [*gears.notes, ruled_out("set.assembles", gears.id, Mode.FIT)]
    if loaded.spectrum.reverses:  # then each flank of a planet works in both of its meshes
        inner = {mesh.gear.id for mesh in loaded.meshes[:-1]}
        loads = (load for load in along_train(ratings) if load.gear in inner)
        findings += added_up(loads, "over both meshes")
    if gears.train.places % gears.planets:
        findings.append(warning("set.uneven", gears.id))
    of_planets = [part for _, of_parts in planets for part in of_parts]
    verdict = judge([gears.id], findings, [*meshes, *of_planets])
    working = tuple(step for part in of_planets for step in part.working)
    return [pin for pin, _ in planets], replace(verdict, working=verdict.working + working)


def rate_whirling(loaded: LoadedSet) -> list[Verdict]:
    """The pins and bearings of a set that turns with no torque."""
    return [part for index in range(len(loaded.meshes) - 1) for part in _planet(loaded, index)[1]]


def _planet(loaded: LoadedSet, index: int) -> tuple[PlanetPin, list[Verdict]]:
    gears, name = loaded.gears, loaded.meshes[index].gear.name
    pin = PartId(PartKind.PLACE, f"{name}: pin")
    bearing = PartId(PartKind.BEARING, f"{name}: bearing")
    running, greatest = pin_loads(loaded, index, gears.shock)
    origin = "both meshes, times Ko, and the planet's inertia"
    force = Figure("Force", running.force.max(), origin, FORCE)
    figures: dict[str, float | None] = {"force": force}
    of_pin: tuple[Said, ...] = (not_checked("set.pins", pin, *FAILURE_MODES[pin.kind]),)
    unchecked = not_checked("set.bearings", bearing, *FAILURE_MODES[bearing.kind])
    of_bearing: tuple[Said, ...] = (unchecked,)
    if gears.pin:
        stresses, of_pin = _pin(loaded, index, gears.pin, pin, running, greatest)
        figures |= stresses
    if gears.bearings:
        life = loaded.spectrum.life if loaded.meshes[0].rules else None
        rated, of_bearing = rate_bearing(load_planet_bearing(loaded, index, gears.bearings), life)
        of_bearing += (_fit(loaded.meshes[index].gear, rated.bearing, bearing),)
        if loaded.spectrum.top_speed:
            figures |= {"bearing_load": rated.equivalent_load, "bearing_life": rated.adjusted_life}
            figures["required_rating"] = rated.required_rating
    shown = force if gears.pin or gears.bearings else None
    return PlanetPin(**figures), [
        judge([pin], of_part(pin.name, shown, *of_pin)),
        judge([bearing], of_part(bearing.name, *of_bearing)),
    ]


def _fit(planet: Member, bearing: Bearing, part: PartId) -> Note:
    room = planet.held_diameter if planet.has_stated_rim else planet.gear.root_diameter
    if not (outside := bearing.outer_diameter):
        return not_checked("bearing.unknown_size", part, Mode.FIT)
    if outside > room + FIT:
        return fault("bearing.larger_than_planet", part, Mode.FIT, outside=outside, room=room)
    return not_checked("set.bearing_widths", part, Mode.FIT)


def _pin(
    loaded: LoadedSet, index: int, pin: Pin, part: PartId, running: PinLoads, greatest: PinLoads
) -> Found[dict[str, float | None]]:
    """A held shaft, whose load is spread over the planet's face, and comes and goes."""
    face = loaded.meshes[index].gear.face_width
    span, ends = pin.span_under(face), 1 if pin.is_overhung else 2
    arm = span - face / 2 if pin.is_overhung else span / 4 - face / 8
    usual = float(np.hypot(running.force * arm, running.tilt / ends).max())
    most = float(np.hypot(greatest.force * arm, greatest.tilt / ends).max())
    origin = f"spread over the face, on a span of {span:.4g} mm"
    moment = Figure("Moment", usual / 1e3, origin, MOMENT)
    section = pin.diameter, pin.bore
    shear = greatest.force.max() / ends / section_modulus("tension", *section)
    shear *= 2 if pin.bore else 4 / 3
    value = max(most / section_modulus("bending", *section), math.sqrt(3) * shear)
    origin = "von Mises, in bending or in shear, at the greatest load"
    stress = Figure("Stress", value, origin, STRESS)
    if not pin.material.is_wrought_steel:
        lacking = unrated("set.pin_material", part, *FAILURE_MODES[part.kind])
        return Found({"moment": moment, "stress": stress}, (moment, stress, lacking))

    # The shock and the peak are in the moments already, since they leave the inertia as it is.
    peak = most / max(usual, 1e-30)
    rules = replace(pin.rules, application_factor=1.0, peak_factor=peak, starts=None)
    service = Service(pin.material, rules, pin.diameter, Spectrum.of([Level()]), span)
    form = "press fit" if pin.is_overhung else "plain"
    loads, senses = [Internal(0.0, usual, 0.0)], [Sense(1, 1, 1)]
    kt = dict.fromkeys(LOADINGS, Concentration(used=1.0))
    swings: dict[Loading, float] = {"bending": 1.0 if loaded.reverses else 0.5}
    site = Site(part, form, 0.0, *section, None, loads, senses, kt, swings=swings)
    rated, working = strength.rate(service, site, None, shows_both=False)
    assert rated.din743
    value = capped_safety(pin.material.yield_strength or 0.0, stress)
    at_yield = Figure("Yield safety", value, "yield strength / stress")
    findings = (
        *(moment, stress, at_yield, *working),
        Checked("yield", part, Mode.YIELD, at_yield, rules.required_yield_safety),
        *strength.checks(service, [rated], part),
        None if pin.span else warning("set.span_assumed", part, span=span),
    )
    safeties = {"yield_safety": at_yield, "fatigue_safety": rated.din743.fatigue_safety}
    return Found({"moment": moment, "stress": stress, **safeties}, findings)
