"""The load and life of a rolling bearing, by ISO 281: on a shaft, or in a planet."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from gearstress.drivetrain.bearings import Bearing, reliability_factor, weibull_life
from gearstress.model.bearing import FIT, BearingRules, LoadedBearing
from gearstress.model.findings import (
    Checked,
    Figure,
    Found,
    Note,
    capped_safety,
    not_checked,
    ruled_out,
    unrated,
    warning,
)
from gearstress.model.modes import Method, Mode
from gearstress.units import FORCE, TIME

_SHORT_LIFE = 5000
LONGEST_LIFE = 1e9
"""In hours: the cap on lives, and so the life of an unloaded bearing."""


class RatedBearing(NamedTuple):
    """A bearing's figures. All fields but `bearing` have the same names as in its record."""

    bearing: Bearing
    """The one that is given, or else the one that was picked."""
    equivalent_load: float
    required_rating: float | None
    l10: float | None
    adjusted_life: float | None
    smallest_fitting: str | None
    static_load: float


def rate_bearing(loaded: LoadedBearing, life: float | None) -> Found[RatedBearing]:
    """Rate a bearing against the required life in hours, if there is one.

    The caller puts the figures under a heading, with `of_part`.
    """
    support, spectrum = loaded.support, loaded.spectrum
    turns = float(spectrum.turns_per_hour.sum())
    weights = spectrum.turns_per_hour if turns else spectrum.share
    a1, of_a1 = _reliability_factor(support.rules)
    rated_turns = support.rating_life * support.life_factor * a1

    def required(bearing: Bearing) -> float:
        return bearing.required_rating(loaded.running, weights, (life or 0) * turns / rated_turns)

    bearing, smallest = _picked(loaded, required) if life else (support.bearing, None)
    factor = support.rules.application_factor
    origin = f"X Fr + Y Fa, times {factor:g}; the mean over the turns of all duties"
    p = Figure("P", bearing.mean_load(loaded.running, weights), origin, FORCE)
    c = l10 = hours = None
    if bearing.dynamic_rating and turns:
        c = Figure("C", bearing.dynamic_rating, bearing.designation or "given", FORCE)
        per_turn = (c / max(p, 1e-9)) ** bearing.exponent / turns
        origin = f"(C / P)^{bearing.exponent:.3g} * {support.rating_life:g} turns / speed"
        l10 = Figure("L10", min(per_turn * support.rating_life, LONGEST_LIFE), origin, TIME)
        origin = f"L10 * {a1:.3g} ({of_a1}) * life_factor"
        hours = Figure("Life", min(per_turn * rated_turns, LONGEST_LIFE), origin, TIME)
    static_load, needed = bearing.static_load(loaded.greatest), required(bearing) if life else None
    findings = p, c, l10, hours, *_static(loaded, bearing), *_life(loaded, bearing, hours, life)
    return Found(RatedBearing(bearing, p, needed, l10, hours, smallest, static_load), findings)


def _picked(
    loaded: LoadedBearing, required: Callable[[Bearing], float]
) -> tuple[Bearing, str | None]:
    """The bearing to rate, and the smallest listed one that would do."""
    support, stated = loaded.support, loaded.support.bearing
    of_type = (bearing for bearing in support.choices if bearing.type == stated.type)
    seated = [bearing for bearing in of_type if abs(bearing.bore - support.seat) <= FIT]
    sound = [
        bearing
        for bearing in seated
        if bearing.dynamic_rating >= required(bearing)
        and not 0 < bearing.static_rating < bearing.static_load(loaded.greatest)
    ]
    smallest = min(sound, key=lambda b: (b.outer_diameter, b.dynamic_rating), default=None)
    strongest = max(seated, key=lambda b: b.dynamic_rating, default=stated)  # shows how far short
    picked = stated if stated.dynamic_rating else smallest or strongest
    return picked, smallest.designation if smallest else None


def _life(
    loaded: LoadedBearing, bearing: Bearing, hours: float | None, life: float | None
) -> Iterator[Checked | Note]:
    part, mode = loaded.support.id, Mode.BEARING_LIFE
    if not life:
        yield not_checked("bearing.no_life", part, mode)
        if hours and hours < _SHORT_LIFE:
            yield warning("bearing.short_life", part, method=Method.ISO_281, hours=float(hours))
    elif not bearing.dynamic_rating:
        code = "bearing.none_fits" if loaded.support.choices else "bearing.planets_unrated"
        yield unrated(code, part, mode, Mode.DENTING, Mode.THRUST)
    elif hours:
        yield Checked("bearing_life", part, mode, hours, life, Method.ISO_281)
    else:
        yield ruled_out("bearing.at_rest", part, mode)


def _static(loaded: LoadedBearing, bearing: Bearing) -> Iterator[Checked | Note]:
    part, load = loaded.support.id, bearing.static_load(loaded.greatest)
    thrust, rating = float(loaded.greatest.axial.max()), bearing.static_rating
    is_thrust_limited = thrust and bearing.type == "ball"
    if not is_thrust_limited:
        yield ruled_out("bearing.no_thrust_limit", part, Mode.THRUST)
    if rating:
        yield Checked("static_rating", part, Mode.DENTING, capped_safety(rating, load)).unless_far()
        if is_thrust_limited:  # beyond it, the balls ride over the shoulders of the grooves
            value = capped_safety(rating / 2, thrust)
            yield Checked("thrust", part, Mode.THRUST, value).unless_far()
        return
    modes = (Mode.DENTING, Mode.THRUST) if is_thrust_limited else (Mode.DENTING,)
    yield not_checked("bearing.no_static_rating", part, *modes)
    if is_thrust_limited and bearing.dynamic_rating:
        yield warning("bearing.worst_y", part, method=Method.ISO_281)
    if 0 < bearing.dynamic_rating < 2 * load:
        yield unrated("bearing.may_be_dented", part, *modes)


def _reliability_factor(rules: BearingRules) -> tuple[float, str]:
    if rules.weibull:
        return weibull_life(rules.reliability, *rules.weibull), f"Weibull at {rules.reliability:g}"
    return reliability_factor(rules.reliability), f"ISO 281 a1 at {rules.reliability:g}"
