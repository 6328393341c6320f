"""The 2D models as plain scikit-fem: weak forms, its assembly, and its `solve`. E is 1."""

from typing import Any

import numpy as np
import skfem
from scipy.sparse.linalg import splu
from skfem.helpers import ddot, sym_grad, trace
from skfem.models.elasticity import lame_parameters, plane_stress

from gearstress.fem.elements import TOP_ORDER, triangle
from gearstress.fem.space import Problem, Solution, check_equilibrium
from gearstress.geometry.curves import Array, Indices


def plane(u: Any, v: Any, w: Any) -> Any:
    return w.thickness * _work(sym_grad(u), sym_grad(v), w)


def revolved(u: Any, v: Any, w: Any) -> Any:
    """The form for a radian of a body of revolution, with x along its axis and y the radius."""
    r = w.x[1]
    return r * _work(_harmonic_strain(u, r, w.n), _harmonic_strain(v, r, w.n), w)


def _work(strain: Any, virtual: Any, w: Any) -> Any:
    """Hooke's stress, times a virtual strain."""
    return w.lam * trace(strain) * trace(virtual) + 2 * w.mu * ddot(strain, virtual)


def _harmonic_strain(field: Any, r: Any, n: int) -> Any:
    """The strain of an axial u cos(nθ), a radial v cos(nθ) and a hoop h sin(nθ), or h if n = 0.

    The third unknown is s = h + n v. The axis moves as one point if s is 0 there: a plain support.
    """
    (u, v, s), (du, dv, ds) = np.asarray(field), field.grad
    h, dh = s - n * v, ds - n * dv
    xx, rr, tt = du[0], dv[1], (v + n * h) / r
    xr, rt, xt = (du[1] + dv[0]) / 2, (dh[1] - (h + n * v) / r) / 2, (dh[0] - n * u / r) / 2
    return np.array([[xx, xr, xt], [xr, rr, rt], [xt, rt, tt]])


class PlainSystem:
    def __init__(self, problem: Problem) -> None:
        self._problem, space, kinematics = problem, problem.space, problem.kinematics
        element = skfem.ElementVector(triangle(space.order), 3 if space.revolved else 2)
        basis = skfem.Basis(space.mesh.skfem, element, intorder=2 * TOP_ORDER)
        constants = plane_stress if kinematics.plane_stress else lame_parameters
        lam, mu = constants(1.0, problem.poisson_ratio)
        halves = 1 + space.mesh.is_mirrored
        thickness = 1.0 if space.thickness is None else np.tile(space.thickness, (halves, 1))
        form = skfem.BilinearForm(revolved if space.revolved else plane)
        self._stiffness = form.assemble(
            basis, lam=lam, mu=mu, thickness=thickness, n=kinematics.harmonic
        )
        # (node, component): tension and twist each leave some of the three unknowns at rest.
        self._dofs = np.column_stack(basis.split_indices())[:, list(kinematics.directions)]
        self._free = self._dofs[~space.held(kinematics, problem.supports)]
        self._factors = splu(skfem.condense(self._stiffness, I=self._free, expand=False).tocsc())

    def solve(self, load: Array) -> Solution:
        moved, reactions = [], []
        for nodal in np.moveaxis(np.atleast_3d(load), -1, 0):
            forces = np.zeros(self._stiffness.shape[0])
            forces[self._dofs] = nodal
            system = skfem.condense(self._stiffness, forces, I=self._free)
            # One factorisation serves every load.
            displacement = skfem.solve(*system, solver=lambda _, b: self._factors.solve(b))
            residual = self._stiffness @ displacement - forces
            check_equilibrium(residual[self._free], forces)
            moved.append(displacement[self._dofs])
            reactions.append(residual[self._dofs])
        stacked = (np.stack(each, -1).reshape(load.shape) for each in (moved, reactions))
        return Solution.of(self._problem, *stacked)

    def solve_between(self, loaded: Indices, loads: Array, _wanted: Indices) -> Solution:
        """Only the tuned solver has a short cut for this."""
        everywhere = np.zeros((len(self._dofs), *loads.shape[1:]))
        everywhere[loaded] = loads
        return self.solve(everywhere)
