"""The whole shaft by FE, under the loads and reactions of its beam."""

from dataclasses import dataclass

import numpy as np

from gearstress.fem.field import Field, revolved_field
from gearstress.fem.kinematics import FIRST_HARMONIC
from gearstress.fem.shaft import ShaftStress, centreline, seated, solve_shaft
from gearstress.fem.space import Solution
from gearstress.geometry.curves import Array
from gearstress.geometry.point_load import PointLoad
from gearstress.model.shaft import LoadedShaft


@dataclass(frozen=True)
class WholeShaft:
    design: LoadedShaft
    fe: ShaftStress
    cases: tuple[tuple[int, float], ...]
    """For each level: the index of FE's load case, and the real loads over that case's."""

    def deflection(self, duty: int) -> Array:
        """The size of the deflection by FE, at the beam's nodes."""
        x, scale = self.design.beam.x, self.cases[duty][1]
        planes = (centreline(solution, x) for solution, _ in self._seated(duty)[-2:])
        return np.asarray(np.hypot(*planes) * scale / self.design.material.elastic_modulus)

    def field(self, duty: int) -> Field:
        parts = ((solution, self.cases[duty][1], plane) for solution, plane in self._seated(duty))
        return revolved_field(parts, coarse=True).scaled(1, 1, self.design.material.elastic_modulus)

    def _seated(self, duty: int) -> list[tuple[Solution, float]]:
        places = [support.position for support in self.design.supports]
        ends = min(places), max(places)
        return [
            (seated(solution, ends) if solution.kinematics is FIRST_HARMONIC else solution, plane)
            for solution, plane in self.fe.parts(self.cases[duty][0])
        ]


def solve_whole(design: LoadedShaft) -> WholeShaft:
    """Loads are scaled and rounded, so that those which differ only in size share a solve."""
    shapes: dict[tuple[PointLoad, ...], int] = {}
    cases = []
    for loads in ((*statics.loads, *statics.reactions) for statics in design.statics):
        scale = max(abs(value) for load in loads for value in load[1:]) or 1.0
        shape = tuple(
            PointLoad(load.position, *(np.round(value / scale, 11).item() for value in load[1:]))
            for load in loads
        )
        cases.append((shapes.setdefault(shape, len(shapes)), scale))
    fe = solve_shaft(design.shaft, (*shapes,), design.material.poisson_ratio, *design.solving[:2])
    return WholeShaft(design, fe, tuple(cases))
