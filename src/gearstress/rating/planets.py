"""The pin and the bearings of the most loaded planet."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from gearstress.cases.duty import DutyInputs
from gearstress.cases.fatigue import FatigueInputs
from gearstress.cases.gear_pair.design import overload_factor
from gearstress.cases.gear_pair.rating_schema import RatingInputs
from gearstress.cases.material import default_material
from gearstress.cases.planetary.assembly import planet_centres
from gearstress.cases.planetary.design import PlanetaryDesign
from gearstress.cases.planetary.schema import PinInputs, PlanetBearingInputs
from gearstress.cases.shaft.schema import Notched
from gearstress.cases.shaft.supports import bearing_of
from gearstress.drivetrain.beam import Internal, Sense
from gearstress.drivetrain.bearings import Running
from gearstress.geometry.notch import LOADINGS, section_modulus
from gearstress.rating.findings import Figure, Finding, Found, NotChecked, Unrated, of_part
from gearstress.rating.shafts import din743, iso281
from gearstress.rating.shafts.service import GREATEST_SAFETY, Service
from gearstress.rating.shafts.site import Site
from gearstress.records.common import Check
from gearstress.records.planetary import PlanetPin
from gearstress.records.shaft import Concentration
from gearstress.units import FORCE, MOMENT, STRESS, TIME

_USUAL_SPAN, _USUAL_SPACING = 1.3, 0.5
"""In face widths."""
_Figures = dict[str, Figure | None]


class _Load(NamedTuple):
    force: float
    tilt: float
    """The moment from the thrusts of helical teeth."""
    turns: float
    """On the carrier, per hour of the whole life."""


def rate(design: PlanetaryDesign, index: int) -> Found[PlanetPin]:
    """Of the planet, or with index 1 of the outer one."""
    case, name = design.given, design.meshes[index].gear.name
    rating = design.meshes[0].rating or RatingInputs()
    levels, shock = case.duty or (DutyInputs(share=1),), overload_factor(rating)
    running = [_load(design, index, level, shock * abs(level.scale)) for level in levels]
    peak = _load(design, index, DutyInputs(share=1), rating.peak_factor or 0.0)
    heaviest, greatest = max(running), max(*running, peak)
    force = Figure(
        "Force", heaviest.force, "both meshes, times Ko, and the planet's inertia", FORCE
    )
    of_pin: Found[_Figures] = Found({}, (NotChecked("the planets' pins, which need a pin table"),))
    of_bearing: Found[_Figures] = Found(
        {}, (NotChecked("planet bearings, which need a planet_bearing table"),)
    )
    if case.pin:
        of_pin = _pin(design, index, case.pin, heaviest, greatest)
    if case.planet_bearing:
        of_bearing = _bearing(design, index, case.planet_bearing, running, greatest)
    figures = {"force": force, **of_pin.value, **of_bearing.value}
    shown = figures.values() if case.pin or case.planet_bearing else ()
    findings = *shown, *of_pin.findings, *of_bearing.findings, NotChecked("the carrier")
    return Found(PlanetPin(**figures), of_part(f"{name}: pin", *findings))


def _load(design: PlanetaryDesign, index: int, level: DutyInputs, factor: float) -> _Load:
    """A single planet's radial forces cancel. Those of a double one are added as if in line."""
    case, mesh = design.given, design.meshes[index]
    planet, angle = mesh.gear, mesh.pair.operating_pressure_angle
    force = 2 * factor * mesh.operating_force / (math.cos(angle) if case.outer_planet else 1.0)
    speed = (case.load.speed or 0.0) if level.speed is None else level.speed
    rate = speed / (case.load.speed or 1.0)
    area = math.pi / 4 * (planet.gear.reference_diameter**2 - planet.held_diameter**2)
    mass = area * planet.face_width * planet.material.density / 1e12
    arm = abs(planet_centres(design.meshes)[index])
    inertia = mass * arm * (rate * design.speeds["carrier"] * math.pi / 30) ** 2
    thrust = (
        0.0
        if case.double_helical
        else factor * mesh.tangential_force * math.tan(planet.gear.helix_angle)
    )
    turns = 60 * level.share * abs(rate * (design.speeds["sun"] - design.speeds["carrier"]))
    return _Load(
        force + inertia if case.outer_planet else math.hypot(force, inertia),
        thrust * planet.gear.reference_diameter,
        turns * case.sun.teeth / planet.gear.teeth,
    )


def _pin(
    design: PlanetaryDesign, index: int, pin: PinInputs, heaviest: _Load, greatest: _Load
) -> Found[_Figures]:
    """It does not turn under its load, so it is rated for one that comes and goes."""
    planet = design.meshes[index].gear
    name, face = f"{planet.name}: pin", planet.face_width
    span = pin.span or _USUAL_SPAN * face
    arm = span - face / 2 if pin.overhung else span / 4 - face / 8
    moments = [
        math.hypot(one.force * arm, one.tilt / (1 if pin.overhung else 2))
        for one in (heaviest, greatest)
    ]
    origin = f"spread over the face, on a span of {span:.4g} mm"
    moment = Figure("Moment", moments[0] / 1e3, origin, MOMENT)
    section = pin.diameter, pin.bore
    shear = greatest.force / (1 if pin.overhung else 2) / section_modulus("tension", *section)
    shear *= 2 if pin.bore else 4 / 3
    value = max(moments[1] / section_modulus("bending", *section), math.sqrt(3) * shear)
    stress = Figure(
        "Stress", value, "von Mises, in bending or in shear, at the greatest load", STRESS
    )
    material = (pin.material or design.given.material or default_material()).at_size(pin.diameter)
    figures: _Figures = {"moment": moment, "stress": stress}
    service = Service(material, FatigueInputs(finish="ground"), pin.diameter)
    if not din743.is_rated(service):
        return Found(figures, (Unrated(name, f"{name}: name a listed steel as pin.material."),))
    reverses = len({level.scale > 0 for level in design.given.duty if level.scale}) > 1
    site = Site(
        name,
        "press fit" if pin.overhung else "plain",
        0.0,
        *section,
        None,
        [Internal(0.0, moments[0], 0.0)],
        [Sense(1, 1, 1)],
        dict.fromkeys(LOADINGS, Concentration(used=1.0)),
        own=Notched(),
        swings={"bending": 1.0 if reverses else 0.5},
    )
    value = min((material.yield_strength or 0.0) / max(stress, 1e-30), GREATEST_SAFETY)
    at_yield = Figure("Yield safety", value, "yield strength / stress")
    origin = "DIN 743, ground" + (", in a press fit" if pin.overhung else "")
    tired = Figure("Fatigue safety", din743.rate(service, site).value.fatigue_safety, origin)
    checks = (
        Check(part=name, criterion=criterion, value=value, required=pin.required_safety)
        for criterion, value in (("yield", at_yield), ("fatigue, DIN 743", tired))
    )
    assumed = None if pin.span else f"{name}: its span is taken as {span:.4g} mm. Give pin.span."
    return Found(figures | {"yield_safety": at_yield, "fatigue_safety": tired}, (*checks, assumed))


def _bearing(
    design: PlanetaryDesign,
    index: int,
    given: PlanetBearingInputs,
    loads: list[_Load],
    greatest: _Load,
) -> Found[_Figures]:
    planet, bearing = design.meshes[index].gear, bearing_of(given, "planet_bearing")
    name, rating = f"{planet.name}: bearing", design.meshes[0].rating
    spacing = given.spacing or _USUAL_SPACING * planet.face_width

    def running(load: _Load) -> Running:
        """One bearing alone takes the tilt as two halves would."""
        radial = math.hypot(load.force / 2, load.tilt / spacing) * 2 / given.count
        return Running(radial, 0.5 * radial / bearing.y * (bearing.type == "taper"), load.turns)

    duties, life = [running(load) for load in loads], rating.life if rating else None
    figures: _Figures = {}
    if (turns := sum(one.turns for one in duties)) and (load := bearing.mean_load(duties)):
        figures["bearing_load"] = Figure("P", load, f"on each of {given.count}", FORCE)
        if life:
            value = bearing.required_rating(duties, life * turns / 1e6)
            figures["required_rating"] = Figure("Required rating", value, "for L10", FORCE)
        if bearing.dynamic_rating:
            value = min(
                (bearing.dynamic_rating / load) ** bearing.exponent * 1e6 / turns,
                iso281.LONGEST_LIFE,
            )
            figures["bearing_life"] = Figure(
                "L10", value, "ISO 281, at its speed on the carrier", TIME
            )
    judged = iso281.judged(name, bearing, [running(greatest)], figures.get("bearing_life"), life)
    return Found(
        figures,
        (
            *judged,
            *_unrated(name, bearing.dynamic_rating, bearing.static_rating, running(greatest)),
        ),
    )


def _unrated(name: str, dynamic: float, static: float, greatest: Running) -> Iterator[Finding]:
    if not dynamic:
        yield Unrated(
            name,
            f"{name}: choose one by its required rating, and give planet_bearing.dynamic_rating.",
        )
    elif not static and greatest.radial > dynamic / 2:
        yield Unrated(name, f"{name}: it may be dented. Give planet_bearing.static_rating.")
