"""A body of revolution under tension, bending or torsion, solved on its meridian section.

Each load is one Fourier harmonic around the axis, so the result is the exact 3D solution.
The right end carries the beam's own stress distribution. The left end is held in a way that
a plain bar does not feel, so neither end disturbs the field.
"""

import numpy as np

from gearstress.fem.kinematics import AXISYMMETRIC, FIRST_HARMONIC, TWIST
from gearstress.fem.solvers import SOLVERS
from gearstress.fem.space import Problem, Solution, Space, Support
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import Loading, section_modulus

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
    held_face = space.nodes_on("left_end")
    supports: list[Support] = [(held_face, (0,))]
    if loading == "bending":
        supports.append((held_face[-1:, -1:], (1,)))  # stops the sideways drift; carries no force
    forces = load * end_face_forces(space, "right_end", loading)
    return SOLVERS[solver](Problem(space, KINEMATICS[loading], poisson_ratio, supports)).solve(
        forces
    )
