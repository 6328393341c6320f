"""A body of revolution under tension, bending or torsion, solved on its meridian section.

Each load is one Fourier harmonic around the axis, so the result is the exact 3D solution.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from gearstress.fem.kinematics import AXISYMMETRIC, FIRST_HARMONIC, TWIST
from gearstress.fem.mesh import Mesh
from gearstress.fem.solvers import SOLVERS
from gearstress.fem.space import Problem, Solution, Space, Support
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import Loading, section_modulus
from gearstress.geometry.point_load import PointLoad
from gearstress.geometry.shaft import Shaft

HALF_BAND = 0.25
"""Half the length over which a point load is spread, in diameters."""
KINEMATICS = {"tension": AXISYMMETRIC, "bending": FIRST_HARMONIC, "torsion": TWIST}


def end_face_forces(space: Space, name: str, loading: Loading) -> Array:
    """A unit axial force, bending moment or torque, with the beam's own stress distribution."""
    inner, outer = sorted(space.mesh.boundaries[name].curve.points(2)[1].tolist())
    surface_stress = 1 / section_modulus(loading, 2 * outer, 2 * inner)

    def traction(position: Array, _: Array) -> Array:
        components = np.zeros((KINEMATICS[loading].components, *position.shape[1:]))
        components[0] = surface_stress * (1.0 if loading == "tension" else position[1] / outer)
        return components

    return space.traction(name, traction)


def solve_end_load(
    space: Space, loading: Loading, load: float, poisson_ratio: float, solver: str = "tuned"
) -> Solution:
    """The right end carries the beam's own stress distribution.

    The left end is held in a way that a plain bar does not feel, so neither end disturbs the field.
    """
    held_face = space.nodes_on("left_end")
    held: list[Support] = [(held_face, (0,))]
    if loading == "bending":
        held.append((held_face[-1:, -1:], (1,)))  # stops the sideways drift; carries no force
    forces = load * end_face_forces(space, "right_end", loading)
    problem = Problem(space, KINEMATICS[loading], poisson_ratio, held)
    return SOLVERS[solver](problem).solve(forces)


def supports(space: Space, loading: Loading) -> list[Support]:
    """The supports of a whole shaft. Its loads balance, so they carry nothing."""
    left, right = space.nodes_on("left_end")[-1:, -1], space.nodes_on("right_end")[:1, 0]
    return [(left, (1,)), (right, (1,))] if loading == "bending" else [(left, (0,))]


def end_loads(space: Space, loading: Loading) -> Array:
    """A unit force, moment or torque through the whole shaft."""
    right, left = (end_face_forces(space, name, loading) for name in ("right_end", "left_end"))
    return right - left


class Bands:
    """Point loads on a shaft, spread over short bands of its section as body forces."""

    def __init__(self, mesh: Mesh, shaft: Shaft) -> None:
        self._shaft, ((self._x, self._radius), areas, _) = shaft, mesh.gauss_points
        self._volume = areas * self._radius

    def forces(self, space: Space, loading: Loading, loads: Sequence[PointLoad]) -> Iterator[Array]:
        """The nodal forces. Bending has two sets: for the y plane, and then for the z plane."""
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
