"""A body of revolution under tension, bending or torsion, solved on its meridian section.

Each load is one Fourier harmonic around the axis, so the result is the exact 3D solution.
The right end carries the beam's own stress distribution. The left end is held in a way that
a plain bar does not feel, so neither end disturbs the field.
"""

import numpy as np

from gearstress.fem.elasticity import Solution, Space, Support, solve
from gearstress.fem.kinematics import AXISYMMETRIC, FIRST_HARMONIC, TWIST
from gearstress.geometry.curves import Array
from gearstress.geometry.notch import Loading, section_modulus

KINEMATICS = {"tension": AXISYMMETRIC, "bending": FIRST_HARMONIC, "torsion": TWIST}


def solve_end_load(space: Space, loading: Loading, load: float, poisson_ratio: float) -> Solution:
    """`load` is the axial force, the bending moment or the torque."""
    kinematics = KINEMATICS[loading]
    end_face = space.mesh.boundaries["right_end"].curve
    outer, inner = end_face.point(0.0)[1], end_face.point(1.0)[1]
    surface_stress = load / section_modulus(loading, 2 * outer, 2 * inner)

    def traction(position: Array, _: Array) -> Array:
        components = np.zeros((kinematics.components, *position.shape[1:]))
        components[0] = surface_stress * (1.0 if loading == "tension" else position[1] / outer)
        return components

    held_face = space.nodes_on("left_end")
    supports: list[Support] = [(held_face, (0,))]
    if loading == "bending":
        supports.append((held_face[-1:, -1:], (1,)))  # stops the sideways drift; carries no force
    return solve(
        space, kinematics, poisson_ratio, supports, [space.traction("right_end", traction)]
    )[0]
