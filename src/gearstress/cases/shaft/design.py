"""From the keys of a shaft to its checked shape, supports and loads."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from gearstress.cases.fatigue import FatigueInputs, sized_material
from gearstress.cases.material import Material
from gearstress.cases.shaft.joints import Joint, joints_of, with_joints
from gearstress.cases.shaft.loading import Duty, applied, duties_of
from gearstress.cases.shaft.outline import shaft_of
from gearstress.cases.shaft.schema import (
    AsmeInputs,
    BearingLifeInputs,
    Notched,
    ShaftCase,
)
from gearstress.cases.shaft.seats import Seat, seats_of
from gearstress.cases.shaft.supports import Support, supports_of, thrust_taker
from gearstress.drivetrain.beam import Beam, Statics
from gearstress.errors import InputError
from gearstress.geometry.shaft import Shaft

MOST_NOTCHES = 100
_Table = TypeVar("_Table", AsmeInputs, BearingLifeInputs)


@dataclass(frozen=True)
class ShaftDesign:
    given: ShaftCase
    shaft: Shaft
    own_kt: dict[str, Notched]
    supports: tuple[Support, ...]
    duties: tuple[Duty, ...]
    material: Material
    seats: tuple[Seat, ...]
    joints: tuple[Joint, ...]

    @property
    def fatigue(self) -> FatigueInputs:
        return self.given.fatigue or FatigueInputs()

    @property
    def bearing_life(self) -> BearingLifeInputs:
        """The shaft's shocks are the bearings' too, unless they have a factor of their own."""
        given = self.given.bearing_life or BearingLifeInputs()
        return self._with_shocks(given, "application_factor")

    @property
    def asme(self) -> AsmeInputs:
        return self._with_shocks(self.given.asme or AsmeInputs(), "bending_shock", "torsion_shock")

    @cached_property
    def beam(self) -> Beam:
        stations = [item.position for item in applied(self.given).values()]
        stations += [cut.position for cut in self.shaft.cuts]
        stations += [end for seat in self.seats for end in seat.span]
        stations += [end for joint in self.joints for end in (*joint.span, *joint.reach)]
        stations += [load.position for load in self.duties[0].loads.values()]
        return Beam(
            self.shaft,
            [support.position for support in self.supports],
            np.clip(stations, *self.shaft.ends),
            self.material.elastic_modulus,
            self.material.poisson_ratio,
        )

    @cached_property
    def statics(self) -> tuple[Statics, ...]:
        """In each duty."""
        each = (list(duty.loads.values()) for duty in self.duties)
        return tuple(
            self.beam.solve(
                loads,
                thrust_taker(
                    self.supports, sum(one.thrust for one in loads), self.given.back_to_back
                )
                or 0,
            )
            for loads in each
        )

    def statics_in(self, duty: str) -> Statics | None:
        return next(
            (s for d, s in zip(self.duties, self.statics, strict=True) if d.name == duty), None
        )

    def _with_shocks(self, table: _Table, *keys: str) -> _Table:
        shock, unstated = self.fatigue.application_factor, set(keys) - table.model_fields_set
        return table.model_copy(update={key: max(getattr(table, key), shock) for key in unstated})

    @property
    def shape(self) -> Hashable:
        return self.shaft, self.material.poisson_ratio, self.given.tolerance, self.given.solver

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
        filled["asme"] = self.given.asme and self.asme
        return self.given.model_copy(update=filled | {"bearings": bearings, "keyseats": keyseats})


def resolve(case: ShaftCase) -> ShaftDesign:
    case = with_joints(case)
    shaft, own_kt = shaft_of(case)
    material = sized_material(case.material, case.fatigue, shaft.thickest)
    if len(shaft.features) > MOST_NOTCHES:
        raise InputError(
            f"has over the limit of {MOST_NOTCHES} notches. Leave some out.", "sections"
        )
    if case.fatigue and case.fatigue.starts and not case.life:
        raise InputError("is missing. The starts are counted over it: give it in hours.", "life")
    supports, duties = supports_of(case, shaft), duties_of(case, shaft, material.density)
    for duty in duties:
        thrusts = [load.thrust for load in duty.loads.values()]
        if abs(sum(thrusts)) > 1e-9 * sum(map(abs, thrusts)) and thrust_taker(supports, 1) is None:
            raise InputError(
                f"the shaft is not held against its thrust of {sum(thrusts):.4g} N. "
                "Set takes_thrust = true on a ball or taper bearing.",
                "bearings",
            )
    seats, joints = tuple(seats_of(case, shaft, material)), tuple(joints_of(case, shaft))
    return ShaftDesign(case, shaft, own_kt, supports, duties, material, seats, joints)
