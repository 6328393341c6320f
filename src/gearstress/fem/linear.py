"""Solve a positive definite system that is given element by element."""

from contextlib import AbstractContextManager
from functools import cache

import numpy as np
from numpy.typing import NDArray
from scipy import linalg, sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu
from threadpoolctl import ThreadpoolController

from gearstress.errors import SolveError
from gearstress.geometry.curves import Array

Indices = NDArray[np.int64]

# Up to this many entries, LAPACK's band Cholesky beats SuperLU, on small meshes about threefold.
_LARGEST_BAND = 6_000_000


def one_thread() -> AbstractContextManager[object]:
    """A context in which BLAS uses one thread: faster at this size, and the same bits each time."""
    limit: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limit


@cache
def _controller() -> ThreadpoolController:
    return ThreadpoolController()


def narrow_ordering(element_nodes: Indices) -> Indices:
    """The nodes of these elements (element, node), ordered to keep the matrix's band narrow."""
    elements, per_element = element_nodes.shape
    starts = np.arange(elements + 1) * per_element
    incidence = sparse.csr_array((np.ones(element_nodes.size), element_nodes.ravel(), starts))
    graph = (incidence.T @ incidence).tocsr()
    return np.asarray(reverse_cuthill_mckee(graph, symmetric_mode=True), dtype=np.int64)


def solve_by_elements(
    matrices: Array, dofs: Indices, shared: int, free: Indices, forces: Array
) -> Array:
    """Displacements, shaped like `forces` (unknown, load case).

    The first `shared` unknowns of each element lie on its edges. The others are its own, carry no
    load, and are eliminated first. `free` lists the edge unknowns not held, in solving order.
    """
    coupling = np.linalg.solve(matrices[:, shared:, shared:], matrices[:, shared:, :shared])
    condensed = matrices[:, :shared, :shared] - matrices[:, :shared, shared:] @ coupling
    position = np.full(len(forces), -1)
    position[free] = np.arange(len(free))

    displacements = np.zeros_like(forces)
    try:
        displacements[free] = _solve(condensed, position[dofs[:, :shared]], forces[free])
    except (RuntimeError, linalg.LinAlgError) as error:
        raise SolveError(f"The stiffness matrix cannot be factorised: {error}") from None
    displacements[dofs[:, shared:]] = -coupling @ displacements[dofs[:, :shared]]
    return displacements


def multiply_by_elements(matrices: Array, dofs: Indices, vectors: Array) -> Array:
    product = np.zeros_like(vectors)
    np.add.at(product, dofs, matrices @ vectors[dofs])
    return product


def _solve(matrices: Array, positions: Indices, forces: Array) -> Array:
    """`positions` is -1 for a held unknown."""
    size = len(forces)
    first, second = np.tril_indices(positions.shape[1])
    a, b = positions[:, first], positions[:, second]
    columns, offsets = np.minimum(a, b), np.abs(a - b)
    kept = columns >= 0
    columns, offsets, values = columns[kept], offsets[kept], matrices[:, first, second][kept]

    width = int(offsets.max()) + 1
    if width * size <= _LARGEST_BAND:
        band = np.bincount(columns * width + offsets, values, width * size).reshape(size, width).T
        return np.asarray(
            linalg.solveh_banded(band, forces, lower=True, overwrite_ab=True, check_finite=False)
        )
    half = sparse.csc_array((np.where(offsets, values, values / 2), (columns + offsets, columns)))
    factors = splu((half + half.T).tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})
    return np.asarray(factors.solve(forces))
