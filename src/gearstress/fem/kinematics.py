"""How strain follows from displacement in each two-dimensional model, and stress from strain.

The mesh lies in the x-y plane. In a body of revolution x is the axis, y the radius and z the hoop
direction. Tensors are listed as xx, yy, zz, xy, yz, xz, with engineering shear strains.
Young's modulus is 1 throughout `fem`: stress does not depend on it, and displacement scales.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from gearstress.geometry.curves import Array


@dataclass(frozen=True)
class Kinematics:
    directions: tuple[int, ...]
    """The axes (0 to 2 for x to z) along which the model moves."""
    strain: Callable[[Array, Array, Array], Array]
    """Gives the strain from du/dx, du/dy and u/y, each with components along its first axis."""
    harmonic: int = 0
    plane_stress: bool = False
    zero_on_axis: tuple[int, ...] = ()
    """The components that must vanish where a body of revolution is solid."""

    @property
    def components(self) -> int:
        return len(self.directions)


def _plane(dx: Array, dy: Array, _: Array) -> Array:
    zero = np.zeros_like(dx[0])
    return np.array([dx[0], dy[1], zero, dy[0] + dx[1], zero, zero])


def _axisymmetric(dx: Array, dy: Array, over_y: Array) -> Array:
    zero = np.zeros_like(dx[0])
    return np.array([dx[0], dy[1], over_y[1], dy[0] + dx[1], zero, zero])


def _twist(dx: Array, dy: Array, over_y: Array) -> Array:
    zero = np.zeros_like(dx[0])
    return np.array([zero, zero, zero, zero, dy[0] - over_y[0], dx[0]])


def _first_harmonic(dx: Array, dy: Array, over_y: Array) -> Array:
    """Axial u cos(angle), radial v cos(angle), hoop (s - v) sin(angle).

    With s as the third unknown, a continuous axis is simply u = s = 0.
    The first four strains vary as the cosine, the last two as the sine.
    """
    u, v, s = 0, 1, 2
    xy, yz, xz = dy[u] + dx[v], dy[s] - dy[v] - over_y[s], dx[s] - dx[v] - over_y[u]
    return np.array([dx[u], dy[v], over_y[s], xy, yz, xz])


PLANE_STRAIN = Kinematics((0, 1), _plane)
PLANE_STRESS = Kinematics((0, 1), _plane, plane_stress=True)
AXISYMMETRIC = Kinematics((0, 1), _axisymmetric, zero_on_axis=(1,))
TWIST = Kinematics((2,), _twist, zero_on_axis=(0,))
FIRST_HARMONIC = Kinematics((0, 1, 2), _first_harmonic, harmonic=1, zero_on_axis=(0, 2))


def strain_from_gradient(dx: Array, dy: Array, dz: Array) -> Array:
    """The 3D strain. Each derivative has the displacement's components along its first axis."""
    return np.array([dx[0], dy[1], dz[2], dy[0] + dx[1], dz[1] + dy[2], dz[0] + dx[2]])


def hooke(poisson_ratio: float, plane_stress: bool = False) -> Array:
    """The isotropic stiffness, 6 by 6."""
    shear = 1 / (2 * (1 + poisson_ratio))
    lame = 2 * shear * poisson_ratio / (1 - 2 * poisson_ratio)
    law = np.diag([2 * shear] * 3 + [shear] * 3)
    law[:3, :3] += lame
    if plane_stress:
        law -= np.outer(law[:, 2], law[2]) / law[2, 2]
    return law


def von_mises(stress: Array) -> Array:
    xx, yy, zz, xy, yz, xz = stress
    normal = (xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2
    return np.asarray(np.sqrt(normal / 2 + 3 * (xy**2 + yz**2 + xz**2)))


def as_matrices(stress: Array) -> Array:
    """Turn stresses of shape (6, n) into tensors of shape (n, 3, 3)."""
    return np.asarray(stress.T[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]])
