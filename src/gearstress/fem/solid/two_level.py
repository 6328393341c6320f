"""Cubic tetrahedra, solved from the factors of the quadratic ones.

Conjugate gradients find what the cubic solution adds to the quadratic. In each step the quadratic
factors mend the smooth part of the error, and Chebyshev's iteration the rough part. The addition is
small, so single precision serves for it.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from gearstress.errors import SolveError
from gearstress.fem.linear import Factors
from gearstress.fem.solid.bar_mesh import Tetrahedra
from gearstress.fem.solid.tetrahedra import element_matrices, unknowns_of
from gearstress.geometry.curves import Array

_REDUCTION = 3e-4
"""Iteration ends when the error's energy norm is this share of the quadratic solution's."""
_MOST_STEPS = 2000
_SMOOTHING_STEPS = 3
_ELEMENTS_AT_ONCE = 32


class Supported(NamedTuple):
    """Loads on one set of supports. Arrays are (unknown, load)."""

    forces: Array
    is_free: Any
    quadratic: Array
    """The displacements of the quadratic mesh, whose `factors` these are."""
    factors: Factors


def solve_cubic(
    coarse: Tetrahedra, fine: Tetrahedra, poisson_ratio: float, groups: Sequence[Supported]
) -> Array:
    """The displacements under the loads of each group in turn."""
    raising = _raising(coarse, fine)
    moved = raising @ np.hstack([group.quadratic for group in groups])
    stiffness = _Stiffness(fine, poisson_ratio, moved)
    is_free = np.column_stack([g.is_free for g in groups for _ in g.forces.T])
    ends = np.cumsum([group.forces.shape[1] for group in groups])[:-1]

    def times(x: Array) -> Array:
        return np.asarray(is_free * stiffness.times(x))

    def precondition(residual: Array) -> Array:
        x = stiffness.smooth(residual, is_free)
        lowered = np.hsplit(raising.T @ (residual - times(x)), ends)
        mended = [group.factors.solve(load) for group, load in zip(groups, lowered, strict=True)]
        x += is_free * (raising @ np.hstack(mended))
        return x + stiffness.smooth(residual - times(x), is_free)

    forces = np.hstack([group.forces for group in groups])
    residual = is_free * (forces - stiffness.first_forces)
    direction = precondition(residual)
    first = energy = (residual * direction).sum(axis=0)
    for _ in range(_MOST_STEPS):
        if (energy <= _REDUCTION**2 * first).all():
            return np.asarray(moved)
        pushed = times(direction)
        length = energy / (direction * pushed).sum(axis=0)
        moved += length * direction
        residual -= length * pushed
        guess, before = precondition(residual), energy
        if ((energy := (residual * guess).sum(axis=0)) < 0).any():
            break
        direction = guess + energy / before * direction
    raise SolveError("The 3D solution did not converge. Raise mesh_density.")


def _raising(coarse: Tetrahedra, fine: Tetrahedra) -> Any:
    """The matrix that gives a quadratic field's values at the cubic nodes."""
    _, first = np.unique(fine.cells, return_index=True)
    elements, local = np.divmod(first, fine.cells.shape[1])
    weights = fine.of_quadratic[local].round(12)
    starts = np.arange(0, weights.size + 1, weights.shape[1])
    by_node = sparse.csr_array((weights.ravel(), coarse.cells[elements].ravel(), starts))
    by_node.eliminate_zeros()
    return sparse.kron(by_node, sparse.eye_array(3), format="csr")


class _Stiffness:
    """Element by element, with no supports."""

    def __init__(self, mesh: Tetrahedra, poisson_ratio: float, first: Array) -> None:
        self._dofs = dofs = unknowns_of(mesh)
        self._matrices = np.empty((*dofs.shape, dofs.shape[1]), dtype=np.float32)
        self._summing = sparse.csr_array(
            (np.ones(dofs.size, np.float32), (dofs.ravel(), np.arange(dofs.size)))
        )
        forces = np.empty((*dofs.shape, first.shape[1]))
        for start in range(0, len(dofs), _ELEMENTS_AT_ONCE):
            some = slice(start, start + _ELEMENTS_AT_ONCE)
            self._matrices[some] = exact = element_matrices(mesh, poisson_ratio, some)
            forces[some] = exact @ first[dofs[some]]
        self.first_forces = self._summing @ forces.reshape(dofs.size, -1)
        """The forces that hold the displacement `first`, in double precision."""
        self._diagonal = self._summing @ self._matrices.diagonal(0, 1, 2).reshape(-1, 1)
        self._highest = self._highest_eigenvalue()

    def times(self, x: Array) -> Array:
        by_element = self._matrices @ x.astype(np.float32).take(self._dofs, axis=0)
        return np.asarray(self._summing @ by_element.reshape(self._dofs.size, -1))

    def smooth(self, residual: Array, is_free: Any) -> Array:
        """Chebyshev's polynomial of the fourth kind (Lottes, 2023), which needs no lower bound."""
        scale = is_free / (self._highest * self._diagonal)
        x = step = 4 / 3 * scale * residual
        for n in range(1, _SMOOTHING_STEPS):
            residual = residual - self.times(step)
            step = ((2 * n - 1) * step + (8 * n + 4) * scale * residual) / (2 * n + 3)
            x = x + step
        return np.asarray(x)

    def _highest_eigenvalue(self) -> float:
        """A bound for the matrix over its diagonal. It has a margin, as Lanczos's is low."""
        from scipy.sparse.linalg import LinearOperator, eigsh

        root, size = np.sqrt(self._diagonal), len(self._diagonal)
        scaled = LinearOperator((size, size), lambda x: self.times(x.reshape(-1, 1) / root) / root)
        start = np.random.default_rng(0).standard_normal(size)
        return 1.1 * float(eigsh(scaled, 1, v0=start, ncv=12, tol=0.05)[0][0])
