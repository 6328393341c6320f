"""From a shaft's keys to its checked bearings."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from gearstress.cases.fatigue import FatigueInputs
from gearstress.cases.shaft.outline import on_shaft, seat_at
from gearstress.cases.shaft.schema import (
    BearingLifeInputs,
    BearingRatings,
    ListedBearing,
    ShaftParts,
)
from gearstress.cases.values import as_model, first, merged
from gearstress.drivetrain.bearings import TAKE_THRUST, Bearing, deep_groove_bearings
from gearstress.errors import InputError
from gearstress.geometry.shaft import Shaft
from gearstress.model.bearing import BearingRules, Support
from gearstress.model.modes import PartKind
from gearstress.model.pair import MeshRules
from gearstress.model.parts import PartId


def supports_of(
    parts: ShaftParts, shaft: Shaft, catalogue: Sequence[ListedBearing]
) -> tuple[Support, ...]:
    choices = tuple(Bearing(**row.model_dump()) for row in catalogue) or deep_groove_bearings()
    rules, supports = bearing_rules(parts.fatigue, parts.bearing_life), []
    for number, keys in enumerate(parts.bearings, 1):
        key = f"bearings.{number}"
        x, bearing = on_shaft(keys.position, shaft, key), bearing_of(keys, key, choices)
        if keys.takes_thrust and bearing.type not in TAKE_THRUST:
            raise InputError(
                f"a {bearing.type} bearing cannot. Use a ball or taper one.", f"{key}.takes_thrust"
            )
        supports.append(
            as_model(
                Support,
                keys,
                id=PartId.placed(PartKind.BEARING, "bearing", x, keys.name),
                bearing=bearing,
                rules=rules,
                position=x,
                seat=seat_at(shaft, x),
                takes_thrust=first(keys.takes_thrust, bearing.type == "taper"),
                choices=choices,
            )
        )
    for (_, a), (number, b) in combinations(enumerate(supports, 1), 2):
        if abs(a.position - b.position) < 0.05 * a.seat:
            raise InputError(
                f"the {b.id.name} is on top of the {a.id.name}. Move it.",
                f"bearings.{number}.position",
            )
    if not any(support.takes_thrust for support in supports):
        for index, (keys, support) in enumerate(zip(parts.bearings, supports, strict=True)):
            if keys.takes_thrust is None and support.bearing.type in TAKE_THRUST:
                supports[index] = replace(support, takes_thrust=True)
                break
    return tuple(supports)


def bearing_rules(fatigue: FatigueInputs | None, keys: BearingLifeInputs | None) -> BearingRules:
    """The shaft's shocks are the bearings' too, unless they have a factor of their own."""
    shock = max(fatigue.application_factor if fatigue else 1.0, 1.0)
    keys = merged(BearingLifeInputs, merged(BearingLifeInputs, application_factor=shock), keys)
    fit = (w.x0, w.theta, w.b, w.approximate) if (w := keys.weibull) else None
    return BearingRules(keys.application_factor, keys.reliability, fit)


def with_shocks(
    fatigue: FatigueInputs | None,
    bearing_life: BearingLifeInputs | None,
    meshes: Sequence[MeshRules],
) -> tuple[FatigueInputs, BearingLifeInputs]:
    """The shock and the peak of these meshes reach their shaft, unless it has its own."""
    shock = max(rules.overload_factor for rules in meshes)
    peak = max(rules.peak_factor or 0.0 for rules in meshes)
    usual = merged(
        FatigueInputs, application_factor=shock if shock > 1 else None, peak_factor=peak or None
    )
    return merged(FatigueInputs, usual, fatigue), merged(BearingLifeInputs, usual, bearing_life)


def bearing_of(keys: BearingRatings, key: str, catalogue: tuple[Bearing, ...] = ()) -> Bearing:
    ratings = keys.model_dump(include=set(BearingRatings.model_fields))
    listed = {str(b.designation).casefold(): b for b in (*deep_groove_bearings(), *catalogue)}
    name = (keys.designation or "").casefold()
    if name and name not in listed and not keys.dynamic_rating:
        # A suffix for seals or clearance leaves the ratings alone; another digit does not.
        close = next((b for b in listed if re.match(re.escape(b) + r"\D", name)), None)
        guess = f"Did you mean {listed[close].designation}? " if close else ""
        message = f"is not in the catalogue. {guess}Or give its dynamic_rating."
        raise InputError(f"{keys.designation!r} {message}", f"{key}.designation")
    if name in listed and not keys.dynamic_rating and keys.type not in (None, listed[name].type):
        raise InputError(
            f"{keys.designation} is a {listed[name].type} bearing. Leave it out.", f"{key}.type"
        )
    return replace(listed.get(name, Bearing()), **ratings)
