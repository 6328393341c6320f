"""Solve a positive definite system that is given element by element.

This is the multifrontal Cholesky method, with all its arithmetic in LAPACK. High-order elements
make its dense blocks large, so it beats SciPy's SuperLU severalfold and needs no compiler.

The mesh is halved again and again (see `dissection`). Each part, from the smallest up, has a dense
"front": the matrix of its unknowns that are still left. Those that no other part shares are its
own, and are eliminated. What that leaves on the others, its "update", goes into its parent's front.
"""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import blas, lapack
from threadpoolctl import ThreadpoolController

from gearstress.errors import SolveError
from gearstress.fem.dissection import Dissection, Indices
from gearstress.geometry.curves import Array

# Adding a block by slices costs about as much as adding this many entries one by one.
_ENTRIES_PER_SLICE = 400


def one_thread() -> AbstractContextManager[object]:
    """A context in which BLAS uses one thread: faster at this size, and the same bits each time."""
    limit: AbstractContextManager[object] = _controller().limit(limits=1, user_api="blas")
    return limit


@cache
def _controller() -> ThreadpoolController:
    return ThreadpoolController()


class _Front(NamedTuple):
    """The columns of the factor L that belong to one part's own unknowns."""

    own: slice
    others: Indices
    diagonal: Array
    below: Array
    """These two are its rows for `own`, and for `others`."""


@dataclass(frozen=True)
class Factors:
    unknowns: Indices
    """Those not held, in the order of their elimination."""
    fronts: tuple[_Front, ...]

    def solve(self, forces: Array) -> Array:
        """Displacements, shaped like `forces` (unknown, load case)."""
        x = forces[self.unknowns]
        for own, others, diagonal, below in self.fronts:  # L y = forces
            if x[own].any():  # a local load leaves most fronts at rest on the way up
                x[own] = blas.dtrsm(1.0, diagonal, x[own].T, side=1, lower=1, trans_a=1).T
                x[others] -= below @ x[own]
        for own, others, diagonal, below in reversed(self.fronts):  # L^T x = y
            rest = x[own] - below.T @ x[others]
            x[own] = blas.dtrsm(1.0, diagonal, rest.T, side=1, lower=1).T
        displacements = np.zeros(forces.shape)
        displacements[self.unknowns] = x
        return displacements


def factorise(
    matrices: Callable[[Indices], Array], dofs: Indices, free: Indices, dissection: Dissection
) -> Factors:
    """`matrices` gives those of some elements, and `dofs` is (element, unknown)."""
    unknowns, bounds, places = _elimination_order(dofs[dissection.order], free, dissection)
    row_of = np.empty(len(unknowns) + 1, dtype=np.int64)  # scratch: its row in the front at hand
    fronts: list[_Front] = []
    updates: list[tuple[Indices, Array]] = []
    for part, (first, last) in zip(dissection.parts, pairwise(bounds), strict=True):
        if part.is_leaf:
            elements = slice(part.start, part.end)
            members, front = _assembled(
                matrices(dissection.order[elements]), places[elements], row_of
            )
        else:
            members, front = _merged(updates.pop(), updates.pop(), row_of)
        own = last - first
        others, update = members[own:], front[own:, own:]
        if own:
            diagonal, below, update = _eliminated(front, own)
            fronts.append(_Front(slice(first, last), others, diagonal, below))
        updates.append((others, update))
    return Factors(unknowns, tuple(fronts))


def _assembled(matrices: Array, places: Indices, row_of: Indices) -> tuple[Indices, Array]:
    """A smallest part's unknowns and front. Held unknowns land in a spare row, which is dropped."""
    members = _distinct(places[places < len(row_of) - 1])
    size = len(members) + 1
    row_of[members], row_of[-1] = np.arange(size - 1), size - 1
    rows = row_of[places]
    entries = (rows[:, :, None] * size + rows[:, None, :]).ravel()
    front: Any = np.bincount(entries, matrices.ravel(), size**2).reshape(size, size).T
    return members, front[:-1, :-1]


def _merged(
    a: tuple[Indices, Array], b: tuple[Indices, Array], row_of: Indices
) -> tuple[Indices, Array]:
    """A larger part's, from the updates of its two halves."""
    members = _distinct(np.concatenate([a[0], b[0]]))
    row_of[members] = np.arange(len(members))
    front = np.zeros((len(members), len(members)), order="F")
    for others, update in (a, b):
        _add_lower(front, row_of[others], update)
    return members, front


def _eliminated(front: Array, own: int) -> tuple[Array, Array, Array]:
    """One step of block Cholesky: the factor's two blocks, and the update that is left."""
    diagonal, failed = lapack.dpotrf(front[:own, :own], lower=1, clean=0)
    if failed:
        raise SolveError("The stiffness matrix is singular: the model is not held.")
    if own == len(front):
        return diagonal, np.empty((0, own)), front[own:, own:]
    below = blas.dtrsm(1.0, diagonal, front[own:, :own], side=1, lower=1, trans_a=1)
    return diagonal, below, blas.dsyrk(-1.0, below, beta=1.0, c=front[own:, own:], lower=1)


def _elimination_order(
    dofs: Indices, free: Indices, dissection: Dissection
) -> tuple[Indices, list[int], Indices]:
    """Each unknown goes with the smallest part that holds all its elements.

    Returns the unknowns in that order, where each part's begin, and the place of each of `dofs`.
    """
    flat, elements = dofs.ravel(), np.repeat(np.arange(len(dofs)), dofs.shape[1])
    # A part is a run of elements, so only the first and the last that have an unknown matter.
    low, high = np.full(flat.max() + 1, len(dofs)), np.full(flat.max() + 1, 0)
    np.minimum.at(low, flat, elements)
    np.maximum.at(high, flat, elements)
    low, high = low[free], high[free]
    home = dissection.smallest_holding(low, high)
    # Within a cut, following the elements' order keeps each half's share of it in one piece.
    ranked = np.lexsort((high, low, home))
    place = np.full(int(flat.max()) + 1, len(free))
    place[free[ranked]] = np.arange(len(free))
    bounds = np.searchsorted(home[ranked], np.arange(len(dissection.parts) + 1))
    return free[ranked], bounds.tolist(), place[dofs]


def _distinct(values: Indices) -> Indices:
    """As np.unique, which is several times slower on short arrays."""
    values = np.sort(values)
    return np.concatenate([values[:1], values[1:][values[1:] != values[:-1]]])


def _add_lower(front: Array, places: Indices, update: Array) -> None:
    """`places` ascend, so the lower triangle lands in the lower triangle."""
    breaks = [0, *(np.flatnonzero(np.diff(places) != 1) + 1).tolist(), len(places)]
    if len(breaks) ** 2 / 2 * _ENTRIES_PER_SLICE > update.size:
        entries = (places[:, None] * len(front) + places).ravel()
        front.T.ravel()[entries] += update.T.ravel()  # a view, since fronts are in Fortran order
        return
    runs = [(slice(a, b), slice(places[a], places[a] + b - a)) for a, b in pairwise(breaks)]
    for index, (rows, to_rows) in enumerate(runs):
        for columns, to_columns in runs[: index + 1]:
            front[to_rows, to_columns] += update[rows, columns]


def multiply_by_elements(matrices: Array, dofs: Indices, vectors: Array) -> Array:
    by_element = (matrices @ vectors[dofs]).reshape(dofs.size, -1)
    return np.column_stack([np.bincount(dofs.ravel(), v, len(vectors)) for v in by_element.T])
