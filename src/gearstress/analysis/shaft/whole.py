"""The whole shaft by FE, under the loads and reactions of its beam."""

from dataclasses import dataclass

import numpy as np

from gearstress.cases.shaft.design import ShaftDesign
from gearstress.fem.field import Field, revolved_field
from gearstress.fem.kinematics import FIRST_HARMONIC
from gearstress.fem.shaft import ShaftStress, centreline, seated, solve_shaft
from gearstress.fem.space import Solution
from gearstress.geometry.curves import Array
from gearstress.geometry.point_load import PointLoad


@dataclass(frozen=True)
class WholeShaft:
    design: ShaftDesign
    fe: ShaftStress
    scale: float
    """The real loads over FE's."""

    def deflection(self, duty: int) -> Array:
        """At the beam's nodes."""
        planes = (centreline(one, self.design.beam.x) for one, _ in self._seated(duty)[-2:])
        return np.asarray(np.hypot(*planes) * self.scale / self.design.material.elastic_modulus)

    def field(self, duty: int) -> Field:
        parts = ((one, self.scale, plane) for one, plane in self._seated(duty))
        return revolved_field(parts, coarse=True).scaled(1, 1, self.design.material.elastic_modulus)

    def _seated(self, duty: int) -> list[tuple[Solution, float]]:
        places = [support.position for support in self.design.supports]
        return [
            (
                seated(one, (min(places), max(places)))
                if one.kinematics is FIRST_HARMONIC
                else one,
                plane,
            )
            for one, plane in self.fe.parts(duty)
        ]


def solve_whole(design: ShaftDesign) -> WholeShaft:
    """Loads are scaled and rounded, so that cases which differ only in their size share a solve."""
    real, case = [(*one.loads, *one.reactions) for one in design.statics], design.given
    scale = max(abs(value) for loads in real for load in loads for value in load[1:]) or 1.0

    def unit(load: PointLoad) -> PointLoad:
        return PointLoad(load.position, *(np.round(value / scale, 13).item() for value in load[1:]))

    cases = tuple(tuple(map(unit, loads)) for loads in real)
    fe = solve_shaft(
        design.shaft, cases, design.material.poisson_ratio, case.tolerance, case.solver
    )
    return WholeShaft(design, fe, scale)
