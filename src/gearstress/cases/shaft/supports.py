"""From a shaft's keys to its checked bearings."""

import re
from dataclasses import dataclass, replace
from itertools import combinations

from gearstress.cases.shaft.outline import label, on_shaft
from gearstress.cases.shaft.schema import BearingInputs, BearingRatings, ShaftCase
from gearstress.drivetrain.bearings import TAKE_THRUST, Bearing, deep_groove_bearings
from gearstress.errors import InputError
from gearstress.geometry.shaft import Shaft

FIT = 0.03
"""In mm, between a bearing's bore and its seat."""


@dataclass(frozen=True)
class Support:
    name: str
    given: BearingInputs
    position: float
    seat: float
    """The shaft's diameter there."""
    bearing: Bearing
    takes_thrust: bool

    @property
    def span(self) -> tuple[float, float]:
        """A point, where the bearing's width is not known."""
        return self.position - self.bearing.width / 2, self.position + self.bearing.width / 2


def catalogue_of(case: ShaftCase) -> tuple[Bearing, ...]:
    return tuple(Bearing(**row.model_dump()) for row in case.catalogue) or deep_groove_bearings()


def supports_of(case: ShaftCase, shaft: Shaft) -> tuple[Support, ...]:
    if len(case.bearings) < 2:
        raise InputError("the shaft is not held. Give at least two [[bearings]].", "bearings")
    supports = []
    for number, given in enumerate(case.bearings, 1):
        key = f"bearings.{number}"
        x, bearing = (
            on_shaft(given.position, shaft, key),
            bearing_of(given, key, catalogue_of(case)),
        )
        if given.takes_thrust and bearing.type not in TAKE_THRUST:
            raise InputError(
                f"a {bearing.type} bearing cannot. Use a ball or taper one.", f"{key}.takes_thrust"
            )
        seat = min(shaft.section_at(x + side).diameter for side in (-1e-6, 1e-6))
        takes = bearing.type == "taper" if given.takes_thrust is None else given.takes_thrust
        supports.append(Support(label("bearing", given.name, x), given, x, seat, bearing, takes))
    for (_, a), (number, b) in combinations(enumerate(supports, 1), 2):
        if abs(a.position - b.position) < 0.05 * a.seat:
            raise InputError(
                f"the {b.name} is on top of the {a.name}. Move it.", f"bearings.{number}.position"
            )
    if not any(support.takes_thrust for support in supports):
        for index, support in enumerate(supports):
            if support.given.takes_thrust is None and support.bearing.type in TAKE_THRUST:
                supports[index] = replace(support, takes_thrust=True)
                break
    return tuple(supports)


def thrust_taker(
    supports: tuple[Support, ...], thrust: float, back_to_back: bool = False
) -> int | None:
    """Of several, the one furthest in the direction of the thrust; back to back, against it."""
    thrust = -thrust if back_to_back else thrust
    able = [index for index, support in enumerate(supports) if support.takes_thrust]
    return max(able, key=lambda index: supports[index].position * thrust, default=None)


def bearing_of(given: BearingRatings, key: str, catalogue: tuple[Bearing, ...] = ()) -> Bearing:
    own = given.model_dump(
        include={"type", "designation", "dynamic_rating", "static_rating", "f0", "e", "y"}
    )
    listed = {str(b.designation).casefold(): b for b in (*deep_groove_bearings(), *catalogue)}
    name = (given.designation or "").casefold()
    if name and name not in listed and not given.dynamic_rating:
        # A suffix for seals or clearance leaves the ratings alone; another digit does not.
        close = next((b for b in listed if re.match(re.escape(b) + r"\D", name)), None)
        guess = f"Did you mean {listed[close].designation}? " if close else ""
        message = (
            f"{given.designation!r} is not in the catalogue. {guess}Or give its dynamic_rating."
        )
        raise InputError(message, f"{key}.designation")
    if name in listed and not given.dynamic_rating and given.type not in (None, listed[name].type):
        raise InputError(
            f"{given.designation} is a {listed[name].type} bearing. Leave it out.", f"{key}.type"
        )
    return replace(listed.get(name, Bearing()), **own)
