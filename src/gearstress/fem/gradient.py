"""How quickly a peak stress falls away under the surface."""

import numpy as np

from gearstress.fem.field import element_stress
from gearstress.fem.kinematics import TWIST
from gearstress.fem.space import Solution
from gearstress.fem.surface import SurfaceStress

_REACH, _FEWEST_NODES = 0.15, 40
_POWERS = np.array([(a, b) for a in range(5) for b in range(5 - a)])


def relative_gradient(solution: Solution, surface: SurfaceStress, index: int, size: float) -> float:
    """At one sample of the surface, per unit of length. `size` is that over which stress varies.

    A quartic is fitted to the stress at the nodes nearby, which evens out the elements' jumps.
    """
    tx, ty = surface.tangents[:, index]
    offsets = solution.mesh.nodes - surface.points[:, index, None]
    distance = np.hypot(*offsets)
    reach = max(_REACH * size, np.partition(distance, _FEWEST_NODES)[_FEWEST_NODES])
    nodes = solution.mesh.skfem.dofs.element_dofs.T
    elements = np.flatnonzero((distance[nodes] <= reach).any(axis=1))
    nodes = nodes[elements].ravel()
    near = distance[nodes] <= reach
    xx, yy, _, xy, yz, xz = element_stress(solution, elements)[:, near]
    is_shear = solution.kinematics is TWIST
    stress = tx * xz + ty * yz if is_shear else tx**2 * xx + ty**2 * yy + 2 * tx * ty * xy
    local = np.array([[tx, ty], [-ty, tx]]) @ offsets[:, nodes[near]] / reach
    terms = (local.T[:, None] ** _POWERS).prod(axis=2)
    at_surface, across = np.linalg.lstsq(terms, stress)[0][:2]
    return float(abs(across / at_surface) / reach)
