"""Nodal forces on a shaft's meridian section. They balance, so the supports carry nothing."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from gearstress.fem.mesh import Mesh
from gearstress.fem.revolved import KINEMATICS, end_face_forces
from gearstress.fem.space import Space, Support
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import Loading
from gearstress.geometry.point_load import PointLoad
from gearstress.geometry.shaft import Shaft

HALF_BAND = 0.25
"""In diameters."""


def supports(space: Space, loading: Loading) -> list[Support]:
    left, right = space.nodes_on("left_end")[-1:, -1], space.nodes_on("right_end")[:1, 0]
    return [(left, (1,)), (right, (1,))] if loading == "bending" else [(left, (0,))]


def end_loads(space: Space, loading: Loading) -> Array:
    """A unit force, moment or torque through the whole shaft."""
    right, left = (end_face_forces(space, name, loading) for name in ("right_end", "left_end"))
    return right - left


class Bands:
    def __init__(self, mesh: Mesh, shaft: Shaft) -> None:
        self._shaft, ((self._x, self._radius), areas, _) = shaft, mesh.gauss_points
        self._volume = areas * self._radius

    def forces(self, space: Space, loading: Loading, loads: Sequence[PointLoad]) -> Iterator[Array]:
        """For bending, those of the y plane and then of the z plane."""
        density = np.zeros((KINEMATICS[loading].components, *self._x.shape), dtype=complex)
        radius = self._radius
        for load in loads:
            half = HALF_BAND * self._shaft.section_at(load.position).diameter
            offset = self._x - load.position
            bump = np.maximum(1 - (offset / half) ** 2, 0.0) ** 2
            bump /= 2 * math.pi * np.sum(bump * self._volume)
            polar = 2 * math.pi * np.sum(bump * radius**2 * self._volume)
            if loading == "tension":
                density[0] += load.thrust * bump
            elif loading == "torsion":
                density[0] += load.torque * bump * radius / polar
            else:
                # A band that a step or an end makes lopsided acts off its place. A couple mends it.
                shift = 2 * math.pi * np.sum(bump * offset * self._volume)
                density[0] -= (load.couple - load.force * shift) * bump * radius * 2 / polar
                density[1] += 2 * load.force * bump
                density[2] -= load.force * bump
        for part in (density.real, density.imag) if loading == "bending" else (density.real,):
            yield space.body_force(part * radius)
