"""The load, slope and life of each bearing of a shaft."""

from gearstress.cases.result import Check, Warnings
from gearstress.cases.shaft.design import ShaftDesign
from gearstress.cases.shaft.result import BearingResult
from gearstress.cases.shaft.supports import FIT, Support, catalogue_of
from gearstress.cases.units import FORCE, TIME
from gearstress.cases.working import Working
from gearstress.drivetrain import bearings
from gearstress.drivetrain.beam import Statics
from gearstress.drivetrain.bearings import Bearing, Running, deep_groove_bearings

_SHORT_LIFE = 5000
LONGEST_LIFE = 1e9
"""In hours: what an unloaded bearing gets."""


def rate_bearing(
    design: ShaftDesign, index: int, work: Working, warnings: Warnings
) -> tuple[BearingResult, list[Check]]:
    support, factor = design.supports[index], design.bearing_life.application_factor
    bearing, life, name = support.bearing, design.given.life, support.name
    statics, turns = design.statics, sum(duty.turns_per_hour for duty in design.duties)
    loads = [(abs(one.reactions[index].force), _thrust(design, index, one)) for one in statics]
    running = [
        Running(factor * radial, factor * axial, duty.turns_per_hour if turns else duty.share)
        for (radial, axial), duty in zip(loads, design.duties, strict=True)
    ]
    worst = max(range(len(loads)), key=lambda duty: bearing.equivalent_load(*loads[duty]))
    a1, origin = _reliability_factor(design)
    rated_turns = support.given.rating_life * support.given.life_factor * a1

    def required(candidate: Bearing) -> float:
        return float(
            candidate.mean_load(running)
            * ((life or 0) * turns / rated_turns) ** (1 / candidate.exponent)
        )

    def holds(candidate: Bearing) -> bool:
        static = max(candidate.static_load(*one[:2]) for one in running)
        return (
            candidate.dynamic_rating >= required(candidate)
            and not 0 < candidate.static_rating < static
        )

    values: dict[str, float | str | None] = {}
    if life:
        seated = [
            b
            for b in catalogue_of(design.given)
            if b.type == bearing.type and abs(b.bore - support.seat) <= FIT
        ]
        smallest = min(
            filter(holds, seated), key=lambda b: (b.outer_diameter, b.dynamic_rating), default=None
        )
        if (
            not bearing.dynamic_rating and seated
        ):  # if none will do, the strongest shows by how much
            bearing = smallest or max(seated, key=lambda b: b.dynamic_rating)
        values = {
            "smallest_fitting": smallest.designation if smallest else None,
            "required_rating": required(bearing),
        }
    work.add("Fr", loads[worst][0], "reaction", FORCE)
    work.add("Fa", loads[worst][1], "reaction, with any thrust that taper bearings induce", FORCE)
    load = work.add(
        "P",
        bearing.mean_load(running),
        f"X Fr + Y Fa, times {factor:g}; the mean over the turns of all duties",
        FORCE,
    )
    checks = _static_checks(support, bearing, running, warnings)
    if bearing.dynamic_rating and turns:
        work.add("C", bearing.dynamic_rating, bearing.designation or "given", FORCE)
        ratio = (bearing.dynamic_rating / max(load, 1e-9)) ** bearing.exponent
        origin_l10 = f"(C / P)^{bearing.exponent:.3g} * {support.given.rating_life:g} turns / speed"
        values["l10"] = work.add(
            "L10", min(ratio * support.given.rating_life / turns, LONGEST_LIFE), origin_l10, TIME
        )
        origin = f"L10 * {a1:.3g} ({origin}) * life_factor"
        values["adjusted_life"] = hours = work.add(
            "Life", min(ratio * rated_turns / turns, LONGEST_LIFE), origin, TIME
        )
        checks += (
            [Check(part=name, criterion="bearing life", value=hours, required=life, unit="h")]
            if life
            else []
        )
        if not life and hours < _SHORT_LIFE:
            warnings.add(
                f"{name}: it lasts only {hours:.4g} h. Give the life to have that checked."
            )
    reaction = statics[worst].reactions[index].force
    result = BearingResult(
        name=name,
        designation=bearing.designation,
        force_y=reaction.real,
        force_z=reaction.imag,
        radial_force=loads[worst][0],
        axial_force=loads[worst][1],
        slope=max(abs(one.slope[one.index(support.position)]) for one in statics),
        equivalent_load=load,
        dynamic_rating=bearing.dynamic_rating or None,
        static_load=max(bearing.static_load(*one[:2]) for one in running),
        static_rating=bearing.static_rating or None,
        **values,
    )
    return result, checks


def _thrust(design: ShaftDesign, index: int, statics: Statics) -> float:
    tapers = [
        i
        for i, support in enumerate(design.supports)
        if support.bearing.type == "taper" and support.takes_thrust
    ]
    if len(tapers) != 2 or index not in tapers:
        return abs(statics.reactions[index].thrust)
    tapers.sort(key=lambda i: design.supports[i].position)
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


def _static_checks(
    support: Support, bearing: Bearing, running: list[Running], warnings: Warnings
) -> list[Check]:
    if (
        bearing.type == "ball"
        and bearing.dynamic_rating
        and not bearing.static_rating
        and any(one.axial for one in running)
    ):
        warnings.add(
            f"{support.name}: without its static_rating, thrust counts with the worst Y, 2.3."
        )
    load = max(bearing.static_load(*one[:2]) for one in running)
    safeties = {"static rating": bearing.static_rating / load} if load else {}
    is_deep_groove = any(b.designation == bearing.designation for b in deep_groove_bearings())
    if is_deep_groove and (thrust := max(one.axial for one in running)):
        # Beyond the makers' limit, the balls ride over the shoulders of the grooves.
        safeties["thrust under half the static rating"] = bearing.static_rating / 2 / thrust
    return [
        Check(part=support.name, criterion=criterion, value=value, required=1)
        for criterion, value in safeties.items()
        if 0 < value < 3  # else unknown, or far from mattering
    ]
