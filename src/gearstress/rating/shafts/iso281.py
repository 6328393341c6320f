"""The load and life of each bearing of a shaft, by ISO 281."""

from collections.abc import Iterator

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.supports import FIT, Support, catalogue_of
from gearstress.drivetrain import bearings
from gearstress.drivetrain.beam import Statics
from gearstress.drivetrain.bearings import Bearing, Running, deep_groove_bearings
from gearstress.rating.findings import Figure, Finding, Found, of_part
from gearstress.records.common import Check
from gearstress.records.shaft import BearingResult
from gearstress.units import FORCE, TIME

_SHORT_LIFE = 5000
LONGEST_LIFE = 1e9
"""In hours: what an unloaded bearing gets."""


def rate(design: ShaftDesign, index: int) -> Found[BearingResult]:
    support = design.supports[index]
    factor = design.bearing_life.application_factor
    life = design.given.life
    turns = sum(duty.turns_per_hour for duty in design.duties)
    loads = [
        (abs(one.reactions[index].force), _thrust(design, index, one)) for one in design.statics
    ]
    running = [
        Running(factor * radial, factor * axial, duty.turns_per_hour if turns else duty.share)
        for (radial, axial), duty in zip(loads, design.duties, strict=True)
    ]
    peak = design.fatigue.peak_factor or 0.0
    greatest = [
        Running(most * radial, most * axial, 0.0)
        for (radial, axial), duty in zip(loads, design.duties, strict=True)
        for most in [max(factor, peak / max(abs(duty.scale), 1.0))]
    ]
    worst = max(range(len(loads)), key=lambda duty: support.bearing.equivalent_load(*loads[duty]))
    a1, of_a1 = _reliability_factor(design)
    rated_turns = support.given.rating_life * support.given.life_factor * a1
    rating_lives = (life or 0) * turns / rated_turns
    bearing, smallest = (
        _chosen(design, support, running, greatest, rating_lives)
        if life
        else (support.bearing, None)
    )

    fr = Figure("Fr", loads[worst][0], "reaction", FORCE)
    fa = Figure(
        "Fa", loads[worst][1], "reaction, with any thrust that taper bearings induce", FORCE
    )
    origin = f"X Fr + Y Fa, times {factor:g}; the mean over the turns of all duties"
    p = Figure("P", bearing.mean_load(running), origin, FORCE)
    c = l10 = hours = None
    if bearing.dynamic_rating and turns:
        c = Figure("C", bearing.dynamic_rating, bearing.designation or "given", FORCE)
        per_turn = (c / max(p, 1e-9)) ** bearing.exponent / turns
        origin = f"(C / P)^{bearing.exponent:.3g} * {support.given.rating_life:g} turns / speed"
        l10 = Figure("L10", min(per_turn * support.given.rating_life, LONGEST_LIFE), origin, TIME)
        origin = f"L10 * {a1:.3g} ({of_a1}) * life_factor"
        hours = Figure("Life", min(per_turn * rated_turns, LONGEST_LIFE), origin, TIME)
    reaction = design.statics[worst].reactions[index].force
    result = BearingResult(
        name=support.name,
        designation=bearing.designation,
        force_y=reaction.real,
        force_z=reaction.imag,
        radial_force=fr,
        axial_force=fa,
        slope=max(abs(one.slope[one.index(support.position)]) for one in design.statics),
        equivalent_load=p,
        dynamic_rating=bearing.dynamic_rating or None,
        required_rating=bearing.required_rating(running, rating_lives) if life else None,
        l10=l10,
        adjusted_life=hours,
        smallest_fitting=smallest,
        static_load=bearing.static_load(greatest),
        static_rating=bearing.static_rating or None,
    )
    working = of_part(support.name, fr, fa, p, c, l10, hours)
    return Found(result, (*working, *judged(support.name, bearing, greatest, hours, life)))


def _chosen(
    design: ShaftDesign,
    support: Support,
    running: list[Running],
    greatest: list[Running],
    rating_lives: float,
) -> tuple[Bearing, str | None]:
    """The bearing to rate, and the smallest listed one that would do."""
    own = support.bearing
    seated = [
        b
        for b in catalogue_of(design.given)
        if b.type == own.type and abs(b.bore - support.seat) <= FIT
    ]
    sound = [
        one
        for one in seated
        if one.dynamic_rating >= one.required_rating(running, rating_lives)
        and not 0 < one.static_rating < one.static_load(greatest)
    ]
    smallest = min(sound, key=lambda one: (one.outer_diameter, one.dynamic_rating), default=None)
    strongest = max(seated, key=lambda one: one.dynamic_rating, default=own)  # shows how far short
    return (
        own if own.dynamic_rating else smallest or strongest,
        smallest.designation if smallest else None,
    )


def judged(
    name: str, bearing: Bearing, greatest: list[Running], hours: float | None, life: float | None
) -> Iterator[Finding]:
    load, thrust = bearing.static_load(greatest), max(one.axial for one in greatest)
    if bearing.type == "ball" and thrust and bearing.dynamic_rating and not bearing.static_rating:
        yield f"{name}: without its static_rating, thrust counts with the worst Y, 2.3."
    safeties = {"static rating": bearing.static_rating / load} if load else {}
    if thrust and any(one.designation == bearing.designation for one in deep_groove_bearings()):
        # Beyond the makers' limit, the balls ride over the shoulders of the grooves.
        safeties["thrust under half the static rating"] = bearing.static_rating / 2 / thrust
    for criterion, value in safeties.items():
        if 0 < value < 3:  # else unknown, or far from mattering
            yield Check(part=name, criterion=criterion, value=value, required=1)
    if hours and life:
        yield Check(part=name, criterion="bearing life", value=hours, required=life, unit="h")
    elif hours and hours < _SHORT_LIFE:
        yield f"{name}: it lasts only {hours:.4g} h. Give the life to have that checked."


def _thrust(design: ShaftDesign, index: int, statics: Statics) -> float:
    tapers = [
        i
        for i, support in enumerate(design.supports)
        if support.bearing.type == "taper" and support.takes_thrust
    ]
    if len(tapers) != 2 or index not in tapers:
        return abs(statics.reactions[index].thrust)
    tapers.sort(key=lambda i: design.supports[i].position, reverse=design.given.back_to_back)
    left, right = ((abs(statics.reactions[i].force), design.supports[i].bearing.y) for i in tapers)
    thrust = -sum(statics.reactions[i].thrust for i in tapers)
    return bearings.taper_thrusts(left, right, thrust)[tapers.index(index)]


def _reliability_factor(design: ShaftDesign) -> tuple[float, str]:
    reliability, fit = design.bearing_life.reliability, design.bearing_life.weibull
    if not fit:
        return bearings.reliability_factor(reliability), f"ISO 281 a1 at {reliability:g}"
    return bearings.weibull_life(
        reliability, fit.x0, fit.theta, fit.b, fit.approximate
    ), f"Weibull at {reliability:g}"
