"""From the keys of a shaft to its checked shape, supports and loads."""

from collections.abc import Hashable
from dataclasses import dataclass

from gearstress.cases.material import Material, default_material
from gearstress.cases.shaft.loading import Duty, duties_of
from gearstress.cases.shaft.outline import shaft_of
from gearstress.cases.shaft.schema import BearingLifeInputs, FatigueInputs, Notched, ShaftCase
from gearstress.cases.shaft.seats import Seat, seats_of
from gearstress.cases.shaft.supports import Support, supports_of, thrust_taker
from gearstress.errors import InputError
from gearstress.geometry.shaft import Shaft

MOST_NOTCHES = 100


@dataclass(frozen=True)
class ShaftDesign:
    given: ShaftCase
    shaft: Shaft
    own_kt: dict[str, Notched]
    supports: tuple[Support, ...]
    duties: tuple[Duty, ...]
    material: Material
    seats: tuple[Seat, ...]

    @property
    def fatigue(self) -> FatigueInputs:
        return self.given.fatigue or FatigueInputs()

    @property
    def bearing_life(self) -> BearingLifeInputs:
        return self.given.bearing_life or BearingLifeInputs()

    @property
    def shape(self) -> Hashable:
        return self.shaft, self.material.poisson_ratio, self.given.tolerance

    def inputs(self) -> ShaftCase:
        bearings = tuple(
            s.given.model_copy(
                update={"type": s.bearing.type, "takes_thrust": s.takes_thrust}
                | ({"e": s.bearing.e, "y": s.bearing.y} if s.bearing.type == "taper" else {})
            )
            for s in self.supports
        )
        keyseats = tuple(
            seat.given.model_copy(
                update={key: getattr(seat.bar, key) for key in ("radius", "width", "depth")}
            )
            for seat in self.seats
            if seat.bar.feature == "keyseat"
        )
        filled = {key: getattr(self, key) for key in ("material", "fatigue", "bearing_life")}
        return self.given.model_copy(update=filled | {"bearings": bearings, "keyseats": keyseats})


def resolve(case: ShaftCase) -> ShaftDesign:
    shaft, own_kt = shaft_of(case)
    if len(shaft.features) > MOST_NOTCHES:
        raise InputError(
            f"has over the limit of {MOST_NOTCHES} notches. Leave some out.", "sections"
        )
    supports, duties = supports_of(case, shaft), duties_of(case, shaft)
    for duty in duties:
        thrusts = [load.thrust for load in duty.loads.values()]
        if abs(sum(thrusts)) > 1e-9 * sum(map(abs, thrusts)) and thrust_taker(supports, 1) is None:
            raise InputError(
                f"the shaft is not held against its thrust of {sum(thrusts):.4g} N. "
                "Set takes_thrust = true on a ball or taper bearing.",
                "bearings",
            )
    material = case.material or default_material()
    return ShaftDesign(
        case, shaft, own_kt, supports, duties, material, tuple(seats_of(case, shaft, material))
    )
