"""Solve a positive definite system that is given element by element.

This is the multifrontal Cholesky method, with all its arithmetic in LAPACK. High-order elements
make its dense blocks large, so it beats SciPy's SuperLU severalfold and needs no compiler.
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
    own: slice
    others: Indices
    diagonal: Array
    below: Array


@dataclass(frozen=True)
class Factors:
    unknowns: Indices
    """Those not held, in the order of their elimination."""
    fronts: tuple[_Front, ...]

    def solve(self, forces: Array) -> Array:
        """Displacements, shaped like `forces` (unknown, load case)."""
        x = forces[self.unknowns]
        for own, others, diagonal, below in self.fronts:
            if x[own].any():  # a local load leaves most fronts at rest on the way up
                x[own] = blas.dtrsm(1.0, diagonal, x[own].T, side=1, lower=1, trans_a=1).T
                x[others] -= below @ x[own]
        for own, others, diagonal, below in reversed(self.fronts):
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
    size = len(unknowns)
    local = np.empty(size + 1, dtype=np.int64)
    fronts: list[_Front] = []
    updates: list[tuple[Indices, Array]] = []
    for part, (first, last) in zip(dissection.parts, pairwise(bounds), strict=True):
        if part.is_leaf:
            at = places[part.start : part.end]
            members = _distinct(at[at < size])
            count = len(members)
            local[members], local[size] = np.arange(count), count  # held ones go to a spare row
            at = local[at]
            entries = (at[:, :, None] * (count + 1) + at[:, None, :]).ravel()
            values = matrices(dissection.order[part.start : part.end]).ravel()
            front: Any = np.bincount(entries, values, (count + 1) ** 2).reshape(count + 1, -1).T
            front = front[:count, :count]
        else:
            members = _distinct(np.concatenate([updates[-1][0], updates[-2][0]]))
            local[members] = np.arange(len(members))
            front = np.zeros((len(members), len(members)), order="F")
            for _ in range(2):
                others, update = updates.pop()
                _add_lower(front, local[others], update)
        own = last - first
        others, update = members[own:], front[own:, own:]
        if own:
            diagonal, failed = lapack.dpotrf(front[:own, :own], lower=1, clean=0)
            if failed:
                raise SolveError("The stiffness matrix is singular: the model is not held.")
            below = np.empty((0, own))
            if len(others):
                below = blas.dtrsm(1.0, diagonal, front[own:, :own], side=1, lower=1, trans_a=1)
                update = blas.dsyrk(-1.0, below, beta=1.0, c=update, lower=1)
            fronts.append(_Front(slice(first, last), others, diagonal, below))
        updates.append((others, update))
    return Factors(unknowns, tuple(fronts))


def _elimination_order(
    dofs: Indices, free: Indices, dissection: Dissection
) -> tuple[Indices, list[int], Indices]:
    """Each unknown goes with the smallest part that holds all its elements.

    Returns the unknowns in that order, where each part's begin, and the place of each of `dofs`.
    """
    flat, elements = dofs.ravel(), np.repeat(np.arange(len(dofs)), dofs.shape[1])
    low, high = np.full((2, int(flat.max()) + 1), [[len(dofs)], [0]])
    np.minimum.at(low, flat, elements)
    np.maximum.at(high, flat, elements)
    low, high = low[free], high[free]
    spans, span_of = np.unique(low * len(dofs) + high, return_inverse=True)
    firsts, lasts = np.divmod(spans, len(dofs))
    starts, ends, _ = np.array(dissection.parts).T[..., None]
    home = np.concatenate(
        [
            ((starts <= firsts[i : i + 2048]) & (lasts[i : i + 2048] < ends)).argmax(axis=0)
            for i in range(0, len(spans), 2048)
        ]
    )[span_of]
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
        front.T.ravel()[entries] += update.T.ravel()
        return
    runs = [(slice(a, b), slice(places[a], places[a] + b - a)) for a, b in pairwise(breaks)]
    for index, (rows, to_rows) in enumerate(runs):
        for columns, to_columns in runs[: index + 1]:
            front[to_rows, to_columns] += update[rows, columns]


def multiply_by_elements(matrices: Array, dofs: Indices, vectors: Array) -> Array:
    by_element = (matrices @ vectors[dofs]).reshape(dofs.size, -1)
    return np.column_stack([np.bincount(dofs.ravel(), v, len(vectors)) for v in by_element.T])
